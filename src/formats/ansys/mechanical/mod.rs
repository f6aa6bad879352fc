//! Mechanical's "Export Text File": all components in one file, or a file for each.

mod export;
mod header;
mod name;

use std::path::Path;
use std::sync::Arc;

use rayon::prelude::*;

use self::export::Export;
use self::header::{EXPORT_COMPONENTS, Header};
use self::name::COMPONENTS;
use super::Model;
use super::builder::MeshBuilder;
use super::rows::{check_faces, number_repeats};
use crate::formats::{Case, InputFile, Loader, Notes, ReadOptions, Source};
use crate::model::{Face, Field, Mesh, Numbering, StressUnit};
use crate::stress::Tensor;
use crate::words::{file_name, list};
use crate::{Error, Result};

pub fn recognises(head: &[u8]) -> bool {
    Header::find(head).is_some()
}

/// Gives a source for each load case.
pub fn open(files: &[InputFile], model: Model, options: &ReadOptions) -> Result<Vec<Source>> {
    let read = |file| Export::read(file, options).map_err(|error| error.in_file(file.path()));
    let exports = files.par_iter().map(read).collect::<Vec<_>>().into_iter().collect::<Result<_>>()?;
    let by_name = group(exports, |a, b| a.case.to_lowercase() == b.case.to_lowercase());
    let by_folder = |named: Vec<Export>| match named[0].case.is_empty() || overlap(&named).is_some() {
        true => group(named, |a, b| a.path.parent() == b.path.parent()),
        false => vec![named],
    };
    let cases = |named| {
        let folders = by_folder(named);
        let is_shared = folders.len() > 1;
        folders.into_iter().map(move |exports| source(case_name(&exports[0], is_shared), exports, model))
    };
    by_name.into_iter().flat_map(cases).collect()
}

/// Sorts `exports` into groups, in the order of each group's first.
fn group(exports: Vec<Export>, same: impl Fn(&Export, &Export) -> bool) -> Vec<Vec<Export>> {
    let mut groups: Vec<Vec<Export>> = Vec::new();
    for export in exports {
        match groups.iter_mut().find(|group| same(&group[0], &export)) {
            Some(group) => group.push(export),
            None => groups.push(vec![export]),
        }
    }
    groups
}

/// Two files, or one twice, that hold the same component of the same face, with that component.
fn overlap(exports: &[Export]) -> Option<(&Path, &Path, usize)> {
    let mut seen: Vec<(Face, usize, &Path)> = Vec::new();
    for export in exports {
        for &(component, _) in &export.components {
            if let Some(&(_, _, first)) =
                seen.iter().find(|known| (known.0, known.1) == (export.face, component))
            {
                return Some((first, &export.path, component));
            }
            seen.push((export.face, component, &export.path));
        }
    }
    None
}

/// The folder names a case whose files do not, or whose name `is_shared` with another folder's.
fn case_name(export: &Export, is_shared: bool) -> String {
    let path = std::path::absolute(&export.path).unwrap_or_else(|_| export.path.clone());
    let folder =
        path.parent().and_then(Path::file_name).map_or("stress".into(), |name| name.to_string_lossy());
    match (export.case.is_empty(), is_shared) {
        (true, _) => folder.into(),
        (false, true) => format!("{folder}/{}", export.case),
        (false, false) => export.case.clone(),
    }
}

fn source(name: String, mut exports: Vec<Export>, model: Model) -> Result<Source> {
    if let Some((first, second, component)) = overlap(&exports) {
        return Err(Error::input(format!(
            "it holds {} of `{name}`, as {} does",
            COMPONENTS[component],
            first.display()
        ))
        .in_file(second)
        .advice("Give each load case its own prefix, as in max_sx.txt and min_sx.txt, or its own folder"));
    }
    let files: Vec<_> = exports.iter().map(|export| export.path.clone()).collect();
    let mut notes = Notes::default();
    exports.iter_mut().for_each(|export| notes.extend(std::mem::take(&mut export.notes)));
    notes.remark("Mechanical's exports do not name their coordinate system: the global one is assumed.");
    if files.len() > 1 {
        notes.remark(format!(
            "The load case `{name}` is made of {}.",
            list(files.iter().map(|path| file_name(path)))
        ));
    }
    let mesh = locations(&exports).map_err(|error| error.in_file(&files[0]))?;
    let unit = exports[0].components[0].1;
    let (mut field, mut not_a_load) = (Field::default(), None);
    for exports in group(exports, |a, b| a.face == b.face) {
        let (face, first) = (exports[0].face, &exports[0].path);
        if face != Face::None {
            notes.remark(format!(
                "{} is taken to be the shells' {}, by its name.",
                file_name(first),
                face.name()
            ));
        }
        not_a_load = not_a_load.or_else(|| lacking(&name, &exports));
        let (nodes, tensors) = join(&exports, unit)?;
        Arc::make_mut(&mut field.nodes).extend(nodes);
        field.tensors.extend(tensors);
        field.faces.resize(field.tensors.len(), face);
    }
    if let Some(node) = number_repeats(&mut field) {
        notes.remark(format!(
            "Nodes that bodies share, such as {node}, have a row for each; each row is assessed by itself."
        ));
    }
    check_faces(
        &field,
        model.has_shells,
        "Export Position Top and Bottom to files like max_top_sx.txt and max_bot_sx.txt",
        &mut notes,
    );
    Ok(Source {
        files,
        format: "ANSYS Mechanical text export".into(),
        mesh,
        cases: vec![Case { name, unit: Some(unit), not_a_load, ..Case::default() }],
        notes,
        loader: Some(Box::new(Joined(field))),
        ..Source::default()
    })
}

/// The objection to the files of one face, if they leave out components.
fn lacking(name: &str, exports: &[Export]) -> Option<Error> {
    let is_given = |place| exports.iter().flat_map(|export| &export.components).any(|given| given.0 == place);
    let missing = list((0..6).filter(|&place| !is_given(place)).map(|place| COMPONENTS[place]));
    let error = Error::input(format!("the load case `{name}` lacks the components {missing}"));
    (!missing.is_empty()).then(|| error.in_file(&exports[0].path).advice(EXPORT_COMPONENTS))
}

/// The nodes of a case with their coordinates, if every face has a file that gives them.
fn locations(exports: &[Export]) -> Result<Option<Arc<Mesh>>> {
    let located = || exports.iter().filter(|export| !export.rows.points.is_empty());
    if !exports.iter().all(|export| located().any(|other| other.face == export.face)) {
        return Ok(None);
    }
    let mut builder = MeshBuilder::default();
    for (&node, &point) in located().flat_map(|export| export.rows.nodes.iter().zip(&export.rows.points)) {
        builder.node(node, point);
    }
    builder.finish().map(Some)
}

/// Puts the components of one face together, in `unit`.
fn join(exports: &[Export], unit: StressUnit) -> Result<(Vec<i64>, Vec<Tensor>)> {
    let fullest = exports.iter().rev().max_by_key(|export| export.rows.nodes.len()).unwrap_or(&exports[0]);
    let mut values = vec![[f64::NAN; 6]; fullest.rows.nodes.len()];
    for export in exports {
        let places = row_places(export, fullest).map_err(|error| error.in_file(&export.path))?;
        for (place, row) in places.into_iter().zip(export.rows.values.chunks(export.components.len())) {
            for (&(component, own), value) in export.components.iter().zip(row) {
                values[place][component] = value * (own.in_mpa / unit.in_mpa);
            }
        }
    }
    Ok((fullest.rows.nodes.clone(), values.into_iter().map(Tensor::new).collect()))
}

/// For each row of `export`, the row of `fullest` that it belongs with.
fn row_places(export: &Export, fullest: &Export) -> Result<Vec<usize>> {
    let (nodes, others, other) = (&export.rows.nodes, &fullest.rows.nodes, fullest.path.display());
    if nodes == others {
        return Ok((0..nodes.len()).collect());
    }
    let different = || {
        Error::input(format!(
            "it does not list the same nodes as {other}: it is cut off, or of other geometry"
        ))
        .advice("Export every component for the same geometry")
    };
    if nodes.len() != others.len() {
        return Err(different());
    }
    let numbering = Numbering::of(nodes).and(Numbering::of(others)).map_err(|node| {
        Error::input(format!("node {node} has a row for each body, and {other} has its rows in another order, so they cannot be paired"))
            .advice("Export each body by itself")
    })?;
    nodes.iter().map(|&node| numbering.get(node).map(|row| row as usize).ok_or_else(different)).collect()
}

/// A case whose files are read already.
struct Joined(Field);

impl Loader for Joined {
    fn load(&self, _index: usize, _mesh: Option<&Mesh>, _notes: &mut Notes) -> Result<Field> {
        Ok(self.0.clone())
    }
}
