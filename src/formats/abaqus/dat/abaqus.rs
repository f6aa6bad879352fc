//! The tables that Abaqus prints for *EL PRINT and *NODE PRINT.

use std::sync::Arc;

use memchr::memmem;

use crate::formats::abaqus::deck::ASSEMBLY;
use crate::formats::abaqus::deck::steps::{BUCKLING, HARMONIC, MODE, SPECTRUM};
use crate::formats::abaqus::frame::{Basis, Frame, Position, Variable, variable};
use crate::formats::abaqus::layout::{end_of_rows, is_row};
use crate::formats::abaqus::number::real;
use crate::formats::abaqus::rows::{Column, DAMAGED, IdMap, Numbers, TextRows};
use crate::formats::text::{integer, lines, lines_in, words};
use crate::formats::{InputFile, Notes, decode};
use crate::model::Instances;
use crate::words::{file_name, number};
use crate::{Error, Result};

pub const REQUEST: &str =
    "Put `*EL PRINT, POSITION=NODES` with `S` on the next line in each step, or write a field report";
const TABLE: &str = "THEFOLLOWINGTABLEISPRINTED";
const MAPS: &[u8] = b"GLOBAL TO LOCAL NODE AND ELEMENT MAPS";

pub fn recognises(file: &InputFile) -> bool {
    let marks =
        ["THE FOLLOWING TABLE IS PRINTED", "OPTIONS BEING PROCESSED", "The Abaqus Software is a product of"];
    marks.iter().any(|mark| memmem::find(file.head(), mark.as_bytes()).is_some())
}

/// The instance and the number behind each internal one, if the file lists them. Instances that
/// `names` lacks are added to it.
pub fn read_maps(file: &InputFile, names: &mut Vec<String>) -> Result<Option<Numbers>> {
    let text = file.bytes();
    let Some(start) = memmem::find(text, MAPS) else { return Ok(None) };
    let mut maps: [IdMap; 2] = Default::default();
    let mut kind = 0;
    for (offset, line) in lines(&text[start..]).skip(1).filter(|(_, line)| !line.is_empty()) {
        let mut words = words(line);
        let Some((internal, own)) = words.next().and_then(integer).zip(words.next().and_then(integer)) else {
            if !maps[1].is_empty() || memmem::find(line, b"LOCAL TO GLOBAL").is_some() {
                break;
            }
            kind = usize::from(!maps[0].is_empty());
            continue;
        };
        let name = words.map(decode).collect::<Vec<_>>().join(" ").to_uppercase();
        let name = if name.is_empty() { ASSEMBLY.into() } else { name };
        let instance = names.iter().rposition(|known| *known == name).unwrap_or_else(|| {
            names.push(name);
            names.len() - 1
        });
        if let Some(id) = Instances::id(instance, own) {
            maps[kind].insert(internal, id).map_err(|error| error.at_offset(text, start + offset))?;
        }
    }
    Ok(maps.iter().all(|map| !map.is_empty()).then(|| Numbers::Mapped(Arc::new(maps))))
}

struct Scanner<'a> {
    file: Arc<InputFile>,
    at: usize,
    numbers: Numbers,
    step: Option<usize>,
    not_a_load: Option<&'static str>,
    perturbation: bool,
    completed: bool,
    frames: Vec<Frame>,
    notes: &'a mut Notes,
}

pub fn scan(file: InputFile, numbers: Numbers, notes: &mut Notes) -> Result<Vec<Frame>> {
    let file = Arc::new(file);
    let mut scanner = Scanner {
        file: file.clone(),
        at: 0,
        numbers,
        step: None,
        not_a_load: None,
        perturbation: false,
        completed: false,
        frames: Vec::new(),
        notes,
    };
    while let Some((offset, line)) = scanner.line() {
        scanner.take(&line).map_err(|error| error.at_offset(file.bytes(), offset))?;
    }
    if !scanner.completed && !scanner.frames.is_empty() {
        scanner.notes.warn(format!(
            "{} does not say that the analysis was completed: it may lack loads, or part of its last table.",
            file_name(file.path())
        ));
    }
    Ok(scanner.frames)
}

/// The number after some words.
fn after(line: &str, words: &str) -> Option<f64> {
    real(line.split_once(words)?.1.split([' ', ',']).find(|word| !word.is_empty())?.as_bytes())
}

impl Scanner<'_> {
    /// The next line that is neither blank nor a row.
    fn line(&mut self) -> Option<(usize, String)> {
        let text = self.file.bytes();
        let (offset, line) =
            lines_in(text, self.at..text.len()).find(|(_, line)| !line.is_empty() && !is_row(line))?;
        self.at = offset + line.len();
        Some((offset, decode(line.trim_ascii_start()).into_owned()))
    }

    fn begin(&mut self, label: String, not_a_load: Option<&'static str>) {
        let not_a_load = self.not_a_load.or(not_a_load);
        self.frames.push(Frame {
            step: self.step,
            label,
            not_a_load,
            perturbation: self.perturbation,
            ..Frame::default()
        });
    }

    fn take(&mut self, line: &str) -> Result<()> {
        let squeezed = line.replace(char::is_whitespace, "");
        let number_after = |start: &str| {
            let rest = squeezed.strip_prefix(start)?;
            rest[..rest.bytes().take_while(u8::is_ascii_digit).count()].parse::<usize>().ok()
        };
        if line.starts_with("S T E P") {
            let kinds = [
                ("BUCKL", BUCKLING),
                ("EIGEN", MODE),
                ("STEADYSTATED", HARMONIC),
                ("STEADY-STATED", HARMONIC),
                ("SPECTRUM", SPECTRUM),
                ("RANDOM", SPECTRUM),
            ];
            self.not_a_load = kinds.iter().find(|(word, _)| squeezed.contains(word)).map(|(_, kind)| *kind);
            (self.step, self.perturbation) = (number_after("STEP"), false);
        } else if squeezed.contains("THISISALINEARPERTURBATIONSTEP") {
            self.perturbation = true;
        } else if let Some(increment) = number_after("INCREMENT").filter(|_| squeezed.ends_with("SUMMARY")) {
            self.begin(format!("increment {increment}"), None);
        } else if let Some(mode) = number_after("EIGENVALUENUMBER") {
            self.begin(format!("mode {mode}"), Some(MODE));
        } else if squeezed.starts_with("INCREMENTNUMBER") && squeezed.contains("FREQUENCY") {
            self.begin(line.to_lowercase(), Some(HARMONIC));
        } else if squeezed.starts_with(TABLE) && !squeezed.contains("EVERY") {
            self.table(line)?;
        } else if !self.frames.is_empty() && line.contains("FOOT-") && line.contains(" S11") {
            return Err(Error::input("this table of stresses has no title").advise(DAMAGED));
        } else if squeezed.starts_with("THEANALYSISHASBEENCOMPLETED") {
            self.completed = true;
        } else if let Some(frame) = self.frames.last_mut().filter(|frame| frame.tables.is_empty())
            && let Some(time) = after(line, "STEP TIME COMPLETED")
        {
            frame.label += &format!(", step time {}", number(time));
            frame.step_time = Some(time);
        }
        Ok(())
    }

    fn table(&mut self, first: &str) -> Result<()> {
        let mut title = first.to_owned();
        let start = self.at;
        let mut heading = None;
        for _ in 0..4 {
            let Some((_, line)) = self.line() else { break };
            if line.contains("FOOT-") {
                heading = Some(line);
                break;
            }
            title += &format!(" {line}");
        }
        // The echo of the input describes tables in nearly the same words.
        let Some(heading) = heading.filter(|_| !title.contains("EVERY")) else {
            self.at = start;
            return Ok(());
        };
        let mut columns = Vec::new();
        for word in heading.split_whitespace() {
            columns.push(match word {
                "ELEMENT" => Column::Element,
                "ND" | "NODE" => Column::Node,
                "PT" => Column::Point,
                "SEC" => Column::SectionPoint,
                "FOOT-" => Column::Footnote,
                _ => variable(word, self.notes).map_or(Column::Other, |(quantity, component)| {
                    Column::Value { quantity, component, section: 0 }
                }),
            });
        }
        let position =
            match [Column::Element, Column::Node, Column::Point].map(|column| columns.contains(&column)) {
                [true, true, _] => Position::ElementNodes,
                [true, false, true] => Position::Points,
                [true, false, false] => Position::Centroid,
                [false, ..] => Position::Nodes,
            };
        self.line()
            .filter(|(_, line)| line.contains("NOTE"))
            .ok_or_else(|| Error::input("the table's headings lack their second line").advise(DAMAGED))?;
        let file = self.file.clone();
        let text = file.bytes();
        let range = self.at..end_of_rows(text, self.at, 1)?;
        self.at = range.end;
        let mut following = lines_in(text, self.at..text.len()).filter(|(_, line)| !line.is_empty());
        let is_zero = following.next().is_some_and(|(_, line)| memmem::find(line, b"ARE ZERO").is_some());
        if following.next().is_some_and(|(_, line)| is_row(line)) {
            return Err(Error::input("a line among the table's rows is no row")
                .at_offset(text, self.at)
                .advise(DAMAGED));
        }
        let basis = if position == Position::Nodes { Basis::OfDeck } else { Basis::Global };
        let rows = TextRows {
            file: file.clone(),
            range,
            separator: None,
            columns,
            lines_per_row: 1,
            numbers: self.numbers.clone(),
            basis,
        };
        if self.frames.last().is_none_or(|frame| frame.step != self.step) {
            self.begin(String::new(), None);
        }
        let words: Vec<_> = title.split_whitespace().collect();
        let named = |key: &str| words.windows(2).find(|pair| pair[0] == key).map(|pair| pair[1]);
        let name = [named("SET"), named("TYPE")].into_iter().flatten().collect::<Vec<_>>().join(", ");
        let last = self.frames.len() - 1;
        match is_zero {
            true => self.frames[last].has_zero_stress |= rows.has(Variable::Stress),
            false if rows.columns.contains(&Column::Element) || rows.columns.contains(&Column::Node) => {
                self.frames[last].tables.push(rows.into_table(position, name, None));
            }
            false => {}
        }
        Ok(())
    }
}
