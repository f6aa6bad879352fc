//! The summary's regions, methods and materials.

use super::html::{Cell, Html, badge, grouped, note, table};
use crate::assess::summary::{MaterialUsed, MethodRow, RegionRow, Summary};
use crate::material::Sourced;
use crate::words::{factor, number};

pub fn regions(summary: &Summary) -> Html {
    let has_requirement = summary.decisive.is_some();
    let row = |region: &RegionRow| {
        let cells = [
            Some(Cell::text("Region", &region.name)),
            Some(Cell::text("Material", region.material_names())),
            Some(Cell::figure("Nodes", grouped(region.nodes))),
            (summary.nodes.without_stress > 0)
                .then(|| Cell::figure("Without stress", grouped(region.without_stress))),
            Some(Cell::maybe("Least factor", region.least_factor, factor)),
            Some(Cell::maybe("At node", region.worst(), |node| node.to_string())),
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
            Cell::text("What it checks", row.method.criterion().purpose),
            Cell::maybe("Least factor", row.least_factor, factor),
            Cell::maybe("At node", row.node_name(), |node| node.to_string()),
        ]
    };
    let apart = summary
        .nodes
        .below_required_static
        .map_or("", |_| ", but for a static check that has its own requirement");
    let rule = format!(
        "A node’s safety factor is the least of these{apart}. Factors are rounded down, and held at {} at most.",
        number(summary.cap)
    );
    html!("{}{}", table(summary.methods.iter().map(row)), note(rule))
}

pub fn materials(summary: &Summary) -> Html {
    summary.materials().into_iter().map(|(used, regions)| material(used, regions)).collect()
}

/// Values with their sources.
pub fn values(values: &[Sourced]) -> Html {
    let rows = values.iter().map(|value| {
        let estimate = value.estimated.then(|| html!("<span class='badge doubt'>estimate</span> "));
        [
            Cell::text("Quantity", value.key.replace('_', " ")),
            Cell::text("", value.symbol),
            Cell::figure("Value", number(value.value)),
            Cell::text("", value.unit),
            Cell::text("From", html!("{}{}", estimate, value.source)),
        ]
    });
    table(rows)
}

fn material(material: &MaterialUsed, regions: Option<String>) -> Html {
    html!(
        "<div class='material'><h3>{} <small>{}{}</small></h3>\n{}</div>\n",
        material.name,
        material.forms(),
        regions.map(|regions| format!("; in {regions}")),
        values(&material.values),
    )
}
