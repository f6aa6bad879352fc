//! Each hot spot with its partner: the other result's worst node nearby.

use rayon::prelude::*;
use serde::Serialize;

use super::change::change;
use super::saved::Saved;
use crate::assess::hot_spots::APART;
use crate::model::NodeName;
use crate::stress::distance;

/// Along a fillet, factors differ by this share from node to node, and are still one peak.
const RIPPLE: f64 = 0.03;

/// One place in both results. A result that has no factor nearby has `None`.
#[derive(Debug, Serialize)]
pub struct Pair {
    /// That of the hot spot; B's, if both have one.
    pub position: [f64; 3],
    pub safety_a: Option<f64>,
    pub safety_b: Option<f64>,
    /// As a share of A's factor.
    pub change: Option<f64>,
    /// `None` unless the two meshes can show it here.
    pub converged: Option<bool>,
    pub a: Option<Partner>,
    pub b: Option<Partner>,
}

/// A pair's node in one result.
#[derive(Debug, Serialize)]
pub struct Partner {
    pub node: NodeName,
    #[serde(skip)]
    pub index: usize,
    pub position: [f64; 3],
    /// Whether it is one of that result's own hot spots.
    pub hot_spot: bool,
    pub governing: Option<String>,
    pub mesh: Option<String>,
}

/// The hot spots of both, each once, the worst first.
pub fn of(a: &Saved, b: &Saved) -> Vec<Pair> {
    let of_a = a.hot_spots.par_iter().map(|&spot| [Some(spot), partner(a, spot, b)]);
    let mut nodes: Vec<_> = of_a.collect();
    let unlisted = |&&spot: &&usize| !nodes.iter().any(|&[_, listed]| listed == Some(spot));
    let of_b: Vec<_> =
        b.hot_spots.par_iter().filter(unlisted).map(|&spot| [partner(b, spot, a), Some(spot)]).collect();
    nodes.extend(of_b);
    let mut pairs: Vec<_> = nodes.into_iter().filter_map(|nodes| Pair::new(a, b, nodes)).collect();
    pairs.sort_by(|one, other| one.least().total_cmp(&other.least()));
    pairs
}

impl Pair {
    fn new(a: &Saved, b: &Saved, [in_a, in_b]: [Option<usize>; 2]) -> Option<Self> {
        let safety_a = in_a.map(|node| a.factor(node));
        let safety_b = in_b.map(|node| b.factor(node));
        let a = in_a.map(|node| Partner::new(a, node));
        let b = in_b.map(|node| Partner::new(b, node));
        Some(Self {
            position: b.iter().chain(&a).find(|partner| partner.hot_spot)?.position,
            safety_a,
            safety_b,
            change: safety_a.zip(safety_b).map(|(a, b)| change(a, b)),
            converged: None,
            a,
            b,
        })
    }

    /// The lesser of its factors.
    pub fn least(&self) -> f64 {
        self.safety_a.into_iter().chain(self.safety_b).fold(f64::INFINITY, f64::min)
    }

    /// What both files have of a partner, such as its method: once if they agree.
    pub fn both(&self, text: fn(&Partner) -> Option<&str>) -> String {
        match [&self.a, &self.b].map(|partner| partner.as_ref().and_then(text)) {
            [a, b] if a == b => a.unwrap_or("-").into(),
            [a, b] => format!("{} → {}", a.unwrap_or("-"), b.unwrap_or("-")),
        }
    }
}

impl Partner {
    fn new(result: &Saved, index: usize) -> Self {
        Self {
            node: result.mesh().name(index),
            index,
            position: result.mesh().points()[index],
            hot_spot: result.hot_spots.contains(&index),
            governing: result.governing(index),
            mesh: result.verdict(index),
        }
    }
}

/// The worst node of `other` near a hot spot of `own`.
fn partner(own: &Saved, spot: usize, other: &Saved) -> Option<usize> {
    let centre = own.mesh().points()[spot];
    let from = |result: &Saved, node: usize| distance(result.mesh().points()[node], centre);
    let same_mesh = own.has_mesh_of(other);
    if same_mesh && other.hot_spots.contains(&spot) {
        return Some(spot);
    }
    // Beyond half the way to a worse node of its own, the flank of another peak would be found.
    let worse = (0..own.factors.len()).filter(|&node| own.factors[node] < (1.0 - RIPPLE) * own.factors[spot]);
    let own_ground = 0.5 * worse.map(|node| from(own, node)).fold(f64::INFINITY, f64::min);
    let usual = APART * own.diagonal;

    // A peak moves with its radius, and a coarse mesh may have no node very near.
    let to_peak = other.hot_spots.iter().map(|&peak| from(other, peak)).fold(f64::INFINITY, f64::min);
    let nodes = 0..other.factors.len();
    let nearest = nodes.clone().min_by(|&a, &b| from(other, a).total_cmp(&from(other, b)))?;
    let to_node = from(other, nearest);
    let reaches = [
        Some(usual.min(own_ground)),
        Some(to_peak).filter(|&reach| reach <= own_ground.min(2.0 * usual)),
        Some(to_node).filter(|&reach| reach <= usual.max(other.spacing(nearest).unwrap_or(0.0))),
    ];
    let reach = reaches.into_iter().flatten().fold(0.0, f64::max);

    let near = nodes.filter(|&node| !other.factors[node].is_nan() && from(other, node) <= reach);
    let rank = |node: usize| {
        (other.factors[node].to_bits(), !other.hot_spots.contains(&node), from(other, node).to_bits())
    };
    near.min_by_key(|&node| rank(node))
}
