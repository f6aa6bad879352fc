//! The envelopes of many sites, one in each lane.

use super::spread::Spread;
use super::{Envelope, Size};
use crate::criteria::cycle::coordinates;
use crate::load::{Cycle, Overload};
use crate::stress::{Kernel, LaneSet, Lanes, MOST_LANES, SQRT_3, Tensor};

/// Each site's envelope in an overload up to `load`, which is at least 1; `None` where a stress is not
/// finite. `stresses` has all of the first site's `cases`, then the second's, and so on.
pub fn envelopes(
    cycle: &Cycle,
    (stresses, cases): (&[Tensor], usize),
    overload: Overload,
    load: f64,
    lanes: LaneSet,
) -> Vec<Option<Envelope>> {
    lanes.run(Measure { cycle, stresses, cases, overload, load })
}

struct Measure<'a> {
    cycle: &'a Cycle,
    stresses: &'a [Tensor],
    cases: usize,
    overload: Overload,
    load: f64,
}

impl Kernel for Measure<'_> {
    type Output = Vec<Option<Envelope>>;

    #[inline(always)]
    fn run<V: Lanes>(self, lanes: V) -> Self::Output {
        // Every field is named, so that a new one cannot be passed over. What bounds all the
        // states bounds those of each speed.
        let Cycle { states, preload, has_maximum: _, speeds: _ } = self.cycle;
        let zero = lanes.splat(0.0);
        let mut envelopes = Vec::with_capacity(self.stresses.len() / self.cases);
        let mut units = Vec::with_capacity(self.cases);
        let mut spread = Spread::with_room(states.len());
        for sites in self.stresses.chunks(self.cases * V::WIDTH) {
            let count = sites.len() / self.cases;
            units.clear();
            for case in 0..self.cases {
                units.push(Tensor::gather(lanes, |lane| &sites[lane.min(count - 1) * self.cases + case]));
            }
            // The means lie between what is held and the states as they have grown.
            let (held, growth) = match (self.overload, *preload) {
                (Overload::Preload, Some(case)) => (units[case], self.load),
                (Overload::Preload, None) | (Overload::Proportional, _) => {
                    (Tensor::ZERO.splat(lanes), self.load)
                }
                (Overload::Mean, _) => (Tensor::ZERO.splat(lanes), 1.0),
            };
            let mut squared = held.mises_squared();
            let mut tension = held.hydrostatic().max(zero);
            let mut pressure = (-held.hydrostatic()).max(zero);
            let mut highest = lanes.splat(f64::MIN);
            let mut lowest = lanes.splat(f64::MAX);
            // It is finite only if all the stresses are, whereas a maximum may pass over NaN.
            let mut total = squared;
            spread.points.clear();
            for state in states {
                let mut stress = Tensor::ZERO.splat(lanes);
                for &(case, weight) in &state.terms {
                    stress = stress + units[case] * lanes.splat(weight);
                }
                spread.points.push(coordinates(&stress));
                highest = stress.hydrostatic().max(highest);
                lowest = stress.hydrostatic().min(lowest);
                let grown = held.plus(&(stress - held), lanes.splat(growth));
                squared = grown.mises_squared().max(squared);
                tension = grown.hydrostatic().max(tension);
                pressure = (-grown.hydrostatic()).max(pressure);
                total = total + grown.mises_squared().plus_square(grown.xx);
            }
            let (radius, mean_shear) = spread.measure();
            let found =
                [total, squared.sqrt(), tension, pressure, radius, (highest - lowest) * 0.5, mean_shear];
            let mut rows = [[0.0; MOST_LANES]; 7];
            for (row, value) in rows.iter_mut().zip(found) {
                value.store(row);
            }
            envelopes.extend((0..count).map(|lane| self.envelope(rows.each_ref().map(|row| row[lane]))));
        }
        envelopes
    }
}

impl Measure<'_> {
    fn envelope(
        &self,
        [total, mises, tension, pressure, radius, hydrostatic_amplitude, mean_shear]: [f64; 7],
    ) -> Option<Envelope> {
        let mean = Size { mises, tension, pressure };
        let as_given =
            Size { mises: radius * SQRT_3, tension: hydrostatic_amplitude, pressure: hydrostatic_amplitude };
        let amplitude = as_given.plus(&as_given, self.load - 1.0);
        // About a held mean, a state moves on by so many amplitudes; by twice that about another pair's.
        let beyond = match self.overload {
            Overload::Mean => self.load - 1.0,
            Overload::Proportional | Overload::Preload => 0.0,
        };
        let state = mean.plus(&as_given, beyond);
        let path = mean.plus(&as_given, 2.0 * beyond);
        (total < 1e200).then_some(Envelope {
            amplitude,
            mean,
            state,
            path,
            mean_shear: mean_shear * self.load,
        })
    }
}
