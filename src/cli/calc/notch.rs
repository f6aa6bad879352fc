//! `birger calc notch`: Kt and K from a notch's sizes.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use serde_json::{Map, Value, json};

use super::answer::{Delivery, joined, page, provenance_json};
use crate::Result;
use crate::cli::flags::flags;
use crate::formats::output::Pending;
use crate::material::{Library, Loading, MaterialSpec, Provenance, Quantity};
use crate::parts::notch::{Load, NotchFactors, NotchKind, NotchSizes, NotchedPart};
use crate::report::text::{steps, titled};
use crate::setting::{Choice, Group, parse_choice};
use crate::words::number;

pub const EXAMPLES: &str = "\
Examples:
  birger calc notch shoulder --diameter 80 --large-diameter 100 --radius 6 --tensile-strength 600
  birger calc notch cross-hole --diameter 60 --hole-diameter 10 --material 45 --finish ground
  birger calc notch thread --diameter 16 --tensile-strength 900

With a material, it also gives the size factor and the part's endurance limit.";

/// The settings of a material that K alone depends on.
const OF_NOTCH: [&str; 6] =
    ["tensile-strength", "diameter", "bore", "notch-sensitivity", "notch-factor", "shear-notch-factor"];

flags!(NotchSizes);

#[derive(clap::Args)]
pub struct Args {
    /// The kind of notch
    #[arg(value_name = "KIND", ignore_case = true, value_parser = kinds())]
    kind: NotchKind,
    #[command(flatten)]
    sizes: NotchSizes,
    /// A TOML file of your own materials; may repeat
    #[arg(long, value_name = "FILE", help_heading = "Material")]
    library: Vec<PathBuf>,
    #[command(flatten)]
    spec: MaterialSpec,
    #[command(flatten)]
    delivery: Delivery,
}

pub fn kinds() -> impl TypedValueParser<Value = NotchKind> {
    PossibleValuesParser::new(NotchKind::NAMES.iter().map(|named| named.name))
        .try_map(|name| parse_choice(&name))
}

pub fn run(args: Args) -> Result<()> {
    args.delivery.check(&[], args.library.iter().chain(&args.spec.files()))?;
    let library = Library::load(&args.library)?;
    let part = NotchedPart::new(args.kind, &args.sizes, &args.spec, &library)?;
    let mut provenance = Provenance::default();
    let mut loads = Vec::<(Load, NotchFactors)>::new();
    for &load in part.notch().loads() {
        match part.factors(load) {
            Ok(factors) => loads.push((load, factors)),
            Err(error) if loads.is_empty() => return Err(error),
            Err(error) => provenance.warn(format!("K in {} is not known: {error}", load.name())),
        }
    }
    for (_, factors) in &loads {
        provenance.remarks.extend_from_slice(&factors.provenance.remarks);
        factors.provenance.warnings.iter().for_each(|warning| provenance.warn(warning));
    }
    let has_material = args.sizes.measured_diameter.is_some()
        || args.spec.given().iter().any(|setting| !OF_NOTCH.contains(&setting.key.as_str()));
    let title = match has_material {
        true => part_limits(&part, &loads, &mut provenance)?,
        false => {
            if let Some(size) = part.thread_size_factor().transpose()? {
                provenance.estimate(Quantity("size_factor", "ε", ""), size, "fit for a thread");
            }
            "The part".into()
        }
    };
    provenance
        .remarks
        .push("K is a mean of tests, for nominal stresses; a part may be 10 to 20 % worse.".into());

    let row = |(load, factors): &(Load, NotchFactors)| {
        vec![load.name().into(), factors.kt.map_or("-".into(), number), number(factors.k)]
    };
    let mut parts = vec![titled(&format!("A {}", part.notch().name()), "load|Kt|K", loads.iter().map(row))];
    parts.extend(
        loads.iter().map(|(load, factors)| steps(&format!("In {}", load.name()), &factors.provenance.values)),
    );
    parts.extend((!provenance.values.is_empty()).then(|| steps(&title, &provenance.values)));
    let by_load = |(load, factors): &(Load, NotchFactors)| {
        let values = factors.provenance.values.iter().map(|value| (value.key.to_owned(), value.value.into()));
        (load.name().to_owned(), joined(json!({ "kt": factors.kt }), values.collect::<Map<_, _>>().into()))
    };
    let results = joined(json!({ "notch": args.kind }), Value::Object(loads.iter().map(by_load).collect()));
    let text = page(parts, &provenance.remarks, &provenance.warnings);
    args.delivery.deliver(&text, joined(results, provenance_json(&provenance)), Pending::default())
}

/// Records the notched part's material and its limits, under the usual load and in torsion, and
/// gives their title.
fn part_limits(
    part: &NotchedPart,
    loads: &[(Load, NotchFactors)],
    provenance: &mut Provenance,
) -> Result<String> {
    let load = part.usual_load();
    let is_twisted = loads.iter().any(|(load, _)| *load == Load::Torsion);
    let loading = if load == Load::Tension { Loading::Axial } else { Loading::Bending };
    let material = part.material(&[load], is_twisted, loading)?;
    let strength = material.surface;
    provenance.values.extend(material.values);
    provenance.known(Quantity("part_limit", "", "MPa"), strength.part_limits().0, "σw / kσ");
    if is_twisted {
        let limit = strength.part_limits().1;
        provenance.known(Quantity("shear_part_limit", "", "MPa"), limit, "τw / kτ");
    }
    let is_new = |remark: &String| !provenance.remarks.contains(remark);
    let remarks: Vec<_> = material.remarks.into_iter().filter(is_new).collect();
    provenance.remarks.extend(remarks);
    material.warnings.into_iter().for_each(|warning| provenance.warn(warning));
    Ok(format!("The part in {}: {}", load.name(), material.name))
}
