//! How far each state reaches from the middle of its cycle, by a [`Bound`]. No pair's bound exceeds
//! the sum of its two reaches.

use super::bound::Bound;
use super::search::sorted;
use crate::criteria::cycle::{Greatest, Pair, StressPath};
use crate::stress::{COUNTING, Kernel, Lanes, MOST_LANES};

pub struct Reaches<'a> {
    pub cycle: &'a StressPath<'a>,
    pub bound: &'a Bound,
    /// By state, padded to fill any lanes.
    pub values: Vec<f64>,
    greatest: f64,
    /// A few pairs whose bounds are high: of the state that reaches farthest, with the best partner
    /// that each of the widest vector's lanes has seen.
    pub likely: Vec<Pair>,
}

impl<'a> Reaches<'a> {
    pub fn new(cycle: &'a StressPath<'a>, bound: &'a Bound) -> Self {
        cycle.lanes.run(Measure { cycle, bound })
    }

    /// Whether a state can be in a pair whose bound is at least `needed`.
    #[inline]
    pub fn suffices(&self, state: usize, needed: f64) -> bool {
        self.values[state] + self.greatest >= needed
    }
}

struct Measure<'a> {
    cycle: &'a StressPath<'a>,
    bound: &'a Bound,
}

impl<'a> Kernel for Measure<'a> {
    type Output = Reaches<'a>;

    #[inline(always)]
    fn run<V: Lanes>(self, lanes: V) -> Reaches<'a> {
        let Self { cycle, bound } = self;
        let count = cycle.len();
        let columns = cycle.columns();
        let sphere = cycle.sphere();
        let middle = sphere.mean_of(|state| columns.get(5, state));
        let mut values = vec![bound.steady.last().copied().unwrap_or(0.0); 2 * (count + MOST_LANES)];
        let (reaches, steady) = values.split_at_mut(count + MOST_LANES);
        steady[..bound.steady.len()].copy_from_slice(&bound.steady);

        let mut most = Greatest::new(lanes);
        for start in (0..count).step_by(V::WIDTH) {
            let squared = columns.squared_distances(lanes, start, &sphere.centre);
            let own = bound.amplitude(squared, columns.load(lanes, 5, start) + -middle);
            let reach = bound.with_steady(own, lanes.load(&steady[start..]));
            reach.store(&mut reaches[start..]);
            most.see(reach);
        }
        let (outermost, greatest) = most.first();

        let point = columns.point(outermost);
        let mut partners = [0.0; MOST_LANES];
        for first in (0..count.min(MOST_LANES)).step_by(V::WIDTH) {
            let mut most = lanes.splat(f64::MIN);
            let mut best = lanes.load(&COUNTING) + first as f64;
            for start in (first..count).step_by(MOST_LANES) {
                let squared = columns.squared_distances(lanes, start, &point);
                let own =
                    bound.amplitude(squared, columns.load(lanes, 5, start) + -columns.get(5, outermost));
                let states = lanes.load(&COUNTING) + start as f64;
                let value = own + lanes.load(&steady[start..]);
                let is_better = value.gt(most) & states.lt(lanes.splat(count as f64));
                best = V::select(is_better, states, best);
                most = V::select(is_better, value, most);
            }
            best.store(&mut partners[first..]);
        }
        let mut likely = Vec::with_capacity(MOST_LANES);
        let partners = partners.iter().take(count).map(|&partner| partner as usize);
        likely.extend(
            partners.filter(|&partner| partner != outermost).map(|partner| sorted(outermost, partner)),
        );
        Reaches { cycle, bound, values, greatest, likely }
    }
}
