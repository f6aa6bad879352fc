//! What the reader must know first: the verdict, and the reasons to doubt it.

use super::html::{Html, grouped, messages, nodes};
use crate::assess::ELSEWHERE;
use crate::assess::summary::{RegionRow, Summary};
use crate::assess::wording::{cycles, in_region};
use crate::words::{factor, list, number};

pub fn of(summary: &Summary) -> Html {
    let class = match summary.passed {
        Some(true) if summary.mesh_reservation().is_some() => "doubtful",
        Some(true) => "met",
        Some(false) => "missed",
        None if summary.nodes.below_one > 0 => "missed",
        None => "open",
    };
    let lines =
        [worst(summary), counts(summary)].into_iter().chain(unassessed(summary)).chain(endurance(summary));
    let lines = lines.chain(summary.static_checks().into_iter().map(|sentence| sentence + "."));
    let misses = |region: &&RegionRow| {
        region.passed == Some(false) && (region.below_required > Some(0) || region.without_stress > 0)
    };
    let lines = lines.chain(summary.mesh_cautions().into_iter().map(|sentence| sentence + "."));
    let missed = summary.regions.iter().filter(|_| summary.regions.len() > 1).filter(misses);
    let lines = lines.chain(missed.map(shortfall)).chain(summary.remedy().map(|sentence| sentence + "."));
    let lines: Html = lines.map(|line| html!("<p>{}</p>\n", line)).collect();
    html!(
        "<section id='verdict' class='{}'>\n\
         <p class='least'><strong id='least-factor'>{}</strong> least safety factor</p>\n\
         <div><h2>{}</h2>\n{}</div>\n</section>\n{}",
        class,
        factor(summary.least_factor),
        headline(summary),
        lines,
        warnings(&summary.warnings),
    )
}

fn headline(summary: &Summary) -> String {
    match summary.verdict() {
        Some(verdict) => verdict,
        None if summary.nodes.below_one > 0 => {
            "The least factor is below 1; no required factor was set".into()
        }
        None => "No required factor was set".into(),
    }
}

fn worst(summary: &Summary) -> String {
    if let Some(screen) = summary.screen.filter(|_| summary.hot_spots.is_empty()) {
        return format!("Every assessed node reaches {}, at which nodes are screened.", number(screen));
    }
    if summary.hot_spots.is_empty() {
        return format!(
            "Every assessed node reaches {}, the largest factor that is written.",
            number(summary.cap)
        );
    }
    let worst = &summary.worst;
    let region = if summary.regions.len() > 1 {
        format!(" {}", in_region(&worst.region, ['“', '”']))
    } else {
        String::new()
    };
    format!("The least factor is at node {}{region}, by the {} method.", worst.node_name(), worst.governing)
}

fn counts(summary: &Summary) -> String {
    let below_required =
        summary.nodes.below_required.map(|below| format!("{} below the required factor, ", grouped(below)));
    format!(
        "Of {} assessed: {}{} below 1.",
        nodes(summary.nodes.assessed),
        below_required.unwrap_or_default(),
        grouped(summary.nodes.below_one),
    )
}

fn unassessed(summary: &Summary) -> Option<String> {
    let reasons =
        list(summary.unassessed().into_iter().map(|(count, why)| format!("{} {why}", nodes(count))));
    (!reasons.is_empty()).then(|| format!("Not assessed: {reasons}."))
}

/// Life and damage have no part in the verdict, but may well outweigh it.
fn endurance(summary: &Summary) -> Option<String> {
    let life = summary.life.as_ref()?;
    let figures = [
        life.least_life.map(|least| format!("Least life in cycles: {}.", cycles(least))),
        life.greatest_damage
            .map(|damage| format!("Greatest damage: {}, where 1 is failure.", number(damage))),
    ];
    Some(figures.into_iter().flatten().collect::<Vec<_>>().join(" "))
}

/// Why a region misses its requirement.
fn shortfall(region: &RegionRow) -> String {
    let name = if region.name == ELSEWHERE {
        "The rest of the model".into()
    } else {
        format!("“{}”", region.name)
    };
    match (region.least_factor, region.worst(), region.required) {
        (Some(least), Some(node), Some(required)) if region.below_required > Some(0) => {
            format!("{name} has {} at node {node}, where {} is required.", factor(least), number(required))
        }
        _ => format!("{name} has {} without stress.", nodes(region.without_stress)),
    }
}

fn warnings(warnings: &[String]) -> Option<Html> {
    (!warnings.is_empty()).then(|| super::section("warnings", "Warnings", messages(warnings)))
}
