//! The arrays of a legacy file's POINT_DATA, CELL_DATA and FIELD sections.

use super::cursor::{Content, Cursor};
use crate::formats::vtk::dataset::{Attributes, Dataset};
use crate::{Error, Result};

/// Reads arrays up to the next POINT_DATA or CELL_DATA, or the end.
pub fn read(cursor: &mut Cursor, data: &mut Attributes, dataset: &mut Dataset) -> Result<()> {
    while !matches!(cursor.peek().as_str(), "" | "point_data" | "cell_data") {
        if cursor.accept("field") {
            read_field(cursor, Some(data), dataset)?;
        } else if let Content::Numbers(array) = read_attribute(cursor, data)? {
            data.add(array)?;
        }
    }
    Ok(())
}

/// Reads the dataset's own FIELD, of which only the strings are kept.
pub fn read_records(cursor: &mut Cursor, dataset: &mut Dataset) -> Result<()> {
    read_field(cursor, None, dataset)
}

fn read_field(cursor: &mut Cursor, mut data: Option<&mut Attributes>, dataset: &mut Dataset) -> Result<()> {
    cursor.name()?;
    for _ in 0..cursor.number::<usize>()? {
        if cursor.accept("null_array") {
            continue;
        }
        let (name, components, tuples) = (cursor.name()?, cursor.number()?, cursor.number()?);
        let kind = cursor.keyword()?;
        match (cursor.content(&name, &kind, tuples, components)?, &mut data) {
            (Content::Numbers(array), Some(data)) => data.add(array)?,
            (Content::Numbers(_), None) if components > 1 => dataset.loose_arrays.push(name),
            (Content::Text(text), _) if tuples == 1 => dataset.records.push((name, text)),
            _ => {}
        }
    }
    Ok(())
}

fn read_attribute(cursor: &mut Cursor, data: &mut Attributes) -> Result<Content> {
    let keyword = cursor.keyword()?;
    let mut components = match keyword.as_str() {
        "scalars" | "global_ids" | "pedigree_ids" | "edge_flags" | "texture_coordinates" => 1,
        "vectors" | "normals" => 3,
        "tensors6" => 6,
        "tensors" => 9,
        "color_scalars" | "lookup_table" => return skip_colours(cursor, &keyword, data.count),
        _ => return Err(unknown(cursor, &keyword)),
    };
    let name = cursor.name()?;
    if keyword == "texture_coordinates" {
        components = cursor.number()?;
    }
    let kind = cursor.keyword()?;
    if keyword == "global_ids" {
        data.global_ids = Some(name.clone());
    } else if keyword == "scalars" {
        if cursor.line_goes_on() && cursor.peek() != "lookup_table" {
            components = cursor.number()?;
        }
        if cursor.accept("lookup_table") {
            cursor.name()?;
        }
    }
    cursor.content(&name, &kind, data.count, components)
}

/// Colours are bytes in a binary file, and fractions in a text file.
fn skip_colours(cursor: &mut Cursor, keyword: &str, count: usize) -> Result<Content> {
    let (name, size) = (cursor.name()?, cursor.number()?);
    let (tuples, components) = if keyword == "lookup_table" { (size, 4) } else { (count, size) };
    let kind = if cursor.binary { "unsigned_char" } else { "float" };
    cursor.content(&name, kind, tuples, components).map(|_| Content::Other)
}

/// The error for a word that stands where a keyword should.
pub fn unknown(cursor: &Cursor, word: &str) -> Error {
    match word.parse::<f64>() {
        Ok(_) => cursor.fault("the array before has more values than its count says"),
        Err(_) => cursor.fault(format!("`{}` is not a keyword that can stand here", word.to_uppercase())),
    }
}
