//! Legacy `.vtk` files, as text or binary, in every version up to 5.1.

mod attributes;
mod cursor;
mod geometry;

use std::sync::Arc;

use self::cursor::Cursor;
use self::geometry::Geometry;
use super::damaged;
use super::dataset::{Attributes, Dataset, Piece};
use crate::Result;
use crate::formats::InputFile;

const SIGNATURE: &[u8] = b"vtk datafile";

pub fn recognises(head: &[u8]) -> bool {
    let start = head.trim_ascii_start().strip_prefix(b"#").unwrap_or_default().trim_ascii_start();
    start.get(..SIGNATURE.len()).is_some_and(|start| start.eq_ignore_ascii_case(SIGNATURE))
}

pub fn read(file: &Arc<InputFile>) -> Result<Dataset> {
    let mut cursor = Cursor::new(file);
    read_header(&mut cursor)?;
    let mut dataset = Dataset { format: "legacy VTK", ..Dataset::default() };
    let mut geometry = Geometry::new(&mut cursor)?;
    while !matches!(cursor.peek().as_str(), "" | "point_data" | "cell_data") {
        match cursor.accept("field") {
            true => attributes::read_records(&mut cursor, &mut dataset)?,
            false => geometry.read_section(&mut cursor)?,
        }
    }
    let (point_count, points, cells) = geometry.finish(&cursor)?;
    let mut point_data = Attributes { count: point_count, ..Attributes::default() };
    let mut cell_data = Attributes { count: cells.cell_count(), ..Attributes::default() };
    while !cursor.peek().is_empty() {
        let (data, noun) = match cursor.keyword()?.as_str() {
            "point_data" => (&mut point_data, "points"),
            _ => (&mut cell_data, "cells"),
        };
        let count: usize = cursor.number()?;
        if count != data.count {
            return Err(
                cursor.fault(format!("data is announced for {count} {noun}, but there are {}", data.count))
            );
        }
        attributes::read(&mut cursor, data, &mut dataset)?;
    }
    if point_count == 0 && cell_data.count > 0 {
        return Err(damaged("it has cells but no points"));
    }
    if point_count > 0 {
        dataset.pieces.push(Piece { points, cells, point_data, cell_data });
    }
    if cursor.unclosed || (!cursor.binary && file.bytes().last().is_some_and(|&byte| byte > b' ')) {
        dataset.notes.warn(format!(
            "{} lacks the line end that VTK puts last: if it was cut off, its last value or label is wrong.",
            file.path().display()
        ));
    }
    Ok(dataset)
}

/// The version, the title, and whether the data is text or binary.
fn read_header(cursor: &mut Cursor) -> Result<()> {
    cursor.line()?;
    let title = cursor.line()?.to_ascii_lowercase();
    let untitled = cursor.peek() == "dataset";
    let encoding = if untitled { String::from_utf8_lossy(&title).into_owned() } else { cursor.keyword()? };
    cursor.binary = match encoding.as_str() {
        "ascii" => false,
        "binary" => true,
        _ => return Err(cursor.fault("ASCII or BINARY is due after the title")),
    };
    Ok(())
}
