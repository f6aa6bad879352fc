//! Whether a factor meets what is required of it.

/// Whether a factor misses a limit by more than round-off.
#[inline]
pub fn falls_short(factor: f64, limit: f64) -> bool {
    factor < limit * (1.0 - 1e-12)
}
