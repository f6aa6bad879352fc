//! What both writers put in a file: a nodal output as named arrays whose bytes are made on demand.

use std::io;
use std::ops::Range;

use crate::formats::vtk::array::Kind;
use crate::formats::vtk::{INSTANCE, INSTANCE_NAMES, STRESS_ARRAYS};
use crate::formats::{Column, NodalOutput, Values, single};
use crate::model::{Instances, Mesh, Shape};

type Fill<'a> = dyn Fn(Range<usize>, &mut Vec<u8>) + Sync + 'a;

/// An array to be written. It is converted a block at a time, so no copy of the whole is made.
pub struct Output<'a> {
    pub name: &'a str,
    pub kind: Kind,
    pub components: usize,
    pub component_names: &'static [&'static str],
    pub tuples: usize,
    /// Appends a range of tuples as little-endian bytes.
    pub fill: Box<Fill<'a>>,
}

impl<'a> Output<'a> {
    /// `tuples` gives a range of tuples, each as the bytes of its `C` values.
    fn new<const C: usize, const B: usize, I: Iterator<Item = [[u8; B]; C]>>(
        name: &'a str,
        kind: Kind,
        count: usize,
        tuples: impl Fn(Range<usize>) -> I + Sync + 'a,
    ) -> Self {
        let fill = move |range: Range<usize>, bytes: &mut Vec<u8>| {
            let start = bytes.len();
            bytes.resize(start + range.len() * C * B, 0);
            let slots = bytes[start..].as_chunks_mut().0.as_chunks_mut().0;
            slots.iter_mut().zip(tuples(range)).for_each(|(slot, tuple)| *slot = tuple);
        };
        Self { name, kind, components: C, component_names: &[], tuples: count, fill: Box::new(fill) }
    }

    /// An array with a tuple for each of `items`.
    fn of<T: Sync, const C: usize, const B: usize>(
        name: &'a str,
        kind: Kind,
        items: &'a [T],
        tuple: impl Fn(&T) -> [[u8; B]; C] + Copy + Sync + 'a,
    ) -> Self {
        Self::new(name, kind, items.len(), move |range| items[range].iter().map(tuple))
    }

    /// An `Int32` array of one value for each index below `count`.
    fn counted(name: &'a str, count: usize, value: fn(i32) -> i32) -> Self {
        Self::new(name, Kind::I32, count, move |range| range.map(move |i| [value(i as i32).to_le_bytes()]))
    }

    /// The solver's own numbers in these ids.
    fn ids(name: &'a str, ids: &'a [i64], instances: &'a Instances) -> Self {
        match ids.iter().all(|&id| i32::try_from(instances.number(id)).is_ok()) {
            true => Self::of(name, Kind::I32, ids, |&id| [(instances.number(id) as i32).to_le_bytes()]),
            false => Self::of(name, Kind::I64, ids, |&id| [instances.number(id).to_le_bytes()]),
        }
    }

    fn column(column: &'a Column<'a>) -> Self {
        let name = &column.name;
        match column.values {
            Values::Scalar(values) => {
                Self::of(name, Kind::F32, values, |&value| [single(value).to_le_bytes()])
            }
            Values::Vector(axes) => Self::new(name, Kind::F32, axes[0].len(), move |range| {
                range.map(move |node| axes.map(|axis| single(axis[node]).to_le_bytes()))
            }),
            Values::SingleScalar(values) => Self::of(name, Kind::F32, values, |value| [value.to_le_bytes()]),
            Values::SingleVector(axes) => Self::new(name, Kind::F32, axes[0].len(), move |range| {
                range.map(move |node| axes.map(|axis| axis[node].to_le_bytes()))
            }),
            Values::Tensor(tensors) => Self {
                component_names: &["XX", "YY", "ZZ", "XY", "YZ", "XZ"],
                ..Self::of(name, Kind::F64, tensors, |tensor| tensor.components().map(f64::to_le_bytes))
            },
            // Half the bytes take half the time to deflate; viewers would show single bytes as letters.
            Values::Code { codes, names } if i16::try_from(names.len()).is_ok() => {
                Self::of(name, Kind::I16, codes, |&code| [(code as i16).to_le_bytes()])
            }
            Values::Code { codes, .. } => Self::of(name, Kind::I32, codes, |code| [code.to_le_bytes()]),
        }
    }
}

/// The coordinates, in the narrower type if that loses nothing.
pub fn points(mesh: &Mesh) -> io::Result<Output<'_>> {
    let points = mesh.points();
    if points.len() != mesh.node_count() {
        return Err(io::Error::other("a VTK file needs the nodes' coordinates, and the input has none"));
    }
    Ok(match points.as_flattened().iter().all(|&x| f64::from(x as f32) == x) {
        true => Output::of("Points", Kind::F32, points, |point| point.map(|x| (x as f32).to_le_bytes())),
        false => Output::of("Points", Kind::F64, points, |point| point.map(f64::to_le_bytes)),
    })
}

/// The number of cells written. Without cells of its own, each node becomes a vertex cell, as
/// viewers draw nothing else.
pub fn cell_count(mesh: &Mesh) -> usize {
    if mesh.cells().is_empty() { mesh.node_count() } else { mesh.cells().len() }
}

/// The connectivity, the offsets and the types.
pub fn cells(mesh: &Mesh) -> [Output<'_>; 3] {
    let (cells, count) = (mesh.cells(), cell_count(mesh));
    if cells.is_empty() {
        return [
            Output::counted("connectivity", count, |node| node),
            Output::counted("offsets", count, |node| node + 1),
            Output::new("types", Kind::U8, count, |range| range.map(|_| [[Shape::VERTEX.0]])),
        ];
    }
    [
        Output::of("connectivity", Kind::I32, &cells.nodes, |node| [node.to_le_bytes()]),
        Output::of("offsets", Kind::I32, &cells.ends, |end| [end.to_le_bytes()]),
        Output::of("types", Kind::U8, &cells.shapes, |shape| [[shape.0]]),
    ]
}

pub fn point_data<'a>(nodal_output: &'a NodalOutput<'a>) -> Vec<Output<'a>> {
    let ids = nodal_output.mesh.ids();
    let instances = nodal_output.mesh.instances();
    let code = |&id: &i64| [instances.position(id).map_or(-1, |position| position as i32).to_le_bytes()];
    let codes = (!instances.is_empty()).then(|| Output::of(INSTANCE, Kind::I32, ids, code));
    nodal_output
        .columns
        .iter()
        .map(Output::column)
        .chain([Output::ids("node_id", ids, instances)])
        .chain(codes)
        .collect()
}

pub fn cell_data(mesh: &Mesh) -> Vec<Output<'_>> {
    let cells = mesh.cells();
    let regions = Output::of("region", Kind::I32, &cells.regions, |region| [region.to_le_bytes()]);
    [regions, Output::ids("element_id", &cells.ids, mesh.instances())]
        .into_iter()
        .filter(|array| array.tuples > 0)
        .collect()
}

/// The name of the column that a viewer should show at once.
pub fn active_scalar<'a>(nodal_output: &'a NodalOutput) -> Option<&'a str> {
    let first = nodal_output.columns.first()?;
    matches!(first.values, Values::Scalar(_) | Values::SingleScalar(_)).then_some(&first.name)
}

/// The nodal output's records, then what each code means, then which arrays are stresses: a load case
/// may have any name, even one that suggests a strain.
pub fn records(nodal_output: &NodalOutput) -> Vec<(String, String)> {
    let mut records = nodal_output.records.clone();
    let mut stresses = Vec::new();
    for column in &nodal_output.columns {
        match column.values {
            Values::Code { names, .. } => {
                let meanings = names.iter().enumerate().map(|(code, name)| format!("{code} = {name}, "));
                records.push((format!("{}_codes", column.name), meanings.collect::<String>() + "-1 = none"));
            }
            Values::Tensor(_) => stresses.push(column.name.as_str()),
            _ => {}
        }
    }
    if let names @ [_, ..] = nodal_output.mesh.instances().names() {
        records.push((INSTANCE_NAMES.into(), serde_json::Value::from(names).to_string()));
    }
    if !stresses.is_empty() {
        records.push((STRESS_ARRAYS.into(), serde_json::Value::from(stresses).to_string()));
    }
    // VTK ends a string at its first zero byte.
    records.into_iter().map(|(name, text)| (name, text.replace('\0', "\u{fffd}"))).collect()
}
