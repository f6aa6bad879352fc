//! What an .frd's sets are: turned, plastic, failed, hot, or no load at all.

use crate::support::{CUBE, STEEL, Scratch, assert_close};

const TENSOR: [&str; 6] = ["SXX", "SYY", "SZZ", "SXY", "SYZ", "SZX"];

fn rows(values: impl Fn([f64; 3]) -> Vec<f64>) -> String {
    let row = |(point, node): (&[f64; 3], usize)| {
        let reals: String = values(*point).iter().map(|value| format!("{value:12.6}")).collect();
        format!(" -1{node:10}{reals}\n")
    };
    CUBE.iter().zip(1..).map(row).collect::<String>() + " -3\n"
}

/// A result block of a step's set.
pub fn block([step, set]: [u32; 2], name: &str, parts: &[&str], at: impl Fn([f64; 3]) -> Vec<f64>) -> String {
    let described: String = parts.iter().map(|part| format!(" -5  {part:8}    1    1    0    0\n")).collect();
    format!(
        "    1PSTEP{:26}{set:12}{step:12}\n  100CL  101{set:12}{:12}{:22}{set:5}{:12}\n -4  {name:8}{:5}    1\n{described}{}",
        1,
        8,
        0,
        1,
        parts.len(),
        rows(at)
    )
}

pub fn stress(set: [u32; 2], tensor: [f64; 6]) -> String {
    block(set, "STRESS", &TENSOR, |_| tensor.to_vec())
}

fn pull(set: [u32; 2], stress_x: f64) -> String {
    stress(set, [stress_x, 0., 0., 0., 0., 0.])
}

pub fn moved(set: [u32; 2], by: impl Fn([f64; 3]) -> Vec<f64>) -> String {
    block(set, "DISP", &["D1", "D2", "D3"], by)
}

/// A file of one brick with these result blocks.
pub fn frd(blocks: &[String]) -> String {
    let nodes: String = (1..=8).map(|node| format!("{node:10}")).collect();
    format!(
        "    1C\n    1UMAT    1CRANK_STEEL\n    2C{:30}{:38}\n{}    3C{:30}{:38}\n -1         1    1    0    1\n -2{nodes}\n -3\n{} 9999\n",
        8,
        1,
        rows(|point| point.to_vec()),
        1,
        1,
        blocks.concat()
    )
}

/// A tension of 200 along the material's x, which has turned about z.
fn turned(degrees: f64) -> String {
    let (sin, cos) = degrees.to_radians().sin_cos();
    frd(&[
        moved([1, 1], |[x, y, _]| vec![x * cos - y * sin - x, x * sin + y * cos - y, 0.0]),
        stress([1, 1], [200.0 * cos * cos, 200.0 * sin * sin, 0.0, 200.0 * sin * cos, 0.0, 0.0]),
    ])
}

#[test]
fn a_rigid_rotation_is_no_change_of_stress() {
    for degrees in [2.0, 30.0, 90.0, 170.0] {
        let scratch = Scratch::new();
        for row in scratch.write("a.frd", turned(degrees)).table(&["convert", "a.frd"]) {
            row.tensor()
                .into_iter()
                .zip([200., 0., 0., 0., 0., 0.])
                .for_each(|(a, b)| assert_close(a, b, 1e-3));
        }
        assert!(scratch.ok(&["inspect", "a.frd"]).contains(&format!("up to {degrees}°")));
    }
}

#[test]
fn a_small_rotation_and_a_linear_solve_keep_their_stresses() {
    let small = Scratch::new().write("a.frd", turned(0.5)).table(&["convert", "a.frd"]);
    assert_close(small[0].number("sxy"), 100.0 * 1f64.to_radians().sin(), 1e-5);
    let linear = frd(&[moved([1, 1], |[x, y, _]| vec![-0.3 * y, 0.3 * x, 0.0]), pull([1, 1], 200.0)]);
    let scratch = Scratch::new();
    assert_eq!(scratch.write("a.frd", linear).table(&["convert", "a.frd"])[0].number("sx"), 200.0);
    assert!(!scratch.ok(&["inspect", "a.frd"]).contains("turns"));
}

#[test]
fn a_rotation_of_an_unknown_theory_gets_a_warning() {
    let sheared = frd(&[moved([1, 1], |[_, y, _]| vec![0.2 * y, 0.0, 0.0]), pull([1, 1], 200.0)]);
    let printed = Scratch::new().write("a.frd", sheared).ok(&["inspect", "a.frd"]);
    assert!(printed.contains("up to 6°") && printed.contains("NLGEOM"), "{printed}");
}

#[test]
fn stress_that_is_no_case_is_named() {
    let other = |name| block([1, 1], name, &TENSOR, |_| vec![1.0; 6]);
    let blocks = [pull([1, 1], 9.0), other("ZZSTR"), other("STRPOS"), moved([2, 2], |_| vec![0.0; 3])];
    let found = Scratch::new().write("a.frd", frd(&blocks)).json(&["inspect", "a.frd"]);
    let passed = found["passed_over"].as_array().unwrap();
    let passed: Vec<_> =
        passed.iter().map(|one| (one["what"].as_str().unwrap(), one["may_be_load"] == true)).collect();
    assert_eq!(passed, [("ZZSTR", false), ("STRPOS", true), ("step 2", true)]);
}

#[test]
fn the_end_of_a_failed_step_is_no_load() {
    let residual = block([2, 4], "FORC", &["F1", "F2", "F3"], |_| vec![1.0; 3]);
    let blocks = [pull([1, 1], 10.0), pull([2, 2], 50.0), pull([2, 3], 90.0), residual];
    let scratch = Scratch::new();
    scratch.write("a.frd", frd(&blocks));
    let assess = |cycle| [&["assess", "a.frd", "--cycle", cycle], &STEEL[..]].concat();
    scratch.refused(&assess("step1,step2"), &["set 3", "failed"]);
    scratch.refused(&assess("all"), &["set 3", "failed"]);
    scratch.ok(&assess("1,2"));
}

#[test]
fn plastic_strain_gets_a_warning() {
    for (strain, warned) in [(0.0, false), (0.004, true)] {
        let blocks = [pull([1, 1], 10.0), block([1, 1], "PE", &["PE"], |_| vec![strain])];
        let printed = Scratch::new().write("a.frd", frd(&blocks)).ok(&["inspect", "a.frd"]);
        assert_eq!(printed.contains("plastic strain of set 1 is up to 0.4 %"), warned, "{printed}");
    }
}

#[test]
fn materials_and_temperatures_are_shown() {
    let hot = block([1, 1], "NDTEMP", &["T"], |[x, ..]| vec![120.0 + 55.0 * x]);
    let printed = Scratch::new().write("a.frd", frd(&[hot, pull([1, 1], 10.0)])).ok(&["inspect", "a.frd"]);
    assert!(["1 (CRANK_STEEL)", "120", "175"].iter().all(|word| printed.contains(word)), "{printed}");
}

#[test]
fn other_programs_files_are_refused_by_name() {
    for (name, start, words) in [
        ("a.bin", &b"HKSRD0\0\0"[..], &["Abaqus output database", "field report", "abaqus_odb.py"][..]),
        ("a.bin", b"CDF\x02\0\0num_el_blk", &["Exodus", "ParaView"]),
        ("a.bin", b"\x89HDF\r\n\x1a\n\0INFOS_GENERALES", &["MED", ".vtu"]),
        ("a.e", b"\x89HDF\r\n\x1a\n\0", &["Exodus"]),
        ("a.h5", b"\x89HDF\r\n\x1a\n\0", &["HDF5", ".vtu"]),
    ] {
        Scratch::new().write(name, start).refused(&["inspect", name], words);
    }
}
