//! Printed output of Abaqus and of CalculiX.

use super::{BRICK, assert_tensor, fixture, text};
use crate::support::{STEEL, Scratch, project};

#[test]
fn an_assemblys_numbers_need_their_map() {
    let scratch = Scratch::new();
    scratch.write("a.dat", text("sample.dat").replace("GLOBAL TO LOCAL", ""));
    scratch.refused(&["inspect", "a.dat", &fixture("sample.inp")], &["*PREPRINT, MODEL=YES"]);
}

#[test]
fn a_map_that_gives_a_number_two_meanings_is_refused() {
    let scratch = Scratch::new();
    scratch.write("a.dat", text("sample.dat").replacen("2         2  LEFT-1", "1         2  LEFT-1", 1));
    scratch.refused(&["inspect", "a.dat", &fixture("sample.inp")], &["line 13", "number 1 two meanings"]);
}

#[test]
fn a_run_that_stopped_is_named() {
    let whole = text("sample.dat");
    let scratch = Scratch::new();
    scratch.write("a.dat", &whole[..whole.rfind("S T E P").unwrap()]);
    let found = scratch.json(&["inspect", "a.dat", &fixture("sample.inp")]);
    assert_eq!(found["passed_over"][0]["what"], "step Push");
    assert!(found["warnings"].to_string().contains("completed"));
}

#[test]
fn an_element_that_lacks_a_point_is_refused() {
    let lines: Vec<_> = text("sample.dat")
        .lines()
        .filter(|line| !line.starts_with("           1   8"))
        .map(String::from)
        .collect();
    let scratch = Scratch::new();
    scratch.write("a.dat", lines.join("\n"));
    scratch.refused(
        &["inspect", "a.dat", &fixture("sample.inp")],
        &["element LEFT-1.1", "7 integration points"],
    );
}

#[test]
fn a_table_whose_title_is_damaged_is_not_skipped() {
    let scratch = Scratch::new();
    scratch.write("a.dat", text("sample.dat").replacen("THE FOLLOWING", "TH", 1));
    scratch.refused(&["inspect", "a.dat", &fixture("sample.inp")], &["no title"]);
    scratch.write(
        "a.dat",
        std::fs::read_to_string(calculix("printed.dat")).unwrap().replacen("and time", "", 1),
    );
    scratch.refused(&["inspect", "a.dat", &calculix("printed.inp")], &["line 2", "title"]);
}

fn calculix(name: &str) -> String {
    project(&format!("fixtures/formats/calculix/{name}"))
}

#[test]
fn calculix_gives_the_closed_form_for_every_solid() {
    let rows = Scratch::new().table(&[
        "convert",
        &calculix("printed.dat"),
        &calculix("printed.inp"),
        "--case",
        "step2",
    ]);
    assert_eq!(rows.len(), 63);
    rows.iter().for_each(|row| assert_tensor(row, [-120.0, -24.0, -56.0, -4.0, -8.0, -12.0], 1e-3));
}

#[test]
fn two_files_of_one_solve_are_not_two_loads() {
    let scratch = Scratch::new();
    for (from, to) in [("text.frd", "job.frd"), ("printed.dat", "job.dat"), ("printed.inp", "job.inp")] {
        scratch.write(to, std::fs::read(calculix(from)).unwrap());
    }
    let found = scratch.json(&["inspect", "job.dat", "job.frd", "job.inp"]);
    let by_name: Vec<_> =
        found["cases"].as_array().unwrap().iter().map(|case| case["only_by_name"] == true).collect();
    assert_eq!(by_name, [true, true, false, false]);
    assert_eq!(found["sets"][0]["name"], "ALL");
}

#[test]
fn calculixs_modes_are_no_loads() {
    let rows: String = (1..=8).map(|point| format!("  1 {point} 1. 0. 0. 0. 0. 0.\n")).collect();
    let stresses = format!(
        "\n stresses (elem, integ.pnt.,sxx,syy,szz,sxy,sxz,syz) for set ALL and time  0.1000000E+01\n\n{rows}"
    );
    let scratch = Scratch::new();
    scratch
        .write("a.dat", format!("   E I G E N V A L U E    N U M B E R     1\n{stresses}{stresses}"))
        .write("a.inp", BRICK);
    let assess = |case| [&["assess", "a.dat", "a.inp", "--max", case, "--ratio", "0"], &STEEL[..]].concat();
    scratch.refused(&assess("1"), &["mode shape"]);
    scratch.ok(&assess("2"));
}

#[test]
fn a_shells_middle_does_not_pass_for_its_top() {
    let deck = "*NODE\n1,0,0,0\n2,1,0,0\n3,1,1,0\n4,0,1,0\n*ELEMENT,TYPE=S4R,ELSET=E\n1,1,2,3,4\n*MATERIAL,NAME=M\n\
        *SHELL SECTION,ELSET=E,MATERIAL=M\n2.,";
    let printed = "OPTIONS BEING PROCESSED\nS T E P 1 S T A T I C\nINCREMENT 1 SUMMARY\n\
        THE FOLLOWING TABLE IS PRINTED FOR ALL ELEMENTS WITH TYPE S4R AT THE INTEGRATION POINTS\n\n\
        ELEMENT PT SEC FOOT- S11 S22 S12\nPT NOTE\n\n 1 1 1 -50. 0. 0.\n 1 1 3 100. 0. 0.\n\nTHE ANALYSIS HAS BEEN COMPLETED\n";
    for (points, lacks_top) in [("3", false), ("5", true), ("", true)] {
        let scratch = Scratch::new();
        scratch.write("a.inp", format!("{deck}{points}\n")).write("a.dat", printed);
        let found = scratch.ok(&["convert", "a.dat", "a.inp", "-o", "a.csv"]);
        assert_eq!(found.contains("not given at both faces"), lacks_top, "{points}: {found}");
    }
}
