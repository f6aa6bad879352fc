//! The FKM guideline's Haigh diagram, on Birger's amplitude and a signed equivalent mean stress.
//!
//! The mean is that of DIN 743 for a shaft. Extending it to tensors is ours.

use super::birger::{amplitude, amplitude_bound, amplitude_steps};
use super::criterion::{Criterion, Evaluation, OnPairs, Role, Search, Usual, no_remarks};
use super::derivation::{Calculation, Explained, NamedTensor, mises_step};
use super::diagram::{Plotted, values};
use super::envelope::Envelope;
use super::formula::{Field, Found, PairFormula, factor};
use super::pair_batch::evaluate;
use super::pairs::Bound;
use super::rules::Rules;
use super::step::{Step, over, term};
use super::stress_pair::StressPair;
use crate::load::Shape;
use crate::material::{Property, Strength};
use crate::stress::{Lanes, Spectrum, Tensor};

pub(super) const CRITERION: Criterion = Criterion {
    name: "fkm",
    purpose: "Fatigue: the amplitude’s intensity in FKM’s Haigh diagram, with a signed mean stress",
    source: "the FKM guideline of 2012, as read in pyLife; the mean after DIN 743",
    role: Role::Fatigue,
    usual: Usual::Never,
    uses: &[Property::EnduranceLimit, Property::HaighSlope, Property::BirgerForm, Property::Neuber],
    options: &[],
    fields: Fkm::FIELDS,
    evaluation: Evaluation::Pairs(OnPairs { evaluate: evaluate::<Fkm>, bound, search: Search::Bounded }),
    ceiling: Some(ceiling),
    explain,
    diagram,
    remarks: no_remarks,
};

struct Fkm;

/// σm of a mean tensor. It passes smoothly from von Mises's stress in tension and in shear to its
/// negative in compression.
#[inline(always)]
pub fn equivalent_mean<V: Lanes>(mean: &Tensor<V>) -> V {
    let squared = mean.mises_squared();
    let mises = squared.sqrt();
    let trace = mean.xx + mean.yy + mean.zz;
    let signed_square = squared.minus(trace, trace + trace);
    let compressed = (signed_square.abs().sqrt() * signed_square.sign()).max(-mises);
    V::select(trace.lt(trace.splat(0.0)), compressed, mises.max(trace * (1.0 / 3.0)))
}

/// σae by the lines of the diagram's four fields, each of which holds in its own.
#[inline(always)]
fn lines<V: Lanes>(amplitude: V, mean: V, slope: V) -> [V; 4] {
    let ratio = (slope + 1.0) / (slope + 3.0);
    [
        amplitude.minus(slope, amplitude),
        amplitude.plus(slope, mean),
        ratio * (amplitude * 3.0).plus(slope, mean),
        ratio * (slope + 1.0) * amplitude * 3.0,
    ]
}

/// σae: the fully reversed amplitude that does the same harm.
#[inline(always)]
pub fn equivalent_amplitude<V: Lanes>(amplitude: V, mean: V, slope: V) -> V {
    let [first, second, third, fourth] = lines(amplitude, mean, slope);
    first.max(second.min(third).min(fourth))
}

/// σm and d where the diagram's fields meet at the part's limit.
pub fn corners(strength: &Strength) -> [[f64; 2]; 3] {
    [-1.0, 1.0, 3.0].map(|mean| {
        let amplitude = strength.endurance_limit
            / (strength.k_sigma * equivalent_amplitude(1.0, mean, strength.haigh_slope));
        [mean * amplitude, amplitude]
    })
}

impl PairFormula for Fkm {
    const FIELDS: &'static [Field] = &[Field::Scalar("equivalent_mean"), Field::Scalar("fkm_amplitude")];

    #[inline(always)]
    fn proportional<V: Lanes>(pair: &StressPair<V>, strength: &Strength<V>, _: &Rules) -> Found<V> {
        let mean = equivalent_mean(&pair.mean);
        let amplitude = amplitude(&pair.amplitude, strength);
        let equivalent = equivalent_amplitude(amplitude, mean, strength.haigh_slope);
        let limit = strength.part_limits().0;
        Found::new(factor(limit, equivalent * pair.unit), [mean * pair.unit, amplitude * pair.unit])
    }

    /// No mean does more harm than one in the fourth field.
    #[inline(always)]
    fn shape<V: Lanes>(pair: &StressPair<V>, _: &Tensor<V>, strength: &Strength<V>, _: &Rules) -> Shape<V> {
        let amplitude = amplitude(&pair.amplitude, strength);
        let [.., most] = lines(amplitude, amplitude, strength.haigh_slope);
        Shape::Any { from: factor(strength.part_limits().0, most * pair.unit) }
    }
}

/// σae is at most d + m·max(0, σm), and σm at most the greater of two convex functions of the mean.
fn bound(states: &[Spectrum], strength: &Strength, _: &Rules) -> Bound {
    let weight = 0.5 * strength.haigh_slope * strength.k_sigma / strength.endurance_limit;
    let mean = |state: &Spectrum| state.diagonal().mises().max(state.diagonal().hydrostatic());
    Bound { steady: states.iter().map(|state| mean(state) * weight).collect(), ..amplitude_bound(strength) }
}

/// By the same two steps as [`bound`].
fn ceiling(Envelope { amplitude, mean, .. }: &Envelope, strength: &Strength, _: &Rules) -> f64 {
    let weight = strength.haigh_slope * strength.k_sigma / strength.endurance_limit;
    amplitude_bound(strength).of(amplitude) + weight * mean.mises.max(mean.tension)
}

fn explain(calculation: &Calculation) -> Explained {
    let strength = calculation.strength;
    let pair = calculation.pair();
    let amplitude = amplitude(&pair.amplitude, strength) * pair.unit;
    let mean = equivalent_mean(&pair.mean) * pair.unit;
    let equivalent = equivalent_amplitude(amplitude, mean, strength.haigh_slope);
    let limit = strength.part_limits().0;

    let [d, sm, m] = [amplitude, mean, strength.haigh_slope].map(term);
    let (field, formula, numbers) = if mean < -amplitude {
        ("I (σm < −d)", "(1 − m)·d", format!("(1 − {m})·{d}"))
    } else if mean <= amplitude {
        ("II (−d ≤ σm ≤ d)", "d + m·σm", format!("{d} + {m}·{sm}"))
    } else if mean < 3.0 * amplitude {
        (
            "III (d < σm < 3d)",
            "(1 + m)·(3d + m·σm) / (3 + m)",
            format!("(1 + {m})·(3·{d} + {m}·{sm}) / (3 + {m})"),
        )
    } else {
        ("IV (σm ≥ 3d)", "3·(1 + m)²·d / (3 + m)", format!("3·(1 + {m})²·{d} / (3 + {m})"))
    };
    let mut steps = amplitude_steps(&pair, strength);
    steps.extend(mean_steps(&pair, mean));
    steps.extend([
        Step::stress(format!("Equivalent amplitude, in field {field}"), "σae", equivalent)
            .by(formula, numbers),
        Step::stress("The part's endurance limit", "w", limit)
            .by("σw / kσ", over(strength.endurance_limit, strength.k_sigma)),
        Step::number("Safety factor", "n", factor(limit, equivalent)).by("w / σae", over(limit, equivalent)),
    ]);
    steps.into()
}

/// From the mean tensor to σm.
fn mean_steps(pair: &StressPair, mean: f64) -> [Step; 3] {
    let [_, tensor] = NamedTensor::of_pair(pair);
    let [xx, yy, zz, ..] = tensor.components;
    let trace = xx + yy + zz;
    let [v, i] = [tensor.mises, trace].map(term);
    let result = Step::stress("Equivalent mean stress", "σm", mean);
    [
        mises_step("Von Mises stress of the mean", "v", "M", &tensor),
        Step::stress("Trace of the mean", "I", trace)
            .by("xx + yy + zz of M", format!("{} + {} + {}", term(xx), term(yy), term(zz))),
        if trace >= 0.0 {
            result.by("max(v, I/3)", format!("max({v}, {i}/3)"))
        } else if tensor.mises.powi(2) >= 2.0 * trace.powi(2) {
            result.by("√(v² − 2·I²)", format!("√({v}² − 2·{i}²)"))
        } else {
            result.by("−min(v, √(2·I² − v²))", format!("−min({v}, √(2·{i}² − {v}²))"))
        },
    ]
}

fn diagram(calculation: &Calculation, steps: &[Step]) -> Option<Plotted> {
    let slope = calculation.strength.haigh_slope;
    let [mean, amplitude, limit] = values(steps, ["σm", "d", "w"])?;
    Some(Plotted {
        axes: ["Equivalent mean stress σm, MPa", "Amplitude d, MPa"],
        point: [mean, amplitude],
        is_signed: true,
        utilisation: Box::new(move |[mean, amplitude]| equivalent_amplitude(amplitude, mean, slope) / limit),
    })
}
