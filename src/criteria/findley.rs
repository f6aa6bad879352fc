//! Findley's criterion: the plane on which a·Ca + b·Nmax is greatest.

use super::criterion::Criterion;
use super::cycle::{StressPath, greatest};
use super::formula::Field;
use super::linear::{self, CriticalStresses, LinearCriterion, LinearFormula, ROUND_OFF, steps};
use super::search::{PlaneObjective, critical_stresses};
use super::step::{Step, over, term};
use crate::formats::Notes;
use crate::material::Strength;
use crate::stress::Principal;
use crate::words::number;

pub const CRITERION: Criterion = Criterion {
    fields: &[Field::Normal("findley_normal")],
    remarks,
    ceiling: Some(|within, strength, _| {
        linear::ceiling::<Findley>(within.amplitude.shear(), within.path.largest(), strength)
    }),
    ..linear::criterion::<Findley>(
        "Fatigue: the plane of the worst sum of shear and normal stress",
        "W. N. Findley",
    )
};

struct Findley;

impl LinearFormula for Findley {
    const NAME: &'static str = "findley";
    const AXES: [&'static str; 2] = ["Largest normal stress Nmax, MPa", "Shear amplitude Ca, MPa"];
    const WEIGHTS_CHOOSE: bool = true;
    const AGAINST_TENSION: bool = true;

    fn weights(strength: &Strength) -> LinearCriterion {
        let ratio = held_ratio(strength);
        LinearCriterion::new(2.0 * (ratio - 1.0).sqrt(), 2.0 - ratio, strength.part_limits().0)
    }

    fn critical_stresses(cycle: &StressPath, weights: &LinearCriterion) -> CriticalStresses {
        let objective = PlaneObjective::new(cycle, weights.shear_weight, weights.normal_weight);

        // Where the shear counts for nothing, the plane of the largest σ1 meets the ceiling at once.
        let (state, largest) = greatest(cycle.extremes().iter().map(|extremes| extremes.largest));
        let ceiling = weights.equivalent_stress(cycle.ball().radius, largest);
        let peak = objective.worst(Principal::of(&cycle.states[state]).axes()[0].1, ceiling);
        critical_stresses(cycle, peak.normal, peak.shear)
    }

    fn weight_steps(strength: &Strength) -> Vec<Step> {
        let (f, t) = strength.part_limits();
        let ratio = held_ratio(strength);
        let weights = Self::weights(strength);
        vec![
            Step::number("Ratio of the limits", "r", ratio)
                .by("min(2, max(1, f/t))", format!("min(2, max(1, {}))", over(f, t))),
            Step::number("Weight of the shear amplitude", "a", weights.shear_weight)
                .by("2·√(r − 1)", format!("2 × √({} − 1)", term(ratio))),
            Step::number("Weight of the normal stress", "b", weights.normal_weight)
                .by("2 − r", format!("2 − {}", term(ratio))),
        ]
    }

    fn stress_steps(cycle: &StressPath, stresses: &CriticalStresses) -> Vec<Step> {
        steps::on_plane("a·Ca + b·Nmax", cycle, stresses)
    }
}

/// f/t, held where the weights exist.
fn held_ratio(strength: &Strength) -> f64 {
    let (f, t) = strength.part_limits();
    (f / t).clamp(1.0, 2.0)
}

fn remarks(strength: &Strength, notes: &mut Notes) {
    linear::remarks::<Findley>(strength, notes);
    let (f, t) = strength.part_limits();
    let held = held_ratio(strength);
    if (held - f / t).abs() > ROUND_OFF {
        let ratio = number(f / t);
        let effect = if held < f / t { "overrates" } else { "underrates" };
        notes.warn(format!(
            "findley needs a limit in tension of 1 to 2 times that in shear, but the part's is {ratio} times; \
             it uses {held}, and so {effect} the strength in shear."
        ));
    }
}
