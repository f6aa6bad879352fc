//! Findley's criterion: the plane on which a·Ca + b·Nmax is greatest.

use super::condition::{Condition, Verdict};
use super::cycle::{Cycle, greatest};
use super::search::{Grid, Survey, verdict};
use crate::stress::Principal;

/// No plane exceeds the one that is found by more than this share.
const TOLERANCE: f64 = 1e-3;
/// Where compression all but cancels the shear, the tolerance is taken of this share of the
/// survey's bend, since a share of nearly nothing could not be met.
const CANCELLED: f64 = 1e-3;

pub fn judge(cycle: &Cycle, condition: &Condition) -> Verdict {
    let survey = Survey::new(cycle, condition.shear_weight, condition.normal_weight);

    // Where the shear counts for nothing, the plane of the largest σ1 meets the ceiling at once.
    let (state, largest) = greatest(cycle.extremes().iter().map(|extremes| extremes.largest));
    let ceiling = condition.demand(cycle.ball().radius, largest);
    let mut best = survey.sample(&[Principal::of(&cycle.states[state]).axes()[0].1])[0];

    let mut grid = Grid::new(cycle.frame());
    while !grid.is_empty() {
        let (samples, error) = survey.sample_roughly(&grid);
        best =
            samples.iter().fold(best, |best, sample| if sample.value > best.value { *sample } else { best });
        let enough = best.value + TOLERANCE * best.value.abs().max(CANCELLED * survey.bend);
        grid.refine(|cell, squared_radius| {
            ceiling.min(samples[cell].value + error + survey.bend * squared_radius) > enough
        });
    }
    let peak = survey.climb(best.normal);
    verdict(cycle, peak.normal, peak.shear)
}
