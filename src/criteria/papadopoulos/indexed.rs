//! ⟨Ta²⟩ from the widths of a load table, in a time that hardly depends on the number of states.

use super::rule::{GROUP, Group, resolved_shears};
use crate::criteria::cycle::{Index, Point};
use crate::stress::{Kernel, Lanes};

/// A group's directions, each with its three half turns about the axes.
const DIRECTIONS: usize = 4 * GROUP;

/// Starts on a cache line, so that no vector straddles two.
#[repr(align(64))]
struct Aligned<T>(T);

/// `RANK` is the table's.
pub struct Indexed<'a, const RANK: usize> {
    pub index: &'a Index,
    /// From its first corner to the others, in the cycle's own frame.
    pub steps: &'a [Point],
    pub rule: &'a [Group],
}

impl<const RANK: usize> Kernel for Indexed<'_, RANK> {
    type Output = f64;

    #[inline(always)]
    fn run<V: Lanes>(self, lanes: V) -> f64 {
        let index = self.index;
        let mut sums = [0.0; GROUP];
        let Aligned([cells, across, down, mains, widths]) = &mut Aligned([[0.0; DIRECTIONS]; 5]);
        let Aligned(reaches) = &mut Aligned([[0.0; 4]; DIRECTIONS]);
        let Aligned(halves) = &mut Aligned([[0.0; 2]; DIRECTIONS]);
        // Directions in crowded cells, which would hold up the rest.
        let mut later = Vec::with_capacity(2 * DIRECTIONS);
        for group in self.rule {
            for at in (0..GROUP).step_by(V::WIDTH) {
                let resolver = group.resolver(lanes, at);
                let mut shears = [[lanes; 4]; 3];
                for (column, step) in self.steps[..RANK].iter().enumerate() {
                    shears[column] = resolved_shears(step, resolver);
                }
                for (turn, &first) in shears[0].iter().enumerate() {
                    let located = Index::locate::<V, RANK>([first, shears[1][turn], shears[2][turn]]);
                    let place = turn * GROUP + at;
                    located.cell.store(&mut cells[place..]);
                    located.across.store(&mut across[place..]);
                    located.down.store(&mut down[place..]);
                    located.main.store(&mut mains[place..]);
                }
            }
            // Apart, the first of these loops fills a register with one direction, and the others with several.
            for first in (0..DIRECTIONS).step_by(8) {
                for place in first..first + 8 {
                    reaches[place] = index.widths::<RANK>(cells[place], across[place], down[place]);
                }
            }
            keep_greater(reaches.as_flattened(), halves.as_flattened_mut());
            keep_greater(halves.as_flattened(), widths);
            let mut crowded = 0_u64;
            for (place, &width) in widths.iter().enumerate() {
                crowded |= u64::from(width < -0.5) << place;
            }
            while crowded != 0 {
                let place = crowded.trailing_zeros() as usize;
                let weight = group.weights[place % GROUP] * mains[place].squared();
                later.push([widths[place], across[place], down[place], weight]);
                crowded &= crowded - 1;
            }
            for at in (0..GROUP).step_by(V::WIDTH) {
                let mut squares = lanes.splat(0.0);
                for place in (at..DIRECTIONS).step_by(GROUP) {
                    squares = squares.plus_square(
                        lanes.load(&widths[place..]).max(lanes.splat(0.0)) * lanes.load(&mains[place..]),
                    );
                }
                lanes
                    .load(&sums[at..])
                    .plus(squares, lanes.load(&group.weights[at..]))
                    .store(&mut sums[at..]);
            }
        }
        let mut sum = sums.iter().sum::<f64>();
        for &[mark, across, down, weight] in &later {
            sum += index.crowded_width::<RANK>(mark, across, down).squared() * weight;
        }
        sum
    }
}

/// Of each two neighbours.
#[inline(always)]
fn keep_greater(values: &[f64], greater: &mut [f64]) {
    for (greater, &[first, second]) in greater.iter_mut().zip(values.as_chunks().0) {
        *greater = Lanes::max(first, second);
    }
}
