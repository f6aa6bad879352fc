//! Cycles of many states, superposition, life and damage.

use super::*;

const UNIT_CASES: [(&str, [f64; 6]); 3] = [
    ("gas", [80.0, -20.0, 10.0, 30.0, 0.0, -15.0]),
    ("inertia", [-10.0, 40.0, 0.0, 60.0, 25.0, 5.0]),
    ("bolt", [50.0, 0.0, -30.0, 0.0, 10.0, 0.0]),
];

fn tensors(cases: impl IntoIterator<Item = (String, [f64; 6])>) -> String {
    let row = |(name, tensor): (String, [f64; 6])| {
        format!("{name},1,{}\n", tensor.map(|value| value.to_string()).join(","))
    };
    format!("case,node,sx,sy,sz,sxy,syz,sxz\n{}", cases.into_iter().map(row).collect::<String>())
}

fn with_unit_cases() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("unit.csv", tensors(UNIT_CASES.map(|(name, tensor)| (name.into(), tensor))));
    scratch
}

#[track_caller]
fn assert_same_factors(found: &Row, expected: &Row) {
    for column in expected.0.keys().filter(|column| column.starts_with("safety")) {
        assert_close(found.number(column), expected.number(column), 1e-12);
    }
}

#[test]
fn two_states_are_max_and_min_and_order_and_repeats_do_not_matter() {
    let scratch = with_unit_cases();
    assert_eq!(
        scratch.table(&assess(&["unit.csv", "--cycle", "gas,bolt"])),
        scratch.table(&assess(&["unit.csv", "--max", "gas", "--min", "bolt"]))
    );
    let all = scratch.table(&assess(&["unit.csv", "--cycle", "all"]));
    assert!(all[0].0.contains_key("safety_papadopoulos"));
    assert_same_factors(
        &scratch.table(&assess(&["unit.csv", "--cycle", "bolt,gas,inertia,gas,bolt"]))[0],
        &all[0],
    );
}

#[test]
fn the_fields_name_the_governing_states() {
    let scratch = Scratch::new();
    scratch.write(
        "a.csv",
        uniaxial(&[("idle", 1, 10.0), ("fire", 1, 150.0), ("coast", 1, 0.0), ("=1+1", 1, -150.0)]),
    );
    let row = &scratch.table(&assess(&["a.csv", "--cycle", "all"]))[0];
    assert_eq!([row.text("governing_state_1"), row.text("governing_state_2")], ["fire", "'=1+1"]);
    assert_close(row.number("safety_factor"), 2.0, 1e-9);
    assert_close(row.number("nonproportionality"), 0.0, 1e-6);
}

#[test]
fn superposition_equals_the_states_given_one_by_one() {
    let scratch = with_unit_cases();
    let weights: Vec<_> =
        (0..12).map(|step| (30 * step, [f64::from(step % 5) / 2.0, f64::from(step - 6) / 4.0])).collect();
    let rows = weights
        .iter()
        .map(|(angle, [gas, inertia])| format!("{angle};{inertia};{gas};measured\n").replace('.', ","));
    scratch.write(
        "loads.csv",
        format!("Engine 4\nAngle [deg];inertia;gas;Remarks\n{}", rows.collect::<String>()),
    );
    let [gas, inertia, bolt] = UNIT_CASES.map(|case| case.1);
    let state = |&(angle, [a, b]): &(i32, [f64; 2])| {
        (format!("Angle {angle}"), std::array::from_fn(|i| a * gas[i] + b * inertia[i] + bolt[i]))
    };
    scratch.write("states.csv", tensors(weights.iter().map(state)));

    let expected = scratch.table(&assess(&["states.csv", "--cycle", "all"]));
    assert_eq!(
        job_table(&scratch, "files = 'unit.csv'\nresidual = 'bolt'\n[superposition]\ntable = 'loads.csv'"),
        expected
    );
}

#[test]
fn a_load_table_may_have_both_angle_and_time_or_name_its_states_in_words() {
    let scratch = Scratch::new();
    scratch.write("a.csv", uniaxial(&[("gas", 1, 100.0)]));
    for table in ["angle,time,gas\n0,0,1.5\n180,0.01,-1.5\n", "gas,state\n1.5,pull\n-1.5,push\n"] {
        let found = job_table(
            scratch.write("loads.csv", table),
            "files = 'a.csv'\n[superposition]\ntable = 'loads.csv'",
        );
        assert_column(&found, "safety_factor", &[2.0]);
    }
}

#[test]
fn blocks_that_would_fill_the_memory_are_refused() {
    let scratch = with_unit_cases();
    let table: String = (0..10_000).map(|row| format!("{row},{row}\n")).collect();
    let blocks = "[[block]]\ncount = 1\n".repeat(10_000);
    scratch
        .write("loads.csv", format!("step,gas\n{table}"))
        .write("job.toml", format!("{JOB}files = 'unit.csv'\n[superposition]\ntable = 'loads.csv'\n{blocks}"))
        .refused(&["run", "job.toml"], &["10000 blocks of 10000 states"]);
}

#[test]
fn bad_load_tables_and_blocks_are_refused_by_place() {
    let scratch = with_unit_cases();
    scratch.write("job.toml", format!("{JOB}files = 'unit.csv'\n[superposition]\ntable = 'loads.csv'"));
    for (table, words) in [
        ("angle,gas,inertia\n0,1,2\n10,,3\n", &["loads.csv", "line 3", "`gas`", "empty"][..]),
        ("angle,gas,inertja\n0,1,2\n10,2,3\n", &["loads.csv", "column 3", "Did you mean `inertia`?"]),
        ("angle,gas,gas\n0,1,2\n10,2,3\n", &["loads.csv", "two columns"]),
        ("angle,gas\n0,1\n", &["loads.csv", "1 state"]),
        ("0,1\n10,2\n", &["loads.csv", "no column is headed"]),
    ] {
        scratch.write("loads.csv", table).refused(&["run", "job.toml"], words);
    }
    for (block, words) in [
        ("count = -5", &["line 8", "`count`", "0 or more"][..]),
        ("scale = 2", &["line 7", "`count`"]),
        ("count = 5\ncases = ['gas', 'oil']", &["line 9", "`oil`"]),
        ("count = 5\ncases = 'gas'", &["line 9", "1 state"]),
    ] {
        scratch
            .write("job.toml", format!("{JOB}files = 'unit.csv'\ncycle = 'all'\n[[block]]\n{block}"))
            .refused(&["run", "job.toml"], words);
    }
}

/// Fully reversed, the fatigue factors are 2, 0.8, 0.55 and 0.4, and the last node yields.
fn with_four_levels() -> Scratch {
    let scratch = Scratch::new();
    scratch.write(
        "a.csv",
        uniaxial(&[("a", 1, 150.0), ("a", 2, 375.0), ("a", 3, 300.0 / 0.55), ("a", 4, 750.0)]),
    );
    scratch
}

#[test]
fn life_follows_the_curve_and_flags_what_is_outside_it() {
    let scratch = with_four_levels();
    let args = assess(&["a.csv", "--ratio", "-1", "--life", "--cap", "1.5", "--method", "birger"]);
    let (found, summary) = (scratch.table(&args), scratch.json(&args));
    let life = |factor: f64| 2e6 * factor.powi(9);
    assert_column(
        &found,
        "life",
        &[summary["life"]["unlimited"].as_f64().unwrap(), life(0.8), life(0.55), life(0.4)],
    );
    assert_eq!(
        found.iter().map(|row| row.text("life_flag")).collect::<Vec<_>>(),
        ["valid", "valid", "low-cycle", "yields"]
    );
    assert_eq!([&summary["life"]["low_cycle_nodes"], &summary["life"]["yielding_nodes"]], [1, 1]);
    // The cap is for the fields alone: life comes from the true factor.
    let found = scratch
        .table(&[&args[..], &["--slope", "6", "--knee-cycles", "1e6", "--second-slope", "10"]].concat());
    assert_column(&found[..2], "life", &[1024e6, 1e6 * 0.8f64.powi(6)]);
}

#[test]
fn blocks_add_by_miners_and_haibachs_rules() {
    let scratch = with_four_levels();
    let blocks = "[[block]]\ncount = 1000\n[[block]]\ncases = 'a'\nratio = -1\nscale = 0.5\ncount = 1e7";
    let found = job_table(&scratch, &format!("files = 'a.csv'\nratio = -1\n{blocks}"));
    let damage = 1000.0 / (2e6 * 0.8f64.powi(9)) + 1e7 / (2e6 * 1.6f64.powi(17));
    assert_column(&found[..2], "damage", &[0.0, damage]);
    assert_column(&found[1..2], "repeats_to_failure", &[1.0 / damage]);
}

#[test]
fn a_blocks_scale_leaves_the_residual_alone() {
    let scratch = Scratch::new();
    scratch.write("a.csv", uniaxial(&[("load", 1, 170.0), ("bolt", 1, 100.0)]));
    let found = job_table(
        &scratch,
        "files = 'a.csv'\nratio = -1\nresidual = 'bolt'\n[[block]]\nscale = 2\ncount = 1",
    );
    assert_column(&found, "damage", &[1.0 / (2e6 * (300.0f64 / 360.0).powi(9))]);
    assert!(scratch.ok(&["run", "job.toml"]).contains("Block 1 has a factor of 0.833"));

    let job = scratch.read("job.toml") + "\n[[block]]\nscale = 3\ncount = 1";
    let text = scratch.write("job.toml", job).ok(&["run", "job.toml"]);
    assert!(text.contains("Block 2 has a factor of 0.566") && text.contains("worst of 2 such"), "{text}");
}
