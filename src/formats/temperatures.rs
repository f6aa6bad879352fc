//! The temperatures that a job's files hold, on the job's mesh.

use super::{Dataset, Notes, SOLVER_TEMPERATURE, Source};
use crate::model::{Mesh, TemperatureUnit};
use crate::{Error, Result, words};

impl Dataset {
    /// The names of the nodal scalars that the files offer, each once.
    pub fn scalar_names(&self) -> Vec<String> {
        let mut names = Vec::new();
        for name in self.sources.iter().flat_map(Source::scalar_names) {
            if !names.contains(&name) {
                names.push(name);
            }
        }
        names
    }

    /// Those of them that are temperatures, going by their names.
    pub fn temperature_names(&self) -> Vec<String> {
        let known: Vec<_> = self.sources.iter().flat_map(Source::temperature_names).collect();
        self.scalar_names().into_iter().filter(|name| known.contains(name)).collect()
    }

    /// Each node's highest value of the scalar `name` in °C, over these cases of the catalogue and
    /// over every file that holds none of them; NaN where there is none. `unit` is the user's word,
    /// which overrides the files'.
    pub fn temperatures(
        &self,
        name: &str,
        cases: &[usize],
        mesh: &Mesh,
        unit: Option<TemperatureUnit>,
        notes: &mut Notes,
    ) -> Result<Vec<f64>> {
        let mut highest = vec![f64::NAN; mesh.node_count()];
        let mut found = false;
        let mut lacking = Vec::new();
        let mut in_files_without = Vec::<usize>::new();
        let mut has_own_file = false;
        for (position, source) in self.sources.iter().enumerate() {
            let Some(loader) = &source.loader else { continue };
            let own = cases.iter().filter(|&&case| self.catalogue[case].source == position);
            if !source.scalar_names().iter().any(|own| own == name) {
                in_files_without.extend(own);
                continue;
            }
            let mut wanted: Vec<_> = own.map(|&case| Some(case)).collect();
            if wanted.is_empty() {
                wanted.push(None);
            }
            for case in wanted {
                let index = case.map(|case| self.catalogue[case].index);
                let values = loader.scalar(name, index, Some(mesh), notes);
                let Some(mut values) = values.map_err(|error| error.in_file(source.path()))? else {
                    lacking.extend(case);
                    continue;
                };
                if let Some((given, stated)) = unit.zip(values.unit).filter(|(given, stated)| given != stated)
                {
                    notes.warn(format!(
                        "The temperatures of {} are labelled {stated}, but are read as {given} because `--temperature-unit` says so.",
                        words::file_name(source.path())
                    ));
                }
                let unit = unit.or(values.unit).unwrap_or(TemperatureUnit::Celsius);
                self.adopt(source, &mut values.nodes, Some(mesh))?;
                values.raise(&mut highest, mesh, |value| unit.to_celsius(value));
                found = true;
                has_own_file |= case.is_none();
            }
        }
        if !found {
            return Err(self.no_such_temperatures(name));
        }
        if !has_own_file {
            lacking.extend(in_files_without);
        }
        if !lacking.is_empty() {
            notes.warn(format!(
                "There are no temperatures for {}, so the highest of the other load cases hold for the whole cycle.",
                self.catalogue.names(lacking.into_iter())
            ));
        }
        Ok(highest)
    }

    fn no_such_temperatures(&self, name: &str) -> Error {
        let mut others = self.scalar_names();
        others.retain(|other| other != name);
        let cause = match name {
            SOLVER_TEMPERATURE => {
                "the input holds no temperatures of the solver's for these load cases".into()
            }
            _ => format!("the input has no nodal array or column `{name}` for these load cases"),
        };
        let advice = match others.is_empty() {
            true => "Add the file that holds them, or give one value with `--temperature`".into(),
            false => format!("It has {}", words::list(others.iter().map(|other| format!("`{other}`")))),
        };
        Error::settings(cause).advise(advice).about("temperature-field")
    }
}
