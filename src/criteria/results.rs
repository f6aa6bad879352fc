//! Where the methods put their results: one row for each quantity, one column for each site.

use std::ops::Range;

use super::formula::Field;
use super::pair_batch::Rows;
use super::table::Method;
use crate::stress::MOST_LANES;

/// A number that is computed for each site. Only those of the methods that ran mean anything.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Row {
    /// Not capped: infinite where nothing is used up. NaN where the method does not apply, as for a
    /// static check without a strength.
    Factor(Method),
    /// One of the numbers of a method's [other fields](Method::details).
    Detail(Method, usize),
    /// One of the two states (0 or 1) that govern a method, as its position in a cycle of more
    /// than two. They are the same where one state governs, and NaN where no states stand out.
    State(Method, usize),
    /// Where a cycle has several speeds, the one that gives a method its least factor.
    Speed(Method),
    /// For a cycle of more than two states: 0 if its stress path is straight, 1 if it is a circle.
    Nonproportionality,
    /// For such a cycle, where each pair has its own strength: one of the two states whose strength
    /// gave the least fatigue factor.
    FatigueState(usize),
    /// The share of the governing pair's mean that local yielding leaves.
    MeanRelaxation,
    /// Where local yielding is counted, the greatest von Mises amplitude over σy; else 0.
    AmplitudeOverYield,
}

/// The rows that belong to no method.
const SHARED: usize = 5;

/// Each method's first row, and then the number of rows. It has its factor, its details, a speed and two states.
const FIRST_ROWS: [usize; Method::ALL.len() + 1] = {
    let mut rows = [SHARED; Method::ALL.len() + 1];
    let mut method = 0;
    while method < Method::ALL.len() {
        rows[method + 1] = rows[method] + 4 + Field::width(Method::ALL[method].criterion().fields);
        method += 1;
    }
    rows
};

impl Row {
    #[inline(always)]
    fn position(self) -> usize {
        match self {
            Self::Nonproportionality => 0,
            Self::FatigueState(which) => 1 + which,
            Self::MeanRelaxation => 3,
            Self::AmplitudeOverYield => 4,
            Self::Factor(method) => FIRST_ROWS[method as usize],
            Self::Detail(method, detail) => FIRST_ROWS[method as usize] + 1 + detail,
            Self::Speed(method) => FIRST_ROWS[method as usize + 1] - 3,
            Self::State(method, which) => FIRST_ROWS[method as usize + 1] - 2 + which,
        }
    }
}

/// The results of a block of sites.
#[derive(Debug, Clone, Default)]
pub struct Results {
    values: Vec<f64>,
    stride: usize,
}

impl Results {
    /// Makes room for this many sites. What was held before is not kept.
    pub fn reserve(&mut self, sites: usize) {
        if sites + MOST_LANES > self.stride {
            // An odd number of cache lines a row keeps the rows out of each other's cache sets.
            self.stride = (sites + MOST_LANES).next_multiple_of(16) + 8;
            self.values = vec![f64::NAN; FIRST_ROWS[Method::ALL.len()] * self.stride];
        }
    }

    /// One quantity, by site.
    #[inline(always)]
    pub fn row(&self, row: Row) -> &[f64] {
        &self.values[row.position() * self.stride..][..self.stride]
    }

    #[inline(always)]
    pub(super) fn row_mut(&mut self, row: Row) -> &mut [f64] {
        &mut self.values[row.position() * self.stride..][..self.stride]
    }

    /// Gives some sites one factor by each of these methods, and NaN for all else.
    pub fn skip(&mut self, sites: Range<usize>, factors: impl Iterator<Item = (Method, f64)>) {
        let mut fill = |row: usize, value| self.values[row * self.stride..][sites.clone()].fill(value);
        (0..SHARED).for_each(|row| fill(row, f64::NAN));
        for (method, factor) in factors {
            let first = FIRST_ROWS[method as usize];
            fill(first, factor);
            (first + 1..FIRST_ROWS[method as usize + 1]).for_each(|row| fill(row, f64::NAN));
        }
    }

    /// Takes for one `site` what `other` has at one `place` from a method, or else from none.
    pub(super) fn take(&mut self, site: usize, (other, place): (&Self, usize), method: Option<Method>) {
        let rows =
            method.map_or(0..SHARED, |method| FIRST_ROWS[method as usize]..FIRST_ROWS[method as usize + 1]);
        rows.for_each(|row| self.values[row * self.stride + site] = other.values[row * other.stride + place]);
    }

    /// A method's factor and details, from the site `first` on.
    #[inline(always)]
    pub(super) fn of_method(&mut self, method: Method, first: usize) -> Rows<'_> {
        let start = Row::Factor(method).position() * self.stride + first;
        Rows { values: &mut self.values[start..], stride: Some(self.stride) }
    }
}
