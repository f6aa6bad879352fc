//! The result file, `.frd`, as text or binary: its mesh, and the nodal stress of every set.

mod blocks;
mod cases;
mod layout;
mod loader;
mod mesh;
mod rows;

use std::sync::Arc;

use self::blocks::Contents;
use self::loader::Frd;
use crate::Result;
use crate::formats::{InputFile, Notes, Source};

pub fn recognises(file: &InputFile) -> bool {
    let text = file.head().trim_ascii_start();
    let blanks = file.head().len() - text.len();
    file.head()[..blanks].ends_with(b"    ") && [b"1C", b"1U", b"2C"].iter().any(|key| text.starts_with(*key))
}

/// What the deck tells of a step, and the results do not.
pub struct DeckStep {
    /// Whether it has large displacements.
    pub nonlinear: bool,
    /// Whether its stresses are changes from the state before it.
    pub perturbation: bool,
    /// Whether they are stresses under a load.
    pub is_load: bool,
}

/// `steps` is empty unless the deck is given.
pub fn open(file: InputFile, steps: Vec<DeckStep>) -> Result<Source> {
    let contents = Contents::scan(file.bytes())?;
    let mut notes = Notes::default();
    let mesh = mesh::read(file.bytes(), &contents, &mut notes)?.map(Arc::new);
    let (cases, blocks): (Vec<_>, Vec<_>) = cases::list(&contents.results, &mut notes).into_iter().unzip();
    cases::name_absent_steps(&contents.results, &steps, &mut notes);
    let stressed = mesh.as_deref().map(mesh::stressed_nodes).unwrap_or_default();
    file.release(0..file.bytes().len());
    Ok(Source {
        files: vec![file.path().to_owned()],
        format: "CalculiX .frd".into(),
        no_cases: cases.is_empty().then(|| cases::why_none(&contents.results).in_file(file.path())),
        cases,
        notes,
        mesh: mesh.clone(),
        material_names: contents.materials,
        loader: Some(Box::new(Frd { file, results: contents.results, cases: blocks, mesh, stressed, steps })),
        ..Source::default()
    })
}
