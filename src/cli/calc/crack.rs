//! `birger calc crack`: the life of a machined surface under given stress ranges.

use std::path::{Path, PathBuf};

use serde_json::json;

use super::answer::{Delivery, page};
use crate::formats::output::Pending;
use crate::formats::table::{Heading, Numbers};
use crate::life::{CrackSpec, levels_of_density};
use crate::material::Bounds;
use crate::report::text;
use crate::words::number;
use crate::{Error, Result};

pub const EXAMPLES: &str = "\
Example:
  birger calc crack --range 300 --rz 20 --initiation-cycles 1e6 --threshold-stress 400 \\
      --reference-stress 300 --initiation-exponent 2 \\
      --paris-coefficient 1e-11 --paris-exponent 3 --toughness 60 --paris-scatter 0.3";

const LOAD: &str = "Load (give one)";
const RANGE_WORDS: &[&str] = &["range", "stress", "σ"];
/// A density's levels are three times its rows, and every trial goes through them all.
const MOST_ROWS: usize = 100_000;

#[derive(clap::Args)]
pub struct Args {
    /// Δσ, the range of stress from trough to peak, at every cycle
    #[arg(long, value_name = "MPA", allow_negative_numbers = true, help_heading = LOAD)]
    range: Option<f64>,
    /// A table of stress range and count: a block that repeats until failure
    #[arg(long, value_name = "FILE", help_heading = LOAD)]
    block: Option<PathBuf>,
    /// A table of stress range and its probability density
    #[arg(long, value_name = "FILE", help_heading = LOAD)]
    density: Option<PathBuf>,
    #[command(flatten)]
    spec: CrackSpec,
    #[command(flatten)]
    delivery: Delivery,
}

pub fn run(args: Args) -> Result<()> {
    args.delivery.check(&[], args.block.iter().chain(&args.density))?;
    args.spec.check()?;
    let levels = match (args.range, &args.block, &args.density) {
        (Some(range), None, None) => Bounds::Strength.check("range", range).map(|()| vec![(range, 1.0)])?,
        (None, Some(path), None) => read(path, &["count", "cycles"])?.1,
        (None, None, Some(path)) => density(path)?,
        _ => {
            return Err(Error::settings("the load must be given once")
                .advise("Give one of --range, --block and --density"));
        }
    };
    let life = args.spec.run(&levels)?;
    let text = page([text::crack("Crack", &life)], &life.remarks, &life.warnings);
    args.delivery.deliver(&text, json!(life), Pending::default())
}

/// Stress ranges, each with its count or its density, as `words` call it.
fn read(path: &Path, words: &[&str]) -> Result<(Numbers, Vec<(f64, f64)>)> {
    let table = Numbers::read(path)?;
    let refusal = |cause: String, advice: &str| Err(Error::input(cause).in_file(path).advise(advice));
    if table.lines.len() > MOST_ROWS {
        return refusal(
            format!("the table has more than {MOST_ROWS} rows"),
            "Merge ranges that lie close together",
        );
    }
    let [ranges, weights] = table.pair(RANGE_WORDS, words)?;
    if let Some(heading) = table.headings.get(ranges).filter(|heading| is_amplitude(heading)) {
        return refusal(
            format!("`{}` is an amplitude", heading.text),
            "Give the range, which is twice as large",
        );
    }
    if let Some(heading) = table.headings.get(ranges).filter(|heading| is_level(heading)) {
        return refusal(
            format!("`{}` is no range of stress", heading.text),
            "Give the peak less the trough, under `range`",
        );
    }
    let rows: Vec<_> =
        table.stresses(ranges)?.into_iter().zip(table.column(weights)?.iter().copied()).collect();
    for (row, &(range, weight)) in rows.iter().enumerate() {
        for (what, value, bounds) in
            [("stress range", range, Bounds::StrengthOrZero), (words[0], weight, Bounds::AtLeast(0.0))]
        {
            if let Some(demand) = bounds.demand(value) {
                return Err(
                    table.fault(row, format!("the {what} is {}, but must be {demand}", number(value)))
                );
            }
        }
    }
    if rows.iter().all(|row| row.1 == 0.0) {
        return refusal(format!("every {} is zero", words[0]), "Give the load some cycles");
    }
    Ok((table, rows))
}

/// Whether a heading names a peak, a trough or a mean.
fn is_level(heading: &Heading) -> bool {
    let key = heading.key();
    let holds = |words: &[&str]| words.iter().any(|word| key.contains(word));
    holds(&["max", "mean", "peak", "stressmin", "minstress", "σmin"])
        && !holds(&["range", "δ", "delta", "topeak", "totrough", "tovalley"])
}

/// Whether it names an amplitude, by word or by symbol.
fn is_amplitude(heading: &Heading) -> bool {
    let key = heading.key();
    ["ampl", "ампл", "alternating", "halfrange", "halfstress", "semi"].iter().any(|word| key.contains(word))
        || heading.text.replace(' ', "").contains("/2")
        || ["a", "amp", "σa", "sigmaa", "sa", "salt"].contains(&key.trim_start_matches("stress"))
}

fn density(path: &Path) -> Result<Vec<(f64, f64)>> {
    let (table, points) = read(path, &["density", "probab", "pdf"])?;
    if let Some(row) = points.windows(2).position(|pair| pair[1].0 <= pair[0].0) {
        return Err(table
            .fault(row + 1, "the stress range is not greater than the one before")
            .advise("Sort the rows"));
    }
    if points.len() < 2 {
        return Err(table.fault(0, "a density needs two rows or more").advise("For one range, use --range"));
    }
    Ok(levels_of_density(&points))
}
