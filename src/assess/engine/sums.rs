//! Forming a cycle's states at some assessment points, from the load cases.

use std::borrow::Cow;

use super::listing::Listing;
use super::point::Point;
use crate::load::Cycle;
use crate::stress::{Kernel, Lanes, Tensor};

pub struct Sums<'a> {
    pub cases: &'a [Cow<'a, [Tensor]>],
    pub cycle: &'a Cycle,
    pub listing: &'a Listing,
    pub points: &'a [Point],
    /// The first point's states, then the second's, and so on.
    pub stresses: &'a mut [Tensor],
    /// By point; empty unless the preload is held.
    pub preloads: &'a mut [Tensor],
    /// By point: set where a stress is missing.
    pub unknown: &'a mut [bool],
}

impl Kernel for Sums<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes>(mut self, _: V) {
        let Self { cases, cycle, listing, points, .. } = self;
        if cases.len() < cycle.len() && points.iter().all(|point| point.beneath.is_none()) {
            self.by_point();
        } else {
            self.by_state();
        }
        zero_unknown(self.stresses, cycle.len(), self.unknown);
        for (preload, point) in self.preloads.iter_mut().zip(points) {
            *preload = listing.stress(point, |site| cycle.preload_at(cases, site));
        }
        zero_unknown(self.preloads, 1, self.unknown);
    }
}

impl Sums<'_> {
    /// For many states of few cases, at sites.
    #[inline(always)]
    fn by_point(&mut self) {
        let mut own = Vec::with_capacity(self.cases.len());
        for (point, sums) in self.points.iter().zip(self.stresses.chunks_exact_mut(self.cycle.len())) {
            own.clear();
            own.extend(self.cases.iter().map(|case| case[point.site as usize]));
            for (sum, state) in sums.iter_mut().zip(&self.cycle.states) {
                *sum = state.sum(|case| own[case]);
            }
        }
    }

    #[inline(always)]
    fn by_state(&mut self) {
        let Self { cases, cycle, listing, points, .. } = *self;
        for (index, state) in cycle.states.iter().enumerate() {
            let sums = self.stresses.chunks_exact_mut(cycle.len()).map(|own| &mut own[index]).zip(points);
            match state.plain_case().map(|case| &cases[case][..]) {
                Some(case) => sums.for_each(|(sum, point)| *sum = listing.stress(point, |site| case[site])),
                None => sums
                    .for_each(|(sum, point)| *sum = listing.stress(point, |site| state.stress(cases, site))),
            }
        }
    }
}

/// Marks each point one of whose `each` tensors is not finite, and makes them zero.
#[inline(always)]
fn zero_unknown(tensors: &mut [Tensor], each: usize, unknown: &mut [bool]) {
    if tensors.iter().fold(true, |finite, tensor| finite & tensor.is_finite()) {
        return;
    }
    for (own, unknown) in tensors.chunks_exact_mut(each).zip(unknown) {
        if !own.iter().all(Tensor::is_finite) {
            *unknown = true;
            own.fill(Tensor::ZERO);
        }
    }
}
