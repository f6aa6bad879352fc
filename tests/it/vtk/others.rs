//! What lies beside the stresses: materials and temperatures.

use super::*;
use crate::support::{STEEL, Scratch};

#[test]
fn labels_are_materials_only_if_a_name_says_so() {
    let said = |arrays: &[(&str, &str)]| {
        let arrays: String = arrays.iter().map(|(name, values)| array(name, 1, values)).collect();
        let cells = [(5, "0 1 2"), (5, "1 3 2")];
        let mesh = piece("0 0 0  1 0 0  0 1 0  1 1 0", &cells, &tension("S", &[90.0; 4]), &arrays);
        Scratch::new()
            .write("a.vtu", grid(&[mesh]))
            .ok(&[&["assess", "a.vtu", "--ratio", "0"], &STEEL[..]].concat())
    };
    for name in ["material", "MaterialIDs", "mat_id", "ansys_material_type"] {
        assert!(said(&[(name, "4 7")]).contains("over 2 of the solver's (4, 7)"), "{name}");
    }
    assert!(said(&[("region", "1 2"), ("MatID", "4 7")]).contains("over 2 of the solver's (4, 7)"));
    for arrays in [
        &[("part", "1 2")][..],
        &[("region", "1 2"), ("MatID", "4 4")],
        &[("part", "1 2"), ("material_density", "7 8")],
    ] {
        assert!(!said(arrays).contains("put over"), "{arrays:?}");
    }
}

/// The name, the least and the greatest of each temperature that `inspect` lists.
fn temperatures(scratch: &Scratch, files: &[&str]) -> Vec<String> {
    let found = scratch.json(&[&["inspect"], files].concat());
    let range = |own: &serde_json::Value| {
        let [least, greatest] = ["least", "greatest"].map(|end| own[end].as_f64().unwrap());
        format!("{} {least:.1} {greatest:.1}", own["name"].as_str().unwrap())
    };
    found["temperatures"].as_array().unwrap().iter().map(range).collect()
}

#[test]
fn temperatures_come_from_arrays_and_columns() {
    let scratch = Scratch::new();
    let stress = tension("S", &[90.0; 3]) + &array("node_id", 1, "1 2 3");
    scratch.write("a.vtu", triangle(&(stress.clone() + &array("T [K]", 1, "293.15 373.15 573.15"))));
    scratch.write("cells.vtu", grid(&[piece(LEFT, TRIANGLE, &stress, &array("temp_full_load", 1, "250"))]));
    scratch.write("cold.vtu", triangle(&(stress + &array("template", 1, "1 2 3"))));
    scratch
        .write("heat.vtu", triangle(&(array("node_id", 1, "1 2 3") + &array("Temperature", 1, "20 30 40"))));
    scratch.write("a.csv", "node,sx,sy,sxy,t,Temperature (°F)\n1,9,0,0,1,32\n2,9,0,0,1,212\n");
    scratch.write("heat.csv", "Node;TEMP\n3;80,5\n1;60\n2;70\n");
    for (files, expected) in [
        (&["a.vtu"][..], &["T [K] 20.0 300.0"][..]),
        (&["cells.vtu"], &["temp_full_load 250.0 250.0"]),
        (&["cold.vtu"], &[]),
        (&["heat.vtu"], &["Temperature 20.0 40.0"]),
        (&["cold.vtu", "heat.vtu"], &["Temperature 20.0 40.0"]),
        (&["a.csv"], &["Temperature 0.0 100.0"]),
        (&["cold.vtu", "heat.csv"], &["TEMP 60.0 80.5"]),
    ] {
        assert_eq!(temperatures(&scratch, files), expected, "{files:?}");
    }
}

#[test]
fn temperatures_by_number_are_not_matched_to_positions() {
    let scratch = Scratch::new();
    scratch
        .write("a.vtu", triangle(&tension("S", &[90.0; 3])))
        .write("b.csv", "node,temperature\n1,20\n2,300\n");
    scratch.refused(&["inspect", "a.vtu", "b.csv"], &["no node numbers", "temperatures of b.csv"]);
}

#[test]
fn a_file_that_lacks_its_stresses_does_not_drop_out_of_a_cycle() {
    let scratch = Scratch::new();
    scratch
        .write("1.vtu", triangle(&tension("S", &[90.0; 3])))
        .write("2.vtu", triangle(&tension("S", &[0.0; 3])));
    let command = [&["assess", "1.vtu", "2.vtu", "3.vtu", "--cycle", "all"], &STEEL[..]].concat();
    scratch.write("3.vtu", triangle(&uniform("von_mises", "400")));
    scratch.refused(&command, &["3.vtu", "no stress tensor"]);
    scratch.write("3.vtu", triangle(&(uniform("von_mises", "400") + &uniform("T", "200"))));
    assert!(scratch.ok(&command).contains("may lack a load"));
    scratch.write("3.vtu", triangle(&uniform("T", "200")));
    assert!(!scratch.ok(&command).contains("may lack a load"));
}

#[test]
fn a_legacy_files_stress_that_belongs_to_no_point_is_named() {
    let file = "# vtk DataFile Version 3.0\n\nASCII\nDATASET POLYDATA\nFIELD f 1\nstress_overload 6 1 double\n900 0 0 0 0 0\n\
        POINTS 1 double\n0 0 0\nPOINT_DATA 1\nTENSORS6 stress double\n100 0 0 0 0 0\n";
    let found = Scratch::new().write("a.vtk", file).json(&["inspect", "a.vtk"]);
    assert!(found["passed_over"].to_string().contains("stress_overload"), "{found}");
}
