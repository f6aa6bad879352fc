//! Dang Van's criterion: at each instant, Tresca's shear about the centre of the deviator's path,
//! and the hydrostatic stress.

use super::criterion::Criterion;
use super::cycle::{StressPath, deviator, greatest, spectra};
use super::linear::{self, CriticalStresses, LinearCriterion, LinearFormula, steps};
use super::step::{Step, term};
use crate::material::Strength;
use crate::stress::Tensor;

pub const CRITERION: Criterion = Criterion {
    ceiling: Some(|within, strength, _| {
        linear::ceiling::<DangVan>(within.amplitude.shear(), within.path.tension, strength)
    }),
    ..linear::criterion::<DangVan>(
        "Fatigue: shear about the cycle’s centre, with the hydrostatic stress",
        "K. Dang Van",
    )
};

struct DangVan;

impl LinearFormula for DangVan {
    const NAME: &'static str = "dang-van";
    const AXES: [&'static str; 2] = ["Hydrostatic stress P, MPa", "Shear about the centre τ, MPa"];
    const WEIGHTS_CHOOSE: bool = true;

    fn weights(strength: &Strength) -> LinearCriterion {
        LinearCriterion::against_shear(3.0, 1.5, strength)
    }

    fn critical_stresses(cycle: &StressPath, weights: &LinearCriterion) -> CriticalStresses {
        let shifted: Vec<_> = (0..cycle.len()).map(|state| about_centre(cycle, state)).collect();
        let extremes = spectra(&shifted, cycle.lanes);
        let stresses = |state: usize| (extremes[state].shear(), cycle.states[state].hydrostatic());
        let peak = greatest(
            (0..cycle.len()).map(stresses).map(|(shear, normal)| weights.equivalent_stress(shear, normal)),
        )
        .0;
        let (shear, normal) = stresses(peak);
        CriticalStresses { shear, normal, peak, plane: None, states: Some([peak; 2]) }
    }

    fn weight_steps(strength: &Strength) -> Vec<Step> {
        steps::weight("hydrostatic", Self::weights(strength).normal_weight, ["3", "1.5"], strength)
    }

    fn stress_steps(cycle: &StressPath, stresses: &CriticalStresses) -> Vec<Step> {
        let centre = (deviator(&cycle.ball().centre) * cycle.unit).components();
        let names = Tensor::NAMES;
        let component = |(name, value)| {
            Step::stress(
                format!("Centre of the smallest sphere round the deviators, {name}"),
                format!("c{name}"),
                value,
            )
        };
        let mut steps: Vec<_> = names.into_iter().zip(centre).map(component).collect();

        let found = spectra(&[about_centre(cycle, stresses.peak)], cycle.lanes)[0];
        let (largest, smallest) = (found.largest * cycle.unit, found.smallest * cycle.unit);
        let of = format!(
            "principal value of the deviator less the centre, in {}",
            steps::state(cycle, stresses.peak)
        );
        steps.extend([
            Step::stress(format!("Largest {of}"), "s1", largest),
            Step::stress(format!("Smallest {of}"), "s3", smallest),
            Step::stress("Tresca's shear about the centre", "τ", stresses.shear * cycle.unit)
                .by("(s1 − s3) / 2", format!("({} − {}) / 2", term(largest), term(smallest))),
            steps::hydrostatic("Hydrostatic stress", "P", cycle, stresses),
        ]);
        steps
    }
}

/// A state's deviator less the centre of the smallest sphere round them all.
fn about_centre(cycle: &StressPath, state: usize) -> Tensor {
    deviator(&(cycle.point(state) - cycle.ball().centre))
}
