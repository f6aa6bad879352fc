//! Where a history does the most damage: the order of the hot spots, and the count at the first.

use rayon::prelude::*;

use super::count::CountedHistory;
use super::explain::Explanation;
use super::{Fields, PreparedAnalysis, hot_spots};
use crate::formats::Notes;
use crate::life::UNLIMITED;

/// The hot spots of a job with a history, which rank by damage and then by factor, if that is below `ceiling`.
pub fn hot_spots(prepared: &PreparedAnalysis, fields: &Fields, ceiling: f64) -> Option<Vec<usize>> {
    let damage = fields.scalar("damage").filter(|_| prepared.loading.history.is_some())?;
    let factors = fields.safety_factor();
    let mut nodes: Vec<_> =
        (0..factors.len()).filter(|&node| factors[node] < ceiling || damage[node] > 0.0).collect();
    nodes.par_sort_by(|&a, &b| damage[b].total_cmp(&damage[a]).then(factors[a].total_cmp(&factors[b])));
    let mut ranks = vec![f64::INFINITY; factors.len()];
    nodes.into_iter().enumerate().for_each(|(rank, node)| ranks[node] = rank as f64);
    Some(hot_spots::find(&prepared.model.mesh, &ranks, f64::INFINITY))
}

/// The job's history with its count at the worst site of a `node`, from which it warns.
pub fn counted(prepared: &PreparedAnalysis, node: usize, notes: &mut Notes) -> Option<CountedHistory> {
    let history = prepared.loading.history.as_ref()?;
    let explanation = Explanation::of(prepared, node);
    let (site, count) = explanation.most_damaged()?;
    count.warnings(explanation.node_name()).into_iter().for_each(|warning| notes.warn(warning));
    Some(CountedHistory {
        rows: history.len(),
        repeats: history.repeats,
        gate: history.gate,
        passes_to_failure: (history.repeats > 0.0).then(|| (history.repeats / count.damage).min(UNLIMITED)),
        node: explanation.node,
        instance: explanation.instance.clone(),
        site: site.label(),
        count: count.clone(),
    })
}
