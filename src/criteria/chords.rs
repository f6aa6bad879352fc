//! The path of the deviator: its longest chord, its own axes, and how far it is from straight.

use super::cycle::{Ball, Columns, EndView, Pair, Point, StressPath, point};
use super::pairs::{self, Bound};
use crate::stress::{Principal, SQRT_3, Tensor, Vector};

/// Chords within this share of the longest tie with it.
const CHORD_TIE: f64 = 1e-9;
/// How many tying chords are looked along. Only a path that is all but round has more.
const MOST_CHORDS: usize = 8;
/// Principal amplitudes within this share of each other leave their directions to a third state.
const AXIS_TIE: f64 = 1e-6;
/// A path whose size is below this share of the stress is round-off.
const NOISE: f64 = 1e-13;

impl StressPath<'_> {
    /// The states whose deviators lie farthest apart; more than one pair where they tie.
    pub fn chords(&self) -> &[Pair] {
        self.chords.get_or_init(|| {
            if self.is_still() {
                return vec![[0, self.len() - 1]];
            }
            let half = |[a, b]: Pair| (self.point(a) - self.point(b)).norm() * 0.5;
            let measure = |pairs: &[Pair]| pairs.iter().copied().map(half).collect();
            // No chord is longer than the sphere's radius and one end's distance from the centre.
            let sphere = self.sphere();
            let known = 2.0 * half(sphere.widest_pair(|state| self.point(state)));
            let least = known * (1.0 - 2.0 * CHORD_TIE) - sphere.radius - NOISE;
            let ends = &self.columns().beyond(&sphere.centre, least);
            let found = pairs::worst_among(self, ends, &Bound::shear(), CHORD_TIE, measure);
            found.into_iter().take(MOST_CHORDS).map(|(pair, _)| pair).collect()
        })
    }

    /// The states whose amplitude tensor A has the largest A:A, the sum of its nine squares.
    pub fn widest_pair(&self) -> Pair {
        // A:A is two thirds of the square of von Mises's stress, and three times the hydrostatic one's.
        let size = |pair: Pair| {
            let amplitude = self.amplitude(pair);
            (amplitude.mises_squared() * (2.0 / 3.0) + 3.0 * amplitude.hydrostatic().powi(2)).sqrt()
        };
        let bound = Bound { mises: (2f64 / 3.0).sqrt() - 2.0 / SQRT_3, normal: SQRT_3, ..Bound::default() };
        let found = pairs::worst(self, &bound, 0.0, |pairs| pairs.iter().copied().map(size).collect());
        found.first().map_or([0, self.len() - 1], |&(pair, _)| pair)
    }

    /// Whether the deviator changes by no more than round-off.
    pub fn is_still(&self) -> bool {
        self.sphere().radius <= NOISE
    }

    /// Whether the deviators lie on one line, but for round-off.
    pub fn is_straight(&self) -> bool {
        self.len() <= 2 || self.end_view().outermost.1 <= NOISE * NOISE
    }

    fn along(&self, [first, second]: Pair) -> Columns<5> {
        let start = self.point(first);
        let axis = (self.point(second) - start).try_normalize(0.0).unwrap_or_else(Point::zeros);
        self.columns().across(&start, &axis)
    }

    /// Along the longest chord.
    fn end_view(&self) -> &EndView {
        self.end_view.get_or_init(|| {
            let points = self.along(self.chords()[0]);
            let outermost = points.farthest(&Point::zeros(), &Point::zeros());
            EndView { points, outermost }
        })
    }

    /// The path's size as seen along its longest chord, over its whole size: 0 for a line, the
    /// ratio of the axes for an ellipse. Unlike a variance, it ignores where the states crowd.
    pub fn nonproportionality(&self) -> f64 {
        if self.is_straight() {
            return 0.0;
        }
        let others = self.chords()[1..].iter().map(|&chord| Ball::round_quickly(&self.along(chord)).radius);
        let width = others.fold(Ball::round_quickly(&self.end_view().points).radius, f64::max);
        (width / self.sphere().radius).min(1.0)
    }

    /// Three axes that turn with the stresses: the principal directions of the longest chord.
    /// Their order and signs are arbitrary, so a grid laid out in them needs a cube's symmetry.
    pub fn frame(&self) -> [Vector; 3] {
        let chord = self.chords()[0];
        let amplitude = self.amplitude(chord);
        let other = self.amplitude([self.end_view().outermost.0, chord[0]]);
        self.lanes.widen(
            #[inline(always)]
            || {
                let principal = Principal::of(&amplitude);
                principal.directions(principal.pair_direction(&other, amplitude.mises() * AXIS_TIE))
            },
        )
    }

    /// The deviators of the steps from the first of some tensors to each other, in the cycle's own
    /// [`frame`](Self::frame).
    pub fn own_steps(&self, tensors: &[Tensor]) -> Vec<Point> {
        let frame = self.frame();
        let mut steps = Vec::with_capacity(tensors.len());
        self.lanes.widen(
            #[inline(always)]
            || {
                for tensor in &tensors[1..] {
                    steps.push(point(&(*tensor - tensors[0]).in_frame(frame)));
                }
            },
        );
        steps
    }
}
