//! The data lines of the keywords that define a part.

use nalgebra::{Isometry3, Point3, Translation3, UnitQuaternion, Vector3};

use super::blocks::{Block, Blocks, squeezed, unquoted};
use crate::formats::abaqus::element::Kind;
use crate::formats::abaqus::number::{leading_real, leading_whole, real};
use crate::formats::abaqus::orientation::{Orientation, System, SystemShape};
use crate::formats::abaqus::part::{Part, Run, Set, Sets, named};
use crate::formats::text::{after_blanks, integer};
use crate::formats::{decode, shown};
use crate::model::Instances;
use crate::{Error, Result};

fn items(line: &[u8]) -> impl Iterator<Item = &[u8]> {
    line.split(|&byte| byte == b',').map(<[u8]>::trim_ascii)
}

fn unreadable(item: &[u8], what: &str) -> Error {
    let advice = match item.starts_with(b"<") {
        true => "Give the deck with its parameters filled in, which Abaqus writes as JOB.pes",
        false => "Mend the line, or write the deck again",
    };
    Error::input(format!("`{}` is not {what}", shown(item))).advise(advice)
}

#[inline]
fn label(item: &[u8]) -> Result<u32> {
    let number = integer(item).and_then(|number| number.try_into().ok());
    number.ok_or_else(|| unreadable(item, "a node or element number"))
}

/// An empty item is zero.
#[inline]
fn number(item: &[u8]) -> Result<f64> {
    let value = if item.is_empty() { Some(0.0) } else { real(item) };
    value.filter(|value| value.is_finite()).ok_or_else(|| unreadable(item, "a number"))
}

/// The numbers on each of a block's lines.
pub fn numbers(blocks: &Blocks, block: &Block) -> Result<Vec<Vec<f64>>> {
    let mut lines = Vec::new();
    blocks.each_line(block, |line| {
        lines.push(items(line.strip_suffix(b",").unwrap_or(line)).map(number).collect::<Result<_>>()?);
        Ok(())
    })?;
    Ok(lines)
}

/// The three numbers from `start` on, which are zero past the line's end.
fn vector(line: &[f64], start: usize) -> Vector3<f64> {
    Vector3::from_fn(|i, _| line.get(start + i).copied().unwrap_or(0.0))
}

/// Reads in one pass a line of a number and three coordinates, as nearly all nodes are written.
#[inline]
fn plain_node(line: &[u8]) -> Option<(i64, [f64; 3])> {
    let mut rest = after_blanks(line);
    let id = Instances::id(0, leading_whole(&mut rest)?)?;
    let mut point = [0.0; 3];
    for coordinate in &mut point {
        rest = after_blanks(rest.strip_prefix(b",")?);
        *coordinate = leading_real(&mut rest).filter(|value| value.is_finite())?;
    }
    rest.is_empty().then_some((id, point))
}

/// The same for a line of whole numbers.
#[inline]
fn plain_labels<'a>(mut rest: &[u8], numbers: &'a mut [u32]) -> Option<&'a [u32]> {
    let mut count = 0;
    while !rest.is_empty() {
        rest = after_blanks(rest);
        *numbers.get_mut(count)? = leading_whole(&mut rest)?.try_into().ok()?;
        count += 1;
        rest = if rest.is_empty() { rest } else { rest.strip_prefix(b",")? };
    }
    Some(&numbers[..count])
}

/// In all of these, `base` is added to each number.
pub fn nodes(blocks: &Blocks, block: &Block, base: i64, part: &mut Part) -> Result<()> {
    let system = block.upper("SYSTEM").unwrap_or_default();
    if !["", "R", "C"].contains(&&*system) {
        return Err(Error::input(format!("coordinates of SYSTEM={system} are not read"))
            .advise("Import the deck into Abaqus/CAE and write it again"));
    }
    let start = part.nodes.len();
    blocks.each_line(block, |line| {
        if let Some((id, point)) = plain_node(line).filter(|_| system != "C") {
            part.nodes.push(base + id);
            part.points.push(point);
            return Ok(());
        }
        let mut items = items(line);
        part.nodes.push(base + i64::from(label(items.next().unwrap_or_default())?));
        let mut point = [0.0; 3];
        for (coordinate, item) in point.iter_mut().zip(items) {
            *coordinate = number(item)?;
        }
        if system == "C" {
            let (sin, cos) = point[1].to_radians().sin_cos();
            point = [point[0] * cos, point[0] * sin, point[2]];
        }
        part.points.push(point);
        Ok(())
    })?;
    if let Some(name) = block.get("NSET") {
        let set = named(&mut part.node_sets, name);
        part.nodes[start..].iter().for_each(|&id| set.add(id));
    }
    Ok(())
}

pub fn elements(blocks: &Blocks, block: &Block, base: i64, part: &mut Part) -> Result<()> {
    let name = &squeezed(block.require("TYPE")?);
    let group = part.group(name, base);
    let node_count = group.kind.map(Kind::node_count);
    let group = group.numbers_mut();
    let start = group.elements.len();
    let mut lacking = 0;
    blocks.each_line(block, |line| {
        let mut numbers = [0; 16];
        if let Some([id, nodes @ ..]) = plain_labels(line, &mut numbers).filter(|_| lacking == 0)
            && let Some(count) = node_count.filter(|&count| nodes.len() <= count)
        {
            group.elements.push(*id);
            group.nodes.extend_from_slice(nodes);
            lacking = count - nodes.len();
            return Ok(());
        }
        let mut items = items(line).filter(|item| !item.is_empty()).peekable();
        let goes_on = lacking > 0;
        if !goes_on {
            let Some(id) = items.next() else { return Ok(()) };
            group.elements.push(label(id)?);
            lacking = node_count.unwrap_or(0);
        }
        if node_count.is_none() {
            // Only a full line goes on, since any may end in a comma.
            lacking = usize::from(line.ends_with(b",") && items.count() >= 7);
            return Ok(());
        }
        while let Some(item) = items.next_if(|_| lacking > 0) {
            group.nodes.push(label(item)?);
            lacking -= 1;
        }
        // The solvers ignore further numbers, but on a later line they show an element that is short.
        match items.find(|item| goes_on && integer(item) != Some(0)) {
            Some(_) => Err(Error::input(format!("the line has more nodes than a {name} has"))
                .advise("Check this element and the one before it")),
            None => Ok(()),
        }
    })?;
    if lacking > 0 && node_count.is_some() {
        return Err(
            Error::input("the last element of this block lacks nodes").advise("See if the deck is cut off")
        );
    }
    if let Some(name) = block.get("ELSET") {
        let numbers = group.elements[start..].to_vec();
        let set = named(&mut part.element_sets, name);
        numbers.into_iter().for_each(|number| set.add(base + i64::from(number)));
    }
    Ok(())
}

/// The members that a *NSET or *ELSET lists. `sets` are those of its kind so far, and `instances`
/// those that a member may name.
pub fn members(blocks: &Blocks, block: &Block, base: i64, sets: &Sets, instances: &[String]) -> Result<Set> {
    let base_of = |name: &str| {
        let position = instances.iter().position(|instance| instance == name);
        position.and_then(|position| Instances::id(position, 0))
    };
    let instance = block.upper("INSTANCE");
    let base = match &instance {
        Some(name) => base_of(name).ok_or_else(|| undefined("instance", name))?,
        None => base,
    };
    let prefix = instance.map(|name| name + ".").unwrap_or_default();
    let generates = block.has("GENERATE");
    let mut set = Set::default();
    blocks.each_line(block, |line| {
        let mut items = items(line).filter(|item| !item.is_empty());
        if generates {
            let Some(first) = items.next().map(label).transpose()? else { return Ok(()) };
            let last = items.next().map_or(Ok(first), label)?;
            let step = items.next().map_or(Ok(1), label)?.max(1);
            let [first, last, step] = [first, last, step].map(i64::from);
            set.runs.push(Run { first: base + first, last: base + last, step });
            return Ok(());
        }
        for item in items {
            if let Some(id) = integer(item).and_then(|number| Instances::id(0, number)) {
                set.add(base + id);
                continue;
            }
            let name = unquoted(&decode(item)).replace('"', "").to_uppercase();
            let in_instance = name.split_once('.').and_then(|(instance, number)| {
                Some(base_of(instance)? + Instances::id(0, number.parse().ok()?)?)
            });
            match sets.get(&format!("{prefix}{name}")).or(sets.get(&name)) {
                Some(other) => set.join(other.clone()),
                None => set.add(in_instance.ok_or_else(|| undefined("set", &name))?),
            }
        }
        Ok(())
    })?;
    Ok(set)
}

pub fn undefined(what: &str, name: &str) -> Error {
    Error::input(format!("no {what} `{}` is defined above", shown(name.as_bytes())))
        .advise("Give the whole deck, as the solver read it")
}

/// An instance is moved first, and then turned.
pub fn placement(lines: &[Vec<f64>]) -> Result<Isometry3<f64>> {
    let mut placement = Isometry3::identity();
    for line in lines {
        let (from, angle) = (vector(line, 0), line.get(6).copied().unwrap_or(0.0).to_radians());
        if line.len() <= 3 {
            placement = Translation3::from(from) * placement;
        } else if angle != 0.0 {
            let axis = (vector(line, 3) - from).try_normalize(0.0).ok_or_else(|| {
                Error::input("the instance's axis of rotation has no length")
                    .advise("Give two different points")
            })?;
            let turn = UnitQuaternion::from_scaled_axis(axis * angle);
            placement = Isometry3::rotation_wrt_point(turn, Point3::from(from)) * placement;
        }
    }
    Ok(placement)
}

pub fn orientation(blocks: &Blocks, block: &Block) -> Orientation {
    let system = || {
        let lines = numbers(blocks, block).ok()?;
        let line = lines.first().filter(|line| line.len() >= 4)?;
        let [a, b, origin] = [0, 3, 6].map(|start| vector(line, start));
        block.upper("DEFINITION").is_none_or(|by| by == "COORDINATES").then_some(())?;
        let shape = match block.upper("SYSTEM").as_deref() {
            None | Some("R" | "RECTANGULAR") if (a - origin).cross(&(b - origin)).norm() > 0.0 => {
                SystemShape::Rectangular(a - origin, b - origin)
            }
            Some("C" | "CYLINDRICAL") if a != b => SystemShape::Cylindrical(a.into(), b - a),
            _ => return None,
        };
        let turn = lines.get(1).map_or(Vector3::zeros(), |line| vector(line, 0));
        let axis = [0.0, 1.0, 2.0, 3.0].iter().position(|&axis| axis == turn.x)?.saturating_sub(1);
        Some(System { shape, turn: (axis, turn.y.to_radians()) })
    };
    system().map(Orientation::Known).unwrap_or_else(|| {
        let name = block.get("NAME").unwrap_or_default();
        Orientation::Unknown(format!(
            "the orientation `{name}`, which is not rectangular or cylindrical by coordinates"
        ))
    })
}
