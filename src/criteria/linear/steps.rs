//! The steps that several of the linear criteria have in common.

use super::weights::CriticalStresses;
use crate::criteria::cycle::StressPath;
use crate::criteria::step::{Step, over, term};
use crate::material::Strength;
use crate::stress::{SQRT_3, Tensor, Vector};

/// f and t.
pub fn part_limits(strength: &Strength) -> Vec<Step> {
    let (f, t) = strength.part_limits();
    vec![
        Step::stress("The part's endurance limit", "f", f)
            .by("σw / kσ", over(strength.endurance_limit, strength.k_sigma)),
        Step::stress("The part's endurance limit in shear", "t", t)
            .by("τw / kτ", over(strength.shear_endurance_limit, strength.k_tau)),
    ]
}

/// The weight of this kind of `stress`, which is `times`·t/f − `less`.
pub fn weight(stress: &str, value: f64, [times, less]: [&str; 2], strength: &Strength) -> Vec<Step> {
    let (f, t) = strength.part_limits();
    let numbers = format!("max(0, {times} × {} − {less})", over(t, f));
    let step = Step::number(format!("Weight of the {stress} stress"), "b", value);
    vec![step.by(format!("max(0, {times}·t/f − {less})"), numbers)]
}

/// A state by its place, such as "3rd": "state 3" would be taken for the load case of that name.
fn place(cycle: &StressPath, state: usize) -> String {
    let place = cycle.positions[state] + 1;
    let ending = match (place % 10, place / 10 % 10) {
        (_, 1) => "th",
        (1, _) => "st",
        (2, _) => "nd",
        (3, _) => "rd",
        _ => "th",
    };
    format!("{place}{ending}")
}

pub fn state(cycle: &StressPath, state: usize) -> String {
    format!("the {} state", place(cycle, state))
}

pub fn hydrostatic(name: &str, symbol: &str, cycle: &StressPath, stresses: &CriticalStresses) -> Step {
    let Tensor { xx, yy, zz, .. } = cycle.given(stresses.peak);
    Step::stress(format!("{name}, in {}", state(cycle, stresses.peak)), symbol, stresses.normal * cycle.unit)
        .by("(σx + σy + σz) / 3", format!("({} + {} + {}) / 3", term(xx), term(yy), term(zz)))
}

/// The shear of the whole path, under this name and symbol, and the largest hydrostatic stress.
pub fn over_path(name: &str, symbol: &str, cycle: &StressPath, stresses: &CriticalStresses) -> Vec<Step> {
    let shear = Step::stress(name, symbol, stresses.shear * cycle.unit);
    let peak = hydrostatic("Largest hydrostatic stress", "Pmax", cycle, stresses);
    let mut chord = cycle.chords()[0];
    let intensity = cycle.amplitude(chord).mises();
    if (intensity - stresses.shear * SQRT_3).abs() > intensity * 1e-9 {
        return vec![shear, peak];
    }
    chord.sort_by_key(|&end| cycle.positions[end]);
    let name =
        format!("Amplitude intensity of the {} and {}", place(cycle, chord[0]), state(cycle, chord[1]));
    let intensity = Step::stress(name, "σia", intensity * cycle.unit);
    let shear = shear.by("σia / √3", format!("{} / √3", term(intensity.value)));
    vec![intensity, shear, peak]
}

/// The `normal` of the plane where `greatest` is greatest.
pub fn normal_components(greatest: &str, normal: Vector) -> Vec<Step> {
    let component = |(axis, value)| {
        Step::number(format!("Normal of the plane of greatest {greatest}, {axis}"), format!("n{axis}"), value)
    };
    ["x", "y", "z"].into_iter().zip(normal.canonical().components()).map(component).collect()
}

/// The stresses on that plane.
pub fn on_plane(greatest: &str, cycle: &StressPath, stresses: &CriticalStresses) -> Vec<Step> {
    let plane = stresses.plane.unwrap_or_default().canonical();
    let mut steps = normal_components(greatest, plane);

    let [x, y, z] = plane.components().map(term);
    let [xx, yy, zz, xy, yz, xz] = cycle.given(stresses.peak).components().map(term);
    let name = format!("Largest normal stress on it, in {}", state(cycle, stresses.peak));
    steps.extend([
        Step::stress("Radius of the smallest circle round its shear", "Ca", stresses.shear * cycle.unit),
        Step::stress(name, "Nmax", stresses.normal * cycle.unit).by(
            "σx·nx² + σy·ny² + σz·nz² + 2·(τxy·nx·ny + τyz·ny·nz + τxz·nx·nz)",
            format!(
                "{xx} × {x}² + {yy} × {y}² + {zz} × {z}² + 2 × ({xy} × {x} × {y} + {yz} × {y} × {z} + {xz} × {x} × {z})"
            ),
        ),
    ]);
    steps
}
