//! Making the summary from the fields and the engine's counts.

use std::time::Duration;

use super::engine::{Least, RegionStatistics, Statistics};
use super::explain::{Explanation, local_values};
use super::mesh_verdict::{MeshFinding, MeshVerdict};
use super::summary::{
    BlockRow, DecisiveNode, HotSpot, Life, Load, MaterialUsed, MeshFacts, MethodRow, Nodes, RegionRow,
    Seconds, StaticRow, Summary,
};
use super::{
    Fields, PreparedAnalysis, cracks, hot_spots, mesh_check, methods, most_damage, plausibility, screening,
};
use crate::criteria::Method;
use crate::life::{self, Curve};
use crate::model::NodeName;
use crate::{Error, Result};

/// So many peaks are searched for one that is resolved. The rim of a clamped face may have dozens.
const MOST_PEAKS: usize = 200;

pub fn summarise(
    prepared: &PreparedAnalysis,
    fields: &Fields,
    statistics: &Statistics,
    assessing_time: Duration,
) -> Result<Summary> {
    let mesh = &prepared.model.mesh;
    let (_, worst) = statistics.least.get().ok_or_else(|| nothing_assessed(prepared, statistics))?;
    let mut notes = prepared.notes.clone();
    plausibility::after(prepared, statistics, &mut notes);
    let screen = prepared.screen.filter(|_| statistics.screened > 0);
    if let Some(screen) = prepared.screen {
        screening::remark(screen, statistics, &mut notes);
    }
    let ceiling = prepared.cap().min(screen.unwrap_or(f64::INFINITY));
    let mut peaks = hot_spots::all(mesh, fields.safety_factor(), ceiling);
    let nodes: Vec<_> = std::iter::once(worst).chain(peaks.by_ref().take(hot_spots::MOST)).collect();
    let mut spots = judged(prepared, fields, &nodes);
    let worst = spots.remove(0);
    let worst_resolved = worst.mesh.verdict().is_artefact().then(|| {
        let is_resolved = |spot: &HotSpot| spot.mesh.verdict() == MeshVerdict::Resolved;
        let further = || judged(prepared, fields, &peaks.take(MOST_PEAKS).collect::<Vec<_>>());
        spots
            .iter()
            .find(|&spot| is_resolved(spot))
            .cloned()
            .or_else(|| further().into_iter().find(is_resolved))
    });
    let decisive = decisive(prepared, fields, statistics, &worst);
    if let Some(nodes) = most_damage::hot_spots(prepared, fields, ceiling) {
        spots = judged(prepared, fields, &nodes);
    }
    let history = most_damage::counted(prepared, spots.first().unwrap_or(&worst).index, &mut notes);
    if mesh.points().is_empty() && spots.len() > 1 {
        notes.remark("Without coordinates, the hot spots are simply the worst nodes, and may be neighbours.");
    }
    let cracks = cracks::find(prepared, fields.safety_factor())?;
    for crack in &cracks {
        crack.life.remarks.iter().for_each(|remark| notes.remark(remark));
        crack
            .life
            .warnings
            .iter()
            .for_each(|warning| notes.warn(format!("Crack at node {}: {warning}", crack.node_name())));
    }
    let regions = regions(prepared, statistics);
    plausibility::of_regions(prepared, &regions, &mut notes);
    let required_resolved = prepared.analysis.options.require_resolved == Some(true);
    let mut findings = decisive.iter().map(|decisive| decisive.mesh).chain([worst.mesh]);
    let is_resolved =
        required_resolved.then(|| findings.all(|found| found.verdict() == MeshVerdict::Resolved));
    let verdicts: Vec<_> = regions.iter().filter_map(|region| region.passed).chain(is_resolved).collect();
    let has_required = regions.iter().any(|region| region.required.is_some());
    let has_required_static = regions.iter().any(|region| region.static_check.is_some());
    let method_row = |(&method, &least)| {
        let (least_factor, node) = capped(prepared, least);
        let (node, instance) = NodeName::split(node);
        MethodRow { method, least_factor, node, instance }
    };
    let settings = toml::from_str(&prepared.recorded_settings()).unwrap_or_default();
    Ok(Summary {
        version: env!("CARGO_PKG_VERSION"),
        passed: (!verdicts.is_empty()).then(|| !verdicts.contains(&false)),
        required: prepared.analysis.options.require,
        required_static: prepared.analysis.options.require_static,
        at_worst: local_values(prepared, worst.index),
        required_resolved,
        least_factor: worst.safety_factor,
        worst,
        worst_resolved: worst_resolved.flatten(),
        decisive,
        would_meet: None,
        cap: prepared.cap(),
        screen,
        nodes: Nodes {
            total: mesh.node_count(),
            below_one: statistics.counts.below_one,
            below_required: has_required.then_some(statistics.counts.below_required),
            below_required_static: has_required_static.then_some(statistics.counts.below_static),
            screened: statistics.screened,
            assessed: statistics.counts.assessed,
            without_stress: statistics.without_stress,
            not_structural: statistics.not_structural,
            left_out: statistics.left_out,
        },
        methods: prepared.methods.iter().zip(&statistics.methods).map(method_row).collect(),
        hot_spots: spots,
        regions,
        life: prepared.curve.as_ref().map(|curve| life(prepared, statistics, curve)),
        history,
        cracks,
        inputs: prepared.inputs.clone(),
        mesh: MeshFacts::of(mesh),
        load: Load {
            states: prepared
                .loading
                .long_history()
                .map_or_else(|| prepared.loading.cycle.names(), |_| Vec::new()),
            residual: prepared.loading.residual.clone(),
            preload: prepared.loading.preload.clone(),
            overload: prepared.rules.overload(),
            cases: prepared.cases.clone(),
        },
        passed_over: notes.distinct_passed_over(),
        remarks: notes.remarks,
        warnings: notes.warnings,
        settings,
        seconds: Seconds {
            read: prepared.reading_time.as_secs_f64(),
            assess: assessing_time.as_secs_f64(),
            write: 0.0,
        },
    })
}

fn nothing_assessed(prepared: &PreparedAnalysis, statistics: &Statistics) -> Error {
    if statistics.left_out > 0 && statistics.without_stress == 0 {
        return Error::settings("every node is left out")
            .advise("Narrow the regions with `leave-out`")
            .about("region");
    }
    let error = Error::input("no node has a finite stress in every load case")
        .advise("Check the cases with `birger inspect`");
    prepared.cases.iter().take(1).fold(error, |error, case| error.in_file(case.file.as_ref()))
}

/// A least factor as it is written, and its node.
fn capped(prepared: &PreparedAnalysis, least: Least) -> (Option<f64>, Option<NodeName>) {
    least.get().map(|(factor, node)| (factor.min(prepared.cap()), prepared.model.mesh.name(node))).unzip()
}

/// These nodes as hot spots, with what is found of the mesh at each.
fn judged(prepared: &PreparedAnalysis, fields: &Fields, nodes: &[usize]) -> Vec<HotSpot> {
    let findings = nodes.iter().zip(mesh_check::at(prepared, nodes));
    findings.map(|(&node, mesh)| hot_spot(prepared, fields, node, mesh)).collect()
}

fn hot_spot(prepared: &PreparedAnalysis, fields: &Fields, node: usize, mesh: MeshFinding) -> HotSpot {
    let regions = &prepared.regions.all;
    let piece = regions
        .iter()
        .find(|piece| Some(&*piece.name) == fields.meaning("job_region", node))
        .unwrap_or(&regions[0]);
    let scalar = |name| fields.scalar(name).map(|values| values[node]);
    HotSpot {
        node: prepared.model.mesh.numbers()[node],
        instance: prepared.model.mesh.instance(node).map(Into::into),
        index: node,
        safety_factor: fields.safety_factor()[node],
        governing: fields.meaning("governing", node).unwrap_or_default().into(),
        position: prepared.model.mesh.points().get(node).copied(),
        region: piece.name.clone(),
        required: piece.required,
        subsurface: fields.is_governed_from_beneath(node),
        mesh,
        states: ["governing_state_1", "governing_state_2"]
            .iter()
            .filter_map(|name| fields.meaning(name, node))
            .map(String::from)
            .collect(),
        speed: scalar("governing_speed"),
        life: scalar("life"),
        damage: scalar("damage"),
    }
}

fn decisive(
    prepared: &PreparedAnalysis,
    fields: &Fields,
    statistics: &Statistics,
    worst: &HotSpot,
) -> Option<DecisiveNode> {
    let static_margins = prepared.required_static.iter().zip(&prepared.regions.all).zip(&statistics.regions);
    let static_margins = static_margins.filter_map(|((required, piece), statistics)| {
        let (factor, node) = statistics.least_static.get()?;
        Some((factor.min(prepared.cap()), (*required)?, piece, node, true))
    });
    let margins = prepared.regions.all.iter().zip(&statistics.regions).filter_map(|(piece, statistics)| {
        let (factor, node) = statistics.least.get()?;
        Some((factor.min(prepared.cap()), piece.required?, piece, node, false))
    });
    // A factor at the screen is only a bound, so one that is known comes first.
    let is_bound = |factor: f64| statistics.screened > 0 && Some(factor) >= prepared.screen;
    let (safety_factor, required, piece, node, is_static) =
        margins.chain(static_margins).min_by(|a, b| {
            is_bound(a.0).cmp(&is_bound(b.0)).then((a.0 / a.1).total_cmp(&(b.0 / b.1))).then(a.3.cmp(&b.3))
        })?;
    let governing = match fields.meaning("job_region", node) {
        _ if is_static => Some(Method::Static.name()),
        Some(worst) if worst != piece.name => {
            let sites =
                Explanation::of(prepared, node).sites.into_iter().filter(|site| site.region == piece.name);
            let factor = |site: &super::explain::Site| site.safety_factor.unwrap_or(f64::INFINITY);
            sites
                .min_by(|a, b| factor(a).total_cmp(&factor(b)))
                .and_then(|site| site.governing)
                .map(|method| method.name())
        }
        _ => fields.meaning("governing", node),
    };
    Some(DecisiveNode {
        node: prepared.model.mesh.numbers()[node],
        instance: prepared.model.mesh.instance(node).map(Into::into),
        safety_factor,
        governing: governing.unwrap_or_default().into(),
        region: piece.name.clone(),
        required,
        mesh: if node == worst.index { worst.mesh } else { mesh_check::at(prepared, &[node])[0] },
    })
}

fn regions(prepared: &PreparedAnalysis, statistics: &Statistics) -> Vec<RegionRow> {
    let rows = (0..=prepared.analysis.regions.len()).map(|region| region_row(prepared, statistics, region));
    rows.enumerate().filter(|(index, row)| *index > 0 || row.nodes > 0).map(|(_, row)| row).collect()
}

/// The sum of a region's pieces.
fn region_row(prepared: &PreparedAnalysis, statistics: &Statistics, region: usize) -> RegionRow {
    let mut parts: Vec<_> = prepared
        .regions
        .all
        .iter()
        .zip(&statistics.regions)
        .filter(|(piece, _)| piece.number == region)
        .collect();
    parts.sort_by_key(|(_, statistics)| {
        statistics.least.get().map_or((u64::MAX, 0), |(factor, node)| (factor.to_bits(), node))
    });
    let sum = |count: fn(&RegionStatistics) -> usize| {
        parts.iter().map(|(_, statistics)| count(statistics)).sum::<usize>()
    };
    let (piece, worst) = parts[0];
    let (least_factor, node) = capped(prepared, worst.least);
    let (worst_node, worst_instance) = NodeName::split(node);
    let without_stress = sum(|statistics| statistics.without_stress);
    let below_required = sum(|statistics| statistics.counts.below_required);
    let static_check = methods::required_static(&prepared.analysis, piece).map(|required| {
        let mut least = Least::default();
        parts.iter().for_each(|(_, statistics)| least.merge(&statistics.least_static));
        let (least_factor, node) = capped(prepared, least);
        let (worst_node, worst_instance) = NodeName::split(node);
        StaticRow {
            required,
            least_factor,
            worst_node,
            worst_instance,
            below_required: sum(|statistics| statistics.counts.below_static),
        }
    });
    let shortfalls =
        below_required + static_check.as_ref().map_or(0, |row| row.below_required) + without_stress;
    let mut materials = parts.iter().filter_map(|(piece, _)| piece.material.as_ref().map(MaterialUsed::of));
    RegionRow {
        name: piece.name.clone(),
        left_out: region
            .checked_sub(1)
            .map_or(piece.material.is_none(), |index| prepared.analysis.regions[index].role.leave_out),
        nodes: sum(|statistics| statistics.counts.assessed + statistics.left_out) + without_stress,
        least_factor,
        worst_node,
        worst_instance,
        required: piece.required,
        passed: (piece.required.is_some() || static_check.is_some()).then_some(shortfalls == 0),
        static_check,
        below_one: sum(|statistics| statistics.counts.below_one),
        below_required: piece.required.map(|_| below_required),
        without_stress,
        material: materials.next(),
        other_materials: materials.collect(),
    }
}

fn life(prepared: &PreparedAnalysis, statistics: &Statistics, curve: &Curve) -> Life {
    let found = |least: Least, wanted: bool| {
        least
            .get()
            .filter(|_| wanted)
            .map(|(value, node)| (value.abs(), prepared.model.mesh.name(node)))
            .unzip()
    };
    let (least_life, node) = found(statistics.life, prepared.analysis.options.wants_life());
    let (least_life_node, least_life_instance) = NodeName::split(node);
    let (greatest_damage, node) = found(statistics.damage, prepared.analysis.sums_damage());
    let (greatest_damage_node, greatest_damage_instance) = NodeName::split(node);
    let blocks = prepared.loading.blocks.iter().zip(&statistics.blocks);
    Life {
        slope: curve.slope,
        knee_cycles: curve.knee_cycles,
        second_slope: curve.second_slope,
        unlimited: life::UNLIMITED,
        least_life,
        least_life_node,
        least_life_instance,
        greatest_damage,
        greatest_damage_node,
        greatest_damage_instance,
        repeats_to_failure: greatest_damage.map(life::repeats),
        low_cycle_nodes: statistics.low_cycle,
        yielding_nodes: statistics.yielding,
        blocks: blocks
            .map(|(&(_, count), &least)| BlockRow { count, least_factor: capped(prepared, least).0 })
            .collect(),
    }
}
