//! One method on one site's cycle: the pair that governs it, or its results on the whole path.

use super::criterion::{Criterion, OnPairs, OnPath, Role, Search};
use super::cycle::{Pair, StressPath};
use super::every_pair::{self, Site};
use super::formula::Found;
use super::pairs;
use super::rules::SteadyStress;
use crate::load::{Overload, Shape, limit_load};
use crate::material::Strength;
use crate::stress::Tensor;

/// The pair with the least factor, its maximum load first.
pub fn governing_pair(site: &Site, criterion: &Criterion, on_pairs: &OnPairs) -> Pair {
    let Site { cycle, strength, rules, .. } = *site;
    let is_plain = site.is_plain(criterion);
    let pair = match on_pairs.search {
        Search::StateByState(search) if is_plain => return search(cycle, strength, rules),
        // Only a held mean makes one state's static factor depend on another.
        _ if criterion.role == Role::Static && rules.overload() == Overload::Preload => {
            return every_pair::worst_state(site, criterion, on_pairs);
        }
        _ if cycle.len() <= 2 => {
            let mut pair = [0, cycle.len() - 1];
            pair.sort_by_key(|&state| cycle.positions[state]);
            if !(rules.steady_stress() == SteadyStress::MaxLoad
                && criterion.options.contains(&"steady-stress"))
            {
                return pair;
            }
            pair
        }
        Search::AmongPairs(search) if is_plain => search(cycle, strength, rules),
        Search::Bounded | Search::AmongPairs(_) | Search::StateByState(_) => {
            every_pair::governing(site, criterion, on_pairs)
        }
    };
    pairs::ordered(cycle, pair)
}

/// Where something is `held`, the details and the states are those at the limit load.
pub fn of_path(
    site: &Site,
    on_path: &OnPath,
    strength: &Strength,
    held: Option<Tensor>,
) -> (Found, Option<Pair>) {
    let Site { cycle, rules, .. } = *site;
    if let Some((overloaded, held)) = on_path.overloaded.zip(held) {
        return overloaded(cycle, &held, strength, rules);
    }
    let as_it_is = (on_path.evaluate)(cycle, strength, rules);
    let Some(held) = held else { return as_it_is };
    let mut last = as_it_is;
    let factor = limit_load(0.0, Shape::Convex, rules.cap, |load| {
        if load == 1.0 {
            last = as_it_is;
            return as_it_is.0.factor.recip();
        }
        let grow = |state: Tensor| held + (state - held) * load;
        let states: Vec<_> = (0..cycle.len()).map(|state| grow(cycle.given(state))).collect();
        if !states.iter().all(Tensor::is_finite) {
            return f64::INFINITY;
        }
        let mut grown = StressPath::new(&states, cycle.lanes);
        grown.hull = cycle.hull.map(|(hull, corners)| (hull, corners.map(grow)));
        let (found, governing) = (on_path.evaluate)(&grown, strength, rules);
        if load > 0.0 {
            last = (found, governing.map(|pair| pair.map(|state| grown.positions[state])));
        }
        found.factor.recip()
    });
    (Found { factor, ..last.0 }, last.1)
}
