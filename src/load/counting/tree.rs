//! Boxes within boxes round the rows of a history, so that a search passes most of them by.

use std::ops::Range;

use super::point::{Point, corners};

/// A cut through a box's middle is kept if it leaves at least one in so many rows on either side.
const UNEVEN: usize = 16;
/// About so many of a box's rows decide where it is cut.
const SAMPLE: usize = 32;

pub struct Tree {
    /// Each point with its row. Those of one box stand together.
    pub members: Vec<(Point, usize)>,
    /// The first holds all. A box comes before its halves.
    pub boxes: Vec<Cuboid>,
}

pub struct Cuboid {
    pub low: Point,
    pub high: Point,
    pub members: Range<usize>,
    pub halves: Option<[usize; 2]>,
}

impl Tree {
    /// Of one or more members. A box of up to `leaf` is not split.
    pub fn of(members: Vec<(Point, usize)>, leaf: usize) -> Self {
        let mut tree = Self { members, boxes: Vec::new() };
        tree.enclose(0..tree.members.len(), leaf);
        tree
    }

    /// Adds the box of these members, and gives its position.
    fn enclose(&mut self, members: Range<usize>, leaf: usize) -> usize {
        let position = self.boxes.len();
        let own = &mut self.members[members.clone()];
        let is_leaf = own.len() <= leaf;
        // A sample shows well enough where to cut, and the halves then give the box.
        let step = if is_leaf { 1 } else { own.len().div_ceil(SAMPLE) };
        let [low, high] = corners(own.iter().step_by(step).map(|member| member.0));
        self.boxes.push(Cuboid { low, high, members: members.clone(), halves: None });
        if !is_leaf {
            let Point(sides) = high - low;
            let axis = (0..sides.len()).max_by(|&a, &b| sides[a].total_cmp(&sides[b])).unwrap_or(0);
            let middle = members.start + split(own, axis, (low + high).0[axis] * 0.5);
            let halves = [self.enclose(members.start..middle, leaf), self.enclose(middle..members.end, leaf)];
            let [first, second] = halves.map(|half| &self.boxes[half]);
            let (low, high) = (first.low.min(second.low), first.high.max(second.high));
            self.boxes[position] = Cuboid { low, high, members, halves: Some(halves) };
        }
        position
    }
}

/// Puts first the members that lie below the `middle` of one axis, or else the lower half. Gives their number.
fn split(members: &mut [(Point, usize)], axis: usize, middle: f64) -> usize {
    let mut below = 0;
    for place in 0..members.len() {
        let is_below = members[place].0.0[axis] < middle;
        members.swap(below, place);
        below += usize::from(is_below);
    }
    if below.min(members.len() - below) * UNEVEN < members.len() {
        below = members.len() / 2;
        members.select_nth_unstable_by(below, |a, b| a.0.0[axis].total_cmp(&b.0.0[axis]));
    }
    below
}

impl Cuboid {
    /// The square of the least distance from a point to the box.
    #[inline]
    pub fn nearest(&self, point: Point) -> f64 {
        (self.low - point).max(point - self.high).max(Point::ZERO).square()
    }

    /// The same of the greatest.
    #[inline]
    pub fn farthest(&self, point: Point) -> f64 {
        (point - self.low).max(self.high - point).square()
    }
}
