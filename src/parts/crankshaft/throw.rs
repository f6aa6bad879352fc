//! The sizes of one throw. Left is the side of the free end.

use serde::Deserialize;

use crate::Result;
use crate::material::Round;
use crate::parts::keys::{SIZE, SIZE_OR_ZERO, Sides, check_below, needed, optional, present, refusal};
use crate::setting::Bounds;
use crate::words::number;

/// What an engine file says under `[throw]`.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct ThrowKeys {
    crank_radius: Option<f64>,
    journals: Option<u8>,
    journal_diameter: Option<f64>,
    journal_bore: Option<f64>,
    journal_length: Option<Sides>,
    pin_diameter: Option<f64>,
    pin_length: Option<f64>,
    pin_bore: Option<f64>,
    pin_bore_offset: Option<f64>,
    web_thickness: Option<Sides>,
    web_width: Option<f64>,
    fillet_radius: Option<f64>,
    undercut: Option<f64>,
    hole_diameter: Option<f64>,
    hole_angle: Option<f64>,
}

/// The lengths along the shaft, which a web alone does not need.
#[derive(Debug, Clone, Copy)]
pub struct Lengths {
    pub journals: [f64; 2],
    pub pin: f64,
}

#[derive(Debug, Clone, Copy)]
pub struct Throw {
    pub crank_radius: f64,
    /// z, the number of the shaft's main journals.
    pub journals: Option<u8>,
    pub journal: Round,
    pub pin: Round,
    /// Of the pin's bore, away from the shaft's axis.
    pub bore_offset: f64,
    pub lengths: Option<Lengths>,
    pub web_thickness: [f64; 2],
    pub web_width: f64,
    pub fillet_radius: f64,
    pub undercut: f64,
    /// The oil holes' diameter.
    pub hole: Option<f64>,
    /// γ in degrees, from the pin's side that faces the shaft's axis towards its leading side.
    pub hole_angle: f64,
}

impl ThrowKeys {
    /// `engines_radius` is the crank radius under `[engine]`.
    pub fn throw(&self, engines_radius: Option<f64>, needs_lengths: bool) -> Result<Throw> {
        if let Some((own, engines)) =
            self.crank_radius.zip(engines_radius).filter(|(own, engines)| own != engines)
        {
            let cause = format!(
                "`crank-radius` is {} mm here and {} mm under [engine]",
                number(own),
                number(engines)
            );
            return Err(refusal("crank-radius", cause, "Give it once"));
        }
        let or_zero = |size, key| optional(size, key, SIZE_OR_ZERO).map(Option::unwrap_or_default);
        let sides = |sides, key| present(Sides::checked(sides, key, SIZE)?, key);
        let lengths = || {
            Ok(Lengths {
                journals: sides(self.journal_length, "journal-length")?,
                pin: needed(self.pin_length, "pin-length", SIZE)?,
            })
        };
        Bounds::AtLeast(2.0).check("journals", self.journals.map(f64::from))?;
        let throw = Throw {
            crank_radius: needed(self.crank_radius.or(engines_radius), "crank-radius", SIZE)?,
            journals: self.journals,
            journal: Round {
                diameter: needed(self.journal_diameter, "journal-diameter", SIZE)?,
                bore: or_zero(self.journal_bore, "journal-bore")?,
            },
            pin: Round {
                diameter: needed(self.pin_diameter, "pin-diameter", SIZE)?,
                bore: or_zero(self.pin_bore, "pin-bore")?,
            },
            bore_offset: or_zero(self.pin_bore_offset, "pin-bore-offset")?,
            lengths: if needs_lengths { lengths().map(Some) } else { Result::Ok(None) }?,
            web_thickness: sides(self.web_thickness, "web-thickness")?,
            web_width: needed(self.web_width, "web-width", SIZE)?,
            fillet_radius: needed(self.fillet_radius, "fillet-radius", Bounds::Between(0.01, 1e3))?,
            undercut: or_zero(self.undercut, "undercut")?,
            hole: Some(or_zero(self.hole_diameter, "hole-diameter")?).filter(|&hole| hole > 0.0),
            hole_angle: optional(self.hole_angle, "hole-angle", Bounds::Between(-360.0, 360.0))?
                .unwrap_or(90.0),
        };
        throw.check().map(|()| throw)
    }
}

impl Throw {
    fn check(&self) -> Result<()> {
        for (name, round) in [("journal", self.journal), ("pin", self.pin)] {
            check_below(&format!("{name}-bore"), round.bore, &format!("`{name}-diameter`"), round.diameter)?;
            check_below(
                "undercut",
                self.undercut,
                &format!("the {name}'s wall"),
                (round.diameter - round.bore) / 2.0,
            )?;
            if let Some(hole) = self.hole {
                check_below("hole-diameter", hole, &format!("the {name}'s radius"), round.diameter / 2.0)?;
            }
        }
        let wall = (self.pin.diameter - self.pin.bore) / 2.0 - self.undercut;
        check_below("pin-bore-offset", self.bore_offset, "the pin's wall", wall)
    }

    /// The section of a journal or a pin at the root of its fillet.
    pub fn at_fillet(&self, round: Round) -> Round {
        Round { diameter: round.diameter - 2.0 * self.undercut, ..round }
    }

    /// Δ: by how much the pin and the journal overlap, seen along the shaft.
    pub fn overlap(&self) -> f64 {
        self.journal.diameter.midpoint(self.pin.diameter) - self.crank_radius
    }

    /// Of the section from the pin's fillet to the journal's, along which a web cracks.
    pub fn web_modulus(&self, side: usize) -> f64 {
        self.web_width * (self.web_thickness[side].powi(2) + self.overlap().max(0.0).powi(2)) / 6.0
    }
}
