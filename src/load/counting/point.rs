//! The space in which cycles are counted. A distance in it is √(mises² + P²) of the difference of
//! two tensors, where P is the hydrostatic stress.

use std::ops::{Add, Mul, Sub};

use crate::stress::{Lanes, SQRT_3, Tensor};

/// Distances that differ by this share of the longest chord count as equal.
pub const TIE: f64 = 1e-9;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Point(pub [f64; 6]);

/// The points of finite `stresses`, scaled so that no square overflows.
pub fn points(stresses: &[Tensor]) -> Vec<Point> {
    stresses.iter().map(placing(stresses)).collect()
}

/// What gives one of those points.
pub fn placing(stresses: &[Tensor]) -> impl Fn(&Tensor) -> Point + Copy + use<> {
    let scale = stresses.iter().map(Tensor::largest_component).fold(1e-300, Lanes::max).recip();
    move |&stress| Point::of(stress * scale)
}

/// The corners of the least box that holds some points, of which there is at least one.
pub fn corners(points: impl Iterator<Item = Point>) -> [Point; 2] {
    let empty = [Point([f64::INFINITY; 6]), Point([f64::NEG_INFINITY; 6])];
    points.fold(empty, |[low, high], point| [low.min(point), high.max(point)])
}

/// Of one term for each coordinate, always in this order, so that equal distances stay equal.
#[inline(always)]
pub fn sum<V: Lanes>(terms: [V; 6]) -> V {
    (terms[0] + terms[2] + terms[4]) + (terms[1] + terms[3] + terms[5])
}

impl Point {
    pub const ZERO: Self = Self([0.0; 6]);

    #[inline(always)]
    fn of(t: Tensor) -> Self {
        let along = ((t.xx - t.yy) + (t.xx - t.zz)) * 0.5;
        let across = (t.yy - t.zz) * (0.5 * SQRT_3);
        Self([along, across, t.xy * SQRT_3, t.yz * SQRT_3, t.xz * SQRT_3, t.hydrostatic()])
    }

    #[inline(always)]
    fn with(self, other: Self, each: impl Fn(f64, f64) -> f64) -> Self {
        let a = self.0;
        let b = other.0;
        Self([
            each(a[0], b[0]),
            each(a[1], b[1]),
            each(a[2], b[2]),
            each(a[3], b[3]),
            each(a[4], b[4]),
            each(a[5], b[5]),
        ])
    }

    /// Coordinate by coordinate.
    #[inline(always)]
    pub fn min(self, other: Self) -> Self {
        self.with(other, |a, b| if a < b { a } else { b })
    }

    /// Coordinate by coordinate.
    #[inline(always)]
    pub fn max(self, other: Self) -> Self {
        self.with(other, |a, b| if a > b { a } else { b })
    }

    #[inline(always)]
    pub fn dot(self, other: Self) -> f64 {
        sum(self.with(other, |a, b| a * b).0)
    }

    /// The square of its length.
    #[inline(always)]
    pub fn square(self) -> f64 {
        self.dot(self)
    }

    #[inline(always)]
    pub fn length(self) -> f64 {
        self.square().sqrt()
    }
}

impl Add for Point {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        self.with(other, |a, b| a + b)
    }
}

impl Sub for Point {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self.with(other, |a, b| a - b)
    }
}

impl Mul<f64> for Point {
    type Output = Self;
    #[inline(always)]
    fn mul(self, factor: f64) -> Self {
        self.with(self, |a, _| a * factor)
    }
}
