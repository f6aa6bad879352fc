//! What to compute, and where to write it.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::values::one_or_many;
use crate::criteria::{Method, SteadyStress};
use crate::formats::output;
use crate::life::Curve;
use crate::material::Bounds;
use crate::{Error, Result};

const METHODS: &str = "Methods";
const LIFE: &str = "Life";
const OUTPUT: &str = "Output";

/// The largest factor that is written, unless the user sets another.
pub const DEFAULT_CAP: f64 = 100.0;
const MOST_THREADS: usize = 1024;
/// In an unoptimised build, the vector kernels' frames take several megabytes.
const STACK: usize = 16 << 20;

#[derive(Debug, Clone, Default, clap::Args, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct Analysis {
    /// A TOML file of your own materials; may repeat
    #[arg(long, value_name = "FILE", help_heading = "Material")]
    #[serde(deserialize_with = "one_or_many", skip_serializing_if = "Vec::is_empty")]
    pub library: Vec<PathBuf>,
    /// The methods to run (default: birger,plane,static, and papadopoulos for more than two states)
    #[arg(long, value_name = "A,B", value_delimiter = ',', ignore_case = true, help_heading = METHODS)]
    #[serde(deserialize_with = "one_or_many", skip_serializing_if = "Vec::is_empty")]
    pub method: Vec<Method>,
    /// Where Birger's steady stress comes from (default: mean)
    #[arg(long, value_name = "FROM", ignore_case = true, help_heading = METHODS)]
    pub steady_stress: Option<SteadyStress>,
    /// The largest factor that is written (default: 100)
    #[arg(long, value_name = "N", allow_negative_numbers = true, help_heading = METHODS)]
    pub cap: Option<f64>,
    /// The factor that every node must reach; if one does not, the exit status is 1
    #[arg(long, value_name = "N", allow_negative_numbers = true, help_heading = METHODS)]
    pub require: Option<f64>,
    /// Add the life in cycles, from the S-N curve
    #[arg(long, help_heading = LIFE)]
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub life: bool,
    /// m, the curve's slope (default: 9)
    #[arg(long, value_name = "M", allow_negative_numbers = true, help_heading = LIFE)]
    pub slope: Option<f64>,
    /// N0, the cycles at the endurance limit (default: 2e6)
    #[arg(long, value_name = "N0", allow_negative_numbers = true, help_heading = LIFE)]
    pub knee_cycles: Option<f64>,
    /// m0, the slope below the endurance limit (default: life there is unlimited)
    #[arg(long, value_name = "M0", allow_negative_numbers = true, help_heading = LIFE)]
    pub second_slope: Option<f64>,
}

impl Analysis {
    pub fn cap(&self) -> f64 {
        self.cap.unwrap_or(DEFAULT_CAP)
    }

    pub fn check(&self) -> Result<()> {
        Bounds::AtLeast(1.0).check("cap", self.cap)?;
        self.check_required(self.require)
    }

    pub fn check_required(&self, required: Option<f64>) -> Result<()> {
        Bounds::Positive.check("require", required)?;
        if required.is_some_and(|required| required > self.cap()) {
            let cause = format!("the required factor is above the cap of {}", self.cap());
            return Err(Error::settings(cause).advice("Raise `--cap`").about("require"));
        }
        Ok(())
    }

    /// The S-N curve, if life is asked for or the job `has_blocks`.
    pub fn curve(&self, has_blocks: bool) -> Result<Option<Curve>> {
        if !self.life && !has_blocks {
            let given = [
                ("slope", self.slope),
                ("knee-cycles", self.knee_cycles),
                ("second-slope", self.second_slope),
            ];
            return match given.iter().find(|(_, value)| value.is_some()) {
                Some((key, _)) => {
                    Err(Error::settings(format!("`--{key}` is given, but life is not asked for"))
                        .advice("Add `--life`")
                        .about(*key))
                }
                None => Ok(None),
            };
        }
        let usual = Curve::default();
        let curve = Curve {
            slope: self.slope.unwrap_or(usual.slope),
            knee_cycles: self.knee_cycles.unwrap_or(usual.knee_cycles),
            second_slope: self.second_slope,
        };
        curve.check()?;
        Ok(Some(curve))
    }
}

#[derive(Debug, Clone, Default, clap::Args, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct Outputs {
    /// Where to write the fields: .vtu, .vtk or .csv; may repeat
    #[arg(short, long, value_name = "OUT", help_heading = OUTPUT)]
    #[serde(deserialize_with = "one_or_many", skip_serializing_if = "Vec::is_empty")]
    pub output: Vec<PathBuf>,
    /// Where to write the summary as JSON; `-` is standard output
    #[arg(long, value_name = "FILE", help_heading = OUTPUT)]
    pub json: Option<PathBuf>,
    /// Where to write the report, one HTML file that works offline
    #[arg(long, value_name = "FILE.html", help_heading = OUTPUT)]
    pub report: Option<PathBuf>,
    /// How many threads to use (default: one for each core)
    #[arg(long, value_name = "N", help_heading = OUTPUT)]
    pub threads: Option<usize>,
}

impl Outputs {
    pub fn prints_json(&self) -> bool {
        self.json.as_deref().is_some_and(output::is_stdout)
    }

    pub fn json_file(&self) -> Option<&Path> {
        self.json.as_deref().filter(|_| !self.prints_json())
    }

    /// Every file that is to be written.
    pub fn files(&self) -> Vec<&Path> {
        self.output.iter().chain(&self.report).map(PathBuf::as_path).chain(self.json_file()).collect()
    }

    /// Runs `work` on the number of threads that was asked for.
    pub fn on_threads<T: Send>(&self, work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
        if self.threads.is_some_and(|threads| !(1..=MOST_THREADS).contains(&threads)) {
            return Err(
                Error::settings(format!("`--threads` must be from 1 to {MOST_THREADS}")).about("threads")
            );
        }
        let pool =
            rayon::ThreadPoolBuilder::new().num_threads(self.threads.unwrap_or(0)).stack_size(STACK).build();
        pool.map_err(|error| {
            Error::settings(format!("cannot start the threads: {error}"))
                .advice("Ask for fewer with `--threads`")
        })?
        .install(work)
    }
}
