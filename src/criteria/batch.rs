//! Sites that are assessed together.

use std::ops::Range;

use super::cycle::{LoadHull, StressPath};
use super::many_states::{Sites, Supported};
use super::pair_batch::{PairBatch, StatePairs};
use super::results::{Results, Row};
use super::rules::Rules;
use super::table::Method;
use super::two_states;
use crate::load::Speed;
use crate::material::Strength;
use crate::stress::{LaneSet, MOST_LANES, Tensor};

/// So many sites' governing pairs are assessed side by side.
const TOGETHER: usize = 2 * MOST_LANES;

/// Sites under one cycle, whose strengths differ at most in what may differ from lane to lane.
#[derive(Clone, Copy)]
pub struct Batch<'a> {
    /// The first site's states, then the second's, and so on. All are finite, and hold any preload.
    pub stresses: &'a [Tensor],
    /// The number of states at each site: two or more.
    pub states: usize,
    /// Empty, unless the states are the cycles of several speeds.
    pub speeds: &'a [Speed],
    /// For each speed, or for the one cycle: the indexed table that all sites' states come from. It may be empty.
    pub hulls: &'a [Option<LoadHull>],
    /// One for all sites, or one for each.
    pub strengths: &'a [Strength],
    /// Where the strength depends on the pair of states, in a cycle of more than two. It gives no
    /// pair a lower factor than `strengths` do.
    pub supported: Option<Supported<'a>>,
    /// Each site's preload. It is needed only where it stays in an overload.
    pub preloads: &'a [Tensor],
    /// Sorted, each once.
    pub methods: &'a [Method],
    pub rules: &'a Rules,
}

impl Batch<'_> {
    /// Writes each site's results, from `first` on. Up to a vector's width of sites after the last
    /// may be overwritten too.
    pub fn assess(self, lanes: LaneSet, results: &mut Results, first: usize) {
        let Self { stresses, states, strengths, preloads, rules, .. } = self;
        let mut methods = self.methods.to_vec();
        if states == 2 {
            let pairs =
                PairBatch { preloads, ..PairBatch::of(StatePairs::in_turns(stresses), strengths, rules) };
            two_states::assess(pairs, &methods, lanes, results, first);
            methods.retain(|method| method.criterion().on_two_states().is_none());
            if methods.is_empty() {
                return;
            }
        }
        let mut at_speed = Results::default();
        for (start, stresses) in (0..).step_by(TOGETHER).zip(stresses.chunks(TOGETHER * states)) {
            let own = start..start + stresses.len() / states;
            let supported = self.supported.map(|supported| move |site, pair| supported(start + site, pair));
            let sites = Sites {
                states,
                strengths: own_part(strengths, own.clone()),
                supported: supported.as_ref().map(|supported| supported as _),
                preloads: own_part(preloads, own.clone()),
                rules,
                lanes,
            };
            let cycles = |speed: usize, positions: Range<usize>| {
                let hull = self.hulls.get(speed).and_then(Option::as_ref);
                let of_site = |stresses: &[Tensor]| {
                    let mut cycle = StressPath::under(hull, &stresses[positions.clone()], lanes);
                    cycle.positions.iter_mut().for_each(|position| *position += positions.start);
                    cycle
                };
                stresses.chunks_exact(states).map(of_site).collect()
            };
            if self.speeds.is_empty() {
                sites.assess(cycles(0, 0..states), &methods, results, first + start);
            }
            for (position, speed) in self.speeds.iter().enumerate() {
                at_speed.reserve(own.len());
                sites.assess(cycles(position, speed.states.clone()), &methods, &mut at_speed, 0);
                for site in own.clone() {
                    keep_worse(results, first + site, (&mut at_speed, site - start), speed, &methods);
                }
            }
        }
    }
}

/// What these `sites` have of a list that is one for each, or else the same for all.
fn own_part<T>(all: &[T], sites: Range<usize>) -> &[T] {
    if all.len() > 1 { &all[sites] } else { all }
}

/// Keeps at a `site` the results of each method at its worst speed so far, from those `found` at one
/// `place` for this speed. What belongs to no method is that of the least fatigue factor.
fn keep_worse(
    results: &mut Results,
    site: usize,
    (found, place): (&mut Results, usize),
    speed: &Speed,
    methods: &[Method],
) {
    let is_first = speed.states.start == 0;
    let fatigue = |results: &Results, site: usize| {
        let factors = methods.iter().filter(|method| method.is_fatigue());
        factors.map(|&method| results.row(Row::Factor(method))[site]).fold(f64::INFINITY, f64::min)
    };
    let yielding_before = if is_first { 0.0 } else { results.row(Row::AmplitudeOverYield)[site] };
    let yielding = found.row(Row::AmplitudeOverYield)[place].max(yielding_before);
    if is_first || fatigue(found, place) < fatigue(results, site) {
        results.take(site, (found, place), None);
    }
    results.row_mut(Row::AmplitudeOverYield)[site] = yielding;
    for &method in methods {
        let least = results.row(Row::Factor(method))[site];
        if is_first || least.is_nan() || found.row(Row::Factor(method))[place] < least {
            found.row_mut(Row::Speed(method))[place] = speed.speed;
            results.take(site, (found, place), Some(method));
        }
    }
}
