//! The short cuts for long cycles, against trying everything.

use std::borrow::Cow;
use std::f64::consts::TAU;

use super::histories::Dice;
use super::*;
use crate::load::State;

/// A steady load and so many that change.
fn table(rows: usize, changing: usize) -> Vec<State> {
    let state = |row: usize| {
        let angle = TAU * row as f64 / rows as f64;
        let firing = 3000.0 * (-40.0 * (1.0 - angle.cos())).exp();
        let loads = [1.0, (2.0 * angle).cos(), 1e-3 * (2.0 * angle).sin(), firing, (5.0 * angle).sin()];
        State { name: String::new(), terms: loads.into_iter().take(1 + changing).enumerate().collect() }
    };
    (0..rows).map(state).collect()
}

fn stresses(table: &[State], dice: &mut Dice) -> Vec<Tensor> {
    let cases = [50.0, 50.0, 5e4, 0.05, 50.0].map(|size| Cow::Owned(vec![dice.tensor(size)]));
    table.iter().map(|state| state.stress(&cases, 0)).collect()
}

#[test]
fn an_indexed_table_gives_the_mean_shear_of_all_its_states() {
    for (rows, changing) in [(25, 2), (301, 2), (37, 3), (150, 3)] {
        let table = table(rows, changing);
        let hulls = &[LoadHull::of(&table)];
        assert_eq!(hulls[0].as_ref().unwrap().rank, changing);
        let stresses = &stresses(&table, &mut Dice::new(rows as u64));
        let Job { methods, rules, .. } = &Job::of(&[Method::Papadopoulos]);
        let factor = |hulls, lanes| {
            let mut results = Results::default();
            results.reserve(1);
            let strengths = &[STEEL];
            Batch {
                stresses,
                states: rows,
                speeds: &[],
                hulls,
                strengths,
                supported: None,
                preloads: &[],
                methods,
                rules,
            }
            .assess(lanes, &mut results, 0);
            results.row(Row::Factor(Method::Papadopoulos))[0]
        };
        let indexed = factor(hulls, LaneSet::Scalar);
        assert!((indexed / factor(&[], LaneSet::Scalar) - 1.0).abs() < 1e-12, "{rows}");
        assert!(LaneSet::every_width().into_iter().all(|lanes| factor(hulls, lanes) == indexed));
    }
}

#[test]
fn only_two_or_three_independent_loads_are_indexed() {
    assert!(LoadHull::of(&table(40, 1)).is_none() && LoadHull::of(&table(40, 4)).is_none());
    let mut table = table(40, 2);
    for state in &mut table {
        state.terms.push((7, 0.3 * state.terms[1].1 - 200.0 * state.terms[2].1));
    }
    assert_eq!(LoadHull::of(&table).unwrap().rank, 2);
    table[9].terms.extend([(8, 1e-30), (1, 1e-9)]);
    table[20].terms.push((1, 1e-9));
    assert!(LoadHull::of(&table).is_none());
}

/// In their own order the states are refined as they come, and in another by a fitted polyline. A
/// state of no stress has no planes to hold.
#[test]
fn a_smooth_cycle_has_the_same_worst_pair_in_any_order() {
    let job = &Job::of(&[Method::Birger, Method::Plane]);
    for seed in 0..3 {
        let dice = &mut Dice::new(seed);
        let mut states = stresses(&table(75, 2 + seed as usize), dice);
        states.extend((seed == 1).then_some(Tensor::ZERO));
        let pairs = (0..states.len()).flat_map(|a| (0..a).map(move |b| [a, b]));
        let pairs: Vec<_> = pairs.flat_map(|pair| pair.map(|state| states[state])).collect();
        let each = results(&pairs, 2, &STEEL, job);
        for _ in 0..2 {
            let found = results(&states, states.len(), &STEEL, job);
            for row in job.methods.iter().map(|&method| Row::Factor(method)) {
                let least = each.row(row)[..pairs.len() / 2].iter().copied().fold(f64::INFINITY, f64::min);
                assert!((found.row(row)[0] / least - 1.0).abs() < 1e-12, "{seed} {row:?}");
            }
            (1..states.len()).for_each(|state| states.swap(state, dice.below(state + 1)));
        }
    }
}

/// An engine's cycle with a firing peak of this sharpness: a wide one is refined, a narrow one stands out.
fn firing(dice: &mut Dice, rows: usize, sharpness: f64) -> Vec<Tensor> {
    let [steady, gas, inertia, torque] = [60.0, 150.0, 50.0, 25.0].map(|size| dice.tensor(size));
    let state = |row: usize| {
        let angle = TAU * (row as f64 + 0.25) / rows as f64;
        let (sin, cos) = (2.0 * angle).sin_cos();
        steady + gas * (sharpness * (angle.cos() - 1.0)).exp() + inertia * cos + torque * sin
    };
    (0..rows).map(state).collect()
}

#[test]
fn an_engines_cycle_has_the_worst_of_all_its_pairs_at_every_width() {
    let job = &Job::of(&[Method::Birger, Method::Plane]);
    let arc = Strength { gough_arc: true, ..GREY_IRON };
    for (seed, rows) in (0..).zip([13, 16, 17, 47, 72, 72, 128, 129]) {
        let states = firing(&mut Dice::new(seed), rows, [40.0, 2.0][seed as usize % 2]);
        let strength = &[STEEL, STEEL, arc][seed as usize % 3];
        let pairs = (0..rows).flat_map(|a| (0..a).flat_map(move |b| [a, b]));
        let each = results(&pairs.map(|state| states[state]).collect::<Vec<_>>(), 2, strength, job);
        for lanes in LaneSet::every_width() {
            let found = results(&states, rows, strength, &Job { lanes, ..job.clone() });
            for row in job.methods.iter().map(|&method| Row::Factor(method)) {
                let all = &each.row(row)[..rows * (rows - 1) / 2];
                let least = all.iter().copied().fold(f64::INFINITY, f64::min);
                assert!((found.row(row)[0] / least - 1.0).abs() < 1e-12, "{rows} {row:?} {}", lanes.name());
            }
        }
    }
}

/// Sites of two to fourteen different states, each with its own strength, in more than one vector.
#[test]
fn a_site_has_the_same_bits_among_others_as_alone() {
    const STATES: usize = 14;
    let dice = &mut Dice::new(5);
    let of_site = |site: usize| {
        let own = firing(dice, 2 + site % (STATES - 1), 3.0);
        (0..STATES).map(move |state| own[state % own.len()])
    };
    let stresses: Vec<_> = (0..37).flat_map(of_site).collect();
    let strengths: Vec<_> = (0..37).map(|site| STEEL.scaled(1.0 + f64::from(site) / 50.0, 1.0)).collect();
    let job = Job::of(&DEFAULT_METHODS);
    let together = job.run(&stresses, STATES, &strengths, None);
    for (site, (own, strength)) in stresses.chunks(STATES).zip(&strengths).enumerate() {
        let alone = results(own, STATES, strength, &job);
        for method in DEFAULT_METHODS {
            for row in [Row::Factor(method), Row::State(method, 0), Row::State(method, 1)] {
                assert_eq!(together.row(row)[site], alone.row(row)[0], "{site} {row:?}");
            }
        }
    }
}
