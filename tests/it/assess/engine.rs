//! The engine's shortcuts give what its general way gives.

use super::*;

/// Enough for several blocks, and not a whole number of any lanes.
const NODES: usize = 1003;

#[test]
fn any_component_that_is_not_finite_marks_its_node_alone() {
    // Each bad value has a block to itself, or one would lead the engine to the others.
    let bad = |node: usize| (node % 260 == 7).then_some(node / 260).filter(|&kind| kind < 36);
    let nodes = 36 * 260 + NODES;
    let mut table = String::from("case,node,sx,sy,sz,sxy,syz,sxz\n");
    for (load, (case, sign)) in [("max", 1.0), ("min", -1.0)].into_iter().enumerate() {
        for node in 0..nodes {
            let mut tensor = [sign * (10 + node % 90) as f64, 0.0, 0.0, 0.0, 0.0, 0.0];
            if let Some(kind) = bad(node).filter(|kind| kind % 2 == load) {
                tensor[kind / 2 % 6] = [f64::NAN, f64::INFINITY, f64::NEG_INFINITY][kind / 12];
            }
            table += &format!("{case},{node},{}\n", tensor.map(|value| value.to_string()).join(","));
        }
    }
    let scratch = Scratch::new();
    scratch.write("a.csv", table);
    let factor = |node| if bad(node).is_some() { f64::NAN } else { 300.0 / (10 + node % 90) as f64 };
    let expected: Vec<_> = (0..nodes).map(factor).collect();
    assert_column(&scratch.table(&assess(&["a.csv"])), "safety_birger", &expected);
}

/// Two loads that differ in every component at every node.
fn varied() -> Scratch {
    let mut table = String::from("case,node,sx,sy,sz,sxy,syz,sxz,x,y,z\n");
    for (case, size) in [("max", 200.0), ("min", 90.0), ("none", 0.0)] {
        for node in 0..NODES {
            let component = |k: i32| (size * (f64::from(k) * (node as f64 + size)).sin()).to_string();
            table += &format!("{case},{node},{},{node},0,0\n", [1, 2, 3, 5, 7, 11].map(component).join(","));
        }
    }
    let scratch = Scratch::new();
    scratch.write("a.csv", table);
    scratch
}

const LOADS: [&str; 5] = ["a.csv", "--max", "max", "--min", "min"];

#[test]
fn adding_a_residual_of_zero_changes_no_digit() {
    let (scratch, args) = (varied(), assess(&LOADS));
    assert_eq!(scratch.table(&args), scratch.table(&[&args[..], &["--residual", "none"]].concat()));
}

#[test]
fn a_vtk_file_is_the_same_with_or_without_a_table_beside_it() {
    let (scratch, args) = (varied(), assess(&LOADS));
    for (alone, beside) in [("alone.vtu", "beside.vtu"), ("alone.vtk", "beside.vtk")] {
        scratch.ok(&[&args[..], &["--life", "-o", alone]].concat());
        scratch.ok(&[&args[..], &["--life", "-o", beside, "-o", "beside.csv"]].concat());
        let [alone, beside] = [alone, beside].map(|name| std::fs::read(scratch.path(name)).unwrap());
        assert!(alone == beside);
    }
}
