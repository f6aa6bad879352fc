//! Opening a job's results together with its deck.

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

use super::deck::steps::Step;
use super::deck::{self, Deck};
use super::frame::Frame;
use super::loader::Results;
use super::nodal::Setting;
use super::report::{self, Known};
use super::rows::Numbers;
use super::structure::Structure;
use super::{cases, dat, fil};
use crate::formats::input::stem;
use crate::formats::{Case, InputFile, Notes, ReadOptions, Reason, RegionNumbers, Source, calculix};
use crate::model::{Averaging, Instances};
use crate::words::file_name;
use crate::{Error, Result};

/// In the order in which they are opened: the later ones may need the mesh of the earlier.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Form {
    Deck,
    Frd,
    Fil,
    Report,
    AbaqusDat,
    CalculixDat,
}

fn form(file: &InputFile) -> Option<Form> {
    Some(match () {
        _ if calculix::recognises(file) => Form::Frd,
        _ if fil::recognises(file) => Form::Fil,
        _ if report::recognises(file) => Form::Report,
        _ if dat::abaqus::recognises(file) => Form::AbaqusDat,
        _ if dat::calculix::recognises(file) => Form::CalculixDat,
        _ if deck::recognises(file) => Form::Deck,
        _ => return None,
    })
}

pub fn recognises(file: &InputFile) -> bool {
    form(file).is_some()
}

struct Opener {
    deck: Option<Deck>,
    /// The mesh of the first .fil, whose numbers are also those of Abaqus's .dat.
    solved: Option<Arc<Structure>>,
    known: Known,
    averaging: Averaging,
    /// The result files.
    results: Vec<PathBuf>,
    /// Those that are open and have stresses.
    stressed: Vec<(Form, PathBuf)>,
    /// The first report of each frame, by its database, step and label.
    reported: FxHashMap<[String; 3], PathBuf>,
}

pub fn open(files: Vec<InputFile>, options: &ReadOptions) -> Result<Vec<Source>> {
    let mut files: Vec<_> = files.into_iter().filter_map(|file| Some((form(&file)?, file))).collect();
    files.sort_by_key(|(form, _)| *form);
    let results = files.iter().filter(|(form, _)| *form != Form::Deck);
    let mut opener = Opener {
        deck: None,
        solved: None,
        known: Known::Found { names: Vec::new(), flat_deck: false },
        averaging: options.averaging,
        results: results.map(|(_, file)| file.path().to_owned()).collect(),
        stressed: Vec::new(),
        reported: FxHashMap::default(),
    };
    let mut sources = Vec::new();
    for (form, file) in files {
        let path = file.path().to_owned();
        let source = opener.open(form, file).map_err(|error| error.in_file(&path))?;
        if source.as_ref().is_some_and(|source| !source.cases.is_empty()) {
            opener.stressed.push((form, path));
        }
        sources.extend(source);
    }
    if let Some(deck) = opener.deck {
        let source = Source {
            files: deck.files,
            format: "Abaqus or CalculiX deck".into(),
            notes: deck.notes,
            ..Source::default()
        };
        sources.push(if opener.solved.is_some() { source } else { with_mesh(source, &deck.structure) });
    }
    Ok(sources)
}

fn with_mesh(source: Source, structure: &Structure) -> Source {
    Source {
        mesh: Some(structure.mesh.clone()),
        instances: structure.mesh.instances().clone(),
        sets: structure.sets.clone(),
        material_names: structure.materials.clone(),
        ..source
    }
}

fn is_same_job(a: &Path, b: &Path) -> bool {
    a.with_file_name(stem(a)) == b.with_file_name(stem(b))
}

impl Opener {
    fn open(&mut self, form: Form, file: InputFile) -> Result<Option<Source>> {
        let path = file.path().to_owned();
        let mut notes = Notes::default();
        let of_deck = self.deck.as_ref().map(|deck| deck.structure.clone());
        let has_instances = of_deck.as_ref().is_some_and(|deck| !deck.mesh.instances().is_empty());
        let (frames, structure, instances) = match form {
            Form::Deck => return self.read_deck(file).map(|()| None),
            Form::Frd => return self.open_frd(file).map(Some),
            Form::Fil => {
                let (structure, frames) = fil::read(file, self.deck.as_ref(), &mut notes)?;
                let structure = Arc::new(structure);
                self.solved.get_or_insert(structure.clone());
                (frames, Some(structure), Instances::default())
            }
            Form::Report if self.solved.is_some() && (has_instances || of_deck.is_none()) => {
                return Err(Error::input(
                    "a report has the numbers of the instances, and a .fil has the solver's own",
                )
                .advise("Give all results as reports, or all as .fil"));
            }
            Form::Report => {
                (report::scan(file, &mut self.known, &mut notes)?, of_deck, self.known.instances())
            }
            Form::AbaqusDat => {
                let (numbers, instances) = self.printed_numbers(&file)?;
                (dat::abaqus::scan(file, numbers, &mut notes)?, self.solved.clone().or(of_deck), instances)
            }
            Form::CalculixDat => {
                (dat::calculix::scan(file, self.steps_of(&path))?, of_deck, Instances::default())
            }
        };
        structure.as_ref().map_or(Ok(()), |structure| structure.require_cells())?;
        let (format, request) = match form {
            Form::Fil => ("Abaqus .fil", fil::REQUEST),
            Form::AbaqusDat => ("Abaqus .dat", dat::abaqus::REQUEST),
            Form::CalculixDat => ("CalculiX .dat", dat::calculix::REQUEST),
            Form::Report | Form::Deck | Form::Frd => ("Abaqus field report", report::REQUEST),
        };
        let setting = Setting {
            structure,
            instances,
            averaging: self.averaging,
            by_calculix: form == Form::CalculixDat,
            request,
            surroundings: OnceLock::new(),
        };
        let source = Source { files: vec![path], format: format.into(), notes, ..Source::default() };
        Ok(Some(self.with_results(source, form, frames, setting)))
    }

    fn read_deck(&mut self, file: InputFile) -> Result<()> {
        if let Some(first) = &self.deck {
            return Err(Error::settings(format!(
                "it is a second deck, after {}",
                file_name(&first.files[0])
            ))
            .advise("Give only the main deck of one solve: it finds the files that it includes"));
        }
        let deck = self.deck.insert(Deck::read(file)?);
        self.known = match deck.structure.mesh.instances() {
            none if none.is_empty() => Known::Found { names: Vec::new(), flat_deck: true },
            instances => Known::Deck(instances.clone()),
        };
        Ok(())
    }

    fn open_frd(&self, file: InputFile) -> Result<Source> {
        let step = |step: &Step| calculix::DeckStep {
            nonlinear: step.nonlinear_in_calculix && !step.perturbation,
            perturbation: step.perturbation,
            is_load: step.not_a_load.is_none(),
        };
        let steps = self.steps_of(file.path()).iter().map(step).collect();
        let mut source = calculix::open(file, steps)?;
        if self.deck.as_ref().is_some_and(|deck| deck.axes.are_in_frd) {
            source.notes.warn("The deck asks for GLOBAL=NO, so stresses in local axes are averaged with others and read as global ones. Leave that out and solve again.");
        }
        Ok(source)
    }

    /// The deck's steps, unless the results may be of another solve of its mesh.
    fn steps_of(&self, path: &Path) -> &[Step] {
        let is_one_job = self.results.iter().all(|other| is_same_job(other, path));
        let deck = self.deck.as_ref().filter(|deck| is_one_job || is_same_job(&deck.files[0], path));
        deck.map_or(&[], |deck| &deck.steps)
    }

    /// What the numbers in Abaqus's .dat mean.
    fn printed_numbers(&self, file: &InputFile) -> Result<(Numbers, Instances)> {
        if self.solved.is_some() {
            return Ok((Numbers::Of(0), Instances::default()));
        }
        let known = self.known.instances();
        let mut names = known.names().to_vec();
        match (dat::abaqus::read_maps(file, &mut names)?, &self.deck) {
            (Some(numbers), None) => Ok((numbers, Instances::new(names))),
            (Some(numbers), Some(_)) if !known.is_empty() => Ok((numbers, known)),
            (None, None) => Ok((Numbers::Of(0), Instances::default())),
            (_, Some(deck)) if deck.keeps_numbers => Ok((Numbers::Of(0), known)),
            (_, Some(_)) => Err(Error::input("its numbers are the solver's own, not those of the deck's instances, and it lacks the map between them")
                .advise("Put `*PREPRINT, MODEL=YES` in the deck and solve again, or write a field report")),
        }
    }

    fn with_results(
        &mut self,
        mut source: Source,
        form: Form,
        mut frames: Vec<Frame>,
        setting: Setting,
    ) -> Source {
        let path = source.path().to_owned();
        let steps = self.deck.as_ref().filter(|_| form == Form::Report).map(|deck| &deck.steps[..]);
        if form != Form::Report {
            cases::add_absent_steps(&mut frames, self.steps_of(&path).len());
        }
        cases::complete(&mut frames, steps.unwrap_or(self.steps_of(&path)), setting.by_calculix);
        if setting.by_calculix && self.deck.as_ref().is_some_and(|deck| deck.axes.have_origin) {
            source.notes.warn("An *ORIENTATION gives an origin, which CalculiX ignores, so the stresses of its elements are turned wrongly. Give its two directions alone and solve again, or use the .frd.");
        }
        let (listed, why_none) = cases::list(&mut frames, &setting, &mut source.notes);
        for frame in
            listed.iter().map(|(_, position)| &frames[*position]).filter(|frame| !frame.origin.is_empty())
        {
            let key = [frame.origin.clone(), frame.step_title().unwrap_or_default(), frame.label.clone()];
            let first = self.reported.entry(key).or_insert(path.clone());
            if *first != path {
                source.notes.warn(format!(
                    "{} and {} report the same frame of {}. Unless it was solved again between them, they are one load and no cycle.",
                    file_name(first),
                    file_name(&path),
                    frame.origin
                ));
            }
        }
        let refusal = |case: &Case| case.not_a_load.clone().filter(|_| case.unsound);
        let positions = listed.iter().map(|(case, position)| (*position, refusal(case))).collect();
        source.cases = listed.into_iter().map(|(case, _)| case).collect();
        source.no_cases = source.cases.is_empty().then_some(why_none);
        // Two files of one solve hold the same loads.
        let is_twin = |(other, twin): &&(Form, PathBuf)| *other < form && is_same_job(twin, &path);
        if let Some((_, twin)) = self.stressed.iter().find(is_twin) {
            let reason = Reason::no_load(format!("{} is of the same solve", file_name(twin)));
            source.cases.iter_mut().for_each(|case| _ = case.only_by_name.get_or_insert(reason.clone()));
        }
        let has_sections = setting.structure.as_ref().is_some_and(|structure| structure.has_sections);
        match &setting.structure {
            Some(structure) if form == Form::Fil => source = with_mesh(source, structure),
            Some(_) => {}
            None => source.region_numbers = RegionNumbers::Labels,
        }
        if !source.cases.is_empty() && !has_sections {
            match form {
                Form::Fil => source.notes.warn("A .fil has no materials or orientations, so stresses are averaged across any border between them, which can hide a peak. Give the .inp deck too."),
                Form::Report => source.notes.remark("A report does not tell of local axes, so its stresses are taken to be in the global ones. The .inp deck would tell."),
                Form::Deck | Form::Frd | Form::AbaqusDat | Form::CalculixDat => {}
            }
        }
        source.instances = setting.instances.clone();
        source.loader = Some(Box::new(Results { path, setting, frames, cases: positions }));
        source
    }
}
