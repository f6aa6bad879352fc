//! ANSYS: result files, listings, Mechanical's text exports, and the meshes that go with them.

mod builder;
mod cdb;
mod collapse;
mod elements;
mod library;
mod listing;
mod lists;
mod means;
mod mechanical;
mod rows;
mod rst;
mod text;
mod units;

use super::{InputFile, ReadOptions, Source};
use crate::Result;
use crate::model::StressUnit;

#[derive(Debug, Clone, Copy, PartialEq)]
enum Form {
    ResultFile,
    Archive,
    Listing,
    Export,
}

/// What a file with a mesh tells about the model, and text with stresses does not.
#[derive(Debug, Clone, Copy, Default)]
struct Model {
    unit: Option<StressUnit>,
    has_shells: bool,
}

impl Form {
    /// An output file echoes commands, and a command file can quote a listing, so the surest marks
    /// are looked for first.
    fn of(file: &InputFile) -> Option<Self> {
        let head = file.head();
        if rst::recognises(head) {
            Some(Self::ResultFile)
        } else if mechanical::recognises(head) {
            Some(Self::Export)
        } else if cdb::has_blocks(head) {
            Some(Self::Archive)
        } else if listing::recognises(head) {
            Some(Self::Listing)
        } else {
            cdb::has_commands(head).then_some(Self::Archive)
        }
    }
}

pub fn recognises(file: &InputFile) -> bool {
    Form::of(file).is_some()
}

pub fn open(files: Vec<InputFile>, options: &ReadOptions) -> Result<Vec<Source>> {
    let (mut sources, mut models, mut listings, mut exports) =
        (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for file in files {
        let path = file.path().to_owned();
        let opened = match Form::of(&file) {
            Some(Form::ResultFile) => rst::open(file, options.averaging),
            Some(Form::Archive) => cdb::open(&file),
            Some(Form::Export) => {
                exports.push(file);
                continue;
            }
            Some(Form::Listing) | None => {
                listings.push(file);
                continue;
            }
        };
        let (source, model) = opened.map_err(|error| error.in_file(&path))?;
        sources.push(source);
        models.push(model);
    }
    let mut units = models.iter().filter_map(|model| model.unit);
    let model = Model {
        unit: units.next().filter(|&first| units.all(|unit| unit == first)),
        has_shells: models.iter().any(|model| model.has_shells),
    };
    let mut lists = lists::Lists::default();
    for file in &listings {
        let in_file = |error: crate::Error| error.in_file(file.path());
        let (source, has_lists) = listing::open(file, model, options).map_err(in_file)?;
        sources.extend(source);
        if has_lists {
            lists.read(file).map_err(in_file)?;
        }
    }
    sources.extend(lists.finish()?);
    sources.extend(mechanical::open(&exports, model, options)?);
    Ok(sources)
}
