//! Choosing and combining load cases. With σw 300 and ψσ 0.2, n = 300 / (σa + 0.2 σm).

use super::*;

fn three_cases() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("a.csv", uniaxial(&[("pull", 1, 200.0), ("push", 1, -100.0), ("bolt", 1, 100.0)]));
    scratch
}

#[track_caller]
fn assert_birger(scratch: &Scratch, args: &[&str], amplitude: f64, mean: f64) {
    assert_column(&scratch.table(&assess(args)), "safety_birger", &[300.0 / (amplitude + 0.2 * mean)]);
}

#[test]
fn two_cases_a_ratio_and_a_residual() {
    let scratch = three_cases();
    assert_birger(&scratch, &["a.csv", "--max", "pull", "--min", "push"], 150.0, 50.0);
    assert_birger(&scratch, &["a.csv", "--max", "pull", "--ratio", "-1"], 200.0, 0.0);
    assert_birger(&scratch, &["a.csv", "--max", "a:pull", "--ratio", "0"], 100.0, 100.0);
    assert_birger(&scratch, &["a.csv", "--residual", "bolt"], 150.0, 150.0);
    // The ratio acts on the load alone.
    assert_birger(&scratch, &["a.csv", "--max", "pull", "--ratio", "-1", "--residual", "bolt"], 200.0, 100.0);
}

#[test]
fn an_unclear_or_impossible_choice_is_refused() {
    let scratch = three_cases();
    for (args, words) in [
        (&[][..], &["a.csv", "`pull`, `push`, `bolt`", "--max"][..]),
        (&["--ratio", "0"], &["3 load cases", "--max"]),
        (&["--max", "pul", "--min", "push"], &["no load case `pul`", "Did you mean `pull`?"]),
        (&["--max", "pull", "--min", "pull"], &["same case"]),
        (&["--max", "pull", "--min", "push", "--ratio", "0"], &["`--min` and `--ratio`"]),
        (&["--max", "pull", "--ratio", "nan"], &["--ratio", "finite"]),
        (&["--cycle", "pull"], &["1 state"]),
        (&["--cycle", "pull,pull"], &["1 state"]),
        (&["--cycle", "all", "--max", "pull"], &["`--max` and `--cycle`"]),
        (&["--cycle", "all", "--method", "mises-range"], &["comparison only"]),
        (&["--cycle", "all", "--require", "200"], &["--cap"]),
        (&["--cycle", "all", "--slope", "5"], &["--life"]),
        (&["--cycle", "all", "--threads", "0"], &["--threads"]),
    ] {
        scratch.refused(&assess(&[&["a.csv", "-o", "out.csv"], args].concat()), words);
    }
    scratch
        .write("one.csv", uniaxial(&[("pull", 1, 200.0)]))
        .refused(&assess(&["one.csv"]), &["1 load case", "--ratio"]);
    scratch.refused(&assess(&["one.csv", "./one.csv"]), &["given twice"]);
}

#[test]
fn the_first_case_is_the_maximum_unless_the_names_say_otherwise() {
    let scratch = Scratch::new();
    for (names, maximum) in
        [(["b", "a"], "b"), (["aluminium_min", "aluminium_max"], "aluminium_max"), (["Smax", "Smin"], "Smax")]
    {
        scratch.write("a.csv", uniaxial(&[(names[0], 1, 10.0), (names[1], 1, 200.0)]));
        assert_eq!(scratch.json(&assess(&["a.csv"]))["load"]["states"][0], maximum);
    }
    scratch.write("min/s.csv", uniaxial(&[("S", 1, 1.0)])).write("max/s.csv", uniaxial(&[("S", 1, 2.0)]));
    assert_eq!(scratch.json(&assess(&["min/s.csv", "max/s.csv"]))["load"]["states"][0], "max/s.csv:S");
}

#[test]
fn loads_the_wrong_way_round_are_pointed_out() {
    let scratch = three_cases();
    let warns = |max, min| {
        scratch
            .ok(&assess(&["a.csv", "--max", max, "--min", min, "--steady-stress", "max-load"]))
            .contains("wrong way round")
    };
    assert_eq!([warns("pull", "push"), warns("push", "pull")], [false, true]);
}

#[test]
fn a_preload_that_counts_twice_is_pointed_out() {
    let scratch = three_cases();
    let warns = |min| {
        scratch.ok(&assess(&["a.csv", "--max", "pull", "--min", min, "--residual", "bolt"])).contains("twice")
    };
    assert_eq!([warns("push"), warns("bolt")], [false, true]);
}

#[test]
fn files_are_joined_by_node_number_and_must_list_the_same_nodes() {
    let scratch = Scratch::new();
    scratch.write("a.csv", uniaxial(&[("a", 7, 100.0), ("a", 3, 200.0)]));
    scratch.write("b.csv", uniaxial(&[("b", 3, -200.0), ("b", 7, -100.0)]));
    assert_column(&scratch.table(&assess(&["a.csv", "b.csv"])), "safety_factor", &[3.0, 1.5]);
    scratch.write("b.csv", uniaxial(&[("b", 3, -200.0)]));
    scratch.refused(&assess(&["a.csv", "b.csv"]), &["b.csv: it lacks node 7", "different meshes"]);
}

#[test]
fn unlabelled_pascals_are_refused_and_labelled_ones_scaled() {
    let scratch = Scratch::new();
    scratch.write("a.csv", uniaxial(&[("a", 1, 1e8), ("a", 2, 2e8)]));
    scratch
        .refused(&assess(&["a.csv", "--ratio", "-1", "-o", "b.csv"]), &["a.csv", "pascals", "--stress-unit"]);
    assert_column(
        &scratch.table(&assess(&["a.csv", "--ratio", "-1", "--stress-unit", "Pa"])),
        "safety_factor",
        &[3.0, 1.5],
    );
    scratch.write("a.csv", uniaxial(&[("a", 1, 10.0)]));
    assert_column(
        &scratch.table(&assess(&["a.csv", "--ratio", "-1", "--stress-unit", "ksi"])),
        "amplitude_intensity",
        &[68.947_572_93],
    );
}

#[test]
fn a_node_takes_its_worst_site_and_sites_are_never_mixed() {
    let scratch = Scratch::new();
    let rows = [
        "a,1,1,,100",
        "a,1,2,,-150",
        "b,1,2,,150",
        "b,1,1,,100",
        "a,2,1,top,60",
        "a,2,1,bottom,-200",
        "b,2,1,top,-60",
        "b,2,1,bottom,200",
    ];
    scratch.write(
        "a.csv",
        format!(
            "case,node,region,face,sx,sy,sz,sxy,syz,sxz\n{}",
            rows.map(|row| format!("{row},0,0,0,0,0\n")).concat()
        ),
    );
    assert_column(&scratch.table(&assess(&["a.csv"])), "amplitude_intensity", &[150.0, 200.0]);
}
