//! The least of many factors.

/// The least value seen and its node; of equal values, that of the first node.
#[derive(Debug, Clone, Copy)]
pub struct Least(f64, u32);

impl Default for Least {
    fn default() -> Self {
        Self(f64::INFINITY, u32::MAX)
    }
}

impl Least {
    #[inline]
    pub fn see(&mut self, value: f64, node: u32) {
        if value < self.0 || (value == self.0 && node < self.1) {
            *self = Self(value, node);
        }
    }

    /// Few blocks hold a new least, and this test needs no branch.
    #[inline(always)]
    pub fn may_fall(&self, values: &[f64]) -> bool {
        values.iter().fold(false, |any, &value| any | (value <= self.0))
    }

    /// Sees the values of consecutive nodes.
    #[inline(always)]
    pub fn see_all(&mut self, values: &[f64], first: u32) {
        if self.may_fall(values) {
            values.iter().zip(first..).for_each(|(&value, node)| self.see(value, node));
        }
    }

    pub fn get(self) -> Option<(f64, usize)> {
        (self.1 != u32::MAX).then_some((self.0, self.1 as usize))
    }

    pub fn merge(&mut self, other: &Self) {
        self.see(other.0, other.1);
    }
}
