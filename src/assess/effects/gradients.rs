//! The relative stress gradient at any site, under any pair of a job's states.

use std::cell::RefCell;
use std::collections::BTreeMap;

use crate::assess::loading::ChosenLoads;
use crate::load::State;
use crate::model::{Model, Neighbours, Stencil, gradients};
use crate::stress::Tensor;

/// Each table takes 8 bytes a site. Further amplitudes go by the neighbours.
const MOST_TABLES: usize = 4;

thread_local! {
    /// Only its memory is used again.
    static STENCIL: RefCell<Stencil> = RefCell::default();
}

pub struct Gradients {
    mm_per_unit: f64,
    /// The cycles of two states, each with its position in `tables`.
    pairs: Vec<([State; 2], usize)>,
    /// Every site's gradient under one amplitude.
    tables: Vec<(Amplitude, Vec<f64>)>,
    /// If some pair has no table.
    neighbours: Option<Neighbours>,
}

/// The difference of two states, as cases with their weights. The first weight is 1: neither
/// size nor sign changes a relative gradient, so scaled blocks of load share one.
#[derive(PartialEq)]
struct Amplitude(Vec<(usize, f64)>);

impl Amplitude {
    fn of([first, second]: [&State; 2]) -> Self {
        let mut weights = BTreeMap::new();
        for (state, sign) in [(first, 1.0), (second, -1.0)] {
            state
                .terms
                .iter()
                .for_each(|&(case, weight)| *weights.entry(case).or_insert(0.0) += sign * weight);
        }
        weights.retain(|_, weight| *weight != 0.0);
        let unit = weights.values().next().copied().unwrap_or(1.0);
        Self(weights.into_iter().map(|(case, weight)| (case, weight / unit)).collect())
    }

    #[inline]
    fn at(&self, model: &Model, site: usize) -> Tensor {
        self.0.iter().fold(Tensor::ZERO, |sum, &(case, weight)| sum + model.cases[case][site] * weight)
    }

    fn table(&self, model: &Model) -> Vec<f64> {
        match self.0[..] {
            [(first, _), (second, weight)] => {
                let [first, second] = [first, second].map(|case| &model.cases[case][..]);
                gradients(model, |site| first[site] + second[site] * weight)
            }
            _ => gradients(model, |site| self.at(model, site)),
        }
    }
}

impl Gradients {
    pub fn of(model: &Model, loading: &ChosenLoads, mm_per_unit: f64) -> Self {
        let mut found = Self { mm_per_unit, pairs: Vec::new(), tables: Vec::new(), neighbours: None };
        for cycle in loading.cycles() {
            let has_table = match &cycle.states[..] {
                [first, second] => found.tabulate(model, [first, second]),
                _ => false,
            };
            if !has_table {
                found.neighbours.get_or_insert_with(|| Neighbours::of(model));
            }
        }
        found
    }

    /// Gives a pair a table, if there is one for it or room for one.
    fn tabulate(&mut self, model: &Model, pair: [&State; 2]) -> bool {
        let amplitude = Amplitude::of(pair);
        let known = self.tables.iter().position(|(own, _)| *own == amplitude);
        let position = known.unwrap_or(self.tables.len());
        if position == MOST_TABLES {
            return false;
        }
        if known.is_none() {
            let table = amplitude.table(model);
            self.tables.push((amplitude, table));
        }
        self.pairs.push((pair.map(State::clone), position));
        true
    }

    /// Hands the table of one cycle on to another that differs from it only in size or in its mean.
    pub fn rescale(&mut self, from: &[State], to: &[State]) {
        if let ([a, b], [c, d]) = (from, to)
            && let Some((own, _)) = self.pairs.iter_mut().find(|(own, _)| is_same(own, [a, b]))
        {
            *own = [c.clone(), d.clone()];
        }
    }

    /// G in 1/mm.
    #[inline]
    pub fn at(&self, model: &Model, site: usize, pair: [&State; 2]) -> f64 {
        let gradient = match self.pairs.iter().find(|(own, _)| is_same(own, pair)) {
            Some(&(_, table)) => self.tables[table].1[site],
            None => self.untabulated(model, site, &Amplitude::of(pair)),
        };
        gradient / self.mm_per_unit
    }

    fn untabulated(&self, model: &Model, site: usize, amplitude: &Amplitude) -> f64 {
        match &self.neighbours {
            Some(neighbours) => STENCIL.with_borrow_mut(|stencil| {
                neighbours.around(model, site, stencil);
                stencil.gradient(|site| amplitude.at(model, site))
            }),
            // One state with itself has no amplitude.
            None => {
                self.tables.iter().find(|(own, _)| own == amplitude).map_or(0.0, |(_, table)| table[site])
            }
        }
    }
}

/// In either order.
#[inline]
fn is_same([first, second]: &[State; 2], [a, b]: [&State; 2]) -> bool {
    let are = |a: &State, b: &State| first.terms.iter().eq(&a.terms) && second.terms.iter().eq(&b.terms);
    are(a, b) || are(b, a)
}
