//! Stresses that are given for each element: at its nodes, its integration points or its centroid.

use std::sync::Arc;

use super::axes::Cell;
use super::seen::Seen;
use super::setting::{Gathered, SAME_MODEL, Setting, agree, conflict};
use super::sides::Sides;
use super::without_mesh;
use crate::formats::Notes;
use crate::formats::abaqus::element::{Family, Kind};
use crate::formats::abaqus::extrapolation::Rule;
use crate::formats::abaqus::frame::{INSIDE, Position, Row, Table, Variable};
use crate::formats::abaqus::structure::Structure;
use crate::model::{Averager, Face, IdMeaning, Numbering};
use crate::stress::Tensor;
use crate::words::count;
use crate::{Error, Result};

/// `tables` are all at one position.
pub fn gather(setting: &Setting, tables: &[&Table], notes: &mut Notes) -> Result<Gathered> {
    let Some(structure) = &setting.structure else { return without_mesh::gather(setting, tables, notes) };
    let fresh = || Elements::new(setting, structure, tables[0].position);
    let mut elements = fresh();
    // What fails here may only be out of order, and is otherwise found again.
    if elements.add_in_order(tables).is_err() {
        let mut rows = Vec::new();
        tables.iter().try_for_each(|table| table.rows.read(Variable::Stress, &mut rows))?;
        rows.sort_by_key(|row| (row.element, row.section));
        elements = fresh();
        rows.chunk_by(|a, b| a.element == b.element).try_for_each(|rows| elements.add(rows))?;
    }
    if elements.seen.expanded > 0 && elements.averager.is_empty() {
        return Err(Error::input(
            "its stresses are of shells, which CalculiX solves as solids with other nodes",
        )
        .advise("Give the .frd, with `*EL FILE` and `S` in each step"));
    }
    elements.seen.tell(notes);
    elements.sides.tell(notes);
    let mut field = elements.averager.finish();
    field.nodes = Arc::new(field.nodes.iter().map(|&node| structure.mesh.ids()[node as usize]).collect());
    if structure.thicknesses.iter().any(|&thickness| thickness > 0) {
        field.region_meaning = IdMeaning::Sections;
    }
    Ok(Gathered { field, was_local: elements.seen.local })
}

struct Elements<'a> {
    setting: &'a Setting,
    structure: &'a Structure,
    position: Position,
    /// It goes by the nodes' positions in the mesh.
    averager: Averager,
    rules: Vec<(Kind, usize, Rule)>,
    /// The present element's row for each node or point, and its stress in global axes.
    chosen: Vec<Option<Row>>,
    values: Vec<Tensor>,
    sides: Sides,
    seen: Seen,
}

impl<'a> Elements<'a> {
    fn new(setting: &'a Setting, structure: &'a Structure, position: Position) -> Self {
        let mut averager = Averager::new(setting.averaging);
        averager.reserve(structure.mesh.node_count() * 9 / 8);
        Self {
            setting,
            structure,
            position,
            averager,
            rules: Vec::new(),
            chosen: Vec::new(),
            values: Vec::new(),
            sides: Sides::default(),
            seen: Seen::default(),
        }
    }

    /// Adds the rows as they are decoded, without holding them. That fails unless each element's stand together.
    fn add_in_order(&mut self, tables: &[&Table]) -> Result<()> {
        let mut done = Numbering::default();
        let mut finish = |rows: &[Row]| match rows.first() {
            None => Ok(()),
            Some(first)
                if done.insert(first.element, 0).is_none() && rows.is_sorted_by_key(|row| row.section) =>
            {
                self.add(rows)
            }
            Some(_) => Err(Error::input("the rows are out of order")),
        };
        let mut open = Vec::<Row>::new();
        let mut sink = |rows: &[Row]| {
            for rows in rows.chunk_by(|a, b| a.element == b.element) {
                if open.first().is_some_and(|first| first.element != rows[0].element) {
                    finish(&open)?;
                    open.clear();
                }
                open.extend_from_slice(rows);
            }
            Ok(())
        };
        tables.iter().try_for_each(|table| table.rows.stream(Variable::Stress, &mut sink))?;
        finish(&open)
    }

    /// `rows` are all of one element, in the order of their section points.
    fn add(&mut self, rows: &[Row]) -> Result<()> {
        let id = rows[0].element;
        let Some(cell) = self.structure.cells.get(id) else {
            self.seen.left_out += 1;
            return self.structure.left_out.get(id).map(drop).ok_or_else(|| {
                let name = self.structure.mesh.instances().name(id);
                Error::input(format!("element {name} has a stress but is not in the mesh")).advise(SAME_MODEL)
            });
        };
        let cell = Cell { structure: self.structure, cell: cell as usize };
        let kind = self.structure.kinds[cell.cell];
        if kind.is_thin() && self.setting.by_calculix {
            self.seen.expanded += 1;
            return Ok(());
        }
        let top = rows.iter().rev().map(|row| row.section).find(|&section| section != INSIDE);
        let mut faces = 0;
        for rows in rows.chunk_by(|a, b| a.section == b.section) {
            let face = match (kind.family, rows[0].section) {
                (Family::Solid | Family::Plane, _) => Face::None,
                (Family::Membrane, _) | (Family::Shell, 0) => Face::Middle,
                (Family::Shell, 1) => Face::Bottom,
                (Family::Shell, section) if Some(section) == top => Face::Top,
                (Family::Shell, _) => {
                    self.seen.inside = true;
                    continue;
                }
            };
            faces += 1;
            self.add_face(cell, kind, face, rows)?;
        }
        let lacks_top = top.is_some_and(|top| top < self.structure.top_points[cell.cell]);
        self.seen.one_faced += usize::from(kind.family == Family::Shell && (faces < 2 || lacks_top));
        Ok(())
    }

    fn add_face(&mut self, cell: Cell, kind: Kind, face: Face, rows: &[Row]) -> Result<()> {
        self.choose(cell, kind, rows)?;
        self.seen.local |= cell.is_local(&rows[0]);
        let nodes = cell.nodes();
        let rule = match self.position {
            Position::Points => Some(self.rule(cell, kind)?),
            _ => None,
        };
        let rule = rule.map(|rule| &self.rules[rule].2);
        self.values.clear();
        let mut axes = None;
        for (slot, row) in self.chosen.iter().enumerate() {
            let place = || match (rule, self.position) {
                (Some(rule), _) => cell.place(&rule.places[slot]),
                (None, Position::ElementNodes) => cell.near(nodes[slot]),
                (None, _) => cell.centre(),
            };
            self.values
                .push(row.as_ref().map_or(Ok(Tensor::MISSING), |row| cell.global(row, place, &mut axes))?);
        }
        self.seen.constant += usize::from(self.position != Position::ElementNodes && self.values.len() == 1);
        self.seen.modified += usize::from(rule.is_some() && kind.modified);
        let region = self.structure.site_region(cell.cell);
        for (slot, &node) in nodes.iter().enumerate().filter(|(slot, node)| !nodes[..*slot].contains(node)) {
            let tensor = match (rule, self.position) {
                (Some(rule), _) => {
                    let shares = rule.to_nodes[slot].iter().zip(&self.values);
                    shares.fold(Tensor::ZERO, |sum, (&weight, value)| sum + *value * weight)
                }
                (None, Position::ElementNodes) if self.chosen[slot].is_none() => continue,
                (None, Position::ElementNodes) => self.values[slot],
                (None, _) => self.values[0],
            };
            let face = self.sides.face(cell, node, face);
            self.averager.add(node.into(), region, face, tensor);
        }
        Ok(())
    }

    /// Puts each row at its node or point.
    fn choose(&mut self, cell: Cell, kind: Kind, rows: &[Row]) -> Result<()> {
        let (nodes, ids) = (cell.nodes(), self.structure.mesh.ids());
        self.chosen.clear();
        self.chosen.resize(if self.position == Position::ElementNodes { nodes.len() } else { 1 }, None);
        for row in rows {
            if kind.components & !row.given != 0 {
                return Err(self.setting.lacks(cell.name(), kind.components, row.given));
            }
            let slot = match self.position {
                Position::ElementNodes => nodes.iter().position(|&node| ids[node as usize] == row.place),
                Position::Points => (1..=27).contains(&row.place).then(|| row.place as usize - 1),
                Position::Centroid | Position::Nodes => Some(0),
            };
            let slot = slot.ok_or_else(|| {
                let place = if self.position == Position::Points { "integration point" } else { "node" };
                let number = self.structure.mesh.instances().number(row.place);
                Error::input(format!("{} has no {place} {number} in the mesh", cell.name()))
                    .advise(SAME_MODEL)
            })?;
            if slot >= self.chosen.len() {
                self.chosen.resize(slot + 1, None);
            }
            // A collapsed element has several values at one node.
            let collapsed =
                || self.position == Position::ElementNodes && nodes[slot + 1..].contains(&nodes[slot]);
            match &self.chosen[slot] {
                None => self.chosen[slot] = Some(*row),
                Some(_) if collapsed() => {}
                Some(known) if known.basis != row.basis || agree(known, row) => self.seen.repeated = true,
                Some(_) => return Err(conflict(cell.name())),
            }
        }
        Ok(())
    }

    /// The position in `rules` of the rule for the chosen points.
    fn rule(&mut self, cell: Cell, kind: Kind) -> Result<usize> {
        let points = self.chosen.len();
        let given = self.chosen.iter().flatten().count();
        let refusal = || {
            let points = count(given, "integration point");
            Error::input(format!(
                "{} has stresses at {points}, which is not the number known for its type",
                cell.name()
            ))
            .advise("See if the file is cut off, or the deck is of another solve. If not, write the stresses at the element nodes")
        };
        if given != points {
            return Err(refusal());
        }
        if let Some(known) = self.rules.iter().position(|rule| (rule.0, rule.1) == (kind, points)) {
            return Ok(known);
        }
        self.rules.push((kind, points, Rule::of(kind, points).ok_or_else(refusal)?));
        Ok(self.rules.len() - 1)
    }
}
