//! The binary result file, `.op2`.

mod cards;
mod elements;
mod encoding;
mod framing;

use std::sync::mpsc::{self, Sender};

use self::cards::Subject;
pub use self::elements::read;
use self::encoding::{Encoding, View};
use self::framing::{Cursor, Pieces, Walker, cut_off, damaged, length};
use super::element::skipped_name;
use super::listing::{Content, Listing, Passed, State, Table};
use super::record::{Axes, Layout, Words};
use super::text;
use crate::formats::InputFile;
use crate::{Error, Result};

/// The words in the record that precedes each type of element's results.
const HEADER: usize = 146;

pub fn recognises(head: &[u8]) -> bool {
    Encoding::of(head).is_some() || head.starts_with(b"X 0123456789ABC")
}

fn encoding_of(file: &InputFile) -> Result<Encoding> {
    Encoding::of(file.bytes()).ok_or_else(|| {
        Error::input("it is a text-encoded op2 (FORM=FORMATTED), which is not read")
            .advice("Write it with `ASSIGN OUTPUT2='model.op2', UNIT=12, FORM=UNFORMATTED`")
    })
}

pub fn list(file: &InputFile) -> Result<Listing> {
    let encoding = encoding_of(file)?;
    // The geometry is decoded while the walk goes on. The walk never waits, so one thread will do.
    let (sender, records) = mpsc::channel();
    let (listing, bulk) =
        rayon::join(|| walk(file, encoding, sender), || cards::read(file, encoding, records));
    let mut listing = listing?;
    match bulk {
        Some(bulk) => listing.bulk = bulk,
        None => listing.notes.warn("The op2's geometry tables have an unknown layout, and are not used."),
    }
    Ok(listing)
}

/// Lists the stress tables, and sends on where the records of geometry lie.
fn walk(file: &InputFile, encoding: Encoding, geometry: Sender<(Subject, Pieces)>) -> Result<Listing> {
    let (mut walker, mut listing) = (Walker::new(file, encoding), Listing::default());
    while let Some(name) = walker.table()? {
        // The first two records are the table's trailer and its name again.
        let (mut index, mut header) = (0, Vec::new());
        while let Some(pieces) = walker.record()? {
            index += 1;
            match name.as_str() {
                _ if index <= 2 => {}
                // Sending fails only when the geometry has been given up.
                "GEOM1" | "GEOM1S" | "GEOM1VU" => drop(geometry.send((Subject::Points, pieces))),
                "GEOM2" | "GEOM2S" | "GEOM2VU" => drop(geometry.send((Subject::Elements, pieces))),
                _ if !name.starts_with("OES") && !name.starts_with("OSTR") => {}
                _ if index % 2 == 1 => header = pieces,
                _ if length(&header) == HEADER * encoding.width => {
                    Cursor::new(file.bytes(), encoding, &header)
                        .take(HEADER)
                        .and_then(|words| add_table(&name, words, pieces, encoding, &mut listing))
                        .ok_or_else(|| damaged("a table's length belies its header", header[0].start))?;
                }
                "OES1" | "OES1X" | "OES1X1" => {
                    return Err(damaged("a stress table has no header", walker.at));
                }
                _ => {}
            }
        }
    }
    match (walker.closed, walker.has_header) {
        (true, _) => {}
        (false, true) => return Err(cut_off(walker.at)),
        (false, false) => remark_on_open_end(&mut listing),
    }
    Ok(listing)
}

/// Autodesk Nastran writes neither a header nor a closing mark.
fn remark_on_open_end(listing: &mut Listing) {
    listing.notes.remark(
        "The op2 has no closing mark, like those of Autodesk Nastran, so a cut between two tables would \
         not show: check that every subcase is there.",
    );
    let is_shell = |table: &Table| matches!(table.content, Content::Stress { kind, .. } if !kind.is_solid());
    if listing.tables.iter().any(is_shell) {
        listing.notes.warn(
            "Shell stresses are taken to be in element axes as MSC and Simcenter Nastran define them, \
             which is not checked for the solver of this file.",
        );
    }
}

/// Lists the results that follow a header. `None` means that they cannot be what it says.
fn add_table(
    name: &str,
    header: View,
    pieces: Pieces,
    encoding: Encoding,
    listing: &mut Listing,
) -> Option<()> {
    let word = |number: usize| header.integer(number - 1).unwrap_or_default();
    let state = match state(name, header) {
        Ok(state) => state,
        Err(passed) => {
            listing.passed.insert(passed);
            return Some(());
        }
    };
    if length(&pieces) == 0 {
        return Some(());
    }
    let width = usize::try_from(word(10)).ok().filter(|&width| width > 0)?;
    let fits = length(&pieces).is_multiple_of(width.checked_mul(encoding.width)?);
    let content = match Layout::of(word(3), width) {
        Some(_) if !fits => return None,
        Some((kind, layout)) => {
            let shell_axes = if word(11) & 16 == 0 { Axes::Element } else { Axes::Doubtful };
            Content::Stress { kind, layout, shell_axes }
        }
        None => Content::Skipped(skipped_name(word(3))),
    };
    let label =
        [114, 82].map(|start| label(&header.text(start..start + 32))).into_iter().find(|l| !l.is_empty());
    listing.tables.push(Table {
        subcase: word(4),
        state,
        label: label.unwrap_or_default(),
        content,
        width,
        pieces,
    });
    Some(())
}

/// The state whose stresses follow a header, or what follows instead.
fn state(name: &str, header: View) -> Result<State, Passed> {
    let word = |number: usize| header.integer(number - 1).unwrap_or_default();
    let value = header.real(4).unwrap_or_default() as f32;
    let named = |parts: &[&str]| parts.iter().any(|part| name.contains(part));
    let (analysis, order, code) = (word(1) / 10, word(2) / 1000, word(11));
    Err(match analysis {
        _ if name.starts_with("OSTR") || code & 8 != 0 => Passed::Strains,
        _ if named(&["PSD", "RMS", "ATO", "CRM", "NO1", "NO2"]) || order >= 4 => Passed::Random,
        2 | 8 => Passed::Modes,
        5 | 9 => Passed::Complex,
        _ if order % 2 == 1 => Passed::Complex,
        _ if word(23) == 1 => Passed::Thermal,
        _ if order == 2 || name.starts_with("OES2") => Passed::Sort2,
        _ if name.starts_with("OESNL") => Passed::Nonlinear,
        _ if !matches!(name, "OES1" | "OES1X" | "OES1X1" | "OES1C") || word(2) != 5 || code & 2 != 0 => {
            Passed::Unknown
        }
        1 => return Ok(State::Static),
        6 => return Ok(State::Time(value)),
        10 => return Ok(State::Load(value)),
        _ => Passed::Unknown,
    })
}

/// What the user wrote of a label or subtitle; the solver adds its own words further right.
fn label(characters: &[u8]) -> String {
    text::label(text::columns(characters, 0..65))
}
