//! σae = max(0, kσ·d + ψσ·max(σ1m, −min(1, kσ)·d)), and its bounds on a longer cycle.

use std::cell::LazyCell;

use crate::criteria::cycle::{StressPath, greatest};
use crate::criteria::envelope::Envelope;
use crate::criteria::formula::{Field, Found, HaighLine, OnCurve, PairFormula, factor};
use crate::criteria::pairs::{Bound, Refinable};
use crate::criteria::rules::{Rules, SteadyStress};
use crate::criteria::stress_pair::StressPair;
use crate::load::{Overload, Shape};
use crate::material::{Curve, Strength};
use crate::stress::{Lanes, SQRT_3, Spectrum, Tensor, Vector};

pub struct Birger;

/// r: the ratio of the two endurance limits, between the greatest-stress theory's and von Mises's.
#[inline(always)]
pub fn limit_ratio<V: Lanes>(strength: &Strength<V>) -> V {
    let ratio = strength.endurance_limit / strength.shear_endurance_limit;
    ratio.max(ratio.splat(1.0)).min(ratio.splat(SQRT_3))
}

/// The weight of σia in the brittle form of d; the rest goes to σ1a.
#[inline(always)]
fn intensity_weight<V: Lanes>(strength: &Strength<V>) -> V {
    let ratio = limit_ratio(strength);
    (ratio + -1.0) / ratio.splat(SQRT_3 - 1.0)
}

/// d of an amplitude tensor: σia for ductile metals, and a blend of it with σ1a for brittle ones.
#[inline(always)]
pub fn amplitude<V: Lanes>(tensor: &Tensor<V>, strength: &Strength<V>) -> V {
    let intensity = tensor.mises();
    if !strength.brittle {
        return intensity;
    }
    let weight = intensity_weight(strength);
    intensity * weight + Spectrum::of(tensor).magnitude() * (-weight + 1.0)
}

/// w: the mean's normal stress along the amplitude's principal directions, weighted by their squared
/// amplitudes. It is the mean's largest principal stress, `largest`, where there is no amplitude.
#[inline(always)]
pub fn mean_along_amplitude<V: Lanes>(pair: &StressPair<V>, largest: V) -> V {
    let size = pair.amplitude.largest_component();
    let Tensor { xx, yy, zz, xy, yz, xz } = pair.amplitude * size.recip();
    let mut weighted = size.splat(0.0);
    let mut weights = size.splat(0.0);
    for row in [Vector::new(xx, xy, xz), Vector::new(xy, yy, yz), Vector::new(xz, yz, zz)] {
        weighted = weighted + row.dot(pair.mean.traction(row));
        weights = weights + row.dot(row);
    }
    V::select(size.gt(size.splat(f64::MIN_POSITIVE)), weighted / weights, largest)
}

/// σ1m, in the pair's unit.
#[inline(always)]
fn steady_stress<V: Lanes>(pair: &StressPair<V>, rules: &Rules) -> V {
    if rules.steady_stress() == SteadyStress::MaxLoad {
        let largest = Spectrum::of(&pair.max).largest;
        // Where no state is named as the maximum load, it is the one that is worse.
        return if rules.has_maximum { largest } else { largest.max(Spectrum::of(&pair.min).largest) };
    }
    let largest = Spectrum::of(&pair.mean).largest;
    let zero = largest.splat(0.0);
    if rules.steady_stress() == SteadyStress::Directed {
        return largest.max(zero) + mean_along_amplitude(pair, largest).min(zero);
    }
    largest
}

/// σae, with the σ1m that it comes from, in MPa.
#[inline(always)]
pub fn equivalent_amplitude<V: Lanes>(pair: &StressPair<V>, strength: &Strength<V>, rules: &Rules) -> (V, V) {
    let steady = steady_stress(pair, rules);
    let equivalent = HaighLine::of(strength).fully_reversed(amplitude(&pair.amplitude, strength), steady);
    (equivalent * pair.unit, steady * pair.unit)
}

/// The same under a limit curve, where σae is the share of it that is used up, times σw.
pub fn equivalent_on_curve(
    pair: &StressPair,
    curve: &Curve,
    strength: &Strength,
    rules: &Rules,
) -> (f64, f64) {
    let steady = steady_stress(pair, rules) * pair.unit;
    let utilisation =
        curve.normal_utilisation(strength, amplitude(&pair.amplitude, strength) * pair.unit, steady);
    (utilisation * strength.endurance_limit, steady)
}

fn on_curve([pair, grown]: [&StressPair; 2], curve: &Curve, strength: &Strength, rules: &Rules) -> Found {
    let (equivalent, steady) = equivalent_on_curve(pair, curve, strength, rules);
    let under_load = if std::ptr::eq(pair, grown) {
        equivalent
    } else {
        equivalent_on_curve(grown, curve, strength, rules).0
    };
    let intensity = pair.amplitude.mises() * pair.unit;
    Found::new(factor(strength.endurance_limit, under_load), [intensity, steady, equivalent])
}

impl PairFormula for Birger {
    const ON_CURVE: Option<OnCurve> = Some(on_curve);
    const FIELDS: &'static [Field] = &[
        Field::Scalar("amplitude_intensity"),
        Field::Scalar("steady_stress"),
        Field::Scalar("equivalent_amplitude"),
    ];

    #[inline(always)]
    fn proportional<V: Lanes>(pair: &StressPair<V>, strength: &Strength<V>, rules: &Rules) -> Found<V> {
        let (equivalent, steady) = equivalent_amplitude(pair, strength, rules);
        let intensity = pair.amplitude.mises() * pair.unit;
        Found::new(factor(strength.endurance_limit, equivalent), [intensity, steady, equivalent])
    }

    /// The directed steady stress is not convex. It is at most the sum of the tensions in the held
    /// and the growing part of the mean.
    #[inline(always)]
    fn shape<V: Lanes>(
        pair: &StressPair<V>,
        held: &Tensor<V>,
        strength: &Strength<V>,
        rules: &Rules,
    ) -> Shape<V> {
        if rules.steady_stress() != SteadyStress::Directed || rules.overload() == Overload::Mean {
            return Shape::Convex;
        }
        let mut harm = [pair.unit; 2];
        for (harm, mean) in harm.iter_mut().zip([*held, pair.mean - *held]) {
            *harm = Spectrum::of(&mean).largest.max(pair.unit.splat(0.0)) * strength.mean_sensitivity;
        }
        let growing = harm[1].plus(amplitude(&pair.amplitude, strength), strength.k_sigma);
        Shape::Any { from: factor(strength.endurance_limit.minus(harm[0], pair.unit), growing * pair.unit) }
    }
}

impl Refinable for Birger {
    type Held<V: Lanes> = ();
    const IS_SYMMETRIC: bool = true;

    /// The directed steady stress is not convex.
    fn can_be_held(cycle: &StressPath, rules: &Rules) -> Vec<bool> {
        vec![rules.steady_stress() != SteadyStress::Directed; cycle.len()]
    }

    /// The mean changes by as much as the amplitude, and σ1m is bounded like σ1a.
    fn change(strength: &Strength) -> Bound {
        let own = amplitude_bound(strength);
        Bound { normal: own.normal + strength.mean_sensitivity / strength.endurance_limit, ..own }
    }

    #[inline(always)]
    fn hold<V: Lanes>(_: &Tensor<V>, _: &Strength<V>) {}

    #[inline(always)]
    fn utilisation<V: Lanes>((): &(), pair: &StressPair<V>, strength: &Strength<V>, rules: &Rules) -> V {
        equivalent_amplitude(pair, strength, rules).0 * strength.endurance_limit.recip()
    }
}

/// For kσ·d/σw.
pub fn amplitude_bound(strength: &Strength) -> Bound {
    let scale = strength.k_sigma / strength.endurance_limit;
    let weight = if strength.brittle { intensity_weight(strength) } else { 1.0 };
    Bound { mises: weight * scale, normal: (1.0 - weight) * scale, ..Bound::default() }
}

/// For the pairs of states as they are. σ1 is convex, so the mean's is at most the mean of the two
/// states' own. The greater of those two exceeds their mean by at most half their distances from
/// any one value. The directed steady stress is never above the mean's σ1.
pub fn bound(states: &[Spectrum], strength: &Strength, rules: &Rules) -> Bound {
    let largest = || states.iter().map(|state| state.largest);
    let middle =
        LazyCell::new(|| (greatest(largest()).1 - greatest(largest().map(|stress| -stress)).1) * 0.5);
    let share = |stress: f64| match rules.steady_stress() {
        SteadyStress::Mean | SteadyStress::Directed => stress,
        SteadyStress::MaxLoad => stress + (stress - *middle).abs(),
    };
    let weight = 0.5 * strength.mean_sensitivity / strength.endurance_limit;
    Bound {
        steady: largest().map(|stress| share(stress) * weight).collect(),
        floor: (1.0 - strength.mean_sensitivity * strength.compression_floor() / strength.k_sigma).max(0.0),
        ..amplitude_bound(strength)
    }
}

/// The maximum load is the mean and the amplitude together, so its σ1 is bounded by both.
pub fn bound_with_any_mean(states: &[Spectrum], strength: &Strength, rules: &Rules) -> Bound {
    let of_amplitude = match rules.steady_stress() {
        SteadyStress::Mean | SteadyStress::Directed => amplitude_bound(strength),
        SteadyStress::MaxLoad => Birger::change(strength),
    };
    let weight = 0.5 * strength.mean_sensitivity / strength.endurance_limit;
    Bound { steady: states.iter().map(|state| state.largest * weight).collect(), ..of_amplitude }
}

/// A state with a relaxed mean lies between the elastic state and the amplitude.
pub fn ceiling(envelope: &Envelope, strength: &Strength, rules: &Rules) -> f64 {
    let steady = match rules.steady_stress() {
        SteadyStress::Mean | SteadyStress::Directed => envelope.mean.largest(),
        SteadyStress::MaxLoad => envelope.state.largest().max(envelope.amplitude.largest()),
    };
    amplitude_bound(strength).of(&envelope.amplitude)
        + steady * strength.mean_sensitivity / strength.endurance_limit
}
