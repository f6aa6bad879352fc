//! From what the user said to the numbers that the criteria use.

use super::choices::{BirgerForm, Class, Loading, MeanStressRule, PlaneForm};
use super::factors::{Factors, PartFactors};
use super::idle::warn_of_idle_settings;
use super::limit_curve::{Curve, Measured};
use super::local::{Depth, Hardness, Heat, Layer, Local};
use super::mean_stress::{compression_helps, haigh_slope, slopes};
use super::metal::Metal;
use super::plasticity::Yielding;
use super::plausibility::check_factors;
use super::pulsating::pulsating_sensitivities;
use super::survival::survival_factor;
use super::{Grade, Library, MaterialSpec, Property, Provenance, Sourced, Strength};
use crate::{Error, Result};

/// What the usual methods use: all but the sensitivities that others have of their own.
pub const USUAL_PROPERTIES: [Property; 9] = [
    Property::EnduranceLimit,
    Property::ShearEnduranceLimit,
    Property::MeanSensitivity,
    Property::ShearMeanSensitivity,
    Property::LimitCurve,
    Property::PlaneForm,
    Property::StaticLimit,
    Property::Neuber,
    Property::BirgerForm,
];

/// A material in a part, with every number known and accounted for.
#[derive(Debug, Clone)]
pub struct Material {
    pub name: String,
    pub class: Option<Class>,
    /// With every effect that is the same throughout the part.
    pub interior: Strength,
    /// The same with the treatment, the gain from residual stress or the layer, if there is one.
    pub surface: Strength,
    /// The strength at any one site.
    pub local: Local,
    /// Kσ, which is 1 where the stresses hold the concentration already.
    pub notch_factor: f64,
    /// χ for normal and for shear stress, where ψ comes from a diagram with a corner.
    pub corners: [Option<f64>; 2],
    pub values: Vec<Sourced>,
    pub remarks: Vec<String>,
    pub warnings: Vec<String>,
    /// Whether a treatment or a residual stress is counted in `surface`.
    pub hardened: bool,
}

impl Material {
    /// Whether it has a treatment, a residual stress or a layer.
    pub fn has_hard_surface(&self) -> bool {
        self.hardened || self.local.layer.is_some()
    }
}

impl MaterialSpec {
    /// The material of a finite-element model. Only what the methods `use` need be known.
    pub fn for_model(&self, library: &Library, uses: &[Property]) -> Result<Material> {
        self.resolve_for(library, Loading::Axial, uses)
    }

    /// The material of one section, whose stresses are nominal ones unless there is support.
    /// `default_loading` holds unless the spec has its own, or support.
    pub fn resolve(&self, library: &Library, default_loading: Loading) -> Result<Material> {
        let without_mesh = |key: &str, lacks: &str, advice: &str| {
            let cause = format!("`--{key}` needs {lacks}, which a calculation by hand does not have");
            Err(Error::settings(cause).advise(advice).about(key))
        };
        if self.has_support() && self.gradient.is_none() {
            let advice = "Give --gradient in 1/mm: 2/d for a bar in bending, and about 2/r more at a notch";
            return without_mesh("support", "a mesh for the stress gradient", advice);
        }
        if self.temperature_field.is_some() {
            return without_mesh("temperature-field", "a model", "Give --temperature");
        }
        if self.has_layer() {
            return without_mesh("layer", "the stresses beneath the surface", "Give --treatment instead");
        }
        let loading = if self.has_support() { Loading::Axial } else { default_loading };
        self.resolve_for(library, loading, &USUAL_PROPERTIES)
    }

    /// Looks up, estimates and checks. `default_loading` holds unless the spec has its own.
    fn resolve_for(
        &self,
        library: &Library,
        default_loading: Loading,
        uses: &[Property],
    ) -> Result<Material> {
        self.check()?;
        let mut provenance = Provenance::default();
        let grade = self.grade(library, &mut provenance)?;
        let measured = Measured::of(self, &mut provenance)?;
        let endurance_limit = self.endurance_limit.or(measured.map(|measured| measured.limit));
        let loading = self.loading.unwrap_or(default_loading);
        let metal =
            Metal::of(&Self { endurance_limit, ..self.clone() }, grade, loading, uses, &mut provenance)?;
        let limit_curve = Curve::of(self, measured, &metal, &mut provenance)?;
        let compression_helps = compression_helps(self, &metal, &mut provenance);
        let [normal, shear] = slopes(self, grade, &metal, uses, &mut provenance)?;
        let sensitivities = [normal.sensitivity, shear.sensitivity];
        let pulsating_sensitivities =
            pulsating_sensitivities(self, &metal, sensitivities, uses, &mut provenance);
        let haigh_slope = haigh_slope(self, grade, &metal, normal.sensitivity, uses, &mut provenance)?;
        let is_goodman = self.mean_stress_rule == Some(MeanStressRule::Goodman);
        if metal.class.is_none() && metal.tensile.is_some() && !is_goodman && limit_curve.is_none() {
            provenance
                .remarks
                .push("Nothing is estimated from the tensile strength, since no class is given.".into());
        }
        let brittle = self
            .birger_form
            .map_or(metal.class.is_some_and(Class::is_brittle), |form| form == BirgerForm::Brittle);
        warn_of_idle_settings(self, metal.class, brittle, uses, &mut provenance);
        check_factors(self, &mut provenance)?;

        let hardness = Hardness::of(self, &metal, &mut provenance)?;
        let outer_metal = hardness.as_ref().map_or(metal, |hardness| hardness.surface_of(&metal));
        let PartFactors { interior, hardened } = PartFactors::of(self, &outer_metal, &mut provenance)?;
        let yielding = Yielding::of(self, &metal, &mut provenance)?;
        let strength = |factors: Factors, metal: &Metal| Strength {
            mean_sensitivity: normal.sensitivity,
            shear_mean_sensitivity: shear.sensitivity,
            compression_helps,
            limit_curve,
            pulsating_sensitivities,
            haigh_slope,
            plastic_support: yielding.support,
            neuber: yielding.neuber,
            brittle,
            gough_arc: self.plane_form == Some(PlaneForm::GoughArc),
            ..factors.applied_to(metal)
        };
        let core = strength(interior, &metal);
        let treated = strength(hardened.unwrap_or(interior), &outer_metal);
        let local = Local {
            layer: hardness
                .map(|hardness| Layer::new(hardness, treated, &core, &mut provenance))
                .transpose()?,
            support: metal.support,
            heat: Heat::of(self, metal.class, &mut provenance)?,
            survival: survival_factor(self, &mut provenance)?,
            core,
            treated,
        };
        provenance.unused(self.gradient.is_some() && !self.has_support(), "gradient", "`--support` is off");
        let outermost = if local.layer.is_some() { Depth::Layer(0.0) } else { Depth::Treated };
        local.enter_given(outermost, metal.class, &mut provenance);

        let name = grade.map(|grade| &*grade.name).or(metal.class.map(Class::name));
        Ok(Material {
            name: name.unwrap_or("given strengths").into(),
            class: metal.class,
            interior: local.strength(&local.given(Depth::Core)),
            surface: local.strength(&local.given(outermost)),
            hardened: hardened.is_some() && local.layer.is_none(),
            local,
            notch_factor: interior.notch[0],
            corners: [normal.corner, shear.corner],
            values: provenance.values,
            remarks: provenance.remarks,
            warnings: provenance.warnings,
        })
    }

    fn grade<'a>(&self, library: &'a Library, provenance: &mut Provenance) -> Result<Option<&'a Grade>> {
        let Some(name) = &self.material else { return Ok(None) };
        let grade = library.find(name)?;
        if let Some(file) = grade.file.as_ref().filter(|_| library.is_hidden(name)) {
            provenance
                .remarks
                .push(format!("`{name}` is taken from {}, not from the built-in library.", file.display()));
        }
        if let Some((own, file)) = library.namesake(grade) {
            provenance.warn(format!(
                "`{name}` is taken from the built-in library, not from {}. For your own grade, write `{own}`.",
                file.display()
            ));
        }
        provenance.remarks.extend(
            grade.condition.iter().map(|condition| {
                format!("The figures of {} hold for this condition: {condition}.", grade.name)
            }),
        );
        provenance.warnings.extend(grade.warning.iter().map(|warning| format!("{}: {warning}", grade.name)));
        Ok(Some(grade))
    }
}
