//! The units of a table beside those of its mesh, and the columns that go with its stresses.

use super::{HEADER, assert_refused, converted};
use crate::support::{CUBE, STEEL, Scratch, assert_close};

/// A mesh of these `cells` on the nodes 1 to 8.
fn cube(side: f64, cells: &str) -> String {
    let points: String =
        CUBE.iter().map(|[x, y, z]| format!("{} {} {}\n", x * side, y * side, z * side)).collect();
    format!(
        "# vtk DataFile Version 3.0\n\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 8 double\n{points}{cells}\n\
         POINT_DATA 8\nFIELD f 1\nnode_id 1 8 int\n1 2 3 4 5 6 7 8\n"
    )
}
const BRICK: &str = "CELLS 1 9\n8 0 1 2 3 4 5 6 7\nCELL_TYPES 1\n12";

/// Steel of 100 mm under ±200 MPa along its own x, turned by 90° about z in the second load.
fn turned(unit: &str, per_mm: f64) -> String {
    let mut table =
        format!("case,node,x [mm],y [mm],z [mm],sx,sy,sz,sxy,syz,sxz,ux{unit},uy{unit},uz{unit}\n");
    for (case, sign) in [("max", 1.0), ("min", -1.0)] {
        for (node, [x, y, z]) in (1..).zip(CUBE.map(|corner| corner.map(|value| 100.0 * value))) {
            let [a, b, c] = [x * (1.0 + sign * 1e-3), y * (1.0 - sign * 3e-4), z * (1.0 - sign * 3e-4)];
            let (stress, [u, v]) = if sign > 0.0 { ("200,0", [a, b]) } else { ("0,-200", [-b, a]) };
            let [u, v, w] = [u - x, v - y, c - z].map(|shift| shift * per_mm);
            table += &format!("{case},{node},{x},{y},{z},{stress},0,0,0,0,{u},{v},{w}\n");
        }
    }
    table
}

#[test]
fn displacements_are_brought_into_the_meshs_unit() {
    for (side, unit, per_mm) in
        [(100.0, " [mm]", 1.0), (100.0, " [m]", 1e-3), (0.1, " [mm]", 1.0), (0.1, "", 1.0)]
    {
        let scratch = Scratch::new();
        scratch.write("m.vtk", cube(side, BRICK)).write("t.csv", turned(unit, per_mm));
        let summary = scratch.json(&[&["assess", "m.vtk", "t.csv"][..], &STEEL].concat());
        assert_close(summary["least_factor"].as_f64().unwrap(), 300.0 / 200.0, 1e-3);
    }
}

#[test]
fn a_cell_that_lacks_corners_is_no_crash() {
    let cells = "CELLS 2 14\n4 0 1 2 3\n8 0 1 2 3 4 5 6 7\nCELL_TYPES 2\n72 12";
    let scratch = Scratch::new();
    scratch.write("m.vtk", cube(100.0, cells)).write("t.csv", turned("", 1.0));
    let summary = scratch.json(&[&["assess", "m.vtk", "t.csv"][..], &STEEL].concat());
    assert_close(summary["least_factor"].as_f64().unwrap(), 300.0 / 200.0, 1e-3);
}

/// The stress falls from 400 to 100 MPa over 100 mm.
#[test]
fn a_tables_unit_of_length_is_not_taken_for_the_meshs() {
    let mut table = "node,x [mm],y [mm],z [mm],sx,sy,sz,sxy,syz,sxz\n".to_owned();
    for (node, [x, y, z]) in (1..).zip(CUBE.map(|corner| corner.map(|value| 100.0 * value))) {
        table += &format!("{node},{x},{y},{z},{},0,0,0,0,0\n", 400.0 - 3.0 * z);
    }
    for side in [100.0, 0.1, 100.0 / 25.4] {
        let scratch = Scratch::new();
        scratch.write("m.vtk", cube(side, BRICK)).write("t.csv", &table);
        let rows =
            scratch.table(&["assess", "m.vtk", "t.csv", "--ratio=-1", "--material=40Kh", "--support=fkm"]);
        assert_close(rows[0].number("stress_gradient"), 3.0 / 400.0, 1e-6);
    }
}

#[test]
fn a_unit_in_the_tensors_name_counts_and_an_unknown_one_is_refused() {
    let table = |heading: fn(&str) -> String| {
        format!("node,{}\n1,60,0,0,0,0,0\n", ["xx", "yy", "zz", "xy", "yz", "xz"].map(heading).join(","))
    };
    assert_close(converted(&table(|axes| format!("stress_ksi_{axes}")), &[])[0].number("sx"), 413.685, 1e-3);
    assert_refused(&table(|axes| format!("s{axes} [tsi]")), &["`tsi`"]);
}

#[test]
fn coordinates_or_temperatures_that_are_not_used_are_named() {
    let scratch = Scratch::new();
    scratch.write("hot.csv", format!("{HEADER},x,y,z,x_pos\n1,400,0,0,0,0,0,0,0,0,1\n"));
    scratch.write("cold.csv", format!("{HEADER},temp\n1,0,0,0,0,0,0,20\n"));
    let summary =
        scratch.json(&["assess", "hot.csv", "cold.csv", "--material=40Kh", "--temperature-field=temp"]);
    assert!(summary["warnings"].to_string().contains("no temperatures for `hot`"), "{summary}");
    assert!(summary.to_string().contains("coordinates are not used"), "{summary}");
}
