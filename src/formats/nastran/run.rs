//! What a deck or a result file tells of how the model was solved.

use std::collections::{BTreeMap, BTreeSet};

use super::text;
use super::units::{Statement, Units};
use crate::formats::{Notes, RegionNumbers};
use crate::model::TemperatureUnit;

/// The kind of solution sequence.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Solution {
    Linear,
    Nonlinear,
    /// SOL 200, which solves one design after another.
    Design,
}

/// The sets of temperatures that a subcase selects.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct TemperatureRequest {
    pub load: Option<i64>,
    /// That at which material properties are looked up.
    pub material: Option<i64>,
    pub initial: Option<i64>,
}

#[derive(Debug, Clone, Default)]
pub struct Run {
    pub solution: Option<Solution>,
    /// The units of a card, and those of a comment, which may be out of date.
    pub card_units: Option<Statement>,
    pub banner_units: Option<Statement>,
    pub banner_temperature: Option<TemperatureUnit>,
    /// PARAM,OMID: whether shell stresses are asked for in material axes.
    pub material_output: Option<bool>,
    pub by_optistruct: bool,
    /// PARAM,SCRSPEC asks for the sums of a response spectrum.
    pub has_spectrum: bool,
    /// PARAM,LGDISP lets elements turn.
    pub has_large_rotations: bool,
    /// A material can yield.
    pub has_plasticity: bool,
    /// MYSTRAN's PARAM,STR_CID: the system of its solids' stresses.
    pub mystran_system: Option<i64>,
    /// MYSTRAN's PARAM,HEXAXIS,SIDE12: a CHEXA's x axis follows its first side.
    pub mystran_follows_side: bool,
    /// By subcase; under 0, what stands above the first.
    pub temperature_requests: BTreeMap<i64, TemperatureRequest>,
    /// The load sets of the steps before a subcase's last, each after its subcase.
    pub earlier_loads: BTreeSet<(i64, i64)>,
    /// There are TEMP or TEMPD cards.
    pub has_temperatures: bool,
    /// There are cards that give elements their own temperatures.
    pub has_element_temperatures: bool,
    /// The material of each property of solids or plain shells.
    pub materials: BTreeMap<i32, i32>,
}

impl Run {
    /// Takes in a PARAM card.
    pub fn set(&mut self, name: &[u8], value: &[u8]) {
        let value = value.to_ascii_uppercase();
        let number = text::integer(&value);
        match &*name.to_ascii_uppercase() {
            b"OMID" => self.material_output = Some(value.starts_with(b"YES")),
            b"UNITSYS" => self.card_units = Some(Statement::of_parameter(&text::label(&value))),
            b"SCRSPEC" => self.has_spectrum = number.is_some_and(|number| number >= 0),
            b"LGDISP" => self.has_large_rotations |= number.is_some_and(|number| number > 0),
            b"STR_CID" => self.mystran_system = number,
            b"HEXAXIS" => self.mystran_follows_side = value == b"SIDE12",
            _ => {}
        }
    }

    /// Takes in a PSOLID, PLSOLID or PSHELL card.
    pub fn add_property(&mut self, property: i64, material: i64) {
        // The solver numbers the materials that it derives from a laminate above a user's.
        if let (Ok(property), 1..100_000_000) = (i32::try_from(property), material) {
            self.materials.insert(property, material as i32);
        }
    }

    /// Without their cards, any two properties may be of different materials.
    pub fn region_numbers(&self) -> RegionNumbers {
        match self.materials.is_empty() {
            true => RegionNumbers::Materials,
            false => RegionNumbers::OfMaterials(self.materials.clone()),
        }
    }

    /// This, with whatever only `other` tells.
    pub fn completed_by(self, other: &Self) -> Self {
        let understood = |statement: &Statement| statement.units.is_some();
        let better = |own: Option<Statement>, other: &Option<Statement>| {
            own.clone().filter(understood).or_else(|| other.clone()).or(own)
        };
        // A deck tells an initial temperature from others, which an op2 does not. But it may be another run's.
        let is_contradicted = |(level, own): (&i64, &TemperatureRequest)| {
            let theirs = [*level, 0].iter().find_map(|level| other.temperature_requests.get(level)?.load);
            own.load.is_some() && own.load != own.initial && own.load != theirs
        };
        let keeps_own =
            other.temperature_requests.is_empty() || self.temperature_requests.iter().any(is_contradicted);
        let (requests, earlier_loads) = match keeps_own {
            true => (self.temperature_requests, self.earlier_loads),
            false => (other.temperature_requests.clone(), &self.earlier_loads | &other.earlier_loads),
        };
        Self {
            solution: self.solution.or(other.solution),
            card_units: better(self.card_units, &other.card_units),
            banner_units: better(self.banner_units, &other.banner_units),
            banner_temperature: self.banner_temperature.or(other.banner_temperature),
            material_output: self.material_output.or(other.material_output),
            by_optistruct: self.by_optistruct || other.by_optistruct,
            has_spectrum: self.has_spectrum || other.has_spectrum,
            has_large_rotations: self.has_large_rotations || other.has_large_rotations,
            has_plasticity: self.has_plasticity || other.has_plasticity,
            mystran_system: self.mystran_system.or(other.mystran_system),
            mystran_follows_side: self.mystran_follows_side || other.mystran_follows_side,
            temperature_requests: requests,
            earlier_loads,
            has_temperatures: self.has_temperatures || other.has_temperatures,
            has_element_temperatures: self.has_element_temperatures || other.has_element_temperatures,
            materials: other.materials.clone().into_iter().chain(self.materials).collect(),
        }
    }

    /// The statement of units that counts.
    pub fn statement(&self) -> Option<&Statement> {
        let mut statements = self.card_units.iter().chain(&self.banner_units);
        statements.clone().find(|statement| statement.units.is_some()).or_else(|| statements.next())
    }

    pub fn units(&self) -> Option<Units> {
        let units = self.statement()?.units?;
        Some(Units { temperature: units.temperature.or(self.banner_temperature), ..units })
    }

    /// Says where the unit of stress comes from, or why a statement of it is not used.
    pub fn tell_of_units(&self, notes: &mut Notes) {
        let Some(statement) = self.statement() else { return };
        let text = &statement.text;
        match statement.units {
            Some(units) => notes.remark(format!("The model's stresses are in {}, by {text}.", units.stress)),
            None => notes.warn(format!(
                "The model's units are given by {text}, which is not understood. Give its unit of stress with `--stress-unit`."
            )),
        }
        if let Some(banner) = self.banner_units.as_ref().filter(|banner| banner.contradicts(statement)) {
            notes.warn(format!(
                "{text} is followed, but {} contradicts it. Check the modulus on the MAT1 cards, and give `--stress-unit` if the comment is right.",
                banner.text
            ));
        }
    }
}
