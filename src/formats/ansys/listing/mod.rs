//! What PRNSOL,S,COMP and PRESOL,S,COMP print.

mod cases;
mod elemental;
mod line;
mod nodal;
mod table;

use rustc_hash::FxHashSet;

use self::line::{Line, Piece, Subject};
use self::table::{Contents, Table, Unusable};
use super::facts::Facts;
use super::text::{check_last_row, lines, numbered, reals};
use crate::formats::{ComponentOrder, InputFile, Loader, Notes, ReadOptions, Reason, Source};
use crate::model::{Averaging, Field, Mesh};
use crate::stress::Tensor;
use crate::words::file_name;
use crate::{Error, Result};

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
    facts: Facts,
    averaging: Averaging,
    order: Option<ComponentOrder>,
}

/// A file whose tables are found and checked.
pub struct Scanned {
    pieces: Vec<Piece>,
    contents: Contents,
}

impl Scanned {
    pub fn of(file: &InputFile) -> Result<Self> {
        let pieces = line::scan(file);
        let contents = table::contents(file.bytes(), &pieces, first_rows_are_bare(file.head(), 0))?;
        check_last_row(file.bytes())?;
        match contents.tables.last() {
            Some(last) => elemental::check_whole(last)?,
            None if contents.has_lists => {}
            None => {
                let nothing = Error::input("this output of ANSYS has no table of stresses");
                return Err(contents.passed_over.unwrap_or(nothing.advise("List them with PRNSOL,S,COMP")));
            }
        }
        Ok(Self { pieces, contents })
    }

    /// Whether it lists nodes or elements.
    pub fn has_lists(&self) -> bool {
        self.contents.has_lists
    }

    /// The file's stresses, if it has any.
    pub fn source(self, file: &InputFile, facts: &Facts, options: &ReadOptions) -> Option<Source> {
        let Self { pieces, contents: Contents { tables, passed_over, unusable, mut notes, .. } } = self;
        let command = if tables.first()?.by_element() { "PRESOL" } else { "PRNSOL" };
        let name = file_name(file.path());
        if passed_over.is_some() {
            notes.remark(format!(
                "{name} has other tables than those of stress components; they are passed over."
            ));
        }
        pass_over(&unusable, &tables, &mut notes);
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
        if let Some(unit) = facts.unit {
            notes.remark(format!("{name} states no unit of stress: {unit} is taken from the mesh's /UNITS."));
        }
        // After a large deflection, the heading may say that the axes have turned with the material.
        let has_turned_axes = memchr::memmem::find(file.head(), b"RIGID BODY ROTATION").is_some();
        let facts = Facts { large_deflection: facts.large_deflection && !has_turned_axes, ..facts.clone() };
        facts.warn_of_solve(&mut notes);
        let tables = cases::merge_parts(tables);
        Some(Source {
            files: vec![file.path().to_owned()],
            format: format!("ANSYS listing ({command})"),
            cases: cases::cases(&tables, &pieces, file, &facts, &mut notes),
            notes,
            loader: Some(Box::new(Listing {
                pieces,
                tables,
                facts,
                averaging: options.averaging,
                order: options.components,
            })),
            ..Source::default()
        })
    }
}

/// Names each table of unusable stress. It may be a load unless its step's components are listed too.
fn pass_over(unusable: &[Unusable], tables: &[Table], notes: &mut Notes) {
    let listed: FxHashSet<_> = tables.iter().filter_map(|table| table.stamp.step).collect();
    for &Unusable { stamp, what } in unusable {
        let is_listed = stamp.step.is_some_and(|step| listed.contains(&step));
        let why = format!("it lists {what}");
        let table = match stamp.step {
            Some(_) => format!("the table of {}", cases::describe(stamp)),
            None => "a table that names no load step".into(),
        };
        notes.pass_over(table, if is_listed { Reason::no_load(why) } else { Reason::may_be_load(why) });
    }
}

impl Loader for Listing {
    fn load(&self, index: usize, mesh: Option<&Mesh>, notes: &mut Notes) -> Result<Field> {
        let table = &self.tables[index];
        if table.by_element() {
            return elemental::field(table, &self.pieces, mesh, self.averaging, &self.facts.sections, notes);
        }
        self.facts.warn_of_step(notes);
        let mut field = nodal::field(table, &self.pieces, self.facts.has_shells == Some(true), notes);
        if field.regions.is_empty()
            && !table.power_graphics
            && mesh.is_some_and(|mesh| mesh.cells().has_several_materials())
        {
            notes.warn("PRNSOL averages stresses across materials, which can hide a peak where two meet. PRESOL and the .rst keep them apart.");
        }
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
