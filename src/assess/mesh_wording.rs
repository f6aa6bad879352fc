//! What the text summary and the report both say of the mesh.

use super::mesh_verdict::{Cause, MeshFinding, MeshVerdict};
use super::summary::{HotSpot, Summary};
use crate::model::NodeName;
use crate::words::{factor, list};

/// The true factor at a coarse spot may be this share of the model's.
const AT_WORST: f64 = 0.7;

impl Summary {
    /// The places that the requirements rest on, in words, with their verdicts.
    fn deciding_places(&self) -> impl Iterator<Item = (&'static str, MeshVerdict)> {
        let worst =
            self.is_below_screen(self.least_factor).then(|| ("worst spot", self.worst.mesh.verdict()));
        let decisive = self.decisive.iter().filter(|decisive| self.is_below_screen(decisive.safety_factor));
        worst.into_iter().chain(decisive.map(|decisive| ("node of least margin", decisive.mesh.verdict())))
    }

    /// Otherwise the node that has this least factor may be any that is screened.
    fn is_below_screen(&self, factor: f64) -> bool {
        self.screen.is_none_or(|screen| factor < screen.min(self.cap))
    }

    /// The verdict's clause on a resolved mesh, if that is required.
    pub(super) fn mesh_requirement(&self) -> Option<String> {
        self.required_resolved.then(|| {
            let outcome = match self.deciding_places().find(|&(_, verdict)| verdict != MeshVerdict::Resolved)
            {
                Some((place, verdict)) => format!("NOT MET: the {place} is {}", verdict.name()),
                None => "met".into(),
            };
            format!("requirement of a resolved mesh is {outcome}")
        })
    }

    /// What ends the verdict, if it is a pass that the mesh does not bear out.
    pub(crate) fn mesh_reservation(&self) -> Option<String> {
        let (place, verdict) = self.deciding_places().find(|(_, verdict)| verdict.may_flatter())?;
        (self.passed == Some(true)).then(|| format!(", but the mesh is {} at the {place}", verdict.name()))
    }

    /// Each finding at the hot spots, after the nodes that it holds for.
    pub(crate) fn mesh_advice(&self) -> Vec<String> {
        let listed = self.hot_spots.iter().map(|spot| (spot.node_name(), spot.mesh));
        let decisive = self.decisive.iter().filter(|decisive| {
            decisive.safety_factor < self.cap && self.is_below_screen(decisive.safety_factor)
        });
        let mut groups = Vec::<(MeshFinding, Vec<NodeName>)>::new();
        for (node, finding) in listed.chain(decisive.map(|decisive| (decisive.node_name(), decisive.mesh))) {
            match groups.iter_mut().find(|(known, _)| known.cause == finding.cause) {
                Some((_, nodes)) if nodes.contains(&node) => {}
                Some((_, nodes)) => nodes.push(node),
                None => groups.push((finding, vec![node])),
            }
        }
        let line = |(finding, nodes): &(MeshFinding, Vec<NodeName>)| {
            let noun = if nodes.len() == 1 { "node" } else { "nodes" };
            format!("{} at {noun} {}: {}", finding.verdict().name(), list(nodes), finding.advice())
        };
        groups.iter().map(line).collect()
    }

    /// Sentences, without their full stops, that belong beside the least factor.
    pub(crate) fn mesh_cautions(&self) -> Vec<String> {
        let verdict = self.worst.mesh.verdict();
        // Whoever sets an artefact aside must not take the resolved spot for the next worst.
        let next = self.hot_spots.iter().find(|spot| !spot.mesh.verdict().is_artefact());
        let next = next.filter(|spot| verdict.is_artefact() && spot.mesh.verdict() != MeshVerdict::Resolved);
        let next = next.map_or(String::new(), |spot| {
            format!(
                "; the worst that is no artefact has {}, and its mesh is {}",
                factor_at(spot),
                spot.mesh.verdict().name()
            )
        });
        let resolved = match &self.worst_resolved {
            Some(spot) => format!("; the worst resolved spot has {}", factor_at(spot)),
            None if verdict.is_artefact() => "; no hot spot is resolved".into(),
            None => String::new(),
        };
        let of_worst = (verdict != MeshVerdict::Unknown && !self.hot_spots.is_empty())
            .then(|| format!("Mesh at the worst spot: {}{next}{resolved}", verdict.name()));
        let is_in_doubt = |spot: &&HotSpot| {
            let is_near = spot.required.is_some_and(|required| AT_WORST * spot.safety_factor < required);
            is_near && spot.mesh.verdict().may_flatter()
        };
        let is_clear_pass = self.passed == Some(true) && self.mesh_reservation().is_none();
        let runner_up = self.hot_spots.iter().find(is_in_doubt).filter(|_| is_clear_pass).map(|spot| {
            let name = spot.mesh.verdict().name();
            format!("A {name} spot has {}, and may miss the requirement on a finer mesh", factor_at(spot))
        });
        // These may hide a notch altogether, and leave the headline to a smooth place.
        let may_be_worst = |spot: &&HotSpot| {
            let may_hide =
                spot.mesh.verdict() == MeshVerdict::Singular || spot.mesh.cause == Cause::FirstOrder;
            verdict == MeshVerdict::Resolved && may_hide && AT_WORST * spot.safety_factor < self.least_factor
        };
        let rival = self.hot_spots.iter().find(may_be_worst).map(|spot| {
            let name = spot.mesh.verdict().name();
            format!("A {name} spot has {}, and may be the worst on a finer mesh", factor_at(spot))
        });
        of_worst.into_iter().chain(runner_up.or(rival)).collect()
    }
}

fn factor_at(spot: &HotSpot) -> String {
    format!("{} at node {}", factor(spot.safety_factor), spot.node_name())
}
