//! One exported file: its rows, and which components they are.

use std::ops::Range;
use std::path::PathBuf;

use rayon::prelude::*;

use super::header::{EXPORT_COMPONENTS, Header};
use super::name::{COMPONENTS, Context, Name};
use crate::formats::ansys::text::{cut_off, integer, lines_in, pieces};
use crate::formats::table::{Decimal, parse_number};
use crate::formats::text::unquoted;
use crate::formats::{InputFile, Notes, ReadOptions, Reason, decode, output};
use crate::model::{Face, StressUnit};
use crate::words::file_name;
use crate::{Error, Result};

#[derive(Debug)]
pub struct Export {
    pub path: PathBuf,
    /// The load case that its name gives; it may be empty.
    pub case: String,
    /// The same without its signs.
    pub unsigned: String,
    pub face: Face,
    /// What each value of a row is, and its unit.
    pub components: Vec<(usize, Option<StressUnit>)>,
    /// The unit of its coordinates.
    pub length_in_mm: Option<f64>,
    pub rows: Rows,
    pub notes: Notes,
}

#[derive(Debug, Default)]
pub struct Rows {
    pub nodes: Vec<i64>,
    /// One for each row, or none.
    pub points: Vec<[f64; 3]>,
    /// Row by row, one for each component.
    pub values: Vec<f64>,
    /// Where a decimal point and a decimal comma were first seen.
    first_point: Option<usize>,
    first_comma: Option<usize>,
}

impl Export {
    pub fn read(file: &InputFile, options: &ReadOptions, context: Context) -> Result<Self> {
        let (text, path) = (file.bytes(), file.path());
        let header =
            Header::find(text).ok_or_else(|| Error::input("it has no header").advise(EXPORT_COMPONENTS))?;
        let at_header = |error: Error| error.at_offset(text, header.offset);
        let stresses = header.stresses().map_err(at_header)?;
        let mut notes = Notes::default();
        let (name, components) =
            identify(file, &header, &stresses, options, context, &mut notes).map_err(at_header)?;
        let units = stresses.iter().map(|&column| header.columns[column].stress_unit());
        for title in header.other_stresses() {
            notes.pass_over(
                format!("column `{title}`"),
                Reason::no_load("it is no component of the stress tensor"),
            );
        }
        let rows = Rows::read(file, &header, &stresses)?;
        if !text.last().is_some_and(u8::is_ascii_whitespace) {
            notes.warn(format!(
                "{} does not end with a line end, as exports do, so it may be cut off.",
                file_name(path)
            ));
        }
        let components = components.into_iter().zip(units).collect();
        Ok(Self {
            path: path.to_owned(),
            case: name.case,
            unsigned: name.unsigned,
            face: name.face,
            components,
            length_in_mm: header.location().and_then(|first| header.columns[first].length_in_mm()),
            rows,
            notes: notes.in_file(path),
        })
    }
}

/// The file's case and face, and the component in each of the columns `stresses`.
fn identify(
    file: &InputFile,
    header: &Header,
    stresses: &[usize],
    options: &ReadOptions,
    context: Context,
    notes: &mut Notes,
) -> Result<(Name, Vec<usize>)> {
    let own = Name::parse(&file.stem(), context);
    let given =
        options.holds.iter().find(|(path, _)| path == file.path() || output::same_file(path, file.path()));
    let given = given.map(|(_, text)| Name::parse(text, context));
    let [column] = *stresses else {
        let components = stresses.iter().filter_map(|&column| header.columns[column].component()).collect();
        let whole = Name { case: file.stem(), ..Name::default() };
        return Ok((given.or(Some(own).filter(|own| own.face != Face::None)).unwrap_or(whole), components));
    };
    let (column, shown) = (&header.columns[column], file_name(file.path()));
    let option = format!("--holds \"{}=max_sx\"", file.path().display());
    let name = given.clone().unwrap_or(own);
    let component = name.component.or(column.component()).ok_or_else(|| {
        let teller = if given.is_some() { "--holds" } else { "the file's name" };
        Error::input(format!("neither `{}` nor {teller} says which component it holds", column.title))
            .advise(format!("Name it like max_sx.txt or min_sxy.txt, or give an option like {option}"))
    })?;
    if column.excludes(component) {
        return Err(Error::input(format!(
            "it holds `{}`, but is named as {}",
            column.title, COMPONENTS[component]
        ))
        .advise(format!("Export it again, rename it, or give an option like {option}")));
    }
    if given.is_none() && column.component().is_none() {
        notes.remark(format!("{shown} is taken to hold {}, by its name.", COMPONENTS[component]));
    }
    Ok((name, vec![component]))
}

impl Rows {
    fn read(file: &InputFile, header: &Header, stresses: &[usize]) -> Result<Self> {
        let (text, location) = (file.bytes(), header.location());
        let parse = |range: Range<usize>| {
            let (mut rows, mut cells) = (Self::default(), Vec::new());
            for (offset, line) in lines_in(text, range.clone()) {
                cells.clear();
                cells.extend(line.split(|&byte| byte == header.delimiter).map(unquoted));
                rows.push(&cells, header.columns.len(), location, stresses, offset)
                    .map_err(|error| error.at_offset(text, offset))?;
            }
            file.release(range);
            Ok(rows)
        };
        let mut all = Self::default();
        for rows in pieces(text, header.end).into_par_iter().map(parse).collect::<Vec<Result<Self>>>() {
            let rows = rows?;
            all.nodes.extend(rows.nodes);
            all.points.extend(rows.points);
            all.values.extend(rows.values);
            all.first_point = all.first_point.or(rows.first_point);
            all.first_comma = all.first_comma.or(rows.first_comma);
        }
        if let Some((point, comma)) = all.first_point.zip(all.first_comma) {
            return Err(Error::input(
                "its numbers have both points and commas, so one of them may group thousands",
            )
            .at_offset(text, point.max(comma))
            .advise("Export it again, with one decimal mark and no grouping"));
        }
        if all.nodes.is_empty() { Err(cut_off("after its header")) } else { Ok(all) }
    }

    fn push(
        &mut self,
        cells: &[&[u8]],
        columns: usize,
        location: Option<usize>,
        stresses: &[usize],
        offset: usize,
    ) -> Result<()> {
        let Some(filled) = cells.iter().rposition(|cell| !cell.is_empty()).map(|last| last + 1) else {
            return Ok(());
        };
        let fault = |cause: String| Error::input(cause).advise("Export or copy the file again");
        if filled > columns || cells.len() < columns {
            let cause = if filled > columns { "has too many cells" } else { "is cut off" };
            return Err(fault(format!("the row {cause}: there are {filled} for {columns} columns")));
        }
        // A spreadsheet may have made the number a real one.
        let whole =
            || real(cells[0], decimal_mark(cells[0])).filter(|node| node.fract() == 0.0 && node.abs() < 1e15);
        let node = integer(cells[0]).or_else(|| whole().map(|node| node as i64));
        self.nodes.push(node.ok_or_else(|| fault(format!("`{}` is no node number", decode(cells[0]))))?);
        let mut number = |column: usize| {
            let mark = decimal_mark(cells[column]);
            match mark {
                Some(Decimal::Comma) => _ = self.first_comma.get_or_insert(offset),
                Some(_) => _ = self.first_point.get_or_insert(offset),
                None => {}
            }
            real(cells[column], mark)
                .ok_or_else(|| fault(format!("`{}` is no number", decode(cells[column]))))
        };
        if let Some(first) = location {
            self.points.push([number(first)?, number(first + 1)?, number(first + 2)?]);
        }
        for &column in stresses {
            self.values.push(number(column)?);
        }
        Ok(())
    }
}

fn decimal_mark(cell: &[u8]) -> Option<Decimal> {
    cell.iter().find_map(|byte| match byte {
        b'.' => Some(Decimal::Point),
        b',' => Some(Decimal::Comma),
        _ => None,
    })
}

/// An empty cell is NaN.
fn real(cell: &[u8], mark: Option<Decimal>) -> Option<f64> {
    if cell.is_empty() { Some(f64::NAN) } else { parse_number(cell, mark.unwrap_or(Decimal::Point)) }
}
