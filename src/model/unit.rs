//! Units of stress, length and temperature.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::setting::{Form, Item, choice};
use crate::stress::Tensor;

choice! {
    /// The unit of a mesh's coordinates.
    pub enum LengthUnit {
        /// Millimetres
        Millimetre = "mm",
        /// Metres
        Metre = "m",
        /// Inches
        Inch = "in" | "inch",
    }
}

impl LengthUnit {
    pub(crate) fn in_mm(self) -> f64 {
        match self {
            Self::Millimetre => 1.0,
            Self::Metre => 1000.0,
            Self::Inch => 25.4,
        }
    }
}

/// The labels that files give to units of length, with their size in mm.
const LENGTHS: [(&[&str], f64); 7] = [
    (&["mm", "мм"], 1.0),
    (&["um", "µm", "μm", "micron", "microns", "мкм"], 1e-3),
    (&["cm", "см"], 10.0),
    (&["m", "м"], 1e3),
    (&["in", "inch", "inches", "\""], 25.4),
    (&["ft"], 304.8),
    (&["mil", "mils", "thou"], 0.0254),
];

/// The size in mm of the unit of length that a file's label names.
pub fn length_of_label(label: &str) -> Option<f64> {
    let label = label.trim_end_matches('.').to_lowercase();
    LENGTHS.iter().find(|(names, _)| names.contains(&label.as_str())).map(|unit| unit.1)
}

choice! {
    /// The unit of temperatures.
    pub enum TemperatureUnit {
        /// Degrees Celsius
        Celsius = "C" | "c",
        /// Kelvins
        Kelvin = "K" | "k",
        /// Degrees Fahrenheit
        Fahrenheit = "F" | "f",
    }
}

impl TemperatureUnit {
    pub(crate) fn to_celsius(self, value: f64) -> f64 {
        match self {
            Self::Celsius => value,
            Self::Kelvin => value - 273.15,
            Self::Fahrenheit => (value - 32.0) / 1.8,
        }
    }
}

/// A unit of stress. Those without a constant here are parsed from their names, such as `ksi`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct StressUnit {
    pub(crate) name: &'static str,
    pub(crate) in_mpa: f64,
}

const PSI: f64 = 0.006_894_757_293_168_361;

/// Every unit, with the other labels that mean it, in lower case and without `^`.
const UNITS: [(StressUnit, &[&str]); 11] = [
    (StressUnit::PA, &["n/m2", "pascal", "па", "н/м2"]),
    (StressUnit { name: "kPa", in_mpa: 1e-3 }, &["kn/m2", "mn/mm2", "кпа"]),
    (StressUnit::MPA, &["n/mm2", "mn/m2", "мпа", "н/мм2"]),
    (StressUnit { name: "GPa", in_mpa: 1e3 }, &["kn/mm2", "гпа"]),
    (StressUnit::PSI, &["lbf/in2", "lb/in2"]),
    (StressUnit { name: "ksi", in_mpa: 1e3 * PSI }, &["kpsi", "kip/in2"]),
    (StressUnit::PSF, &["lbf/ft2", "lb/ft2"]),
    (StressUnit::BARYE, &["dyn/cm2"]),
    (StressUnit { name: "bar", in_mpa: 0.1 }, &[]),
    (StressUnit { name: "kgf/mm2", in_mpa: 9.806_65 }, &["кгс/мм2"]),
    (StressUnit { name: "kgf/cm2", in_mpa: 0.098_066_5 }, &["кгс/см2"]),
];

impl StressUnit {
    /// Pascals.
    pub const PA: Self = Self { name: "Pa", in_mpa: 1e-6 };
    /// Megapascals, or N/mm².
    pub const MPA: Self = Self { name: "MPa", in_mpa: 1.0 };
    /// Pounds per square inch.
    pub const PSI: Self = Self { name: "psi", in_mpa: PSI };
    pub(crate) const PSF: Self = Self { name: "psf", in_mpa: PSI / 144.0 };
    pub(crate) const BARYE: Self = Self { name: "dyne/cm2", in_mpa: 1e-7 };

    /// A tensor of this unit, in MPa. Small units divide, so that 3e8 Pa is exactly 300.
    pub(crate) fn to_mpa(self, tensor: &Tensor) -> Tensor {
        let per_mpa = self.in_mpa.recip();
        match per_mpa == per_mpa.round() {
            true => Tensor::new(tensor.components().map(|value| value / per_mpa)),
            false => *tensor * self.in_mpa,
        }
    }

    /// The unit that a file's label names: `MPa`, `N/mm^2`, `N/mm²`, `psi` and so on.
    pub(crate) fn from_label(label: &str) -> Option<Self> {
        let label = label.replace("**", "").replace(['^', ' '], "").replace('²', "2").to_lowercase();
        let names = |(unit, others): &&(Self, &[&str])| {
            unit.name.eq_ignore_ascii_case(&label) || others.contains(&&*label)
        };
        UNITS.iter().find(names).map(|(unit, _)| *unit)
    }
}

impl FromStr for StressUnit {
    type Err = String;

    fn from_str(label: &str) -> Result<Self, String> {
        Self::from_label(label)
            .ok_or_else(|| format!("`{label}` is no unit of stress; use Pa, kPa, MPa, GPa, psi or ksi"))
    }
}

impl Item for StressUnit {
    const FORM: Form = Form::Text;

    fn from_text(text: &str) -> Result<Self, String> {
        text.parse()
    }
}

impl<'de> Deserialize<'de> for StressUnit {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(serde::de::Error::custom)
    }
}

impl Serialize for StressUnit {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name)
    }
}

impl fmt::Display for StressUnit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_as_people_write_them() {
        let size = |label| StressUnit::from_label(label).map(|unit| unit.in_mpa);
        assert_eq!(["N/mm^2", "n/mm²", "MPA", "МПа", "MN/m²", "Н/мм2"].map(size), [Some(1.0); 6]);
        assert_eq!(size("N / m**2"), Some(1e-6));
        assert!((size("ksi").unwrap() - 6.894757).abs() < 1e-6);
        assert_eq!(size("mm/mm"), None);
    }
}
