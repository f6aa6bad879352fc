//! What must be said alike of CalculiX's results and of Abaqus's.

use crate::words::number;

pub const PERTURBATION: &str = "The stresses of a linear perturbation step are changes from the state before it. \
    They lack any preload of earlier steps: add that with `--residual`.";

pub const NOT_ELASTIC: &str = "The methods and the static check expect elastic stresses, and their factors are too high where the part yields.";

/// Of the set or frame with this `title`.
pub fn plastic_strain(title: &str, greatest: f64) -> String {
    format!(
        "The plastic strain of {title} is up to {} %, so its stresses are not elastic. {NOT_ELASTIC}",
        number(100.0 * greatest)
    )
}

/// `cases` is what the file calls them.
pub fn one_step(cases: &str) -> String {
    format!(
        "Both {cases} are increments of one step. If its load only rises, they are not the ends of a cycle: \
         name the last with `--max`, and give `--ratio`."
    )
}
