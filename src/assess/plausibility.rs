//! Signs that a job's numbers may mislead: refusals and warnings beyond those of the readers.

use super::PreparedAnalysis;
use super::engine::Statistics;
use super::regions::members;
use super::summary::RegionRow;
use crate::criteria::{self, Method, SteadyStress};
use crate::formats::Notes;
use crate::life::LOW_CYCLE;
use crate::load::Overload;
use crate::material::local::STEEPEST;
use crate::material::{Material, StaticLimit};
use crate::stress::Spectrum;
use crate::words::{count, factor, list, number};
use crate::{Error, Result};

/// Unlabelled stresses whose median is this many endurance limits are not in MPa.
const PASCALS: f64 = 100.0;
/// A least factor below this is more likely a wrong unit than a real part.
const ABSURD: f64 = 0.05;
/// How many sites are looked at for the median.
const SAMPLE: usize = 1001;

/// What can be told from the settings and the stresses.
pub fn before(prepared: &PreparedAnalysis) -> Result<Notes> {
    check_unit(prepared)?;
    let mut notes = of_materials(prepared);
    let PreparedAnalysis { regions, loading, model, .. } = prepared;
    if regions.materials().any(|material| material.hardened) {
        if loading.residual.is_some() {
            notes.warn("A residual load case is used beside a surface treatment or hardening. If it holds that same residual stress, the gain is counted twice.");
        }
        if !model.mesh.has_structure() {
            notes.warn(
                "Without a mesh the outer surface is not known, so the hardening is applied to every node.",
            );
        }
    }
    if regions.materials().any(Material::has_hard_surface) {
        super::joints::warn(prepared, Material::has_hard_surface, &mut notes);
    }
    if prepared.curve.is_some()
        && regions.materials().any(|material| {
            matches!(material.interior.static_limit, StaticLimit::Unknown | StaticLimit::Rupture(_))
        })
    {
        notes.warn(
            "Without a yield strength, nodes that yield cannot be flagged as outside the S-N curve's range.",
        );
    }
    if !model.mesh.is_numbered() {
        notes.remark(
            "The input has no node numbers, so nodes go by their positions in the file, counted from 0.",
        );
    }
    if prepared.methods.contains(&Method::MisesRange) {
        notes.remark(
            "mises-range is unsafe. It is given for comparison, and does not enter the safety factor.",
        );
    }
    let steady = |site: usize| {
        let states = loading.cycle.stresses(&model.cases, site);
        states.iter().all(|state| *state == states[0] || !state.is_finite())
    };
    if (0..model.sites.len()).all(steady) {
        notes.warn("The stresses are the same in every state, so the cycle has no amplitude.");
    }
    Ok(notes)
}

/// What the materials and the methods have to say: each sentence once, with the regions that it
/// holds for unless it holds for all.
fn of_materials(prepared: &PreparedAnalysis) -> Notes {
    let mut said = Vec::<(&str, Notes)>::new();
    for (region, material) in
        prepared.regions.all.iter().filter_map(|region| Some((region, region.material.as_ref()?)))
    {
        let mut own = Notes {
            remarks: material.remarks.clone(),
            warnings: material.warnings.clone(),
            ..Notes::default()
        };
        for strength in [&material.interior, &material.surface] {
            own.extend(criteria::remarks(&prepared.computed, strength));
        }
        said.push((&region.name, own));
    }
    let scoped = |kind: fn(&Notes) -> &Vec<String>| {
        let with_regions = |sentence: &String| {
            let names: Vec<_> =
                said.iter().filter(|(_, own)| kind(own).contains(sentence)).map(|(name, _)| name).collect();
            if names.len() == said.len() { sentence.clone() } else { format!("{}: {sentence}", list(names)) }
        };
        said.iter().flat_map(|(_, own)| kind(own)).map(with_regions).collect()
    };
    let mut notes = Notes::default();
    notes.extend(Notes {
        remarks: scoped(|own| &own.remarks),
        warnings: scoped(|own| &own.warnings),
        ..Notes::default()
    });
    notes
}

fn check_unit(prepared: &PreparedAnalysis) -> Result<()> {
    let PreparedAnalysis { model, loading, .. } = prepared;
    let Some(unlabelled) = prepared.cases.iter().find(|case| case.unit.is_none()) else { return Ok(()) };
    let size = |site| {
        loading
            .cycle
            .states
            .iter()
            .map(|state| state.stress(&model.cases, site).largest_component())
            .fold(0.0, f64::max)
    };
    let sites = (0..model.sites.len()).step_by(model.sites.len().div_ceil(SAMPLE).max(1));
    let mut sizes: Vec<_> = sites.map(size).filter(|&size| size > 0.0 && size.is_finite()).collect();
    sizes.sort_by(f64::total_cmp);
    let limit =
        prepared.regions.materials().map(|material| material.interior.endurance_limit).fold(0.0, f64::max);
    match sizes.get(sizes.len() / 2) {
        Some(&typical) if limit > 0.0 && typical >= PASCALS * limit => Err(Error::input(format!(
            "its stresses have no stated unit, and their typical size of {} is {} times the endurance limit, so they are probably in pascals",
            number(typical),
            number((typical / limit).round())
        ))
        .in_file(unlabelled.file.as_ref())
        .advise("Say which unit they are in, such as `--stress-unit Pa`")),
        _ => Ok(()),
    }
}

/// What can be told from the results.
pub fn after(prepared: &PreparedAnalysis, statistics: &Statistics, notes: &mut Notes) {
    if statistics.without_stress > 0 {
        let first = statistics.first_without_stress.map_or(0.into(), |node| prepared.model.mesh.name(node));
        let nodes = count(statistics.without_stress, "node");
        let needs = prepared.effects.needs();
        notes.warn(format!("No finite {needs} in one or more load cases at {nodes} of the part, the first being node {first}: the results there are NaN."));
    }
    if let Some((least, node)) = statistics.least.get() {
        if least < ABSURD {
            notes.warn("The least factor is far below 1. Check the unit of stress, and whether the worst node is at a point load or a constraint.");
        }
        if least >= prepared.cap() && least >= 100.0 {
            notes.warn(
                "Every node is at the cap. Check the unit of stress: a model in kg, mm and ms gives GPa.",
            );
        }
        if prepared.rules.steady_stress() == SteadyStress::MaxLoad
            && prepared.loading.cycle.has_maximum
            && prepared.methods.contains(&Method::Birger)
            && minimum_is_larger(prepared, node)
        {
            notes.warn("At the worst node the minimum load has the larger principal stress, yet the steady stress is taken from the maximum. The loads may be the wrong way round.");
        }
        if prepared.rules.overload() == Overload::Preload && only_unloads(prepared, node) {
            notes.warn("At the worst node the preload is the most stressed state of the cycle, so an overload only relieves it at first. Check that the case that is held is the one without the working load.");
        }
        if is_supported_in_first_order(prepared, node) {
            notes.warn("The worst node lies in first-order elements. They miss the peak at a notch, and support removes the margin that hid this: the factor may be a quarter too high, or more. Use elements with midside nodes.");
        }
        // A block's factor is proportional, as life takes it.
        let own = statistics
            .for_life
            .get()
            .filter(|_| prepared.life_has_own_factors())
            .map_or(least, |(own, _)| own);
        worse_blocks(statistics, own).into_iter().for_each(|warning| notes.warn(warning));
    }
    if statistics.too_steep > 0 {
        notes.warn(format!(
            "The stress gradient is {STEEPEST} per mm or more at {}, and gives no support there. That is usual where the amplitude passes through zero; if it holds at a hot spot, check `--length-unit`.",
            count(statistics.too_steep, "node")
        ));
    }
    if statistics.without_shakedown > 0 {
        notes.warn(format!("The amplitude is above the yield strength at {}. The material there yields in every cycle and does not shake down, so neither the relaxed mean nor the factor holds.", count(statistics.without_shakedown, "node")));
    }
    let outside = statistics.low_cycle + statistics.yielding;
    if outside > 0 {
        notes.warn(format!("The S-N curve does not hold at {}, where life is under {LOW_CYCLE} cycles or the material yields: see `life_flag`.", count(outside, "node")));
    }
}

/// A warning that names the worst of the blocks whose factor is below the job's `least`.
fn worse_blocks(statistics: &Statistics, least: f64) -> Option<String> {
    let factors =
        statistics.blocks.iter().zip(1..).filter_map(|(block, number)| Some((number, block.get()?.0)));
    let worse: Vec<(usize, f64)> = factors.filter(|&(_, own)| own < least * (1.0 - 1e-9)).collect();
    let (block, worst) = worse.iter().min_by(|a, b| a.1.total_cmp(&b.1))?;
    let among = if worse.len() > 1 {
        format!(" It is the worst of {} such blocks.", worse.len())
    } else {
        String::new()
    };
    Some(format!(
        "Block {block} has a factor of {}, below that of the job's own cycle, which the safety factors describe.{among}",
        factor(*worst)
    ))
}

/// What a verdict over the regions does not show.
pub fn of_regions(prepared: &PreparedAnalysis, regions: &[RegionRow], notes: &mut Notes) {
    let has_verdict = regions.iter().any(|region| region.passed.is_some());
    for RegionRow { name, left_out, nodes, required, below_one, .. } in regions {
        let is_overlaid = prepared.regions.all.iter().any(|piece| piece.name == *name && piece.is_overlaid);
        if *left_out && is_overlaid {
            notes.remark(format!("Nothing is left out by `{name}`, since later regions cover it."));
        }
        if !left_out && *nodes == 0 && !is_overlaid {
            notes.warn(format!(
                "Nothing is assessed in `{name}`: its nodes have no stress, and are of no solid or shell."
            ));
        }
        if has_verdict && required.is_none() && *below_one > 0 {
            notes.warn(format!(
                "`{name}` has {} below 1, but no required factor, so it has no part in the verdict.",
                count(*below_one, "node")
            ));
        }
    }
}

/// Whether a node has support, and belongs to an element without midside nodes.
fn is_supported_in_first_order(prepared: &PreparedAnalysis, node: usize) -> bool {
    let PreparedAnalysis { model, regions, .. } = prepared;
    let own = model.sites.of_node(node).flat_map(|site| members(regions.of_site(site)));
    let mut materials = own.filter_map(|region| regions.all[region].material.as_ref());
    let cells = model.mesh.cells();
    let is_first_order = |cell: usize| {
        let shape = cells.shapes[cell];
        shape.dimension() >= 2
            && !shape.has_midsides()
            && cells.nodes_of(cell).contains(&(node as u32))
            && cells.loose_midsides_of(cell).is_empty()
    };
    materials.any(|material| material.local.support.is_some()) && (0..cells.len()).any(is_first_order)
}

/// Whether the preload is itself a state, and every other one is both less tensile and less intense.
fn only_unloads(prepared: &PreparedAnalysis, node: usize) -> bool {
    let PreparedAnalysis { model, loading, .. } = prepared;
    model.sites.of_node(node).any(|site| {
        let preload = loading.cycle.preload_at(&model.cases, site);
        let states = loading.cycle.stresses(&model.cases, site);
        let (same, others): (Vec<_>, Vec<_>) = states.into_iter().partition(|state| *state == preload);
        let tension = Spectrum::of(&preload).largest;
        !same.is_empty()
            && !others.is_empty()
            && others
                .iter()
                .all(|state| Spectrum::of(state).largest < tension && state.mises() < preload.mises())
    })
}

fn minimum_is_larger(prepared: &PreparedAnalysis, node: usize) -> bool {
    prepared.model.sites.of_node(node).any(|site| {
        match &prepared.loading.cycle.stresses(&prepared.model.cases, site)[..] {
            [max, min] => Spectrum::of(min).largest > Spectrum::of(max).largest,
            _ => false,
        }
    })
}
