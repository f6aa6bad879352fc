//! Upper bounds on the utilisation, 1/n, of a pair of states, from invariants alone.
//!
//! Each has the form F(A) + w₁ + w₂. F is a seminorm of the amplitude tensor A that needs only its
//! von Mises stress m and its hydrostatic stress p. Each w belongs to one state, and together they
//! bound the share of the mean stress.

use crate::criteria::envelope::Size;
use crate::stress::{Lanes, SQRT_3};

#[derive(Debug, Clone, Default)]
pub struct Bound {
    /// F's weight of m.
    pub mises: f64,
    /// F's weight of the largest normal stress, which is at most |p| + 2m/3.
    pub normal: f64,
    /// Adds the largest √(aσ² + bτ²) on any plane to F, for these a and b.
    pub ellipse: Option<(f64, f64)>,
    /// w for each state; empty where the mean does not count.
    pub steady: Vec<f64>,
    /// The share of F that no compressive mean takes away.
    pub floor: f64,
}

impl Bound {
    /// √J2 of the amplitude, which no shear amplitude exceeds.
    pub fn shear() -> Self {
        Self { mises: 1.0 / SQRT_3, ..Self::default() }
    }

    /// What round-off in the stresses themselves can add to a utilisation.
    pub fn round_off(&self) -> f64 {
        self.amplitude(1.0, 1.0) * 1e-13
    }

    /// One state's w.
    #[inline(always)]
    pub fn steady_of(&self, state: usize) -> f64 {
        self.steady.get(state).copied().unwrap_or(0.0)
    }

    /// The whole bound, from F and the sum of the w.
    #[inline(always)]
    pub fn with_steady<V: Lanes>(&self, amplitude: V, steady: V) -> V {
        (amplitude + steady).max(amplitude * self.floor)
    }

    /// The greatest F of an amplitude of this size.
    pub fn of(&self, amplitude: &Size) -> f64 {
        self.amplitude((2.0 * amplitude.shear()).squared(), 2.0 * amplitude.tension)
    }

    /// F for two states whose deviators are √`squared` apart and whose hydrostatic stresses differ
    /// by `hydrostatic`.
    #[inline(always)]
    pub fn amplitude<V: Lanes>(&self, squared: V, hydrostatic: V) -> V {
        let (m, p) = (squared.sqrt() * (0.5 * SQRT_3), hydrostatic.abs() * 0.5);
        let most = m * (2.0 / 3.0);
        let straight = m * self.mises + (p + most) * self.normal;
        let Some((a, b)) = self.ellipse else { return straight };

        // With x = σ − p, every plane has x² + 4τ²/3 ≤ (2m/3)². Along that limit the sum is a
        // parabola in x.
        let bend = 0.75 * b - a;
        let x = if bend > 0.0 { (p * (a / bend)).min(most) } else { most };
        straight + ((p + x).squared() * a + (most - x) * (most + x) * (0.75 * b)).sqrt()
    }
}
