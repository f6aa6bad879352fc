//! A result as `assess` wrote it, in this release or an earlier one.

use std::path::{Path, PathBuf};

use serde::Serialize;
use serde_json::Value;

use crate::assess::hot_spots;
use crate::formats::vtk::SavedOutput;
use crate::model::{Mesh, NodeName};
use crate::stress::distance;
use crate::{Error, Result};

/// Points that differ by less than this share of the diagonal are the same.
const SAME: f64 = 1e-6;

pub struct Saved {
    pub path: PathBuf,
    pub nodal_output: SavedOutput,
    /// NaN at a node that was not assessed.
    pub factors: Vec<f64>,
    pub worst: usize,
    pub hot_spots: Vec<usize>,
    pub bounds: [[f64; 3]; 2],
    pub diagonal: f64,
    /// The job that made it, unless another program has dropped the record.
    pub settings: Option<toml::Table>,
    governing: Option<Vec<f64>>,
    verdicts: Option<Vec<f64>>,
    /// The summary's hot spots; release 0.1.0 kept none.
    recorded_spots: Value,
}

/// A result in a few figures.
#[derive(Debug, Serialize)]
pub struct Overview {
    pub file: String,
    pub nodes: usize,
    pub cells: usize,
    pub least_factor: f64,
    pub worst_node: NodeName,
    /// The verdict at the worst node, if the file has it.
    pub mesh: Option<String>,
}

impl Saved {
    pub fn open(path: &Path) -> Result<Self> {
        Self::read(path).map_err(|error| error.in_file(path))
    }

    fn read(path: &Path) -> Result<Self> {
        let no_result = |cause: &str| {
            Error::input(cause)
                .advise("Compare two files that `birger assess` has written with `-o NAME.vtu`")
        };
        let nodal_output =
            SavedOutput::open(path)?.ok_or_else(|| no_result("it is not a .vtu or .vtk result"))?;
        let mut factors = nodal_output
            .scalar("safety_factor")?
            .ok_or_else(|| no_result("it has no field `safety_factor`"))?;
        if factors.iter().any(|&factor| factor < 0.0 || factor.is_infinite()) {
            return Err(no_result("its `safety_factor` is negative or infinite in places"));
        }
        // Hot spots are ranked by their bits, in which a zero may have a sign.
        factors.iter_mut().for_each(|factor| *factor = factor.abs());
        let assessed = (0..factors.len()).filter(|&node| !factors[node].is_nan());
        let worst = assessed.min_by(|&a, &b| factors[a].total_cmp(&factors[b]));
        let (worst, bounds) = worst
            .zip(nodal_output.mesh().bounds())
            .ok_or_else(|| no_result("none of its nodes has a factor"))?;
        let mut saved = Self {
            path: path.to_owned(),
            worst,
            hot_spots: Vec::new(),
            bounds,
            diagonal: distance(bounds[0], bounds[1]),
            settings: nodal_output.record("birger_settings").and_then(|text| text.parse().ok()),
            governing: nodal_output.scalar("governing")?,
            verdicts: nodal_output.scalar("mesh_verdict")?,
            recorded_spots: Value::Null,
            factors,
            nodal_output,
        };
        saved.recorded_spots = saved.record("birger_hot_spots");
        let ceiling = saved.cap().min(saved.setting("screen").unwrap_or(f64::INFINITY));
        saved.hot_spots =
            hot_spots::find(saved.mesh(), &saved.factors, f64::from(ceiling as f32).min(ceiling));
        Ok(saved)
    }

    pub fn mesh(&self) -> &Mesh {
        self.nodal_output.mesh()
    }

    /// A record that holds JSON; null if there is none.
    pub fn record(&self, name: &str) -> Value {
        self.nodal_output.record(name).and_then(|text| serde_json::from_str(text).ok()).unwrap_or_default()
    }

    pub fn warnings(&self) -> Vec<String> {
        serde_json::from_value(self.record("birger_warnings")).unwrap_or_default()
    }

    /// A positive number among the job's own keys.
    pub fn setting(&self, key: &str) -> Option<f64> {
        positive(self.settings.as_ref()?.get(key)?)
    }

    /// The greatest factor that the job or any of its regions requires.
    pub fn greatest_required(&self) -> Option<f64> {
        let regions =
            self.settings.as_ref()?.get("region").and_then(toml::Value::as_array).into_iter().flatten();
        let of_regions = regions.filter_map(|region| positive(region.get("require")?));
        of_regions.chain(self.setting("require")).reduce(f64::max)
    }

    pub fn cap(&self) -> f64 {
        self.setting("cap").unwrap_or(f64::INFINITY)
    }

    /// Whether a node's factor stands for itself "or more", as that of a screened node or one at the cap does.
    pub fn is_bound(&self, node: usize) -> bool {
        let is_at = |key| self.setting(key).is_some_and(|bound| self.factors[node] as f32 == bound as f32);
        is_at("screen") || is_at("cap")
    }

    /// The level of its screening, if any node was screened.
    pub fn screened_at(&self) -> Option<f64> {
        self.setting("screen")
            .filter(|&level| self.factors.iter().any(|&factor| factor as f32 == level as f32))
    }

    /// With no more digits than the file's single precision holds, so that 1.4 is not 1.39999998.
    pub fn factor(&self, node: usize) -> f64 {
        let factor = self.factors[node];
        let single = Some(factor as f32).filter(|&single| f64::from(single) == factor);
        single.and_then(|single| single.to_string().parse().ok()).unwrap_or(factor)
    }

    pub fn governing(&self, node: usize) -> Option<String> {
        self.nodal_output.meaning("governing", self.governing.as_ref()?[node]).map(String::from)
    }

    /// The mesh's verdict, which a file has at its hot spots, or everywhere after `--mesh-check`.
    pub fn verdict(&self, node: usize) -> Option<String> {
        let of_field =
            self.verdicts.as_ref().and_then(|codes| self.nodal_output.meaning("mesh_verdict", codes[node]));
        let of_record = || {
            let mut spots = self.recorded_spots.as_array()?.iter();
            let name = self.mesh().name(node);
            spots.find(|spot| {
                spot["node"] == name.number && spot["instance"].as_str() == name.instance.as_deref()
            })?["mesh"]
                .as_str()
        };
        of_field.or_else(of_record).map(String::from)
    }

    /// Whether both have the same points in the same order.
    pub fn has_mesh_of(&self, other: &Self) -> bool {
        let [own, others] = [self, other].map(|result| result.mesh().points());
        own.len() == others.len()
            && own.iter().zip(others).all(|(&a, &b)| distance(a, b) <= SAME * self.diagonal)
    }

    /// The typical distance between the nodes of a node's cells; `None` if it has no cells.
    pub fn spacing(&self, node: usize) -> Option<f64> {
        let points = self.mesh().points();
        let mut logarithms = Vec::new();
        for (shape, nodes) in self.mesh().cells().iter() {
            if shape.dimension() < 2 || nodes.len() < shape.corner_count() || !nodes.contains(&(node as u32))
            {
                continue;
            }
            let order = if nodes.len() > shape.corner_count() { 2.0 } else { 1.0 };
            let length =
                |&[a, b]: &[usize; 2]| distance(points[nodes[a] as usize], points[nodes[b] as usize]);
            logarithms.extend(
                shape
                    .edges()
                    .iter()
                    .map(length)
                    .filter(|&length| length > 0.0)
                    .map(|length| (length / order).ln()),
            );
        }
        (!logarithms.is_empty()).then(|| (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp())
    }

    pub fn overview(&self) -> Overview {
        Overview {
            file: self.path.display().to_string(),
            nodes: self.mesh().node_count(),
            cells: self.mesh().cells().len(),
            least_factor: self.factor(self.worst),
            worst_node: self.mesh().name(self.worst),
            mesh: self.verdict(self.worst),
        }
    }
}

fn positive(value: &toml::Value) -> Option<f64> {
    value.clone().try_into().ok().filter(|&number: &f64| number > 0.0 && number.is_finite())
}
