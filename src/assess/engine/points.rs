//! Running the methods on a block's assessment points.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::history::Abridged;
use super::hulls::Hulls;
use super::listing::Listing;
use super::local::{self, Influences, Variation};
use super::point::Point;
use super::screen::screened;
use super::sums::Sums;
use crate::assess::PreparedAnalysis;
use crate::assess::effects::Cover;
use crate::assess::regions::RegionSet;
use crate::criteria::{Batch, Method, PairBatch, Results, Row, Rules, StatePairs, Usual, assess_pairs};
use crate::load::{Cycle, History, Overload, State};
use crate::material::{StaticLimit, Strength};
use crate::stress::Tensor;

/// The points of a range of nodes, and their results under one cycle. Every list goes by index.
pub struct Points<'a> {
    prepared: &'a PreparedAnalysis<'a>,
    /// They pay only where many points are assessed.
    pub(super) hulls: Option<&'a Hulls<'a>>,
    assessed: RegionSet,
    /// By region.
    variations: Vec<Variation>,
    /// Whether each point's strength is asked for, since some region's varies or a field shows it.
    is_local: bool,
    pub listing: Listing,
    stresses: Vec<Tensor>,
    preloads: Vec<Tensor>,
    strengths: Vec<Strength>,
    pub influences: Vec<Influences>,
    /// Whether a stress or a strength was not known under any cycle so far.
    pub unknown: Vec<bool>,
    /// Whether each is skipped. It is empty if none is.
    screened: Vec<bool>,
    pub results: Results,
    /// The methods that the results are of.
    methods: Vec<Method>,
    /// Under a long history, once it has been assessed; `None` for a point that is not known.
    pub(super) abridged: Vec<Option<Abridged>>,
}

impl<'a> Points<'a> {
    pub fn new(prepared: &'a PreparedAnalysis) -> Self {
        let variations: Vec<_> =
            (0..prepared.regions.all.len()).map(|region| local::variation(prepared, region)).collect();
        Self {
            prepared,
            hulls: None,
            assessed: prepared.regions.assessed(),
            is_local: variations.iter().any(|&own| own != Variation::None)
                || !local::fields(prepared).is_empty(),
            variations,
            listing: Listing::default(),
            stresses: Vec::new(),
            preloads: Vec::new(),
            strengths: Vec::new(),
            influences: Vec::new(),
            unknown: Vec::new(),
            screened: Vec::new(),
            results: Results::default(),
            methods: Vec::new(),
            abridged: Vec::new(),
        }
    }

    pub fn len(&self) -> usize {
        self.listing.by_index.len()
    }

    pub fn gather(&mut self, nodes: Range<usize>) {
        self.listing.fill(self.prepared, self.assessed, nodes);
        self.abridged.clear();
        self.unknown.clear();
        self.unknown.resize(self.len(), false);
        self.screened.clear();
        self.results.reserve(self.len());
    }

    /// Marks the nodes whose factor is proven to be at least this one, to be skipped. Gives their number.
    pub(super) fn screen(&mut self, factor: f64) -> usize {
        if self.is_local {
            self.find_strengths(None);
        }
        let Self { prepared, listing, strengths, variations, .. } = &*self;
        let strength = |index: usize| {
            let point = &listing.by_index[index];
            let base = base_strength(prepared, point)
                .filter(|_| variations[point.region as usize] == Variation::None);
            base.unwrap_or_else(|| &strengths[index])
        };
        let found = screened(prepared, factor, listing, strength, &self.unknown);
        let nodes = listing.by_node.chunk_by(|a, b| a.node == b.node);
        let count = nodes.filter(|own| found[own[0].index as usize]).count();
        if count > 0 {
            self.screened = found;
        }
        count
    }

    #[inline]
    pub fn is_screened(&self, index: usize) -> bool {
        self.screened.get(index) == Some(&true)
    }

    /// Runs the methods on every point, by these `rules`.
    pub fn assess(&mut self, cycle: &Cycle, rules: &Rules) {
        let rules = &rules.for_cycle(cycle);
        let runs = |method: &&Method| {
            !(rules.only_where_usual
                && cycle.len() == 2
                && method.criterion().usual == Usual::BeyondTwoStates)
        };
        self.methods.clear();
        self.methods.extend(self.prepared.computed.iter().filter(runs));
        let loading = &self.prepared.loading;
        if let Some(history) = loading.long_history().filter(|_| std::ptr::eq(cycle, &loading.cycle)) {
            return self.assess_abridged(history, rules);
        }
        let is_needed = self.screened.is_empty() || self.screened.contains(&false);
        if is_needed && !(self.listing.is_uniform && !self.is_local && self.assess_in_place(cycle, rules)) {
            self.assess_runs(cycle, rules);
        }
        if let Some(factor) = self.prepared.screen.filter(|_| !self.screened.is_empty()) {
            self.skip(factor);
        }
    }

    /// Gives the screened points their results.
    fn skip(&mut self, factor: f64) {
        for part in self.parts(true) {
            let strength = base_strength(self.prepared, &self.listing.by_index[part.start]);
            let has_static = strength.is_some_and(|strength| strength.static_limit != StaticLimit::Unknown);
            let of = |&method: &Method| {
                (method, if method == Method::Static && !has_static { f64::NAN } else { factor })
            };
            self.results.skip(part.clone(), self.methods.iter().map(of));
            self.influences.get_mut(part).unwrap_or_default().fill(Influences::NONE);
        }
    }

    /// The stretches of one kind of point that are screened, or that are not; in order.
    fn parts(&self, are_screened: bool) -> Vec<Range<usize>> {
        let mut parts = Vec::new();
        for run in &self.listing.runs {
            let Some(own) = self.screened.get(run.clone()) else {
                parts.extend((!are_screened).then(|| run.clone()));
                continue;
            };
            let mut start = run.start;
            for alike in own.chunk_by(|a, b| a == b) {
                parts.extend((alike[0] == are_screened).then(|| start..start + alike.len()));
                start += alike.len();
            }
        }
        parts
    }

    /// For every point's states, and for its preload if that is held.
    fn make_room(&mut self, cycle: &Cycle, rules: &Rules) {
        self.stresses.resize(self.len() * cycle.len(), Tensor::ZERO);
        self.preloads.clear();
        if rules.overload() == Overload::Preload {
            self.preloads.resize(self.len(), Tensor::ZERO);
        }
    }

    fn assess_runs(&mut self, cycle: &Cycle, rules: &Rules) {
        let parts = self.parts(false);
        self.make_room(cycle, rules);
        if self.is_local {
            // Two states are their own pair. A longer cycle's pairs are asked for as they are needed.
            self.find_strengths(<&[_; 2]>::try_from(&cycle.states[..]).ok().map(<[_; 2]>::each_ref));
        }
        for part in parts {
            self.sum_stresses(part.clone(), cycle);
            self.assess_run(part, cycle, rules);
        }
    }

    /// Runs the methods on each point's own states of a long history.
    fn assess_abridged(&mut self, history: &History, rules: &Rules) {
        let prepared = self.prepared;
        let mut abridged = std::mem::take(&mut self.abridged);
        if abridged.is_empty() {
            let of_point = |point| Abridged::of(prepared, history, &self.listing, point);
            abridged.extend(self.listing.by_index.iter().map(of_point));
        }
        if self.is_local {
            self.find_strengths(None);
        }
        for (index, own) in abridged.iter().enumerate() {
            let cycle = own.as_ref().map_or(&prepared.loading.cycle, |own| &own.cycle);
            self.unknown[index] |= own.is_none();
            self.make_room(cycle, rules);
            self.sum_stresses(index..index + 1, cycle);
            self.assess_run(index..index + 1, cycle, rules);
        }
        self.abridged = abridged;
    }

    /// The job's own cycle, as the point of this `index` was assessed under it.
    pub fn cycle_of(&self, index: usize) -> &Cycle {
        self.abridged
            .get(index)
            .and_then(Option::as_ref)
            .map_or(&self.prepared.loading.cycle, |own| &own.cycle)
    }

    /// The row of a long history that is nearest to a `state` of [that cycle](Self::cycle_of); else the state.
    pub fn row_of(&self, index: usize, state: usize) -> usize {
        self.abridged.get(index).and_then(Option::as_ref).map_or(state, |own| own.rows[state])
    }

    fn assess_run(&mut self, run: Range<usize>, cycle: &Cycle, rules: &Rules) {
        let prepared = self.prepared;
        let states = cycle.len();
        let points = &self.listing.by_index[run.clone()];
        let Some(base) = points.first().and_then(|point| base_strength(prepared, point)) else { return };
        let variation = self.variations[points[0].region as usize];
        let under = |point: &Point, pair: [usize; 2]| {
            local::strength(prepared, &self.listing, point, Some(pair.map(|state| &cycle.states[state])))
        };
        let supported =
            |site: usize, pair| under(&points[site], pair).map_or(*base, |(strength, _)| strength);
        let is_supported = variation == Variation::ByPair && states > 2;
        let batch = Batch {
            stresses: &self.stresses[run.start * states..run.end * states],
            states,
            speeds: &cycle.speeds,
            hulls: self.hulls.map_or(&[], |hulls| hulls.of(cycle)),
            strengths: if variation == Variation::None {
                std::slice::from_ref(base)
            } else {
                &self.strengths[run.clone()]
            },
            supported: is_supported.then_some(&supported),
            preloads: self.preloads.get(run.clone()).unwrap_or_default(),
            methods: &self.methods,
            rules,
        };
        batch.assess(prepared.lanes, &mut self.results, run.start);
        for (point, index) in points.iter().zip(run).filter(|_| is_supported) {
            let pair = [0, 1].map(|which| self.results.row(Row::FatigueState(which))[index]);
            if let Some((_, influences)) = under(point, pair.map(|state| state as usize)) {
                self.influences[index] = influences;
            }
        }
    }

    /// Runs the usual job, of two plain load cases, without copying their stresses. False if this
    /// is another job, or if a stress may be missing.
    fn assess_in_place(&mut self, cycle: &Cycle, rules: &Rules) -> bool {
        let ([max, min], Some(first)) = (&cycle.states[..], self.listing.by_index.first()) else {
            return false;
        };
        let (Some(max), Some(min), Some(strength)) =
            (max.plain_case(), min.plain_case(), base_strength(self.prepared, first))
        else {
            return false;
        };
        let [max, min] =
            [max, min].map(|case| &self.prepared.model.cases[case][first.site as usize..][..self.len()]);
        let batch = PairBatch::of(StatePairs::apart(max, min), std::slice::from_ref(strength), rules);
        batch.is_plain()
            && self.methods.iter().all(|method| method.takes_pairs())
            && assess_pairs(batch, &self.methods, self.prepared.lanes, &mut self.results, 0)
    }

    /// Forms every state at some points, and the preload if it is held. A point that lacks one is
    /// marked, and given zeros.
    fn sum_stresses(&mut self, part: Range<usize>, cycle: &Cycle) {
        let states = cycle.len();
        self.prepared.lanes.run(Sums {
            cases: &self.prepared.model.cases,
            cycle,
            listing: &self.listing,
            points: &self.listing.by_index[part.clone()],
            stresses: &mut self.stresses[part.start * states..part.end * states],
            preloads: self.preloads.get_mut(part.clone()).unwrap_or_default(),
            unknown: &mut self.unknown[part],
        });
    }

    /// Without a pair of states, each is one that no pair's is below.
    fn find_strengths(&mut self, pair: Option<[&State; 2]>) {
        self.strengths.clear();
        self.influences.clear();
        for (point, unknown) in self.listing.by_index.iter().zip(&mut self.unknown) {
            let (strength, influences) = local::strength(self.prepared, &self.listing, point, pair)
                .unwrap_or_else(|| {
                    *unknown = true;
                    (
                        base_strength(self.prepared, point).copied().unwrap_or(Strength::specimen(1.0, 1.0)),
                        Influences::default(),
                    )
                });
            self.strengths.push(strength);
            self.influences.push(influences);
        }
    }

    /// The points of each node that has all its stresses.
    pub fn of_known_nodes(&self) -> impl Iterator<Item = &[Point]> {
        let nodes = self.listing.by_node.chunk_by(|a, b| a.node == b.node);
        nodes.filter(|own| !own.iter().any(|point| self.unknown[point.index as usize]))
    }

    /// Whether the indices are simply the nodes, each with its stresses and all in one region.
    pub fn are_the_nodes(&self) -> bool {
        self.listing.is_uniform && !self.unknown.iter().fold(false, |any, &unknown| any | unknown)
    }

    /// Gathers some nodes, and gives the [factors](Self::safety_factors) of their points under the job's own cycle.
    pub fn factors_at(&mut self, nodes: Range<usize>) -> (Vec<f64>, Vec<Method>) {
        let (mut least, mut governing) = Default::default();
        self.gather(nodes);
        self.assess(&self.prepared.loading.cycle, &self.prepared.rules);
        self.safety_factors(&mut least, &mut governing);
        (least, governing)
    }

    /// Fills `least` with each point's least factor by the fatigue methods.
    pub fn fatigue_factors(&self, least: &mut Vec<f64>) {
        least.clear();
        least.resize(self.len(), f64::INFINITY);
        for &method in self.methods.iter().filter(|method| method.is_fatigue()) {
            lower(least, self.results.row(Row::Factor(method)));
        }
    }

    /// Fills `least` with each point's safety factor, and `governing` with the first method that
    /// gives it, round-off aside. A static check with a requirement of its own has no part in it.
    #[inline(always)]
    pub fn safety_factors(&self, least: &mut Vec<f64>, governing: &mut Vec<Method>) {
        least.clear();
        least.resize(self.len(), f64::INFINITY);
        governing.resize(self.len(), Method::Birger);
        for run in &self.listing.runs {
            let region = self.listing.by_index[run.start].region as usize;
            let is_apart =
                |method| method == Method::Static && self.prepared.required_static[region].is_some();
            let methods =
                self.prepared.methods.iter().copied().filter(|&method| method.governs() && !is_apart(method));
            let factors = |method| &self.results.row(Row::Factor(method))[run.clone()];
            let least = &mut least[run.clone()];
            for method in methods.clone() {
                lower(least, factors(method));
            }
            for method in methods.rev() {
                for ((governing, &factor), &least) in
                    governing[run.clone()].iter_mut().zip(factors(method)).zip(&*least)
                {
                    *governing = select_unpredictable(factor <= least * (1.0 + 1e-12), method, *governing);
                }
            }
        }
    }
}

fn base_strength<'a>(prepared: &'a PreparedAnalysis, point: &Point) -> Option<&'a Strength> {
    let material = prepared.regions.all[point.region as usize].material.as_ref()?;
    Some(if point.cover == Cover::Core { &material.interior } else { &material.surface })
}

/// A factor that is NaN lowers nothing.
#[inline(always)]
fn lower(least: &mut [f64], factors: &[f64]) {
    for (least, &factor) in least.iter_mut().zip(factors) {
        *least = if factor < *least { factor } else { *least };
    }
}
