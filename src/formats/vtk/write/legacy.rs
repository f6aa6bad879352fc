//! The legacy writer: binary, in version 4.2, which old and new programs read.

use std::io::{self, Write};
use std::ops::Range;

use super::content::{self, Output};
use super::stream::stream;
use crate::formats::NodalOutput;
use crate::formats::vtk::mesh::lagrange;
use crate::model::{Mesh, Shape};

/// The tuples or cells that one task converts.
const PART: usize = 16 * 1024;
/// The longest word that VTK's reader takes.
const LONGEST_NAME: usize = 255;

type Out<'a> = &'a mut (dyn Write + Send);

/// Writes the nodal output as a legacy unstructured grid.
pub fn write_legacy(nodal_output: &NodalOutput, out: &mut (dyn Write + Send)) -> io::Result<()> {
    let mesh = nodal_output.mesh;
    let points = content::points(mesh)?;
    writeln!(out, "# vtk DataFile Version 4.2\nWritten by birger\nBINARY\nDATASET UNSTRUCTURED_GRID")?;
    write_records(&content::records(nodal_output), out)?;
    writeln!(out, "POINTS {} {}", points.tuples, points.kind.legacy_name())?;
    write_values(&points, out)?;
    write_cells(mesh, out)?;
    let cell_data = content::cell_data(mesh);
    if !cell_data.is_empty() {
        writeln!(out, "CELL_DATA {}", mesh.cells().len())?;
        write_field(&cell_data, out)?;
    }
    writeln!(out, "POINT_DATA {}", mesh.node_count())?;
    let mut point_data = content::point_data(nodal_output);
    if let Some(name) = content::active_scalar(nodal_output) {
        writeln!(out, "SCALARS {} float 1\nLOOKUP_TABLE default", encode(name)?)?;
        write_values(&point_data.remove(0), out)?;
    }
    // By default VTK reads only the first SCALARS and VECTORS, but all of a FIELD.
    write_field(&point_data, out)
}

fn write_records(records: &[(String, String)], out: Out) -> io::Result<()> {
    if !records.is_empty() {
        writeln!(out, "FIELD FieldData {}", records.len())?;
    }
    for (name, text) in records {
        writeln!(out, "{} 1 1 string", encode(name)?)?;
        // The two highest bits of a string's length tell how many bytes that length takes.
        match text.len() as u64 {
            length @ ..0x40 => out.write_all(&[0xc0 | length as u8]),
            length @ ..0x4000 => out.write_all(&(0x8000 | length as u16).to_be_bytes()),
            length @ ..0x4000_0000 => out.write_all(&(0x4000_0000 | length as u32).to_be_bytes()),
            length => out.write_all(&length.to_be_bytes()),
        }?;
        writeln!(out, "{text}")?;
    }
    Ok(())
}

fn write_cells(mesh: &Mesh, out: Out) -> io::Result<()> {
    let (cells, count) = (mesh.cells(), content::cell_count(mesh));
    let shape = |cell: usize| cells.shapes.get(cell).copied().unwrap_or(Shape::VERTEX);
    let references = if cells.is_empty() { count } else { cells.nodes.len() };
    writeln!(out, "CELLS {count} {}", count + references)?;
    write_parts(out, count, |range, bytes| {
        for cell in range {
            let nodes = if cells.is_empty() { &[cell as u32] } else { cells.nodes_of(cell) };
            bytes.extend((nodes.len() as u32).to_be_bytes());
            let start = bytes.len();
            bytes.extend(nodes.iter().flat_map(|node| node.to_be_bytes()));
            lagrange::reorder(shape(cell), bytes[start..].as_chunks_mut::<4>().0);
        }
    })?;
    writeln!(out, "CELL_TYPES {count}")?;
    write_parts(out, count, |range, bytes| {
        bytes.extend(range.flat_map(|cell| [0, 0, 0, shape(cell).0]));
    })
}

fn write_field(arrays: &[Output], out: Out) -> io::Result<()> {
    writeln!(out, "FIELD FieldData {}", arrays.len())?;
    for array in arrays {
        let Output { components, tuples, .. } = array;
        writeln!(out, "{} {components} {tuples} {}", encode(array.name)?, array.kind.legacy_name())?;
        write_values(array, out)?;
        if !array.component_names.is_empty() {
            writeln!(out, "METADATA\nCOMPONENT_NAMES\n{}\n", array.component_names.join("\n"))?;
        }
    }
    Ok(())
}

fn write_values(array: &Output, out: Out) -> io::Result<()> {
    fn reverse_words<const SIZE: usize>(bytes: &mut [u8]) {
        bytes.as_chunks_mut::<SIZE>().0.iter_mut().for_each(|word| word.reverse());
    }
    write_parts(out, array.tuples, |range, bytes| {
        (array.fill)(range, bytes);
        match array.kind.size() {
            2 => reverse_words::<2>(bytes),
            4 => reverse_words::<4>(bytes),
            8 => reverse_words::<8>(bytes),
            _ => {}
        }
    })
}

/// Writes the bytes of `count` items, and the line end that follows binary data.
fn write_parts(out: Out, count: usize, fill: impl Fn(Range<usize>, &mut Vec<u8>) + Sync) -> io::Result<()> {
    stream(out, count.div_ceil(PART), |part, bytes| {
        fill(part * PART..count.min((part + 1) * PART), bytes);
        Ok(())
    })?;
    writeln!(out)
}

/// A name as one word, with `%20` for a space and so on. A name that would be taken for a keyword
/// has its first letter written that way too.
fn encode(name: &str) -> io::Result<String> {
    let keyword = name.to_ascii_lowercase().starts_with("metadata") || name == "NULL_ARRAY";
    let encoded = |(i, byte): (usize, u8)| {
        let plain = byte.is_ascii_graphic() && !b"%\"".contains(&byte) && !(keyword && i == 0);
        if plain { char::from(byte).to_string() } else { format!("%{byte:02X}") }
    };
    let word: String = name.replace('\0', "\u{fffd}").bytes().enumerate().map(encoded).collect();
    if word.is_empty() || word.len() > LONGEST_NAME {
        return Err(io::Error::other(format!(
            "a legacy VTK file cannot hold the name `{name}`; a .vtu file can"
        )));
    }
    Ok(word)
}
