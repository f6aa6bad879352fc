//! The pairs that have been measured, and the threshold that they set for the rest.

use super::bound::Bound;
use crate::criteria::cycle::Pair;
use crate::stress::MOST_LANES;

/// Bounds are raised by this share, which is far above their round-off.
const MARGIN: f64 = 1e-8;

/// Among up to this many states, all pairs are measured sooner than any is ruled out.
pub const FEW: usize = 12;

/// Every pair of some states in rising order, the lowest first.
pub fn all(states: &[usize]) -> Vec<Pair> {
    let mut pairs = Vec::with_capacity(states.len() * states.len() / 2);
    for (place, &first) in states.iter().enumerate() {
        pairs.extend(states[place + 1..].iter().map(|&second| [first, second]));
    }
    pairs
}

#[inline]
pub fn sorted(a: usize, b: usize) -> Pair {
    [a.min(b), a.max(b)]
}

/// The pairs that have been measured and may still be among the worst.
pub struct PairSearch<M> {
    measure: M,
    tie: f64,
    pub threshold: f64,
    /// What round-off in the stresses themselves can add to a utilisation.
    round_off: f64,
    leaders: Vec<(Pair, f64)>,
}

impl<M: FnMut(&[Pair]) -> Vec<f64>> PairSearch<M> {
    pub fn new(bound: &Bound, tie: f64, measure: M) -> Self {
        let round_off = bound.round_off();
        Self { measure, tie, threshold: 0.0, round_off, leaders: Vec::with_capacity(MOST_LANES) }
    }

    pub fn enter(&mut self, pairs: &[Pair]) {
        if pairs.is_empty() {
            return;
        }
        let utilisations = (self.measure)(pairs);
        self.threshold = utilisations
            .iter()
            .fold(self.threshold, |most, utilisation| most.max(utilisation * (1.0 - self.tie)));
        self.leaders.extend(
            pairs.iter().copied().zip(utilisations).filter(|(_, utilisation)| *utilisation >= self.threshold),
        );
    }

    /// Enters those of some pairs that are not among the leaders already.
    pub fn enter_new(&mut self, mut pairs: Vec<Pair>) {
        pairs.retain(|pair| !self.leaders.iter().any(|(known, _)| known == pair));
        self.enter(&pairs);
    }

    /// A pair whose bound is below this is out.
    pub fn needed(&self) -> f64 {
        needed(self.threshold, self.round_off)
    }

    pub fn winners(mut self) -> Vec<(Pair, f64)> {
        self.leaders.retain(|(_, utilisation)| *utilisation >= self.threshold);
        self.leaders.sort_unstable_by(|a, b| b.1.total_cmp(&a.1).then(a.0.cmp(&b.0)));
        self.leaders.dedup();
        self.leaders
    }
}

#[inline(always)]
pub fn needed(threshold: f64, round_off: f64) -> f64 {
    threshold * (1.0 - MARGIN) - round_off
}
