//! The methods against published figures, a slow reference, and the laws that they must obey.

mod best_estimate;
mod brute_force;
mod cycles;
mod histories;
mod lanes;
mod laws;
mod literature;
mod long_cycles;
mod overload;
mod properties;
mod published;
mod reference;
mod screen;

use std::collections::HashMap;

use super::stress_pair::StressPair;
use super::*;
use crate::load::Overload;
use crate::material::{Neuber, StaticLimit, Strength};
use crate::stress::{LaneSet, SQRT_3, Tensor};

const STEEL: Strength = Strength {
    mean_sensitivity: 0.2,
    shear_mean_sensitivity: 0.1,
    k_sigma: 1.25,
    k_tau: 1.25,
    brittle: false,
    gough_arc: false,
    static_limit: StaticLimit::Yield(600.0),
    pulsating_sensitivities: [0.2, 0.1],
    haigh_slope: 0.2,
    ..Strength::specimen(300.0, 180.0)
};

const GREY_IRON: Strength = Strength {
    mean_sensitivity: 0.5,
    shear_mean_sensitivity: 0.3,
    k_sigma: 1.0,
    k_tau: 1.0,
    brittle: true,
    gough_arc: false,
    static_limit: StaticLimit::Fracture { tensile: 280.0, compressive: 840.0 },
    pulsating_sensitivities: [0.5, 0.3],
    haigh_slope: 0.5,
    ..Strength::specimen(140.0, 110.0)
};

/// [`STEEL`] with a relaxed mean and plastic support.
const YIELDING: Strength = Strength {
    neuber: Some(Neuber {
        modulus: 206e3,
        cyclic_coefficient: 700.0,
        cyclic_exponent: 0.187,
        plastic_reserve: 2.0,
    }),
    plastic_support: 1.5,
    ..STEEL
};

/// How many cycles of each kind a test tries.
const ROUNDS: u64 = 2;

const STEADY_STRESSES: [SteadyStress; 3] =
    [SteadyStress::Mean, SteadyStress::MaxLoad, SteadyStress::Directed];

const DEFAULT_METHODS: [Method; 3] = [Method::Birger, Method::Plane, Method::Static];

/// Methods with their rules.
#[derive(Clone)]
struct Job {
    methods: Vec<Method>,
    rules: Rules,
    /// Of every site.
    preload: Tensor,
    lanes: LaneSet,
}

impl Job {
    fn of(methods: &[Method]) -> Self {
        let rules = Rules::new(MethodOptions::default(), 100.0);
        Self { methods: methods.to_vec(), rules, preload: Tensor::ZERO, lanes: LaneSet::chosen() }
    }

    fn holding(mut self, overload: Overload, preload: Tensor) -> Self {
        self.rules.options.overload = Some(overload);
        Self { preload, ..self }
    }

    /// Assesses sites of `states` states each.
    fn run(
        &self,
        stresses: &[Tensor],
        states: usize,
        strengths: &[Strength],
        supported: Option<super::many_states::Supported>,
    ) -> Results {
        let sites = stresses.len() / states;
        let mut results = Results::default();
        results.reserve(sites);
        let Self { methods, rules, .. } = self;
        let preloads = &vec![self.preload; sites];
        Batch { stresses, states, speeds: &[], hulls: &[], strengths, supported, preloads, methods, rules }
            .assess(self.lanes, &mut results, 0);
        results
    }

    /// The factor of one site by the first method.
    fn factor(&self, states: &[Tensor], strength: &Strength) -> f64 {
        results(states, states.len(), strength, self).row(Row::Factor(self.methods[0]))[0]
    }
}

fn results(stresses: &[Tensor], states: usize, strength: &Strength, job: &Job) -> Results {
    job.run(stresses, states, &[*strength], None)
}

/// The row of a method's scalar field.
fn field(name: &'static str) -> Row {
    let of = |method: Method| {
        method
            .details()
            .find(|(field, _)| *field == Field::Scalar(name))
            .map(|(_, at)| Row::Detail(method, at))
    };
    Method::ALL.into_iter().find_map(of).unwrap()
}

/// The bits of each method's factor and details at the first `sites`, none of which may be unwritten.
fn bits(found: &Results, methods: &[Method], sites: usize) -> Vec<u64> {
    let rows = |&method: &Method| {
        let details = (0..Field::width(method.criterion().fields)).map(move |at| Row::Detail(method, at));
        details.chain([Row::Factor(method)])
    };
    let values = methods
        .iter()
        .flat_map(rows)
        .flat_map(|row| found.row(row)[..sites].iter().map(move |value| (row, value)));
    values
        .inspect(|(row, value)| assert!(!value.is_nan(), "{row:?}"))
        .map(|(_, value)| value.to_bits())
        .collect()
}

/// A method's steps at one site with two states, or by a method of the whole path.
fn steps(method: Method, stresses: &[Tensor], strength: &Strength) -> Vec<Step> {
    let states: Vec<_> = stresses.iter().map(|state| NamedTensor::of("state", state)).collect();
    let rules = &Job::of(&[]).rules;
    let calculation =
        derivation::Calculation { stresses, states: &states, before_overload: None, strength, rules };
    (method.criterion().explain)(&calculation).steps
}

fn factor_of(method: Method, states: &[Tensor], strength: &Strength) -> f64 {
    Job::of(&[method]).factor(states, strength)
}

/// A row of a table in `fixtures/reference`.
struct Record(HashMap<String, String>);

impl Record {
    fn all(name: &str) -> Vec<Self> {
        let path = format!("{}/fixtures/reference/{name}.csv", env!("CARGO_MANIFEST_DIR"));
        csv::Reader::from_path(path).unwrap().deserialize().map(|row| Self(row.unwrap())).collect()
    }

    fn number(&self, column: &str) -> f64 {
        self.0[column].parse().unwrap()
    }

    /// Components that have no column are zero.
    fn tensor(&self, prefix: &str) -> Tensor {
        let component =
            |name| self.0.get(&format!("{prefix}{name}")).map_or(0.0, |text| text.parse().unwrap());
        Tensor::new(["sx", "sy", "sz", "sxy", "syz", "sxz"].map(component))
    }
}
