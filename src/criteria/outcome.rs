//! Where the methods put their results: one row for each quantity, one slot for each site.

use super::Method;
use crate::stress::{Lanes, MOST_LANES, Vector};

/// A number that is computed for each site. Only those of the methods that ran mean anything.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Quantity {
    /// Not capped: infinite where nothing is demanded. NaN for a static check without a strength.
    Factor(Method),
    /// One component (0 to 2) of the unit normal of the plane method's, Matake's or Findley's plane.
    Normal(Method, usize),
    /// One of the two states (0 or 1) that govern a method, as its position in a cycle of more
    /// than two. They are the same where one state governs, and NaN where no states stand out.
    State(Method, usize),
    AmplitudeIntensity,
    SteadyStress,
    EquivalentAmplitude,
    /// A position in [`plane::KINDS`](super::plane::KINDS).
    PlaneKind,
    PlaneSigmaA,
    PlaneSigmaM,
    PlaneTauA,
    PlaneTauM,
    /// For a cycle of more than two states: 0 if its stress path is straight, 1 if it is a circle.
    Nonproportionality,
}

impl Quantity {
    const PER_METHOD: usize = 6;
    const SINGLE: usize = 9;
    const ROWS: usize = Self::SINGLE + Self::PER_METHOD * Method::ALL.len();

    #[inline(always)]
    fn row(self) -> usize {
        let of = |method: Method, offset| Self::SINGLE + Self::PER_METHOD * method as usize + offset;
        match self {
            Self::AmplitudeIntensity => 0,
            Self::SteadyStress => 1,
            Self::EquivalentAmplitude => 2,
            Self::PlaneKind => 3,
            Self::PlaneSigmaA => 4,
            Self::PlaneSigmaM => 5,
            Self::PlaneTauA => 6,
            Self::PlaneTauM => 7,
            Self::Nonproportionality => 8,
            Self::Factor(method) => of(method, 0),
            Self::Normal(method, axis) => of(method, 1 + axis),
            Self::State(method, which) => of(method, 4 + which),
        }
    }
}

/// The results of a block of sites.
#[derive(Debug, Clone, Default)]
pub struct Outcomes {
    values: Vec<f64>,
    stride: usize,
}

impl Outcomes {
    /// Makes room for `slots` sites. What was held before is not kept.
    pub fn reserve(&mut self, slots: usize) {
        if slots + MOST_LANES > self.stride {
            // An odd number of cache lines a row keeps the rows out of each other's cache sets.
            self.stride = (slots + MOST_LANES).next_multiple_of(16) + 8;
            self.values = vec![f64::NAN; Quantity::ROWS * self.stride];
        }
    }

    /// One quantity, by slot.
    #[inline(always)]
    pub fn row(&self, quantity: Quantity) -> &[f64] {
        &self.values[quantity.row() * self.stride..][..self.stride]
    }

    /// Writes one value for each lane, from `slot` on.
    #[inline(always)]
    pub(super) fn set<V: Lanes>(&mut self, quantity: Quantity, slot: usize, values: V) {
        // The mask changes no index. It shows that the end cannot overflow, which saves a check.
        let start = (quantity.row() * self.stride + slot) & isize::MAX as usize;
        values.store(&mut self.values[start..start + V::WIDTH]);
    }

    #[inline(always)]
    pub(super) fn set_normal<V: Lanes>(&mut self, method: Method, slot: usize, normal: Vector<V>) {
        let normal = normal.canonical();
        self.set(Quantity::Normal(method, 0), slot, normal.x);
        self.set(Quantity::Normal(method, 1), slot, normal.y);
        self.set(Quantity::Normal(method, 2), slot, normal.z);
    }
}
