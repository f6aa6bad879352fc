use super::{SITES, assert_known, convert, fixture, refused, text};
use crate::support::{STEEL, Scratch};

const HEADING: &str = " ***** POST1 NODAL STRESS LISTING *****\n LOAD STEP= 1  SUBSTEP= 1\n";
const PRINT: &str = " PRINT S    NODAL SOLUTION PER NODE\n";

/// A row whose stresses are all `value`.
fn row(node: i32, value: f64) -> String {
    format!("{node:8} {}\n", format!("{value:12.4}").repeat(6))
}

/// A whole table of one node, under a line that says what it is of.
fn table(part: &str, value: f64) -> String {
    let extremes =
        ["MINIMUM", "MAXIMUM"].map(|name| format!(" {name} VALUES\n VALUE  {}", &row(1, value)[8..]));
    format!("{PRINT}{HEADING} {part}\n{}{}", row(1, value), extremes.concat())
}

/// Each row that `convert` writes, as "case node region face sx", and what it printed.
fn sites(listing: &str) -> (Vec<String>, String) {
    let scratch = Scratch::new();
    let printed = scratch.write("a.lis", listing).ok(&["convert", "a.lis", "-o", "a.csv"]);
    let site = |row: crate::support::Row| {
        format!(
            "{} {}",
            ["case", "node", "region", "face"].map(|column| row.text(column)).join(" "),
            row.number("sx")
        )
    };
    let printed = printed.split_whitespace().collect::<Vec<_>>().join(" ");
    (crate::support::rows(scratch.path("a.csv")).into_iter().map(site).collect(), printed)
}

#[test]
fn both_listings_with_an_archive_give_the_result_files_stresses() {
    for listing in ["prnsol.lis", "presol.lis"] {
        assert_known(&convert(&[&fixture(listing), &fixture("model.cdb")]), SITES);
    }
}

#[test]
fn banners_and_other_tables_are_passed_over() {
    let banner = "1\n *** ANSYS - ENGINEERING ANALYSIS SYSTEM  RELEASE 19.2 ***\n 00000000  VERSION=LINUX x64\n\n 2 brackets, 3.5 mm\n";
    let paged = text("prnsol.lis").replace("  ***** POST1", &format!("{banner}  ***** POST1"));
    let other = format!(" PRINT EPEL NODAL SOLUTION PER NODE\n{}", row(1, 0.001));
    let scratch = Scratch::new();
    scratch.write("solve.out", [&*other, &text("nlist.lis"), &text("elist.lis"), &paged, &other].concat());
    assert_known(&scratch.table(&["convert", "solve.out"]), SITES);
}

#[test]
fn lists_of_constraints_and_loads_are_no_mesh() {
    for what in ["CONSTRAINTS", "NODAL FORCES"] {
        let heading = format!(" LIST {what} FOR SELECTED NODES    1 TO    9 BY    1\n");
        let rows = "   NODE  LABEL   REAL     IMAG\n      1  UX    0.0000   0.0000\n";
        assert_eq!(sites(&(heading + rows + &table("", 5.0))).0, ["a 1   5"]);
    }
}

#[test]
fn a_long_listing_is_read_across_its_pieces() {
    let rows: String = (1..=30_000).map(|node| row(node, node.into())).collect();
    let scratch = Scratch::new();
    let rows = scratch.write("a.lis", rows).table(&["convert", "a.lis"]);
    assert_eq!(rows.len(), 30_000);
    assert!(rows.iter().all(|row| row.tensor() == [row.number("node"); 6]));
}

#[test]
fn faces_listed_one_after_the_other_are_one_case() {
    let [top, bottom] = [("TOP", 5.0), ("BOTTOM", -7.0)]
        .map(|(face, value)| table(&format!("SHELL NODAL RESULTS ARE AT {face}"), value));
    assert_eq!(sites(&(top.clone() + &bottom)).0, ["a 1  bottom -7", "a 1  top 5"]);
    assert!(sites(&top).1.contains("Only the top of the shells"));
}

#[test]
fn tables_of_one_step_from_two_solves_stay_two_cases() {
    let (rows, printed) = sites(&(table("", 5.0) + &table("", 2.0)));
    assert_eq!(rows, ["1 1   5", "2 1   2"]);
    assert!(printed.contains("more than once"));
}

#[test]
fn unexplained_repeats_are_kept_and_told() {
    let (rows, printed) = sites(&[PRINT, &row(1, 5.0), &row(1, -5.0)].concat());
    assert_eq!(rows, ["a 1  bottom -5", "a 1  top 5"]);
    assert!(printed.contains("top and bottom") && printed.contains("without a footer"));
    let (rows, printed) = sites(&[PRINT, &row(1, 5.0), &row(2, 6.0), &row(1, 9.0)].concat());
    assert_eq!(rows.iter().map(|row| row.rsplit(' ').next().unwrap()).collect::<Vec<_>>(), ["5", "9", "6"]);
    assert!(printed.contains("node 1 more than once"));
}

#[test]
fn a_mode_shape_is_not_assessed() {
    let scratch = Scratch::new();
    scratch.write("a.lis", text("prnsol.lis").replace("TIME=", "FREQ="));
    scratch.refused(&[&["assess", "a.lis", "-o", "a.csv"], &STEEL[..]].concat(), &["mode shape"]);
}

#[test]
fn other_results_are_refused_by_name() {
    let listing = text("prnsol.lis");
    let columns = "SX          SY          SZ          SXY         SYZ         SXZ";
    refused(listing.replace(columns, "S1 S2 S3 SINT SEQV"), &["principal", "PRNSOL,S,COMP"]);
    refused(format!("{PRINT}{}\n", &row(1, 1.0)[..69]), &["principal"]);
    refused(listing.replace(columns, "EPELX EPELY EPELZ EPELXY EPELYZ EPELXZ"), &["strains"]);
    refused(" PRINT U    NODAL SOLUTION PER NODE\n       1  1.0  0.0  0.0  1.0\n", &["displacements"]);
    refused(
        listing.replace("GLOBAL COORDINATES", "COORDINATE SYSTEM   11"),
        &["line 8", "local coordinate system", "RSYS,0"],
    );
}

#[test]
fn damage_is_refused_by_name() {
    let (nodal, elemental) = (text("prnsol.lis"), text("presol.lis"));
    refused(nodal.replacen("  100.00    ", "************", 1), &["line 11", "overflowed", "/FORMAT"]);
    refused(nodal.replacen("       3 ", "******** ", 1), &["line 12", "overflowed"]);
    refused(nodal.replacen("20.000", "2O.000", 1), &["line 11"]);
    refused(&nodal[..nodal.rfind(" MINIMUM").unwrap()], &["cut off", "footer"]);
    refused(&nodal[..nodal.rfind(" VALUE ").unwrap()], &["cut off", "footer"]);
    refused(
        nodal
            .lines()
            .filter(|line| !line.contains("  204.00") || line.contains("VALUE"))
            .collect::<Vec<_>>()
            .join("\n"),
        &["rows are missing"],
    );
    refused(
        elemental.lines().take(14).map(|line| format!("{line}\n")).collect::<String>(),
        &["cut off in element 10"],
    );
    refused(format!("{PRINT}{}{}", row(1, 1.0), &row(2, 123.0)[..75]), &["cut off"]);
}

#[test]
fn the_solvers_own_numbers_are_no_stresses() {
    let before = format!(" MODE FREQUENCY\n{}", row(1, 999.0));
    let listing = [&*before, PRINT, &row(1, 5.0), " EXIT POST1\n   2 warnings\n"].concat();
    assert_eq!(sites(&listing).0, ["a 1   5"]);
    refused(listing + &row(3, 5.0), &["line 6"]);
}
