//! The methods: pure functions from stresses and a strength to a safety factor.

pub mod birger;
mod condition;
mod crossland;
mod cycle;
mod dang_van;
mod findley;
mod many_states;
mod matake;
mod method;
pub mod mises_range;
mod outcome;
mod pairs;
mod papadopoulos;
pub mod plane;
mod search;
pub mod static_check;
mod step;
mod swing;
#[cfg(test)]
mod tests;
mod two_states;
mod working;

pub use condition::remarks;
pub use method::{Method, Rules, SteadyStress};
pub use outcome::{Outcomes, Quantity};
pub use step::Step;
pub use swing::Swing;
pub use two_states::Loads;
pub use working::{Calculation, Candidate, NamedTensor, Working};

use crate::material::Strength;
use crate::stress::{LaneSet, Lanes, SQRT_3, Tensor};

/// Sites of one strength, to be assessed together.
#[derive(Clone, Copy)]
pub struct Batch<'a> {
    /// The first site's states, then the second's, and so on. All are finite.
    pub stresses: &'a [Tensor],
    /// The number of states at each site: two or more.
    pub states: usize,
    pub strength: &'a Strength,
    pub rules: &'a Rules,
}

impl Batch<'_> {
    /// Writes each site's results to `outcomes`, from slot `first` on. Up to a vector's width of
    /// slots after the last site's may be overwritten too.
    pub fn assess(self, lanes: LaneSet, outcomes: &mut Outcomes, first: usize) {
        if self.states == 2 {
            Loads::in_turns(self.stresses).assess(self.strength, self.rules, lanes, outcomes, first);
        }
        many_states::assess(self, lanes, outcomes, first);
    }
}

/// `limit / demand`, or infinity where nothing is demanded.
#[inline(always)]
fn factor<V: Lanes>(limit: f64, demand: V) -> V {
    V::select(demand.gt(demand.splat(0.0)), demand.splat(limit) / demand, demand.splat(f64::INFINITY))
}

/// An amplitude and a steady normal stress as one fully reversed amplitude, with these weights.
/// Compression helps only until the cycle is wholly compressive.
#[inline(always)]
fn fully_reversed<V: Lanes>(amplitude: V, steady: V, weights: (f64, f64)) -> V {
    let sum = (amplitude * weights.0).plus_scaled(steady.max(-amplitude), weights.1);
    sum.max(sum.splat(0.0))
}
