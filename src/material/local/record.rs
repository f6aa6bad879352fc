//! The local effects at one point, written out with their sources.

use super::{Conditions, Depth, Local};
use crate::material::{Class, Provenance, Quantity, StaticLimit};

const DEPTH: Quantity = Quantity("depth", "a", "mm");
const HARDNESS: Quantity = Quantity("hardness", "HV", "");
const RESIDUAL: Quantity = Quantity("residual_stress", "σE", "MPa");
const GRADIENT: Quantity = Quantity("stress_gradient", "G", "1/mm");
const SUPPORT: Quantity = Quantity("support", "ns", "");
const TEMPERATURE: Quantity = Quantity("temperature", "T", "°C");
const HEAT: Quantity = Quantity("temperature_factor", "KT", "");
const STATIC_HEAT: Quantity = Quantity("static_temperature_factor", "KT,static", "");
const LIMIT: Quantity = Quantity("local_endurance_limit", "σw", "MPa");
const SHEAR_LIMIT: Quantity = Quantity("local_shear_endurance_limit", "τw", "MPa");
const YIELD: Quantity = Quantity("local_yield_strength", "σy", "MPa");
const TENSILE: Quantity = Quantity("local_tensile_strength", "σu", "MPa");
/// The °C above which martensite is tempered.
const TEMPERING: f64 = 150.0;

impl Local {
    /// Records the effects that the settings fix, and the limits at `depth` if they fix all.
    pub(in crate::material) fn enter_given(
        &self,
        depth: Depth,
        class: Option<Class>,
        provenance: &mut Provenance,
    ) {
        let at = self.given(depth);
        if let Some(support) = &self.support {
            support.enter(class, self.layer.is_some(), provenance);
            if support.gradient.is_some() {
                self.enter_support(&at, provenance);
            }
        }
        if !at.temperature.is_nan() {
            self.enter_heat(&at, "given", provenance);
            provenance.warnings.extend(self.tempering_warning(at.temperature));
        }
        if !self.needs_gradients() && self.temperature_field().is_none() {
            self.enter_limits(&at, provenance);
        }
    }

    /// The effects at one point of a model, and the limits that they give.
    pub fn record(&self, at: &Conditions) -> Provenance {
        let mut provenance = Provenance::default();
        if let (Some(layer), Depth::Layer(depth)) = (&self.layer, at.depth) {
            let [hardness, residual] = layer.hardness_and_residual(depth);
            provenance.known(DEPTH, depth, "below the hardened surface");
            provenance.known(HARDNESS, hardness, "of the layer");
            provenance.known(RESIDUAL, residual, "of the layer");
        }
        if let (Some(layer), Depth::LayerEnd) = (&self.layer, at.depth) {
            provenance.known(DEPTH, layer.depth(), "where the layer ends");
        }
        if self.support.is_some() && (self.layer.is_none() || matches!(at.depth, Depth::Layer(_))) {
            let source = if self.needs_gradients() { "the steepest fall of the amplitude" } else { "given" };
            provenance.known(GRADIENT, at.gradient, source);
            self.enter_support(at, &mut provenance);
        }
        if self.heat.is_some() {
            let field = self.temperature_field().map(|name| format!("`{name}`, the highest over the cycle"));
            self.enter_heat(at, field.as_deref().unwrap_or("given"), &mut provenance);
        }
        self.enter_limits(at, &mut provenance);
        provenance
    }

    /// What to say of a layer or a treated surface that gets as hot as `highest` °C.
    pub fn tempering_warning(&self, highest: f64) -> Option<String> {
        let loss = match &self.layer {
            Some(layer) if layer.is_martensitic() => {
                "the layer is tempered, and loses hardness and residual stress"
            }
            None if self.treated != self.core => "a treated surface may lose hardness and residual stress",
            _ => return None,
        };
        (highest > TEMPERING).then(|| format!("Above {TEMPERING} °C {loss}; that is not modelled."))
    }

    fn enter_support(&self, at: &Conditions, provenance: &mut Provenance) {
        let rule = match at.gradient {
            super::STEEPEST.. => "none at so steep a gradient",
            _ if self.layer.is_some() => "1 + 40 √G / HV (FKM)",
            ..=0.1 => "1 + √10 G c (FKM)",
            ..=1.0 => "1 + √G c (FKM)",
            _ => "1 + G^¼ c (FKM)",
        };
        provenance.estimate(SUPPORT, self.support_factor(at), rule);
    }

    fn enter_heat(&self, at: &Conditions, source: &str, provenance: &mut Provenance) {
        let Some(heat) = &self.heat else { return };
        let [fatigue, static_] = self.temperature_factors(at);
        provenance.known(TEMPERATURE, at.temperature, source);
        provenance.estimate(HEAT, fatigue, heat.source());
        if static_ != fatigue {
            provenance.estimate(STATIC_HEAT, static_, heat.source());
        }
    }

    /// Records the limits that the effects change.
    fn enter_limits(&self, at: &Conditions, provenance: &mut Provenance) {
        let strength = self.strength(at);
        let base = match at.depth {
            Depth::Layer(_) => "the layer's, with its residual stress",
            Depth::LayerEnd => "the subsurface limit",
            Depth::Core | Depth::Treated => "the specimen's",
        };
        let factors = [
            (self.support.is_some() && self.layer.is_none(), " × ns"),
            (self.heat.is_some(), " × KT"),
            (self.survival != 1.0, " × KP"),
        ];
        let factors: String = factors.iter().filter(|factor| factor.0).map(|factor| factor.1).collect();
        if !factors.is_empty() || self.layer.is_some() {
            provenance.known(LIMIT, strength.endurance_limit, format!("{base}{factors}"));
            provenance.known(SHEAR_LIMIT, strength.shear_endurance_limit, "in the same ratio");
        }
        let (quantity, hot) = match strength.static_limit {
            StaticLimit::Unknown => return,
            StaticLimit::Yield(limit) => (YIELD, limit),
            StaticLimit::Rupture(tensile) | StaticLimit::Fracture { tensile, .. } => (TENSILE, tensile),
        };
        if self.heat.is_some() {
            provenance.known(quantity, hot, "the cold one × KT");
        }
    }
}
