//! Hardness and residual stress against depth, as measured through a hardened layer.

use std::path::Path;

use crate::formats::table::Numbers;
use crate::material::Provenance;
use crate::material::plausibility::MOST_RESIDUAL;
use crate::material::spec::{HARDNESSES, LAYER_DEPTHS};
use crate::words::{file_name, number};
use crate::{Error, Result};

/// Rows of depth in mm, hardness in HV and residual stress in MPa: two or more, rising from a depth of 0.
pub fn read(path: &Path, provenance: &mut Provenance) -> Result<Vec<[f64; 3]>> {
    let table = Numbers::read(path)?;
    let column = |position: usize, words: &[&str]| {
        table
            .only_with(words)
            .or((table.headings.is_empty() && table.width() == 3).then_some(position))
            .ok_or_else(|| {
                Error::input(format!("the table needs one column of {}, and only one", words[0]))
                    .in_file(path)
                    .advise("Head its columns `depth`, `hardness` and `residual stress`")
            })
    };
    let depths = table.lengths(column(0, &["depth", "tiefe"])?)?;
    let hardness_column = column(1, &["hardness", "härte", "hv"])?;
    let unit = table.headings.get(hardness_column).and_then(|heading| heading.unit.as_deref());
    if let Some(unit) = unit.filter(|unit| !unit.to_lowercase().starts_with("hv")) {
        return Err(Error::input(format!("the hardness is in {unit}")).in_file(path).advise("Give it in HV"));
    }
    let hardnesses = table.column(hardness_column)?;
    let stresses = table.stresses(column(2, &["residual", "stress", "sigma", "spannung"])?)?;

    let mut rows = Vec::<[f64; 3]>::new();
    for (row, &depth) in depths.iter().enumerate() {
        let fault = |cause: String, advice: &str| Err(table.fault(row, cause).advise(advice));
        if !(0.0..=LAYER_DEPTHS[1]).contains(&depth) {
            let cause = format!("the depth {} mm is not between 0 and {} mm", number(depth), LAYER_DEPTHS[1]);
            return fault(
                cause,
                "Measure it inward from the surface, and head it `depth [um]` if it is in µm",
            );
        }
        if rows.last().is_some_and(|before| depth < before[0] + 1e-6) {
            let cause = format!("the depth {} mm is not greater than the one before", number(depth));
            return fault(cause, "List each depth once, from the surface inward");
        }
        if !(HARDNESSES[0]..=HARDNESSES[1]).contains(&hardnesses[row]) {
            return fault(
                format!("no steel has a hardness of {} HV", number(hardnesses[row])),
                "Give it in HV",
            );
        }
        if stresses[row].abs() > MOST_RESIDUAL {
            let cause = format!("no layer holds a residual stress of {} MPa", number(stresses[row]));
            return fault(cause, "State the unit in the heading, as in `residual stress [Pa]`");
        }
        rows.push([depth, hardnesses[row], stresses[row]]);
    }
    let [first, hardness, stress] = rows[0];
    let last = rows[rows.len() - 1][0];
    if rows.len() < 2 || last < LAYER_DEPTHS[0] {
        let cause =
            format!("a profile needs two rows or more, and a depth of {} mm or more", LAYER_DEPTHS[0]);
        return Err(table.fault(0, cause).advise("Give the depths in mm, down to the layer's end"));
    }
    if first > last / 3.0 {
        let cause = format!("the profile begins {} mm below the surface", number(first));
        return Err(table.fault(0, cause).advise("Add the values at or near the surface"));
    }
    if first > 0.0 {
        provenance.warn(format!(
            "{} begins {} mm below the surface; those values are held up to it.",
            file_name(path),
            number(first)
        ));
        rows.insert(0, [0.0, hardness, stress]);
    }
    Ok(rows)
}
