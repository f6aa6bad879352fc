//! A cycle between two states.

use super::cycle::StressPath;
use crate::stress::{Lanes, Mask, Tensor};

/// Stresses beyond this, or below its inverse, are scaled.
const LARGE: f64 = power_of_two(200);
/// Sizes, each with the unit for stresses beyond it. Scaling by a power of two changes no digit.
const UNITS: [(f64, f64); 2] = [(LARGE, power_of_two(400)), (power_of_two(600), power_of_two(830))];

const fn power_of_two(exponent: u64) -> f64 {
    f64::from_bits((1023 + exponent) << 52)
}

/// Two states with their amplitude and mean, all in a unit in which their fourth powers neither
/// overflow nor vanish. For any real stress that unit is 1 MPa.
#[derive(Debug, Clone, Copy)]
pub struct StressPair<V = f64> {
    pub max: Tensor<V>,
    pub min: Tensor<V>,
    pub amplitude: Tensor<V>,
    pub mean: Tensor<V>,
    /// Of the maximum and the minimum. Several methods need them.
    pub mises_squared: [V; 2],
    /// What to multiply a stress by to get MPa.
    pub unit: V,
}

impl StressPair {
    /// `None` if the cycle has more than two different states.
    pub fn of_path(cycle: &StressPath) -> Option<Self> {
        (cycle.len() <= 2).then(|| Self::between(&cycle.given(0), &cycle.given(cycle.len() - 1)))
    }
}

impl<V: Lanes> StressPair<V> {
    #[inline(always)]
    pub fn between(max: &Tensor<V>, min: &Tensor<V>) -> Self {
        // This square is of the order of the largest component's, so the test errs far on the safe side.
        let given = Self::as_given(*max, *min);
        let [of_max, of_min] = given.mises_squared;
        let square = (of_max + of_min) + (max.xx.squared() + min.xx.squared());
        if !(square.gt(square.splat(LARGE)) | square.lt(square.splat(1.0 / LARGE))).any() {
            return given;
        }
        let size = max.largest_component().max(min.largest_component());
        let unit = safe_unit(size);
        let scale = unit.recip();
        Self { unit, ..Self::as_given(*max * scale, *min * scale) }
    }

    /// For states that are already of a safe size.
    #[inline(always)]
    pub(super) fn as_given(max: Tensor<V>, min: Tensor<V>) -> Self {
        let (amplitude, mean) = Tensor::amplitude_and_mean(&max, &min);
        let mises_squared = [max.mises_squared(), min.mises_squared()];
        Self { max, min, amplitude, mean, mises_squared, unit: max.xx.splat(1.0) }
    }

    /// The amplitude or its negative, with the same bits whichever state comes first.
    #[inline(always)]
    pub fn unsigned_amplitude(&self) -> Tensor<V> {
        let zero = self.unit.splat(0.0);
        let mut sign = zero;
        for component in self.amplitude.components() {
            sign = V::select(component.abs().gt(zero), component.sign(), sign);
        }
        // Adding zero turns -0 into 0.
        Tensor::new([zero; 6]).plus(&self.amplitude, sign)
    }

    /// The same in a unit that suits `other` too, which is in MPa.
    #[inline(always)]
    pub fn beside(&self, other: &Tensor<V>) -> Self {
        let unit = self.unit.max(safe_unit(other.largest_component()));
        let scale = self.unit / unit;
        Self { unit, ..self.with(self.amplitude * scale, self.mean * scale) }
    }

    /// The pair with another amplitude and mean, in the same unit.
    #[inline(always)]
    fn with(&self, amplitude: Tensor<V>, mean: Tensor<V>) -> Self {
        let max = mean + amplitude;
        let min = mean - amplitude;
        let mises_squared = [max.mises_squared(), min.mises_squared()];
        Self { max, min, amplitude, mean, mises_squared, unit: self.unit }
    }

    /// With only this share of its mean.
    #[inline(always)]
    pub fn relaxed(&self, share: V) -> Self {
        self.with(self.amplitude, self.mean * share)
    }

    /// With all but `held`, which is in the pair's unit, times `load`.
    #[inline(always)]
    pub fn overloaded(&self, held: &Tensor<V>, load: V) -> Self {
        self.with(self.amplitude * load, held.plus(&(self.mean - *held), load))
    }
}

/// A unit, in MPa, in which stresses of about this size can be raised to the fourth power.
#[inline(always)]
fn safe_unit<V: Lanes>(size: V) -> V {
    let mut unit = size.splat(1.0);
    for (beyond, large) in UNITS {
        unit = V::select(size.gt(size.splat(beyond)), size.splat(large), unit);
        unit = V::select(size.lt(size.splat(1.0 / beyond)), size.splat(1.0 / large), unit);
    }
    unit
}
