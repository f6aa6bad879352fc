//! Crossland's criterion: √J2a and the largest hydrostatic stress.

use super::criterion::Criterion;
use super::cycle::StressPath;
use super::linear::{self, CriticalStresses, LinearCriterion, LinearFormula, steps};
use super::step::Step;
use crate::material::Strength;
use crate::stress::SQRT_3;

pub const CRITERION: Criterion = Criterion {
    ceiling: Some(|within, strength, _| {
        linear::ceiling::<Crossland>(within.amplitude.shear(), within.path.tension, strength)
    }),
    ..linear::criterion::<Crossland>(
        "Fatigue: the deviator’s amplitude, with the hydrostatic stress",
        "B. Crossland",
    )
};

struct Crossland;

impl LinearFormula for Crossland {
    const NAME: &'static str = "crossland";
    const AXES: [&'static str; 2] = ["Largest hydrostatic stress Pmax, MPa", "Shear amplitude √J2a, MPa"];
    const WEIGHTS_CHOOSE: bool = false;

    fn weights(strength: &Strength) -> LinearCriterion {
        LinearCriterion::against_shear(3.0, SQRT_3, strength)
    }

    fn critical_stresses(cycle: &StressPath, _: &LinearCriterion) -> CriticalStresses {
        let ball = cycle.ball();
        let (peak, normal) = cycle.peak_hydrostatic();
        CriticalStresses {
            shear: ball.radius,
            normal,
            peak,
            plane: None,
            states: Some(ball.widest_pair(|state| cycle.point(state))),
        }
    }

    fn weight_steps(strength: &Strength) -> Vec<Step> {
        steps::weight("hydrostatic", Self::weights(strength).normal_weight, ["3", "√3"], strength)
    }

    fn stress_steps(cycle: &StressPath, stresses: &CriticalStresses) -> Vec<Step> {
        steps::over_path("Radius of the smallest sphere round the deviators", "√J2a", cycle, stresses)
    }
}
