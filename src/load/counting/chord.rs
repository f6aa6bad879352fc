//! The longest chord of a path, at whose end the count starts.

use super::point::{Point, TIE, corners};
use super::tree::Tree;

/// A box is passed by unless it may add this share to a squared length. Else rows that repeat
/// would each be tried with each.
const ROUND_OFF: f64 = 1e-13;
/// The most rows in a box that is not split.
const LEAF: usize = 48;

/// The chord's length, and the row of that end which is farther from zero stress. Among chords and
/// ends that tie, it is the farthest, and then the first.
pub fn longest(points: &[Point]) -> (f64, usize) {
    let [low, high] = corners(points.iter().copied());
    let centre = (low + high) * 0.5;
    let farthest = |from: Point| {
        let farther = |best: (f64, Point), &point: &Point| {
            let square = (point - from).square();
            if square > best.0 { (square, point) } else { best }
        };
        points.iter().fold((0.0, from), farther)
    };
    let (outermost, end) = farthest(centre);
    let mut square = farthest(end).0;
    if square == 0.0 {
        return (0.0, 0);
    }

    // No chord is longer than the distances of its ends from the centre together.
    let least_radius = (square.sqrt() * (1.0 - 2.0 * TIE) - outermost.sqrt()).max(0.0);
    let centred = points.iter().map(|&point| point - centre).zip(0..);
    let outer =
        Outer::of(centred.filter(|(point, _)| point.square() >= least_radius * least_radius).collect());
    let mut ends = Vec::new();
    for &(point, row) in &outer.tree.members {
        let floor = square * (1.0 - 4.0 * TIE);
        let reach = outer.reach(0, point, floor);
        if reach > floor {
            ends.push((reach.sqrt(), row));
            square = square.max(reach);
        }
    }

    let length = square.sqrt();
    let tie = TIE * length;
    let ends = ends.iter().filter(|(reach, _)| *reach >= length - tie).map(|&(_, row)| row);
    let size = ends.clone().map(|row| points[row].length()).fold(0.0, f64::max);
    (length, ends.filter(|&row| points[row].length() >= size - tie).min().unwrap_or(0))
}

/// The rows that may end the chord, measured from the centre.
struct Outer {
    tree: Tree,
    /// By box: the square of its members' greatest distance from the centre.
    radii: Vec<f64>,
}

impl Outer {
    fn of(members: Vec<(Point, usize)>) -> Self {
        let tree = Tree::of(members, LEAF);
        let mut radii = vec![0.0_f64; tree.boxes.len()];
        for (position, own) in tree.boxes.iter().enumerate().rev() {
            let squares = tree.members[own.members.clone()].iter().map(|member| member.0.square());
            radii[position] = match own.halves {
                Some([first, second]) => radii[first].max(radii[second]),
                None => squares.fold(0.0, f64::max),
            };
        }
        Self { tree, radii }
    }

    /// No member of a box has a greater squared distance from the point. The second bound is the
    /// parallelogram law, which is close where the path is round.
    fn bound(&self, position: usize, point: Point) -> f64 {
        let own = &self.tree.boxes[position];
        own.farthest(point).min(2.0 * (point.square() + self.radii[position]) - own.nearest(point * -1.0))
    }

    /// The greatest squared distance from a point to a member of a box, or `floor` if that is more.
    fn reach(&self, position: usize, point: Point, floor: f64) -> f64 {
        let own = &self.tree.boxes[position];
        let Some(halves) = own.halves else {
            let members = &self.tree.members[own.members.clone()];
            return members.iter().map(|member| (member.0 - point).square()).fold(floor, f64::max);
        };
        let [first, second] = halves.map(|half| (self.bound(half, point), half));
        let in_order = if first.0 >= second.0 { [first, second] } else { [second, first] };
        in_order.into_iter().fold(floor, |floor, (bound, half)| {
            if bound > floor * (1.0 + ROUND_OFF) { self.reach(half, point, floor) } else { floor }
        })
    }
}
