//! The worst pairs of a short cycle in which few states stand out from the rest, as at an engine's firing.
//!
//! No pair's bound exceeds the sum of its states' reaches from their centroid. The state that reaches
//! farthest is paired with all others and then left out, until no two are left that reach far enough.

use std::marker::PhantomData;

use super::bound::Bound;
use super::contenders::Contenders;
use super::refinement::Refinable;
use crate::criteria::cycle::{Greatest, Pair, Point, StressPath};
use crate::criteria::rules::Rules;
use crate::criteria::stress_pair::StressPair;
use crate::material::Strength;
use crate::stress::{COUNTING, Kernel, Lanes, MOST_LANES, Mask, sum_of_lanes};

/// The most states that such a cycle has.
pub const SHORT: usize = 8 * MOST_LANES;

/// A state stands out if it reaches this share of the longest chord's bound.
const FAR: f64 = 0.45;
/// With more such states a refinement is quicker: where both of a pair's must be held, and where one.
const MOST_FAR: [usize; 2] = [18, 56];

/// Lists the pairs that may be the worst, unless many states stand out. Every state can be held.
pub struct Outliers<'a, F> {
    pub cycle: &'a StressPath<'a>,
    pub formula: PhantomData<F>,
    pub strength: &'a Strength,
    pub rules: &'a Rules,
    pub bound: &'a Bound,
}

impl<F: Refinable> Kernel for Outliers<'_, F> {
    type Output = Option<Vec<Pair>>;

    #[inline(always)]
    fn run<V: Lanes>(self, lanes: V) -> Option<Vec<Pair>> {
        let Self { cycle, bound, rules, .. } = self;
        let (columns, count) = (cycle.columns(), cycle.len());
        let starts = (0..count).step_by(V::WIDTH);
        let mut steady = [0.0; SHORT];
        steady[..bound.steady.len()].copy_from_slice(&bound.steady);
        let (centre, middle) = centroid(cycle, lanes);
        let mut reaches = [0.0; SHORT];
        for start in starts.clone() {
            let squared = columns.squared_distances(lanes, start, &centre);
            let own = bound.amplitude(squared, columns.load(lanes, 5, start) + -middle);
            bound.with_steady(own, lanes.load(&steady[start..])).store(&mut reaches[start..]);
        }
        reaches[count..].fill(f64::NEG_INFINITY);

        let chord @ [first, last] = cycle.chords()[0];
        let squared = (columns.point(first) - columns.point(last)).norm_squared();
        let of_chord = bound.amplitude(squared, columns.get(5, first) - columns.get(5, last));
        let far = FAR * bound.with_steady(of_chord, steady[first] + steady[last]);
        if reaches.iter().filter(|&&reach| reach > far).count() > MOST_FAR[usize::from(F::IS_SYMMETRIC)] {
            return None;
        }

        let strength = &self.strength.splat(lanes);
        let mut contenders = Contenders::new(0.0, bound.round_off());
        let mut groups = Vec::new();
        groups.resize_with(count.div_ceil(V::WIDTH), || None);
        loop {
            let mut farthest = Greatest::new(lanes);
            for start in starts.clone() {
                farthest.see(lanes.load(&reaches[start..]));
            }
            let (state, reach) = farthest.first();
            if 2.0 * reach < contenders.needed() {
                return Some(contenders.pairs());
            }
            reaches[state] = f64::NEG_INFINITY;
            let point = columns.point(state);
            let mut own = None;

            // The likeliest partner's group comes first.
            let likely = chord[usize::from(state == first)] / V::WIDTH;
            for group in (likely..groups.len()).chain(0..likely) {
                let start = group * V::WIDTH;
                let needed = lanes.splat(contenders.needed());
                let squared = columns.squared_distances(lanes, start, &point);
                let amplitude =
                    bound.amplitude(squared, columns.load(lanes, 5, start) + -columns.get(5, state));
                let ceiling = bound.with_steady(amplitude, lanes.load(&steady[start..]) + steady[state]);
                if !(!ceiling.min(lanes.load(&reaches[start..]) + reach).lt(needed)).any() {
                    continue;
                }
                let [others, alone] = [columns.tensors(lanes, start), cycle.states[state].splat(lanes)];
                for (held, stresses) in [(&mut groups[group], &others), (&mut own, &alone)] {
                    if held.is_none() {
                        *held = Some(F::hold(stresses, strength));
                    }
                }
                let (Some(held), Some(own)) = (&groups[group], &own) else { continue };
                let mut utilisations =
                    F::utilisation(held, &StressPair::as_given(others, alone), strength, rules);
                if !F::IS_SYMMETRIC {
                    let turned = &StressPair::as_given(alone, others);
                    utilisations = utilisations.max(F::utilisation(own, turned, strength, rules));
                }
                contenders.see(utilisations, start..count.min(start + V::WIDTH), state);
            }
        }
    }
}

/// The mean deviator, and the mean hydrostatic stress. No result depends on their last digits.
#[inline(always)]
fn centroid<V: Lanes>(cycle: &StressPath, lanes: V) -> (Point, f64) {
    let mut sums = [lanes; 6];
    for start in (0..cycle.len()).step_by(V::WIDTH) {
        let is_state = (lanes.load(&COUNTING) + start as f64).lt(lanes.splat(cycle.len() as f64));
        for (column, sum) in sums.iter_mut().enumerate() {
            *sum = V::select(is_state, *sum + cycle.columns().load(lanes, column, start), *sum);
        }
    }
    let mut means = [0.0; 6];
    for (mean, &sum) in means.iter_mut().zip(&sums) {
        *mean = sum_of_lanes(sum) / cycle.len() as f64;
    }
    let [a, b, c, d, e, hydrostatic] = means;
    (Point::new(a, b, c, d, e), hydrostatic)
}
