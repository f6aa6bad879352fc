//! Settling the order of components that have no names.

use super::candidate::{Basis, TensorArray};
use crate::Result;
use crate::formats::Notes;
use crate::formats::naming::{Invariant, load_key};
use crate::formats::order::{self, Finding, Unnamed, Witness};
use crate::formats::vtk::dataset::Dataset;
use crate::stress::Tensor;

/// How far equal values may differ by round-off, as a share of the largest.
pub const NOISE: f64 = 1e-6;
/// How many different values must agree before an agreement is taken as no accident.
const CONVINCING: usize = 8;

pub type Row = [f64; 6];

pub fn largest(values: &[f64]) -> f64 {
    values.iter().filter(|value| value.is_finite()).fold(0.0, |most, value| most.max(value.abs()))
}

/// Says which order was taken, once the values and the file's own invariants have had their say.
pub fn settle(dataset: &Dataset, candidate: &TensorArray, rows: &mut [Row], notes: &mut Notes) -> Result<()> {
    if candidate.basis == Basis::Names
        || (candidate.basis == Basis::Assumed && take_as_matrices(candidate, rows, notes))
    {
        return Ok(());
    }
    let step = rows.len().div_ceil(order::SAMPLE).max(1);
    let witnesses = witnesses(dataset, candidate, step);
    if witnesses.is_empty() {
        return Ok(());
    }
    let unnamed = Unnamed {
        name: &candidate.arrays[0],
        tensors: rows.iter().step_by(step).copied().map(Tensor::new).collect(),
        layout: &candidate.layout,
        is_given: candidate.basis == Basis::Given,
    };
    if unnamed.check(&witnesses, notes)? == Finding::Exchanged {
        rows.iter_mut().for_each(|row| row.swap(4, 5));
    }
    Ok(())
}

/// Every `step`th value of the invariants that lie beside a tensor, those of its own load first.
/// One that cannot be decoded says nothing.
fn witnesses(dataset: &Dataset, candidate: &TensorArray, step: usize) -> Vec<Witness> {
    let load = load_key(&candidate.case.name);
    let arrays = dataset.arrays(candidate.location).into_iter().filter(|array| array.components == 1);
    let mut named: Vec<_> =
        arrays.filter_map(|array| Some((&array.name, Invariant::named(&array.name)?))).collect();
    named.sort_by_key(|(_, (_, own))| *own != load);
    let read = |(name, (invariant, load)): (&String, _)| {
        let values = dataset.reals(candidate.location, name).ok()?;
        Some(Witness {
            name: name.clone(),
            invariant,
            load,
            values: values.into_iter().step_by(step).collect(),
        })
    };
    named.into_iter().take(order::MOST_WITNESSES).filter_map(read).collect()
}

/// Notes the assumed order. True if four values turn out to be 2 × 2 matrices, and are made so.
fn take_as_matrices(candidate: &TensorArray, rows: &mut [Row], notes: &mut Notes) -> bool {
    let name = &candidate.arrays[0];
    let layout = &candidate.layout;
    let taken = format!("`{name}` does not name its components: they are taken as {}", layout.order());
    match layout.missing().len() {
        // A symmetric matrix has only one reading.
        0 if !layout.mirrors.is_empty() => {}
        0 => order::note_assumed(name, &taken, notes),
        2 if could_be_matrices(rows) => {
            if varies(rows.iter().map(|row| row[1])) {
                rows.iter_mut().for_each(|row| *row = [row[0], row[3], 0.0, row[1], 0.0, 0.0]);
                notes.warn(format!(
                    "The middle two of the four components of `{name}` are equal throughout, so they are taken as xx, xy, yx, yy, in plane stress."
                ));
                return true;
            }
            notes.warn(format!("{taken}. They could also be xx, xy, yx, yy: if so, name them."));
        }
        _ => notes.remark(format!("{taken}.")),
    }
    false
}

/// Whether four components could be 2 × 2 matrices, and would then be other tensors.
fn could_be_matrices(rows: &[Row]) -> bool {
    let mut rows = rows.iter().filter(|row| row.iter().all(|value| value.is_finite()));
    rows.clone().all(|row| (row[1] - row[2]).abs() <= NOISE * largest(row))
        && rows.any(|row| row[3].abs() > NOISE * largest(row))
}

fn varies(values: impl Iterator<Item = f64>) -> bool {
    let mut seen = Vec::new();
    values.filter(|value| value.is_finite()).any(|value| {
        if !seen.contains(&value) {
            seen.push(value);
        }
        seen.len() == CONVINCING
    })
}
