//! What five criteria from the literature share: each limits a weighted sum of a shear amplitude
//! and a normal stress, with weights that reproduce both endurance limits.

pub mod steps;
mod weights;

pub use self::weights::{CriticalStresses, LinearCriterion, ROUND_OFF};
use super::criterion::{Criterion, Evaluation, OnPath, Role, Usual};
use super::cycle::{Pair, StressPath};
use super::derivation::{Calculation, Explained};
use super::diagram::{Plotted, values};
use super::formula::Found;
use super::rules::Rules;
use super::step::{Step, over, term};
use super::unweakened;
use crate::formats::Notes;
use crate::material::{Property, Strength};
use crate::stress::LaneSet;
use crate::words::number;

/// A weight of the normal stress below this is too small to matter, as when τw is σw/√3 to four digits.
const BLIND: f64 = 1e-3;

/// What tells one of these criteria from the others.
pub trait LinearFormula {
    const NAME: &'static str;
    /// The titles of its normal stress and its shear, for its diagram.
    const AXES: [&'static str; 2];
    /// Whether the weights bear on where the critical stresses are found.
    const WEIGHTS_CHOOSE: bool;
    /// Whether it is stated as a·shear + b·normal ≤ f, and not as shear + b·normal ≤ t.
    const AGAINST_TENSION: bool = false;

    fn weights(strength: &Strength) -> LinearCriterion;

    fn critical_stresses(cycle: &StressPath, weights: &LinearCriterion) -> CriticalStresses;

    /// From f and t to the weights.
    fn weight_steps(strength: &Strength) -> Vec<Step>;

    /// The last two give the shear and the normal stress.
    fn stress_steps(cycle: &StressPath, stresses: &CriticalStresses) -> Vec<Step>;
}

/// Its entry in the table. One that has a critical plane adds the field of that plane's normal.
pub const fn criterion<F: LinearFormula>(purpose: &'static str, source: &'static str) -> Criterion {
    Criterion {
        name: F::NAME,
        purpose,
        source,
        role: Role::Fatigue,
        usual: Usual::Never,
        uses: &[Property::EnduranceLimit, Property::ShearEnduranceLimit],
        options: &[],
        fields: &[],
        // The shear grows as the load does, and the normal stress is the greatest of linear functions of it.
        evaluation: Evaluation::Path(OnPath { evaluate: evaluate::<F>, overloaded: None, two_states: None }),
        ceiling: None,
        explain: explain::<F>,
        diagram: diagram::<F>,
        remarks: remarks::<F>,
    }
}

/// The greatest utilisation, where neither stress exceeds its bound and no bound is negative.
pub fn ceiling<F: LinearFormula>(shear: f64, normal: f64, strength: &Strength) -> f64 {
    let of = |strength: &Strength| {
        let weights = F::weights(strength);
        weights.equivalent_stress(shear, normal) / weights.limit
    };
    unweakened::rivals(strength).fold(of(strength), |most, (_, other)| most.max(of(&other)))
}

/// One strength's result.
struct Assessed {
    strength: Strength,
    weights: LinearCriterion,
    stresses: CriticalStresses,
    factor: f64,
}

impl Assessed {
    /// `known` has the stresses that were found with another strength.
    fn of<F: LinearFormula>(cycle: &StressPath, strength: Strength, known: Option<CriticalStresses>) -> Self {
        let weights = F::weights(&strength);
        let known = known.filter(|_| !F::WEIGHTS_CHOOSE);
        let stresses = known.unwrap_or_else(|| F::critical_stresses(cycle, &weights));
        Self { strength, weights, stresses, factor: weights.factor(&stresses, cycle) }
    }
}

fn evaluate<F: LinearFormula>(cycle: &StressPath, strength: &Strength, _: &Rules) -> (Found, Option<Pair>) {
    let own = Assessed::of::<F>(cycle, *strength, None);
    let results = |assessed: &Assessed| {
        let normal = assessed.stresses.plane.unwrap_or_default().canonical();
        (Found::new(assessed.factor, normal.components()), assessed.stresses.states)
    };
    unweakened::on_path(strength, |other| match other == strength {
        true => results(&own),
        false => results(&Assessed::of::<F>(cycle, *other, Some(own.stresses))),
    })
}

fn explain<F: LinearFormula>(calculation: &Calculation) -> Explained {
    let cycle = &StressPath::new(calculation.stresses, LaneSet::chosen());
    let steps = |strength: &Strength| steps_of::<F>(cycle, &Assessed::of::<F>(cycle, *strength, None));
    unweakened::explain(calculation.strength, calculation.rules.cap, steps)
}

fn steps_of<F: LinearFormula>(cycle: &StressPath, assessed: &Assessed) -> Vec<Step> {
    let Assessed { strength, weights, stresses, factor } = assessed;
    let mut steps = steps::part_limits(strength);
    steps.extend(F::weight_steps(strength));
    steps.extend(F::stress_steps(cycle, stresses));

    let shear = &steps[steps.len() - 2];
    let normal = &steps[steps.len() - 1];
    let mut formula = format!("{} + b·{}", shear.symbol, normal.symbol);
    let mut numbers =
        format!("{} + {} × {}", term(shear.value), term(weights.normal_weight), term(normal.value));
    if F::AGAINST_TENSION {
        formula = format!("a·{formula}");
        numbers = format!("{} × {numbers}", term(weights.shear_weight));
    }
    let equivalent = weights.equivalent_stress(stresses.shear, stresses.normal) * cycle.unit;
    steps.push(Step::stress("Equivalent stress", "S", equivalent).by(formula, numbers));

    let result = Step::number("Safety factor", "n", *factor);
    let limit = if F::AGAINST_TENSION { "f" } else { "t" };
    steps.push(match equivalent > 0.0 {
        true => result.by(format!("{limit} / S"), over(weights.limit, equivalent)),
        false => Step { name: "Safety factor, unlimited as S is not positive".into(), ..result },
    });
    steps
}

pub fn remarks<F: LinearFormula>(strength: &Strength, notes: &mut Notes) {
    if F::weights(strength).normal_weight < BLIND {
        let (f, t) = strength.part_limits();
        notes.remark(format!(
            "{} does not see mean stress, as the part's limit in tension is {} times that in shear.",
            F::NAME,
            number(f / t)
        ));
    }
}

fn diagram<F: LinearFormula>(_: &Calculation, steps: &[Step]) -> Option<Plotted> {
    let [.., shear, normal] = &steps[..steps.iter().rposition(|step| step.symbol == "S")?] else {
        return None;
    };
    let [normal_weight] = values(steps, ["b"])?;
    let [shear_weight, limit] = match F::AGAINST_TENSION {
        true => values(steps, ["a", "f"])?,
        false => [1.0, values(steps, ["t"])?[0]],
    };
    Some(Plotted {
        axes: F::AXES,
        point: [normal.value, shear.value],
        is_signed: true,
        utilisation: Box::new(move |[normal, shear]| (shear_weight * shear + normal_weight * normal) / limit),
    })
}
