//! The mesh, with what the solver knows of each cell: its type, its material and its axes.

use std::collections::BTreeMap;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::element::{Kind, no_metal};
use super::orientation::Orientation;
use super::part::{Group, Part, Run, Set, within_limit};
use crate::formats::Notes;
use crate::model::{Cells, IdMeaning, Instances, MaterialId, Members, Mesh, NamedSet, Numbering};
use crate::words::list;
use crate::{Error, Result};

const INCOMPLETE: &str = "Give the whole deck, as the solver read it";
/// So many are told apart, which keeps [`Structure::site_region`] within its type.
const MOST_THICKNESSES: u16 = 2000;

pub struct Structure {
    pub mesh: Arc<Mesh>,
    pub kinds: Vec<Kind>,
    /// For each cell, its position in `orientations`.
    pub oriented: Vec<Option<u32>>,
    pub orientations: Vec<Orientation>,
    /// For each cell, a number for its thickness if it is flat; 0 for the first thickness and for solids.
    pub thicknesses: Vec<u16>,
    /// For each cell, the number of its top section point, or 0 if that is not known.
    pub top_points: Vec<u8>,
    /// The cell of each element.
    pub cells: Numbering,
    /// The elements that are no cells.
    pub left_out: Numbering,
    /// How many of them there are of each type.
    pub left_out_types: BTreeMap<String, usize>,
    pub sets: Vec<NamedSet>,
    /// The materials by their region numbers.
    pub materials: BTreeMap<i32, String>,
    /// Whether a deck told of sections and orientations.
    pub has_sections: bool,
}

impl Structure {
    /// `materials` are in the order of their definitions, which CalculiX numbers them by.
    pub fn of(mut part: Part, instances: Instances, materials: Vec<String>) -> Result<Self> {
        let numbering = number_nodes(&mut part);
        let elements = part.groups.iter().map(|group| group.ids().len()).sum();
        let mut cells =
            Cells::with_capacity(elements, part.groups.iter().map(|group| group.numbers.nodes.len()).sum());
        let mut structure = Self {
            mesh: Arc::default(),
            kinds: Vec::with_capacity(elements),
            oriented: Vec::new(),
            thicknesses: Vec::new(),
            top_points: Vec::new(),
            orientations: Vec::new(),
            cells: Numbering::default(),
            left_out: Numbering::default(),
            left_out_types: BTreeMap::new(),
            sets: Vec::new(),
            materials: (1..).zip(materials).collect(),
            has_sections: !part.sections.is_empty(),
        };
        for group in std::mem::take(&mut part.groups) {
            let Some(kind) = group.kind else {
                group.ids().for_each(|id| _ = structure.left_out.insert(id, 0));
                *structure.left_out_types.entry(group.name).or_default() += group.numbers.elements.len();
                continue;
            };
            add_cells(&group, kind, &numbering, &mut cells, &mut structure.cells)
                .map_err(|(id, error)| error.at(format!("element {}", instances.name(id))))?;
            structure.kinds.resize(cells.len(), kind);
        }
        structure.assign_sections(&part, &mut cells)?;
        structure.sets = structure.resolve_sets(&part, &cells, &numbering)?;
        let mesh = Mesh::new(Some(Arc::new(part.nodes)), part.points, cells)?;
        Ok(Self { mesh: Arc::new(mesh.with_instances(instances)), ..structure })
    }

    pub fn orientation(&self, cell: usize) -> Option<&Orientation> {
        self.oriented[cell].map(|position| &self.orientations[position as usize])
    }

    /// What a cell's stress is averaged within: its material and its thickness, as [`IdMeaning::Sections`] has them.
    pub fn site_region(&self, cell: usize) -> MaterialId {
        let offset = IdMeaning::SECTION_STEP * i32::from(self.thicknesses[cell]);
        self.mesh.cells().region(cell).map(|material| material + offset)
    }

    /// Names the elements that are left out.
    pub fn describe(&self, notes: &mut Notes) {
        for (name, count) in &self.left_out_types {
            match no_metal(name) {
                Some(_) => notes.remark(format!("Left out {}.", counted(name, *count))),
                None => notes.warn(format!(
                    "Left out {}, which birger does not read. Their stresses are not assessed.",
                    counted(name, *count)
                )),
            }
        }
    }

    /// Fails unless it has an element whose stresses are read.
    pub fn require_cells(&self) -> Result<()> {
        if !self.kinds.is_empty() {
            return Ok(());
        }
        let others = list(self.left_out_types.iter().map(|(name, count)| counted(name, *count)));
        Err(match others.is_empty() {
            true => Error::input("the model has no elements").advise(INCOMPLETE),
            false => Error::input(format!("the model has no solid, plane or shell elements, only {others}"))
                .advise("For a bar or a beam, use `birger calc point`"),
        })
    }

    fn cells_in(&self, runs: &[Run], cells: &Cells) -> Vec<u32> {
        let mut members = Vec::new();
        runs.iter().for_each(|run| run.members(&cells.ids, |id| self.cells.get(id), &mut members));
        members.sort_unstable();
        members.dedup();
        members
    }

    fn assign_sections(&mut self, part: &Part, cells: &mut Cells) -> Result<()> {
        self.oriented = vec![None; cells.len()];
        self.thicknesses = vec![0; cells.len()];
        self.top_points = vec![0; cells.len()];
        let mut thicknesses = FxHashMap::default();
        cells.regions = vec![0; if self.has_sections { cells.len() } else { 0 }];
        let mut regions: FxHashMap<_, _> =
            self.materials.iter().map(|(&number, name)| (name.to_uppercase(), number)).collect();
        for section in &part.sections {
            let set = part.element_sets.get(&section.set).ok_or_else(|| {
                Error::input(format!(
                    "a section is for the element set `{}`, which is not defined",
                    section.set
                ))
                .advise(INCOMPLETE)
            })?;
            let region = section.material.as_ref().map_or(0, |name| {
                let next = self.materials.len() as i32 + 1;
                let region = *regions.entry(name.to_uppercase()).or_insert(next);
                self.materials.entry(region).or_insert_with(|| name.clone());
                region
            });
            let orientation = match &section.orientation {
                _ if section.layered => Some(Orientation::Unknown("a composite section".into())),
                Some(name) => Some(part.orientations.get(name).cloned().unwrap_or_else(|| {
                    Orientation::Unknown(format!("the orientation `{name}`, which the deck lacks"))
                })),
                None => None,
            };
            let position = orientation.map(|orientation| {
                self.orientations.push(orientation);
                self.orientations.len() as u32 - 1
            });
            for cell in self.cells_in(&set.runs, cells) {
                cells.regions[cell as usize] = region;
                self.oriented[cell as usize] = position;
                if cells.shapes[cell as usize].dimension() == 2 {
                    let next = thicknesses.len() as u16 % MOST_THICKNESSES;
                    let bits =
                        section.thickness.filter(|&thickness| thickness != 0.0).unwrap_or(1.0).to_bits();
                    self.thicknesses[cell as usize] = *thicknesses.entry(bits).or_insert(next);
                    self.top_points[cell as usize] = section.points;
                }
            }
        }
        Ok(())
    }

    /// Abaqus/CAE writes a set both as nodes and as elements. For a volume the elements are meant,
    /// and for a face or an edge the nodes, since its elements reach into the part.
    fn resolve_sets(&self, part: &Part, cells: &Cells, numbering: &Numbering) -> Result<Vec<NamedSet>> {
        let mut listed = vec![false; part.nodes.len()];
        let mut nodes_of = |members: &[u32], runs: &[Run]| {
            let mut named = Vec::new();
            runs.iter().for_each(|run| run.members(&part.nodes, |id| numbering.get(id), &mut named));
            let all = members.iter().flat_map(|&cell| cells.nodes_of(cell as usize)).chain(&named);
            let mut nodes: Vec<_> =
                all.copied().filter(|&node| !std::mem::replace(&mut listed[node as usize], true)).collect();
            nodes.iter().for_each(|&node| listed[node as usize] = false);
            nodes.sort_unstable();
            nodes
        };
        let ids = |members: &[u32], all: &[i64]| members.iter().map(|&member| all[member as usize]).collect();
        let keys: std::collections::BTreeSet<_> =
            part.node_sets.keys().chain(part.element_sets.keys()).collect();
        let mut sets = Vec::new();
        let mut size = 0;
        for key in keys {
            let [node_set, element_set] = [&part.node_sets, &part.element_sets].map(|sets| sets.get(key));
            let name = node_set.or(element_set).map_or("", |set| &set.name);
            let elements = element_set.map(|set| self.cells_in(&set.runs, cells)).unwrap_or_default();
            let resolve = |set: &Set| nodes_of(&self.cells_in(&set.of_elements, cells), &set.runs);
            let nodes = node_set.map(resolve).unwrap_or_default();
            let means_nodes = !nodes.is_empty() && nodes != nodes_of(&elements, &[]);
            if means_nodes {
                sets.push(NamedSet { name: name.into(), members: Members::Nodes(ids(&nodes, &part.nodes)) });
            }
            if !elements.is_empty() {
                let name = if means_nodes { format!("{name}:elements") } else { name.into() };
                sets.push(NamedSet { name, members: Members::Elements(ids(&elements, &cells.ids)) });
            }
            size += nodes.len() + elements.len();
            within_limit(size)?;
        }
        Ok(sets)
    }
}

/// Adds a group's elements to the cells, and their `places` among them. An error comes with its element.
fn add_cells(
    group: &Group,
    kind: Kind,
    nodes: &Numbering,
    cells: &mut Cells,
    places: &mut Numbering,
) -> std::result::Result<(), (i64, Error)> {
    const ABSENT: u32 = u32::MAX;
    let (first, start, each) = (cells.len(), cells.nodes.len(), kind.node_count());
    cells.ids.extend(group.ids());
    for (cell, &id) in cells.ids.iter().enumerate().skip(first) {
        if places.insert(id, cell as u32).is_some() {
            return Err((id, Error::input("it is defined twice").advise("Give each element its own number")));
        }
    }
    let position = nodes.within(group.base);
    cells.nodes.extend(group.numbers.nodes.iter().map(|&node| position(node).unwrap_or(ABSENT)));
    if cells.nodes[start..].contains(&ABSENT) {
        let slot = cells.nodes[start..].iter().take_while(|&&node| node != ABSENT).count();
        let error = Error::input(format!("its node {} is not defined", group.numbers.nodes[slot]));
        return Err((cells.ids[first + slot / each], error.advise(INCOMPLETE)));
    }
    cells.ends.extend((1..group.ids().len() + 1).map(|count| (start + count * each) as u32));
    cells.shapes.resize(cells.ids.len(), kind.shape);
    Ok(())
}

/// A node that is defined again takes its later place, as in both solvers.
fn number_nodes(part: &mut Part) -> Numbering {
    let mut numbering = Numbering::default();
    let mut kept = 0;
    for row in 0..part.nodes.len() {
        let position = numbering.insert(part.nodes[row], kept as u32).map_or(kept, |known| known as usize);
        part.nodes[position] = part.nodes[row];
        part.points[position] = part.points[row];
        kept += usize::from(position == kept);
    }
    part.nodes.truncate(kept);
    part.points.truncate(kept);
    numbering
}

fn counted(name: &str, count: usize) -> String {
    match no_metal(name).filter(|_| count != 1) {
        Some(called) => format!("{count} {called} ({name})"),
        None => format!("{} of type {name}", crate::words::count(count, "element")),
    }
}
