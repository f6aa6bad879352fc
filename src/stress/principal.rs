//! Principal stresses and directions, in closed form and without a branch.
//!
//! The cubic's roots lose half their digits where two of them meet, but the third is then far from
//! both and well defined. So only that lone root is taken from the cubic. The other two come from
//! the plane at right angles to its direction, where the problem is Mohr's circle. All three are
//! then as accurate as an iterative solver's, ties included (after Scherzinger and Dohrmann, 2008).

use super::{Lanes, Tensor, Vector};

/// A spread of principal stresses below this would underflow when squared, and counts as none.
const NEGLIGIBLE: f64 = 1e-150;

/// A tensor's principal stresses: the lone one, and the pair in the plane at right angles to it.
#[derive(Debug, Clone, Copy)]
pub struct Principal<V = f64> {
    /// The principal stress that is farthest from the middle one: the largest or the smallest.
    pub lone: V,
    /// The lone stress's direction, then two that span the plane of the pair.
    pub frame: [Vector<V>; 3],
    /// The tensor within that plane.
    pub pair: PlaneStress<V>,
}

/// Mohr's circle of a tensor within one plane.
#[derive(Debug, Clone, Copy)]
pub struct PlaneStress<V = f64> {
    pub centre: V,
    pub radius: V,
    half_difference: V,
    shear: V,
}

impl<V: Lanes> PlaneStress<V> {
    /// The part of `tensor` in the plane of the unit vectors `u` and `v`.
    #[inline(always)]
    pub fn of(tensor: &Tensor<V>, u: Vector<V>, v: Vector<V>) -> Self {
        Self::about((u.dot(tensor.traction(u)) + v.dot(tensor.traction(v))) * 0.5, tensor, u, v)
    }

    /// The same, where the circle's centre is known.
    #[inline(always)]
    fn about(centre: V, tensor: &Tensor<V>, u: Vector<V>, v: Vector<V>) -> Self {
        let on_u = tensor.traction(u);
        let (half_difference, shear) = (u.dot(on_u) - centre, v.dot(on_u));
        let radius = (half_difference.squared() + shear.squared()).sqrt();
        Self { centre, radius, half_difference, shear }
    }

    #[inline(always)]
    pub fn upper(&self) -> V {
        self.centre + self.radius
    }

    #[inline(always)]
    pub fn lower(&self) -> V {
        self.centre - self.radius
    }

    /// The direction of the upper stress as multiples of `u` and `v`, not of unit length.
    #[inline(always)]
    pub fn upper_direction(&self) -> (V, V) {
        let long = self.radius + self.half_difference.abs();
        let nearer_v = self.half_difference.lt(long.splat(0.0));
        (V::select(nearer_v, self.shear, long), V::select(nearer_v, long, self.shear))
    }
}

impl<V: Lanes> Principal<V> {
    /// Components must be below about 1e150, so that their squares are finite.
    #[inline(always)]
    pub fn of(tensor: &Tensor<V>) -> Self {
        let mises = tensor.mises();
        let scale = V::select(mises.gt(mises.splat(NEGLIGIBLE)), mises.splat(3.0) / mises, mises.splat(0.0));
        let deviator = tensor.deviator() * scale;
        let root = lone_root(&deviator);
        let axis = direction(&deviator, root);
        let (u, v) = axis.perpendiculars();
        let (hydrostatic, offset) = (tensor.hydrostatic(), root * mises * (1.0 / 3.0));
        Self {
            lone: hydrostatic + offset,
            frame: [axis, u, v],
            pair: PlaneStress::about(hydrostatic - offset * 0.5, tensor, u, v),
        }
    }

    #[inline(always)]
    pub fn largest(&self) -> V {
        self.lone.max(self.pair.upper())
    }

    #[inline(always)]
    pub fn smallest(&self) -> V {
        self.lone.min(self.pair.lower())
    }

    /// The largest absolute principal stress.
    #[inline(always)]
    pub fn magnitude(&self) -> V {
        self.largest().max(-self.smallest())
    }

    /// σ1 ≥ σ2 ≥ σ3.
    #[inline(always)]
    pub fn sorted(&self) -> [V; 3] {
        [self.largest(), self.lone.min(self.pair.upper()).max(self.pair.lower()), self.smallest()]
    }

    /// The three directions, with the pair's first along `a·u + b·v`, or along `u` if that is zero.
    #[inline(always)]
    pub fn directions(&self, (a, b): (V, V)) -> [Vector<V>; 3] {
        let [axis, u, v] = self.frame;
        let length = (a.squared() + b.squared()).sqrt();
        let (known, scale) = (length.gt(a.splat(NEGLIGIBLE)), length.recip());
        let (cos, sin) =
            (V::select(known, a * scale, a.splat(1.0)), V::select(known, b * scale, a.splat(0.0)));
        [axis, u * cos + v * sin, v * cos - u * sin]
    }
}

/// The lone eigenvalue of a deviator scaled so that its eigenvalues solve x³ − 3x = det.
#[inline(always)]
fn lone_root<V: Lanes>(t: &Tensor<V>) -> V {
    let det = t.xx * (t.yy * t.zz - t.yz.squared()) - t.xy * (t.xy * t.zz - t.yz * t.xz)
        + t.xz * (t.xy * t.yz - t.yy * t.xz);
    largest_root(det.abs()) * det.sign()
}

/// The eigenvector that belongs to the lone eigenvalue.
#[inline(always)]
fn direction<V: Lanes>(t: &Tensor<V>, root: V) -> Vector<V> {
    let (xx, yy, zz) = (t.xx - root, t.yy - root, t.zz - root);

    // The adjugate of t − root is a positive multiple of the eigenvector's dyad, so its column
    // with the largest diagonal entry is the eigenvector, free of cancellation.
    let (axx, ayy, azz) = (yy * zz - t.yz.squared(), xx * zz - t.xz.squared(), xx * yy - t.xy.squared());
    let (axy, ayz, axz) = (t.xz * t.yz - t.xy * zz, t.xy * t.xz - t.yz * xx, t.xy * t.yz - t.xz * yy);
    let column = Vector::select(ayy.gt(axx), Vector::new(axy, ayy, ayz), Vector::new(axx, axy, axz));
    let column = Vector::select(azz.gt(axx.max(ayy)), Vector::new(axz, ayz, azz), column);
    column * column.length().recip()
}

/// The largest root of x³ − 3x = det for det in [0, 2], which is 2·cos(acos(det/2)/3). A Chebyshev
/// interpolant gives it to 3e-8, and one Newton step squares that error.
#[inline(always)]
fn largest_root<V: Lanes>(det: V) -> V {
    let r = det * 0.5;
    let r2 = r.squared();
    let low =
        (r * 0.333_330_086_126 + 1.732_050_832_78) + r2 * (r * 0.048_784_767_663_9 + -0.096_154_700_690_1);
    let high = (r * 0.015_328_603_508_6 + -0.028_579_129_652_4)
        + r2 * (r * 0.001_085_215_424_61 + -0.005_845_661_002_13);
    let x = low + r2.squared() * high;
    x - (x * (x.squared() + -3.0) - det) / ((x.squared() + -1.0) * 3.0)
}

#[cfg(test)]
mod tests {
    use nalgebra::Rotation3;
    use proptest::prelude::*;

    use super::*;

    fn spectra() -> impl Strategy<Value = [f64; 3]> {
        let gap = prop_oneof![Just(0.0), (-16.0..3.0).prop_map(|power| 10f64.powf(power))];
        (-500.0..500.0, gap.clone(), gap).prop_map(|(s2, above, below)| [s2 + above, s2, s2 - below])
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(4000))]

        #[test]
        fn a_turned_diagonal_gives_back_its_entries(s in spectra(), angles in prop::array::uniform3(-3.2..3.2)) {
            let axes = Rotation3::from_euler_angles(angles[0], angles[1], angles[2]).into_inner().into();
            let tensor = Tensor::new([s[0], s[1], s[2], 0.0, 0.0, 0.0]).to_global(&axes);
            let found = Principal::of(&tensor);
            let tolerance = 1e-14 * s[0].abs().max(s[2].abs());
            for (found, expected) in found.sorted().into_iter().zip(s) {
                prop_assert!((found - expected).abs() <= tolerance, "{found} {expected}");
            }
            let diagonal = Tensor::new([found.lone, found.pair.upper(), found.pair.lower(), 0.0, 0.0, 0.0]);
            let turned = tensor.in_frame(found.directions(found.pair.upper_direction()));
            prop_assert!((turned - diagonal).largest_component() <= tolerance);
        }
    }
}
