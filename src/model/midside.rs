//! Midside nodes, at which most solvers give no stress.

use super::sites::Key;
use super::{Mesh, Sites};

/// A site that a midside node should have, and the like sites at the ends of its edge.
pub struct Midside {
    pub key: Key,
    pub corners: [u32; 2],
}

/// Every such site of the mesh's solids and shells. One may be listed more than once.
pub fn find(mesh: &Mesh, sites: &Sites) -> Vec<Midside> {
    let cells = mesh.cells();
    let mut found = Vec::new();
    // Neighbours of one kind agree about an edge, so only the first of them need be asked.
    let mut asked = vec![u32::MAX; mesh.node_count()];
    let kind = |cell: usize| (cells.region(cell), cells.shapes[cell].dimension());
    let mut ask = |cell: usize, node: u32, [a, b]: [u32; 2]| {
        let before = std::mem::replace(&mut asked[node as usize], cell as u32);
        if before != u32::MAX && kind(before as usize) == kind(cell) {
            return;
        }
        for first in sites.of_cell_at(cells, cell, a) {
            let (region, face) = (sites.region(first), sites.face(first));
            if let Some(second) = sites.find((b, region, face)) {
                found.push(Midside { key: (node, region, face), corners: [first as u32, second as u32] });
            }
        }
    };
    for (cell, (shape, nodes)) in cells.iter().enumerate() {
        if shape.has_midsides() && shape.dimension() >= 2 {
            let midsides = &nodes[shape.corner_count()..];
            for (&node, &[a, b]) in midsides.iter().zip(shape.edges()) {
                ask(cell, node, [nodes[a], nodes[b]]);
            }
        }
    }
    for loose in &cells.loose_midsides {
        ask(loose.cell as usize, loose.node, loose.corners);
    }
    found
}
