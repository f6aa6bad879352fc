//! Small tables of numbers: profiles, load tables, lists of nodes.

use std::path::{Path, PathBuf};

use super::heading::{Heading, unit_mentioned};
use super::notation::Notation;
use super::number::is_number;
use super::opening::{first_numbers, header};
use super::rows::{Row, Rows, Separator};
use crate::formats::{InputFile, decode, shown};
use crate::model::StressUnit;
use crate::words::count;
use crate::{Error, Result};

/// Such a table is held whole, several times over, so its size is bounded.
const MOST_BYTES: usize = 64 << 20;
/// Headings that keep a column from being taken by its position for something else.
const OTHER_QUANTITIES: [&str; 6] = ["hardness", "hrc", "strain", "fwhm", "radius", "diameter"];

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
    /// A unit other than MPa that the text above the rows speaks of.
    mentioned: Option<StressUnit>,
}

impl Numbers {
    pub fn read(path: &Path) -> Result<Self> {
        Self::read_up_to(path, MOST_BYTES)
    }

    /// For a table that may be larger than most.
    pub fn read_up_to(path: &Path, most_bytes: usize) -> Result<Self> {
        Self::parse(&InputFile::open(path)?, most_bytes).map_err(|error| error.in_file(path))
    }

    fn parse(file: &InputFile, most_bytes: usize) -> Result<Self> {
        let text = file.bytes();
        if text.len() > most_bytes {
            return Err(Error::input(format!(
                "it is larger than the {} MiB allowed for such a table",
                most_bytes >> 20
            )));
        }
        let (separator, first) = first_numbers(text).ok_or_else(|| {
            Error::input("it holds no row of numbers").advise("Give a text table, such as CSV, with a header")
        })?;
        let (mut headings, first) = header(text, separator, first);
        let rows = Rows::new(text, separator, first.start);
        let width = headings
            .iter()
            .rposition(|heading| !heading.text.is_empty())
            .map_or(first.width(), |last| last + 1);
        // A column of numbers belongs to the table even if it has no heading.
        let last_number = |row: Row| {
            (width..headings.len()).rfind(|&column| !row.is_comment() && is_number(row.cell(column)))
        };
        let is_open = headings.len() > width;
        let width =
            rows.clone().take_while(|_| is_open).filter_map(last_number).max().map_or(width, |last| last + 1);
        // A margin of empty columns, as spreadsheets leave, is no part of the table.
        let is_empty = |&column: &usize| {
            headings.get(column).is_none_or(|heading| heading.text.is_empty())
                && first.cell(column).is_empty()
                && !rows.clone().any(|row| !row.is_comment() && is_number(row.cell(column)))
        };
        let margin = (0..width).take_while(is_empty).count();
        let notation = Notation::of(rows.clone(), separator, (margin..width).collect());
        let room = headings.len().max(width);
        headings = headings.into_iter().take(width).skip(margin).collect();
        let columns = vec![Ok(Vec::new()); width - margin];
        let has_numbers = vec![false; columns.len()];
        let mentioned = unit_mentioned(&decode(&text[..first.start]));
        let mut table = Self {
            path: file.path().to_owned(),
            headings,
            lines: Vec::new(),
            columns,
            has_numbers,
            mentioned,
        };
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
                    .advise("Give every row one number for each column"));
            }
            if table.lines.len() * width > most_bytes {
                return Err(Error::input("the table is mostly gaps").at_line(line).advise("Fill every row"));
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
        let is_labelled = |heading: &Heading| heading.stress_unit().is_some();
        if let Some(unit) = self.mentioned.filter(|_| !self.headings.iter().any(is_labelled)) {
            return Err(Error::input(format!(
                "its title mentions {unit}, but the column of stress states no unit"
            ))
            .in_file(&self.path)
            .advise(format!("State the unit in the heading, as in `stress [{unit}]`")));
        }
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
                    .advise(advice)
            })?,
            None => 1.0,
        };
        Ok(self.column(index)?.iter().map(|value| value * scale).collect())
    }

    /// The first column whose name, in lower case and without punctuation, is one of `keys`.
    pub fn find(&self, keys: &[&str]) -> Option<usize> {
        self.headings.iter().position(|heading| keys.contains(&heading.key().as_str()))
    }

    /// The column whose heading fits, if just one does.
    pub fn only(&self, fits: impl Fn(&Heading) -> bool) -> Option<usize> {
        let mut found = (0..self.headings.len()).filter(|&column| fits(&self.headings[column]));
        found.next().filter(|_| found.next().is_none())
    }

    /// The same for a heading that holds one of these `words`.
    pub fn only_with(&self, words: &[&str]) -> Option<usize> {
        self.only(|heading| words.iter().any(|word| heading.key().contains(word)))
    }

    /// The columns of two quantities: each by a word in its heading, else in order if there are just two.
    pub fn pair(&self, first: &[&str], second: &[&str]) -> Result<[usize; 2]> {
        if self.headings.iter().any(|heading| is_number(heading.text.as_bytes())) {
            let cause = "the row above this one is neither a header nor a row of numbers";
            return Err(self.fault(0, cause).advise("Correct it"));
        }
        let is_asked =
            |word: &str| first.iter().chain(second).any(|own| own.contains(word) || word.contains(own));
        let is_other = |heading: &Heading| {
            let key = heading.key();
            OTHER_QUANTITIES.iter().any(|word| key.starts_with(word) && !is_asked(word))
        };
        let in_order = self.width() == 2 && !self.headings.iter().any(is_other);
        match (self.only_with(first), self.only_with(second), in_order) {
            (Some(a), Some(b), _) if a != b => Ok([a, b]),
            (Some(1), None, true) | (None, Some(0), true) => Ok([1, 0]),
            (_, _, true) => Ok([0, 1]),
            _ => Err(Error::input(format!(
                "the table needs one column of {} and one of {}",
                first[0], second[0]
            ))
            .in_file(&self.path)
            .advise(format!("Give it just two, headed `{}` and `{}`", first[0], second[0]))),
        }
    }

    /// An error at the row with this index.
    pub fn fault(&self, row: usize, cause: impl Into<String>) -> Error {
        Error::input(cause).at_line(self.lines.get(row).copied().unwrap_or(1)).in_file(&self.path)
    }
}

fn finite(cell: &[u8], notation: &Notation) -> Result<f64> {
    if cell.is_empty() {
        return Err(Error::input("the cell is empty").advise("Fill the gap"));
    }
    let value = notation.number(cell)?;
    let infinite =
        || Error::input(format!("`{}` is not a finite number", shown(cell))).advise("Fill the gap");
    value.is_finite().then_some(value).ok_or_else(infinite)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(text: &str) -> Numbers {
        Numbers::parse(&InputFile::from_bytes("a.csv", text), MOST_BYTES).unwrap()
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
