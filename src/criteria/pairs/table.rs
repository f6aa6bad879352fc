//! Trying every pair against a [`Bound`], a row of pairs at a time.

use super::bound::Bound;
use super::reaches::Reaches;
use super::search::{PairSearch, sorted};
use crate::criteria::cycle::{Columns, Pair, coordinates};
use crate::stress::{Kernel, LaneSet, Lanes, MOST_LANES, Mask};

/// Pairs are measured in batches of at least this many, which fill the lanes.
const BATCH: usize = 2 * MOST_LANES;
/// Pairs that set no threshold are handed over once there are this many.
const VISIT: usize = 256;

/// The states in falling order of reach. The worst pairs then tend to come first, and the last
/// states need not be paired at all.
pub struct Table<'a> {
    bound: &'a Bound,
    lanes: LaneSet,
    /// Each with its reach.
    states: Vec<(usize, f64)>,
    /// The deviator, the hydrostatic stress and w.
    columns: Columns<7>,
}

impl<'a> Table<'a> {
    /// For the pairs whose bounds are at least `needed`.
    pub fn new(reaches: &Reaches<'a>, needed: f64) -> Self {
        let Reaches { cycle, bound, .. } = *reaches;
        let mut states = Vec::with_capacity(cycle.len());
        let reaching = (0..cycle.len()).filter(|&state| reaches.suffices(state, needed));
        states.extend(reaching.map(|state| (state, reaches.values[state])));
        states.sort_unstable_by(|a, b| b.1.total_cmp(&a.1));
        let columns = Columns::of(states.len(), cycle.lanes, |row| {
            let state = states[row].0;
            let [a, b, c, d, e] = coordinates(&cycle.states[state]);
            [a, b, c, d, e, cycle.states[state].hydrostatic(), bound.steady_of(state)]
        });
        Self { bound, lanes: cycle.lanes, states, columns }
    }

    /// Whether more than `most` pairs have a bound of at least `needed`.
    pub fn passes_more(&self, most: usize, needed: f64) -> bool {
        let mut pairs = Vec::new();
        let mut row = 0;
        while pairs.len() <= most && self.pass(row, row + 1, needed, &mut pairs) {
            row += 1;
        }
        pairs.len() > most
    }

    /// Enters every pair that its bound does not rule out, unless both its states are `settled`.
    /// That is empty if none is.
    pub fn enter_all(&self, search: &mut PairSearch<impl FnMut(&[Pair]) -> Vec<f64>>, settled: &[bool]) {
        let mut waiting = Vec::new();
        for (row, &(state, _)) in self.states.iter().enumerate() {
            if settled.get(state) == Some(&true) {
                continue;
            }
            let before = waiting.len();
            let first = if settled.is_empty() { row + 1 } else { 0 };
            if !self.pass(row, first, search.needed(), &mut waiting) {
                break;
            }
            if first == 0 {
                // A pair of two that are not settled is met from both sides.
                let own = waiting.split_off(before);
                waiting.extend(own.into_iter().filter(|&[a, b]| a != b && (a == state || settled[a])));
            }
            if waiting.len() >= BATCH {
                search.enter(&waiting);
                waiting.clear();
            }
        }
        search.enter(&waiting);
    }

    /// Hands `visit` every pair whose bound is at least `needed`.
    pub fn visit_all(&self, needed: f64, mut visit: impl FnMut(&[Pair])) {
        let mut passed = Vec::new();
        for row in 0.. {
            let is_last = !self.pass(row, row + 1, needed, &mut passed);
            if is_last || passed.len() >= VISIT {
                visit(&passed);
                passed.clear();
            }
            if is_last {
                break;
            }
        }
    }

    /// Adds the pairs of one row's state with those from `first` on whose bound is at least `needed`.
    /// False if neither this row nor any later one can have such a pair.
    fn pass(&self, row: usize, first: usize, needed: f64, passed: &mut Vec<Pair>) -> bool {
        let Some(&(_, own)) = self.states.get(row) else { return false };
        let end = self.states.partition_point(|(_, reach)| reach + own >= needed);
        if end > first {
            self.lanes.run(Row { table: self, row, partners: first..end, needed, passed });
        }
        end > first
    }
}

struct Row<'a> {
    table: &'a Table<'a>,
    row: usize,
    partners: std::ops::Range<usize>,
    needed: f64,
    passed: &'a mut Vec<Pair>,
}

impl Kernel for Row<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes>(self, lanes: V) {
        let Self { table: Table { bound, states, columns, .. }, row, partners, needed, passed } = self;
        let point = columns.point(row);
        let mut bounds = [0.0; MOST_LANES];
        for start in (partners.start / V::WIDTH * V::WIDTH..partners.end).step_by(V::WIDTH) {
            let squared = columns.squared_distances(lanes, start, &point);
            let own = bound.amplitude(squared, columns.load(lanes, 5, start) + -columns.get(5, row));
            let most = bound.with_steady(own, columns.load(lanes, 6, start) + columns.get(6, row));
            if (!most.lt(lanes.splat(needed))).any() {
                most.store(&mut bounds);
                for other in start.max(partners.start)..partners.end.min(start + V::WIDTH) {
                    if bounds[other % V::WIDTH] >= needed {
                        passed.push(sorted(states[row].0, states[other].0));
                    }
                }
            }
        }
    }
}
