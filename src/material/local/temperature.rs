//! What heat leaves of the strengths: the FKM guideline's formulas, or the user's table.

use std::path::Path;

use crate::formats::table::Numbers;
use crate::material::{Class, MaterialSpec, Provenance};
use crate::model::TemperatureUnit;
use crate::words::{file_name, number};
use crate::{Error, Result};

const ABSOLUTE_ZERO: f64 = -273.15;
/// Below this many °C a metal may turn brittle, which no factor here covers.
const COLDEST: f64 = -40.0;
const MOST_FACTOR: f64 = 1.2;

/// Where the temperatures come from.
#[derive(Debug, Clone)]
pub enum Temperature {
    /// In °C.
    Uniform(f64),
    /// The nodal field of this name.
    Field(String),
}

/// A part's temperature, and what it does to the metal.
#[derive(Debug, Clone)]
pub struct Heat {
    pub temperature: Temperature,
    curve: Curve,
}

/// KT against °C.
#[derive(Debug, Clone)]
enum Curve {
    Steel,
    NodularIron,
    GreyIron,
    Aluminium,
    /// A file's name, and rows of a temperature with the factors for fatigue and for the static check.
    Table(String, Vec<[f64; 3]>),
}

impl Heat {
    /// If `spec` gives a temperature.
    pub fn of(
        spec: &MaterialSpec,
        class: Option<Class>,
        provenance: &mut Provenance,
    ) -> Result<Option<Self>> {
        let unit = spec.temperature_unit.unwrap_or(TemperatureUnit::Celsius);
        let refusal =
            |cause: &str, advice: &str, key: &str| Err(Error::settings(cause).advise(advice).about(key));
        let (temperature, key) = match (spec.temperature, &spec.temperature_field) {
            (Some(value), None) => (Temperature::Uniform(unit.to_celsius(value)), "temperature"),
            (None, Some(name)) => (Temperature::Field(name.to_string()), "temperature-field"),
            (Some(_), Some(_)) => {
                let cause = "both `--temperature` and `--temperature-field` are given";
                return refusal(cause, "Give one of them", "temperature");
            }
            (None, None) if spec.temperature_table.is_some() => {
                let cause = "`--temperature-table` is given, but no temperature";
                return refusal(cause, "Give --temperature or --temperature-field", "temperature-table");
            }
            (None, None) => return Ok(None),
        };
        let curve = match (&spec.temperature_table, class) {
            (Some(path), _) => read_table(path, unit).map_err(|error| error.in_file(path))?,
            (None, Some(Class::CarbonSteel | Class::AlloySteel)) => Curve::Steel,
            (None, Some(Class::NodularIron)) => Curve::NodularIron,
            (None, Some(Class::GreyIron)) => Curve::GreyIron,
            (None, Some(Class::WroughtAluminium | Class::CastAluminium)) => Curve::Aluminium,
            (None, Some(class @ (Class::Titanium | Class::CopperAlloy))) => {
                let cause = format!("no formula gives the strength of hot {class}");
                return refusal(&cause, "Give --temperature-table", key);
            }
            (None, None) => {
                let cause = format!("`--{key}` needs the class of metal");
                return refusal(&cause, "Give --material or --class, or give --temperature-table", key);
            }
        };
        let heat = Self { temperature, curve };
        if let Some(temperature) = heat.uniform() {
            let notes = heat.check([temperature; 2], "the part").map_err(|error| error.about(key))?;
            provenance.remarks.extend(notes.remarks);
            provenance.warnings.extend(notes.warnings);
        }
        Ok(Some(heat))
    }

    /// The one temperature of the whole part, in °C.
    pub fn uniform(&self) -> Option<f64> {
        match self.temperature {
            Temperature::Uniform(temperature) => Some(temperature),
            Temperature::Field(_) => None,
        }
    }

    /// Refuses a range of °C that the curve does not cover, and gives what must be said of one
    /// that it does. `hottest` names the place where the range ends.
    pub fn check(&self, [lowest, highest]: [f64; 2], hottest: &str) -> Result<Provenance> {
        let (end, remedy) = match &self.curve {
            Curve::Steel | Curve::NodularIron | Curve::GreyIron => (500.0, "give --temperature-table"),
            Curve::Aluminium => (200.0, "give --temperature-table"),
            Curve::Table(_, rows) => (rows[rows.len() - 1][0], "extend the table"),
        };
        // Forgives the round-off of a conversion from kelvins, and of a file's single precision.
        if highest > end + 1e-4 {
            let cause = format!(
                "{hottest} is at {} °C, but the temperature factor ends at {} °C",
                number(highest),
                number(end)
            );
            return Err(Error::settings(cause)
                .advise(format!("Check --temperature-unit, or {remedy} with strengths measured that hot")));
        }
        if lowest < ABSOLUTE_ZERO {
            let cause = format!("a temperature of {} °C is below absolute zero", number(lowest));
            return Err(Error::settings(cause).advise("Check the temperatures and --temperature-unit"));
        }
        let mut notes = Provenance::default();
        if lowest < COLDEST {
            notes.warn(format!(
                "Temperatures go down to {} °C: check their unit. Brittleness in the cold is not assessed.",
                number(lowest)
            ));
        }
        if [lowest, highest].iter().flat_map(|&value| self.factors(value)).any(|factor| factor < 1.0) {
            notes.remarks.push("Heat lowers the strengths. Creep is not assessed.".into());
        }
        Ok(notes)
    }

    /// KT for fatigue and for the static check, at a `temperature` that [`check`](Self::check) admits.
    #[inline]
    pub fn factors(&self, temperature: f64) -> [f64; 2] {
        let squared = (temperature / 1000.0).powi(2);
        let factor = match &self.curve {
            Curve::Table(_, rows) => return between_rows(rows, temperature),
            Curve::Aluminium => 1.0 - 0.0012 * (temperature - 50.0).max(0.0),
            _ if temperature <= 100.0 => 1.0,
            Curve::Steel => 1.0 - 0.0014 * (temperature - 100.0),
            Curve::NodularIron => 1.0 - 1.6 * squared,
            Curve::GreyIron => 1.0 - squared,
        };
        [factor; 2]
    }

    /// Where the factors come from.
    pub fn source(&self) -> &str {
        match &self.curve {
            Curve::Steel => "1 − 0.0014 (T − 100) above 100 °C (FKM)",
            Curve::NodularIron => "1 − 1.6 (T / 1000)² above 100 °C (FKM)",
            Curve::GreyIron => "1 − (T / 1000)² above 100 °C (FKM)",
            Curve::Aluminium => "1 − 0.0012 (T − 50) above 50 °C (FKM)",
            Curve::Table(name, _) => name,
        }
    }
}

/// The two values of `rows` at the place `at` of their first column: linear between rows, and held beyond them.
#[inline]
pub(super) fn between_rows(rows: &[[f64; 3]], at: f64) -> [f64; 2] {
    let next = rows.partition_point(|row| row[0] <= at);
    let before = rows[next.saturating_sub(1)];
    let Some(after) = rows.get(next).filter(|_| next > 0) else { return [before[1], before[2]] };
    let share = (at - before[0]) / (after[0] - before[0]);
    [1, 2].map(|column| before[column] + share * (after[column] - before[column]))
}

/// `of_job` is the unit of the part's temperatures.
fn read_table(path: &Path, of_job: TemperatureUnit) -> Result<Curve> {
    let table = Numbers::read(path)?;
    let column = |keys: &[&str], name: &str| {
        table.find(keys).ok_or_else(|| {
            Error::input(format!("the table has no column `{name}`"))
                .advise("Head its columns `temperature`, `fatigue_factor` and `static_factor`")
        })
    };
    let first = column(&["temperature", "temp", "t"], "temperature")?;
    let fatigue = table.column(column(&["fatiguefactor", "fatigue"], "fatigue_factor")?)?;
    let static_ = table.column(column(&["staticfactor", "static"], "static_factor")?)?;
    let unit = match &table.headings[first].unit {
        None if of_job == TemperatureUnit::Celsius => of_job,
        None => {
            return Err(Error::input(format!(
                "the table states no unit of temperature, and may be in °C or in {of_job}"
            ))
            .advise(format!("Head the column `temperature [C]` or `temperature [{of_job}]`")));
        }
        Some(label) => {
            label.trim_start_matches("deg").trim_start_matches(['°', ' ']).parse().map_err(|_| {
                Error::input(format!("`{label}` is no unit of temperature")).advise("Use C, K or F")
            })?
        }
    };
    let mut rows = Vec::<[f64; 3]>::new();
    for (row, &temperature) in table.column(first)?.iter().enumerate() {
        let temperature = unit.to_celsius(temperature);
        if !(ABSOLUTE_ZERO..=3000.0).contains(&temperature) {
            return Err(table.fault(row, format!("no metal is at {} °C", number(temperature))));
        }
        if rows.last().is_some_and(|before| temperature <= before[0]) {
            let cause = format!("the temperature {} °C is not above the one before", number(temperature));
            return Err(table.fault(row, cause).advise("List each temperature once, from cold to hot"));
        }
        let factors = [fatigue[row], static_[row]];
        if let Some(&factor) = factors.iter().find(|&&factor| factor <= 0.0 || factor > MOST_FACTOR) {
            let cause =
                format!("a factor is {}, but must be above 0 and {MOST_FACTOR} at most", number(factor));
            return Err(table.fault(row, cause).advise("Give the hot strength over the cold one"));
        }
        rows.push([temperature, factors[0], factors[1]]);
    }
    Ok(Curve::Table(file_name(path).into_owned(), rows))
}
