//! Nodes, elements and sets as a file defines them, under the file's own numbers.

use std::collections::BTreeMap;
use std::sync::Arc;

use nalgebra::{Isometry3, Point3};

use super::element::Kind;
use super::orientation::Orientation;
use crate::{Error, Result};

/// The most nodes, node references or members of sets that a model may have.
pub const MOST_ENTRIES: usize = 500_000_000;

/// Numbers from `first` to `last`, not all of which need exist.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Run {
    pub first: i64,
    pub last: i64,
    pub step: i64,
}

#[derive(Debug, Clone, Default)]
pub struct Set {
    /// As it was first written.
    pub name: String,
    pub runs: Vec<Run>,
    /// For a node set, elements whose nodes belong to it.
    pub of_elements: Vec<Run>,
}

/// Sets by their names in upper case.
pub type Sets = BTreeMap<String, Set>;

/// Elements of one type.
#[derive(Debug, Clone)]
pub struct Group {
    pub name: String,
    /// Nothing for a type that is left out, whose nodes are not kept.
    pub kind: Option<Kind>,
    /// What makes an id of one of its numbers.
    pub base: i64,
    /// A part's instances share them.
    pub numbers: Arc<GroupNumbers>,
}

#[derive(Debug, Clone, Default)]
pub struct GroupNumbers {
    pub elements: Vec<u32>,
    /// Of one element after another.
    pub nodes: Vec<u32>,
}

/// Names are in upper case, but for the material's.
#[derive(Debug, Clone)]
pub struct SectionCard {
    pub set: String,
    pub material: Option<String>,
    pub orientation: Option<String>,
    pub layered: bool,
    /// Of a shell or a plane element, if it is given as a number.
    pub thickness: Option<f64>,
    /// How many section points a shell has, or 0 if that is not known.
    pub points: u8,
}

#[derive(Debug, Default)]
pub struct Part {
    pub nodes: Vec<i64>,
    pub points: Vec<[f64; 3]>,
    pub groups: Vec<Group>,
    pub node_sets: Sets,
    pub element_sets: Sets,
    pub sections: Vec<SectionCard>,
    pub orientations: BTreeMap<String, Orientation>,
}

impl Run {
    pub fn one(id: i64) -> Self {
        Self { first: id, last: id, step: 1 }
    }

    /// Its members among `all`, as positions there. `find` gives the position of one.
    pub fn members(self, all: &[i64], find: impl Fn(i64) -> Option<u32>, out: &mut Vec<u32>) {
        let Self { first, last, step } = self;
        if (last - first) / step < all.len() as i64 {
            let count = if last < first { 0 } else { (last - first) / step + 1 };
            out.reserve(count as usize);
            for position in (0..count).filter_map(|place| find(first + place * step)) {
                out.push(position);
            }
        } else {
            let within = |id: i64| (first..=last).contains(&id) && (id - first) % step == 0;
            out.extend((0..).zip(all).filter(|(_, id)| within(**id)).map(|(position, _)| position));
        }
    }
}

/// The set of this name, which is made if it is new.
pub fn named<'a>(sets: &'a mut Sets, name: &str) -> &'a mut Set {
    sets.entry(name.to_uppercase()).or_insert_with(|| Set { name: name.into(), ..Set::default() })
}

impl Set {
    pub fn add(&mut self, id: i64) {
        match self.runs.last_mut() {
            Some(run) if run.step == 1 && run.last + 1 == id => run.last = id,
            _ => self.runs.push(Run::one(id)),
        }
    }

    /// Adds another set's members. Repeats are dropped, or sets that name themselves could grow without end.
    pub fn join(&mut self, other: Self) {
        for (own, more) in [(&mut self.runs, other.runs), (&mut self.of_elements, other.of_elements)] {
            own.extend(&more);
            if more.len() > 1 {
                own.sort();
                own.dedup();
            }
        }
    }
}

impl Group {
    pub fn ids(&self) -> impl ExactSizeIterator<Item = i64> {
        self.numbers.elements.iter().map(|&number| self.base + i64::from(number))
    }

    /// Whether each element has as many nodes as its type.
    pub fn is_whole(&self) -> bool {
        self.lacking() == 0
    }

    /// How many nodes its elements still lack.
    pub fn lacking(&self) -> usize {
        let GroupNumbers { elements, nodes } = &*self.numbers;
        (elements.len() * self.kind.map_or(0, Kind::node_count)).saturating_sub(nodes.len())
    }

    pub fn numbers_mut(&mut self) -> &mut GroupNumbers {
        Arc::make_mut(&mut self.numbers)
    }
}

impl Part {
    /// The group that the next element of this type goes to. `base` is the same for all of a part.
    pub fn group(&mut self, name: &str, base: i64) -> &mut Group {
        if self.groups.last().is_none_or(|group| group.name != name) {
            self.groups.push(Group {
                name: name.into(),
                kind: Kind::of(name),
                base,
                numbers: Arc::default(),
            });
        }
        let last = self.groups.len() - 1;
        &mut self.groups[last]
    }

    /// A copy of all but its nodes.
    pub fn without_nodes(&self) -> Self {
        Self {
            nodes: Vec::new(),
            points: Vec::new(),
            groups: self.groups.clone(),
            node_sets: self.node_sets.clone(),
            element_sets: self.element_sets.clone(),
            sections: self.sections.clone(),
            orientations: self.orientations.clone(),
        }
    }

    pub fn has_structure(&self) -> bool {
        self.groups.iter().any(|group| group.kind.is_some() && group.ids().len() > 0)
    }

    /// How many nodes, node references and runs of members it holds.
    pub fn size(&self) -> usize {
        let sets = self.node_sets.values().chain(self.element_sets.values()).map(|set| set.runs.len());
        self.nodes.len()
            + self.groups.iter().map(|group| group.numbers.nodes.len()).chain(sets).sum::<usize>()
    }

    /// Moves another's sets here.
    pub fn take_sets(&mut self, other: &mut Self) {
        for (all, sets) in
            [(&mut self.node_sets, &mut other.node_sets), (&mut self.element_sets, &mut other.element_sets)]
        {
            std::mem::take(sets).into_values().for_each(|set| named(all, &set.name).join(set));
        }
    }

    /// Adds a part's nodes, whose ids then start from `base`.
    pub fn add_nodes(&mut self, base: i64, part: &Self, placement: &Isometry3<f64>) {
        self.nodes.extend(part.nodes.iter().map(|id| base + id));
        self.points
            .extend(part.points.iter().map(|&point| <[f64; 3]>::from(placement * Point3::from(point))));
    }

    /// Adds all of it, as the instance `name`.
    pub fn add_instance(&mut self, name: &str, base: i64, part: Self, placement: &Isometry3<f64>) {
        let own = |local: &str| format!("{name}.{local}");
        self.add_nodes(base, &part, placement);
        self.groups.extend(part.groups.into_iter().map(|group| Group { base, ..group }));
        for (all, sets) in
            [(&mut self.node_sets, part.node_sets), (&mut self.element_sets, part.element_sets)]
        {
            for mut set in sets.into_values() {
                for run in set.runs.iter_mut().chain(&mut set.of_elements) {
                    *run = Run { first: base + run.first, last: base + run.last, ..*run };
                }
                named(all, &own(&set.name)).join(set);
            }
        }
        for section in part.sections {
            let is_own = |orientation: &String| part.orientations.contains_key(orientation);
            let orientation = section.orientation.map(|name| if is_own(&name) { own(&name) } else { name });
            self.sections.push(SectionCard { set: own(&section.set), orientation, ..section });
        }
        let placed = part.orientations.iter().map(|(name, axes)| (own(name), axes.placed(placement)));
        self.orientations.extend(placed);
    }
}

pub fn within_limit(entries: usize) -> Result<()> {
    match entries <= MOST_ENTRIES {
        true => Ok(()),
        false => Err(Error::input(format!(
            "the model has more than {MOST_ENTRIES} nodes, node references and set members"
        ))
        .advise("Assess it in parts")),
    }
}
