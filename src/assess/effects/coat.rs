//! The faces that one hardened layer covers, and the nodes that lie within it.

use super::placed::Placed;
use crate::assess::regions::{RegionSet, Regions, members};
use crate::formats::Notes;
use crate::material::local::Layer;
use crate::model::{Mesh, Model, Skin, Surface, SymmetryPlane};
use crate::stress::{Vector, distance};
use crate::words::list;
use crate::{Error, Result};

/// A node at the layer's very end belongs to the core, though its coordinates are rounded.
const WITHIN: f64 = 1.0 - 1e-5;

/// One layer on all the regions that have it, so that a border between them is no edge of it.
pub struct Coat {
    pub regions: RegionSet,
    pub layer: Layer,
    pub skin: Skin,
    /// By node, in the file's unit; infinite beneath the layer.
    pub depths: Vec<f64>,
    /// " in `fillet`", or nothing in a job without regions.
    pub place: String,
}

impl Coat {
    /// One for each set of depths that is checked.
    pub fn all(job: Placed, surface: &Surface, regions: &Regions, mm_per_unit: f64) -> Result<Vec<Self>> {
        let mut layers = Vec::<(&Layer, RegionSet)>::new();
        for (position, region) in regions.all.iter().enumerate() {
            let Some(layer) = region.material.as_ref().and_then(|own| own.local.layer.as_ref()) else {
                continue;
            };
            match layers.iter_mut().find(|(known, _)| known.checked_depths().eq(layer.checked_depths())) {
                Some((_, own)) => *own |= 1 << position,
                None => layers.push((layer, 1 << position)),
            }
        }
        let sites = 0..job.model.sites.len();
        layers.retain(|&(_, own)| sites.clone().any(|site| regions.of_site(site) & own != 0));
        layers
            .into_iter()
            .map(|(layer, own)| Self::of(job, surface, regions, layer, own, mm_per_unit))
            .collect()
    }

    fn of(
        job: Placed,
        surface: &Surface,
        regions: &Regions,
        layer: &Layer,
        own: RegionSet,
        mm_per_unit: f64,
    ) -> Result<Self> {
        let Model { mesh, sites, .. } = job.model;
        let is_own = |site: usize| regions.of_site(site) & own != 0;
        let covers = |cell: usize, nodes: &[u32]| {
            nodes.iter().all(|&node| sites.of_cell_at(mesh.cells(), cell, node).any(is_own))
        };
        let skin = Skin::of(mesh, surface, &job.analysis.options.symmetry, covers);
        let names = members(own).filter(|&region| regions.all[region].number == region);
        let place = match regions.has_regions() {
            true => format!(" in {}", list(names.map(|region| format!("`{}`", regions.all[region].name)))),
            false => String::new(),
        };
        if let Some(plane) = skin.unused_planes().first() {
            return Err(Error::settings(format!("no outer face lies in the plane of symmetry {plane}"))
                .advise("Give the planes on which the model is cut, in the file's unit of length")
                .about("symmetry"));
        }
        if skin.is_empty() {
            return Err(Error::settings(format!("the layer{place} covers no outer face of a solid"))
                .advise("Select elements at the surface, or every node of their faces")
                .about("layer"));
        }
        let depths = skin.depths(mesh, WITHIN * layer.depth() / mm_per_unit);
        Ok(Self { regions: own, layer: layer.clone(), skin, depths, place })
    }

    /// Warns where it is likely not what was meant.
    pub fn warn(&self, model: &Model, surface: &Surface, regions: &Regions, notes: &mut Notes) {
        let place = &self.place;
        let is_own =
            |node: usize| model.sites.of_node(node).any(|site| regions.of_site(site) & self.regions != 0);
        let is_within = |&node: &usize| self.depths[node].is_finite() && !surface.nodes[node];
        let within = || (0..self.depths.len()).filter(is_within);
        if within().next().is_some() && !within().any(is_own) {
            notes.warn(format!(
                "The layer{place} covers surface nodes only, so the nodes within it count as unhardened. Select the elements beneath too."
            ));
        }
        let planes: Vec<_> = self.likely_cuts(&model.mesh).map(|plane| plane.to_string()).collect();
        if !planes.is_empty() {
            notes.warn(format!(
                "The flat faces at {} count as hardened{place}. If the model is cut there, the factors near them are too high: name each plane of symmetry, as in `--symmetry {}`.",
                list(&planes),
                planes.join(",")
            ));
        }
    }

    /// The planes through the origin on which the model ends in a hardened flat face.
    fn likely_cuts(&self, mesh: &Mesh) -> impl Iterator<Item = SymmetryPlane> {
        let [low, high] = mesh.bounds().unwrap_or_default();
        let round_off = 1e-6 * distance(low, high);
        let is_cut = move |&axis: &usize| {
            let is_flat = |&(node, normal): &(u32, Vector)| {
                mesh.points()[node as usize][axis].abs() <= round_off
                    && normal.components()[axis].abs() > 1.0 - 1e-6
            };
            low[axis].abs().min(high[axis].abs()) <= round_off
                && self.skin.inward_normals().iter().any(is_flat)
        };
        (0..3).filter(is_cut).map(|axis| SymmetryPlane { axis, coordinate: 0.0 })
    }
}
