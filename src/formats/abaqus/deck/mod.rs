//! The input deck, `.inp`, of Abaqus and of CalculiX: its mesh, sets, materials and steps.

mod blocks;
mod data;
mod local_axes;
pub mod steps;

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use nalgebra::Isometry3;

use self::blocks::{Block, Blocks, squeezed};
use self::local_axes::LocalAxes;
use self::steps::Step;
use super::part::{Group, Part, SectionCard, named, within_limit};
use super::structure::Structure;
use crate::formats::calculix::cautions;
use crate::formats::text::lines;
use crate::formats::{InputFile, Notes, decode};
use crate::model::Instances;
use crate::words::{file_name, list};
use crate::{Error, Result};

/// What results call the nodes and elements that belong to no instance.
pub const ASSEMBLY: &str = "ASSEMBLY";
/// Keywords that make or move nodes and elements.
const GENERATORS: [&str; 9] =
    ["SYSTEM", "NGEN", "NFILL", "NCOPY", "NMAP", "ELGEN", "ELCOPY", "IMPORT", "SYMMETRICMODELGENERATION"];

pub struct Deck {
    /// The deck, then what it includes.
    pub files: Vec<PathBuf>,
    pub structure: Arc<Structure>,
    pub steps: Vec<Step>,
    pub axes: LocalAxes,
    /// Whether the solver surely kept its numbers, as it does without instances.
    pub keeps_numbers: bool,
    pub notes: Notes,
}

pub fn recognises(file: &InputFile) -> bool {
    let keyword = |(_, line): (usize, &[u8])| {
        let name = line.trim_ascii_start().strip_prefix(b"*")?.split(|&byte| byte == b',').next()?;
        Some(squeezed(&decode(name)))
    };
    let is_named_so = file_name(file.path()).to_lowercase().contains(".inp");
    // LS-DYNA's decks start with *KEYWORD.
    let telling = |name: &String| {
        ["KEYWORD", "HEADING", "NODE", "ELEMENT", "PART", "INCLUDE", "STEP"].contains(&&**name)
    };
    (is_named_so || file.head().trim_ascii_start().starts_with(b"*"))
        && lines(file.head()).filter_map(keyword).find(telling).is_some_and(|name| name != "KEYWORD")
}

/// The part or instance whose definition is open.
struct Open {
    name: String,
    part: Part,
    /// If it is an instance: the part whose nodes it has beside its own, and where it lies.
    placement: Option<(String, Isometry3<f64>)>,
}

#[derive(Default)]
struct Reader {
    parts: BTreeMap<String, Part>,
    open: Option<Open>,
    /// What stands outside of parts and instances.
    top: Part,
    /// The ids of those nodes and elements start here, after all instances.
    top_base: i64,
    /// The instances, as they are placed.
    assembly: Part,
    instances: Vec<String>,
    materials: Vec<String>,
    plastic: Vec<String>,
}

impl Deck {
    pub fn read(file: InputFile) -> Result<Self> {
        let mut notes = Notes::default();
        let blocks = Blocks::read(file, &mut notes)?;
        let instance_count = blocks.blocks.iter().filter(|block| block.keyword == "INSTANCE").count();
        let mut reader =
            Reader { top_base: Instances::id(instance_count, 0).unwrap_or(0), ..Reader::default() };
        for block in &blocks.blocks {
            reader.take(&blocks, block).map_err(|error| blocks.locate(block, error))?;
        }
        let steps = steps::read(&blocks);
        let axes = LocalAxes::of(&blocks);
        let files = blocks.files.into_iter().map(|file| file.path().to_owned()).collect();
        if !reader.plastic.is_empty() {
            notes.warn(format!(
                "The deck lets {} yield or creep, so the stresses may not be elastic. {}",
                list(&reader.plastic),
                cautions::NOT_ELASTIC
            ));
        }
        let keeps_numbers = reader.keeps_numbers();
        let structure = reader.finish()?;
        structure.describe(&mut notes);
        Ok(Self { files, structure: Arc::new(structure), steps, axes, keeps_numbers, notes })
    }
}

impl Reader {
    fn take(&mut self, blocks: &Blocks, block: &Block) -> Result<()> {
        let in_part = self.open.is_some();
        let base = if in_part { 0 } else { self.top_base };
        // Sets and sections of the assembly may name those of its instances.
        let (mesh, rest) = match &mut self.open {
            Some(open) => (&mut open.part, None),
            None => (&mut self.top, Some(&mut self.assembly)),
        };
        match &*block.keyword {
            "NODE" | "ELEMENT" => {
                let read = if block.keyword == "NODE" { data::nodes } else { data::elements };
                read(blocks, block, base, mesh)?;
                rest.into_iter().for_each(|assembly| assembly.take_sets(mesh));
            }
            "NSET" | "ELSET" => {
                let instances = if in_part { &[][..] } else { &self.instances[..] };
                add_set(blocks, block, base, rest.unwrap_or(mesh), instances)?;
            }
            "SOLIDSECTION" | "SHELLSECTION" | "SHELLGENERALSECTION" | "MEMBRANESECTION" => {
                let line =
                    data::numbers(blocks, block).unwrap_or_default().into_iter().next().unwrap_or_default();
                let usual_points =
                    if block.upper("SECTIONINTEGRATION").as_deref() == Some("GAUSS") { 3.0 } else { 5.0 };
                let has_points = block.keyword == "SHELLSECTION" && !block.has("COMPOSITE");
                rest.unwrap_or(mesh).sections.push(SectionCard {
                    set: block.require("ELSET")?.to_uppercase(),
                    material: block.get("MATERIAL").map(Into::into),
                    orientation: block.upper("ORIENTATION"),
                    layered: block.has("COMPOSITE"),
                    thickness: line.first().copied(),
                    points: if has_points {
                        line.get(1).copied().filter(|&points| points > 0.0).unwrap_or(usual_points) as u8
                    } else {
                        0
                    },
                });
            }
            "ORIENTATION" => {
                let name = block.require("NAME")?.to_uppercase();
                rest.unwrap_or(mesh).orientations.insert(name, data::orientation(blocks, block));
            }
            "MATERIAL" => self.materials.push(block.require("NAME")?.into()),
            "PLASTIC" | "DEFORMATIONPLASTICITY" | "CASTIRONPLASTICITY" | "DRUCKERPRAGER" | "CREEP" => {
                let name = self.materials.last().filter(|name| !self.plastic.contains(name));
                self.plastic.extend(name.cloned());
            }
            "PART" | "INSTANCE" => self.begin(blocks, block)?,
            "ENDPART" | "ENDINSTANCE" => self.end()?,
            keyword if GENERATORS.contains(&keyword) => {
                let does_nothing =
                    data::numbers(blocks, block).is_ok_and(|lines| lines.concat().iter().all(|&x| x == 0.0));
                if !does_nothing || ["NCOPY", "ELCOPY"].contains(&keyword) {
                    return Err(Error::input(format!(
                        "*{keyword} makes or moves nodes or elements, and is not read"
                    ))
                    .advise(
                        "Import the deck into Abaqus/CAE and write it again, or give a .fil without the deck",
                    ));
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn begin(&mut self, blocks: &Blocks, block: &Block) -> Result<()> {
        self.require_closed()?;
        let name = block.require("NAME")?.to_uppercase();
        if block.keyword == "PART" {
            self.open = Some(Open { name, part: Part::default(), placement: None });
            return Ok(());
        }
        if self.instances.contains(&name) {
            return Err(Error::input(format!("the instance `{name}` is defined twice")).advise("Rename one"));
        }
        let part_name = block.require("PART")?.to_uppercase();
        let part = self.parts.get(&part_name).ok_or_else(|| data::undefined("part", &part_name))?;
        within_limit(self.assembly.size() + part.size())?;
        let placement = data::placement(&data::numbers(blocks, block)?)?;
        self.open = Some(Open { name, part: part.without_nodes(), placement: Some((part_name, placement)) });
        Ok(())
    }

    fn end(&mut self) -> Result<()> {
        match self.open.take() {
            Some(Open { name, part, placement: None }) => _ = self.parts.insert(name, part),
            Some(Open { name, part, placement: Some((of_part, placement)) }) => {
                let base = Instances::id(self.instances.len(), 0).unwrap_or(0);
                self.assembly.add_nodes(base, &self.parts[&of_part], &placement);
                self.assembly.add_instance(&name, base, part, &placement);
                self.instances.push(name);
            }
            None => return Err(Error::input("nothing is open that this line could end").advise("Remove it")),
        }
        Ok(())
    }

    fn require_closed(&self) -> Result<()> {
        let Some(open) = &self.open else { return Ok(()) };
        Err(Error::input(format!("`{}` lacks its *END PART or *END INSTANCE", open.name))
            .advise("See if the deck is cut off"))
    }

    /// Abaqus numbers an assembly anew from 1, which leaves a lone instance as it is if it has no gaps.
    fn keeps_numbers(&self) -> bool {
        let counts = |ids: &mut dyn Iterator<Item = i64>| ids.zip(1..).all(|(id, next)| id == next);
        self.instances.is_empty()
            || (self.top.size() == 0
                && self.top.groups.is_empty()
                && counts(&mut self.assembly.nodes.iter().copied())
                && counts(&mut self.assembly.groups.iter().flat_map(Group::ids)))
    }

    fn finish(mut self) -> Result<Structure> {
        self.require_closed()?;
        // Some meshers write a part and no assembly.
        if self.instances.is_empty() && self.top.nodes.is_empty() && self.parts.len() == 1 {
            self.top = self.parts.pop_first().unwrap_or_default().1;
            self.assembly.take_sets(&mut self.top);
            self.assembly.sections.append(&mut self.top.sections);
            self.assembly.orientations.append(&mut self.top.orientations);
        }
        // An assembly's own nodes are mostly reference points, which would only make numbers ambiguous.
        if self.instances.is_empty() || self.top.has_structure() {
            self.instances.extend((!self.instances.is_empty()).then(|| ASSEMBLY.to_owned()));
            self.assembly.nodes.append(&mut self.top.nodes);
            self.assembly.points.append(&mut self.top.points);
        }
        self.assembly.groups.append(&mut self.top.groups);
        if self.assembly.nodes.is_empty() {
            return Err(Error::input("the deck defines no nodes, or places no part in its assembly")
                .advise("Give the deck that has the mesh"));
        }
        drop(self.parts);
        Structure::of(self.assembly, Instances::new(self.instances), self.materials)
    }
}

fn add_set(blocks: &Blocks, block: &Block, base: i64, part: &mut Part, instances: &[String]) -> Result<()> {
    let name = block.require(&block.keyword)?;
    if block.keyword == "ELSET" {
        let members = data::members(blocks, block, base, &part.element_sets, instances)?;
        named(&mut part.element_sets, name).join(members);
        return Ok(());
    }
    let mut members = data::members(blocks, block, base, &part.node_sets, instances)?;
    if let Some(elements) = block.upper("ELSET") {
        let key =
            block.upper("INSTANCE").map_or(elements.clone(), |instance| format!("{instance}.{elements}"));
        let set = part.element_sets.get(&key).ok_or_else(|| data::undefined("element set", &elements))?;
        members.of_elements.extend(&set.runs);
    }
    named(&mut part.node_sets, name).join(members);
    Ok(())
}
