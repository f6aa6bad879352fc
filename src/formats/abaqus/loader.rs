//! Decoding the stresses and temperatures of a frame.

use std::path::PathBuf;

use super::frame::{Basis, Frame, Variable};
use super::nodal::{Gathered, Setting};
use super::structure::Structure;
use crate::formats::calculix::cautions;
use crate::formats::highest::Highest;
use crate::formats::rotation::Rotation;
use crate::formats::{Loader, Notes, SOLVER_TEMPERATURE};
use crate::model::{Face, Field, IdMeaning, Mesh, NodalValues};
use crate::stress::Tensor;
use crate::{Error, Result};

pub struct Results {
    pub path: PathBuf,
    pub setting: Setting,
    pub frames: Vec<Frame>,
    /// Each case's frame, and why it has no stresses that can be used, if it has none.
    pub cases: Vec<(usize, Option<Error>)>,
}

impl Results {
    fn turn_with_material(
        &self,
        frame: &Frame,
        number: usize,
        gathered: &mut Gathered,
        notes: &mut Notes,
    ) -> Result<()> {
        let Some(structure) = self.setting.structure.as_ref().filter(|_| frame.nonlinear != Some(false))
        else {
            return Ok(());
        };
        if !frame.has(Variable::Displacement) {
            if frame.nonlinear.is_some() {
                notes.remark("The solve has large displacements (NLGEOM), and the results lack U. If the part turns, that counts as a change of stress: add U for all nodes.");
            }
            return Ok(());
        }
        let mesh = &*structure.mesh;
        let mut shifts = vec![[f64::NAN; 3]; mesh.node_count()];
        for row in frame
            .rows(Variable::Displacement)?
            .iter()
            .filter(|row| row.basis != Basis::Local && row.given & 0b11 == 0b11)
        {
            mesh.find(row.place)
                .into_iter()
                .for_each(|node| shifts[node as usize].copy_from_slice(&row.values[..3]));
        }
        let Some(rotation) = Rotation::of(mesh, &shifts) else { return Ok(()) };
        // Abaqus's local axes turn with the material by themselves.
        let before =
            (gathered.was_local && !self.setting.by_calculix).then(|| gathered.field.tensors.clone());
        let field = &mut gathered.field;
        rotation.undo(field, mesh, frame.nonlinear, &format!("Frame {number}"), notes);
        if let Some(before) = before {
            restore_local(structure, field, &before);
        }
        Ok(())
    }
}

/// Puts back the stresses of shells and of elements with an orientation.
fn restore_local(structure: &Structure, field: &mut Field, before: &[Tensor]) {
    let mesh = &structure.mesh;
    // For each node, the regions and the kinds of cell that have local axes there.
    let mut local = rustc_hash::FxHashSet::default();
    for (cell, kind) in structure
        .kinds
        .iter()
        .enumerate()
        .filter(|(cell, kind)| kind.is_thin() || structure.oriented[*cell].is_some())
    {
        for &node in mesh.cells().nodes_of(cell) {
            local.extend(
                [None, structure.site_region(cell)]
                    .map(|region| (mesh.ids()[node as usize], region, kind.is_thin())),
            );
        }
    }
    for (row, tensor) in before.iter().enumerate() {
        let region = field.region(row).filter(|_| field.region_meaning != IdMeaning::RowOrder);
        if local.contains(&(field.nodes[row], region, field.face(row) != Face::None)) {
            field.tensors[row] = *tensor;
        }
    }
}

fn warn_of_plasticity(frame: &Frame, title: &str, notes: &mut Notes) -> Result<()> {
    let greatest = frame.rows(Variable::PlasticStrain)?.iter().map(|row| row.values[0]).fold(0.0, f64::max);
    if greatest > 0.0 {
        notes.warn(cautions::plastic_strain(title, greatest));
    }
    Ok(())
}

impl Loader for Results {
    fn load(&self, index: usize, _mesh: Option<&Mesh>, notes: &mut Notes) -> Result<Field> {
        let (position, refusal) = &self.cases[index];
        refusal.clone().map_or(Ok(()), Err)?;
        let frame = &self.frames[*position];
        let title = format!("frame {}", index + 1);
        let mut gathered = self.setting.stresses(frame, &title, notes)?;
        if frame.not_a_load.is_none() {
            self.turn_with_material(frame, index + 1, &mut gathered, notes)?;
            warn_of_plasticity(frame, &title, notes)?;
            if frame.perturbation {
                notes.warn(cautions::PERTURBATION);
            }
        }
        Ok(gathered.field)
    }

    fn scalar_names(&self) -> Vec<String> {
        let names = [SOLVER_TEMPERATURE, "NT11"].map(String::from);
        names
            .into_iter()
            .filter(|_| self.frames.iter().any(|frame| frame.has(Variable::Temperature)))
            .collect()
    }

    fn scalar(
        &self,
        _name: &str,
        index: Option<usize>,
        _mesh: Option<&Mesh>,
        notes: &mut Notes,
    ) -> Result<Option<NodalValues>> {
        let frames = match index {
            Some(index) => std::slice::from_ref(&self.frames[self.cases[index].0]),
            None => &self.frames[..],
        };
        let mut highest = Highest::default();
        for frame in frames {
            frame.rows(Variable::Temperature)?.iter().for_each(|row| highest.add(row.place, row.values[0]));
        }
        Ok(highest.finish(&self.path, notes))
    }
}
