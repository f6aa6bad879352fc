//! How far the material turns between load cases, as their displacements show.

use crate::formats::rotation::{WORTH_A_WARNING, degrees};
use crate::model::Mesh;
use crate::stress::Vector;
use crate::words;

/// How many cells are looked at.
const SAMPLE: usize = 500;

type Axes = [Vector; 3];

/// Axes that are fixed to the material, in each of a sample of a mesh's cells under one load.
#[derive(Debug, Clone)]
pub struct Pose(Vec<Option<Axes>>);

impl Pose {
    /// A cloud of points counts as one cell.
    pub fn of(mesh: &Mesh, shift: Shift) -> Self {
        let cells = mesh.cells();
        let axes = |nodes: &[u32]| {
            let moved =
                |node: u32| Some(Vector::from(mesh.points()[node as usize]) + Vector::from(shift(node)?));
            let [origin, along, aside] = triangle(mesh.points(), nodes)?.map(moved);
            let first = (along? - origin?).unit();
            let third = first.cross(aside? - origin?).unit();
            Some([first, third.cross(first), third])
        };
        if !mesh.has_structure() {
            let count = mesh.points().len();
            let nodes: Vec<_> = (0..count as u32).step_by(count.div_ceil(SAMPLE).max(1)).collect();
            return Self(vec![axes(&nodes)]);
        }
        let sample = (0..cells.len()).step_by(cells.len().div_ceil(SAMPLE));
        Self(sample.map(|cell| axes(cells.nodes_of(cell))).collect())
    }

    /// The largest angle between the two, in degrees.
    fn angle(&self, other: &Self) -> f64 {
        let angle = |(one, other): (&Option<Axes>, &Option<Axes>)| {
            let trace: f64 = one.as_ref()?.iter().zip(other.as_ref()?).map(|(a, b)| a.dot(*b)).sum();
            Some(degrees(trace))
        };
        self.0.iter().zip(&other.0).filter_map(angle).fold(0.0, f64::max)
    }
}

/// Three of the `nodes` that span a wide triangle, unless they all lie on a line.
fn triangle(points: &[[f64; 3]], nodes: &[u32]) -> Option<[u32; 3]> {
    let origin = *nodes.first()?;
    let reach = |node: u32| Vector::from(points[node as usize]) - Vector::from(points[origin as usize]);
    let farthest =
        |size: &dyn Fn(u32) -> f64| nodes.iter().copied().max_by(|&a, &b| size(a).total_cmp(&size(b)));
    let along = farthest(&|node| reach(node).length())?;
    let area = |node| reach(along).cross(reach(node)).length();
    let aside = farthest(&area)?;
    (area(aside) > 1e-3 * reach(along).length().powi(2)).then_some([origin, along, aside])
}

/// How far the material turns between the first of these named cases and another, as the start of
/// a sentence; nothing if that is too little to matter.
pub fn largest_turn(poses: &[(&str, Pose)]) -> Option<String> {
    let ((first, start), others) = poses.split_first()?;
    let angles = others.iter().map(|(name, pose)| (name, start.angle(pose)));
    let (name, angle) = angles.max_by(|a, b| a.1.total_cmp(&b.1)).filter(|most| most.1 >= WORTH_A_WARNING)?;
    let angle = words::number(angle.round());
    Some(format!("The material turns by up to {angle} degrees between `{first}` and `{name}`"))
}

/// The displacement of the mesh's node at a position, if it is known.
pub type Shift<'a> = &'a dyn Fn(u32) -> Option<[f64; 3]>;

/// The displacement of each of the mesh's nodes, or NaN.
pub fn all_shifts(mesh: &Mesh, shift: Shift) -> Vec<[f64; 3]> {
    (0..mesh.node_count() as u32).map(|node| shift(node).unwrap_or([f64::NAN; 3])).collect()
}
