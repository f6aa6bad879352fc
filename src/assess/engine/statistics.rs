//! Counts and extremes, gathered block by block.

use super::least::Least;
use super::point::Point;
use super::points::Points;
use crate::assess::PreparedAnalysis;
use crate::assess::regions::members;
use crate::criteria::{Method, Row, falls_short};
use crate::material::local::STEEPEST;

/// Numbers of nodes.
#[derive(Debug, Clone, Copy, Default)]
pub struct Counts {
    pub assessed: usize,
    pub below_one: usize,
    pub below_required: usize,
    /// Below the static check's own requirement.
    pub below_static: usize,
}

impl Counts {
    /// Of nodes with these factors.
    #[inline(always)]
    fn of(factors: &[f64], required: Option<f64>) -> Self {
        Self {
            assessed: factors.len(),
            below_one: below(factors, Some(1.0)),
            below_required: below(factors, required),
            below_static: 0,
        }
    }

    #[inline]
    pub fn add(&mut self, other: Self) {
        self.assessed += other.assessed;
        self.below_one += other.below_one;
        self.below_required += other.below_required;
        self.below_static += other.below_static;
    }
}

/// How many of these factors fall short of a limit, if there is one.
#[inline(always)]
fn below(factors: &[f64], limit: Option<f64>) -> usize {
    limit.map_or(0, |limit| factors.iter().filter(|&&factor| falls_short(factor, limit)).count())
}

#[derive(Debug, Clone, Copy, Default)]
pub struct RegionStatistics {
    pub counts: Counts,
    pub least: Least,
    /// Kept only where the static check has a requirement of its own.
    pub least_static: Least,
    pub without_stress: usize,
    pub left_out: usize,
}

#[derive(Debug, Clone, Default)]
pub struct Statistics {
    pub counts: Counts,
    /// The least factor, not capped.
    pub least: Least,
    pub regions: Vec<RegionStatistics>,
    /// By position among the analysis's methods, over all sites.
    pub methods: Vec<Least>,
    pub blocks: Vec<Least>,
    /// The least fatigue factor of the job's own cycle, as life takes it.
    pub for_life: Least,
    pub life: Least,
    /// The greatest damage, negated.
    pub damage: Least,
    /// Assessed nodes that were skipped.
    pub screened: usize,
    pub low_cycle: usize,
    pub yielding: usize,
    /// Nodes whose mean is relaxed, though their amplitude is above the yield strength.
    pub without_shakedown: usize,
    /// Nodes whose gradient is too steep for support.
    pub too_steep: usize,
    /// Nodes without a result, until they are sorted into the next three.
    pub(super) unknown: Vec<u32>,
    /// Those that should have had a stress.
    pub without_stress: usize,
    /// Those of no solid or shell, such as the ends of beams.
    pub not_structural: usize,
    pub left_out: usize,
    pub first_without_stress: Option<usize>,
}

impl Statistics {
    pub(super) fn new(prepared: &PreparedAnalysis) -> Self {
        Self {
            regions: vec![RegionStatistics::default(); prepared.regions.all.len()],
            methods: vec![Least::default(); prepared.methods.len()],
            blocks: vec![Least::default(); prepared.loading.blocks.len()],
            ..Self::default()
        }
    }

    /// Counts a block whose indices [are its nodes](Points::are_the_nodes), from their `least` factors.
    #[inline(always)]
    pub(super) fn count_plain(&mut self, prepared: &PreparedAnalysis, points: &Points, least: &[f64]) {
        let Some(&Point { node: first, region, .. }) = points.listing.by_node.first() else { return };
        let row = |row| &points.results.row(row)[..least.len()];
        let mut counts = Counts::of(least, prepared.regions.all[region as usize].required);
        let required_static = prepared.required_static[region as usize];
        let region = &mut self.regions[region as usize];
        if required_static.is_some() {
            counts.below_static = below(row(Row::Factor(Method::Static)), required_static);
            region.least_static.see_all(row(Row::Factor(Method::Static)), first);
        }
        if prepared.relaxes {
            self.without_shakedown +=
                row(Row::AmplitudeOverYield).iter().filter(|&&ratio| ratio > 1.0).count();
        }
        for (own_counts, own_least) in
            [(&mut region.counts, &mut region.least), (&mut self.counts, &mut self.least)]
        {
            own_counts.add(counts);
            own_least.see_all(least, first);
        }
        for (&method, own) in prepared.methods.iter().zip(&mut self.methods) {
            own.see_all(row(Row::Factor(method)), first);
        }
    }

    /// Counts the node that has these points, once in each of its regions.
    #[inline(always)]
    pub(super) fn count_node(
        &mut self,
        prepared: &PreparedAnalysis,
        points: &Points,
        own: &[Point],
        least: &[f64],
    ) {
        let node = own[0].node;
        let region_of = |point: &Point| prepared.regions.all[point.region as usize].number;
        let mut total = Counts { assessed: 1, ..Counts::default() };
        for (position, first) in own.iter().enumerate() {
            if own[..position].iter().any(|earlier| region_of(earlier) == region_of(first)) {
                continue;
            }
            // A region's pieces share its nodes out: each goes to the one in which it is worst.
            let of_region = own[position..].iter().filter(|point| region_of(point) == region_of(first));
            let factor_of = |point: &Point| least[point.index as usize];
            let worst = of_region
                .clone()
                .fold(first, |worst, point| if factor_of(point) < factor_of(worst) { point } else { worst });
            let region = worst.region as usize;
            let mut counts = Counts::of(&[factor_of(worst)], prepared.regions.all[region].required);
            if let Some(required) = prepared.required_static[region] {
                let factors = points.results.row(Row::Factor(Method::Static));
                let factor =
                    of_region.map(|point| factors[point.index as usize]).fold(f64::INFINITY, f64::min);
                counts.below_static = usize::from(falls_short(factor, required));
                self.regions[region].least_static.see(factor, node);
            }
            self.regions[region].counts.add(counts);
            self.regions[region].least.see(factor_of(worst), node);
            self.least.see(factor_of(worst), node);
            total.below_one |= counts.below_one;
            total.below_required |= counts.below_required;
            total.below_static |= counts.below_static;
        }
        self.counts.add(total);
        if prepared.relaxes {
            let ratios = points.results.row(Row::AmplitudeOverYield);
            self.without_shakedown += usize::from(own.iter().any(|point| ratios[point.index as usize] > 1.0));
        }
    }

    pub(super) fn count_steep(&mut self, points: &Points) {
        let is_steep = |point: &Point| points.influences[point.index as usize].gradient >= STEEPEST;
        if points.influences.iter().any(|own| own.gradient >= STEEPEST) {
            self.too_steep += points.of_known_nodes().filter(|own| own.iter().any(is_steep)).count();
        }
    }

    /// Sees each method's factors at the points of the nodes that have a result.
    #[inline(always)]
    pub(super) fn see_methods(&mut self, prepared: &PreparedAnalysis, points: &Points) {
        for (&method, least) in prepared.methods.iter().zip(&mut self.methods) {
            let factors = &points.results.row(Row::Factor(method))[..points.len()];
            if least.may_fall(factors) {
                points
                    .of_known_nodes()
                    .flatten()
                    .for_each(|point| least.see(factors[point.index as usize], point.node));
            }
        }
    }

    /// Adds the statistics of other nodes.
    pub(super) fn merge(mut self, other: Self) -> Self {
        self.counts.add(other.counts);
        for (own, other) in self.regions.iter_mut().zip(&other.regions) {
            own.counts.add(other.counts);
            own.least.merge(&other.least);
            own.least_static.merge(&other.least_static);
        }
        let own = [&mut self.least, &mut self.for_life, &mut self.life, &mut self.damage]
            .into_iter()
            .chain(&mut self.methods)
            .chain(&mut self.blocks);
        let others = [&other.least, &other.for_life, &other.life, &other.damage]
            .into_iter()
            .chain(&other.methods)
            .chain(&other.blocks);
        own.zip(others).for_each(|(own, other)| own.merge(other));
        self.screened += other.screened;
        self.low_cycle += other.low_cycle;
        self.yielding += other.yielding;
        self.without_shakedown += other.without_shakedown;
        self.too_steep += other.too_steep;
        self.unknown.extend(other.unknown);
        self
    }

    /// Finds why each node without a result has none.
    pub(super) fn sort_out_unknown(&mut self, prepared: &PreparedAnalysis) {
        let mut unknown = std::mem::take(&mut self.unknown);
        if unknown.is_empty() {
            return;
        }
        unknown.sort_unstable();
        let structural = prepared.model.mesh.structural_nodes();
        let assessed = prepared.regions.assessed();
        for node in unknown.into_iter().map(|node| node as usize) {
            let pieces =
                prepared.model.sites.of_node(node).fold(0, |all, site| all | prepared.regions.of_site(site));
            if pieces & assessed == 0 && pieces != 1 {
                self.left_out += 1;
                members(pieces).for_each(|piece| self.regions[piece].left_out += 1);
            } else if structural[node] {
                self.without_stress += 1;
                self.first_without_stress.get_or_insert(node);
                let regions = members(pieces & assessed)
                    .fold(0, |all, piece| all | 1 << prepared.regions.all[piece].number);
                members(regions).for_each(|region| self.regions[region].without_stress += 1);
            } else {
                self.not_structural += 1;
            }
        }
    }
}
