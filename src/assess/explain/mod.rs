//! One node's whole calculation, laid out so that a pocket calculator can follow it. The numbers
//! come from the same functions as the fields.

mod at_worst;
mod count;
mod life;

use std::cell::Cell;
use std::ops::Range;

use serde::Serialize;
use serde_json::{Map, Value};

pub use self::at_worst::local_values;
use super::count::CycleCount;
use super::effects::Cover;
use super::engine::{Point, Points, least_of, local};
use super::mesh_verdict::MeshFinding;
use super::positions::warn_of_positions;
use super::summary::MaterialUsed;
use super::wording::region_in_words;
use super::{PreparedAnalysis, mesh_check};
use crate::criteria::{Derivation, Diagram, Field, Governed, Method, NamedTensor, Row, SiteCycle, Step};
use crate::load::{Overload, State};
use crate::material::{Material, Sourced};
use crate::model::NodeName;
use crate::words::number;
use crate::{Error, Result};

#[derive(Debug, Clone, Serialize)]
pub struct Explanation {
    pub node: i64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub instance: Option<String>,
    pub position: Option<[f64; 3]>,
    /// `None` where there is no mesh to tell by.
    pub on_surface: Option<bool>,
    /// `None` if the node is left out or lacks a stress.
    pub safety_factor: Option<f64>,
    pub governing: Option<Method>,
    #[serde(flatten)]
    pub mesh: MeshFinding,
    /// The governing site's results under the names of `assess`'s fields.
    pub fields: Map<String, Value>,
    /// The governing site first. There is none if the node is left out.
    pub sites: Vec<Site>,
    pub remarks: Vec<String>,
    pub warnings: Vec<String>,
}

/// One of a node's tensors, assessed with one material.
#[derive(Debug, Clone, Serialize)]
pub struct Site {
    /// The solver's material or property number, or the row's number among the node's.
    pub solver_region: Option<i32>,
    pub face: &'static str,
    /// The job's region.
    pub region: String,
    pub required: Option<f64>,
    /// The static check's own requirement. It then has no part in the safety factor.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub required_static: Option<f64>,
    pub material: MaterialUsed,
    /// Whether the material's hardened values hold here.
    pub hardened: bool,
    /// For a point that is checked beneath the node, its depth in mm.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub beneath: Option<f64>,
    /// The gradient, temperature and depth here, with the limits that they give.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub local: Vec<Sourced>,
    pub safety_factor: Option<f64>,
    pub governing: Option<Method>,
    /// Each state of the cycle, with the residual stress added.
    pub states: Vec<NamedTensor>,
    /// The preload that they hold, if it stays in an overload.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub preload: Option<NamedTensor>,
    /// Empty if a stress is missing.
    pub methods: Vec<Derivation>,
    pub life: Vec<Step>,
    /// The cycles of a history.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub count: Option<CycleCount>,
    /// The positions of the states at the governing speed, or of them all.
    #[serde(skip)]
    pub governing_cycle: Range<usize>,
    /// Whether the states are only some of a long history.
    #[serde(skip)]
    pub is_abridged: bool,
    /// The governing method's.
    #[serde(skip)]
    pub diagram: Option<Diagram>,
    /// Its results other than the factors, under the names of their fields.
    #[serde(skip)]
    details: Map<String, Value>,
}

/// The capped factor of each of a node's sites in each of its regions, without the steps. The node
/// must have all its stresses.
pub fn factors_by_region(prepared: &PreparedAnalysis, node: usize) -> Vec<(usize, f64)> {
    let mut points = Points::new(prepared);
    let (least, _) = points.factors_at(node..node + 1);
    points
        .listing
        .by_node
        .iter()
        .map(|point| (point.region.into(), least[point.index as usize].min(prepared.cap())))
        .collect()
}

impl Explanation {
    /// At the node that the user calls `number`.
    pub fn of_numbered(prepared: &PreparedAnalysis, number: &str) -> Result<Self> {
        let mesh = &prepared.model.mesh;
        let absent = || {
            let least = mesh.numbers().iter().min().unwrap_or(&0);
            let greatest = mesh.numbers().iter().max().unwrap_or(&0);
            let within = match mesh.instances().names() {
                [] => String::new(),
                names => format!(", in the instances {}", crate::words::list(names)),
            };
            Error::input(format!("the model has no node {number}"))
                .advise(format!("Its numbers run from {least} to {greatest}{within}"))
        };
        let name = number.parse().map_err(|_| absent())?;
        let node = mesh.find_named(&name)?.ok_or_else(absent)?;
        let mut notes = prepared.notes.clone();
        warn_of_positions(mesh, "`--node` is", &mut notes);
        let explanation = Self::of(prepared, node as usize);
        if let Some((_, count)) = explanation.most_damaged() {
            count.warnings(explanation.node_name()).into_iter().for_each(|warning| notes.warn(warning));
        }
        Ok(Self { warnings: notes.warnings, ..explanation })
    }

    /// The first of the sites where a history does the most damage, with its count.
    pub fn most_damaged(&self) -> Option<(&Site, &CycleCount)> {
        let counted = self.sites.iter().filter_map(|site| Some((site, site.count.as_ref()?)));
        counted.min_by(|a, b| b.1.damage.total_cmp(&a.1.damage))
    }

    pub fn node_name(&self) -> NodeName {
        NodeName::new(&self.instance, self.node)
    }

    /// `node` is a position in the mesh.
    pub fn of(prepared: &PreparedAnalysis, node: usize) -> Self {
        let mut points = Points::new(prepared);
        points.gather(node..node + 1);
        let lives = life::of(prepared, &mut points);
        points.assess(&prepared.loading.cycle, &prepared.rules);
        let mut least = Vec::new();
        let mut governing = Vec::new();
        points.safety_factors(&mut least, &mut governing);

        let mut order = points.listing.by_node.clone();
        if let Some(worst) = (!order.is_empty()).then(|| least_of(&order, &least)) {
            order.sort_by_key(|point| point.index != worst.index);
        }
        let site = |point: &Point| {
            let material = prepared.regions.all[point.region as usize].material.as_ref()?;
            let index = point.index as usize;
            let life = lives.get(index).cloned().unwrap_or_default();
            Some(Site {
                life: life.steps,
                count: life.count,
                ..Site::of(prepared, &points, point, material, (least[index], governing[index]))
            })
        };
        let sites: Vec<_> = order.iter().filter_map(site).collect();
        let worst = sites.first().filter(|_| !points.unknown.contains(&true));
        let mut fields = worst.map(Site::fields).unwrap_or_default();
        if worst.is_some() && prepared.effects.layers.is_some() {
            let beneath = sites.iter().filter_map(|site| site.beneath.and(site.safety_factor));
            fields.insert("safety_subsurface".into(), beneath.reduce(f64::min).into());
        }
        let mesh = mesh_check::at(prepared, &[node])[0];
        if worst.is_some() && prepared.analysis.options.checks_mesh() {
            fields.insert("mesh_verdict".into(), mesh.verdict().name().into());
            fields.insert("traction".into(), mesh.traction.into());
        }
        Self {
            node: prepared.model.mesh.numbers()[node],
            instance: prepared.model.mesh.instance(node).map(Into::into),
            position: prepared.model.mesh.points().get(node).copied(),
            on_surface: prepared.surface().map(|surface| surface.nodes[node]),
            safety_factor: worst.and_then(|site| site.safety_factor),
            governing: worst.and_then(|site| site.governing),
            mesh,
            fields,
            sites,
            remarks: prepared.notes.remarks.clone(),
            warnings: prepared.notes.warnings.clone(),
        }
    }
}

impl Site {
    fn of(
        prepared: &PreparedAnalysis,
        points: &Points,
        point: &Point,
        material: &Material,
        (least, governing): (f64, Method),
    ) -> Self {
        let site = point.site as usize;
        let index = point.index as usize;
        let piece = &prepared.regions.all[point.region as usize];
        let cycle = points.cycle_of(index);
        let cases = &prepared.model.cases;
        let listing = &points.listing;
        let stress = |state: &State| listing.stress(point, |site| state.stress(cases, site));
        let stresses: Vec<_> = cycle.states.iter().map(stress).collect();
        let preload = listing.stress(point, |site| cycle.preload_at(cases, site));
        let known = !points.unknown[index];
        let influences = points.influences.get(index).filter(|_| known);
        let named = cycle.states.iter().zip(&stresses);
        let states: Vec<_> = named.map(|(state, tensor)| NamedTensor::of(&state.name, tensor)).collect();
        let last_influences = Cell::new(None);
        let strength = |pair: [usize; 2]| {
            let found =
                local::strength(prepared, listing, point, Some(pair.map(|state| &cycle.states[state])));
            last_influences.set(found.map(|(_, influences)| influences));
            found.map_or(material.interior, |(strength, _)| strength)
        };
        let rules = &prepared.rules.for_cycle(cycle);
        let site_cycle =
            SiteCycle { stresses: &stresses, states: &states, preload, strength: &strength, rules };
        let result = |row| points.results.row(row)[index];
        let found = |method| Governed {
            method,
            factor: result(Row::Factor(method)),
            pair: match states.len() {
                2 => [0, 1],
                _ => [0, 1].map(|which| result(Row::State(method, which)) as usize),
            },
            path: cycle.at_speed(result(Row::Speed(method))),
        };
        let derivation = |&method: &Method| {
            let mut derivation = site_cycle.derivation(&found(method))?;
            if states.len() > 2 && method.is_fatigue() && material.local.needs_gradients() {
                derivation.steps.splice(0..0, last_influences.get().into_iter().flat_map(support_steps));
            }
            Some(derivation)
        };
        Self {
            solver_region: prepared.model.sites.region(site),
            face: prepared.model.sites.face(site).name(),
            region: piece.name.clone(),
            required: piece.required,
            required_static: prepared.required_static[point.region as usize],
            material: MaterialUsed::of(material),
            hardened: point.cover == Cover::Layer || (material.hardened && point.cover == Cover::Surface),
            beneath: listing.beneath(point).map(|beneath| beneath.depth_in_mm),
            local: influences.map_or_else(Vec::new, |own| local::record(prepared, listing, point, own)),
            safety_factor: known.then(|| least.min(prepared.cap())),
            governing: known.then_some(governing),
            methods: prepared.methods.iter().filter(|_| known).filter_map(derivation).collect(),
            governing_cycle: if known { found(governing).path } else { 0..states.len() },
            diagram: known.then(|| site_cycle.diagram(&found(governing), piece.required)).flatten(),
            states,
            preload: (rules.overload() == Overload::Preload)
                .then(|| NamedTensor::of("H, the preload", &preload)),
            life: Vec::new(),
            count: None,
            is_abridged: prepared.loading.long_history().is_some(),
            details: details(prepared, points, index, governing),
        }
    }

    fn fields(&self) -> Map<String, Value> {
        let mut fields = Map::new();
        fields.insert("safety_factor".into(), self.safety_factor.into());
        fields.insert("utilisation".into(), self.safety_factor.map(f64::recip).into());
        fields.insert("governing".into(), self.governing.map(Method::name).into());
        fields.extend(
            self.methods.iter().map(|derivation| (derivation.method.field(), derivation.factor.into())),
        );
        fields.extend(self.details.clone());
        fields
    }

    fn is_in_layer(&self) -> bool {
        self.local.iter().any(|value| value.key == "hardness")
    }

    /// What tells it from the node's other sites, for people.
    pub fn label(&self) -> String {
        let parts = [
            Some(region_in_words(&self.region).to_owned()),
            self.solver_region.map(|region| format!("solver region {region}")),
            (!self.face.is_empty()).then(|| format!("{} face", self.face)),
            self.beneath.map(|depth| format!("{} mm beneath the node", number(depth))),
            self.hardened
                .then(|| if self.is_in_layer() { "hardened layer" } else { "hardened surface" }.into()),
        ];
        crate::words::list(parts.into_iter().flatten())
    }
}

/// In a longer cycle each method has the support of its own pair of states.
fn support_steps(influences: local::Influences) -> [Step; 3] {
    [
        Step::number("Relative gradient of its pair's amplitude, per mm", "G", influences.gradient),
        Step::number("Support from that gradient", "ns", influences.support),
        Step::number("Endurance limit with that support, in MPa", "σw", influences.endurance_limit),
    ]
}

/// One point's results other than its factors, under the names of their fields.
fn details(
    prepared: &PreparedAnalysis,
    points: &Points,
    index: usize,
    governing: Method,
) -> Map<String, Value> {
    let result = |row| points.results.row(row)[index];
    let mut fields = Map::new();
    for &method in &prepared.methods {
        for (field, first) in method.details() {
            let number = |offset| result(Row::Detail(method, first + offset));
            let (name, value) = match field {
                Field::Scalar(name) => (name, number(0).into()),
                Field::Normal(name) => (name, [0, 1, 2].map(number).to_vec().into()),
                Field::Code(name, meanings) => (name, meanings.get(number(0) as usize).copied().into()),
            };
            fields.insert(name.into(), value);
        }
    }
    if !prepared.loading.cycle.speeds.is_empty() {
        fields.insert("governing_speed".into(), result(Row::Speed(governing)).into());
    }
    if prepared.relaxes {
        fields.insert("mean_relaxation".into(), result(Row::MeanRelaxation).into());
    }
    for field in local::fields(prepared) {
        fields.insert(field.name.into(), (field.value)(&points.influences[index]).into());
    }
    fields
}
