//! A load table's widths, indexed by direction.
//!
//! The directions are sorted into cells on the faces of a cube, and each cell lists the few steps
//! between two rows that can span the figure along one of its directions. On a face, a row is
//! given by its weights of the face's two coordinates and of 1.

use rustc_hash::FxHashMap;

use super::Row;
use super::contenders::{Corners, contenders, leaders};
use crate::stress::Lanes;

/// Cells along a face's edge, for two independent columns and for three.
const SIDES: [usize; 2] = [1024, 128];
/// Every place that 16 bits can name, so that none needs checking. Three faces' cells fit.
const PLACES: usize = 1 << 16;
/// How many rows a block holds.
const ROWS: usize = 4;
const BLOCK: usize = 3 * ROWS;

/// Rows side by side, term after term; the first fills any places that are left.
type Block = [f64; BLOCK];

pub struct Index {
    rank: usize,
    /// Where each cell's block starts among the `spans`.
    cells: Box<[u16; PLACES]>,
    /// A cell with more spans than a block holds is crowded, and has the first block, of zeros.
    spans: Box<[f64; PLACES + BLOCK]>,
    /// For each such cell, the start and the end of its part of the `sides`.
    crowded: Vec<[u32; 2]>,
    sides: Vec<Sides>,
}

/// Term after term: rows that may be outermost, taking turns with the negatives of some that may be innermost.
#[repr(align(64))]
struct Sides([f64; 2 * BLOCK]);

/// Where each list of spans starts, by its bits. Few blocks stay in the cache.
type Known = FxHashMap<Vec<[u64; 3]>, u16>;

impl Index {
    pub(super) fn of(rows: &[Row], rank: usize) -> Option<Self> {
        let side = SIDES[rank - 2];
        let depth = if rank == 3 { side } else { 1 };
        let mut index = Self {
            rank,
            cells: vec![0; PLACES].try_into().ok()?,
            spans: vec![0.0; PLACES + BLOCK].try_into().ok()?,
            crowded: vec![[0; 2]; rank * side * depth],
            sides: Vec::new(),
        };
        let known = &mut Known::default();
        for face in 0..rank {
            let order = if rank == 3 { [[1, 2, 0], [0, 2, 1], [0, 1, 2]][face] } else { [1 - face, 2, face] };
            let sides =
                [1.0, -1.0].map(|sign| rows.iter().map(|row| order.map(|at| sign * row[at])).collect());
            index.fill(face, [0, 0], [side, depth], &sides, known);
        }
        Some(index)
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
        let is_dense = size[0] * size[1] <= 4 && sides.iter().all(|rows| rows.len() > ROWS);
        if spans.is_none() && size != [1, 1] && !is_dense {
            let axis = usize::from(size[1] > size[0]);
            let mut half = size;
            half[axis] /= 2;
            let mut second = first;
            second[axis] += half[axis];
            self.fill(face, first, half, &sides, known);
            return self.fill(face, second, half, &sides, known);
        }
        let place = spans.and_then(|spans| self.place_of(&spans, known));
        let start = self.sides.len() as u32;
        if place.is_none() {
            for skipped in (0..sides[0].len().max(sides[1].len())).step_by(ROWS) {
                let blocks = sides.each_ref().map(|rows| block(&rows[skipped.min(rows.len() - 1)..]));
                self.sides.push(Sides(std::array::from_fn(|at| blocks[at % 2][at / 2])));
            }
        }
        let depth = if self.rank == 3 { side } else { 1 };
        for line in first[1]..first[1] + size[1] {
            let cell = (face * depth + line) * side + first[0];
            match place {
                Some(place) => self.cells[cell..][..size[0]].fill(place),
                None => self.crowded[cell..][..size[0]].fill([start, self.sides.len() as u32]),
            }
        }
    }

    /// Where the block of these spans starts, unless it is new and there is no more room.
    fn place_of(&mut self, spans: &[Row], known: &mut Known) -> Option<u16> {
        let mut key: Vec<_> = spans.iter().map(|span| span.map(f64::to_bits)).collect();
        key.sort_unstable();
        if let Some(&place) = known.get(&key) {
            return Some(place);
        }
        // No row of a block straddles two cache lines.
        let aligned = self.spans.as_ptr().align_offset(size_of::<[f64; ROWS]>()) % ROWS;
        let start = u16::try_from((known.len() + 1) * BLOCK + ROWS).ok()?;
        let place = start - (ROWS - aligned) as u16;
        self.spans[usize::from(place)..][..BLOCK].copy_from_slice(&block(spans));
        known.insert(key, place);
        Some(place)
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

    #[inline(always)]
    pub fn spans(&self) -> Spans<'_> {
        Spans { cells: &self.cells, spans: &self.spans }
    }

    /// For one lane of what was [located](Self::locate) in a crowded cell: the figure's width over `main`.
    #[inline(always)]
    pub fn crowded_width<const RANK: usize>(&self, cell: f64, across: f64, down: f64) -> f64 {
        let [start, end] = self.crowded[cell.to_bits() as usize % PLACES];
        let mut most = [f64::MIN; 2 * ROWS];
        for Sides(terms) in &self.sides[start as usize..end as usize] {
            let reaches: [_; 2 * ROWS] = reaches::<RANK, _>(terms, across, down);
            for (most, reach) in most.iter_mut().zip(reaches) {
                *most = Lanes::max(reach, *most);
            }
        }
        let [a, b, c, d, e, f, g, h] = std::hint::black_box(most);
        Lanes::max(Lanes::max(a, e), Lanes::max(c, g)) + Lanes::max(Lanes::max(b, f), Lanes::max(d, h))
    }
}

/// An index's spans, in a form that stays in registers.
#[derive(Clone, Copy)]
pub struct Spans<'a> {
    cells: &'a [u16; PLACES],
    spans: &'a [f64; PLACES + BLOCK],
}

impl Spans<'_> {
    /// Where a cell's block starts.
    #[inline(always)]
    pub fn place(self, cell: f64) -> u16 {
        self.cells[cell.to_bits() as usize % PLACES]
    }

    /// For one lane of what was [located](Index::locate): some numbers, of which the greatest is the
    /// figure's width over `main`. They are all 0 where the cell is crowded, and only there.
    #[inline(always)]
    pub fn widths<const RANK: usize>(self, place: u16, across: f64, down: f64) -> [f64; ROWS] {
        let place = usize::from(place);
        reaches::<RANK, ROWS>(&self.spans[place..place + BLOCK], across, down)
    }
}

fn block(rows: &[Row]) -> Block {
    std::array::from_fn(|at| rows.get(at % ROWS).unwrap_or(&rows[0])[at / ROWS])
}

/// Of `N` rows side by side.
#[inline(always)]
fn reaches<const RANK: usize, const N: usize>(terms: &[f64], across: f64, down: f64) -> [f64; N] {
    let mut values = [0.0; N];
    for (at, value) in values.iter_mut().enumerate() {
        *value = terms[2 * N + at].plus(terms[at], across);
        if RANK == 3 {
            *value = value.plus(terms[N + at], down);
        }
    }
    values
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
