//! Arrays of one component as values at the nodes, such as temperatures.

use std::sync::Arc;

use super::dataset::{Dataset, Location};
use super::mesh::{Assembly, labels};
use crate::formats::naming::{is_temperature, temperature_unit};
use crate::formats::{Notes, SOLVER_TEMPERATURE};
use crate::model::{Mesh, NodalValues};
use crate::{Error, Result};

const LOCATIONS: [Location; 2] = [Location::Points, Location::Cells];

fn own_names(dataset: &Dataset) -> Vec<String> {
    let mut seen = rustc_hash::FxHashSet::default();
    let arrays = LOCATIONS.into_iter().flat_map(|location| labels::scalars(dataset, location));
    arrays.filter(|array| seen.insert(&array.name)).map(|array| array.name.clone()).collect()
}

/// The file's own temperature, if just one array is called so.
fn temperature(names: &[String]) -> Option<&String> {
    let mut found = names.iter().filter(|name| is_temperature(name));
    found.next().filter(|_| found.next().is_none())
}

/// The names that [`read`] takes.
pub fn names(dataset: &Dataset) -> Vec<String> {
    let mut names = own_names(dataset);
    names.extend(temperature(&names).map(|_| SOLVER_TEMPERATURE.to_owned()));
    names
}

/// The array of this name, if there is one. Of cell data, a node takes the highest round it.
pub fn read(assembly: &Assembly, name: &str, notes: &mut Notes) -> Result<Option<NodalValues>> {
    let Assembly { dataset, mesh, .. } = assembly;
    let names = own_names(dataset);
    let name = temperature(&names).filter(|_| name == SOLVER_TEMPERATURE).map_or(name, String::as_str);
    let find = |location| Some((location, labels::scalar(dataset, location, name)?));
    let Some((location, array)) = LOCATIONS.into_iter().find_map(find) else { return Ok(None) };
    let rows = dataset.reals(location, name)?;
    let values = match location {
        Location::Points => assembly.on_nodes(&rows),
        Location::Cells => {
            notes
                .remark(format!("`{name}` is cell data: each node takes the highest of the cells round it."));
            let mut values = vec![f64::NAN; mesh.node_count()];
            for ((_, nodes), value) in mesh.cells().iter().zip(assembly.on_cells(rows)) {
                nodes.iter().for_each(|&node| values[node as usize] = values[node as usize].max(value));
            }
            values
        }
    };
    let unit = array.unit.as_deref().and_then(|label| temperature_unit(name, Some(label)));
    Ok(Some(NodalValues {
        nodes: Arc::clone(mesh.ids()),
        values,
        unit: unit.or(temperature_unit(name, None)),
    }))
}

/// The higher of two steps' values at each node of their `mesh`.
pub fn highest(
    one: Option<NodalValues>,
    other: Option<NodalValues>,
    mesh: &Mesh,
) -> Result<Option<NodalValues>> {
    let (one, other) = match (one, other) {
        (Some(one), Some(other)) => (one, other),
        (one, other) => return Ok(one.or(other)),
    };
    if one.unit != other.unit {
        return Err(
            Error::input("its steps give temperatures in different units").advise("Export them in one")
        );
    }
    let mut values = vec![f64::NAN; mesh.node_count()];
    [&one, &other].into_iter().for_each(|step| step.raise(&mut values, mesh, |value| value));
    Ok(Some(NodalValues { nodes: Arc::clone(mesh.ids()), values, unit: one.unit }))
}
