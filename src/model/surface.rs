//! The outer surface of a mesh.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::mesh::LooseMidside;
use super::{Mesh, Shape};
use crate::stress::Vector;

/// A mesh whose depth is within this share of its width is flat.
const FLAT: f64 = 1e-9;

/// A face, or an edge of a plane model: its distinct corners, sorted and padded with `u32::MAX`.
type Corners = [u32; 4];

/// The faces that belong to only one solid, and the shells. In a plane model it is the edges that
/// belong to only one element.
#[derive(Debug, Clone, Default)]
pub struct Surface {
    /// Each outer face of a solid: its cell, and its position in [`Shape::faces`].
    pub faces: Vec<(u32, u8)>,
    /// Whether each node lies on the surface, midside nodes included.
    pub nodes: Vec<bool>,
}

impl Surface {
    /// `has_shells` tells a flat shell, which is all surface, from a plane model.
    pub fn of(mesh: &Mesh, has_shells: bool) -> Self {
        let plane = !has_shells && is_flat(mesh);
        let sides = unshared_sides(mesh, plane);
        let mut nodes = vec![false; mesh.node_count()];
        for &(cell, side) in &sides {
            mark_side(mesh, cell as usize, side as usize, plane, &mut nodes);
        }
        let is_shell = |shape: Shape| !plane && shape.dimension() == 2;
        for loose in &mesh.cells().loose_midsides {
            nodes[loose.node as usize] |=
                is_shell(mesh.cells().shapes[loose.cell as usize]) || lies_on_any(mesh, loose, &sides, plane);
        }
        // Among solids, a face cell that has no stress of its own may only label an inner border.
        if has_shells || sides.is_empty() {
            let shells = mesh.cells().iter().filter(|(shape, _)| is_shell(*shape));
            shells.flat_map(|(_, nodes)| nodes).for_each(|&node| nodes[node as usize] = true);
        }
        Self { faces: if plane { Vec::new() } else { sides }, nodes }
    }
}

/// Whether z is the same throughout, but for a mesher's round-off.
fn is_flat(mesh: &Mesh) -> bool {
    mesh.bounds().is_some_and(|[low, high]| {
        let size = Vector::from(high) - Vector::from(low);
        size.z <= FLAT * size.x.max(size.y)
    })
}

/// Marks those of a cell's nodes that lie on one of its sides.
fn mark_side(mesh: &Mesh, cell: usize, side: usize, plane: bool, marks: &mut [bool]) {
    let (shape, nodes) = (mesh.cells().shapes[cell], mesh.cells().nodes_of(cell));
    let corners = side_of(shape, side, plane);
    corners.iter().for_each(|&corner| marks[nodes[corner] as usize] = true);
    let mut rest = &nodes[shape.corner_count()..];
    if shape.has_midsides() {
        for (&node, edge) in rest.iter().zip(shape.edges()) {
            marks[node as usize] |= edge.iter().all(|end| corners.contains(end));
        }
        rest = &rest[shape.edges().len()..];
    }
    for &node in rest {
        marks[node as usize] |= lies_on(mesh, node, nodes, corners);
    }
}

/// Whether a loose midside node's edge belongs to one of its cell's `sides`, which are sorted.
fn lies_on_any(mesh: &Mesh, loose: &LooseMidside, sides: &[(u32, u8)], plane: bool) -> bool {
    let cell = loose.cell as usize;
    let (shape, nodes) = (mesh.cells().shapes[cell], mesh.cells().nodes_of(cell));
    let later = &sides[sides.partition_point(|side| side.0 < loose.cell)..];
    later.iter().take_while(|side| side.0 == loose.cell).any(|&(_, side)| {
        let corners = side_of(shape, side as usize, plane);
        loose.corners.iter().all(|&end| corners.iter().any(|&corner| nodes[corner] == end))
    })
}

/// Whether a face-centre or higher-order node is much nearer to a side than its cell's middle is.
/// On a strongly curved side it may be taken to lie inside, where hardening does not help it.
fn lies_on(mesh: &Mesh, node: u32, cell: &[u32], side: &[usize]) -> bool {
    let at = |node: u32| Vector::from(mesh.points()[node as usize]);
    let corner = |index: usize| at(cell[side[index]]);
    let normal = match side.len() {
        2 => (corner(1) - corner(0)).cross(Vector::new(0.0, 0.0, 1.0)),
        count => (corner(2) - corner(0)).cross(corner(count - 1) - corner(1)),
    };
    let base = (0..side.len()).map(|index| corner(index).dot(normal)).sum::<f64>() / side.len() as f64;
    let middle = cell.iter().map(|&node| at(node).dot(normal)).sum::<f64>() / cell.len() as f64;
    (at(node).dot(normal) - base).abs() < 0.25 * (middle - base).abs()
}

fn side_count(shape: Shape, plane: bool) -> usize {
    match (plane, shape.dimension()) {
        (true, 2) => shape.edges().len(),
        (true, _) => 0,
        (false, _) => shape.faces().len(),
    }
}

fn side_of(shape: Shape, side: usize, plane: bool) -> &'static [usize] {
    if plane { &shape.edges()[side] } else { shape.faces()[side] }
}

/// The cell and the number of each side that no other cell has, in the order of the cells.
fn unshared_sides(mesh: &Mesh, plane: bool) -> Vec<(u32, u8)> {
    /// Cells near each other in a file are usually near in space, so most sides meet their twins
    /// within one block, in a table that fits the cache.
    const BLOCK: usize = 4096;
    type Sides = FxHashMap<Corners, (u32, u8)>;
    fn cancel(sides: &mut Sides, corners: Corners, owner: (u32, u8)) {
        match sides.entry(corners) {
            std::collections::hash_map::Entry::Occupied(twin) => drop(twin.remove()),
            std::collections::hash_map::Entry::Vacant(place) => drop(place.insert(owner)),
        }
    }

    let (cells, welded) = (mesh.cells(), welded(mesh));
    let of_block = |start: usize| {
        let mut sides = Sides::with_capacity_and_hasher(2 * BLOCK, Default::default());
        for cell in start..cells.len().min(start + BLOCK) {
            let (shape, nodes) = (cells.shapes[cell], cells.nodes_of(cell));
            if nodes.len() < shape.corner_count() {
                continue;
            }
            for side in 0..side_count(shape, plane) {
                let ends = side_of(shape, side, plane)
                    .iter()
                    .map(|&i| *welded.get(nodes[i] as usize).unwrap_or(&nodes[i]));
                // A collapsed cell has sides without area.
                let corners = distinct(ends);
                if corners[if plane { 1 } else { 2 }] != u32::MAX {
                    cancel(&mut sides, corners, (cell as u32, side as u8));
                }
            }
        }
        sides
    };
    let merge = |a: Sides, b: Sides| {
        let (mut larger, smaller) = if a.len() > b.len() { (a, b) } else { (b, a) };
        smaller.into_iter().for_each(|(corners, owner)| cancel(&mut larger, corners, owner));
        larger
    };
    let left = (0..cells.len()).into_par_iter().step_by(BLOCK).map(of_block).reduce(Sides::default, merge);
    let mut sides: Vec<_> = left.into_values().collect();
    sides.sort_unstable();
    sides
}

fn distinct(nodes: impl Iterator<Item = u32>) -> Corners {
    let mut corners = [u32::MAX; 4];
    for (slot, node) in nodes.enumerate() {
        if !corners.contains(&node) {
            corners[slot] = node;
        }
    }
    for (i, j) in [(0, 1), (2, 3), (0, 2), (1, 3), (1, 2)] {
        (corners[i], corners[j]) = (corners[i].min(corners[j]), corners[i].max(corners[j]));
    }
    corners
}

/// For a mesh without node numbers, the first node at each node's place: the pieces of a parallel
/// file repeat the points on their borders, and those borders are no surface.
fn welded(mesh: &Mesh) -> Vec<u32> {
    if mesh.is_numbered() {
        return Vec::new();
    }
    let mut first = FxHashMap::with_capacity_and_hasher(mesh.node_count(), Default::default());
    let places = mesh.points().iter().map(|point| point.map(|x| (x + 0.0).to_bits().swap_bytes()));
    places.enumerate().map(|(node, place)| *first.entry(place).or_insert(node as u32)).collect()
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::super::Cells;
    use super::*;

    /// A cube of n³ bricks or a square of n² quads; `shared` says whether they share their points.
    fn grid(n: u32, dimensions: u32, shared: bool) -> Mesh {
        let (mut cells, mut points) = (Cells::default(), Vec::new());
        let shape = if dimensions == 3 { Shape::HEXAHEDRON } else { Shape::QUAD };
        let offsets =
            [[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0], [0, 0, 1], [1, 0, 1], [1, 1, 1], [0, 1, 1]];
        for cell in 0..n.pow(dimensions) {
            let origin = [cell % n, cell / n % n, cell / n / n];
            let node = |offset: &[u32; 3]| {
                let point = [0, 1, 2].map(|i| f64::from(origin[i] + offset[i]));
                let known = points.iter().position(|p| shared && *p == point);
                points.extend(known.is_none().then_some(point));
                Some(known.unwrap_or(points.len() - 1) as u32)
            };
            let nodes: Vec<_> = offsets[..1 << dimensions].iter().map(node).collect();
            cells.push_element(cell.into(), 1, shape, &nodes);
        }
        Mesh::new(shared.then(|| Arc::new((0..points.len() as i64).collect())), points, cells).unwrap()
    }

    fn counts(surface: &Surface) -> (usize, usize) {
        (surface.faces.len(), surface.nodes.iter().filter(|&&on| on).count())
    }

    #[test]
    fn a_cube_has_six_sides_and_an_inside() {
        assert_eq!(counts(&Surface::of(&grid(3, 3, true), false)), (6 * 9, 64 - 8));
        assert_eq!(Surface::of(&grid(18, 3, false), false).faces.len(), 6 * 18 * 18);
    }

    #[test]
    fn a_plane_model_has_a_rim_and_a_shell_is_all_surface() {
        assert_eq!(counts(&Surface::of(&grid(3, 2, true), false)), (0, 12));
        assert_eq!(counts(&Surface::of(&grid(3, 2, true), true)), (0, 16));
    }

    #[test]
    fn round_off_in_z_leaves_a_model_plane() {
        let square = grid(3, 2, true);
        let mut points = square.points().to_vec();
        points[2][2] = 1e-15;
        let mesh = Mesh::new(None, points, square.cells().clone()).unwrap();
        assert_eq!(counts(&Surface::of(&mesh, false)), (0, 12));
    }

    #[test]
    fn pixels_have_a_rim_as_quads_do() {
        let square = grid(3, 2, true);
        let mut cells = square.cells().clone();
        cells.shapes.fill(Shape::PIXEL);
        cells.nodes.chunks_mut(4).for_each(|nodes| nodes.swap(2, 3));
        let mesh = Mesh::new(None, square.points().to_vec(), cells).unwrap();
        assert_eq!(Surface::of(&mesh, false).nodes, Surface::of(&square, false).nodes);
    }

    #[test]
    fn a_loose_midside_node_is_outside_only_on_the_rim() {
        // Node 4 halves the diagonal of a square of two triangles, and node 5 its upper side.
        let mut cells = Cells::default();
        cells.push_element(1, 1, Shape::TRIANGLE6, &[Some(0), Some(1), Some(2), None, None, Some(4)]);
        cells.push_element(2, 1, Shape::TRIANGLE6, &[Some(0), Some(2), Some(3), Some(4), Some(5), None]);
        let points = [[0, 0], [2, 0], [2, 2], [0, 2], [1, 1], [1, 2]].map(|[x, y]| [x, y, 0].map(f64::from));
        let mesh = Mesh::new(None, points.into(), cells).unwrap();
        assert_eq!(Surface::of(&mesh, false).nodes, [true, true, true, true, false, true]);
    }

    #[test]
    fn only_the_middle_of_a_27_node_brick_is_inside() {
        let mut points = grid(1, 3, true).points().to_vec();
        let between = |ends: &[usize]| {
            [0, 1, 2].map(|i| ends.iter().map(|&end| points[end][i]).sum::<f64>() / ends.len() as f64)
        };
        let (edges, faces) = (
            Shape::HEXAHEDRON.edges().iter().map(|edge| &edge[..]),
            Shape::HEXAHEDRON.faces().iter().copied(),
        );
        let more: Vec<_> = edges.chain(faces).map(between).chain([[0.5; 3]]).collect();
        points.extend(more);
        let mut cells = Cells::default();
        cells.push_element(1, 1, Shape(29), &(0..27).map(Some).collect::<Vec<_>>());
        let surface = Surface::of(&Mesh::new(None, points, cells).unwrap(), false);
        assert_eq!(surface.nodes.iter().position(|&on| !on), Some(26));
    }

    #[test]
    fn a_midside_node_between_surface_corners_can_lie_inside() {
        // Four tetrahedra round the axis 0-1 make an octahedron.
        let mut cells = Cells::default();
        for i in 0..4 {
            let j = (i + 1) % 4;
            cells.push_element(
                i.into(),
                1,
                Shape::TETRA10,
                &[0, 1, 2 + i, 2 + j, 6, 7 + i, 11 + i, 11 + j, 7 + j, 15 + i].map(Some),
            );
        }
        let mesh =
            Mesh::new(Some(Arc::new((0..19).collect())), (0..19).map(|i| [f64::from(i); 3]).collect(), cells)
                .unwrap();
        let inside: Vec<_> = (0..19).filter(|&node| !Surface::of(&mesh, false).nodes[node]).collect();
        assert_eq!(inside, [6]);
    }
}
