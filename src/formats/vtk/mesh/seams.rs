//! The points that pieces share along their borders.

use std::hash::{Hash, Hasher};

use rustc_hash::{FxHashSet, FxHasher};

use crate::formats::vtk::dataset::{Dataset, Location};
use crate::model::{Cells, Copies, Mesh, Numbering};
use crate::{Error, Result};

/// How far apart two pieces may put a node, as a share of the largest coordinate.
const TOLERANCE: f64 = 1e-5;

/// The piece of each row of points.
fn piece_of_row(dataset: &Dataset) -> impl Iterator<Item = usize> {
    dataset
        .data(Location::Points)
        .enumerate()
        .flat_map(|(piece, data)| std::iter::repeat_n(piece, data.count))
}

/// Whether two pieces have the same points and cells. `points` and `cells` are those of all, end to end.
pub fn has_repeated_piece(dataset: &Dataset, points: &[[f64; 3]], cells: &Cells) -> bool {
    if dataset.pieces.len() < 2 {
        return false;
    }
    let mut seen = FxHashSet::default();
    let mut cells = cells.iter();
    let mut start = 0;
    dataset.pieces.iter().any(|piece| {
        let mut hasher = FxHasher::default();
        let own = points.iter().skip(start).take(piece.point_data.count);
        own.for_each(|point| point.map(f64::to_bits).hash(&mut hasher));
        let nodes = cells.by_ref().take(piece.cell_data.count).flat_map(|(_, nodes)| nodes);
        nodes.for_each(|node| node.wrapping_sub(start as u32).hash(&mut hasher));
        start += piece.point_data.count;
        !seen.insert(hasher.finish())
    })
}

/// A test of whether two points of a model with these `points` are one, but for round-off.
pub fn same_place(points: &[[f64; 3]]) -> impl Fn([f64; 3], [f64; 3]) -> bool + use<> {
    let tolerance = TOLERANCE * points.as_flattened().iter().fold(0.0, |most: f64, x| most.max(x.abs()));
    move |a, b| (0..3).all(|axis| (a[axis] - b[axis]).abs() <= tolerance)
}

/// Leaves one id and one point for each node. Gives each row's node, if any rows share one.
pub fn merge(dataset: &Dataset, ids: &mut Vec<i64>, points: &mut Vec<[f64; 3]>) -> Result<Option<Vec<u32>>> {
    let same_place = same_place(points);
    let (mut numbering, mut node_of_row) = (Numbering::default(), Vec::with_capacity(ids.len()));
    // For each node, the last piece that had it.
    let mut last_piece: Vec<usize> = Vec::new();
    for (row, piece) in piece_of_row(dataset).enumerate() {
        let (id, point, fresh) = (ids[row], points[row], last_piece.len());
        let node = numbering.insert(id, fresh as u32).map_or(fresh, |node| node as usize);
        if node == fresh {
            (ids[node], points[node]) = (id, point);
            last_piece.push(piece);
        } else if last_piece[node] == piece || !same_place(points[node], point) {
            let how =
                if last_piece[node] == piece { "" } else { ", at another place than in an earlier piece" };
            return Err(Error::input(format!("node {id} is repeated{how}"))
                .at(format!("piece {piece}"))
                .advise("Give each node its own number"));
        }
        last_piece[node] = piece;
        node_of_row.push(node as u32);
    }
    ids.truncate(last_piece.len());
    points.truncate(last_piece.len());
    Ok((ids.len() < node_of_row.len()).then_some(node_of_row))
}

/// For each point, the first at the same place in any piece, but for round-off. Points that coincide
/// within a piece are the two sides of a crack or a contact, so there no copy can be told from
/// another, and all stay apart.
pub fn twins(dataset: &Dataset, mesh: &Mesh) -> Vec<u32> {
    let copies = Copies::of(mesh);
    let mut last_piece = vec![usize::MAX; mesh.node_count()];
    let mut apart = vec![false; mesh.node_count()];
    for (row, piece) in (0..).zip(piece_of_row(dataset)) {
        let first = copies.first(row) as usize;
        apart[first] |= std::mem::replace(&mut last_piece[first], piece) == piece;
    }
    let twin = |row| Some(copies.first(row)).filter(|&first| !apart[first as usize]).unwrap_or(row);
    (0..mesh.node_count() as u32).map(twin).collect()
}
