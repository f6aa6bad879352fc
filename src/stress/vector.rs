//! Directions and stress vectors, generic over lanes.

use std::ops::{Add, Mul, Sub};

use super::Lanes;

/// A vector in space, of one place or of one place in each lane.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Vector<V = f64> {
    pub x: V,
    pub y: V,
    pub z: V,
}

impl<V: Lanes> Vector<V> {
    #[inline(always)]
    pub fn new(x: V, y: V, z: V) -> Self {
        Self { x, y, z }
    }

    #[inline(always)]
    pub fn components(self) -> [V; 3] {
        [self.x, self.y, self.z]
    }

    #[inline(always)]
    pub fn dot(self, other: Self) -> V {
        (self.x * other.x).plus(self.y, other.y).plus(self.z, other.z)
    }

    /// `self + other·factor`
    #[inline(always)]
    pub fn plus(self, other: Self, factor: V) -> Self {
        Self::new(self.x.plus(other.x, factor), self.y.plus(other.y, factor), self.z.plus(other.z, factor))
    }

    #[inline(always)]
    pub fn cross(self, other: Self) -> Self {
        Self::new(
            self.y * other.z - self.z * other.y,
            self.z * other.x - self.x * other.z,
            self.x * other.y - self.y * other.x,
        )
    }

    #[inline(always)]
    pub fn length(self) -> V {
        self.dot(self).sqrt()
    }

    /// This direction at unit length.
    #[inline(always)]
    pub fn unit(self) -> Self {
        self * self.length().recip()
    }

    /// `yes` in the lanes where `mask` holds, else `no`.
    #[inline(always)]
    pub fn select(mask: V::Mask, yes: Self, no: Self) -> Self {
        Self::new(V::select(mask, yes.x, no.x), V::select(mask, yes.y, no.y), V::select(mask, yes.z, no.z))
    }

    /// Two unit vectors at right angles to this unit vector and to each other, without a branch
    /// (Duff and others, "Building an orthonormal basis, revisited", 2017).
    #[inline(always)]
    pub fn perpendiculars(self) -> (Self, Self) {
        let sign = self.z.sign();
        let a = -(sign + self.z).recip();
        let b = self.x * self.y * a;
        (
            Self::new(sign.splat(1.0).plus(sign * self.x.squared(), a), sign * b, -sign * self.x),
            Self::new(b, sign.plus(self.y.squared(), a), -self.y),
        )
    }

    /// This normal or its opposite, whichever has its largest component positive: both name one plane.
    #[inline(always)]
    pub fn canonical(self) -> Self {
        let larger = V::select(self.y.abs().gt(self.x.abs()), self.y, self.x);
        let turned = self * V::select(self.z.abs().gt(larger.abs()), self.z, larger).sign();
        // Adding zero turns -0 into 0.
        Self::new(turned.x + 0.0, turned.y + 0.0, turned.z + 0.0)
    }
}

impl<V: Lanes> Add for Vector<V> {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y, self.z + other.z)
    }
}

impl<V: Lanes> Sub for Vector<V> {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y, self.z - other.z)
    }
}

impl<V: Lanes> Mul<V> for Vector<V> {
    type Output = Self;
    #[inline(always)]
    fn mul(self, factor: V) -> Self {
        Self::new(self.x * factor, self.y * factor, self.z * factor)
    }
}

impl<V> From<[V; 3]> for Vector<V> {
    #[inline(always)]
    fn from([x, y, z]: [V; 3]) -> Self {
        Self { x, y, z }
    }
}

/// Between two points.
#[inline]
pub fn distance(a: [f64; 3], b: [f64; 3]) -> f64 {
    (Vector::from(a) - Vector::from(b)).length()
}
