//! What there is to know of one setting.

use std::ffi::OsStr;

use super::{Bounds, Form, Item, Value};

/// Begun by [`value`] or [`switch`]; [`settings!`](super::settings) adds the key, the help and the form.
#[derive(Debug, Clone)]
pub struct Definition {
    /// As a job file spells it. The flag has two dashes in front.
    pub key: String,
    pub help: &'static str,
    pub form: Form,
    /// Whether it takes a list.
    pub many: bool,
    /// Says what is wrong with a value as it was typed, if it cannot be read.
    pub check: fn(&OsStr) -> Result<(), String>,
    /// What stands for its value in the help.
    pub placeholder: &'static str,
    /// The heading that the help lists it under.
    pub heading: &'static str,
    pub bounds: Option<Bounds>,
    /// The settings of a job that a region drops when it gives this one.
    pub displaces: &'static [&'static str],
    /// Whether it describes one metal, and so is dropped by a region that names another.
    pub of_metal: bool,
    /// Whether a flag's list is written with commas, rather than by repeating the flag.
    pub commas: bool,
    /// Whether a flag's value may begin with a dash though it is no number.
    pub dashed: bool,
    pub short: Option<char>,
    /// Whether the command line takes it without a flag.
    pub positional: bool,
}

/// A setting that takes a value, listed under `heading`.
pub fn value(placeholder: &'static str, heading: &'static str) -> Definition {
    Definition {
        key: String::new(),
        help: "",
        form: Form::Switch,
        many: false,
        check: |_| Ok(()),
        placeholder,
        heading,
        bounds: None,
        displaces: &[],
        of_metal: false,
        commas: false,
        dashed: false,
        short: None,
        positional: false,
    }
}

/// A setting that is on or off.
pub fn switch(heading: &'static str) -> Definition {
    value("", heading)
}

impl Definition {
    pub fn bounds(self, bounds: Bounds) -> Self {
        Self { bounds: Some(bounds), ..self }
    }

    pub fn displaces(self, displaces: &'static [&'static str]) -> Self {
        Self { displaces, ..self }
    }

    pub fn of_metal(self) -> Self {
        Self { of_metal: true, ..self }
    }

    pub fn commas(self) -> Self {
        Self { commas: true, ..self }
    }

    pub fn dashed(self) -> Self {
        Self { dashed: true, ..self }
    }

    pub fn short(self, letter: char) -> Self {
        Self { short: Some(letter), ..self }
    }

    pub fn positional(self) -> Self {
        Self { positional: true, ..self }
    }

    /// Completes it for the field of this name, which holds one `T` or `many`.
    pub fn of_field<T: Item>(self, field: &str, help: &'static str, many: bool) -> Self {
        let check = |typed: &OsStr| None::<T>.accept(typed);
        Self { key: field.replace('_', "-"), help: help.trim(), form: T::FORM, many, check, ..self }
    }
}
