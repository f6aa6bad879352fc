//! Writing CSV.

use std::borrow::Cow;
use std::io::{self, Write};

use rayon::prelude::*;

use super::rows::is_formula;
use crate::formats::{Column, NodalOutput, Values};
use crate::model::Mesh;

/// How many rows one thread formats at a time.
const BLOCK: usize = 2048;

/// Writes one row a node: its number, the output's columns, then its coordinates if they are known.
pub fn write_fields(nodal_output: &NodalOutput, out: &mut (dyn Write + Send)) -> io::Result<()> {
    let coordinates = if nodal_output.mesh.points().is_empty() { &[][..] } else { &["x", "y", "z"] };
    let headings =
        nodal_output.columns.iter().flat_map(headings).chain(coordinates.iter().map(|&axis| axis.into()));
    let node = if nodal_output.mesh.instances().is_empty() { "node" } else { "node,instance" };
    let header = headings.fold(node.to_owned(), |header, heading| header + "," + &text_cell(&heading));
    writeln!(out, "{header}")?;
    write_rows(nodal_output.mesh.node_count(), &|nodes| format_rows(nodal_output, nodes), out)
}

/// Formats the rows of `count` nodes in parallel, and writes them in order.
pub(super) fn write_rows(
    count: usize,
    format: &(dyn Fn(std::ops::Range<usize>) -> Vec<u8> + Sync),
    out: &mut (dyn Write + Send),
) -> io::Result<()> {
    let round = 4 * BLOCK * rayon::current_num_threads();
    let format_round = |start: usize| -> Vec<Vec<u8>> {
        let blocks = (start..count.min(start + round)).into_par_iter().step_by(BLOCK);
        blocks.map(|first| format(first..count.min(first + BLOCK))).collect()
    };
    // One round is written while the next is formatted.
    let mut ready = format_round(0);
    for start in (0..count).step_by(round) {
        let (written, next) = rayon::join(
            || ready.iter().try_for_each(|block| out.write_all(block)),
            || format_round(start + round),
        );
        written?;
        ready = next;
    }
    Ok(())
}

fn headings(column: &Column) -> Vec<String> {
    let suffixes: &[&str] = match column.values {
        Values::Scalar(_) | Values::SingleScalar(_) | Values::Code { .. } => &[""],
        Values::Vector(_) | Values::SingleVector(_) => &["_x", "_y", "_z"],
        Values::Tensor(_) => &["_xx", "_yy", "_zz", "_xy", "_yz", "_xz"],
    };
    suffixes.iter().map(|suffix| format!("{}{suffix}", column.name)).collect()
}

fn format_rows(nodal_output: &NodalOutput, nodes: std::ops::Range<usize>) -> Vec<u8> {
    let mut text = Vec::with_capacity(nodes.len() * 20 * (nodal_output.columns.len() + 4));
    let push = |text: &mut Vec<u8>, values: &[f64]| {
        for &value in values {
            text.push(b',');
            push_number(text, value);
        }
    };
    for node in nodes {
        push_node(&mut text, nodal_output.mesh, node);
        for column in &nodal_output.columns {
            match column.values {
                Values::Scalar(values) => push(&mut text, &[values[node]]),
                Values::Vector(axes) => push(&mut text, &axes.map(|axis| axis[node])),
                Values::SingleScalar(values) => push(&mut text, &[values[node].into()]),
                Values::SingleVector(axes) => push(&mut text, &axes.map(|axis| axis[node].into())),
                Values::Tensor(tensors) => push(&mut text, &tensors[node].components()),
                Values::Code { codes, names } => {
                    let name = usize::try_from(codes[node]).ok().and_then(|code| names.get(code));
                    text.push(b',');
                    text.extend_from_slice(text_cell(name.map_or("", String::as_str)).as_bytes());
                }
            }
        }
        if let Some(point) = nodal_output.mesh.points().get(node) {
            push(&mut text, point);
        }
        text.push(b'\n');
    }
    text
}

/// Appends a node's number, and in another cell its instance, if the mesh has any.
pub(super) fn push_node(text: &mut Vec<u8>, mesh: &Mesh, node: usize) {
    let id = mesh.ids()[node];
    text.extend_from_slice(itoa::Buffer::new().format(mesh.instances().number(id)).as_bytes());
    if let Some(instance) = mesh.instances().instance(id) {
        text.push(b',');
        text.extend_from_slice(text_cell(instance).as_bytes());
    }
}

/// Appends the shortest text that reads back as `value`; `NaN` for no value.
pub fn push_number(text: &mut Vec<u8>, value: f64) {
    let mut buffer = ryu::Buffer::new();
    let digits = buffer.format(value);
    text.extend_from_slice(digits.strip_suffix(".0").unwrap_or(digits).as_bytes());
}

/// A user's text as a cell: quoted if need be, and behind an apostrophe if a spreadsheet would
/// run it as a formula. The reader undoes both.
pub fn text_cell(text: &str) -> Cow<'_, str> {
    let is_guarded = is_formula(text) && !text.parse::<f64>().is_ok_and(f64::is_finite);
    let text: Cow<str> = if is_guarded { format!("'{text}").into() } else { text.into() };
    match text.contains([',', ';', '\t', '"', '\n', '\r']) {
        true => format!("\"{}\"", text.replace('"', "\"\"")).into(),
        false => text,
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::super::rows::{Rows, Separator, text_of};
    use super::*;
    use crate::model::Cells;

    #[test]
    fn text_stays_text_and_reads_back() {
        assert_eq!(["=1+1", "-5", "a,\"b\""].map(text_cell), ["'=1+1", "-5", "\"a,\"\"b\"\"\""]);
        for text in ["=SUM(A1,B1)", "'=x", "'quoted'", "@a\nb", "-5", "+ve", "\"", "нагрузка"] {
            let line = format!("{},1\n", text_cell(text));
            let row = Rows::new(line.as_bytes(), Separator::Byte(b','), 0).next().unwrap();
            assert_eq!(text_of(row.cell(0)), text);
        }
    }

    #[test]
    fn every_row_is_written_once_and_in_order() {
        let count = 9 * BLOCK * rayon::current_num_threads() + 5;
        let mesh =
            Mesh::new(Some(Arc::new((0..count as i64).collect())), Vec::new(), Cells::default()).unwrap();
        let (halves, none): (Vec<_>, _) =
            ((0..count).map(|node| node as f64 / 2.0).collect(), vec![f64::NAN; count]);
        let columns = vec![Column { name: "n".into(), values: Values::Vector([&halves, &none, &halves]) }];
        let mut text = Vec::new();
        write_fields(
            &NodalOutput { mesh: &mesh, packed_mesh: None, columns, records: Vec::new() },
            &mut text,
        )
        .unwrap();
        let rows: String =
            halves.iter().enumerate().map(|(node, half)| format!("{node},{half},NaN,{half}\n")).collect();
        assert!(text == format!("node,n_x,n_y,n_z\n{rows}").as_bytes());
    }
}
