//! Finding the rows of a printed table, and the cells of a line.

use memchr::memmem;

use super::frame::{INSIDE, TOP};
use crate::formats::text::{after_blanks, integer, lines_in, unquoted};
use crate::{Error, Result};

/// The section point that a report's words mean.
pub fn section_named(text: &[u8]) -> u8 {
    let has = |word: &str| memmem::find(text, word.as_bytes()).is_some();
    match () {
        _ if text.len() < 4 => 0,
        _ if has("SNEG") => 1,
        _ if has("SPOS") => TOP,
        _ if has("fraction") || has("Layer") || has("Angle") => INSIDE,
        _ => 0,
    }
}

/// Whether a line starts with a number, and has more.
#[inline]
pub fn is_row(line: &[u8]) -> bool {
    let line = after_blanks(line).trim_ascii_start();
    let digits = line.iter().take_while(|byte| byte.is_ascii_digit()).count();
    digits > 0 && line.get(digits).is_some_and(u8::is_ascii_whitespace)
}

/// Where the rows that start at `start` end. A last row that lacks its line end must be as long as
/// the one before it.
pub fn end_of_rows(text: &[u8], start: usize, lines_per_row: usize) -> Result<usize> {
    let mut lengths = [0; 2];
    let filled = lines_in(text, start..text.len()).filter(|(_, line)| !line.is_empty());
    for (offset, line) in filled.step_by(lines_per_row) {
        let is_cut_row = || integer(&text[offset..]).is_some();
        if !is_row(line) && !is_cut_row() {
            return Ok(offset);
        }
        lengths = [lengths[1], line.len()];
    }
    match text.last().is_some_and(u8::is_ascii_whitespace) || lengths[1] >= lengths[0] {
        true => Ok(text.len()),
        false => Err(Error::input("the file ends within a row, so it is cut off")
            .at_offset(text, text.len())
            .advise("Wait until it is written, or copy it again")),
    }
}

/// The cells of a line of CSV, without their quotes and the blanks round them.
pub fn cells(line: &[u8], separator: u8) -> impl Iterator<Item = &[u8]> {
    let mut quoted = false;
    let cells = line.split(move |&byte| {
        quoted ^= byte == b'"';
        byte == separator && !quoted
    });
    cells.map(unquoted)
}

/// A line of CSV up to where the cell at a position starts.
pub fn before_cell(line: &[u8], separator: u8, position: usize) -> Option<&[u8]> {
    let cell = cells(line, separator).nth(position)?;
    let before = &line[..cell.as_ptr().addr() - line.as_ptr().addr()];
    Some(&line[..before.iter().rposition(|&byte| byte == separator).map_or(0, |end| end + 1)])
}
