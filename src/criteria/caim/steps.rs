//! The steps of `caim`.

use super::weights::Weights;
use super::{pair, path};
use crate::criteria::cycle::StressPath;
use crate::criteria::derivation::{Calculation, Explained, tidy};
use crate::criteria::diagram::{Plotted, values};
use crate::criteria::linear::steps::normal_components;
use crate::criteria::search::normal_range;
use crate::criteria::step::{Step, over, term};
use crate::criteria::stress_pair::StressPair;
use crate::criteria::{held_limits, unweakened};
use crate::material::Strength;
use crate::stress::{LaneSet, Lanes, Tensor};

const AMPLITUDE: &str = "The amplitudes on the worst plane";

pub fn explain(calculation: &Calculation) -> Explained {
    let cycle = StressPath::new(calculation.stresses, LaneSet::chosen());
    unweakened::explain(calculation.strength, calculation.rules.cap, |strength| steps_of(&cycle, strength))
}

/// A value in MPa², from one in the square of `unit`.
fn squared_stress(name: &str, symbol: &str, value: f64, unit: f64) -> Step {
    Step::squared_stress(name, symbol, value * unit * unit)
}

fn steps_of(cycle: &StressPath, strength: &Strength) -> Vec<Step> {
    let weights = Weights::of(strength);
    let mut steps = held_limits::steps(strength);
    steps.extend(weight_steps(strength, &weights));
    let (amplitude, products, unit) = match StressPair::of_path(cycle) {
        Some(pair) => {
            let amplitude = pair_steps(&pair, &weights, &mut steps);
            (amplitude, pair::mean_products(&pair.amplitude, &pair.mean), pair.unit)
        }
        None => {
            let amplitude = path_steps(cycle, &weights, &mut steps);
            (amplitude, path::mean_products(&path::on_planes(cycle), 1.0, &Tensor::ZERO), cycle.unit)
        }
    };
    let mean = weights.mean_term(products);
    let equivalent = weights.equivalent_stress(amplitude, mean) * unit;
    let [shears, normals, shown] = [products[0], products[1], mean].map(|value| tidy(value, amplitude));
    let squared = |value: f64| term(value * unit * unit);
    let [c, d, floor] = [weights.mean_shear, weights.mean_normal, weights.floor].map(term);
    let result = Step::number("Safety factor", "n", weights.factor(amplitude, mean, unit));
    steps.extend([
        squared_stress("Shear amplitude times mean shear, over 151 planes", "⟨Ca·Cm⟩", shears, unit),
        squared_stress("The same of the normal stress", "⟨Na·Nm⟩", normals, unit),
        squared_stress("The mean stress over all planes", "H", shown, unit)
            .by("c·⟨Ca·Cm⟩ + d·⟨Na·Nm⟩", format!("{c} × {} + {d} × {}", squared(shears), squared(normals))),
        Step::stress("Equivalent stress", "σeq", equivalent).by(
            "√max(G + H, φ²·G)",
            format!("√(max({0} + {1}, {floor}² × {0}))", squared(amplitude), squared(shown)),
        ),
        match equivalent > 0.0 {
            true => result.by("f / σeq", over(weights.limit, equivalent)),
            false => Step { name: "Safety factor, unlimited as σeq is 0".into(), ..result },
        },
    ]);
    steps
}

fn weight_steps(strength: &Strength, weights: &Weights) -> [Step; 5] {
    let [psi_sigma, psi_tau] = strength.pulsating_sensitivities.map(term);
    let [k_sigma, k_tau] = [strength.k_sigma, strength.k_tau].map(term);
    let [a, c] = [weights.shear, weights.mean_shear].map(term);
    let normal = Step::number("Weight of the normal amplitude", "b", weights.normal);
    let floor = Step::number("Share of √G that compression leaves", "φ", weights.floor);
    [
        Step::number("Weight of the shear amplitude", "a", weights.shear)
            .by("κ²", format!("{}²", term(weights.shear.sqrt()))),
        if weights.shear < 2.0 { normal } else { normal.by("a − a²/4", format!("{a} − {a}²/4")) },
        Step::number("Weight of the mean shear", "c", weights.mean_shear)
            .by("2.5·a·[(1 + ψτ/kτ)² − 1]", format!("2.5 × {a} × [(1 + {psi_tau}/{k_tau})² − 1]")),
        Step::number("Weight of the mean normal stress", "d", weights.mean_normal).by(
            "max(0, 5·[(1 + ψσ/kσ)² − 1] − 2c/3)",
            format!("max(0, 5 × [(1 + {psi_sigma}/{k_sigma})² − 1] − 2 × {c}/3)"),
        ),
        match strength.compression_helps {
            true => floor.by("1 − ψσ/max(1, kσ)", format!("1 − {psi_sigma}/max(1, {k_sigma})")),
            false => floor,
        },
    ]
}

/// Adds the steps to G for two states, and gives it.
fn pair_steps(pair: &StressPair, weights: &Weights, steps: &mut Vec<Step>) -> f64 {
    let circle = pair::outer_circle(pair);
    let [radius, centre] = circle.map(|value| tidy(value, pair.amplitude.largest_component()) * pair.unit);
    let amplitude = pair::amplitude_term(pair, weights);
    let result = squared_stress(AMPLITUDE, "G", amplitude, pair.unit);
    let [a, b, r, m] = [weights.shear, weights.normal, radius, centre].map(term);
    steps.extend([
        Step::stress("Half the difference of the amplitude's outer principal stresses", "r", radius),
        Step::stress("Half their sum, without its sign", "m", centre),
        match pair::is_oblique(circle, weights) {
            true => result.by("a·r² + a·b·m²/(a − b)", format!("{a} × {r}² + {a} × {b} × {m}²/({a} − {b})")),
            false => result.by("b·(m + r)²", format!("{b} × ({m} + {r})²")),
        },
    ]);
    amplitude
}

/// The same for more.
fn path_steps(cycle: &StressPath, weights: &Weights, steps: &mut Vec<Step>) -> f64 {
    let plane = path::worst_plane(cycle, weights);
    let [least, most] = normal_range(cycle, plane.normal);
    let shear = plane.shear * cycle.unit;
    let normal = tidy((most - least) * 0.5, 1.0) * cycle.unit;
    let [a, b, ca, na] = [weights.shear, weights.normal, shear, normal].map(term);
    steps.extend(normal_components("a·Ca² + b·Na²", plane.normal));
    steps.extend([
        Step::stress("Radius of the smallest circle round its shear", "Ca", shear),
        Step::stress("Half the range of its normal stress", "Na", normal),
        squared_stress(AMPLITUDE, "G", plane.value.squared(), cycle.unit)
            .by("a·Ca² + b·Na²", format!("{a} × {ca}² + {b} × {na}²")),
    ]);
    plane.value.squared()
}

pub fn diagram(_: &Calculation, steps: &[Step]) -> Option<Plotted> {
    let [mean, amplitude, floor, limit] = values(steps, ["H", "G", "φ", "f"])?;
    Some(Plotted {
        axes: ["Mean stress ±√|H|, MPa", "Amplitude √G, MPa"],
        point: [mean.abs().sqrt().copysign(mean), amplitude.sqrt()],
        is_signed: true,
        utilisation: Box::new(move |[mean, amplitude]| {
            (amplitude.powi(2) + mean * mean.abs()).max((floor * amplitude).powi(2)).sqrt() / limit
        }),
    })
}
