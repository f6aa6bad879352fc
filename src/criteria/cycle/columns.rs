//! Some numbers of each state, laid out so that the states fill the lanes.

use super::greatest::Greatest;
use super::path::{Point, coordinates};
use crate::stress::{Kernel, LaneSet, Lanes, MOST_LANES, Mask, Tensor};

/// Up to this many states, one lane is quicker than gathering the results of many.
const FEW: usize = 6;

/// `N` numbers a state, of which the first five are a [`Point`]. The last state fills any lanes that are left.
pub struct Columns<const N: usize> {
    groups: Vec<[[f64; MOST_LANES]; N]>,
    len: usize,
    lanes: LaneSet,
}

/// Each state's deviator, its hydrostatic stress, and then its six components.
pub type StateColumns = Columns<12>;

impl<const N: usize> Columns<N> {
    #[inline(always)]
    fn zeros(len: usize, lanes: LaneSet) -> Self {
        let mut groups = Vec::with_capacity(len.div_ceil(MOST_LANES));
        groups.resize_with(len.div_ceil(MOST_LANES), || [[0.0; MOST_LANES]; N]);
        Self { groups, len, lanes: if len <= FEW { LaneSet::Scalar } else { lanes } }
    }

    #[inline(always)]
    pub fn of(len: usize, lanes: LaneSet, numbers: impl Fn(usize) -> [f64; N]) -> Self {
        let mut columns = Self::zeros(len, lanes);
        for state in 0..len.next_multiple_of(MOST_LANES) {
            let group = &mut columns.groups[state / MOST_LANES];
            for (column, number) in group.iter_mut().zip(numbers(state.min(len - 1))) {
                column[state % MOST_LANES] = number;
            }
        }
        columns
    }

    #[inline(always)]
    pub fn get(&self, column: usize, state: usize) -> f64 {
        self.groups[state / MOST_LANES][column][state % MOST_LANES]
    }

    /// One number of the states from `start` on, which is a multiple of the lanes' width.
    #[inline(always)]
    pub fn load<V: Lanes>(&self, lanes: V, column: usize, start: usize) -> V {
        lanes.load(&self.groups[start / MOST_LANES][column][place::<V>(start)..])
    }

    #[inline(always)]
    fn store<V: Lanes>(&mut self, values: V, column: usize, start: usize) {
        values.store(&mut self.groups[start / MOST_LANES][column][place::<V>(start)..]);
    }

    #[inline(always)]
    pub fn point(&self, state: usize) -> Point {
        Point::new(
            self.get(0, state),
            self.get(1, state),
            self.get(2, state),
            self.get(3, state),
            self.get(4, state),
        )
    }

    /// The squared distances of the states from `start` on.
    #[inline(always)]
    pub fn squared_distances<V: Lanes>(&self, lanes: V, start: usize, from: &Point) -> V {
        let mut squared = lanes.splat(0.0);
        for column in 0..5 {
            squared = squared.plus_square(self.load(lanes, column, start) + -from[column]);
        }
        squared
    }

    /// The first of the states that lie farthest from `origin + offset`, and its squared distance.
    /// Round-off is relative to the distances from `origin`.
    pub fn farthest(&self, origin: &Point, offset: &Point) -> (usize, f64) {
        self.lanes.run(Farthest { columns: self, origin, offset })
    }

    /// The first of the states with the greatest number in one column, and that number.
    pub fn greatest(&self, column: usize) -> (usize, f64) {
        self.lanes.run(Peak { columns: self, column })
    }

    /// The states that lie at least this far from `origin`.
    pub fn beyond(&self, origin: &Point, distance: f64) -> Vec<usize> {
        self.lanes.run(Beyond { columns: self, origin, squared: distance.max(0.0).squared() })
    }

    /// The points as seen along a unit `axis` through `origin`, which shrinks to zero.
    pub fn across(&self, origin: &Point, axis: &Point) -> Columns<5> {
        self.lanes.run(Across { columns: self, origin, axis })
    }
}

/// Where in its group a vector starts. The rounding changes nothing, and shows that the vector fits.
#[inline(always)]
fn place<V: Lanes>(start: usize) -> usize {
    start % MOST_LANES / V::WIDTH * V::WIDTH
}

impl StateColumns {
    pub fn of_states(states: &[Tensor], lanes: LaneSet) -> Self {
        lanes.run(Transpose { states, columns: Self::zeros(states.len(), lanes) })
    }

    /// The states from `start` on.
    #[inline(always)]
    pub fn tensors<V: Lanes>(&self, lanes: V, start: usize) -> Tensor<V> {
        let mut components = [lanes; 6];
        for (index, component) in components.iter_mut().enumerate() {
            *component = self.load(lanes, 6 + index, start);
        }
        Tensor::new(components)
    }
}

struct Transpose<'a> {
    states: &'a [Tensor],
    columns: StateColumns,
}

impl Kernel for Transpose<'_> {
    type Output = StateColumns;

    #[inline(always)]
    fn run<V: Lanes>(self, lanes: V) -> StateColumns {
        let Self { states, mut columns } = self;
        for start in (0..states.len()).step_by(V::WIDTH) {
            let own = Tensor::gather_from(lanes, &states[start..]);
            let [a, b, c, d, e] = coordinates(&own);
            let Tensor { xx, yy, zz, xy, yz, xz } = own;
            let values = [a, b, c, d, e, own.hydrostatic(), xx, yy, zz, xy, yz, xz];
            for (column, &values) in values.iter().enumerate() {
                columns.store(values, column, start);
            }
        }
        columns
    }
}

struct Farthest<'a, const N: usize> {
    columns: &'a Columns<N>,
    origin: &'a Point,
    offset: &'a Point,
}

impl<const N: usize> Kernel for Farthest<'_, N> {
    type Output = (usize, f64);

    #[inline(always)]
    fn run<V: Lanes>(self, lanes: V) -> (usize, f64) {
        let Self { columns, origin, offset } = self;
        let mut farthest = Greatest::new(lanes);
        for start in (0..columns.len).step_by(V::WIDTH) {
            let mut squared = lanes.splat(0.0);
            for column in 0..5 {
                squared = squared
                    + (columns.load(lanes, column, start) + -origin[column] + -offset[column]).squared();
            }
            farthest.see(squared);
        }
        farthest.first()
    }
}

struct Peak<'a, const N: usize> {
    columns: &'a Columns<N>,
    column: usize,
}

impl<const N: usize> Kernel for Peak<'_, N> {
    type Output = (usize, f64);

    #[inline(always)]
    fn run<V: Lanes>(self, lanes: V) -> (usize, f64) {
        let mut peak = Greatest::new(lanes);
        for start in (0..self.columns.len).step_by(V::WIDTH) {
            peak.see(self.columns.load(lanes, self.column, start));
        }
        peak.first()
    }
}

struct Beyond<'a, const N: usize> {
    columns: &'a Columns<N>,
    origin: &'a Point,
    squared: f64,
}

impl<const N: usize> Kernel for Beyond<'_, N> {
    type Output = Vec<usize>;

    #[inline(always)]
    fn run<V: Lanes>(self, lanes: V) -> Vec<usize> {
        let Self { columns, origin, squared } = self;
        let mut found = Vec::with_capacity(MOST_LANES);
        let mut distances = [0.0; MOST_LANES];
        for start in (0..columns.len).step_by(V::WIDTH) {
            let own = columns.squared_distances(lanes, start, origin);
            if (!own.lt(lanes.splat(squared))).any() {
                own.store(&mut distances);
                let states = start..columns.len.min(start + V::WIDTH);
                found.extend(states.filter(|state| distances[state % V::WIDTH] >= squared));
            }
        }
        found
    }
}

struct Across<'a, const N: usize> {
    columns: &'a Columns<N>,
    origin: &'a Point,
    axis: &'a Point,
}

impl<const N: usize> Kernel for Across<'_, N> {
    type Output = Columns<5>;

    #[inline(always)]
    fn run<V: Lanes>(self, lanes: V) -> Columns<5> {
        let Self { columns, origin, axis } = self;
        let mut seen = Columns::zeros(columns.len, columns.lanes);
        for start in (0..columns.len).step_by(V::WIDTH) {
            let mut offsets = [lanes; 5];
            let mut along = lanes.splat(0.0);
            for column in 0..5 {
                offsets[column] = columns.load(lanes, column, start) + -origin[column];
                along = along + offsets[column] * axis[column];
            }
            for column in 0..5 {
                seen.store(offsets[column] - along * axis[column], column, start);
            }
        }
        seen
    }
}
