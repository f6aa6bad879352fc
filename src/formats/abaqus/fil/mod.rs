//! The results file, `.fil`, as ASCII or binary: its own mesh and sets, and its increments.

mod matching;
mod records;
mod requests;

use std::sync::Arc;

use rustc_hash::FxHashMap;

use self::records::{Record, Word, damaged, records, text, whole};
use super::deck::Deck;
use super::frame::Frame;
use super::part::{Group, Part, Set, named};
use super::structure::Structure;
use crate::Result;
use crate::formats::{InputFile, Notes};
use crate::model::Instances;

pub const REQUEST: &str = "Put `*EL FILE` with `S` on the next line in each step, or write a field report";

const ELEMENT: i64 = 1900;
const MORE_NODES: i64 = 1990;
const NODE: i64 = 1901;
const NODE_SET: i64 = 1931;
const MORE_OF_NODE_SET: i64 = 1932;
const ELEMENT_SET: i64 = 1933;
const MORE_OF_ELEMENT_SET: i64 = 1934;
const LONG_NAME: i64 = 1940;
const INCREMENT: i64 = 2000;
const END: i64 = 2001;

pub fn recognises(file: &InputFile) -> bool {
    records::is_ascii(file.head()) || records::is_binary(file.head())
}

pub fn read(file: InputFile, deck: Option<&Deck>, notes: &mut Notes) -> Result<(Structure, Vec<Frame>)> {
    let words = Arc::new(records::words(file.bytes())?);
    drop(file);
    let (part, end) = model(&words)?;
    let mut structure = Structure::of(part, Instances::default(), Vec::new())?;
    let frames = requests::scan(&words, end, notes)?;
    structure.require_cells()?;
    match deck {
        Some(deck) => structure = matching::with_deck(structure, &deck.structure, notes)?,
        None => structure.describe(notes),
    }
    Ok((structure, frames))
}

/// The mesh and its sets, and where the increments start.
fn model(words: &[Word]) -> Result<(Part, usize)> {
    let mut part = Part::default();
    let mut sets: Vec<(bool, Set)> = Vec::new();
    let mut long_names = FxHashMap::default();
    let mut end = words.len();
    let mut last = 0;
    for record in records(words, 0..words.len()) {
        let record = record?;
        match record.key {
            INCREMENT => {
                end = record.start;
                break;
            }
            ELEMENT => {
                let group = part.group(&record.text(1), 0);
                if !group.is_whole() {
                    return Err(miscounted());
                }
                group.numbers_mut().elements.push(label(record.whole(0)?)?);
                add_nodes(&mut part, record, 2)?;
            }
            MORE_NODES => add_nodes(&mut part, record, 0)?,
            NODE => {
                part.nodes.push(record.whole(0)?);
                let mut coordinates = record.reals(1);
                part.points.push([(); 3].map(|()| coordinates.next().unwrap_or(0.0)));
            }
            NODE_SET | MORE_OF_NODE_SET | ELEMENT_SET | MORE_OF_ELEMENT_SET => {
                let is_new = matches!(record.key, NODE_SET | ELEMENT_SET);
                sets.extend(
                    is_new.then(|| (record.key == NODE_SET, Set { name: record.text(0), ..Set::default() })),
                );
                if let Some((_, set)) = sets.last_mut() {
                    record.words.iter().skip(is_new.into()).for_each(|word| set.add(whole(word)));
                }
            }
            LONG_NAME => _ = long_names.insert(record.whole(0)?.to_string(), text(&record.words[1..])),
            _ => {}
        }
        last = record.key;
    }
    if end == words.len() && last != END {
        return Err(damaged("the file ends within its mesh"));
    }
    if !part.groups.iter().all(Group::is_whole) {
        return Err(miscounted());
    }
    for (of_nodes, set) in sets {
        let name = long_names.get(&set.name).unwrap_or(&set.name).clone();
        named(if of_nodes { &mut part.node_sets } else { &mut part.element_sets }, &name).join(set);
    }
    Ok((part, end))
}

fn add_nodes(part: &mut Part, record: Record, from: usize) -> Result<()> {
    let Some(group) = part.groups.last_mut() else { return Ok(()) };
    // The solver's own further nodes, as of an element with incompatible modes, come last.
    let words = record.words.iter().skip(from).take(group.lacking());
    let nodes = &mut group.numbers_mut().nodes;
    words.map(whole).try_for_each(|number| label(number).map(|node| nodes.push(node)))
}

fn label(number: i64) -> Result<u32> {
    number.try_into().map_err(|_| damaged(&format!("{number} is no number of a node or an element")))
}

fn miscounted() -> crate::Error {
    damaged("an element has fewer nodes than its type")
}
