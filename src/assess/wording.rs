//! What the text summary and the report both say of a summary, so that they cannot disagree.

use super::regions::ELSEWHERE;
use super::summary::{CaseUsed, Life, Load, MaterialUsed, RegionRow, Summary};
use crate::life::UNLIMITED;
use crate::load::Overload;
use crate::model::NodeName;
use crate::words::{count, factor, list, number};

pub fn point(position: [f64; 3]) -> String {
    format!("({})", list(position.map(number)))
}

/// A life, or a number of repeats.
pub fn cycles(value: f64) -> String {
    if value >= UNLIMITED { "unlimited".into() } else { number(value) }
}

/// Where a node of this region lies, with the region's name between these quotes.
pub fn in_region(name: &str, [open, close]: [char; 2]) -> String {
    if name == ELSEWHERE { "outside the regions".into() } else { format!("in {open}{name}{close}") }
}

/// A region's name, where it stands in a sentence or for a site.
pub fn region_in_words(name: &str) -> &str {
    if name == ELSEWHERE { "the rest of the model" } else { name }
}

/// A least life with its node. Where it is unlimited, no node has less than another.
pub fn least_life(life: f64, node: NodeName) -> String {
    if life >= UNLIMITED {
        "unlimited at every node".into()
    } else {
        format!("{}, at node {node}", number(life))
    }
}

/// The same for a greatest damage.
pub fn greatest_damage(damage: f64, node: NodeName) -> String {
    if damage == 0.0 { "0 at every node".into() } else { format!("{}, at node {node}", number(damage)) }
}

impl RegionRow {
    pub(crate) fn material_names(&self) -> String {
        match self.left_out {
            true => "left out".into(),
            false => list(self.material.iter().chain(&self.other_materials).map(|material| &material.name)),
        }
    }
}

impl Summary {
    /// Whether the requirements are met, as a sentence without its full stop; `None` if there are none.
    pub(crate) fn verdict(&self) -> Option<String> {
        let passed = self.passed?;
        let outcome = |below: usize| match below {
            0 if passed || self.nodes.without_stress == 0 => "met",
            0 if self
                .regions
                .iter()
                .all(|region| region.passed != Some(false) || region.without_stress == 0) =>
            {
                "met"
            }
            0 => "NOT MET, because of the nodes without stress",
            _ => "NOT MET",
        };
        let clause = |kind: &str, required: Option<f64>, own: fn(&RegionRow) -> Option<f64>, below: usize| {
            let holds_everywhere =
                self.regions.iter().all(|region| region.left_out || own(region) == required);
            match required.filter(|_| holds_everywhere) {
                Some(required) => {
                    format!("required {kind}factor of {} is {}", number(required), outcome(below))
                }
                None => format!("regions' required {kind}factors are {}", outcome(below)),
            }
        };
        let of_static = |region: &RegionRow| region.static_check.as_ref().map(|row| row.required);
        let clauses = [
            self.nodes.below_required.map(|below| clause("", self.required, |region| region.required, below)),
            self.nodes
                .below_required_static
                .map(|below| clause("static ", self.required_static, of_static, below)),
        ];
        let clauses: Vec<_> = clauses.into_iter().flatten().chain(self.mesh_requirement()).collect();
        Some(format!("The {}{}", clauses.join("; the "), self.mesh_reservation().unwrap_or_default()))
    }

    /// What would meet the required factors, as a sentence without its full stop.
    pub(crate) fn remedy(&self) -> Option<String> {
        let would_meet = self.would_meet?;
        let has_preload = self.load.residual.is_some() || self.load.preload.is_some();
        let what = match self.load.overload {
            Overload::Proportional if has_preload => "the load and of the preload",
            Overload::Proportional => "the load",
            Overload::Mean => "the amplitude about the same mean",
            Overload::Preload => "the working load",
        };
        let load = would_meet.load_share.map(|share| format!("{} % of {what}", number(100.0 * share)));
        let shear =
            would_meet.shear_endurance_limit.map(|limit| format!(" with {} MPa in shear", number(limit)));
        let limit = would_meet
            .endurance_limit
            .map(|limit| format!("an endurance limit of {} MPa{}", number(limit), shear.unwrap_or_default()));
        Some(format!(
            "To meet the required factor: {}",
            load.into_iter().chain(limit).collect::<Vec<_>>().join(", or ")
        ))
    }

    /// A sentence, without its full stop, for each region whose static check has a requirement of its own.
    pub(crate) fn static_checks(&self) -> Vec<String> {
        let sentence = |region: &RegionRow| {
            let row = region.static_check.as_ref()?;
            let within = if self.regions.len() > 1 {
                format!(" {}", in_region(&region.name, ['`'; 2]))
            } else {
                String::new()
            };
            Some(format!(
                "Least static factor{within} {} at node {}; {} below the required {}",
                factor(row.least_factor?),
                NodeName::new(&row.worst_instance, row.worst_node?),
                count(row.below_required, "node"),
                number(row.required)
            ))
        };
        self.regions.iter().filter_map(sentence).collect()
    }

    /// The numbers of nodes that have no result, each with the reason.
    pub(crate) fn unassessed(&self) -> Vec<(usize, &'static str)> {
        let reasons = [
            (self.nodes.without_stress, "without stress"),
            (self.nodes.not_structural, "without stress and of no solid or shell"),
            (self.nodes.left_out, "left out"),
        ];
        reasons.into_iter().filter(|&(nodes, _)| nodes > 0).collect()
    }

    /// Each distinct material once, with the names of its regions if there are several regions.
    pub(crate) fn materials(&self) -> Vec<(&MaterialUsed, Option<String>)> {
        let mut distinct = Vec::<(&MaterialUsed, Vec<&str>)>::new();
        for region in &self.regions {
            for material in region.material.iter().chain(&region.other_materials) {
                match distinct.iter_mut().find(|(known, _)| *known == material) {
                    Some((_, names)) => names.push(region_in_words(&region.name)),
                    None => distinct.push((material, vec![region_in_words(&region.name)])),
                }
            }
        }
        let has_regions = self.regions.len() > 1;
        distinct.into_iter().map(|(material, names)| (material, has_regions.then(|| list(names)))).collect()
    }
}

impl MaterialUsed {
    /// The forms of Birger's and the plane method.
    pub(crate) fn forms(&self) -> String {
        format!(
            "{} form{}",
            self.birger_form,
            if self.plane_form == "ellipse" { "" } else { ", Gough's arc" }
        )
    }
}

impl Life {
    /// The S-N curve's constants.
    pub(crate) fn curve(&self) -> String {
        let second = self.second_slope.map_or(String::new(), |slope| format!(", m0 = {}", number(slope)));
        format!("m = {}, N0 = {}{second}", number(self.slope), number(self.knee_cycles))
    }
}

impl Load {
    /// What the safety factor multiplies, unless that is the whole stress.
    pub(crate) fn what_grows(&self) -> Option<&'static str> {
        match self.overload {
            Overload::Proportional => None,
            Overload::Mean => Some("the amplitude grows, and the mean stays"),
            Overload::Preload => Some("the working load grows, and the preload stays"),
        }
    }
}

impl CaseUsed {
    /// The unit that it was read in.
    pub(crate) fn unit_name(&self) -> &'static str {
        self.unit.map_or("MPa, assumed", |unit| unit.name)
    }
}
