//! What a deck's local axes mean for the results of CalculiX, which do not tell of it.

use super::blocks::{Block, Blocks};
use super::data::numbers;

pub struct LocalAxes {
    /// Whether an *ORIENTATION has an origin, which only Abaqus heeds.
    pub have_origin: bool,
    /// Whether the .frd is asked to give stresses in them.
    pub are_in_frd: bool,
}

impl LocalAxes {
    pub fn of(blocks: &Blocks) -> Self {
        let orientations = || blocks.blocks.iter().filter(|block| block.keyword == "ORIENTATION");
        let has_origin = |block: &Block| {
            let lines = numbers(blocks, block).unwrap_or_default();
            lines.first().is_some_and(|line| line.iter().skip(6).any(|&coordinate| coordinate != 0.0))
        };
        let asks_for_them = |block: &Block| {
            ["ELFILE", "ELEMENTOUTPUT"].contains(&&*block.keyword)
                && block.upper("GLOBAL").as_deref() == Some("NO")
        };
        Self {
            have_origin: orientations().any(has_origin),
            are_in_frd: orientations().next().is_some() && blocks.blocks.iter().any(asks_for_them),
        }
    }
}
