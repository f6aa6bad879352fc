//! Papadopoulos's criterion: the root mean square of the shear amplitude over all planes and all
//! directions in them, and the largest hydrostatic stress.

mod indexed;
mod rule;

use self::indexed::Indexed;
use self::rule::{GROUP, Group, RULE, resolved_shears};
use super::criterion::{Criterion, Usual};
use super::cycle::{Point, StressPath};
use super::linear::{self, CriticalStresses, LinearCriterion, LinearFormula, steps};
use super::step::Step;
use crate::material::Strength;
use crate::stress::{Kernel, Lanes, SQRT_3};

/// Pairs of states cannot see that a stress rotates, so a longer cycle runs this one too.
pub const CRITERION: Criterion = Criterion {
    usual: Usual::BeyondTwoStates,
    ceiling: Some(|within, strength, _| {
        linear::ceiling::<Papadopoulos>(within.mean_shear, within.path.tension, strength)
    }),
    ..linear::criterion::<Papadopoulos>(
        "Fatigue: the shear amplitude over all planes, with the hydrostatic stress",
        "I. V. Papadopoulos",
    )
};

struct Papadopoulos;

impl LinearFormula for Papadopoulos {
    const NAME: &'static str = "papadopoulos";
    const AXES: [&'static str; 2] =
        ["Largest hydrostatic stress Pmax, MPa", "Shear amplitude over all planes, MPa"];
    const WEIGHTS_CHOOSE: bool = false;

    fn weights(strength: &Strength) -> LinearCriterion {
        LinearCriterion::against_shear(3.0, SQRT_3, strength)
    }

    fn critical_stresses(cycle: &StressPath, _: &LinearCriterion) -> CriticalStresses {
        // Along a straight path the mean square is J2 of the amplitude.
        let shear = match cycle.is_straight() {
            true => cycle.sphere().radius,
            false => mean_square(cycle).sqrt(),
        };
        let (peak, normal) = cycle.peak_hydrostatic();
        CriticalStresses { shear, normal, peak, plane: None, states: None }
    }

    fn weight_steps(strength: &Strength) -> Vec<Step> {
        steps::weight("hydrostatic", Self::weights(strength).normal_weight, ["3", "√3"], strength)
    }

    fn stress_steps(cycle: &StressPath, stresses: &CriticalStresses) -> Vec<Step> {
        steps::over_path("Root mean square of the shear amplitudes, times √5", "√⟨Ta²⟩", cycle, stresses)
    }
}

/// ⟨Ta²⟩
fn mean_square(cycle: &StressPath) -> f64 {
    let rule = &RULE[..];
    let Some((hull, corners)) = cycle.hull else {
        return cycle.lanes.run(MeanSquare { points: &cycle.own_steps(&cycle.states), rule });
    };
    let steps = &cycle.own_steps(&corners.map(|corner| corner * cycle.unit.recip()));
    match hull.rank {
        2 => cycle.lanes.run(Indexed::<2> { index: &hull.index, steps, rule }),
        _ => cycle.lanes.run(Indexed::<3> { index: &hull.index, steps, rule }),
    }
}

/// The same from every state, with one direction and its three half turns about the axes in each lane.
struct MeanSquare<'a> {
    points: &'a [Point],
    rule: &'a [Group],
}

impl Kernel for MeanSquare<'_> {
    type Output = f64;

    #[inline(always)]
    fn run<V: Lanes>(self, lanes: V) -> f64 {
        // One sum for each place in a group keeps the order of additions the same at every width.
        let mut sums = [0.0; GROUP];
        for group in self.rule {
            for at in (0..GROUP).step_by(V::WIDTH) {
                let squares = squared_ranges(self.points, group.resolver(lanes, at));
                (lanes.load(&sums[at..]) + squares * lanes.load(&group.weights[at..])).store(&mut sums[at..]);
            }
        }
        sums.iter().sum()
    }
}

/// The sum of the squared ranges of resolved shear for four directions. The path passes through the origin.
#[inline(always)]
fn squared_ranges<V: Lanes>(points: &[Point], resolver: [V; 5]) -> V {
    // Two directions at a time leave room in the registers.
    let [first, second] = [two_ranges::<V, 0>(points, resolver), two_ranges::<V, 2>(points, resolver)];
    first[0].squared() + first[1].squared() + second[0].squared() + second[1].squared()
}

/// Along the half turns from `TURN` on.
#[inline(always)]
fn two_ranges<V: Lanes, const TURN: usize>(points: &[Point], resolver: [V; 5]) -> [V; 2] {
    let [mut least, mut most] = [[resolver[0].splat(0.0); 2]; 2];
    for point in points {
        let shears = resolved_shears(point, resolver);
        for turn in 0..2 {
            least[turn] = least[turn].min(shears[TURN + turn]);
            most[turn] = most[turn].max(shears[TURN + turn]);
        }
    }
    [most[0] - least[0], most[1] - least[1]]
}
