//! The methods: pure functions from stresses and a strength to a safety factor.
//!
//! Each criterion has a file or a folder with its formula, its source and its explanation, and a
//! line in the [`table`]. A module uses only those of its own group and of the groups above it.

// What the criteria share.
mod chords;
mod criterion;
mod cycle;
mod derivation;
mod diagram;
mod envelope;
mod formula;
mod held_limits;
mod linear;
pub mod neuber;
mod pair_batch;
mod pairs;
mod rules;
mod search;
mod step;
mod stress_pair;
mod unweakened;

// The criteria.
pub mod birger;
mod caim;
mod crossland;
mod dang_van;
mod findley;
pub mod fkm;
mod matake;
mod mises_range;
mod papadopoulos;
mod papuga;
pub mod plane;
pub mod static_check;

// The table, and what runs and explains whatever it lists.
mod batch;
mod every_pair;
mod explain;
mod many_states;
mod one_site;
mod requirement;
mod results;
mod screen;
mod table;
#[cfg(test)]
mod tests;
mod two_states;

pub use batch::Batch;
pub use criterion::Usual;
pub use cycle::LoadHull;
pub use derivation::{CandidatePlane, NamedTensor};
pub use diagram::Diagram;
pub use explain::{Derivation, Governed, SiteCycle};
pub use formula::Field;
pub use pair_batch::{PairBatch, StatePairs};
pub use requirement::falls_short;
pub use results::{Results, Row};
pub(crate) use rules::method_option_methods;
pub use rules::{MethodOptions, Rules, SteadyStress};
pub use screen::Screen;
pub use step::Step;
pub use stress_pair::StressPair;
pub use table::{Method, idle_options, properties, remarks};
pub use two_states::assess as assess_pairs;
