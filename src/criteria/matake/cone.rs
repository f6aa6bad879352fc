//! The largest normal stress on a cone of planes at 45° to an axis.

use std::f64::consts::FRAC_1_SQRT_2;

use crate::stress::{PlaneStress, Tensor, Vector};

/// Halvings of the angle; they fix it to 1e-9.
const HALVINGS: usize = 32;

/// The plane of the cone that has the largest normal stress in any state.
///
/// For the normal (axis + w)/√2, with w at right angles to the axis, twice a state's normal stress
/// is a constant + 2·w·shear + radius·cos 2φ, where φ is measured from the upper principal direction
/// in the plane of w.
pub fn most_tensile(states: &[Tensor], axis: Vector) -> Vector {
    let (u, v) = axis.perpendiculars();
    let (mut best, mut most) = (u, f64::NEG_INFINITY);
    for state in states {
        let (traction, within) = (state.traction(axis), PlaneStress::of(state, u, v));
        let constant = traction.dot(axis) + within.centre;
        let shear = (traction.dot(u).powi(2) + traction.dot(v).powi(2)).sqrt();
        if constant + 2.0 * shear + within.radius <= most {
            continue;
        }
        let (along_u, along_v) = within.upper_direction();
        let upper = u * along_u + v * along_v;
        let upper = if upper.length() > 0.0 { upper.unit() } else { u };

        // The best w lies in the quarter that the shear points into.
        let [x, y] = [upper, axis.cross(upper)].map(|side| side * traction.dot(side).signum());
        let (p, q) = (traction.dot(x), traction.dot(y));
        let (cos, sin) = peak_in_quarter(p, q, within.radius);
        let value = constant + 2.0 * (p * cos + q * sin) + within.radius * (cos * cos - sin * sin);
        if value > most {
            (best, most) = (x * cos + y * sin, value);
        }
    }
    (axis + best) * FRAC_1_SQRT_2
}

/// cos φ and sin φ at the peak of 2p·cos φ + 2q·sin φ + r·cos 2φ, where none of p, q and r is
/// negative. Between 0° and 90° the slope changes its sign at most once.
fn peak_in_quarter(p: f64, q: f64, r: f64) -> (f64, f64) {
    let angle = |half_tan: f64| {
        let scale = (1.0 + half_tan * half_tan).recip();
        ((1.0 - half_tan * half_tan) * scale, 2.0 * half_tan * scale)
    };
    let (mut low, mut high) = (0.0, 1.0);
    for _ in 0..HALVINGS {
        let middle = (low + high) * 0.5;
        let (cos, sin) = angle(middle);
        if q * cos - p * sin > 2.0 * r * sin * cos { low = middle } else { high = middle }
    }
    angle(low)
}
