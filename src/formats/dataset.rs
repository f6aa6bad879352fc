//! A job's files taken together: their one mesh, and their load cases under unique names.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use super::catalogue::Catalogue;
use super::vtk::PackedMesh;
use super::{
    Case, InputFile, Inputs, Label, Notes, ReadOptions, Reason, RegionNumbers, Source, abaqus, agreement,
    ansys, nastran, table, vtk,
};
use crate::model::{Mesh, NamedSet, StressUnit};
use crate::{Error, Result, words};

struct Family {
    recognises: fn(&InputFile) -> bool,
    open: fn(Vec<InputFile>, &ReadOptions) -> Result<Vec<Source>>,
}

/// In the order in which they are asked: a table has the fewest marks of its own.
const FAMILIES: [Family; 5] = [
    Family { recognises: vtk::recognises, open: vtk::open },
    Family { recognises: abaqus::recognises, open: abaqus::open },
    Family { recognises: nastran::recognises, open: nastran::open },
    Family { recognises: ansys::recognises, open: ansys::open },
    Family { recognises: table::recognises, open: table::open },
];

/// Opened files. Stresses are decoded only when they are loaded.
pub struct Dataset {
    pub sources: Vec<Source>,
    pub catalogue: Catalogue,
    pub mesh: Option<Arc<Mesh>>,
    /// What opening the files brought up.
    pub notes: Notes,
    /// How they were opened. The unit of stress there overrides the files' own labels.
    pub inputs: Inputs,
}

impl Dataset {
    pub fn open(inputs: &Inputs) -> Result<Self> {
        let paths = &inputs.files;
        let options = &inputs.read_options();
        let mut files = FAMILIES.each_ref().map(|_| Vec::new());
        for (position, path) in paths.iter().enumerate() {
            if paths[..position].iter().any(|earlier| super::output::same_file(earlier, path)) {
                return Err(Error::settings("it is given twice").in_file(path).advise("Give each file once"));
            }
            let file = InputFile::open(path)?;
            files[family_of(&file)?].push(file);
        }
        let mut sources = Vec::new();
        for (family, files) in FAMILIES.iter().zip(files) {
            if let Some(first) = files.first().map(|file| file.path().to_owned()) {
                sources.extend((family.open)(files, options).map_err(|error| error.in_file(&first))?);
            }
        }
        sources.sort_by_key(|source| paths.iter().position(|path| path == source.path()));
        Self::of(sources, inputs.clone())
    }

    pub fn of(mut sources: Vec<Source>, inputs: Inputs) -> Result<Self> {
        let mut notes = Notes::default();
        for source in &mut sources {
            notes.extend(std::mem::take(&mut source.notes).in_file(source.path()));
        }
        let mesh = agreement::one_mesh(&mut sources, &mut notes)?;
        let catalogue = Catalogue::of(&sources);
        // A file without stresses is in order only as the mesh of others, or for its sets or temperatures.
        let gives_mesh = |source: &Source| {
            !catalogue.is_empty()
                && source
                    .mesh
                    .as_ref()
                    .is_some_and(|own| mesh.as_ref().is_some_and(|mesh| Arc::ptr_eq(own, mesh)))
        };
        let lacks_stress = |source: &&Source| {
            !catalogue.is_empty() && source.cases.is_empty() && source.sets.is_empty() && !gives_mesh(source)
        };
        for source in sources.iter().filter(lacks_stress) {
            let Some(error) = source.why_no_cases() else { continue };
            if source.temperature_names().is_empty() {
                return Err(error);
            }
            let what = words::file_name(source.path());
            notes.pass_over(what, Reason::may_be_load("it holds temperatures but no stresses"));
            notes = notes.in_file(source.path());
        }
        Ok(Self { sources, catalogue, mesh, notes, inputs })
    }

    /// Fails, with the reader's own reason if it gave one, unless the files hold a load case.
    pub fn require_cases(&self) -> Result<()> {
        if !self.catalogue.is_empty() {
            return Ok(());
        }
        let Some(first) = self.sources.first() else {
            return Err(Error::settings("no input file is given").about("files"));
        };
        let only_mesh = || {
            let held = if self.temperature_names().is_empty() { "a mesh" } else { "temperatures" };
            Error::input(format!("it holds {held} but no stresses"))
                .in_file(first.path())
                .advise("Give the result file with the stresses too")
        };
        Err(self.sources.iter().find_map(Source::why_no_cases).unwrap_or_else(only_mesh))
    }

    /// Every file that is read, included ones too.
    pub fn files(&self) -> impl Iterator<Item = &PathBuf> {
        self.sources.iter().flat_map(|source| &source.files)
    }

    pub fn sets(&self) -> impl Iterator<Item = &NamedSet> {
        self.sources.iter().flat_map(|source| &source.sets)
    }

    /// The source and the description of a case in the catalogue.
    pub fn case(&self, case: usize) -> (&Source, &Case) {
        let entry = &self.catalogue[case];
        let source = &self.sources[entry.source];
        (source, &source.cases[entry.index])
    }

    /// The unit of a case's numbers, if the user or the file states one.
    pub fn unit(&self, case: usize) -> Option<StressUnit> {
        self.inputs.stress_unit.or(self.case(case).1.unit)
    }

    /// The unit of the coordinates in millimetres, if a file states it and no other contradicts it.
    pub fn length_in_mm(&self) -> Option<f64> {
        let mut stated = self.sources.iter().filter_map(|source| source.length_in_mm);
        stated.next().filter(|&first| stated.all(|other| other == first))
    }

    /// The solver's material in the region of this number, if the files tell.
    pub fn solver_material(&self, region: i32) -> Option<i32> {
        match &self.sources.get(self.mesh_source().unwrap_or(0))?.region_numbers {
            RegionNumbers::Materials => Some(region),
            RegionNumbers::OfMaterials(materials) => materials.get(&region).copied(),
            RegionNumbers::Labels => None,
        }
    }

    /// The solver's names for the materials in its regions, by the regions' numbers.
    pub fn material_names(&self) -> BTreeMap<i32, String> {
        let named = self.sources.iter().rev().flat_map(|source| &source.material_names);
        named.map(|(&number, name)| (number, name.clone())).collect()
    }

    fn mesh_source(&self) -> Option<usize> {
        let mesh = self.mesh.as_ref()?;
        self.sources.iter().position(|source| source.mesh.as_ref().is_some_and(|own| Arc::ptr_eq(own, mesh)))
    }

    pub fn packed_mesh(&self) -> Option<PackedMesh> {
        let source = self.mesh_source()?;
        self.sources[source].packed_mesh.clone()
    }

    /// The names of the arrays on the mesh that regions can be chosen by.
    pub fn label_names(&self) -> Vec<String> {
        let loader = self.mesh_source().and_then(|source| self.sources[source].loader.as_ref());
        loader.map(|loader| loader.label_names()).unwrap_or_default()
    }

    pub fn label(&self, name: &str) -> Result<Option<Label>> {
        let Some(source) = self.mesh_source().map(|source| &self.sources[source]) else { return Ok(None) };
        source
            .loader
            .as_ref()
            .map_or(Ok(None), |loader| loader.label(name))
            .map_err(|error| error.in_file(source.path()))
    }
}

fn family_of(file: &InputFile) -> Result<usize> {
    if file.bytes().iter().all(u8::is_ascii_whitespace) {
        return Err(Error::input("the file is empty").in_file(file.path()).advise("Export it again"));
    }
    super::foreign::refuse(file)?;
    FAMILIES.iter().position(|family| (family.recognises)(file)).ok_or_else(|| {
        Error::input("its content is not of a known format").in_file(file.path()).advise(
            "Give VTK, ANSYS, NASTRAN, Abaqus or CalculiX results, or a table with a header such as node,sx,sy,sz,sxy,syz,sxz",
        )
    })
}
