//! One load's candidates, held fixed while the other load changes.

use super::candidates::{FAINT, Frame, TIE, Tilt};
use super::utilisations::Utilisations;
use crate::criteria::cycle::{StressPath, greatest};
use crate::criteria::stress_pair::StressPair;
use crate::material::Strength;
use crate::stress::{Lanes, Principal, Spectrum, Tensor};

/// Departures from symmetry about an axis up to this share of the largest stress are round-off.
const ROUND_OFF: f64 = 1e-14;

/// The candidates of a state that [keeps its planes](keep_their_planes).
pub struct OwnPlanes<V: Lanes> {
    frame: Frame<V>,
    tilts: [Tilt<V>; 2],
    utilisations: Utilisations<V>,
}

impl<V: Lanes> OwnPlanes<V> {
    #[inline(always)]
    pub fn of(state: &Tensor<V>, strength: &Strength<V>) -> Self {
        let principal = Principal::of(state);
        let frame = Frame::of(&principal, state, principal.stresses().magnitude() * TIE);
        Self { tilts: frame.tilts(), frame, utilisations: Utilisations::of(strength) }
    }

    /// The greatest 1/n on these planes, in a pair that has the state as its maximum load.
    #[inline(always)]
    pub fn utilisation(&self, pair: &StressPair<V>) -> V {
        self.frame.worst_with(&self.tilts, &-pair.amplitude, &self.utilisations).severity.sqrt()
    }
}

/// Whether each state offers the same candidates beside every other. A partner matters only by
/// breaking a tie, or by being so large that a difference or a stress of this state counts as none.
pub fn keep_their_planes(cycle: &StressPath) -> Vec<bool> {
    let stresses = cycle.extremes();
    // No magnitude is negative, so their bits are in their order.
    let most = f64::from_bits(cycle.lanes.widen(
        #[inline(always)]
        || stresses.iter().fold(0, |most, own| own.magnitude().abs().to_bits().max(most)),
    ));

    // The factor of 2 keeps round-off from deciding.
    let tie = 2.0 * TIE * most;
    let faint = 2.0 * FAINT * most;
    let keeps = |stresses: &Spectrum, ties_are_harmless: bool| {
        let [first, second, third] = stresses.values();
        let own = stresses.magnitude();
        let is_clear = |stress: f64| (stress.abs() > tie) | (stress.abs() < 0.5 * TIE * own);
        let is_distinct = (first - second > tie) & (second - third > tie);
        let is_sure = (own > faint) & is_clear(first) & is_clear(second) & is_clear(third);
        is_sure & (is_distinct | ((first - third > faint) & ties_are_harmless))
    };
    let mut kept = vec![true; stresses.len()];
    for ties_are_harmless in [false, true] {
        cycle.lanes.widen(
            #[inline(always)]
            || {
                for (kept, own) in kept.iter_mut().zip(stresses) {
                    *kept = keeps(own, ties_are_harmless);
                }
            },
        );
        if ties_are_harmless || !kept.contains(&false) || !share_an_axis(cycle, most) {
            break;
        }
    }
    kept
}

/// Whether all states are symmetric about the lone axis of the largest, as in a bar.
fn share_an_axis(cycle: &StressPath, size: f64) -> bool {
    let one = &cycle.states[greatest(cycle.extremes().iter().map(Spectrum::magnitude)).0];
    cycle.lanes.widen(
        #[inline(always)]
        || {
            let frame = Principal::of(one).frame;
            for state in &cycle.states {
                let Tensor { yy, zz, xy, yz, xz, .. } = state.in_frame(frame);
                if [yy - zz, xy, yz, xz].iter().any(|departure| departure.abs() > ROUND_OFF * size) {
                    return false;
                }
            }
            true
        },
    )
}
