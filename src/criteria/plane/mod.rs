//! The plane method: normal and shear stress on one physical plane for both loads, combined by
//! Gough and Pollard's ellipse or Gough's arc.
//!
//! Each load's candidates are ranked in its own principal frame. The stresses that are reported,
//! and the factor, are then worked out from the winning normal and the tensors as they were given.

mod candidates;
mod own;
mod shares;

pub(super) use self::candidates::pair_direction;
use self::candidates::{CLEARLY, Candidate, Frame};
pub(super) use self::own::{OwnPlanes, keep_their_planes};
pub(super) use self::shares::Shares;
pub use self::shares::arc_ratio;
use super::{Swing, factor};
use crate::material::Strength;
use crate::stress::{Lanes, Principal, Tensor, Vector};

/// Where a candidate comes from. The order fixes the codes of the `plane_kind` field.
pub const KINDS: [&str; 4] = ["principal-max", "zero-normal-max", "principal-min", "zero-normal-min"];

/// Differences up to this share of the largest principal stress count as zero.
const TIE: f64 = 1e-6;
/// A load that stays within this share of it has only noise for directions.
const FAINT: f64 = 1e-3;

/// A candidate plane and the stresses on it, in MPa.
#[derive(Debug, Clone, Copy)]
pub struct Plane<V = f64> {
    pub normal: Vector<V>,
    /// A position in [`KINDS`].
    pub kind: V,
    pub sigma_a: V,
    pub sigma_m: V,
    pub tau_a: V,
    pub tau_m: V,
}

impl<V: Lanes> Plane<V> {
    /// The plane across a direction of any length, and its safety factor.
    #[inline(always)]
    fn across(direction: Vector<V>, kind: V, swing: &Swing<V>, strength: &Strength) -> (Self, V) {
        let (normal, unit) = (direction.unit(), swing.unit);
        let (sigma_a, tau_a) = resolve(&swing.amplitude, normal);
        let (sigma_m, tau_m) = resolve(&swing.mean, normal);
        let plane = Self { normal, kind, sigma_a: sigma_a.abs(), sigma_m, tau_a, tau_m };
        let in_mpa = Self {
            sigma_a: plane.sigma_a * unit,
            sigma_m: sigma_m * unit,
            tau_a: tau_a * unit,
            tau_m: tau_m * unit,
            ..plane
        };
        (in_mpa, factor(1.0, plane.severity(strength).sqrt() * unit))
    }

    /// The square of the two utilisations combined, which is 1/n².
    #[inline(always)]
    pub fn severity(&self, strength: &Strength) -> V {
        let shares = Shares::of(strength);
        shares.severity(self.sigma_a, self.sigma_m, shares.shear(self.tau_a, self.tau_m).squared())
    }

    /// uσ and uτ: the shares of the two endurance limits that its stresses use up.
    pub fn utilisations(&self, strength: &Strength) -> (V, V) {
        let shares = Shares::of(strength);
        (shares.normal(self.sigma_a, self.sigma_m), shares.shear(self.tau_a, self.tau_m))
    }
}

/// The normal stress on a plane, and the size of the shear.
#[inline(always)]
fn resolve<V: Lanes>(tensor: &Tensor<V>, normal: Vector<V>) -> (V, V) {
    let traction = tensor.traction(normal);
    let sigma = traction.dot(normal);
    (sigma, traction.plus(normal, -sigma).length())
}

/// One of the two loads, as a source of candidates.
struct Load<V: Lanes> {
    frame: Frame<V>,
    /// The lanes in which its candidates count. Every lane has those of at least one load.
    offers: V::Mask,
    /// The kind of its principal planes.
    kind: f64,
}

impl<V: Lanes> Load<V> {
    /// The maximum load and the minimum.
    #[inline(always)]
    fn both(swing: &Swing<V>) -> [Self; 2] {
        let of_max = Principal::with_mises(&swing.max, swing.mises_squared[0].sqrt());
        let of_min = Principal::with_mises(&swing.min, swing.mises_squared[1].sqrt());
        let (max, min) = (of_max.stresses(), of_min.stresses());
        let size = max.magnitude().max(min.magnitude());
        let (tie, faint) = (size * TIE, size * FAINT);
        let max_directed = (max.largest - max.smallest).gt(tie);
        let min_directed = (min.largest - min.smallest).gt(tie);

        // Beside a pure pressure any plane will do, and a faint load's own planes keep the result
        // independent of the model's axes.
        let max_offers = (max_directed & max.magnitude().gt(faint)) | !min_directed;
        let min_offers = min_directed & (min.magnitude().gt(faint) | !max_directed);
        [
            Self { frame: Frame::of(&of_max, &swing.min, tie), offers: max_offers, kind: 0.0 },
            Self { frame: Frame::of(&of_min, &swing.max, tie), offers: min_offers, kind: 2.0 },
        ]
    }

    /// A candidate's direction and kind.
    #[inline(always)]
    fn describe(&self, candidate: Candidate<V>) -> (Vector<V>, V) {
        let direction = self.frame.normal(candidate);
        let (principal, tilted) = (direction.x.splat(self.kind), direction.x.splat(self.kind + 1.0));
        (direction, V::select(candidate.is_tilted(), tilted, principal))
    }
}

/// The governing plane and its safety factor.
#[inline(always)]
pub fn assess<V: Lanes>(swing: &Swing<V>, strength: &Strength) -> (Plane<V>, V) {
    let ([max, min], shares) = (Load::both(swing), &Shares::of(strength));
    let of_max = max.frame.worst(&-swing.amplitude, shares);
    let of_min = min.frame.worst(&swing.amplitude, shares);
    let min_governs = min.offers & (!max.offers | of_min.severity.gt(of_max.severity * CLEARLY));
    let (first, second) = (max.describe(of_max.candidate), min.describe(of_min.candidate));
    let direction = Vector::select(min_governs, second.0, first.0);
    Plane::across(direction, V::select(min_governs, second.1, first.1), swing, strength)
}

/// Every candidate at one site, with its safety factor.
pub fn all(swing: &Swing, strength: &Strength) -> Vec<(Plane, f64)> {
    let loads = Load::both(swing).into_iter().filter(|load| load.offers);
    let candidates = loads.flat_map(|load| load.frame.candidates().map(move |each| load.describe(each)));
    let judge = |(direction, kind)| {
        let (plane, factor) = Plane::across(direction, kind, swing, strength);
        (Plane { normal: plane.normal.canonical(), ..plane }, factor)
    };
    candidates.map(judge).collect()
}
