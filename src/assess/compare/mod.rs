//! Two saved results side by side: a variant against its baseline, or a fine mesh against a coarse one.

mod change;
mod convergence;
mod pairs;
mod ratio;
mod saved;
mod settings;

use serde::Serialize;

use self::change::change;
pub use self::change::per_cent;
use self::convergence::Convergence;
pub use self::pairs::Pair;
pub use self::ratio::Ratio;
pub use self::saved::{Overview, Saved};
use self::settings::Difference;
use crate::words::{count, factor, number};

/// What changes from a result A to a result B. Scripts read it as JSON.
#[derive(Debug, Serialize)]
pub struct Comparison {
    pub version: &'static str,
    pub a: Overview,
    pub b: Overview,
    /// Of the least factor, as a share of A's.
    pub change: f64,
    pub same_mesh: bool,
    #[serde(flatten)]
    pub convergence: Convergence,
    /// Those of both results, the worst first.
    pub hot_spots: Vec<Pair>,
    pub settings: Vec<Difference>,
    pub warnings: Vec<String>,
}

impl Comparison {
    pub fn of(a: &Saved, b: &Saved) -> Self {
        let settings = settings::differences(a, b);
        let mut hot_spots = pairs::of(a, b);
        let convergence = Convergence::of(a, b, &settings, &mut hot_spots);
        Self {
            version: env!("CARGO_PKG_VERSION"),
            a: a.overview(),
            b: b.overview(),
            change: change(a.factor(a.worst), b.factor(b.worst)),
            same_mesh: a.has_mesh_of(b),
            convergence,
            warnings: warnings(a, b, &hot_spots),
            hot_spots,
            settings,
        }
    }

    /// The answer, as a sentence without its full stop.
    pub fn headline(&self) -> String {
        let [a, b] = [&self.a, &self.b].map(|result| factor(result.least_factor));
        match self.change {
            _ if a == b => format!("The least factor is {a} in both"),
            ..0.0 => {
                format!("The least factor falls from {a} in A to {b} in B ({} %)", per_cent(self.change))
            }
            _ => format!("The least factor rises from {a} in A to {b} in B ({} %)", per_cent(self.change)),
        }
    }
}

fn warnings(a: &Saved, b: &Saved, pairs: &[Pair]) -> Vec<String> {
    let mut warnings = Vec::new();
    let sizes = b.diagonal / a.diagonal;
    if !(0.2..=5.0).contains(&sizes) && !sizes.is_nan() {
        warnings.push("One model is over five times as large as the other. Hot spots are paired by their coordinates: give both in one unit of length.".into());
    } else if !pairs.is_empty() && pairs.iter().all(|pair| pair.change.is_none()) {
        warnings.push("No hot spot has a partner. They are paired by their coordinates, so both parts must lie in the same place.".into());
    }
    for (name, result) in [("A", a), ("B", b)] {
        if result.settings.is_none() {
            warnings.push(format!("{name} has no record of its settings, so they are not compared."));
        }
        if let Some(level) = result.screened_at().map(number) {
            warnings.push(format!("{name} was screened: its factor of {level} stands for {level} or more, so a change or a ratio there is only a bound."));
        }
        warnings.extend(
            result.warnings().into_iter().map(|warning| format!("From the run of {name}: {warning}")),
        );
    }
    let [lacking_a, lacking_b] =
        [a, b].map(|result| result.factors.iter().filter(|factor| factor.is_nan()).count());
    if lacking_a != lacking_b && (a.has_mesh_of(b) || lacking_a.min(lacking_b) == 0) {
        warnings.push(format!(
            "They do not cover the same nodes: A has {} without a factor, and B has {lacking_b}.",
            count(lacking_a, "node")
        ));
    }
    warnings
}
