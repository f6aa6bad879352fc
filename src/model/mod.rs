//! What the readers produce and the assessment consumes: a mesh, its sites and their stresses.

mod average;
mod boxes;
mod copies;
mod excerpt;
mod field;
mod gradient;
mod incidence;
mod instances;
mod interpolation;
mod join;
mod mesh;
mod midside;
mod numbering;
mod patch;
mod relief;
#[cfg(test)]
pub mod samples;
mod scalar;
mod shape;
mod side;
mod sites;
mod skin;
mod solids;
mod surface;
mod symmetry;
mod transfer;
mod unit;

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::sync::Arc;

pub use average::{Averager, Averaging};
pub use copies::Copies;
pub use excerpt::Excerpt;
pub use field::{Face, Field, IdMeaning, MaterialId};
pub use gradient::{Neighbours, Stencil, gradients, product};
pub use incidence::Incidence;
pub use instances::{Instances, NodeName};
pub use join::Joiner;
pub use mesh::{Cells, Members, Mesh, NamedSet};
pub use numbering::Numbering;
pub use relief::{Relief, SmoothPatch};
pub use scalar::NodalValues;
pub use shape::Shape;
pub use side::Side;
pub use sites::Sites;
pub use skin::Skin;
pub use solids::Solids;
pub use surface::Surface;
pub use symmetry::SymmetryPlane;
pub use transfer::Transfer;
pub use unit::{LengthUnit, StressUnit, TemperatureUnit, length_of_label};

use crate::stress::Tensor;

/// Load cases joined on one mesh.
#[derive(Debug)]
pub struct Model<'a> {
    pub mesh: Arc<Mesh>,
    pub sites: Sites,
    /// For each case, a tensor in MPa for each site; NaN where the case has none.
    pub cases: Vec<Cow<'a, [Tensor]>>,
    /// How many sites are averaged over different elements in different cases.
    pub unevenly_averaged: usize,
}

impl Model<'_> {
    /// The solver's materials, properties or labels, on the cells or on the stresses.
    pub fn region_numbers(&self) -> BTreeSet<i32> {
        let of_sites = mesh::distinct((0..self.sites.len()).filter_map(|site| self.sites.material_id(site)));
        &of_sites | &self.mesh.region_numbers()
    }
}
