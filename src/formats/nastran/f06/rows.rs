//! The rows of a stress table. Pages are parsed in parallel, then joined into elements in order.

use std::ops::Range;

use rayon::prelude::*;

use crate::formats::InputFile;
use crate::formats::nastran::element::Kind;
use crate::formats::nastran::gather::Gatherer;
use crate::formats::nastran::listing::{Content, Table};
use crate::formats::nastran::record::{Axes, Layout, Point, Record};
use crate::formats::nastran::release::Releaser;
use crate::formats::nastran::text;
use crate::formats::text::after_blanks;
use crate::{Error, Result};

/// How many pages are parsed at a time.
const BATCH: usize = 256;

/// What one line says.
#[derive(Debug, Clone, Copy)]
enum Row {
    Solid {
        element: i64,
        system: i64,
        gauss: bool,
    },
    /// The first of a solid's point: xx and xy.
    X {
        grid: i64,
        values: [f64; 2],
    },
    /// yy and yz.
    Y([f64; 2]),
    /// zz and xz.
    Z([f64; 2]),
    /// The first fibre at a shell's centre.
    Shell {
        element: i64,
        fibre: [f64; 4],
    },
    /// The first fibre at a shell's corner.
    Corner {
        grid: i64,
        fibre: [f64; 4],
    },
    SecondFibre([f64; 4]),
}

fn damaged(cause: &str, bytes: &[u8], offset: usize) -> Error {
    Error::input(cause).at_offset(bytes, offset).advise("Give the f06 as the solver wrote it, or the op2")
}

pub fn read(file: &InputFile, table: &Table, gatherer: &mut Gatherer) -> Result<()> {
    let bytes = file.bytes();
    let (kind, layout, axes) = match &table.content {
        &Content::Stress { kind, layout, shell_axes } => (kind, layout, shell_axes),
        Content::Skipped(name) => {
            let elements = table.pieces.iter().flat_map(|page| element_numbers(bytes, page.clone(), name));
            gatherer.statistics.skipped.entry(name.clone()).or_default().extend(elements);
            return Ok(());
        }
        _ => return Ok(()),
    };
    let parse = |pages: &[Range<usize>]| -> Vec<_> {
        pages.par_iter().map(|page| page_rows(bytes, page.clone(), layout)).collect()
    };
    let record = Record { axes, ..Record::default() };
    let mut joiner = Joiner { bytes, kind, layout, gatherer, record, begun: [None; 2], offset: 0 };
    let mut releaser = Releaser::new(file);
    let mut parsed = Vec::new();
    for pages in table.pieces.chunks(BATCH) {
        releaser.reach(pages[0].start);
        let joined;
        (joined, parsed) = rayon::join(|| joiner.join(parsed), || parse(pages));
        joined?;
    }
    joiner.join(parsed)?;
    joiner.flush()
}

/// The number of the element that a table's first page starts with; 0 if it starts within one.
pub fn first_element(bytes: &[u8], table: &Table) -> i64 {
    let (Content::Stress { layout, .. }, Some(page)) = (&table.content, table.pieces.first()) else {
        return 0;
    };
    match table_lines(bytes, page.clone()).find_map(|(_, line)| row(line, *layout)) {
        Some(Row::Solid { element, .. } | Row::Shell { element, .. }) => element,
        _ => 0,
    }
}

#[inline]
fn row(line: &[u8], layout: Layout) -> Option<Row> {
    // The first column is for the printer.
    match layout {
        Layout::ShellCentre | Layout::ShellCorners(_) => shell_row(&line[1..], layout.has_corners()),
        _ => solid_row(Cursor(&line[1..])),
    }
}

/// The lines of a table on one page, which end at any further heading.
fn table_lines(bytes: &[u8], page: Range<usize>) -> impl Iterator<Item = (usize, &[u8])> {
    let is_heading = |line: &[u8]| match after_blanks(line.get(1..).unwrap_or_default()).trim_ascii_start() {
        [a, b' ', b, b' ', c, b' ', ..] => [a, b, c].iter().all(|letter| letter.is_ascii_uppercase()),
        _ => false,
    };
    text::lines_in(bytes, page)
        .take_while(move |(_, line)| !is_heading(line))
        .filter(|(_, line)| line.len() > 1)
}

fn is_message(line: &[u8]) -> bool {
    matches!(
        after_blanks(&line[1..]).trim_ascii_start(),
        [b'*', b'*', b'*', b' ', ..] | [b'^', b'^', b'^', ..]
    )
}

/// The numbers of the elements in a table that is not read.
fn element_numbers<'a>(bytes: &'a [u8], page: Range<usize>, name: &str) -> impl Iterator<Item = i64> + 'a {
    let side_by_side = ["ROD", "ELAS", "TUBE", "SHEAR"].iter().any(|part| name.contains(part));
    // These print the numbers of their grids on lines of their own.
    let lists_grids = ["BEAM", "BEND", "TRIAX"].iter().any(|part| name.contains(part));
    let lines = table_lines(bytes, page).map(|(_, line)| line).take_while(|line| !is_message(line));
    lines.filter(move |line| !lists_grids || line[0] == b'0').flat_map(move |line| {
        text::words(&line[1..]).take(if side_by_side { usize::MAX } else { 1 }).filter_map(text::integer)
    })
}

fn page_rows(bytes: &[u8], page: Range<usize>, layout: Layout) -> Result<Vec<(usize, Row)>> {
    let mut rows = Vec::with_capacity(64);
    let mut after_message = false;
    for (offset, line) in table_lines(bytes, page) {
        let row = row(line, layout);
        after_message |= row.is_none() && is_message(line);
        let has_numbers = || line.windows(3).any(|run| matches!(run, [b'0'..=b'9', b'E', b'+' | b'-']));
        match row {
            Some(row) => rows.push((offset, row)),
            None if after_message || !has_numbers() => {}
            None => return Err(damaged("cannot read this row of a stress table", bytes, offset)),
        }
    }
    Ok(rows)
}

/// The rest of a line.
struct Cursor<'a>(&'a [u8]);

impl<'a> Cursor<'a> {
    #[inline]
    fn word(&mut self) -> &'a [u8] {
        let text = after_blanks(self.0).trim_ascii_start();
        let word;
        (word, self.0) = text.split_at(text.iter().position(u8::is_ascii_whitespace).unwrap_or(text.len()));
        word
    }

    /// A normal stress, the name of a shear stress and that stress, with more to follow.
    #[inline]
    fn pair(&mut self, shear: &[u8; 2]) -> Option<[f64; 2]> {
        let normal = text::real(self.word())?;
        let shear = (self.word() == shear).then(|| text::real(self.word()))??;
        (!self.0.is_empty()).then_some([normal, shear])
    }
}

fn solid_row(mut line: Cursor) -> Option<Row> {
    let number = match line.word() {
        b"Y" => return line.pair(b"YZ").map(Row::Y),
        b"Z" => return line.pair(b"ZX").map(Row::Z),
        b"CENTER" => 0,
        word => text::integer(word).filter(|&number| number > 0)?,
    };
    let word = line.word();
    if word == b"X" {
        return Some(Row::X { grid: number, values: line.pair(b"XY")? });
    }
    // The system's number is joined to the word that tells where the points lie: `0GRID CS`.
    let (system, marker) = word.split_at(word.iter().position(u8::is_ascii_alphabetic).unwrap_or(word.len()));
    let marker = if marker.is_empty() { line.word() } else { marker };
    let row =
        Row::Solid { element: number, system: text::integer(system)?, gauss: marker.starts_with(b"GAUS") };
    line.0.ends_with(b"GP").then_some(row)
}

fn shell_row(line: &[u8], has_corners: bool) -> Option<Row> {
    let mut words = text::words(line).peekable();
    let number = words.next_if(|word| text::integer(word).is_some()).and_then(text::integer);
    let is_centre = words.next_if(|word| word.starts_with(b"CEN")).is_some();
    let mut real = || text::real(words.next()?);
    let fibre = [real()?, real()?, real()?, real()?];
    // The angle and three invariants follow.
    (words.count() == 4).then_some(match number {
        Some(element @ 1..) if is_centre || !has_corners => Row::Shell { element, fibre },
        Some(grid @ 1..) => Row::Corner { grid, fibre },
        Some(_) => return None,
        None => Row::SecondFibre(fibre),
    })
}

/// Joins rows into elements, across page breaks.
struct Joiner<'a, 'b> {
    bytes: &'a [u8],
    kind: Kind,
    layout: Layout,
    gatherer: &'a mut Gatherer<'b>,
    /// Its element's number is 0 before the first.
    record: Record,
    /// The rows so far of a point that is not yet whole.
    begun: [Option<Row>; 2],
    /// Where the element starts.
    offset: usize,
}

impl Joiner<'_, '_> {
    fn join(&mut self, pages: Vec<Result<Vec<(usize, Row)>>>) -> Result<()> {
        pages.into_iter().try_for_each(|rows| rows?.into_iter().try_for_each(|(at, row)| self.push(row, at)))
    }

    fn push(&mut self, row: Row, offset: usize) -> Result<()> {
        let inside = self.record.element != 0;
        match (self.begun, row) {
            ([None, _], Row::Solid { element, system, gauss }) => {
                self.begin(element, offset)?;
                (self.record.axes, self.record.gauss) = (Axes::System(system), gauss);
            }
            ([None, _], Row::Shell { element, .. }) => {
                self.begin(element, offset)?;
                self.begun[0] = Some(row);
            }
            ([None, _], Row::X { .. } | Row::Corner { .. }) if inside => self.begun[0] = Some(row),
            ([Some(Row::X { .. }), None], Row::Y(_)) => self.begun[1] = Some(row),
            ([Some(Row::X { grid, values: [xx, xy] }), Some(Row::Y([yy, yz]))], Row::Z([zz, xz])) => {
                self.record.points.push(Point { grid, values: [xx, yy, zz, xy, yz, xz] });
                self.begun = [None; 2];
            }
            ([Some(Row::Shell { fibre, .. }), _], Row::SecondFibre(second)) => {
                self.add_fibres(0, [fibre, second]);
            }
            ([Some(Row::Corner { grid, fibre }), _], Row::SecondFibre(second)) => {
                self.add_fibres(grid, [fibre, second]);
            }
            _ => {
                return Err(damaged(
                    "a row of the stress table is missing before this one",
                    self.bytes,
                    offset,
                ));
            }
        }
        Ok(())
    }

    fn add_fibres(&mut self, grid: i64, fibres: [[f64; 4]; 2]) {
        self.record.push_fibres(grid, fibres);
        self.begun = [None; 2];
    }

    fn begin(&mut self, element: i64, offset: usize) -> Result<()> {
        self.flush()?;
        (self.record.element, self.offset) = (element, offset);
        self.record.points.clear();
        Ok(())
    }

    /// Hands over the element in hand, which must be whole.
    fn flush(&mut self) -> Result<()> {
        if self.record.element == 0 {
            return Ok(());
        }
        let at_grids = self.record.at_grids();
        let whole = match at_grids.len() {
            0 => !self.record.points.is_empty() && !matches!(self.layout, Layout::ShellCorners(_)),
            count => (self.kind.corners()..=self.kind.nodes()).contains(&count) || self.record.gauss,
        };
        if !whole || self.begun[0].is_some() || at_grids.iter().any(|point| point.grid == 0) {
            let cause = format!("{} {} has too few or too many rows", self.kind.name, self.record.element);
            return Err(damaged(&cause, self.bytes, self.offset));
        }
        self.gatherer.add(self.kind, &self.record)
    }
}
