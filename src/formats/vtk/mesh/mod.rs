//! Joining a dataset's pieces into one mesh.
//!
//! A *row* is a point's or a cell's position in the pieces laid end to end, which is how arrays are
//! read. Rows and the mesh differ where pieces share numbered nodes, and where cells are ghosts.

mod geometry;
pub mod labels;
pub mod lagrange;
mod packed;
mod seams;

use std::sync::Arc;

pub use packed::PackedMesh;
pub use seams::same_place;

use super::damaged;
use super::dataset::{Dataset, Location};
use crate::Result;
use crate::formats::Notes;
use crate::model::{Cells, Mesh};
use crate::words::count;

/// A dataset with its mesh.
pub struct Assembly {
    pub dataset: Dataset,
    pub mesh: Arc<Mesh>,
    /// The array that the cells' regions come from.
    pub region_array: Option<String>,
    /// The node of each row of points, if some rows share one.
    pub node_of_row: Option<Vec<u32>>,
    /// Whether each row of points, and of cells, is a ghost; empty if none is, or if it does not matter.
    pub ghost_points: Vec<bool>,
    pub ghost_cells: Vec<bool>,
}

impl Assembly {
    pub fn new(dataset: Dataset, region_array: Option<&str>, notes: &mut Notes) -> Result<Self> {
        let (mut points, mut cells) = concatenate(&dataset)?;
        let has_repeats = seams::has_repeated_piece(&dataset, &points, &cells);
        let mut ids = labels::node_ids(&dataset, notes)?;
        let regions = labels::regions(&dataset, region_array, notes)?;
        let (region_array, regions) = regions.unzip();
        (cells.ids, cells.regions) = (labels::element_ids(&dataset)?, regions.unwrap_or_default());
        let instances = ids.as_mut().map(|ids| labels::instances(&dataset, ids, &mut cells)).transpose()?;

        let (mut node_of_row, mut ghost_points) = (None, Vec::new());
        if let Some(ids) = ids.as_mut().filter(|_| dataset.pieces.len() > 1) {
            node_of_row = seams::merge(&dataset, ids, &mut points)?;
        }
        if let Some(nodes) = &node_of_row {
            cells.nodes.iter_mut().for_each(|node| *node = nodes[*node as usize]);
            ghost_points = labels::ghosts(&dataset, Location::Points)?;
        }
        let ghost_cells = labels::ghosts(&dataset, Location::Cells)?;
        if !ghost_cells.is_empty() {
            cells = without_ghosts(cells, &ghost_cells);
            let dropped = count(ghost_cells.len() - cells.len(), "ghost or hidden cell");
            notes.remark(format!("The mesh is read without its {dropped}."));
        }
        if has_repeats && ghost_cells.is_empty() {
            notes.warn("Two of its pieces are the same mesh, and are read as one state, which may hide a peak. If they are load cases, give each its own `timestep`.");
        }
        let mesh = Arc::new(
            Mesh::new(ids.map(Arc::new), points, cells)?.with_instances(instances.unwrap_or_default()),
        );
        Ok(Self { dataset, mesh, region_array, node_of_row, ghost_points, ghost_cells })
    }

    /// The values of the mesh's cells among those of all rows.
    pub fn on_cells<T>(&self, rows: Vec<T>) -> Vec<T> {
        real(rows, &self.ghost_cells)
    }

    /// A value for each of the mesh's nodes, from the first of its rows that is no ghost.
    pub fn on_nodes<T: Copy + Default>(&self, rows: &[T]) -> Vec<T> {
        let Some(nodes) = &self.node_of_row else { return rows.to_vec() };
        let mut values = vec![T::default(); self.mesh.node_count()];
        for ghosts in [true, false] {
            for row in (0..rows.len()).rev().filter(|&row| self.is_ghost_point(row) == ghosts) {
                values[nodes[row] as usize] = rows[row];
            }
        }
        values
    }

    pub fn is_ghost_point(&self, row: usize) -> bool {
        self.ghost_points.get(row) == Some(&true)
    }

    /// For each node, the first that stands for the same point; nothing if each stands alone.
    pub fn twins(&self) -> Option<Vec<u32>> {
        (self.dataset.pieces.len() > 1 && !self.mesh.is_numbered())
            .then(|| seams::twins(&self.dataset, &self.mesh))
    }
}

/// All the pieces' points and cells, end to end.
fn concatenate(dataset: &Dataset) -> Result<(Vec<[f64; 3]>, Cells)> {
    if let [piece] = &dataset.pieces[..] {
        return geometry::read(piece);
    }
    let (mut points, mut cells) = (Vec::new(), Cells::default());
    for (index, piece) in dataset.pieces.iter().enumerate() {
        let (own_points, own_cells) = geometry::read(piece)?;
        if let Some(node) = own_cells.nodes.iter().find(|&&node| node as usize >= own_points.len()) {
            let cause =
                format!("a cell refers to point {node}, past the last of the {} points", own_points.len());
            return Err(damaged(cause).at(format!("piece {index}")));
        }
        geometry::position(points.len() + own_points.len())?;
        geometry::append(&mut cells, own_cells, points.len() as u32)?;
        points.extend(own_points);
    }
    if points.is_empty() {
        return Err(damaged("it holds no points"));
    }
    Ok((points, cells))
}

fn real<T>(mut rows: Vec<T>, ghosts: &[bool]) -> Vec<T> {
    if !ghosts.is_empty() {
        let mut ghosts = ghosts.iter();
        rows.retain(|_| ghosts.next() != Some(&true));
    }
    rows
}

fn without_ghosts(cells: Cells, ghosts: &[bool]) -> Cells {
    let mut kept = Cells::default();
    for ((shape, nodes), _) in cells.iter().zip(ghosts).filter(|(_, ghost)| !**ghost) {
        kept.shapes.push(shape);
        kept.nodes.extend(nodes);
        kept.ends.push(kept.nodes.len() as u32);
    }
    Cells { ids: real(cells.ids, ghosts), regions: real(cells.regions, ghosts), ..kept }
}
