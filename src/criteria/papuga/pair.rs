//! Two states: the worst plane to round-off, without a grid.
//!
//! With the weights in the tensors, let A be the amplitude and B = ±A + w·M. A plane ν exceeds the
//! equivalent stress S if S·νBν + Ca² > S². Its Ca² is at most |(A − x)·ν|² for any number x, and
//! equal to that at x = νAν. So no plane exceeds S if the tensor S·B + (A − x)² has no principal
//! value above S², and its greatest principal direction is otherwise a plane to try next.
//!
//! The pairs of values that two quadratic forms take on the sphere fill a convex set (Brickman,
//! 1961). Any blend of two planes' stresses is therefore reached by a third, and the best blend gives
//! the next S and x. These two bounds close on each other by a factor of about four a round.

use super::weights::{Weights, equivalent_stress};
use crate::criteria::formula::{Field, Found, PairFormula, factor};
use crate::criteria::rules::Rules;
use crate::criteria::stress_pair::StressPair;
use crate::load::Shape;
use crate::material::Strength;
use crate::stress::{Lanes, Mask, Principal, Tensor, Vector};

/// The gap between the bounds at which the search stops, as a share of the tensor's size.
const CLOSED: f64 = 1e-12;
/// Three times as many rounds as any pair has been seen to need.
const MOST_ROUNDS: usize = 64;
/// An equivalent stress or a length below this is none. The stresses are scaled to about 1.
const NOTHING: f64 = 1e-30;

pub struct Papuga;

impl PairFormula for Papuga {
    const FIELDS: &'static [Field] = &[Field::Normal("papuga_normal")];

    #[inline(always)]
    fn proportional<V: Lanes>(pair: &StressPair<V>, strength: &Strength<V>, _: &Rules) -> Found<V> {
        let weights = Weights::of(strength);
        let (normal, stress) = worst_plane(pair, &weights);
        Found::new(factor(weights.limit, stress * pair.unit), normal.canonical().components())
    }

    #[inline(always)]
    fn shape<V: Lanes>(_: &StressPair<V>, _: &Tensor<V>, _: &Strength<V>, _: &Rules) -> Shape<V> {
        Shape::Convex
    }
}

/// Its normal, and its equivalent stress in the pair's unit.
#[inline(always)]
fn worst_plane<V: Lanes>(pair: &StressPair<V>, weights: &Weights<V>) -> (Vector<V>, V) {
    let zero = pair.unit.splat(0.0);
    let size = pair.amplitude.largest_component().max(pair.mean.largest_component());
    let scale = V::select(size.gt(zero.splat(f64::MIN_POSITIVE)), size.recip(), zero);
    let (frame, [first, second, middle]) = principal_axes(&(pair.unsigned_amplitude() * scale));
    let amplitude = Tensor::new([first, second, middle, zero, zero, zero]) * weights.normal;
    let mean = pair.mean.in_frame(frame) * (weights.normal * weights.mean * scale);
    let shear = Vector::new(first - middle, second - middle, zero) * weights.shear;

    // The plane of greatest shear is the worst of those whose normal stress counts for nothing.
    let oblique = zero.splat(std::f64::consts::FRAC_1_SQRT_2);
    let mut worst =
        Worst { normal: Vector::new(oblique, oblique, zero), stress: (shear.x - shear.y).abs() * 0.5 };
    for tension in [mean + amplitude, mean - amplitude] {
        Weighted { shear, tension }.search(&mut worst);
    }
    let Vector { x, y, z } = worst.normal;
    ((frame[0] * x).plus(frame[1], y).plus(frame[2], z), worst.stress * size)
}

/// The principal directions and stresses: the two outer ones, and then the middle one.
#[inline(always)]
fn principal_axes<V: Lanes>(tensor: &Tensor<V>) -> ([Vector<V>; 3], [V; 3]) {
    let principal = Principal::of(tensor);
    let [lone, upper, lower] = principal.directions(principal.pair.upper_direction());
    let is_largest = principal.lone.gt(principal.pair.centre);
    let outer = V::select(is_largest, principal.pair.lower(), principal.pair.upper());
    let middle = V::select(is_largest, principal.pair.upper(), principal.pair.lower());
    let frame = [lone, Vector::select(is_largest, lower, upper), Vector::select(is_largest, upper, lower)];
    (frame, [principal.lone, outer, middle])
}

/// The worst plane so far.
struct Worst<V> {
    normal: Vector<V>,
    stress: V,
}

/// A and B, in A's principal axes.
struct Weighted<V> {
    /// A's principal stresses, less any one number.
    shear: Vector<V>,
    tension: Tensor<V>,
}

/// The stresses on a plane, or a blend of those on two.
#[derive(Clone, Copy)]
struct Stresses<V> {
    /// νAν
    normal_amplitude: V,
    /// Ca²
    shear_squared: V,
    /// νBν
    tension: V,
}

impl<V: Lanes> Weighted<V> {
    /// (A − x)·ν
    #[inline(always)]
    fn traction(&self, less: V, n: Vector<V>) -> Vector<V> {
        Vector::new((self.shear.x - less) * n.x, (self.shear.y - less) * n.y, (self.shear.z - less) * n.z)
    }

    #[inline(always)]
    fn on(&self, normal: Vector<V>) -> Stresses<V> {
        let normal_amplitude = self.traction(normal.x.splat(0.0), normal).dot(normal);
        let shear = self.traction(normal_amplitude, normal);
        Stresses {
            normal_amplitude,
            shear_squared: shear.dot(shear),
            tension: self.tension.traction(normal).dot(normal),
        }
    }

    /// A lane that is done stays as it is, so its result does not depend on its neighbours.
    #[inline(always)]
    fn search(&self, worst: &mut Worst<V>) {
        let zero = worst.stress.splat(0.0);
        let one = zero.splat(1.0);
        let mut stress = worst.stress.max(zero.splat(NOTHING));
        let mut older = Vector::new(one, zero, zero);
        let mut newer = Vector::new(zero, one, zero);
        let mut blend = self.on(older).blend(self.on(newer), stress);
        let mut done = zero.gt(zero);
        for _ in 0..MOST_ROUNDS {
            stress = V::select(done, stress, blend.equivalent().max(stress));
            let Vector { x, y, z } = self.traction(blend.normal_amplitude, Vector::new(one, one, one));
            let bound = Tensor::new([x * x, y * y, z * z, zero, zero, zero]).plus(&self.tension, stress);
            let (frame, values) = principal_axes(&bound);
            done =
                done | !values[0].max(values[1]).minus(stress, stress).gt(bound.largest_component() * CLOSED);
            if !(!done).any() {
                break;
            }
            let next = Vector::select(values[0].gt(values[1]), frame[0], frame[1]);
            let on_next = self.on(next);
            let with_older = self.on(older).blend(on_next, stress);
            let with_newer = self.on(newer).blend(on_next, stress);
            let keeps_older = with_older.left_side(stress).gt(with_newer.left_side(stress));
            blend = Stresses::select(done, blend, Stresses::select(keeps_older, with_older, with_newer));
            older = Vector::select(done | keeps_older, older, newer);
            newer = Vector::select(done, newer, next);
        }

        let [first, second] = self.between(older, newer, blend.normal_amplitude);
        for direction in [older, newer, first, second] {
            let normal = direction.unit();
            let stress = self.on(normal).equivalent();
            let is_worse = direction.length().gt(zero.splat(NOTHING)) & stress.gt(worst.stress);
            worst.normal = Vector::select(is_worse, normal, worst.normal);
            worst.stress = V::select(is_worse, stress, worst.stress);
        }
    }

    /// The two directions in the plane of `a` and `b` that have this νAν, not of unit length.
    #[inline(always)]
    fn between(&self, a: Vector<V>, b: Vector<V>, normal_amplitude: V) -> [Vector<V>; 2] {
        let on_a = self.traction(normal_amplitude, a);
        let of_a = on_a.dot(a);
        let of_both = on_a.dot(b);
        let of_b = self.traction(normal_amplitude, b).dot(b);
        let root = of_both.squared().minus(of_a, of_b).max(of_a.splat(0.0)).sqrt();
        let far = -of_both.plus(root, of_both.sign());
        [(a * far).plus(b, of_a), (a * of_b).plus(b, far)]
    }
}

impl<V: Lanes> Stresses<V> {
    #[inline(always)]
    fn equivalent(self) -> V {
        equivalent_stress(self.shear_squared, self.tension)
    }

    /// S·νBν + Ca²
    #[inline(always)]
    fn left_side(self, stress: V) -> V {
        self.shear_squared.plus(self.tension, stress)
    }

    /// The blend with the greatest S·νBν + Ca². A difference in νAν adds to its shear.
    #[inline(always)]
    fn blend(self, other: Self, stress: V) -> Self {
        let apart = other.normal_amplitude - self.normal_amplitude;
        let gain = other.left_side(stress) - self.left_side(stress);
        let share = (gain / (apart.squared() * 2.0) + 0.5).max(stress.splat(0.0)).min(stress.splat(1.0));
        let added = (other.shear_squared - self.shear_squared).plus(apart.squared(), -share + 1.0);
        Self {
            normal_amplitude: self.normal_amplitude.plus(apart, share),
            shear_squared: self.shear_squared.plus(added, share).max(stress.splat(0.0)),
            tension: self.tension.plus(other.tension - self.tension, share),
        }
    }

    #[inline(always)]
    fn select(mask: V::Mask, yes: Self, no: Self) -> Self {
        Self {
            normal_amplitude: V::select(mask, yes.normal_amplitude, no.normal_amplitude),
            shear_squared: V::select(mask, yes.shear_squared, no.shear_squared),
            tension: V::select(mask, yes.tension, no.tension),
        }
    }
}
