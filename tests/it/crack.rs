//! `birger calc crack`.

use std::f64::consts::PI;

use crate::calc::{arguments, assert_within, figure};
use crate::support::{Scratch, assert_close, project, rows};

const CONSTANTS: &str =
    "--initiation-cycles 1e6 --threshold-stress 400 --reference-stress 300 --initiation-exponent 2";

/// With this roughness χ is 2.11, and a crack starts 0.04 mm long.
fn crack(rest: &str) -> String {
    format!("crack --rz 20 {CONSTANTS} {rest}")
}

fn initiation(range: f64) -> f64 {
    1e6 * (300.0 / (2.11 * range - 400.0)).powi(2)
}

#[test]
fn the_roughness_table() {
    for row in rows(project("fixtures/reference/roughness.csv")) {
        for roughness in
            [format!("--rz {}", row.text("rz_um")), format!("--ra {}", row.number("rz_um") / 5.0)]
        {
            let line = format!("crack --range 300 {roughness} {CONSTANTS}");
            assert_close(figure(&Scratch::new(), &line, "concentration"), row.number("chi"), 0.01);
        }
    }
}

#[test]
fn initiation_under_a_range_a_block_and_a_density() {
    let scratch = Scratch::new();
    scratch
        .write("block.csv", "count,range\n10,400\n90,300\n900,100\n")
        .write("density.csv", "100,7\n400,7\n");
    assert_within(figure(&scratch, &crack("--range 300"), "life"), initiation(300.0), 1e-12);
    assert_eq!(figure(&scratch, &crack("--range 189"), "life"), 1e20);
    let blocks = 1.0 / (10.0 / initiation(400.0) + 90.0 / initiation(300.0));
    assert_within(figure(&scratch, &crack("--block block.csv"), "blocks"), blocks, 1e-12);
    assert_within(
        figure(&scratch, &crack("--block block.csv --frequency 10"), "hours"),
        blocks / 36.0,
        1e-12,
    );
    let mean_square = 444_f64.powi(3) / (3.0 * 2.11 * 300.0);
    assert_within(figure(&scratch, &crack("--density density.csv"), "life"), 1e6 * 9e4 / mean_square, 1e-6);
}

#[test]
fn growth_follows_the_closed_form_of_paris_law() {
    let scale = |exponent: i32| 1e-11 * (1.12 * 300.0 * PI.sqrt()).powi(exponent);
    let critical = |range: f64| (range / (1.12 * 300.0)).powi(2) / PI;
    let cubic = |end: f64| 2.0 * (40e-6_f64.powf(-0.5) - end.powf(-0.5)) / scale(3);
    for (rest, expected) in [
        ("3 --final-length 5", cubic(5e-3)),
        ("3 --toughness 60", cubic(critical(60.0))),
        ("3 --toughness 60 --stress-ratio 0.5 --final-length 5", cubic(critical(30.0))),
        ("2 --final-length 5", 125_f64.ln() / scale(2)),
        ("4 --final-length 5", (1.0 / 40e-6 - 1.0 / 5e-3) / scale(4)),
        ("3 --toughness 1", 0.0),
    ] {
        let line = crack(&format!("--range 300 --paris-coefficient 1e-11 --paris-exponent {rest}"));
        assert_within(figure(&Scratch::new(), &line, "growth"), expected, 1e-10);
        assert_within(figure(&Scratch::new(), &line, "life"), initiation(300.0) + expected, 1e-10);
    }
}

#[test]
fn a_log_normal_constant_gives_a_log_normal_life() {
    let (scratch, line) = (Scratch::new(), crack("--range 300 --initiation-scatter 0.5 --trials 40000"));
    let (median, spread) = (initiation(300.0), 1.25_f64.ln().sqrt());
    let trials = scratch.json(&arguments(&line))["trials"].clone();
    assert_within(trials["mean"].as_f64().unwrap(), median * 1.25_f64.sqrt(), 0.01);
    assert_within(trials["standard_deviation"].as_f64().unwrap(), 0.5 * median * 1.25_f64.sqrt(), 0.03);
    for (probability, deviate) in [(0.99, -2.3263), (0.5, 0.0), (0.1, 1.2816)] {
        let point =
            trials["survival"].as_array().unwrap().iter().find(|point| point["probability"] == probability);
        assert_within(point.unwrap()["cycles"].as_f64().unwrap(), median * (spread * deviate).exp(), 0.025);
    }
}

#[test]
fn the_order_of_levels_and_the_threshold_scatter_life() {
    let scratch = Scratch::new();
    // The harmless level comes first in half of the trials.
    scratch.write("block.csv", "300,1e7\n100,1e6\n");
    assert_within(
        figure(&scratch, &crack("--block block.csv --trials 4000"), "trials/mean"),
        initiation(300.0) + 5e5,
        0.02,
    );
    // χ Δσ is the median threshold, so half of the trials never fail.
    assert_within(
        figure(&scratch, &crack("--range 189.5735 --threshold-scatter 0.1"), "trials/survivors"),
        5000.0,
        0.04,
    );
}

#[test]
fn trials_depend_on_the_seed_and_not_on_the_threads() {
    let scratch = Scratch::new();
    let run = |threads: &str, seed: &str| {
        let line = crack(&format!("--range 300 --roughness-scatter 0.1 --json - --seed {seed}"));
        let mut command = assert_cmd::Command::from_std(scratch.command(&[]));
        let output = command.args(arguments(&line)).env("RAYON_NUM_THREADS", threads).unwrap();
        serde_json::from_slice::<serde_json::Value>(&output.stdout).unwrap()["trials"]["mean"]
            .as_f64()
            .unwrap()
    };
    assert_eq!(run("1", "5"), run("3", "5"));
    assert_ne!(run("1", "5"), run("1", "6"));
}

#[test]
fn missing_and_impossible_input_is_refused() {
    let scratch = Scratch::new();
    scratch.write("negative.csv", "range,count\n300,5\n200,-1\n").write("gap.csv", "range,count\n300,\n");
    scratch.write("half.csv", "amplitude,count\n150,5\n").write("unsorted.csv", "300,1\n200,1\n");
    scratch.write("symbol.csv", "σa [MPa],count\n150,5\n").write("short.csv", "count,stress amp\n5,150\n");
    let paris = "--range 300 --paris-coefficient 1e-11 --paris-exponent 3";
    for (line, words) in [
        (
            "crack --range 300 --rz 20 --initiation-cycles 1e6".into(),
            "`--threshold-stress`, `--reference-stress`",
        ),
        (format!("crack --range 300 {CONSTANTS}"), "--rz or --ra"),
        (crack(""), "--range"),
        (crack("--range -300"), "positive"),
        (crack("--range 300 --ra 4"), "both"),
        (crack("--range 300 --toughness 60"), "`--paris-coefficient`"),
        (crack("--range 300 --paris-coefficient -1e-11"), "positive"),
        (crack("--range 300 --seed 4"), "no effect"),
        (crack("--range 300 --trials 99999999999"), "from 2"),
        (crack(paris), "nothing ends"),
        (crack(&format!("{paris} --final-length 0.005")), "initial 0.04 mm"),
        (crack(&format!("{paris} --toughness 60 --stress-ratio 1")), "below 1"),
        (crack("--block negative.csv"), "negative.csv: line 3: the count is -1"),
        (crack("--block gap.csv"), "gap.csv: line 2, column `count`"),
        (crack("--block half.csv"), "twice as large"),
        (crack("--block symbol.csv"), "twice as large"),
        (crack("--block short.csv"), "twice as large"),
        (crack("--density unsorted.csv"), "line 2"),
    ] {
        scratch.refused(&arguments(&line), &[words]);
    }
}

#[test]
fn half_a_range_or_a_peak_is_not_taken_for_the_range() {
    for (heading, cause) in
        [("Δσ/2", "an amplitude"), ("half range", "an amplitude"), ("max stress", "no range")]
    {
        let scratch = Scratch::new();
        scratch.write("b.csv", format!("{heading},count\n300,10\n"));
        scratch.refused(&arguments(&crack("--block b.csv")), &[cause]);
    }
}
