//! The kinds of notch, and the sizes that each may have.

use super::fits::Load;
use super::peterson::Step;
use crate::material::Round;
use crate::parts::keys::check_below;
use crate::setting::choice;
use crate::{Error, Result};

choice! {
    /// The two thread profiles that were tested.
    pub enum ThreadForm {
        /// A root radius of 0.091 of the depth
        Metric = "metric",
        /// A root radius of 0.215 of the depth
        Whitworth = "whitworth",
    }
}

impl ThreadForm {
    /// The root's radius over the thread's depth.
    pub(super) fn root_radius(self) -> f64 {
        match self {
            Self::Metric => 0.091,
            Self::Whitworth => 0.215,
        }
    }
}

/// A notch, without the diameter of the section that it stands on.
#[derive(Debug, Clone, Copy)]
pub enum Notch {
    Shoulder {
        large: f64,
        radius: f64,
    },
    Groove {
        large: f64,
        radius: f64,
    },
    /// A flat bar that narrows from both sides.
    FlatShoulder {
        large: f64,
        small: f64,
        radius: f64,
        thickness: Option<f64>,
    },
    CrossHole {
        hole: f64,
    },
    /// `size` is the width and the depth, which only the moduli need.
    Keyway {
        size: Option<[f64; 2]>,
        count: u8,
    },
    Thread {
        form: ThreadForm,
        root: Option<f64>,
    },
    PressFit {
        pressure: Option<f64>,
    },
}

impl Notch {
    pub fn name(self) -> &'static str {
        match self {
            Self::Shoulder { .. } => "shoulder",
            Self::Groove { .. } => "groove",
            Self::FlatShoulder { .. } => "flat shoulder",
            Self::CrossHole { .. } => "cross hole",
            Self::Keyway { .. } => "keyway",
            Self::Thread { .. } => "thread",
            Self::PressFit { .. } => "press fit",
        }
    }

    /// The loads for which some fit gives K or Kt. The first is the usual one.
    pub fn loads(self) -> &'static [Load] {
        use Load::{Bending, Tension, Torsion};
        match self {
            Self::Shoulder { .. } => &[Bending, Torsion, Tension],
            Self::Groove { .. } | Self::CrossHole { .. } | Self::Keyway { .. } => &[Bending, Torsion],
            Self::FlatShoulder { .. } | Self::Thread { .. } => &[Tension, Bending],
            Self::PressFit { .. } => &[Bending],
        }
    }

    pub(super) fn step(self, diameter: Option<f64>) -> Option<Step> {
        match self {
            Self::Shoulder { large, radius } | Self::Groove { large, radius } => {
                Some(Step { large, small: diameter?, radius })
            }
            Self::FlatShoulder { large, small, radius, .. } => Some(Step { large, small, radius }),
            _ => None,
        }
    }

    /// Refuses sizes that make no part. Each is known to be positive.
    pub(super) fn check(self, diameter: Option<f64>, bore: f64) -> Result<()> {
        let Some(diameter) = diameter else {
            return match self {
                Self::FlatShoulder { large, small, .. } => {
                    check_below("width", small, "`--large-width`", large)
                }
                Self::Keyway { .. } | Self::Thread { .. } | Self::PressFit { .. } => Ok(()),
                _ => Err(Error::settings(format!("a {} needs the section's diameter", self.name()))
                    .advise("Give --diameter, the smaller one if there are two")),
            };
        };
        check_below("bore", bore, "`--diameter`", diameter)?;
        match self {
            Self::Shoulder { large, .. } | Self::Groove { large, .. } => {
                check_below("diameter", diameter, "`--large-diameter`", large)
            }
            Self::FlatShoulder { large, small, .. } => check_below("width", small, "`--large-width`", large),
            Self::CrossHole { hole } => {
                check_below("hole-diameter", hole, "half the diameter", diameter / 2.0)
            }
            Self::Keyway { size: Some([width, depth]), .. } => {
                check_below("keyway-width", width, "half the diameter", diameter / 2.0)?;
                check_below("keyway-depth", depth, "the wall", (diameter - bore) / 2.0)
            }
            Self::Thread { root: Some(root), .. } => {
                check_below("root-diameter", root, "`--diameter`", diameter)?;
                check_below("bore", bore, "`--root-diameter`", root)
            }
            _ => Ok(()),
        }
    }

    /// The area and the moduli in bending and torsion of the section that K refers to.
    pub(super) fn net_section(self, diameter: Option<f64>, bore: f64) -> Result<[f64; 3]> {
        let needs = |flags: &str| {
            Error::settings(format!("the section of the {} is not known", self.name()))
                .advise(format!("Give {flags}"))
        };
        let round = || diameter.map(|diameter| Round { diameter, bore }).ok_or_else(|| needs("--diameter"));
        Ok(match self {
            Self::FlatShoulder { small, thickness, .. } => {
                let thickness = thickness.ok_or_else(|| needs("--thickness"))?;
                [small * thickness, thickness * small * small / 6.0, f64::NAN]
            }
            Self::CrossHole { hole } => {
                let round = round()?;
                let [area, bending, torsion] = round.properties();
                let [bending_share, torsion_share] = round.net_shares(hole);
                [area - hole * (round.diameter - bore), bending * bending_share, torsion * torsion_share]
            }
            Self::Keyway { size, count } => {
                let round = round()?;
                let [width, depth] = size.ok_or_else(|| needs("--keyway-width and --keyway-depth"))?;
                let [area, bending, torsion] = round.properties();
                let cut = f64::from(count) * width * depth;
                let loss = cut * (round.diameter - depth).powi(2) / (2.0 * round.diameter);
                [area - cut, bending - loss, torsion - loss]
            }
            Self::Thread { root, .. } => {
                Round { diameter: root.ok_or_else(|| needs("--root-diameter"))?, bore }.properties()
            }
            Self::Shoulder { .. } | Self::Groove { .. } | Self::PressFit { .. } => round()?.properties(),
        })
    }
}
