//! Testing every region's conditions on nodes, cells and the solver's region numbers.

use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::sets::{Distinct, RegionSet, SetByPlace};
use crate::assess::Analysis;
use crate::assess::analysis::Selection;
use crate::assess::positions::warn_of_positions;
use crate::formats::table::node_list;
use crate::formats::{Dataset, Label, Notes, table};
use crate::model::{MaterialId, Members, Mesh, Model, NamedSet, NodeName};
use crate::{Error, Result, words};

/// A node within this share of the model's diagonal of a shape lies on it. Files round coordinates
/// to as few as six digits, which would leave half of a bore's nodes outside a cylinder of its radius.
const ON_SURFACE: f64 = 1e-5;

/// The regions whose conditions each node, cell and region number meets. A region with no condition
/// of some kind meets it everywhere.
pub struct Conditions {
    pub nodes: SetByPlace,
    pub cells: SetByPlace,
    /// The regions that have no condition on cells.
    pub any_cell: RegionSet,
    ids: FxHashMap<i32, RegionSet>,
    any_id: RegionSet,
}

/// One condition on nodes or on cells, by position.
enum Test<'a> {
    Listed(Vec<bool>),
    Valued(&'a Selection, &'a [f64]),
    Within { selection: &'a Selection, points: &'a [[f64; 3]], slack: f64 },
}

#[derive(Default)]
struct Tests<'a> {
    /// How far outside a shape a node still lies on it.
    slack: f64,
    nodes: Vec<(usize, Test<'a>)>,
    cells: Vec<(usize, Test<'a>)>,
}

impl Conditions {
    pub fn of(analysis: &Analysis, dataset: &Dataset, model: &Model, notes: &mut Notes) -> Result<Self> {
        let mesh = &*model.mesh;
        let selections = || analysis.regions.iter().map(|region| &region.selection).zip(1..);
        let locate = |piece: usize| move |error: Error| error.within("region", piece - 1);
        let mut labels = FxHashMap::default();
        for (selection, piece) in selections() {
            if let Some(name) = selection.array.as_deref().filter(|name| !labels.contains_key(name)) {
                let missing = || unknown("array", name, &dataset.label_names());
                labels.insert(name, dataset.label(name)?.ok_or_else(missing).map_err(locate(piece))?);
            }
        }
        let all = RegionSet::MAX >> (RegionSet::BITS as usize - 1 - analysis.regions.len());
        let mut tests = Tests { slack: ON_SURFACE * mesh.diagonal(), ..Tests::default() };
        let (mut ids, mut any_id) = (FxHashMap::default(), all);
        for (selection, piece) in selections() {
            tests.add(piece, selection, dataset, mesh, notes).map_err(locate(piece))?;
            match selection.array.as_deref().and_then(|name| labels.get(name)) {
                Some(Label::Points(values)) => tests.nodes.push((piece, Test::Valued(selection, values))),
                Some(Label::Cells(values)) => tests.cells.push((piece, Test::Valued(selection, values))),
                None => {}
            }
            for &id in &selection.ids {
                *ids.entry(id).or_default() |= 1 << piece;
                any_id &= !(1 << piece);
            }
        }
        if !ids.is_empty() {
            let known = model.region_numbers();
            selections().try_for_each(|(selection, piece)| {
                check_ids(selection, &known, model).map_err(locate(piece))
            })?;
        }
        Ok(Self {
            nodes: apply(&tests.nodes, mesh.node_count(), all),
            cells: apply(&tests.cells, mesh.cells().len(), all),
            any_cell: tests.cells.iter().fold(all, |set, (piece, _)| set & !(1 << piece)),
            ids,
            any_id,
        })
    }

    /// The regions whose condition on region numbers this one meets.
    #[inline]
    pub fn of_id(&self, region: MaterialId) -> RegionSet {
        self.any_id | region.and_then(|id| self.ids.get(&id)).copied().unwrap_or(0)
    }

    /// Whether a node's regions depend on the cells round it.
    pub fn need_cells(&self) -> bool {
        !self.cells.classes.is_empty() || !self.ids.is_empty()
    }
}

impl<'a> Tests<'a> {
    fn add(
        &mut self,
        region: usize,
        selection: &'a Selection,
        dataset: &Dataset,
        mesh: &'a Mesh,
        notes: &mut Notes,
    ) -> Result<()> {
        if selection.has_shape() {
            if mesh.points().is_empty() {
                return Err(Error::settings(
                    "a box, sphere or cylinder needs coordinates, and the input has none",
                )
                .advise("Add a mesh file"));
            }
            self.nodes.push((region, Test::Within { selection, points: mesh.points(), slack: self.slack }));
        }
        let mut nodes = selection.nodes.clone();
        if let Some(path) = &selection.nodes_file {
            nodes.extend(node_names(path, mesh)?);
        }
        if !selection.nodes.is_empty() || selection.nodes_file.is_some() {
            let id = |name: &NodeName| {
                let absent = || {
                    Error::settings(format!("node {name} is not in the model"))
                        .advise("Check the list against this mesh")
                };
                let node = mesh.find_named(name).and_then(|node| node.ok_or_else(absent));
                let key = || if selection.nodes.contains(name) { "nodes" } else { "nodes-file" };
                node.map(|node| mesh.ids()[node as usize]).map_err(|error| error.about(key()))
            };
            let nodes = nodes.iter().map(id).collect::<Result<Vec<_>>>()?;
            warn_of_positions(mesh, "A region's node numbers are", notes);
            self.nodes.push((region, listed_nodes(&nodes, mesh)));
        }
        let Some(name) = &selection.set else { return Ok(()) };
        match &named_set(dataset, name)?.members {
            Members::Nodes(ids) => {
                let absent = ids.iter().filter(|&&id| mesh.find(id).is_none()).count();
                if absent > 0 {
                    notes.warn(format!(
                        "The set `{name}` has {} that the model lacks.",
                        words::count(absent, "node")
                    ));
                }
                warn_of_positions(mesh, &format!("The node numbers of the set `{name}` are"), notes);
                self.nodes.push((region, listed_nodes(ids, mesh)));
            }
            Members::Elements(ids) => {
                let ids: FxHashSet<_> = ids.iter().collect();
                self.cells.push((
                    region,
                    Test::Listed(mesh.cells().ids.iter().map(|id| ids.contains(id)).collect()),
                ));
            }
        }
        Ok(())
    }
}

fn check_ids(selection: &Selection, known: &BTreeSet<i32>, model: &Model) -> Result<()> {
    let Some(id) = selection.ids.iter().find(|id| !known.contains(id)) else { return Ok(()) };
    let cause = format!("the model has no material or property {id}, so the region selects nothing there");
    Err(Error::settings(cause).advise(what_there_is(selection, model)).about("ids"))
}

/// An instance's set also goes by its own name, if no other has that.
fn named_set<'a>(dataset: &'a Dataset, name: &str) -> Result<&'a NamedSet> {
    let lower = name.to_lowercase();
    if let Some(set) = dataset.sets().find(|set| set.name.to_lowercase() == lower) {
        return Ok(set);
    }
    let is_own =
        |set: &&NamedSet| set.name.split_once('.').is_some_and(|(_, own)| own.to_lowercase() == lower);
    match dataset.sets().filter(is_own).collect::<Vec<_>>()[..] {
        [] => Err(unknown("set", name, &dataset.sets().map(|set| set.name.clone()).collect::<Vec<_>>())),
        [set] => Ok(set),
        ref several => Err(Error::settings(format!("several instances have a set `{name}`"))
            .advise(format!("Name one of {}", words::list(several.iter().map(|set| &set.name))))
            .about("set")),
    }
}

/// The nodes in a file. In an assembly it may list them as `BLOCK-1.17`, or have an `instance` column.
fn node_names(path: &std::path::Path, mesh: &Mesh) -> Result<Vec<NodeName>> {
    if !mesh.instances().is_empty()
        && let Some(names) = table::named_nodes(path)?
    {
        return Ok(names);
    }
    Ok(node_list(path)?.into_iter().map(NodeName::from).collect())
}

fn listed_nodes<'a>(ids: &[i64], mesh: &Mesh) -> Test<'a> {
    let mut listed = vec![false; mesh.node_count()];
    ids.iter().filter_map(|&id| mesh.find(id)).for_each(|node| listed[node as usize] = true);
    Test::Listed(listed)
}

/// For each of `count` positions, `all` less the regions that fail a test there.
fn apply(tests: &[(usize, Test)], count: usize, all: RegionSet) -> SetByPlace {
    const BLOCK: usize = 1024;
    if tests.is_empty() {
        return SetByPlace::everywhere(all);
    }
    let tested = tests.iter().fold(0, |tested: RegionSet, (region, _)| tested | 1 << region);
    let distinct = Mutex::new(Distinct::starting_with(all & !tested));
    let mut classes = vec![0; count];
    classes.par_chunks_mut(BLOCK).enumerate().for_each(|(block, classes)| {
        let places = block * BLOCK..block * BLOCK + classes.len();
        let mut sets = [all; BLOCK];
        for (region, test) in tests {
            let without: RegionSet = !(1 << region);
            for (set, place) in sets.iter_mut().zip(places.clone()) {
                *set &= if test.passes(place) { RegionSet::MAX } else { without };
            }
        }
        let mut known = FxHashMap::default();
        let mut previous = (all & !tested, 0);
        for (class, set) in classes.iter_mut().zip(sets) {
            if set != previous.0 {
                let position = || distinct.lock().unwrap_or_else(PoisonError::into_inner).position(set);
                previous = (set, *known.entry(set).or_insert_with(position));
            }
            *class = previous.1;
        }
    });
    SetByPlace { classes, sets: distinct.into_inner().unwrap_or_else(PoisonError::into_inner).into_values() }
}

impl Test<'_> {
    #[inline]
    fn passes(&self, place: usize) -> bool {
        match self {
            Self::Listed(listed) => listed.get(place) == Some(&true),
            Self::Valued(selection, values) => {
                values.get(place).is_some_and(|&value| selection.admits(value))
            }
            Self::Within { selection, points, slack } => selection.contains(points[place], *slack),
        }
    }
}

fn unknown(kind: &str, name: &str, known: &[String]) -> Error {
    let advice = match words::nearest(name, known.iter().map(String::as_str)) {
        Some(near) => format!("Did you mean `{near}`?"),
        None if known.is_empty() => format!("The input has no {kind}s; give a mesh file that has"),
        None => format!("It has {}", words::list(known)),
    };
    Error::settings(format!("the input has no {kind} `{name}`")).advise(advice).about(kind)
}

/// Advice for a selection that finds nothing.
pub fn what_there_is(selection: &Selection, model: &Model) -> String {
    let point = |point: [f64; 3]| words::list(point.map(words::number));
    match (model.mesh.bounds(), model.region_numbers()) {
        (Some([low, high]), _) if selection.has_shape() && selection.ids.is_empty() => {
            format!("The model lies between [{}] and [{}]", point(low), point(high))
        }
        (_, numbers) if !numbers.is_empty() => {
            format!("The model's region numbers are {}", words::list(numbers))
        }
        _ => "`birger inspect` shows what the files hold".into(),
    }
}
