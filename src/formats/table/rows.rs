//! Cutting text into rows and cells.
//!
//! The `csv` crate is not used here: it cannot split at runs of spaces, and it copies every cell.

use memchr::{memchr, memchr2};

use crate::formats::decode;

/// A quote that is not closed within this many bytes is an ordinary character.
const LONGEST_QUOTED: usize = 4096;

/// What stands between cells.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Separator {
    Byte(u8),
    /// Any run of spaces and tabs.
    Spaces,
}

impl Separator {
    /// The least likely to occur inside a cell come first.
    pub const ALL: [Self; 5] =
        [Self::Byte(b'\t'), Self::Byte(b';'), Self::Byte(b'|'), Self::Byte(b','), Self::Spaces];

    fn is(self, byte: u8) -> bool {
        match self {
            Self::Byte(separator) => byte == separator,
            Self::Spaces => byte == b' ' || byte == b'\t',
        }
    }
}

/// One row, which is reused for the next.
#[derive(Debug, Clone, Default)]
pub struct Row<'a> {
    /// Without their padding and their enclosing quotes.
    pub cells: Vec<&'a [u8]>,
    /// Where it begins in the text.
    pub start: usize,
    /// Whether a line break ends it. If none does, the file may have been cut there.
    pub is_ended: bool,
}

impl<'a> Row<'a> {
    /// The cell in a column; empty if the row is too short.
    pub fn cell(&self, column: usize) -> &'a [u8] {
        self.cells.get(column).copied().unwrap_or_default()
    }

    /// The cells that hold anything.
    pub fn filled(&self) -> impl Iterator<Item = &'a [u8]> {
        self.cells.iter().copied().filter(|cell| !cell.is_empty())
    }

    /// How many cells there are, up to the last that holds anything.
    pub fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }

    /// Whether it is empty or a ruled line.
    fn is_blank(&self) -> bool {
        let is_rule = |cell: &[u8]| cell.iter().all(|byte| b"-=_:+ ".contains(byte));
        self.filled().all(|cell| is_rule(cell) || cell == b"\x1a")
    }

    /// Whether it begins with `#`, but not with a spreadsheet's error such as `#DIV/0!` or `#N/A`.
    pub fn is_comment(&self) -> bool {
        let Some([b'#', rest @ ..]) = self.filled().next() else { return false };
        let is_word = !rest.iter().any(|byte| byte.is_ascii_lowercase() || *byte == b' ');
        match rest {
            [] | [b'0'..=b'9' | b'-' | b'.', ..] => true,
            [.., b'!' | b'?'] | b"N/A" => !is_word,
            // Other languages' errors, and the `####` of a narrow column.
            _ => !(is_word && self.filled().any(super::number::is_number)),
        }
    }
}

/// The rows of a text from some offset on.
#[derive(Debug, Clone)]
pub struct Rows<'a> {
    text: &'a [u8],
    separator: Separator,
    /// Where the next row begins.
    pub at: usize,
}

impl<'a> Rows<'a> {
    pub fn new(text: &'a [u8], separator: Separator, at: usize) -> Self {
        Self { text, separator, at }
    }

    /// Puts the next row that is not blank in `row`; false at the end.
    pub fn read(&mut self, row: &mut Row<'a>) -> bool {
        while self.at < self.text.len() {
            row.cells.clear();
            row.start = self.at;
            while self.read_cell(row) {}
            if !row.is_blank() {
                return true;
            }
        }
        false
    }

    /// Adds one cell, and tells whether the row has more.
    #[inline]
    fn read_cell(&mut self, row: &mut Row<'a>) -> bool {
        let is_spaced = self.separator == Separator::Spaces;
        let rest = &self.text[self.at..];
        let is_padding = |&&byte: &&u8| byte == b' ' || (is_spaced && byte == b'\t');
        let padding = rest.iter().take_while(is_padding).count();
        let rest = &rest[padding..];
        let (cell, length) = self.quoted(rest).unwrap_or_else(|| {
            let end = match self.separator {
                Separator::Byte(separator) => memchr2(separator, b'\n', rest),
                Separator::Spaces => memchr::memchr3(b' ', b'\t', b'\n', rest),
            };
            let length = end.unwrap_or(rest.len());
            (&rest[..length], length)
        });
        let cell = cell.trim_ascii();
        if !(is_spaced && cell.is_empty() && length < 2) {
            row.cells.push(cell);
        }
        let next = rest.get(length);
        self.at += padding + length + usize::from(next.is_some());
        row.is_ended = next == Some(&b'\n');
        next.is_some() && !row.is_ended
    }

    /// The content of the quoted cell that `rest` begins with, and how far it reaches.
    #[inline]
    fn quoted(&self, rest: &'a [u8]) -> Option<(&'a [u8], usize)> {
        let inner = rest.strip_prefix(b"\"")?;
        let near = inner.get(..LONGEST_QUOTED).unwrap_or(inner);
        let mut close = memchr(b'"', near)?;
        while inner.get(close + 1) == Some(&b'"') {
            close += 2 + memchr(b'"', near.get(close + 2..)?)?;
        }
        let ends = |byte: u8| byte == b'\n' || self.separator.is(byte);
        let after = &inner[close + 1..];
        let padding = after.iter().take_while(|&&byte| byte.is_ascii_whitespace() && !ends(byte)).count();
        after.get(padding).is_none_or(|&byte| ends(byte)).then_some((&inner[..close], close + 2 + padding))
    }
}

impl<'a> Iterator for Rows<'a> {
    type Item = Row<'a>;

    fn next(&mut self) -> Option<Row<'a>> {
        let mut row = Row::default();
        self.read(&mut row).then_some(row)
    }
}

/// Whether a spreadsheet would run `text` as a formula, once any guarding apostrophes are off.
pub fn is_formula(text: &str) -> bool {
    text.trim_start_matches('\'').trim_start().starts_with(['=', '+', '-', '@'])
}

/// A cell as text, with doubled quotes and the guard against formulas undone.
pub fn text_of(cell: &[u8]) -> String {
    let text = decode(cell);
    let bare = text.strip_prefix('\'').filter(|rest| is_formula(rest)).unwrap_or(&text);
    bare.trim().replace("\"\"", "\"").replace('\u{a0}', " ")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn split(text: &str, separator: Separator) -> Vec<Vec<String>> {
        Rows::new(text.as_bytes(), separator, 0)
            .map(|row| row.cells.into_iter().map(text_of).collect())
            .collect()
    }

    #[test]
    fn quotes_hold_separators_and_line_breaks() {
        let rows = split("a, \"b,\n\"\"c\"\"\" ,\r\n,,\n5\" pin,\"open", Separator::Byte(b','));
        assert_eq!(rows, [vec!["a", "b,\n\"c\"", ""], vec!["5\" pin", "\"open"]]);
    }

    #[test]
    fn runs_of_spaces_are_one_separator() {
        assert_eq!(
            split("  1 \t 2 \r\n ---- --\n\"a b\" \"\"", Separator::Spaces),
            [["1", "2"], ["a b", ""]]
        );
    }
}
