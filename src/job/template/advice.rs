//! The settings that `docs/settings.md` recommends, as far as they fit the metal and the model.

use super::lines::{Lines, quoted};
use crate::assess::Analysis;
use crate::formats::Dataset;
use crate::material::{Class, Library, MaterialSpec, USUAL_PROPERTIES};
use crate::model::Mesh;
use crate::setting::Group;
use crate::words::{list, number};

/// A model that is fewer units across is most likely in metres.
const LEAST_SIZE_IN_MM: f64 = 3.0;

/// A key, its value as a flag takes it, and the reason.
type Offer<'a> = (&'a str, &'a str, &'a str);

struct Adviser<'a> {
    lines: &'a mut Lines,
    library: &'a Library,
    /// With all that has been offered, so that the offers agree with one another. `None` without a metal.
    spec: Option<MaterialSpec>,
}

impl Adviser<'_> {
    /// Offers settings that go together, unless the metal would refuse them. Tells whether it did.
    fn offer(&mut self, offers: &[Offer], rivals: &[&str]) -> bool {
        if self.lines.has_any(rivals) || offers.iter().any(|(key, ..)| self.lines.has_any(&[key])) {
            return false;
        }
        if let Some(spec) = &mut self.spec {
            let mut tried = spec.clone();
            let is_taken = offers.iter().all(|(key, value, _)| {
                tried.value_mut(key).is_some_and(|own| own.accept(value.as_ref()).is_ok())
            });
            if !is_taken || tried.for_model(self.library, &USUAL_PROPERTIES).is_err() {
                return false;
            }
            *spec = tried;
        }
        for (key, value, reason) in offers {
            let is_number = value.parse::<f64>().is_ok_and(|number| number.to_string() == *value);
            self.lines.offer(key, &if is_number { (*value).into() } else { quoted(value) }, reason);
        }
        true
    }
}

pub fn recommend(lines: &mut Lines, analysis: &Analysis, library: &Library, dataset: &Dataset, mesh: &Mesh) {
    let given = &analysis.material;
    let grade = given.material.as_ref().and_then(|name| library.find(name).ok());
    let class = given.class.or(grade.map(|grade| grade.class));
    let is_iron = matches!(class, Some(Class::GreyIron | Class::NodularIron));
    let is_steel = class.is_none_or(Class::is_steel);
    lines.heading("Recommended settings");
    lines.prose("Without them the part is a polished, cold specimen of median strength.");
    lines.prose("The values are examples: take yours from the drawing and the service (docs/settings.md).");
    let mut adviser = Adviser { lines, library, spec: given.names_a_material().then(|| given.clone()) };

    let section = match class {
        _ if is_iron => Some("mm: twice the wall's thickness"),
        Some(_) => is_steel.then_some("mm: the diameter at heat treatment"),
        None => Some("mm: a steel's diameter at heat treatment, or twice an iron's wall"),
    };
    if let Some(reason) = section {
        adviser.offer(&[("section", "60", reason)], &[]);
    }
    let roughness = if class.is_some_and(Class::is_brittle) { "200" } else { "25" };
    adviser.offer(
        &[("roughness", roughness, "Rz in µm: 3 ground, 10 to 25 turned, 100 to 200 as forged or cast")],
        &["finish", "surface-factor"],
    );
    let solids = || mesh.cells().shapes.iter().filter(|shape| shape.dimension() == 3);
    let has_solids = solids().next().is_some();
    let reason = match is_iron {
        true => "credits the gradient; for irons this is not checked against tests",
        false => "credits the gradient, if the notches' elements are half their radius or less",
    };
    let has_support = has_solids
        && solids().all(|shape| shape.has_midsides())
        && adviser.offer(&[("support", "fkm", reason)], &["diameter", "size-factor", "kt", "notch-factor"]);
    heat(&mut adviser, class, dataset);
    adviser.offer(&[("survival", "97.5", "per cent, unless the required factor covers the scatter")], &[]);
    let layer = [
        (
            "layer",
            "induction-hardened",
            "or nitrided or carburised; only if the whole surface is, else by region",
        ),
        ("layer-depth", "2", "mm: the drawing's least"),
        ("layer-hardness", "550", "HV: the drawing's least"),
    ];
    let has_layer = is_steel && has_solids && adviser.offer(&layer, &["treatment"]);
    if has_layer {
        lines.prose("With a layer, name any planes that the model is cut on, as in symmetry = [\"x=0\"].");
    }
    if (has_support || has_layer) && dataset.length_in_mm().is_none() {
        let size = mesh.diagonal();
        let unit = if size < LEAST_SIZE_IN_MM { "m" } else { "mm" };
        let reason = format!("for support and layers: mm, m or in. The model is {} across", number(size));
        lines.offer("length-unit", &quoted(unit), &reason);
    }
    if lines.has_any(&["residual", "preload"]) {
        lines.offer("overload", "\"preload\"", "the working load grows, and the preload stays");
    } else if !lines.has_any(&["overload"]) {
        lines.prose(
            "If bolts, a fit or heat cause a stress that does not grow with the load, name its own case",
        );
        lines.prose(
            "as preload (or as residual, if the other cases lack it), and add overload = \"preload\".",
        );
    }
}

fn heat(adviser: &mut Adviser, class: Option<Class>, dataset: &Dataset) {
    let from = if class.is_some_and(Class::is_aluminium) { 50 } else { 100 };
    let names = dataset.temperature_names();
    match names.first() {
        Some(name) => {
            let reason = format!("if the part is above {from} °C; the files have {}", list(&names));
            adviser.offer(&[("temperature-field", name, &reason)], &["temperature"])
        }
        None => {
            let reason = format!("°C, if the part is above {from}");
            adviser.offer(&[("temperature", "120", &reason)], &["temperature-field"])
        }
    };
}
