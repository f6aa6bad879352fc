//! A specimen's endurance limits σw and τw, and their conversion from bending to axial loading.

use super::choices::{Class, Loading};
use super::grade::Figure;
use super::local::Support;
use super::{Grade, MaterialSpec, Provenance, Quantity};
use crate::stress::SQRT_3;
use crate::words::number;
use crate::{Error, Result};

pub const LIMIT: Quantity = Quantity("endurance_limit", "σw", "MPa");
pub const SHEAR_LIMIT: Quantity = Quantity("shear_endurance_limit", "τw", "MPa");
const STRONG_STEEL: &str = "0.8054 σu − 0.0002 σu² − 99.2857, with σu 1800 at most";

/// An endurance limit.
#[derive(Debug, Clone, Copy)]
pub struct Limit {
    /// Under the chosen loading.
    pub used: f64,
    /// Before any conversion to axial loading. The mean-stress rules take this one.
    pub bending: f64,
}

impl Limit {
    /// For a calculation that takes no endurance limit.
    pub const UNUSED: Self = Self { used: 0.0, bending: 0.0 };

    pub fn times(self, factor: f64) -> Self {
        Self { used: self.used * factor, bending: self.bending * factor }
    }

    fn unconverted(value: f64) -> Self {
        Self { used: value, bending: value }
    }
}

/// σw and τw.
pub fn limits(
    spec: &MaterialSpec,
    grade: Option<(&Grade, Loading)>,
    class: Option<Class>,
    tensile: Option<f64>,
    support: Option<Support>,
    provenance: &mut Provenance,
) -> Result<(Limit, Limit)> {
    let tabled =
        grade.and_then(|(grade, loading)| Tabled::of(grade, loading)).map(|tabled| tabled.before(support));
    let normal = match (provenance.given(LIMIT, spec.endurance_limit), &tabled) {
        (Some(given), _) => Limit::unconverted(given),
        (None, Some(tabled)) => tabled.enter(provenance),
        (None, None) => Limit::unconverted(estimated_limit(class, tensile, provenance)?),
    };
    let torsion = grade.and_then(|(grade, _)| Some((grade, grade.torsion_limit?)));
    let shear = match (provenance.given(SHEAR_LIMIT, spec.shear_endurance_limit), torsion) {
        (Some(given), _) => Limit::unconverted(given),
        (None, Some((grade, figure))) => {
            let ratio = tabled.as_ref().map_or(1.0, |tabled| tabled.limit.used / tabled.limit.bending);
            let source = match ratio == 1.0 {
                true => grade.cite(figure),
                false => format!("{}, times {} for axial loading", grade.cite(figure), number(ratio)),
            };
            Limit { used: provenance.known(SHEAR_LIMIT, ratio * figure.low(), source), bending: figure.low() }
        }
        (None, None) => {
            let (ratio, rule) = shear_ratio(class);
            Limit {
                used: provenance.estimate(SHEAR_LIMIT, ratio * normal.used, rule),
                bending: ratio * normal.bending,
            }
        }
    };
    let is_normal_tabled = spec.endurance_limit.is_none() && tabled.is_some();
    let is_shear_tabled = spec.shear_endurance_limit.is_none() && torsion.is_some();
    match tabled.filter(|_| spec.endurance_limit.is_none() || is_shear_tabled) {
        Some(tabled) => provenance.remarks.push(tabled.remark.into()),
        None => provenance.unused(
            spec.loading.is_some(),
            "loading",
            "given and estimated limits are not converted",
        ),
    }
    if spec.endurance_limit.is_some() && is_shear_tabled {
        provenance.remarks.push("σw is given, but τw is still the library's.".into());
    }
    let listed = grade.and_then(|(grade, _)| grade.tensile_strength).map(|figure| figure.low());
    if let Some((given, listed)) = spec.tensile_strength.zip(listed)
        && given < listed
        && is_normal_tabled
    {
        provenance.warn(format!(
            "σw is still that of the grade at σu = {} MPa, and too high for the {} MPa that is given. Give `--endurance-limit` and `--shear-endurance-limit` too, or `--class` in place of `--material`.",
            number(listed),
            number(given)
        ));
    }
    Ok((normal, shear))
}

/// A grade's σw under one kind of loading.
struct Tabled {
    limit: Limit,
    source: String,
    estimated: bool,
    /// Whether the grade has a limit from bending specimens.
    has_bending: bool,
    remark: &'static str,
}

impl Tabled {
    fn of(grade: &Grade, loading: Loading) -> Option<Self> {
        const AXIAL: &str =
            "The grade's limits are those for axial loading; `--loading bending` gives those for bending.";
        const BENDING: &str =
            "The grade's limits are those for bending; a uniformly stressed section is weaker.";
        const ONLY_AXIAL: &str = "The grade has only an axial limit, which is used for any loading.";
        let measured =
            |kind, figure: Figure| (figure.low(), format!("{kind}: {}", grade.cite(figure)), false);
        let bending = grade.bending_limit.or(grade.axial_limit)?.low();
        let share = |share: f64| {
            (share * bending, format!("axial: {share} of the bending limit {}", number(bending)), true)
        };
        let ((used, source, estimated), remark) = match (loading, grade.bending_limit, grade.axial_limit) {
            (_, None, axial) => (measured("axial", axial?), ONLY_AXIAL),
            (Loading::Bending, Some(figure), _) => (measured("bending", figure), BENDING),
            // The textbook's ranges do not always belong together. A user's own figure is trusted.
            (_, _, Some(axial)) if grade.file.is_none() && axial.low() > 0.9 * bending => (share(0.9), AXIAL),
            (_, _, Some(axial)) => (measured("axial", axial), AXIAL),
            (_, _, None) => (share(0.75), AXIAL),
        };
        Some(Self {
            limit: Limit { used, bending },
            source,
            estimated,
            has_bending: grade.bending_limit.is_some(),
            remark,
        })
    }

    /// The limit that `support` starts from: with it, a bending specimen must not pass its own limit.
    fn before(self, support: Option<Support>) -> Self {
        let Some(support) = support else { return self };
        let remark = "The grade's limits are those for axial loading; support credits the gradient.";
        let bending = self.limit.bending;
        let used = bending / support.of_bending_specimen();
        if !self.has_bending || used >= self.limit.used {
            return Self { remark, ..self };
        }
        let source = format!("axial: the bending limit {} over its specimen's support", number(bending));
        Self { limit: Limit { used, bending }, source, estimated: true, remark, ..self }
    }

    fn enter(&self, provenance: &mut Provenance) -> Limit {
        let enter = if self.estimated { Provenance::estimate } else { Provenance::known };
        enter(provenance, LIMIT, self.limit.used, self.source.as_str());
        self.limit
    }
}

fn estimated_limit(class: Option<Class>, tensile: Option<f64>, provenance: &mut Provenance) -> Result<f64> {
    let (Some(class), Some(tensile)) = (class, tensile) else {
        return Err(Error::settings("the endurance limit is not known")
            .advise("Give --material, or --class with --tensile-strength, or --endurance-limit with --mean-sensitivity")
            .about(if class.is_some() { "class" } else { "endurance-limit" }));
    };
    let (share, rule) = match class {
        Class::CarbonSteel | Class::AlloySteel => match strong_steel(tensile) {
            Some(limit) => return Ok(provenance.estimate(LIMIT, limit, STRONG_STEEL)),
            None => (0.45, "0.45 σu"),
        },
        Class::CopperAlloy => (0.30, "0.30 σu"),
        Class::NodularIron | Class::GreyIron => (0.34, "0.34 σu (FKM)"),
        Class::WroughtAluminium | Class::CastAluminium => (0.30, "0.30 σu (FKM)"),
        Class::Titanium => {
            return Err(Error::settings("the endurance limit of titanium is not estimated")
                .advise("Give --endurance-limit")
                .about("class"));
        }
    };
    Ok(provenance.estimate(LIMIT, share * tensile, rule))
}

/// σw of a steel that is so strong that its limit falls behind 0.45 σu.
fn strong_steel(tensile: f64) -> Option<f64> {
    let held = tensile.min(1800.0);
    let limit = 0.8054 * held - 0.0002 * held * held - 99.2857;
    (tensile > 1200.0 && limit < 0.45 * tensile).then_some(limit)
}

/// τw / σw, and the rule in words.
fn shear_ratio(class: Option<Class>) -> (f64, &'static str) {
    match class {
        Some(Class::NodularIron) => (0.65, "0.65 σw (FKM)"),
        Some(Class::GreyIron) => (0.8, "0.8 σw"),
        Some(Class::CastAluminium) => (0.75, "0.75 σw (FKM)"),
        _ => (1.0 / SQRT_3, "σw / √3"),
    }
}
