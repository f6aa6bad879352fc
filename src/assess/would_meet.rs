//! What would meet a requirement that is missed: a share of the load, or a higher endurance limit.
//!
//! A factor is seldom in plain proportion to either, so each figure is sought at the worst nodes
//! and then tried on the whole model.

use super::engine::{self, Statistics};
use super::explain::factors_by_region;
use super::regions::Region;
use super::summary::WouldMeet;
use super::{Precision, PreparedAnalysis, Progress};
use crate::criteria::falls_short;
use crate::load::{Cycle, Overload};

/// A share of the load is a whole number of these parts.
const PARTS: f64 = 1000.0;
/// No endurance limit is tried beyond this multiple of the job's.
const MOST_GAIN: f64 = 3.0;
/// The endurance limit is worth a second run of up to this many nodes times states.
const MOST_TENSORS: usize = 2_000_000;
/// How often the whole model is assessed for one figure.
const MOST_RUNS: usize = 3;

/// `None` if nothing is missed, or if neither figure is known to meet it. The analysis ends as it began.
pub fn find(
    prepared: &mut PreparedAnalysis,
    found: &Statistics,
    progress: &dyn Progress,
) -> Option<WouldMeet> {
    let mut regions = prepared.regions.all.iter().zip(&prepared.required_static).zip(&found.regions);
    let lacks_stress = regions.any(|((region, of_static), found)| {
        region.required.or(*of_static).is_some() && found.without_stress > 0
    });
    if is_met(found) || lacks_stress {
        return None;
    }
    let load_share = load_share(prepared, found, progress);
    let (endurance_limit, shear_endurance_limit) = limits(prepared, found, progress).unzip();
    load_share.or(endurance_limit)?;
    Some(WouldMeet { load_share, endurance_limit, shear_endurance_limit: shear_endurance_limit.flatten() })
}

fn is_met(found: &Statistics) -> bool {
    found.counts.below_required + found.counts.below_static == 0
}

/// The least factor over its requirement.
fn least_margin(prepared: &PreparedAnalysis, found: &Statistics) -> f64 {
    let regions = prepared.regions.all.iter().zip(&prepared.required_static).zip(&found.regions);
    let pairs = regions.flat_map(|((region, of_static), found)| {
        [(region.required, found.least), (*of_static, found.least_static)]
    });
    pairs.filter_map(|(required, least)| Some(least.get()?.0 / required?)).fold(1.0, f64::min)
}

fn load_share(prepared: &mut PreparedAnalysis, found: &Statistics, progress: &dyn Progress) -> Option<f64> {
    let overload = prepared.rules.overload();
    let parts = (least_margin(prepared, found) * PARTS * (1.0 + 1e-13)).floor();
    // In a longer cycle each pair of states has its own mean, so no one load keeps them all.
    if parts < 1.0 || (overload == Overload::Mean && prepared.loading.cycle.len() > 2) {
        return None;
    }
    if overload == Overload::Proportional && !prepared.relaxes {
        return Some(parts / PARTS);
    }
    // The states of a long history are chosen from its own rows, which are not scaled here.
    if prepared.loading.long_history().is_some() {
        return None;
    }
    let whole = prepared.loading.cycle.clone();
    let set = |prepared: &mut PreparedAnalysis, parts: f64| {
        replace_cycle(prepared, scaled(&whole, parts / PARTS, overload));
        Some(())
    };
    let parts = Search { start: parts, end: 1.0, set: &set }.run(prepared, found, progress);
    replace_cycle(prepared, whole);
    parts.map(|parts| parts / PARTS)
}

fn replace_cycle(prepared: &mut PreparedAnalysis, scaled: Cycle) {
    if let Some(gradients) = &mut prepared.effects.gradients {
        gradients.rescale(&prepared.loading.cycle.states, &scaled.states);
    }
    prepared.loading.cycle = scaled;
}

/// The cycle with this `share` of whatever grows in an overload.
fn scaled(whole: &Cycle, share: f64, overload: Overload) -> Cycle {
    let mut cycle = whole.clone();
    for state in &mut cycle.states {
        state.scale(share, whole.preload.filter(|_| overload == Overload::Preload));
        if overload == Overload::Mean {
            let terms = whole.states.iter().flat_map(|state| &state.terms);
            state.terms.extend(terms.map(|&(case, weight)| (case, weight * (1.0 - share) / 2.0)));
        }
    }
    cycle
}

/// σw in whole MPa; and τw in the same ratio, unless it follows σw by itself.
fn limits(
    prepared: &mut PreparedAnalysis,
    found: &Statistics,
    progress: &dyn Progress,
) -> Option<(f64, Option<f64>)> {
    if found.counts.below_static > 0
        || prepared.model.mesh.node_count() * prepared.loading.rows() > MOST_TENSORS
    {
        return None;
    }
    let in_use = |regions: &[Region]| {
        let strength = regions.iter().find_map(|region| region.material.as_ref())?.interior;
        Some([strength.endurance_limit, strength.shear_endurance_limit])
    };
    let under = |normal, shear| in_use(&prepared.regions.with_limits(&prepared.analysis, normal, shear)?);
    // Section, survival and heat lie between a limit that is given and the one in use.
    let [normal, shear] = in_use(&prepared.regions.all)?;
    let [of_normal, of_shear] = under(normal, Some(shear))?;
    let given = normal * normal / of_normal;
    let ratio = shear * shear / of_shear / given;
    let shear_follows = under(given * 1.01, None).is_some_and(|[_, own]| (own / shear - 1.01).abs() < 1e-9);
    let shear_beside = |normal: f64| (!shear_follows).then(|| (normal * ratio - 1e-9).ceil());

    let own = prepared.regions.all.clone();
    let set = |prepared: &mut PreparedAnalysis, normal: f64| {
        prepared.regions.all =
            prepared.regions.with_limits(&prepared.analysis, normal, shear_beside(normal))?;
        Some(())
    };
    let search = Search { start: (given + 1e-9).floor() + 1.0, end: (given * MOST_GAIN).ceil(), set: &set };
    let normal = search.run(prepared, found, progress);
    prepared.regions.all = own;
    normal.map(|normal| (normal, shear_beside(normal)))
}

/// For the whole number nearest to `start`, on the way to `end`, that meets every requirement.
struct Search<'a> {
    start: f64,
    end: f64,
    /// Puts a number into the analysis, unless it would be refused.
    set: &'a dyn Fn(&mut PreparedAnalysis, f64) -> Option<()>,
}

impl Search<'_> {
    fn run(
        &self,
        prepared: &mut PreparedAnalysis,
        found: &Statistics,
        progress: &dyn Progress,
    ) -> Option<f64> {
        let worst = |found: &Statistics| {
            found
                .regions
                .iter()
                .filter_map(|region| region.least.get())
                .map(|(_, node)| node)
                .collect::<Vec<_>>()
        };
        let mut nodes = worst(found);
        for _ in 0..MOST_RUNS {
            let value = self.at_nodes(prepared, &nodes)?;
            (self.set)(prepared, value)?;
            let (_, found) = engine::run(prepared, Precision::Single, progress);
            if is_met(&found) {
                return Some(value);
            }
            nodes.extend(worst(&found));
        }
        None
    }

    /// Steps on by a twentieth until these nodes pass, and then halves the last step.
    fn at_nodes(&self, prepared: &mut PreparedAnalysis, nodes: &[usize]) -> Option<f64> {
        let mut passes = |value: f64| {
            (self.set)(prepared, value)?;
            let mut factors = nodes.iter().flat_map(|&node| factors_by_region(prepared, node));
            Some(!factors.any(|(region, factor)| {
                prepared.regions.all[region].required.is_some_and(|own| falls_short(factor, own))
            }))
        };
        let mut fails = self.start;
        let mut holds = self.start;
        while !passes(holds)? {
            let left = self.end - holds;
            if left.abs() < 1.0 {
                return None;
            }
            fails = holds;
            holds += (holds / 20.0).ceil().min(left.abs()).copysign(left);
        }
        while (holds - fails).abs() > 1.0 {
            let middle = ((holds + fails) / 2.0).round();
            if passes(middle)? { holds = middle } else { fails = middle }
        }
        Some(holds)
    }
}
