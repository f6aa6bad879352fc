//! Undoing the rigid rotation of a solve with large deflection.
//!
//! Each element's axes then turn with its material, and its stresses are stored in them. Taken back
//! to where those axes lay at rest, the stresses of all sets refer to the same planes of the material.

use super::geometry::{Element, Geometry};
use super::layout::{Angles, Layout};
use super::record::{MOST_VALUES, Records};
use super::results::{ANGLES, Results};
use crate::Result;

/// Where the elements' axes lie at rest.
pub struct Rest<'a> {
    /// A set that stands for it. Only solids without axes of their own tell theirs exactly.
    pub reference: Results<'a>,
    /// Whether all solids start from the global axes, so that they need no reference. If only some
    /// did, their means with the others would mix two frames.
    solids_start_global: bool,
}

impl<'a> Rest<'a> {
    pub fn new(reference: Results<'a>) -> Self {
        let geometry = reference.geometry;
        let is_plain =
            |element| geometry.type_of(element).kind.is_shell() || starts_global(geometry, element);
        Self { solids_start_global: geometry.elements.iter().all(is_plain), reference }
    }

    /// Whether any element's axes at rest are those of the reference.
    pub fn needs_reference(&self) -> bool {
        let geometry = self.reference.geometry;
        !self.solids_start_global
            || geometry.elements.iter().any(|element| geometry.type_of(element).kind.is_shell())
    }

    /// A cell's Euler angles at rest, for each of its corners' `slots`, if they are known.
    pub fn angles(
        &self,
        cell: usize,
        layout: Layout,
        slots: &[u8],
        records: &mut Records,
    ) -> Result<Option<[[f64; 3]; 8]>> {
        let geometry = self.reference.geometry;
        let own_type = geometry.type_of(&geometry.elements[cell]);
        let mut corners = [[0.0; 3]; 8];
        if self.solids_start_global && !own_type.kind.is_shell() {
            return Ok(Some(corners));
        }
        let (at, [offset]) = self.reference.items(cell, [ANGLES], records)?;
        if offset > 0 {
            let angles = Angles::new(records.reals(at + offset, MOST_VALUES)?, own_type, layout, slots.len());
            corners.iter_mut().zip(slots).for_each(|(corner, &slot)| *corner = angles.at(slot, slots));
        }
        Ok((offset != 0).then_some(corners))
    }
}

/// Layered solids, and older ones by a key option, take their axes from their own edges.
fn starts_global(geometry: &Geometry, element: &Element) -> bool {
    let own_type = geometry.type_of(element);
    element.system == 0
        && !own_type.is_layered_solid()
        && matches!(own_type.number, 182 | 183 | 185..=187 | 222 | 223 | 225..=227 | 285)
}

/// One plus twice the cosine of the angle between two sets of axes.
#[inline]
pub fn likeness(a: &[[f64; 3]; 3], b: &[[f64; 3]; 3]) -> f64 {
    a.as_flattened().iter().zip(b.as_flattened()).map(|(a, b)| a * b).sum()
}
