//! Rows that stand for all of a long history: each the farthest from those already taken.

use std::array::from_fn;

use super::point::{Point, points, sum};
use super::tree::{Cuboid, Tree};
use crate::load::history::Instant;
use crate::stress::{Kernel, LaneSet, Lanes, MOST_LANES, Tensor, greatest_lane};

/// The most rows in a box that is not split.
const LEAF: usize = 8 * MOST_LANES;

/// Up to `count` rows of finite `stresses`, beside the instants that are `taken`. Of rows equally
/// far it is the first. There are fewer once every row equals one that is taken.
pub fn farthest_rows(stresses: &[Tensor], taken: &[Instant], count: usize, lanes: LaneSet) -> Vec<usize> {
    let points = points(stresses);
    let mut gaps = Gaps::of(&points, lanes);
    for &Instant { row, share } in taken {
        gaps.take(0, &(points[row] + (points[(row + 1) % points.len()] - points[row]) * share));
    }
    let mut rows = Vec::new();
    while rows.len() < count && gaps.widest[0].square > 0.0 {
        let row = gaps.widest[0].row;
        rows.push(row);
        gaps.take(0, &points[row]);
    }
    rows
}

/// A row's squared distance from the nearest point that is taken.
#[derive(Clone, Copy)]
struct Gap {
    square: f64,
    row: usize,
}

impl Gap {
    #[inline]
    fn or_wider(self, other: Self) -> Self {
        let is_wider = other.square > self.square || (other.square == self.square && other.row < self.row);
        if is_wider { other } else { self }
    }
}

/// Rows of one box, side by side. The last fills any places that are left.
struct Group {
    coordinates: [[f64; MOST_LANES]; 6],
    rows: [f64; MOST_LANES],
    /// Of their gaps.
    squares: [f64; MOST_LANES],
}

struct Gaps {
    boxes: Vec<Cuboid>,
    /// By box; empty for one that is split.
    groups: Vec<Vec<Group>>,
    /// By box.
    widest: Vec<Gap>,
    lanes: LaneSet,
}

impl Gaps {
    fn of(points: &[Point], lanes: LaneSet) -> Self {
        let Tree { members, boxes } = Tree::of(points.iter().copied().zip(0..).collect(), LEAF);
        let group = |own: &[(Point, usize)]| {
            let member = |place: usize| &own[place.min(own.len() - 1)];
            Group {
                coordinates: from_fn(|axis| from_fn(|place| member(place).0.0[axis])),
                rows: from_fn(|place| member(place).1 as f64),
                squares: [f64::INFINITY; MOST_LANES],
            }
        };
        let of_box = |own: &Cuboid| match own.halves {
            Some(_) => Vec::new(),
            None => members[own.members.clone()].chunks(MOST_LANES).map(group).collect(),
        };
        let widest = vec![Gap { square: f64::INFINITY, row: 0 }; boxes.len()];
        Self { groups: boxes.iter().map(of_box).collect(), boxes, widest, lanes }
    }

    /// Narrows the gaps within a box by a point that is taken.
    fn take(&mut self, position: usize, point: &Point) {
        let own = &self.boxes[position];
        if own.nearest(*point) >= self.widest[position].square {
            return;
        }
        self.widest[position] = match own.halves {
            Some([first, second]) => {
                self.take(first, point);
                self.take(second, point);
                self.widest[first].or_wider(self.widest[second])
            }
            None => self.lanes.run(Narrow { groups: &mut self.groups[position], point }),
        };
    }
}

/// The same for the rows themselves. It gives the widest gap that is left among them.
struct Narrow<'a> {
    groups: &'a mut [Group],
    point: &'a Point,
}

impl Kernel for Narrow<'_> {
    type Output = Gap;

    #[inline(always)]
    fn run<V: Lanes>(self, lanes: V) -> Gap {
        let Self { groups, point: &Point(point) } = self;
        let mut most = lanes.splat(0.0);
        for group in groups.iter_mut() {
            for at in (0..MOST_LANES).step_by(V::WIDTH) {
                let mut terms = [lanes; 6];
                for axis in 0..6 {
                    terms[axis] = (lanes.load(&group.coordinates[axis][at..]) + -point[axis]).squared();
                }
                let square = sum(terms).min(lanes.load(&group.squares[at..]));
                square.store(&mut group.squares[at..]);
                most = square.max(most);
            }
        }
        let square = greatest_lane(most);
        let mut first = lanes.splat(f64::MAX);
        for group in groups.iter() {
            for at in (0..MOST_LANES).step_by(V::WIDTH) {
                let is_narrower = lanes.load(&group.squares[at..]).lt(lanes.splat(square));
                first = V::select(is_narrower, first, lanes.load(&group.rows[at..]).min(first));
            }
        }
        Gap { square, row: -greatest_lane(-first) as usize }
    }
}
