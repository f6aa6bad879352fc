//! The greatest of some numbers.

use crate::stress::{COUNTING, Lanes, greatest_lane};

/// The first of the greatest values, with its position.
#[inline]
pub fn greatest(values: impl IntoIterator<Item = f64>) -> (usize, f64) {
    let mut best = (0, f64::NEG_INFINITY);
    for next in values.into_iter().enumerate() {
        best = if next.1 > best.1 { next } else { best };
    }
    best
}

/// The same for values that come a vector at a time.
pub struct Greatest<V> {
    most: V,
    found: V,
    positions: V,
}

impl<V: Lanes> Greatest<V> {
    #[inline(always)]
    pub fn new(lanes: V) -> Self {
        let most = lanes.splat(f64::NEG_INFINITY);
        Self { most, found: lanes.splat(0.0), positions: lanes.load(&COUNTING) }
    }

    #[inline(always)]
    pub fn see(&mut self, values: V) {
        self.found = V::select(values.gt(self.most), self.positions, self.found);
        self.most = values.max(self.most);
        self.positions = self.positions + V::WIDTH as f64;
    }

    #[inline(always)]
    pub fn first(self) -> (usize, f64) {
        let Self { most, found, .. } = self;
        let greatest = greatest_lane(most);
        let first = -greatest_lane(V::select(most.lt(most.splat(greatest)), most.splat(f64::MIN), -found));
        (first as usize, greatest)
    }
}
