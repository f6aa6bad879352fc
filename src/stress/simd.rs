//! [`Lanes`] on a processor's vector registers.

use std::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

use pulp::Simd;

use super::{Lanes, Mask};

/// Two registers of the instruction set `S`. The formulas are long chains of dependent divisions
/// and square roots, and a second, independent chain fills the first one's waits.
#[derive(Clone, Copy)]
pub struct Wide<S: Simd>(S, S::f64s, S::f64s);

#[derive(Clone, Copy)]
pub struct WideMask<S: Simd>(S, S::m64s, S::m64s);

impl<S: Simd> Wide<S> {
    #[inline(always)]
    pub fn zero(simd: S) -> Self {
        Self(simd, simd.splat_f64s(0.0), simd.splat_f64s(0.0))
    }
}

macro_rules! binary {
    ($($type:ident: $trait:ident, $method:ident, $instruction:ident;)+) => {$(
        impl<S: Simd> $trait for $type<S> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(self.0, self.0.$instruction(self.1, other.1), self.0.$instruction(self.2, other.2))
            }
        }
    )+};
}

binary! {
    Wide: Add, add, add_f64s;
    Wide: Sub, sub, sub_f64s;
    Wide: Mul, mul, mul_f64s;
    Wide: Div, div, div_f64s;
    WideMask: BitAnd, bitand, and_m64s;
    WideMask: BitOr, bitor, or_m64s;
}

impl<S: Simd> Add<f64> for Wide<S> {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: f64) -> Self {
        self + self.splat(other)
    }
}

impl<S: Simd> Mul<f64> for Wide<S> {
    type Output = Self;
    #[inline(always)]
    fn mul(self, other: f64) -> Self {
        self * self.splat(other)
    }
}

impl<S: Simd> Neg for Wide<S> {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        // pulp's own `neg_f64s` is not always inlined.
        let sign = self.0.splat_f64s(-0.0);
        Self(self.0, self.0.xor_f64s(self.1, sign), self.0.xor_f64s(self.2, sign))
    }
}

impl<S: Simd> Not for WideMask<S> {
    type Output = Self;
    #[inline(always)]
    fn not(self) -> Self {
        Self(self.0, self.0.not_m64s(self.1), self.0.not_m64s(self.2))
    }
}

impl<S: Simd> Mask for WideMask<S> {
    #[inline(always)]
    fn any(self) -> bool {
        let Self(simd, low, high) = self;
        let ones = simd.select_f64s(simd.or_m64s(low, high), simd.splat_f64s(1.0), simd.splat_f64s(0.0));
        bytemuck::cast_slice::<_, u64>(&[ones]).iter().fold(0, |any, bits| any | bits) != 0
    }
}

impl<S: Simd> Lanes for Wide<S> {
    type Mask = WideMask<S>;
    const WIDTH: usize = 2 * size_of::<S::f64s>() / size_of::<f64>();

    #[inline(always)]
    fn splat(self, value: f64) -> Self {
        let register = self.0.splat_f64s(value);
        Self(self.0, register, register)
    }
    #[inline(always)]
    fn load(self, values: &[f64]) -> Self {
        let registers = S::as_simd_f64s(&values[..Self::WIDTH]).0;
        Self(self.0, registers[0], registers[1])
    }
    #[inline(always)]
    fn store(self, values: &mut [f64]) {
        let registers = S::as_mut_simd_f64s(&mut values[..Self::WIDTH]).0;
        (registers[0], registers[1]) = (self.1, self.2);
    }
    #[inline(always)]
    fn plus(self, a: Self, b: Self) -> Self {
        Self(self.0, self.0.mul_add_f64s(a.1, b.1, self.1), self.0.mul_add_f64s(a.2, b.2, self.2))
    }
    #[inline(always)]
    fn sqrt(self) -> Self {
        Self(self.0, self.0.sqrt_f64s(self.1), self.0.sqrt_f64s(self.2))
    }
    #[inline(always)]
    fn abs(self) -> Self {
        // pulp's own `abs_f64s` calls a function that is not inlined, at a third of the engine's time.
        let magnitude = self.0.splat_f64s(f64::from_bits(u64::MAX >> 1));
        Self(self.0, self.0.and_f64s(self.1, magnitude), self.0.and_f64s(self.2, magnitude))
    }
    #[inline(always)]
    fn gt(self, other: Self) -> WideMask<S> {
        let simd = self.0;
        WideMask(simd, simd.greater_than_f64s(self.1, other.1), simd.greater_than_f64s(self.2, other.2))
    }
    // x86's own instructions give `other` on a tie or a NaN, just as the comparison does.
    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn max(self, other: Self) -> Self {
        Self(self.0, self.0.max_f64s(self.1, other.1), self.0.max_f64s(self.2, other.2))
    }
    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn min(self, other: Self) -> Self {
        Self(self.0, self.0.min_f64s(self.1, other.1), self.0.min_f64s(self.2, other.2))
    }
    #[inline(always)]
    fn select(WideMask(simd, low, high): WideMask<S>, yes: Self, no: Self) -> Self {
        Self(simd, simd.select_f64s(low, yes.1, no.1), simd.select_f64s(high, yes.2, no.2))
    }
}
