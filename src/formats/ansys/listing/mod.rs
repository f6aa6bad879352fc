//! What PRNSOL,S,COMP and PRESOL,S,COMP print.

mod elemental;
mod line;
mod nodal;
mod table;

use self::line::{Line, Part, Piece, Subject};
use self::table::{Stamp, Table};
use super::Model;
use super::text::{check_last_row, lines, numbered, reals};
use crate::formats::{Case, ComponentOrder, InputFile, Loader, Notes, ReadOptions, Source};
use crate::model::{Averaging, Face, Field, Mesh};
use crate::stress::Tensor;
use crate::words::{file_name, number};
use crate::{Error, Result};

/// How many load cases may stand between two parts of one.
const MOST_STEPS_APART: usize = 1000;

/// Whether the text has a heading that only ANSYS prints, or consists of its bare rows.
pub fn recognises(head: &[u8]) -> bool {
    let is_heading = |(_, text): (usize, &[u8])| match Line::of(text) {
        Some(Line::Command(_) | Line::Heading(_) | Line::Element(..)) => true,
        Some(Line::Banner) => memchr::memmem::find(text, b"ENGINEERING ANALYSIS SYSTEM").is_some(),
        // A table of the user's own may have the same names, but hardly ANSYS's spacing.
        Some(Line::Columns(subject)) => {
            let is_spaced = text.starts_with(b"   ")
                && [b"NODE   ", b"ELEM MA"].iter().any(|name| text.trim_ascii().starts_with(*name));
            is_spaced
                && (subject == Subject::Mesh && !text.contains(&b'S')
                    || text.ends_with(b"NODES")
                    || first_rows_are_bare(head, 1))
        }
        _ => false,
    };
    lines(head).filter(|(_, text)| numbered(text).is_none()).any(is_heading) || first_rows_are_bare(head, 0)
}

/// Whether the first lines, after `skipped`, have a node's number in a field of 8 to 10 columns and
/// then five or six numbers with decimal points.
fn first_rows_are_bare(head: &[u8], skipped: usize) -> bool {
    let is_row = |(_, text): (usize, &[u8])| {
        numbered(text).is_some_and(|(_, rest)| {
            let points = memchr::memchr_iter(b'.', rest).count();
            (8..=10).contains(&(text.len() - rest.len()))
                && points >= 5
                && reals(rest, &mut [0.0; 6]) == (points, &[])
        })
    };
    lines(head).filter(|(_, text)| !text.is_empty()).nth(skipped).is_some_and(is_row)
}

struct Listing {
    pieces: Vec<Piece>,
    /// One for each case.
    tables: Vec<Table>,
    has_shells: bool,
    averaging: Averaging,
    order: Option<ComponentOrder>,
}

/// Gives the file's stresses, if it has any, and whether it lists nodes or elements too.
pub fn open(file: &InputFile, model: Model, options: &ReadOptions) -> Result<(Option<Source>, bool)> {
    let pieces = line::scan(file);
    let table::Contents { tables, has_lists, passed_over, mut notes } =
        table::contents(file.bytes(), &pieces, first_rows_are_bare(file.head(), 0))?;
    check_last_row(file.bytes())?;
    let Some(last) = tables.last() else {
        let nothing = || {
            Error::input("this output of ANSYS has no table of stresses")
                .advice("List them with PRNSOL,S,COMP")
        };
        return if has_lists { Ok((None, true)) } else { Err(passed_over.unwrap_or_else(nothing)) };
    };
    elemental::check_whole(last)?;
    let name = file_name(file.path());
    if passed_over.is_some() {
        notes.remark(format!(
            "{name} has other tables than those of stress components; they are passed over."
        ));
    }
    if tables.iter().any(|table| !table.has_footer && !table.by_element()) {
        notes.warn(format!(
            "{name} has a table without a footer, so nothing shows whether all its rows are there."
        ));
    }
    if tables.iter().any(|table| table.power_graphics) {
        notes.remark(format!(
            "{name} was listed with PowerGraphics, which leaves out the nodes inside solids."
        ));
    }
    if let Some(unit) = model.unit {
        notes.remark(format!("{name} states no unit of stress: {unit} is taken from the mesh's /UNITS."));
    }
    let tables = merge_parts(tables);
    if tables.windows(2).any(|pair| pair[0].stamp.step.is_some() && pair[0].stamp == pair[1].stamp) {
        notes.warn(format!(
            "{name} lists one load step more than once; each table is taken as a load case of its own."
        ));
    }
    let source = Source {
        files: vec![file.path().to_owned()],
        format: format!("ANSYS listing ({})", if tables[0].by_element() { "PRESOL" } else { "PRNSOL" }),
        cases: cases(&tables, file, model),
        notes,
        loader: Some(Box::new(Listing {
            pieces,
            tables,
            has_shells: model.has_shells,
            averaging: options.averaging,
            order: options.components,
        })),
        ..Source::default()
    };
    Ok((Some(source), has_lists))
}

/// Joins the tables that several commands printed for one load step, each for another shell face
/// or material.
fn merge_parts(tables: Vec<Table>) -> Vec<Table> {
    let mut merged: Vec<(Table, Vec<Part>)> = Vec::new();
    for table in tables {
        let mut parts: Vec<_> = table.runs.iter().map(|run| run.part).collect();
        parts.dedup();
        let differ = |a: &Part, b: &Part| {
            a.material.zip(b.material).is_some_and(|(a, b)| a != b)
                || a.face != b.face && ![a.face, b.face].contains(&Face::None)
        };
        let continues = |(before, known): &&mut (Table, Vec<Part>)| {
            before.stamp == table.stamp
                && !before.by_element()
                && !table.by_element()
                && known.iter().all(|a| parts.iter().all(|b| differ(a, b)))
        };
        // The latest, since a macro may list every step's top before any bottom.
        match merged.iter_mut().rev().take(MOST_STEPS_APART).find(continues) {
            Some((before, known)) => {
                before.runs.extend(table.runs);
                known.extend(parts);
            }
            None => merged.push((table, parts)),
        }
    }
    merged.into_iter().map(|(table, _)| table).collect()
}

/// A listing does not give set numbers. With one table for each load step, the step's number
/// stands in; otherwise the tables are counted.
fn cases(tables: &[Table], file: &InputFile, model: Model) -> Vec<Case> {
    let steps: Option<Vec<i64>> =
        tables.iter().map(|table| Some(table.stamp.step?.0).filter(|&step| step > 0)).collect();
    let steps = steps.filter(|steps| crate::model::Numbering::of(steps).is_ok());
    let case = |(index, table): (usize, &Table)| {
        let set = steps.as_ref().map_or(index as i64 + 1, |steps| steps[index]).to_string();
        let (name, aliases) = if tables.len() == 1 { (file.stem(), vec![set]) } else { (set, Vec::new()) };
        let not_a_load = table.stamp.is_frequency.then(|| {
            Error::input(format!("`{name}` is a mode shape or a complex (harmonic) result, and no load case"))
                .in_file(file.path())
                .advice("Give the results of a static or a transient analysis")
        });
        Case {
            name,
            aliases,
            description: describe(table.stamp),
            unit: model.unit,
            not_a_load,
            ..Case::default()
        }
    };
    tables.iter().enumerate().map(case).collect()
}

fn describe(stamp: Stamp) -> String {
    let step = stamp.step.map(|(step, substep)| format!("load step {step}, substep {substep}"));
    let time = stamp
        .time
        .map(|time| format!("{} {}", if stamp.is_frequency { "frequency" } else { "time" }, number(time)));
    let load_case = (stamp.load_case != 0).then(|| format!("load case {}", stamp.load_case));
    [step, time, load_case].into_iter().flatten().collect::<Vec<_>>().join(", ")
}

impl Loader for Listing {
    fn load(&self, index: usize, mesh: Option<&Mesh>, notes: &mut Notes) -> Result<Field> {
        let table = &self.tables[index];
        if table.by_element() {
            return elemental::field(table, &self.pieces, mesh, self.averaging, notes);
        }
        let mut field = nodal::field(table, &self.pieces, self.has_shells, notes);
        match self.order {
            _ if table.is_named => {}
            Some(ComponentOrder(places)) => field.tensors.iter_mut().for_each(|tensor| {
                let mut ordered = [0.0; 6];
                places.into_iter().zip(tensor.components()).for_each(|(place, value)| ordered[place] = value);
                *tensor = Tensor::new(ordered);
            }),
            None => notes.remark("Rows without any heading are taken as ANSYS's SX, SY, SZ, SXY, SYZ, SXZ in the global frame."),
        }
        Ok(field)
    }
}
