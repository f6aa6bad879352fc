//! What the user asks for. The flags of `assess` and the keys of a job file are these same fields.

mod analysis;
mod inputs;
mod job_file;
mod loads;
mod origin;
mod region;
mod section;
mod values;

use std::path::{Path, PathBuf};

pub use analysis::{Analysis, DEFAULT_CAP, Outputs};
pub use inputs::Inputs;
pub use loads::{Block, Loads, Superposition};
pub use origin::Origin;
pub use region::{RegionSpec, Selection};
use serde::Serialize;

use crate::life::CrackSpec;
use crate::material::MaterialSpec;

// A doc comment on this or any other group of flags would replace the commands' own help text.
#[derive(Debug, Clone, Default, clap::Args, Serialize)]
pub struct Settings {
    #[command(flatten)]
    #[serde(flatten)]
    pub inputs: Inputs,
    #[command(flatten)]
    #[serde(flatten)]
    pub loads: Loads,
    #[command(flatten)]
    #[serde(flatten)]
    pub material: MaterialSpec,
    #[command(flatten)]
    #[serde(flatten)]
    pub analysis: Analysis,
    #[command(flatten)]
    #[serde(flatten)]
    pub outputs: Outputs,
    #[arg(skip)]
    pub superposition: Option<Superposition>,
    #[arg(skip)]
    pub crack: Option<Cracks>,
    #[arg(skip)]
    #[serde(rename = "region", skip_serializing_if = "Vec::is_empty")]
    pub regions: Vec<RegionSpec>,
    #[arg(skip)]
    #[serde(rename = "block", skip_serializing_if = "Vec::is_empty")]
    pub blocks: Vec<Block>,
    #[arg(skip)]
    #[serde(skip)]
    pub origin: Origin,
}

/// Crack initiation and growth at the worst hot spots.
#[derive(Debug, Clone, Default, Serialize)]
#[serde(rename_all = "kebab-case")]
pub struct Cracks {
    pub hot_spots: usize,
    #[serde(flatten)]
    pub spec: CrackSpec,
}

impl Settings {
    /// Every file that the settings name for reading.
    fn read_paths_mut(&mut self) -> Vec<&mut PathBuf> {
        let mut paths: Vec<_> = self.inputs.files.iter_mut().chain(&mut self.analysis.library).collect();
        paths.extend(self.inputs.holds.iter_mut().map(|holds| &mut holds.file));
        paths.extend(self.material.paths_mut());
        paths.extend(self.superposition.iter_mut().map(|superposition| &mut superposition.table));
        for region in &mut self.regions {
            paths.extend(region.material.paths_mut().into_iter().chain(&mut region.selection.nodes_file));
        }
        paths
    }

    /// Every file that the settings name for reading, and the job file itself.
    pub fn read_paths(&self) -> Vec<PathBuf> {
        let named = self.clone().read_paths_mut().into_iter().map(std::mem::take).collect::<Vec<_>>();
        named.into_iter().chain(self.origin.path().map(Path::to_owned)).collect()
    }

    /// Replaces every path, whether it is read or written.
    fn move_paths(&mut self, moved: impl Fn(&Path) -> PathBuf) {
        self.read_paths_mut().into_iter().for_each(|path| *path = moved(path));
        let Outputs { output, json, report, .. } = &mut self.outputs;
        let files = output
            .iter_mut()
            .chain(report)
            .chain(json.as_mut().filter(|path| !crate::formats::output::is_stdout(path)));
        files.for_each(|path| *path = moved(path));
    }
}
