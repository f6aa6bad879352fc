//! The governing pairs of cycles of few states. Every pair is tried, with one site in each lane.

use super::search::FEW;
use crate::criteria::cycle::{Pair, StressPath};
use crate::criteria::pair_batch::{Evaluate, PairBatch, Rows, StatePairs};
use crate::criteria::rules::Rules;
use crate::material::Strength;
use crate::stress::MOST_LANES;

/// For each cycle of three to [`FEW`] states, the first pair with the least proportional factor.
/// `strengths` has one for all cycles, or one for each.
pub fn of_few_states(
    cycles: &[StressPath],
    evaluate: Evaluate,
    strengths: &[Strength],
    rules: &Rules,
) -> Vec<Option<Pair>> {
    let is_few = |cycle: &StressPath| (3..=FEW).contains(&cycle.len());
    let mut pairs: Vec<_> = cycles.iter().map(|cycle| is_few(cycle).then_some([0, 1])).collect();
    let Some(longest) = cycles.iter().filter(|cycle| is_few(cycle)).max_by_key(|cycle| cycle.len()) else {
        return pairs;
    };
    let (count, most) = (cycles.len(), longest.len());
    let mut by_state = Vec::with_capacity(most * count);
    for state in 0..most {
        by_state.extend(cycles.iter().map(|cycle| cycle.given(state.min(cycle.len() - 1))));
    }
    let of_state = |state: usize| &by_state[state * count..][..count];

    let mut least = vec![f64::INFINITY; count];
    let mut factors = vec![f64::INFINITY; count + MOST_LANES];
    for [first, second] in (0..most).flat_map(|first| (first + 1..most).map(move |second| [first, second])) {
        let batch = PairBatch::of(StatePairs::apart(of_state(first), of_state(second)), strengths, rules);
        evaluate(batch, longest.lanes, Rows { values: &mut factors, stride: None });
        for (((pair, least), &factor), cycle) in pairs.iter_mut().zip(&mut least).zip(&factors).zip(cycles) {
            if let Some(pair) = pair.as_mut().filter(|_| factor < *least && second < cycle.len()) {
                (*pair, *least) = ([first, second], factor);
            }
        }
    }
    pairs
}
