//! Checking that a job's files are of one model.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{Notes, Source};
use crate::model::{Field, Instances, Mesh, Numbering};
use crate::stress::Vector;
use crate::{Error, Result, words};

const ADVICE: &str = "Give files of one and the same model";
/// Coordinates agree within this share of the largest, since listings round them to five digits.
const ROUNDING: f64 = 1e-4;
/// Numbered meshes with equal cells may differ by this share of their size: one is then deformed.
const DEFORMATION: f64 = 0.02;
/// Units of length in mm. A table's coordinates may be in another than the mesh's.
const LENGTHS: [f64; 6] = [1.0, 1000.0, 10.0, 25.4, 304.8, 0.001];

/// The fullest of the sources' meshes, once the others are found to agree with it. A source whose
/// coordinates are in another unit then states that of this mesh.
pub fn one_mesh(sources: &mut [Source], notes: &mut Notes) -> Result<Option<Arc<Mesh>>> {
    let mut scales = vec![1.0; sources.len()];
    let meshes: Vec<_> = sources.iter().filter_map(|source| Some((source, source.mesh.as_ref()?))).collect();
    let rank = |(source, mesh): &&(&Source, &Arc<Mesh>)| {
        (!mesh.cells().is_empty(), !source.cases.is_empty(), mesh.points().len(), mesh.node_count())
    };
    let Some(&(chosen_source, chosen)) = meshes.iter().rev().max_by_key(rank) else { return Ok(None) };
    for (source, scale) in sources.iter().zip(&mut scales) {
        let Some(mesh) = source.mesh.as_ref().filter(|mesh| !Arc::ptr_eq(mesh, chosen)) else { continue };
        let other = chosen_source.path().display();
        let differs = |how| {
            Error::input(format!("its mesh differs from that of {other}: {how}"))
                .in_file(source.path())
                .advise(ADVICE)
        };
        match compare(mesh, chosen, !source.cases.is_empty()).map_err(differs)? {
            Likeness::Same => {}
            Likeness::Rescaled(own) => *scale = own,
            Likeness::Deformed => notes.warn(format!("The nodes of {} lie slightly off those of {other}, as in a deformed shape; they are joined by number.", source.path().display())),
        }
    }
    // A mesh without numbers cannot say which of its points a solver's number means.
    let by_number = |source: &&Source| {
        !(source.cases.is_empty() && source.temperature_names().is_empty())
            && source.mesh.as_ref().is_none_or(|mesh| mesh.points().is_empty())
    };
    if let Some(source) = sources.iter().find(by_number).filter(|_| !chosen.points().is_empty()) {
        let file = source.path().display();
        let values = if source.cases.is_empty() { "temperatures" } else { "stresses" };
        if !chosen.is_numbered() {
            return Err(Error::input(format!(
                "it has no node numbers, so the {values} of {file} cannot be placed on it"
            ))
            .in_file(chosen_source.path())
            .advise("Add a point array `node_id` with the solver's numbers"));
        }
        // Our own results and ParaView's Generate Ids write positions down as if they were numbers.
        if chosen.ids().iter().copied().eq(0..chosen.node_count() as i64) {
            notes.warn(format!(
                "The node numbers of {} only count its points from 0. If those of {file} are a solver's, its {values} land on the wrong nodes.",
                chosen_source.path().display()
            ));
        }
    }
    let chosen = chosen.clone();
    for (source, scale) in sources.iter_mut().zip(scales) {
        source.length_in_mm = source.length_in_mm.and_then(|own| {
            LENGTHS
                .into_iter()
                .find(|size| (size * scale / own - 1.0).abs() < 1e-9)
                .or((scale == 1.0).then_some(own))
        });
    }
    Ok(Some(chosen))
}

#[derive(Debug, PartialEq)]
enum Likeness {
    Same,
    /// Its coordinates times this are the other's.
    Rescaled(f64),
    Deformed,
}

/// How `mesh` compares with the fuller `whole`, or how it differs.
fn compare(mesh: &Mesh, whole: &Mesh, carries_stress: bool) -> Result<Likeness, String> {
    let has_cells = !mesh.cells().is_empty();
    if has_cells && carries_stress && mesh.node_count() != whole.node_count() {
        return Err(format!(
            "it has {}, not {}",
            words::count(mesh.node_count(), "node"),
            whole.node_count()
        ));
    }
    let mut ids = mesh.ids().clone();
    let instances = whole.instances();
    if mesh.instances() != instances && [mesh, whole].iter().any(|one| one.instances().names().len() > 1) {
        if has_cells {
            return Err("it does not have the same instances".into());
        }
        let adopted = instances.adopt(mesh.instances(), &ids, |id| whole.find(id).is_some());
        ids = Arc::new(adopted.map_err(|error| error.cause().to_owned())?);
    }
    let mut pairs = Vec::with_capacity(mesh.points().len());
    for (node, &id) in ids.iter().enumerate() {
        match whole.find(id) {
            Some(other) => pairs.extend(
                mesh.points().get(node).zip(whole.points().get(other as usize)).map(|(a, b)| (id, a, b)),
            ),
            None if carries_stress => return Err(format!("node {} is not in the other", mesh.name(node))),
            None => {}
        }
    }
    let farthest = |scale: f64| {
        let gaps =
            pairs.iter().map(|&(id, &a, &b)| ((Vector::from(a) * scale - Vector::from(b)).length(), id));
        gaps.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default()
    };
    let Some([low, high]) = whole.bounds().map(|bounds| bounds.map(Vector::from)) else {
        return Ok(Likeness::Same);
    };
    let (tolerance, (gap, id)) = (ROUNDING * low.length().max(high.length()), farthest(1.0));
    let mut scales = LENGTHS.iter().flat_map(|a| LENGTHS.iter().map(move |b| a / b));
    if gap <= tolerance {
        return Ok(Likeness::Same);
    }
    if !has_cells && let Some(scale) = scales.find(|&scale| farthest(scale).0 <= tolerance) {
        return Ok(Likeness::Rescaled(scale));
    }
    let same_cells = !has_cells || (mesh.ids() == whole.ids() && mesh.cells().nodes == whole.cells().nodes);
    if mesh.is_numbered() && whole.is_numbered() && same_cells && gap <= DEFORMATION * (high - low).length() {
        return Ok(Likeness::Deformed);
    }
    Err(format!("node {} lies {} away", instances.name(id), words::number(gap)))
}

/// Where there are no cells to compare, files are of one model only if they list the same nodes.
/// This also catches a table that was cut off between two rows.
#[derive(Default)]
pub struct Coverage(Option<(PathBuf, Arc<Vec<i64>>)>);

impl Coverage {
    pub fn check(&mut self, path: &Path, field: &Field, instances: &Instances) -> Result<()> {
        let (first_path, first) = self.0.get_or_insert_with(|| (path.to_owned(), field.nodes.clone()));
        if first_path == path || *first == field.nodes {
            return Ok(());
        }
        for ((fuller, nodes), (poorer, others)) in
            [((&**first_path, &*first), (path, &field.nodes)), ((path, &field.nodes), (first_path, first))]
        {
            let mut known = Numbering::default();
            others.iter().for_each(|&id| _ = known.insert(id, 0));
            if let Some(id) = nodes.iter().find(|&&id| known.get(id).is_none()).map(|&id| instances.name(id))
            {
                return Err(Error::input(format!("it lacks node {id}, which {} has: the load cases are on different meshes, or this file is cut short", fuller.display()))
                    .in_file(poorer)
                    .advise("Export the same nodes for every load case"));
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Cells, Shape};

    fn line(ids: Option<[i64; 2]>, end: f64, with_cell: bool) -> Mesh {
        let mut cells = Cells::default();
        if with_cell {
            cells.push_element(1, 1, Shape::LINE, &[Some(0), Some(1)]);
        }
        Mesh::new(ids.map(|ids| Arc::new(ids.to_vec())), vec![[0.0; 3], [end, 0.0, 0.0]], cells).unwrap()
    }

    #[test]
    fn rounding_units_and_deformation_are_told_from_another_mesh() {
        let (ids, whole) = (Some([1, 2]), line(Some([1, 2]), 1.0, true));
        assert_eq!(compare(&line(ids, 1.00005, true), &whole, true), Ok(Likeness::Same));
        assert_eq!(compare(&line(ids, 1000.0, false), &whole, true), Ok(Likeness::Rescaled(0.001)));
        assert_eq!(compare(&line(ids, 1.01, true), &whole, true), Ok(Likeness::Deformed));
        assert_eq!(compare(&line(ids, 1.5, true), &whole, true), Err("node 2 lies 0.5 away".into()));
        assert_eq!(
            compare(&line(Some([1, 3]), 1.0, true), &whole, true),
            Err("node 3 is not in the other".into())
        );
        assert!(compare(&line(None, 1.01, true), &line(None, 1.0, true), true).is_err());
    }
}
