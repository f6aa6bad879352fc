//! Runs the methods on cycles of two states, one site in each lane.

use super::birger::Birger;
use super::plane::Plane;
use super::{Method, Outcomes, Quantity, Rules, Swing, birger, mises_range, plane, static_check};
use crate::material::Strength;
use crate::stress::{Kernel, LaneSet, Lanes, Mask, Tensor};

/// The two states of each site.
#[derive(Clone, Copy)]
pub struct Loads<'a> {
    max: &'a [Tensor],
    min: &'a [Tensor],
    /// How far apart a load's tensors lie.
    stride: usize,
}

impl<'a> Loads<'a> {
    /// From two lists of the same length.
    pub fn apart(max: &'a [Tensor], min: &'a [Tensor]) -> Self {
        Self { max, min, stride: 1 }
    }

    /// From one list, in which each site's maximum is followed by its minimum.
    pub(super) fn in_turns(stresses: &'a [Tensor]) -> Self {
        Self { max: stresses, min: stresses.get(1..).unwrap_or_default(), stride: 2 }
    }

    /// Runs those methods of `rules` that [take a pair](Method::takes_pairs), and writes each site's
    /// results from slot `first` on. They mean nothing unless it returns true, for stresses that are
    /// surely all finite.
    pub fn assess(
        self,
        strength: &Strength,
        rules: &Rules,
        lanes: LaneSet,
        outcomes: &mut Outcomes,
        first: usize,
    ) -> bool {
        lanes.run(TwoStates { loads: self, strength, rules, outcomes, first })
    }
}

pub(super) struct TwoStates<'a> {
    pub loads: Loads<'a>,
    pub strength: &'a Strength,
    pub rules: &'a Rules,
    pub outcomes: &'a mut Outcomes,
    pub first: usize,
}

impl Kernel for TwoStates<'_> {
    type Output = bool;

    #[inline(always)]
    fn run<V: Lanes>(self, lanes: V) -> bool {
        let Self { loads, rules, outcomes, first, .. } = self;
        // With a copy that no store can reach, what follows from the strength is worked out only once.
        let strength = &{ *self.strength };
        let (count, mut total) = (loads.max.len() / loads.stride, lanes);
        let [with_birger, with_plane, with_static, with_mises_range] =
            [Method::Birger, Method::Plane, Method::Static, Method::MisesRange]
                .map(|method| rules.methods.contains(&method));
        for start in (0..count).step_by(V::WIDTH) {
            let slot = first + start;
            let position = |lane: usize| (start + lane).min(count - 1) * loads.stride;
            let max = Tensor::gather(lanes, |lane| &loads.max[position(lane)]);
            let min = Tensor::gather(lanes, |lane| &loads.min[position(lane)]);
            let swing = Swing::between(&max, &min);
            let Swing { mises_squared: [of_max, of_min], unit, .. } = swing;
            total = total + (of_max + of_min);
            if with_birger {
                let factor =
                    record_birger(outcomes, slot, birger::assess(&swing, strength, rules.steady_stress));
                outcomes.set(Quantity::Factor(Method::Birger), slot, factor);
            }
            if with_plane {
                let factor = record_plane(outcomes, slot, plane::assess(&swing, strength));
                outcomes.set(Quantity::Factor(Method::Plane), slot, factor);
            }
            if with_static {
                let factor = static_check::least(&swing, strength.static_limit);
                outcomes.set(Quantity::Factor(Method::Static), slot, factor);
            }
            if with_mises_range {
                let factor = mises_range::assess(of_max.sqrt() * unit, of_min.sqrt() * unit, strength);
                outcomes.set(Quantity::Factor(Method::MisesRange), slot, factor);
            }
        }
        !(!total.lt(lanes.splat(f64::INFINITY))).any()
    }
}

/// Writes the stresses behind Birger's factor, and gives that factor.
#[inline(always)]
pub(super) fn record_birger<V: Lanes>(outcomes: &mut Outcomes, slot: usize, result: Birger<V>) -> V {
    outcomes.set(Quantity::AmplitudeIntensity, slot, result.amplitude_intensity);
    outcomes.set(Quantity::SteadyStress, slot, result.steady_stress);
    outcomes.set(Quantity::EquivalentAmplitude, slot, result.equivalent_amplitude);
    result.factor
}

/// Writes the governing plane, and gives its factor.
#[inline(always)]
pub(super) fn record_plane<V: Lanes>(
    outcomes: &mut Outcomes,
    slot: usize,
    (plane, factor): (Plane<V>, V),
) -> V {
    outcomes.set_normal(Method::Plane, slot, plane.normal);
    outcomes.set(Quantity::PlaneKind, slot, plane.kind);
    outcomes.set(Quantity::PlaneSigmaA, slot, plane.sigma_a);
    outcomes.set(Quantity::PlaneSigmaM, slot, plane.sigma_m);
    outcomes.set(Quantity::PlaneTauA, slot, plane.tau_a);
    outcomes.set(Quantity::PlaneTauM, slot, plane.tau_m);
    factor
}
