//! What a criterion says of itself.

use super::cycle::{Pair, StressPath};
use super::derivation::{Calculation, Explained};
use super::diagram::Plotted;
use super::envelope::Envelope;
use super::formula::{Field, Found};
use super::pair_batch::Evaluate;
use super::pairs::Bound;
use super::rules::Rules;
use super::step::Step;
use crate::formats::Notes;
use crate::material::{Property, Strength};
use crate::stress::{Spectrum, Tensor};

/// All that the engine, the outputs and `explain` know of a method.
pub struct Criterion {
    /// As the user types it.
    pub name: &'static str,
    /// What it looks at, in a line.
    pub purpose: &'static str,
    /// Whose it is.
    pub source: &'static str,
    pub role: Role,
    pub usual: Usual,
    /// What it needs of the material. Nothing else is asked for, or has any effect.
    pub uses: &'static [Property],
    /// The keys of the options that only some criteria heed, and it does.
    pub options: &'static [&'static str],
    /// Beside its factor, in the order of [`Found::details`].
    pub fields: &'static [Field],
    pub evaluation: Evaluation,
    /// A proven upper bound on its utilisation under any stresses within an envelope, which a higher
    /// endurance limit does not raise. Without one, a job that runs it screens nothing.
    pub ceiling: Option<fn(&Envelope, &Strength, &Rules) -> f64>,
    /// The steps to its proportional factor; none if it gives no factor.
    pub explain: fn(&Calculation) -> Explained,
    /// Where those steps put the site in its own diagram.
    pub diagram: fn(&Calculation, &[Step]) -> Option<Plotted>,
    /// Adds what a summary must say of it with this strength.
    pub remarks: fn(&Strength, &mut Notes),
}

/// What a criterion's factor stands for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// An endurance limit, and so a life.
    Fatigue,
    Static,
    /// It is unsafe, and never enters `safety_factor`.
    Comparison,
}

/// When a criterion runs without being asked for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Usual {
    Always,
    /// Where a cycle has more than two different states.
    BeyondTwoStates,
    Never,
}

pub enum Evaluation {
    /// It is defined on two states, and a longer cycle has the least factor of its pairs.
    Pairs(OnPairs),
    /// It takes the cycle whole.
    Path(OnPath),
}

pub struct OnPairs {
    /// [`evaluate`](super::pair_batch::evaluate) for its formula.
    pub evaluate: Evaluate,
    /// For states with these principal stresses, a bound that holds for the amplitude of any two
    /// with any mean between them. Each w is a convex function of its state, and 0 for no stress.
    pub bound: fn(&[Spectrum], &Strength, &Rules) -> Bound,
    pub search: Search,
}

/// How the governing pair of a longer cycle is found.
pub enum Search {
    /// The pairs that its bound lets through are all tried.
    Bounded,
    /// This finds it more quickly among many states, where nothing is held, relaxed, curved or supported.
    AmongPairs(fn(&StressPath, &Strength, &Rules) -> Pair),
    /// The same for a criterion that ranks the states one by one, for any number of them.
    StateByState(fn(&StressPath, &Strength, &Rules) -> Pair),
}

pub struct OnPath {
    /// The proportional results.
    pub evaluate: fn(&StressPath, &Strength, &Rules) -> PathResults,
    /// The results where a tensor, in MPa, is held. It is needed unless the utilisation is convex in the load.
    pub overloaded: Option<Overloaded>,
    /// A quicker way to the same results for cycles of two states, one in each lane.
    pub two_states: Option<Evaluate>,
}

/// A criterion's results on a whole path, and the states that stand out, if any do.
pub type PathResults = (Found, Option<Pair>);

type Overloaded = fn(&StressPath, &Tensor, &Strength, &Rules) -> PathResults;

impl Criterion {
    pub fn uses(&self, property: Property) -> bool {
        self.uses.contains(&property)
    }

    /// How it is run on many cycles of two states at once, if it can be.
    pub fn on_two_states(&self) -> Option<Evaluate> {
        match &self.evaluation {
            Evaluation::Pairs(on_pairs) => Some(on_pairs.evaluate),
            Evaluation::Path(on_path) => on_path.two_states,
        }
    }
}

/// For a criterion that has nothing to say of any strength.
pub fn no_remarks(_: &Strength, _: &mut Notes) {}
