//! Yield, or for grey iron fracture, under the worst state.

use super::criterion::{Criterion, Evaluation, OnPairs, Role, Search, Usual, no_remarks};
use super::cycle::{Greatest, Pair, StressPath};
use super::derivation::{Calculation, Explained, NamedTensor, mises_step};
use super::diagram::{Plotted, values};
use super::envelope::Envelope;
use super::formula::{Field, Found, PairFormula, factor};
use super::pair_batch::evaluate;
use super::pairs::Bound;
use super::rules::Rules;
use super::step::{Step, over, term};
use super::stress_pair::StressPair;
use crate::load::{Shape, limit_load};
use crate::material::{Property, StaticLimit, Strength};
use crate::stress::{Kernel, Lanes, Spectrum, Tensor};

pub(super) const CRITERION: Criterion = Criterion {
    name: "static",
    purpose: "Yield or fracture under the greatest load",
    source: "von Mises; the rule for grey iron is ours, and plastic support is FKM’s",
    role: Role::Static,
    usual: Usual::Always,
    uses: &[Property::StaticLimit],
    options: &[],
    fields: Formula::FIELDS,
    evaluation: Evaluation::Pairs(OnPairs {
        evaluate: evaluate::<Formula>,
        bound,
        search: Search::StateByState(worst_state),
    }),
    ceiling: Some(ceiling),
    explain,
    diagram,
    remarks: no_remarks,
};

/// A state whose trace exceeds this many times its von Mises stress has no plastic support, since
/// triaxial tension takes ductility away.
const TRIAXIAL: f64 = 2.5;

pub(super) struct Formula;

/// The factor for a state given in multiples of `unit` MPa, without plastic support; NaN if the
/// strength is unknown.
#[inline(always)]
pub fn assess<V: Lanes>(state: &Tensor<V>, unit: V, limit: StaticLimit<V>) -> V {
    match limit {
        StaticLimit::Unknown => unit.splat(f64::NAN),
        StaticLimit::Yield(strength) | StaticLimit::Rupture(strength) => {
            factor(strength, state.mises() * unit)
        }
        StaticLimit::Fracture { tensile, compressive } => {
            let principal = Spectrum::of(state);
            factor(tensile, principal.largest * unit).min(factor(compressive, -principal.smallest * unit))
        }
    }
}

#[inline(always)]
fn is_supported<V: Lanes>(strength: &Strength<V>, rules: &Rules) -> bool {
    rules.plastic_support && strength.plastic_support > 1.0
}

/// The npl that one state has.
#[inline(always)]
fn support<V: Lanes>(state: &Tensor<V>, strength: &Strength<V>) -> V {
    let trace = state.xx + state.yy + state.zz;
    V::select(trace.gt(state.mises() * TRIAXIAL), trace.splat(1.0), trace.splat(strength.plastic_support))
}

#[inline(always)]
fn of_state<V: Lanes>(state: &Tensor<V>, unit: V, strength: &Strength<V>, rules: &Rules) -> V {
    let elastic = assess(state, unit, strength.static_limit);
    if is_supported(strength, rules) { elastic * support(state, strength) } else { elastic }
}

impl PairFormula for Formula {
    const FIELDS: &'static [Field] = &[];

    #[inline(always)]
    fn proportional<V: Lanes>(pair: &StressPair<V>, strength: &Strength<V>, rules: &Rules) -> Found<V> {
        let StressPair { max, min, unit, mises_squared: [of_max, of_min], .. } = pair;
        if let StaticLimit::Yield(limit) | StaticLimit::Rupture(limit) = strength.static_limit
            && !is_supported(strength, rules)
        {
            return Found::new(factor(limit, of_max.max(*of_min).sqrt() * *unit), []);
        }
        Found::new(of_state(max, *unit, strength, rules).min(of_state(min, *unit, strength, rules)), [])
    }

    /// A state can gain or lose its plastic support as the load grows.
    #[inline(always)]
    fn shape<V: Lanes>(
        pair: &StressPair<V>,
        _: &Tensor<V>,
        strength: &Strength<V>,
        rules: &Rules,
    ) -> Shape<V> {
        if is_supported(strength, rules) { Shape::Any { from: pair.unit.splat(0.0) } } else { Shape::Convex }
    }

    #[inline(always)]
    fn overloaded<V: Lanes>(
        pair: &StressPair<V>,
        held: &Tensor<V>,
        strength: &Strength<V>,
        rules: &Rules,
    ) -> Found<V> {
        if matches!(strength.static_limit, StaticLimit::Unknown) {
            return Found::new(pair.unit.splat(f64::NAN), []);
        }
        let limit = limit_load(
            pair.unit,
            Self::shape(pair, held, strength, rules),
            rules.cap,
            #[inline(always)]
            |load| Self::proportional(&pair.overloaded(held, load), strength, rules).factor.recip(),
        );
        Found::new(limit, [])
    }
}

fn worst_state(cycle: &StressPath, strength: &Strength, rules: &Rules) -> Pair {
    [cycle.lanes.run(WorstState { cycle, strength, rules }); 2]
}

/// The first of the states with the least factor.
struct WorstState<'a> {
    cycle: &'a StressPath<'a>,
    strength: &'a Strength,
    rules: &'a Rules,
}

impl Kernel for WorstState<'_> {
    type Output = usize;

    #[inline(always)]
    fn run<V: Lanes>(self, lanes: V) -> usize {
        let Self { cycle, rules, .. } = self;
        let strength = self.strength.splat(lanes);
        let columns = cycle.columns();
        let mut worst = Greatest::new(lanes);
        for start in (0..cycle.len()).step_by(V::WIDTH) {
            worst.see(-of_state(&columns.tensors(lanes, start), lanes.splat(1.0), &strength, rules));
        }
        worst.first().0
    }
}

/// Either state is the mean plus or minus the amplitude. Plastic support only raises the factor.
fn bound(states: &[Spectrum], strength: &Strength, _: &Rules) -> Bound {
    let limit = strength.static_limit;
    let steady = states.iter().map(|state| 0.5 / assess(&state.diagonal(), 1.0, limit)).collect();
    match limit {
        StaticLimit::Unknown => Bound::default(),
        StaticLimit::Yield(limit) | StaticLimit::Rupture(limit) => {
            Bound { mises: limit.recip(), steady, ..Bound::default() }
        }
        StaticLimit::Fracture { tensile, compressive } => {
            Bound { normal: tensile.min(compressive).recip(), steady, ..Bound::default() }
        }
    }
}

/// Plastic support only raises the factor.
fn ceiling(Envelope { state, .. }: &Envelope, strength: &Strength, _: &Rules) -> f64 {
    match strength.static_limit {
        StaticLimit::Unknown => 0.0,
        StaticLimit::Yield(limit) | StaticLimit::Rupture(limit) => state.mises / limit,
        StaticLimit::Fracture { tensile, compressive } => {
            (state.largest() / tensile).max(state.compression() / compressive)
        }
    }
}

fn explain(calculation: &Calculation) -> Explained {
    let Calculation { strength, rules, .. } = *calculation;
    let pair = calculation.pair();
    let [of_max, of_min] = [&pair.max, &pair.min].map(|state| of_state(state, pair.unit, strength, rules));
    let (worst, state) = if of_min < of_max { (1, &pair.min) } else { (0, &pair.max) };
    let elastic = assess(state, pair.unit, strength.static_limit);
    let mut steps = elastic_steps(&calculation.states[worst], strength.static_limit, elastic);
    if let Some(last) = steps.last_mut().filter(|_| is_supported(strength, rules)) {
        last.name = "Factor without plastic support".into();
        last.symbol = "nel".into();
        let support = support(state, strength);
        let name = match support > 1.0 {
            true => "Plastic support".into(),
            false => format!("Plastic support: none, as the trace exceeds {TRIAXIAL}·σi"),
        };
        steps.extend([
            Step::number(name, "npl", support),
            Step::number("Safety factor", "n", elastic * support)
                .by("npl·nel", format!("{}·{}", term(support), term(elastic))),
        ]);
    }
    steps.into()
}

fn elastic_steps(state: &NamedTensor, limit: StaticLimit, factor: f64) -> Vec<Step> {
    let result = Step::number("Safety factor", "n", factor);
    let by_mises = |formula: &str, strength: f64| {
        vec![
            mises_step("Largest von Mises stress", "σi", &state.name, state),
            result.clone().by(formula, over(strength, state.mises)),
        ]
    };
    match limit {
        StaticLimit::Unknown => Vec::new(),
        StaticLimit::Yield(strength) => by_mises("σy / σi", strength),
        StaticLimit::Rupture(strength) => by_mises("σu / σi", strength),
        StaticLimit::Fracture { tensile, compressive } => {
            let tension = state.principal[0].max(0.0);
            let compression = (-state.principal[2]).max(0.0);
            let [tensile, compressive, pull, push] = [tensile, compressive, tension, compression].map(term);
            let (formula, numbers) = match (tension > 0.0, compression > 0.0) {
                (true, false) => ("σu / σt", format!("{tensile} / {pull}")),
                (false, true) => ("σc / σp", format!("{compressive} / {push}")),
                _ => ("min(σu / σt, σc / σp)", format!("min({tensile} / {pull}, {compressive} / {push})")),
            };
            vec![
                Step::stress(format!("Largest tensile principal stress of {}", state.name), "σt", tension),
                Step::stress("Largest compressive one", "σp", compression),
                result.by(formula, numbers),
            ]
        }
    }
}

fn diagram(calculation: &Calculation, steps: &[Step]) -> Option<Plotted> {
    let support = values(steps, ["npl"]).map_or(1.0, |[support]| support);
    let [tensile, compressive] = calculation.strength.static_limit.values().map(|limit| limit * support);
    if let StaticLimit::Fracture { .. } = calculation.strength.static_limit {
        return Some(Plotted {
            axes: ["Largest compression σp, MPa", "Largest tension σt, MPa"],
            point: values(steps, ["σp", "σt"])?,
            is_signed: false,
            utilisation: Box::new(move |[push, pull]| (push / compressive).max(pull / tensile)),
        });
    }
    let [mises] = values(steps, ["σi"])?;
    let state = calculation.states.iter().find(|state| state.mises == mises)?;
    Some(Plotted {
        axes: ["Hydrostatic stress, MPa", "Von Mises stress σi, MPa"],
        point: [state.principal.iter().sum::<f64>() / 3.0, mises],
        is_signed: true,
        utilisation: Box::new(move |[_, mises]| mises / tensile),
    })
}
