//! A floating piston pin in bending, shear and ovalisation.

use serde::Deserialize;

use super::engine::{Engine, MOST_PRESSURE, Slider};
use super::keys::{MASS, SIZE, SIZE_OR_ZERO, SPEED, check_below, check_material, needed, optional, present};
use super::metal::{Kind, surface_strength};
use super::nominal::{Alternating, Nominal};
use super::places::{Checked, Place, Steps};
use crate::material::choices::Finish;
use crate::material::{Library, Loading, MaterialSpec, Provenance, Strength};
use crate::setting::Bounds;
use crate::words::number;
use crate::{Error, Result};

const REQUIRED: f64 = 2.0;
/// κ, and the bore ratios of the FE model that it comes from.
const OVALISATION: f64 = 1.5;
const MODELLED_BORES: [f64; 2] = [0.4, 0.8];

/// What an engine file says under `[piston-pin]`.
pub struct PistonPin {
    pub keys: PinKeys,
    pub metal: MaterialSpec,
}

#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct PinKeys {
    diameter: Option<f64>,
    bore: Option<f64>,
    length: Option<f64>,
    boss_gap: Option<f64>,
    bush_length: Option<f64>,
    piston_mass: Option<f64>,
    peak_pressure: Option<f64>,
    overspeed: Option<f64>,
    ovalisation_factor: Option<f64>,
    bore_surface_factor: Option<f64>,
    bore_finish: Option<Finish>,
    require: Option<f64>,
}

/// A pin whose every figure is known.
struct Pin {
    diameter: f64,
    /// α
    bore_ratio: f64,
    length: f64,
    boss_gap: f64,
    bush_length: f64,
    piston_mass: f64,
    ovalisation: f64,
    required: f64,
    outside: Strength,
    inside: Strength,
}

impl PistonPin {
    pub fn check(&self, engine: Engine, library: &Library) -> Result<Checked> {
        let mut checked = Checked::default();
        let slider = engine.slider()?;
        let speeds = engine.speeds(&mut checked.notes)?;
        let peaks: Vec<_> = speeds
            .iter()
            .map(|(speed, curve)| (*speed, curve.as_ref().map(|curve| curve.peak()[1])))
            .collect();
        let mut all_speeds = || {
            let pin = self.pin(library, &mut checked)?;
            let overspeed =
                self.overspeed(peaks.iter().fold(0.0, |most, peak| peak.0.max(most)), &mut checked.notes)?;
            for &(speed, of_curve) in &peaks {
                let pressure = self.peak_pressure(speed, of_curve, &mut checked.notes)?;
                checked.by_speed.push(pin.places(slider, speed, overspeed, pressure));
            }
            Ok(())
        };
        all_speeds().map_err(|error: Error| error.within("piston-pin", 0))?;
        Ok(checked)
    }

    fn pin(&self, library: &Library, checked: &mut Checked) -> Result<Pin> {
        let keys = &self.keys;
        let diameter = needed(keys.diameter, "diameter", SIZE)?;
        let bore = needed(keys.bore, "bore", SIZE_OR_ZERO)?;
        let length = needed(keys.length, "length", SIZE)?;
        let boss_gap = needed(keys.boss_gap, "boss-gap", SIZE)?;
        let bush_length = needed(keys.bush_length, "bush-length", SIZE)?;
        check_below("bore", bore, "`diameter`", diameter)?;
        check_below("boss-gap", boss_gap, "`length`", length)?;
        if bush_length > boss_gap {
            check_below("bush-length", bush_length, "`boss-gap`", boss_gap)?;
        }
        let bore_ratio = bore / diameter;
        let ovalisation =
            optional(keys.ovalisation_factor, "ovalisation-factor", Bounds::Between(0.1, 10.0))?;
        let [least, most] = MODELLED_BORES;
        if bore == 0.0 {
            checked.notes.remarks.push("The pin is solid, so it is not checked for ovalisation.".into());
        } else if ovalisation.is_none() && !(least - 1e-9..=most + 1e-9).contains(&bore_ratio) {
            checked.notes.warnings.push(format!(
                "The bore is {} of the diameter; κ = {OVALISATION} is known from {least} to {most} only. Give `ovalisation-factor` if you know it.",
                number(bore_ratio)
            ));
        }
        let [outside, inside] = self.strengths(diameter, library, checked)?;
        Ok(Pin {
            diameter,
            bore_ratio,
            length,
            boss_gap,
            bush_length,
            piston_mass: needed(keys.piston_mass, "piston-mass", MASS)?,
            ovalisation: ovalisation.unwrap_or(OVALISATION),
            required: optional(keys.require, "require", Bounds::Positive)?.unwrap_or(REQUIRED),
            outside,
            inside,
        })
    }

    /// At the outer surface, and at the bore, which no treatment reaches.
    fn strengths(&self, diameter: f64, library: &Library, checked: &mut Checked) -> Result<[Strength; 2]> {
        let advice = "A piston pin takes its metal, its size factors, its finish and its treatment";
        check_material(&self.metal, &["size-factor", "shear-size-factor", "treatment"], advice)?;
        let mut outside = self.metal.clone();
        if outside.size_factor.is_none() {
            match Kind::of(&outside, library)?.class {
                Some(_) => outside.diameter = Some(diameter),
                None => checked
                    .notes
                    .warnings
                    .push("The size factor is taken as 1: give `size-factor` or `class`.".into()),
            }
        }
        let mut inside = MaterialSpec { treatment: None, ..outside.clone() };
        let given = optional(self.keys.bore_surface_factor, "bore-surface-factor", Bounds::Positive)?;
        if given.is_some() || self.keys.bore_finish.is_some() {
            inside.surface_factor = given;
            inside.finish = self.keys.bore_finish;
        } else {
            inside.surface_factor = inside.surface_factor.filter(|&factor| factor < 1.0);
            if self.keys.bore != Some(0.0) {
                let warning = "The bore is taken to be as smooth as the outside: give `bore-finish` or `bore-surface-factor`.";
                checked.notes.warnings.push(warning.into());
            }
        }
        let mut strength = |title, spec: MaterialSpec| {
            let material = spec.resolve(library, Loading::Bending);
            material
                .map(|material| surface_strength(title, material, &mut checked.strengths, &mut checked.notes))
        };
        Ok([strength("Outer surface", outside)?, strength("Bore", inside)?])
    }

    /// The speed at which the piston's inertia is taken.
    fn overspeed(&self, working: f64, notes: &mut Provenance) -> Result<f64> {
        let given = optional(self.keys.overspeed, "overspeed", SPEED)?;
        let fault = match given {
            Some(speed) if speed >= working => return Ok(speed),
            Some(_) => "is below the working speed",
            None => "is not given",
        };
        notes.warnings.push(format!(
            "`overspeed`, the highest speed without load, {fault}; it is taken as {} rev/min.",
            number(working)
        ));
        Ok(working)
    }

    fn peak_pressure(&self, speed: f64, of_curve: Option<f64>, notes: &mut Provenance) -> Result<f64> {
        let given = optional(self.keys.peak_pressure, "peak-pressure", Bounds::Between(0.1, MOST_PRESSURE))
            .map_err(|error| error.advise("Give it in MPa"))?;
        if let Some((given, of_curve)) =
            given.zip(of_curve).filter(|(given, of_curve)| *given < 0.999 * of_curve)
        {
            notes.warnings.push(format!(
                "`peak-pressure` ({} MPa) is used, though the curve at {} rev/min reaches {} MPa.",
                number(given),
                number(speed),
                number(of_curve)
            ));
        }
        present(given.or(of_curve), "peak-pressure")
    }
}

impl Pin {
    fn places(&self, slider: Slider, speed: f64, overspeed: f64, pressure: f64) -> Vec<Place> {
        let inertia = |speed| self.piston_mass * slider.centripetal(speed) * (1.0 + slider.rod_ratio());
        let mut loads = Steps::default();
        loads.add("peak_pressure", pressure, "MPa", "pz");
        let force = Alternating::through([slider.gas_force(pressure) - inertia(speed), -inertia(overspeed)]);
        loads.cycle("force", force, "N", "gas less inertia at the working speed; inertia at the overspeed");
        let place =
            |name, key: &str, [stresses, peaks]: [Nominal; 2], strength: &Strength, mut steps: Steps| {
                let fatigue_factor =
                    steps.add(format!("{key}_factor"), stresses.fatigue_factor(strength), "", "");
                let static_factor = peaks.static_factor(strength.static_limit);
                static_factor
                    .map(|factor| steps.add(format!("{key}_static_factor"), factor, "", "at the peak"));
                let part = "piston pin".into();
                Place {
                    part,
                    name,
                    fatigue_factor,
                    static_factor,
                    required: self.required,
                    speed: Some(speed),
                    steps,
                }
            };
        let Self { diameter, bore_ratio: alpha, .. } = *self;
        let hollow = 1.0 - alpha.powi(4);

        let mut steps = loads.clone();
        let arm = self.length + 2.0 * self.boss_gap - 1.5 * self.bush_length;
        let bending = force.scaled(arm / (1.2 * diameter.powi(3) * hollow));
        steps.cycle("bending", bending, "MPa", "P (l + 2b − 1.5a) / (1.2 d³ (1 − α⁴))");
        let mut places = vec![place(
            "bending",
            "bending",
            [Nominal::normal(bending.tensile_side()); 2],
            &self.outside,
            steps,
        )];

        let mut steps = loads.clone();
        let shear = force.scaled(0.85 * (1.0 + alpha + alpha * alpha) / (diameter.powi(2) * hollow));
        steps.cycle("shear", shear, "MPa", "0.85 P (1 + α + α²) / (d² (1 − α⁴))");
        places.push(place("shear", "shear", [Nominal::shear(shear); 2], &self.inside, steps));

        if alpha > 0.0 {
            let mut steps = loads;
            let per_force = ring_factors(alpha).map(|eta| self.ovalisation * eta / (self.length * diameter));
            let sites = [
                "outside, at the sides",
                "bore, at the sides",
                "outside, in line with the load",
                "bore, in line with the load",
            ];
            for (index, site) in sites.into_iter().enumerate() {
                let source = format!("κ η |P| / (l d), κ = {}: {site}", number(self.ovalisation));
                steps.add(format!("oval_{}", index + 1), per_force[index] * force.peak(), "MPa", &source);
            }
            let between = |loads: [f64; 2]| Nominal::normal(Alternating::through(loads).scaled(per_force[3]));
            let books = between([force.max().abs(), force.min().abs()]).fatigue_factor(&self.inside);
            steps.add("oval_factor_with_the_book's_minimum", books, "", "for comparison: not through zero");
            let peaks = Nominal::normal(Alternating::through(per_force).scaled(force.peak()));
            places.push(place(
                "ovalisation",
                "oval",
                [between([force.peak(), 0.0]), peaks],
                &self.inside,
                steps,
            ));
        }
        places
    }
}

/// η₁ to η₄ of a ring whose bore is `alpha` of its diameter.
fn ring_factors(alpha: f64) -> [f64; 4] {
    let wall = 1.0 - alpha;
    let outside = (2.0 + alpha) * (1.0 + alpha) / wall.powi(2);
    let inside = (1.0 + 2.0 * alpha) * (1.0 + alpha) / (alpha * wall.powi(2));
    [
        0.19 * outside - 1.0 / wall,
        -0.19 * inside - 1.0 / wall,
        -0.174 * outside - 0.636 / wall,
        0.174 * inside - 0.636 / wall,
    ]
}
