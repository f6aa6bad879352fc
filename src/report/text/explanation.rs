//! One node's calculation, as text.

use super::layout::{facts, notes, paragraphs, titled};
use super::summary::{material, values};
use crate::assess::explain::{Explanation, Site};
use crate::assess::wording::point;
use crate::criteria::{CandidatePlane, Derivation, Method, NamedTensor, Step, falls_short};
use crate::words::{factor, list, number};

/// The answer, and then every step at every site.
pub fn explanation(explanation: &Explanation) -> String {
    let sites = &explanation.sites;
    let mut sections = vec![answer(explanation)];
    for (index, site) in sites.iter().enumerate() {
        if sites.len() > 1 {
            sections.push(format!("=== Site {} of {}: {} ===\n", index + 1, sites.len(), site.label()));
        }
        sections.extend(site_text(site));
    }
    sections.push(notes(&explanation.remarks, &explanation.warnings));
    paragraphs(sections)
}

/// The factor, what is required of it, and where the node lies.
pub(super) fn answer(explanation: &Explanation) -> String {
    let node = explanation.node_name();
    let site = explanation.sites.first();
    let first = match (explanation.safety_factor, explanation.governing, site) {
        (Some(least), Some(method), Some(_)) => {
            format!("Safety factor {} at node {node}: {method} governs", factor(least))
        }
        (.., None) => format!("No safety factor at node {node}: it is left out"),
        _ => format!(
            "No safety factor at node {node}: a load case has no finite stress here, or a temperature is missing"
        ),
    };
    let depth =
        explanation.on_surface.map(|on| if on { "on the surface" } else { "inside the part" }.to_owned());
    let speed = explanation.fields.get("governing_speed").and_then(|speed| speed.as_f64());
    let mut rows = vec![
        ("required", requirements(explanation)),
        ("position", list(explanation.position.map(point).into_iter().chain(depth))),
        ("assessed as", site.map(Site::label).unwrap_or_default()),
    ];
    rows.extend(speed.map(|speed| ("worst speed", format!("{} rev/min", number(speed)))));
    format!("{}Mesh: {}\n", facts(&first, rows), explanation.mesh.in_full())
}

/// The node's least margin over each kind of requirement. Another site than the first may have it.
fn requirements(explanation: &Explanation) -> String {
    let sites = || explanation.sites.iter().enumerate().filter(|_| explanation.safety_factor.is_some());
    let least = |kind: &str, of: fn(&Site) -> Option<(f64, f64)>| {
        let margins = sites().filter_map(|(index, site)| Some((of(site)?, index, site)));
        let ((own, required), index, site) =
            margins.min_by(|(a, ..), (b, ..)| (a.0 / a.1).total_cmp(&(b.0 / b.1)))?;
        let outcome = if falls_short(own, required) { "NOT MET" } else { "met" };
        let by = match index {
            0 if kind.is_empty() => String::new(),
            0 => format!(" by {}", factor(own)),
            _ => format!(" by {} ({})", factor(own), site.label()),
        };
        Some(format!("{}{kind}, {outcome}{by}", number(required)))
    };
    let of_static = |site: &Site| {
        let check = site.methods.iter().find(|derivation| derivation.method == Method::Static)?;
        Some((check.factor, site.required_static?))
    };
    let clauses =
        [least("", |site| site.safety_factor.zip(site.required)), least(" of the static check", of_static)];
    clauses.into_iter().flatten().collect::<Vec<_>>().join("; ")
}

fn site_text(site: &Site) -> Vec<String> {
    let two_states = site.states.len() == 2;
    let derived = site
        .methods
        .iter()
        .find(|derivation| two_states && derivation.pair.is_some())
        .map_or(&[][..], |derivation| &derivation.tensors);
    let roles = if two_states { &["max: ", "min: "][..] } else { &[] };
    let mut sections = vec![
        material("Material", &site.material),
        values("Strength here", &site.local),
        tensors("Stresses, MPa", site.states.iter().chain(derived).chain(&site.preload), roles),
    ];
    for derivation in &site.methods {
        let mut text = format!("Method: {}\n  Source: {}\n", derivation.method.name(), derivation.source);
        if let Some(pair) = derivation.pair.filter(|_| !two_states) {
            let states = pair.iter().map(|&state| &site.states[state]);
            text += &tensors(
                "  The worst pair of states",
                states.chain(&derivation.tensors),
                &["max: ", "min: "],
            );
        }
        sections.push(text + &planes(derivation) + &steps(&derivation.steps));
    }
    sections.extend((!site.life.is_empty()).then(|| format!("Life\n{}", steps(&site.life))));
    sections.extend(site.count.iter().map(|count| super::count::count("Count", count)));
    sections
}

pub(super) fn tensors<'a>(
    title: &str,
    tensors: impl Iterator<Item = &'a NamedTensor>,
    roles: &[&str],
) -> String {
    let row = |(index, tensor): (usize, &NamedTensor)| {
        std::iter::once(format!("{}{}", roles.get(index).unwrap_or(&""), tensor.name))
            .chain(tensor.values().map(number))
            .collect()
    };
    titled(title, &format!("|{}", NamedTensor::HEADINGS.join("|")), tensors.enumerate().map(row))
}

fn planes(derivation: &Derivation) -> String {
    if derivation.planes.is_empty() {
        return String::new();
    }
    let row = |plane: &CandidatePlane| {
        let normal = plane.normal.map(|component| format!("{component:.5}"));
        let values = [
            plane.sigma_a,
            plane.sigma_m,
            plane.tau_a,
            plane.tau_m,
            plane.factor_normal,
            plane.factor_shear,
            plane.factor,
        ];
        let mark = if plane.governs { "governs" } else { "" };
        [plane.kind.to_string()]
            .into_iter()
            .chain(normal)
            .chain(values.map(number))
            .chain([mark.into()])
            .collect()
    };
    titled("  Candidate planes", "kind|νx|νy|νz|σa|σm|τa|τm|1/uσ|1/uτ|n|", derivation.planes.iter().map(row))
        + "\n"
}

pub(super) fn steps(steps: &[Step]) -> String {
    let step = |step: &Step| {
        let value = format!("{} {}", step.figure(), step.unit);
        let parts: Vec<_> = [&*step.formula, &step.numbers, value.trim_end()]
            .into_iter()
            .filter(|part| !part.is_empty())
            .collect();
        let long = parts.iter().map(|part| part.chars().count()).sum::<usize>() > 90;
        let joint =
            if long { format!("\n    {} = ", " ".repeat(step.symbol.chars().count())) } else { " = ".into() };
        format!("  {}\n    {} = {}\n", step.name, step.symbol, parts.join(&joint))
    };
    steps.iter().map(step).collect()
}
