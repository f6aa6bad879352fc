//! A VTK file as a source of a mesh and load cases.

use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use rayon::prelude::*;

use super::dataset::{Dataset, Location};
use super::files::{self, Opened, Step};
use super::mesh::{Assembly, PackedMesh, labels};
use super::stress::{self, TensorArray};
use super::{damaged, motion, scalars, series};
use crate::formats::naming::{Meaning, mentions_temperature};
use crate::formats::pose::{Pose, all_shifts};
use crate::formats::{InputFile, Label, Loader, Notes, ReadOptions, Reason, RegionNumbers, Source};
use crate::model::{Field, Mesh, NodalValues};
use crate::{Error, Result, words};

struct Reader {
    /// The file, or the step of a series that gives the mesh.
    assembly: Assembly,
    /// Each case, with its step if that is another.
    cases: Vec<(TensorArray, Option<Step>)>,
    /// The steps of a series, with or without stresses.
    steps: Vec<Step>,
    scalar_names: Vec<String>,
    /// Each case's pose, once it is loaded. Empty if no two cases can differ in it.
    poses: Vec<OnceLock<Pose>>,
    options: ReadOptions,
}

/// Opens each file. The array that the user names for regions must be in one of them.
pub fn open(files: Vec<InputFile>, options: &ReadOptions) -> Result<Vec<Source>> {
    let is_alone = files.len() == 1;
    let read = |file: InputFile| {
        let path = file.path().to_owned();
        open_one(file, options).map_err(|error| error.in_file(&path))
    };
    let opened: Vec<_> = files.into_par_iter().map(read).collect();
    let opened = opened.into_iter().collect::<Result<Vec<_>>>()?;
    if let (Some(name), Some((_, first))) = (&options.region_array, opened.first())
        && !opened.iter().any(|(_, reader)| reader.assembly.region_array.as_ref() == Some(name))
    {
        let held = labels::scalars(&first.assembly.dataset, Location::Cells);
        let held = words::list(held.iter().map(|array| format!("`{}`", array.name)));
        let advice = if held.is_empty() {
            "Leave out --region-array".into()
        } else {
            format!("Give --region-array one of {held}")
        };
        return Err(Error::settings(format!("it has no cell array `{name}` of one number a cell"))
            .about("region-array")
            .advise(advice));
    }
    Ok(opened
        .into_iter()
        .map(|(source, mut reader)| {
            if !is_alone
                || reader.steps.len() > 1
                || motion::displacements(&reader.assembly.dataset).len() > 1
            {
                reader.poses.resize_with(reader.cases.len(), OnceLock::new);
            }
            Source { loader: Some(Box::new(reader)), ..source }
        })
        .collect())
}

fn open_one(file: InputFile, options: &ReadOptions) -> Result<(Source, Reader)> {
    let path = file.path().to_owned();
    match files::open(file)? {
        Opened::Single(dataset) => single(dataset, options),
        Opened::Series(steps) => {
            let (mut source, reader) = match &steps[..] {
                [] => return Err(damaged("it lists no files")),
                [step] => single(step.open()?, options)?,
                _ => several(&steps, options)?,
            };
            source.files.insert(0, path);
            source.format = format!("VTK series of {}", words::count(steps.len(), "step"));
            Ok((source, reader))
        }
    }
}

fn assemble(mut dataset: Dataset, options: &ReadOptions, notes: &mut Notes) -> Result<Assembly> {
    notes.extend(std::mem::take(&mut dataset.notes));
    Assembly::new(dataset, options.region_array.as_deref(), notes)
}

fn has_solids(mesh: &Mesh) -> bool {
    mesh.cells().shapes.iter().any(|shape| shape.dimension() == 3)
}

fn single(dataset: Dataset, options: &ReadOptions) -> Result<(Source, Reader)> {
    let mut notes = Notes::default();
    let assembly = assemble(dataset, options, &mut notes)?;
    let dataset = &assembly.dataset;
    let candidates = stress::candidates(dataset, options.components, has_solids(&assembly.mesh));
    stress::pass_over_others(dataset, &candidates, &mut notes);
    let scalar_names = scalars::names(dataset);
    let is_thermal = notes.passed_over.is_empty()
        && motion::displacements(dataset).is_empty()
        && scalar_names.iter().any(|name| mentions_temperature(name));
    let regions = assembly.region_array.as_deref();
    let source = Source {
        files: dataset.files.clone(),
        format: dataset.format.into(),
        mesh: Some(Arc::clone(&assembly.mesh)),
        instances: assembly.mesh.instances().clone(),
        packed_mesh: PackedMesh::of(&assembly),
        cases: candidates.iter().map(|candidate| candidate.case.clone()).collect(),
        no_cases: (candidates.is_empty() && !is_thermal).then(|| stress::none_found(dataset)),
        region_numbers: regions.map_or(RegionNumbers::Labels, |name| labels::region_numbers(dataset, name)),
        notes,
        ..Source::default()
    };
    let cases = candidates.into_iter().map(|candidate| (candidate, None)).collect();
    Ok((
        source,
        Reader {
            assembly,
            cases,
            steps: Vec::new(),
            scalar_names,
            poses: Vec::new(),
            options: options.clone(),
        },
    ))
}

/// What a step holds, before any of it is decoded.
struct Look {
    candidates: Vec<TensorArray>,
    scalar_names: Vec<String>,
    files: Vec<PathBuf>,
    notes: Notes,
}

/// The first step with stresses gives the mesh. The others are only looked into until they are loaded.
fn several(steps: &[Step], options: &ReadOptions) -> Result<(Source, Reader)> {
    let mut first = 0;
    while first + 1 < steps.len() && stress::candidates(&steps[first].open()?, None, false).is_empty() {
        first += 1;
    }
    let (mut source, mut reader) = single(steps[first].open()?, options)?;
    let solids = has_solids(&reader.assembly.mesh);
    let look = |step: &Step| -> Result<Look> {
        let dataset = step.open()?;
        let candidates = stress::candidates(&dataset, options.components, solids);
        let mut notes = Notes::default();
        stress::pass_over_others(&dataset, &candidates, &mut notes);
        Ok(Look { candidates, scalar_names: scalars::names(&dataset), files: dataset.files, notes })
    };
    let looks: Vec<_> = steps.par_iter().map(look).collect();
    let mut candidates = Vec::new();
    source.files.clear();
    for (step, look) in steps.iter().zip(looks) {
        let mut look = look?;
        if look.candidates.iter().all(|candidate| candidate.meaning == Meaning::NotStress) {
            let what = format!("the step at time {}", step.time.0);
            source.notes.pass_over(what, Reason::may_be_load("it holds no stress tensor"));
        }
        source.notes.extend(look.notes);
        source.files.extend(look.files);
        look.scalar_names.retain(|name| !reader.scalar_names.contains(name));
        reader.scalar_names.extend(look.scalar_names);
        candidates.push(look.candidates);
    }
    reader.steps = steps.to_vec();
    source.cases = series::cases(steps, &candidates);
    source.no_cases = source.no_cases.filter(|_| source.cases.is_empty());
    reader.cases.clear();
    for (index, (step, candidates)) in steps.iter().zip(candidates).enumerate() {
        reader.cases.extend(
            candidates.into_iter().map(|candidate| (candidate, (index != first).then(|| step.clone()))),
        );
    }
    Ok((source, reader))
}

impl Reader {
    /// What `read` makes of a step of the series, or of the one that gives the mesh.
    fn in_step<T>(
        &self,
        step: Option<&Step>,
        notes: &mut Notes,
        read: impl FnOnce(&Assembly, &mut Notes) -> Result<T>,
    ) -> Result<T> {
        let Some(step) = step else { return read(&self.assembly, notes) };
        let assembly = assemble(step.open()?, &self.options, notes)?;
        series::check_mesh(step, &assembly.mesh, &self.assembly.mesh)?;
        read(&assembly, notes)
    }
}

impl Loader for Reader {
    fn load(&self, index: usize, mesh: Option<&Mesh>, notes: &mut Notes) -> Result<Field> {
        let (candidate, step) = &self.cases[index];
        let mut field = self.in_step(step.as_ref(), notes, |assembly, notes| {
            if let Some((slot, mesh)) = self.poses.get(index).zip(mesh)
                && let Some(pose) =
                    motion::with_shifts(assembly, &candidate.case.name, mesh, self.steps.len() > 1, Pose::of)
            {
                let _ = slot.set(pose);
            }
            stress::field(assembly, candidate, self.options.averaging, notes)
        })?;
        if let Some(ids) = mesh.map(Mesh::ids).filter(|&ids| *ids == field.nodes) {
            field.nodes = Arc::clone(ids);
        }
        Ok(field)
    }

    fn pose(&self, index: usize) -> Option<Pose> {
        self.poses.get(index)?.get().cloned()
    }

    fn shifts(&self, index: usize, mesh: &Mesh) -> Option<Vec<[f64; 3]>> {
        let (candidate, step) = &self.cases[index];
        let is_step = self.steps.len() > 1;
        let read = |assembly: &Assembly, _: &mut Notes| {
            Ok(motion::with_shifts(assembly, &candidate.case.name, mesh, is_step, all_shifts))
        };
        self.in_step(step.as_ref(), &mut Notes::default(), read).ok()?
    }

    fn scalar_names(&self) -> Vec<String> {
        self.scalar_names.clone()
    }

    fn scalar(
        &self,
        name: &str,
        index: Option<usize>,
        _: Option<&Mesh>,
        notes: &mut Notes,
    ) -> Result<Option<NodalValues>> {
        let steps = match index {
            Some(index) => vec![self.cases[index].1.as_ref()],
            None if self.steps.is_empty() => vec![None],
            None => self.steps.iter().map(Some).collect(),
        };
        let mut highest = None;
        for step in steps {
            let own = self.in_step(step, notes, |assembly, notes| scalars::read(assembly, name, notes))?;
            highest = scalars::highest(highest, own, &self.assembly.mesh)?;
        }
        Ok(highest)
    }

    fn label_names(&self) -> Vec<String> {
        let arrays =
            [Location::Cells, Location::Points].map(|at| labels::scalars(&self.assembly.dataset, at));
        arrays.concat().into_iter().map(|array| array.name.clone()).collect()
    }

    fn label(&self, name: &str) -> Result<Option<Label>> {
        let Assembly { dataset, .. } = &self.assembly;
        let has = |&at: &Location| labels::scalar(dataset, at, name).is_some();
        let Some(location) = [Location::Cells, Location::Points].into_iter().find(has) else {
            return Ok(None);
        };
        let rows = dataset.reals(location, name)?;
        Ok(Some(match location {
            Location::Cells => Label::Cells(self.assembly.on_cells(rows)),
            Location::Points => Label::Points(self.assembly.on_nodes(&rows)),
        }))
    }
}
