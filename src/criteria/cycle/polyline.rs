//! A cycle's states as a polygon that is refined piece by piece, after Douglas and Peucker.
//!
//! A convex function of the stress is greatest at the ends of a straight piece. So its values at
//! the two ends bound it for all the states near that piece, given how far they lie aside. The
//! pieces come from the stresses alone, not from the order in which the states were given.

use std::ops::Range;

use nalgebra::Vector6;

use super::greatest::greatest;
use super::path::Point;
use crate::stress::Tensor;

/// A piece whose states lie within this share of its length from it is split by count, not by shape.
const FLAT: f64 = 1e-3;

/// A straight line between two states, which stands for some states near it.
#[derive(Debug, Clone, Copy)]
pub struct Piece {
    /// The one of those states that refines it.
    pub via: usize,
    /// The greatest squared distance of their deviators from the line, and that of their
    /// hydrostatic stresses, not squared.
    pub aside: (f64, f64),
    /// The pieces for the other states: from the start to `via`, from `via` to the end, and from
    /// the start to the end again, as for the far side of a loop.
    pub parts: [Option<usize>; 3],
}

#[derive(Debug, Clone)]
pub struct Polyline {
    /// The ends of the first piece, which stands for all other states if there are any.
    pub ends: [usize; 2],
    pub pieces: Vec<Piece>,
    /// Every state, with neighbours side by side.
    pub order: Vec<usize>,
}

/// A state's place relative to the piece that stands for it.
#[derive(Clone, Copy)]
struct Member {
    state: usize,
    /// From 0 at the start to 1 at the end.
    along: f64,
    /// The squared distance, and its hydrostatic part.
    squared: f64,
    hydrostatic: f64,
    part: usize,
}

struct Line {
    start: Vector6<f64>,
    span: Vector6<f64>,
    inverse_square: f64,
}

impl Line {
    #[inline(always)]
    fn new(start: Vector6<f64>, end: Vector6<f64>) -> Self {
        let span = end - start;
        Self { start, span, inverse_square: span.norm_squared().max(f64::MIN_POSITIVE).recip() }
    }

    /// How far along its nearest point lies, and the step from there.
    #[inline(always)]
    fn split(&self, point: Vector6<f64>) -> (f64, Vector6<f64>) {
        let offset = point - self.start;
        let along = (offset.dot(&self.span) * self.inverse_square).clamp(0.0, 1.0);
        (along, offset - self.span * along)
    }

    #[inline(always)]
    fn place(&self, points: &[Vector6<f64>], state: usize, part: usize) -> Member {
        let (along, aside) = self.split(points[state]);
        Member { state, along, squared: aside.norm_squared(), hydrostatic: aside[5].abs(), part }
    }
}

impl Polyline {
    pub(super) fn of(deviators: &[Point], states: &[Tensor]) -> Self {
        let points: Vec<_> =
            deviators.iter().zip(states).map(|(p, state)| p.push(state.hydrostatic())).collect();
        let farthest =
            |from: usize| greatest(points.iter().map(|point| (point - points[from]).norm_squared())).0;
        let start = farthest(0);
        let ends = [start, farthest(start)];

        let line = Line::new(points[ends[0]], points[ends[1]]);
        let inner = (0..points.len()).filter(|state| !ends.contains(state));
        let mut members: Vec<_> = inner.map(|state| line.place(&points, state, 0)).collect();
        let mut pieces = Vec::with_capacity(members.len());
        let mut waiting: Vec<([usize; 2], Range<usize>)> = Vec::with_capacity(members.len());
        waiting.extend((!members.is_empty()).then_some((ends, 0..members.len())));
        while let Some(([start, end], range)) = waiting.get(pieces.len()).cloned() {
            let own = &mut members[range.clone()];
            let aside = own.iter().fold((0f64, 0f64), |(a, b), m| (a.max(m.squared), b.max(m.hydrostatic)));
            let (before, after) = split(own, &points, [start, end]);
            let (via, at) = (own[before].state, range.start + before);
            let parts = [
                ([start, via], range.start..at),
                ([via, end], at + 1..at + 1 + after),
                ([start, end], at + 1 + after..range.end),
            ];
            let parts = parts.map(|part| {
                (!part.1.is_empty()).then(|| {
                    waiting.push(part);
                    waiting.len() - 1
                })
            });
            pieces.push(Piece { via, aside, parts });
        }
        let last = (ends[1] != ends[0]).then_some(ends[1]);
        let order =
            [ends[0]].into_iter().chain(members.iter().map(|member| member.state)).chain(last).collect();
        Self { ends, pieces, order }
    }

    /// The corners of the coarsest polygon from which no state lies more than `allowed` aside, as
    /// `measure` reckons a piece's distances, and how far one does lie.
    pub fn corners(&self, allowed: f64, measure: impl Fn((f64, f64)) -> f64) -> (Vec<usize>, f64) {
        let (mut corners, mut error) = (self.ends.to_vec(), 0f64);
        let mut waiting: Vec<_> = self.pieces.first().into_iter().collect();
        while let Some(piece) = waiting.pop() {
            let aside = measure(piece.aside);
            if aside <= allowed {
                error = error.max(aside);
            } else {
                corners.push(piece.via);
                waiting.extend(piece.parts.iter().flatten().map(|&part| &self.pieces[part]));
            }
        }
        (corners, error)
    }
}

/// Sorts a piece's members into its first part, the state that refines it, and its other two parts.
/// Gives the sizes of the first two parts.
fn split(members: &mut [Member], points: &[Vector6<f64>], [start, end]: [usize; 2]) -> (usize, usize) {
    if members.len() == 1 {
        return (0, 0);
    }
    let (outer, squared) = greatest(members.iter().map(|member| member.squared));
    let flat = squared <= FLAT * FLAT * (points[end] - points[start]).norm_squared();
    let middle = if flat { members.len() / 2 } else { outer };
    if flat {
        members.select_nth_unstable_by(middle, |a, b| a.along.total_cmp(&b.along));
    }
    let via = points[members[middle].state];
    let lines = [Line::new(points[start], via), Line::new(via, points[end])];

    // Parts sort as 0, 2 and 3, with the refining state as 1.
    let placed = |side: usize, state| lines[side].place(points, state, 2 * side);
    for (index, member) in members.iter_mut().enumerate() {
        *member = if index == middle {
            Member { part: 1, ..*member }
        } else if flat {
            placed(usize::from(index > middle), member.state)
        } else {
            let (first, second) = (placed(0, member.state), placed(1, member.state));
            let nearer = if first.squared <= second.squared { first } else { second };
            if nearer.squared <= member.squared { nearer } else { Member { part: 3, ..*member } }
        };
    }
    if flat {
        return (middle, members.len() - middle - 1);
    }
    let mut settled = 0;
    let [before, _, after] = [0, 1, 2].map(|part| {
        let first = settled;
        for index in first..members.len() {
            if members[index].part == part {
                members.swap(settled, index);
                settled += 1;
            }
        }
        settled - first
    });
    (before, after)
}
