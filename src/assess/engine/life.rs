//! Life and damage of a block of nodes.

use std::borrow::Cow;
use std::ops::Range;

use super::history::PointHistory;
use super::points::Points;
use super::statistics::Statistics;
use crate::assess::PreparedAnalysis;
use crate::criteria::{Method, Row, falls_short};
use crate::life::{self, Curve};
use crate::load::{History, counting};

/// Whether the S-N curve holds at a node. The order fixes the codes of the `life_flag` field.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Flag {
    Valid,
    LowCycle,
    Yields,
}

impl Flag {
    pub const NAMES: [&str; 3] = ["valid", "low-cycle", "yields"];
}

/// The worst of a node's points in each respect.
#[derive(Debug, Clone, Copy)]
pub struct NodeLife {
    pub life: f64,
    pub damage: f64,
    pub flag: Flag,
}

/// One cycle's results by index: the least fatigue factor, and the static one.
#[derive(Default)]
struct Factors {
    fatigue: Vec<f64>,
    static_factors: Vec<f64>,
}

#[derive(Default)]
pub struct Lives {
    own: Factors,
    blocks: Vec<Factors>,
    nodes: Vec<Option<NodeLife>>,
}

impl Factors {
    fn take(&mut self, points: &Points) {
        points.fatigue_factors(&mut self.fatigue);
        points.results.row(Row::Factor(Method::Static))[..self.fatigue.len()]
            .clone_into(&mut self.static_factors);
    }

    fn flag(&self, index: usize, curve: &Curve) -> Flag {
        match self.fatigue[index] {
            _ if falls_short(self.static_factors[index], 1.0) => Flag::Yields,
            factor if factor < 1.0 && curve.life(factor) < life::LOW_CYCLE => Flag::LowCycle,
            _ => Flag::Valid,
        }
    }
}

impl Lives {
    /// Runs the methods under each of the job's blocks of load, and last under its own cycle.
    pub fn assess(&mut self, prepared: &PreparedAnalysis, points: &mut Points) {
        let rules = &prepared.rules.for_life();
        self.blocks.resize_with(prepared.loading.blocks.len(), Factors::default);
        let blocks = prepared.loading.blocks.iter().map(|(cycle, _)| cycle).zip(&mut self.blocks);
        for (cycle, factors) in blocks.chain([(&prepared.loading.cycle, &mut self.own)]) {
            points.assess(cycle, rules);
            factors.take(points);
        }
    }

    /// Gives each node its life and damage.
    pub fn finish(
        &mut self,
        prepared: &PreparedAnalysis,
        curve: &Curve,
        points: &Points,
        nodes: Range<usize>,
        statistics: &mut Statistics,
    ) {
        self.nodes.clear();
        self.nodes.resize(nodes.len(), None);
        let mut levels = Vec::new();
        for own in points.of_known_nodes() {
            let mut worst = NodeLife { life: f64::INFINITY, damage: 0.0, flag: Flag::Valid };
            let node = own[0].node;
            for index in own.iter().map(|point| point.index as usize) {
                statistics.for_life.see(self.own.fatigue[index], node);
                if prepared.analysis.options.wants_life() {
                    worst.life = worst.life.min(curve.life(self.own.fatigue[index]));
                    worst.flag = worst.flag.max(self.own.flag(index, curve));
                }
                levels.clear();
                for ((factors, &(_, count)), least) in
                    self.blocks.iter().zip(&prepared.loading.blocks).zip(&mut statistics.blocks)
                {
                    least.see(factors.fatigue[index], node);
                    levels.push((factors.fatigue[index], count));
                    worst.flag =
                        worst.flag.max(if count > 0.0 { factors.flag(index, curve) } else { Flag::Valid });
                }
                if let Some(history) = prepared.loading.history.as_ref().filter(|own| own.repeats > 0.0) {
                    let main = self.own.fatigue[index];
                    levels.push((main, history.repeats));
                    // No half is worse than the main cycle, so none does damage unless that does.
                    if curve.slope_in(&levels, main).is_some() {
                        let factors = half_factors(prepared, history, points, index);
                        levels.extend(factors.iter().map(|factor| (factor.max(main), history.repeats / 2.0)));
                    }
                    worst.flag = worst.flag.max(self.own.flag(index, curve));
                }
                worst.damage = worst.damage.max(curve.damage(&levels));
            }
            statistics.life.see(worst.life, node);
            statistics.damage.see(-worst.damage, node);
            statistics.low_cycle += usize::from(worst.flag == Flag::LowCycle);
            statistics.yielding += usize::from(worst.flag == Flag::Yields);
            self.nodes[node as usize - nodes.start] = Some(worst);
        }
    }

    pub fn write<T: Copy>(&self, row: &mut [T], missing: T, written: impl Fn(NodeLife) -> T) {
        row.iter_mut().zip(&self.nodes).for_each(|(out, node)| *out = node.map_or(missing, &written));
    }
}

/// The fatigue factors of one point's halves outside the main cycle.
fn half_factors<'a>(
    prepared: &PreparedAnalysis,
    history: &History,
    points: &'a Points,
    index: usize,
) -> Cow<'a, [f64]> {
    if let Some(Some(abridged)) = points.abridged.get(index) {
        return Cow::Borrowed(&abridged.factors);
    }
    let own = PointHistory::of(prepared, history, &points.listing, &points.listing.by_index[index]);
    Cow::Owned(own.map_or_else(Vec::new, |own| {
        let mut halves = counting::count(&own.stresses, history.gate);
        halves.retain(|half| !half.is_main);
        own.factors(&halves)
    }))
}
