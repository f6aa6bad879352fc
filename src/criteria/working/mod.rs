//! Each method's calculation at one site, with the numbers put into its formulas.

mod birger;
pub(super) mod literature;
mod peaks;
mod plane;

use serde::Serialize;
use serde_json::Value;

pub use self::plane::Candidate;
use super::step::term;
use super::{Method, SteadyStress, Step, Swing};
use crate::material::Strength;
use crate::stress::{Spectrum, Tensor};

/// One site under one cycle.
pub struct Calculation<'a> {
    /// All finite.
    pub stresses: &'a [Tensor],
    /// The same, with their names.
    pub states: &'a [NamedTensor],
    pub strength: &'a Strength,
    pub steady_stress: SteadyStress,
    pub cap: f64,
}

/// One method's calculation.
#[derive(Debug, Clone, Serialize)]
pub struct Working {
    pub method: Method,
    /// Capped, as in the fields.
    pub factor: f64,
    /// For Birger's and the plane method, the two states that govern, as positions in `states`.
    pub pair: Option<[usize; 2]>,
    /// That pair's amplitude and mean.
    pub tensors: Vec<NamedTensor>,
    pub planes: Vec<Candidate>,
    pub steps: Vec<Step>,
    /// Its results other than the factor, under the names of their fields.
    #[serde(skip)]
    pub fields: Vec<(&'static str, Value)>,
}

#[derive(Debug, Clone, Serialize)]
pub struct NamedTensor {
    pub name: String,
    /// xx, yy, zz, xy, yz, xz in MPa.
    pub components: [f64; 6],
    /// σ1 ≥ σ2 ≥ σ3.
    pub principal: [f64; 3],
    pub mises: f64,
}

impl Calculation<'_> {
    /// `None` for a static check without a strength. `pair` has the states that govern `method`,
    /// and is heeded only by the methods that go by pairs.
    pub fn working(&self, method: Method, pair: [usize; 2]) -> Option<Working> {
        let mut working = match method {
            Method::Birger => birger::working(self, pair),
            Method::Plane => plane::working(self, pair),
            Method::Static => Working::of(method, peaks::static_check(self)),
            Method::MisesRange => Working::of(method, peaks::mises_range(self)),
            _ => Working::of(method, literature::steps(method, self.stresses, self.strength)),
        };
        let last = working.steps.last_mut()?;
        if last.value > self.cap {
            (last.value, last.name) = (self.cap, format!("{}, held at the cap", last.name));
        }
        working.factor = last.value;
        Some(working)
    }

    /// A pair's swing, and its amplitude and mean for people.
    fn swing(&self, [max, min]: [usize; 2]) -> (Swing, [NamedTensor; 2]) {
        let swing = Swing::between(&self.stresses[max], &self.stresses[min]);
        let amplitude = NamedTensor::of("A = (max − min)/2", &(swing.amplitude * swing.unit));
        (swing, [amplitude, NamedTensor::of("M = (max + min)/2", &(swing.mean * swing.unit))])
    }
}

impl Working {
    fn of(method: Method, steps: Vec<Step>) -> Self {
        let (factor, pair, tensors, planes, fields) = Default::default();
        Self { method, factor, pair, tensors, planes, steps, fields }
    }
}

impl NamedTensor {
    /// What [`values`](Self::values) gives.
    pub const HEADINGS: [&str; 10] = ["xx", "yy", "zz", "xy", "yz", "xz", "σ1", "σ2", "σ3", "von Mises"];

    pub fn of(name: impl Into<String>, tensor: &Tensor) -> Self {
        let Swing { max: scaled, unit, .. } = Swing::between(tensor, tensor);
        let size = tensor.largest_component();
        let known = |value: f64| if tensor.is_finite() { tidy(value * unit, size) } else { f64::NAN };
        Self {
            name: name.into(),
            components: tensor.components(),
            principal: Spectrum::of(&scaled).values().map(known),
            mises: known(scaled.mises()),
        }
    }

    pub fn values(&self) -> impl Iterator<Item = f64> {
        self.components.into_iter().chain(self.principal).chain([self.mises])
    }
}

/// Zero, if `value` is only the round-off of a calculation with numbers of this size.
fn tidy(value: f64, size: f64) -> f64 {
    if value.abs() <= 1e-13 * size { 0.0 } else { value }
}

fn mises_step(name: &str, symbol: &str, of: &str, tensor: &NamedTensor) -> Step {
    let [xx, yy, zz, xy, yz, xz] = tensor.components.map(term);
    Step::stress(name, symbol, tensor.mises).by(
        format!("√(½[(xx − yy)² + (yy − zz)² + (zz − xx)²] + 3[xy² + yz² + xz²]) of {of}"),
        format!("√(½[({xx} − {yy})² + ({yy} − {zz})² + ({zz} − {xx})²] + 3[{xy}² + {yz}² + {xz}²])"),
    )
}
