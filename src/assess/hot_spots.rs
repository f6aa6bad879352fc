//! The worst places of a model, each a peak of its own.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::model::Mesh;
use crate::stress::distance;

pub const MOST: usize = 10;
/// Two hot spots are at least this share of the model's diagonal apart.
pub const APART: f64 = 0.05;

/// The positions of the worst nodes below `cap` that have no worse neighbour and no worse hot spot
/// near them, the worst first. Without coordinates they are simply the worst nodes.
pub fn find(mesh: &Mesh, factors: &[f64], cap: f64) -> Vec<usize> {
    all(mesh, factors, cap).take(MOST).collect()
}

/// The same, beyond the [`MOST`] that are listed if the model has coordinates.
pub fn all<'a>(mesh: &'a Mesh, factors: &[f64], cap: f64) -> impl Iterator<Item = usize> + use<'a> {
    let bounds = mesh.bounds();
    let mut candidates: Vec<_> = match bounds {
        _ if mesh.has_structure() => peaks_on_cells(mesh, factors),
        Some(bounds) if factors.len() > MOST => peaks_in_cloud(mesh.points(), bounds, factors),
        _ => worst_nodes(factors),
    };
    candidates.retain(|&node| factors[node] < cap);
    candidates.par_sort_unstable_by_key(|&node| rank(factors, node));

    let radius = bounds.map_or(0.0, |[low, high]| APART * distance(low, high));
    let mut spots = Vec::new();
    candidates.into_iter().filter(move |&node| {
        let near =
            |&spot: &usize| radius > 0.0 && distance(mesh.points()[spot], mesh.points()[node]) < radius;
        let is_apart = !spots.iter().any(near);
        spots.extend(is_apart.then_some(node));
        is_apart
    })
}

/// A strict order of badness, least first, so that a plateau has one peak. No factor is negative,
/// so their bits sort as they do, with NaN last.
#[inline]
fn rank(factors: &[f64], node: usize) -> u128 {
    u128::from(factors[node].to_bits()) << 32 | node as u128
}

#[inline]
fn beats(factors: &[f64], a: usize, b: usize) -> bool {
    rank(factors, a) < rank(factors, b)
}

/// The [`MOST`] worst, in one pass.
fn worst_nodes(factors: &[f64]) -> Vec<usize> {
    let mut worst = Vec::with_capacity(MOST + 1);
    let mut to_beat = u128::MAX;
    for node in 0..factors.len() {
        if rank(factors, node) < to_beat {
            worst.insert(worst.partition_point(|&other| beats(factors, other, node)), node);
            worst.truncate(MOST);
            to_beat = worst.get(MOST - 1).map_or(u128::MAX, |&last| rank(factors, last));
        }
    }
    worst
}

/// The nodes that are the worst of every cell that they belong to.
fn peaks_on_cells(mesh: &Mesh, factors: &[f64]) -> Vec<usize> {
    let cells = mesh.cells();
    let beaten: Vec<_> = factors.iter().map(|_| AtomicBool::new(false)).collect();
    (0..cells.len())
        .into_par_iter()
        .with_min_len(4096)
        .filter(|&cell| cells.shapes[cell].dimension() >= 2)
        .for_each(|cell| {
            let nodes = cells.nodes_of(cell).iter().map(|&node| node as usize);
            let worst = nodes.clone().map(|node| rank(factors, node)).min().map(|rank| rank as u32 as usize);
            nodes.filter(|&node| Some(node) != worst).for_each(|node| beaten[node].store(true, Relaxed));
        });
    for loose in &cells.loose_midsides {
        let outdone =
            loose.corners.iter().any(|&corner| beats(factors, corner as usize, loose.node as usize));
        beaten[loose.node as usize].fetch_or(outdone, Relaxed);
    }
    (0..factors.len()).filter(|&node| !beaten[node].load(Relaxed)).collect()
}

/// The nodes that are the worst in their box of a grid and in the boxes round it.
fn peaks_in_cloud(points: &[[f64; 3]], [low, high]: [[f64; 3]; 2], factors: &[f64]) -> Vec<usize> {
    let extents: Vec<_> = (0..3).map(|axis| high[axis] - low[axis]).filter(|&extent| extent > 0.0).collect();
    let per_side = (points.len() as f64).powf((extents.len() as f64).recip());
    let spacing =
        extents.iter().product::<f64>().powf((extents.len() as f64).recip()) / (per_side - 1.0).max(1.0);
    let side = (1.01 * spacing).max(0.4 * APART * distance(low, high));
    let mut worst = FxHashMap::<[i32; 3], usize>::default();
    for (node, point) in points.iter().enumerate() {
        let held = worst
            .entry(std::array::from_fn(|axis| ((point[axis] - low[axis]) / side) as i32))
            .or_insert(node);
        *held = if beats(factors, node, *held) { node } else { *held };
    }
    let is_peak = |[x, y, z]: [i32; 3], node: usize| {
        let around = (0..27).filter_map(|i| worst.get(&[x + i % 3 - 1, y + i / 3 % 3 - 1, z + i / 9 - 1]));
        !around.into_iter().any(|&other| beats(factors, other, node))
    };
    worst.iter().filter(|&(&place, &node)| is_peak(place, node)).map(|(_, &node)| node).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Cells, Shape};

    /// A square of 30 by 30 nodes, with a broad deep dip and a narrow shallow one.
    fn two_dips(with_cells: bool) -> Vec<usize> {
        let points: Vec<_> = (0..900).map(|node| [f64::from(node % 30), f64::from(node / 30), 0.0]).collect();
        let dip = |&point| {
            (1.0 + 0.01 * distance(point, [5.0, 5.0, 0.0]))
                .min(1.2 + 0.1 * distance(point, [25.0, 20.0, 0.0]))
        };
        let factors: Vec<_> = points.iter().map(dip).collect();
        let mut cells = Cells::default();
        for first in (0..870).filter(|node| with_cells && node % 30 != 29) {
            cells.push_element(
                first.into(),
                1,
                Shape::QUAD,
                &[first, first + 1, first + 31, first + 30].map(Some),
            );
        }
        find(&Mesh::new(None, points, cells).unwrap(), &factors, 100.0)
    }

    #[test]
    fn without_coordinates_they_are_the_worst_nodes() {
        let mut factors: Vec<_> = (0..101).map(|node| 1.0 + f64::from(node * 37 % 101)).collect();
        factors[0] = f64::NAN;
        factors[100] = 2.0;
        let mesh =
            Mesh::new(Some(std::sync::Arc::new((1..=101).collect())), Vec::new(), Cells::default()).unwrap();
        // 37 times 71 leaves 1 over 101.
        assert_eq!(find(&mesh, &factors, 100.0), [71, 100, 41, 11, 82, 52, 22, 93, 63, 33]);
        assert_eq!(find(&mesh, &factors, 3.5), [71, 100, 41]);
    }

    #[test]
    fn the_flanks_of_a_peak_are_no_hot_spots() {
        assert_eq!(two_dips(true), [5 * 30 + 5, 20 * 30 + 25]);
        assert_eq!(two_dips(false), [5 * 30 + 5, 20 * 30 + 25]);
    }
}
