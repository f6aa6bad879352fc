//! From settings to results: choosing loads and materials, the parallel engine, and the summary.
//!
//! An [`Analysis`] says what to do. A [`PreparedAnalysis`] is that with the files read and every
//! choice made. Running it gives an [`Assessed`]: the fields and their [`Summary`].

pub mod analysis;
pub mod compare;
pub mod count;
mod cracks;
mod effects;
mod engine;
pub mod explain;
mod hot_spots;
mod joints;
mod limit_curves;
mod loading;
mod mesh_check;
pub mod mesh_verdict;
mod mesh_wording;
mod methods;
mod most_damage;
mod node_names;
mod plausibility;
mod positions;
mod prepare;
mod prepared;
mod progress;
mod regions;
mod screening;
mod stresses;
mod summarise;
pub mod summary;
pub mod wording;
mod would_meet;

pub use analysis::Analysis;
pub use effects::Cover;
pub use engine::{Fields, Precision};
pub use loading::ChosenLoads;
pub use prepared::PreparedAnalysis;
pub use progress::{Progress, go_on};
pub use regions::{ELSEWHERE, MOST_REGIONS};
pub use stresses::Stresses;
pub use summary::Summary;

use crate::Result;
use crate::formats::NodalOutput;

/// A prepared analysis with its results.
pub struct Assessed<'a> {
    pub prepared: PreparedAnalysis<'a>,
    pub fields: Fields,
    pub summary: Summary,
}

impl<'a> Assessed<'a> {
    pub fn of(
        mut prepared: PreparedAnalysis<'a>,
        precision: Precision,
        progress: &dyn Progress,
    ) -> Result<Self> {
        go_on(progress)?;
        let started = std::time::Instant::now();
        let (mut fields, statistics) = engine::run(&prepared, precision, progress);
        go_on(progress)?;
        if prepared.analysis.options.checks_mesh() {
            mesh_check::add_fields(&prepared, &mut fields);
        }
        let would_meet = would_meet::find(&mut prepared, &statistics, progress);
        go_on(progress)?;
        let mut summary = summarise::summarise(&prepared, &fields, &statistics, started.elapsed())?;
        summary.would_meet = would_meet;
        Ok(Self { prepared, fields, summary })
    }

    /// The fields for a writer, with a record of how they came about.
    pub fn nodal_output(&self) -> NodalOutput<'_> {
        let Summary { version, inputs, load, regions, warnings, hot_spots, .. } = &self.summary;
        fn json(value: &impl serde::Serialize) -> String {
            serde_json::to_string(value).unwrap_or_default()
        }
        let materials: Vec<_> = regions.iter().map(|region| (&region.name, &region.material)).collect();
        let records = [
            ("birger_version", version.to_string()),
            ("birger_inputs", json(inputs)),
            ("birger_load", json(load)),
            ("birger_settings", self.prepared.recorded_settings()),
            ("birger_materials", json(&materials)),
            ("birger_hot_spots", json(hot_spots)),
            ("birger_warnings", json(warnings)),
            ("stress_unit", "MPa".into()),
        ];
        NodalOutput {
            mesh: &self.prepared.model.mesh,
            packed_mesh: self.prepared.packed_mesh.as_ref(),
            columns: self.fields.columns(),
            records: records.into_iter().map(|(name, text)| (name.into(), text)).collect(),
        }
    }
}
