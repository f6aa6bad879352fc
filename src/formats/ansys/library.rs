//! ANSYS's element library, by the number in each element's name.

use crate::model::Shape;

/// What an element of the library is to us.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// A solid or a plane element, in its full shape: one tensor at each corner.
    Solid(Shape),
    /// A shell, in its full shape: a tensor on each face at each corner.
    Shell(Shape),
    /// A beam, spring, contact, load or field element, which has no stress tensor.
    NoTensor,
    /// It may carry stress that we cannot read.
    Unknown,
}

impl Kind {
    /// `number` is the 186 of SOLID186; `first_option` is KEYOPT(1), which makes triangles of some planes.
    pub fn of(number: i32, first_option: i32) -> Self {
        match number {
            5 | 45 | 46 | 62 | 64 | 65 | 70 | 107 | 164 | 185 | 190 | 215 | 225 | 278 => {
                Self::Solid(Shape::HEXAHEDRON)
            }
            89 | 90 | 95 | 147 | 186 | 191 | 216 | 226 | 279 => Self::Solid(Shape::HEXAHEDRON20),
            285 => Self::Solid(Shape::TETRA),
            87 | 92 | 98 | 148 | 168 | 187 | 217 | 227 | 291 => Self::Solid(Shape::TETRA10),
            13 | 25 | 42 | 55 | 106 | 162 | 182 | 212 | 222 | 292 => Self::Solid(Shape::QUAD),
            2 | 35 | 146 => Self::Solid(Shape::TRIANGLE6),
            183 | 293 if first_option == 1 => Self::Solid(Shape::TRIANGLE6),
            77 | 82 | 83 | 88 | 108 | 145 | 183 | 213 | 223 | 293 => Self::Solid(Shape::QUAD8),
            41 | 43 | 57 | 63 | 131 | 143 | 163 | 181 => Self::Shell(Shape::QUAD),
            91 | 93 | 99 | 132 | 150 | 281 => Self::Shell(Shape::QUAD8),
            // Links, beams, pipes and reinforcements.
            1 | 3 | 4 | 8 | 10 | 11 | 16..=18 | 20 | 23 | 24 | 31..=34 | 44 | 54 | 59 | 60 | 68 | 160 | 161
            | 167 | 180 | 188 | 189 | 263..=265 | 280 | 288..=290
            // Springs, masses, joints, bolt pretension, matrices and the meshing aid.
            | 7 | 14 | 21 | 27 | 37 | 39 | 40 | 50 | 71 | 165 | 166 | 179 | 184 | 200 | 214 | 250
            // Contact, gaskets, cohesive zones and surface loads.
            | 12 | 19 | 22 | 26 | 48 | 49 | 52 | 151..=156 | 159 | 169..=178 | 192..=195 | 201..=205 | 251 | 252
            // Fluids, circuits, electromagnetic fields and infinite boundaries.
            | 9 | 29 | 30 | 36 | 38 | 47 | 53 | 79..=81 | 94 | 96 | 97 | 110 | 111 | 115..=126 | 129 | 130
            | 136 | 138 | 139 | 218 | 220 | 221 | 230..=233 | 236..=244 | 257 => Self::NoTensor,
            _ => Self::Unknown,
        }
    }

    /// The shape of an element with a stress tensor, before any collapse.
    pub fn shape(self) -> Option<Shape> {
        match self {
            Self::Solid(shape) | Self::Shell(shape) => Some(shape),
            Self::NoTensor | Self::Unknown => None,
        }
    }

    pub fn is_shell(self) -> bool {
        matches!(self, Self::Shell(_))
    }
}

/// The number in `SOLID186` or `186`.
pub fn number_in(name: &str) -> Option<i32> {
    name.trim().trim_start_matches(|letter: char| letter.is_ascii_alphabetic()).parse().ok()
}
