//! One node's whole calculation, laid out so that a pocket calculator can follow it. The numbers
//! come from the same functions as the fields.

mod endurance;

use serde::Serialize;
use serde_json::{Map, Value};

use super::Study;
use super::engine::{Place, Places, least_of};
use super::summary::MaterialUsed;
use crate::criteria::{Calculation, Method, NamedTensor, Quantity, Step, Working};
use crate::material::Material;

#[derive(Debug, Clone, Serialize)]
pub struct Explanation {
    pub node: i64,
    pub position: Option<[f64; 3]>,
    /// `None` where there is no mesh to tell by.
    pub on_surface: Option<bool>,
    /// `None` if the node is left out or lacks a stress.
    pub safety_factor: Option<f64>,
    pub governing: Option<Method>,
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
    pub material: MaterialUsed,
    /// Whether the material's hardened values hold here.
    pub hardened: bool,
    pub safety_factor: Option<f64>,
    pub governing: Option<Method>,
    /// Each state of the cycle, with the residual stress added.
    pub states: Vec<NamedTensor>,
    /// Empty if a stress is missing.
    pub methods: Vec<Working>,
    pub life: Vec<Step>,
}

/// The capped factor of each of a node's sites in each of its zones, without the steps. The node
/// must have all its stresses.
pub fn factors_by_zone(study: &Study, node: usize) -> Vec<(usize, f64)> {
    let (mut places, mut least) = (Places::new(study), Vec::new());
    places.gather(node..node + 1);
    places.assess(&study.loading.cycle);
    places.least(Method::governs, &mut least);
    places.list.iter().map(|place| (place.zone.into(), least[place.slot as usize].min(study.cap()))).collect()
}

impl Explanation {
    /// `node` is a position in the mesh.
    pub fn of(study: &Study, node: usize) -> Self {
        let mut places = Places::new(study);
        places.gather(node..node + 1);
        let lives = endurance::steps(study, &mut places);
        places.assess(&study.loading.cycle);
        let (mut least, mut governing) = (Vec::new(), Vec::new());
        places.least(Method::governs, &mut least);
        places.governing(&least, &mut governing);

        let mut order = places.list.clone();
        if let Some(worst) = (!order.is_empty()).then(|| least_of(&order, &least)) {
            order.sort_by_key(|place| place.slot != worst.slot);
        }
        let site = |place: &Place| {
            let (material, slot) =
                (study.zones.all[place.zone as usize].material.as_ref()?, place.slot as usize);
            Some(Site {
                life: lives.get(slot).cloned().unwrap_or_default(),
                ..Site::of(study, &places, place, material, (least[slot], governing[slot]))
            })
        };
        let sites: Vec<_> = order.iter().filter_map(site).collect();
        let worst = sites.first().filter(|_| !places.unknown.contains(&true));
        Self {
            node: study.model.mesh.ids()[node],
            position: study.model.mesh.points().get(node).copied(),
            on_surface: study.surface().map(|surface| surface.nodes[node]),
            safety_factor: worst.and_then(|site| site.safety_factor),
            governing: worst.and_then(|site| site.governing),
            fields: worst.map(Site::fields).unwrap_or_default(),
            sites,
            remarks: study.notes.remarks.clone(),
            warnings: study.notes.warnings.clone(),
        }
    }
}

impl Site {
    fn of(
        study: &Study,
        places: &Places,
        place: &Place,
        material: &Material,
        (least, governing): (f64, Method),
    ) -> Self {
        let (site, slot, zone) =
            (place.site as usize, place.slot as usize, &study.zones.all[place.zone as usize]);
        let stresses = study.loading.cycle.stresses(&study.model.cases, site);
        let known = !places.unknown[slot];
        let named = study.loading.cycle.0.iter().zip(&stresses);
        let states: Vec<_> = named.map(|(state, tensor)| NamedTensor::of(&state.name, tensor)).collect();
        let calculation = Calculation {
            stresses: &stresses,
            states: &states,
            strength: study.strength(material, place.node as usize),
            steady_stress: study.rules.steady_stress,
            cap: study.cap(),
        };
        let working = |&method: &Method| {
            let governing = |which| places.outcomes.row(Quantity::State(method, which))[slot] as usize;
            calculation.working(method, if states.len() == 2 { [0, 1] } else { [0, 1].map(governing) })
        };
        Self {
            solver_region: study.model.sites.region(site),
            face: study.model.sites.face(site).name(),
            region: zone.name.clone(),
            required: zone.required,
            material: MaterialUsed::of(material),
            hardened: place.hardened,
            safety_factor: known.then(|| least.min(study.cap())),
            governing: known.then_some(governing),
            methods: study.methods.iter().filter(|_| known).filter_map(working).collect(),
            states,
            life: Vec::new(),
        }
    }

    fn fields(&self) -> Map<String, Value> {
        let mut fields = Map::new();
        fields.insert("safety_factor".into(), self.safety_factor.into());
        fields.insert("utilisation".into(), self.safety_factor.map(f64::recip).into());
        fields.insert("governing".into(), self.governing.map(Method::name).into());
        fields.extend(self.methods.iter().map(|working| (working.method.field(), working.factor.into())));
        fields.extend(
            self.methods
                .iter()
                .flat_map(|working| &working.fields)
                .map(|(name, value)| (name.to_string(), value.clone())),
        );
        fields
    }

    /// What tells it from the node's other sites, for people.
    pub fn label(&self) -> String {
        let parts = [
            Some(self.region.clone()),
            self.solver_region.map(|region| format!("solver region {region}")),
            (!self.face.is_empty()).then(|| format!("{} face", self.face)),
            self.hardened.then(|| "hardened surface".into()),
        ];
        crate::words::list(parts.into_iter().flatten())
    }
}
