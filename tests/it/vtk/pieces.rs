//! Meshes in several pieces.

use super::*;
use crate::support::Scratch;

fn read(pieces: &[String], options: &[&str]) -> String {
    tensions(&Scratch::new().write("a.vtu", grid(pieces)).table(&[&["convert", "a.vtu"], options].concat()))
}

fn numbered(points: &str, ids: &str, stresses: &[f64], more: &str) -> String {
    piece(points, TRIANGLE, &(array("GlobalNodeId", 1, ids) + &tension("stress", stresses) + more), "")
}

#[test]
fn numbered_pieces_merge_and_lose_no_stress() {
    let left = || numbered(LEFT, "1 2 3", &[1.0, 2.0, 3.0], "");
    assert_eq!(read(&[left(), numbered(RIGHT, "2 4 3", &[2.0, 4.0, 3.0], "")], &[]), "1=1 2=2 3=3 4=4");
    let disputed = [left(), numbered(RIGHT, "2 4 3", &[8.0, 4.0, 3.0], "")];
    assert_eq!(read(&disputed, &[]), "1=1 2=2 2=8 3=3 4=4");
    assert_eq!(read(&disputed, &["--average", "all"]), "1=1 2=5 3=3 4=4");
    let stale = numbered(RIGHT, "2 4 3", &[0.0, 4.0, 0.0], &array("vtkGhostType", 1, "1 0 1"));
    assert_eq!(read(&[stale, left()], &[]), "2=2 4=4 3=3 1=1");
}

#[test]
fn pieces_that_each_count_from_one_are_refused() {
    let pieces = [LEFT, RIGHT].map(|points| numbered(points, "1 2 3", &[0.0; 3], ""));
    Scratch::new()
        .write("a.vtu", grid(&pieces))
        .refused(&["convert", "a.vtu", "-o", "b.csv"], &["piece 1", "node 1 is repeated"]);
}

#[test]
fn cell_data_is_averaged_across_borders_and_ghosts_count_once() {
    let with_ghost = tension("stress", &[10.0, 30.0]) + &array("vtkGhostType", 1, "0 1");
    let left = piece(&format!("{LEFT} 1 1 0"), &[(5, "0 1 2"), (5, "1 3 2")], "", &with_ghost);
    let pieces = [left, piece("", &[], "", ""), piece(RIGHT, TRIANGLE, "", &tension("stress", &[30.0]))];
    assert_eq!(read(&pieces, &[]), "0=10 1=20 2=20 3=30 4=20 5=30 6=20");
}

#[test]
fn round_off_does_not_part_the_pieces() {
    let right = piece("1.0000001 0 0  1 1 0  0 0.9999999 0", TRIANGLE, "", &tension("stress", &[30.0]));
    let pieces = [piece(LEFT, TRIANGLE, "", &tension("stress", &[10.0])), right];
    assert_eq!(read(&pieces, &[]), "0=10 1=20 2=20 3=20 4=30 5=20");
}

#[test]
fn a_piece_without_the_array_has_no_stress_rather_than_zero() {
    let pieces =
        [piece(LEFT, TRIANGLE, "", ""), piece(RIGHT, TRIANGLE, &tension("stress", &[1.0, 2.0, 3.0]), "")];
    let read = read(&pieces, &[]);
    assert!(read.ends_with("3=1 4=2 5=3") && !read.contains("=0"), "{read}");
}

#[test]
fn a_listed_piece_must_be_there_and_is_never_overwritten() {
    let scratch = Scratch::new();
    let copy = |name| scratch.write(name, std::fs::read(fixture(name)).unwrap());
    copy("pieces.pvtu");
    copy("pieces_0.vtu")
        .refused(&["convert", "pieces.pvtu", "-o", "b.csv"], &["pieces.pvtu", "pieces_1.vtu"]);
    copy("pieces_1.vtu").refused(&["convert", "pieces.pvtu", "-o", "pieces_1.vtu"], &["pieces_1.vtu"]);
}

#[test]
fn two_states_that_are_listed_as_pieces_are_named() {
    let state = |points, size| grid(&[piece(points, TRIANGLE, "", &tension("stress", &[size]))]);
    let scratch = Scratch::new();
    scratch.write("a.pvd", collection(&[("", "a.vtu"), ("", "b.vtu")])).write("a.vtu", state(LEFT, 600.0));
    for (points, is_named) in [(LEFT, true), (RIGHT, false)] {
        let printed = scratch.write("b.vtu", state(points, -500.0)).ok(&["inspect", "a.pvd"]);
        assert_eq!(printed.contains("are the same mesh"), is_named, "{printed}");
    }
}

#[test]
fn pieces_in_two_units_are_refused() {
    let scratch = Scratch::new();
    for (name, points, unit) in [("a.vtu", LEFT, "80 97 0"), ("b.vtu", RIGHT, "77 80 97 0")] {
        let record = format!(
            "<UnstructuredGrid><FieldData><Array type='String' Name='stress_unit' NumberOfTuples='1' format='ascii'>{unit}</Array></FieldData>"
        );
        let own = grid(&[piece(points, TRIANGLE, &tension("stress", &[600.0; 3]), "")]);
        scratch.write(name, own.replacen("<UnstructuredGrid>", &record, 1));
    }
    scratch
        .write("a.pvd", collection(&[("", "a.vtu"), ("", "b.vtu")]))
        .refused(&["inspect", "a.pvd"], &["`Pa` and in `MPa`"]);
}

#[test]
fn a_parallel_file_may_name_its_pieces_components() {
    let names: String = (0..)
        .zip(["XX", "YY", "ZZ", "XY", "XZ", "YZ"])
        .map(|(at, name)| format!(" ComponentName{at}='{name}'"))
        .collect();
    let head = format!(
        "<VTKFile type='PUnstructuredGrid'><PUnstructuredGrid><PPointData><PDataArray type='Float64' Name='stress' \
         NumberOfComponents='6'{names}/></PPointData><Piece Source='a.vtu'/></PUnstructuredGrid></VTKFile>"
    );
    let scratch = Scratch::new();
    scratch.write("a.pvtu", head).write("a.vtu", triangle(&uniform("stress", "1 2 3 4 5 6")));
    assert_eq!(scratch.table(&["convert", "a.pvtu"])[0].tensor(), [1.0, 2.0, 3.0, 4.0, 6.0, 5.0]);
}
