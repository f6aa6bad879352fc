//! Carrying residual stress from a witness sleeve to the part that was peened with it.
//!
//! Both take the same isotropic initial strain ε*. Strains are held here as the stress
//! E ε* / (1 − ν), so that the transfer itself needs no elastic constants.

use super::{Profile, Provenance, Quantity, Round};
use crate::words::number;
use crate::{Error, Result};

const CORE: Quantity = Quantity("sleeve_core_stress", "σz", "MPa");
/// Equilibrium gives the core's stress only if the core is at least this share of the section.
const LEAST_CORE: f64 = 0.25;
/// A profile that ends further than this share of its peak from the core's stress is suspect.
const LARGEST_STEP: f64 = 0.15;
/// What strain is left at the profile's end falls to zero over this share of its depth.
const RUN_OUT: f64 = 1e-3;

/// The initial strain that a treatment left.
#[derive(Debug, Clone)]
pub struct Witness {
    /// E ε* / (1 − ν) in MPa, zero at its end and below.
    strain: Profile,
}

impl Witness {
    /// From the axial stress measured inward from the outer surface of `sleeve`.
    pub fn new(measured: &Profile, sleeve: Round, provenance: &mut Provenance) -> Result<Self> {
        let [end, last] = measured.end();
        if end > sleeve.wall() * (1.0 + 1e-9) {
            let (end, wall) = (number(end), number(sleeve.wall()));
            return Err(Error::input(format!(
                "the profile goes {end} mm deep, but the sleeve's wall is {wall} mm"
            ))
            .advise("Check the sleeve's size; if the depths are in µm, head them `depth [um]`"));
        }
        let core_area = area_below(sleeve, end);
        let core = if core_area >= LEAST_CORE * area_below(sleeve, 0.0) {
            let balance = -measured.ring_integral(sleeve.diameter / 2.0) / core_area;
            provenance.known(CORE, balance, "what balances the measured layer")
        } else {
            provenance.known(CORE, last, "the deepest measured stress")
        };
        if (core - last).abs() > LARGEST_STEP * measured.peak() {
            provenance.warnings.push(format!(
                "The profile ends at {} MPa, but the core stands at {} MPa: it may stop inside the hardened layer.",
                number(last),
                number(core)
            ));
        }
        let mut points: Vec<_> =
            measured.points().iter().map(|&[depth, stress]| [depth, core - stress]).collect();
        let negligible = |point: &[f64; 2]| point[1].abs() <= 1e-6 * measured.peak();
        let layer = points.iter().rposition(|point| !negligible(point)).map_or(1, |deepest| deepest + 1);
        let below = points.get(layer).map_or(end * (1.0 + RUN_OUT), |point| point[0]);
        points.truncate(layer);
        points.push([below, 0.0]);
        Ok(Self { strain: Profile::new(points) })
    }

    /// Depth and ε*, for Young's `modulus` in MPa and Poisson's ratio.
    pub fn strains(&self, modulus: f64, poisson: f64) -> Vec<[f64; 2]> {
        self.strain
            .points()
            .iter()
            .map(|&[depth, stress]| [depth, stress * (1.0 - poisson) / modulus])
            .collect()
    }

    /// The axial stress in a long smooth part of the sleeve's metal, through its whole wall.
    pub fn stress_in(&self, part: Round) -> Result<Profile> {
        let [layer, _] = self.strain.end();
        if layer > part.wall() * (1.0 + 1e-9) {
            let (layer, wall) = (number(layer), number(part.wall()));
            return Err(Error::settings(format!(
                "the hardened layer ({layer} mm) is deeper than the part's wall ({wall} mm)"
            ))
            .advise("Check --diameter and --bore, or end the profile where the layer ends"));
        }
        let core = self.strain.ring_integral(part.diameter / 2.0) / area_below(part, 0.0);
        let layer_points = self.strain.points().iter().map(|&[depth, strain]| [depth, core - strain]);
        Ok(Profile::new(layer_points.chain((layer < part.wall()).then_some([part.wall(), core])).collect()))
    }
}

/// The section's area below `depth`, divided by π.
fn area_below(section: Round, depth: f64) -> f64 {
    (section.diameter / 2.0 - depth).powi(2) - (section.bore / 2.0).powi(2)
}

#[cfg(test)]
mod tests {
    use super::*;

    const SLEEVE: Round = Round { diameter: 51.5, bore: 45.0 };

    /// A strain that falls linearly to zero at 0.3 mm.
    fn peened() -> Witness {
        Witness { strain: Profile::new(vec![[0.0, 600.0], [0.3, 0.0]]) }
    }

    #[test]
    fn a_parts_stresses_balance() {
        let part = Round { diameter: 10.0, bore: 4.0 };
        assert!(peened().stress_in(part).unwrap().ring_integral(5.0).abs() < 1e-9);
    }

    #[test]
    fn the_strain_is_recovered_however_deep_the_sleeve_was_measured() {
        let whole = peened().stress_in(SLEEVE).unwrap();
        for measured in [Profile::new(whole.points()[..2].into()), whole] {
            let found = Witness::new(&measured, SLEEVE, &mut Provenance::default()).unwrap().strain;
            assert!((found.points()[0][1] - 600.0).abs() < 1e-9);
            assert_eq!(found.end(), [0.3, 0.0]);
        }
    }
}
