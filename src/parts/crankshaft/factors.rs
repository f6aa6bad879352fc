//! The notch, size and surface factors of a crankshaft's places.

use super::given::{FactorKeys, GivenNotch, ShaftMaterial};
use super::offset_bore;
use super::throw::Throw;
use crate::material::{Library, Loading, MaterialSpec, Provenance, Round};
use crate::parts::fit::{FitRange, SafeEnd};
use crate::parts::metal::{Kind, pass_on, smooth_size_factors};
use crate::parts::notch::{Load, fits};
use crate::parts::places::Steps;
use crate::words::number;
use crate::{Error, Result};

const FILLET_BENDING: FitRange = FitRange {
    fit: "a fillet in bending",
    argument: "`fillet-radius` over `web-thickness`",
    covers: [0.08, 0.5],
    safe_end: SafeEnd::High,
};
const FILLET_TORSION: FitRange = FitRange {
    fit: "a fillet in torsion",
    argument: "`fillet-radius` over the diameter",
    covers: [0.04, 0.2],
    safe_end: SafeEnd::High,
};
/// The diameters of the shafts that the fillets' factors were measured on.
const MEASURED: [f64; 2] = [40.0, 70.0];
/// The most main journals that the allowance for vibration is tabled for.
const MOST_JOURNALS: u8 = 10;

/// Finds each factor when a place needs it, so that no fit is refused for a place that is not
/// checked, and keeps a record of them.
pub struct Factors<'a> {
    pub throw: Throw,
    pub given: &'a FactorKeys,
    pub material: &'a ShaftMaterial,
    pub library: &'a Library,
    pub steps: Steps,
    pub notes: Provenance,
}

/// The name of a factor, and its name at a second place where it has another value.
type Names = [&'static str; 2];

impl Factors<'_> {
    /// λd
    pub fn vibration(&mut self) -> Result<f64> {
        let names = ["torsional-vibration"; 2];
        let journals = match (self.given.torsional_vibration, self.throw.journals) {
            (Some(given), _) => return Ok(self.record(names, given, "given")),
            (None, Some(journals)) => journals,
            (None, None) => {
                self.notes
                    .warn("No allowance is made for torsional vibration: give `journals` under [throw].");
                return Ok(self.record(names, 1.0, "the number of journals is not given"));
            }
        };
        if journals > MOST_JOURNALS {
            let cause = format!(
                "the allowance for torsional vibration is known for {MOST_JOURNALS} journals at most"
            );
            return Err(unfitted(Error::settings(cause), "journals", names[0]));
        }
        if journals < 3 {
            self.notes.warn(
                "The allowance for torsional vibration is tabled from 3 journals; with 2 there is none.",
            );
        }
        Ok(self.record(
            names,
            1.0 + 0.07 * f64::from(journals - 2),
            "λd = 1 + 0.07 (z − 2), which divides every nτ",
        ))
    }

    /// λe
    pub fn bore_offset(&mut self) -> Result<f64> {
        let names = ["bore-offset"; 2];
        if let Some(given) = self.given.bore_offset {
            return Ok(self.record(names, given, "given"));
        }
        let share = offset_bore::share(self.throw.pin, self.throw.bore_offset)
            .map_err(|error| unfitted(error, "pin-bore-offset", names[0]))?;
        Ok(self.record(names, share, "λe, from the theory of torsion"))
    }

    /// ξσ or ξτ.
    pub fn hole_share(&mut self, load: Load, round: Round, hole: f64) -> f64 {
        let [bending, torsion] = round.net_shares(hole);
        let (names, given, net) = match load {
            Load::Torsion => (
                ["hole-torsion-modulus", "journal-hole-torsion-modulus"],
                self.given.hole_torsion_modulus,
                torsion,
            ),
            _ => (["hole-bending-modulus"; 2], self.given.hole_bending_modulus, bending),
        };
        self.record(
            names,
            given.unwrap_or(net),
            if given.is_some() { "given" } else { "ξ, of the net section" },
        )
    }

    /// kτ of the fillet of a journal or a pin.
    pub fn fillet_torsion(&mut self, round: Round) -> Result<f64> {
        let names = ["fillet-torsion", "journal-fillet-torsion"];
        self.with_surface(names, self.given.fillet_torsion, self.material.fillet(), |factors| {
            factors.check_measured(round);
            let ratio = factors.throw.fillet_radius / factors.throw.at_fillet(round).diameter;
            let x = FILLET_TORSION.enter(ratio, &mut factors.notes);
            let x = x.map_err(|error| unfitted(error, "fillet-radius", "fillet-torsion = { notch = K }"))?;
            Ok((
                0.4599 * 3.1207_f64.powf(x) * x.powf(-0.6487),
                format!("K/ε: the fit at ρ/d = {}", number(x)),
            ))
        })
    }

    /// kσ of a fillet of the pin.
    pub fn fillet_bending(&mut self, side: usize) -> Result<f64> {
        self.bending(["fillet-bending", "right-fillet-bending"], self.given.fillet_bending, side)
    }

    /// kσ of a web.
    pub fn web_bending(&mut self, side: usize) -> Result<f64> {
        self.bending(["web-bending", "right-web-bending"], self.given.web_bending, side)
    }

    fn bending(&mut self, names: Names, given: GivenNotch, side: usize) -> Result<f64> {
        self.with_surface(names, given, self.material.fillet(), |factors| {
            factors.check_measured(factors.throw.pin);
            let ratio = factors.throw.fillet_radius / factors.throw.web_thickness[side];
            let x = FILLET_BENDING.enter(ratio, &mut factors.notes);
            let x = x.map_err(|error| {
                unfitted(error, "fillet-radius", &format!("{} = {{ notch = K }}", names[0]))
            })?;
            Ok((1.6878 * (x - 0.05338).powf(-0.3333), format!("K/ε: the fit at ρ/h = {}", number(x))))
        })
    }

    /// kσ or kτ of the oil hole in a journal or a pin.
    pub fn hole(&mut self, load: Load, round: Round, hole: f64) -> Result<f64> {
        let (names, given) = match load {
            Load::Torsion => (["hole-torsion", "journal-hole-torsion"], self.given.hole_torsion),
            _ => (["hole-bending"; 2], self.given.hole_bending),
        };
        if given.notch.is_some() && self.material.surfaces.hole_size_factor.is_some() {
            self.notes
                .warn(format!("`hole-size-factor` does not act on `{}`: a given K holds it.", names[0]));
        }
        self.with_surface(names, given, self.material.hole(), |factors| {
            let refusal =
                |error| unfitted(error, "hole-diameter", &format!("{} = {{ notch = K }}", names[0]));
            let ratio = fits::HOLE.enter(hole / round.diameter, &mut factors.notes).map_err(refusal)?;
            let kind = Kind::of(&factors.material.metal, factors.library)?;
            let cause = "an oil hole's K needs `tensile-strength` under [material]";
            let tensile = kind.tensile.ok_or_else(|| refusal(Error::settings(cause)))?;
            if !kind.is_steel() {
                factors.notes.warn("The oil holes take the fits for steel.");
            }
            let [size, shear_size] = factors.hole_size_factors(kind, round)?;
            let (k, size) = match load {
                Load::Torsion => (fits::hole_torsion(tensile), shear_size),
                _ => (fits::hole_bending(ratio, tensile), size),
            };
            Ok((k / size, format!("K/ε: {} from the fit, over {}", number(k), number(size))))
        })
    }

    fn hole_size_factors(&mut self, kind: Kind, round: Round) -> Result<[f64; 2]> {
        let keys = &self.material.surfaces;
        let [size, shear_size] = match keys.hole_size_factor {
            Some(given) => [given; 2],
            None if kind.class.is_some() && (kind.is_steel() || kind.is_iron()) => {
                smooth_size_factors(&self.material.hole(), round.diameter, self.library)?
            }
            None => {
                self.notes.warn("The oil holes' size factor is taken as 1, which flatters them: give `class` or `hole-size-factor`.");
                [1.0; 2]
            }
        };
        Ok([size, keys.hole_shear_size_factor.unwrap_or(shear_size)])
    }

    /// K/(ε β), where `fit` gives K/ε and its source unless that is given.
    fn with_surface(
        &mut self,
        names: Names,
        given: GivenNotch,
        surface: MaterialSpec,
        fit: impl FnOnce(&mut Self) -> Result<(f64, String)>,
    ) -> Result<f64> {
        let (notch, source) =
            given.notch.map_or_else(|| fit(self), |notch| Ok((notch, "K/ε: given".into())))?;
        let own = MaterialSpec {
            notch_factor: Some(notch),
            surface_factor: given.surface,
            ..MaterialSpec::default()
        };
        let material = own.over(&surface).resolve(self.library, Loading::Bending);
        let material = material.map_err(|error| error.within("material", 0))?;
        pass_on(&material.warnings, &mut self.notes);
        let k = material.surface.k_sigma;
        self.record(names, notch, &source);
        let is_surface = |key: &str| ["surface_factor", "treatment_factor"].contains(&key);
        let origin = material.values.iter().rfind(|value| is_surface(value.key));
        let key = format!("{}-surface", names[0]);
        let source =
            format!("β: {}", origin.map_or("polished, since no finish is given", |value| &value.source));
        self.record([&key; 2].map(String::as_str), origin.map_or(1.0, |value| value.value), &source);
        Ok(k)
    }

    fn check_measured(&mut self, round: Round) {
        let [least, most] = MEASURED;
        if !(least..=most).contains(&round.diameter) {
            let side = if round.diameter < least { "high" } else { "low" };
            self.notes.warn(format!(
                "The fillets' factors were measured on shafts of {least} to {most} mm, and may be too {side} at {} mm.",
                number(round.diameter)
            ));
        }
    }

    fn record(&mut self, [key, other]: [&str; 2], value: f64, source: &str) -> f64 {
        let known = |key: &str| self.steps.0.iter().find(|step| step.key == key).map(|step| step.value);
        match known(key) {
            None => self.steps.add(key, value, "", source),
            Some(first) if first != value && known(other).is_none() => {
                self.steps.add(other, value, "", source)
            }
            Some(_) => value,
        }
    }
}

/// Points the refusal of a fit at the `size` that lies outside it, and asks for the `factor`.
fn unfitted(error: Error, size: &str, factor: &str) -> Error {
    error.about(size).within("throw", 0).advise(format!("Give `{factor}` under [factors]"))
}
