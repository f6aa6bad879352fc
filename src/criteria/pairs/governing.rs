//! The pair that governs a criterion on a cycle, by whichever search is the cheapest.
//! Every one gives the same pair.

use std::cell::LazyCell;
use std::marker::PhantomData;

use super::bound::Bound;
use super::contenders::Contenders;
use super::outliers::{Outliers, SHORT};
use super::reaches::Reaches;
use super::refinement::{Refinable, Refinement, Slacks};
use super::search::{PairSearch, all};
use super::table::Table;
use crate::criteria::cycle::{Pair, Polyline, StressPath, greatest};
use crate::criteria::pair_batch::{PairBatch, StatePairs, evaluate};
use crate::criteria::rules::Rules;
use crate::material::Strength;
use crate::stress::Lanes;

/// A refinement costs at least as much as measuring this many pairs for each state.
const CHEAP: usize = 2;
/// It also visits most pieces of the polyline whose slack exceeds this share of the utilisation.
const ROUGH: f64 = 0.1;
/// A smooth cycle has no more of those than this, and an eighth of its states.
const SMOOTH: usize = 16;

/// The pair with the least proportional factor, of a cycle of more than a [few](super::search::FEW) states.
/// `bound` gives one for its pairs as they are.
pub fn governing<F: Refinable>(
    cycle: &StressPath,
    bound: impl FnOnce() -> Bound,
    strength: &Strength,
    rules: &Rules,
) -> Pair {
    let search = Search { cycle, formula: PhantomData::<F>, strength, rules };
    let settled = F::can_be_held(cycle, rules);
    let are_all_settled = !settled.contains(&false);
    if let Some(line) = cycle.line().filter(|_| F::IS_SYMMETRIC && are_all_settled) {
        let mut outermost = [line.ends[0], line.ends[1], line.pieces[0].via, line.pieces[1].via];
        outermost.sort_unstable();
        return search.worst_of(&all(&outermost));
    }
    let bound = &bound();
    match (cycle.len() <= SHORT && are_all_settled).then(|| search.holding_all(bound)).flatten() {
        Some(contenders) => search.worst_of(&contenders),
        None => search.by_reach(bound, settled),
    }
}

struct Search<'a, F> {
    cycle: &'a StressPath<'a>,
    formula: PhantomData<F>,
    strength: &'a Strength,
    rules: &'a Rules,
}

/// A polyline, and what lying aside can add to a utilisation within each of its pieces.
struct Refined<'a> {
    polyline: &'a Polyline,
    slacks: Vec<f64>,
}

impl<'a, F: Refinable> Search<'a, F> {
    fn utilisations(&self, pairs: &[Pair]) -> Vec<f64> {
        let Self { cycle, strength, rules, .. } = *self;
        let mut stresses = Vec::with_capacity(2 * pairs.len());
        for &pair in pairs {
            stresses.extend(ordered(cycle, pair).map(|state| cycle.given(state)));
        }
        let batch = PairBatch::of(StatePairs::in_turns(&stresses), std::slice::from_ref(strength), rules);
        let mut factors = batch.factors(evaluate::<F>, cycle.lanes);
        factors.iter_mut().for_each(|factor| *factor = (*factor * cycle.unit).recip());
        factors
    }

    /// The first of those with the greatest utilisation.
    fn worst_of(&self, pairs: &[Pair]) -> Pair {
        match pairs {
            [] => [0, 1],
            [only] => *only,
            _ => pairs[greatest(self.utilisations(pairs)).0],
        }
    }

    /// The pairs that may be the worst, if that is quicker to tell with every state held.
    fn holding_all(&self, bound: &Bound) -> Option<Vec<Pair>> {
        let Self { cycle, formula, strength, rules } = *self;
        let outliers = || cycle.lanes.run(Outliers { cycle, formula, strength, rules, bound });
        cycle.line().is_none().then(outliers).flatten().or_else(|| {
            // A symmetric criterion's bound is close, and spares most states from being held.
            let size = bound.amplitude((2.0 * cycle.sphere().radius).squared(), 0.0);
            let smooth = (!F::IS_SYMMETRIC).then(|| self.smooth_polyline(size)).flatten()?;
            let held = &smooth.polyline.order;
            Some(self.refine(smooth, bound, held, 0.0))
        })
    }

    /// Among the states that reach far enough. Those that are `settled` can be held.
    fn by_reach(&self, bound: &Bound, mut settled: Vec<bool>) -> Pair {
        let reaches = Reaches::new(self.cycle, bound);
        let mut search = PairSearch::new(bound, 0.0, |pairs: &[Pair]| self.utilisations(pairs));
        search.enter(&reaches.likely);
        let needed = search.needed();
        let table = LazyCell::new(|| Table::new(&reaches, needed));
        match settled.contains(&true).then(|| self.cheaper_polyline(|| &*table, needed)).flatten() {
            Some(refined) => {
                let mut held = refined.polyline.order.clone();
                held.retain(|&state| settled[state] & reaches.suffices(state, needed));
                search.enter_new(self.refine(refined, bound, &held, search.threshold));
            }
            None => settled.clear(),
        }
        let is_open = |state: usize| settled.get(state) != Some(&true) && reaches.suffices(state, needed);
        if (0..self.cycle.len()).any(is_open) {
            table.enter_all(&mut search, &settled);
        }
        search.winners().first().map_or([0, 1], |&(pair, _)| pair)
    }

    /// The pairs of the `held` states that may be the worst, where some pair reaches the `threshold`.
    fn refine(
        &self,
        Refined { polyline, slacks }: Refined,
        bound: &Bound,
        held: &[usize],
        threshold: f64,
    ) -> Vec<Pair> {
        let Self { cycle, formula, strength, rules } = *self;
        let contenders = Contenders::new(threshold, bound.round_off());
        cycle.lanes.run(Refinement {
            cycle,
            polyline,
            formula,
            strength,
            rules,
            held,
            bound,
            slacks,
            contenders,
        })
    }

    /// A polyline whose refinement promises less work than measuring all the pairs that the table lets
    /// through. A smooth path has one, and a cloud of states has none.
    fn cheaper_polyline<'t>(
        &self,
        table: impl FnOnce() -> &'t Table<'t>,
        needed: f64,
    ) -> Option<Refined<'a>> {
        self.smooth_polyline(needed).or_else(|| {
            let (table, states) = (table(), self.cycle.len());
            let fitted =
                table.passes_more(CHEAP * states, needed).then(|| self.refined(self.cycle.polyline()))?;
            let work = fitted.rough_pieces(needed) / 2;
            (work <= CHEAP || table.passes_more(work * states, needed)).then_some(fitted)
        })
    }

    /// The polyline of a straight path, or of one that is smooth in the order of its states, beside
    /// a utilisation of about this `size`.
    fn smooth_polyline(&self, size: f64) -> Option<Refined<'a>> {
        if let Some(line) = self.cycle.line() {
            return Some(self.refined(line));
        }
        let sequence = self.refined(self.cycle.sequence());
        (sequence.rough_pieces(size) <= SMOOTH + self.cycle.len() / 8).then_some(sequence)
    }

    fn refined(&self, polyline: &'a Polyline) -> Refined<'a> {
        let change = &F::change(self.strength);
        Refined { polyline, slacks: self.cycle.lanes.run(Slacks { polyline, change }) }
    }
}

impl Refined<'_> {
    fn rough_pieces(&self, size: f64) -> usize {
        self.slacks.iter().filter(|&&slack| slack > ROUGH * size).count()
    }
}

/// The state with the larger σ1 counts as the maximum load, and comes first.
#[inline]
pub fn ordered(cycle: &StressPath, [a, b]: Pair) -> Pair {
    let extremes = cycle.extremes();
    if extremes[b].largest > extremes[a].largest { [b, a] } else { [a, b] }
}
