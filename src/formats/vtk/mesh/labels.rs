//! Finding the arrays that hold node numbers, element numbers, regions and ghost flags.

use crate::Result;
use crate::formats::vtk::array::{self, Array};
use crate::formats::vtk::dataset::{Dataset, Location};
use crate::formats::vtk::{INSTANCE, INSTANCE_NAMES, damaged};
use crate::formats::{Notes, RegionNumbers, naming};
use crate::model::{Cells, Instances};

// The usual names, best first, in lower case and with letters and digits only. Each may end in `s`.
#[rustfmt::skip]
const NODE_IDS: &[&str] = &[
    "nodeid", "globalnodeid", "kratosnodeid", "ansysnodenum", "nodenumber", "nodenum", "nodelabel", "nodetag",
    "nid", "globalpointid", "globalid", "pedigreenodeid",
];
#[rustfmt::skip]
const ELEMENT_IDS: &[&str] = &[
    "elementid", "globalelementid", "kratoselementid", "ansyselemnum", "elementnumber", "elementlabel", "elemid",
    "eid", "globalcellid", "globalid", "pedigreeelementid",
];
#[rustfmt::skip]
const REGIONS: &[&str] = &[
    "region", "material", "materialid", "materialnumber", "matid", "mat", "ansysmaterialtype", "regionid",
    "property", "propertyid", "propertiesid", "pid", "part", "partid", "gmshphysical", "geometryid", "bodyid",
    "blockid", "elementblockid", "objectid", "subdomain", "subdomainid", "attribute",
];

/// Bits of `vtkGhostType`: a copy of another piece's; and a cell that is refined or hidden.
const DUPLICATE: i64 = 1;
const NOT_SHOWN: i64 = 8 | 32;

/// The arrays of one component.
pub fn scalars(dataset: &Dataset, location: Location) -> Vec<&Array> {
    dataset.arrays(location).into_iter().filter(|array| array.components == 1).collect()
}

/// The one of them that has this name.
pub fn scalar<'a>(dataset: &'a Dataset, location: Location, name: &str) -> Option<&'a Array> {
    scalars(dataset, location).into_iter().find(|array| array.name == name)
}

/// The one-component array with the first of the `usual` names.
fn usual<'a>(dataset: &'a Dataset, location: Location, usual: &[&str]) -> Option<&'a str> {
    let rank = |name: &str| {
        let plain = name.replace(|c: char| !c.is_alphanumeric(), "").to_lowercase();
        usual.iter().position(|usual| plain.strip_prefix(usual).is_some_and(|rest| matches!(rest, "" | "s")))
    };
    let ranked =
        scalars(dataset, location).into_iter().filter_map(|array| Some((rank(&array.name)?, &*array.name)));
    ranked.min().map(|(_, name)| name)
}

/// The array that is marked as the global ids, else one with a usual name.
fn id_array<'a>(dataset: &'a Dataset, location: Location, names: &[&str]) -> Option<&'a str> {
    let marked = dataset.data(location).find_map(|data| data.array(data.global_ids.as_ref()?));
    marked
        .filter(|array| array.components == 1)
        .map(|array| &*array.name)
        .or_else(|| usual(dataset, location, names))
}

fn whole<T>(dataset: &Dataset, array: (Location, &str), what: &str) -> Result<Vec<T>>
where
    T: TryFrom<i64> + Default + Clone + Send,
{
    dataset.column(array, T::default(), |numbers, out, first| array::narrow(numbers, out, first, what))
}

/// The number of each point of each piece, if they all have one.
pub fn node_ids(dataset: &Dataset, notes: &mut Notes) -> Result<Option<Vec<i64>>> {
    let Some(name) = id_array(dataset, Location::Points, NODE_IDS) else { return Ok(None) };
    if !dataset.is_everywhere(Location::Points, name) {
        notes.warn(format!("Only some pieces have `{name}`, so nodes go by their position, counted from 0."));
        return Ok(None);
    }
    whole(dataset, (Location::Points, name), "a node number").map(Some)
}

/// The instances of a file that birger wrote of an assembly. Its node and element numbers become ids.
pub fn instances(dataset: &Dataset, ids: &mut [i64], cells: &mut Cells) -> Result<Instances> {
    let names =
        dataset.record(INSTANCE_NAMES).and_then(|list| serde_json::from_str::<Vec<String>>(list).ok());
    let has_codes = scalar(dataset, Location::Points, INSTANCE).is_some();
    let Some(names) = names.filter(|_| has_codes) else { return Ok(Instances::default()) };
    let codes: Vec<i32> = whole(dataset, (Location::Points, INSTANCE), "an instance's code")?;
    let id = |node: Option<usize>, number: i64| {
        let code =
            node.and_then(|node| usize::try_from(*codes.get(node)?).ok()).filter(|&code| code < names.len());
        code.and_then(|code| Instances::id(code, number))
            .ok_or_else(|| damaged("a node or element is of no instance"))
    };
    for (node, number) in ids.iter_mut().enumerate() {
        *number = id(Some(node), *number)?;
    }
    let starts = std::iter::once(0).chain(cells.ends.iter().copied());
    for (number, start) in cells.ids.iter_mut().zip(starts) {
        *number = id(cells.nodes.get(start as usize).map(|&node| node as usize), *number)?;
    }
    Ok(Instances::new(names))
}

/// The number of each cell of each piece, or nothing.
pub fn element_ids(dataset: &Dataset) -> Result<Vec<i64>> {
    match id_array(dataset, Location::Cells, ELEMENT_IDS) {
        Some(name) if dataset.is_everywhere(Location::Cells, name) => {
            whole(dataset, (Location::Cells, name), "an element number")
        }
        _ => Ok(Vec::new()),
    }
}

/// The name of the array that labels regions, and each cell's label. The user's choice must serve;
/// an array that only has a usual name may turn out to be something else, such as a density.
pub fn regions(
    dataset: &Dataset,
    chosen: Option<&str>,
    notes: &mut Notes,
) -> Result<Option<(String, Vec<i32>)>> {
    let chosen = chosen.and_then(|name| scalar(dataset, Location::Cells, name));
    let Some(name) = chosen.map(|array| &*array.name).or_else(|| usual(dataset, Location::Cells, REGIONS))
    else {
        return Ok(None);
    };
    let array = (Location::Cells, name);
    if !dataset.is_everywhere(Location::Cells, name) {
        notes.warn(format!("Only some pieces have `{name}`; the others' cells are taken as region 0."));
    }
    match whole(dataset, array, "a region's label") {
        Ok(labels) => Ok(Some((name.to_owned(), labels))),
        Err(error) if chosen.is_some() => {
            Err(error.advise("Name an array of whole numbers with --region-array"))
        }
        Err(_) => {
            // Damage is still an error.
            dataset.reals(Location::Cells, name)?;
            notes.remark(format!("`{name}` does not hold whole numbers, so it was not taken for regions."));
            Ok(None)
        }
    }
}

/// What the labels in the array of `regions` say of materials: nothing, unless its own name or
/// another cell array's says that it holds them.
pub fn region_numbers(dataset: &Dataset, regions: &str) -> RegionNumbers {
    if naming::is_material(regions) {
        return RegionNumbers::Materials;
    }
    let numbers = |name: &str| whole::<i32>(dataset, (Location::Cells, name), "a label").ok();
    let arrays = scalars(dataset, Location::Cells).into_iter();
    let materials =
        arrays.filter(|array| naming::is_material(&array.name)).find_map(|array| numbers(&array.name));
    match materials.and_then(|materials| Some(numbers(regions)?.into_iter().zip(materials))) {
        Some(pairs) => RegionNumbers::OfMaterials(pairs.collect()),
        None => RegionNumbers::Labels,
    }
}

/// Whether each point or cell of each piece is a ghost; nothing if none is.
pub fn ghosts(dataset: &Dataset, location: Location) -> Result<Vec<bool>> {
    let types = if location == Location::Cells { DUPLICATE | NOT_SHOWN } else { DUPLICATE };
    let flags = [("vtkGhostType", types), ("vtkGhostLevels", !0)];
    let Some((name, bits)) = flags.into_iter().find(|(name, _)| scalar(dataset, location, name).is_some())
    else {
        return Ok(Vec::new());
    };
    let ghosts = dataset.column((location, name), false, |flags: &[i64], out, _| {
        out.iter_mut().zip(flags).for_each(|(ghost, flags)| *ghost = flags & bits != 0);
        Ok(())
    })?;
    Ok(if ghosts.contains(&true) { ghosts } else { Vec::new() })
}
