//! Regions of a job, on a row of bricks in uniform, fully reversed tension of 100 MPa.

use serde_json::json;

use super::*;

/// A block of 3 by 2 by 2 bricks of unit size, labelled 1, 2, 3 along x. Point `x + 4y + 12z` lies at (x, y, z).
fn bar() -> Scratch {
    let heat = format!("SCALARS heat float\nLOOKUP_TABLE default\n{}", "0 0.1 0.2 0.3\n".repeat(9));
    let stress = format!("TENSORS stress float\n{}", "100 0 0 0 0 0 0 0 0\n".repeat(36));
    let scratch = Scratch::new();
    scratch.write("bar.vtk", bricks(3, &(heat + &stress)));
    scratch
}

const BAR: &str = "files = 'bar.vtk'\nratio = -1\n";

/// Asserts the factors along the edge y = z = 0.
#[track_caller]
fn assert_edge(scratch: &Scratch, regions: &str, expected: [f64; 4]) {
    assert_column(&job_table(scratch, &format!("{BAR}{regions}"))[..4], "safety_factor", &expected);
}

#[test]
fn every_way_to_select() {
    let scratch = bar();
    scratch.write("nodes.txt", "Nodes\r\n\r\n2\r\n3\r\n");
    for selection in [
        "ids = 3",
        "array = 'material'\nvalue = [3]",
        "array = 'heat'\nvalue = [0.2, 0.3]",
        "array = 'heat'\nrange = [0.15, 1]",
        "array = 'heat'\nrange = [0.2, 0.3]",
        "nodes = [2, 3]",
        "nodes-file = 'nodes.txt'",
        "box = { min = [2, 0, 0], max = [9, 0, 0] }",
        "sphere = { centre = [3, 0, 0], radius = 1 }",
        "cylinder = { from = [1.5, 0.1, 0], to = [3, 0.1, 0], radius = 0.2 }",
        "ids = [2, 3]\nbox = { min = [1.5, 0, 0], max = [9, 9, 9] }",
    ] {
        assert_edge(&scratch, &format!("[[region]]\nnotch-factor = 2\n{selection}"), [3.0, 3.0, 1.5, 1.5]);
    }
}

#[test]
fn a_shape_holds_the_nodes_on_it_however_the_file_rounds_them() {
    // Two rings of 36 nodes, of radius 10 and 10.01, written to six digits at a height of 0.3 in single precision.
    let row = |node: i32| {
        let (radius, angle) = (if node < 36 { 10.0 } else { 10.01 }, f64::from(10 * node).to_radians());
        let (x, y, z) = (radius * angle.cos(), radius * angle.sin(), f64::from(0.3f32));
        format!("{node},100,0,0,0,0,0,{x:.5e},{y:.5e},{z}\n")
    };
    let scratch = Scratch::new();
    scratch.write(
        "bore.csv",
        format!("node,sx,sy,sz,sxy,syz,sxz,x,y,z\n{}", (0..72).map(row).collect::<String>()),
    );
    for (shape, inner, outer) in [
        ("cylinder = { from = [0, 0, 0], to = [0, 0, 0.3], radius = 10 }", 1.5, 3.0),
        ("sphere = { centre = [0, 0, 0.3], radius = 10 }", 1.5, 3.0),
        ("box = { min = [-20, -20, 0], max = [20, 20, 0.3] }", 1.5, 1.5),
    ] {
        let keys = format!("files = 'bore.csv'\nratio = -1\n[[region]]\nnotch-factor = 2\n{shape}");
        assert_column(&job_table(&scratch, &keys), "safety_factor", &[[inner; 36], [outer; 36]].concat());
    }
}

#[test]
fn a_node_between_two_regions_takes_the_worse_and_the_later_region_holds() {
    let scratch = bar();
    assert_edge(&scratch, "[[region]]\nids = 3\nendurance-limit = 500", [3.0, 3.0, 3.0, 5.0]);
    assert_edge(
        &scratch,
        "[[region]]\nids = [2, 3]\nnotch-factor = 3\n[[region]]\nids = 3\nnotch-factor = 2",
        [3.0, 1.0, 1.0, 1.5],
    );
    assert_edge(&scratch, "[[region]]\nids = 3\nleave-out = true", [3.0, 3.0, 3.0, f64::NAN]);
    assert_edge(
        &scratch,
        "[[region]]\nnodes = [0, 1]\nleave-out = true\n[[region]]\nnodes = 1",
        [f64::NAN, 3.0, 3.0, 3.0],
    );
}

#[test]
fn each_region_has_its_row_and_its_own_requirement() {
    let scratch = bar();
    let regions = "[[region]]\nname = 'bolt'\nids = 1\nleave-out = true\n[[region]]\nname = '=1+1'\nids = 3\nrequire = 4";
    scratch.write("job.toml", format!("{JOB}{BAR}require = 2\noutput = 'out.csv'\n{regions}"));
    assert_eq!(scratch.run(&["run", "job.toml"]).status.code(), Some(1));
    assert_eq!(rows(scratch.path("out.csv"))[3].text("job_region"), "'=1+1");
    let summary = &scratch.json(&["run", "job.toml"])[0]["summary"];
    let column = |key: &str| {
        summary["regions"]
            .as_array()
            .unwrap()
            .iter()
            .map(|row| row[key].clone())
            .collect::<serde_json::Value>()
    };
    assert_eq!(
        ["name", "nodes", "passed"].map(column),
        [json!(["elsewhere", "bolt", "=1+1"]), json!([18, 9, 18]), json!([true, null, false])]
    );
    assert_eq!([&summary["nodes"]["below_required"], &summary["nodes"]["left_out"]], [18, 9]);
}

#[test]
fn regions_that_cover_everything_may_each_complete_the_jobs_material() {
    let scratch = bar();
    let job = |ids: &str| {
        format!(
            "version = 1\n{BAR}class = 'alloy-steel'\noutput = 'out.csv'\n\
             [[region]]\nids = 1\ntensile-strength = 800\n[[region]]\nids = {ids}\ntensile-strength = 1000"
        )
    };
    scratch.write("job.toml", job("2")).refused(&["run", "job.toml"], &["job.toml", "tensile-strength"]);
    scratch.write("job.toml", job("[2, 3]")).ok(&["run", "job.toml"]);
    // σw = 0.45 σu
    assert_column(&rows(scratch.path("out.csv"))[..4], "safety_birger", &[3.6, 3.6, 4.5, 4.5]);
}

#[test]
fn a_verdict_that_leaves_something_out_says_so() {
    let scratch = bar();
    let regions = "notch-factor = 4\n[[region]]\nids = 3\nnotch-factor = 1\nrequire = 2";
    let text = scratch.write("job.toml", format!("{JOB}{BAR}{regions}")).ok(&["run", "job.toml"]);
    assert!(text.contains("`elsewhere` has 27 nodes below 1, but no required factor"), "{text}");

    // A triangle, and a line from it to a point that has no stress.
    let model = format!(
        "# vtk DataFile Version 3.0\nstay\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 4 float\n0 0 0 1 0 0 0 1 0 5 5 5\n\
         CELLS 2 7\n3 0 1 2\n2 2 3\nCELL_TYPES 2\n5 3\nPOINT_DATA 4\nTENSORS stress float\n{}{}",
        "100 0 0 0 0 0 0 0 0\n".repeat(3),
        "nan\n".repeat(9),
    );
    let job = format!("{JOB}{BAR}[[region]]\nname = 'stay'\nnodes = 3\nrequire = 2");
    let text = scratch.write("bar.vtk", model).write("job.toml", job).ok(&["run", "job.toml"]);
    assert!(text.contains("Nothing is assessed in `stay`"), "{text}");
}

#[test]
fn a_treatment_helps_only_the_outer_surface() {
    let found = job_table(&bar(), &format!("{BAR}treatment = 'shot-peened'"));
    let expected: Vec<_> = (0..36).map(|node| if node == 17 || node == 18 { 3.0 } else { 3.3 }).collect();
    assert_column(&found, "safety_factor", &expected);
}

#[test]
fn bad_regions_are_refused_with_their_line() {
    let scratch = bar();
    for (regions, words) in [
        ("ids = 7", &["line 8", "selects nothing", "1, 2, 3"][..]),
        ("sphere = { centre = [9, 9, 9], radius = 1 }", &["line 7", "selects nothing", "[3, 2, 2]"]),
        ("ids = 1\n[[region]]\nids = [1, 2]", &["line 7", "later region"]),
        ("array = 'haet'\nvalue = 1", &["line 8", "Did you mean `heat`?"]),
        ("array = 'heat'", &["line 8", "`value` or `range`"]),
        ("set = 'BOLTS'", &["line 8", "no set `BOLTS`"]),
        ("nodes = [1, 99]", &["line 8", "node 99"]),
        ("notch-factor = 2", &["line 7", "does not say what it covers"]),
        ("ids = 1\nmaterial = '40Hh'", &["line 9", "40Hh", "Did you mean"]),
        ("ids = 1\nratio = 0", &["line 9", "Move it above"]),
        ("ids = [1, 2, 3]\nleave-out = true", &["every node is left out"]),
    ] {
        scratch
            .write("job.toml", format!("{JOB}{BAR}[[region]]\n{regions}"))
            .refused(&["run", "job.toml"], &[&["job.toml"], words].concat());
    }
    scratch.write("job.toml", format!("version = 1\n{BAR}[[region]]\nids = [1, 2]\nmaterial = '45'"));
    scratch.refused(&["run", "job.toml"], &["line 4", "node 2 and 17 more have no material"]);
}

#[test]
fn peening_the_rods_shank_changes_only_its_surface() {
    let (scratch, rod) = (Scratch::new(), project("fixtures/connecting-rod.vtu"));
    let plain = scratch.table(&["assess", &rod, "--material", "40Kh"]);
    let job = std::fs::read_to_string(project("fixtures/peened-rod.toml")).unwrap();
    scratch.write("connecting-rod.vtu", std::fs::read(rod).unwrap());
    scratch.write("job.toml", job.replace("../rod.vtu", "out.csv")).ok(&["run", "job.toml"]);
    let mut changed = 0;
    for (plain, peened) in plain.iter().zip(rows(scratch.path("out.csv"))) {
        if plain.text("safety_factor") != peened.text("safety_factor") {
            assert_eq!(peened.text("job_region"), "shank");
            assert!(peened.number("safety_factor") > plain.number("safety_factor"));
            changed += 1;
        }
    }
    assert!(changed > 1000);
}
