//! Following a `.pvd` to its steps, and a `.pvtu` to its pieces.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::dataset::Dataset;
use super::xml::{Document, Entry};
use super::{STRESS_UNIT, damaged, legacy, xml};
use crate::formats::InputFile;
use crate::model::StressUnit;
use crate::{Error, Result};

/// The most files that one file may list, and the most pieces that a step may have.
const MOST_LISTED: usize = 50_000;

/// What the user's file holds.
pub enum Opened {
    Single(Dataset),
    /// In order of time.
    Series(Vec<Step>),
}

/// The files of a collection that share a time.
#[derive(Debug, Clone)]
pub struct Step {
    /// The time as it is written, and its value.
    pub time: (String, f64),
    pub parts: Vec<PathBuf>,
}

pub fn open(file: InputFile) -> Result<Opened> {
    let path = file.path().to_owned();
    match parse(file)? {
        Document::Collection(entries) => steps(&path, entries).map(Opened::Series),
        document => with_pieces(&path, document).map(Opened::Single),
    }
}

impl Step {
    /// Opens the step's files. A series keeps none open but its mesh's, as it may have thousands.
    pub fn open(&self) -> Result<Dataset> {
        join(Dataset::default(), &self.parts, |path| with_pieces(path, parse(open_listed(path)?)?))
    }
}

fn parse(file: InputFile) -> Result<Document> {
    let file = Arc::new(file);
    let document = if legacy::recognises(file.head()) {
        legacy::read(&file).map(Document::Data)
    } else if xml::recognises(file.head()) {
        xml::read(&file)
    } else {
        Err(damaged("it is not a VTK file"))
    };
    // Finding the arrays of a text file has brought all of it into memory.
    file.release(0..file.bytes().len());
    document.map_err(|error| error.in_file(file.path()))
}

fn with_pieces(path: &Path, document: Document) -> Result<Dataset> {
    let (dataset, sources) = match document {
        Document::Data(dataset) => (dataset, Vec::new()),
        Document::Parallel(dataset, sources) => (dataset, sources),
        Document::Collection(_) => return Err(nested(path)),
    };
    let sources: Vec<_> = sources.iter().map(|source| beside(path, source)).collect();
    join(Dataset { files: vec![path.to_owned()], ..dataset }, &sources, |path| {
        match parse(open_listed(path)?)? {
            Document::Data(piece) => Ok(Dataset { files: vec![path.to_owned()], ..piece }),
            _ => Err(nested(path)),
        }
    })
    .map(Dataset::with_listed_names)
    .map_err(|error| error.in_file(path))
}

/// Adds the content of each of `paths` to `dataset`.
fn join(
    mut dataset: Dataset,
    paths: &[PathBuf],
    read: impl Fn(&Path) -> Result<Dataset> + Sync,
) -> Result<Dataset> {
    let too_many =
        || Error::input(format!("it has more than {MOST_LISTED} pieces")).advise("Merge them first");
    if paths.len() > MOST_LISTED {
        return Err(too_many());
    }
    let mut seen = FxHashSet::default();
    if let Some(path) = paths.iter().find(|&path| !seen.insert(path)) {
        return Err(damaged(format!("it lists the piece {} twice", path.display())));
    }
    for batch in paths.chunks(rayon::current_num_threads()) {
        for part in batch.par_iter().map(|path| read(path)).collect::<Vec<_>>() {
            let part = part?;
            if let Some((one, other)) = dataset.record(STRESS_UNIT).zip(part.record(STRESS_UNIT))
                && StressUnit::from_label(one) != StressUnit::from_label(other)
            {
                return Err(Error::input(format!("its pieces give stresses in `{one}` and in `{other}`"))
                    .advise("Export them in one unit"));
            }
            dataset.extend(part);
        }
        if dataset.files.len() > MOST_LISTED + 1 {
            return Err(too_many());
        }
    }
    Ok(dataset)
}

fn nested(path: &Path) -> Error {
    Error::input("it lists other files, where one with data is due").in_file(path).advise("Name it by itself")
}

/// Opens a file that another names. It must be a plain one: a pipe or a device may never end.
fn open_listed(path: &Path) -> Result<InputFile> {
    if !path.is_file() {
        return Err(Error::input(format!("it lists {}, and there is no such file", path.display()))
            .advise("Copy the files that it lists along with it"));
    }
    InputFile::open(path)
}

/// The path of a file that `list` names, perhaps with Windows's separators.
fn beside(list: &Path, name: &str) -> PathBuf {
    list.parent().unwrap_or(Path::new("")).join(name.replace('\\', "/"))
}

fn steps(path: &Path, entries: Vec<Entry>) -> Result<Vec<Step>> {
    if entries.len() > MOST_LISTED {
        return Err(Error::input(format!("it lists more than {MOST_LISTED} files"))
            .advise("List only the steps that matter"));
    }
    let timed = entries.iter().filter(|entry| entry.time.is_some()).count();
    if timed != 0 && timed != entries.len() {
        return Err(damaged("only some of the files that it lists have a timestep"));
    }
    let mut entries: Vec<_> = entries
        .into_iter()
        .map(|entry| (entry.time.unwrap_or(("0".into(), 0.0)), beside(path, &entry.file)))
        .collect();
    entries.sort_by(|(a, _), (b, _)| a.1.total_cmp(&b.1));
    let step = |entries: &[((String, f64), PathBuf)]| {
        // A restarted run lists a file again.
        let mut seen = FxHashSet::default();
        let parts = entries.iter().map(|(_, path)| path).filter(|&path| seen.insert(path)).cloned().collect();
        Step { time: entries[0].0.clone(), parts }
    };
    Ok(entries.chunk_by(|(a, _), (b, _)| a.1 == b.1).map(step).collect())
}
