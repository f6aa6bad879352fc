//! The places of a part that have been checked, with their steps and their verdicts.

use super::nominal::Alternating;
use crate::criteria::falls_short;
use crate::material::{Provenance, Sourced};
use crate::words::{count, factor, number};

/// One figure of a calculation.
#[derive(Debug, Clone)]
pub struct Step {
    pub key: String,
    pub value: f64,
    pub unit: &'static str,
    pub source: String,
}

impl Step {
    pub fn label(&self) -> String {
        self.key.replace(['_', '-'], " ")
    }

    /// A safety factor is rounded down.
    pub fn figure(&self) -> String {
        if self.key.contains("_factor") { factor(self.value) } else { number(self.value) }
    }
}

/// Figures in the order in which they were found.
#[derive(Debug, Clone, Default)]
pub struct Steps(pub Vec<Step>);

impl Steps {
    /// Records a value, and hands it back.
    pub fn add(&mut self, key: impl Into<String>, value: f64, unit: &'static str, source: &str) -> f64 {
        self.0.push(Step { key: key.into(), value, unit, source: source.into() });
        value
    }

    /// Records a cycle under `KEY_max` and `KEY_min`, and hands it back.
    pub fn cycle(&mut self, key: &str, cycle: Alternating, unit: &'static str, source: &str) -> Alternating {
        self.add(format!("{key}_max"), cycle.max(), unit, source);
        self.add(format!("{key}_min"), cycle.min(), unit, "");
        cycle
    }
}

/// One check at one speed.
#[derive(Debug, Clone)]
pub struct Place {
    /// `journal 2`, `throw 1` or `piston pin`.
    pub part: String,
    pub name: &'static str,
    pub fatigue_factor: f64,
    pub static_factor: Option<f64>,
    pub required: f64,
    /// In rev/min; none if the loads are given.
    pub speed: Option<f64>,
    pub steps: Steps,
}

impl Place {
    pub fn safety_factor(&self) -> f64 {
        self.static_factor.map_or(self.fatigue_factor, |factor| factor.min(self.fatigue_factor))
    }

    /// "throw 2, left web", and its speed if there are several.
    pub fn title(&self, has_several_speeds: bool) -> String {
        let speed =
            self.speed.filter(|_| has_several_speeds).map(|speed| format!(", at {} rev/min", number(speed)));
        format!("{}, {}{}", self.part, self.name, speed.unwrap_or_default())
    }

    pub fn governing(&self) -> &'static str {
        if self.safety_factor() < self.fatigue_factor { "static" } else { "fatigue" }
    }

    pub fn passed(&self) -> bool {
        !falls_short(self.safety_factor(), self.required)
    }

    /// The factor over the required one.
    pub fn margin(&self) -> f64 {
        self.safety_factor() / self.required
    }
}

/// The strengths and factors that one kind of place was checked with.
#[derive(Debug, Clone)]
pub struct StrengthUsed {
    pub title: String,
    pub values: Vec<Sourced>,
}

/// Every place of a crankshaft or a piston pin.
#[derive(Debug, Clone, Default)]
pub struct Checked {
    /// The same places, in the same order, for each speed.
    pub by_speed: Vec<Vec<Place>>,
    /// Figures that belong to no one place, under a name.
    pub common: Vec<(&'static str, Steps)>,
    pub strengths: Vec<StrengthUsed>,
    /// The remarks and warnings.
    pub notes: Provenance,
}

impl Checked {
    /// Each place at its worst speed.
    pub fn places(&self) -> Vec<&Place> {
        let worst = |index: usize| {
            let at_speeds = self.by_speed.iter().map(|places| &places[index]);
            at_speeds.min_by(|a, b| a.safety_factor().total_cmp(&b.safety_factor()))
        };
        (0..self.by_speed.first().map_or(0, Vec::len)).filter_map(worst).collect()
    }

    /// The place that stands worst against its requirement.
    pub fn critical(&self) -> Option<&Place> {
        self.places().into_iter().min_by(|a, b| a.margin().total_cmp(&b.margin()))
    }

    /// Each part with its figures. Where two of its places share one, and are worst at different
    /// speeds, it is that of the place that stands worse.
    pub fn parts<'a>(places: &[&'a Place]) -> Vec<(&'a str, Vec<&'a Step>)> {
        let part = |places: &[&'a Place]| {
            let mut steps = Vec::<(&Step, f64)>::new();
            for place in places {
                for step in &place.steps.0 {
                    match steps.iter_mut().find(|known| known.0.key == step.key) {
                        Some(known) if place.margin() < known.1 => *known = (step, place.margin()),
                        Some(_) => {}
                        None => steps.push((step, place.margin())),
                    }
                }
            }
            (places[0].part.as_str(), steps.into_iter().map(|step| step.0).collect())
        };
        places.chunk_by(|a, b| a.part == b.part).map(part).collect()
    }

    pub fn least_factor(&self) -> f64 {
        self.places().into_iter().map(Place::safety_factor).fold(f64::INFINITY, f64::min)
    }

    pub fn passed(&self) -> bool {
        self.places().into_iter().all(Place::passed)
    }

    pub fn has_several_speeds(&self) -> bool {
        self.by_speed.len() > 1
    }

    /// The verdict in one sentence.
    pub fn verdict(&self) -> String {
        let places = self.places();
        let Some(critical) = self.critical() else { return String::new() };
        let head = match places.iter().filter(|place| !place.passed()).count() {
            0 => "Every required factor is met. The least margin".to_owned(),
            missed => {
                format!("NOT MET at {missed} of {}. The greatest shortfall", count(places.len(), "place"))
            }
        };
        format!(
            "{head} is at {}: {}, where {} is required.",
            critical.title(self.has_several_speeds()),
            factor(critical.safety_factor()),
            number(critical.required),
        )
    }
}
