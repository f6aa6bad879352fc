//! The weighted sum, and the two stresses that go into it.

use crate::criteria::cycle::{Pair, StressPath};
use crate::criteria::formula::factor;
use crate::material::Strength;
use crate::stress::Vector;

/// A weight of the normal stress below this is round-off, and is taken as 0.
pub const ROUND_OFF: f64 = 1e-12;

/// `shear_weight` · shear + `normal_weight` · normal ≤ `limit`.
#[derive(Debug, Clone, Copy)]
pub struct LinearCriterion {
    pub shear_weight: f64,
    pub normal_weight: f64,
    pub limit: f64,
}

/// The two stresses of a [`LinearCriterion`], in the cycle's unit, and where they were found.
#[derive(Debug, Clone, Copy)]
pub struct CriticalStresses {
    pub shear: f64,
    /// The hydrostatic stress, or the normal stress on the critical plane.
    pub normal: f64,
    /// The state that has that stress.
    pub peak: usize,
    pub plane: Option<Vector>,
    pub states: Option<Pair>,
}

impl LinearCriterion {
    /// A weight of the normal stress that comes out negative is taken as 0.
    pub fn new(shear_weight: f64, normal_weight: f64, limit: f64) -> Self {
        Self {
            shear_weight,
            normal_weight: if normal_weight > ROUND_OFF { normal_weight } else { 0.0 },
            limit,
        }
    }

    /// shear + (`times`·t/f − `less`)·normal ≤ t.
    pub fn against_shear(times: f64, less: f64, strength: &Strength) -> Self {
        let (f, t) = strength.part_limits();
        Self::new(1.0, times * t / f - less, t)
    }

    /// The left side.
    pub fn equivalent_stress(&self, shear: f64, normal: f64) -> f64 {
        self.shear_weight * shear + self.normal_weight * normal
    }

    pub fn factor(&self, stresses: &CriticalStresses, cycle: &StressPath) -> f64 {
        factor(self.limit, self.equivalent_stress(stresses.shear, stresses.normal) * cycle.unit)
    }
}
