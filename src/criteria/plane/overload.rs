//! The plane method where a part of the stress is held. The candidates stay those of the stress as it is.

use super::candidates::{CANDIDATES, CLEARLY};
use super::governing::{Load, Plane};
use super::utilisations::Utilisations;
use crate::criteria::rules::Rules;
use crate::criteria::stress_pair::StressPair;
use crate::load::{Overload, Shape, limit_load};
use crate::material::Strength;
use crate::stress::{Lanes, Mask, Tensor, Vector};

/// The stresses on one candidate, split into what stays and what grows.
#[derive(Clone, Copy)]
struct Split<V: Lanes> {
    /// Whether a lane has this candidate. One that has not has no stress on it.
    exists: V::Mask,
    normal: Vector<V>,
    kind: V,
    sigma_a: V,
    tau_a: V,
    held: Traction<V>,
    /// The size of the held shear.
    held_tau: V,
    /// The rest of the mean, where there is any.
    growing: Option<Traction<V>>,
}

#[derive(Clone, Copy)]
struct Traction<V> {
    sigma: V,
    shear: Vector<V>,
}

impl<V: Lanes> Traction<V> {
    #[inline(always)]
    fn of(tensor: &Tensor<V>, normal: Vector<V>) -> Self {
        let (sigma, shear) = tensor.on_plane(normal);
        Self { sigma, shear }
    }
}

impl<V: Lanes> Split<V> {
    /// 1/n² under this load.
    #[inline(always)]
    fn severity(&self, load: V, utilisations: &Utilisations<V>) -> V {
        let mut sigma_m = self.held.sigma;
        let mut tau_m = self.held_tau;
        if let Some(growing) = self.growing {
            sigma_m = sigma_m.plus(growing.sigma, load);
            tau_m = self.held.shear.plus(growing.shear, load).length();
        }
        let shear = utilisations.shear(self.tau_a * load, tau_m);
        utilisations.severity(self.sigma_a * load, sigma_m, shear.squared())
    }
}

/// The plane that reaches its limit first, with its stresses as they are, and the load at which it does.
#[inline(always)]
pub fn assess<V: Lanes>(
    pair: &StressPair<V>,
    held: &Tensor<V>,
    strength: &Strength<V>,
    rules: &Rules,
) -> (Plane<V>, V) {
    let zero = pair.unit.splat(0.0);
    let nowhere = Vector::new(zero, zero, zero);
    let growing = pair.mean - *held;
    let mut splits = Vec::with_capacity(2 * CANDIDATES);
    for load in &Load::both(pair) {
        for (candidate, exists) in load.frame.candidates() {
            let exists = exists & load.offers;
            if !exists.any() {
                continue;
            }
            let (direction, kind) = load.describe(candidate);
            let normal = Vector::select(exists, direction.unit(), nowhere);
            let amplitude = Traction::of(&pair.amplitude, normal);
            let held = Traction::of(held, normal);
            splits.push(Split {
                exists,
                normal,
                kind,
                sigma_a: amplitude.sigma.abs(),
                tau_a: amplitude.shear.length(),
                held,
                held_tau: held.shear.length(),
                growing: if rules.overload() == Overload::Mean {
                    None
                } else {
                    Some(Traction::of(&growing, normal))
                },
            });
        }
    }

    let utilisations = &Utilisations::of(strength);
    let limit = limit_load(
        zero,
        Shape::Convex,
        rules.cap,
        #[inline(always)]
        |load| {
            let mut worst = zero;
            for split in &splits {
                worst = split.severity(load, utilisations).max(worst);
            }
            worst.sqrt() * pair.unit
        },
    );

    let load = limit.min(zero.splat(rules.cap));
    let mut worst = zero.splat(-1.0);
    let mut normal = nowhere;
    let mut kind = zero;
    for split in &splits {
        let severity = split.severity(load, utilisations);
        let governs = split.exists & severity.gt(worst * CLEARLY);
        worst = V::select(governs, severity, worst);
        normal = Vector::select(governs, split.normal, normal);
        kind = V::select(governs, split.kind, kind);
    }
    (Plane::across(normal, kind, pair, strength).0, limit)
}
