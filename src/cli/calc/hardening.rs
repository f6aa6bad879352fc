//! `birger calc hardening`: what residual stress adds to a part's endurance limit.

use std::path::PathBuf;

use super::answer::{Delivery, page, provenance_json};
use crate::formats::output::Pending;
use crate::material::{Bounds, Hardening, MaterialSpec, Provenance, Quantity, Round};
use crate::report::text::steps;
use crate::{Error, Result};

pub const EXAMPLES: &str = "\
Examples:
  birger calc hardening --hardening-profile notch.csv --diameter 14.4 --bore 5 --kt 2.8
  birger calc hardening --mean-residual-stress -240 --kt 2.7 --part-limit 177.5";

#[derive(clap::Args)]
pub struct Args {
    /// A table of depth (mm) and axial residual stress (MPa) at the section
    #[arg(long, value_name = "FILE", alias = "profile")]
    hardening_profile: Option<PathBuf>,
    /// The profile's weighted mean, if it is known; negative in compression
    #[arg(long, value_name = "MPA", allow_negative_numbers = true)]
    mean_residual_stress: Option<f64>,
    /// The section's diameter at the root of any notch; of a rectangle, its thickness in the plane of bending
    #[arg(long, value_name = "MM", allow_negative_numbers = true)]
    diameter: Option<f64>,
    /// The bore of a hollow section
    #[arg(long, value_name = "MM", allow_negative_numbers = true, requires = "diameter")]
    bore: Option<f64>,
    /// The notch's elastic concentration (default: 1, a smooth part)
    #[arg(long, value_name = "KT", allow_negative_numbers = true)]
    kt: Option<f64>,
    /// ψres, a measured gain in limit for each MPa of mean residual stress (default: from --kt)
    #[arg(long, value_name = "PSI", allow_negative_numbers = true, conflicts_with = "kt")]
    residual_influence: Option<f64>,
    /// The part's endurance limit without hardening, as a nominal stress
    #[arg(long, value_name = "MPA", allow_negative_numbers = true)]
    part_limit: Option<f64>,
    /// σu, at which the hardened limit is held
    #[arg(long, value_name = "MPA", allow_negative_numbers = true, requires = "part_limit")]
    tensile_strength: Option<f64>,
    #[command(flatten)]
    delivery: Delivery,
}

pub fn run(args: Args) -> Result<()> {
    let Args {
        hardening_profile,
        mean_residual_stress,
        diameter,
        bore,
        kt,
        residual_influence,
        part_limit,
        tensile_strength,
        delivery,
    } = args;
    delivery.check(&[], &hardening_profile)?;
    let spec = MaterialSpec {
        hardening_profile,
        mean_residual_stress,
        diameter,
        bore,
        kt,
        residual_influence,
        tensile_strength,
        ..MaterialSpec::default()
    };
    spec.check()?;
    Bounds::Strength.check("part-limit", part_limit)?;

    let mut provenance = Provenance::default();
    provenance.given(Quantity("diameter", "D", "mm"), diameter);
    provenance.given(Quantity("bore", "d", "mm"), bore);
    provenance.given(Quantity("kt", "Kt", ""), kt);
    let hardening = Hardening::of(&spec, &mut provenance)?.ok_or_else(|| {
        Error::settings("no residual stress is given")
            .advise("Give --hardening-profile with --diameter, or --mean-residual-stress")
    })?;
    let section = diameter.map(|diameter| Round::new(diameter, bore, "")).transpose()?;
    if let Some(scatter) = section.and_then(Round::crack_depth_scatter) {
        provenance.estimate(
            Quantity("crack_depth_scatter", "±Δt", "mm"),
            scatter,
            "tests of this size; it does not enter the gain",
        );
    }
    if let Some(plain) = provenance.given(Quantity("part_limit", "σw/kσ", "MPa"), part_limit) {
        let raised = hardening.raise(plain, tensile_strength, &mut provenance)?;
        let source = if Some(raised) == tensile_strength { "held at σu" } else { "σw/kσ + Δσw" };
        provenance.known(Quantity("hardened_limit", "", "MPa"), raised, source);
        provenance.known(
            Quantity("hardening_ratio", "", ""),
            raised / plain,
            "the hardened limit over the plain one",
        );
    }
    let text =
        page([steps("Surface hardening", &provenance.values)], &provenance.remarks, &provenance.warnings);
    delivery.deliver(&text, provenance_json(&provenance), Pending::default())
}
