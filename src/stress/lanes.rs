//! The number type that every formula is generic over: one `f64`, or several side by side.
//!
//! Only operations that IEEE 754 rounds exactly are offered: no approximate reciprocal, and a
//! multiply-add is fused only where a formula asks for it, and then always. Every processor and
//! lane width therefore gives the same bits.
//!
//! Code over lanes must be `#[inline(always)]` and must not hand lanes to a closure, since only
//! what is inlined into [`Kernel::run`](super::Kernel::run) is compiled for the wider instructions.

use std::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

/// The widest vector of lanes; every width divides it.
pub const MOST_LANES: usize = 16;
/// Each lane's number.
pub const COUNTING: [f64; MOST_LANES] = {
    let mut numbers = [0.0; MOST_LANES];
    let mut lane = 0;
    while lane < MOST_LANES {
        numbers[lane] = lane as f64;
        lane += 1;
    }
    numbers
};

/// The outcome of a comparison in each lane.
pub trait Mask: Copy + BitAnd<Output = Self> + BitOr<Output = Self> + Not<Output = Self> {
    /// Whether it holds in any lane.
    fn any(self) -> bool;
}

/// A fixed number of `f64` values that are computed on together.
pub trait Lanes:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
    + Add<f64, Output = Self>
    + Mul<f64, Output = Self>
{
    /// What comparisons give.
    type Mask: Mask;
    /// The number of lanes.
    const WIDTH: usize;

    /// `value` in every lane. `self` only proves that the processor has the instructions.
    fn splat(self, value: f64) -> Self;
    /// The first `WIDTH` of `values`. `self` is again only a proof.
    fn load(self, values: &[f64]) -> Self;
    /// Writes the lanes to the first `WIDTH` of `values`.
    fn store(self, values: &mut [f64]);
    /// `self + a·b`, rounded once.
    fn plus(self, a: Self, b: Self) -> Self;
    fn sqrt(self) -> Self;
    fn abs(self) -> Self;
    /// `self > other`; false if either is NaN.
    fn gt(self, other: Self) -> Self::Mask;
    /// `yes` where `mask` holds, else `no`.
    fn select(mask: Self::Mask, yes: Self, no: Self) -> Self;

    /// `self − a·b`, rounded once.
    #[inline(always)]
    fn minus(self, a: Self, b: Self) -> Self {
        self.plus(-a, b)
    }

    /// `self + a·factor`, rounded once.
    #[inline(always)]
    fn plus_scaled(self, a: Self, factor: f64) -> Self {
        self.plus(a, self.splat(factor))
    }

    /// `self + a²`, rounded once.
    #[inline(always)]
    fn plus_square(self, a: Self) -> Self {
        self.plus(a, a)
    }

    /// `self < other`; false if either is NaN.
    #[inline(always)]
    fn lt(self, other: Self) -> Self::Mask {
        other.gt(self)
    }

    /// The greater; `other` if either is NaN.
    #[inline(always)]
    fn max(self, other: Self) -> Self {
        Self::select(self.gt(other), self, other)
    }

    /// The lesser; `other` if either is NaN.
    #[inline(always)]
    fn min(self, other: Self) -> Self {
        Self::select(self.lt(other), self, other)
    }

    #[inline(always)]
    fn squared(self) -> Self {
        self * self
    }

    #[inline(always)]
    fn recip(self) -> Self {
        self.splat(1.0) / self
    }

    /// -1 where `self` is negative, else 1.
    #[inline(always)]
    fn sign(self) -> Self {
        Self::select(self.lt(self.splat(0.0)), self.splat(-1.0), self.splat(1.0))
    }
}

/// The greatest of the lanes, none of which is NaN.
#[inline(always)]
pub fn greatest_lane<V: Lanes>(lanes: V) -> f64 {
    fold_lanes(lanes, Lanes::max)
}

/// Its last digits depend on the width.
#[inline(always)]
pub fn sum_of_lanes<V: Lanes>(lanes: V) -> f64 {
    fold_lanes(lanes, f64::add)
}

#[inline(always)]
fn fold_lanes<V: Lanes>(lanes: V, join: impl Fn(f64, f64) -> f64) -> f64 {
    let mut values = [0.0; MOST_LANES];
    lanes.store(&mut values);
    let mut half = V::WIDTH / 2;
    while half > 0 {
        for lane in 0..half {
            values[lane] = join(values[lane], values[lane + half]);
        }
        half /= 2;
    }
    values[0]
}

impl Mask for bool {
    #[inline(always)]
    fn any(self) -> bool {
        self
    }
}

impl Lanes for f64 {
    type Mask = bool;
    const WIDTH: usize = 1;

    #[inline(always)]
    fn splat(self, value: f64) -> Self {
        value
    }
    #[inline(always)]
    fn load(self, values: &[f64]) -> Self {
        values[0]
    }
    #[inline(always)]
    fn store(self, values: &mut [f64]) {
        values[0] = self;
    }
    #[inline(always)]
    fn plus(self, a: Self, b: Self) -> Self {
        // MinGW's `fma` rounds twice, and so would differ from the vector instruction.
        #[cfg(windows)]
        return libm::fma(a, b, self);
        #[cfg(not(windows))]
        a.mul_add(b, self)
    }
    #[inline(always)]
    fn sqrt(self) -> Self {
        f64::sqrt(self)
    }
    #[inline(always)]
    fn abs(self) -> Self {
        f64::abs(self)
    }
    #[inline(always)]
    fn gt(self, other: Self) -> bool {
        self > other
    }
    #[inline(always)]
    fn select(mask: bool, yes: Self, no: Self) -> Self {
        if mask { yes } else { no }
    }
}
