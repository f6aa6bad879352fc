//! Support and temperature from node to node.

use super::slab::{BENT, BENT_JOB, CUTS, bent, hot_slab, node_at, slab, support_constant};
use super::{assert_near, words};
use crate::support::{Scratch, uniaxial};

const SUPPORT: &str = "--support fkm --length-unit mm";

#[test]
fn each_node_has_its_own_support_and_temperature() {
    let rows = bent(&hot_slab(), &format!("{SUPPORT} --temperature-field T"));
    for y in 1..=10 {
        let row = &rows[node_at(y)];
        let height = y as f64;
        let support = 1.0 + support_constant() / height.sqrt();
        let heat = 1.0 - 0.0014 * 20.0 * height;
        for (field, expected) in [
            ("stress_gradient", 1.0 / height),
            ("support", support),
            ("temperature", 100.0 + 20.0 * height),
            ("temperature_factor", heat),
            ("local_endurance_limit", 240.0 * support * heat),
            ("safety_factor", 240.0 * support * heat / (50.0 * height)),
        ] {
            assert_near(row.number(field), expected, 1e-12);
        }
    }
}

#[test]
fn heat_lowers_the_static_strength_and_the_life() {
    let line = "assess slab.vtk --max bent --ratio -1 --material 40Kh --temperature-field T --life";
    let row = &hot_slab().table(&words(line))[node_at(5)];
    assert_near(row.number("safety_static"), 650.0 * 0.86 / 250.0, 1e-12);
    assert_near(row.number("life"), 2e6 * (240.0 * 0.86 / 250.0_f64).powi(9), 1e-9);
}

#[test]
fn the_units_of_length_and_temperature_are_heeded() {
    let scratch = slab(0.001, |[_, y, _]| 373.15 + 20.0 * y);
    let rows = bent(&scratch, "--support fkm --length-unit m --temperature-field T --temperature-unit K");
    assert_near(rows[node_at(4)].number("stress_gradient"), 0.25, 1e-9);
    assert_near(rows[node_at(4)].number("temperature"), 180.0, 1e-9);

    let printed = scratch.ok(&words(&format!("assess {BENT} {SUPPORT}")));
    assert!(printed.contains("mm across") && printed.contains("100 per mm or more at"), "{printed}");
    scratch.refused(&words(&format!("assess {BENT} --support fkm")), &["--length-unit"]);
    scratch.refused(&words(&format!("assess {BENT} --temperature-field T")), &["ends at 500 °C", "node"]);
}

#[test]
fn a_node_without_a_temperature_has_no_factor_and_fails_a_requirement() {
    let scratch = slab(1.0, |point| if point == [3.0; 3] { f64::NAN } else { 20.0 });
    let rows = bent(&scratch, "--temperature-field T");
    let unknown: Vec<_> =
        (0..rows.len()).filter(|&node| rows[node].number("safety_factor").is_nan()).collect();
    assert_eq!(unknown, [node_at(3)]);
    let summary = scratch.json(&words(&format!("assess {BENT} --temperature-field T --require 0.1")));
    assert_eq!(summary["passed"], false);
    assert!(summary["warnings"].to_string().contains("no temperature at 1 node"));
}

#[test]
fn a_region_has_its_own_effects() {
    let scratch = hot_slab();
    let region =
        "[[region]]\nbox = { min = [-1, 7.5, -1], max = [7, 11, 7] }\nsupport = 'none'\ntemperature = 200\n";
    scratch.write(
        "job.toml",
        format!("{BENT_JOB}support = 'fkm'\ntemperature-field = 'T'\noutput = 'out.csv'\n{region}"),
    );
    scratch.ok(&["run", "job.toml"]);
    let rows = crate::support::rows(scratch.path("out.csv"));
    assert_near(rows[node_at(10)].number("safety_factor"), 240.0 * 0.86 / 500.0, 1e-12);
    assert!(rows[node_at(10)].number("stress_gradient").is_nan());
    let outside = 240.0 * (1.0 + support_constant() / 2.0) * 0.888 / 200.0;
    assert_near(rows[node_at(4)].number("safety_factor"), outside, 1e-12);

    scratch
        .write("job.toml", format!("{BENT_JOB}{region}temperature-unit = 'K'\n").replace("slab", "absent"));
    scratch.refused(&["run", "job.toml"], &["whole job"]);
}

#[test]
fn a_longer_cycle_has_the_least_factor_of_its_pairs_each_with_its_own_gradient() {
    let scratch = hot_slab();
    let fields = |cycle: &str| {
        let line = format!("assess slab.vtk --cycle {cycle} --material 40Kh --method birger {SUPPORT}");
        scratch.table(&words(&line))
    };
    let pairs = ["bent,pulled", "bent,skewed", "pulled,skewed"].map(fields);
    let mut governing = [0; 3];
    for (node, row) in fields("bent,pulled,skewed").iter().enumerate() {
        let factor = |pair: usize| pairs[pair][node].number("safety_factor");
        let mut order = [0, 1, 2];
        order.sort_by(|&a, &b| factor(a).total_cmp(&factor(b)));
        assert_near(row.number("safety_factor"), factor(order[0]), 1e-12);
        if factor(order[0]) < 0.999 * factor(order[1]) {
            governing[order[0]] += 1;
            assert_near(row.number("support"), pairs[order[0]][node].number("support"), 1e-12);
        }
    }
    assert!(governing.iter().all(|&nodes| nodes > 0), "{governing:?}");
}

/// With the mean held, the factor is in inverse proportion to the amplitude, whose gradient stays.
#[test]
fn the_load_that_would_meet_a_requirement_keeps_its_support() {
    let scratch = hot_slab();
    for required in [4.0, 4.5, 5.0, 7.0] {
        let summary = scratch.json(&words(&format!(
            "assess slab.vtk --max bent --min skewed --material 40Kh --method birger {SUPPORT} --overload mean --require {required}"
        )));
        let expected = summary["least_factor"].as_f64().unwrap() / required;
        let share = summary["would_meet"]["load_share"].as_f64().unwrap();
        assert!(share <= expected && share > expected - 0.002, "{share} for {expected}");
    }
}

#[test]
fn any_lanes_and_threads_give_the_same_bits() {
    let scratch = hot_slab();
    let layer = format!("--layer nitrided --layer-depth 1.5 --layer-hardness 600 {CUTS}");
    let line = format!(
        "assess slab.vtk --max bent --min skewed --material 40Kh {SUPPORT} {layer} --temperature-field T \
         --roughness 10 --survival 99 --overload mean --method birger,fkm,static -o out.csv"
    );
    let written = |lanes: &str, threads: &str| {
        let mut command = scratch.command(&words(&line));
        assert!(
            command
                .args(["--threads", threads])
                .env("BIRGER_LANES", lanes)
                .output()
                .unwrap()
                .status
                .success()
        );
        scratch.read("out.csv")
    };
    assert!(written("scalar", "1") == written("", "3"));
}

#[test]
fn the_summary_the_explanation_and_the_report_show_each_value_with_its_source() {
    let scratch = hot_slab();
    let settings = format!("{BENT} {SUPPORT} --temperature-field T");
    let summary = scratch.ok(&words(&format!("assess {settings} --report out.html")));
    assert!(summary.contains("first-order elements") && summary.contains("from 100 to 300 °C"), "{summary}");
    let explained = scratch.ok(&words(&format!("explain {settings} --all")));
    for text in [summary, explained, scratch.read("out.html")] {
        for shown in ["steepest fall", "G c (FKM)", "`T`, the highest over the cycle", "0.72", "× ns × KT"]
        {
            assert!(text.contains(shown), "`{shown}` is not in: {text}");
        }
    }
    let explained = scratch.json(&words(&format!("explain {settings} --node {}", node_at(4))));
    assert_near(explained["fields"]["support"].clone(), 1.0 + support_constant() / 2.0, 1e-12);
}

#[test]
fn without_a_mesh_the_gradient_must_be_given() {
    let scratch = Scratch::new();
    scratch.write("a.csv", uniaxial(&[("max", 1, 100.0), ("min", 1, -100.0)]));
    let line = "assess a.csv --material 40Kh --support fkm";
    scratch.refused(&words(line), &["--gradient"]);
    let rows = scratch.table(&words(&format!("{line} --gradient 1")));
    assert_near(rows[0].number("safety_factor"), 2.4 * (1.0 + support_constant()), 1e-12);
    assert_near(rows[0].number("stress_gradient"), 1.0, 0.0);
}
