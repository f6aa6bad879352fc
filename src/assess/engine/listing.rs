//! A block's assessment points. They are sorted by their kind of strength, so that the methods see
//! long runs of one kind however many regions a job has.

use std::ops::Range;

use super::point::Point;
use crate::assess::PreparedAnalysis;
use crate::assess::effects::{Beneath, Cover};
use crate::assess::regions::{RegionSet, members};
use crate::stress::Tensor;

/// The points of a range of nodes.
#[derive(Default)]
pub struct Listing {
    /// In the order of the nodes. Regions that are left out have none.
    pub by_node: Vec<Point>,
    pub by_index: Vec<Point>,
    /// The indices of each run of one kind.
    pub runs: Vec<Range<usize>>,
    /// Whether each node has one site, and all are of the same one region and kind.
    pub is_uniform: bool,
    beneath: Vec<Beneath>,
}

impl Listing {
    /// `assessed` are the regions that are not left out.
    pub fn fill(&mut self, prepared: &PreparedAnalysis, assessed: RegionSet, nodes: Range<usize>) {
        self.by_node.clear();
        self.runs.clear();
        self.beneath.clear();
        self.is_uniform = self.list_uniform(prepared, nodes.clone());
        if self.is_uniform {
            self.by_index.clone_from(&self.by_node);
            self.runs.push(0..self.by_node.len());
        } else {
            self.list_each(prepared, assessed, nodes);
            self.sort();
        }
    }

    /// Where a point lies, unless that is at its node.
    #[inline]
    pub fn beneath(&self, point: &Point) -> Option<&Beneath> {
        point.beneath.map(|position| &self.beneath[position as usize])
    }

    /// A point's stress, from that at any site.
    #[inline]
    pub fn stress(&self, point: &Point, at: impl Fn(usize) -> Tensor) -> Tensor {
        match self.beneath(point) {
            Some(beneath) => beneath.stress(at),
            None => at(point.site as usize),
        }
    }

    /// Lists the points if they are uniform, as they are in most blocks of most models.
    fn list_uniform(&mut self, prepared: &PreparedAnalysis, nodes: Range<usize>) -> bool {
        let PreparedAnalysis { model, regions, .. } = prepared;
        let sites = model.sites.of_nodes(nodes.clone());
        let Some(region) = regions.only_one_of(sites.clone()).filter(|_| sites.len() == nodes.len()) else {
            return false;
        };
        let Some(material) = regions.all[region].material.as_ref().filter(|own| own.local.layer.is_none())
        else {
            return false;
        };
        let cover = prepared.cover(region, nodes.start);
        if material.hardened && nodes.clone().any(|node| prepared.cover(region, node) != cover) {
            return false;
        }
        let node = nodes.start as u32;
        let first =
            Point { node, site: sites.start as u32, index: 0, region: region as u8, cover, beneath: None };
        let point = |index| Point { node: first.node + index, site: first.site + index, index, ..first };
        self.by_node.extend((0..nodes.len() as u32).map(point));
        true
    }

    fn list_each(&mut self, prepared: &PreparedAnalysis, assessed: RegionSet, nodes: Range<usize>) {
        let PreparedAnalysis { model, regions, effects, .. } = prepared;
        for node in nodes {
            let mut checked: RegionSet = 0;
            for site in model.sites.of_node(node) {
                for region in members(regions.of_site(site) & assessed) {
                    let point = Point {
                        node: node as u32,
                        site: site as u32,
                        index: 0,
                        region: region as u8,
                        cover: prepared.cover(region, node),
                        beneath: None,
                    };
                    self.by_node.push(point);
                    if let Some(layers) = effects.layers.as_ref().filter(|_| checked >> region & 1 == 0) {
                        checked |= 1 << region;
                        self.list_beneath(point, layers.beneath(model, region, node));
                    }
                }
            }
        }
    }

    fn list_beneath(&mut self, above: Point, points: Vec<Beneath>) {
        for beneath in points {
            let position = self.beneath.len() as u32;
            self.by_node.push(Point { cover: beneath.cover(), beneath: Some(position), ..above });
            self.beneath.push(beneath);
        }
    }

    /// A counting sort by kind.
    fn sort(&mut self) {
        let mut next = [0_u32; Cover::COUNT * RegionSet::BITS as usize];
        self.by_node.iter().for_each(|point| next[point.kind()] += 1);
        let mut start = 0;
        for count in next.iter_mut().filter(|count| **count > 0) {
            let end = start + std::mem::replace(count, start);
            self.runs.push(start as usize..end as usize);
            start = end;
        }
        self.by_index.clone_from(&self.by_node);
        for point in &mut self.by_node {
            point.index = next[point.kind()];
            next[point.kind()] += 1;
            self.by_index[point.index as usize] = *point;
        }
    }
}
