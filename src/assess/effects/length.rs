//! The unit of the mesh's coordinates, on which gradients and depths depend.

use super::placed::Placed;
use crate::formats::Notes;
use crate::words::number;
use crate::{Error, Result};

/// The sizes in mm between which a model needs no second look.
const USUAL_SIZES: [f64; 2] = [3.0, 30_000.0];

/// The size of that unit in mm, which the setting `key` needs.
pub fn in_mm(job: Placed, key: &str, notes: &mut Notes) -> Result<f64> {
    let given = job.analysis.options.length_unit;
    let stated = job.dataset.length_in_mm();
    let size = job.model.mesh.diagonal();
    let Some(in_mm) = given.map(|unit| unit.in_mm()).or(stated) else {
        return Err(Error::settings(format!(
            "`--{key}` needs the unit of length, which the files do not state"
        ))
        .advise(format!("Give --length-unit mm, m or in; the model is {} units across", number(size)))
        .about(key));
    };
    match (given, stated) {
        (Some(given), Some(stated)) if (stated / in_mm - 1.0).abs() > 1e-6 => notes.warn(format!(
            "The files' unit of length is {} mm, but lengths are read as {given} because `--length-unit` says so.",
            number(stated)
        )),
        (None, _) => notes.remark(format!("The unit of length is {} mm, as the files state.", number(in_mm))),
        _ => {}
    }
    if !(USUAL_SIZES[0]..=USUAL_SIZES[1]).contains(&(size * in_mm)) {
        notes.warn(format!(
            "The model is {} mm across. If that is wrong, so are its gradients and depths: check `--length-unit`.",
            number(size * in_mm)
        ));
    }
    Ok(in_mm)
}
