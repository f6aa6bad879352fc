//! Values that no metal has, which are mostly slips of unit or of the decimal point.
//!
//! One that is merely rare gets a warning. One that is far out on the unsafe side is refused.

use super::{Class, MaterialSpec, Provenance};
use crate::words::number;
use crate::{Error, Result};

/// No engineering metal has a higher endurance limit, in MPa.
pub const MOST_LIMIT: f64 = 1500.0;
/// No hardening leaves a larger residual stress, in MPa.
pub const MOST_RESIDUAL: f64 = 2000.0;
/// The largest share of σu that an endurance limit is known to reach.
const MOST_SHARE: f64 = 0.7;
const UNITS: &str = "Give it in MPa; 1 MPa is 10.2 kgf/cm², 0.102 kgf/mm² or 0.145 ksi";

/// The tensile strengths in MPa between which a class's metals lie.
fn tensile_range(class: Option<Class>) -> [f64; 2] {
    match class {
        Some(Class::CarbonSteel | Class::AlloySteel) => [250.0, 2500.0],
        Some(Class::NodularIron) => [250.0, 1700.0],
        Some(Class::GreyIron) => [90.0, 500.0],
        Some(Class::WroughtAluminium) => [50.0, 800.0],
        Some(Class::CastAluminium) => [50.0, 500.0],
        Some(Class::Titanium) => [200.0, 1700.0],
        Some(Class::CopperAlloy) => [150.0, 1400.0],
        None => [30.0, 3000.0],
    }
}

/// Checks the strengths that `provenance` holds so far, be they given or from a library.
pub fn check_strengths(class: Option<Class>, provenance: &mut Provenance) -> Result<()> {
    let [weakest, strongest] = tensile_range(class);
    let tensile = provenance.value("tensile_strength").map(|tensile| tensile.value);
    let most_limit = MOST_LIMIT.min(MOST_SHARE * strongest);
    for (key, [least, most], of_tensile) in [
        ("tensile_strength", [weakest, strongest], f64::INFINITY),
        ("yield_strength", [weakest / 4.0, strongest], f64::INFINITY),
        ("compressive_strength", [weakest, 4.0 * strongest], 6.0),
        ("torsion_strength", [weakest, 1.5 * strongest], 2.0),
        ("endurance_limit", [weakest / 5.0, most_limit], MOST_SHARE),
        ("shear_endurance_limit", [weakest / 10.0, 0.8 * most_limit], 0.8 * MOST_SHARE),
    ] {
        let Some(strength) = provenance.value(key) else { continue };
        // An estimate is as sound as what it comes from, unless that is a library's unlisted bending limit.
        if strength.estimated && (key != "endurance_limit" || tensile.is_some()) {
            continue;
        }
        let value = strength.value;
        let subject = format!("{} of {} MPa", key.replace('_', " "), number(value));
        let metal = class.map_or("any metal", Class::name);
        let range = format!("the range of {metal}, which is {} to {} MPa", number(least), number(most));
        if class.is_some() && value > 2.0 * most {
            let setting = if strength.is_given() { key.replace('_', "-") } else { "material".into() };
            return Err(Error::settings(format!("the {subject} is far beyond {range}"))
                .advise(UNITS)
                .about(setting));
        }
        if !(least..=most).contains(&value) {
            provenance.warn(format!("The {subject} is outside {range}. {UNITS}."));
        } else if let Some(tensile) = tensile.filter(|tensile| value > of_tensile * tensile) {
            provenance.warn(format!(
                "The {subject} is {} times the tensile strength, where metals stay below {}: check both.",
                number(value / tensile),
                number(of_tensile)
            ));
        }
    }
    let limit_and_yield = provenance.value("endurance_limit").zip(provenance.value("yield_strength"));
    if tensile.is_none()
        && limit_and_yield.is_some_and(|(limit, yielding)| limit.value > 2.0 * yielding.value)
    {
        provenance.warn("The endurance limit is more than twice the yield strength: check both.");
    }
    Ok(())
}

/// Checks the factors that are given as numbers.
pub fn check_factors(spec: &MaterialSpec, provenance: &mut Provenance) -> Result<()> {
    for (key, factor) in [
        ("size-factor", spec.size_factor),
        ("shear-size-factor", spec.shear_size_factor),
        ("surface-factor", spec.surface_factor),
    ] {
        let Some(factor) = factor else { continue };
        if factor >= 10.0 {
            let cause = format!("`--{key}` is {}, which no part reaches", number(factor));
            return Err(Error::settings(cause).advise("Give it as a fraction, not in per cent").about(key));
        }
        if factor < 0.1 {
            provenance
                .warn(format!("`--{key}` is {}, lower than any that is known: check it.", number(factor)));
        }
    }
    if spec.size_factor.into_iter().chain(spec.shear_size_factor).any(|factor| factor > 1.0) {
        provenance.warn("A size factor above 1 makes the part stronger than the specimen.");
    }
    if let Some(factor) = spec.surface_factor.filter(|&factor| factor > 1.0 && spec.treatment().is_none()) {
        provenance.warn(format!(
            "The surface factor of {} makes the part stronger than a polished specimen, also beneath its surface. If it is a treatment's, give `--treatment` too.",
            number(factor)
        ));
    }
    if let Some(factor) = spec.surface_factor.filter(|&factor| factor > 2.0) {
        provenance.warn(format!(
            "The surface factor of {} is more than treatments usually give: check it against tests of the part.",
            number(factor)
        ));
    }
    for (key, factor) in [
        ("notch-factor", spec.notch_factor),
        ("shear-notch-factor", spec.shear_notch_factor),
        ("kt", spec.kt),
    ] {
        if let Some(factor) = factor.filter(|&factor| factor > 15.0) {
            provenance.warn(format!(
                "`--{key}` is {}, as for a crack rather than a notch: check it.",
                number(factor)
            ));
        }
    }
    Ok(())
}
