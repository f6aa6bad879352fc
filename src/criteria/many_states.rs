//! Runs the methods that take a site's cycle as a whole. Each site's governing pairs are found on its
//! own, and then assessed for several sites side by side.

use std::cell::LazyCell;

use super::criterion::{Criterion, Evaluation, Role, Search, Usual};
use super::cycle::{Pair, StressPath};
use super::every_pair::Site;
use super::formula::{Field, Found};
use super::one_site::{governing_pair, of_path};
use super::pair_batch::{PairBatch, StatePairs};
use super::results::{Results, Row};
use super::rules::Rules;
use super::table::Method;
use super::{neuber, pairs};
use crate::load::Overload;
use crate::material::Strength;
use crate::stress::{LaneSet, Tensor};

/// The strength of one of several sites under the two states at these positions in the cycle.
pub type Supported<'a> = &'a dyn Fn(usize, [usize; 2]) -> Strength;

/// Some sites under one cycle, with their parts of a [`Batch`](super::Batch).
pub struct Sites<'a> {
    /// The number of states that each was given.
    pub states: usize,
    pub strengths: &'a [Strength],
    pub supported: Option<Supported<'a>>,
    pub preloads: &'a [Tensor],
    pub rules: &'a Rules,
    pub lanes: LaneSet,
}

/// What one method has chosen at each site.
#[derive(Default)]
struct Choices {
    /// The governing pair, where a site has so few states that it is known in advance.
    known: Vec<Option<Pair>>,
    /// As positions in the cycle: the states that govern, and those that give the strength.
    states: Vec<[Option<Pair>; 2]>,
    /// The governing pairs' stresses in turns, for a criterion of pairs.
    stresses: Vec<Tensor>,
    /// Their strengths, if they have their own.
    strengths: Vec<Strength>,
    /// The share of each one's mean that is left, if that relaxes.
    relaxation: Vec<f64>,
}

impl Sites<'_> {
    /// Writes the results of each site's cycle, from `first` on. Up to a vector's width of sites after
    /// the last may be overwritten too.
    pub fn assess(&self, cycles: Vec<StressPath>, methods: &[Method], results: &mut Results, first: usize) {
        let count = cycles.len();
        let mut all: Vec<_> = methods.iter().map(|method| self.begin(method.criterion(), &cycles)).collect();
        for (index, cycle) in cycles.into_iter().enumerate() {
            let supported = self.supported.map(|supported| move |pair| supported(index, pair));
            let site = &self.site(&cycle, index, supported.as_ref().map(|supported| supported as _));
            choose(site, methods, &mut all, results, first + index);
            if self.states > 2 {
                write_shape(site, results, first + index);
            }
        }
        for (&method, choices) in methods.iter().zip(&mut all) {
            self.evaluate(method, choices, results, first);
        }
        for index in 0..count {
            self.write_states(methods, &all, index, results, first + index);
        }
    }

    fn site<'a>(
        &'a self,
        cycle: &'a StressPath,
        index: usize,
        supported: Option<&'a dyn Fn(Pair) -> Strength>,
    ) -> Site<'a> {
        let strength = &self.strengths[index.min(self.strengths.len() - 1)];
        let preload = self.preloads.get(index).copied().unwrap_or(Tensor::ZERO);
        Site { cycle, strength, supported, preload, rules: self.rules }
    }

    fn begin(&self, criterion: &Criterion, cycles: &[StressPath]) -> Choices {
        let mut choices = Choices { states: Vec::with_capacity(cycles.len()), ..Choices::default() };
        let Evaluation::Pairs(on_pairs) = &criterion.evaluation else { return choices };
        choices.stresses.reserve(2 * cycles.len());
        let supported = self.supported.map(|supported| move |pair| supported(0, pair));
        let first = self.site(&cycles[0], 0, supported.as_ref().map(|supported| supported as _));
        if matches!(on_pairs.search, Search::AmongPairs(_)) && first.is_plain(criterion) {
            choices.known = pairs::of_few_states(cycles, on_pairs.evaluate, self.strengths, self.rules);
        }
        choices
    }

    /// Assesses the governing pairs, if the method has any.
    fn evaluate(&self, method: Method, choices: &mut Choices, results: &mut Results, first: usize) {
        let criterion = method.criterion();
        let Evaluation::Pairs(on_pairs) = &criterion.evaluation else { return };
        let states = StatePairs::in_turns(&choices.stresses);
        choices.relaxation = neuber::relaxations_for(criterion, states, &self.strengths[0], self.lanes);
        let batch = PairBatch {
            states,
            strengths: if choices.strengths.is_empty() { self.strengths } else { &choices.strengths },
            preloads: if self.preloads.is_empty() { &[Tensor::ZERO] } else { self.preloads },
            relaxation: &choices.relaxation,
            rules: self.rules,
        };
        (on_pairs.evaluate)(batch, self.lanes, results.of_method(method, first));
    }

    /// Names the states that govern the site of this `index`, whose factors stand at `place`.
    fn write_states(
        &self,
        methods: &[Method],
        all: &[Choices],
        index: usize,
        results: &mut Results,
        place: usize,
    ) {
        let write = |results: &mut Results, rows: [Row; 2], pair: Option<Pair>| {
            for (which, row) in rows.into_iter().enumerate() {
                results.row_mut(row)[place] = pair.map_or(f64::NAN, |pair| pair[which] as f64);
            }
        };
        let mut least_fatigue = Lowest::default();
        let mut least_relaxed = Lowest::default();
        for (&method, choices) in methods.iter().zip(all) {
            let factor = results.row(Row::Factor(method))[place];
            let [governing, supported] = choices.states[index];
            write(
                results,
                [0, 1].map(|which| Row::State(method, which)),
                governing.filter(|_| !factor.is_nan()),
            );
            least_fatigue.see(factor, supported.filter(|_| method.criterion().role == Role::Fatigue));
            least_relaxed.see(factor, choices.relaxation.get(index).copied());
        }
        if self.states > 2 {
            write(results, [0, 1].map(Row::FatigueState), least_fatigue.0.map(|(_, pair)| pair));
            results.row_mut(Row::MeanRelaxation)[place] = least_relaxed.0.map_or(1.0, |(_, share)| share);
        }
    }
}

/// Finds a site's governing pairs, and writes at `place` the results of the methods of the whole path.
fn choose(site: &Site, methods: &[Method], all: &mut [Choices], results: &mut Results, place: usize) {
    let cycle = site.cycle;
    // The methods of the whole path take their support and their held mean from this pair.
    let widest = LazyCell::new(|| cycle.widest_pair());
    let path_strength =
        LazyCell::new(
            || if site.supported.is_some() { site.strength_under(*widest) } else { *site.strength },
        );
    for (&method, choices) in methods.iter().zip(all) {
        let criterion = method.criterion();
        let width = Field::width(criterion.fields);
        let is_left_out =
            site.rules.only_where_usual && criterion.usual == Usual::BeyondTwoStates && cycle.len() <= 2;
        let states = match &criterion.evaluation {
            Evaluation::Pairs(on_pairs) => {
                let pair = match choices.known.get(choices.states.len()) {
                    Some(&Some(pair)) => pairs::ordered(cycle, pair),
                    _ => governing_pair(site, criterion, on_pairs),
                };
                choices.stresses.extend(pair.map(|state| cycle.given(state)));
                if site.is_supported(criterion) {
                    choices.strengths.push(site.strength_under(pair));
                }
                [Some(pair); 2]
            }
            Evaluation::Path(_) if is_left_out => {
                results.of_method(method, place).write(0, &Found::new(f64::NAN, []), width);
                [None; 2]
            }
            Evaluation::Path(on_path) => {
                let held = match site.rules.overload() {
                    Overload::Proportional => None,
                    Overload::Mean => Some(cycle.mean(*widest)),
                    Overload::Preload => Some(site.preload),
                };
                let (found, governing) = of_path(site, on_path, &path_strength, held);
                results.of_method(method, place).write(0, &found, width);
                [governing, site.supported.map(|_| *widest)]
            }
        };
        choices.states.push(states.map(|pair| pair.map(|pair| pair.map(|state| cycle.positions[state]))));
    }
}

/// Writes what the path shows by itself.
fn write_shape(Site { cycle, strength, .. }: &Site, results: &mut Results, place: usize) {
    results.row_mut(Row::Nonproportionality)[place] = cycle.nonproportionality();
    results.row_mut(Row::AmplitudeOverYield)[place] = strength.neuber.map_or(0.0, |_| {
        cycle.amplitude(cycle.chords()[0]).mises() * cycle.unit / strength.static_limit.values()[0]
    });
}

/// The least factor that came with something, and that thing.
struct Lowest<T>(Option<(f64, T)>);

impl<T> Default for Lowest<T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<T> Lowest<T> {
    fn see(&mut self, factor: f64, thing: Option<T>) {
        if let Some(thing) = thing.filter(|_| self.0.as_ref().is_none_or(|(least, _)| factor < *least)) {
            self.0 = Some((factor, thing));
        }
    }
}
