//! The strength at one place of a part, found by the same rules as in any other calculation.

use super::places::StrengthUsed;
use crate::Result;
use crate::material::{
    Class, Library, Loading, Material, MaterialSpec, Provenance, Sourced, StaticLimit, Strength,
};

/// What a fit for a notch needs to know of the metal.
#[derive(Debug, Clone, Copy, Default)]
pub struct Kind {
    pub class: Option<Class>,
    pub tensile: Option<f64>,
}

impl Kind {
    pub fn of(spec: &MaterialSpec, library: &Library) -> Result<Self> {
        let grade = spec.material.as_deref().map(|name| library.find(name)).transpose()?;
        Ok(Self {
            class: spec.class.or(grade.map(|grade| grade.class)),
            tensile: spec.tensile_strength.or_else(|| Some(grade?.tensile_strength?.low())),
        })
    }

    /// A metal of no class counts as steel.
    pub fn is_steel(self) -> bool {
        matches!(self.class, None | Some(Class::CarbonSteel | Class::AlloySteel))
    }

    pub fn is_iron(self) -> bool {
        matches!(self.class, Some(Class::NodularIron | Class::GreyIron))
    }
}

/// εσ and ετ that the fits give for `diameter`, with the notch and the finish of `spec`.
pub fn size_factors(spec: &MaterialSpec, diameter: f64, library: &Library) -> Result<[f64; 2]> {
    let sized = MaterialSpec {
        diameter: Some(diameter),
        size_factor: None,
        shear_size_factor: None,
        hardening_profile: None,
        mean_residual_stress: None,
        bore: None,
        ..spec.clone()
    };
    let values = sized.resolve(library, Loading::Bending)?.values;
    let find = |key| values.iter().find(|value| value.key == key).map_or(1.0, |value| value.value);
    Ok(["size_factor", "shear_size_factor"].map(find))
}

/// The same for a smooth part of that metal and finish.
pub fn smooth_size_factors(spec: &MaterialSpec, diameter: f64, library: &Library) -> Result<[f64; 2]> {
    let smooth = MaterialSpec {
        notch_factor: None,
        shear_notch_factor: None,
        kt: None,
        press_fit: None,
        ..spec.clone()
    };
    size_factors(&smooth, diameter, library)
}

/// Puts the true origin on values that a fit gave, and that the material took as given.
pub fn credit(material: &mut Material, fitted: &[Sourced]) {
    for value in &mut material.values {
        if let Some(origin) = fitted.iter().find(|origin| origin.key == value.key) {
            *value = origin.clone();
        }
    }
}

/// Words a material's warnings for an engine file, whose every place lies on a surface and has its own size factor.
pub fn pass_on(warnings: &[String], notes: &mut Provenance) {
    let holds = |warning: &&String| {
        !["beneath its surface", "`--section`"].iter().any(|words| warning.contains(words))
    };
    warnings.iter().filter(holds).for_each(|warning| notes.warn(warning.replace("`--", "`")));
}

/// The surface strength of `material`, whose values join `used` and whose notes join `notes`.
pub fn surface_strength(
    title: &str,
    material: Material,
    used: &mut Vec<StrengthUsed>,
    notes: &mut Provenance,
) -> Strength {
    for remark in material.remarks {
        if !notes.remarks.contains(&remark) {
            notes.remarks.push(remark);
        }
    }
    pass_on(&material.warnings, notes);
    if material.surface.static_limit == StaticLimit::Unknown {
        notes.warn("The static check is left out: give `yield-strength`.");
    }
    used.push(StrengthUsed { title: format!("{title}: {}", material.name), values: material.values });
    material.surface
}
