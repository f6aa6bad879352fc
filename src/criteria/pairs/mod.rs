//! The worst pair of a cycle's states. A pair is left out only where a bound proves that it
//! cannot be the worst, so the result is that of trying them all.

mod bound;
mod contenders;
mod few;
mod governing;
mod outliers;
mod reaches;
mod refinement;
mod search;
mod table;

pub use self::bound::Bound;
pub use self::few::of_few_states;
pub use self::governing::{governing, ordered};
use self::reaches::Reaches;
pub use self::refinement::Refinable;
use self::search::{FEW, PairSearch, all, needed};
use self::table::Table;
use super::cycle::{Pair, StressPath};

/// The pairs whose utilisation is within the share `tie` of the greatest, with their utilisations, the
/// greatest first. `measure` gives the utilisations of some pairs: at least 0 and at most their bounds.
/// A cycle of one state has the one pair of that state with itself.
pub fn worst(
    cycle: &StressPath,
    bound: &Bound,
    tie: f64,
    measure: impl FnMut(&[Pair]) -> Vec<f64>,
) -> Vec<(Pair, f64)> {
    worst_among(cycle, &(0..cycle.len()).collect::<Vec<_>>(), bound, tie, measure)
}

/// The same, where only these `states`, in rising order, can be in such a pair.
pub fn worst_among(
    cycle: &StressPath,
    states: &[usize],
    bound: &Bound,
    tie: f64,
    measure: impl FnMut(&[Pair]) -> Vec<f64>,
) -> Vec<(Pair, f64)> {
    let mut search = PairSearch::new(bound, tie, measure);
    if cycle.len() <= 2 {
        search.enter(&[[0, cycle.len() - 1]]);
    } else if states.len() <= FEW {
        search.enter(&all(states));
    } else {
        let reaches = Reaches::new(cycle, bound);
        search.enter(&reaches.likely);
        Table::new(&reaches, search.needed()).enter_all(&mut search, &[]);
    }
    search.winners()
}

/// A few pairs whose bounds are high.
pub fn likely(cycle: &StressPath, bound: &Bound) -> Vec<Pair> {
    Reaches::new(cycle, bound).likely
}

/// Hands `visit` every pair whose bound reaches `utilisation`, some at a time.
pub fn reaching(cycle: &StressPath, bound: &Bound, utilisation: f64, visit: impl FnMut(&[Pair])) {
    let needed = needed(utilisation, bound.round_off());
    Table::new(&Reaches::new(cycle, bound), needed).visit_all(needed, visit);
}
