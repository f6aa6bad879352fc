//! Whether a refinement has converged.

use serde::Serialize;

use super::change::per_cent;
use super::pairs::{Pair, Partner};
use super::saved::Saved;
use super::settings::Difference;
use crate::assess::mesh_verdict::MeshVerdict;
use crate::stress::distance;
use crate::words::{count, list};

/// A factor has converged if it changes by no more than this share.
const CONVERGED: f64 = 0.03;
/// Only between meshes whose spacings differ by this ratio does a small change mean anything.
const FINER: f64 = 1.2;
/// The bounds of one part's meshes differ by less than this share of their diagonal.
const SAME_PART: f64 = 0.02;

/// What two results show of the least factor's convergence.
#[derive(Debug, Serialize)]
pub struct Convergence {
    /// `None` if they cannot show it.
    pub converged: Option<bool>,
    /// The same in whole sentences, unless both are on one mesh.
    #[serde(rename = "convergence")]
    pub words: Option<String>,
}

/// What one pair shows, from the worst to the best.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Evidence {
    Singular,
    Changes,
    Unpaired,
    OnlyBound,
    NotRefined,
    Converged,
}

impl Convergence {
    /// Also tells each pair whether it has converged.
    pub fn of(a: &Saved, b: &Saved, settings: &[Difference], pairs: &mut [Pair]) -> Self {
        if a.has_mesh_of(b) || pairs.is_empty() {
            return Self { converged: None, words: None };
        }
        if let Some(why) = no_refinement(a, b, settings) {
            return Self {
                converged: None,
                words: Some(format!("The meshes differ, but convergence is not judged: {why}.")),
            };
        }
        let evidence: Vec<_> = pairs.iter().map(|pair| Evidence::of(a, b, pair)).collect();
        pairs.iter_mut().zip(&evidence).for_each(|(pair, evidence)| pair.converged = evidence.converged());
        let is_worst = |partner: &Option<Partner>, result: &Saved| {
            partner.as_ref().is_some_and(|partner| partner.index == result.worst)
        };
        let deciding =
            pairs.iter().zip(evidence).filter(|(pair, _)| is_worst(&pair.a, a) || is_worst(&pair.b, b));
        let Some((pair, evidence)) = deciding.min_by_key(|&(_, evidence)| evidence) else {
            return Self { converged: None, words: None };
        };
        let mut words = evidence.words(&per_cent(pair.change.unwrap_or_default()));
        let others = pairs.iter().filter(|pair| pair.converged == Some(false)).count();
        if evidence == Evidence::Converged && others > 0 {
            words += &format!(" At {} it has not.", count(others, "other hot spot"));
        }
        Self { converged: evidence.converged(), words: Some(words) }
    }
}

/// Why the two cannot be one job on two meshes.
fn no_refinement(a: &Saved, b: &Saved, settings: &[Difference]) -> Option<String> {
    let keys = list(settings.iter().filter(|setting| setting.bears_on_factors).map(|setting| &setting.key));
    let is_apart = |end: usize| distance(a.bounds[end], b.bounds[end]) > SAME_PART * a.diagonal;
    if is_apart(0) || is_apart(1) {
        Some("the parts differ in size or place".into())
    } else if a.settings.is_none() || b.settings.is_none() {
        Some("the settings are not known".into())
    } else {
        (!keys.is_empty()).then(|| format!("so do the settings ({keys})"))
    }
}

impl Evidence {
    fn of(a: &Saved, b: &Saved, pair: &Pair) -> Self {
        let (Some(in_a), Some(in_b), Some(change)) = (&pair.a, &pair.b, pair.change) else {
            return Self::Unpaired;
        };
        let spacings = a.spacing(in_a.index).zip(b.spacing(in_b.index));
        let ratio = spacings.map_or((b.factors.len() as f64 / a.factors.len() as f64).cbrt(), |(a, b)| a / b);
        let finer = if ratio < 1.0 { in_a } else { in_b };
        if finer.mesh.as_deref() == Some(MeshVerdict::Singular.name()) {
            Self::Singular
        } else if change.abs() > CONVERGED {
            Self::Changes
        } else if a.is_bound(in_a.index) || b.is_bound(in_b.index) {
            Self::OnlyBound
        } else if ratio.max(ratio.recip()) < FINER {
            Self::NotRefined
        } else {
            Self::Converged
        }
    }

    fn converged(self) -> Option<bool> {
        match self {
            Self::Singular | Self::Changes => Some(false),
            Self::Unpaired | Self::OnlyBound | Self::NotRefined => None,
            Self::Converged => Some(true),
        }
    }

    fn words(self, change: &str) -> String {
        const AS_MESHES: &str = "If these are two meshes of one part, the factor";
        let limit = format!("{:.0} %", 100.0 * CONVERGED);
        match self {
            Self::Singular => format!("{AS_MESHES} has NOT converged: the worst spot is singular, and falls with every refinement."),
            Self::Changes => format!("{AS_MESHES} has NOT converged: the worst spot changes by {change} %, which is more than {limit}."),
            Self::Unpaired => "Convergence is not judged: the worst spot has no partner.".into(),
            Self::OnlyBound => "Convergence is not judged: at the worst spot, one result has only a bound. Raise its `screen` or `cap`.".into(),
            Self::NotRefined => "Convergence is not judged: at the worst spot, the elements of both meshes are of much the same size. Refine there.".into(),
            Self::Converged => format!("{AS_MESHES} has converged: the worst spot changes by {change} %, which is within {limit}."),
        }
    }
}
