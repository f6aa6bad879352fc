//! Which column of a stress table holds what.

use super::groups::{self, Group, twice};
use super::heading::{Heading, names};
use super::spelling::{Load, Role, is_derived, role};
use super::tensors::{self, TensorColumns};
use crate::formats::naming::{self, Meaning};
use crate::formats::{ComponentOrder, Notes};
use crate::{Error, Result};

pub const NAME_THE_COLUMNS: &str = "Head the columns node, sx, sy, sz, sxy, syz, sxz";

/// The positions of the columns that are read.
#[derive(Debug)]
pub struct Columns {
    /// Without it there are coordinates, and the rows go by position.
    pub node: Option<usize>,
    pub element: Option<usize>,
    /// Those that tell parts, materials, layers or times apart, so that their rows are never averaged.
    pub bodies: Vec<usize>,
    pub case: Option<usize>,
    pub time: Option<usize>,
    pub region: Option<usize>,
    pub face: Option<usize>,
    /// x and y, and z if it is there; else empty.
    pub coordinates: Vec<usize>,
    /// Empty only in a table of temperatures.
    pub tensors: Vec<TensorColumns>,
    /// Those with a heading of no known meaning.
    pub spare: Vec<usize>,
    /// How many cells a row must have.
    pub width: usize,
}

impl Columns {
    pub fn of(headings: &[Heading], order: Option<ComponentOrder>, notes: &mut Notes) -> Result<Self> {
        let roles: Vec<_> = headings.iter().map(role).collect();
        let all = |wanted: Role| {
            (0..roles.len()).filter(|&column| roles[column] == Some(wanted)).collect::<Vec<_>>()
        };
        let only = |wanted: Role| match all(wanted)[..] {
            [first, second, ..] => Err(twice(&headings[first], &headings[second])),
            ref found => Ok(found.first().copied()),
        };
        let first_of = |wanted: &[Role]| wanted.iter().find_map(|&role| only(role).transpose()).transpose();
        let groups = groups::groups(headings, &roles, order)?;
        let tensors = tensors::choose(&groups, headings, notes)?;
        let spare = spare(headings, &roles, &groups, notes);
        if tensors.is_empty() && !is_of_temperatures(headings) {
            return Err(no_stresses(headings));
        }
        let coordinates = match [0, 1, 2].map(|axis| only(Role::Coordinate(axis))) {
            [Ok(Some(x)), Ok(Some(y)), Ok(z)] => [x, y].into_iter().chain(z).collect(),
            found => {
                if let Some(error) = found.into_iter().find_map(Result::err) {
                    notes.remark(format!("The table's coordinates are not used: {}.", error.cause()));
                }
                Vec::new()
            }
        };
        let node = first_of(&[Role::Node, Role::Id, Role::GlobalId, Role::PointId])?;
        let element = all(Role::Element).first().copied();
        if node.is_none() && (coordinates.is_empty() || element.is_some()) {
            return Err(Error::input(format!(
                "no column numbers the nodes; the headings are {}",
                names(headings)
            ))
            .advise("Export stresses at the nodes, and head the column of their numbers `node`"));
        }
        let is_side_by_side =
            tensors.iter().any(|tensor| tensor.group.load.is_some_and(|load| load != Load::Only));
        let case = first_of(if is_side_by_side { &[Role::Case] } else { &[Role::Case, Role::Step] })?;
        let mut lengths = coordinates.iter().filter_map(|&column: &usize| headings[column].length_unit());
        if lengths.next().is_some_and(|first| lengths.any(|other| other != first)) {
            return Err(
                Error::input("the coordinates are in different units").advise("Give x, y and z in one unit")
            );
        }
        let is_needed =
            |&column: &usize| !headings[column].text.is_empty() && roles[column] != Some(Role::Note);
        Ok(Self {
            node,
            element,
            bodies: [Role::Body, Role::Step, Role::Time].map(all).concat(),
            case,
            time: all(Role::Time).first().copied(),
            region: only(Role::MaterialId)?,
            face: only(Role::Face)?,
            coordinates,
            tensors,
            spare,
            width: (0..headings.len()).rfind(is_needed).map_or(0, |last| last + 1),
        })
    }

    /// The columns of stress.
    pub fn stresses(&self) -> impl Iterator<Item = usize> {
        self.tensors.iter().flat_map(|tensor| &tensor.components).map(|component| component.column)
    }

    /// The column that every row of data has a number in.
    pub fn key(&self) -> usize {
        self.node.or(self.coordinates.first().copied()).unwrap_or(0)
    }
}

/// The columns with no role and in no group. Those that look like stress are passed over.
fn spare(headings: &[Heading], roles: &[Option<Role>], groups: &[Group], notes: &mut Notes) -> Vec<usize> {
    let mut is_spare: Vec<_> =
        roles.iter().map(|role| matches!(role, None | Some(Role::Stress(..)))).collect();
    groups.iter().flat_map(|group| &group.columns).for_each(|&column| is_spare[column] = false);
    let stresses = groups.iter().filter(|group| group.meaning != Meaning::NotStress);
    let loads: Vec<_> = stresses.map(|group| naming::load_key(&group.stem)).collect();
    let spare: Vec<_> =
        (0..headings.len()).filter(|&column| is_spare[column] && !headings[column].text.is_empty()).collect();
    for Heading { text, name, .. } in spare.iter().map(|&column| &headings[column]) {
        // ParaView heads each value of an array with the array's name and a number.
        let array = name.rsplit_once(':').map_or(&**name, |(array, _)| array);
        let is_fellow = |other: &&Heading| other.name.rsplit_once(':').is_some_and(|(own, _)| own == array);
        let is_row = naming::components::split(array).is_some();
        let width = if array == name || is_row { 1 } else { headings.iter().filter(is_fellow).count() };
        if let Some(reason) = naming::why_no_tensor(array, width, &loads) {
            notes.pass_over(format!("`{text}`"), reason);
        }
    }
    spare
}

/// Whether a table without stresses is meant to give temperatures.
fn is_of_temperatures(headings: &[Heading]) -> bool {
    let says = |heading: &Heading| naming::mentions_temperature(&heading.name);
    let is_stress =
        |heading: &Heading| is_derived(heading) || naming::why_no_tensor(&heading.name, 1, &[]).is_some();
    headings.iter().any(says) && !headings.iter().any(is_stress)
}

fn no_stresses(headings: &[Heading]) -> Error {
    let error =
        Error::input(format!("no column is a component of stress; the headings are {}", names(headings)));
    match headings.iter().any(is_derived) {
        true => error.advise("Strains and principal or equivalent stresses cannot be assessed: export sx, sy, sz, sxy, syz and sxz"),
        false => error.advise(NAME_THE_COLUMNS),
    }
}
