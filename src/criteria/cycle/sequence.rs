//! A [`Polyline`] that follows the states in the order in which they were given.
//!
//! It takes one step a state to build, and serves as well as one that is fitted to the stresses
//! wherever that order is the order in time of a smooth cycle. For any other order it is still true.

use super::path::coordinates;
use super::polyline::{Piece, Polyline};
use super::{Pair, StressPath};
use crate::stress::{Kernel, Lanes, MOST_LANES, Tensor};

impl Polyline {
    /// The states are taken as a closed loop, which is cut at two different `ends` and halved again
    /// and again. There are more than two states.
    pub(super) fn in_sequence(cycle: &StressPath, ends: Pair) -> Self {
        let mut order = cycle.in_given_order();
        let place = |order: &[usize], state| order.iter().position(|&own| own == state).unwrap_or(0);
        let first = place(&order, ends[0]);
        order.rotate_left(first);
        let count = order.len();
        let cut = place(&order, ends[1]);
        order.push(ends[0]);

        // Each piece's ends as places in the loop. The second arc is walked backwards, from the same end.
        let mut spans = vec![[0, cut]; count];
        let mut added = 0;
        let mut add = |spans: &mut [Pair], start: usize, end: usize| {
            let has_states = start.abs_diff(end) > 1;
            let index = added;
            spans[index] = [start, end];
            added += usize::from(has_states);
            has_states.then_some(index)
        };
        add(&mut spans, 0, cut);
        let far_side = add(&mut spans, count, cut).filter(|&piece| piece > 0);
        let mut pieces = Vec::with_capacity(count - 2);
        for piece in 0..count - 2 {
            let [start, end] = spans[piece];
            let via = (start + end) / 2;
            let parts = [add(&mut spans, start, via), add(&mut spans, via, end), None];
            pieces.push(Piece { via: order[via], aside: (0.0, 0.0), parts });
            spans[piece] = [order[start], order[end]];
        }
        cycle.lanes.run(Distances { states: &cycle.states, ends: &spans, pieces: &mut pieces });

        // No state lies farther from a piece than from one of its halves, plus as far as `via` does.
        let greater = |a: (f64, f64), b: (f64, f64)| (Lanes::max(a.0, b.0), Lanes::max(a.1, b.1));
        for piece in (0..pieces.len()).rev() {
            let Piece { aside, parts: [first, second, _], .. } = pieces[piece];
            let of = |part: Option<usize>| part.map_or((0.0, 0.0), |part| pieces[part].aside);
            let within = greater(of(first), of(second));
            pieces[piece].aside = (aside.0 + within.0, aside.1 + within.1);
        }
        if let Some(far_side) = far_side {
            pieces[0].aside = greater(pieces[0].aside, pieces[far_side].aside);
            pieces[0].parts[2] = Some(far_side);
        }
        pieces.iter_mut().for_each(|piece| piece.aside.0 *= piece.aside.0);
        order.pop();
        Self { ends, pieces, order }
    }
}

/// Gives each piece the distances, not squared, at which its own `via` lies aside.
struct Distances<'a> {
    states: &'a [Tensor],
    /// By piece.
    ends: &'a [Pair],
    pieces: &'a mut [Piece],
}

impl Kernel for Distances<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes>(self, lanes: V) {
        let Self { states, ends, pieces } = self;
        let [mut spans, mut offsets] = [[Tensor::ZERO; MOST_LANES]; 2];
        let [mut deviatoric, mut hydrostatic] = [[0.0; MOST_LANES]; 2];
        for (pieces, ends) in pieces.chunks_mut(V::WIDTH).zip(ends.chunks(V::WIDTH)) {
            for (lane, (piece, &[start, end])) in pieces.iter().zip(ends).enumerate() {
                spans[lane] = states[end] - states[start];
                offsets[lane] = states[piece.via] - states[start];
            }
            let span = Tensor::gather_from(lanes, &spans);
            let offset = Tensor::gather_from(lanes, &offsets);
            let along = dot(&offset, &span) / dot(&span, &span).max(lanes.splat(f64::MIN_POSITIVE));
            let step = offset.plus(&span, -along.max(lanes.splat(0.0)).min(lanes.splat(1.0)));
            (step.mises_squared() * (1.0 / 3.0)).sqrt().store(&mut deviatoric);
            step.hydrostatic().abs().store(&mut hydrostatic);
            for (lane, piece) in pieces.iter_mut().enumerate() {
                piece.aside = (deviatoric[lane], hydrostatic[lane]);
            }
        }
    }
}

/// Of the deviators and the hydrostatic stresses together.
#[inline(always)]
fn dot<V: Lanes>(first: &Tensor<V>, second: &Tensor<V>) -> V {
    let mut sum = first.hydrostatic() * second.hydrostatic();
    for (a, b) in coordinates(first).into_iter().zip(coordinates(second)) {
        sum = sum.plus(a, b);
    }
    sum
}
