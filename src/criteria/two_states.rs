//! Runs the methods of pairs on cycles of two states.

use super::formula::{Field, PairFormula};
use super::pair_batch::PairBatch;
use super::results::{Results, Row};
use super::rules::Rules;
use super::stress_pair::StressPair;
use super::table::Method;
use super::{birger, neuber, plane, static_check};
use crate::material::{Property, Strength};
use crate::stress::{Kernel, LaneSet, Lanes, Mask};

/// The methods that share one pass over the stresses, where all sites have the same strength and
/// nothing is held, relaxed or curved. That is the usual job.
const FUSED: [Method; 3] = [Method::Birger, Method::Plane, Method::Static];

/// Runs those of `methods` that have a way for two states, and writes each site's results from `first` on. Up to a
/// vector's width of sites after the last may be overwritten too. True if that has shown all the
/// stresses to be finite; the results of any that are not mean nothing.
pub fn assess(
    batch: PairBatch,
    methods: &[Method],
    lanes: LaneSet,
    results: &mut Results,
    first: usize,
) -> bool {
    let Some(strength) = batch.strengths.first() else { return false };
    let relaxation = relax(batch, lanes, results, first);
    let is_fused = batch.is_plain();
    let is_finite = is_fused && lanes.run(Fused { batch, strength, methods, results, first });
    for &method in methods.iter().filter(|method| !(is_fused && FUSED.contains(method))) {
        let criterion = method.criterion();
        if let Some(evaluate) = criterion.on_two_states() {
            let relaxation = if criterion.uses(Property::Neuber) { &relaxation[..] } else { &[] };
            evaluate(PairBatch { relaxation, ..batch }, lanes, results.of_method(method, first));
        }
    }
    is_finite
}

/// Each pair's share of the mean, or nothing where the stress stays elastic. Writes the rows of local yielding.
fn relax(batch: PairBatch, lanes: LaneSet, results: &mut Results, first: usize) -> Vec<f64> {
    let count = batch.states.len();
    let Some(rule) = &batch.strengths[0].neuber else {
        results.row_mut(Row::MeanRelaxation)[first..][..count].fill(1.0);
        results.row_mut(Row::AmplitudeOverYield)[first..][..count].fill(0.0);
        return Vec::new();
    };
    let relaxation = neuber::relaxations(batch.states, rule, lanes);
    results.row_mut(Row::MeanRelaxation)[first..][..count].copy_from_slice(&relaxation[..count]);
    for (site, ratio) in results.row_mut(Row::AmplitudeOverYield)[first..][..count].iter_mut().enumerate() {
        let limit = batch.strengths[site.min(batch.strengths.len() - 1)].static_limit;
        *ratio = batch.states.range_intensity(site) * 0.5 / limit.values()[0];
    }
    relaxation
}

struct Fused<'a> {
    batch: PairBatch<'a>,
    strength: &'a Strength,
    methods: &'a [Method],
    results: &'a mut Results,
    first: usize,
}

impl Kernel for Fused<'_> {
    type Output = bool;

    #[inline(always)]
    fn run<V: Lanes>(self, lanes: V) -> bool {
        let Self { batch, methods, results, first, .. } = self;
        // With copies that no store can reach, what follows from them is worked out only once.
        let strength = &self.strength.splat(lanes);
        let rules = &batch.rules.clone();
        let [with_birger, with_plane, with_static] = FUSED.map(|method| methods.contains(&method));
        let count = batch.states.len();
        let mut total = lanes;
        for start in (0..count).step_by(V::WIDTH) {
            let pair = &batch.states.gather(lanes, start, count);
            total = total + (pair.mises_squared[0] + pair.mises_squared[1]);
            let site = first + start;
            if with_birger {
                record::<birger::Formula, V>(Method::Birger, pair, strength, rules, results, site);
            }
            if with_plane {
                record::<plane::Formula, V>(Method::Plane, pair, strength, rules, results, site);
            }
            if with_static {
                record::<static_check::Formula, V>(Method::Static, pair, strength, rules, results, site);
            }
        }
        !(!total.lt(lanes.splat(f64::INFINITY))).any()
    }
}

#[inline(always)]
fn record<F: PairFormula, V: Lanes>(
    method: Method,
    pair: &StressPair<V>,
    strength: &Strength<V>,
    rules: &Rules,
    results: &mut Results,
    site: usize,
) {
    let found = F::proportional(pair, strength, rules);
    results.of_method(method, 0).write(site, &found, const { Field::width(F::FIELDS) });
}
