//! One method's calculation at one site, with the numbers put into its formulas.

use std::ops::Range;

use serde::Serialize;

use super::criterion::{Evaluation, Role};
use super::cycle::StressPath;
use super::derivation::{Calculation, CandidatePlane, Explained, NamedTensor};
use super::diagram::Diagram;
use super::neuber;
use super::rules::Rules;
use super::step::Step;
use super::stress_pair::StressPair;
use super::table::Method;
use crate::load::Overload;
use crate::material::{Property, Strength};
use crate::stress::{LaneSet, Tensor};

/// One site under one cycle.
pub struct SiteCycle<'a> {
    /// All finite.
    pub stresses: &'a [Tensor],
    /// The same, with their names.
    pub states: &'a [NamedTensor],
    /// The preload that they hold, where it stays in an overload.
    pub preload: Tensor,
    /// The strength under the two states at these positions.
    pub strength: &'a dyn Fn([usize; 2]) -> Strength,
    pub rules: &'a Rules,
}

/// One method's calculation.
#[derive(Debug, Clone, Serialize)]
pub struct Derivation {
    pub method: Method,
    /// Capped, as in the fields.
    pub factor: f64,
    /// For a fatigue method of pairs, the two states that govern, as positions in `states`.
    pub pair: Option<[usize; 2]>,
    /// That pair's amplitude and mean.
    pub tensors: Vec<NamedTensor>,
    pub planes: Vec<CandidatePlane>,
    pub steps: Vec<Step>,
    pub source: &'static str,
}

/// What the engine found for one method.
pub struct Governed {
    pub method: Method,
    /// NaN if it found none.
    pub factor: f64,
    /// The states that govern, heeded only by the methods of pairs.
    pub pair: [usize; 2],
    /// The states that the other methods take.
    pub path: Range<usize>,
}

/// The states that a method's formula is put to, and what leads to them.
struct Prepared {
    /// The governing pair, or the widest of a path.
    pair: [usize; 2],
    elastic: StressPair,
    strength: Strength,
    names: Vec<String>,
    stresses: Vec<Tensor>,
    held: Tensor,
    steps: Vec<Step>,
}

impl SiteCycle<'_> {
    fn prepare(&self, found: &Governed) -> Prepared {
        let criterion = found.method.criterion();
        let (pair, used) = match criterion.evaluation {
            Evaluation::Pairs(_) => (found.pair, found.pair.to_vec()),
            Evaluation::Path(_) => (self.widest_pair(found.path.clone()), found.path.clone().collect()),
        };
        let elastic = StressPair::between(&self.stresses[pair[0]], &self.stresses[pair[1]]);
        let mut prepared = Prepared {
            pair,
            elastic,
            strength: (self.strength)(pair),
            names: used.iter().map(|&state| self.states[state].name.clone()).collect(),
            stresses: used.iter().map(|&state| self.stresses[state]).collect(),
            held: if self.rules.overload() == Overload::Mean {
                elastic.mean * elastic.unit
            } else {
                self.preload
            },
            steps: Vec::new(),
        };
        if let Some(rule) = prepared.strength.neuber.filter(|_| criterion.uses(Property::Neuber)) {
            let share = neuber::relaxation(&elastic, &rule);
            let relaxed = elastic.relaxed(share);
            prepared.stresses = vec![relaxed.max * relaxed.unit, relaxed.min * relaxed.unit];
            prepared.held = prepared.held * share;
            prepared.steps = neuber::steps(&elastic, &rule);
        }
        prepared
    }

    /// The way to the factor that the engine found; `None` where it found none.
    pub fn derivation(&self, found: &Governed) -> Option<Derivation> {
        let Governed { method, factor, .. } = *found;
        if factor.is_nan() {
            return None;
        }
        let criterion = method.criterion();
        let prepared = self.prepare(found);
        let Prepared { pair, elastic, .. } = prepared;
        let Explained { mut steps, planes } = self.explain(method, factor, &prepared);
        // A factor without limit is a division by zero, which is no help to read.
        steps.iter_mut().filter(|step| step.value.is_infinite()).for_each(|step| step.numbers.clear());
        let last = steps.last_mut()?;
        last.value = factor.min(self.rules.cap);
        if factor > self.rules.cap {
            last.name += ", held at the cap";
        }
        let shows_pair =
            criterion.role == Role::Fatigue && matches!(criterion.evaluation, Evaluation::Pairs(_));
        Some(Derivation {
            method,
            factor: last.value,
            pair: shows_pair.then_some(pair),
            tensors: if shows_pair { NamedTensor::of_pair(&elastic).into() } else { Vec::new() },
            planes,
            steps,
            source: criterion.source,
        })
    }

    fn widest_pair(&self, path: Range<usize>) -> [usize; 2] {
        let cycle = StressPath::new(&self.stresses[path.clone()], LaneSet::chosen());
        cycle.widest_pair().map(|state| path.start + cycle.positions[state])
    }

    fn is_held(&self) -> bool {
        self.rules.overload() != Overload::Proportional
    }

    /// Hands `work` the states under this `load` if something is held, and otherwise as they are.
    fn under<T>(&self, prepared: &Prepared, load: f64, work: impl FnOnce(&Calculation) -> T) -> T {
        let Prepared { names, stresses, held, strength, .. } = prepared;
        let grown: Vec<_> = stresses.iter().map(|state| *held + (*state - *held) * load).collect();
        let used = if self.is_held() { &grown } else { stresses };
        let states: Vec<_> =
            names.iter().zip(used).map(|(name, state)| NamedTensor::of(name, state)).collect();
        let before_overload = self.is_held().then_some(&stresses[..]);
        work(&Calculation { stresses: used, states: &states, before_overload, strength, rules: self.rules })
    }

    /// The site in its method's own diagram, with the load that is `required` of it.
    pub fn diagram(&self, found: &Governed, required: Option<f64>) -> Option<Diagram> {
        if found.factor.is_nan() {
            return None;
        }
        let criterion = found.method.criterion();
        let prepared = self.prepare(found);
        let plotted = |load| {
            self.under(&prepared, load, |own| (criterion.diagram)(own, &(criterion.explain)(own).steps))
        };
        let limit_load = Some(found.factor).filter(|&factor| factor <= self.rules.cap);
        let own = plotted(limit_load.unwrap_or(1.0))?;
        let point = |load: f64| match self.is_held() {
            true => plotted(load).map(|plotted| plotted.point),
            false => Some(own.point.map(|stress| stress * load)),
        };
        let at_limit = limit_load.and_then(point);
        Some(Diagram {
            axes: own.axes,
            is_signed: own.is_signed,
            limit: own.limit(at_limit.map_or(0.0, |[x, _]| x.abs())),
            height: own.height(),
            held: point(0.0).filter(|_| self.is_held()),
            working: point(1.0)?,
            required: required.and_then(point),
            at_limit,
        })
    }

    /// In an overload, the formula is put to the stress at the limit load, where it must give 1.
    fn explain(&self, method: Method, factor: f64, prepared: &Prepared) -> Explained {
        let rules = self.rules;
        let load = factor.min(rules.cap);
        let mut steps = prepared.steps.clone();
        let mut own = self.under(prepared, load, method.criterion().explain);
        if let Some(last) = own.steps.last_mut().filter(|_| self.is_held()) {
            if last.value.is_infinite() {
                last.numbers.clear();
            }
            last.name = "Factor under that load".into();
            if factor > 0.0 && factor <= rules.cap && last.value > 1.01 {
                last.name += "; just above it, the factor jumps below 1";
            }
            last.symbol = "nλ".into();
            last.value = last.value.min(rules.cap);
            steps.push(self.load_step(method, factor));
            own.steps.push(Step::number("Safety factor", "n", load).by("λ", ""));
        }
        steps.append(&mut own.steps);
        Explained { steps, planes: own.planes }
    }

    fn load_step(&self, method: Method, factor: f64) -> Step {
        let held = match (self.rules.overload(), &method.criterion().evaluation) {
            (Overload::Mean, Evaluation::Pairs(_)) => "the pair's mean",
            (Overload::Mean, Evaluation::Path(_)) => "the mean of the pair with the largest amplitude",
            (Overload::Preload | Overload::Proportional, _) => "the preload",
        };
        let found = if factor > self.rules.cap {
            "The greatest load that is tried"
        } else if factor == 0.0 {
            "H alone is beyond the limit"
        } else {
            "The least load that brings the factor to 1"
        };
        let name = format!("{found}. Below, each state T is H + λ·(T − H), where H is {held}");
        Step::number(name, "λ", factor.min(self.rules.cap))
    }
}
