//! Rows that stand for all of a long history: each the farthest from those already taken.
//!
//! A row's gap is its distance from the nearest point that is taken, and can only narrow. So a box
//! of rows is brought up to date only when its widest gap so far is the widest of all.

use std::array::from_fn;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::point::{Point, placing, sum};
use super::tree::Tree;
use crate::load::history::Instant;
use crate::stress::{Kernel, LaneSet, Lanes, MOST_LANES, Mask, Tensor, greatest_lane};

/// The most rows in a box.
const LEAF: usize = 16 * MOST_LANES;

/// Up to `count` rows of finite `stresses`, beside the instants that are `taken`. Of rows equally
/// far it is the first. There are fewer once every row equals one that is taken.
pub fn farthest_rows(stresses: &[Tensor], taken: &[Instant], count: usize, lanes: LaneSet) -> Vec<usize> {
    let place = placing(stresses);
    let point = |row: usize| place(&stresses[row % stresses.len()]);
    let mut leaves = leaves(Tree::of(stresses.iter().map(place).zip(0..).collect(), LEAF));
    let mut points = Taken::default();
    for &Instant { row, share } in taken {
        points.push(point(row) + (point(row + 1) - point(row)) * share);
    }
    let mut rows = Vec::new();
    let entry =
        |leaves: &[Leaf], leaf: usize| (leaves[leaf].widest.to_bits(), Reverse(leaves[leaf].row), leaf);
    let mut queue: BinaryHeap<_> = (0..leaves.len()).map(|leaf| entry(&leaves, leaf)).collect();
    while let Some(mut first) = queue.peek_mut().filter(|first| rows.len() < count && first.0 > 0) {
        let leaf = &mut leaves[first.2];
        if leaf.known == points.len {
            rows.push(leaf.row);
            points.push(point(leaf.row));
        }
        lanes.run(Update { leaf, taken: &points });
        *first = entry(&leaves, first.2);
    }
    rows
}

/// The coordinates of some points, side by side.
type Group = [[f64; MOST_LANES]; 6];

#[derive(Default)]
struct Taken {
    /// The places that are left lie beyond every gap.
    groups: Vec<Group>,
    len: usize,
}

impl Taken {
    fn push(&mut self, Point(point): Point) {
        self.groups.resize(self.len / MOST_LANES + 1, [[f64::INFINITY; MOST_LANES]; 6]);
        for (axis, coordinate) in self.groups[self.len / MOST_LANES].iter_mut().zip(point) {
            axis[self.len % MOST_LANES] = coordinate;
        }
        self.len += 1;
    }

    #[inline(always)]
    fn get(&self, index: usize) -> Point {
        Point(self.groups[index / MOST_LANES].each_ref().map(|axis| axis[index % MOST_LANES]))
    }
}

/// Rows side by side. The last fills any places that are left.
struct Members {
    points: Group,
    rows: [f64; MOST_LANES],
    /// Of their gaps.
    squares: [f64; MOST_LANES],
}

struct Leaf {
    low: Point,
    high: Point,
    members: Vec<Members>,
    /// How many of the points that are taken it knows of.
    known: usize,
    /// The square of its widest gap from those, and the first row that has it.
    widest: f64,
    row: usize,
}

fn leaves(Tree { members, boxes }: Tree) -> Vec<Leaf> {
    let side_by_side = |own: &[(Point, usize)]| {
        let member = |place: usize| &own[place.min(own.len() - 1)];
        Members {
            points: from_fn(|axis| from_fn(|place| member(place).0.0[axis])),
            rows: from_fn(|place| member(place).1 as f64),
            squares: [f64::INFINITY; MOST_LANES],
        }
    };
    let whole = boxes.into_iter().filter(|own| own.halves.is_none());
    whole
        .map(|own| {
            let members = members[own.members].chunks(MOST_LANES).map(side_by_side).collect();
            Leaf { low: own.low, high: own.high, members, known: 0, widest: f64::INFINITY, row: 0 }
        })
        .collect()
}

/// Narrows a leaf's gaps by the points that it does not know of yet.
struct Update<'a> {
    leaf: &'a mut Leaf,
    taken: &'a Taken,
}

impl Kernel for Update<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes>(self, lanes: V) {
        let Self { leaf, taken } = self;
        let mut distances = [0.0; MOST_LANES];
        for start in (leaf.known / V::WIDTH * V::WIDTH..taken.len).step_by(V::WIDTH) {
            // The squares of their least distances from the box.
            let mut terms = [lanes; 6];
            for (axis, coordinates) in taken.groups[start / MOST_LANES].iter().enumerate() {
                let own = lanes.load(&coordinates[start % MOST_LANES..]);
                terms[axis] = (-own + leaf.low.0[axis]).max(own + -leaf.high.0[axis]).max(lanes).squared();
            }
            if !sum(terms).lt(lanes.splat(leaf.widest)).any() {
                continue;
            }
            sum(terms).store(&mut distances);
            for index in start.max(leaf.known)..taken.len.min(start + V::WIDTH) {
                if distances[index % V::WIDTH] < leaf.widest {
                    leaf.narrow(lanes, taken.get(index));
                }
            }
        }
        leaf.known = taken.len;
        let mut first = lanes.splat(f64::MAX);
        for members in &leaf.members {
            for at in (0..MOST_LANES).step_by(V::WIDTH) {
                let is_narrower = lanes.load(&members.squares[at..]).lt(lanes.splat(leaf.widest));
                first = V::select(is_narrower, first, lanes.load(&members.rows[at..]).min(first));
            }
        }
        leaf.row = -greatest_lane(-first) as usize;
    }
}

impl Leaf {
    #[inline(always)]
    fn narrow<V: Lanes>(&mut self, lanes: V, Point(point): Point) {
        let mut most = lanes.splat(0.0);
        for members in &mut self.members {
            for at in (0..MOST_LANES).step_by(V::WIDTH) {
                let mut terms = [lanes; 6];
                for axis in 0..6 {
                    terms[axis] = (lanes.load(&members.points[axis][at..]) + -point[axis]).squared();
                }
                let square = sum(terms).min(lanes.load(&members.squares[at..]));
                square.store(&mut members.squares[at..]);
                most = square.max(most);
            }
        }
        self.widest = greatest_lane(most);
    }
}
