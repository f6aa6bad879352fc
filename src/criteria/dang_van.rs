//! Dang Van's criterion: at each instant, Tresca's shear about the centre of the deviator's path,
//! and the hydrostatic stress.

use super::condition::{Condition, Verdict};
use super::cycle::{Cycle, deviator, greatest, spectra};
use crate::stress::Tensor;

pub fn judge(cycle: &Cycle, condition: &Condition) -> Verdict {
    let shifted: Vec<_> = (0..cycle.len()).map(|state| about_centre(cycle, state)).collect();
    let extremes = spectra(&shifted, cycle.lanes);
    let stresses = |state: usize| (extremes[state].shear(), cycle.states[state].hydrostatic());
    let peak =
        greatest((0..cycle.len()).map(stresses).map(|(shear, normal)| condition.demand(shear, normal))).0;
    let (shear, normal) = stresses(peak);
    Verdict { shear, normal, peak, plane: None, states: Some([peak; 2]) }
}

/// A state's deviator less the centre of the smallest sphere round them all.
pub fn about_centre(cycle: &Cycle, state: usize) -> Tensor {
    deviator(&(cycle.points[state] - cycle.ball().centre))
}
