//! `birger calc loads`: an engine's forces and torques over crank angle.

use std::path::PathBuf;

use serde_json::{Map, Value, json};

use super::answer::{Delivery, joined, page};
use crate::Result;
use crate::formats::output::Pending;
use crate::material::Provenance;
use crate::parts::EngineFile;
use crate::parts::engine::{Channel, EngineCycle, LoadTable};
use crate::report::text::titled;
use crate::words::{count, number};

pub const EXAMPLES: &str = "\
Examples:
  birger calc loads engine.toml -o loads.csv
  birger calc loads engine.toml --speed 2500 -o loads.csv

With [cases] in the engine file, the table is the one that a job's [superposition] reads.";

#[derive(clap::Args)]
pub struct Args {
    /// The engine file
    #[arg(value_name = "ENGINE.toml")]
    engine: PathBuf,
    /// Only this one of the file's speeds
    #[arg(long, value_name = "REV/MIN")]
    speed: Option<f64>,
    /// Write the table as CSV: every channel, or those that `[cases]` maps
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    output: Option<PathBuf>,
    #[command(flatten)]
    delivery: Delivery,
}

pub fn run(args: Args) -> Result<()> {
    let file = EngineFile::read(&args.engine)?;
    args.delivery.check(&[&args.output], &file.inputs())?;
    let mut notes = Provenance::default();
    let table = file.load_table(args.speed, &mut notes)?;
    let mut files = Pending::default();
    if let Some(path) = &args.output {
        files.write(path, |out| out.write_all(&table.to_csv()))?;
        if table.cycles.len() > 1 {
            notes
                .remarks
                .push("The table's first column is the speed; --speed writes one speed alone.".into());
        }
    }
    let parts = table.cycles.iter().map(|cycle| extremes(&table, cycle, file.has_cases()));
    let text = page(parts, &notes.remarks, &notes.warnings);
    let speeds: Vec<_> = table.cycles.iter().map(|cycle| cycle_json(&table, cycle)).collect();
    let results = match <[Value; 1]>::try_from(speeds) {
        Ok([only]) => only,
        Err(speeds) => json!({ "speeds": speeds }),
    };
    let notes = json!({ "remarks": notes.remarks, "warnings": notes.warnings });
    args.delivery.deliver(&text, joined(results, notes), files)
}

fn extremes(table: &LoadTable, cycle: &EngineCycle, has_cases: bool) -> String {
    let row = |((name, channel, load), values): (&(String, Channel, f64), Vec<f64>)| {
        let rows = || values.iter().zip(&cycle.instants);
        let ends = [rows().rev().max_by(|a, b| a.0.total_cmp(b.0)), rows().min_by(|a, b| a.0.total_cmp(b.0))];
        let unit = if has_cases {
            format!("{channel} for {} {}", number(*load), channel.load_unit())
        } else {
            channel.unit().into()
        };
        let figures = ends.into_iter().flatten().flat_map(|(&value, at)| [number(value), number(at.angle)]);
        [name.clone(), unit].into_iter().chain(figures).collect()
    };
    let title = format!(
        "At {} rev/min: mean torque {} N·m, work {} J per cylinder; {}",
        number(cycle.speed),
        number(cycle.mean_torque),
        number(cycle.work),
        count(cycle.instants.len(), "angle")
    );
    let headings = if has_cases {
        "case|stands for|greatest|at °|least|at °"
    } else {
        "channel|unit|greatest|at °|least|at °"
    };
    titled(&title, headings, table.columns.iter().zip(table.values(cycle)).map(row))
}

fn cycle_json(table: &LoadTable, cycle: &EngineCycle) -> Value {
    let figures: Map<_, _> = cycle.steps().0.into_iter().map(|step| (step.key, step.value.into())).collect();
    let angles: Vec<_> = cycle.instants.iter().map(|instant| instant.angle).collect();
    let columns = table.columns.iter().zip(table.values(cycle));
    let channels: Map<_, _> = columns.map(|((name, ..), values)| (name.clone(), values.into())).collect();
    joined(figures.into(), json!({ "angle": angles, "channels": channels }))
}
