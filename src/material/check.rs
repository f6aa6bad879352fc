//! The range that each number must lie in.

use super::MaterialSpec;
use crate::words::number;
use crate::{Error, Result};

/// No metal is this strong, so a larger figure is in pascals or psi.
pub const MOST_STRENGTH: f64 = 10_000.0;

/// What a setting's value may be. No bound admits NaN or an infinity.
#[derive(Debug, Clone, Copy)]
pub enum Bounds {
    /// Positive, and believable in MPa.
    Strength,
    StrengthOrZero,
    Positive,
    AtLeast(f64),
    Between(f64, f64),
    Finite,
}

impl Bounds {
    pub const FRACTION: Self = Self::Between(0.0, 1.0);

    /// What `value` should have been, if it is out of bounds.
    pub fn demand(self, value: f64) -> Option<String> {
        match self {
            _ if !value.is_finite() => Some("a finite number".into()),
            Self::Strength | Self::Positive if value <= 0.0 => Some("positive".into()),
            Self::StrengthOrZero if value < 0.0 => Some("0 or more".into()),
            Self::Strength | Self::StrengthOrZero if value > MOST_STRENGTH => {
                Some(format!("in MPa, and so {MOST_STRENGTH} at most"))
            }
            Self::AtLeast(least) if value < least => Some(format!("{least} or more")),
            Self::Between(low, high) if !(low..=high).contains(&value) => {
                Some(format!("from {} to {}", number(low), number(high)))
            }
            _ => None,
        }
    }

    /// Refuses the setting `key` if it has a value out of bounds.
    pub fn check(self, key: &str, value: impl Into<Option<f64>>) -> Result<()> {
        match value.into().and_then(|value| Some((value, self.demand(value)?))) {
            Some((value, demand)) => {
                Err(Error::settings(format!("`--{key}` is {}, but must be {demand}", number(value)))
                    .about(key))
            }
            None => Ok(()),
        }
    }
}

impl MaterialSpec {
    /// Checks each number on its own.
    pub fn check(&self) -> Result<()> {
        use Bounds::{AtLeast, Finite, Positive, Strength};
        [
            (Strength, "endurance-limit", self.endurance_limit),
            (Strength, "shear-endurance-limit", self.shear_endurance_limit),
            (Bounds::FRACTION, "mean-sensitivity", self.mean_sensitivity),
            (Bounds::FRACTION, "shear-mean-sensitivity", self.shear_mean_sensitivity),
            (Strength, "yield-strength", self.yield_strength),
            (Strength, "tensile-strength", self.tensile_strength),
            (Strength, "compressive-strength", self.compressive_strength),
            (Strength, "torsion-strength", self.torsion_strength),
            (Strength, "pulsating-limit", self.pulsating_limit),
            (AtLeast(1.0), "notch-factor", self.notch_factor),
            (AtLeast(1.0), "shear-notch-factor", self.shear_notch_factor),
            (AtLeast(1.0), "kt", self.kt),
            (Bounds::FRACTION, "notch-sensitivity", self.notch_sensitivity),
            (Positive, "size-factor", self.size_factor),
            (Positive, "shear-size-factor", self.shear_size_factor),
            (Positive, "diameter", self.diameter),
            (Positive, "surface-factor", self.surface_factor),
            (Finite, "mean-residual-stress", self.mean_residual_stress),
            (AtLeast(0.0), "bore", self.bore),
        ]
        .into_iter()
        .try_for_each(|(bounds, key, value)| bounds.check(key, value))
    }
}
