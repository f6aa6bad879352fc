//! The stresses on a plane, and the candidate that governs where the whole stress grows.
//!
//! Each load's candidates are ranked in its own principal frame. The stresses that are reported,
//! and the factor, are then worked out from the winning normal and the tensors as they were given.

use super::candidates::{CANDIDATES, CLEARLY, Candidate, FAINT, Frame, TIE};
use super::utilisations::Utilisations;
use crate::criteria::formula::factor;
use crate::criteria::stress_pair::StressPair;
use crate::material::Strength;
use crate::stress::{Lanes, Principal, Tensor, Vector};

/// Where a candidate comes from. The order fixes the codes of the `plane_kind` field.
pub const KINDS: [&str; 4] = ["principal-max", "zero-normal-max", "principal-min", "zero-normal-min"];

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
    pub fn across(direction: Vector<V>, kind: V, pair: &StressPair<V>, strength: &Strength<V>) -> (Self, V) {
        let normal = direction.unit();
        let unit = pair.unit;
        let (sigma_a, tau_a) = resolve(&pair.amplitude, normal);
        let (sigma_m, tau_m) = resolve(&pair.mean, normal);
        let plane = Self { normal, kind, sigma_a: sigma_a.abs(), sigma_m, tau_a, tau_m };
        let in_mpa = Self {
            sigma_a: plane.sigma_a * unit,
            sigma_m: sigma_m * unit,
            tau_a: tau_a * unit,
            tau_m: tau_m * unit,
            ..plane
        };
        (in_mpa, factor(unit.splat(1.0), plane.severity(strength).sqrt() * unit))
    }

    /// The square of the two utilisations combined, which is 1/n².
    #[inline(always)]
    fn severity(&self, strength: &Strength<V>) -> V {
        let utilisations = Utilisations::of(strength);
        utilisations.severity(
            self.sigma_a,
            self.sigma_m,
            utilisations.shear(self.tau_a, self.tau_m).squared(),
        )
    }
}

impl Plane {
    /// uσ and uτ: the utilisations of the two endurance limits that its stresses use up.
    pub fn utilisations(&self, strength: &Strength) -> (f64, f64) {
        let Self { sigma_a, sigma_m, tau_a, tau_m, .. } = *self;
        match &strength.limit_curve {
            Some(curve) => (
                curve.normal_utilisation(strength, sigma_a, sigma_m),
                curve.shear_utilisation(strength, tau_a, tau_m),
            ),
            None => {
                let lines = Utilisations::of(strength);
                (lines.normal(sigma_a, sigma_m), lines.shear(tau_a, tau_m))
            }
        }
    }

    /// The two combined, which is 1/n.
    pub fn utilisation(&self, strength: &Strength) -> f64 {
        let (normal, shear) = self.utilisations(strength);
        Utilisations::of(strength).combined(normal, shear * shear).sqrt()
    }
}

/// The normal stress on a plane, and the size of the shear.
#[inline(always)]
fn resolve<V: Lanes>(tensor: &Tensor<V>, normal: Vector<V>) -> (V, V) {
    let (sigma, shear) = tensor.on_plane(normal);
    (sigma, shear.length())
}

/// One of the two loads, as a source of candidates.
pub struct Load<V: Lanes> {
    pub frame: Frame<V>,
    /// The lanes in which its candidates count. Every lane has those of at least one load.
    pub offers: V::Mask,
    /// The kind of its principal planes.
    kind: f64,
}

impl<V: Lanes> Load<V> {
    /// The maximum load and the minimum.
    #[inline(always)]
    pub fn both(pair: &StressPair<V>) -> [Self; 2] {
        let of_max = Principal::with_mises(&pair.max, pair.mises_squared[0].sqrt());
        let of_min = Principal::with_mises(&pair.min, pair.mises_squared[1].sqrt());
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
            Self { frame: Frame::of(&of_max, &pair.min, tie), offers: max_offers, kind: 0.0 },
            Self { frame: Frame::of(&of_min, &pair.max, tie), offers: min_offers, kind: 2.0 },
        ]
    }

    /// A candidate's direction and kind.
    #[inline(always)]
    pub fn describe(&self, candidate: Candidate<V>) -> (Vector<V>, V) {
        let direction = self.frame.normal(candidate);
        let (principal, tilted) = (direction.x.splat(self.kind), direction.x.splat(self.kind + 1.0));
        (direction, V::select(candidate.is_tilted(), tilted, principal))
    }
}

/// The governing plane and its safety factor.
#[inline(always)]
pub fn assess<V: Lanes>(pair: &StressPair<V>, strength: &Strength<V>) -> (Plane<V>, V) {
    let [max, min] = Load::both(pair);
    let utilisations = &Utilisations::of(strength);
    let of_max = max.frame.worst(&-pair.amplitude, utilisations);
    let of_min = min.frame.worst(&pair.amplitude, utilisations);
    let min_governs = min.offers & (!max.offers | of_min.severity.gt(of_max.severity * CLEARLY));
    let (first, second) = (max.describe(of_max.candidate), min.describe(of_min.candidate));
    let direction = Vector::select(min_governs, second.0, first.0);
    Plane::across(direction, V::select(min_governs, second.1, first.1), pair, strength)
}

/// Every candidate that the loads of `source` offer at one site, with its stresses and factor under `pair`.
pub fn all(source: &StressPair, pair: &StressPair, strength: &Strength) -> Vec<(Plane, f64)> {
    let mut planes = Vec::with_capacity(2 * CANDIDATES);
    for load in Load::both(source).iter().filter(|load| load.offers) {
        for (candidate, _) in load.frame.candidates().into_iter().filter(|(_, exists)| *exists) {
            let (direction, kind) = load.describe(candidate);
            let (plane, by_lines) = Plane::across(direction, kind, pair, strength);
            let factor = strength.limit_curve.map_or(by_lines, |_| factor(1.0, plane.utilisation(strength)));
            planes.push((Plane { normal: plane.normal.canonical(), ..plane }, factor));
        }
    }
    planes
}

/// Of [`all`] the candidates, the first with the least factor.
pub fn worst(candidates: &[(Plane, f64)]) -> (Plane, f64) {
    let worse =
        |worst: (Plane, f64), next: &(Plane, f64)| if next.1 * CLEARLY < worst.1 { *next } else { worst };
    candidates.iter().fold(candidates[0], worse)
}
