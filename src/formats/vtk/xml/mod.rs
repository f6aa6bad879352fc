//! VTK's XML files: those that hold data, and those that list other files.

mod arrays;
mod piece;
mod tree;

use std::sync::Arc;

use self::arrays::Arrays;
use self::tree::Element;
use super::damaged;
use super::dataset::Dataset;
use crate::formats::InputFile;
use crate::formats::vtk::dataset::Location;
use crate::{Error, Result};

/// Each kind of dataset, with its name for people when alone and when in pieces.
const KINDS: [(&str, &str, &str); 5] = [
    ("UnstructuredGrid", "VTK unstructured grid", "VTK unstructured grid in pieces"),
    ("PolyData", "VTK polygonal data", "VTK polygonal data in pieces"),
    ("StructuredGrid", "VTK structured grid", "VTK structured grid in pieces"),
    ("RectilinearGrid", "VTK rectilinear grid", "VTK rectilinear grid in pieces"),
    ("ImageData", "VTK image", "VTK image in pieces"),
];

/// What a file turns out to be.
pub enum Document {
    Data(Dataset),
    /// A `.pvtu` or the like: a dataset that has yet to get its pieces, and their files.
    Parallel(Dataset, Vec<String>),
    /// A `.pvd`.
    Collection(Vec<Entry>),
}

/// A file of a collection.
pub struct Entry {
    pub file: String,
    /// The time as it is written, and its value.
    pub time: Option<(String, f64)>,
}

pub fn recognises(head: &[u8]) -> bool {
    tree::root_start(head).is_some_and(|start| head[start..].starts_with(b"<VTKFile"))
}

pub fn read(file: &Arc<InputFile>) -> Result<Document> {
    let root = tree::parse(file.bytes())?;
    let kind = root.get("type").ok_or_else(|| root.lacks("type"))?;
    let body = || root.child(kind).ok_or_else(|| root.lacks(&format!("<{kind}>")));
    let arrays = Arrays::new(file, &root)?;
    if kind == "Collection" {
        let entries = body()?
            .all("DataSet")
            .map(|element| entry(element).map_err(|error| arrays.locate(error, element)));
        return entries.collect::<Result<_>>().map(Document::Collection);
    }
    let parallel = |name| kind.strip_prefix('P') == Some(name);
    let Some(&(name, alone, in_pieces)) = KINDS.iter().find(|(name, ..)| kind == *name || parallel(*name))
    else {
        return Err(Error::input(format!("a VTK file of type {kind} cannot be read"))
            .advise("Apply ParaView's Merge Blocks filter, and save the result as .vtu"));
    };
    let (body, mut dataset) = (body()?, Dataset::default());
    for section in body.all("FieldData") {
        dataset.records.extend(arrays.records(section)?);
        let wide =
            section.children.iter().filter(|array| array.get("NumberOfComponents").is_some_and(|n| n != "1"));
        dataset.loose_arrays.extend(wide.filter_map(|array| array.get("Name")).map(String::from));
    }
    if parallel(name) {
        let source = |piece: &Element| {
            Ok(piece.get("Source").ok_or_else(|| arrays.locate(piece.lacks("Source"), piece))?.to_owned())
        };
        for (tag, location) in [("PPointData", Location::Points), ("PCellData", Location::Cells)] {
            for array in body.all(tag).flat_map(|data| data.all("PDataArray")) {
                let names =
                    (0..).map_while(|index| array.get(&format!("ComponentName{index}"))).map(String::from);
                dataset
                    .listed_names
                    .extend(array.get("Name").map(|name| (location, name.to_owned(), names.collect())));
            }
        }
        let sources = body.all("Piece").map(source).collect::<Result<_>>()?;
        return Ok(Document::Parallel(Dataset { format: in_pieces, ..dataset }, sources));
    }
    for element in body.all("Piece") {
        dataset
            .pieces
            .extend(piece::read(&arrays, body, element).map_err(|error| arrays.locate(error, element))?);
    }
    Ok(Document::Data(Dataset { format: alone, ..dataset }))
}

fn entry(element: &Element) -> Result<Entry> {
    let file = element.get("file").ok_or_else(|| element.lacks("file"))?.to_owned();
    let Some(text) = element.get("timestep").map(str::trim).filter(|text| !text.is_empty()) else {
        return Ok(Entry { file, time: None });
    };
    let time = text.parse().ok().filter(|time: &f64| time.is_finite());
    let time = time.ok_or_else(|| damaged(format!("the timestep `{text}` is not a number")))?;
    // Adding zero turns -0 into 0.
    Ok(Entry { file, time: Some((text.to_owned(), time + 0.0)) })
}
