//! A column's heading, parted into its name and its unit.

use super::rows::{Row, Separator, text_of};
use crate::model::{StressUnit, length_of_label};
use crate::words::list;

const BRACKETS: [(char, char); 3] = [('[', ']'), ('(', ')'), ('{', '}')];

/// `depth [mm]`, `SX (MPa)`, `sx_MPa` or `sx, MPa`.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Heading {
    /// As it was written.
    pub text: String,
    /// Without the unit.
    pub name: String,
    /// A known unit in any brackets, else whatever stands in brackets at the end, else a known
    /// unit after the name.
    pub unit: Option<String>,
}

impl Heading {
    pub fn new(text: &str) -> Self {
        let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
        let (name, unit) = take_bracket(&text, is_unit).unwrap_or_else(|| {
            let (name, unit) = bracketed(&text).or_else(|| suffixed(&text)).unwrap_or((&text, ""));
            (name.to_owned(), unit)
        });
        let name = name.trim_end_matches([' ', '_', ',']).to_owned();
        let unit = Some(unit.trim().to_owned()).filter(|unit| !unit.is_empty());
        Self { text, name, unit }
    }

    /// The headings of a header row, which may be marked as a comment.
    pub fn of_row(row: &Row, separator: Separator) -> Vec<Self> {
        let mut texts: Vec<String> = Vec::new();
        for (index, cell) in row.cells.iter().enumerate() {
            let text = text_of(cell);
            let text =
                if index == 0 && text.len() > 1 { text.trim_start_matches(['#', '%', '!']) } else { &text };
            match texts.last_mut() {
                // COMSOL follows a heading with its state, as in `@ t=0.1`.
                Some(last)
                    if separator == Separator::Spaces
                        && (text.starts_with(['[', '(', '@'])
                            || last.ends_with(['@', ':', ',']) && last.contains('@')) =>
                {
                    *last = format!("{last} {text}");
                }
                None if separator == Separator::Spaces && ["", "#", "%", "!"].contains(&text) => {}
                _ => texts.push(text.to_owned()),
            }
        }
        texts.iter().map(|text| Self::new(text)).collect()
    }

    /// Adds the units in `row` to `headings`, if it is a row of units.
    pub fn take_units(headings: &mut [Self], row: &Row, separator: Separator) -> bool {
        if !is_unit_row(row) {
            return false;
        }
        // Where only spaces part the cells, a first column without a unit leaves no trace.
        let skipped =
            if separator == Separator::Spaces { headings.len().saturating_sub(row.cells.len()) } else { 0 };
        for (heading, cell) in headings.iter_mut().skip(skipped).zip(&row.cells) {
            heading.add_unit(bare_unit(cell));
        }
        true
    }

    fn add_unit(&mut self, unit: String) {
        let size = |label: &str| (StressUnit::from_label(label), length_of_label(label));
        match &self.unit {
            _ if ["", "-"].contains(&unit.as_str()) => {}
            None => *self = Self::new(&format!("{} [{unit}]", self.text)),
            // The heading's brackets hold a part of its name, as in `Normal Stress (X)`.
            Some(own) if !is_unit(own) => self.unit = Some(unit),
            // Two units make an unknown one, which is refused if the column is used.
            Some(own) if is_unit(&unit) && size(own) != size(&unit) => {
                self.unit = Some(format!("{own} or {unit}"));
            }
            Some(_) => {}
        }
    }

    /// The name in lower case, with letters and digits only.
    pub fn key(&self) -> String {
        self.name.to_lowercase().replace(|letter: char| !letter.is_alphanumeric(), "")
    }

    /// The size of its unit in mm, if that is a length.
    pub fn length_unit(&self) -> Option<f64> {
        length_of_label(self.unit.as_deref()?)
    }

    pub fn stress_unit(&self) -> Option<StressUnit> {
        StressUnit::from_label(self.unit.as_deref()?)
    }
}

/// The headings as a list for a message.
pub fn names<'a>(headings: impl IntoIterator<Item = &'a Heading>) -> String {
    list(
        headings
            .into_iter()
            .filter(|heading| !heading.text.is_empty())
            .map(|heading| format!("`{}`", heading.text)),
    )
}

/// A unit of stress other than MPa that stands as a word in `text`. A bar is more often a part.
pub fn unit_mentioned(text: &str) -> Option<StressUnit> {
    let is_gap = |letter: char| letter.is_whitespace() || ",;:=()[]\".#|".contains(letter);
    text.split(is_gap)
        .filter_map(StressUnit::from_label)
        .find(|unit| *unit != StressUnit::MPA && unit.name != "bar")
}

fn is_unit(label: &str) -> bool {
    StressUnit::from_label(label).is_some() || length_of_label(label).is_some()
}

fn bare_unit(cell: &[u8]) -> String {
    text_of(cell).trim_matches(['[', ']', '(', ')', '#', ' ']).to_owned()
}

/// Whether `row` holds units: it has no number, and a known unit or nothing but brackets. A comment
/// must be half units at least, since prose may mention one.
pub fn is_unit_row(row: &Row) -> bool {
    let is_bracketed = |cell: &[u8]| cell.starts_with(b"[") || cell.starts_with(b"(");
    let is_word = |cell: &[u8]| {
        let text = bare_unit(cell);
        text == "in" || !(is_bracketed(cell) || is_unit(&text) || text == "-")
    };
    let cells = || row.filled().filter(|cell| *cell != b"#");
    let is_prose = row.is_comment() && 2 * cells().filter(|cell| is_word(cell)).count() > cells().count();
    !is_prose
        && !row.filled().any(super::number::is_number)
        && (row.filled().any(|cell| is_unit(&bare_unit(cell))) || row.filled().all(is_bracketed))
}

/// `text` without the last brackets whose content is `wanted`, and that content.
pub fn take_bracket(text: &str, wanted: impl Fn(&str) -> bool) -> Option<(String, &str)> {
    let mut rest = text;
    loop {
        let end = rest.rfind(BRACKETS.map(|pair| pair.1))?;
        let (before, content) = rest[..end].rsplit_once(BRACKETS.map(|pair| pair.0))?;
        if wanted(content.trim()) {
            return Some((format!("{}{}", before.trim_end(), &text[end + 1..]), content));
        }
        rest = before;
    }
}

fn bracketed(text: &str) -> Option<(&str, &str)> {
    BRACKETS.into_iter().find_map(|(open, close)| text.strip_suffix(close)?.rsplit_once(open))
}

fn suffixed(text: &str) -> Option<(&str, &str)> {
    let mut splits = text.match_indices(['_', ',', '/', ' ']).map(|(at, _)| (&text[..at], &text[at + 1..]));
    // `sigma_m` is a mean stress, not a stress in metres.
    let (name, unit) = splits.find(|(name, unit)| {
        let is_subscript =
            unit.len() == 1 && !["depth", "x", "y", "z"].contains(&name.to_lowercase().as_str());
        unit.len() <= 16 && is_unit(unit.trim()) && !is_subscript
    })?;
    Some((name.strip_suffix(" in").unwrap_or(name), unit))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_unit_may_stand_within_the_name() {
        let heading = Heading::new("sx [psi] (max)");
        assert_eq!((heading.key().as_str(), heading.stress_unit()), ("sxmax", Some(StressUnit::PSI)));
    }

    #[test]
    fn units_in_and_out_of_brackets() {
        for text in ["s x [N/mm^2]", "s x\n(MPa)", "s x_MPa", "s x, МПа", "s x in N/mm2", "s x / MPa"] {
            let heading = Heading::new(text);
            assert_eq!(
                (heading.key().as_str(), heading.stress_unit()),
                ("sx", Some(StressUnit::MPA)),
                "{text}"
            );
        }
        assert_eq!(Heading::new("depth_µm").length_unit(), Some(1e-3));
        assert_eq!(Heading::new("sigma_m").unit, None);
    }
}
