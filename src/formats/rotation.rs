//! Stress in axes that turn with the material, from a solve's displacements.
//!
//! A solve with large displacements gives stress in fixed axes, in which a rigid rotation looks
//! like a change of stress. A linear solve gives it on the shape at rest, however far that moves.

use nalgebra::{Matrix3, Vector3};
use rayon::prelude::*;

use super::Notes;
use crate::model::{Field, Mesh};

/// A load case that turns by fewer degrees keeps the solver's global stresses.
pub const NOTICEABLE: f64 = 1.0;
/// From this many degrees on, a rotation that is not undone is worth a warning: it gives a steady
/// tension an amplitude of about 5 % of itself.
pub const WORTH_A_WARNING: f64 = 3.0;

type Matrix = Matrix3<f64>;

/// How far the material has turned under one load case.
pub struct Rotation {
    /// The deformation gradient of each cell whose displacements are known.
    gradients: Vec<Option<Matrix>>,
    /// The largest angle, in degrees.
    angle: f64,
    /// Whether the solve had large displacements, if the strains show it.
    nonlinear: Option<bool>,
}

impl Rotation {
    /// `shifts` has the displacement of each of the mesh's nodes, or NaN. Gives nothing unless
    /// the rotation is noticeable.
    pub fn of(mesh: &Mesh, shifts: &[[f64; 3]]) -> Option<Self> {
        let cells = || (0..mesh.cells().len()).into_par_iter().with_min_len(1024);
        if !cells().any(|cell| may_turn(mesh, cell, shifts)) {
            return None;
        }
        let gradients: Vec<_> = cells().map(|cell| gradient(mesh, cell, shifts)).collect();
        let mut angle: f64 = 0.0;
        let mut green = 0.0;
        let mut linear = 0.0;
        for gradient in gradients.iter().flatten() {
            let own = rotation(gradient).map_or(0.0, |rotation| degrees(rotation.trace()));
            if own >= NOTICEABLE {
                angle = angle.max(own);
                green += ((gradient.transpose() * gradient - Matrix::identity()) / 2.0).norm_squared();
                linear += (gradient.symmetric_part() - Matrix::identity()).norm_squared();
            }
        }
        // Each theory keeps its own measure of strain small, and the rotation swells the other.
        let nonlinear = (green.min(linear) < green.max(linear) / 4.0).then_some(green < linear);
        (angle > 0.0).then_some(Self { gradients, angle, nonlinear })
    }

    /// The largest angle, in degrees.
    pub fn angle(&self) -> f64 {
        self.angle
    }

    /// The deformation gradient of each cell, where it is known.
    pub fn gradients(&self) -> &[Option<Matrix>] {
        &self.gradients
    }

    /// Turns the stresses of the case `name` back with the material, if the solve had large
    /// displacements. `stated` is what its input says of that.
    pub fn undo(&self, field: &mut Field, mesh: &Mesh, stated: Option<bool>, name: &str, notes: &mut Notes) {
        let angle = self.angle;
        match stated.or(self.nonlinear) {
            Some(true) => {}
            None if angle >= WORTH_A_WARNING => {
                return notes.warn(format!(
                    "{name} turns the material by up to {angle:.0}°. If it was solved with NLGEOM, that rotation \
                     counts as a change of stress, and the factors may be too high or too low. Give the deck \
                     too, which settles it."
                ));
            }
            _ => return,
        }
        let mut sums = vec![Matrix::zeros(); mesh.node_count()];
        for ((_, nodes), gradient) in mesh.cells().iter().zip(&self.gradients) {
            let Some(gradient) = gradient else { continue };
            nodes.iter().for_each(|&node| sums[node as usize] += gradient);
        }
        let rows = field.nodes.par_iter().zip(&mut field.tensors);
        let turn = |(&id, tensor): (&i64, &mut crate::stress::Tensor)| {
            let rotation = mesh.find(id).and_then(|node| rotation(&sums[node as usize]));
            // The rows of a rotation are the fixed axes as the material sees them.
            let axes = rotation.map(|rotation| [0, 1, 2].map(|i| [0, 1, 2].map(|j| rotation[(i, j)])));
            axes.inspect(|axes| *tensor = tensor.to_global(axes)).is_none()
        };
        let left = rows.map(turn).filter(|&left| left).count();
        notes.remark(format!(
            "{name} turns the material by up to {angle:.0}°, so its stresses are read in axes that turn with it."
        ));
        if left > 0 {
            notes.warn(format!(
                "{name} lacks the displacements round {}, where a rotation counts as a change of stress. Request \
                 U for the whole model.",
                crate::words::count(left, "node")
            ));
        }
    }
}

/// A quick test that passes every cell which turns noticeably.
fn may_turn(mesh: &Mesh, cell: usize, shifts: &[[f64; 3]]) -> bool {
    let cells = mesh.cells();
    let corners = cells.nodes_of(cell).get(..cells.shapes[cell].corner_count()).unwrap_or_default();
    let Some((&first, others)) = corners.split_first() else { return false };
    let gap = |of: &[[f64; 3]], node: u32| {
        (Vector3::from(of[node as usize]) - Vector3::from(of[first as usize])).norm_squared()
    };
    let least = (NOTICEABLE.to_radians() / 4.0).powi(2);
    others.iter().any(|&node| gap(shifts, node) > least * gap(mesh.points(), node))
}

/// The linear map that best takes a cell's nodes from their places at rest to those under load.
fn gradient(mesh: &Mesh, cell: usize, shifts: &[[f64; 3]]) -> Option<Matrix> {
    let dimension = mesh.cells().shapes[cell].dimension();
    let nodes = mesh.cells().nodes_of(cell);
    if dimension < 2 || nodes.len() < 3 {
        return None;
    }
    let at_rest = |node: u32| Vector3::from(mesh.points()[node as usize]);
    let loaded = |node: u32| at_rest(node) + Vector3::from(shifts[node as usize]);
    let centre = nodes.iter().map(|&node| at_rest(node)).sum::<Vector3<f64>>() / nodes.len() as f64;
    let mut spread = Matrix::zeros();
    let mut moved = Matrix::zeros();
    for &node in nodes {
        let arm = at_rest(node) - centre;
        spread += arm * arm.transpose();
        moved += (loaded(node) - loaded(nodes[0])) * arm.transpose();
    }
    if dimension == 2 {
        // A flat cell takes its normal along.
        let normal = |place: &dyn Fn(u32) -> Vector3<f64>| {
            (place(nodes[1]) - place(nodes[0])).cross(&(place(nodes[2]) - place(nodes[0]))).normalize()
        };
        let before = normal(&at_rest).transpose() * spread.trace();
        moved += normal(&loaded) * before;
        spread += normal(&at_rest) * before;
    }
    Some(moved * spread.try_inverse()?).filter(|gradient| gradient.iter().all(|value| value.is_finite()))
}

/// The rotation of the polar decomposition, by Newton's iteration.
fn rotation(gradient: &Matrix) -> Option<Matrix> {
    let volume = Some(gradient.determinant()).filter(|&volume| volume > 0.0)?;
    let mut rotation = gradient / volume.cbrt();
    for _ in 0..30 {
        let next = (rotation + rotation.try_inverse()?.transpose()) / 2.0;
        if (next - rotation).norm_squared() < 1e-14 {
            return Some(next);
        }
        rotation = next;
    }
    None
}

/// The angle of a rotation whose matrix has this `trace`.
pub fn degrees(trace: f64) -> f64 {
    ((trace - 1.0) / 2.0).clamp(-1.0, 1.0).acos().to_degrees()
}
