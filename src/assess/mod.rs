//! From settings to results: choosing loads and materials, the parallel engine, and the summary.
//!
//! [`Settings`] say what to do. A [`Study`] is those settings with the files read and every
//! choice made. Running it gives an [`Assessment`]: the fields and their [`Summary`].

mod cracks;
mod cycle;
mod doubts;
mod engine;
pub mod explain;
mod hot_spots;
mod loading;
mod progress;
pub mod settings;
mod study;
mod summarise;
pub mod summary;
pub mod wording;
mod zones;

pub use engine::{Fields, Precision, falls_short};
pub use progress::{Progress, Silent};
pub use settings::Settings;
pub use study::Study;
pub use summary::Summary;

use crate::Result;
use crate::formats::Sheet;

/// A study with its results.
pub struct Assessment {
    pub study: Study,
    pub fields: Fields,
    pub summary: Summary,
}

impl Assessment {
    pub fn of(study: Study, precision: Precision, progress: &dyn Progress) -> Result<Self> {
        let started = std::time::Instant::now();
        let (fields, tally) = engine::run(&study, precision, progress);
        let summary = summarise::summarise(&study, &fields, &tally, started.elapsed())?;
        Ok(Self { study, fields, summary })
    }

    /// The fields for a writer, with a record of how they came about.
    pub fn sheet(&self) -> Sheet<'_> {
        let Summary { version, inputs, load, regions, warnings, .. } = &self.summary;
        fn json(value: &impl serde::Serialize) -> String {
            serde_json::to_string(value).unwrap_or_default()
        }
        let materials: Vec<_> = regions.iter().map(|region| (&region.name, &region.material)).collect();
        let records = [
            ("birger_version", version.to_string()),
            ("birger_inputs", json(inputs)),
            ("birger_load", json(load)),
            ("birger_settings", self.study.recorded_settings().to_toml()),
            ("birger_materials", json(&materials)),
            ("birger_warnings", json(warnings)),
            ("stress_unit", "MPa".into()),
        ];
        Sheet {
            mesh: &self.study.model.mesh,
            packed_mesh: self.study.packed_mesh.as_ref(),
            columns: self.fields.columns(),
            records: records.into_iter().map(|(name, text)| (name.into(), text)).collect(),
        }
    }
}
