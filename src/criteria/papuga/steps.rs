//! The steps of `papuga`.

use super::path;
use super::weights::{BRITTLE, Weights};
use crate::criteria::cycle::StressPath;
use crate::criteria::derivation::{Calculation, Explained, tidy};
use crate::criteria::diagram::{Plotted, values};
use crate::criteria::held_limits::{self, HeldLimits};
use crate::criteria::linear::steps::normal_components;
use crate::criteria::rules::Rules;
use crate::criteria::search::normal_range;
use crate::criteria::step::{Step, term};
use crate::criteria::unweakened;
use crate::material::Strength;
use crate::stress::{LaneSet, Lanes};

pub fn explain(calculation: &Calculation) -> Explained {
    let Calculation { stresses, strength, rules, .. } = *calculation;
    let cycle = StressPath::new(stresses, LaneSet::chosen());
    unweakened::explain(strength, rules.cap, |strength| steps_of(&cycle, strength, rules))
}

fn steps_of(cycle: &StressPath, strength: &Strength, rules: &Rules) -> Vec<Step> {
    let weights = Weights::of(strength);
    let (found, plane, shear) = path::assess(cycle, strength, rules);
    let [least, most] = normal_range(cycle, plane);
    let [shear, amplitude, mean] =
        [shear, (most - least) * 0.5, (most + least) * 0.5].map(|stress| tidy(stress, 1.0) * cycle.unit);
    let quadratic = (weights.shear * shear).squared();
    let linear = weights.normal * weights.limit * (amplitude + weights.mean * mean).max(0.0);

    let [a, b, w] = [weights.shear.squared(), weights.normal * weights.limit, weights.mean].map(term);
    let [ca, na, nm] = [shear, amplitude, mean].map(term);
    let [f, q, l] = [weights.limit, quadratic, linear].map(term);
    let result = Step::number("Safety factor, the root of Q·n² + L·n = f²", "n", found.factor);
    let mut steps = held_limits::steps(strength);
    steps.extend(weight_steps(strength, &weights));
    steps.extend(normal_components("1/n", plane));
    steps.extend([
        Step::stress("Radius of the smallest circle round its shear", "Ca", shear),
        Step::stress("Half the range of its normal stress", "Na", amplitude),
        Step::stress("The middle of that range", "Nm", mean),
        Step::squared_stress("The shear's term", "Q", quadratic).by("a·Ca²", format!("{a} × {ca}²")),
        Step::squared_stress("The normal stress's term", "L", linear)
            .by("b·max(0, Na + w·Nm)", format!("{b} × max(0, {na} + {w} × {nm})")),
        match quadratic + linear > 0.0 {
            true => result
                .by("2·f² / (L + √(L² + 4·Q·f²))", format!("2 × {f}² / ({l} + √({l}² + 4 × {q} × {f}²))")),
            false => Step { name: "Safety factor, unlimited as Q and L are 0".into(), ..result },
        },
    ]);
    steps
}

fn weight_steps(strength: &Strength, weights: &Weights) -> [Step; 3] {
    let ratio = HeldLimits::of(strength).ratio;
    let [f, k, psi, k_sigma] =
        [weights.limit, ratio, strength.pulsating_sensitivities[0], strength.k_sigma].map(term);
    let shear = Step::number("Weight of the shear amplitude", "a", weights.shear.squared());
    let normal = Step::stress("Weight of the normal stress", "b", weights.normal * weights.limit);
    let mean = Step::number("Weight of its mean", "w", weights.mean)
        .by("(1 + ψσ) / (2·κ·kσ)", format!("(1 + {psi}) / (2 × {k} × {k_sigma})"));
    if ratio.squared() < BRITTLE {
        let numbers = format!("({k}² + {k} × √({k}² − 1)) / 2");
        return [shear.by("(κ² + κ·√(κ² − 1)) / 2", numbers), normal.by("f", ""), mean];
    }
    [
        shear.by("(4·κ² / (4 + κ²))²", format!("(4 × {k}² / (4 + {k}²))²")),
        normal.by("8·f·κ²·(4 − κ²) / (4 + κ²)²", format!("8 × {f} × {k}² × (4 − {k}²) / (4 + {k}²)²")),
        mean,
    ]
}

pub fn diagram(_: &Calculation, steps: &[Step]) -> Option<Plotted> {
    let [shear, amplitude, mean, a, b, w, limit] = values(steps, ["Ca", "Na", "Nm", "a", "b", "w", "f"])?;
    Some(Plotted {
        axes: ["Normal stress Na + w·Nm, MPa", "Shear amplitude Ca, MPa"],
        point: [amplitude + w * mean, shear],
        is_signed: true,
        utilisation: Box::new(move |[normal, shear]| {
            let linear = b * normal.max(0.0);
            (linear + linear.hypot(2.0 * a.sqrt() * shear * limit)) / (2.0 * limit * limit)
        }),
    })
}
