//! The rows of a table in a report or in printed output.

use std::ops::Range;
use std::sync::Arc;

use rayon::prelude::*;

use super::frame::{Basis, INSIDE, Position, Row, Rows, Table, Variable};
use super::layout::{before_cell, cells, section_named};
use super::number::{leading_real, leading_whole, real};
use crate::formats::text::{after_blanks, integer, lines_in, runs_of_lines, words};
use crate::formats::{InputFile, shown};
use crate::model::{Instances, Numbering};
use crate::{Error, Result};

/// How many bytes one thread decodes at a time.
const PIECE: usize = 1 << 17;
pub const DAMAGED: &str = "The file is damaged or was edited: write it again";

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Column {
    Element,
    Node,
    Point,
    /// A section point's number.
    SectionPoint,
    /// A section point in words.
    SectionName,
    /// Letters that may or may not stand there; `OR` and `TR` mark local axes.
    Footnote,
    /// CalculiX's name of the local axes, if the row is in any.
    AxesName,
    Value {
        quantity: Variable,
        component: usize,
        section: u8,
    },
    Other,
}

/// How a table's numbers become ids.
#[derive(Clone)]
pub enum Numbers {
    /// They are those of the instance at this position.
    Of(usize),
    /// They are the solver's internal ones, and these are the ids of the nodes and of the elements.
    Mapped(Arc<[IdMap; 2]>),
}

/// The id behind each internal number.
#[derive(Default)]
pub struct IdMap {
    positions: Numbering,
    ids: Vec<i64>,
}

impl IdMap {
    pub fn insert(&mut self, internal: i64, id: i64) -> Result<()> {
        match self.positions.insert(internal, self.ids.len() as u32) {
            None => self.ids.push(id),
            Some(known) if self.ids[known as usize] == id => {}
            Some(_) => {
                return Err(
                    Error::input(format!("the map gives number {internal} two meanings")).advise(DAMAGED)
                );
            }
        }
        Ok(())
    }

    pub fn is_empty(&self) -> bool {
        self.ids.is_empty()
    }

    #[inline]
    fn get(&self, internal: i64) -> Option<i64> {
        self.positions.get(internal).map(|position| self.ids[position as usize])
    }
}

pub struct TextRows {
    pub file: Arc<InputFile>,
    pub range: Range<usize>,
    /// What parts the cells, if blanks do not.
    pub separator: Option<u8>,
    pub columns: Vec<Column>,
    /// More than one if a narrow page wraps them.
    pub lines_per_row: usize,
    pub numbers: Numbers,
    pub basis: Basis,
}

impl TextRows {
    pub fn has(&self, wanted: Variable) -> bool {
        self.columns
            .iter()
            .any(|column| matches!(column, Column::Value { quantity, .. } if *quantity == wanted))
    }

    pub fn into_table(self, position: Position, name: String, region: Option<i32>) -> Table {
        let mut given = [0; 4];
        let mut has_sections = self.columns.contains(&Column::SectionPoint);
        for column in &self.columns {
            if let Column::Value { quantity, component, section } = *column {
                given[quantity as usize] |= 1 << component;
                has_sections |= section != 0;
            }
        }
        Table { position, name, region, given, has_sections, rows: Box::new(self) }
    }

    /// Ranges of whole rows.
    fn pieces(&self) -> Vec<Range<usize>> {
        let size = if self.lines_per_row == 1 { PIECE } else { self.range.len() };
        runs_of_lines(self.file.bytes(), self.range.clone(), size)
    }

    fn decode(&self, range: Range<usize>, columns: &[Column], section: u8) -> Result<Vec<Row>> {
        let text = self.file.bytes();
        let mut rows = Vec::with_capacity(range.len() / (11 * columns.len()));
        let mut lines = lines_in(text, range.clone()).filter(|(_, line)| !line.is_empty());
        let (lead, unread) = self.lead(lines.clone().next().unwrap_or_default().1, columns);
        while let Some((offset, mut line)) = lines.next() {
            if let Some((last, end)) = lines.by_ref().take(self.lines_per_row - 1).last() {
                line = &text[offset..last + end.len()];
            }
            // Comparing with an empty slice, which points nowhere, is slow on some processors.
            let rest = if lead.is_empty() { Some(line) } else { line.strip_prefix(lead) };
            if let Some(row) = rest.and_then(|rest| self.plain_row(rest, &columns[unread..], section)) {
                rows.push(row);
                continue;
            }
            let row = match self.separator {
                Some(separator) if line.iter().all(|&byte| byte == separator) => continue,
                Some(separator) => self.row(cells(line, separator), columns, section),
                None => self.row(words(line), columns, section),
            };
            let row = row.map_err(|error| error.at_offset(text, offset))?;
            if row.given != 0 {
                rows.push(row);
            }
        }
        Ok(rows)
    }

    /// The start of a line of CSV that holds nothing to be read, and its number of cells.
    fn lead<'a>(&self, line: &'a [u8], columns: &[Column]) -> (&'a [u8], usize) {
        let unread = columns.iter().take_while(|&&column| column == Column::Other).count();
        let lead = self.separator.and_then(|separator| Some((before_cell(line, separator, unread)?, unread)));
        lead.unwrap_or_default()
    }

    /// Reads in one pass a row that is written as the solver writes it. Any other is left to [`Self::row`].
    #[inline]
    fn plain_row(&self, mut rest: &[u8], columns: &[Column], section: u8) -> Option<Row> {
        let mut row = Row { element: 0, place: 0, values: [0.0; 6], given: 0, section, basis: self.basis };
        for column in columns {
            rest = after_blanks(rest);
            match (*column, rest) {
                (Column::Value { component, .. }, _) => {
                    row.values[component] = leading_real(&mut rest)?;
                    row.given |= 1 << component;
                }
                (Column::Element, _) => row.element = self.id(leading_whole(&mut rest)?, 1).ok()?,
                (Column::Node, _) => row.place = self.id(leading_whole(&mut rest)?, 0).ok()?,
                (Column::Point, _) => row.place = leading_whole(&mut rest)?,
                (Column::Footnote, [b'O', b'R', after @ ..]) => (row.basis, rest) = (Basis::Local, after),
                (Column::Footnote, _) | (Column::AxesName, []) => continue,
                (Column::AxesName, _) => (row.basis, rest) = (Basis::Local, &[]),
                (Column::SectionName | Column::Other, [b'"', quoted @ ..]) if self.separator.is_some() => {
                    let end = memchr::memchr(b'"', quoted)?;
                    if *column == Column::SectionName {
                        row.section = section_named(&quoted[..end]);
                    }
                    rest = &quoted[end + 1..];
                }
                (Column::SectionName, [b',', ..]) => {}
                (Column::Other, _) => _ = leading_real(&mut rest)?,
                (Column::SectionPoint | Column::SectionName, _) => return None,
            }
            rest = match rest {
                [] => rest,
                [next, after @ ..] if *next == self.separator.unwrap_or(b' ') => after,
                _ => return None,
            };
        }
        rest.is_empty().then_some(row)
    }

    #[inline]
    fn row<'a>(&self, cells: impl Iterator<Item = &'a [u8]>, columns: &[Column], section: u8) -> Result<Row> {
        let mut cells = cells.peekable();
        let mut row = Row { element: 0, place: 0, values: [0.0; 6], given: 0, section, basis: self.basis };
        for column in columns {
            if let Column::Footnote | Column::AxesName = column {
                let is_note = |cell: &&[u8]| cell.len() <= 2 && cell.iter().all(u8::is_ascii_alphabetic);
                while let Some(note) = cells.next_if(|cell| *column == Column::AxesName || is_note(cell)) {
                    if *column == Column::AxesName || note == b"OR" || note == b"TR" {
                        row.basis = Basis::Local;
                    }
                }
                continue;
            }
            let cell = cells.next().ok_or_else(|| miscounted("fewer"))?;
            let whole = || integer(cell).ok_or_else(|| unreadable(cell, "a whole number"));
            match *column {
                Column::Element => row.element = self.id(whole()?, 1)?,
                Column::Node => row.place = self.id(whole()?, 0)?,
                Column::Point => row.place = whole()?,
                Column::SectionPoint => row.section = whole()?.clamp(0, i64::from(INSIDE) - 1) as u8,
                Column::SectionName => row.section = section_named(cell),
                Column::Value { component, .. } => match real(cell) {
                    Some(value) => (row.values[component], row.given) = (value, row.given | 1 << component),
                    None if cell.is_empty() || cell.eq_ignore_ascii_case(b"NoValue") => {}
                    None => return Err(unreadable(cell, "a number")),
                },
                Column::Footnote | Column::AxesName | Column::Other => {}
            }
        }
        if cells.any(|cell| !cell.is_empty()) { Err(miscounted("more")) } else { Ok(row) }
    }

    /// `kind` is 0 for a node and 1 for an element.
    #[inline]
    fn id(&self, number: i64, kind: usize) -> Result<i64> {
        let id = match &self.numbers {
            Numbers::Of(instance) => Instances::id(*instance, number),
            Numbers::Mapped(maps) => maps[kind].get(number),
        };
        id.ok_or_else(|| {
            Error::input(format!("there is no {} {number}", ["node", "element"][kind])).advise(DAMAGED)
        })
    }
}

impl Rows for TextRows {
    fn stream(&self, wanted: Variable, sink: &mut dyn FnMut(&[Row]) -> Result<()>) -> Result<()> {
        let section_of = |column: &Column| match *column {
            Column::Value { quantity, section, .. } if quantity == wanted => Some(section),
            _ => None,
        };
        let sections: std::collections::BTreeSet<_> = self.columns.iter().filter_map(section_of).collect();
        for section in sections {
            let keep = |column: &Column| match column {
                Column::Value { .. } if section_of(column) != Some(section) => Column::Other,
                _ => *column,
            };
            let columns: Vec<_> = self.columns.iter().map(keep).collect();
            for pieces in self.pieces().chunks(4 * rayon::current_num_threads()) {
                let decode = |piece: &Range<usize>| self.decode(piece.clone(), &columns, section);
                for piece in pieces.par_iter().map(decode).collect::<Vec<_>>() {
                    sink(&piece?)?;
                }
                self.file.release(pieces[0].start..pieces[pieces.len() - 1].end);
            }
        }
        Ok(())
    }
}

fn miscounted(how: &str) -> Error {
    Error::input(format!("the row has {how} values than the table has headings")).advise(DAMAGED)
}

fn unreadable(cell: &[u8], what: &str) -> Error {
    Error::input(format!("`{}` is not {what}", shown(cell))).advise(DAMAGED)
}
