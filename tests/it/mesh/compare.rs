//! `birger compare`.

use serde_json::{Value, json};

use super::plates::{kirsch, plate, ring};
use crate::support::{Scratch, assert_close, project};

const BOTH: [&str; 3] = ["compare", "a.vtu", "b.vtu"];

/// Writes a result whose factor is the endurance limit over von Mises's stress, if that is uniaxial.
fn assess(scratch: &Scratch, name: &str, part: String, limit: &str) {
    let file = format!("{name}-solve.vtk");
    let steel =
        ["--ratio", "-1", "--method", "birger", "--mean-sensitivity", "0", "--endurance-limit", limit];
    scratch.write(&file, part).ok(&[&["assess", &file, "-o", &format!("{name}.vtu")], &steel[..]].concat());
}

fn results(a: String, b: String) -> Scratch {
    let scratch = Scratch::new();
    assess(&scratch, "a", a, "300");
    assess(&scratch, "b", b, "300");
    scratch
}

/// A strip of this length and a width of 2, with `count` elements to a unit of length.
fn strip(length: usize, count: usize, stress: fn(f64, f64) -> f64) -> String {
    let place = |x: f64, y: f64| [length as f64 * x, 2.0 * y];
    plate([length * count, 2], 1, |_, _| true, place, |x, y| [stress(x, y), 0.0, 0.0])
}

fn factors(pair: &Value) -> Value {
    json!([pair["position"][0], pair["safety_a"], pair["safety_b"]])
}

#[test]
fn another_material_on_one_mesh() {
    let scratch = Scratch::new();
    assess(&scratch, "a", ring(6, 2, kirsch(50.0)), "300");
    assess(&scratch, "b", ring(6, 2, kirsch(50.0)), "210");
    let comparison = scratch.json(&BOTH);
    assert_eq!(factors(&comparison["hot_spots"][0]), json!([1.0, 2.0, 1.4]));
    assert_eq!([&comparison["same_mesh"], &comparison["converged"]], [&json!(true), &Value::Null]);
    let settings = comparison["settings"].as_array().unwrap();
    assert!(settings.contains(&json!({ "key": "endurance-limit", "a": "300", "b": "210" })), "{settings:?}");
    assert!(settings.iter().all(|setting| setting["key"] != "ratio"));
    assert!(scratch.ok(&BOTH).starts_with("The least factor falls from 2.000 in A to 1.400 in B (-30.0 %)."));
    for row in scratch.table(&BOTH).iter().filter(|row| row.number("safety_a") < 100.0) {
        assert_close(row.number("safety_ratio"), 0.7, 1e-6);
    }
}

#[test]
fn a_refinement_has_converged_if_a_finer_mesh_changes_little() {
    let cases = [(8, 51.0, json!(true), "has converged"), (8, 52.0, json!(false), "NOT converged")];
    for (count, nominal, converged, words) in
        cases.into_iter().chain([(7, 50.0, Value::Null, "much the same size")])
    {
        let coarse = if count == 8 { 4 } else { 6 };
        let scratch = results(ring(coarse, 2, kirsch(50.0)), ring(count, 2, kirsch(nominal)));
        let comparison = scratch.json(&BOTH);
        assert_eq!(comparison["converged"], converged);
        assert_close(comparison["hot_spots"][0]["change"].as_f64().unwrap(), 50.0 / nominal - 1.0, 1e-6);
        assert!(scratch.ok(&BOTH).contains(words));
    }
}

#[test]
fn a_stronger_material_does_not_pass_for_convergence() {
    let scratch = Scratch::new();
    assess(&scratch, "a", ring(4, 2, kirsch(50.0)), "300");
    assess(&scratch, "b", ring(8, 2, kirsch(60.0)), "360");
    let comparison = scratch.json(&BOTH);
    assert_eq!(comparison["converged"], Value::Null);
    assert!(comparison["convergence"].as_str().unwrap().contains("endurance-limit"));
}

#[test]
fn each_hot_spot_has_the_worst_node_nearby_or_none() {
    fn peak(height: f64, x: f64, y: f64) -> f64 {
        (height - 20.0 * (x.abs() + y)).max(50.0)
    }
    let baseline = strip(20, 1, |x, y| peak(200.0, x - 5.0, y));
    let longer = strip(30, 2, |x, y| {
        peak(150.0, x - 5.5, y).max(peak(120.0, x - 15.0, y)).max(peak(300.0, x - 28.0, y))
    });
    let comparison = results(baseline, longer).json(&BOTH);
    let pairs: Vec<_> = comparison["hot_spots"].as_array().unwrap().iter().map(factors).collect();
    assert_eq!(pairs[..3], [json!([28.0, null, 1.0]), json!([5.5, 1.5, 2.0]), json!([15.0, 6.0, 2.5])]);
    assert_eq!(comparison["converged"], Value::Null);
}

#[test]
fn the_ratio_is_interpolated_on_another_mesh_and_ends_with_the_baseline() {
    let scratch = results(strip(4, 1, |x, y| 100.0 + 10.0 * x + 5.0 * y), strip(6, 3, |_, _| 100.0));
    for row in scratch.table(&BOTH) {
        let [x, y, ratio] = ["x", "y", "safety_ratio"].map(|column| row.number(column));
        match x {
            ..4.01 => assert_close(ratio, 1.0 + 0.1 * x + 0.05 * y, 1e-6),
            _ => assert!(ratio.is_nan(), "{row:?}"),
        }
    }
}

#[test]
fn results_of_the_first_release_open() {
    let scratch = Scratch::new();
    let [old, legacy, bar] = ["result.vtu", "result.vtk", "bar.vtk"]
        .map(|name| project(&format!("fixtures/released/0.1.0/{name}")));
    let job = "--max stress_a --min stress_b --material 40Kh --finish ground --life -o new.vtu";
    scratch.ok(&["assess", &bar].into_iter().chain(job.split(' ')).collect::<Vec<_>>());
    for other in [&legacy, "new.vtu"] {
        let comparison = scratch.json(&["compare", &old, other]);
        assert!(!comparison["warnings"].to_string().contains("no record"));
        let pairs = comparison["hot_spots"].as_array().unwrap();
        assert_eq!(pairs[0]["a"]["governing"], "birger");
        assert!(!pairs.is_empty() && pairs.iter().all(|pair| pair["change"] == 0.0), "{comparison}");
        let keys =
            comparison["settings"].as_array().unwrap().iter().map(|setting| setting["key"].as_str().unwrap());
        assert_eq!(
            keys.filter(|key| !["files", "birger's version"].contains(key)).collect::<Vec<_>>(),
            [""; 0]
        );
    }
}

#[test]
fn a_screened_factor_is_only_a_bound() {
    // The true factors are 300/102 = 2.94 and, on the finer mesh, 300/50 = 6.
    let scratch = Scratch::new();
    for (name, part) in [("a", strip(4, 2, |_, _| 102.0)), ("b", strip(4, 8, |_, _| 50.0))] {
        let steel = "--ratio -1 --method birger --mean-sensitivity 0 --endurance-limit 300 --screen 3";
        let line = format!("assess {name}.vtk -o {name}.vtu {steel}");
        scratch.write(&format!("{name}.vtk"), part).ok(&line.split(' ').collect::<Vec<_>>());
    }
    let comparison = scratch.json(&BOTH);
    assert_eq!(comparison["converged"], Value::Null, "{comparison}");
    assert!(comparison["convergence"].as_str().unwrap().contains("only a bound"), "{comparison}");
    assert!(comparison["warnings"].to_string().contains("B was screened"));
    assert!(comparison["hot_spots"].as_array().unwrap().iter().all(|pair| pair["b"]["hot_spot"] == false));
}

#[test]
fn what_is_no_result_is_refused_and_no_input_is_overwritten() {
    let scratch = results(ring(2, 1, kirsch(50.0)), ring(3, 1, kirsch(50.0)));
    scratch.write("table.csv", "node,safety_factor\n1,2\n");
    scratch.refused(
        &["compare", "a.vtu", "a-solve.vtk", "--report", "r.html"],
        &["a-solve.vtk", "safety_factor", "birger assess"],
    );
    scratch.refused(&["compare", "table.csv", "b.vtu"], &["table.csv", ".vtu"]);
    scratch.refused(&[&BOTH[..], &["-o", "b.vtu"]].concat(), &["b.vtu"]);
}

#[test]
fn names_stay_text_in_the_report() {
    let scratch = results(ring(2, 1, kirsch(50.0)), ring(3, 1, kirsch(50.0)));
    assess(&scratch, "R&D's", ring(3, 1, kirsch(50.0)), "300");
    scratch.ok(&["compare", "a.vtu", "R&D's.vtu", "--report", "r.html"]);
    let page = scratch.read("r.html");
    assert!(page.contains("R&amp;D&#39;s-solve.vtk") && !page.contains("R&D"));
}
