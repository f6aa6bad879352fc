//! What all forms of results come to: frames, each with tables whose rows are decoded on demand.

use super::element::Components;
use crate::Result;
use crate::formats::{Notes, Reason};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Variable {
    Stress,
    Temperature,
    Displacement,
    PlasticStrain,
}

/// Where a table's values stand, best first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Position {
    ElementNodes,
    Points,
    Nodes,
    Centroid,
}

/// Which axes a row is in.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Basis {
    /// The file does not say: they are local where the deck gives the element local axes.
    OfDeck,
    /// Global, but for a shell.
    Global,
    Local,
    /// The file gave the axes, and the row is already turned to the global ones.
    Turned,
}

/// Section points count from 1 at a shell's bottom. These stand for those that a report names.
pub const TOP: u8 = u8::MAX;
pub const INSIDE: u8 = TOP - 1;

#[derive(Debug, Clone, Copy)]
pub struct Row {
    pub element: i64,
    /// The node, or the integration point.
    pub place: i64,
    /// A stress is in the order of a tensor. What is not given is zero.
    pub values: [f64; 6],
    pub given: Components,
    /// The section point, or 0.
    pub section: u8,
    pub basis: Basis,
}

pub trait Rows: Send + Sync {
    /// Hands the rows that have this quantity to `sink`, some at a time.
    fn stream(&self, quantity: Variable, sink: &mut dyn FnMut(&[Row]) -> Result<()>) -> Result<()>;

    /// Adds them all to `rows`.
    fn read(&self, quantity: Variable, rows: &mut Vec<Row>) -> Result<()> {
        self.stream(quantity, &mut |more| {
            rows.extend_from_slice(more);
            Ok(())
        })
    }
}

pub struct Table {
    pub position: Position,
    /// What it covers, for people.
    pub name: String,
    /// The number of the report's region.
    pub region: Option<i32>,
    /// The components that it has of each [`Variable`].
    pub given: [Components; 4],
    pub has_sections: bool,
    pub rows: Box<dyn Rows>,
}

/// One increment, mode or load case.
#[derive(Default)]
pub struct Frame {
    /// The output database that a report is of.
    pub origin: String,
    pub step: Option<usize>,
    pub step_name: Option<String>,
    /// For people: the increment and the time.
    pub label: String,
    pub step_time: Option<f64>,
    /// The time at which its step ends.
    pub period: Option<f64>,
    pub load_case: Option<String>,
    /// What it is, if it is no stress under a load.
    pub not_a_load: Option<&'static str>,
    pub perturbation: bool,
    /// Whether its step has large displacements, if the deck tells.
    pub nonlinear: Option<bool>,
    /// Whether the solver left out a table of stresses because all were zero.
    pub has_zero_stress: bool,
    pub tables: Vec<Table>,
}

impl Position {
    pub fn name(self) -> &'static str {
        match self {
            Self::ElementNodes => "element nodes",
            Self::Points => "integration points",
            Self::Nodes => "nodes",
            Self::Centroid => "centroids",
        }
    }
}

impl Table {
    pub fn has(&self, quantity: Variable) -> bool {
        let is_nodal = matches!(quantity, Variable::Temperature | Variable::Displacement);
        self.given[quantity as usize] != 0 && (self.position == Position::Nodes || !is_nodal)
    }
}

impl Frame {
    pub fn tables_of(&self, quantity: Variable) -> impl Iterator<Item = &Table> + Clone {
        self.tables.iter().filter(move |table| table.has(quantity))
    }

    pub fn has(&self, quantity: Variable) -> bool {
        self.tables_of(quantity).next().is_some()
    }

    pub fn rows(&self, quantity: Variable) -> Result<Vec<Row>> {
        let mut rows = Vec::new();
        self.tables_of(quantity).try_for_each(|table| table.rows.read(quantity, &mut rows))?;
        Ok(rows)
    }

    /// Its step, for people.
    pub fn step_title(&self) -> Option<String> {
        let number = || self.step.map(|step| format!("step {step}"));
        self.step_name.as_ref().map(|name| format!("step {name}")).or_else(number)
    }
}

/// The names of a stress's components, in the order of a tensor.
pub const STRESS_NAMES: [&str; 6] = ["S11", "S22", "S33", "S12", "S23", "S13"];

/// The quantity and the component under a heading such as `S11`, `S.S11` or `S-S11`. Other stress is
/// recorded as passed over.
pub fn variable(heading: &str, notes: &mut Notes) -> Option<(Variable, usize)> {
    let upper = heading.to_uppercase();
    let (field, name) = upper.split_once(['.', '-']).unwrap_or(("", &upper));
    let component = STRESS_NAMES.iter().position(|own| *own == name);
    let reason = match (field, name, component) {
        ("" | "S", _, Some(component)) => return Some((Variable::Stress, component)),
        ("" | "NT", "NT11", _) => return Some((Variable::Temperature, 0)),
        ("" | "U", "U1" | "U2" | "U3", _) => {
            return Some((Variable::Displacement, usize::from(name.as_bytes()[1] - b'1')));
        }
        ("", "PEEQ", _) => return Some((Variable::PlasticStrain, 0)),
        ("S", ..) | ("", "MISES" | "TRESC" | "PRESS" | "INV3" | "SP1" | "SP2" | "SP3", _) => {
            Reason::no_load("an invariant, not a component")
        }
        (.., Some(_)) => Reason::may_be_load("only the field S is read"),
        _ => return None,
    };
    notes.pass_over(format!("`{heading}`"), reason);
    None
}
