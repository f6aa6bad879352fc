//! Birger's method and the plane method over all pairs of a cycle's states.

use super::descent::Descent;
use super::{Bound, Contest, Pair, Table};
use crate::criteria::cycle::Cycle;
use crate::criteria::{Batch, Method, Outcomes, Quantity, Rules, SteadyStress, plane};
use crate::material::Strength;

/// A descent costs at least as much as measuring this many pairs for each state.
const CHEAP: usize = 2;
/// It also visits most pieces of the outline whose slack exceeds this share of the demand.
const ROUGH: f64 = 0.1;

/// Finds governing pairs by running the two-state methods on those that the bounds let through.
pub struct PairMethods<'a> {
    strength: &'a Strength,
    steady_stress: SteadyStress,
    scratch: Outcomes,
}

impl<'a> PairMethods<'a> {
    pub fn new(strength: &'a Strength, steady_stress: SteadyStress) -> Self {
        Self { strength, steady_stress, scratch: Outcomes::default() }
    }

    /// The pair with the least factor by Birger's method or the plane method, its maximum load first.
    pub fn governing(&mut self, method: Method, cycle: &Cycle) -> Pair {
        let Self { strength, steady_stress, ref mut scratch } = *self;
        if cycle.len() <= 2 {
            let mut pair = [0, cycle.len() - 1];
            pair.sort_by_key(|&state| cycle.positions[state]);
            let order_counts = method == Method::Birger && steady_stress == SteadyStress::MaxLoad;
            return if order_counts { ordered(cycle, pair) } else { pair };
        }

        let rules = &Rules { methods: vec![method], steady_stress };
        let mut stresses = Vec::new();
        let measure = |pairs: &[Pair]| {
            stresses.clear();
            stresses
                .extend(pairs.iter().flat_map(|&pair| ordered(cycle, pair)).map(|state| cycle.given[state]));
            scratch.reserve(pairs.len());
            Batch { stresses: &stresses, states: 2, strength, rules }.assess(cycle.lanes, scratch, 0);
            let factors = &scratch.row(Quantity::Factor(method))[..pairs.len()];
            factors.iter().map(|factor| (factor * cycle.unit).recip()).collect()
        };
        let bound = Bound::of(method, cycle, strength, steady_stress);
        let (table, mut contest) = (Table::new(cycle, &bound), Contest::new(&bound, 0.0, measure));
        contest.enter(&table.likely());

        // Either way gives the same pair. The choice is only of the cheaper one.
        let mut settled = vec![false; cycle.len()];
        if let Some(slack) =
            slack_if_cheaper(cycle, &table, &Bound::change(method, strength), contest.needed())
        {
            settled = match method {
                Method::Birger => vec![true; cycle.len()],
                _ => plane::keep_their_planes(cycle),
            };
            let held: Vec<_> =
                cycle.outline().order.iter().copied().filter(|&state| settled[state]).collect();
            let (held, slack, threshold, round_off) = (&held, &slack, contest.threshold, contest.round_off);
            let descent =
                Descent { cycle, method, strength, steady_stress, held, slack, threshold, round_off };
            contest.enter(&cycle.lanes.run(descent));
        }
        if settled.contains(&false) {
            table.enter_all(&mut contest, |[a, b]| !(settled[a] && settled[b]));
        }
        ordered(cycle, contest.winners().first().map_or([0, 1], |&(pair, _)| pair))
    }
}

/// The slack of each piece of the outline, if a descent promises less work than measuring all the
/// pairs that the table lets through. It does for a smooth path, and not for a cloud of states.
fn slack_if_cheaper(cycle: &Cycle, table: &Table, change: &Bound, needed: f64) -> Option<Vec<f64>> {
    if !table.passes_more(CHEAP * cycle.len(), needed) {
        return None;
    }
    let slack = |(squared, hydrostatic)| change.amplitude(squared, hydrostatic);
    let slack: Vec<_> = cycle.outline().pieces.iter().map(|piece| slack(piece.aside)).collect();
    let rough = slack.iter().filter(|&&slack| slack > ROUGH * needed).count();
    (rough / 2 <= CHEAP || table.passes_more(rough / 2 * cycle.len(), needed)).then_some(slack)
}

/// The state with the larger σ1 counts as the maximum load. Where the order matters, that is the
/// worse one.
fn ordered(cycle: &Cycle, [a, b]: Pair) -> Pair {
    let extremes = cycle.extremes();
    if extremes[b].largest > extremes[a].largest { [b, a] } else { [a, b] }
}
