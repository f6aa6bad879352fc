//! One site's states, and what several methods need to know of them.

mod ball;
mod extremes;
mod outline;
mod path;

use std::cell::OnceCell;

pub use self::ball::Ball;
pub use self::extremes::spectra;
use self::outline::Outline;
pub use self::path::{Point, deviator, resolver};
use super::pairs::Pair;
use crate::stress::{LaneSet, Spectrum, Tensor};

/// The distinct states of a site, sorted by value, so that no result can depend on their order or
/// on how often each was given. What only some methods need is computed when first asked for.
pub struct Cycle {
    pub lanes: LaneSet,
    /// The states in MPa.
    pub given: Vec<Tensor>,
    /// Where each first stands among those that were given.
    pub positions: Vec<usize>,
    /// A power of two that brings the largest component near 1. All below is in multiples of it.
    pub unit: f64,
    pub states: Vec<Tensor>,
    /// The deviator of each state.
    pub points: Vec<Point>,
    extremes: OnceCell<Vec<Spectrum>>,
    ball: OnceCell<Ball>,
    chords: OnceCell<Vec<Pair>>,
    outline: OnceCell<Outline>,
}

impl Cycle {
    /// `stresses` are finite, and there is at least one.
    pub fn new(stresses: &[Tensor], lanes: LaneSet) -> Self {
        let mut positions: Vec<_> = (0..stresses.len()).collect();
        positions.sort_by(|&a, &b| {
            let order = stresses[a].components().partial_cmp(&stresses[b].components());
            order.unwrap_or(std::cmp::Ordering::Equal)
        });
        positions.dedup_by_key(|position| stresses[*position]);

        // Adding zero turns -0 into 0.
        let given: Vec<_> = positions.iter().map(|&position| stresses[position] + Tensor::ZERO).collect();
        let unit = power_of_two(given.iter().map(Tensor::largest_component).fold(0.0, f64::max));
        let states: Vec<_> = given.iter().map(|state| *state * unit.recip()).collect();
        let points = states.iter().map(path::point).collect();
        let (extremes, ball, chords, outline) = Default::default();
        Self { lanes, given, positions, unit, states, points, extremes, ball, chords, outline }
    }

    pub fn len(&self) -> usize {
        self.states.len()
    }

    /// Each state's principal stresses.
    pub fn extremes(&self) -> &[Spectrum] {
        self.extremes.get_or_init(|| spectra(&self.states, self.lanes))
    }

    /// The smallest sphere round the deviators. Its radius is √J2a.
    pub fn ball(&self) -> &Ball {
        self.ball.get_or_init(|| Ball::round(&self.points))
    }

    /// The states as a polygon that can be refined.
    pub fn outline(&self) -> &Outline {
        self.outline.get_or_init(|| Outline::of(self))
    }

    /// The state with the largest hydrostatic stress, and that stress.
    pub fn peak_hydrostatic(&self) -> (usize, f64) {
        greatest(self.states.iter().map(Tensor::hydrostatic))
    }

    /// The amplitude tensor of two states.
    pub fn amplitude(&self, [first, second]: Pair) -> Tensor {
        Tensor::amplitude_and_mean(&self.states[first], &self.states[second]).0
    }
}

/// The first of the greatest values, with its position.
pub fn greatest(values: impl IntoIterator<Item = f64>) -> (usize, f64) {
    let keep = |best: (usize, f64), next: (usize, f64)| if next.1 > best.1 { next } else { best };
    values.into_iter().enumerate().fold((0, f64::NEG_INFINITY), keep)
}

/// The power of two at or below `size`, held where its inverse is exact too.
fn power_of_two(size: f64) -> f64 {
    f64::from_bits((size.to_bits() >> 52).clamp(1, 2045) << 52)
}
