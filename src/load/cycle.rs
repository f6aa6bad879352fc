//! A cycle: its states, each a weighted sum of load cases, and the preload that they hold.

use std::borrow::Cow;
use std::ops::Range;

use crate::stress::Tensor;

/// One state of a cycle. Sums are formed as they are needed, so a long cycle takes no memory.
#[derive(Debug, Clone, PartialEq)]
pub struct State {
    pub name: String,
    /// Cases with their weights.
    pub terms: Vec<(usize, f64)>,
}

/// One speed of an engine. Its states make a cycle of their own.
#[derive(Debug, Clone, PartialEq)]
pub struct Speed {
    /// In rev/min.
    pub speed: f64,
    /// The positions of two or more states.
    pub states: Range<usize>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Cycle {
    /// Two or more, each the whole stress.
    pub states: Vec<State>,
    /// The case that every state holds once, and that can stay while the rest grows.
    pub preload: Option<usize>,
    /// Whether the states are two, and the first is named as the maximum load.
    pub has_maximum: bool,
    /// None, or several that share the states out among them. A site takes its worst.
    pub speeds: Vec<Speed>,
}

impl State {
    /// The load case that this state is, if it is neither scaled nor a sum.
    pub fn plain_case(&self) -> Option<usize> {
        match self.terms[..] {
            [(case, 1.0)] => Some(case),
            _ => None,
        }
    }

    #[inline(always)]
    pub fn stress(&self, cases: &[Cow<[Tensor]>], site: usize) -> Tensor {
        self.sum(|case| cases[case][site])
    }

    /// Its stress at one place, from that of each case there.
    #[inline(always)]
    pub fn sum(&self, of_case: impl Fn(usize) -> Tensor) -> Tensor {
        let mut sum = Tensor::ZERO;
        for &(case, weight) in &self.terms {
            sum = sum + of_case(case) * weight;
        }
        sum
    }

    /// Multiplies it by `factor`, but for a `preload` that it holds.
    pub fn scale(&mut self, factor: f64, preload: Option<usize>) {
        self.terms.iter_mut().for_each(|(_, weight)| *weight *= factor);
        self.terms.extend(preload.filter(|_| factor != 1.0).map(|case| (case, 1.0 - factor)));
    }
}

impl Cycle {
    /// Of states in no order, with no preload.
    pub fn of(states: Vec<State>) -> Self {
        Self { states, preload: None, has_maximum: false, speeds: Vec::new() }
    }

    pub fn between(max: State, min: State) -> Self {
        Self { has_maximum: true, ..Self::of(vec![max, min]) }
    }

    pub fn len(&self) -> usize {
        self.states.len()
    }

    /// The positions of the states at each speed, or of them all.
    pub fn by_speed(&self) -> impl Iterator<Item = Range<usize>> {
        let own = self.speeds.iter().map(|speed| speed.states.clone());
        own.chain(self.speeds.is_empty().then_some(0..self.len()))
    }

    /// The positions of the states at one `speed`; of them all, if there are not several.
    pub fn at_speed(&self, speed: f64) -> Range<usize> {
        self.speeds.iter().find(|own| own.speed == speed).map_or(0..self.len(), |own| own.states.clone())
    }

    pub fn names(&self) -> Vec<String> {
        self.states.iter().map(|state| state.name.clone()).collect()
    }

    /// The tensor of each state at one site.
    pub fn stresses(&self, cases: &[Cow<[Tensor]>], site: usize) -> Vec<Tensor> {
        self.states.iter().map(|state| state.stress(cases, site)).collect()
    }

    /// The preload's tensor at one site; zero if there is none.
    #[inline]
    pub fn preload_at(&self, cases: &[Cow<[Tensor]>], site: usize) -> Tensor {
        self.preload.map_or(Tensor::ZERO, |case| cases[case][site])
    }

    /// Whether a site has more than two different states; `None` if it lacks a stress.
    pub fn is_beyond_a_pair(&self, cases: &[Cow<[Tensor]>], site: usize) -> Option<bool> {
        let mut seen = [Tensor::MISSING; 2];
        let mut count = 0;
        for stress in self.states.iter().map(|state| state.stress(cases, site)) {
            if !stress.is_finite() {
                return None;
            }
            if !seen.contains(&stress) {
                let Some(free) = seen.get_mut(count) else { return Some(true) };
                *free = stress;
                count += 1;
            }
        }
        Some(false)
    }

    pub fn terms_mut(&mut self) -> impl Iterator<Item = &mut (usize, f64)> {
        self.states.iter_mut().flat_map(|state| &mut state.terms)
    }

    /// Every case that it names, as often as it does.
    pub fn cases_mut(&mut self) -> impl Iterator<Item = &mut usize> {
        let terms = self.states.iter_mut().flat_map(|state| &mut state.terms);
        terms.map(|(case, _)| case).chain(&mut self.preload)
    }
}
