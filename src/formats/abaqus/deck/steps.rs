//! What a deck says of its steps.

use super::blocks::{Block, Blocks};
use super::data::numbers;

#[derive(Debug, Clone, Default)]
pub struct Step {
    pub name: Option<String>,
    /// Whether it has large displacements.
    pub nonlinear: bool,
    /// The same if CalculiX solves it, which some keywords switch to them.
    pub nonlinear_in_calculix: bool,
    /// Whether its results are changes from the state before it.
    pub perturbation: bool,
    /// How long it lasts, if it runs through a fixed time.
    pub period: Option<f64>,
    /// What its results are, if they are no stresses under a load.
    pub not_a_load: Option<&'static str>,
}

pub const MODE: &str = "a mode shape";
pub const BUCKLING: &str = "part of a buckling analysis";
pub const HARMONIC: &str = "part of a complex response";
pub const SPECTRUM: &str = "a response without signs";

/// With any of these, CalculiX takes displacements as large by itself.
const IMPLY_NLGEOM: [&str; 5] =
    ["HYPERELASTIC", "HYPERFOAM", "DEFORMATIONPLASTICITY", "MPC", "GAPCONDUCTANCE"];

pub fn read(blocks: &Blocks) -> Vec<Step> {
    let is_implied = blocks.blocks.iter().any(|block| IMPLY_NLGEOM.contains(&&*block.keyword));
    let mut steps = Vec::<Step>::new();
    let mut stated = None;
    for block in &blocks.blocks {
        if block.keyword == "STEP" {
            stated = block.get("NLGEOM").map(|_| block.has("NLGEOM"));
            steps.push(Step {
                name: block.get("NAME").map(Into::into),
                nonlinear: stated.unwrap_or(steps.last().is_some_and(|step| step.nonlinear)),
                nonlinear_in_calculix: stated
                    .unwrap_or(steps.last().map_or(is_implied, |step| step.nonlinear_in_calculix)),
                perturbation: block.has("PERTURBATION"),
                ..Step::default()
            });
        }
        let Some(step) = steps.last_mut() else { continue };
        match &*block.keyword {
            "FREQUENCY" | "COMPLEXFREQUENCY" => step.not_a_load = Some(MODE),
            "BUCKLE" => step.not_a_load = Some(BUCKLING),
            "STEADYSTATEDYNAMICS" => step.not_a_load = Some(HARMONIC),
            "RESPONSESPECTRUM" | "RANDOMRESPONSE" => step.not_a_load = Some(SPECTRUM),
            "STATIC"
            | "DYNAMIC"
            | "VISCO"
            | "MODALDYNAMIC"
            | "HEATTRANSFER"
            | "COUPLEDTEMPERATURE-DISPLACEMENT"
            | "UNCOUPLEDTEMPERATURE-DISPLACEMENT" => {
                step.period = period(blocks, block);
                // Abaqus/Explicit has large displacements unless it is told otherwise.
                step.nonlinear |= block.has("EXPLICIT") && stated.is_none();
            }
            _ => {}
        }
    }
    steps
}

fn period(blocks: &Blocks, block: &Block) -> Option<f64> {
    if ["RIKS", "TIMERESET", "TOTALTIMEATSTART", "END"].iter().any(|name| block.has(name)) {
        return None;
    }
    let lines = numbers(blocks, block).ok()?;
    Some(lines.first().and_then(|line| line.get(1).copied()).filter(|&period| period > 0.0).unwrap_or(1.0))
}
