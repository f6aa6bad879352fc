//! One site's states, and what several methods need to know of them.

mod ball;
mod columns;
mod extremes;
mod greatest;
mod hull;
mod path;
mod polyline;
mod sequence;
mod straight;

use std::cell::OnceCell;

pub use self::ball::Ball;
pub use self::columns::{Columns, StateColumns};
pub use self::extremes::spectra;
pub use self::greatest::{Greatest, greatest};
pub use self::hull::{Index, LoadHull};
pub use self::path::{Point, coordinates, deviator, point, resolver};
pub use self::polyline::{Piece, Polyline};
use crate::stress::{LaneSet, Spectrum, Tensor};

/// Two of a [`StressPath`]'s states, the lower number first unless the order is said to matter.
pub type Pair = [usize; 2];

/// The distinct states of a site, sorted by value, so that no result can depend on their order or
/// on how often each was given. What only some methods need is computed when first asked for.
pub struct StressPath<'a> {
    pub lanes: LaneSet,
    /// Where each state first stands among those that were given.
    pub positions: Vec<usize>,
    /// A power of two that brings the largest component near 1. All below is in multiples of it.
    pub unit: f64,
    pub states: Vec<Tensor>,
    /// The indexed table of loads that the states come from, with the stresses of its corners in MPa.
    pub hull: Option<(&'a LoadHull, [Tensor; 4])>,
    points: OnceCell<Vec<Point>>,
    extremes: OnceCell<Vec<Spectrum>>,
    columns: OnceCell<StateColumns>,
    ball: OnceCell<Ball>,
    sphere: OnceCell<Ball>,
    pub(super) chords: OnceCell<Vec<Pair>>,
    pub(super) end_view: OnceCell<EndView>,
    polyline: OnceCell<Polyline>,
    sequence: OnceCell<Polyline>,
    line: OnceCell<Option<Polyline>>,
}

/// The deviators as seen along a chord, which then shrinks to the origin.
pub struct EndView {
    pub points: Columns<5>,
    /// The first state that lies farthest aside, and its squared distance.
    pub outermost: (usize, f64),
}

impl<'a> StressPath<'a> {
    /// `stresses` are finite, and there is at least one.
    pub fn new(stresses: &[Tensor], lanes: LaneSet) -> Self {
        let positions = distinct_in_order(stresses);
        let mut states = Vec::with_capacity(positions.len());
        let unit = lanes.widen(
            #[inline(always)]
            || {
                let unit = unit_of(stresses);
                let scale = unit.recip();
                for &position in &positions {
                    // Adding zero turns -0 into 0.
                    states.push(stresses[position] * scale + Tensor::ZERO);
                }
                unit
            },
        );
        Self {
            lanes,
            positions,
            unit,
            states,
            points: OnceCell::new(),
            hull: None,
            extremes: OnceCell::new(),
            columns: OnceCell::new(),
            ball: OnceCell::new(),
            sphere: OnceCell::new(),
            chords: OnceCell::new(),
            end_view: OnceCell::new(),
            polyline: OnceCell::new(),
            sequence: OnceCell::new(),
            line: OnceCell::new(),
        }
    }

    /// The same for `stresses` that are one site's under the loads of `hull`.
    pub fn under(hull: Option<&'a LoadHull>, stresses: &[Tensor], lanes: LaneSet) -> Self {
        let mut path = Self::new(stresses, lanes);
        path.hull = hull.map(|hull| (hull, hull.corners.map(|corner| stresses[corner])));
        path
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.states.len()
    }

    /// A state in MPa.
    #[inline]
    pub fn given(&self, state: usize) -> Tensor {
        self.states[state] * self.unit
    }

    /// A state's deviator.
    #[inline]
    pub fn point(&self, state: usize) -> Point {
        point(&self.states[state])
    }

    /// That of each state.
    pub fn points(&self) -> &[Point] {
        self.points.get_or_init(|| self.states.iter().map(point).collect())
    }

    /// The states in the order in which they were first given.
    fn in_given_order(&self) -> Vec<usize> {
        let first = self.positions.iter().copied().min().unwrap_or(0);
        let last = self.positions.iter().copied().max().unwrap_or(0);
        let mut order = vec![usize::MAX; last + 1 - first];
        self.positions.iter().enumerate().for_each(|(state, position)| order[position - first] = state);
        order.retain(|&state| state != usize::MAX);
        order
    }

    #[inline]
    pub fn columns(&self) -> &StateColumns {
        self.columns.get_or_init(|| StateColumns::of_states(&self.states, self.lanes))
    }

    /// Each state's principal stresses.
    #[inline]
    pub fn extremes(&self) -> &[Spectrum] {
        self.extremes.get_or_init(|| extremes::of_states(self.columns(), self.len(), self.lanes))
    }

    /// The smallest sphere round the deviators. Its radius is √J2a.
    pub fn ball(&self) -> &Ball {
        self.ball.get_or_init(|| Ball::round(self.columns()))
    }

    /// The same, for those to whom it does not matter which states support it.
    pub fn sphere(&self) -> &Ball {
        self.sphere.get_or_init(|| Ball::round_quickly(self.columns()))
    }

    /// The states as a polygon in their given order, on which no result may depend. There are more than two.
    pub fn sequence(&self) -> &Polyline {
        self.sequence.get_or_init(|| Polyline::in_sequence(self, self.chords()[0]))
    }

    /// The four outermost of more than four states, if they all lie on a line.
    pub fn line(&self) -> Option<&Polyline> {
        self.line.get_or_init(|| Polyline::straight(self)).as_ref()
    }

    /// The states as a polygon that can be refined.
    pub fn polyline(&self) -> &Polyline {
        self.polyline.get_or_init(|| Polyline::of(self.points(), &self.states))
    }

    /// The state with the largest hydrostatic stress, and that stress.
    pub fn peak_hydrostatic(&self) -> (usize, f64) {
        self.columns().greatest(5)
    }

    /// The amplitude tensor of two states.
    pub fn amplitude(&self, [first, second]: Pair) -> Tensor {
        Tensor::amplitude_and_mean(&self.states[first], &self.states[second]).0
    }

    /// The mean tensor of two states, in MPa.
    pub fn mean(&self, [first, second]: Pair) -> Tensor {
        Tensor::amplitude_and_mean(&self.states[first], &self.states[second]).1 * self.unit
    }
}

/// Where each distinct tensor first stands, in the order of their components.
fn distinct_in_order(stresses: &[Tensor]) -> Vec<usize> {
    // Whole numbers sort quickly. Each has the leading bits of the first component, and then the position.
    let of_position = stresses.len().next_power_of_two() as u64 - 1;
    let key = |(position, stress): (usize, &Tensor)| {
        let bits = (stress.xx + 0.0).to_bits();
        let ordered = bits ^ ((bits as i64 >> 63) as u64 | 1 << 63);
        ordered & !of_position | position as u64
    };
    let mut keys: Vec<_> = stresses.iter().enumerate().map(key).collect();
    keys.sort_unstable();
    let stress = |key: u64| &stresses[(key & of_position) as usize];
    let are_alike = |a: &u64, b: &u64| (a ^ b) <= of_position;
    if keys.windows(2).fold(false, |any, both| any | are_alike(&both[0], &both[1])) {
        for alike in keys.chunk_by_mut(are_alike).filter(|alike| alike.len() > 1) {
            alike.sort_by(|&a, &b| {
                stress(a)
                    .components()
                    .partial_cmp(&stress(b).components())
                    .unwrap_or(std::cmp::Ordering::Equal)
            });
        }
        keys.dedup_by(|a, b| are_alike(a, b) && stress(*a) == stress(*b));
    }
    keys.into_iter().map(|key| (key & of_position) as usize).collect()
}

/// The power of two at or below the largest component, held where its inverse is exact too.
#[inline(always)]
fn unit_of(tensors: &[Tensor]) -> f64 {
    let exponents = bytemuck::cast_slice::<_, u64>(tensors).iter().map(|bits| bits << 1 >> 53);
    f64::from_bits(exponents.fold(1, u64::max).min(2045) << 52)
}
