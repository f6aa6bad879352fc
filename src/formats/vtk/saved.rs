//! Reading back a file that was written from a nodal output.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::dataset::Location;
use super::files::{self, Opened};
use super::mesh::{Assembly, PackedMesh, labels};
use crate::Result;
use crate::formats::{InputFile, Notes};
use crate::model::Mesh;

/// A mesh with named values at its nodes, and its records.
pub struct SavedOutput(Assembly);

impl SavedOutput {
    /// `None` if the file is not VTK, or is a series.
    pub fn open(path: &Path) -> Result<Option<Self>> {
        let file = InputFile::open(path)?;
        if !super::recognises(&file) {
            return Ok(None);
        }
        let Opened::Single(dataset) = files::open(file)? else { return Ok(None) };
        Ok(Some(Self(Assembly::new(dataset, None, &mut Notes::default())?)))
    }

    pub fn mesh(&self) -> &Arc<Mesh> {
        &self.0.mesh
    }

    pub fn packed_mesh(&self) -> Option<PackedMesh> {
        PackedMesh::of(&self.0)
    }

    /// The file, and any that hold its pieces.
    pub fn files(&self) -> &[PathBuf] {
        &self.0.dataset.files
    }

    pub fn record(&self, name: &str) -> Option<&str> {
        self.0.dataset.record(name)
    }

    /// The point array of one component that has this name.
    pub fn scalar(&self, name: &str) -> Result<Option<Vec<f64>>> {
        let dataset = &self.0.dataset;
        if labels::scalar(dataset, Location::Points, name).is_none() {
            return Ok(None);
        }
        Ok(Some(self.0.on_nodes(&dataset.reals(Location::Points, name)?)))
    }

    /// What a value of a column of codes means.
    pub fn meaning(&self, column: &str, code: f64) -> Option<&str> {
        let prefix = format!("{code} = ");
        self.record(&format!("{column}_codes"))?.split(", ").find_map(|entry| entry.strip_prefix(&prefix))
    }
}
