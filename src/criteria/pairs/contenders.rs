//! The pairs that may be the worst, by utilisations that are found a vector at a time.

use super::search::{needed, sorted};
use crate::criteria::cycle::Pair;
use crate::stress::{Lanes, MOST_LANES, greatest_lane};

pub struct Contenders {
    /// A utilisation that some pair is known to reach.
    threshold: f64,
    round_off: f64,
    found: Vec<(Pair, f64)>,
}

impl Contenders {
    pub fn new(threshold: f64, round_off: f64) -> Self {
        Self { threshold, round_off, found: Vec::with_capacity(2 * MOST_LANES) }
    }

    /// A pair whose bound is below this is out.
    #[inline(always)]
    pub fn needed(&self) -> f64 {
        needed(self.threshold, self.round_off)
    }

    /// Takes the utilisations of some `states`, one in each lane, with one `partner`. Gives the greatest.
    #[inline(always)]
    pub fn see<V: Lanes>(
        &mut self,
        utilisations: V,
        states: impl Iterator<Item = usize> + Clone,
        partner: usize,
    ) -> f64 {
        let most = greatest_lane(utilisations);
        if most >= self.needed() {
            let mut values = [0.0; MOST_LANES];
            utilisations.store(&mut values);
            let others = states.zip(values).filter(|(state, _)| *state != partner);
            self.threshold = others.clone().fold(self.threshold, |most, (_, own)| Lanes::max(own, most));
            let needed = self.needed();
            for (state, utilisation) in others.filter(|(_, own)| *own >= needed) {
                self.found.push((sorted(state, partner), utilisation));
            }
        }
        most
    }

    /// Each once, the lowest first.
    pub fn pairs(&self) -> Vec<Pair> {
        let left = self.found.iter().filter(|(_, utilisation)| *utilisation >= self.needed());
        let mut pairs: Vec<_> = left.map(|&(pair, _)| pair).collect();
        pairs.sort_unstable();
        pairs.dedup();
        pairs
    }
}
