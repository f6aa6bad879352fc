//! The smallest sphere round points in five dimensions.
//!
//! The centre is a weighted mean of a few supporting points, all equally far from it. The farthest
//! point outside is given weight until it lies on the sphere too, and a supporting point whose
//! weight runs out on the way leaves. No step divides by a vanishing number, so flat paths and
//! whole circles of points need no special care.

use super::columns::Columns;
use super::greatest::greatest;
use super::path::Point;

/// A point is outside if its squared distance exceeds the squared radius by this share.
const OUTSIDE: f64 = 1e-13;
/// Far more rounds than any path has been seen to need. The sphere holds every point regardless.
const MOST_ROUNDS: usize = 500;

/// How often a quick start steps on to the farthest point from the last, at most.
const MOST_STEPS: usize = 6;

#[derive(Debug, Clone)]
pub struct Ball {
    pub centre: Point,
    pub radius: f64,
    /// The points that fix it, with their weights.
    support: Vec<(usize, f64)>,
}

impl Ball {
    /// There is at least one point.
    pub fn round<const N: usize>(points: &Columns<N>) -> Self {
        let origin = points.point(0);
        let start = points.farthest(&origin, &Point::zeros()).0;
        Self::grown(points, points.point(start) - origin, &[(start, 1.0)])
    }

    /// The same sphere, sooner. Where several sets of points could support it, it may have another.
    pub fn round_quickly<const N: usize>(points: &Columns<N>) -> Self {
        let from = |start: usize| points.farthest(&points.point(start), &Point::zeros()).0;
        let mut ends = [0, from(0)];
        for _ in 0..MOST_STEPS {
            let next = from(ends[1]);
            if ends.contains(&next) {
                break;
            }
            ends = [ends[1], next];
        }
        let [a, b] = ends.map(|end| points.point(end) - points.point(0));
        if a == b {
            return Self::round(points);
        }
        Self::grown(points, (a + b) * 0.5, &ends.map(|end| (end, 0.5)))
    }

    /// From the smallest sphere round some of the points. Its centre is measured from the first of
    /// all, so that round-off is relative to the path's size, however far from zero that lies.
    fn grown<const N: usize>(points: &Columns<N>, centre: Point, support: &[(usize, f64)]) -> Self {
        let origin = points.point(0);
        let point = |index: usize| points.point(index) - origin;
        let mut ball = Self { centre, radius: 0.0, support: Vec::with_capacity(7) };
        ball.support.extend(support);
        let (mut outer, mut squared) = points.farthest(&origin, &ball.centre);
        for _ in 0..MOST_ROUNDS {
            let held = ball.support.iter().map(|&(index, _)| (point(index) - ball.centre).norm_squared());
            if squared <= greatest(held).1 * (1.0 + OUTSIDE) {
                break;
            }
            ball.admit(point, outer);
            (outer, squared) = points.farthest(&origin, &ball.centre);
        }
        Self { centre: ball.centre + origin, radius: squared.sqrt(), ..ball }
    }

    /// The value at the centre of something that each point has.
    pub fn mean_of(&self, value: impl Fn(usize) -> f64) -> f64 {
        self.support.iter().map(|&(index, weight)| value(index) * weight).sum()
    }

    /// The two supporting points that lie farthest apart.
    pub fn widest_pair(&self, point: impl Fn(usize) -> Point) -> [usize; 2] {
        let indices = || self.support.iter().map(|&(index, _)| index);
        let mut widest = ([self.support[0].0; 2], 0.0);
        for [a, b] in indices().flat_map(|a| indices().map(move |b| [a, b])) {
            let squared = (point(a) - point(b)).norm_squared();
            widest = if squared > widest.1 { ([a, b], squared) } else { widest };
        }
        widest.0
    }

    /// Moves weight to the point `new` until it supports the sphere.
    fn admit(&mut self, points: impl Fn(usize) -> Point + Copy, new: usize) {
        let mut weight = 0.0;
        while let Some(&(first, _)) = self.support.first() {
            let (shares, height) = self.project(points, points(new));
            let distance = |index: usize| (points(index) - self.centre).norm_squared();
            let mut step = (distance(new) - distance(first)).max(0.0) / (2.0 * height.norm_squared());
            let mut leaving = None;
            for (place, (&(_, held), share)) in self.support.iter().zip(shares).enumerate() {
                // The step is infinite or NaN where the new point lies in the span of the others.
                if share > 0.0 && (held < step * share || step.is_nan()) {
                    (step, leaving) = (held / share, Some(place));
                }
            }
            self.centre += height * step;
            weight += step;
            for ((_, held), share) in self.support.iter_mut().zip(shares) {
                *held = (*held - step * share).max(0.0);
            }
            match leaving {
                Some(place) => self.support.remove(place),
                None => break,
            };
        }
        self.support.push((new, weight));
    }

    /// Splits a point into a weighted mean of the supporting points and a height above their span.
    fn project(&self, points: impl Fn(usize) -> Point + Copy, point: Point) -> ([f64; 6], Point) {
        let (base, edges) = (points(self.support[0].0), self.support.len() - 1);

        // Gram and Schmidt's basis, each vector also kept as a combination of the edges from `base`.
        let mut basis = [(Point::zeros(), Point::zeros()); 5];
        let reduce = |basis: &[(Point, Point)], mut rest: Point| {
            let mut taken = Point::zeros();
            for (axis, recipe) in basis.iter().chain(basis) {
                let along = rest.dot(axis);
                rest -= axis * along;
                taken += recipe * along;
            }
            (rest, taken)
        };
        for edge in 0..edges {
            let (rest, taken) = reduce(&basis[..edge], points(self.support[edge + 1].0) - base);
            basis[edge] = (rest / rest.norm(), (Point::ith(edge, 1.0) - taken) / rest.norm());
        }
        let (height, taken) = reduce(&basis[..edges], point - base);
        let shares = [1.0 - taken.sum(), taken[0], taken[1], taken[2], taken[3], taken[4]];
        (shares, if edges == 5 { Point::zeros() } else { height })
    }
}
