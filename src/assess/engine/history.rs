//! A history at one assessment point: its half cycles, their factors, and the states that stand for
//! a long one. It is held for one point at a time, so memory does not grow with nodes times rows.

use super::listing::Listing;
use super::local::{self, Variation};
use super::point::Point;
use crate::assess::PreparedAnalysis;
use crate::criteria::{Batch, Method, Results, Row, Rules, Usual};
use crate::load::{Cycle, Half, History, Instant, Overload, counting};
use crate::material::Strength;
use crate::stress::Tensor;

/// A long history's cycle has the ends of so many of its longest halves, and so many further rows.
const LONGEST_HALVES: usize = 100;
const FURTHER_ROWS: usize = 1000;
/// How often the worst partner of a row is sought, for the static check under a held mean.
const PARTNERS: usize = 3;
/// Pairs of states that are assessed together.
const PAIRS: usize = 256;

/// The stresses that a point goes through.
pub struct PointHistory<'a> {
    prepared: &'a PreparedAnalysis<'a>,
    history: &'a History,
    listing: &'a Listing,
    point: &'a Point,
    /// Without any support.
    strength: Strength,
    preload: Tensor,
    /// By row, and all finite.
    pub stresses: Vec<Tensor>,
}

/// What is kept of a long history at one point.
pub struct Abridged {
    /// Three or more states.
    pub cycle: Cycle,
    /// By state: the nearest row.
    pub rows: Vec<usize>,
    /// Of the halves outside the main cycle.
    pub factors: Vec<f64>,
}

impl Abridged {
    /// `None` where a stress or the strength is not known.
    pub fn of(
        prepared: &PreparedAnalysis,
        history: &History,
        listing: &Listing,
        point: &Point,
    ) -> Option<Self> {
        let own = PointHistory::of(prepared, history, listing, point)?;
        let halves = counting::count(&own.stresses, history.gate);
        let mut factors = own.factors(&halves);
        let mut instants: Vec<_> = leading(&halves, &factors).flat_map(|half| half.ends).collect();
        let further = counting::farthest_rows(&own.stresses, &instants, FURTHER_ROWS, prepared.lanes);
        instants.extend(further.into_iter().map(Instant::at));
        instants.extend(own.static_rows().into_iter().map(Instant::at));
        instants.sort_by(|a, b| a.row.cmp(&b.row).then(a.share.total_cmp(&b.share)));
        instants.dedup();
        // Only a cycle of more than two states has those that govern it named.
        while instants.len() < 3 {
            instants.push(instants[0]);
        }
        factors.truncate(halves.iter().filter(|half| !half.is_main).count());
        let states = instants.iter().map(|&instant| history.state(instant)).collect();
        Some(Self {
            cycle: Cycle { preload: prepared.loading.cycle.preload, ..Cycle::of(states) },
            rows: instants.iter().map(|instant| instant.nearest_row(history.len())).collect(),
            factors,
        })
    }
}

/// The longest halves, and the one with the least factor. The first to close wins a tie.
fn leading<'a>(halves: &'a [Half], factors: &[f64]) -> impl Iterator<Item = &'a Half> + use<'a> {
    let mut chosen: Vec<_> = (0..halves.len()).collect();
    if chosen.len() > LONGEST_HALVES {
        let longer = |a: &usize, b: &usize| halves[*b].length.total_cmp(&halves[*a].length).then(a.cmp(b));
        chosen.select_nth_unstable_by(LONGEST_HALVES, longer);
        chosen.truncate(LONGEST_HALVES);
    }
    chosen.extend(position_of_least(factors));
    chosen.into_iter().map(move |position| &halves[position])
}

fn position_of_least(factors: &[f64]) -> Option<usize> {
    (0..factors.len()).min_by(|&a, &b| factors[a].total_cmp(&factors[b]))
}

impl<'a> PointHistory<'a> {
    /// `None` where a stress or the strength is not known.
    pub fn of(
        prepared: &'a PreparedAnalysis,
        history: &'a History,
        listing: &'a Listing,
        point: &'a Point,
    ) -> Option<Self> {
        let cases = &prepared.model.cases;
        let (strength, _) = local::strength(prepared, listing, point, None)?;
        let preload = listing.stress(point, |site| prepared.loading.cycle.preload_at(cases, site));
        let stresses = history.stresses(|case| listing.stress(point, |site| cases[case][site]));
        let is_known = stresses.iter().all(Tensor::is_finite);
        is_known.then_some(Self { prepared, history, listing, point, strength, preload, stresses })
    }

    /// The least fatigue factor of each half as a cycle of two states, as life takes it.
    pub fn factors(&self, halves: &[Half]) -> Vec<f64> {
        let rules = &self.prepared.rules.for_life();
        let is_for_pairs = |method: &Method| {
            method.is_fatigue()
                && !(rules.only_where_usual && method.criterion().usual == Usual::BeyondTwoStates)
        };
        let methods: Vec<_> = self.prepared.computed.iter().copied().filter(is_for_pairs).collect();
        let is_supported = local::variation(self.prepared, self.point.region.into()) == Variation::ByPair;
        let mut results = Results::default();
        let mut stresses = Vec::new();
        let mut strengths = vec![self.strength];
        let mut factors = Vec::with_capacity(halves.len());
        for some in halves.chunks(PAIRS) {
            stresses.clear();
            stresses.extend(some.iter().flat_map(|half| half.ends).map(|end| end.stress(&self.stresses)));
            if is_supported {
                strengths.clear();
                strengths.extend(some.iter().map(|half| self.strength_under(half)));
            }
            self.assess(&stresses, &strengths, &methods, rules, &mut results);
            factors.extend((0..some.len()).map(|index| {
                let own = methods.iter().map(|&method| results.row(Row::Factor(method))[index]);
                own.fold(f64::INFINITY, f64::min)
            }));
        }
        factors
    }

    fn strength_under(&self, half: &Half) -> Strength {
        let states = half.ends.map(|end| self.history.unnamed_state(end));
        let found = local::strength(self.prepared, self.listing, self.point, Some(states.each_ref()));
        found.map_or(self.strength, |(strength, _)| strength)
    }

    /// The rows that govern the static check, for life's flag and for the job's own factor. A held
    /// mean makes that a matter of pairs, too many to try: each row found is then paired with all.
    fn static_rows(&self) -> Vec<usize> {
        let rules = &self.prepared.rules;
        let mut rows = vec![self.statically_worst(&rules.for_life(), None)];
        if rules.overload() == Overload::Mean {
            for round in 0..PARTNERS {
                rows.push(self.statically_worst(rules, Some(self.stresses[rows[round]])));
            }
        } else if self.prepared.life_has_own_factors() {
            rows.push(self.statically_worst(rules, None));
        }
        rows
    }

    /// The row with the least static factor, by itself or in a cycle with a `partner`.
    fn statically_worst(&self, rules: &Rules, partner: Option<Tensor>) -> usize {
        let mut results = Results::default();
        let mut pairs = Vec::new();
        let mut worst = (0, f64::INFINITY);
        for (first, some) in (0..).step_by(PAIRS).zip(self.stresses.chunks(PAIRS)) {
            pairs.clear();
            pairs.extend(some.iter().map(|&stress| [stress, partner.unwrap_or(stress)]));
            self.assess(pairs.as_flattened(), &[self.strength], &[Method::Static], rules, &mut results);
            for (row, &factor) in (first..).zip(&results.row(Row::Factor(Method::Static))[..some.len()]) {
                worst = if factor < worst.1 { (row, factor) } else { worst };
            }
        }
        worst.0
    }

    /// Runs methods on pairs of states, which stand side by side.
    fn assess(
        &self,
        stresses: &[Tensor],
        strengths: &[Strength],
        methods: &[Method],
        rules: &Rules,
        results: &mut Results,
    ) {
        let preloads = &[if self.preload.is_finite() { self.preload } else { Tensor::ZERO }];
        let batch = Batch {
            stresses,
            states: 2,
            speeds: &[],
            hulls: &[],
            strengths,
            supported: None,
            preloads,
            methods,
            rules,
        };
        results.reserve(stresses.len() / 2);
        batch.assess(self.prepared.lanes, results, 0);
    }
}
