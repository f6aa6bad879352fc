use super::{assert_warns, engine, number, reference};
use crate::calc::assert_within;

const RUN: [&str; 3] = ["calc", "piston-pin", "e.toml"];

#[test]
fn the_reference_pin() {
    // The peak pressure is also that of the engine's curve.
    for changes in [&[][..], &[("peak-pressure = 11.746", "")]] {
        let scratch = engine(changes);
        let json = scratch.json(&RUN);
        for row in reference("engine_results.csv").iter().filter(|row| row.text("part") == "piston pin") {
            assert_within(
                number(&json, &format!("parts/piston pin/{}", row.text("quantity"))),
                row.number("value"),
                1e-5,
            );
        }
        assert!(scratch.ok(&RUN).starts_with("Every required factor is met"));
    }
}

#[test]
fn the_rings_factors() {
    for row in reference("fit_points.csv").iter().filter(|row| row.text("notch") == "pin-ring") {
        let bore = 32.0 * row.text("inputs")[6..].parse::<f64>().unwrap();
        let json = engine(&[("bore = 16", &format!("bore = {bore}"))]).json(&RUN);
        let stress = number(&json, &format!("parts/piston pin/oval_{}", &row.text("quantity")[4..]));
        assert_within(stress / (1.5 * 63819.44 / (72.0 * 32.0)), row.number("value"), 1e-5);
    }
}

#[test]
fn thin_and_solid_pins() {
    let thin = engine(&[("bore = 16", "bore = 27")]);
    assert_eq!(thin.run(&RUN).status.code(), Some(1));
    assert_warns(&thin.json(&RUN), "0.4 to 0.8");
    assert_eq!(engine(&[("bore = 16", "bore = 0")]).json(&RUN)["places"].as_array().unwrap().len(), 2);
}

#[test]
fn the_outer_treatment_does_not_reach_the_bore() {
    let json = engine(&[("bore-surface-factor = 0.81", "")]).json(&RUN);
    assert_warns(&json, "bore-finish");
    let half = 120.6586 / 2.0;
    assert_within(number(&json, "parts/piston pin/oval_factor"), 420.0 / (half / 0.76 + 0.154 * half), 1e-5);
}

#[test]
fn an_idling_speed_is_not_taken_for_the_overspeed() {
    let json = engine(&[("overspeed = 4400", "overspeed = 800")]).json(&RUN);
    assert_warns(&json, "taken as 2500");
    assert_within(number(&json, "parts/piston pin/force_min"), -7018.558 * (25.0_f64 / 44.0).powi(2), 1e-5);
}

#[test]
fn impossible_pins_are_refused() {
    for (old, new, words) in [
        ("bore = 16", "bore = 32", "not smaller than `diameter`"),
        ("boss-gap = 34", "boss-gap = 72", "not smaller than `length`"),
        ("bush-length = 32", "bush-length = 35", "`boss-gap`"),
        ("peak-pressure = 11.746", "peak-pressure = 117", "MPa"),
        ("[piston-pin]", "[piston-pin]\nkt = 2", "no place here"),
    ] {
        engine(&[(old, new)]).refused(&RUN, &["e.toml: line", words]);
    }
}

/// The bore's compression at the sides is η₂/η₄ of its tension, and yields first.
#[test]
fn the_static_check_of_ovalisation_takes_the_greatest_stress() {
    let json = engine(&[("[piston-pin]", "[piston-pin]\nyield-strength = 750")]).json(&RUN);
    let [eta_2, eta_4] = [0.19 * 24.0 + 2.0, 0.174 * 24.0 - 1.272];
    assert_within(
        number(&json, "parts/piston pin/oval_static_factor"),
        750.0 / (120.6586 * eta_2 / eta_4),
        1e-5,
    );
}

#[test]
fn an_implausible_surface_factor_is_named() {
    let json = engine(&[("bore-surface-factor = 0.81", "bore-surface-factor = 2.5")]).json(&RUN);
    assert_warns(&json, "more than treatments usually give");
}
