//! The columns of a stress table that are read only on demand: temperatures and displacements.

use std::sync::Arc;

use super::body::Layout;
use super::columns::Columns;
use super::header::Header;
use super::heading::Heading;
use super::notation::Notation;
use crate::formats::naming::{is_displacement, is_temperature, temperature_unit};
use crate::formats::pose::Shift;
use crate::formats::{InputFile, SOLVER_TEMPERATURE};
use crate::model::{Mesh, NodalValues, Numbering};
use crate::stress::Vector;
use crate::{Error, Result};

/// A table with columns to spare.
pub struct Extras {
    pub file: InputFile,
    pub header: Header,
    pub columns: Columns,
}

impl Extras {
    fn spare(&self) -> impl Iterator<Item = (usize, &Heading)> + Clone {
        self.columns.spare.iter().map(|&column| (column, &self.header.headings[column]))
    }

    /// The table's own temperature, if just one column is called so. A small `t` is a time.
    fn temperature(&self) -> Option<(usize, &Heading)> {
        let mut found =
            self.spare().filter(|(_, heading)| heading.name != "t" && is_temperature(&heading.text));
        found.next().filter(|_| found.next().is_none())
    }

    pub fn names(&self) -> Vec<String> {
        let names = self.spare().map(|(_, heading)| heading.name.clone());
        names.chain(self.temperature().map(|_| SOLVER_TEMPERATURE.to_owned())).collect()
    }

    /// What `read` makes of the table, if its numbers are those of the stresses and of `columns`.
    fn with_layout<T>(&self, columns: &[usize], read: impl FnOnce(&Layout) -> T) -> T {
        let Self { file, header, .. } = self;
        let numeric = self.columns.stresses().chain(columns.iter().copied()).collect();
        let notation = Notation::of(header.rows(file.bytes()), header.separator, numeric);
        read(&Layout { text: file.bytes(), header, columns: &self.columns, notation: &notation })
    }

    /// The column of this name in the rows that begin at `starts`, which are of these `nodes`.
    pub fn scalar(
        &self,
        name: &str,
        nodes: Arc<Vec<i64>>,
        starts: impl Iterator<Item = usize>,
    ) -> Result<Option<NodalValues>> {
        let mut named = self.spare().filter(|(_, heading)| heading.name == name);
        let own = self.temperature().filter(|_| name == SOLVER_TEMPERATURE);
        let Some((column, heading)) = own.or_else(|| named.next()) else { return Ok(None) };
        if let Some((_, other)) = named.next() {
            let cause = format!("the columns `{}` and `{}` have one name", heading.text, other.text);
            return Err(Error::input(cause).advise("Rename one"));
        }
        let unit = temperature_unit(&heading.name, heading.unit.as_deref());
        if let Some(label) = heading.unit.as_ref().filter(|_| unit.is_none()) {
            let cause = format!("`{label}` in `{}` is no known unit of temperature", heading.text);
            return Err(Error::input(cause).advise("Use °C, K or °F"));
        }
        let read = |layout: &Layout| {
            starts.map(|start| layout.number_or_nan(&layout.row_at(start), column)).collect()
        };
        let values: Result<_> = self.with_layout(&[column], read);
        Ok(Some(NodalValues { nodes, values: values?, unit }))
    }

    /// What `read` makes of the displacements of `mesh` in the rows at `starts`, which are of these `nodes`.
    pub fn with_shifts<T>(
        &self,
        load: &str,
        nodes: &[i64],
        starts: &[usize],
        mesh: &Mesh,
        read: fn(&Mesh, Shift) -> T,
    ) -> Option<T> {
        let found: Vec<_> =
            self.spare().filter_map(|(column, heading)| Some((column, displacement(heading)?))).collect();
        let only = &found.first().filter(|_| !mesh.points().is_empty())?.1.0;
        let load = if found.iter().all(|(_, (key, _))| key == only) { only } else { load };
        let column =
            |axis| found.iter().find(|(_, found)| found.0 == load && found.1 == axis).map(|found| found.0);
        let columns: Vec<_> = [column(0)?, column(1)?].into_iter().chain(column(2)).collect();
        let mut rows = Numbering::default();
        (0..).zip(nodes).for_each(|(row, &node)| _ = rows.insert(node, row));
        let coordinates = &self.columns.coordinates;
        let unit = |column: &usize| self.header.headings[*column].length_unit();
        let of_points = coordinates.iter().find_map(unit);
        let in_units_of_points = |column| unit(column).zip(of_points).map_or(1.0, |(own, other)| own / other);
        let scales: Vec<_> = columns.iter().map(in_units_of_points).collect();
        Some(self.with_layout(&[&columns[..], coordinates].concat(), |layout| {
            let vector = |node: u32, columns: &[usize]| {
                let row = layout.row_at(starts[rows.get(mesh.ids()[node as usize])? as usize]);
                let mut vector = [0.0; 3];
                for (value, &column) in vector.iter_mut().zip(columns) {
                    *value = layout.number_or_nan(&row, column).ok()?;
                }
                Some(vector)
            };
            let to_mesh = if coordinates.is_empty() {
                1.0
            } else {
                unit_in_mesh(mesh, nodes, |node| vector(node, coordinates))
            };
            read(mesh, &|node| {
                let mut shift = vector(node, &columns)?;
                shift.iter_mut().zip(&scales).for_each(|(value, scale)| *value *= scale * to_mesh);
                Some(shift)
            })
        }))
    }
}

/// The size of a table's unit of length in that of `mesh`, by the `point` that it gives the farthest of its `nodes`.
fn unit_in_mesh(mesh: &Mesh, nodes: &[i64], point: impl Fn(u32) -> Option<[f64; 3]>) -> f64 {
    let reach = |node: u32| Vector::from(mesh.points()[node as usize]).length();
    let farthest =
        nodes.iter().filter_map(|&id| mesh.find(id)).max_by(|&a, &b| reach(a).total_cmp(&reach(b)));
    let ratio = farthest.and_then(|node| Some(reach(node) / Vector::from(point(node)?).length()));
    // Rounding and deformation change it far less than any other unit does.
    ratio.filter(|ratio| ratio.is_normal() && !(0.5..2.0).contains(ratio)).unwrap_or(1.0)
}

/// The load and the axis of a heading such as `UX`, `U.U1`, `max_disp_x` or `U:0`.
fn displacement(heading: &Heading) -> Option<(String, usize)> {
    let name = heading.name.replace("U.U", "U");
    let digits = if name.contains(':') { "012" } else { "123" };
    let last = name.chars().last()?.to_ascii_lowercase();
    let axis = "xyz".find(last).or_else(|| digits.find(last))?;
    Some((is_displacement(&name[..name.len() - 1])?, axis))
}
