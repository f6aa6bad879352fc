//! Loading one set's stresses or temperatures.

use std::sync::{Arc, OnceLock};

use super::header::Set;
use super::record::Records;
use super::results::Results;
use super::solve::Solve;
use super::stress::Stresses;
use super::turn::Rest;
use crate::Result;
use crate::formats::rotation::NOTICEABLE;
use crate::formats::{Loader, Notes, SOLVER_TEMPERATURE};
use crate::model::{Averaging, Field, Mesh, NodalValues, TemperatureUnit};
use crate::words::{file_name, number};

/// Mechanical's 22 °C, as it stands in a model in inches or feet.
const ROOM_IN_FAHRENHEIT: f64 = 71.6;
/// Temperatures are stored in single precision.
const SAME_TEMPERATURE: f64 = 1e-3;

pub struct ResultFile {
    pub solve: Arc<Solve>,
    /// The file whose first set shows the elements' axes at rest.
    pub reference: Arc<Solve>,
    pub averaging: Averaging,
    /// Whether no set has any temperature but a default.
    pub has_only_default: OnceLock<bool>,
}

impl Loader for ResultFile {
    fn load(&self, index: usize, _mesh: Option<&Mesh>, notes: &mut Notes) -> Result<Field> {
        let Solve { file, header, geometry, sets } = &*self.solve;
        let set = &sets[index];
        let own = self.solve.own_geometry(set)?;
        let geometry = own.as_ref().unwrap_or(geometry);
        if !set.extrapolated {
            notes.warn(
                "Stresses were copied to the nodes from the integration points (ERESX,NO), not extrapolated, so \
                 they can be too low at the surface.",
            );
        }
        if set.has_dead_elements || geometry.has_dead_elements {
            notes.warn(
                "The model has killed elements (EKILL), whose zero stress lowers the means at their nodes. Give \
                 them a material number of their own, or list the live elements alone.",
            );
        }
        let reference = &*self.reference;
        let first = reference.sets.first().filter(|_| header.large_deflection);
        let first_geometry = first.map(|first| reference.own_geometry(first)).transpose()?.flatten();
        let first_geometry = first_geometry.as_ref().unwrap_or(&reference.geometry);
        let [mut table, mut first_table] = [file, &reference.file].map(|file| Records::new(file.bytes()));
        let at_rest =
            first.map(|first| Results::new(&reference.file, first_geometry, first, &mut first_table));
        let mut stresses = Stresses {
            results: Results::new(file, geometry, set, &mut table)?,
            header,
            rest: at_rest.transpose()?.map(Rest::new),
            turn_back: false,
        };
        let (means, implausible) = stresses.average(self.averaging)?;
        implausible.report(set.number, notes);
        if implausible.turn < NOTICEABLE {
            return Ok(means.finish(notes));
        }
        drop(means);
        notes.remark(format!(
            "Set {} turns the material by up to {:.0}°, so its stresses are read in axes that turn with it.",
            set.number, implausible.turn
        ));
        if let Some(first) = first.filter(|_| stresses.rest.as_ref().is_some_and(Rest::needs_reference)) {
            notes.remark(format!(
                "The rotation of shells, and of solids with axes of their own, is measured from set {} of {}.",
                first.number,
                reference.file.path().display()
            ));
        }
        stresses.turn_back = true;
        Ok(stresses.average(self.averaging)?.0.finish(notes))
    }

    fn scalar_names(&self) -> Vec<String> {
        self.sets_with_temperatures().take(1).map(|_| SOLVER_TEMPERATURE.into()).collect()
    }

    fn scalar(
        &self,
        name: &str,
        index: Option<usize>,
        _mesh: Option<&Mesh>,
        notes: &mut Notes,
    ) -> Result<Option<NodalValues>> {
        let sets: Vec<&Set> = match index {
            Some(index) => vec![&self.solve.sets[index]],
            None => self.sets_with_temperatures().collect(),
        };
        let mesh = &self.solve.geometry.mesh;
        let mut values = vec![f64::NAN; mesh.node_count()];
        let mut defaults = Vec::new();
        for set in sets.iter().filter(|_| name == SOLVER_TEMPERATURE) {
            let own = self.solve.temperatures(set)?;
            defaults.push(default_among(&own, set));
            values.iter_mut().zip(own).for_each(|(highest, own)| *highest = highest.max(own));
        }
        if values.iter().all(|value| value.is_nan()) {
            return Ok(None);
        }
        let shown = file_name(self.solve.file.path());
        let is_whole_file = index.is_none() || self.solve.header.sets.len() == 1;
        let holds_for_all =
            |_: &f64| is_whole_file || *self.has_only_default.get_or_init(|| self.has_only_default());
        let default = defaults[0].filter(|_| defaults.iter().all(Option::is_some));
        if let Some(default) = default.filter(holds_for_all) {
            notes.warn(format!(
                "{shown} holds only a default temperature, {} at every node: its solve had no thermal load. For \
                 a hot part, give the thermal result file too, or one value with `--temperature`.",
                number(default)
            ));
        }
        let unit = self.temperature_unit(sets[0], notes);
        Ok(Some(NodalValues { nodes: mesh.ids().clone(), values, unit }))
    }
}

impl ResultFile {
    fn sets_with_temperatures(&self) -> impl Iterator<Item = &Set> {
        self.solve.header.sets.iter().filter(|set| set.converged && self.solve.has_temperatures(set))
    }

    fn has_only_default(&self) -> bool {
        let default = |set| default_among(&self.solve.temperatures(set).ok()?, set);
        self.sets_with_temperatures().all(|set| default(set).is_some())
    }

    /// No item names the unit. Taking °F for °C errs on the safe side, so only Mechanical's mark counts.
    fn temperature_unit(&self, set: &Set, notes: &mut Notes) -> Option<TemperatureUnit> {
        self.solve.header.units.filter(|units| units.is_customary())?;
        let shown = file_name(self.solve.file.path());
        if (set.reference_temperature - ROOM_IN_FAHRENHEIT).abs() < SAME_TEMPERATURE {
            notes.remark(format!(
                "{shown} is in inches or feet and its reference temperature is 71.6, so it is in °F."
            ));
            return Some(TemperatureUnit::Fahrenheit);
        }
        notes.remark(format!(
            "{shown} is in inches or feet but names no unit of temperature; `--temperature-unit F` reads it as °F."
        ));
        None
    }
}

/// The one value of all nodes, if ANSYS gives it to a model that has no thermal load.
fn default_among(values: &[f64], set: &Set) -> Option<f64> {
    let known = || values.iter().filter(|value| !value.is_nan());
    let is_everywhere = |default: &f64| known().all(|value| (value - default).abs() < SAME_TEMPERATURE);
    let defaults = [set.reference_temperature, 0.0, 22.0, ROOM_IN_FAHRENHEIT];
    defaults.into_iter().find(is_everywhere).filter(|_| !set.has_solved_temperatures())
}
