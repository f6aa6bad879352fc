//! The summary's regions, methods and materials.

use super::html::{Cell, Html, badge, grouped, note, table};
use crate::assess::summary::{MaterialUsed, MethodRow, RegionRow, Summary};
use crate::criteria::Method;
use crate::words::{factor, number};

pub fn regions(summary: &Summary) -> Html {
    let has_requirement = summary.passed.is_some();
    let row = |region: &RegionRow| {
        let cells = [
            Some(Cell::text("Region", &region.name)),
            Some(Cell::text(
                "Material",
                region.material.as_ref().map_or("left out", |material| &material.name),
            )),
            Some(Cell::figure("Nodes", grouped(region.nodes))),
            (summary.nodes.without_stress > 0)
                .then(|| Cell::figure("Without stress", grouped(region.without_stress))),
            Some(Cell::maybe("Least factor", region.least_factor, factor)),
            Some(Cell::maybe("At node", region.worst_node, |node| node)),
            Some(Cell::maybe("Below 1", (!region.left_out).then_some(region.below_one), grouped)),
            has_requirement.then(|| Cell::maybe("Required", region.required, number)),
            has_requirement.then(|| Cell::maybe("Below it", region.below_required, grouped)),
            has_requirement.then(|| Cell::text("", region.passed.map(badge))),
        ];
        cells.into_iter().flatten()
    };
    let shared = (summary.regions.len() > 1).then(|| note("A node between two regions counts in both."));
    html!("{}{}", table(summary.regions.iter().map(row)), shared)
}

pub fn methods(summary: &Summary) -> Html {
    let row = |row: &MethodRow| {
        [
            Cell::text("Method", row.method.name()),
            Cell::text("What it checks", description(row.method)),
            Cell::maybe("Least factor", row.least_factor, factor),
            Cell::maybe("At node", row.node, |node| node),
        ]
    };
    let rule = format!(
        "A node’s safety factor is the least of these. Factors are rounded down, and held at {} at most.",
        number(summary.cap)
    );
    html!("{}{}", table(summary.methods.iter().map(row)), note(rule))
}

fn description(method: Method) -> &'static str {
    match method {
        Method::Birger => "Fatigue: the amplitude’s intensity, with the largest steady stress",
        Method::Plane => "Fatigue: normal and shear stress together, on the worst candidate plane",
        Method::Static => "Yield or fracture under the greatest load",
        Method::MisesRange => "For comparison only: it is unsafe, and never enters the safety factor",
        Method::Papadopoulos => "Fatigue: the shear amplitude over all planes, with the hydrostatic stress",
        Method::Crossland => "Fatigue: the deviator’s amplitude, with the hydrostatic stress",
        Method::DangVan => "Fatigue: shear about the cycle’s centre, with the hydrostatic stress",
        Method::Matake => "Fatigue: the plane of the greatest shear amplitude",
        Method::Findley => "Fatigue: the plane of the worst sum of shear and normal stress",
    }
}

pub fn materials(summary: &Summary) -> Html {
    summary.materials().into_iter().map(|(used, regions)| material(used, regions)).collect()
}

fn material(material: &MaterialUsed, regions: Option<String>) -> Html {
    let rows = material.values.iter().map(|value| {
        let estimate = value.estimated.then(|| html!("<span class='badge doubt'>estimate</span> "));
        [
            Cell::text("Quantity", value.key.replace('_', " ")),
            Cell::text("", value.symbol),
            Cell::figure("Value", number(value.value)),
            Cell::text("", value.unit),
            Cell::text("From", html!("{}{}", estimate, value.source)),
        ]
    });
    html!(
        "<div class='material'><h3>{} <small>{}{}</small></h3>\n{}</div>\n",
        material.name,
        material.forms(),
        regions.map(|regions| format!("; in {regions}")),
        table(rows),
    )
}
