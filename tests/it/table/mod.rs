//! Stress tables, as people save them.

mod lists;
mod programs;
mod states;
mod units;

use crate::support::{Row, STEEL, Scratch, assert_close, project, rows};

const HEADER: &str = "node,sx,sy,sz,sxy,syz,sxz";

fn fixture(name: &str) -> String {
    project(&format!("fixtures/formats/table/{name}"))
}

fn converted(text: &str, options: &[&str]) -> Vec<Row> {
    Scratch::new().write("in.csv", text).table(&[&["convert", "in.csv"], options].concat())
}

#[track_caller]
fn assert_refused(text: &str, words: &[&str]) {
    let words = [words, &["in.csv"]].concat();
    Scratch::new().write("in.csv", text).refused(&["convert", "in.csv", "-o", "out.csv"], &words);
}

#[test]
fn every_way_of_saving_gives_the_same_stresses() {
    let expected = rows(fixture("plain.csv"));
    for name in ["plain.csv", "spreadsheet.csv", "unicode.txt", "aligned.txt"] {
        let found = Scratch::new().table(&["convert", &fixture(name)]);
        assert_eq!(found.len(), expected.len(), "{name}");
        for (found, expected) in found.iter().zip(&expected) {
            assert_eq!(found.text("node"), expected.text("node"));
            found.tensor().into_iter().zip(expected.tensor()).for_each(|(a, b)| assert_close(a, b, 1e-9));
        }
    }
}

#[test]
fn columns_go_by_heading_not_by_position() {
    for text in [
        "S23,S13,S12,S33,S22,S11,Mises,Node Label\n5,6,4,3,2,1,99,7\n",
        ",node,E11,S1,sigma_x,sigma_y,sigma_z,tau_xy,tau_zy,tau_zx\n0,7,9,9,1,2,3,4,5,6\n",
        "id,sxx,sxy,sxz,syx,syy,syz,szx,szy,szz\n7,1,4,6,4,2,5,6,5,3\n",
        "\"node\",\"S:0\",\"S:1\",\"S:2\",\"S:3\",\"S:4\",\"S:5\"\n7,1,2,3,4,5,6\n",
        "# node,sx,sy,sz,sxy,syz,sxz\n7.0e+00 1 2 3 4 5 6\n",
        "| node | sx | sy | sz | sxy | syz | sxz |\n|--|--|--|--|--|--|--|\n| 7 | 1 | 2 | 3 | 4 | 5 | 6 |\n",
        "sep=;\nnode;sx;sy;sz;sxy;syz;sxz;note\n-;-;-;-;-;-;-;\n;;;;;;;aside\n# checked\n7;1;2;3;4;5;6\nnode;sx;sy;sz;sxy;syz;sxz;note\n",
        "node,sx [MPa],sy [GPa],sz [kPa],sxy [N/mm2],syz [MPa],sxz [MPa]\n7,1,0.002,3000,4,5,6\n",
    ] {
        let [row] = &converted(text, &[])[..] else { panic!("{text}") };
        assert_eq!((row.text("node"), row.tensor()), ("7", [1.0, 2.0, 3.0, 4.0, 5.0, 6.0]), "{text}");
    }
}

#[test]
fn a_stated_unit_is_never_lost() {
    for header in [
        "node,sx (max),sy (max),sxy (max)\n,GPa,GPa,GPa",
        "node,Normal Stress (X),Normal Stress (Y),Shear Stress (XY)\n,GPa,GPa,GPa",
        "node,S11 (Avg: 75%),S22 (Avg: 75%),S12 (Avg: 75%)\n,GPa,GPa,GPa",
        "node,S11 (Avg: 75%) [GPa],S22 [GPa] (Avg: 75%),S12 [GPa]",
        "node,sx [GPa] max,sy [GPa] (max),sxy (max) [GPa]",
        "node,sx [GPa],sy,sxy\n# checked\n,kN/mm2,GPa,GPa",
        "node,sx,sy,sxy\n# units,GPa,GPa,GPa",
    ] {
        let found = converted(&format!("{header}\n7,1,2,3\n"), &[]);
        assert_eq!(found[0].tensor(), [1e3, 2e3, 0.0, 3e3, 0.0, 0.0], "{header}");
    }
    assert_refused("node,sx [MPa],sy,sxy\n,ksi,ksi,ksi\n7,1,2,3\n", &["`MPa or ksi`"]);
    assert_refused("node,sx (max),sy (max),sxy (max)\n,[tsi],[tsi],[tsi]\n7,1,2,3\n", &["`tsi`"]);
}

#[test]
fn a_comment_below_the_header_changes_nothing() {
    for text in
        ["node,sx,sy,sxy\n# from run B\n7,1,2,3\n", "node sx sy sxy\n# measured in the lab\n7 1 2 3\n"]
    {
        assert_eq!(converted(text, &[])[0].tensor(), [1.0, 2.0, 0.0, 3.0, 0.0, 0.0], "{text}");
    }
}

#[test]
fn numbered_components_take_the_given_order() {
    let text = "node,S_0,S_1,S_2,S_3,S_4,S_5\n7,1,2,3,4,6,5\n";
    let found = converted(text, &["--components", "xx,yy,zz,xy,xz,yz"]);
    assert_eq!(found[0].tensor(), [1.0, 2.0, 3.0, 4.0, 5.0, 6.0]);
}

#[test]
fn two_loads_side_by_side_in_two_dimensions() {
    let scratch = Scratch::new();
    let found = scratch.table(&["convert", &fixture("side-by-side.csv")]);
    assert_eq!((found[0].text("case"), found[0].tensor()), ("max", [100.0, 50.0, 0.0, 25.0, 0.0, 0.0]));
    assert_eq!((found[3].text("case"), found[3].tensor()), ("min", [-10.0, -20.0, 0.0, -30.0, 0.0, 0.0]));
    assert_eq!(["x", "y", "z"].map(|axis| found[2].number(axis)), [0.0, 2.5, 0.0]);

    let input = fixture("side-by-side.csv");
    let assess = [&["assess", &input], &STEEL[..]].concat();
    assert_close(scratch.table(&assess)[1].number("safety_birger"), 300.0 / (40.0 + 0.2 * 40.0), 1e-9);
    assert!(scratch.ok(&[&assess[..], &["-o", "cloud.vtu"]].concat()).contains("two-dimensional"));
}

#[test]
fn what_convert_writes_reads_back_unchanged() {
    let scratch = Scratch::new();
    scratch.ok(&["convert", &fixture("sites.csv"), "-o", "again.csv"]);
    assert_eq!(rows(scratch.path("again.csv")), rows(fixture("sites.csv")));
    scratch.ok(&["convert", "again.csv", "--case", "=1+1", "-o", "one.csv"]);
}

#[test]
fn a_value_that_is_absent_is_never_zero() {
    let found =
        converted(&format!("{HEADER}\n1,1,2,3,4,5,6\n2,,,,,,\n3,NaN,0,0,0,0,0\n4,#N/A,0,0,0,0,0\n"), &[]);
    let with_stress = found.iter().filter(|row| row.number("sx").is_finite());
    assert_eq!(with_stress.map(|row| row.text("node")).collect::<Vec<_>>(), ["1"]);
}

#[test]
fn a_table_of_many_pieces_keeps_every_row() {
    let row = |index: usize| format!("{},{},{index}.25,0,0,0,0,-1.5e-3\n", index % 2, index / 2);
    let text = format!("case,{HEADER}\n{}", (0..80_000).map(row).collect::<String>());
    let found = converted(&text, &["--case", "1"]);
    assert!(
        found.iter().map(|row| row.number("sx")).eq((1..80_000).step_by(2).map(|index| index as f64 + 0.25))
    );
    assert_refused(&format!("{text}0,3,0,0,0,0,0,0\n"), &["line 80002", "node 3 is repeated", "line 8."]);
}

#[test]
fn faulty_rows_are_refused_by_place() {
    for (body, words) in [
        ("1,1,2,3,4,5,6\n1,1,2,3,4,5,6\n", &["line 3", "node 1 is repeated"][..]),
        ("1,1,2,3,4,5,6\n2,1,2,3", &["line 3", "cut off"]),
        ("1,1,2,3,4,5,6\n2,1,2,3,4,5,", &["line 3", "`sxz`", "cut off"]),
        ("1,1.0E+02,1.0E+02,1.0E+02,1.0E+02,1.0E+02,1.0", &["line 2", "cut off"]),
        ("1,1,2,x,4,5,6\n", &["line 2", "`sz`", "not a number"]),
        ("1,1,2,,4,5,6\n", &["line 2", "`sz`", "empty"]),
        ("1,1,5,2,3,4,5,6\n", &["line 2", "8 cells", "decimal commas"]),
        ("1.5,1,2,3,4,5,6\n", &["line 2", "not a node number"]),
        ("1,1.5,2,3,4,5,6\n1.234,1,2,3,4,5,6\n", &["line 3", "not a node number"]),
        ("#REF!,1,2,3,4,5,6\n", &["line 2", "not a node number"]),
        (",1,2,3,4,5,6\n", &["line 2", "no node number"]),
        ("1,1,2,3,4,5,6\nLoad 2\n2,1,2,3,4,5,6\n", &["line 3", "`Load 2`"]),
        ("", &["no rows"]),
    ] {
        assert_refused(&format!("{HEADER}\n{body}"), words);
    }
    assert_refused("node\tsx\tsy\tsxy\n1\t1,234\t0\t0\n", &["line 2", "`1,234`", "decimals or thousands"]);
    assert_refused("case,node,sx,sy,sxy\na,1,1,2,3\na,2,1,2,3\nTotal,3,2,4,6\n", &["line 4", "`Total`"]);
    assert_refused("node,sx,sy,sxy,syx\n1,1,2,3,-3\n", &["line 2", "not symmetric"]);
    assert_refused("case,node,sx,sy,sxy\na,1,1,2,3\n,2,1,2,3\n", &["line 3", "no load case"]);
    assert_refused("case,node,sx,sy,sxy\nmax,1,1,2,3\nmi", &["line 3", "cut off"]);
}

#[test]
fn unclear_headers_are_refused() {
    for (header, words) in [
        ("node,sx,sy,sz,sxy,syz,other", &["line 1", "lack sxz"][..]),
        ("node,sx,sy,sz,a,b,c", &["lack sxy, syz, sxz"]),
        ("node,sx,sy,sz,sxy,syz,SXX", &["`sx` and `SXX`"]),
        ("node,S1,S2,S3,SINT,SEQV,T", &["principal"]),
        ("node,exx,eyy,ezz,exy,eyz,exz", &["Strains"]),
        ("element,sx,sy,sz,sxy,syz,sxz", &["no column numbers the nodes"]),
        ("node,sx [Pa],sy,sz,sxy,syz,sxz", &["`sy` has no unit"]),
        ("node,sx [mm/mm],sy,sz,sxy,syz,sxz", &["`mm/mm`", "no known unit"]),
        ("node,max_sx,max_sy,max_sxy,min_sx,min_sy,other", &["`min_sx`", "lack"]),
        ("0,1,2,3,4,5,6", &["no header"]),
    ] {
        assert_refused(&format!("{header}\n1,1,2,3,4,5,6\n"), words);
    }
    assert_refused("node,mises\n1,20\n", &["equivalent stresses"]);
}

#[test]
fn doubts_are_told() {
    for (text, words) in [
        ("Stresses in ksi\nnode,sx,sy,sxy\n1,1,2,3\n", "mentions ksi"),
        ("node sx sy sxy\n# stresses in ksi\n1 1 2 3\n", "mentions ksi"),
        ("node,sx,sy,sxy\n1,1,2,3\nAll stresses in ksi\n", "mentions ksi"),
        ("node,sx,sy,sxy,unit\n1,1,2,3,ksi\n", "mentions ksi"),
        ("node,sx,sy,sxy\n1,1,2,3", "line 2 is whole"),
        ("node,x,y,z,sx,sy,sxy\n1,0,0,0,1,2,3\n2,1,1,1,1,2,3\n", "no column is lost"),
    ] {
        assert!(Scratch::new().write("in.csv", text).ok(&["inspect", "in.csv"]).contains(words), "{text}");
    }
}
