//! The widths of a load table, prepared once for all sites.
//!
//! Where a table has two or three independent columns, every site's path is an image of the one
//! figure that its rows make. The range of any stress that is linear in the tensor is then that
//! figure's width along some direction.

mod contenders;
mod index;

use std::ops::RangeInclusive;

pub use self::index::Index;
use super::greatest::greatest;
use crate::load::State;

/// With fewer states, trying them all is quicker. With more, an index is too large to be worth its room.
const STATES: RangeInclusive<usize> = 24..=10_000;
/// A table with more columns is not looked at.
const MOST_CASES: usize = 64;
/// What is left of a row counts as round-off up to this share of each column's greatest weight.
const ROUND_OFF: f64 = 2e-14;

/// A row as multiples of the steps from the first corner to the others.
pub type Row = [f64; 3];

pub struct LoadHull {
    /// The number of independent columns: 2 or 3.
    pub rank: usize,
    /// The states that span all others: the first, and one for each independent column.
    pub corners: [usize; 4],
    pub index: Index,
}

impl LoadHull {
    /// `None` where the states are not of two or three independent loads, or it would not pay.
    pub fn of(states: &[State]) -> Option<Self> {
        let (corners, rows) = coordinates(weights(states)?)?;
        let rank = Some(corners.len() - 1).filter(|&rank| rank >= 2)?;
        let corners = [0, 1, 2, 3].map(|corner| corners.get(corner).copied().unwrap_or(0));
        Some(Self { rank, corners, index: Index::of(&rows, rank)? })
    }
}

/// Each state's weight of each case, over that case's greatest.
fn weights(states: &[State]) -> Option<Vec<Vec<f64>>> {
    let mut cases: Vec<_> = states.iter().flat_map(|state| &state.terms).map(|&(case, _)| case).collect();
    cases.sort_unstable();
    cases.dedup();
    if !STATES.contains(&states.len()) || cases.len() > MOST_CASES {
        return None;
    }
    let weight = |state: &State, case| {
        state.terms.iter().filter(|term| term.0 == case).map(|term| term.1).sum::<f64>()
    };
    let size = |&case: &usize| {
        states.iter().fold(f64::MIN_POSITIVE, |most, state| most.max(weight(state, case).abs()))
    };
    let sizes: Vec<_> = cases.iter().map(size).collect();
    let row = |state| cases.iter().zip(&sizes).map(|(&case, size)| weight(state, case) / size).collect();
    sizes.iter().all(|size| size.is_finite()).then(|| states.iter().map(row).collect())
}

/// Up to four corners, and every row in terms of them, by Gauss's elimination with full pivoting.
fn coordinates(mut rests: Vec<Vec<f64>>) -> Option<(Vec<usize>, Vec<Row>)> {
    let origin = rests[0].clone();
    rests.iter_mut().for_each(|rest| rest.iter_mut().zip(&origin).for_each(|(own, first)| *own -= first));
    let mut corners = vec![0];
    let mut rows = vec![[0.0; 3]; rests.len()];
    loop {
        let (place, size) = greatest(rests.iter().flatten().map(|rest| rest.abs()));
        if size <= ROUND_OFF {
            return Some((corners, rows));
        }
        let corner = place / origin.len();
        let column = place % origin.len();
        let pivot = rests[corner].clone();
        // What is left of the new corner is its own step, less what the earlier ones gave.
        let mut recipe = rows[corner].map(|share| -share);
        *recipe.get_mut(corners.len() - 1)? = 1.0;
        corners.push(corner);
        for (rest, row) in rests.iter_mut().zip(&mut rows) {
            let share = rest[column] / pivot[column];
            rest.iter_mut().zip(&pivot).for_each(|(own, pivot)| *own -= share * pivot);
            row.iter_mut().zip(recipe).for_each(|(own, recipe)| *own += share * recipe);
        }
    }
}
