//! The governing pair of a longer cycle, where a part of the stress is held, the mean relaxes,
//! the limit is a curve, or each pair has its own strength.
//!
//! A few likely pairs set a factor to beat. A bound on the utilisation at all loads up to that one
//! then rules most pairs out, and the rest are solved side by side. The result is that of trying all.

use super::criterion::{Criterion, OnPairs};
use super::cycle::{Pair, StressPath, spectra};
use super::neuber;
use super::pair_batch::{PairBatch, StatePairs};
use super::pairs::{self, Bound};
use super::rules::Rules;
use crate::load::Overload;
use crate::material::{Property, Strength};
use crate::stress::{MOST_LANES, Tensor};

/// One site under one cycle.
pub struct Site<'a> {
    pub cycle: &'a StressPath<'a>,
    pub strength: &'a Strength,
    /// Its strength under the two states at these positions as they were given, if that differs.
    pub supported: Option<&'a dyn Fn([usize; 2]) -> Strength>,
    /// In MPa.
    pub preload: Tensor,
    pub rules: &'a Rules,
}

impl Site<'_> {
    pub fn is_supported(&self, criterion: &Criterion) -> bool {
        self.supported.is_some() && criterion.uses(Property::EnduranceLimit)
    }

    pub fn relaxes(&self, criterion: &Criterion) -> bool {
        self.strength.neuber.is_some() && criterion.uses(Property::Neuber)
    }

    pub fn is_curved(&self, criterion: &Criterion) -> bool {
        self.strength.limit_curve.is_some() && criterion.uses(Property::LimitCurve)
    }

    /// Whether nothing is held, relaxed, curved or supported.
    pub fn is_plain(&self, criterion: &Criterion) -> bool {
        self.rules.overload() == Overload::Proportional
            && !(self.is_supported(criterion) || self.is_curved(criterion) || self.relaxes(criterion))
    }

    pub fn strength_under(&self, pair: Pair) -> Strength {
        self.supported
            .map_or(*self.strength, |supported| supported(pair.map(|state| self.cycle.positions[state])))
    }
}

/// The pair with the least factor, among three or more different states.
pub fn governing(site: &Site, criterion: &Criterion, on_pairs: &OnPairs) -> Pair {
    let mut least = Least::new(site, criterion, on_pairs);
    least.try_pairs(&pairs::likely(site.cycle, &least.bound(1.0)));
    let load = match site.rules.overload() {
        Overload::Proportional => least.factor,
        Overload::Mean | Overload::Preload => least.factor.min(site.rules.cap),
    };
    if load > 0.0 {
        let bound = least.bound(load);
        pairs::reaching(site.cycle, &bound, (load * site.cycle.unit).recip(), |pairs| least.try_pairs(pairs));
    }
    least.pair
}

/// The state with the least factor, as a pair with itself.
pub fn worst_state(site: &Site, criterion: &Criterion, on_pairs: &OnPairs) -> Pair {
    let mut least = Least::new(site, criterion, on_pairs);
    least.try_pairs(&(0..site.cycle.len()).map(|state| [state; 2]).collect::<Vec<_>>());
    least.pair
}

/// The least factor so far, and its pair.
struct Least<'a> {
    site: &'a Site<'a>,
    criterion: &'a Criterion,
    on_pairs: &'a OnPairs,
    factor: f64,
    pair: Pair,
    is_known: bool,
}

impl<'a> Least<'a> {
    fn new(site: &'a Site<'a>, criterion: &'a Criterion, on_pairs: &'a OnPairs) -> Self {
        let pair = [0, site.cycle.len() - 1];
        Self { site, criterion, on_pairs, factor: f64::INFINITY, pair, is_known: false }
    }

    /// For a pair's utilisation at any load up to this one, divided by this one.
    fn bound(&self, load: f64) -> Bound {
        let Site { cycle, strength, preload, rules, .. } = *self.site;
        let strength = if self.site.is_curved(self.criterion) { &strength.straightened() } else { strength };
        let bound_of = |states: &[_]| (self.on_pairs.bound)(states, strength, rules);
        // The tensors that the means then lie between, and the preload, all over the load.
        let preload =
            if rules.overload() == Overload::Preload { preload * cycle.unit.recip() } else { Tensor::ZERO };
        let held = preload * load.recip();
        let means = cycle.states.iter().map(|&state| match rules.overload() {
            Overload::Mean => state * load.recip(),
            Overload::Proportional | Overload::Preload => held + (state - preload),
        });
        let mut bound = bound_of(&spectra(&means.chain([held]).collect::<Vec<_>>(), cycle.lanes));

        // Each share is convex, and so greatest at an end of the way. Relaxing moves it towards 0.
        let least = bound.steady.pop().unwrap_or(0.0).max(0.0);
        bound.steady.iter_mut().for_each(|share| *share = share.max(least));
        bound
    }

    /// With one strength, or one for each pair.
    fn factors(&self, pairs: &[Pair], strengths: &[Strength]) -> Vec<f64> {
        let Site { cycle, strength, preload, rules, .. } = *self.site;
        let ordered = pairs.iter().flat_map(|&pair| pairs::ordered(cycle, pair));
        let stresses: Vec<_> = ordered.map(|state| cycle.given(state)).collect();
        let states = StatePairs::in_turns(&stresses);
        let relaxation = &neuber::relaxations_for(self.criterion, states, strength, cycle.lanes);
        PairBatch { states, strengths, preloads: &[preload], relaxation, rules }
            .factors(self.on_pairs.evaluate, cycle.lanes)
    }

    fn try_pairs(&mut self, pairs: &[Pair]) {
        let factors = self.factors(pairs, std::slice::from_ref(self.site.strength));
        let mut found: Vec<_> = factors.into_iter().zip(pairs.iter().copied()).collect();
        if !self.site.is_supported(self.criterion) {
            return found.into_iter().for_each(|(factor, pair)| self.see(factor, pair));
        }
        // Support only raises a factor, and is costly to find.
        found.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        for some in found.chunks(MOST_LANES / 2) {
            let may_govern = some.iter().filter(|(factor, _)| *factor < self.factor);
            let pairs: Vec<_> = may_govern.map(|&(_, pair)| pair).collect();
            if pairs.is_empty() {
                break;
            }
            let strengths: Vec<_> = pairs.iter().map(|&pair| self.site.strength_under(pair)).collect();
            self.factors(&pairs, &strengths)
                .into_iter()
                .zip(pairs)
                .for_each(|(factor, pair)| self.see(factor, pair));
        }
    }

    /// Of equal factors, the lower pair's counts.
    fn see(&mut self, factor: f64, pair: Pair) {
        if factor < self.factor || (factor == self.factor && (!self.is_known || pair < self.pair)) {
            self.factor = factor;
            self.pair = pair;
            self.is_known = true;
        }
    }
}
