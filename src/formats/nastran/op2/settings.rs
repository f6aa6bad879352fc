//! What an op2's tables of parameters and of case control tell of the run.

use super::encoding::View;
use crate::formats::nastran::record::Words;
use crate::formats::nastran::run::{Run, TemperatureRequest};

/// The types of a parameter's value.
const INTEGER: i64 = 1;
const TEXT: i64 = 3;

/// A record of PVT0, of so many words. An entry is a name, a type and a value, whose length varies
/// with the solver's version, so names are sought at every word.
pub fn read_parameters(record: View, words: usize, run: &mut Run) {
    for at in 0..words {
        let name = record.text(at..at + 2);
        match (name.trim_ascii(), record.integer(at + 2), record.integer(at + 3)) {
            (name, Some(INTEGER), Some(value)) => run.set(name, value.to_string().as_bytes()),
            (name, Some(TEXT), _) => run.set(name, record.text(at + 3..at + 5).trim_ascii()),
            _ => {}
        }
    }
}

/// The start of a subcase's record of CASECC.
pub fn read_subcase(record: View, run: &mut Run) {
    let set = |index: usize| record.integer(index).filter(|&set| set > 0);
    if let Some(subcase) = set(0) {
        // The second is the set of TEMPERATURE(MATERIAL) or of TEMPERATURE(INITIAL).
        let request = TemperatureRequest { load: set(6), initial: set(7), material: None };
        // Each step of a subcase has a record.
        let earlier = run.temperature_requests.insert(subcase, request).unwrap_or_default();
        let load = earlier.load.filter(|_| earlier.load != earlier.initial);
        run.earlier_loads.extend(load.map(|set| (subcase, set)));
    }
}
