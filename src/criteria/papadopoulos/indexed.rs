//! ⟨Ta²⟩ from the widths of a load table, in a time that hardly depends on the number of states.

use super::rule::{GROUP, Group, resolved_shears};
use crate::criteria::cycle::{Index, Point};
use crate::stress::{Kernel, Lanes};

/// A group's directions, each with its three half turns about the axes.
const DIRECTIONS: usize = 4 * GROUP;

/// `RANK` is the table's.
pub struct Indexed<'a, const RANK: usize> {
    pub index: &'a Index,
    /// From its first corner to the others, in the cycle's own frame.
    pub steps: &'a [Point],
    pub rule: &'a [Group],
}

/// A group's directions as they are [located](Index::locate), and what the index gives for them.
#[repr(align(64))]
struct Directions {
    cells: [f64; DIRECTIONS],
    across: [f64; DIRECTIONS],
    down: [f64; DIRECTIONS],
    mains: [f64; DIRECTIONS],
    /// The greatest of each four is the width.
    candidates: [[f64; 4]; DIRECTIONS],
    widths: [f64; DIRECTIONS],
}

impl<const RANK: usize> Kernel for Indexed<'_, RANK> {
    type Output = f64;

    #[inline(always)]
    fn run<V: Lanes>(self, lanes: V) -> f64 {
        let mut sums = [0.0; GROUP];
        let own = &mut Directions::zeros();
        // Directions in crowded cells, which would hold up the rest.
        let mut later = Vec::with_capacity(DIRECTIONS / 2);
        for group in self.rule {
            own.locate::<V, RANK>(lanes, group, self.steps);
            own.look_up::<RANK>(self.index);
            let mut crowded = own.add_to(&mut sums, lanes, group);
            while crowded != 0 {
                let place = crowded.trailing_zeros() as usize;
                let weight = group.weights[place % GROUP] * own.mains[place].squared();
                later.push([own.cells[place], own.across[place], own.down[place], weight]);
                crowded &= crowded - 1;
            }
        }
        let mut sum = sums.iter().sum::<f64>();
        for &[cell, across, down, weight] in &later {
            sum += self.index.crowded_width::<RANK>(cell, across, down).squared() * weight;
        }
        sum
    }
}

impl Directions {
    #[inline(always)]
    fn zeros() -> Self {
        let [cells, across, down, mains, widths] = [[0.0; DIRECTIONS]; 5];
        Self { cells, across, down, mains, candidates: [[0.0; 4]; DIRECTIONS], widths }
    }

    #[inline(always)]
    fn locate<V: Lanes, const RANK: usize>(&mut self, lanes: V, group: &Group, steps: &[Point]) {
        for at in (0..GROUP).step_by(V::WIDTH) {
            let resolver = group.resolver(lanes, at);
            let mut shears = [[lanes; 4]; 3];
            for (column, step) in steps[..RANK].iter().enumerate() {
                shears[column] = resolved_shears(step, resolver);
            }
            for (turn, &first) in shears[0].iter().enumerate() {
                let located = Index::locate::<V, RANK>([first, shears[1][turn], shears[2][turn]]);
                let place = turn * GROUP + at;
                located.cell.store(&mut self.cells[place..]);
                located.across.store(&mut self.across[place..]);
                located.down.store(&mut self.down[place..]);
                located.main.store(&mut self.mains[place..]);
            }
        }
    }

    #[inline(always)]
    fn look_up<const RANK: usize>(&mut self, index: &Index) {
        let spans = index.spans();
        // These loads mostly miss the nearest cache, and overlap best on their own.
        let mut places = [0; DIRECTIONS];
        for (places, cells) in places.chunks_exact_mut(8).zip(self.cells.chunks_exact(8)) {
            places.iter_mut().zip(cells).for_each(|(place, &cell)| *place = spans.place(cell));
        }
        let places = std::hint::black_box(&places);
        for first in (0..DIRECTIONS).step_by(8) {
            #[expect(clippy::needless_range_loop, reason = "one index serves four lists")]
            for place in first..first + 8 {
                self.candidates[place] =
                    spans.widths::<RANK>(places[place], self.across[place], self.down[place]);
            }
            // A register is to hold one direction's candidates. The compiler would else gather
            // those of several, which is twice as slow.
            std::hint::black_box(());
        }
    }

    /// Adds the weighted squares of the ranges. Gives a bit for each direction that it leaves out, as
    /// its cell is crowded.
    #[inline(always)]
    fn add_to<V: Lanes>(&mut self, sums: &mut [f64; GROUP], lanes: V, group: &Group) -> u64 {
        let mut halves = [0.0; 2 * DIRECTIONS];
        keep_greater(self.candidates.as_flattened(), &mut halves);
        keep_greater(&halves, &mut self.widths);
        let mut crowded = 0;
        for (place, &width) in self.widths.iter().enumerate() {
            crowded |= u64::from(width == 0.0) << place;
        }
        for at in (0..GROUP).step_by(V::WIDTH) {
            let mut squares = lanes.splat(0.0);
            for place in (at..DIRECTIONS).step_by(GROUP) {
                squares =
                    squares.plus_square(lanes.load(&self.widths[place..]) * lanes.load(&self.mains[place..]));
            }
            lanes.load(&sums[at..]).plus(squares, lanes.load(&group.weights[at..])).store(&mut sums[at..]);
        }
        crowded
    }
}

/// Of each two neighbours.
#[inline(always)]
fn keep_greater(values: &[f64], greater: &mut [f64]) {
    for (greater, &[first, second]) in greater.iter_mut().zip(values.as_chunks().0) {
        *greater = Lanes::max(first, second);
    }
}
