//! The places that the report singles out, and their table.

use super::html::{self, Cell, Html, badge, note};
use crate::assess::explain::{Explanation, Site};
use crate::assess::mesh_verdict::MeshVerdict;
use crate::assess::summary::HotSpot;
use crate::assess::wording::{cycles, point};
use crate::assess::{Assessed, Summary};
use crate::criteria::falls_short;
use crate::words::{factor, number};

/// A hot spot; or the worst node of a region that misses its requirement, if that is no hot spot.
pub struct Spot {
    pub label: String,
    /// The node's position in the mesh.
    pub index: usize,
    pub explanation: Explanation,
    /// The site that is meant, which is also among the explanation's.
    pub site: Site,
    pub safety_factor: f64,
    /// `None` for a region's worst node.
    hot_spot: Option<HotSpot>,
}

/// The first is the worst node, even where all are at the cap and none is a hot spot.
pub fn of(Assessed { prepared, summary, .. }: &Assessed) -> Vec<Spot> {
    let spot = |label, index, region: &str, hot_spot: Option<HotSpot>| {
        let explanation = Explanation::of(prepared, index);
        let in_region = explanation.sites.iter().filter(|site| site.region == region);
        let (least, site) = in_region
            .filter_map(|site| Some((site.safety_factor?, site)))
            .min_by(|a, b| a.0.total_cmp(&b.0))?;
        let safety_factor = hot_spot.as_ref().map_or(least, |hot| hot.safety_factor);
        Some(Spot { label, index, site: site.clone(), safety_factor, explanation, hot_spot })
    };
    let hot =
        if summary.hot_spots.is_empty() { std::slice::from_ref(&summary.worst) } else { &summary.hot_spots };
    let numbered =
        |(hot, rank): (&HotSpot, usize)| spot(rank.to_string(), hot.index, &hot.region, Some(hot.clone()));
    let unlisted = summary.regions.iter().filter(|region| {
        let stands_for_it =
            |hot: &HotSpot| hot.region == region.name && Some(hot.safety_factor) == region.least_factor;
        region.below_required > Some(0) && !hot.iter().any(stands_for_it)
    });
    let of_regions = unlisted.zip(1..).filter_map(|(region, rank)| {
        spot(
            format!("R{rank}"),
            prepared.model.mesh.find_named(&region.worst()?).ok()?? as usize,
            &region.name,
            None,
        )
    });
    hot.iter().zip(1..).filter_map(numbered).chain(of_regions).collect()
}

impl Spot {
    /// Whether it misses its requirement, or 1 if it has none.
    pub fn falls_short(&self) -> bool {
        falls_short(self.safety_factor, self.site.required.unwrap_or(1.0))
    }

    /// The class that gives its mark a colour.
    pub fn class(&self) -> &'static str {
        if self.falls_short() { "mark short" } else { "mark" }
    }

    pub fn governing(&self) -> &'static str {
        self.site.governing.map_or("", |method| method.name())
    }

    /// The worst of an engine's several speeds.
    pub fn speed(&self) -> Option<f64> {
        self.hot_spot.as_ref()?.speed
    }

    /// The two that govern a longer cycle, if there are such.
    pub fn states(&self) -> &[String] {
        self.hot_spot.as_ref().map_or(&[], |hot| &hot.states)
    }

    /// `None` where there is no mesh to tell by.
    pub fn depth(&self) -> Option<&'static str> {
        if self.site.beneath.is_some() {
            return Some("beneath the surface");
        }
        self.explanation.on_surface.map(|on| if on { "on the surface" } else { "inside" })
    }

    fn row(&self, summary: &Summary) -> Vec<Cell> {
        let (hot, site) = (self.hot_spot.as_ref(), &self.site);
        let mark =
            html!("<button type='button' class='{0}' data-spot='{1}'>{1}</button>", self.class(), self.label);
        let has_requirement = summary.decisive.is_some();
        let cells = [
            Some(Cell::text("", mark)),
            Some(Cell::figure("Node", self.explanation.node_name().to_string())),
            Some(Cell::figure("Safety factor", html!("<strong>{}</strong>", factor(self.safety_factor)))),
            has_requirement.then(|| Cell::maybe("Required", site.required, number)),
            has_requirement.then(|| Cell::text("", site.required.map(|_| badge(!self.falls_short())))),
            Some(Cell::text("Method", self.governing())),
            Some(Cell::text("Mesh", mesh_badge(self.explanation.mesh.verdict()))),
            (summary.regions.len() > 1).then(|| Cell::text("Region", &site.region)),
            summary.worst.life.map(|_| Cell::maybe("Life, cycles", hot.and_then(|hot| hot.life), cycles)),
            summary.worst.damage.map(|_| Cell::maybe("Damage", hot.and_then(|hot| hot.damage), number)),
            self.depth().map(|depth| Cell::text("Lies", depth)),
            self.explanation.position.map(|position| Cell::text("Position", point(position))),
            Some(Cell::text("", html!("<a href='#spot-{}'>calculation</a>", self.label))),
        ];
        cells.into_iter().flatten().collect()
    }
}

/// Those to list and to mark: none if every node is at the cap.
pub fn shown<'a>(spots: &'a [Spot], summary: &Summary) -> &'a [Spot] {
    if summary.hot_spots.is_empty() { &[] } else { spots }
}

pub fn table(spots: &[Spot], summary: &Summary) -> Html {
    let spots = shown(spots, summary);
    let has_regions = spots.iter().any(|spot| spot.hot_spot.is_none());
    let regions =
        has_regions.then(|| note("R marks the worst node of a region that misses its requirement."));
    let advice: Html = summary.mesh_advice().into_iter().map(|line| note(html!("Mesh {}", line))).collect();
    html!("{}{}{}", html::table(spots.iter().map(|spot| spot.row(summary))), regions, advice)
}

fn mesh_badge(verdict: MeshVerdict) -> Html {
    let is_in_doubt = verdict.may_flatter() || verdict.is_artefact();
    html!("<span class='badge{}'>{}</span>", is_in_doubt.then_some(" doubt"), verdict.name())
}
