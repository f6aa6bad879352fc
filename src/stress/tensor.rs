//! The symmetric stress tensor and its invariants.

use std::ops::{Add, Mul, Neg, Sub};

use super::dispatch::fused;
use super::{Lanes, MOST_LANES, Vector};

/// A symmetric tensor, of one place or of one place in each lane.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
#[repr(C)]
pub struct Tensor<V = f64> {
    pub xx: V,
    pub yy: V,
    pub zz: V,
    pub xy: V,
    pub yz: V,
    pub xz: V,
}

// SAFETY: it is `repr(C)` with six `f64`, so it has no padding, and any bits are a value.
#[allow(
    unsafe_code,
    reason = "the derivation refuses generic types, and a caller's arrays are to be read in place"
)]
const _: () = {
    unsafe impl bytemuck::Zeroable for Tensor {}
    unsafe impl bytemuck::Pod for Tensor {}
};

/// Builds a tensor from one expression, evaluated for each component of the operands.
macro_rules! each {
    (|$($name:ident = $tensor:ident),+| $body:expr) => {
        Tensor {
            xx: { $(let $name = $tensor.xx;)+ $body },
            yy: { $(let $name = $tensor.yy;)+ $body },
            zz: { $(let $name = $tensor.zz;)+ $body },
            xy: { $(let $name = $tensor.xy;)+ $body },
            yz: { $(let $name = $tensor.yz;)+ $body },
            xz: { $(let $name = $tensor.xz;)+ $body },
        }
    };
}

impl<V: Copy> Tensor<V> {
    /// From components in the order xx, yy, zz, xy, yz, xz.
    #[inline(always)]
    pub const fn new([xx, yy, zz, xy, yz, xz]: [V; 6]) -> Self {
        Self { xx, yy, zz, xy, yz, xz }
    }

    /// The components in the order xx, yy, zz, xy, yz, xz.
    #[inline(always)]
    pub fn components(&self) -> [V; 6] {
        [self.xx, self.yy, self.zz, self.xy, self.yz, self.xz]
    }
}

impl Tensor {
    /// The components, in their order.
    pub const NAMES: [&str; 6] = ["xx", "yy", "zz", "xy", "yz", "xz"];
    pub const ZERO: Self = Self::new([0.0; 6]);
    /// What a place without stress holds.
    pub const MISSING: Self = Self::new([f64::NAN; 6]);

    #[inline]
    pub fn is_finite(&self) -> bool {
        self.components().iter().fold(true, |all, value| all & value.is_finite())
    }

    /// Turns a tensor given in a local frame into the global one. `axes` are the local frame's
    /// unit vectors x, y and z, written in global coordinates.
    pub fn to_global(self, [x, y, z]: &[[f64; 3]; 3]) -> Self {
        let frame = [0, 1, 2].map(|i| Vector::new(x[i], y[i], z[i]));
        fused(
            #[inline(always)]
            || self.in_frame(frame),
        )
    }

    /// This tensor in every lane.
    #[inline(always)]
    pub fn splat<V: Lanes>(&self, lanes: V) -> Tensor<V> {
        each!(|a = self| lanes.splat(a))
    }
}

impl<V: Lanes> Tensor<V> {
    /// The mean normal stress.
    #[inline(always)]
    pub fn hydrostatic(&self) -> V {
        (self.xx + self.yy + self.zz) * (1.0 / 3.0)
    }

    /// The square of von Mises's equivalent stress: 3 J2.
    #[inline(always)]
    pub fn mises_squared(&self) -> V {
        let normal =
            (self.xx - self.yy).squared().plus_square(self.yy - self.zz).plus_square(self.zz - self.xx);
        let shear = self.xy.squared().plus_square(self.yz).plus_square(self.xz);
        (shear * 3.0).plus_scaled(normal, 0.5)
    }

    /// Von Mises's equivalent stress.
    #[inline(always)]
    pub fn mises(&self) -> V {
        self.mises_squared().sqrt()
    }

    /// The tensor less its hydrostatic part. It is formed from differences, so that a large
    /// pressure leaves no round-off in the trace.
    #[inline(always)]
    pub fn deviator(&self) -> Self {
        let (a, b, c) = (self.xx - self.yy, self.yy - self.zz, self.zz - self.xx);
        let third = 1.0 / 3.0;
        Self { xx: (a - c) * third, yy: (b - a) * third, zz: (c - b) * third, ..*self }
    }

    /// `self + other·factor`
    #[inline(always)]
    pub fn plus(&self, other: &Self, factor: V) -> Self {
        each!(|a = self, b = other| a.plus(b, factor))
    }

    /// The largest absolute component.
    #[inline(always)]
    pub fn largest_component(&self) -> V {
        let normal = self.xx.abs().max(self.yy.abs()).max(self.zz.abs());
        normal.max(self.xy.abs().max(self.yz.abs()).max(self.xz.abs()))
    }

    /// The stress vector on the plane with this unit normal.
    #[inline(always)]
    pub fn traction(&self, n: Vector<V>) -> Vector<V> {
        Vector::new(
            Vector::new(self.xx, self.xy, self.xz).dot(n),
            Vector::new(self.xy, self.yy, self.yz).dot(n),
            Vector::new(self.xz, self.yz, self.zz).dot(n),
        )
    }

    /// The normal stress and the shear on the plane with this normal.
    #[inline(always)]
    pub fn on_plane(&self, normal: Vector<V>) -> (V, Vector<V>) {
        let traction = self.traction(normal);
        let sigma = traction.dot(normal);
        (sigma, traction.plus(normal, -sigma))
    }

    /// The components in the frame of three unit vectors at right angles.
    #[inline(always)]
    pub fn in_frame(&self, [a, b, c]: [Vector<V>; 3]) -> Self {
        let (ta, tb, tc) = (self.traction(a), self.traction(b), self.traction(c));
        Self::new([a.dot(ta), b.dot(tb), c.dot(tc), a.dot(tb), b.dot(tc), a.dot(tc)])
    }

    /// As [`in_frame`](Self::in_frame) with a quarter less work. The third normal stress comes from
    /// the trace, so the frame must be true to the last digits.
    #[inline(always)]
    pub fn in_exact_frame(&self, [a, b, c]: [Vector<V>; 3]) -> Self {
        let (ta, tb) = (self.traction(a), self.traction(b));
        let (xx, yy) = (a.dot(ta), b.dot(tb));
        Self::new([xx, yy, self.xx + self.yy + self.zz - xx - yy, b.dot(ta), c.dot(tb), c.dot(ta)])
    }

    /// One tensor in each lane.
    #[inline(always)]
    pub fn gather<'a>(lanes: V, of_lane: impl Fn(usize) -> &'a Tensor) -> Self {
        let mut rows = Tensor::new([[0.0; MOST_LANES]; 6]);
        for lane in 0..V::WIDTH {
            let Tensor { xx, yy, zz, xy, yz, xz } = *of_lane(lane);
            rows.xx[lane] = xx;
            rows.yy[lane] = yy;
            rows.zz[lane] = zz;
            rows.xy[lane] = xy;
            rows.yz[lane] = yz;
            rows.xz[lane] = xz;
        }
        each!(|row = rows| lanes.load(&row))
    }

    /// The first of one or more `tensors`, one in each lane. The last fills any lanes that are left.
    #[inline(always)]
    pub fn gather_from(lanes: V, tensors: &[Tensor]) -> Self {
        match tensors.get(..V::WIDTH) {
            Some(enough) => Self::gather(lanes, |lane| &enough[lane]),
            None => Self::gather(lanes, |lane| &tensors[lane.min(tensors.len() - 1)]),
        }
    }

    /// The amplitude and the mean of a cycle between two tensors.
    #[inline(always)]
    pub fn amplitude_and_mean(max: &Self, min: &Self) -> (Self, Self) {
        (each!(|a = max, b = min| (a - b) * 0.5), each!(|a = max, b = min| (a + b) * 0.5))
    }
}

impl<V: Lanes> Add for Tensor<V> {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        each!(|a = self, b = other| a + b)
    }
}

impl<V: Lanes> Sub for Tensor<V> {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        each!(|a = self, b = other| a - b)
    }
}

impl<V: Lanes> Neg for Tensor<V> {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        each!(|a = self| -a)
    }
}

impl<V: Lanes> Mul<V> for Tensor<V> {
    type Output = Self;
    #[inline(always)]
    fn mul(self, factor: V) -> Self {
        each!(|a = self| a * factor)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn mises_of_tension_and_of_shear() {
        assert_eq!(Tensor::new([100.0, 0.0, 0.0, 0.0, 0.0, 0.0]).mises(), 100.0);
        assert_eq!(Tensor::new([7.0, 7.0, 7.0, 0.0, 1.0, 0.0]).mises(), 3f64.sqrt());
    }

    #[test]
    fn tension_along_a_local_axis_turns_into_its_dyad() {
        let axes = [[0.6, 0.8, 0.0], [0.0, 0.0, 1.0], [0.8, -0.6, 0.0]];
        let global = Tensor::new([100.0, 5.0, 0.0, 0.0, 0.0, 0.0]).to_global(&axes);
        assert!((global - Tensor::new([36.0, 64.0, 5.0, 48.0, 0.0, 0.0])).largest_component() < 1e-12);
    }
}
