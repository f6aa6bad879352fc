//! Which rows may be the greatest within a rectangle of a face.

use nalgebra::Vector3;

use super::{ROUND_OFF, Row};
use crate::criteria::cycle::greatest::greatest;

/// A rectangle's corners, in their order round it.
pub type Corners = [[f64; 2]; 4];
/// A convex polygon of directions.
type Cone = Vec<Vector3<f64>>;

/// The rows that may be the greatest somewhere within these corners. A row that another matches at
/// all four is matched everywhere between them.
pub fn contenders(rows: &[Row], corners: Corners) -> Vec<Row> {
    let values: Vec<_> =
        rows.iter().map(|row| corners.map(|[u, v]| row[0] * u + row[1] * v + row[2])).collect();
    let in_the_middle = greatest(values.iter().map(|own| own.iter().sum())).0;
    let at_corners = [0, 1, 2, 3].map(|corner| greatest(values.iter().map(|own| own[corner])).0);
    let mut kept = Vec::<usize>::new();
    for row in [in_the_middle].into_iter().chain(at_corners).chain(0..rows.len()) {
        let matches =
            |&other: &usize| values[other].iter().zip(values[row]).all(|(&its, own)| its + ROUND_OFF >= own);
        if !kept.iter().take(5).any(matches) {
            kept.push(row);
        }
    }
    kept.into_iter().map(|row| rows[row]).collect()
}

/// The same with more care: each exceeds all the rest somewhere, by more than round-off.
pub fn leaders(rows: &[Row], corners: Corners) -> Vec<Row> {
    let mut rows = rows.to_vec();
    let (mut left, mut spare) = (Cone::new(), Cone::new());
    for place in (0..rows.len()).rev() {
        left.clear();
        left.extend(corners.map(|[u, v]| Vector3::new(u, v, 1.0)));
        let leads = rows[..place].iter().chain(&rows[place + 1..]).all(|&other| {
            clip(&left, Vector3::from(rows[place]) - Vector3::from(other), &mut spare);
            std::mem::swap(&mut left, &mut spare);
            !left.is_empty()
        });
        if !leads {
            rows.remove(place);
        }
    }
    rows
}

/// Keeps those directions along which a `lead` is more than round-off.
fn clip(cone: &Cone, lead: Vector3<f64>, kept: &mut Cone) {
    kept.clear();
    for (start, end) in cone.iter().zip(cone.iter().cycle().skip(1)) {
        let [at_start, at_end] = [start, end].map(|direction| lead.dot(direction) - ROUND_OFF);
        if at_start > 0.0 {
            kept.push(*start);
        }
        if (at_start > 0.0) != (at_end > 0.0) {
            kept.push(start + (end - start) * (at_start / (at_start - at_end)));
        }
    }
}
