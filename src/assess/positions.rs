//! Node numbers that the user gives for a file that has none.

use crate::formats::Notes;
use crate::model::Mesh;

/// Warns, after the `subject` and its verb, if numbers that the user gave are taken as positions.
pub fn warn_of_positions(mesh: &Mesh, subject: &str, notes: &mut Notes) {
    if !mesh.is_numbered() {
        notes.warn(format!(
            "{subject} taken as positions in the file, counted from 0, since it has no node numbers. The solver's own numbers will most likely mean other nodes: check the coordinates."
        ));
    }
}
