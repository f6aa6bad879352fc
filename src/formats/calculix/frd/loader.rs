//! Decoding the stresses and temperatures of a result set.

use std::sync::Arc;

use super::blocks::ResultBlock;
use super::{DeckStep, cases, rows};
use crate::formats::calculix::cautions;
use crate::formats::highest::Highest;
use crate::formats::rotation::Rotation;
use crate::formats::{InputFile, Loader, Notes, SOLVER_TEMPERATURE};
use crate::model::{Field, Mesh, NodalValues, Numbering};
use crate::stress::Tensor;
use crate::words::count;
use crate::{Error, Result};

/// The names of the components, in the order of a [`Tensor`].
const COMPONENTS: [[&str; 2]; 6] =
    [["SXX"; 2], ["SYY"; 2], ["SZZ"; 2], ["SXY", "SYX"], ["SYZ", "SZY"], ["SZX", "SXZ"]];

pub struct Frd {
    pub file: InputFile,
    pub results: Vec<ResultBlock>,
    /// Where each case's stress block stands in `results`.
    pub cases: Vec<usize>,
    pub mesh: Option<Arc<Mesh>>,
    /// For each node of the mesh, whether what is written there is a stress.
    pub stressed: Vec<bool>,
    pub steps: Vec<DeckStep>,
}

impl Frd {
    fn stresses(&self, block: &ResultBlock, notes: &mut Notes) -> Result<Field> {
        let columns = columns(block).map_err(|error| error.at(format!("set {}", block.set)))?;
        let mut nodes = Vec::new();
        let mut tensors = Vec::new();
        let mut rows = 0;
        let mut unmeshed = 0;
        rows::read(self.file.bytes(), &block.body, |node, values: [f64; 6]| {
            rows += 1;
            match self.mesh.as_ref().map(|mesh| mesh.find(node)) {
                Some(None) => unmeshed += 1,
                Some(Some(position)) if !self.stressed[position as usize] => {}
                _ => {
                    nodes.push(node);
                    tensors.push(Tensor::new(columns.map(|column| values[column])));
                }
            }
        })?;
        self.file.release(block.body.range.clone());
        if rows != block.body.count {
            let stated = count(block.body.count, "node");
            notes.warn(format!("Set {} announces stresses at {stated} but holds {rows}.", block.set));
        }
        if unmeshed > 0 {
            notes.warn(format!(
                "Left out the stresses at {} that the file's mesh lacks, as it does those of elements added by \
                 *MODEL CHANGE. Put `OUTPUT ALL` on the first step's *EL FILE to have them written.",
                count(unmeshed, "node")
            ));
        }
        if nodes.is_empty() {
            return Err(Error::input("no node of a solid, shell or plane element has a stress")
                .at(format!("set {}", block.set))
                .advise("For beams, request `*EL FILE, OUTPUT=3D` with `S` and without SECTION FORCES"));
        }
        drop_repeats(&mut nodes, &mut tensors);
        let same = self.mesh.as_ref().map(|mesh| mesh.ids()).filter(|ids| ***ids == nodes);
        Ok(Field::nodal(same.cloned().unwrap_or_else(|| Arc::new(nodes)), tensors))
    }

    /// The block of this name that was written with the stress block at `stress`.
    fn beside(&self, stress: usize, name: &str, components: usize) -> Option<&ResultBlock> {
        let own = &self.results[stress];
        let alike = |block: &&ResultBlock| block.set == own.set && block.value == own.value;
        let before = self.results[..stress].iter().rev().take_while(alike);
        let mut written = before.chain(self.results[stress..].iter().take_while(alike));
        written.find(|block| block.name == name && block.components.len() == components)
    }

    fn read<const N: usize>(&self, block: &ResultBlock, row: impl FnMut(i64, [f64; N])) -> Result<()> {
        rows::read(self.file.bytes(), &block.body, row)?;
        self.file.release(block.body.range.clone());
        Ok(())
    }

    fn step_of(&self, block: &ResultBlock) -> Option<&DeckStep> {
        self.steps.get((block.origin.step? as usize).checked_sub(1)?)
    }

    fn turn_with_material(&self, stress: usize, field: &mut Field, notes: &mut Notes) -> Result<()> {
        let Some((mesh, block)) = self.mesh.as_ref().zip(self.beside(stress, "DISP", 3)) else {
            return Ok(());
        };
        let mut shifts = vec![[f64::NAN; 3]; mesh.node_count()];
        self.read(block, |id, shift| {
            mesh.find(id).into_iter().for_each(|node| shifts[node as usize] = shift)
        })?;
        if let Some(rotation) = Rotation::of(mesh, &shifts) {
            let stated = self.step_of(block).map(|step| step.nonlinear);
            rotation.undo(field, mesh, stated, &format!("Set {}", block.set), notes);
        }
        Ok(())
    }

    fn warn_of_plasticity(&self, stress: usize, notes: &mut Notes) -> Result<()> {
        let Some(block) = self.beside(stress, "PE", 1) else { return Ok(()) };
        let mut greatest: f64 = 0.0;
        self.read(block, |_, [strain]| greatest = greatest.max(strain))?;
        if greatest > 0.0 {
            notes.warn(cautions::plastic_strain(&format!("set {}", block.set), greatest));
        }
        Ok(())
    }

    fn temperature_blocks(&self) -> impl Iterator<Item = &ResultBlock> {
        self.results.iter().filter(|block| block.name == "NDTEMP" && block.components.len() == 1)
    }
}

impl Loader for Frd {
    fn load(&self, index: usize, _mesh: Option<&Mesh>, notes: &mut Notes) -> Result<Field> {
        let stress = self.cases[index];
        let mut field = self.stresses(&self.results[stress], notes)?;
        if cases::is_load(&self.results[stress]) {
            self.turn_with_material(stress, &mut field, notes)?;
            self.warn_of_plasticity(stress, notes)?;
            if self.step_of(&self.results[stress]).is_some_and(|step| step.perturbation) {
                notes.warn(cautions::PERTURBATION);
            }
        }
        Ok(field)
    }

    fn scalar_names(&self) -> Vec<String> {
        self.temperature_blocks().take(1).map(|_| SOLVER_TEMPERATURE.into()).collect()
    }

    fn scalar(
        &self,
        _name: &str,
        index: Option<usize>,
        _mesh: Option<&Mesh>,
        notes: &mut Notes,
    ) -> Result<Option<NodalValues>> {
        let blocks: Vec<_> = match index {
            Some(index) => self.beside(self.cases[index], "NDTEMP", 1).into_iter().collect(),
            None => self.temperature_blocks().collect(),
        };
        let mut highest = Highest::default();
        for block in blocks {
            self.read(block, |id, [value]| highest.add(id, value))?;
        }
        Ok(highest.finish(self.file.path(), notes))
    }
}

/// Where each of a tensor's components stands in the block's rows.
fn columns(block: &ResultBlock) -> Result<[usize; 6]> {
    let find = |names: [&str; 2]| block.components.iter().position(|name| names.contains(&name.as_str()));
    let found = COMPONENTS.map(find);
    if !block.nodal || block.components.len() != 6 || found.contains(&None) {
        return Err(Error::input("the stress block does not hold SXX, SYY, SZZ, SXY, SYZ and SZX at nodes")
            .advise(cases::REQUEST));
    }
    Ok(found.map(Option::unwrap_or_default))
}

/// Output for a node set has a row for each time that the set names a node.
fn drop_repeats(nodes: &mut Vec<i64>, tensors: &mut Vec<Tensor>) {
    if nodes.is_sorted_by(|a, b| a < b) {
        return;
    }
    let mut seen = Numbering::default();
    let rows = nodes.iter().zip(tensors.iter()).filter(|(node, _)| seen.insert(**node, 0).is_none());
    (*nodes, *tensors) = rows.map(|(node, tensor)| (*node, *tensor)).unzip();
}
