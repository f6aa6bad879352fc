//! The built-in grades and the users' own, found by name.

use std::path::{Path, PathBuf};

use serde::Deserialize;
use toml::Spanned;

use super::Grade;
use crate::formats::{InputFile, decode};
use crate::words::nearest;
use crate::{Error, Result};

const BUILT_IN: [&str; 2] = [include_str!("grades.toml"), include_str!("western_grades.toml")];
const VERSION: i64 = 1;

/// Grades by name. A user's grade hides a built-in one of the same name.
#[derive(Debug, Clone)]
pub struct Library {
    grades: Vec<Grade>,
}

#[derive(Deserialize)]
struct Versioned {
    version: Option<Spanned<i64>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Contents {
    #[serde(rename = "version")]
    _version: i64,
    material: Vec<Spanned<Grade>>,
}

impl Library {
    /// The grades of `user_files`, then the built-in ones.
    pub fn load(user_files: &[PathBuf]) -> Result<Self> {
        let mut library = Self { grades: Vec::new() };
        for (index, path) in user_files.iter().enumerate() {
            if !user_files[..index].contains(path) {
                let file = InputFile::open(path)?;
                library.add(&decode(file.bytes()), Some(path)).map_err(|error| error.in_file(path))?;
            }
        }
        BUILT_IN.iter().try_for_each(|text| library.add(text, None))?;
        Ok(library)
    }

    pub fn grades(&self) -> &[Grade] {
        &self.grades
    }

    /// The grade with this name or alias, in any letter case. Hyphens count only if they must, and
    /// the name of a quenched and tempered steel may end in `+QT`.
    pub fn find(&self, name: &str) -> Result<&Grade> {
        let wanted = bare(name);
        let is_alike = |grade: &&Grade| {
            let is_tempered =
                grade.condition.as_ref().is_some_and(|own| own.contains("quenched and tempered"));
            let wanted = wanted.strip_suffix("+qt").filter(|_| is_tempered).unwrap_or(&wanted);
            grade.names().any(|name| bare(name) == wanted)
        };
        self.named(name).next().or_else(|| self.grades.iter().find(is_alike)).ok_or_else(|| {
            let advice = match self.suggestion(name) {
                Some(near) => format!("Did you mean `{near}`?"),
                None => "Run `birger materials` for the list, or give --class and --tensile-strength".into(),
            };
            Error::settings(format!("the library has no material `{name}`")).advise(advice).about("material")
        })
    }

    /// Whether a user's grade of this name takes the place of a built-in one.
    pub fn is_hidden(&self, name: &str) -> bool {
        self.named(name).count() > 1
    }

    /// The user's grade that shares a name with this built-in one, and its file.
    pub fn namesake(&self, built_in: &Grade) -> Option<(&str, &Path)> {
        let shares =
            |own: &&Grade| own.names().any(|own| built_in.names().any(|other| bare(own) == bare(other)));
        let own =
            self.grades.iter().filter(|own| own.file.is_some() && built_in.file.is_none()).find(shares)?;
        Some((&own.name, own.file.as_deref()?))
    }

    fn named(&self, name: &str) -> impl Iterator<Item = &Grade> {
        let wanted = plain(name);
        self.grades.iter().filter(move |grade| grade.names().any(|name| plain(name) == wanted))
    }

    fn suggestion(&self, typed: &str) -> Option<&str> {
        let typed = plain(typed);
        let typed = typed.trim_start_matches("steel").trim_start_matches("сталь");
        let look = in_latin_shapes(typed);
        let alike = |grade: &&Grade| grade.names().any(|name| in_latin_shapes(&plain(name)) == look);
        let alike = self.grades.iter().find(alike).map(|grade| grade.name.as_str());
        // Other figures mean another metal, however alike the names are.
        let figures = |name: &str| name.replace(|letter: char| !letter.is_ascii_digit(), "");
        let is_meant = |name: &&str| figures(name) == figures(typed) || bare(name).starts_with(&bare(typed));
        alike.or_else(|| nearest(typed, self.grades.iter().flat_map(Grade::names).filter(is_meant)))
    }

    fn add(&mut self, text: &str, file: Option<&Path>) -> Result<()> {
        for entry in parse(text)? {
            let start = entry.span().start;
            let grade = Grade { file: file.map(Path::to_owned), ..entry.into_inner() };
            grade.check().map_err(|error| {
                let offset = error.key().and_then(|key| key_offset(text, start, key));
                error.at_offset(text.as_bytes(), offset.unwrap_or(start))
            })?;
            if let Some(name) =
                file.and_then(|_| grade.names().find(|name| self.named(name).next().is_some()))
            {
                return Err(Error::settings(format!("the material `{name}` is defined twice"))
                    .at_offset(text.as_bytes(), start)
                    .advise("Rename or remove one of them"));
            }
            self.grades.push(grade);
        }
        Ok(())
    }
}

fn parse(text: &str) -> Result<Vec<Spanned<Grade>>> {
    let fault = |error: toml::de::Error| {
        let offset = error.span().map_or(0, |span| span.start);
        misspelling(error.message()).at_offset(text.as_bytes(), offset)
    };
    match toml::from_str::<Versioned>(text).map_err(fault)?.version {
        Some(version) if *version.get_ref() == VERSION => {
            Ok(toml::from_str::<Contents>(text).map_err(fault)?.material)
        }
        Some(version) => {
            Err(Error::settings(format!("the library has format version {}", version.get_ref()))
                .at_offset(text.as_bytes(), version.span().start)
                .advise(format!("This birger reads version {VERSION}")))
        }
        None => Err(Error::settings("the library does not state its format version")
            .advise(format!("Begin it with `version = {VERSION}`"))),
    }
}

/// Turns serde's "unknown field `a`, expected one of `b`, `c`" into a suggestion where one is near.
fn misspelling(message: &str) -> Error {
    let mut quoted = message.split('`').skip(1).step_by(2);
    let typed = quoted.next().filter(|_| message.starts_with("unknown"));
    match typed.and_then(|typed| Some((typed, nearest(typed, quoted)?))) {
        Some((typed, near)) => {
            Error::settings(format!("`{typed}` is unknown")).advise(format!("Did you mean `{near}`?"))
        }
        None => Error::settings(message.trim_end()),
    }
}

/// Where `key` is set in the entry that begins at `start`.
fn key_offset(text: &str, start: usize, key: &str) -> Option<usize> {
    let entry = text.get(start..)?;
    let entry = &entry[..entry.find("\n[[").unwrap_or(entry.len())];
    entry.find(&format!("\n{key}")).map(|at| start + at + 1)
}

/// A name without what people vary: case, spaces and the decimal comma.
fn plain(name: &str) -> String {
    name.to_lowercase().replace(char::is_whitespace, "").replace(',', ".")
}

/// A name without hyphens or a leading EN, so that GGG70 is GGG-70 and AC 46000 is EN-AC-46000.
fn bare(name: &str) -> String {
    let name = plain(name).replace(['-', '–', '_'], "");
    // Before a figure it is part of a British steel's name: EN45 is not steel 45.
    name.strip_prefix("en").filter(|rest| rest.starts_with(char::is_alphabetic)).unwrap_or(&name).to_owned()
}

/// Cyrillic grades are often typed with the Latin capitals that look the same, as in 40XH.
fn in_latin_shapes(name: &str) -> String {
    let twin = |letter| "авенкмосртх".chars().zip("abehkmocptx".chars()).find(|pair| pair.0 == letter);
    name.chars().map(|letter| twin(letter).map_or(letter, |pair| pair.1)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn grades_are_found_in_either_script_and_any_case() {
        let library = Library::load(&[]).unwrap();
        assert_eq!(library.grades().len(), 79);
        let found = ["40kh", "40х", "вч 50-1,5"].map(|name| library.find(name).unwrap().name.as_str());
        assert_eq!(found, ["40Kh", "40Kh", "VCh50-1.5"]);
    }

    #[test]
    fn near_misses_get_a_suggestion() {
        let library = Library::load(&[]).unwrap();
        let near = ["40XH", "30KhGAS", "Steel 45", "titanium"].map(|name| library.suggestion(name));
        assert_eq!(near, [Some("40KhN"), Some("30KhGSA"), Some("45"), None]);
        let near = ["EN AC-42100", "A356", "42crmo"].map(|name| library.suggestion(name));
        assert_eq!(near, [Some("EN-AC-42100-T6"), None, Some("42CrMo4")]);
    }
}
