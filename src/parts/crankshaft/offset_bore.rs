//! λe: what an offset bore leaves of a pin's modulus in torsion.

use crate::material::{Round, interpolate};
use crate::words::number;
use crate::{Error, Result};

/// The peak shear on a concentric tube over that with the bore offset, from the theory of torsion.
/// Rows are δ/d and columns 2e/(d − δ), both in steps of 0.1 from 0.
const SHARES: [[f64; 6]; 8] = [
    [1.000, 1.000, 1.000, 1.000, 1.000, 1.000],
    [1.000, 0.997, 0.993, 0.987, 0.977, 0.963],
    [1.000, 0.991, 0.977, 0.957, 0.929, 0.889],
    [1.000, 0.982, 0.956, 0.920, 0.872, 0.811],
    [1.000, 0.972, 0.933, 0.882, 0.818, 0.740],
    [1.000, 0.961, 0.909, 0.845, 0.769, 0.680],
    [1.000, 0.949, 0.886, 0.811, 0.726, 0.630],
    [1.000, 0.937, 0.863, 0.780, 0.688, 0.589],
];

pub fn share(pin: Round, offset: f64) -> Result<f64> {
    if offset == 0.0 || pin.bore == 0.0 {
        return Ok(1.0);
    }
    let bore_ratio = pin.bore / pin.diameter;
    let offset_ratio = 2.0 * offset / (pin.diameter - pin.bore);
    if bore_ratio > 0.7 + 1e-9 || offset_ratio > 0.5 + 1e-9 {
        return Err(Error::settings(format!(
            "δ/d is {} and 2e/(d − δ) is {}, outside the table for an offset bore, which ends at 0.7 and 0.5",
            number(bore_ratio),
            number(offset_ratio)
        )));
    }
    Ok(in_tenths(&SHARES.map(|row| in_tenths(&row, offset_ratio)), bore_ratio))
}

fn in_tenths(values: &[f64], x: f64) -> f64 {
    let points: Vec<_> = (0..).zip(values).map(|(tenth, &value)| [f64::from(tenth) / 10.0, value]).collect();
    interpolate(&points, x)
}
