//! From an analysis and its files to a prepared analysis.

use std::collections::HashSet;
use std::sync::OnceLock;
use std::time::{Duration, Instant};

use super::effects::{Effects, Placed};
use super::loading::ChosenLoads;
use super::methods::{self, Methods};
use super::regions::Regions;
use super::summary::{CaseUsed, Input};
use super::{Analysis, PreparedAnalysis, Progress, Stresses, cracks, plausibility, screening};
use crate::Result;
use crate::criteria::{Rules, properties};
use crate::formats::ReadFile;
use crate::material::{Material, Property};
use crate::model::Surface;
use crate::stress::LaneSet;

impl<'m> PreparedAnalysis<'m> {
    /// Checks the settings, and only then calls `open` and reads the stresses.
    pub fn prepare(
        analysis: &Analysis,
        open: impl FnOnce() -> Result<Stresses<'m>>,
        progress: &dyn Progress,
    ) -> Result<Self> {
        let started = Instant::now();
        analysis.options.check()?;
        let curve = analysis.options.curve(analysis.sums_damage())?;
        screening::check(analysis)?;
        cracks::check(analysis)?;
        ChosenLoads::check(analysis)?;
        Effects::check(analysis)?;
        let mut regions = Regions::describe(analysis)?;
        methods::check(analysis, &regions, curve.is_some())?;

        progress.stage("opening", 0);
        let stresses = open()?;
        let dataset = &*stresses.dataset;
        dataset.require_cases()?;
        let mut seen = HashSet::new();
        let paths = dataset.files().cloned().chain(analysis.files()).filter(|path| seen.insert(path.clone()));
        let files = paths.map(|path| ReadFile::of(&path)).collect();
        let mut notes = dataset.notes.clone();
        let loading = ChosenLoads::choose(analysis, dataset, &mut notes)?;

        progress.stage("reading", loading.cases.len());
        let model = stresses.load(&loading.cases, &mut notes, &|| progress.advance(1))?;
        loading.check_distinct(dataset, &model, &mut notes)?;
        regions.place(analysis, dataset, &model, &mut notes)?;

        // Regions that overlap may have brought further materials.
        methods::check(analysis, &regions, curve.is_some())?;
        let methods = Methods::of(analysis, &regions, &model, &loading.cycles(), curve.is_some(), &mut notes);
        let surface = OnceLock::new();
        if regions.materials().any(Material::has_hard_surface) && model.mesh.has_structure() {
            // Found now, so that the engine's threads need not wait for it.
            let _ = surface.set(Surface::of(&model.mesh, model.sites.has_faces()));
        }
        let placed = Placed { analysis, dataset, model: &model, loading: &loading, surface: surface.get() };
        let effects = Effects::of(placed, &mut regions, &mut notes)?;
        let rules = Rules::new(analysis.method_options.clone(), analysis.options.cap());
        let has_neuber = |material: &Material| material.interior.neuber.or(material.surface.neuber).is_some();
        let mut prepared = Self {
            analysis: analysis.clone(),
            reading: dataset.inputs.clone(),
            rules: Rules { only_where_usual: methods.are_usual, ..rules },
            required_static: regions
                .all
                .iter()
                .map(|region| methods::required_static(analysis, region))
                .collect(),
            relaxes: regions.materials().any(has_neuber)
                && properties(&methods.given).contains(&Property::Neuber),
            inputs: dataset.sources.iter().map(Input::of).collect(),
            cases: loading.cases.iter().map(|&case| CaseUsed::of(dataset, case)).collect(),
            files,
            packed_mesh: dataset.packed_mesh(),
            screen: screening::factor(analysis, &loading, &methods.computed, &mut notes),
            lanes: LaneSet::chosen(),
            reading_time: Duration::ZERO,
            surface,
            effects,
            model,
            loading,
            regions,
            methods: methods.given,
            computed: methods.computed,
            // A history's halves go by all the methods that are named, but not by all the usual ones.
            names_methods: methods.can_be_named && analysis.history.is_none(),
            curve,
            notes,
        };
        drop(stresses);
        super::limit_curves::check_means(&prepared)?;
        let implausible = plausibility::before(&prepared)?;
        prepared.notes.extend(implausible);
        prepared.reading_time = started.elapsed();
        Ok(prepared)
    }
}
