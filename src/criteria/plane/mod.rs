//! The plane method: normal and shear stress on one physical plane for both loads, combined by
//! Gough and Pollard's ellipse or Gough's arc.

mod candidates;
mod governing;
mod overload;
mod own;
mod steps;
mod utilisations;

#[cfg(test)]
pub(super) use self::governing::all;
pub use self::governing::{KINDS, Plane};
use self::own::{OwnPlanes, keep_their_planes};
use self::utilisations::Utilisations;
pub use self::utilisations::arc_ratio;
use super::criterion::{Criterion, Evaluation, OnPairs, Role, Search, Usual, no_remarks};
use super::cycle::StressPath;
use super::envelope::Envelope;
use super::formula::{Field, Found, OnCurve, PairFormula};
use super::pair_batch::evaluate;
use super::pairs::{self, Bound, Refinable};
use super::rules::Rules;
use super::stress_pair::StressPair;
use crate::load::Shape;
use crate::material::{Curve, Property, Strength};
use crate::stress::{Lanes, Spectrum, Tensor};

pub(super) const CRITERION: Criterion = Criterion {
    name: "plane",
    purpose: "Fatigue: normal and shear stress together, on the worst candidate plane",
    source: "A. N. Gots’s textbook, with Gough and Pollard’s ellipse; the form in three dimensions is ours",
    role: Role::Fatigue,
    usual: Usual::Always,
    uses: &[
        Property::EnduranceLimit,
        Property::ShearEnduranceLimit,
        Property::MeanSensitivity,
        Property::ShearMeanSensitivity,
        Property::LimitCurve,
        Property::PlaneForm,
        Property::Neuber,
    ],
    options: &[],
    fields: Formula::FIELDS,
    evaluation: Evaluation::Pairs(OnPairs {
        evaluate: evaluate::<Formula>,
        bound,
        search: Search::AmongPairs(|cycle, strength, rules| {
            let bound = || {
                cycle.lanes.widen(
                    #[inline(always)]
                    || bound(cycle.extremes(), strength, rules),
                )
            };
            pairs::governing::<Formula>(cycle, bound, strength, rules)
        }),
    }),
    ceiling: Some(ceiling),
    explain: steps::explain,
    diagram: steps::diagram,
    remarks: no_remarks,
};

pub(super) struct Formula;

#[inline(always)]
fn found<V: Lanes>((plane, factor): (Plane<V>, V)) -> Found<V> {
    let [x, y, z] = plane.normal.canonical().components();
    Found::new(factor, [x, y, z, plane.kind, plane.sigma_a, plane.sigma_m, plane.tau_a, plane.tau_m])
}

fn on_curve([pair, grown]: [&StressPair; 2], _: &Curve, strength: &Strength, _: &Rules) -> Found {
    let (worst, factor) = governing::worst(&governing::all(pair, grown, strength));
    found((Plane::across(worst.normal, worst.kind, pair, strength).0, factor))
}

impl PairFormula for Formula {
    const ON_CURVE: Option<OnCurve> = Some(on_curve);
    const FIELDS: &'static [Field] = &[
        Field::Normal("plane_normal"),
        Field::Code("plane_kind", &KINDS),
        Field::Scalar("plane_sigma_a"),
        Field::Scalar("plane_sigma_m"),
        Field::Scalar("plane_tau_a"),
        Field::Scalar("plane_tau_m"),
    ];

    #[inline(always)]
    fn proportional<V: Lanes>(pair: &StressPair<V>, strength: &Strength<V>, _: &Rules) -> Found<V> {
        found(governing::assess(pair, strength))
    }

    #[inline(always)]
    fn shape<V: Lanes>(_: &StressPair<V>, _: &Tensor<V>, _: &Strength<V>, _: &Rules) -> Shape<V> {
        Shape::Convex
    }

    #[inline(always)]
    fn overloaded<V: Lanes>(
        pair: &StressPair<V>,
        held: &Tensor<V>,
        strength: &Strength<V>,
        rules: &Rules,
    ) -> Found<V> {
        found(overload::assess(pair, held, strength, rules))
    }
}

/// The utilisation on a held state's candidates is convex in the other state, provided that those
/// candidates do not depend on it.
impl Refinable for Formula {
    type Held<V: Lanes> = OwnPlanes<V>;
    const IS_SYMMETRIC: bool = false;

    fn can_be_held(cycle: &StressPath, _: &Rules) -> Vec<bool> {
        keep_their_planes(cycle)
    }

    /// The mean changes by as much as the amplitude.
    fn change(strength: &Strength) -> Bound {
        amplitude_bound(&Strength {
            k_sigma: strength.k_sigma + strength.mean_sensitivity,
            k_tau: strength.k_tau + strength.shear_mean_sensitivity,
            ..*strength
        })
    }

    #[inline(always)]
    fn hold<V: Lanes>(state: &Tensor<V>, strength: &Strength<V>) -> OwnPlanes<V> {
        OwnPlanes::of(state, strength)
    }

    #[inline(always)]
    fn utilisation<V: Lanes>(held: &OwnPlanes<V>, pair: &StressPair<V>, _: &Strength<V>, _: &Rules) -> V {
        held.utilisation(pair)
    }
}

/// It holds on any plane at all.
fn amplitude_bound(strength: &Strength) -> Bound {
    let normal = strength.k_sigma / strength.endurance_limit;
    let shear = strength.k_tau / strength.shear_endurance_limit;
    let curved = if strength.gough_arc { arc_ratio(strength) * 0.5 } else { 1.0 };
    let ellipse = Some(((normal * curved).squared(), shear.squared()));
    Bound { normal: normal * (1.0 - curved), ellipse, ..Bound::default() }
}

/// The ellipse and the arc both obey the triangle inequality, so the mean can be bounded apart from
/// the amplitude, and each state apart from the other.
#[inline(always)]
fn bound(states: &[Spectrum], strength: &Strength, _: &Rules) -> Bound {
    let utilisations = Utilisations::of(strength);
    // Not zeros, which glibc takes the slow way, past its cache of small blocks.
    let mut steady = vec![f64::NAN; states.len()];
    for (share, state) in steady.iter_mut().zip(states) {
        let shear = utilisations.shear(0.0, state.shear());
        *share = utilisations.severity(0.0, state.largest, shear.squared()).sqrt() * 0.5;
    }
    Bound { steady, ..amplitude_bound(strength) }
}

/// As for [`bound`], the mean and the amplitude are taken apart.
fn ceiling(Envelope { amplitude, mean, .. }: &Envelope, strength: &Strength, _: &Rules) -> f64 {
    let utilisations = Utilisations::of(strength);
    let steady = utilisations.severity(0.0, mean.largest(), utilisations.shear(0.0, mean.shear()).squared());
    amplitude_bound(strength).of(amplitude) + steady.sqrt()
}
