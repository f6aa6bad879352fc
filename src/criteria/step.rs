//! One line of a calculation that is shown to people.

use serde::Serialize;

use crate::words::{factor, number};

/// A number within a formula: in brackets if it is negative.
pub fn term(value: f64) -> String {
    if value < 0.0 { format!("({})", number(value)) } else { number(value) }
}

/// A quotient within a formula.
pub fn over(top: f64, bottom: f64) -> String {
    format!("{} / {}", term(top), term(bottom))
}

/// A value with the way it was reached, so that a pocket calculator can follow it.
#[derive(Debug, Clone, Serialize)]
pub struct Step {
    /// Such as "Largest hydrostatic stress".
    pub name: String,
    pub symbol: String,
    /// In symbols; empty where the value comes from a search.
    pub formula: String,
    /// The formula with its numbers put in; may be empty.
    pub numbers: String,
    pub value: f64,
    /// "MPa", or empty for a pure number.
    pub unit: &'static str,
}

impl Step {
    /// A pure number.
    pub fn number(name: impl Into<String>, symbol: impl Into<String>, value: f64) -> Self {
        let (formula, numbers) = (String::new(), String::new());
        Self { name: name.into(), symbol: symbol.into(), formula, numbers, value, unit: "" }
    }

    /// A stress in MPa.
    pub fn stress(name: impl Into<String>, symbol: impl Into<String>, value: f64) -> Self {
        Self { unit: "MPa", ..Self::number(name, symbol, value) }
    }

    /// In MPa².
    pub fn squared_stress(name: impl Into<String>, symbol: impl Into<String>, value: f64) -> Self {
        Self { unit: "MPa²", ..Self::number(name, symbol, value) }
    }

    /// Its value for people. A safety factor is never rounded up.
    pub fn figure(&self) -> String {
        if self.symbol == "n" { factor(self.value) } else { number(self.value) }
    }

    /// Adds the formula, in symbols and in numbers.
    pub fn by(self, formula: impl Into<String>, numbers: impl Into<String>) -> Self {
        Self { formula: formula.into(), numbers: numbers.into(), ..self }
    }
}
