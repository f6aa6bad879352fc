//! `birger calc witness`: from a witness sleeve's residual stress to a part's.

use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use super::answer::{Delivery, joined, page, provenance_json};
use crate::Result;
use crate::formats::output::Pending;
use crate::formats::table::push_number;
use crate::material::{Bounds, Profile, Provenance, Quantity, Round, Witness};
use crate::report::text::{steps, titled};
use crate::words::number;

pub const EXAMPLES: &str = "\
Examples:
  birger calc witness sleeve.csv --sleeve-diameter 51.5 --sleeve-bore 45 --diameter 25 -o shaft.csv
  birger calc witness sleeve.csv --sleeve-diameter 51.5 --sleeve-bore 45 --temperatures field.csv";

const PART: &str = "A smooth part";
const SOLVER: &str = "For an FE solver (use the same three constants in its model)";

#[derive(clap::Args)]
pub struct Args {
    /// A table of depth (mm) and axial residual stress (MPa), from the sleeve's outer surface
    profile: PathBuf,
    /// The sleeve's outer diameter
    #[arg(long, value_name = "MM", allow_negative_numbers = true)]
    sleeve_diameter: f64,
    /// The sleeve's bore; 0 for a solid specimen
    #[arg(long, value_name = "MM", allow_negative_numbers = true)]
    sleeve_bore: f64,
    /// The part's diameter
    #[arg(long, value_name = "MM", allow_negative_numbers = true, help_heading = PART)]
    diameter: Option<f64>,
    /// The part's bore, if it is hollow
    #[arg(long, value_name = "MM", allow_negative_numbers = true, requires = "diameter", help_heading = PART)]
    bore: Option<f64>,
    /// Write the part's profile as CSV, which --hardening-profile reads
    #[arg(short, long, value_name = "FILE", requires = "diameter", help_heading = PART)]
    output: Option<PathBuf>,
    /// E, Young's modulus (default: 200000, steel)
    #[arg(long, value_name = "MPA", allow_negative_numbers = true, help_heading = SOLVER)]
    modulus: Option<f64>,
    /// ν, Poisson's ratio (default: 0.3)
    #[arg(long, value_name = "NU", allow_negative_numbers = true, help_heading = SOLVER)]
    poisson: Option<f64>,
    /// α, the coefficient of thermal expansion, per kelvin (default: 1.2e-5)
    #[arg(long, value_name = "ALPHA", allow_hyphen_values = true, help_heading = SOLVER)]
    expansion: Option<f64>,
    /// Write the initial strain and the rise in temperature against depth, as CSV
    #[arg(long, value_name = "FILE", help_heading = SOLVER)]
    temperatures: Option<PathBuf>,
    #[command(flatten)]
    delivery: Delivery,
}

/// Numbers against depth, under columns that each have a key and a heading.
struct Listing {
    columns: &'static [(&'static str, &'static str)],
    rows: Vec<Vec<f64>>,
}

pub fn run(args: Args) -> Result<()> {
    args.delivery.check(&[&args.output, &args.temperatures], [&args.profile])?;
    let sleeve = Round::new(args.sleeve_diameter, Some(args.sleeve_bore), "sleeve-")?;
    let part = args.diameter.map(|diameter| Round::new(diameter, args.bore, "")).transpose()?;
    let mut provenance = Provenance::default();
    let [modulus, poisson, expansion] = constants(&args, &mut provenance)?;
    let measured = Profile::read(&args.profile, &mut provenance)?;
    let witness =
        Witness::new(&measured, sleeve, &mut provenance).map_err(|error| error.in_file(&args.profile))?;

    let heated = |[depth, strain]: [f64; 2]| vec![depth, strain, strain / expansion];
    let strains = Listing {
        columns: &[("depth", "depth [mm]"), ("strain", "strain"), ("temperature", "temperature [K]")],
        rows: witness.strains(modulus, poisson).into_iter().map(heated).collect(),
    };
    let stresses = part.map(|part| witness.stress_in(part)).transpose()?.map(|profile| Listing {
        columns: &[("depth", "depth [mm]"), ("stress", "stress [MPa]")],
        rows: profile.points().iter().map(|point| point.to_vec()).collect(),
    });
    let mut files = Pending::default();
    for (path, listing) in [(&args.temperatures, Some(&strains)), (&args.output, stresses.as_ref())] {
        if let Some((path, listing)) = path.as_ref().zip(listing) {
            listing.write(path, &mut files)?;
        }
    }
    let parts = [
        steps("Witness sleeve", &provenance.values),
        strains
            .text("Initial strain, and the rise in temperature that gives it (both are zero further down)"),
        stresses
            .as_ref()
            .map(|listing| listing.text("Axial residual stress in the smooth part"))
            .unwrap_or_default(),
    ];
    let tables =
        json!({ "initial_strain": strains.json(), "part_profile": stresses.as_ref().map(Listing::json) });
    args.delivery.deliver(
        &page(parts, &provenance.remarks, &provenance.warnings),
        joined(tables, provenance_json(&provenance)),
        files,
    )
}

/// E, ν and α.
fn constants(args: &Args, provenance: &mut Provenance) -> Result<[f64; 3]> {
    Bounds::Between(1e3, 2e6)
        .check("modulus", args.modulus)
        .map_err(|error| error.advise("Give it in MPa"))?;
    Bounds::Between(0.0, 0.5).check("poisson", args.poisson)?;
    Bounds::Between(1e-9, 1.0).check("expansion", args.expansion)?;
    let constants = [
        (Quantity("modulus", "E", "MPa"), args.modulus, 200_000.0),
        (Quantity("poisson", "ν", ""), args.poisson, 0.3),
        (Quantity("expansion", "α", "1/K"), args.expansion, 1.2e-5),
    ];
    Ok(constants.map(|(quantity, given, usual)| {
        provenance
            .given(quantity, given)
            .unwrap_or_else(|| provenance.estimate(quantity, usual, "usual for steel"))
    }))
}

impl Listing {
    fn headings(&self) -> Vec<&str> {
        self.columns.iter().map(|column| column.1).collect()
    }

    fn text(&self, title: &str) -> String {
        titled(
            title,
            &self.headings().join("|"),
            self.rows.iter().map(|row| row.iter().copied().map(number).collect()),
        )
    }

    fn json(&self) -> Value {
        let object =
            |row: &Vec<f64>| self.columns.iter().map(|column| column.0).zip(row.clone()).collect::<Value>();
        self.rows.iter().map(object).collect()
    }

    fn write(&self, path: &Path, files: &mut Pending) -> Result<()> {
        let mut text = self.headings().join(",").into_bytes();
        for (column, &value) in self.rows.iter().flat_map(|row| row.iter().enumerate()) {
            text.push(if column == 0 { b'\n' } else { b',' });
            push_number(&mut text, value);
        }
        text.push(b'\n');
        files.write(path, |out| out.write_all(&text))
    }
}
