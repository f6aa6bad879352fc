//! The headers of a result file, and its list of result sets.

use super::record::{MOST_VALUES, Pointer, Record, Records, damaged};
use crate::formats::ansys::text::cut_off;
use crate::formats::ansys::units;
use crate::model::StressUnit;
use crate::words::number;
use crate::{Error, Result};

/// The number that marks a result file among ANSYS's binary files.
const RESULT_FILE: i32 = 12;
/// The most result sets that a file may have room for.
const MOST_SETS: usize = 10_000_000;
/// The bit of the result header's item 40 which says that no principal stresses are stored.
const NO_PRINCIPALS: i32 = 1 << 26;

/// What holds for the whole file.
#[derive(Debug)]
pub struct Header {
    pub release: String,
    pub unit: Option<StressUnit>,
    pub geometry: Pointer,
    pub sectors: i32,
    pub large_deflection: bool,
    /// How many numbers each point of a stress record is said to have.
    pub values_per_point: usize,
    pub sets: Vec<Set>,
}

/// One result set.
#[derive(Debug, Clone)]
pub struct Set {
    /// Its position in the file, from 1.
    pub number: usize,
    pub description: String,
    pub not_a_load: Option<Error>,
    /// The table of element results, if there is one.
    pub elements: Option<Pointer>,
    pub geometry: Pointer,
    pub extrapolated: bool,
    pub has_dead_elements: bool,
}

/// What the sets of an analysis are.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Analysis {
    Loads,
    Buckling,
    Modal,
    Complex,
    Spectrum,
}

impl Header {
    pub fn read(file: &[u8]) -> Result<Self> {
        let (mut records, mut others) = (Records::new(file), Records::new(file));
        let standard = others.integers(0, MOST_VALUES)?;
        if standard.item(1) != RESULT_FILE {
            return Err(Error::input("this binary file of ANSYS is no result file")
                .advice("Give the .rst file; for the mesh of a database, write an archive with CDWRITE,DB"));
        }
        let header = records.integers(standard.next, MOST_VALUES)?;
        if header.pointer(23, 24) > file.len() as i64 / 4 {
            let whole = i128::from(header.pointer(23, 24)) * 4;
            return Err(cut_off(&format!("after {} of its {whole} bytes", file.len())));
        }
        let (nodes, all_nodes) = (header.item(3), header.item(49));
        if all_nodes > nodes {
            return Err(Error::input(format!(
                "this is one part of a distributed run, with {nodes} of the model's {all_nodes} nodes"
            ))
            .advice("Give the combined file, which has no number after the job's name, or make it with COMBINE,RST"));
        }
        let release = standard.item(10).to_be_bytes().into_iter().filter(u8::is_ascii_graphic);
        Ok(Self {
            release: release.map(char::from).collect(),
            unit: units::numbered(header.item(20)).or(units::numbered(standard.item(5))),
            geometry: header.pointer(16, 47),
            sectors: header.item(21),
            large_deflection: header.item(35) == 1,
            values_per_point: if header.item(40) & NO_PRINCIPALS == 0 { 11 } else { 6 },
            sets: read_sets(file, header)?,
        })
    }
}

fn read_sets(file: &[u8], header: Record) -> Result<Vec<Set>> {
    let [capacity, sets] = [4, 9].map(|item| header.item(item) as usize);
    if capacity > MOST_SETS || sets > capacity || sets > file.len() / 16 {
        return Err(damaged(0, "the header's count of result sets is impossible"));
    }
    if sets == 0 {
        return Ok(Vec::new());
    }
    let analysis = match header.item(8) {
        1 => Analysis::Buckling,
        2 => Analysis::Modal,
        3 | 6 => Analysis::Complex,
        8 => Analysis::Spectrum,
        _ if header.item(33) != 0 => Analysis::Complex,
        _ => Analysis::Loads,
    };
    let [mut starts, mut times, mut records] = [file; 3].map(Records::new);
    let starts = starts.integers(header.pointer(11, 41), 2 * capacity)?;
    let times = times.reals(header.pointer(12, 42), capacity)?;
    let read = |number| {
        let start = starts.pointer(number, capacity + number);
        if start <= 0 {
            return Err(damaged(
                header.pointer(11, 41),
                format!("result set {number} has no place in the file"),
            ));
        }
        let set = records.integers(start, MOST_VALUES)?;
        let elements = [set.pointer(119, 120), set.item(12).into()].into_iter().find(|&offset| offset != 0);
        Ok(Set {
            number,
            description: analysis.describe(set, times.real(number - 1)),
            not_a_load: analysis.objection(number),
            elements: elements.map(|offset| start.saturating_add(offset)),
            geometry: Some(set.pointer(149, 150)).filter(|&own| own != 0).unwrap_or(header.pointer(16, 47)),
            extrapolated: set.item(16) != 0,
            has_dead_elements: set.item(123) > 0,
        })
    };
    (1..=sets).map(read).collect()
}

impl Analysis {
    fn describe(self, set: Record, time: f64) -> String {
        let (step, substep, time) = (set.item(5), set.item(6), number(time));
        let part = if set.item(19) == 1 { ", imaginary part" } else { "" };
        match self {
            Self::Loads | Self::Spectrum => format!("load step {step}, substep {substep}, time {time}"),
            Self::Buckling => format!("buckling mode {substep}, load factor {time}"),
            Self::Modal => format!("mode {substep}, frequency {time}{part}"),
            Self::Complex => format!("load step {step}, substep {substep}, frequency {time}{part}"),
        }
    }

    fn objection(self, set: usize) -> Option<Error> {
        let what = match self {
            Self::Loads => return None,
            Self::Buckling | Self::Modal => "a mode shape, whose scale is arbitrary",
            Self::Complex => "one part of a complex (harmonic) result",
            Self::Spectrum => "the result of a spectrum analysis",
        };
        let error = Error::input(format!("set {set} is {what}, and no load case"));
        Some(error.advice("Give the results of a static or a transient analysis"))
    }
}
