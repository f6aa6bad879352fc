//! What a region takes from the job, and from the earlier regions that it overlaps.

use super::sets::{RegionSet, last, members};
use crate::assess::Analysis;
use crate::assess::analysis::RegionSpec;
use crate::formats::Notes;
use crate::material::{Material, MaterialSpec};
use crate::setting::Group;
use crate::{Result, words};

/// Turns settings into a material.
pub type Resolve<'a> = &'a dyn Fn(&MaterialSpec) -> Result<Material>;

/// Of the regions that cover a site, the last, with those before it whose metal it keeps.
pub fn lineage(analysis: &Analysis, covering: RegionSet) -> RegionSet {
    let own = last(covering);
    let mut lineage = 1 << own;
    let Some(region) = own.checked_sub(1).map(|index| &analysis.regions[index]) else { return lineage };
    if region.role.leave_out || region.material.names_a_metal() {
        return lineage;
    }
    for earlier in (1..own).rev().filter(|earlier| covering >> earlier & 1 == 1) {
        let material = &analysis.regions[earlier - 1].material;
        lineage |= RegionSet::from(material.names_a_material()) << earlier;
        if material.names_a_metal() {
            break;
        }
    }
    lineage
}

/// The settings of the last region of a [`lineage`], with all that it inherits, and their material.
pub fn material(
    analysis: &Analysis,
    lineage: RegionSet,
    resolve: Resolve,
) -> Result<(MaterialSpec, Material)> {
    let mut spec = analysis.material.clone();
    let mut follows = false;
    for piece in members(lineage & !1) {
        let own = &analysis.regions[piece - 1].material;
        let own = if piece == last(lineage) { own.clone() } else { own.metal() };
        let mut laid = own.over(&spec);
        if own.names_a_metal() || own.shear_endurance_limit.is_some() {
            follows = false;
        } else if let Some(shear_limit) = shear_limit_in_ratio(&own, &spec, resolve) {
            laid.shear_endurance_limit = Some(shear_limit);
            follows = true;
        }
        spec = laid;
    }
    let mut material = resolve(&spec)?;
    if let Some(region) = last(lineage).checked_sub(1).map(|index| &analysis.regions[index]) {
        material.warnings.extend(grade_named_again(&region.material, &analysis.material));
        material.warnings.extend(region.material.not_inherited(&analysis.material));
    }
    for value in material.values.iter_mut().filter(|value| follows && value.key == "shear_endurance_limit") {
        value.source = "inherited, and changed in the same ratio as σw".into();
    }
    Ok((spec, material))
}

/// A warning, if a region names the job's own grade and so loses strengths that the job gave it.
fn grade_named_again(own: &MaterialSpec, job: &MaterialSpec) -> Option<String> {
    let grade = own.material.as_ref().filter(|_| own.material == job.material)?;
    let kept = own.given();
    let lost = job
        .given()
        .into_iter()
        .filter(|setting| setting.of_metal && !kept.iter().any(|own| own.key == setting.key));
    let lost = words::list(lost.map(|setting| format!("`{}`", setting.key)));
    (!lost.is_empty()).then(|| {
        format!(
            "The region names `{grade}` again, so it takes the library's values and not the job's {lost}."
        )
    })
}

/// The τw to give beside `own` settings that change σw, if the ratio of the two would not hold otherwise.
fn shear_limit_in_ratio(own: &MaterialSpec, base: &MaterialSpec, resolve: Resolve) -> Option<f64> {
    let limits = |spec: &MaterialSpec| {
        let strength = resolve(spec).ok()?.interior;
        Some([strength.endurance_limit, strength.shear_endurance_limit])
    };
    // A base that the region completes has no limits by itself.
    let unchanged = MaterialSpec { endurance_limit: None, ..own.clone() }.over(base);
    let [normal_before, shear_before] = limits(base).or_else(|| limits(&unchanged))?;
    let mut laid = own.over(base);
    // The inherited τw may be too high for the new strengths, so a small one stands in for it.
    const TRIAL: f64 = 1.0;
    let inherited = limits(&laid);
    laid.shear_endurance_limit = Some(TRIAL);
    let [normal, shear_of_trial] = limits(&laid)?;
    let wanted = shear_before * normal / normal_before;
    let holds = inherited.is_some_and(|[_, shear]| (shear - wanted).abs() <= 1e-12 * wanted);
    (normal != normal_before && !holds && shear_of_trial > 0.0).then(|| wanted * TRIAL / shear_of_trial)
}

/// Warns of the settings of earlier regions that the last of those `covering` a site drops. `held` are its own.
pub fn warn_of_dropped(
    analysis: &Analysis,
    names: &[&str],
    covering: RegionSet,
    held: &MaterialSpec,
    notes: &mut Notes,
) {
    let own = last(covering);
    for earlier in members(covering & !1).filter(|&earlier| earlier < own) {
        let keys = dropped(&analysis.regions[earlier - 1], &analysis.regions[own - 1], held, analysis);
        if !keys.is_empty() {
            notes.warn(format!(
                "Where `{}` overlaps `{}`, the earlier region's {} no longer {}. To keep {}, repeat {2} in `{0}`.",
                names[own],
                names[earlier],
                words::list(keys.iter().map(|key| format!("`{key}`"))),
                if keys.len() == 1 { "holds" } else { "hold" },
                if keys.len() == 1 { "it" } else { "them" },
            ));
        }
    }
}

/// The keys of an `earlier` region that the `later` one neither keeps nor replaces by its own.
fn dropped(
    earlier: &RegionSpec,
    later: &RegionSpec,
    held: &MaterialSpec,
    analysis: &Analysis,
) -> Vec<&'static str> {
    let mut keys = Vec::new();
    let mut unreplaced = later.material.over(&earlier.material);
    unreplaced.forget(&later.material.given().iter().map(|setting| &*setting.key).collect::<Vec<_>>());
    if later.material.endurance_limit.is_some() {
        unreplaced.shear_endurance_limit = None;
    }
    for ((setting, value), held) in
        MaterialSpec::definitions().iter().zip(unreplaced.values()).zip(held.values())
    {
        keys.extend((value.is_given() && !value.equals(held)).then_some(&*setting.key));
    }
    let requirements = [
        ("require", earlier.role.require, later.role.require, analysis.options.require),
        (
            "require-static",
            earlier.role.require_static,
            later.role.require_static,
            analysis.options.require_static,
        ),
    ];
    for (key, earlier, later, of_job) in requirements {
        keys.extend((later.is_none() && earlier.is_some() && earlier != of_job).then_some(key));
    }
    keys
}
