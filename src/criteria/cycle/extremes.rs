//! The principal stresses of many tensors at once.

use super::columns::StateColumns;
use crate::stress::{Kernel, LaneSet, Lanes, MOST_LANES, Spectrum, Tensor};

pub fn spectra(tensors: &[Tensor], lanes: LaneSet) -> Vec<Spectrum> {
    of_states(&StateColumns::of_states(tensors, fitting(lanes, tensors.len())), tensors.len(), lanes)
}

/// Of so many states.
pub fn of_states(columns: &StateColumns, count: usize, lanes: LaneSet) -> Vec<Spectrum> {
    fitting(lanes, count).run(Solve { columns, count })
}

/// A few tensors would leave most lanes empty. The bits are the same either way.
fn fitting(lanes: LaneSet, count: usize) -> LaneSet {
    if count <= 2 { LaneSet::Scalar } else { lanes }
}

struct Solve<'a> {
    columns: &'a StateColumns,
    count: usize,
}

impl Kernel for Solve<'_> {
    type Output = Vec<Spectrum>;

    #[inline(always)]
    fn run<V: Lanes>(self, lanes: V) -> Vec<Spectrum> {
        let mut found = Vec::with_capacity(self.count.next_multiple_of(V::WIDTH));
        let [mut largest, mut middle, mut smallest] = [[0.0; MOST_LANES]; 3];
        for start in (0..self.count).step_by(V::WIDTH) {
            let sorted = Spectrum::of(&self.columns.tensors(lanes, start));
            sorted.largest.store(&mut largest);
            sorted.middle.store(&mut middle);
            sorted.smallest.store(&mut smallest);
            found.extend((0..V::WIDTH).map(|lane| Spectrum {
                largest: largest[lane],
                middle: middle[lane],
                smallest: smallest[lane],
            }));
        }
        found.truncate(self.count);
        found
    }
}
