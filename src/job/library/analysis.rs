//! Building and running an analysis.

use std::path::PathBuf;

use super::{Block, Cycle, Material, Model, Region, Results};
use crate::assess::analysis::{Options, RegionSpec, option_methods};
use crate::assess::{Assessed, Precision, PreparedAnalysis};
use crate::criteria::{MethodOptions, method_option_methods};
use crate::stress::with_stack;
// Whatever a setting chooses among is exported from the root.
use crate::*;

impl Analysis {
    /// An analysis of this material by the default methods, with no requirement.
    pub fn new(material: Material) -> Self {
        Self { material: material.spec, ..Self::default() }.library(material.library)
    }

    /// Says which load cases make up the cycle.
    #[must_use]
    pub fn cycle(self, cycle: Cycle) -> Self {
        Self { loads: cycle.loads, superposition: cycle.superposition, history: cycle.history, ..self }
    }

    /// Adds a region, which holds over those added before it.
    #[must_use]
    pub fn region(mut self, region: Region) -> Self {
        let Region { role, selection, material } = region;
        let libraries = &mut self.options.library;
        let further = material.library.filter(|library| !libraries.contains(library));
        libraries.extend(further);
        self.regions.push(RegionSpec { role, selection, material: material.spec });
        self
    }

    /// Adds a block of load. The blocks give the fields `damage` and `repeats_to_failure`.
    #[must_use]
    pub fn block(mut self, block: Block) -> Self {
        self.blocks.push(block.0);
        self
    }

    fn settings(&mut self) -> &mut Options {
        &mut self.options
    }

    option_methods!(settings);

    fn method_settings(&mut self) -> &mut MethodOptions {
        &mut self.method_options
    }

    method_option_methods!(method_settings);

    /// Assesses a model, on the threads of the current rayon pool.
    ///
    /// # Errors
    ///
    /// If a setting is impossible, or the model lacks what it needs. A requirement that is not met
    /// is no error: see [`Results::passed`].
    pub fn run<'a>(&self, model: &Model<'a>) -> Result<Results<'a>> {
        let run = || {
            let prepared = PreparedAnalysis::prepare(self, || Ok(model.stresses.clone()), &())?;
            Assessed::of(prepared, Precision::Double, &())
        };
        let assessed = with_stack(run).map_err(Error::for_library)?;
        Ok(Results {
            assessed,
            inputs: model.stresses.dataset.files().cloned().chain(self.files()).collect(),
        })
    }
}
