//! A table of nodal stresses as a source of load cases.

use std::ops::Range;
use std::sync::Arc;

use rayon::prelude::*;

use super::body::{Batch, Layout, Piece, face};
use super::cases::{Held, by_case, check_totals, cloud, places};
use super::columns::{Columns, NAME_THE_COLUMNS};
use super::header::{Header, first_lines, holds_stresses};
use super::number::{Notation, is_number};
use super::rows::{Row, Rows};
use super::spelling::{Load, Role, role};
use crate::error::line_of;
use crate::formats::{Case, InputFile, Notes, ReadOptions, Source, decode};
use crate::model::{Mesh, StressUnit};
use crate::{Error, Result};

/// About how many bytes one thread reads at a time.
const PIECE: usize = 1 << 20;

/// Whether the file is text with a header or rows such as a stress table has.
pub fn recognises(file: &InputFile) -> bool {
    let (mut starts, head) = first_lines(file.head());
    // A table that lacks components is claimed too, so that it is refused with the reason.
    let is_table = |header: Header| match header.first_row(head) {
        Some(row) => row.filled().count() <= 2 * row.filled().filter(|cell| is_number(cell)).count(),
        None => header.headings.iter().any(|heading| matches!(role(heading), Some(Role::Stress(..)))),
    };
    !head.contains(&0)
        && (starts.any(|start| holds_stresses(head, start)) || Header::find(head).is_some_and(is_table))
}

pub fn open(files: Vec<InputFile>, options: &ReadOptions) -> Result<Vec<Source>> {
    let read = |file: &InputFile| read(file, options, PIECE).map_err(|error| error.in_file(file.path()));
    // Collected first, so that the error is that of the first bad file whatever the threads do.
    files.par_iter().map(read).collect::<Vec<_>>().into_iter().collect()
}

fn read(file: &InputFile, options: &ReadOptions, piece: usize) -> Result<Source> {
    let (text, mut notes) = (file.bytes(), Notes::default());
    let header = Header::find(text)
        .ok_or_else(|| Error::input("no header names the table's columns").advice(NAME_THE_COLUMNS))?;
    let mut columns = Columns::of(&header.headings, options.components, &mut notes)
        .map_err(|error| error.at_offset(text, header.start))?;
    let numeric = columns.stresses().chain(columns.coordinates.iter().copied()).collect();
    let notation = Notation::of(header.rows(text), header.separator, numeric);
    drop_foreign_labels(&mut columns, &header, text, &notation, &mut notes);
    let layout = Layout { text, header: &header, columns: &columns, notation: &notation };
    let read_piece = |range: Range<usize>| layout.read(range.clone()).inspect(|_| file.release(range));
    let pieces: Vec<_> = ranges(text, &header, piece).into_par_iter().map(read_piece).collect();
    let (batches, footer) = join(pieces, &layout, file, &mut notes)?;
    let cases = by_case(batches.into_iter())?;
    if cases.is_empty() {
        return Err(Error::input("the table has no rows below its header").advice("Export it again"));
    }
    check_totals(&cases, text)?;
    let mesh = cloud(cases.iter().flat_map(|(_, batches)| batches), &mut notes)?.map(Arc::new);
    warn_of_doubts(&layout, mesh.as_deref(), footer, file, &mut notes);
    let mut source = Source {
        files: vec![file.path().to_owned()],
        format: "table".into(),
        mesh,
        notes,
        ..Source::default()
    };
    let mut held = Held::default();
    for (name, mut batches) in cases {
        let mut field = places(&batches, text)?;
        if let Some(mesh) = source.mesh.as_ref().filter(|mesh| *mesh.ids() == field.nodes) {
            field.nodes = mesh.ids().clone();
        }
        for (index, tensor) in columns.tensors.iter().enumerate() {
            let pieces = batches.iter_mut().map(|batch| std::mem::take(&mut batch.tensors[index])).collect();
            held.0.push((field.clone(), pieces));
            source.cases.push(Case {
                name: case_name(&name, tensor.load, file),
                unit: tensor.unit,
                ..Case::default()
            });
        }
    }
    Ok(Source { loader: Some(Box::new(held)), ..source })
}

fn case_name(in_column: &str, load: Load, file: &InputFile) -> String {
    let side = if load == Load::Max { "max" } else { "min" };
    match (in_column, load) {
        ("", Load::Only) => file.stem(),
        ("", _) => side.into(),
        (name, Load::Only) => name.into(),
        (name, _) => format!("{name}_{side}"),
    }
}

/// Leaves out a `region` or `face` column that holds the user's own words.
fn drop_foreign_labels(
    columns: &mut Columns,
    header: &Header,
    text: &[u8],
    notation: &Notation,
    notes: &mut Notes,
) {
    let Some(row) = header.first_row(text) else { return };
    let is_region = |cell: &[u8]| cell.is_empty() || notation.integer(cell).is_some();
    if columns.region.take_if(|column| !is_region(row.cell(*column))).is_some() {
        notes.remark("The table's `region` column is not used, since it does not hold numbers.");
    }
    if columns.face.take_if(|column| face(row.cell(*column)).is_none()).is_some() {
        notes.remark("The table's `face` column is not used, since it does not hold top, middle or bottom.");
    }
}

/// The body in runs of whole rows.
fn ranges(text: &[u8], header: &Header, piece: usize) -> Vec<Range<usize>> {
    let (mut ranges, mut start) = (Vec::new(), header.body);
    while start < text.len() {
        let after = text.get(start + piece..).and_then(|rest| memchr::memchr(b'\n', rest));
        let mut end = after.map_or(text.len(), |at| start + piece + at + 1);
        // Only quotes can hide a line break, and only going through the rows can tell if they do.
        if memchr::memchr(b'"', &text[start..end]).is_some() {
            let (mut rows, mut row) = (Rows::new(text, header.separator, start), Row::default());
            while rows.at < end && rows.read(&mut row) {}
            end = rows.at;
        }
        ranges.push(start..end);
        start = end;
    }
    ranges
}

/// All the rows, once it is sure that no text stands among them, and where any text below them begins.
fn join(
    pieces: Vec<Result<Piece>>,
    layout: &Layout,
    file: &InputFile,
    notes: &mut Notes,
) -> Result<(Vec<Batch>, Option<usize>)> {
    let (mut batches, mut footer) = (Vec::new(), None);
    let name = file.path().display();
    for piece in pieces {
        let piece = piece?;
        if let Some(start) = footer.filter(|_| !piece.batches.is_empty()) {
            return Err(layout.stray(start));
        }
        footer = footer.or(piece.footer);
        if let Some(line) = piece.unended.map(|start| line_of(layout.text, start)) {
            notes.remark(format!("{name} ends without a line break: check that line {line} is whole."));
        }
        batches.extend(piece.batches);
    }
    if let Some(line) = footer.map(|start| line_of(layout.text, start)) {
        notes.remark(format!("The lines of {name} from {line} on hold no node, and were skipped."));
    }
    Ok((batches, footer))
}

fn warn_of_doubts(
    layout: &Layout,
    mesh: Option<&Mesh>,
    footer: Option<usize>,
    file: &InputFile,
    notes: &mut Notes,
) {
    let (tensors, name) = (&layout.columns.tensors, file.path().display());
    let is_solid =
        || mesh.and_then(Mesh::bounds).is_some_and(|[low, high]| (0..3).all(|axis| high[axis] > low[axis]));
    if tensors.iter().any(|tensor| tensor.components.len() < 6) && is_solid() {
        notes.warn(format!(
            "{name} has two-dimensional stresses at points in three dimensions: check that no column is lost."
        ));
    }
    if tensors.iter().any(|tensor| tensor.unit.is_none())
        && let Some(unit) = mentioned_unit(layout, footer)
    {
        notes.warn(format!(
            "{name} mentions {unit}, but only the headings of its stresses and `--stress-unit` set the unit."
        ));
    }
}

/// A unit other than MPa that stands above the rows, below them, or as a cell of the first.
fn mentioned_unit(layout: &Layout, footer: Option<usize>) -> Option<StressUnit> {
    let Layout { text, header, columns, .. } = layout;
    let first = header.first_row(text)?;
    let [above, below] = [&text[..first.start], &text[footer.unwrap_or(text.len())..]].map(decode);
    let is_gap = |letter: char| letter.is_whitespace() || ",;:=()[]\".#|".contains(letter);
    let words = above.split(is_gap).chain(below.split(is_gap)).map(StressUnit::from_label);
    let others = (0..first.cells.len()).filter(|&column| Some(column) != columns.case);
    let cells = others.map(|column| StressUnit::from_label(&decode(first.cell(column))));
    words.chain(cells).flatten().find(|unit| *unit != StressUnit::MPA && unit.name != "bar")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_size_of_the_pieces_changes_nothing() {
        let row = |node| format!("\"load\n{}\",{},{node},2,3\n\n", node % 2, node / 2);
        let text = format!("case,node,sx,sy,sxy\n{}The end\n", (0..40).map(row).collect::<String>());
        let file = InputFile::from_bytes("a.csv", text);
        for piece in [1, 7, 100, PIECE] {
            let source = read(&file, &ReadOptions::default(), piece).unwrap();
            assert_eq!(source.cases[1].name, "load\n1");
            let field = source.loader.unwrap().load(1, None, &mut Notes::default()).unwrap();
            assert!(field.nodes.iter().copied().eq(0..20));
            assert!(field.tensors.iter().map(|tensor| tensor.xx as i64).eq((1..40).step_by(2)));
        }
    }

    #[test]
    fn text_among_the_rows_is_found_across_pieces() {
        let file = InputFile::from_bytes("a.csv", "node,sx,sy,sxy\n1,1,2,3\nSecond load\n2,1,2,3\n");
        for piece in [1, PIECE] {
            let error = read(&file, &ReadOptions::default(), piece).err().unwrap();
            assert!(error.to_string().starts_with("line 3: `Second load` stands among the rows"));
        }
    }
}
