//! The 3,000 directions of shear over which the mean square is taken.
//!
//! The normals are the centres of a grid on a cube's faces, even in angle, and each plane has ten
//! directions. The whole set has the cube's symmetry, so the order and the signs of the axes do not
//! matter. The weights are the cells' areas, adjusted to be exact for every straight path.

use std::f64::consts::{FRAC_PI_4, PI};
use std::sync::LazyLock;

use crate::criteria::cycle::{Point, resolver};
use crate::stress::{Lanes, MOST_LANES, Vector};

/// Cells from a face's centre to its edge.
const CELLS: usize = 5;
/// Directions in half a turn about a normal.
const TURNS: usize = 10;
pub const GROUP: usize = MOST_LANES;

/// Directions side by side. Each also stands for its three half turns about the axes.
#[derive(Default)]
#[repr(align(64))]
pub struct Group {
    pub resolvers: [[f64; GROUP]; 5],
    /// What turns a squared range into its share of ⟨Ta²⟩.
    pub weights: [f64; GROUP],
}

impl Group {
    /// Of the directions from `at` on.
    #[inline(always)]
    pub fn resolver<V: Lanes>(&self, lanes: V, at: usize) -> [V; 5] {
        let [a, b, c, d, e] = &self.resolvers;
        [
            lanes.load(&a[at..]),
            lanes.load(&b[at..]),
            lanes.load(&c[at..]),
            lanes.load(&d[at..]),
            lanes.load(&e[at..]),
        ]
    }
}

/// A point's shear along a direction and along its three half turns about the axes. A half turn only
/// changes the signs of two shear terms, so they share their products.
#[inline(always)]
pub fn resolved_shears<V: Lanes>(point: &Point, [a, b, c, d, e]: [V; 5]) -> [V; 4] {
    let &[p, q, xy, yz, xz]: &[f64; 5] = point.as_ref();
    let [q, xy, xz] = [a.splat(q), a.splat(xy), a.splat(xz)];
    let (normal, yz) = ((a * p).plus(b, q), d * yz);
    let (plus, minus) = (normal.plus(c, xy), normal.minus(c, xy));
    let (sum, difference) = (yz.plus(e, xz), yz.minus(e, xz));
    [plus + sum, plus - sum, minus + difference, minus - difference]
}

pub static RULE: LazyLock<Vec<Group>> = LazyLock::new(|| {
    let mut directions = directions();
    make_exact(&mut directions);
    let group = |directions: &[([f64; 5], f64)]| {
        let mut group = Group::default();
        for (at, (resolver, weight)) in directions.iter().enumerate() {
            group.resolvers.iter_mut().zip(resolver).for_each(|(row, value)| row[at] = *value);
            // Five times the mean over four directions of the square of half the range.
            group.weights[at] = weight * 5.0 / 16.0;
        }
        group
    };
    directions.chunks(GROUP).map(group).collect()
});

/// The resolvers and areas in an eighth of one face, under all six orders of the axes.
/// The system's own sines and lengths would differ in the last digit between Linux, Windows and Arm.
fn directions() -> Vec<([f64; 5], f64)> {
    let mut found = Vec::new();
    for (i, j) in (0..CELLS).flat_map(|i| (0..=i).map(move |j| (i, j))) {
        let [x, y] = [i, j].map(|cell| libm::tan((cell as f64 + 0.5) / CELLS as f64 * FRAC_PI_4));
        let corner = Vector::new(x, y, 1.0);
        let normal = corner.unit();
        let across = Vector::new(-y, x, 0.0) * libm::hypot(x, y).recip();
        let area = (1.0 + x * x) * (1.0 + y * y) / (corner.length().squared() * corner.length());

        // A cell on the diagonal is its own mirror image. Elsewhere neighbours are staggered.
        let (turns, offset) = if i == j { (TURNS / 2, 0.5) } else { (TURNS, [0.25, 0.75][(i + j) % 2]) };
        for turn in 0..turns {
            let (sin, cos) = libm::sincos((turn as f64 + offset) * PI / TURNS as f64);
            let along = across * cos + normal.cross(across) * sin;
            for order in [[0, 1, 2], [1, 2, 0], [2, 0, 1], [1, 0, 2], [0, 2, 1], [2, 1, 0]] {
                let [normal, along] =
                    [normal, along].map(|vector| Vector::from(order.map(|axis| vector.components()[axis])));
                found.push((resolver(normal, along), area));
            }
        }
    }
    found
}

/// Scales the weights to a sum of 1, and tilts them until the two coordinates of normal stress
/// carry 2/5 of the mean square. With a cube's symmetry, all five then carry 1/5 each.
fn make_exact(directions: &mut [([f64; 5], f64)]) {
    let total: f64 = directions.iter().map(|(_, area)| area).sum();
    let share = |resolver: &[f64; 5]| resolver[0].squared() + resolver[1].squared();
    let mean_of = |term: fn(f64) -> f64| {
        directions.iter().map(|(at, area)| term(share(at)) * area / total).sum::<f64>()
    };
    let mean = mean_of(|share| share);
    let variance = mean_of(Lanes::squared) - mean.squared();
    for (resolver, weight) in directions {
        *weight *= (1.0 + (0.4 - mean) * (share(resolver) - mean) / variance) / total;
    }
}
