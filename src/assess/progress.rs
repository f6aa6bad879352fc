//! Telling whoever waits how far a job has come, and letting them stop it.

use crate::{Error, Result};

/// Receives news of a job from any of its threads, and can stop it.
pub trait Progress: Sync {
    /// A stage begins, such as `reading` or `assessing`. It has so many steps, or 0 if that is not known.
    fn stage(&self, _name: &'static str, _steps: usize) {}

    /// So many more of the stage's steps are done.
    fn advance(&self, _steps: usize) {}

    /// Whether the job is to stop. It is asked between stages, and all through `assessing`. Once
    /// true, it must stay so.
    fn is_interrupted(&self) -> bool {
        false
    }
}

/// Fails if whoever waits has had enough.
pub fn go_on(progress: &dyn Progress) -> Result<()> {
    if progress.is_interrupted() { Err(Error::interrupted()) } else { Ok(()) }
}

/// No news is wanted.
impl Progress for () {}
