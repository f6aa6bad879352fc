//! Choosing the vector instructions at run time.

use pulp::Simd;

use super::simd::Wide;
use super::{Lanes, with_stack};

/// A computation that can run on lanes of any width.
pub trait Kernel {
    type Output;

    /// Must be `#[inline(always)]`. `lanes` holds zeros, and serves to make other values.
    fn run<V: Lanes>(self, lanes: V) -> Self::Output;
}

/// An instruction set that this processor has.
#[derive(Debug, Clone, Copy)]
pub enum LaneSet {
    #[cfg(target_arch = "x86_64")]
    Avx512(pulp::x86::V4),
    #[cfg(target_arch = "x86_64")]
    Avx2(pulp::x86::V3),
    #[cfg(target_arch = "aarch64")]
    Neon(pulp::aarch64::Neon),
    Scalar,
    /// NEON's width in plain arithmetic, so that any processor can test it.
    #[cfg(test)]
    Emulated128,
    /// The same for AVX-512's.
    #[cfg(test)]
    Emulated512,
}

impl LaneSet {
    /// Every set that this processor has, the widest first.
    pub fn available() -> Vec<Self> {
        let sets = [
            #[cfg(target_arch = "x86_64")]
            pulp::x86::V4::try_new().map(Self::Avx512),
            #[cfg(target_arch = "x86_64")]
            pulp::x86::V3::try_new().map(Self::Avx2),
            #[cfg(target_arch = "aarch64")]
            pulp::aarch64::Neon::try_new().map(Self::Neon),
            Some(Self::Scalar),
        ];
        sets.into_iter().flatten().collect()
    }

    /// The set that `BIRGER_LANES` names, if the processor has it; else the widest.
    pub fn chosen() -> Self {
        let (sets, wanted) = (Self::available(), std::env::var("BIRGER_LANES").unwrap_or_default());
        sets.iter().copied().find(|set| set.name() == wanted).unwrap_or(sets[0])
    }

    pub fn name(self) -> &'static str {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(_) => "avx512",
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(_) => "avx2",
            #[cfg(target_arch = "aarch64")]
            Self::Neon(_) => "neon",
            Self::Scalar => "scalar",
            #[cfg(test)]
            Self::Emulated128 => "emulated-128",
            #[cfg(test)]
            Self::Emulated512 => "emulated-512",
        }
    }

    pub fn run<K: Kernel>(self, kernel: K) -> K::Output {
        with_stack(|| self.dispatch(kernel))
    }

    fn dispatch<K: Kernel>(self, kernel: K) -> K::Output {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(simd) => Simd::vectorize(simd, OnRegisters(kernel)),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(simd) => Simd::vectorize(simd, OnRegisters(kernel)),
            #[cfg(target_arch = "aarch64")]
            Self::Neon(simd) => Simd::vectorize(simd, OnRegisters(kernel)),
            Self::Scalar => on_one_lane(kernel),
            #[cfg(test)]
            Self::Emulated128 => Simd::vectorize(pulp::Scalar128b, OnRegisters(kernel)),
            #[cfg(test)]
            Self::Emulated512 => Simd::vectorize(pulp::Scalar512b, OnRegisters(kernel)),
        }
    }

    /// Runs plain loops compiled for this set. `work` and all it calls must be `#[inline(always)]`.
    pub fn widen<T>(self, work: impl FnOnce() -> T) -> T {
        self.run(Plain(work))
    }

    /// The sets that this processor has, and the widths of those that it may lack.
    #[cfg(test)]
    pub fn every_width() -> Vec<Self> {
        // The emulation uses the system's `fma`, which MinGW gets wrong.
        let is_exact = !cfg!(all(windows, target_env = "gnu"));
        let emulated = [Self::Emulated128, Self::Emulated512].into_iter().filter(|_| is_exact);
        Self::available().into_iter().chain(emulated).collect()
    }
}

/// Runs a little work on single numbers with the processor's own multiply-add, where otherwise each
/// would be a call. `work` and all it calls must be `#[inline(always)]`.
#[inline]
pub fn fused<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if let Some(simd) = pulp::x86::V3::try_new() {
        return simd.vectorize(work);
    }
    work()
}

/// A function of its own, so that its frame is not part of every caller's.
#[inline(never)]
fn on_one_lane<K: Kernel>(kernel: K) -> K::Output {
    kernel.run(0.0)
}

struct Plain<F>(F);

impl<T, F: FnOnce() -> T> Kernel for Plain<F> {
    type Output = T;

    #[inline(always)]
    fn run<V: Lanes>(self, _: V) -> T {
        (self.0)()
    }
}

struct OnRegisters<K>(K);

impl<K: Kernel> pulp::WithSimd for OnRegisters<K> {
    type Output = K::Output;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> K::Output {
        // The compiler spills registers to a stack that is aligned only as far as some variable
        // needs. Without this one, half of those spills may each straddle two cache lines.
        #[repr(align(64))]
        struct Aligned;
        std::hint::black_box(&(Aligned, std::hint::black_box(0u8)));
        self.0.run(Wide::zero(simd))
    }
}
