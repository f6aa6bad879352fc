//! A cycle between two states.

use crate::stress::{Lanes, Mask, Tensor};

/// Stresses beyond this, or below its inverse, are scaled.
const LARGE: f64 = 1e100;
/// 2⁶⁰⁰. Scaling by a power of two changes no digit.
const RESCALE: f64 = f64::from_bits((1023 + 600) << 52);

/// Two states with their amplitude and mean, all in a unit in which their squares neither
/// overflow nor vanish. For any real stress that unit is 1 MPa.
#[derive(Debug, Clone, Copy)]
pub struct Swing<V = f64> {
    pub max: Tensor<V>,
    pub min: Tensor<V>,
    pub amplitude: Tensor<V>,
    pub mean: Tensor<V>,
    /// What to multiply a stress by to get MPa.
    pub unit: V,
}

impl<V: Lanes> Swing<V> {
    #[inline(always)]
    pub fn between(max: &Tensor<V>, min: &Tensor<V>) -> Self {
        let size = max.largest_component().max(min.largest_component());
        if !(size.gt(size.splat(LARGE)) | size.lt(size.splat(1.0 / LARGE))).any() {
            return Self::as_given(*max, *min);
        }
        let (unit, scale) = (safe_unit(size), safe_unit(size).recip());
        Self { unit, ..Self::as_given(*max * scale, *min * scale) }
    }

    /// For states that are already of a safe size.
    #[inline(always)]
    pub(super) fn as_given(max: Tensor<V>, min: Tensor<V>) -> Self {
        let (amplitude, mean) = Tensor::amplitude_and_mean(&max, &min);
        Self { max, min, amplitude, mean, unit: max.xx.splat(1.0) }
    }
}

/// A unit, in MPa, in which stresses of about this size can be squared.
#[inline(always)]
pub fn safe_unit<V: Lanes>(size: V) -> V {
    let unit = V::select(size.gt(size.splat(LARGE)), size.splat(RESCALE), size.splat(1.0));
    V::select(size.lt(size.splat(1.0 / LARGE)), size.splat(1.0 / RESCALE), unit)
}
