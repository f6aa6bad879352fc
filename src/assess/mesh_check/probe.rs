//! Which of a node's stresses is judged: the one that gives it its factor.

use std::ops::Range;

use crate::assess::PreparedAnalysis;
use crate::assess::engine::{Point, Points, least_of};
use crate::criteria::{Method, Row};
use crate::load::State;
use crate::material::StaticLimit;
use crate::model::product;
use crate::stress::{Spectrum, Tensor, widest_pair};

/// A node's governing site, with its governing pair or, where the static check governs, its state.
#[derive(Debug, Clone, Copy)]
pub struct Probe<'a> {
    pub node: u32,
    pub site: usize,
    state: &'a State,
    other_state: Option<&'a State>,
}

impl<'a> Probe<'a> {
    /// Those of the `nodes` that are assessed and have all their stresses.
    pub fn of(prepared: &PreparedAnalysis, points: &'a mut Points, nodes: Range<usize>) -> Vec<Self> {
        let (least, governing) = points.factors_at(nodes);
        let points = &*points;
        let of_node = |own: &[Point]| {
            let point = least_of(own, &least);
            let cycle = points.cycle_of(point.index as usize);
            let site = point.site as usize;
            let method = governing[point.index as usize];
            let stresses = || cycle.stresses(&prepared.model.cases, site);
            let named =
                [0, 1].map(|which| points.results.row(Row::State(method, which))[point.index as usize]);
            let [state, other] = match (method, cycle.len()) {
                (Method::Static, 2) => [harder_state(prepared, &point, &stresses()); 2],
                (_, 2) => [0, 1],
                (Method::Static, _) => [named[0] as usize; 2],
                _ if named[0] >= 0.0 && named[0] != named[1] => named.map(|state| state as usize),
                _ => widest_pair(&stresses(), |range| product(&range, &range).sqrt()).0,
            };
            let other_state = (method != Method::Static).then(|| &cycle.states[other]);
            Self { node: point.node, site, state: &cycle.states[state], other_state }
        };
        points.of_known_nodes().map(of_node).collect()
    }

    /// That stress at any site, but for a constant factor.
    pub fn stress(&self, prepared: &PreparedAnalysis, site: usize) -> Tensor {
        let of_state = |state: &State| state.stress(&prepared.model.cases, site);
        self.other_state.map_or_else(|| of_state(self.state), |other| of_state(self.state) - of_state(other))
    }
}

/// Which of two states comes nearer to the static strength.
fn harder_state(prepared: &PreparedAnalysis, point: &Point, stresses: &[Tensor]) -> usize {
    let material = prepared.regions.all[point.region as usize].material.as_ref();
    let utilisation = |stress: &Tensor| match material.map(|material| material.interior.static_limit) {
        Some(StaticLimit::Fracture { tensile, compressive }) => {
            let principal = Spectrum::of(stress);
            (principal.largest / tensile).max(-principal.smallest / compressive)
        }
        _ => stress.mises(),
    };
    usize::from(utilisation(&stresses[1]) > utilisation(&stresses[0]))
}
