//! ANSYS makes wedges, pyramids, tetrahedra and triangles by repeating the nodes of a brick or a
//! quadrilateral. This finds the shape that is meant.

use std::sync::LazyLock;

use crate::model::Shape;

/// The 24 ways to turn a brick onto itself, as orders of its corners. ANSYS itself collapses only
/// the first, but other meshers pick any.
static TURNS: LazyLock<Vec<[usize; 8]>> = LazyLock::new(|| {
    let mut turns = vec![[0, 1, 2, 3, 4, 5, 6, 7]];
    let mut next = 0;
    while let Some(&turn) = turns.get(next) {
        for quarter in [[1, 2, 3, 0, 5, 6, 7, 4], [3, 2, 6, 7, 0, 1, 5, 4]] {
            let turned = quarter.map(|corner| turn[corner]);
            if !turns.contains(&turned) {
                turns.push(turned);
            }
        }
        next += 1;
    }
    turns
});

/// An element as a VTK cell.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Cell {
    pub shape: Shape,
    /// Node numbers in VTK's order, with 0 for a dropped midside node and beyond the last.
    pub nodes: [i64; 20],
    /// For each of the cell's corners, its first place in the element's own list.
    pub slots: [u8; 8],
}

impl Cell {
    /// `listed` are the nodes of an element whose full shape is `shape`. It may stop before the
    /// last midside nodes.
    pub fn new(shape: Shape, listed: &[i64]) -> Self {
        let mut nodes = [0; 20];
        let kept = listed.len().min(shape.node_count().unwrap_or(0));
        nodes[..kept].copy_from_slice(&listed[..kept]);
        let whole = Self { shape, nodes, slots: [0, 1, 2, 3, 4, 5, 6, 7] };
        let corners = &nodes[..shape.corner_count()];
        let firsts = || (0..corners.len()).filter(|&slot| !corners[..slot].contains(&corners[slot]));
        match (shape.linear(), firsts().count()) {
            (Shape::QUAD, 3) => whole.reduced([Shape::TRIANGLE, Shape::TRIANGLE6], firsts()),
            (Shape::HEXAHEDRON, distinct @ 4..=6) => {
                TURNS.iter().find_map(|turn| whole.collapsed_brick(turn, distinct)).unwrap_or(whole)
            }
            _ => whole,
        }
    }

    fn collapsed_brick(&self, turn: &[usize; 8], distinct: usize) -> Option<Self> {
        let corner = turn.map(|slot| self.nodes[slot]);
        let has_apex = corner[5..].iter().all(|&node| node == corner[4]);
        let (shapes, kept): (_, &[usize]) = match (distinct, corner[2] == corner[3]) {
            (6, true) if corner[6] == corner[7] => ([Shape::WEDGE, Shape::WEDGE15], &[0, 1, 2, 4, 5, 6]),
            (5, false) if has_apex => ([Shape::PYRAMID, Shape::PYRAMID13], &[0, 1, 2, 3, 4]),
            (4, true) if has_apex => ([Shape::TETRA, Shape::TETRA10], &[0, 1, 2, 4]),
            _ => return None,
        };
        let first_slot = |&kept: &usize| self.nodes.iter().position(|&node| node == corner[kept]);
        Some(self.reduced(shapes, kept.iter().filter_map(first_slot)))
    }

    /// The linear or the quadratic cell on the corners in `slots`.
    fn reduced(&self, [linear, quadratic]: [Shape; 2], slots: impl Iterator<Item = usize>) -> Self {
        let shape = if self.shape.has_midsides() { quadratic } else { linear };
        let mut cell = Self { shape, nodes: [0; 20], slots: [0; 8] };
        for (corner, slot) in slots.enumerate() {
            (cell.nodes[corner], cell.slots[corner]) = (self.nodes[slot], slot as u8);
        }
        for (edge, &[a, b]) in shape.edges().iter().enumerate() {
            cell.nodes[shape.corner_count() + edge] = self.midside(cell.nodes[a], cell.nodes[b]);
        }
        cell
    }

    /// The node between two corners, or 0.
    fn midside(&self, a: i64, b: i64) -> i64 {
        let joins = |&[p, q]: &[usize; 2]| [[a, b], [b, a]].contains(&[self.nodes[p], self.nodes[q]]);
        let mut midsides = self.shape.edges().iter().zip(&self.nodes[self.shape.corner_count()..]);
        midsides.find(|&(edge, node)| joins(edge) && ![0, a, b].contains(node)).map_or(0, |(_, &node)| node)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cell(shape: Shape, listed: &[i64]) -> (Shape, Vec<i64>) {
        let cell = Cell::new(shape, listed);
        (cell.shape, cell.nodes[..cell.shape.node_count().unwrap()].to_vec())
    }

    #[test]
    fn midside_nodes_follow_their_edges() {
        let wedge = [1, 2, 3, 3, 4, 5, 6, 6, 12, 23, 3, 31, 45, 56, 6, 64, 14, 25, 36, 36];
        let expected = vec![1, 2, 3, 4, 5, 6, 12, 23, 31, 45, 56, 64, 14, 25, 36];
        assert_eq!(cell(Shape::HEXAHEDRON20, &wedge), (Shape::WEDGE15, expected));
        let tetra = [1, 2, 3, 3, 4, 4, 4, 4, 12, 23, 3, 31, 4, 4, 4, 4, 14, 24, 34, 34];
        let expected = vec![1, 2, 3, 4, 12, 23, 31, 14, 24, 34];
        assert_eq!(cell(Shape::HEXAHEDRON20, &tetra), (Shape::TETRA10, expected));
        assert_eq!(
            cell(Shape::QUAD8, &[1, 2, 3, 3, 12, 23, 3]),
            (Shape::TRIANGLE6, vec![1, 2, 3, 12, 23, 0])
        );
    }

    #[test]
    fn any_edge_of_a_brick_may_be_the_collapsed_one() {
        assert_eq!(TURNS.len(), 24);
        assert_eq!(cell(Shape::HEXAHEDRON, &[1, 2, 3, 4, 5, 5, 6, 6]).0, Shape::WEDGE);
        assert_eq!(cell(Shape::HEXAHEDRON, &[5, 5, 5, 5, 1, 2, 3, 4]), (Shape::PYRAMID, vec![4, 3, 2, 1, 5]));
        assert_eq!(cell(Shape::HEXAHEDRON, &[1, 2, 3, 3, 5, 6, 7, 8]).0, Shape::HEXAHEDRON);
    }
}
