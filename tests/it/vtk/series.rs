//! `.pvd` collections.

use super::*;
use crate::support::{STEEL, Scratch};

/// A series whose steps, at these times, have a tension of 10, 20 and so on.
fn series(times: &[&str]) -> Scratch {
    let scratch = Scratch::new();
    let files: Vec<_> = (0..times.len()).map(|step| format!("steps\\out_{step}.vtu")).collect();
    for (file, size) in files.iter().zip(1..) {
        let arrays = tension("epsilon", &[0.5; 3]) + &tension("sigma", &[f64::from(10 * size); 3]);
        scratch.write(&file.replace('\\', "/"), triangle(&arrays));
    }
    scratch.write(
        "a.pvd",
        collection(&times.iter().copied().zip(files.iter().map(String::as_str)).collect::<Vec<_>>()),
    );
    scratch
}

fn chosen(scratch: &Scratch, case: &str) -> f64 {
    scratch.table(&["convert", "a.pvd", "--case", case])[0].number("sx")
}

#[test]
fn a_step_goes_by_its_time_its_file_or_its_position() {
    let scratch = series(&["0.10", "2.5e-1"]);
    for name in ["0.25", "2.5e-1", "t=0.25", "1", "out_1", "sigma@0.25", "out_1:sigma"] {
        assert_eq!(chosen(&scratch, name), 20.0, "{name}");
    }
    assert_eq!([chosen(&scratch, "0"), chosen(&scratch, "epsilon@0.1")], [10.0, 0.5]);
}

#[test]
fn a_position_is_never_mistaken_for_a_time() {
    let scratch = series(&["1", "2"]);
    assert_eq!([chosen(&scratch, "1"), chosen(&scratch, "2")], [10.0, 20.0]);
    scratch.refused(&["convert", "a.pvd", "--case", "0", "-o", "b.csv"], &["no load case `0`"]);
}

#[test]
fn a_step_with_two_stresses_must_be_told_which() {
    let (scratch, series) = (Scratch::new(), fixture("series.pvd"));
    scratch.refused(
        &["convert", &series, "--case", "1.5", "-o", "b.csv"],
        &["stress_max@1.5", "stress_min@1.5"],
    );
    assert_eq!(scratch.table(&["convert", &series, "--case", "stress_min@1.5"])[0].number("sx"), -50.0);
}

#[test]
fn files_of_one_time_are_parts() {
    assert_eq!(tensions(&series(&["3", "3"]).table(&["convert", "a.pvd"])), "0=10 1=10 2=10 3=20 4=20 5=20");
}

#[test]
fn steps_may_move_but_not_be_remeshed() {
    let (scratch, stress) = (series(&["0", "1"]), tension("sigma", &[7.0; 3]));
    scratch.write("steps/out_1.vtu", grid(&[piece(RIGHT, TRIANGLE, &stress, "")]));
    assert_eq!(chosen(&scratch, "1"), 7.0);
    scratch.write("steps/out_1.vtu", grid(&[piece(RIGHT, &[(5, "2 0 1")], &stress, "")]));
    scratch.refused(&["convert", "a.pvd", "-o", "b.csv"], &["time 1", "mesh differs"]);
}

#[test]
fn a_collection_that_lists_itself_is_refused() {
    Scratch::new()
        .write("a.pvd", collection(&[("0", "a.pvd")]))
        .refused(&["inspect", "a.pvd"], &["lists other files"]);
}

#[test]
fn a_step_without_stress_is_named() {
    let scratch = series(&["0", "1", "2"]);
    scratch.write("steps/out_0.vtu", triangle(""));
    let said = scratch.ok(&[&["assess", "a.pvd"], &STEEL[..]].concat());
    assert!(said.contains("may lack a load") && said.contains("the step at time 0"), "{said}");
}

#[test]
fn points_that_turn_from_step_to_step_are_warned_of() {
    let scratch = series(&["0", "1"]);
    let turned = piece("0 0 0  0 1 0  -1 0 0", TRIANGLE, &tension("sigma", &[70.0; 3]), "");
    scratch.write("steps/out_1.vtu", grid(&[turned]));
    assert!(scratch.ok(&[&["assess", "a.pvd"], &STEEL[..]].concat()).contains("turns by up to 90 degrees"));
}
