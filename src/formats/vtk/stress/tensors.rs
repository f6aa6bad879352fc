//! Decoding a candidate's arrays into a tensor for each row.

use std::sync::{Mutex, PoisonError};

use super::Candidate;
use super::components::Layout;
use crate::formats::Notes;
use crate::formats::vtk::array::zeroed;
use crate::formats::vtk::dataset::{Dataset, Location};
use crate::stress::Tensor;
use crate::{Error, Result, words};

/// How far xy and yx may differ: a share of the tensor's largest component, for values printed to
/// few digits, and one of the whole field's, for the round-off where there is no stress.
const ASYMMETRY: f64 = 1e-3;
const NOISE: f64 = 1e-6;
/// How many different values must agree before an agreement is taken as no accident.
const CONVINCING: usize = 8;

type Row = [f64; 6];
const MISSING: Row = [f64::NAN; 6];

/// The least symmetric tensor so far.
#[derive(Debug, Clone, Copy, Default)]
struct Skew {
    /// By how much its pair differs more than it may.
    excess: f64,
    row: usize,
    place: usize,
    pair: [f64; 2],
}

#[derive(Default)]
struct Symmetry(Mutex<Skew>);

pub fn read(dataset: &Dataset, candidate: &Candidate, notes: &mut Notes) -> Result<Vec<Tensor>> {
    let Candidate { location, arrays, layout, case, .. } = candidate;
    let mut rows = zeroed(dataset.count(*location), [0.0; 6])?;
    let symmetry = Symmetry::default();
    match &arrays[..] {
        [name] => read_tuples(dataset, (*location, name), layout, &mut rows, &symmetry)?,
        _ => read_scalars(dataset, candidate, &mut rows, &symmetry)?,
    }
    symmetry.check(&rows, candidate)?;
    if candidate.assumed {
        settle_order(candidate, &mut rows, notes);
    }
    if !arrays.iter().all(|name| dataset.is_everywhere(*location, name)) {
        notes.warn(format!("Some pieces do not have `{}`, so their nodes have no stress.", case.name));
    }
    // This reuses the list: the two types have one layout.
    Ok(rows.into_iter().map(Tensor::new).collect())
}

fn read_tuples(
    dataset: &Dataset,
    array: (Location, &str),
    layout: &Layout,
    rows: &mut [Row],
    symmetry: &Symmetry,
) -> Result<()> {
    let as_stored = Some(layout) == Layout::usual(6).as_ref();
    dataset.fill(array, rows, MISSING, |values: &[f64], rows, first| {
        if as_stored {
            rows.copy_from_slice(values.as_chunks().0);
            return Ok(());
        }
        let tuples = values.chunks_exact(values.len() / rows.len());
        for (row, tuple) in rows.iter_mut().zip(tuples.clone()) {
            *row = layout.sources.map(|source| source.map_or(0.0, |value| tuple[value]));
        }
        for &(place, value) in &layout.mirrors {
            symmetry.blend(rows, first, place, tuples.clone().map(|tuple| tuple[value]));
        }
        Ok(())
    })
}

fn read_scalars(
    dataset: &Dataset,
    candidate: &Candidate,
    rows: &mut [Row],
    symmetry: &Symmetry,
) -> Result<()> {
    let Candidate { location, arrays, layout, .. } = candidate;
    for (place, source) in layout.sources.iter().enumerate() {
        let Some(source) = *source else { continue };
        dataset.fill((*location, &arrays[source]), rows, MISSING, |values: &[f64], rows, _| {
            rows.iter_mut().zip(values).for_each(|(row, &value)| row[place] = value);
            Ok(())
        })?;
    }
    for &(place, source) in &layout.mirrors {
        dataset.fill((*location, &arrays[source]), rows, MISSING, |values: &[f64], rows, first| {
            symmetry.blend(rows, first, place, values.iter().copied());
            Ok(())
        })?;
    }
    Ok(())
}

fn largest(values: &[f64]) -> f64 {
    values.iter().filter(|value| value.is_finite()).fold(0.0, |most, value| most.max(value.abs()))
}

impl Symmetry {
    /// Makes each row's value at `place` the mean of itself and its mirror image.
    fn blend(&self, rows: &mut [Row], first: usize, place: usize, mirrors: impl Iterator<Item = f64>) {
        let mut worst = Skew::default();
        for (i, (row, mirror)) in
            rows.iter_mut().zip(mirrors).enumerate().filter(|(_, (row, mirror))| row[place] != *mirror)
        {
            let excess = (row[place] - mirror).abs() - ASYMMETRY * largest(row);
            if excess > worst.excess && excess.is_finite() {
                worst = Skew { excess, row: first + i, place, pair: [row[place], mirror] };
            }
            row[place] = row[place].midpoint(mirror);
        }
        if worst.excess > 0.0 {
            let mut known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
            if (worst.excess, known.row) > (known.excess, worst.row) {
                *known = worst;
            }
        }
    }

    fn check(self, rows: &[Row], candidate: &Candidate) -> Result<()> {
        let Skew { excess, row, place, pair } = self.0.into_inner().unwrap_or_else(PoisonError::into_inner);
        if excess == 0.0 || excess <= NOISE * largest(rows.as_flattened()) {
            return Ok(());
        }
        let (name, [one, other]) = (Tensor::NAMES[place], pair.map(words::number));
        let noun = if candidate.location == Location::Points { "point" } else { "cell" };
        Err(Error::input(format!(
            "the tensor is not symmetric: its two {name} components are {one} and {other}"
        ))
        .at(format!("array `{}`, {noun} {row}", candidate.case.name))
        .advice("Export the Cauchy stress, which is symmetric"))
    }
}

/// Says which order unnamed components were taken in, once the values have had their say.
fn settle_order(candidate: &Candidate, rows: &mut [Row], notes: &mut Notes) {
    let (name, layout) = (&candidate.arrays[0], &candidate.layout);
    let taken = format!("`{name}` does not name its components: they are taken as {}", layout.order());
    match layout.missing().len() {
        // A symmetric matrix has only one reading.
        0 if !layout.mirrors.is_empty() => {}
        0 if name == "cauchy_stress" => {
            notes.warn(format!("{taken}. If SfePy wrote it, give --components xx,yy,zz,xy,xz,yz."))
        }
        0 => notes.remark(format!("{taken}, as in VTK. --components gives another order.")),
        2 if could_be_matrices(rows) => {
            if varies(rows.iter().map(|row| row[1])) {
                rows.iter_mut().for_each(|row| *row = [row[0], row[3], 0.0, row[1], 0.0, 0.0]);
                notes.warn(format!(
                    "The middle two of the four components of `{name}` are equal throughout, so they are taken as xx, xy, yx, yy, in plane stress."
                ));
            } else {
                notes.warn(format!("{taken}. They could also be xx, xy, yx, yy: if so, name them."));
            }
        }
        _ => notes.remark(format!("{taken}.")),
    }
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
