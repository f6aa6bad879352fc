//! Finding each state's worst partner down the cycle's polyline, where the bounds from invariants
//! would let too many pairs through.
//!
//! It serves a criterion whose utilisation, with one state held as the maximum load, is convex in
//! the other state.

use std::marker::PhantomData;

use super::bound::Bound;
use super::contenders::Contenders;
use crate::criteria::cycle::{Pair, Piece, Polyline, StressPath, coordinates};
use crate::criteria::formula::PairFormula;
use crate::criteria::rules::Rules;
use crate::criteria::stress_pair::StressPair;
use crate::material::Strength;
use crate::stress::{Kernel, Lanes, MOST_LANES, Tensor, greatest_lane};

/// What the refinement needs of a criterion.
pub trait Refinable: PairFormula {
    /// What is worked out once for a state that is held.
    type Held<V: Lanes>;
    /// Whether it makes no difference which of two states is held, so that the utilisation is convex in both.
    const IS_SYMMETRIC: bool;

    /// For each state, whether it can be held: whether the utilisation is then convex in the other.
    fn can_be_held(cycle: &StressPath, rules: &Rules) -> Vec<bool>;

    /// An F that bounds how much the utilisation changes when one of the two states does.
    fn change(strength: &Strength) -> Bound;

    fn hold<V: Lanes>(state: &Tensor<V>, strength: &Strength<V>) -> Self::Held<V>;

    /// 1/n of a pair that has the held state as its maximum load.
    fn utilisation<V: Lanes>(
        held: &Self::Held<V>,
        pair: &StressPair<V>,
        strength: &Strength<V>,
        rules: &Rules,
    ) -> V;
}

/// Lists the pairs that may be the worst by the utilisation on one of their `held` states.
pub struct Refinement<'a, F> {
    pub cycle: &'a StressPath<'a>,
    pub polyline: &'a Polyline,
    pub formula: PhantomData<F>,
    pub strength: &'a Strength,
    pub rules: &'a Rules,
    /// Neighbours side by side, so that the lanes go the same way.
    pub held: &'a [usize],
    /// For the pairs as they are. It stands in for the utilisation where it is too low to matter.
    pub bound: &'a Bound,
    /// By piece: what lying aside can add to a utilisation, by the criterion's [`change`](Refinable::change).
    pub slacks: Vec<f64>,
    pub contenders: Contenders,
}

/// So many groups of held states are refined together, so that no step waits for the one before it.
const TOGETHER: usize = 6;

/// A piece that is still to be refined for one group.
#[derive(Clone, Copy)]
struct Task {
    group: usize,
    piece: usize,
    /// No less than the group's greatest utilisations with the piece's two ends.
    known: [f64; 2],
}

/// Held states, one in each lane.
struct Group<'a, V> {
    states: &'a [usize],
    stresses: Tensor<V>,
    deviators: [V; 5],
    hydrostatic: V,
    /// Their w in the bound.
    steady: V,
}

impl<F: Refinable> Kernel for Refinement<'_, F> {
    type Output = Vec<Pair>;

    #[inline(always)]
    fn run<V: Lanes>(mut self, lanes: V) -> Vec<Pair> {
        let Polyline { ends, pieces, .. } = self.polyline;
        let strength = &self.strength.splat(lanes);
        let mut open = Vec::with_capacity(2 * MOST_LANES);
        let mut close = Vec::with_capacity(MOST_LANES);
        let mut groups = [const { None }; TOGETHER];
        let mut held = [const { None }; TOGETHER];

        // Two more pieces lead to the first, by way of its ends.
        let entry = pieces.len();
        let leading = [(ends[0], [None, Some(entry + 1), None]), (ends[1], [Some(0), None, None])]
            .map(|(via, parts)| Piece { via, aside: (0.0, 0.0), parts });
        self.slacks.extend([f64::INFINITY; 2]);
        let piece_of =
            |task: &Task| pieces.get(task.piece).unwrap_or(&leading[task.piece.wrapping_sub(entry) % 2]);

        // Jumping about the path raises the threshold sooner than walking along it would.
        let rounds = self.held.len().div_ceil(V::WIDTH * TOGETHER);
        for round in 0..rounds {
            for (group, states) in self.held.chunks(V::WIDTH).skip(round).step_by(rounds).enumerate() {
                groups[group] = Some(self.group(lanes, states));
                held[group] = None;
                open.push(Task { group, piece: entry, known: [0.0; 2] });
                // Most often one end's worst partner is the other.
                if states.contains(&ends[1]) {
                    open.swap(0, group);
                }
            }
            while !open.is_empty() {
                let mut next = 0;
                while let Some(&task) = open.get(next) {
                    next += 1;
                    let (piece, Some(group)) = (piece_of(&task), &groups[task.group]) else { continue };
                    let ceiling = self.ceiling(group, piece.via);
                    let is_low = ceiling < self.contenders.needed();
                    push_if(&mut close, (task, ceiling), !is_low);
                    self.split(task, piece, ceiling, is_low, &mut open);
                }
                open.clear();
                for &(task, mut most) in &close {
                    let (piece, Some(group)) = (piece_of(&task), &groups[task.group]) else { continue };
                    if most >= self.contenders.needed() {
                        most = self.measure(group, &mut held[task.group], piece.via, strength);
                    }
                    self.split(task, piece, most, true, &mut open);
                }
                close.clear();
            }
        }
        self.contenders.pairs()
    }
}

/// Without a branch, for a condition that cannot be foreseen.
#[inline(always)]
fn push_if<T>(list: &mut Vec<T>, item: T, is_kept: bool) {
    let length = list.len();
    list.push(item);
    list.truncate(length + usize::from(is_kept));
}

impl<F: Refinable> Refinement<'_, F> {
    /// If it `is_due`, adds to the `open` tasks those parts of one's piece that may hold a worse
    /// partner. `via` is for the state that refines it what is known for its ends.
    #[inline(always)]
    fn split(&self, task: Task, piece: &Piece, via: f64, is_due: bool, open: &mut Vec<Task>) {
        let [start, end] = task.known;
        for (side, known) in [[start, via], [via, end], [start, end]].into_iter().enumerate() {
            if side < 2 || piece.parts[side].is_some() {
                let part = piece.parts[side].unwrap_or(0);
                let may_govern =
                    Lanes::max(known[0], known[1]) + self.slacks[part] >= self.contenders.needed();
                push_if(
                    open,
                    Task { piece: part, known, ..task },
                    is_due & piece.parts[side].is_some() & may_govern,
                );
            }
        }
    }

    #[inline(always)]
    fn group<'a, V: Lanes>(&self, lanes: V, states: &'a [usize]) -> Group<'a, V> {
        let member = |lane: usize| states[lane.min(states.len() - 1)];
        let stresses = Tensor::gather(lanes, |lane| &self.cycle.states[member(lane)]);
        let mut steady = [0.0; MOST_LANES];
        for (lane, steady) in steady[..V::WIDTH].iter_mut().enumerate() {
            *steady = self.bound.steady_of(member(lane));
        }
        let (deviators, hydrostatic) = (coordinates(&stresses), stresses.hydrostatic());
        Group { states, stresses, deviators, hydrostatic, steady: lanes.load(&steady) }
    }

    /// The greatest bound of a group's states with one partner.
    #[inline(always)]
    fn ceiling<V: Lanes>(&self, group: &Group<V>, partner: usize) -> f64 {
        let columns = self.cycle.columns();
        let mut squared = group.steady.splat(0.0);
        for (column, &own) in group.deviators.iter().enumerate() {
            squared = squared.plus_square(own - own.splat(columns.get(column, partner)));
        }
        let amplitude = self.bound.amplitude(squared, group.hydrostatic + -columns.get(5, partner));
        greatest_lane(self.bound.with_steady(amplitude, group.steady + self.bound.steady_of(partner)))
    }

    /// Their greatest utilisation. What is `held` of them is worked out when it is first needed.
    #[inline(always)]
    fn measure<V: Lanes>(
        &mut self,
        group: &Group<V>,
        held: &mut Option<F::Held<V>>,
        partner: usize,
        strength: &Strength<V>,
    ) -> f64 {
        let other = self.cycle.states[partner].splat(group.steady);
        let held = match held {
            Some(held) => held,
            None => held.insert(F::hold(&group.stresses, strength)),
        };
        let utilisation =
            F::utilisation(held, &StressPair::as_given(group.stresses, other), strength, self.rules);
        self.contenders.see(utilisation, group.states.iter().copied(), partner)
    }
}

/// Gives a refinement's [`slacks`](Refinement::slacks).
pub struct Slacks<'a> {
    pub polyline: &'a Polyline,
    pub change: &'a Bound,
}

impl Kernel for Slacks<'_> {
    type Output = Vec<f64>;

    #[inline(always)]
    fn run<V: Lanes>(self, lanes: V) -> Vec<f64> {
        let pieces = &self.polyline.pieces;
        let mut slacks = vec![f64::NAN; pieces.len() + MOST_LANES];
        let [mut squared, mut hydrostatic] = [[0.0; MOST_LANES]; 2];
        for (start, some) in (0..).step_by(V::WIDTH).zip(pieces.chunks(V::WIDTH)) {
            for (lane, piece) in some.iter().enumerate() {
                (squared[lane], hydrostatic[lane]) = piece.aside;
            }
            self.change.amplitude(lanes.load(&squared), lanes.load(&hydrostatic)).store(&mut slacks[start..]);
        }
        slacks.truncate(pieces.len());
        slacks
    }
}
