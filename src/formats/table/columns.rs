//! Which column of a stress table holds what.

use super::Heading;
use super::spelling::{Load, Part, Role, has_named_bracket, is_derived, role};
use crate::formats::{ComponentOrder, Notes};
use crate::model::StressUnit;
use crate::words::list;
use crate::{Error, Result};

const COMPONENTS: [&str; 6] = ["sx", "sy", "sz", "sxy", "syz", "sxz"];
/// The row and column of each component.
const PLACES: [(usize, usize); 6] = [(0, 0), (1, 1), (2, 2), (0, 1), (1, 2), (0, 2)];
pub const NAME_THE_COLUMNS: &str = "Head the columns node, sx, sy, sz, sxy, syz, sxz";

/// The positions of the columns that are read.
#[derive(Debug)]
pub struct Columns {
    pub node: usize,
    pub case: Option<usize>,
    pub region: Option<usize>,
    pub face: Option<usize>,
    /// x and y, and z if it is there; else empty.
    pub coordinates: Vec<usize>,
    pub tensors: Vec<TensorColumns>,
    /// How many cells a row must have.
    pub width: usize,
}

/// The columns of one load's tensor.
#[derive(Debug)]
pub struct TensorColumns {
    pub load: Load,
    pub unit: Option<StressUnit>,
    pub components: Vec<Component>,
}

#[derive(Debug, Clone, Copy)]
pub struct Component {
    pub column: usize,
    /// Its place among xx, yy, zz, xy, yz, xz.
    pub place: usize,
    /// What brings it to the tensor's unit.
    pub scale: f64,
    /// Whether an earlier column has the same place, as xy has for yx.
    pub is_mirror: bool,
}

impl Columns {
    pub fn of(headings: &[Heading], order: Option<ComponentOrder>, notes: &mut Notes) -> Result<Self> {
        let roles: Vec<_> = headings.iter().map(role).collect();
        let only = |wanted: Role| {
            let mut found = (0..roles.len()).filter(|&column| roles[column] == Some(wanted));
            match (found.next(), found.next()) {
                (Some(first), Some(second)) => Err(twice(&headings[first], &headings[second])),
                (first, _) => Ok(first),
            }
        };
        let or_else = |plain, vague| only(plain)?.map_or_else(|| only(vague), |column| Ok(Some(column)));
        let tensors = [Load::Only, Load::Max, Load::Min]
            .map(|load| TensorColumns::of(load, headings, &roles, order, notes));
        let tensors: Vec<_> = tensors.into_iter().filter_map(Result::transpose).collect::<Result<_>>()?;
        if tensors.is_empty() {
            return Err(no_stresses(headings));
        }
        let node = or_else(Role::Node, Role::Id)?.ok_or_else(|| {
            Error::input(format!("no column numbers the nodes; the headings are {}", names(headings)))
                .advice("Export stresses at the nodes, and head the column of their numbers `node`")
        })?;
        let is_side_by_side = tensors.iter().any(|tensor| tensor.load != Load::Only);
        let case = if is_side_by_side { only(Role::Case)? } else { or_else(Role::Case, Role::Step)? };
        let coordinates = match [0, 1, 2].map(|axis| only(Role::Coordinate(axis))) {
            [Ok(Some(x)), Ok(Some(y)), Ok(z)] => [x, y].into_iter().chain(z).collect(),
            _ => Vec::new(),
        };
        let mut lengths = coordinates.iter().filter_map(|&column: &usize| headings[column].length_unit());
        if lengths.next().is_some_and(|first| lengths.any(|other| other != first)) {
            return Err(
                Error::input("the coordinates are in different units").advice("Give x, y and z in one unit")
            );
        }
        let is_needed =
            |&column: &usize| !headings[column].text.is_empty() && roles[column] != Some(Role::Note);
        let width = (0..headings.len()).rfind(is_needed).map_or(0, |last| last + 1);
        Ok(Self {
            node,
            case,
            region: only(Role::Region)?,
            face: only(Role::Face)?,
            coordinates,
            tensors,
            width,
        })
    }

    /// The columns of stress.
    pub fn stresses(&self) -> impl Iterator<Item = usize> {
        self.tensors.iter().flat_map(|tensor| &tensor.components).map(|component| component.column)
    }
}

impl TensorColumns {
    fn of(
        load: Load,
        headings: &[Heading],
        roles: &[Option<Role>],
        order: Option<ComponentOrder>,
        notes: &mut Notes,
    ) -> Result<Option<Self>> {
        let part = |(column, role): (usize, &Option<Role>)| match *role {
            Some(Role::Stress(of, part)) if of == load => Some((column, part)),
            _ => None,
        };
        let entries = entries(&roles.iter().enumerate().filter_map(part).collect::<Vec<_>>(), order, notes);
        let mut components: Vec<Component> = Vec::new();
        for (index, &(column, (i, j))) in entries.iter().enumerate() {
            if let Some((first, _)) = entries[..index].iter().find(|entry| entry.1 == (i, j)) {
                return Err(twice(&headings[*first], &headings[column]));
            }
            let place = PLACES.iter().position(|&place| place == (i.min(j), i.max(j))).unwrap_or_default();
            let is_mirror = components.iter().any(|earlier| earlier.place == place);
            components.push(Component { column, place, scale: 1.0, is_mirror });
        }
        if components.is_empty() {
            return Ok(None);
        }
        let mut tensor = Self { load, unit: None, components };
        tensor.check_whole(headings, notes)?;
        tensor.take_units(headings, notes)?;
        Ok(Some(tensor))
    }

    fn check_whole(&self, headings: &[Heading], notes: &mut Notes) -> Result<()> {
        let has = |place: usize| self.components.iter().any(|component| component.place == place);
        let missing: Vec<_> = (0..6).filter(|&place| !has(place)).map(|place| COMPONENTS[place]).collect();
        match missing[..] {
            [] => {}
            ["syz", "sxz"] | ["sz", "syz", "sxz"] => {
                notes.remark(format!("The table is two-dimensional: {} are taken as zero.", list(&missing)));
            }
            _ => {
                let found = names(self.components.iter().map(|component| &headings[component.column]));
                return Err(Error::input(format!("the columns {found} lack {}", list(&missing))).advice(
                    "Export all six components, or add a column of zeros for one that is truly zero",
                ));
            }
        }
        Ok(())
    }

    fn take_units(&mut self, headings: &[Heading], notes: &mut Notes) -> Result<()> {
        let units = self.components.iter().map(|component| unit_of(&headings[component.column]));
        let units = units.collect::<Result<Vec<_>>>()?;
        let Some(first) = units.iter().copied().flatten().next() else { return Ok(()) };
        for (component, unit) in self.components.iter_mut().zip(&units) {
            // A bare heading means MPa, so it is in doubt only beside another unit.
            if unit.is_none() && units.iter().flatten().any(|unit| *unit != StressUnit::MPA) {
                let cause =
                    format!("`{}` has no unit, but other components have", headings[component.column].text);
                return Err(Error::input(cause).advice("Give the unit in every heading or in none"));
            }
            component.scale = unit.unwrap_or(first).in_mpa / first.in_mpa;
            if component.scale != 1.0 {
                notes.remark(format!(
                    "The table's columns differ in unit; each was converted to {first} by its own."
                ));
            }
        }
        self.unit = Some(first);
        Ok(())
    }
}

fn unit_of(heading: &Heading) -> Result<Option<StressUnit>> {
    match (&heading.unit, heading.stress_unit()) {
        (Some(_), None) if has_named_bracket(heading) => Ok(None),
        (Some(unit), None) => {
            Err(Error::input(format!("`{unit}` in `{}` is no known unit of stress", heading.text))
                .advice("Use Pa, kPa, MPa, GPa, psi or ksi"))
        }
        (_, unit) => Ok(unit),
    }
}

/// Each column with its row and column in the tensor. Numbered columns count only as a whole set
/// from 0, since `s_1`, `s_2` and `s_3` are principal stresses.
fn entries(
    parts: &[(usize, Part)],
    order: Option<ComponentOrder>,
    notes: &mut Notes,
) -> Vec<(usize, (usize, usize))> {
    let named = parts.iter().filter_map(|&(column, part)| match part {
        Part::Named(i, j) => Some((column, (i, j))),
        Part::Numbered(_) => None,
    });
    let named: Vec<_> = named.collect();
    let numbered =
        (0..parts.len().min(9)).map(|index| parts.iter().find(|part| part.1 == Part::Numbered(index)));
    let numbered: Vec<_> = numbered.map_while(|part| Some(part?.0)).collect();
    match (numbered.len(), parts.len()) {
        (9, 9) => numbered.into_iter().zip((0..9).map(|index| (index / 3, index % 3))).collect(),
        (6, 6) => {
            if order.is_none() {
                notes.remark("The numbered components are taken as xx, yy, zz, xy, yz, xz; `--components` gives another order.");
            }
            let order = order.map_or([0, 1, 2, 3, 4, 5], |order| order.0);
            numbered.into_iter().zip(order.map(|place| PLACES[place])).collect()
        }
        _ => named,
    }
}

fn names<'a>(headings: impl IntoIterator<Item = &'a Heading>) -> String {
    list(
        headings
            .into_iter()
            .filter(|heading| !heading.text.is_empty())
            .map(|heading| format!("`{}`", heading.text)),
    )
}

fn twice(first: &Heading, second: &Heading) -> Error {
    Error::input(format!("the columns `{}` and `{}` mean the same", first.text, second.text))
        .advice("Remove one; the stresses of two loads take the prefixes `max_` and `min_`")
}

fn no_stresses(headings: &[Heading]) -> Error {
    let error =
        Error::input(format!("no column is a component of stress; the headings are {}", names(headings)));
    match headings.iter().any(is_derived) {
        true => error.advice("Strains and principal or equivalent stresses cannot be assessed: export sx, sy, sz, sxy, syz and sxz"),
        false => error.advice(NAME_THE_COLUMNS),
    }
}
