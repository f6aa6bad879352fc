//! A job from start to finish: the library's public face, and what the commands run.

#[cfg(feature = "cli")]
mod change;
mod execute;
mod file;
pub(crate) mod library;
mod outputs;
mod settings;
#[cfg(feature = "cli")]
mod template;

use std::path::Path;
use std::sync::Arc;

pub(crate) use self::execute::{FieldFormat, execute};
pub(crate) use self::outputs::Outputs;
pub(crate) use self::settings::Settings;
#[cfg(feature = "cli")]
pub(crate) use self::{change::Change, template::Template};
use crate::assess::{Assessed, Fields, Precision, Stresses, Summary};
use crate::formats::{Values, output};
use crate::setting::Group;
use crate::{Arrays, Error, Model, Progress, Result, Results, StressUnit};

/// What to assess, and how. It is written in the language of job files, so it can do all that the
/// program can; `docs/jobs.md` lists the keys.
#[derive(Debug, Clone)]
pub struct Job(Settings);

impl Job {
    /// Reads a job file. Paths in it lead from its own folder.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, is not TOML, or has a key or a value that a job cannot have.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        Settings::load(path.as_ref()).map(Self)
    }

    /// Takes the text of a job file. Paths in it lead from the working folder.
    ///
    /// # Errors
    ///
    /// As for [`load`](Self::load).
    pub fn from_toml(text: &str) -> Result<Self> {
        Settings::parse(text).map(Self)
    }

    /// Reads the job's files, assesses them, and writes whatever outputs the job names.
    ///
    /// # Errors
    ///
    /// If a setting is impossible, or a file cannot be read or written. No output is then changed.
    /// A requirement that is not met is no error: see [`Assessment::passed`].
    pub fn run(&self) -> Result<Assessment> {
        self.execute(|| self.0.open())
    }

    /// Runs the job on stresses in memory, in place of its files.
    ///
    /// Each of `cases` has one tensor for each node, in the order xx, yy, zz, xy, yz, xz, and in
    /// MPa unless the job sets `stress-unit`. Cases are named `1`, `2` and so on, and nodes are
    /// numbered from 0.
    ///
    /// # Errors
    ///
    /// As for [`run`](Self::run), and if the cases differ in length.
    pub fn run_on(&self, cases: &[&[[f64; 6]]]) -> Result<Assessment> {
        let numbered = (1_usize..).zip(cases);
        let arrays =
            numbered.fold(Arrays::new(), |arrays, (number, case)| arrays.case(&number.to_string(), case));
        let arrays = arrays.stress_unit(self.0.inputs.stress_unit.unwrap_or(StressUnit::MPA));
        self.execute(|| arrays.into_stresses(self.0.inputs.clone()))
    }

    /// The keys that a job can have above its first heading. Each is a flag of `birger assess` too.
    pub fn keys() -> impl Iterator<Item = &'static str> {
        Settings::definitions().map(|definition| &*definition.key)
    }

    /// Opens the job's files as it would read them.
    ///
    /// # Errors
    ///
    /// As for [`Model::open`].
    pub fn open(&self) -> Result<Model<'static>> {
        let stresses = self.0.open().map_err(|error| self.0.origin.locate(error))?;
        stresses.dataset.require_cases().map_err(Error::for_library)?;
        Ok(Model { stresses })
    }

    /// As [`run`](Self::run), but it tells of its progress, and gives all that an
    /// [`Analysis`](crate::Analysis) does. A `model` takes the place of the job's files, and keeps
    /// the way in which it was read.
    ///
    /// # Errors
    ///
    /// As for [`run`](Self::run); if `progress` interrupts it; and if the job says how to read a
    /// model that is read already.
    pub fn assess<'a>(&self, model: Option<&Model<'a>>, progress: &dyn Progress) -> Result<Results<'a>> {
        let reading = self.0.inputs.given().into_iter().find(|setting| !setting.positional);
        if let Some(key) = reading.filter(|_| model.is_some()).map(|setting| &setting.key) {
            let error = Error::settings(format!("`{key}` comes too late: the model is read already"));
            return Err(error.advise("Give it where the model is read").about(key));
        }
        let mut inputs = self.0.read_paths();
        let open = || {
            let stresses = model.map_or_else(|| self.0.open(), |model| Ok(model.stresses.clone()))?;
            inputs.extend(stresses.dataset.files().cloned());
            Ok(stresses)
        };
        let assessed = execute(&self.0, open, progress, None, Precision::Double)?;
        Ok(Results { assessed, inputs })
    }

    fn execute<'a>(&self, open: impl FnOnce() -> Result<Stresses<'a>> + Send) -> Result<Assessment> {
        let Assessed { prepared, fields, summary } = execute(&self.0, open, &(), None, Precision::Double)?;
        Ok(Assessment { node_ids: prepared.model.mesh.numbers().clone(), fields, summary })
    }
}

/// The results of a [`Job`].
pub struct Assessment {
    node_ids: Arc<Vec<i64>>,
    fields: Fields,
    summary: Summary,
}

impl Assessment {
    /// The least safety factor of any node.
    pub fn least_factor(&self) -> f64 {
        self.summary.least_factor
    }

    /// The number of the node that has it.
    pub fn worst_node(&self) -> i64 {
        self.summary.worst.node
    }

    /// Whether every required factor is met; `None` if the job requires none.
    pub fn passed(&self) -> Option<bool> {
        self.summary.passed
    }

    /// Reasons why the numbers may mislead. Show them to whoever relies on the result.
    pub fn warnings(&self) -> &[String] {
        &self.summary.warnings
    }

    /// The solver's number of each node, in the order of the fields.
    pub fn node_ids(&self) -> &[i64] {
        &self.node_ids
    }

    /// A field of numbers by its CSV column's name, such as `safety_factor` or `plane_normal_x`.
    /// A node without a result has NaN.
    pub fn field(&self, name: &str) -> Option<&[f64]> {
        self.fields.scalar(name).or_else(|| {
            let (vector, axis) = name.rsplit_once('_')?;
            let Values::Vector(components) = self.fields.get(vector)? else { return None };
            ["x", "y", "z"]
                .into_iter()
                .zip(components)
                .find_map(|(name, values)| (name == axis).then_some(values))
        })
    }

    /// The whole summary, as `birger assess --json` writes it.
    pub fn summary_json(&self) -> String {
        output::json(&self.summary)
    }
}

impl std::fmt::Debug for Assessment {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut shown = f.debug_struct("Assessment");
        shown
            .field("least_factor", &self.least_factor())
            .field("worst_node", &self.worst_node())
            .finish_non_exhaustive()
    }
}
