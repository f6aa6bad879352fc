//! The parallel engine. It takes the nodes in blocks that fit the cache; each node's result depends
//! on nothing but its own stresses, so any number of threads gives the same bits.

mod fields;
mod history;
mod hulls;
mod least;
mod life;
mod listing;
pub mod local;
mod point;
mod points;
mod screen;
mod statistics;
mod sums;
mod worker;

use std::sync::{Mutex, PoisonError};

use ndarray::Axis;
use rayon::prelude::*;

use self::fields::Arrays;
pub use self::fields::{Fields, Precision};
pub use self::history::PointHistory;
use self::hulls::Hulls;
pub use self::least::Least;
pub use self::point::{Point, least_of};
pub use self::points::Points;
pub use self::statistics::{RegionStatistics, Statistics};
use self::worker::Worker;
use super::{PreparedAnalysis, Progress};
use crate::stress::with_stack;

/// About how many tensors a block holds.
const BLOCK_TENSORS: usize = 1024;
/// A screened block holds this many times as many, up to [`SCREENED_NODES`], as most are never formed.
const SCREENED: usize = 16;
const SCREENED_NODES: usize = 64;
/// Blocks that one thread takes at a time, at least: few enough to share the last of the work evenly.
const BLOCKS_PER_TASK: usize = 4;
const MOST_TASKS: usize = 4096;

pub fn run(
    prepared: &PreparedAnalysis,
    precision: Precision,
    progress: &dyn Progress,
) -> (Fields, Statistics) {
    let node_count = prepared.model.mesh.node_count();
    let states = prepared.loading.rows();
    let if_screened =
        prepared.screen.map_or(1, |_| (SCREENED * BLOCK_TENSORS / states).clamp(1, SCREENED_NODES));
    let block = (BLOCK_TENSORS / states).max(if_screened);
    let task = block * (node_count / (block * MOST_TASKS)).max(BLOCKS_PER_TASK);
    let mut fields = Fields::new(prepared, precision);
    let (plan, mut arrays) = fields.arrays_mut();
    // Some parts of a model cost far more than others. Taken in this order, what is done at any time
    // is a fair sample of the whole, and so tells how long the rest will take.
    let mut tasks: Vec<_> = split(&mut arrays, task).enumerate().collect();
    tasks.sort_unstable_by_key(|(index, _)| index.reverse_bits());

    keep_freed_memory(states);
    let hulls = &Hulls::new(prepared);
    // A worker is reused from task to task, since its buffers take longer to set up than a block.
    let workers = Mutex::new(Vec::new());
    let idle = || workers.lock().unwrap_or_else(PoisonError::into_inner);
    progress.stage("assessing", node_count);
    tasks.into_iter().par_bridge().for_each(|(index, mut arrays)| {
        let worker = idle().pop();
        let mut worker = worker.unwrap_or_else(|| Box::new(Worker::new(prepared, plan, hulls)));
        for (arrays, first) in split(&mut arrays, block).zip((index * task..).step_by(block)) {
            if progress.is_interrupted() {
                break;
            }
            let count = arrays.0.ncols();
            with_stack(|| worker.assess(first..first + count, arrays));
            progress.advance(count);
        }
        idle().push(worker);
    });
    let mut statistics =
        idle().drain(..).map(|worker| worker.statistics).fold(Statistics::new(prepared), Statistics::merge);
    statistics.sort_out_unknown(prepared);
    if let Some(history) = prepared.loading.long_history() {
        fields.name_governing_rows(history);
    }
    (fields, statistics)
}

/// A site of so many `states` takes room for a moment. glibc would hand that back to the system after
/// each site, at a third of a long history's time, unless it has once seen a larger block freed.
fn keep_freed_memory(states: usize) {
    const BYTES_A_STATE: usize = 512;
    /// It does not learn from a block of over 32 MiB.
    const MOST_BYTES: usize = 30 << 20;
    drop(std::hint::black_box(Vec::<u8>::with_capacity((states * BYTES_A_STATE).min(MOST_BYTES))));
}

/// The arrays' columns, so many at a time.
fn split<'a>((reals, singles, codes): &'a mut Arrays, nodes: usize) -> impl Iterator<Item = Arrays<'a>> {
    let narrow = singles.axis_chunks_iter_mut(Axis(1), nodes).zip(codes.axis_chunks_iter_mut(Axis(1), nodes));
    reals
        .axis_chunks_iter_mut(Axis(1), nodes)
        .zip(narrow)
        .map(|(reals, (singles, codes))| (reals, singles, codes))
}
