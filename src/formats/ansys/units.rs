//! The systems of units that /UNITS names.

use crate::model::StressUnit;

/// Each system's number in a result file, its label in a command, and its unit of stress.
const SYSTEMS: [(i32, &str, StressUnit); 7] = [
    (1, "SI", StressUnit::PA),
    (2, "CGS", StressUnit::BARYE),
    (3, "BFT", StressUnit::PSF),
    (4, "BIN", StressUnit::PSI),
    (5, "MKS", StressUnit::PA),
    (6, "MPA", StressUnit::MPA),
    (7, "UMKS", StressUnit::MPA),
];

pub fn numbered(number: i32) -> Option<StressUnit> {
    SYSTEMS.into_iter().find_map(|(own, _, unit)| (own == number).then_some(unit))
}

/// `label` is in upper case.
pub fn labelled(label: &str) -> Option<StressUnit> {
    SYSTEMS.into_iter().find_map(|(_, own, unit)| (own == label).then_some(unit))
}
