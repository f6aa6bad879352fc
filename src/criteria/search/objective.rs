//! A measure's value on any plane, many planes at a time.

use super::circle::{Circle, Shear};
use super::grid::Grid;
use super::measure::{PlaneMeasure, WeightedSum};
use crate::criteria::cycle::{Point, StressPath, greatest, resolver};
use crate::criteria::linear::CriticalStresses;
use crate::stress::SQRT_3;
use crate::stress::{Kernel, Lanes, MOST_LANES, Vector};

/// The error of a rough sample, as a share of the fall across its cell.
const ROUGH: f64 = 0.2;

/// What was found on one plane.
#[derive(Debug, Clone, Copy)]
pub struct Sample {
    pub normal: Vector,
    pub value: f64,
    /// Ca
    pub shear: f64,
    /// Whether three states fix Ca, and not two.
    pub three_states: bool,
}

/// A cycle, and what is measured on its planes.
pub struct PlaneObjective<'a, M = WeightedSum> {
    pub(super) cycle: &'a StressPath<'a>,
    measure: M,
    /// The deviators about the centre of their sphere.
    path: Vec<Point>,
    /// Each state's deviator and hydrostatic stress.
    loads: Vec<(Point, f64)>,
    /// The measure's [bound](PlaneMeasure::curvature_bound) on this cycle.
    pub curvature_bound: f64,
    pub(super) crease: f64,
}

impl<'a> PlaneObjective<'a> {
    /// For a·Ca + b·Nmax.
    pub fn new(cycle: &'a StressPath, shear_weight: f64, normal_weight: f64) -> Self {
        Self::with(cycle, WeightedSum(shear_weight, normal_weight))
    }
}

impl<'a, M: PlaneMeasure> PlaneObjective<'a, M> {
    pub fn with(cycle: &'a StressPath, measure: M) -> Self {
        let curvature_bound = measure.curvature_bound(cycle);
        let crease = measure.crease(cycle);
        Self { cycle, measure, path: Vec::new(), loads: Vec::new(), curvature_bound, crease }
            .of(0..cycle.len())
    }

    fn of(&self, states: impl Iterator<Item = usize> + Clone) -> Self {
        let (points, tensors) = (self.cycle.points(), &self.cycle.states);
        let path = states.clone().map(|state| points[state] - self.cycle.ball().centre).collect();
        let loads = states.map(|state| (points[state], tensors[state].hydrostatic())).collect();
        Self { path, loads, ..*self }
    }

    /// Samples at the centres of a grid's cells, and the most by which they can be too low. Coarse
    /// cells need no fine path, so they are sampled on the corners of the cycle's polyline alone.
    pub fn sample_roughly(&self, grid: &Grid) -> (Vec<Sample>, f64) {
        if self.cycle.len() <= 2 || self.crease > 0.0 {
            return (self.sample(&grid.normals()), 0.0);
        }
        // No shear exceeds √J2, and no normal stress of a deviator exceeds 2·√J2/√3.
        let [of_shear, of_normal] = self.measure.slopes();
        let effect = |(squared, hydrostatic): (f64, f64)| {
            let aside = squared.sqrt();
            of_shear * aside + of_normal * (hydrostatic + aside * (2.0 / SQRT_3))
        };
        let (corners, error) =
            self.cycle.polyline().corners(ROUGH * self.curvature_bound * grid.squared_radius(), effect);
        (self.of(corners.into_iter()).sample(&grid.normals()), error)
    }

    /// `normals` need not be of unit length; the samples' are.
    pub fn sample(&self, normals: &[Vector]) -> Vec<Sample> {
        self.cycle.lanes.run(Planes { objective: self, normals })
    }
}

/// The state with the largest normal stress on a plane, and that stress.
pub fn peak_normal(cycle: &StressPath, normal: Vector) -> (usize, f64) {
    greatest(cycle.states.iter().map(|state| state.traction(normal).dot(normal)))
}

/// The least and the greatest normal stress on a plane.
pub fn normal_range(cycle: &StressPath, normal: Vector) -> [f64; 2] {
    let stresses = cycle.states.iter().map(|state| state.traction(normal).dot(normal));
    stresses.fold([f64::INFINITY, f64::NEG_INFINITY], |[least, most], stress| {
        [least.min(stress), most.max(stress)]
    })
}

/// The stresses on a critical plane with the shear amplitude `shear`. The states that stand out
/// are the two ends of its shear path.
pub fn critical_stresses(cycle: &StressPath, plane: Vector, shear: f64) -> CriticalStresses {
    let (u, v) = plane.perpendiculars();
    let [u, v] = [u, v].map(|along| Point::from(resolver(plane, along)));
    let path: Vec<_> = cycle.points().iter().map(|point| Shear(u.dot(point), v.dot(point))).collect();
    let from = |start: Shear<f64>| greatest(path.iter().map(|point| point.squared_distance(start))).0;
    let (peak, normal) = peak_normal(cycle, plane);
    let end = from(Circle::round(&path).support[0]);
    CriticalStresses { shear, normal, peak, plane: Some(plane), states: Some([from(path[end]), end]) }
}

struct Planes<'a, M> {
    objective: &'a PlaneObjective<'a, M>,
    normals: &'a [Vector],
}

impl<M: PlaneMeasure> Kernel for Planes<'_, M> {
    type Output = Vec<Sample>;

    #[inline(always)]
    fn run<V: Lanes>(self, lanes: V) -> Vec<Sample> {
        let Self { objective, normals } = self;
        let has_normal = objective.measure.slopes()[1] > 0.0;
        let mut samples = Vec::with_capacity(normals.len());
        let mut path = vec![Shear(lanes, lanes); objective.path.len()];
        let mut rows = [[1.0; MOST_LANES]; 6];
        for normals in normals.chunks(V::WIDTH) {
            for lane in 0..V::WIDTH {
                let normal = normals[lane.min(normals.len() - 1)];
                (rows[0][lane], rows[1][lane], rows[2][lane]) = (normal.x, normal.y, normal.z);
            }
            let normal = Vector::new(lanes.load(&rows[0]), lanes.load(&rows[1]), lanes.load(&rows[2]));
            let normal = normal.unit();

            let (u, v) = normal.perpendiculars();
            let (u, v) = (resolver(normal, u), resolver(normal, v));
            for (shear, point) in path.iter_mut().zip(&objective.path) {
                *shear = Shear(resolve(&u, point), resolve(&v, point));
            }
            let circle = Circle::round(&path);
            let shear = circle.squared_radius.sqrt();
            let mut range = [lanes; 2];
            if has_normal {
                let across = resolver(normal, normal);
                range = [lanes.splat(f64::INFINITY), lanes.splat(f64::NEG_INFINITY)];
                for (point, hydrostatic) in &objective.loads {
                    let stress = resolve(&across, point) + *hydrostatic;
                    range = [range[0].min(stress), range[1].max(stress)];
                }
            }
            let value = objective.measure.value(shear, range);

            let found = [normal.x, normal.y, normal.z, value, shear, circle.third_side()];
            for (row, found) in rows.iter_mut().zip(found) {
                found.store(row);
            }
            let [x, y, z, value, shear, side] = &rows;
            samples.extend((0..normals.len()).map(|i| Sample {
                normal: Vector::new(x[i], y[i], z[i]),
                value: value[i],
                shear: shear[i],
                three_states: side[i] > 0.0,
            }));
        }
        samples
    }
}

#[inline(always)]
fn resolve<V: Lanes>([a, b, c, d, e]: &[V; 5], point: &Point) -> V {
    let &[p, q, xy, yz, xz]: &[f64; 5] = point.as_ref();
    (*a * p + *b * q) + (*c * xy + *d * yz + *e * xz)
}
