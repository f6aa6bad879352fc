//! A whole cycle, by a search of the planes.

use super::pair::Papuga;
use super::weights::{Weights, equivalent_stress};
use crate::criteria::criterion::PathResults;
use crate::criteria::cycle::{StressPath, greatest};
use crate::criteria::formula::{Found, PairFormula, factor};
use crate::criteria::rules::Rules;
use crate::criteria::search::{PlaneMeasure, PlaneObjective, Sample, critical_stresses, normal_range};
use crate::criteria::stress_pair::StressPair;
use crate::criteria::unweakened;
use crate::material::Strength;
use crate::stress::{Lanes, Vector};

/// The equivalent stress, but without its floor: under compression it goes on along its tangent.
/// Planes that are pressed shut then drop out of the search at once.
impl PlaneMeasure for Weights {
    fn slopes(&self) -> [f64; 2] {
        [self.shear, self.normal]
    }

    /// Na + w·Nm is w·Nmax + (1 − w)·Na.
    fn curvature_bound(&self, cycle: &StressPath) -> f64 {
        let largest_shear = greatest(cycle.extremes().iter().map(|extremes| extremes.shear())).1;
        let radius = cycle.ball().radius;
        2.0 * (self.shear * radius
            + self.normal * (self.mean * largest_shear + (1.0 - self.mean).abs() * radius))
    }

    /// With w above 1 the least normal stress has a positive weight, and a peak can lie on the
    /// crease where another state becomes the least. Two states' slopes differ by at most 4·√J2a.
    fn crease(&self, cycle: &StressPath) -> f64 {
        2.0 * (self.mean - 1.0).max(0.0) * self.normal * cycle.ball().radius
    }

    #[inline(always)]
    fn value<V: Lanes>(&self, shear: V, range: [V; 2]) -> V {
        let tension = tension(self, range);
        equivalent_stress((shear * self.shear).squared(), tension) + tension.min(shear.splat(0.0)) * 0.5
    }
}

/// b·(Na + w·Nm)/f
#[inline(always)]
fn tension<V: Lanes>(weights: &Weights, [least, most]: [V; 2]) -> V {
    ((most - least) + (most + least) * weights.mean) * (0.5 * weights.normal)
}

/// With its equivalent stress as its value.
fn worst_plane(cycle: &StressPath, weights: &Weights) -> Sample {
    let start = cycle.frame()[0];
    let floored = |plane: Sample| {
        let tension = tension(weights, normal_range(cycle, plane.normal));
        Sample { value: equivalent_stress((plane.shear * weights.shear).squared(), tension), ..plane }
    };
    let open = floored(PlaneObjective::with(cycle, *weights).worst(start, f64::INFINITY));
    if open.value >= weights.shear * cycle.ball().radius {
        return open;
    }
    let shut = floored(PlaneObjective::new(cycle, 1.0, 0.0).worst(start, cycle.ball().radius));
    if shut.value > open.value { shut } else { open }
}

/// The factor and the worst plane's normal, and that plane's Ca in the cycle's unit.
pub fn assess(cycle: &StressPath, strength: &Strength, rules: &Rules) -> (Found, Vector, f64) {
    if let Some(pair) = StressPair::of_path(cycle) {
        let found = Papuga::proportional(&pair, strength, rules);
        let normal = Vector::new(found.details[0], found.details[1], found.details[2]);
        let (_, shear) = cycle.amplitude([0, cycle.len() - 1]).on_plane(normal);
        return (found, normal, shear.length());
    }
    let weights = Weights::of(strength);
    let Sample { normal, value, shear, .. } = worst_plane(cycle, &weights);
    (Found::new(factor(weights.limit, value * cycle.unit), normal.canonical().components()), normal, shear)
}

pub fn evaluate(cycle: &StressPath, strength: &Strength, rules: &Rules) -> PathResults {
    unweakened::on_path(strength, |strength| {
        let (found, normal, shear) = assess(cycle, strength, rules);
        (found, critical_stresses(cycle, normal, shear).states)
    })
}
