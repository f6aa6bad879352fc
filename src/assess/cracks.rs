//! Crack initiation and growth, at the places whose stress ranges start a crack soonest.

use rayon::prelude::*;

use super::regions::members;
use super::summary::Crack;
use super::{Analysis, PreparedAnalysis, hot_spots};
use crate::stress::{Spectrum, Tensor, widest_pair};
use crate::{Error, Result};

pub fn check(analysis: &Analysis) -> Result<()> {
    let Some(cracks) = &analysis.crack else { return Ok(()) };
    if !(1..=hot_spots::MOST).contains(&cracks.hot_spots) {
        let error = Error::settings(format!("`hot-spots` must be from 1 to {}", hot_spots::MOST));
        return Err(error.about("hot-spots").within("crack", 0));
    }
    cracks.spec.check().map_err(|error| error.within("crack", 0))
}

/// The crack life of as many places as the job asks for, under its blocks or else its cycle.
/// `factors` tell which nodes were assessed.
pub fn find(prepared: &PreparedAnalysis, factors: &[f64]) -> Result<Vec<Crack>> {
    let Some(cracks) = &prepared.analysis.crack else { return Ok(Vec::new()) };
    let within = |error: Error| error.within("crack", 0);
    let laws = cracks.spec.laws().map_err(within)?;
    // Less is worse: the life, and after all finite lives the inverse of the range.
    let urgency = |node: usize| {
        let applied = levels(prepared, node).into_iter().filter(|&(_, count)| count > 0.0);
        let (damage, range) = applied.fold((0.0, 0.0_f64), |(damage, range), level| {
            (damage + level.1 * laws.effect(level).damage, range.max(level.0))
        });
        if damage > 0.0 { damage.recip().min(1e100) } else { (1e110 / range).min(1e300) }
    };
    let assessed = |(node, factor): (usize, &f64)| if factor.is_nan() { f64::NAN } else { urgency(node) };
    let urgencies: Vec<_> = factors.par_iter().enumerate().map(assessed).collect();
    let crack = |node: usize| {
        let levels = levels(prepared, node);
        Ok(Crack {
            node: prepared.model.mesh.numbers()[node],
            instance: prepared.model.mesh.instance(node).map(Into::into),
            stress_ranges: levels.iter().map(|level| level.0).collect(),
            life: cracks.spec.run(&levels).map_err(within)?,
        })
    };
    let spots = hot_spots::find(&prepared.model.mesh, &urgencies, f64::INFINITY);
    spots.into_iter().take(cracks.hot_spots).map(crack).collect()
}

/// A node's stress range and number of cycles in each block, or in the job's one cycle. The range
/// is the greatest of its sites', times the notch factor: a notch that the mesh does not resolve
/// raises the stress at the marks too.
fn levels(prepared: &PreparedAnalysis, node: usize) -> Vec<(f64, f64)> {
    let PreparedAnalysis { model, loading, regions, .. } = prepared;
    let own = loading.blocks.is_empty().then_some((&loading.cycle, 1.0));
    let loads = loading.blocks.iter().map(|(cycle, count)| (cycle, *count)).chain(own);
    let notch_factor = |site| {
        let materials =
            members(regions.of_site(site)).filter_map(|region| regions.all[region].material.as_ref());
        materials.map(|material| material.notch_factor).reduce(f64::max)
    };
    let level = loads.map(|(cycle, count)| {
        let range = |site| {
            let stresses = cycle.stresses(&model.cases, site);
            let ranges = cycle.by_speed().map(|states| greatest_range(&stresses[states]));
            Some(notch_factor(site)? * ranges.fold(0.0, f64::max))
        };
        (model.sites.of_node(node).filter_map(range).fold(0.0, f64::max), count)
    });
    level.collect()
}

/// The greatest range of normal stress on any plane.
fn greatest_range(states: &[Tensor]) -> f64 {
    widest_pair(states, |range| Spectrum::of(&range).magnitude()).1
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_greatest_range_need_not_hold_the_farthest_state() {
        let uniaxial = |xx: f64, yy: f64| Tensor::new([xx, yy, 0.0, 0.0, 0.0, 0.0]);
        let states = [uniaxial(0.0, 170.0), uniaxial(100.0, 0.0), uniaxial(0.0, 0.0), uniaxial(-100.0, 0.0)];
        assert!((greatest_range(&states) - 200.0).abs() < 1e-9);
    }
}
