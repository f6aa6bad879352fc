//! `--screen`, against the same job without it.

use std::fmt::Write;

use crate::support::{Row, Scratch, project, uniaxial};

const METAL: &str = "endurance-limit = 300\nshear-endurance-limit = 180\nmean-sensitivity = 0.2\n\
                     yield-strength = 600\ntensile-strength = 800\n";

fn arguments(line: &str) -> Vec<&str> {
    line.split_whitespace().collect()
}

/// Four cases at 24 nodes, whose stresses fall by a fifth from each to the next; and a table of six states.
fn model() -> Scratch {
    let mut text = String::from("case,node,sx,sy,sz,sxy,syz,sxz\n");
    for (case, node) in (0..4).flat_map(|case| (1..=24).map(move |node| (case, node))) {
        let stress =
            |at: i32| 100.0 * 0.8_f64.powi(node) * f64::from((case * 31 + node * 7 + at).pow(2)).sin();
        let row = [0, 1, 2, 3, 4, 5].map(|at| stress(at).to_string()).join(",");
        writeln!(text, "{},{node},{row}", ["a", "b", "c", "held"][case as usize]).unwrap();
    }
    let scratch = Scratch::new();
    scratch.write("s.csv", text).write("loads.csv", "a,b,c\n1,0,0\n2,1,0\n0,1,1\n-1,0,1\n-1,-1,0\n0,-1,-1\n");
    scratch
}

/// Runs a job with and without a screen at 3, compares all fields, and gives the number of screened nodes.
#[track_caller]
fn screened(scratch: &Scratch, job: &str) -> usize {
    let run = |more: &str| {
        scratch.write("job.toml", format!("version = 1\noutput = 'out.csv'\njson = 'out.json'\n{more}{job}"));
        assert_ne!(scratch.run(&["run", "job.toml"]).status.code(), Some(2), "{job}");
        let summary: serde_json::Value = serde_json::from_str(&scratch.read("out.json")).unwrap();
        (crate::support::rows(scratch.path("out.csv")), summary)
    };
    let (full, of_full) = run("");
    let (quick, of_quick) = run("screen = 3\n");
    let is_skipped = |row: &Row| row.text("governing").is_empty() && !row.number("safety_factor").is_nan();
    for (full, quick) in full.iter().zip(&quick) {
        if !is_skipped(quick) {
            assert_eq!(full, quick, "{job}");
            continue;
        }
        for column in full.0.keys().filter(|&column| !["x", "y", "z"].contains(&&**column)) {
            match &**column {
                "node" | "life" | "damage" | "repeats_to_failure" | "life_flag" | "job_region" => {
                    assert_eq!(full.text(column), quick.text(column), "{job}");
                }
                "utilisation" => assert_eq!(quick.number(column), 1.0 / 3.0),
                name if name.starts_with("safety_") && !full.number(name).is_nan() => {
                    assert!(quick.number(name) == 3.0 && full.number(name) >= 3.0, "{name}: {job}");
                }
                name if name.starts_with("safety_") => {}
                name => assert!(quick.number(name).is_nan(), "{name}: {job}"),
            }
        }
    }
    let count = quick.iter().filter(|row| is_skipped(row)).count();
    assert_eq!(of_quick["nodes"]["screened"], count);
    for pointer in ["/passed", "/nodes/assessed", "/nodes/below_one", "/nodes/below_required"] {
        assert_eq!(of_full.pointer(pointer), of_quick.pointer(pointer), "{pointer}: {job}");
    }
    let spots = of_quick["hot_spots"].as_array().unwrap();
    assert!(count == 0 || spots.iter().all(|spot| spot["safety_factor"].as_f64() < Some(3.0)));
    count
}

fn job(settings: &str, tables: &str) -> String {
    format!("files = 's.csv'\n{METAL}{settings}\n[superposition]\ntable = 'loads.csv'\n{tables}\n")
}

#[test]
fn a_node_has_the_results_of_a_full_run_or_lies_above_the_screen() {
    let scratch = model();
    for settings in
        ["require = 1.5\nrequire-static = 2", "residual = 'held'\noverload = 'preload'", "overload = 'mean'"]
    {
        let count = screened(&scratch, &job(settings, ""));
        assert!((12..24).contains(&count), "{settings}: {count}");
    }
}

#[test]
fn under_a_limit_curve_and_with_two_states() {
    let scratch = model();
    let curved = job("limit-curve = 'gerber'", "").replace("mean-sensitivity = 0.2\n", "");
    assert!((12..24).contains(&screened(&scratch, &curved)));
    assert!(
        (12..24).contains(&screened(&scratch, &format!("files = 's.csv'\n{METAL}max = 'a'\nmin = 'b'\n")))
    );
}

#[test]
fn the_bound_holds_for_every_block() {
    let scratch = model();
    let own = screened(&scratch, &job("life = true", ""));
    let with_block = screened(&scratch, &job("life = true", "[[block]]\nscale = 8\ncount = 1000"));
    assert!(0 < with_block && with_block + 5 < own, "{with_block} {own}");
}

#[test]
fn with_support_and_a_hardened_layer() {
    let file = project("fixtures/reference/strength/meshes/hole_hex8_2.frd");
    let scratch = Scratch::new();
    let base = format!(
        "files = '{file}'\nratio = 0.1\nclass = 'alloy-steel'\nlength-unit = 'mm'\nsupport = 'fkm'\n"
    );
    for more in ["", "layer = 'induction-hardened'\nlayer-depth = 1\nlayer-hardness = 600\n"] {
        assert!(screened(&scratch, &format!("{base}tensile-strength = 1000\n{more}")) > 0);
    }
}

#[test]
fn nothing_is_screened_without_a_proof() {
    let scratch = model();
    for (settings, reason) in [
        ("life = true\nsecond-slope = 17", "with a second slope every node takes damage"),
        ("method = ['birger', 'caim']", "no bound is proven for caim"),
    ] {
        scratch.write("job.toml", format!("version = 1\nscreen = 3\n{}", job(settings, "")));
        let printed = scratch.ok(&["run", "job.toml"]).split_whitespace().collect::<Vec<_>>().join(" ");
        assert!(printed.contains(&format!("Nothing is screened, since {reason}.")), "{printed}");
        assert!(!printed.contains("screened at"));
    }
}

#[test]
fn a_screen_below_a_requirement_is_refused() {
    let scratch = model();
    let refused = |more: &str, words| {
        scratch
            .refused(&arguments(&format!("assess s.csv --max a --min b --material 40Kh {more}")), &[words]);
    };
    refused("--screen 1", "above 1");
    refused("--screen 2 --require 2.5", "below a required factor (2.5)");
    refused("--screen 2 --require-static 2.5", "below a required factor (2.5)");
    for key in ["require", "require-static"] {
        let region = format!("[[region]]\nname = 'pin'\nnodes = [1]\n{key} = 4");
        scratch.write("job.toml", format!("version = 1\nscreen = 3\n{}", job("", &region)));
        scratch.refused(&["run", "job.toml"], &["below a required factor (4)"]);
    }
}

#[test]
fn a_part_that_is_all_screened_says_so_and_a_missing_stress_still_fails() {
    let scratch = Scratch::new();
    let rows = [("a", 1, 10.0), ("b", 1, 0.0), ("a", 2, 5.0), ("b", 2, f64::NAN)];
    scratch.write("s.csv", uniaxial(&rows));
    let output =
        scratch.run(&arguments("assess s.csv --material 40Kh --screen 3 --require 3 --report r.html"));
    let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    assert_eq!(output.status.code(), Some(1), "{printed}");
    for words in ["Least safety factor 3.000 or more", "1 screened at 3", "Every node is screened"] {
        assert!(printed.contains(words), "{printed}");
    }
    assert!(scratch.read("r.html").contains("at which nodes are screened"));
}

#[test]
fn a_screened_node_is_no_hot_spot_of_a_history() {
    let scratch = Scratch::new();
    scratch
        .write("s.csv", uniaxial(&[("a", 1, 10.0), ("a", 2, 600.0)]))
        .write("t.csv", "a\n1\n-1\n0.5\n-0.2\n");
    scratch.write(
        "j.toml",
        "version = 1\nfiles = 's.csv'\nmaterial = '40Kh'\nscreen = 3\n[history]\ntable = 't.csv'\n",
    );
    let summary = &scratch.json(&["run", "j.toml"])[0]["summary"];
    assert_eq!([&summary["nodes"]["screened"], &summary["hot_spots"][0]["node"]], [1, 2]);
    assert_eq!(summary["hot_spots"].as_array().unwrap().len(), 1);
}
