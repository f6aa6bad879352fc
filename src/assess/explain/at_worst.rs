//! The local influences at a node, for the summary.

use crate::assess::PreparedAnalysis;
use crate::assess::engine::{Points, least_of, local};
use crate::material::Sourced;

/// Those of the node's worst point, with their sources. Unlike a whole explanation, it needs no outer surface.
pub fn local_values(prepared: &PreparedAnalysis, node: usize) -> Vec<Sourced> {
    if !prepared.regions.materials().any(|material| material.local.varies()) {
        return Vec::new();
    }
    let mut points = Points::new(prepared);
    let (least, _) = points.factors_at(node..node + 1);
    let record = |own| {
        let worst = least_of(own, &least);
        local::record(prepared, &points.listing, &worst, &points.influences[worst.index as usize])
    };
    points.of_known_nodes().next().map(record).unwrap_or_default()
}
