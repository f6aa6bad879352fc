//! Local yielding relaxes the mean stress: FKM's extended Neuber rule, on Masing's loop.
//!
//! An elastic von Mises stress L becomes the N for which N·ε(N) = L·Kp·ε(L/Kp). The loop between the
//! peak L and the amplitude La then has the mean N(L) − N(La). Scaling a mean tensor by that over
//! the elastic L − La is ours.

use super::criterion::Criterion;
use super::pair_batch::StatePairs;
use super::step::{Step, term};
use super::stress_pair::StressPair;
use crate::material::{Neuber, Property, Strength};
use crate::stress::{Kernel, LaneSet, Lanes, MOST_LANES, Mask, exp, ln};

/// A mean of no more than this share of the peak is none, and is left as it is.
const NO_MEAN: f64 = 1e-9;
/// Newton's method stops after a step this small, which leaves an error of about its square.
const CONVERGED: f64 = 1e-9;
const MOST_STEPS: usize = 50;

/// N(L) in MPa.
///
/// With q = 1/n′ and c the plastic over the elastic strain at L, the ratio r = N/L solves
/// r² + c·r^(q + 1) = 1 + c·Kp^(1 − q). That is convex in ln r, and no power can overflow in logarithms.
#[inline(always)]
pub fn local_stress<V: Lanes>(elastic: V, rule: &Neuber) -> V {
    let zero = elastic.splat(0.0);
    let q = rule.cyclic_exponent.recip();
    let log_stiffness = ln(rule.modulus / rule.cyclic_coefficient);
    let log_plastic = ln(elastic * rule.cyclic_coefficient.recip()) * (q - 1.0) + log_stiffness;
    let log_nominal = log_plastic + ln(rule.plastic_reserve) * (1.0 - q);
    let log_right = log_nominal.max(zero) + ln(exp(-log_nominal.abs()) + 1.0);

    // Neither term on the left can exceed the right side, so the start lies above the root.
    let mut log_ratio = (log_right * 0.5).min((log_right - log_plastic) * (q + 1.0).recip());
    let mut done = zero.gt(zero);
    for _ in 0..MOST_STEPS {
        let of_elastic = exp(log_ratio * 2.0 - log_right);
        let of_plastic = exp(log_ratio * (q + 1.0) + (log_plastic - log_right));
        let step = (of_elastic + of_plastic + -1.0) / (of_elastic * 2.0 + of_plastic * (q + 1.0));
        log_ratio = V::select(done, log_ratio, log_ratio - step);
        done = done | !step.gt(step.splat(CONVERGED));
        if !(!done).any() {
            break;
        }
    }
    elastic * exp(log_ratio.min(zero))
}

/// L and La in MPa.
#[inline(always)]
pub fn peak_and_amplitude<V: Lanes>(pair: &StressPair<V>) -> [V; 2] {
    let [of_max, of_min] = pair.mises_squared;
    [of_max.max(of_min).sqrt() * pair.unit, pair.amplitude.mises() * pair.unit]
}

/// s: the share of a pair's mean that is left.
#[inline(always)]
pub fn relaxation<V: Lanes>(pair: &StressPair<V>, rule: &Neuber) -> V {
    let elastic = peak_and_amplitude(pair);
    let mut local = elastic;
    for stress in &mut local {
        *stress = local_stress(*stress, rule);
    }
    let whole = pair.unit.splat(1.0);
    let mean = elastic[0] - elastic[1];
    let share = ((local[0] - local[1]) / mean).max(whole.splat(0.0)).min(whole);
    V::select(mean.gt(elastic[0] * NO_MEAN), share, whole)
}

/// Each pair's s, padded to fill any lanes.
pub(super) fn relaxations(states: StatePairs, rule: &Neuber, lanes: LaneSet) -> Vec<f64> {
    lanes.run(Relax { states, rule })
}

/// The same, or none where this criterion takes the stress as elastic.
pub(super) fn relaxations_for(
    criterion: &Criterion,
    states: StatePairs,
    strength: &Strength,
    lanes: LaneSet,
) -> Vec<f64> {
    let rule = strength.neuber.filter(|_| criterion.uses(Property::Neuber));
    rule.map_or(Vec::new(), |rule| relaxations(states, &rule, lanes))
}

struct Relax<'a> {
    states: StatePairs<'a>,
    rule: &'a Neuber,
}

impl Kernel for Relax<'_> {
    type Output = Vec<f64>;

    #[inline(always)]
    fn run<V: Lanes>(self, lanes: V) -> Vec<f64> {
        let count = self.states.len();
        let mut shares = vec![1.0; count + MOST_LANES];
        for start in (0..count).step_by(V::WIDTH) {
            relaxation(&self.states.gather(lanes, start, count), self.rule).store(&mut shares[start..]);
        }
        shares
    }
}

/// From the elastic stresses to s.
pub(super) fn steps(pair: &StressPair, rule: &Neuber) -> Vec<Step> {
    let [peak, amplitude] = peak_and_amplitude(pair);
    let [local_peak, local_amplitude] = [peak, amplitude].map(|stress| local_stress(stress, rule));
    let share =
        Step::number("Share of the mean that is left; below, M stands for s·M", "s", relaxation(pair, rule));
    let numbers = format!(
        "({} − {}) / ({} − {})",
        term(local_peak),
        term(local_amplitude),
        term(peak),
        term(amplitude)
    );
    vec![
        Step::stress("Elastic von Mises stress of the greater state", "L", peak),
        Step::stress("Elastic von Mises stress of A", "La", amplitude),
        Step::stress("L by Neuber's rule", "N", local_peak)
            .by("the root of N·ε(N) = L·Kp·ε(L/Kp), where ε(σ) = σ/E + (σ/K′)^(1/n′)", ""),
        Step::stress("La by the same rule", "Na", local_amplitude),
        if peak - amplitude > peak * NO_MEAN { share.by("(N − Na) / (L − La)", numbers) } else { share },
    ]
}
