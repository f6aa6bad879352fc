//! The working temperatures of a subcase.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::run::Run;
use super::temperature_sets::Sets;
use super::{deck, op2};
use crate::formats::{InputFile, Loader, Notes, SOLVER_TEMPERATURE};
use crate::model::{Field, Mesh, NodalValues, TemperatureUnit};
use crate::words::{list, number};
use crate::{Error, Result};

/// Where the TEMP and TEMPD cards are.
pub enum Cards {
    Deck(Arc<InputFile>),
    Echo(Arc<InputFile>, Vec<u8>),
    Op2(Arc<InputFile>, Vec<Vec<Range<usize>>>),
}

pub struct Temperatures {
    cards: Cards,
    run: Run,
    sets: OnceLock<Result<Sets>>,
}

impl Temperatures {
    pub fn new(cards: Cards, run: Run) -> Self {
        Self { cards, run, sets: OnceLock::new() }
    }

    /// Those of one subcase, if it has any, or else the highest of all subcases.
    pub fn of_subcase(
        &self,
        subcase: Option<i64>,
        mesh: &Mesh,
        notes: &mut Notes,
    ) -> Result<Option<NodalValues>> {
        let sets = self.sets.get_or_init(|| match &self.cards {
            Cards::Deck(file) => deck::read_temperatures(file.path(), file.bytes(), true),
            Cards::Echo(file, cards) => deck::read_temperatures(file.path(), cards, false),
            Cards::Op2(file, records) => op2::read_temperatures(file, records),
        });
        let sets = sets.as_ref().map_err(Clone::clone)?;
        let chosen = self.chosen(subcase, sets, notes)?;
        let mut values = vec![f64::NAN; mesh.node_count()];
        for id in &chosen {
            let set = sets.get(id).ok_or_else(|| {
                Error::input(format!("its temperature set {id} has no TEMP or TEMPD cards"))
                    .advise("Give the deck that holds them, or the nodes' temperatures in a table")
            })?;
            if let Some(default) = set.default.filter(|_| set.at_grids.is_empty()) {
                notes.warn(format!(
                    "Temperature set {id} holds only a default temperature (TEMPD), so every node is at {}.",
                    number(default)
                ));
            }
            values.iter_mut().zip(set.on(mesh)).for_each(|(highest, value)| *highest = highest.max(value));
        }
        if self.run.has_element_temperatures {
            notes.warn("The temperatures that TEMPP1 and like cards give to elements are not read, only those of grids.");
        }
        let unit = self.run.units().and_then(|units| units.temperature).or(self.run.banner_temperature);
        if let Some(unit) = unit.filter(|&unit| unit != TemperatureUnit::Celsius) {
            notes.remark(format!("The model states that its temperatures are in {unit}."));
        }
        Ok((!chosen.is_empty()).then(|| NodalValues { nodes: mesh.ids().clone(), values, unit }))
    }

    /// The set that a subcase works at, by its own commands or by those above the subcases.
    fn working_set(&self, subcase: i64, sets: &Sets) -> Option<i64> {
        let requests = [subcase, 0].map(|level| self.run.temperature_requests.get(&level));
        let requests = || requests.into_iter().flatten();
        let initial = requests().find_map(|request| request.initial);
        let working =
            requests().find_map(|request| request.load).or_else(|| requests().find_map(|r| r.material));
        // In an op2, the initial set also stands for a load that no command names.
        let is_uniform = |id: i64| sets.get(&id).is_some_and(|set| set.at_grids.is_empty());
        working.filter(|&id| id > 0 && !(Some(id) == initial && is_uniform(id)))
    }

    fn chosen(&self, subcase: Option<i64>, sets: &Sets, notes: &mut Notes) -> Result<BTreeSet<i64>> {
        let requests = &self.run.temperature_requests;
        let of_level = |level: i64| {
            let earlier = self
                .run
                .earlier_loads
                .iter()
                .filter(move |&&(own, set)| [level, 0].contains(&own) && set > 0);
            earlier.map(|&(_, set)| set).chain(self.working_set(level, sets))
        };
        let of_any: BTreeSet<_> = requests.keys().copied().flat_map(of_level).collect();
        if !of_any.is_empty() {
            let Some(subcase) = subcase else { return Ok(of_any) };
            let own: BTreeSet<_> = of_level(subcase).collect();
            if own.len() > 1 {
                notes.remark(format!("The steps of subcase {subcase} have the temperature sets {}, and each node takes its highest.", list(&own)));
            }
            return Ok(own);
        }
        let initial: BTreeSet<_> = requests.values().filter_map(|request| request.initial).collect();
        let others: BTreeSet<_> = sets.keys().copied().filter(|id| !initial.contains(id)).collect();
        if others.is_empty() {
            let defaults = sets.values().filter(|set| set.at_grids.is_empty()).filter_map(|set| set.default);
            let value = defaults.map(|value| format!(", a default of {}", number(value))).next();
            return Err(Error::input(format!(
                "it holds only the initial temperature{}, which need not be the one that the part works at",
                value.unwrap_or_default()
            ))
            .advise("Give the working temperature with `--temperature`, or a run with TEMPERATURE(LOAD)"));
        }
        notes.warn(format!(
            "No TEMPERATURE(LOAD) command tells which temperatures a subcase has, so each node takes its highest in these sets: {}.",
            list(&others)
        ));
        Ok(others)
    }
}

/// That of a deck which is given without its results.
impl Loader for Temperatures {
    fn load(&self, _: usize, _: Option<&Mesh>, _: &mut Notes) -> Result<Field> {
        Err(Error::input("it is an input deck, which holds no stresses"))
    }

    fn scalar_names(&self) -> Vec<String> {
        vec![SOLVER_TEMPERATURE.into()]
    }

    fn scalar(
        &self,
        name: &str,
        _: Option<usize>,
        mesh: Option<&Mesh>,
        notes: &mut Notes,
    ) -> Result<Option<NodalValues>> {
        mesh.filter(|_| name == SOLVER_TEMPERATURE)
            .map_or(Ok(None), |mesh| self.of_subcase(None, mesh, notes))
    }
}

#[cfg(test)]
mod tests;
