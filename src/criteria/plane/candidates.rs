//! The candidate planes of one load, and the search for the worst of them.
//!
//! Every candidate lies in a coordinate plane of the load's principal frame. The load is diagonal
//! there, so only the step from it to the cycle's mean needs to be turned into that frame, and each
//! plane then takes a few products.

use super::utilisations::Utilisations;
use crate::stress::{Lanes, Mask, Principal, Tensor, Vector};

/// A later candidate must be worse by this much to govern, so that round-off does not choose
/// between planes that are equally bad.
pub const CLEARLY: f64 = 1.0 + 1e-13;
/// The most candidates that one load has.
pub const CANDIDATES: usize = 7;
/// Differences up to this share of the largest principal stress count as zero.
pub const TIE: f64 = 1e-6;
/// A load that stays within this share of it has only noise for directions.
pub const FAINT: f64 = 1e-3;

/// A load's principal stresses and directions. If the stresses differ in sign, the first is the
/// one that is alone in its sign, so that every pair of opposite stresses includes it.
pub struct Frame<V> {
    stresses: [V; 3],
    axes: [Vector<V>; 3],
    /// Stresses up to this count as zero.
    tie: V,
}

/// A candidate's normal in its load's frame, not of unit length.
#[derive(Clone, Copy)]
pub struct Candidate<V>(Vector<V>);

impl<V: Lanes> Candidate<V> {
    /// The principal plane across one axis.
    #[inline(always)]
    fn principal(axis: usize, lanes: V) -> Self {
        let mut normal = [lanes.splat(0.0); 3];
        normal[axis] = lanes.splat(1.0);
        Self(normal.into())
    }

    #[inline(always)]
    pub fn is_tilted(self) -> V::Mask {
        let Vector { x, y, z } = self.0;
        (x * (y + z)).abs().gt(x.splat(0.0))
    }
}

/// The worst candidate so far, and its [severity](Utilisations::severity).
pub struct Worst<V> {
    pub severity: V,
    pub candidate: Candidate<V>,
}

impl<V: Lanes> Worst<V> {
    #[inline(always)]
    fn see(&mut self, severity: V, candidate: Candidate<V>) {
        let worse = severity.gt(self.severity * CLEARLY);
        self.severity = severity.max(self.severity);
        self.candidate.0 = Vector::select(worse, candidate.0, self.candidate.0);
    }
}

impl<V: Lanes> Frame<V> {
    #[inline(always)]
    pub fn of(own: &Principal<V>, other: &Tensor<V>, tie: V) -> Self {
        // The middle stress is the one of the pair that is nearer the lone one.
        let (lone, upper, lower) = (own.lone, own.pair.upper(), own.pair.lower());
        let lone_leads = lone.gt(own.pair.centre);
        let (a, b) = own.pair_direction(other, tie);
        let (middle, far) = (V::select(lone_leads, upper, lower), V::select(lone_leads, lower, upper));
        let [lone_axis, middle_axis, far_axis] =
            own.directions((V::select(lone_leads, a, -b), V::select(lone_leads, b, a)));

        let lone_is_odd = (lone * middle).lt(tie.splat(0.0));
        Self {
            stresses: [V::select(lone_is_odd, lone, far), middle, V::select(lone_is_odd, far, lone)],
            axes: [
                Vector::select(lone_is_odd, lone_axis, far_axis),
                middle_axis,
                Vector::select(lone_is_odd, far_axis, lone_axis),
            ],
            tie,
        }
    }

    /// A candidate's normal in the model's axes, not of unit length.
    #[inline(always)]
    pub fn normal(&self, Candidate(Vector { x, y, z }): Candidate<V>) -> Vector<V> {
        (self.axes[0] * x).plus(self.axes[1], y).plus(self.axes[2], z)
    }

    /// `step` leads from the load to the cycle's mean: it is the amplitude or its negative.
    #[inline(always)]
    pub fn worst(&self, step: &Tensor<V>, utilisations: &Utilisations<V>) -> Worst<V> {
        // Square roots are begun well before their results are needed, so that other work hides them.
        self.worst_with(&self.tilts(), step, utilisations)
    }

    /// The same, where the frame's [`tilts`](Self::tilts) are known.
    #[inline(always)]
    pub fn worst_with(
        &self,
        [to_middle, to_far]: &[Tilt<V>; 2],
        step: &Tensor<V>,
        utilisations: &Utilisations<V>,
    ) -> Worst<V> {
        let (t, [odd, middle, far]) = (step.in_exact_frame(self.axes), self.stresses);

        // The load has no shear on its principal planes, so the mean's is the amplitude's.
        let both = utilisations.shear(odd.splat(1.0), odd.splat(1.0)).squared();
        let (xy, yz, xz) = (t.xy.squared() * both, t.yz.squared() * both, t.xz.squared() * both);
        let mut worst = Worst {
            severity: utilisations.severity(t.xx.abs(), odd + t.xx, xy + xz),
            candidate: Candidate::principal(0, odd),
        };
        worst.see(utilisations.severity(t.yy.abs(), middle + t.yy, xy + yz), Candidate::principal(1, odd));
        worst.see(utilisations.severity(t.zz.abs(), far + t.zz, xz + yz), Candidate::principal(2, odd));
        to_middle.offer(&t, utilisations, &mut worst);
        to_far.offer(&Tensor::new([t.xx, t.zz, t.yy, t.xz, t.yz, t.xy]), utilisations, &mut worst);
        worst
    }

    /// Every candidate, in the order in which [`worst`](Self::worst) sees them, with the lanes that have it.
    #[inline(always)]
    pub fn candidates(&self) -> [(Candidate<V>, V::Mask); CANDIDATES] {
        let always = self.tie.splat(1.0).gt(self.tie.splat(0.0));
        let [to_middle, to_far] = self.tilts();
        [
            (Candidate::principal(0, self.tie), always),
            (Candidate::principal(1, self.tie), always),
            (Candidate::principal(2, self.tie), always),
            (to_middle.candidate(to_middle.rise), to_middle.exists),
            (to_middle.candidate(-to_middle.rise), to_middle.exists),
            (to_far.candidate(to_far.rise), to_far.exists),
            (to_far.candidate(-to_far.rise), to_far.exists),
        ]
    }

    #[inline(always)]
    pub fn tilts(&self) -> [Tilt<V>; 2] {
        [self.tilt(1), self.tilt(2)]
    }

    #[inline(always)]
    fn tilt(&self, axis: usize) -> Tilt<V> {
        let (first, second) = (self.stresses[0], self.stresses[axis]);
        // The division and the root do not wait for each other.
        let (square, product) = (first.squared(), first * second);
        let (scale, rise) = ((square - product).recip(), product.abs().sqrt());
        Tilt {
            axis,
            exists: product.lt(first.splat(0.0)) & first.abs().min(second.abs()).gt(self.tie),
            run: first,
            rise,
            scale,
            own_normal: first + second,
        }
    }
}

/// The two zero-normal candidates of the first principal stress and another.
pub struct Tilt<V: Lanes> {
    axis: usize,
    /// Whether the stresses are opposite in sign.
    exists: V::Mask,
    /// The normals have `run` along the first axis and plus or minus `rise` along the other. The
    /// load's own shear on both planes equals `rise`.
    run: V,
    rise: V,
    /// 1 / (run² + rise²)
    scale: V,
    /// The load's own normal stress on both planes.
    own_normal: V,
}

impl<V: Lanes> Tilt<V> {
    #[inline(always)]
    fn candidate(&self, rise: V) -> Candidate<V> {
        let mut normal = [self.run, rise.splat(0.0), rise.splat(0.0)];
        normal[self.axis] = rise;
        Candidate(normal.into())
    }

    /// `step` is given with this tilt's axis as y.
    #[inline(always)]
    fn offer(&self, step: &Tensor<V>, utilisations: &Utilisations<V>, worst: &mut Worst<V>) {
        if !self.exists.any() {
            return;
        }
        // The step's normal stress, and its shears along and across the tilt. Each is a part that the
        // two planes share, plus or minus a part that changes sign with the angle.
        let Self { run, rise, scale, .. } = *self;
        let (sin_cos, cos_squared) = (run * rise * scale, run.squared() * scale);
        let sin_squared = run.splat(1.0) - cos_squared;
        let (spread, twice) = (step.yy - step.xx, sin_cos + sin_cos);
        let shared = Vector::new(
            step.xx.plus(spread, sin_squared),
            step.xy * (cos_squared - sin_squared),
            step.xz * run,
        );
        let signed = Vector::new(step.xy * twice, spread * sin_cos, step.yz * rise);
        let first = self.severity(shared + signed, -rise, utilisations);
        let second = self.severity(shared - signed, rise, utilisations);
        worst.see(
            V::select(self.exists, first.max(second), rise.splat(0.0)),
            self.candidate(V::select(second.gt(first * CLEARLY), -rise, rise)),
        );
    }

    /// The shear across the tilt comes multiplied by the normal's length.
    #[inline(always)]
    fn severity(
        &self,
        Vector { x: normal, y: along, z: across }: Vector<V>,
        own: V,
        utilisations: &Utilisations<V>,
    ) -> V {
        let across = across.squared() * self.scale;
        let (amplitude, mean) = (across.plus_square(along), across.plus_square(own + along));
        utilisations.severity(
            normal.abs(),
            self.own_normal + normal,
            utilisations.shear_squared(amplitude, mean),
        )
    }
}
