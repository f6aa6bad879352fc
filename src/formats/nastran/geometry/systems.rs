//! Coordinate systems, which may be defined in one another or by grids.

use rustc_hash::FxHashMap;

use super::{Triad, unit};
use crate::stress::Vector;
use crate::{Error, Result};

/// How deep systems may be defined in one another.
const MOST_NESTED: usize = 200;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Rectangular,
    Cylindrical,
    Spherical,
}

/// A point as a card gives it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Location {
    pub system: i64,
    pub coordinates: [f64; 3],
}

/// What fixes a system: its origin, a point on its z axis and a point in its xz plane.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Anchors {
    Points([Location; 3]),
    Grids([i64; 3]),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Definition {
    pub id: i64,
    pub form: Form,
    pub anchors: Anchors,
}

/// A system placed in the basic one.
#[derive(Debug, Clone, Copy)]
pub struct System {
    pub form: Form,
    origin: Vector,
    pub axes: Triad,
}

impl System {
    fn to_basic(self, [a, b, c]: [f64; 3]) -> Vector {
        let local = match self.form {
            Form::Rectangular => [a, b, c],
            Form::Cylindrical => {
                let (sin, cos) = b.to_radians().sin_cos();
                [a * cos, a * sin, c]
            }
            Form::Spherical => {
                let ((sin_theta, cos_theta), (sin, cos)) =
                    (b.to_radians().sin_cos(), c.to_radians().sin_cos());
                [a * sin_theta * cos, a * sin_theta * sin, a * cos_theta]
            }
        };
        self.origin + self.axes[0] * local[0] + self.axes[1] * local[1] + self.axes[2] * local[2]
    }

    /// Whether it gives the same directions everywhere as `other`, but for rounding.
    pub fn has_axes_of(&self, other: &Self, tolerance: f64) -> bool {
        let agree = |axis: usize| (self.axes[axis] - other.axes[axis]).length() < 1e-3;
        let offset = other.origin - self.origin;
        self.form == other.form
            && agree(2)
            && match self.form {
                Form::Rectangular => agree(0),
                Form::Cylindrical => offset.cross(self.axes[2]).length() <= tolerance,
                Form::Spherical => offset.length() <= tolerance,
            }
    }

    /// The directions of its coordinates at a point; none within `tolerance` of a polar axis.
    pub fn axes_at(&self, point: Vector, tolerance: f64) -> Option<Triad> {
        if self.form == Form::Rectangular {
            return Some(self.axes);
        }
        let (z, offset) = (self.axes[2], point - self.origin);
        let around = unit(Some(z.cross(offset)).filter(|around| around.length() > tolerance)?)?;
        if self.form == Form::Cylindrical {
            return Some([around.cross(z), around, z]);
        }
        let outward = unit(offset)?;
        Some([outward, around.cross(outward), around])
    }
}

/// Every system of a model. A faulty one matters only to what refers to it.
#[derive(Debug, Default)]
pub struct Systems(FxHashMap<i64, Result<System>>);

impl Systems {
    pub fn new(definitions: &[Definition], grid: impl Fn(i64) -> Option<Location>) -> Self {
        let mut systems = Self::default();
        let mut by_id = FxHashMap::default();
        for definition in definitions {
            if *by_id.entry(definition.id).or_insert(definition) != definition {
                systems.0.insert(definition.id, Err(fault(definition.id, "is defined twice, differently")));
            }
        }
        let axes = [Vector::new(1.0, 0.0, 0.0), Vector::new(0.0, 1.0, 0.0), Vector::new(0.0, 0.0, 1.0)];
        systems.0.insert(0, Ok(System { form: Form::Rectangular, origin: Vector::default(), axes }));
        let mut resolver = Resolver { systems, definitions: by_id, grid };
        definitions.iter().for_each(|definition| resolver.resolve(definition.id, 0));
        resolver.systems
    }

    pub fn ids(&self) -> impl Iterator<Item = i64> {
        self.0.keys().copied()
    }

    pub fn get(&self, id: i64) -> Result<&System> {
        match self.0.get(&id) {
            Some(system) => system.as_ref().map_err(Clone::clone),
            None => Err(fault(id, "has no CORD1R, CORD1C, CORD1S, CORD2R, CORD2C or CORD2S card")),
        }
    }

    pub fn to_basic(&self, location: Location) -> Result<Vector> {
        match location {
            Location { system: 0, coordinates } => Ok(Vector::from(coordinates)),
            _ => Ok(self.get(location.system)?.to_basic(location.coordinates)),
        }
    }
}

fn fault(id: i64, what: &str) -> Error {
    Error::input(format!("coordinate system {id} {what}")).advise("Give the whole deck that was solved")
}

struct Resolver<'a, G> {
    systems: Systems,
    definitions: FxHashMap<i64, &'a Definition>,
    grid: G,
}

impl<G: Fn(i64) -> Option<Location>> Resolver<'_, G> {
    fn resolve(&mut self, id: i64, depth: usize) {
        let Some(&definition) = self.definitions.get(&id).filter(|_| !self.systems.0.contains_key(&id))
        else {
            return;
        };
        // Whatever finds this entry before it is replaced has come round in a loop.
        self.systems.0.insert(id, Err(fault(id, "is defined in terms of itself")));
        let system = self.place(definition, depth);
        self.systems.0.insert(id, system);
    }

    fn place(&mut self, &Definition { id, form, anchors }: &Definition, depth: usize) -> Result<System> {
        if depth > MOST_NESTED {
            return Err(fault(id, &format!("is nested more than {MOST_NESTED} deep")));
        }
        let mut anchor = |i: usize| {
            let location = match anchors {
                Anchors::Points(points) => points[i],
                Anchors::Grids(grids) => (self.grid)(grids[i])
                    .ok_or_else(|| fault(id, &format!("rests on grid {}, which is missing", grids[i])))?,
            };
            self.resolve(location.system, depth + 1);
            self.systems.to_basic(location)
        };
        let (origin, on_z, in_xz) = (anchor(0)?, anchor(1)?, anchor(2)?);
        let axes = unit(on_z - origin).and_then(|z| super::triad(in_xz - origin, z));
        Ok(System { form, origin, axes: axes.ok_or_else(|| fault(id, "has its three points in one line"))? })
    }
}
