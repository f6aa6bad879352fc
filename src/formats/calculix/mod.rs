//! CalculiX's result file. Its deck and its printed output are read as Abaqus's are.

pub mod cautions;
mod frd;

pub use frd::{DeckStep, open, recognises};
