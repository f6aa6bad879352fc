//! A load table's widths, indexed by direction.
//!
//! The directions are sorted into cells on the faces of a cube, and each cell lists the few steps
//! between two rows that can span the figure along one of its directions. On a face, a row is
//! given by its weights of the face's two coordinates and of 1.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::Row;
use super::contenders::{Corners, contenders, leaders};
use crate::stress::Lanes;

/// Cells along a face's edge, for two independent columns and for three.
const SIDES: [usize; 2] = [1024, 128];
/// Room for the cells of three faces. A power of two saves checking a cell's number.
const CELLS: usize = (3 * SIDES[1] * SIDES[1]).next_power_of_two();
/// How many rows a block holds.
const ROWS: usize = 4;

/// Rows side by side; the first fills any places that are left.
#[repr(align(32))]
struct Block([[f64; ROWS]; 3]);

pub struct Index {
    rank: usize,
    /// Each cell's place among the `spans`.
    cells: Box<[u16; CELLS]>,
    /// A cell with more spans than a block holds is crowded. Its block gives the width −1 for the
    /// first such cell, −2 for the second, and so on.
    spans: Vec<Block>,
    /// Each of those cells has its part of the `sides`.
    crowded: Vec<Range<u32>>,
    /// Rows that may be outermost, beside the negatives of those that may be innermost.
    sides: Vec<[Block; 2]>,
}

/// The place of each list of spans, by its bits. Few blocks stay in the cache.
type Known = FxHashMap<Vec<[u64; 3]>, u16>;

impl Index {
    pub(super) fn of(rows: &[Row], rank: usize) -> Self {
        let side = SIDES[rank - 2];
        let depth = if rank == 3 { side } else { 1 };
        let cells = Box::new([0; CELLS]);
        let mut index = Self { rank, cells, spans: Vec::new(), crowded: Vec::new(), sides: Vec::new() };
        let known = &mut Known::default();
        for face in 0..rank {
            let order = if rank == 3 { [[1, 2, 0], [0, 2, 1], [0, 1, 2]][face] } else { [1 - face, 2, face] };
            let sides =
                [1.0, -1.0].map(|sign| rows.iter().map(|row| order.map(|at| sign * row[at])).collect());
            index.fill(face, [0, 0], [side, depth], &sides, known);
        }
        index
    }

    /// Fills a rectangle of a face's cells, from the rows that may be outermost there on either side.
    fn fill(
        &mut self,
        face: usize,
        first: [usize; 2],
        size: [usize; 2],
        sides: &[Vec<Row>; 2],
        known: &mut Known,
    ) {
        let side = SIDES[self.rank - 2];
        let middle = (side / 2 - 1) as f64;
        let [across, down] = [0, 1]
            .map(|axis| [0, size[axis]].map(|step| ((first[axis] + step) as f64 - 0.5 - middle) / middle));
        let corners =
            [[across[0], down[0]], [across[1], down[0]], [across[1], down[1]], [across[0], down[1]]];
        let mut sides = sides.each_ref().map(|rows| contenders(rows, corners));
        if size == [1, 1] && sides.iter().all(|rows| rows.len() <= 2 * ROWS) {
            sides = sides.map(|rows| leaders(&rows, corners));
        }
        let spans = spans(&sides, corners);
        // Where rows are this dense, halving once more would leave the cells crowded.
        let is_dense = size[0] * size[1] <= 4 && sides[0].len() + sides[1].len() > 2 * ROWS;
        if spans.is_none() && size != [1, 1] && !is_dense {
            let axis = usize::from(size[1] > size[0]);
            let mut half = size;
            half[axis] /= 2;
            let mut second = first;
            second[axis] += half[axis];
            self.fill(face, first, half, &sides, known);
            return self.fill(face, second, half, &sides, known);
        }
        let place = if let Some(spans) = spans {
            let mut key: Vec<_> = spans.iter().map(|span| span.map(f64::to_bits)).collect();
            key.sort_unstable();
            *known.entry(key).or_insert_with(|| {
                self.spans.push(Block::of(&spans));
                self.spans.len() as u16 - 1
            })
        } else {
            let start = self.sides.len() as u32;
            for skipped in (0..sides[0].len().max(sides[1].len())).step_by(ROWS) {
                self.sides.push(sides.each_ref().map(|rows| Block::of(&rows[skipped.min(rows.len() - 1)..])));
            }
            self.crowded.push(start..self.sides.len() as u32);
            self.spans.push(Block::of(&[[0.0, 0.0, -(self.crowded.len() as f64)]]));
            self.spans.len() as u16 - 1
        };
        let depth = if self.rank == 3 { side } else { 1 };
        for line in first[1]..first[1] + size[1] {
            self.cells[(face * depth + line) * side + first[0]..][..size[0]].fill(place);
        }
    }

    /// Where a direction meets the cube. It has `RANK` components, which must be the table's rank.
    #[inline(always)]
    pub fn locate<V: Lanes, const RANK: usize>(direction: [V; 3]) -> Located<V> {
        /// Adding this leaves a number's nearest whole number in its last bits.
        const WHOLE: f64 = (3_u64 << 51) as f64;
        let [x, y, z] = direction;
        let side = SIDES[RANK - 2] as f64;
        let middle = side / 2.0 - 1.0;
        let on_second = y.abs().gt(x.abs());
        let mut main = V::select(on_second, y, x);
        let mut across = V::select(on_second, x, y);
        let mut down = z;
        let mut face = V::select(on_second, x.splat(1.0), x.splat(0.0));
        if RANK == 3 {
            let on_third = z.abs().gt(main.abs());
            main = V::select(on_third, z, main);
            across = V::select(on_third, x, across);
            down = V::select(on_third, y, z);
            face = V::select(on_third, x.splat(2.0), face);
        }
        let scale = V::select(main.abs().gt(x.splat(1e-150)), main, x.splat(1.0)).recip();
        let across = across * scale;
        let down = down * scale;
        let mut line = face;
        if RANK == 3 {
            line = (x.splat(WHOLE + middle).plus_scaled(down, middle) + -WHOLE).plus_scaled(face, side);
        }
        let cell = x.splat(WHOLE + middle).plus_scaled(across, middle).plus_scaled(line, side);
        Located { cell, across, down, main }
    }

    /// For one lane of what was [located](Self::locate): some numbers, of which the greatest is the
    /// figure's width over `main`. They are negative where the cell is crowded.
    #[inline(always)]
    pub fn widths<const RANK: usize>(&self, cell: f64, across: f64, down: f64) -> [f64; ROWS] {
        self.spans[usize::from(self.cells[cell.to_bits() as usize % CELLS])].reaches::<RANK>(across, down)
    }

    /// The width in a crowded cell, which gave this `mark` for it.
    #[inline(always)]
    pub fn crowded_width<const RANK: usize>(&self, mark: f64, across: f64, down: f64) -> f64 {
        let Range { start, end } = self.crowded[(-mark as i32 - 1) as usize];
        let mut most = [[f64::MIN; ROWS]; 2];
        for blocks in &self.sides[start as usize..end as usize] {
            for (most, block) in most.iter_mut().zip(blocks) {
                let reaches = block.reaches::<RANK>(across, down);
                for at in 0..ROWS {
                    most[at] = Lanes::max(reaches[at], most[at]);
                }
            }
        }
        let [outer, inner] = most.map(|[a, b, c, d]| Lanes::max(Lanes::max(a, c), Lanes::max(b, d)));
        outer + inner
    }
}

impl Block {
    fn of(rows: &[Row]) -> Self {
        Self([0, 1, 2].map(|term| std::array::from_fn(|at| rows.get(at).unwrap_or(&rows[0])[term])))
    }

    #[inline(always)]
    fn reaches<const RANK: usize>(&self, across: f64, down: f64) -> [f64; ROWS] {
        let mut values = self.0[2];
        for (at, value) in values.iter_mut().enumerate() {
            *value = value.plus(self.0[0][at], across);
            if RANK == 3 {
                *value = value.plus(self.0[1][at], down);
            }
        }
        values
    }
}

/// A direction as its cell, its place on that cell's face, and its component along the face's normal.
pub struct Located<V> {
    pub cell: V,
    pub across: V,
    pub down: V,
    pub main: V,
}

/// The steps from one side's rows to the other's that may be the greatest, if they fit a block.
fn spans([outer, inner]: &[Vec<Row>; 2], corners: Corners) -> Option<Vec<Row>> {
    if outer.len() + inner.len() > ROWS + 1 {
        return None;
    }
    let steps = outer.iter().flat_map(|a| inner.iter().map(|b| [a[0] + b[0], a[1] + b[1], a[2] + b[2]]));
    let mut steps: Vec<_> = steps.collect();
    if steps.len() > ROWS {
        steps = leaders(&steps, corners);
    }
    (steps.len() <= ROWS).then_some(steps)
}
