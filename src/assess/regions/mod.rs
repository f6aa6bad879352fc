//! A job's regions, resolved into parts of the model with one material and one requirement.
//!
//! The first is whatever no region covers, and then come the job's own in order. Where regions
//! overlap, the later one holds, but keeps the earlier one's metal unless it names its own; a
//! region that so comes to hold several metals gets a further piece for each, at the end of the
//! list. A node between the elements of two regions is assessed in both.

mod assign;
mod inherit;
mod limits;
mod mixed;
mod select;
mod sets;

use std::collections::{BTreeMap, BTreeSet};

use self::inherit::Resolve;
pub use self::sets::{RegionSet, members};
use self::sets::{SetByPlace, last};
use super::Analysis;
use crate::formats::{Dataset, Notes};
use crate::material::{Library, Material, MaterialSpec};
use crate::model::Model;
use crate::{Error, Result};

/// The name of whatever no region covers.
pub const ELSEWHERE: &str = "elsewhere";
pub const MOST_REGIONS: usize = RegionSet::BITS as usize - 1;

#[derive(Debug, Clone)]
pub struct Region {
    /// The region's.
    pub name: String,
    /// Its number in the job, from 1; 0 is the rest of the model.
    pub number: usize,
    /// `None` if it is left out. A region that is empty needs none.
    pub material: Option<Material>,
    /// The settings that gave the material: the region's own, with all that it inherits.
    pub spec: MaterialSpec,
    pub required: Option<f64>,
    /// The region that names its metal, or 0 for the job.
    metal_from: usize,
    /// Whether later regions take all of it.
    pub is_overlaid: bool,
}

#[derive(Debug, Clone)]
pub struct Regions {
    pub all: Vec<Region>,
    of_sites: SetByPlace,
    library: Library,
    /// Why the job's or a region's own settings give no material. Other regions may add what they
    /// lack, so this is a fault only where none does.
    incomplete: BTreeMap<usize, Error>,
}

impl Region {
    fn empty(name: String, number: usize, required: Option<f64>) -> Self {
        Self {
            name,
            number,
            material: None,
            spec: MaterialSpec::default(),
            required,
            metal_from: 0,
            is_overlaid: false,
        }
    }
}

impl Regions {
    /// Resolves and checks all that needs no model.
    pub fn describe(analysis: &Analysis) -> Result<Self> {
        analysis.material.check()?;
        if analysis.regions.len() > MOST_REGIONS {
            return Err(
                Error::settings(format!("there are more than {MOST_REGIONS} regions")).about("region")
            );
        }
        let library = Library::load(&analysis.options.library)?;
        let mut regions = Self {
            all: Vec::new(),
            of_sites: SetByPlace::everywhere(1),
            library,
            incomplete: BTreeMap::new(),
        };
        let has_regions = !analysis.regions.is_empty();
        let name = if has_regions { ELSEWHERE } else { "whole model" };
        let mut rest = Region::empty(name.into(), 0, analysis.options.require);
        if !has_regions || analysis.material.names_a_material() {
            let may_wait = has_regions && analysis.material.material.is_none();
            regions.fill_or_wait(analysis, &mut rest, may_wait)?;
        }
        regions.all.push(rest);
        for index in 0..analysis.regions.len() {
            let region =
                regions.describe_region(analysis, index).map_err(|error| error.within("region", index))?;
            regions.all.push(region);
        }
        Ok(regions)
    }

    fn describe_region(&mut self, analysis: &Analysis, index: usize) -> Result<Region> {
        let region = &analysis.regions[index];
        let name = region.role.name.clone().filter(|name| !name.trim().is_empty());
        let name = name.unwrap_or_else(|| format!("region {}", index + 1));
        if self.all.iter().any(|piece| piece.name == name) {
            return Err(Error::settings(format!("the name `{name}` is taken"))
                .advise("Give each region its own")
                .about("name"));
        }
        region.selection.check()?;
        region.material.check()?;
        analysis.options.check_required("require", region.role.require)?;
        analysis.options.check_required("require-static", region.role.require_static)?;
        if region.role.leave_out {
            return Ok(Region::empty(name, index + 1, None));
        }
        let mut piece = Region::empty(name, index + 1, region.role.require.or(analysis.options.require));
        let may_inherit = !region.material.names_a_metal()
            && analysis.regions[..index].iter().any(|earlier| earlier.material.names_a_material());
        self.fill_or_wait(analysis, &mut piece, may_inherit)?;
        Ok(piece)
    }

    /// Gives a region the material that it has by itself. If it `may_wait`, a fault is only kept.
    fn fill_or_wait(&mut self, analysis: &Analysis, region: &mut Region, may_wait: bool) -> Result<()> {
        match self.fill(analysis, region, 1 << region.number) {
            Err(error) if may_wait => _ = self.incomplete.insert(region.number, error),
            filled => filled?,
        }
        Ok(())
    }

    /// Gives a region the material of the last region of a [`lineage`](inherit::lineage).
    fn fill(&self, analysis: &Analysis, region: &mut Region, lineage: RegionSet) -> Result<()> {
        let uses = analysis.properties();
        let resolve: Resolve = &|spec| spec.for_model(&self.library, &uses);
        let (spec, material) = inherit::material(analysis, lineage, resolve)?;
        let names_one = |&region: &usize| analysis.regions[region - 1].material.names_a_material();
        region.metal_from = members(lineage & !1).filter(names_one).last().unwrap_or(0);
        region.material = Some(material);
        region.spec = spec;
        Ok(())
    }

    /// Finds each site's regions.
    pub fn place(
        &mut self,
        analysis: &Analysis,
        dataset: &Dataset,
        model: &Model,
        notes: &mut Notes,
    ) -> Result<()> {
        if !analysis.regions.is_empty() {
            let conditions = select::Conditions::of(analysis, dataset, model, notes)?;
            let coverage = assign::coverage(&conditions, model);
            let mut is_used = vec![false; coverage.lists.len()];
            coverage.of_sites.iter().for_each(|&list| is_used[list as usize] = true);
            let used = coverage.lists.iter().zip(is_used).filter(|(_, is_used)| *is_used);
            let overlaps: BTreeSet<_> = used.flat_map(|(sets, _)| sets.iter().copied()).collect();
            self.check_selected(analysis, &overlaps, coverage.anywhere, model)?;
            let region_of = self.divide(analysis, &overlaps, notes)?;
            let regions = |sets: &Vec<RegionSet>| {
                sets.iter().filter_map(|set| region_of.get(set)).fold(0, |all, region| all | 1 << region)
            };
            self.of_sites =
                SetByPlace { classes: coverage.of_sites, sets: coverage.lists.iter().map(regions).collect() };
            self.check_rest(model)?;
        }
        mixed::warn(self, analysis, dataset, model, notes);
        Ok(())
    }

    /// Refuses a region that has no effect. `overlaps` are the sets of regions that cover some site.
    fn check_selected(
        &mut self,
        analysis: &Analysis,
        overlaps: &BTreeSet<RegionSet>,
        anywhere: RegionSet,
        model: &Model,
    ) -> Result<()> {
        let holding = overlaps.iter().fold(0, |all: RegionSet, &set| all | 1 << last(set));
        let effective = overlaps.iter().fold(0, |all, &set| all | inherit::lineage(analysis, set));
        for (index, region) in analysis.regions.iter().enumerate() {
            let piece = &mut self.all[index + 1];
            let is_in = |set: RegionSet| set >> piece.number & 1 == 1;
            let (cause, advice) = if !is_in(anywhere) {
                ("selects nothing", select::what_there_is(&region.selection, model))
            } else if is_in(effective) || region.role.leave_out {
                piece.is_overlaid = !is_in(holding);
                continue;
            } else {
                (
                    "selects nothing that a later region does not take from it",
                    "Move it below that one, since the later region holds".into(),
                )
            };
            let error = Error::settings(format!("the region `{}` {cause}", piece.name));
            return Err(error.advise(advice).within("region", index));
        }
        Ok(())
    }

    /// Gives each region a piece for each metal that it comes to hold, and tells each overlap's piece.
    fn divide(
        &mut self,
        analysis: &Analysis,
        overlaps: &BTreeSet<RegionSet>,
        notes: &mut Notes,
    ) -> Result<BTreeMap<RegionSet, usize>> {
        let lineages: BTreeSet<_> = overlaps.iter().map(|&set| inherit::lineage(analysis, set)).collect();
        let mut of_lineages = BTreeMap::<RegionSet, usize>::new();
        for lineage in lineages {
            let region = last(lineage);
            let within = |error: Error| error.within("region", region - 1);
            if lineage.is_power_of_two() {
                if let Some(error) = self.incomplete.get(&region).filter(|_| region > 0) {
                    return Err(within(error.clone()));
                }
                of_lineages.insert(lineage, region);
                continue;
            }
            let mut piece = self.all[region].clone();
            self.fill(analysis, &mut piece, lineage).map_err(within)?;
            let mut siblings =
                of_lineages.values().copied().filter(|&other| self.all[other].number == region).peekable();
            let fresh = if siblings.peek().is_some() { self.all.len() } else { region };
            let position = siblings.find(|&other| self.all[other].spec == piece.spec).unwrap_or(fresh);
            match self.all.get_mut(position) {
                Some(known) => *known = piece,
                None if position <= MOST_REGIONS => self.all.push(piece),
                None => {
                    let cause = format!(
                        "the regions overlap in more than {MOST_REGIONS} combinations of region and material"
                    );
                    return Err(within(
                        Error::settings(cause).advise("Merge regions that have the same settings"),
                    ));
                }
            }
            of_lineages.insert(lineage, position);
        }
        let of_overlaps: BTreeMap<_, _> =
            overlaps.iter().map(|&set| (set, of_lineages[&inherit::lineage(analysis, set)])).collect();
        let names: Vec<_> = self.all.iter().map(|piece| &*piece.name).collect();
        for (&set, &piece) in of_overlaps.iter().filter(|&(_, &piece)| self.all[piece].material.is_some()) {
            inherit::warn_of_dropped(analysis, &names, set, &self.all[piece].spec, notes);
        }
        Ok(of_overlaps)
    }

    /// Refuses a node that needs a material and has none.
    fn check_rest(&self, model: &Model) -> Result<()> {
        if self.all[0].material.is_some() {
            return Ok(());
        }
        let structural = model.mesh.structural_nodes();
        let needs = |node: usize, site: usize| {
            structural[node] || model.cases.iter().any(|case| case[site].is_finite())
        };
        let bare = |&node: &usize| {
            model.sites.of_node(node).any(|site| self.of_site(site) & 1 != 0 && needs(node, site))
        };
        let mut nodes = (0..model.mesh.node_count()).filter(bare);
        let Some(first) = nodes.next() else { return Ok(()) };
        if let Some(error) = self.incomplete.get(&0) {
            return Err(error.clone());
        }
        let cause = format!(
            "node {} and {} more have no material, since no region covers them",
            model.mesh.name(first),
            nodes.count()
        );
        Err(Error::settings(cause)
            .advise("Give a material at the top of the job, or cover them with a region")
            .about("region"))
    }

    #[inline]
    pub fn of_site(&self, site: usize) -> RegionSet {
        self.of_sites.at(site)
    }

    /// The region of these sites, if they all lie in the same one and in no other.
    pub fn only_one_of(&self, sites: std::ops::Range<usize>) -> Option<usize> {
        let set = self.of_site(sites.start);
        let classes = self.of_sites.classes.get(sites).unwrap_or_default();
        let alike =
            classes.iter().all(|&class| class == classes[0] || self.of_sites.sets[class as usize] == set);
        (set.is_power_of_two() && alike).then_some(set.trailing_zeros() as usize)
    }

    /// The regions that are not left out.
    pub fn assessed(&self) -> RegionSet {
        self.all
            .iter()
            .enumerate()
            .map(|(index, region)| RegionSet::from(region.material.is_some()) << index)
            .sum()
    }

    pub fn materials(&self) -> impl Iterator<Item = &Material> {
        self.all.iter().filter_map(|region| region.material.as_ref())
    }

    pub fn has_regions(&self) -> bool {
        self.all.len() > 1
    }
}
