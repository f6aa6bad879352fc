//! The `.vtu` writer: appended raw data in zlib blocks.

use std::io::{self, Write};

use rayon::prelude::*;

use super::blocks::Blocks;
use super::content::{self, Output};
use crate::formats::NodalOutput;
use crate::formats::vtk::mesh::lagrange;

/// An array's tag, but for its offset, and its data.
struct Entry<'a> {
    attributes: String,
    blocks: Blocks<'a>,
}

/// Writes the nodal output as an XML unstructured grid. The bytes do not depend on the number of threads.
pub fn write_vtu(nodal_output: &NodalOutput, out: &mut (dyn Write + Send)) -> io::Result<()> {
    let mesh = nodal_output.mesh;
    let (point_data, cell_data) = (content::point_data(nodal_output), content::cell_data(mesh));
    let packed = nodal_output.packed_mesh.and_then(|packed| packed.arrays_of(mesh));
    let geometry: Vec<_> = match packed {
        Some(_) => Vec::new(),
        None => [content::points(mesh)?].into_iter().chain(content::cells(mesh)).collect(),
    };
    let arrays: Vec<_> = point_data.iter().chain(&cell_data).chain(&geometry).collect();
    let mut entries =
        arrays.into_par_iter().with_max_len(1).map(Entry::new).collect::<io::Result<Vec<_>>>()?;
    for (array, name) in packed.into_iter().flatten().zip(["Points", "connectivity", "offsets", "types"]) {
        let attributes = attributes(array.kind.xml_name(), name, array.components);
        entries.push(Entry { attributes, blocks: Blocks::passed(array)? });
    }

    let active = content::active_scalar(nodal_output).map(|name| format!(" Scalars=\"{}\"", escape(name)));
    let sections = [
        ("PointData", active.unwrap_or_default(), point_data.len()),
        ("CellData", String::new(), cell_data.len()),
        ("Points", String::new(), 1),
        ("Cells", String::new(), 3),
    ];
    let mut xml = opening(nodal_output);
    let (mut rest, mut offset) = (entries.iter(), 0);
    for (tag, attributes, count) in sections {
        xml += &format!("      <{tag}{attributes}>\n");
        for Entry { attributes, blocks } in rest.by_ref().take(count) {
            xml += &format!("        <DataArray {attributes} format=\"appended\" offset=\"{offset}\"/>\n");
            offset += blocks.written_size();
        }
        xml += &format!("      </{tag}>\n");
    }
    xml += "    </Piece>\n  </UnstructuredGrid>\n  <AppendedData encoding=\"raw\">\n   _";
    out.write_all(xml.as_bytes())?;
    entries.iter().try_for_each(|entry| entry.blocks.write(out))?;
    out.write_all(b"\n  </AppendedData>\n</VTKFile>\n")
}

impl<'a> Entry<'a> {
    fn new(array: &'a Output<'a>) -> io::Result<Self> {
        let mut attributes = attributes(array.kind.xml_name(), array.name, array.components);
        for (i, name) in array.component_names.iter().enumerate() {
            attributes += &format!(" ComponentName{i}=\"{name}\"");
        }
        Ok(Self { attributes, blocks: Blocks::of(array)? })
    }
}

fn attributes(kind: &str, name: &str, components: usize) -> String {
    let common = format!("type=\"{kind}\" Name=\"{}\"", escape(name));
    if components == 1 { common } else { format!("{common} NumberOfComponents=\"{components}\"") }
}

/// Everything up to the piece's first section.
fn opening(nodal_output: &NodalOutput) -> String {
    // Older readers refuse the newer version, so it is claimed only where it matters.
    let version = if lagrange::any(nodal_output.mesh.cells()) { "2.1" } else { "1.0" };
    let mut xml = format!(
        "<?xml version=\"1.0\"?>\n<VTKFile type=\"UnstructuredGrid\" version=\"{version}\" \
         byte_order=\"LittleEndian\" header_type=\"UInt64\" compressor=\"vtkZLibDataCompressor\">\n  \
         <UnstructuredGrid>\n",
    );
    let records = content::records(nodal_output);
    if !records.is_empty() {
        xml += "    <FieldData>\n";
        for (name, text) in records {
            let attributes = attributes("String", &name, 1);
            let codes: String = text.bytes().map(|byte| format!("{} ", byte.cast_signed())).collect();
            xml += &format!(
                "      <Array {attributes} NumberOfTuples=\"1\" format=\"ascii\">{codes}0</Array>\n"
            );
        }
        xml += "    </FieldData>\n";
    }
    let (points, cells) = (nodal_output.mesh.node_count(), content::cell_count(nodal_output.mesh));
    xml + &format!("    <Piece NumberOfPoints=\"{points}\" NumberOfCells=\"{cells}\">\n")
}

/// Text as an attribute's value. What XML cannot hold at all becomes the replacement character.
fn escape(text: &str) -> String {
    let escaped = |character| match character {
        '&' | '<' | '>' | '"' | '\'' | '\t' | '\n' | '\r' => format!("&#{};", u32::from(character)),
        '\0'..' ' | '\u{fffe}' | '\u{ffff}' => '\u{fffd}'.to_string(),
        _ => character.to_string(),
    };
    text.chars().map(escaped).collect()
}
