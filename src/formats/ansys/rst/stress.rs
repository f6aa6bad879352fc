//! From one set's element records to stresses at nodes.

use std::ops::Range;

use rayon::prelude::*;

use super::header::Header;
use super::layout::{Angles, Layout, axes};
use super::plausibility::Implausible;
use super::record::{MOST_VALUES, Records, damaged, release};
use super::results::{ANGLES, CREEP_STRAINS, PLASTIC_STRAINS, Results, STRESSES};
use super::turn::{Rest, likeness};
use crate::Result;
use crate::formats::ansys::means::{Means, normal};
use crate::formats::rotation::degrees;
use crate::model::{Averaging, Face};
use crate::stress::Tensor;

/// Elements are decoded in parallel runs of this many, and averaged in batches of [`BATCH`].
const RUN: usize = 256;
const BATCH: usize = 16 * RUN;
const GLOBAL: [[f64; 3]; 3] = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];

/// One set's stresses, and the frame to read them in.
pub struct Stresses<'a> {
    pub results: Results<'a>,
    pub header: &'a Header,
    /// After a solve with large deflection, what rigid rotation is measured from.
    pub rest: Option<Rest<'a>>,
    /// Whether that rotation is undone, too.
    pub turn_back: bool,
}

/// The stresses of a run of cells, in the global frame.
struct Run {
    /// The cells that have stress.
    cells: Vec<usize>,
    /// One for each of their corners; for a shell, the bottom's and then the top's.
    tensors: Vec<Tensor>,
    implausible: Implausible,
    /// The least [`likeness`] of any axes to those at rest.
    likeness: f64,
}

/// The axes of some Euler angles. Most elements have the same at every corner, so the last are kept.
#[derive(Default)]
struct Frame {
    angles: [f64; 3],
    axes: Option<[[f64; 3]; 3]>,
}

impl Frame {
    #[inline]
    fn set(&mut self, angles: [f64; 3]) {
        if angles != self.angles {
            *self = Self { angles, axes: Some(axes(angles)) };
        }
    }
}

impl Stresses<'_> {
    /// Decodes one batch while it averages the one before, in the file's order, so that the sums
    /// do not depend on the number of threads.
    pub fn average(&self, averaging: Averaging) -> Result<(Means<'_>, Implausible)> {
        let geometry = self.results.geometry;
        let mut means = Means::new(averaging, &geometry.sections);
        let mut implausible = Implausible::default();
        let cells = geometry.elements.len();
        let mut decoded = Vec::new();
        for first in (0..cells + BATCH).step_by(BATCH) {
            let add_all = || decoded.iter().for_each(|run| self.add(run, &mut means, &mut implausible));
            decoded =
                rayon::join(add_all, || self.decode_batch(first.min(cells)..cells.min(first + BATCH))).1?;
        }
        Ok((means, implausible))
    }

    fn decode_batch(&self, cells: Range<usize>) -> Result<Vec<Run>> {
        let decode = |first: usize| {
            let mut records = [self.results.file.bytes(); 2].map(Records::new);
            let mut at_rest =
                Records::new(self.rest.as_ref().map_or(&[], |rest| rest.reference.file.bytes()));
            let tensors = Vec::with_capacity(8 * RUN);
            let mut run =
                Run { cells: Vec::new(), tensors, implausible: Implausible::default(), likeness: 3.0 };
            (first..cells.end.min(first + RUN))
                .try_for_each(|cell| self.decode(cell, &mut records, &mut at_rest, &mut run))?;
            run.implausible.turn = degrees(run.likeness);
            Ok(run)
        };
        let runs: Vec<Result<Run>> = cells.clone().into_par_iter().step_by(RUN).map(decode).collect();
        for results in std::iter::once(&self.results).chain(self.rest.as_ref().map(|rest| &rest.reference)) {
            let places = || cells.clone().filter_map(|cell| results.index_of(cell));
            if let Some((first, last)) = places().min().zip(places().max()) {
                release(results.file, first, last);
            }
        }
        runs.into_iter().collect()
    }

    fn decode(
        &self,
        cell: usize,
        [records, others]: &mut [Records; 2],
        at_rest: &mut Records,
        run: &mut Run,
    ) -> Result<()> {
        let geometry = self.results.geometry;
        let element = &geometry.elements[cell];
        let own_type = geometry.type_of(element);
        let cells = geometry.mesh.cells();
        let slots = &element.slots[..cells.shapes[cell].corner_count()];
        let is_shell = own_type.kind.is_shell();
        let (at, [stresses, angles, plastic, creep]) =
            self.results.items(cell, [STRESSES, ANGLES, PLASTIC_STRAINS, CREEP_STRAINS], records)?;
        if stresses == 0 {
            run.implausible.without_stress += 1;
            return Ok(());
        }
        for (offset, found) in
            [(plastic, &mut run.implausible.has_yielded), (creep, &mut run.implausible.has_crept)]
        {
            if offset > 0 && !*found {
                let strains = records.reals(at + offset, MOST_VALUES)?;
                *found = (0..strains.len()).any(|index| strains.real(index) != 0.0);
            }
        }
        run.cells.push(cell);
        if stresses < 0 {
            run.tensors.extend(std::iter::repeat_n(Tensor::ZERO, slots.len() * (1 + usize::from(is_shell))));
            return Ok(());
        }
        let record = records.reals(at + stresses, MOST_VALUES)?;
        let layout = Layout::of(own_type, record.len(), self.header.values_per_point).ok_or_else(|| {
            let cause = format!(
                "element {} of type {} has {} stress values, which fit no known layout",
                cells.ids[cell],
                own_type.number,
                record.len()
            );
            damaged(at + stresses, cause).advise("Export a listing with PRESOL,S,COMP instead")
        })?;
        let rest = self.rest.as_ref().map(|rest| rest.angles(cell, layout, slots, at_rest)).transpose()?;
        let needs_angles = is_shell || element.system != 0 || self.header.large_deflection;
        let lacks_angles = angles == 0 && needs_angles || matches!(rest, Some(None));
        let rest = rest.flatten().filter(|_| angles != 0 || self.turn_back);
        let angles = (angles > 0).then(|| others.reals(at + angles, MOST_VALUES)).transpose()?;
        let angles = angles.map(|record| Angles::new(record, own_type, layout, slots.len()));
        run.implausible.inner_layers += usize::from(layout.layers > 1);
        run.implausible.turned_layers += usize::from(angles.is_some_and(|angles| angles.has_turned_layer()));
        run.implausible.unknown_axes +=
            usize::from(lacks_angles || angles.is_some_and(|angles| !angles.is_sure));
        let [mut now, mut before] = [(); 2].map(|()| Frame::default());
        for (corner, &slot) in slots.iter().enumerate() {
            now.set(angles.map_or([0.0; 3], |angles| angles.at(slot, slots)));
            let mut frame = &now;
            if let Some(rest) = &rest {
                before.set(rest[corner]);
                let [a, b] = [&now, &before].map(|frame| frame.axes.as_ref().unwrap_or(&GLOBAL));
                run.likeness = run.likeness.min(likeness(a, b));
                frame = if self.turn_back { &before } else { frame };
            }
            // The last four corners of a layered solid are on its top layer.
            let faces: &[bool] = if is_shell { &[false, true] } else { &[slot >= 4] };
            let local = faces.iter().map(|&top| layout.tensor(&record, top, slot.into()));
            run.tensors.extend(
                local.map(|tensor| frame.axes.as_ref().map_or(tensor, |axes| tensor.to_global(axes))),
            );
        }
        Ok(())
    }

    fn add(&self, run: &Run, means: &mut Means, implausible: &mut Implausible) {
        let geometry = self.results.geometry;
        let mesh = &geometry.mesh;
        let mut tensors = run.tensors.iter().copied();
        let mut next = || tensors.next().unwrap_or(Tensor::MISSING);
        for &cell in &run.cells {
            let corners = &mesh.cells().nodes_of(cell)[..mesh.cells().shapes[cell].corner_count()];
            let region = geometry.sections.region(mesh.cells().ids[cell], mesh.cells().region(cell));
            let is_shell = geometry.type_of(&geometry.elements[cell]).kind.is_shell();
            let normal = if is_shell { normal(mesh, cell) } else { None };
            for (place, corner) in corners.iter().enumerate() {
                let node = mesh.ids()[*corner as usize];
                let first = next();
                match (is_shell.then(&mut next), corners[..place].contains(corner)) {
                    (_, true) => {}
                    (Some(top), _) => means.add_shell(node, region, normal, [first, top]),
                    (None, _) => means.add(node, region, Face::None, first),
                }
            }
        }
        implausible.add(&run.implausible);
    }
}
