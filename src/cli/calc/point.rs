//! `birger calc point`: the hand calculation of one section, from its nominal stresses or its loads.

use std::path::PathBuf;

use serde_json::json;

use super::answer::{Delivery, joined, page, provenance_json};
use super::notch::kinds;
use super::section::{MOST_STRESS, SectionFlags};
use crate::cli::flags::flags;
use crate::criteria::falls_short;
use crate::formats::output::Pending;
use crate::material::{Library, Loading, Material, MaterialSpec, MeanStressRule, Provenance};
use crate::parts::nominal::{Alternating, CAP};
use crate::parts::notch::{Load, NotchKind, NotchSizes, NotchedPart, SectionLoads, smooth_section};
use crate::parts::point::{Point, PointOptions, SectionMethod, allowable_peaks};
use crate::report::text::steps;
use crate::setting::Group;
use crate::words::{factor, number};
use crate::{Error, Result};

pub const EXAMPLES: &str = "\
Examples:
  birger calc point --material 40Kh --bending-amplitude 60 --bending-mean 40 --torsion-amplitude 25 \\
      --diameter 60 --kt 2.2 --notch-sensitivity 0.85 --finish ground
  birger calc point --endurance-limit 420 --mean-sensitivity 0.184 --notch-factor 3.9 \\
      --bending-max 137.75 --bending-min -15.55
  birger calc point --material 45Kh --finish ground --notch groove --diameter 90 --large-diameter 110 \\
      --radius 10 --moment-max 5000 --moment-min -1000 --torque-max 2000 --torque-min -500
  birger calc point --material 45 --limit-curve gerber --overload minimum --bending-max 200 --bending-min 50
  birger calc point --material 45 --notch-factor 1.95 --ratio 0 --require 2";

flags!(PointOptions);

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    section: SectionFlags,
    /// A notch whose K follows from its sizes, as in `calc notch`
    #[arg(long, value_name = "KIND", ignore_case = true, value_parser = kinds(), help_heading = "Notch")]
    notch: Option<NotchKind>,
    #[command(flatten)]
    sizes: NotchSizes,
    #[command(flatten)]
    options: PointOptions,
    /// A TOML file of your own materials; may repeat
    #[arg(long, value_name = "FILE", help_heading = "Material")]
    library: Vec<PathBuf>,
    #[command(flatten)]
    spec: MaterialSpec,
    #[command(flatten)]
    delivery: Delivery,
}

/// Gives whether the required factor is met, if there is one.
pub fn run(args: Args) -> Result<Option<bool>> {
    args.delivery.check(&[], args.library.iter().chain(&args.spec.files()))?;
    let options = &args.options;
    options.check()?;
    let method = options.method();
    if method == SectionMethod::Fkm && args.spec.has_limit_curve() {
        return Err(
            Error::settings("fkm cannot take a limit curve, as it has its own").advise("Give one of them")
        );
    }
    let library = Library::load(&args.library)?;
    let notched =
        args.notch.map(|kind| NotchedPart::new(kind, &args.sizes, &args.spec, &library)).transpose()?;
    if let Some(size) = args.sizes.given().first().filter(|_| notched.is_none()) {
        return Err(Error::settings(format!("`--{}` belongs to a notch", size.key))
            .advise("Name its kind with --notch"));
    }
    let loads = args.section.loads()?;
    let mut section = Provenance::default();
    let point = point(&args, loads, notched.as_ref(), &mut section)?;
    let material = match &notched {
        Some(notched) => {
            let normal_loads = loads.normal_loads().unwrap_or_else(|| vec![notched.usual_load()]);
            let is_axial =
                (point.bending.is_some() || !point.is_loaded()) && normal_loads.contains(&Load::Tension);
            notched.material(
                &normal_loads,
                point.torsion.is_some() || !point.is_loaded(),
                if is_axial { Loading::Axial } else { Loading::Bending },
            )?
        }
        None => material(&args.spec, &library, &point, loads, method)?,
    };
    let Material { name, surface: strength, values, remarks, warnings, .. } = material;
    let known = values.len();
    let mut provenance = Provenance { values, remarks, warnings };
    provenance.values.extend(section.values);
    provenance.unused(
        args.spec.birger_form.is_some() && method == SectionMethod::Plane,
        "birger-form",
        "this calculation does not use Birger's amplitude",
    );
    let is_idle = args.spec.plane_form.is_some() && method == SectionMethod::Fkm;
    provenance.unused(is_idle, "plane-form", "fkm does not use it");

    let has_own_slope =
        (args.spec.class.is_some() || args.spec.material.is_some()) && method == SectionMethod::Fkm;
    let is_idle = args.spec.mean_stress_rule.is_some_and(|rule| rule != MeanStressRule::Fkm) && has_own_slope;
    provenance.unused(is_idle, "mean-stress-rule", "fkm has a slope of its own");

    let mut results = json!({ "material": name });
    let mut answer = String::new();
    let mut passed = None;
    if point.is_loaded() {
        let fatigue = point.fatigue(&strength, options, &mut provenance)?;
        let at_peak = point.peak(&strength, options, &mut provenance);
        let governing = if at_peak.is_some_and(|at_peak| at_peak < fatigue) { "static" } else { "fatigue" };
        let least = fatigue.min(at_peak.unwrap_or(CAP));
        if least >= CAP {
            provenance.remarks.push(format!("Factors are capped at {CAP}."));
        }
        answer = format!("Safety factor {} ({governing})\n", factor(least));
        results = joined(results, json!({ "safety_factor": least, "governing": governing }));
        if let Some(required) = options.require {
            let is_met = *passed.insert(!falls_short(least, required));
            answer += &format!(
                "The required factor of {} is {}.\n",
                number(required),
                if is_met { "met" } else { "NOT MET" }
            );
            results = joined(results, json!({ "required": required, "passed": is_met }));
        }
    }
    let wanted = match point.is_loaded() {
        true => [point.bending.is_some(), point.torsion.is_some()],
        false => [provenance.value("endurance_limit").is_some(), true],
    };
    allowable_peaks(options, &strength, wanted, &mut provenance);
    let parts = [
        steps(&format!("Material: {name}"), &provenance.values[..known]),
        steps("Calculation", &provenance.values[known..]),
        answer,
    ];
    let text = page(parts, &provenance.remarks, &provenance.warnings);
    args.delivery.deliver(&text, joined(results, provenance_json(&provenance)), Pending::default())?;
    Ok(passed)
}

/// The nominal stresses: each as it is given, or from its load.
fn point(
    args: &Args,
    loads: SectionLoads,
    notched: Option<&NotchedPart>,
    steps: &mut Provenance,
) -> Result<Point> {
    let given = args.section.stresses()?;
    let from_loads = match notched {
        _ if loads == SectionLoads::default() => [None; 2],
        Some(notched) => loads.stresses(notched.net_section()?, steps)?,
        None => loads.stresses(smooth_section(&args.spec)?, steps)?,
    };
    let choose = |index: usize, kind: &str| -> Result<Option<Alternating>> {
        match (given[index], from_loads[index]) {
            (Some(_), Some(_)) => {
                Err(Error::settings(format!("the {kind} stress is given, and its load too"))
                    .advise("Give one of them"))
            }
            (_, Some(stress)) if stress.peak().is_nan() || stress.peak() > MOST_STRESS => {
                Err(Error::settings(format!("the loads give a {kind} stress beyond {MOST_STRESS} MPa"))
                    .advise("Give moments in N·m, forces in N and sizes in mm"))
            }
            (given, from_load) => Ok(given.or(from_load)),
        }
    };
    let sources = given.map(|given| if given.is_some() { "given" } else { "the load over the section" });
    let point = Point { bending: choose(0, "normal")?, torsion: choose(1, "shear")?, sources };
    if !point.is_loaded() && args.options.ratio.is_none() {
        return Err(Error::settings("no stress is given")
            .advise("Give --bending-amplitude, --torsion-amplitude or both, or the section's loads"));
    }
    Ok(point)
}

/// The book's check of pure torsion needs only τw and ψτ, so σw and ψσ are then filled in and not shown.
fn material(
    spec: &MaterialSpec,
    library: &Library,
    point: &Point,
    loads: SectionLoads,
    method: SectionMethod,
) -> Result<Material> {
    spec.check()?;
    let mut spec = spec.clone();
    // Sizes that served for the section's moduli are not idle.
    if loads != SectionLoads::default() && spec.hardening_profile.is_none() {
        spec.bore = None;
        spec.diameter = spec.diameter.filter(|_| spec.size_factor.is_none());
    }
    let is_shear_only = point.bending.is_none() && !spec.names_a_material() && !spec.has_residual_stress();
    let sensitivity = spec.shear_mean_sensitivity.filter(|_| !spec.has_limit_curve());
    let is_enough =
        method == SectionMethod::Plane && is_shear_only && (sensitivity.is_some() || spec.has_limit_curve());
    let Some(limit) = spec.shear_endurance_limit.filter(|_| is_enough) else {
        return spec
            .resolve(library, if loads.axial_force.is_some() { Loading::Axial } else { Loading::Bending });
    };
    let filled = MaterialSpec { endurance_limit: Some(limit), mean_sensitivity: sensitivity, ..spec };
    let mut material = filled.resolve(library, Loading::Bending)?;
    material.values.retain(|value| !["endurance_limit", "mean_sensitivity"].contains(&value.key));
    Ok(material)
}
