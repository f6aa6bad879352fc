//! The node and element blocks.

use std::sync::Arc;

use super::blocks::Contents;
use super::layout::{Body, DAMAGED, Encoding, column, shape};
use super::rows;
use crate::formats::Notes;
use crate::formats::text::integer;
use crate::model::{Cells, Mesh, Numbering, Shape};
use crate::words::count;
use crate::{Error, Result};

/// An element as the file has it.
#[derive(Debug)]
struct Element {
    id: i64,
    shape: Shape,
    material: i32,
    nodes: Vec<i64>,
}

pub fn read(bytes: &[u8], contents: &Contents, notes: &mut Notes) -> Result<Option<Mesh>> {
    let (mut ids, mut points) = (Vec::new(), Vec::new());
    for body in &contents.nodes {
        rows::read(bytes, body, |id, point| {
            ids.push(id);
            points.push(point);
        })?;
    }
    if ids.is_empty() {
        return Ok(None);
    }
    let numbering =
        Numbering::of(&ids).map_err(|id| Error::input(format!("node {id} is repeated")).advise(DAMAGED))?;
    let mut cells = Cells::default();
    let mut found = 0;
    for body in &contents.elements {
        elements(bytes, body, |element| {
            found += 1;
            add(&mut cells, element, &numbering)
        })?;
    }
    let announced = contents.elements.iter().fold(0, |sum: usize, body| sum.saturating_add(body.count));
    // The header counts a layered shell once, though each layer is written.
    if found < announced {
        notes.warn(format!("The file announces {} but holds {found}.", count(announced, "element")));
    }
    describe(&cells, notes);
    Mesh::new(Some(Arc::new(ids)), points, cells).map(Some)
}

/// Which nodes belong to a solid, shell or plane element. At the others CalculiX
/// writes zeros, a beam's mean stress or its section forces, all under the name of stress.
pub fn stressed_nodes(mesh: &Mesh) -> Vec<bool> {
    let mut stressed = vec![mesh.cells().is_empty(); mesh.node_count()];
    for (_, nodes) in mesh.cells().iter().filter(|(shape, _)| shape.dimension() >= 2) {
        nodes.iter().for_each(|&node| stressed[node as usize] = true);
    }
    stressed
}

fn elements(bytes: &[u8], body: &Body, mut each: impl FnMut(&mut Element) -> Result<()>) -> Result<()> {
    let mut element = Element { id: 0, shape: Shape::VERTEX, material: 0, nodes: Vec::new() };
    let Encoding::Text(width) = body.encoding else {
        let mut words = bytes[body.range.clone()].as_chunks().0.iter().map(|&word| i32::from_le_bytes(word));
        while let [Some(id), Some(kind), Some(_group), Some(material)] = [(); 4].map(|()| words.next()) {
            let (shape, node_count) = shape(kind)?;
            (element.id, element.shape, element.material) = (id.into(), shape, material);
            element.nodes.clear();
            element.nodes.extend(words.by_ref().take(node_count).map(i64::from));
            each(&mut element)?;
        }
        return Ok(());
    };
    let mut lines = rows::lines(bytes, body);
    while let Some((offset, line)) = lines.next() {
        let rest = lines.by_ref().map(|(_, line)| line);
        text_element(line, rest, width, &mut element).map_err(|error| error.at_offset(bytes, offset))?;
        each(&mut element)?;
    }
    Ok(())
}

fn text_element<'a>(
    line: &[u8],
    mut rest: impl Iterator<Item = &'a [u8]>,
    width: usize,
    element: &mut Element,
) -> Result<()> {
    let unreadable = || Error::input("cannot read the element").advise(DAMAGED);
    let field = |i: usize| column(line, 3 + width + 5 * i..8 + width + 5 * i).ok_or_else(unreadable);
    element.id = column(line, 3..3 + width).filter(|_| line.starts_with(b" -1")).ok_or_else(unreadable)?;
    // Old versions wrote the material's name here.
    element.material = field(2).unwrap_or(0);
    let node_count;
    (element.shape, node_count) = shape(field(0)?)?;
    element.nodes.clear();
    while element.nodes.len() < node_count {
        let nodes = rest.next().and_then(|line| line.strip_prefix(b" -2")).ok_or_else(unreadable)?;
        for node in nodes.chunks(width) {
            element.nodes.push(integer(node).ok_or_else(unreadable)?);
        }
    }
    if element.nodes.len() == node_count { Ok(()) } else { Err(unreadable()) }
}

fn add(cells: &mut Cells, element: &mut Element, numbering: &Numbering) -> Result<()> {
    // The file lists the edges between the two ends before those of the far end; VTK, after.
    match element.shape {
        Shape::HEXAHEDRON20 => element.nodes[12..].rotate_left(4),
        Shape::WEDGE15 => element.nodes[9..].rotate_left(3),
        _ => {}
    }
    let mut positions = [None; 20];
    for (position, &node) in positions.iter_mut().zip(&element.nodes) {
        *position = numbering.get(node);
        // A spring or a network element may end at a node that has no results and is not written.
        if position.is_none() && element.shape.dimension() < 2 {
            return Ok(());
        }
        if position.is_none() {
            let error = Error::input(format!("its node {node} is not in the file"));
            return Err(error.at(format!("element {}", element.id)).advise(DAMAGED));
        }
    }
    cells.push_element(element.id, element.material, element.shape, &positions[..element.nodes.len()]);
    Ok(())
}

/// Says what the solver's nodal stresses can hide in a mesh of these cells.
fn describe(cells: &Cells, notes: &mut Notes) {
    let of_dimension = |n| cells.shapes.iter().filter(|shape| shape.dimension() == n).count();
    if let lines @ 1.. = of_dimension(1) {
        notes.warn(format!(
            "Left out {} (beams, trusses or springs), whose values may be section forces. \
             To assess beams, request `*EL FILE, OUTPUT=3D`.",
            count(lines, "line element")
        ));
    }
    if let flat @ 1.. = of_dimension(2) {
        notes.warn(format!(
            "The mesh has {}. If they are shells, the file holds only their mid-surface stress, \
             without bending: request `*EL FILE, OUTPUT=3D`.",
            count(flat, "two-dimensional element")
        ));
    }
    if cells.has_several_materials() {
        notes.warn("CalculiX averages stresses across materials, which can hide a peak where two meet. Its .dat, with *EL PRINT, keeps them apart.");
    }
}
