//! A hot spot's calculation, as `birger explain --all` gives it but for the planes that do not govern.

use super::charts;
use super::html::{Cell, Html, facts, note, table};
use super::spots::Spot;
use super::tables::values;
use crate::assess::Summary;
use crate::assess::explain::Site;
use crate::assess::wording::point;
use crate::criteria::{Derivation, NamedTensor, Step};
use crate::words::{count, factor, list, number};

/// Of a longer cycle, only the states that govern are listed.
const MOST_STATES: usize = 12;

pub fn of(spot: &Spot, summary: &Summary) -> Html {
    let (site, explanation) = (&spot.site, &spot.explanation);
    let about = [
        explanation.position.map(|position| ("Position", point(position))),
        spot.depth().map(|depth| ("Lies", depth.into())),
        Some(("Mesh", explanation.mesh.in_full())),
        Some(("Assessed as", site.label())),
        Some(("Material", site.material.name.clone())),
        spot.speed().map(|speed| ("Worst speed", format!("{} rev/min", number(speed)))),
        (!spot.states().is_empty()).then(|| ("Governing states", list(spot.states()))),
        site.required.map(|required| ("Required", number(required))),
    ];
    let factors = site.methods.iter().map(|derivation| (derivation.method.name(), factor(derivation.factor)));
    let local = (!site.local.is_empty())
        .then(|| html!("<div class='working'><h4>Strength here</h4>\n{}</div>", values(&site.local)));
    let counted = site.count.as_ref().map(super::count::count);
    let life = (!site.life.is_empty())
        .then(|| html!("<div class='working'><h4>Life</h4>\n{}{}</div>", steps(&site.life), counted));
    html!(
        "<details id='spot-{0}'{1}>\n<summary><span class='{2}'>{0}</span> <strong>{3}</strong> at node {4}, \
         by the {5} method</summary>\n<div class='about'>{6}{7}</div>\n{13}{8}{9}{10}{11}{12}</details>\n",
        spot.label,
        (spot.index == summary.worst.index).then_some(" open"),
        spot.class(),
        factor(spot.safety_factor),
        explanation.node_name().to_string(),
        spot.governing(),
        facts(about.into_iter().flatten()),
        facts(factors),
        sites(&explanation.sites),
        local,
        stresses(site),
        site.methods.iter().map(|derivation| method(derivation, site)).collect::<Html>(),
        life,
        charts::of_spot(spot),
    )
}

/// The factor of each region and shell face that meet at the node.
fn sites(sites: &[Site]) -> Option<Html> {
    let row = |site: &Site| {
        [
            Cell::text("The node is assessed as", site.label()),
            Cell::maybe("Safety factor", site.safety_factor, factor),
            Cell::text("Method", site.governing.map(|method| method.name())),
            Cell::maybe("Required", site.required, number),
        ]
    };
    (sites.len() > 1).then(|| table(sites.iter().map(row)))
}

fn stresses(site: &Site) -> Html {
    let states = site.states.iter().enumerate();
    if site.states.len() == 2 {
        let named =
            states.map(|(index, state)| (format!("{}: {}", ["max", "min"][index], state.name), state));
        let derived =
            site.methods.iter().find(|derivation| derivation.pair.is_some()).into_iter().flat_map(derived);
        let preload = site.preload.iter().map(|tensor| (tensor.name.clone(), tensor));
        return tensors(named.chain(derived).chain(preload));
    }
    if site.states.len() > MOST_STATES {
        let cycle = count(site.states.len(), "state");
        return note(html!("The cycle has {}; <code>birger explain --all</code> lists them all.", cycle));
    }
    tensors(states.map(|(index, state)| (format!("state {}: {}", index + 1, state.name), state)))
}

/// The amplitude and the mean.
fn derived(derivation: &Derivation) -> impl Iterator<Item = (String, &NamedTensor)> {
    derivation.tensors.iter().map(|tensor| (tensor.name.clone(), tensor))
}

fn tensors<'a>(tensors: impl Iterator<Item = (String, &'a NamedTensor)>) -> Html {
    table(tensors.map(|(name, tensor)| {
        let values = NamedTensor::HEADINGS.into_iter().zip(tensor.values());
        let cells = values.map(|(heading, value)| Cell::figure(heading, number(value))).collect::<Vec<_>>();
        std::iter::once(Cell::text("Stress, MPa", name)).chain(cells)
    }))
}

fn method(derivation: &Derivation, site: &Site) -> Html {
    let pair = derivation.pair.filter(|_| site.states.len() > 2).map(|pair| {
        let named = ["max", "min"]
            .into_iter()
            .zip(pair)
            .map(|(role, state)| (format!("{role}: {}", site.states[state].name), &site.states[state]));
        tensors(named.chain(derived(derivation)))
    });
    let plane = derivation.planes.iter().find(|plane| plane.governs).map(|plane| {
        let among = count(derivation.planes.len(), "candidate");
        note(format!(
            "The worst of {among} is the plane with the normal ν = {} ({}).",
            point(plane.normal),
            plane.kind
        ))
    });
    html!(
        "<div class='working'><h4>Method: {}{}</h4>\n{}{}{}</div>\n",
        derivation.method.name(),
        (site.governing == Some(derivation.method)).then(|| html!(" <span class='badge'>governs</span>")),
        pair,
        plane,
        steps(&derivation.steps),
    )
}

fn steps(steps: &[Step]) -> Html {
    let row = |step: &Step| {
        let value = step.figure();
        let parts = [&step.formula, &step.numbers].into_iter().filter(|part| !part.is_empty());
        html!(
            "<tr><td>{}</td><th>{}</th><td>{}</td><td class='figure'>{} {}</td></tr>\n",
            step.name,
            step.symbol,
            parts.map(|part| html!("<span>= {}</span> ", part)).collect::<Html>(),
            value,
            step.unit,
        )
    };
    html!(
        "<div class='table'><table class='steps'>\n{}</table></div>\n",
        steps.iter().map(row).collect::<Html>()
    )
}
