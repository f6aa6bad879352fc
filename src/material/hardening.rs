//! The gain in endurance limit from residual stress, after Pavlov, Sazanov and Vakulyuk.

use super::plausibility::{MOST_LIMIT, MOST_RESIDUAL};
use super::{Bounds, MaterialSpec, Profile, Provenance, Quantity, Round, interpolate};
use crate::words::{file_name, number};
use crate::{Error, Result};

const DEPTH: Quantity = Quantity("crack_depth", "t", "mm");
const MEAN: Quantity = Quantity("mean_residual_stress", "σres", "MPa");
const INFLUENCE: Quantity = Quantity("residual_influence", "ψres", "");
const GAIN: Quantity = Quantity("hardening_gain", "Δσw", "MPa");
const LOCAL_GAIN: Quantity = Quantity("local_hardening_gain", "Kt Δσw", "MPa");

impl Round {
    /// The depth at which a crack stops when the part stands at its endurance limit.
    fn crack_depth(self) -> f64 {
        let ratio = self.bore / self.diameter;
        0.0216 * self.diameter * (1.0 - 0.04 * ratio.powi(2) - 0.54 * ratio.powi(3))
    }

    /// By how many mm that depth scatters either way (Kirpichev and Semyonova), at the sizes that were tested.
    pub fn crack_depth_scatter(self) -> Option<f64> {
        const SOLID: &[[f64; 2]] =
            &[[7.0, 11.6], [9.0, 8.7], [11.0, 7.6], [14.0, 4.3], [24.0, 3.6], [39.0, 2.3], [49.0, 0.6]];
        const TUBE: &[[f64; 2]] = &[[14.0, 0.0305], [24.0, 0.0261], [49.0, 0.0243]];
        let (tested, scale) =
            if self.bore > 0.0 { (TUBE, self.bore / self.diameter) } else { (SOLID, 1e-4 * self.diameter) };
        (tested[0][0]..=49.0).contains(&self.diameter).then(|| interpolate(tested, self.diameter) * scale)
    }
}

/// What residual stress adds to a part's endurance limit.
#[derive(Debug, Clone, Copy)]
pub struct Hardening {
    /// In MPa of the stress that the user supplies: local if the notch is resolved, else nominal.
    gain: f64,
    /// The weighted mean of the residual stress.
    mean: f64,
    /// The setting that gave the residual stress.
    key: &'static str,
}

impl Hardening {
    /// From the profile or the mean residual stress of `spec`, if it has either.
    pub fn of(spec: &MaterialSpec, provenance: &mut Provenance) -> Result<Option<Self>> {
        let section = spec.diameter.map(|diameter| Round::new(diameter, spec.bore, "")).transpose()?;
        let Some((mean, key)) = mean_stress(spec, section, provenance)? else {
            provenance.unused(spec.bore.is_some(), "bore", "only `--hardening-profile` uses it");
            provenance.unused(
                spec.residual_influence.is_some(),
                "residual-influence",
                "no residual stress is given",
            );
            return Ok(None);
        };
        if spec.treatment().is_some() || spec.surface_factor.is_some_and(|factor| factor > 1.0) {
            let other =
                if spec.treatment().is_some() { "`--treatment`" } else { "a `--surface-factor` above 1" };
            return Err(Error::settings(format!(
                "`--{key}` and {other} would count the same hardening twice"
            ))
            .advise("Give one of them")
            .about(key));
        }
        let kt = spec.kt.unwrap_or(1.0);
        let influence = influence(spec, provenance)?;
        let mut gain = provenance.estimate(GAIN, 0.0 - influence * mean, "−ψres σres, as a nominal stress");
        if spec.is_resolved() {
            gain = provenance.estimate(LOCAL_GAIN, kt * gain, "as a local stress at the resolved notch");
        }
        if mean.abs() > MOST_RESIDUAL {
            provenance.warn(format!(
                "No hardening leaves a mean residual stress of {} MPa: check its unit.",
                number(mean)
            ));
        }
        if mean > 0.0 {
            provenance
                .warnings
                .push("The residual stress is tensile, and lowers the endurance limit.".into());
        }
        Ok(Some(Self { gain, mean, key }))
    }

    /// Warns of a residual stress that a metal of this tensile strength can hardly hold.
    pub(super) fn compare_with(self, tensile: Option<f64>, provenance: &mut Provenance) {
        if let Some(tensile) = tensile.filter(|&tensile| self.mean.abs() > tensile) {
            provenance.warn(format!(
                "The mean residual stress of {} MPa is beyond the tensile strength of {} MPa: check it and its unit.",
                number(self.mean),
                number(tensile)
            ));
        }
    }

    /// A part's endurance `limit` with the gain, held at the tensile strength if that is known.
    pub fn raise(self, limit: f64, tensile: Option<f64>, provenance: &mut Provenance) -> Result<f64> {
        let raised = limit + self.gain_on(limit)?;
        self.compare_with(tensile, provenance);
        match tensile {
            Some(tensile) if limit >= tensile => {
                let cause = format!("the part's limit ({} MPa) is not below its tensile strength", number(limit));
                return Err(Error::settings(cause).advise("Check both").about("tensile-strength"));
            }
            Some(tensile) if raised > tensile => provenance.warn(format!(
                "The hardened limit is held at the tensile strength; the gain would give {} MPa.",
                number(raised)
            )),
            None if raised > MOST_LIMIT.min(3.0 * limit) => provenance.warn(
                "The hardened limit may be above the tensile strength. Give `--tensile-strength` to hold it there.",
            ),
            _ => {}
        }
        Ok(tensile.map_or(raised, |tensile| raised.min(tensile)))
    }

    /// The gain in MPa, if it leaves something of the part's endurance `limit`.
    pub(super) fn gain_on(self, limit: f64) -> Result<f64> {
        if limit + self.gain <= 0.0 {
            let (loss, limit) = (number(-self.gain), number(limit));
            let cause = format!(
                "the residual stress takes {loss} MPa from a limit of {limit} MPa, which leaves none"
            );
            return Err(Error::settings(cause)
                .advise("Check its sign: compression is negative")
                .about(self.key));
        }
        Ok(self.gain)
    }
}

/// ψres: a measured one, else the fit's.
fn influence(spec: &MaterialSpec, provenance: &mut Provenance) -> Result<f64> {
    if let Some(measured) = provenance.given(INFLUENCE, spec.residual_influence) {
        return Ok(measured);
    }
    let kt = spec.kt.unwrap_or(1.0);
    let influence = 0.612 - 0.081 * kt;
    if influence <= 0.0 {
        let cause = format!("`--kt` is {}, but the fit for the gain from hardening ends at 7.5", number(kt));
        return Err(Error::settings(cause).advise("Take no gain for so sharp a notch").about("kt"));
    }
    let rule = if spec.kt.is_some() { "0.612 − 0.081 Kt" } else { "0.612 − 0.081 Kt, for a smooth part" };
    Ok(provenance.estimate(INFLUENCE, influence, rule))
}

/// The weighted mean of the residual stress, and the setting that it comes from.
fn mean_stress(
    spec: &MaterialSpec,
    section: Option<Round>,
    provenance: &mut Provenance,
) -> Result<Option<(f64, &'static str)>> {
    const PROFILE: &str = "hardening-profile";
    const GIVEN: &str = "mean-residual-stress";
    let refusal = |cause: &str, advice: &str| Err(Error::settings(cause).advise(advice).about(PROFILE));
    match (&spec.hardening_profile, spec.mean_residual_stress, section) {
        (None, None, _) => Ok(None),
        (Some(_), Some(_), _) => {
            refusal("both `--hardening-profile` and `--mean-residual-stress` are given", "Give one of them")
        }
        (Some(_), None, None) => {
            refusal("a residual-stress profile needs the section's size", "Give --diameter")
        }
        (None, Some(mean), _) => {
            if let Some(section) = section {
                crack_depth(section, provenance)?;
            }
            Bounds::StrengthOrZero.check(GIVEN, mean.abs())?;
            Ok(Some((provenance.known(MEAN, mean, "given"), GIVEN)))
        }
        (Some(path), None, Some(section)) => {
            let depth = crack_depth(section, provenance)?;
            let profile = Profile::read(path, provenance)?;
            check_reach(&profile, section, depth, provenance)
                .map_err(|error| error.in_file(path).about(PROFILE))?;
            let source = format!("weighted mean of {} down to t", file_name(path));
            Ok(Some((provenance.known(MEAN, profile.weighted_mean(depth), source), PROFILE)))
        }
    }
}

fn crack_depth(section: Round, provenance: &mut Provenance) -> Result<f64> {
    let depth = section.crack_depth();
    if depth >= section.wall() {
        let cause = format!("the wall is thinner than the {} mm at which a crack would stop", number(depth));
        return Err(Error::settings(cause).advise("Take no gain for so thin a tube").about("bore"));
    }
    Ok(provenance.estimate(DEPTH, depth, "0.0216 D (1 − 0.04 (d/D)² − 0.54 (d/D)³)"))
}

fn check_reach(profile: &Profile, section: Round, depth: f64, provenance: &mut Provenance) -> Result<()> {
    let [end, _] = profile.end();
    if end < depth * (1.0 - 1e-9) {
        let (end, depth) = (number(end), number(depth));
        let cause =
            format!("the profile is too shallow: it ends at {end} mm, above the crack depth of {depth} mm");
        return Err(Error::input(cause).advise(format!("Extend it to a depth of {depth} mm or more")));
    }
    if end > section.diameter / 2.0 * (1.0 + 1e-9) {
        provenance.warnings.push(format!(
            "The profile goes {} mm deep, past the section's centre. If its depths are in µm, head them `depth [um]`.",
            number(end)
        ));
    }
    Ok(())
}
