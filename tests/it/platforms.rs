//! What differs between systems: patterns, names, open files, and the last bit of a number.

use crate::support::{JOB, STEEL, Scratch, project, rows, uniaxial};

fn with_table(name: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.write(name, uniaxial(&[("max", 1, 100.0), ("min", 1, -100.0)]));
    scratch
}

fn assess<'a>(arguments: &[&'a str]) -> Vec<&'a str> {
    [&["assess"], arguments, &STEEL].concat()
}

#[test]
fn patterns_are_expanded_without_a_shell() {
    let scratch = with_table("jobs [1]/a.csv");
    for name in ["b", "a"] {
        scratch.write(&format!("jobs [1]/{name}.toml"), format!("{JOB}files = 'a.csv'\n"));
    }
    let batch = scratch.json(&["run", "jobs [1]/*.toml"]);
    let jobs: Vec<_> = batch.as_array().unwrap().iter().map(|row| row["job"].as_str().unwrap()).collect();
    assert!(jobs.len() == 2 && jobs[0].ends_with("a.toml") && jobs[1].ends_with("b.toml"), "{jobs:?}");
    assert!(scratch.ok(&assess(&["jobs*/?.csv"])).contains("3.000"));
    scratch.refused(&["run", "*.toml"], &["*.toml", "no file matches"]);
}

#[test]
fn names_with_spaces_and_cyrillic_letters_survive_a_saved_job() {
    let scratch = with_table("расчёт 1/шатун а.csv");
    scratch.write("мои задания/x", "");
    let output = "расчёт 1/запас прочности.csv";
    scratch.ok(&assess(&["расчёт 1/шатун а.csv", "-o", output, "--save-job", "мои задания/а.toml"]));
    assert!(scratch.read("мои задания/а.toml").contains(r#"["../расчёт 1/шатун а.csv"]"#));
    std::fs::remove_file(scratch.path(output)).unwrap();
    let printed = scratch.ok(&["run", "мои задания/а.toml"]);
    assert!(printed.contains("шатун а.csv") && !printed.contains(r"\\?\"));
    assert_eq!(rows(scratch.path(output)).len(), 1);
}

#[test]
fn a_hard_link_to_an_input_is_no_output() {
    let scratch = with_table("a.csv");
    std::fs::hard_link(scratch.path("a.csv"), scratch.path("b.csv")).unwrap();
    scratch.refused(&assess(&["a.csv", "-o", "b.csv"]), &["inputs are never overwritten"]);
}

/// Runs a job on the reference's pairs of tensors. Its results must be the text of `expected`, to the last digit.
fn assert_same_bits(scratch: &Scratch, settings: &str, expected: &str) {
    for load in ["max", "min"] {
        scratch.write(
            &format!("{load}.csv"),
            std::fs::read(project(&format!("fixtures/reference/states_{load}.csv"))).unwrap(),
        );
    }
    scratch.write("job.toml", format!("{JOB}files = ['max.csv', 'min.csv']\noutput = 'out.csv'\n{settings}"));
    let expected = rows(project(&format!("fixtures/reference/{expected}")));
    for lanes in ["widest", "scalar"] {
        assert!(
            scratch
                .command(&["run", "job.toml"])
                .env("BIRGER_LANES", lanes)
                .output()
                .unwrap()
                .status
                .success()
        );
        let found = rows(scratch.path("out.csv"));
        assert_eq!(found.len(), expected.len());
        for (found, expected) in found.iter().zip(&expected) {
            expected.0.iter().for_each(|(column, text)| assert_eq!(found.text(column), text, "{column}"));
        }
    }
}

/// The expected file is what birger 0.1.0 writes on x86-64 Linux.
#[test]
fn every_system_and_processor_gives_the_same_bits() {
    assert_same_bits(&Scratch::new(), "", "same_bits.csv");
}

/// The expected file is what birger 0.2.0 writes there.
#[test]
fn a_long_cycle_has_the_same_bits_too() {
    let state = |step: i32| {
        format!(
            "{},{}\n",
            f64::from((step - 15).abs() - 8) / 8.0,
            f64::from(step * (30 - step) * (step - 12)) / 2048.0
        )
    };
    let scratch = Scratch::new();
    scratch.write("loads.csv", "max,min\n".to_owned() + &(0..30).map(state).collect::<String>());
    assert_same_bits(&scratch, "[superposition]\ntable = 'loads.csv'\n", "same_bits_cycle.csv");
}

#[cfg(windows)]
mod windows {
    use super::*;

    #[test]
    fn an_output_that_is_open_elsewhere_is_refused_before_the_work() {
        let scratch = Scratch::new();
        let _viewer = std::fs::File::open(scratch.write("open.csv", "older").path("open.csv")).unwrap();
        // The input is missing too, which the work would find at once.
        scratch.refused(&assess(&["absent.csv", "-o", "open.csv"]), &["open in another program", "Close it"]);
    }

    #[test]
    fn outputs_that_differ_only_in_letter_case_are_one() {
        with_table("a.csv").refused(&assess(&["a.csv", "-o", "Out.csv", "-o", "out.CSV"]), &["two outputs"]);
    }
}
