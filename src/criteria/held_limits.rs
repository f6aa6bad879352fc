//! The part's two limits as `caim` and `papuga` take them: with a ratio between 1 and 2, where their
//! weights exist. Lowering the higher limit to get there is ours.

use super::linear::steps::part_limits;
use super::step::{Step, over, term};
use crate::formats::Notes;
use crate::material::Strength;
use crate::stress::Lanes;
use crate::words::number;

#[derive(Debug, Clone, Copy)]
pub struct HeldLimits<V = f64> {
    /// f in MPa.
    pub tension: V,
    /// κ = f/t
    pub ratio: V,
}

impl<V: Lanes> HeldLimits<V> {
    #[inline(always)]
    pub fn of(strength: &Strength<V>) -> Self {
        let (tension, shear) = strength.part_limits();
        let tension = tension.min(shear * 2.0);
        Self { tension, ratio: tension / shear.min(tension) }
    }
}

/// f/t before any hold, if one acts.
fn beyond_range(strength: &Strength) -> Option<f64> {
    let ratio =
        strength.endurance_limit * strength.k_tau / (strength.shear_endurance_limit * strength.k_sigma);
    (!(1.0 - 1e-12..=2.0 + 1e-12).contains(&ratio)).then_some(ratio)
}

/// From σw and τw to f, t and κ.
pub fn steps(strength: &Strength) -> Vec<Step> {
    let HeldLimits { tension, ratio } = HeldLimits::of(strength);
    let shear = tension / ratio;
    let mut steps = part_limits(strength);
    steps.extend(beyond_range(strength).map(|given| {
        match given > 2.0 {
            true => Step::stress("The limit in tension, lowered", "f", tension)
                .by("2·t", format!("2 × {}", term(shear))),
            false => Step::stress("The limit in shear, lowered", "t", shear).by("f", ""),
        }
    }));
    steps.push(Step::number("Ratio of the limits", "κ", ratio).by("f / t", over(tension, shear)));
    steps
}

pub fn warn_of_hold(method: &str, strength: &Strength, notes: &mut Notes) {
    if let Some(ratio) = beyond_range(strength) {
        let lowered = if ratio > 2.0 { "tension" } else { "shear" };
        notes.warn(format!(
            "{method} needs a limit in tension of 1 to 2 times that in shear, but the part's is {} times; \
             it lowers the limit in {lowered}, which is on the safe side.",
            number(ratio)
        ));
    }
}
