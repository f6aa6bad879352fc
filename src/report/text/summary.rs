//! The summary of a job, as text.

use super::crack::crack;
use super::layout::{facts, notes, or_dash, paragraphs, passed_over, steps, titled};
use crate::assess::summary::{Crack, HotSpot, Life, MaterialUsed, RegionRow, Summary};
use crate::assess::wording::{cycles, greatest_damage, in_region, least_life, point};
use crate::material::Sourced;
use crate::words::{count, factor, list, number};

pub fn summary(summary: &Summary) -> String {
    paragraphs([
        read(summary),
        passed_over(&summary.passed_over),
        materials(summary),
        methods(summary),
        regions(&summary.regions),
        hot_spots(summary),
        values(&format!("Strength at node {}", summary.worst.node_name()), &summary.at_worst),
        summary.life.as_ref().map(life).unwrap_or_default(),
        summary.history.as_ref().map(super::count::history).unwrap_or_default(),
        cracks(summary),
        notes(&summary.remarks, &summary.warnings),
        verdict(summary),
    ])
}

fn read(summary: &Summary) -> String {
    let Summary { inputs, mesh, load, .. } = summary;
    let described = |name: &String| match load
        .cases
        .iter()
        .find(|case| case.name == *name && !case.description.is_empty())
    {
        Some(case) => format!("{name} ({})", case.description),
        None => name.clone(),
    };
    let mut rows: Vec<_> =
        inputs.iter().map(|input| ("file", format!("{} ({})", input.file, input.format))).collect();
    rows.push(("mesh", mesh.to_string()));
    match (&summary.history, &load.states[..]) {
        (Some(history), _) => rows.push(("history", history.description())),
        (None, [max, min]) => rows.extend([("maximum", described(max)), ("minimum", described(min))]),
        (None, states) => rows.push(("cycle", format!("{}: {}", count(states.len(), "state"), list(states)))),
    }
    if summary.settings.get("superposition").or(summary.settings.pointer("/history/table")).is_some() {
        let summed =
            load.cases.iter().map(|case| &case.name).filter(|&name| Some(name) != load.residual.as_ref());
        rows.push(("summed from", list(summed)));
    }
    rows.extend(load.residual.iter().map(|name| ("residual", described(name))));
    rows.extend(load.preload.iter().map(|name| ("preload", described(name))));
    rows.extend(load.what_grows().map(|words| ("overload", words.into())));
    let mut units: Vec<_> = load.cases.iter().map(|case| case.unit_name()).collect();
    units.sort_unstable();
    units.dedup();
    rows.push(("unit", units.join("; ")));
    facts("Read", rows)
}

pub fn material(title: &str, material: &MaterialUsed) -> String {
    values(&format!("{title}: {} ({})", material.name, material.forms()), &material.values)
}

/// A table of values with their sources; nothing if there are none.
pub fn values(title: &str, values: &[Sourced]) -> String {
    if values.is_empty() { String::new() } else { steps(title, values) }
}

fn materials(summary: &Summary) -> String {
    paragraphs(summary.materials().into_iter().map(|(used, regions)| {
        material(&regions.map_or("Material".into(), |regions| format!("Material of {regions}")), used)
    }))
}

fn methods(summary: &Summary) -> String {
    let rows = summary.methods.iter().map(|row| {
        vec![
            row.method.name().into(),
            or_dash(row.least_factor, factor),
            or_dash(row.node_name(), |id| id.to_string()),
        ]
    });
    titled("Methods", "method|least factor|node", rows)
}

fn regions(regions: &[RegionRow]) -> String {
    if regions.len() < 2 {
        return String::new();
    }
    let row = |region: &RegionRow| {
        vec![
            region.name.clone(),
            region.material_names(),
            region.nodes.to_string(),
            or_dash(region.least_factor, factor),
            or_dash(region.worst(), |id| id.to_string()),
            or_dash(region.required, number),
            or_dash(region.below_required, |nodes| nodes.to_string()),
            or_dash(region.passed, |passed| if passed { "met" } else { "NOT MET" }.into()),
        ]
    };
    titled("Regions", "region|material|nodes|least factor|node|required|below it|", regions.iter().map(row))
}

fn hot_spots(summary: &Summary) -> String {
    if summary.hot_spots.is_empty() {
        return String::new();
    }
    let cells = |spot: &HotSpot| {
        let all = [
            Some(("node", spot.node_name().to_string())),
            Some(("factor", factor(spot.safety_factor))),
            Some(("method", spot.governing.clone() + if spot.subsurface { ", subsurface" } else { "" })),
            Some(("mesh", spot.mesh.verdict().name().into())),
            (summary.regions.len() > 1).then(|| ("region", spot.region.clone())),
            spot.speed.map(|speed| ("rev/min", number(speed))),
            (summary.load.states.len() != 2).then(|| ("states", list(&spot.states))),
            spot.life.map(|life| ("life", number(life))),
            spot.damage.map(|damage| ("damage", number(damage))),
            spot.position.map(|position| ("at", point(position))),
        ];
        all.into_iter().flatten().unzip::<_, _, Vec<_>, Vec<_>>()
    };
    titled(
        "Hot spots",
        &cells(&summary.worst).0.join("|"),
        summary.hot_spots.iter().map(|spot| cells(spot).1),
    ) + &format!("\nMesh\n  {}\n", summary.mesh_advice().join("\n  "))
}

fn life(life: &Life) -> String {
    let mut lines =
        vec![format!("S-N curve: {}; unlimited is written as {}", life.curve(), number(life.unlimited))];
    if let (Some(least), Some(node)) = (life.least_life, life.least_life_at()) {
        lines.push(format!("least life in cycles: {}", least_life(least, node)));
    }
    for (index, block) in life.blocks.iter().enumerate() {
        lines.push(format!(
            "block {}: {} cycles, least fatigue factor {}",
            index + 1,
            number(block.count),
            or_dash(block.least_factor, factor)
        ));
    }
    if let (Some(damage), Some(node), Some(repeats)) =
        (life.greatest_damage, life.greatest_damage_at(), life.repeats_to_failure)
    {
        lines.push(format!(
            "greatest damage: {}; repeats to failure: {}",
            greatest_damage(damage, node),
            cycles(repeats)
        ));
    }
    lines.push(format!(
        "outside the curve's range: {} low-cycle, {} yielding",
        life.low_cycle_nodes, life.yielding_nodes
    ));
    format!("Life\n  {}\n", lines.join("\n  "))
}

fn cracks(summary: &Summary) -> String {
    let text = |found: &Crack| {
        let ranges = list(found.stress_ranges.iter().map(|&range| number(range)));
        crack(&format!("Crack at node {}, under a range of {ranges} MPa", found.node_name()), &found.life)
    };
    paragraphs(summary.cracks.iter().map(text))
}

fn verdict(summary: &Summary) -> String {
    let Summary { worst, nodes, .. } = summary;
    let place = worst.position.map_or(String::new(), |position| format!(" {}", point(position)));
    let mut text = format!(
        "Least safety factor {} at node {}{place}, by {}{}\n",
        factor(worst.safety_factor),
        worst.node_name(),
        worst.governing,
        if worst.subsurface { ", beneath the surface" } else { "" }
    );
    if summary.screen.is_some() && summary.hot_spots.is_empty() {
        text = format!("Least safety factor {} or more\n", factor(worst.safety_factor));
    }
    if let Some(decisive) = summary
        .decisive
        .as_ref()
        .filter(|decisive| decisive.node_name() != worst.node_name() || decisive.region != worst.region)
    {
        text += &format!(
            "Least margin at node {}, {}: {} where {} is required\n",
            decisive.node_name(),
            in_region(&decisive.region, ['`'; 2]),
            factor(decisive.safety_factor),
            number(decisive.required)
        );
    }
    text.extend(summary.mesh_cautions().into_iter().map(|sentence| sentence + "\n"));
    let screened = summary
        .screen
        .map_or(String::new(), |screen| format!("; {} screened at {}", nodes.screened, number(screen)));
    let below_required =
        nodes.below_required.map_or(String::new(), |below| format!(", {below} below the required factor"));
    text += &format!(
        "Of {} assessed, {} below 1{below_required}{screened}\n",
        count(nodes.assessed, "node"),
        nodes.below_one
    );
    text.extend(summary.static_checks().into_iter().map(|sentence| sentence + "\n"));
    let others = summary.unassessed();
    if !others.is_empty() {
        let others = others.iter().map(|&(nodes, why)| format!("{} {why}", count(nodes, "node")));
        text += &format!("Not assessed (NaN): {}\n", list(others));
    }
    text.extend(summary.remedy().map(|sentence| sentence + "\n"));
    text + &summary.verdict().map_or(String::new(), |verdict| verdict + "\n")
}
