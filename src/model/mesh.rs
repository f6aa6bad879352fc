//! Nodes, cells and named sets.

use std::collections::BTreeSet;
use std::sync::{Arc, OnceLock};

use super::{Instances, MaterialId, NodeName, Numbering, Shape};
use crate::{Error, Result};

/// The most nodes, and the most node references in all cells together, that a mesh may have.
pub const MOST_ENTRIES: usize = i32::MAX as usize;

/// Nodes and the cells between them. [`Mesh::new`] checks that they fit together.
#[derive(Debug, Default)]
pub struct Mesh {
    ids: Arc<Vec<i64>>,
    numbered: bool,
    instances: Instances,
    numbers: OnceLock<Arc<Vec<i64>>>,
    points: Vec<[f64; 3]>,
    cells: Cells,
    numbering: OnceLock<Numbering>,
}

/// Cells in VTK's layout and node order.
#[derive(Debug, Default, Clone, PartialEq)]
pub struct Cells {
    pub shapes: Vec<Shape>,
    /// Where each cell's nodes end in `nodes`.
    pub ends: Vec<u32>,
    /// Positions in the mesh's list of nodes.
    pub nodes: Vec<u32>,
    /// The solver's element numbers, or empty.
    pub ids: Vec<i64>,
    /// Each cell's material, property or label, or empty.
    pub regions: Vec<i32>,
    /// Midside nodes of elements that lack others and so stand here as linear cells: each with
    /// its cell and the corners of its edge, so that it still gets a stress.
    pub loose_midsides: Vec<LooseMidside>,
}

/// A midside node that its cell does not list. All are positions, not solver numbers.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct LooseMidside {
    pub cell: u32,
    pub node: u32,
    pub corners: [u32; 2],
}

/// An ANSYS component, or the like.
#[derive(Debug, Clone, PartialEq)]
pub struct NamedSet {
    pub name: String,
    pub members: Members,
}

/// The solver's numbers of a set's members.
#[derive(Debug, Clone, PartialEq)]
pub enum Members {
    Nodes(Vec<i64>),
    Elements(Vec<i64>),
}

impl Cells {
    #[inline]
    pub fn len(&self) -> usize {
        self.shapes.len()
    }

    pub fn is_empty(&self) -> bool {
        self.shapes.is_empty()
    }

    /// Room for so many cells, with so many nodes in all.
    pub fn with_capacity(cells: usize, nodes: usize) -> Self {
        Self {
            shapes: Vec::with_capacity(cells),
            ends: Vec::with_capacity(cells),
            nodes: Vec::with_capacity(nodes),
            ids: Vec::with_capacity(cells),
            regions: Vec::with_capacity(cells),
            loose_midsides: Vec::new(),
        }
    }

    /// Adds a solver's element. `nodes` are in VTK's order for `shape`, with `None` for a dropped
    /// midside node; VTK has no such cell, so the element then becomes a linear one.
    pub fn push_element(&mut self, id: i64, region: i32, shape: Shape, nodes: &[Option<u32>]) {
        let whole = Some(nodes.len()) == shape.node_count() && nodes.iter().all(Option::is_some);
        let shape = if whole { shape } else { shape.linear() };
        let (kept, midsides) = nodes.split_at(shape.node_count().unwrap_or(usize::MAX).min(nodes.len()));
        let corner = |i: usize| kept.get(i).copied().flatten();
        for (midside, &[a, b]) in midsides.iter().zip(shape.edges()) {
            if let (Some(node), Some(a), Some(b)) = (*midside, corner(a), corner(b)) {
                self.loose_midsides.push(LooseMidside { cell: self.len() as u32, node, corners: [a, b] });
            }
        }
        self.nodes.extend(kept.iter().flatten());
        self.ends.push(self.nodes.len() as u32);
        self.shapes.push(shape);
        self.ids.push(id);
        self.regions.push(region);
    }

    /// Adds the cells of another part of the same mesh.
    pub fn append(&mut self, other: Self) {
        let (cells, nodes) = (self.len() as u32, self.nodes.len() as u32);
        self.loose_midsides.extend(
            other.loose_midsides.iter().map(|&loose| LooseMidside { cell: cells + loose.cell, ..loose }),
        );
        self.ends.extend(other.ends.iter().map(|end| end.wrapping_add(nodes)));
        self.shapes.extend(other.shapes);
        self.nodes.extend(other.nodes);
        self.ids.extend(other.ids);
        self.regions.extend(other.regions);
    }

    /// The positions of one cell's nodes.
    #[inline]
    pub fn nodes_of(&self, cell: usize) -> &[u32] {
        let start = cell.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.nodes[start as usize..self.ends[cell] as usize]
    }

    /// The midside nodes that a cell has and does not list.
    #[inline]
    pub fn loose_midsides_of(&self, cell: usize) -> &[LooseMidside] {
        let before = |cell: usize| self.loose_midsides.partition_point(|loose| (loose.cell as usize) < cell);
        &self.loose_midsides[before(cell)..before(cell + 1)]
    }

    /// The nodes that a cell lists, and its loose midside nodes.
    #[inline]
    pub fn all_nodes_of(&self, cell: usize) -> impl Iterator<Item = u32> {
        self.nodes_of(cell).iter().copied().chain(self.loose_midsides_of(cell).iter().map(|loose| loose.node))
    }

    #[inline]
    pub fn region(&self, cell: usize) -> MaterialId {
        self.regions.get(cell).copied()
    }

    /// Among its solids, shells and plane elements.
    pub fn has_several_materials(&self) -> bool {
        let mut materials =
            (0..self.len()).filter(|&cell| self.shapes[cell].dimension() >= 2).map(|cell| self.region(cell));
        materials.next().is_some_and(|first| materials.any(|material| material != first))
    }

    /// Each cell's shape and the positions of its nodes.
    pub fn iter(&self) -> impl Iterator<Item = (Shape, &[u32])> {
        (0..self.len()).map(|cell| (self.shapes[cell], self.nodes_of(cell)))
    }

    fn check(&self, node_count: usize) -> Result<()> {
        let optional = |len| len == 0 || len == self.len();
        if self.ends.len() != self.len() || !optional(self.ids.len()) || !optional(self.regions.len()) {
            return Err(Error::input("the lists that describe the cells differ in length"));
        }
        let place = |cell: usize| {
            self.ids.get(cell).map_or_else(|| format!("cell {cell}"), |id| format!("element {id}"))
        };
        let has_strays = self.nodes.iter().fold(0, |most, &node| node.max(most)) as usize >= node_count;
        let mut start = 0;
        for (cell, (&shape, &end)) in self.shapes.iter().zip(&self.ends).enumerate() {
            let fault = |cause: String| Err(Error::input(cause).at(place(cell)));
            let Some(nodes) = self.nodes.get(start..end as usize) else {
                return fault("its offset runs backwards or past the end of the connectivity".into());
            };
            if shape.node_count().is_some_and(|count| count != nodes.len()) {
                return fault(format!("a {} cannot have {} points", shape.name(), nodes.len()));
            }
            if has_strays && let Some(node) = nodes.iter().find(|&&node| node as usize >= node_count) {
                return fault(format!("it refers to point {node}, past the last of the {node_count} points"));
            }
            start = end as usize;
        }
        if start != self.nodes.len() {
            return Err(Error::input("the connectivity is longer than the cells' offsets say"));
        }
        Ok(())
    }
}

impl Mesh {
    /// `ids` are the solver's node numbers; without them a node goes by its position from 0.
    /// `points` may be empty only if there are `ids` and no cells.
    pub fn new(ids: Option<Arc<Vec<i64>>>, points: Vec<[f64; 3]>, cells: Cells) -> Result<Self> {
        let numbered = ids.is_some();
        let ids = ids.unwrap_or_else(|| Arc::new((0..points.len() as i64).collect()));
        if ids.len().max(cells.nodes.len()) > MOST_ENTRIES {
            return Err(Error::input(format!(
                "the mesh has more than {MOST_ENTRIES} nodes or node references"
            ))
            .advise("Assess it in parts"));
        }
        if points.len() != ids.len() && !(points.is_empty() && cells.is_empty()) {
            return Err(Error::input(format!(
                "there are {} node numbers for {} points",
                ids.len(),
                points.len()
            )));
        }
        let damaged = |error: Error| error.advise("Export the mesh again");
        cells.check(ids.len()).map_err(damaged)?;
        let are_finite = points.as_flattened().iter().fold(true, |all, x| all & x.is_finite());
        if !are_finite
            && let Some(node) = points.iter().position(|point| !point.iter().all(|x| x.is_finite()))
        {
            return Err(damaged(
                Error::input("a coordinate is not a finite number").at(format!("node {}", ids[node])),
            ));
        }
        let mut numbering = OnceLock::new();
        if !ids.is_sorted_by(|a, b| a < b) {
            let repeated =
                |id| Error::input(format!("node {id} is repeated")).advise("Give each node its own number");
            numbering = Numbering::of(&ids).map_err(repeated)?.into();
        }
        Ok(Self {
            ids,
            numbered,
            instances: Instances::default(),
            numbers: OnceLock::new(),
            points,
            cells,
            numbering,
        })
    }

    /// The mesh of an assembly, whose ids are those that [`Instances::id`] gives.
    pub fn with_instances(self, instances: Instances) -> Self {
        Self { instances, ..self }
    }

    pub fn instances(&self) -> &Instances {
        &self.instances
    }

    /// What the user calls the node at a position.
    pub fn name(&self, node: usize) -> NodeName {
        self.instances.name(self.ids[node])
    }

    /// Each node's number within its instance.
    pub fn numbers(&self) -> &Arc<Vec<i64>> {
        let own = || Arc::new(self.ids.iter().map(|&id| self.instances.number(id)).collect());
        if self.instances.is_empty() { &self.ids } else { self.numbers.get_or_init(own) }
    }

    /// The instance of the node at a position.
    pub fn instance(&self, node: usize) -> Option<&str> {
        self.instances.instance(self.ids[node])
    }

    /// The position of the node that the user means.
    pub fn find_named(&self, name: &NodeName) -> Result<Option<u32>> {
        Ok(self.instances.resolve(name, |id| self.find(id).is_some())?.and_then(|id| self.find(id)))
    }

    /// Each node's id: its number, with its instance if the mesh has any.
    pub fn ids(&self) -> &Arc<Vec<i64>> {
        &self.ids
    }

    /// Whether the numbers come from the file, rather than counting its points.
    pub fn is_numbered(&self) -> bool {
        self.numbered
    }

    pub fn node_count(&self) -> usize {
        self.ids.len()
    }

    /// Each node's coordinates in the file's own unit, or nothing if they are unknown.
    pub fn points(&self) -> &[[f64; 3]] {
        &self.points
    }

    pub fn cells(&self) -> &Cells {
        &self.cells
    }

    /// The position of the node with this number.
    #[inline]
    pub fn find(&self, id: i64) -> Option<u32> {
        self.numbering.get_or_init(|| Numbering::of(&self.ids).unwrap_or_default()).get(id)
    }

    /// Whether it has solids, plane elements or shells, rather than only points and lines.
    pub fn has_structure(&self) -> bool {
        self.cells.shapes.iter().any(|shape| shape.dimension() >= 2)
    }

    /// The materials, properties or labels of its cells.
    pub fn region_numbers(&self) -> BTreeSet<i32> {
        distinct(self.cells.regions.iter().copied())
    }

    /// Whether each node should have a stress: those of solids, plane elements and shells, or all
    /// if the mesh has no such cells to tell by.
    pub fn structural_nodes(&self) -> Vec<bool> {
        let mut nodes = vec![!self.has_structure(); self.node_count()];
        let listed =
            self.cells.iter().filter(|(shape, _)| shape.dimension() >= 2).flat_map(|(_, nodes)| nodes);
        let loose = self.cells.loose_midsides.iter().map(|loose| &loose.node);
        listed.chain(loose).for_each(|&node| nodes[node as usize] = true);
        nodes
    }

    /// The least and the greatest coordinates.
    pub fn bounds(&self) -> Option<[[f64; 3]; 2]> {
        let [mut low, mut high] = [*self.points.first()?; 2];
        for point in &self.points {
            for axis in 0..3 {
                // Coordinates are finite, so the plain comparison is right, and quicker than `min`.
                low[axis] = if point[axis] < low[axis] { point[axis] } else { low[axis] };
                high[axis] = if point[axis] > high[axis] { point[axis] } else { high[axis] };
            }
        }
        Some([low, high])
    }

    /// Of the box round its nodes; 0 without coordinates.
    pub fn diagonal(&self) -> f64 {
        self.bounds().map_or(0.0, |[low, high]| crate::stress::distance(low, high))
    }
}

/// The distinct values of a long list that has few.
pub(super) fn distinct(values: impl Iterator<Item = i32>) -> BTreeSet<i32> {
    let mut last = None;
    let mut set = BTreeSet::new();
    set.extend(values.filter(|&value| last.replace(value) != Some(value)));
    set
}

#[cfg(test)]
mod tests {
    use super::*;

    fn mesh_with(ids: Vec<i64>, shape: Shape, nodes: &[Option<u32>]) -> Result<Mesh> {
        let mut cells = Cells::default();
        cells.push_element(5, 1, shape, nodes);
        let points = vec![[0.0; 3]; ids.len()];
        Mesh::new(Some(Arc::new(ids)), points, cells)
    }

    #[test]
    fn an_element_without_all_its_midsides_becomes_linear_and_keeps_the_rest() {
        let nodes = [Some(0), Some(1), Some(2), None, Some(3)];
        let mesh = mesh_with(vec![9, 4, 6, 8], Shape::TRIANGLE6, &nodes).unwrap();
        assert_eq!(mesh.cells().iter().collect::<Vec<_>>(), [(Shape::TRIANGLE, &[0, 1, 2][..])]);
        assert_eq!(mesh.cells().loose_midsides, [LooseMidside { cell: 0, node: 3, corners: [1, 2] }]);
        assert_eq!(mesh.find(6), Some(2));
    }

    #[test]
    fn parts_append_to_the_same_cells_as_one_run() {
        let push =
            |cells: &mut Cells, id| cells.push_element(id, 1, Shape::TRIANGLE6, &[0, 1, 2, 3].map(Some));
        let (mut whole, mut first, mut second) = Default::default();
        [(&mut first, 1), (&mut second, 2)].into_iter().for_each(|(part, id)| push(part, id));
        [1, 2].into_iter().for_each(|id| push(&mut whole, id));
        first.append(second);
        assert_eq!(first, whole);
    }

    #[test]
    fn faults_are_named() {
        let message =
            |ids, nodes: [u32; 3]| mesh_with(ids, Shape::TRIANGLE, &nodes.map(Some)).unwrap_err().to_string();
        assert!(message(vec![1, 2, 3], [0, 1, 3]).starts_with("element 5: it refers to point 3"));
        assert!(message(vec![1, 2, 2], [0, 1, 2]).starts_with("node 2 is repeated"));
    }
}
