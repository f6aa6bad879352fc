//! One node's calculation in about a screen: the answer, and the way to it.

use super::explanation::{answer, steps, tensors};
use super::layout::{notes, or_dash, paragraphs, table, titled};
use super::summary::values;
use crate::assess::explain::{Explanation, Site};
use crate::assess::wording::point;
use crate::criteria::{Derivation, Step};
use crate::material::Sourced;
use crate::words::{count, factor, number};

/// Further sites are only counted.
const MOST_SITES: usize = 4;
/// Of life's steps and of another method's, only the last are shown.
const LAST_STEPS: usize = 3;
/// In letters.
const LINE: usize = 108;

pub fn outline(explanation: &Explanation) -> String {
    let notes = notes(&explanation.remarks, &explanation.warnings);
    let Some((site, others)) = explanation.sites.split_first() else {
        return paragraphs([answer(explanation), notes]);
    };
    let (governing, other_methods): (Vec<_>, Vec<_>) =
        site.methods.iter().partition(|derivation| Some(derivation.method) == site.governing);
    let governing = governing.first().copied();
    let life = &site.life[site.life.len().saturating_sub(LAST_STEPS)..];
    let counted = explanation
        .most_damaged()
        .map(|(site, cycles)| super::count::count(&format!("Count ({})", site.label()), cycles));
    paragraphs([
        answer(explanation),
        material(site),
        values("Strength here", &site.local),
        stresses(site, governing),
        governing.map(method).unwrap_or_default(),
        if life.is_empty() { String::new() } else { format!("Life\n{}", steps(life)) },
        counted.unwrap_or_default(),
        methods(&other_methods),
        sites(others),
        notes
            + "`explain --all` adds each value's source, and every state, plane, method and site in full.\n",
    ])
}

/// The values that have a symbol, run together.
fn material(site: &Site) -> String {
    let shown = site.material.values.iter().filter(|value| !value.symbol.is_empty());
    let value = |value: &Sourced| {
        let figure = format!("{} = {} {}", value.symbol, number(value.value), value.unit);
        format!("{}{}", figure.trim_end(), if value.estimated { "*" } else { "" })
    };
    let mut lines = Vec::<String>::new();
    for value in shown.clone().map(value) {
        match lines.last_mut().filter(|line| line.chars().count() + value.chars().count() < LINE) {
            Some(line) => *line += &format!(", {value}"),
            None => lines.push(value),
        }
    }
    let legend = if shown.clone().any(|value| value.estimated) { "; * marks an estimate" } else { "" };
    format!(
        "Material: {} ({}){legend}\n  {}\n",
        site.material.name,
        site.material.forms(),
        lines.join(",\n  ")
    )
}

/// The governing pair; or, where a longer cycle has none, the states of the greatest and the least stress.
fn stresses(site: &Site, governing: Option<&Derivation>) -> String {
    let states = &site.states;
    let derived = governing.map_or(&[][..], |derivation| &derivation.tensors).iter().chain(&site.preload);
    let cycle = count(states.len(), "state");
    let (title, mut shown) = match governing.and_then(|derivation| derivation.pair) {
        _ if states.len() == 2 => ("Stresses, MPa".into(), vec![0, 1]),
        Some(pair) => (format!("The governing pair of {cycle}, MPa"), pair.to_vec()),
        None => {
            let greatest = |value: &dyn Fn(usize) -> f64| {
                site.governing_cycle.clone().max_by(|&a, &b| value(a).total_cmp(&value(b)))
            };
            let extremes = [
                greatest(&|state| states[state].mises),
                greatest(&|state| states[state].principal[0]),
                greatest(&|state| -states[state].principal[2]),
            ];
            let mut extremes: Vec<_> = extremes.into_iter().flatten().collect();
            extremes.sort_unstable();
            let title =
                format!("Of {cycle}, those of the greatest von Mises stress and σ1 and the least σ3, MPa");
            (title, extremes)
        }
    };
    shown.dedup();
    let is_pair = states.len() == 2 || governing.is_some_and(|derivation| derivation.pair.is_some());
    let roles = if is_pair && shown.len() == 2 { &["max: ", "min: "][..] } else { &[] };
    tensors(&title, shown.iter().map(|&state| &states[state]).chain(derived), roles)
}

fn method(derivation: &Derivation) -> String {
    let plane = derivation.planes.iter().find(|plane| plane.governs).map_or(String::new(), |plane| {
        let among = count(derivation.planes.len(), "candidate");
        format!("  The worst of {among} is the plane with ν = {} ({})\n", point(plane.normal), plane.kind)
    });
    format!(
        "Method: {} ({})\n{plane}{}",
        derivation.method.name(),
        derivation.source,
        steps(&derivation.steps)
    )
}

/// Each one's factor, with as many of its last steps as fit a line.
fn methods(derivations: &[&Derivation]) -> String {
    let step = |step: &Step| match &*step.numbers {
        "" => format!("{} = {}", step.symbol, step.figure()),
        numbers => format!("{} = {numbers} = {}", step.symbol, step.figure()),
    };
    let row = |derivation: &&Derivation| {
        let last = |count: usize| {
            let steps = &derivation.steps[derivation.steps.len().saturating_sub(count)..];
            steps.iter().map(step).collect::<Vec<_>>().join("; ")
        };
        let fitting = (1..=LAST_STEPS).rev().map(last).find(|line| line.chars().count() <= LINE + 20);
        vec![derivation.method.name().into(), factor(derivation.factor), fitting.unwrap_or_default()]
    };
    match derivations {
        [] => String::new(),
        _ => format!("Other methods\n{}", table(&derivations.iter().map(row).collect::<Vec<_>>())),
    }
}

fn sites(others: &[Site]) -> String {
    if others.is_empty() {
        return String::new();
    }
    let least = |site: &Site| site.safety_factor.unwrap_or(f64::NEG_INFINITY) / site.required.unwrap_or(1.0);
    let mut others: Vec<_> = others.iter().collect();
    others.sort_by(|a, b| least(a).total_cmp(&least(b)));
    let row = |site: &&Site| {
        vec![
            site.label(),
            or_dash(site.safety_factor, factor),
            or_dash(site.governing, |method| method.name().into()),
            or_dash(site.required, number),
        ]
    };
    let title = match others.len() {
        ..=MOST_SITES => "Other sites at this node".into(),
        all => format!("The worst of {all} other sites at this node"),
    };
    titled(&title, "|factor|method|required", others.iter().take(MOST_SITES).map(row))
}
