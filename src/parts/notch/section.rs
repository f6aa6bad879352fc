//! Nominal stresses from the loads on a section.

use super::fits::Load;
use crate::material::{MaterialSpec, Provenance, Quantity, Round};
use crate::parts::nominal::Alternating;
use crate::{Error, Result};

/// The force in N and the moments in N·m.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct SectionLoads {
    pub axial_force: Option<Alternating>,
    pub bending_moment: Option<Alternating>,
    pub torque: Option<Alternating>,
}

/// The area and the moduli of a round section without a notch.
pub fn smooth_section(spec: &MaterialSpec) -> Result<[f64; 3]> {
    let diameter = spec.diameter.ok_or_else(|| {
        Error::settings("stresses from loads need the section's size").advise("Give --diameter")
    })?;
    Ok(Round::new(diameter, spec.bore, "")?.properties())
}

impl SectionLoads {
    /// The loads that give a normal stress, if any does.
    pub fn normal_loads(self) -> Option<Vec<Load>> {
        let loads = [self.axial_force.map(|_| Load::Tension), self.bending_moment.map(|_| Load::Bending)];
        Some(loads.into_iter().flatten().collect()).filter(|loads: &Vec<_>| !loads.is_empty())
    }

    /// The normal and the shear stress on a section of this area and these moduli. The phase of
    /// force and moment is not known, so their amplitudes add, on the side that the mean moment
    /// stretches.
    pub fn stresses(
        self,
        [area, bending, torsion]: [f64; 3],
        provenance: &mut Provenance,
    ) -> Result<[Option<Alternating>; 2]> {
        let mut stress =
            |load: Option<Alternating>, quantity: Quantity, size: f64, unit: f64| match load {
                Some(_) if size.is_nan() || size <= 0.0 => {
                    Err(Error::settings(format!("this section has no {}", quantity.0.replace('_', " ")))
                        .advise("Check its sizes, or give the nominal stress"))
                }
                _ => Ok(load
                    .map(|load| load.scaled(unit / provenance.known(quantity, size, "of the net section")))),
            };
        let axial = stress(self.axial_force, Quantity("area", "A", "mm²"), area, 1.0)?;
        let moment = self.bending_moment.map(Alternating::tensile_side);
        let bent = stress(moment, Quantity("bending_modulus", "W", "mm³"), bending, 1000.0)?;
        let shear = stress(self.torque, Quantity("torsion_modulus", "Wt", "mm³"), torsion, 1000.0)?;
        let sum = |a: Alternating, b: Alternating| Alternating {
            amplitude: a.amplitude + b.amplitude,
            mean: a.mean + b.mean,
        };
        Ok([axial.into_iter().chain(bent).reduce(sum), shear])
    }
}
