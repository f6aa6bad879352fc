//! The methods by name, and the choices that hold for a whole job.

use serde::{Deserialize, Serialize};

/// A way to get a safety factor. The order fixes the codes of the `governing` field.
#[derive(
    Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, clap::ValueEnum,
)]
#[serde(rename_all = "kebab-case")]
pub enum Method {
    Birger,
    Plane,
    Static,
    MisesRange,
    Papadopoulos,
    Crossland,
    DangVan,
    Matake,
    Findley,
}

impl Method {
    pub const ALL: [Self; 9] = [
        Self::Birger,
        Self::Plane,
        Self::Static,
        Self::MisesRange,
        Self::Papadopoulos,
        Self::Crossland,
        Self::DangVan,
        Self::Matake,
        Self::Findley,
    ];

    /// As the user types it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Birger => "birger",
            Self::Plane => "plane",
            Self::Static => "static",
            Self::MisesRange => "mises-range",
            Self::Papadopoulos => "papadopoulos",
            Self::Crossland => "crossland",
            Self::DangVan => "dang-van",
            Self::Matake => "matake",
            Self::Findley => "findley",
        }
    }

    /// The name of its result field.
    pub fn field(self) -> String {
        format!("safety_{}", self.name().replace('-', "_"))
    }

    /// Whether it enters `safety_factor`. The range of von Mises stresses is unsafe, and never does.
    pub fn governs(self) -> bool {
        self != Self::MisesRange
    }

    /// Whether it is defined on two states, and not on a cycle's whole path.
    pub fn takes_pairs(self) -> bool {
        matches!(self, Self::Birger | Self::Plane | Self::Static | Self::MisesRange)
    }

    /// Whether its factor stands for an endurance limit, and so for a life.
    pub fn is_fatigue(self) -> bool {
        self.governs() && self != Self::Static
    }
}

/// Where Birger's steady stress comes from.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum SteadyStress {
    /// The mean tensor
    #[default]
    Mean,
    /// The maximum load's tensor, as in Gots's worked engine block
    MaxLoad,
}

/// What to compute at every site.
#[derive(Debug, Clone, PartialEq)]
pub struct Rules {
    /// Sorted, each once.
    pub methods: Vec<Method>,
    pub steady_stress: SteadyStress,
}

impl Rules {
    pub fn runs(&self, method: Method) -> bool {
        self.methods.contains(&method)
    }
}
