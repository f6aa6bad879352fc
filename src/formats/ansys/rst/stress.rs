//! From one set's element records to stresses at nodes.

use std::ops::Range;

use rayon::prelude::*;

use super::geometry::{Element, Geometry};
use super::header::{Header, Set};
use super::layout::{Angles, Layout, axes};
use super::record::{MOST_VALUES, Pointer, Record, Records, damaged};
use crate::Result;
use crate::formats::ansys::means::{Means, normal};
use crate::formats::{InputFile, Notes};
use crate::model::{Averaging, Face, Field};
use crate::stress::Tensor;
use crate::words::count;

/// Elements are decoded in parallel runs of this many, and averaged in batches of [`BATCH`].
const RUN: usize = 256;
const BATCH: usize = 16 * RUN;
/// The items of an element's index that lead to its stresses and to its Euler angles.
const STRESSES: usize = 3;
const ANGLES: usize = 10;

/// One set's table of element results.
pub struct Results<'a> {
    file: &'a InputFile,
    header: &'a Header,
    geometry: &'a Geometry,
    start: Pointer,
    table: Record<'a>,
}

/// The stresses of a run of cells, in the global frame.
#[derive(Default)]
struct Run {
    /// The cells that have stress.
    cells: Vec<usize>,
    /// One for each of their corners; for a shell, the bottom's and then the top's.
    tensors: Vec<Tensor>,
    doubts: Doubts,
}

/// Counts of elements whose stresses may mislead.
#[derive(Debug, Default, Clone, Copy)]
struct Doubts {
    without_stress: usize,
    inner_layers: usize,
    turned_layers: usize,
    unknown_axes: usize,
}

impl<'a> Results<'a> {
    /// `records` lends the room for the table at `start`.
    pub fn new(
        file: &'a InputFile,
        header: &'a Header,
        geometry: &'a Geometry,
        start: Pointer,
        records: &'a mut Records,
    ) -> Result<Self> {
        let table = records.integers(start, 2 * geometry.stored)?;
        if table.len() != 2 * geometry.stored {
            return Err(damaged(start, "the table of element results does not fit the mesh"));
        }
        Ok(Self { file, header, geometry, start, table })
    }

    /// Whether any element has stress.
    pub fn has_stress(&self) -> Result<bool> {
        let mut records = Records::new(self.file.bytes());
        for at in self.geometry.elements.iter().filter_map(|element| self.index_of(element)) {
            if records.integers(at, MOST_VALUES)?.item(STRESSES) != 0 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Decodes one batch while it averages the one before, in the file's order, so that the sums
    /// do not depend on the number of threads.
    pub fn average(&self, set: &Set, averaging: Averaging, notes: &mut Notes) -> Result<Field> {
        let (mut means, mut doubts) = (Means::new(averaging), Doubts::default());
        let cells = self.geometry.elements.len();
        let mut decoded = Vec::new();
        for first in (0..cells + BATCH).step_by(BATCH) {
            let add_all = || decoded.iter().for_each(|run| self.add(run, &mut means, &mut doubts));
            decoded =
                rayon::join(add_all, || self.decode_batch(first.min(cells)..cells.min(first + BATCH))).1?;
        }
        doubts.report(set.number, notes);
        Ok(means.finish(notes))
    }

    fn index_of(&self, element: &Element) -> Option<Pointer> {
        let offset = self.table.offset(element.stored as usize);
        (offset != 0).then(|| self.start.saturating_add(offset))
    }

    fn decode_batch(&self, cells: Range<usize>) -> Result<Vec<Run>> {
        let decode = |first: usize| {
            let mut records = [self.file.bytes(); 2].map(Records::new);
            let mut run = Run { tensors: Vec::with_capacity(8 * RUN), ..Run::default() };
            (first..cells.end.min(first + RUN))
                .try_for_each(|cell| self.decode(cell, &mut records, &mut run))?;
            Ok(run)
        };
        let runs: Vec<Result<Run>> = cells.clone().into_par_iter().step_by(RUN).map(decode).collect();
        let places =
            || self.geometry.elements[cells.clone()].iter().filter_map(|element| self.index_of(element));
        if let (Some(first), Some(last)) = (places().min(), places().max()) {
            super::release(self.file, first, last);
        }
        runs.into_iter().collect()
    }

    fn decode(&self, cell: usize, [records, others]: &mut [Records; 2], run: &mut Run) -> Result<()> {
        let element = &self.geometry.elements[cell];
        let own_type = self.geometry.type_of(element);
        let cells = self.geometry.mesh.cells();
        let slots = &element.slots[..cells.shapes[cell].corner_count()];
        let is_shell = own_type.kind.is_shell();
        let at = self.index_of(element);
        let index = at.map(|at| records.integers(at, MOST_VALUES)).transpose()?;
        let [stresses, angles] =
            [STRESSES, ANGLES].map(|item| index.map_or(0, |index| i64::from(index.item(item))));
        let Some(at) = at.filter(|_| stresses != 0) else {
            run.doubts.without_stress += 1;
            return Ok(());
        };
        run.cells.push(cell);
        // A negative offset stands for a record of zeros.
        if stresses < 0 {
            run.tensors.extend(std::iter::repeat_n(Tensor::ZERO, slots.len() * (1 + usize::from(is_shell))));
            return Ok(());
        }
        let record = records.reals(at + stresses, MOST_VALUES)?;
        let layout = Layout::of(own_type, record.len(), self.header.values_per_point).ok_or_else(|| {
            let (id, number, length) = (cells.ids[cell], own_type.number, record.len());
            damaged(
                at + stresses,
                format!(
                    "element {id} of type {number} has {length} stress values, which fit no known layout"
                ),
            )
            .advice("Export a listing with PRESOL,S,COMP instead")
        })?;
        let needs_angles = is_shell || element.has_own_axes || self.header.large_deflection;
        let lacks_angles = angles == 0 && needs_angles;
        let angles = (angles > 0).then(|| others.reals(at + angles, MOST_VALUES)).transpose()?;
        let angles = angles.map(|record| Angles::new(record, own_type, layout, slots.len()));
        run.doubts.inner_layers += usize::from(layout.layers > 1);
        run.doubts.turned_layers += usize::from(angles.is_some_and(|angles| angles.has_turned_layer()));
        run.doubts.unknown_axes += usize::from(lacks_angles || angles.is_some_and(|angles| !angles.is_sure));
        // Most elements have the same angles at every corner, so the last axes are kept.
        let mut frame = ([0.0; 3], None);
        for &slot in slots {
            let here = angles.map_or([0.0; 3], |angles| angles.at(slot, slots));
            if here != frame.0 {
                frame = (here, Some(axes(here)));
            }
            // The last four corners of a layered solid are on its top layer.
            let faces: &[bool] = if is_shell { &[false, true] } else { &[slot >= 4] };
            let local = faces.iter().map(|&top| layout.tensor(&record, top, slot.into()));
            run.tensors
                .extend(local.map(|tensor| frame.1.as_ref().map_or(tensor, |axes| tensor.to_global(axes))));
        }
        Ok(())
    }

    fn add(&self, run: &Run, means: &mut Means, doubts: &mut Doubts) {
        let mesh = &self.geometry.mesh;
        let mut tensors = run.tensors.iter().copied();
        let mut next = || tensors.next().unwrap_or(Tensor::MISSING);
        for &cell in &run.cells {
            let corners = &mesh.cells().nodes_of(cell)[..mesh.cells().shapes[cell].corner_count()];
            let region = mesh.cells().region(cell);
            let is_shell = self.geometry.type_of(&self.geometry.elements[cell]).kind.is_shell();
            let normal = if is_shell { normal(mesh, cell) } else { None };
            for (place, corner) in corners.iter().enumerate() {
                let (node, first) = (mesh.ids()[*corner as usize], next());
                match (is_shell.then(&mut next), corners[..place].contains(corner)) {
                    (_, true) => {}
                    (Some(top), _) => means.add_shell(node, region, normal, [first, top]),
                    (None, _) => means.add(node, region, Face::None, first),
                }
            }
        }
        doubts.without_stress += run.doubts.without_stress;
        doubts.inner_layers += run.doubts.inner_layers;
        doubts.turned_layers += run.doubts.turned_layers;
        doubts.unknown_axes += run.doubts.unknown_axes;
    }
}

impl Doubts {
    fn report(self, set: usize, notes: &mut Notes) {
        let some = |elements, noun| (elements > 0).then(|| count(elements, noun));
        if let Some(elements) = some(self.without_stress, "element") {
            notes.warn(format!(
                "Set {set} has no stress for {elements}; the means at their nodes leave them out."
            ));
        }
        if let Some(elements) = some(self.inner_layers, "layered element") {
            notes.warn(format!("Only the two outer faces of {elements} are read, not the layers between."));
        }
        if let Some(elements) = some(self.turned_layers, "layered element") {
            notes.warn(format!(
                "The stresses of {elements} stay turned by their layer's angle, so directions there, and means \
                 with other layups, are not sure. A listing made after RSYS,0 has them in the global frame."
            ));
        }
        if let Some(elements) = some(self.unknown_axes, "element") {
            notes.warn(format!(
                "The file does not give the axes of {elements} in a known form, so their stresses may not be in \
                 the global frame. Solve with OUTRES,EANGL,ALL, or export a listing after RSYS,0."
            ));
        }
    }
}
