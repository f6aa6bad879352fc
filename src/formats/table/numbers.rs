//! Small tables of numbers: profiles, load tables, lists of nodes.

use std::path::{Path, PathBuf};

use super::Heading;
use super::header::{first_lines, row_at};
use super::heading::is_unit_row;
use super::number::{Notation, is_number};
use super::rows::{Row, Rows, Separator};
use crate::formats::{InputFile, shown};
use crate::model::StressUnit;
use crate::words::count;
use crate::{Error, Result};

/// Such a table is held whole, several times over, so its size is bounded.
const MOST_BYTES: usize = 64 << 20;

/// Columns of numbers. A column is checked only when it is asked for, so others may hold text.
#[derive(Debug)]
pub struct Numbers {
    path: PathBuf,
    /// One for each column, or none if the table begins with numbers.
    pub headings: Vec<Heading>,
    /// Each row's line in the file. There is at least one.
    pub lines: Vec<usize>,
    columns: Vec<Result<Vec<f64>>>,
    /// For each column, whether any of its cells is a number.
    pub has_numbers: Vec<bool>,
}

impl Numbers {
    pub fn read(path: &Path) -> Result<Self> {
        Self::parse(&InputFile::open(path)?).map_err(|error| error.in_file(path))
    }

    fn parse(file: &InputFile) -> Result<Self> {
        let text = file.bytes();
        if text.len() > MOST_BYTES {
            return Err(Error::input(format!(
                "it is larger than the {} MiB allowed for such a table",
                MOST_BYTES >> 20
            )));
        }
        let (separator, first) = first_numbers(text).ok_or_else(|| {
            Error::input("it holds no row of numbers").advice("Give a text table, such as CSV, with a header")
        })?;
        let (mut headings, first) = header(text, separator, first);
        let rows = Rows::new(text, separator, first.start);
        let width = headings
            .iter()
            .rposition(|heading| !heading.text.is_empty())
            .map_or(first.width(), |last| last + 1);
        // A margin of empty columns, as spreadsheets leave, is no part of the table.
        let is_empty = |&column: &usize| {
            headings.get(column).is_none_or(|heading| heading.text.is_empty())
                && first.cell(column).is_empty()
        };
        let margin = (0..width).take_while(is_empty).count();
        let notation = Notation::of(rows.clone(), separator, (margin..width).collect());
        let room = headings.len().max(width);
        headings = headings.into_iter().take(width).skip(margin).collect();
        let columns = vec![Ok(Vec::new()); width - margin];
        let has_numbers = vec![false; columns.len()];
        let mut table =
            Self { path: file.path().to_owned(), headings, lines: Vec::new(), columns, has_numbers };
        let (mut line, mut counted) = (1, 0);
        for row in rows.filter(|row| !row.is_comment()) {
            line += memchr::memchr_iter(b'\n', &text[counted..row.start]).count();
            counted = row.start;
            if row.width() > room || (separator == Separator::Spaces && row.width() < width) {
                let cause = format!(
                    "the row has {}, but the table has {}",
                    count(row.width(), "cell"),
                    count(width, "column")
                );
                return Err(Error::input(cause)
                    .at_line(line)
                    .advice("Give every row one number for each column"));
            }
            if table.lines.len() * width > MOST_BYTES {
                return Err(Error::input("the table is mostly gaps").at_line(line).advice("Fill every row"));
            }
            table.add(&row, margin, line, &notation);
        }
        Ok(table)
    }

    fn add(&mut self, row: &Row, margin: usize, line: usize, notation: &Notation) {
        self.lines.push(line);
        for (index, column) in self.columns.iter_mut().enumerate() {
            self.has_numbers[index] |= is_number(row.cell(margin + index));
            let Ok(values) = column else { continue };
            match finite(row.cell(margin + index), notation) {
                Ok(value) => values.push(value),
                Err(error) => {
                    let name = self.headings.get(index).map(|heading| format!("`{}`", heading.text));
                    let place =
                        format!("line {line}, column {}", name.unwrap_or_else(|| (index + 1).to_string()));
                    *column = Err(error.at(place).in_file(&self.path));
                }
            }
        }
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.columns.len()
    }

    /// A finite number for each row, or the column's first gap.
    pub fn column(&self, index: usize) -> Result<&[f64]> {
        match self.columns.get(index) {
            Some(column) => column.as_deref().map_err(Error::clone),
            None => Err(Error::input(format!("the table has no column {}", index + 1)).in_file(&self.path)),
        }
    }

    /// A column of stress in MPa, whatever unit its heading names.
    pub fn stresses(&self, index: usize) -> Result<Vec<f64>> {
        let size = |heading: &Heading| heading.stress_unit().map(|unit: StressUnit| unit.in_mpa);
        self.scaled(index, size, "Use Pa, kPa, MPa, GPa, psi or ksi")
    }

    /// A column of length in mm, whatever unit its heading names.
    pub fn lengths(&self, index: usize) -> Result<Vec<f64>> {
        self.scaled(index, Heading::length_unit, "Use mm, um, cm, m or in")
    }

    fn scaled(&self, index: usize, size: fn(&Heading) -> Option<f64>, advice: &str) -> Result<Vec<f64>> {
        let scale = match self.headings.get(index).filter(|heading| heading.unit.is_some()) {
            Some(heading) => size(heading).ok_or_else(|| {
                Error::input(format!("the unit of `{}` does not fit it", heading.text))
                    .in_file(&self.path)
                    .advice(advice)
            })?,
            None => 1.0,
        };
        Ok(self.column(index)?.iter().map(|value| value * scale).collect())
    }

    /// The first column whose name, in lower case and without punctuation, is one of `keys`.
    pub fn find(&self, keys: &[&str]) -> Option<usize> {
        self.headings.iter().position(|heading| keys.contains(&heading.key().as_str()))
    }

    /// The columns of two quantities: each by a word in its heading, else in order if there are just two.
    pub fn pair(&self, first: &[&str], second: &[&str]) -> Result<[usize; 2]> {
        if self.headings.iter().any(|heading| is_number(heading.text.as_bytes())) {
            let cause = "the row above this one is neither a header nor a row of numbers";
            return Err(self.fault(0, cause).advice("Correct it"));
        }
        let only = |words: &[&str]| {
            let names = |column: &usize| words.iter().any(|word| self.headings[*column].key().contains(word));
            let mut found = (0..self.headings.len()).filter(names);
            found.next().filter(|_| found.next().is_none())
        };
        match (only(first), only(second), self.width()) {
            (Some(a), Some(b), _) if a != b => Ok([a, b]),
            (Some(1), None, 2) | (None, Some(0), 2) => Ok([1, 0]),
            (_, _, 2) => Ok([0, 1]),
            _ => Err(Error::input(format!(
                "the table needs one column of {} and one of {}",
                first[0], second[0]
            ))
            .in_file(&self.path)
            .advice(format!("Give it just two, headed `{}` and `{}`", first[0], second[0]))),
        }
    }

    /// An error at the row with this index.
    pub fn fault(&self, row: usize, cause: impl Into<String>) -> Error {
        Error::input(cause).at_line(self.lines.get(row).copied().unwrap_or(1)).in_file(&self.path)
    }
}

fn finite(cell: &[u8], notation: &Notation) -> Result<f64> {
    if cell.is_empty() {
        return Err(Error::input("the cell is empty").advice("Fill the gap"));
    }
    let value = notation.number(cell)?;
    let infinite =
        || Error::input(format!("`{}` is not a finite number", shown(cell))).advice("Fill the gap");
    value.is_finite().then_some(value).ok_or_else(infinite)
}

fn begins_with_number(row: &Row) -> bool {
    row.filled().next().is_some_and(is_number)
}

/// The first row that begins with a number, under the separator that makes it so.
fn first_numbers(text: &[u8]) -> Option<(Separator, Row<'_>)> {
    let (mut starts, head) = first_lines(text);
    starts.find_map(|start| {
        let split = |separator| Some((separator, row_at(head, start, separator)?.0));
        let mut readings: Vec<_> = Separator::ALL.into_iter().filter_map(split).collect();
        readings.retain(|(separator, row)| {
            let is_wordy = *separator == Separator::Spaces && !row.filled().all(is_number);
            begins_with_number(row) && !is_wordy
        });
        // `0,5 120` reads both at its comma and at its space. The header tells which is meant.
        let is_headed = |(separator, row): &(Separator, Row)| {
            row.cells.len() > 1 && header(text, *separator, row.clone()).0.len() == row.cells.len()
        };
        let is_split = |(_, row): &(Separator, Row)| row.cells.len() > 1;
        let best = readings.iter().position(is_headed).or_else(|| readings.iter().position(is_split));
        readings.into_iter().nth(best.unwrap_or(0))
    })
}

/// The headings above `first`, and the first row of data, which is an earlier one if that has a
/// gap in its first cell.
fn header<'a>(text: &'a [u8], separator: Separator, mut first: Row<'a>) -> (Vec<Heading>, Row<'a>) {
    let mut above: Vec<_> = Rows::new(&text[..first.start], separator, 0).collect();
    let is_as_wide = |row: &Row| Heading::of_row(row, separator).len() == first.cells.len();
    // Of several comments, only one that could be the header is kept.
    above.retain(|row| !row.is_comment() || (is_as_wide(row) && !row.filled().any(is_number)));
    if let Some(plain) = above.iter().rposition(|row| !row.is_comment() && row.width() == first.width()) {
        above.truncate(plain + 1);
    }
    while let [.., upper, lower] = &above[..]
        && lower.filled().any(is_number)
        && upper.width() == lower.width()
    {
        first = above.pop().unwrap_or_default();
    }
    let has_units = above.len() > 1 && above.last().is_some_and(is_unit_row);
    let units = above.pop_if(|_| has_units);
    let is_header = |row: &&Row| row.filled().count() > 1 || first.filled().count() == 1;
    let mut headings =
        above.last().filter(is_header).map(|row| Heading::of_row(row, separator)).unwrap_or_default();
    if let Some(units) = units {
        Heading::take_units(&mut headings, &units, separator);
    }
    (headings, first)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(text: &str) -> Numbers {
        Numbers::parse(&InputFile::from_bytes("a.csv", text)).unwrap()
    }

    #[test]
    fn one_profile_as_people_save_it() {
        for text in [
            "depth,stress\n0,-500\n0.25,20",
            "0 -500\n0.25 20\n",
            "Sleeve 3\n\n;Stress;Depth;\n;GPa;µm;\n;-0,5;0;\n;;;\n;0,02;250;\n",
            "# depth [mm] stress [MPa]\n0,0 -500\n# repeated\n0,25 20\n",
            "depth,note,stress\n# from the lab\n0,surface,-500\n0.25,,20\n",
        ] {
            let table = parse(text);
            let [depth, stress] = table.pair(&["depth"], &["stress"]).unwrap();
            assert_eq!(
                (table.lengths(depth).unwrap(), table.stresses(stress).unwrap()),
                (vec![0.0, 0.25], vec![-500.0, 20.0])
            );
        }
    }

    #[test]
    fn headings_may_be_numbers_after_the_first() {
        let table = parse("angle,101,102\n0,1,2\n");
        assert_eq!((table.find(&["102"]), table.lines.as_slice()), (Some(2), &[2][..]));
    }

    #[test]
    fn gaps_are_refused_by_place() {
        let gap = |text: &str, column| parse(text).column(column).unwrap_err().to_string();
        assert!(gap("a,b\n1,2\n\n3,\n", 1).starts_with("a.csv: line 4, column `b`: the cell is empty"));
        assert!(gap("a,b\n?,2\n3,4\n", 0).starts_with("a.csv: line 2, column `a`: `?` is not a number"));
        for error in ["#DIV/0!", "#Н/Д", "####"] {
            assert!(gap(&format!("a,b\n{error},2\n3,4\n"), 0).starts_with("a.csv: line 2, column `a`"));
        }
        assert!(gap("1,2\n3,NaN\n", 1).starts_with("a.csv: line 2, column 2: `NaN` is not a finite"));
    }
}
