//! A round section's area and moduli.

use std::f64::consts::PI;

use crate::setting::Bounds;
use crate::words::number;
use crate::{Error, Result};

/// In mm; the bore is zero if it is solid.
#[derive(Debug, Clone, Copy)]
pub struct Round {
    pub diameter: f64,
    pub bore: f64,
}

impl Round {
    /// `prefix` is what stands before `diameter` and `bore` in the settings' names.
    pub fn new(diameter: f64, bore: Option<f64>, prefix: &str) -> Result<Self> {
        let (bore, key) = (bore.unwrap_or(0.0), format!("{prefix}bore"));
        Bounds::Positive.check(&format!("{prefix}diameter"), diameter)?;
        Bounds::AtLeast(0.0).check(&key, bore)?;
        if bore >= diameter {
            let (bore, diameter) = (number(bore), number(diameter));
            let cause =
                format!("`--{key}` ({bore} mm) is not smaller than `--{prefix}diameter` ({diameter} mm)");
            return Err(Error::settings(cause).advise("Give both as diameters").about(key));
        }
        Ok(Self { diameter, bore })
    }

    pub fn wall(self) -> f64 {
        (self.diameter - self.bore) / 2.0
    }

    pub fn area(self) -> f64 {
        PI / 4.0 * (self.diameter.powi(2) - self.bore.powi(2))
    }

    pub fn bending_modulus(self) -> f64 {
        PI * (self.diameter.powi(4) - self.bore.powi(4)) / (32.0 * self.diameter)
    }

    pub fn torsion_modulus(self) -> f64 {
        2.0 * self.bending_modulus()
    }

    /// The area, and the moduli in bending and in torsion.
    pub fn properties(self) -> [f64; 3] {
        [self.area(), self.bending_modulus(), self.torsion_modulus()]
    }

    /// ξσ and ξτ: the shares of the two moduli that a cross hole leaves.
    pub fn net_shares(self, hole: f64) -> [f64; 2] {
        [16.0, 8.0].map(|loss| 1.0 - loss * hole / (3.0 * PI * self.diameter))
    }
}
