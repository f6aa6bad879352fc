//! The cylinder's absolute pressure over crank angle.

use std::path::Path;

use crate::formats::table::{Heading, Numbers};
use crate::material::{Provenance, interpolate};
use crate::model::StressUnit;
use crate::words::{file_name, number};
use crate::{Error, Result};

const ANGLE_WORDS: &[&str] = &["angle", "crank", "deg", "phi", "theta", "φ", "θ", "winkel", "угол"];
const PRESSURE_WORDS: &[&str] = &["pressure", "pcyl", "druck", "давлен"];
/// No engine fires at more MPa, so a higher peak is in another unit.
pub const MOST_PRESSURE: f64 = 40.0;
/// How many degrees from firing top dead centre a peak may be expected.
const NEAR_FIRING: f64 = 60.0;
/// A wider gap between the table's last row and its first is a part of the cycle left out.
const WIDEST_GAP: f64 = 90.0;

/// Linear between its rows, and periodic.
#[derive(Debug, Clone)]
pub struct PressureCurve {
    /// Degrees and MPa over one whole period: the last point repeats the first.
    points: Vec<[f64; 2]>,
    period: f64,
}

impl PressureCurve {
    /// `period` is the degrees of one working cycle.
    pub fn read(path: &Path, period: f64, notes: &mut Provenance) -> Result<Self> {
        let table = Numbers::read(path)?;
        let [angle, pressure] = columns(&table)?;
        let angles = degrees(&table, angle)?;
        let pressures = megapascals(&table, pressure, path, notes)?;
        if let Some(row) = angles.windows(2).position(|pair| pair[1] <= pair[0]) {
            return Err(table
                .fault(row + 1, "the angle is not greater than the one before")
                .advise("List one cycle, with each angle once and in rising order"));
        }
        let points = angles.into_iter().zip(pressures).map(<[f64; 2]>::from).collect();
        let name = file_name(path);
        let mut curve = Self::closed(points, period, &name, notes).map_err(|error| error.in_file(path))?;
        curve.align(&name, notes);
        Ok(curve)
    }

    fn closed(mut points: Vec<[f64; 2]>, period: f64, name: &str, notes: &mut Provenance) -> Result<Self> {
        let [[first, first_pressure], .., [last, last_pressure]] = points[..] else {
            return Err(Error::input("a pressure curve needs more than one row").advise("List a whole cycle"));
        };
        let covers = format!("covers {}° to {}°", number(first), number(last));
        let gap = period - (last - first);
        let peak = points.iter().fold(0.0, |peak, point| point[1].max(peak));
        let is_open = gap > WIDEST_GAP;
        if gap < -1e-6 || gap > 0.75 * period || (is_open && first_pressure.max(last_pressure) > 0.1 * peak) {
            return Err(Error::input(format!("it {covers}, but the engine's cycle is {period}°"))
                .advise("List one whole cycle in degrees, and check `strokes`"));
        }
        if is_open {
            notes.warn(format!("{name} {covers} of a cycle of {period}°; a straight line fills the rest."));
        }
        if gap <= 1e-6 {
            points.pop();
            if (last_pressure - first_pressure).abs() > 0.02 * peak {
                let warning =
                    format!("{name} ends at another pressure than it begins with; its last row is not used.");
                notes.warn(warning);
            }
        }
        points.push([first + period, first_pressure]);
        Ok(Self { points, period })
    }

    /// Puts firing at 360° if the table counts from it, and warns of a peak that is far from it.
    fn align(&mut self, name: &str, notes: &mut Provenance) {
        let [peak, _] = self.peak();
        let distance =
            |from: f64| ((peak - from + self.period / 2.0).rem_euclid(self.period) - self.period / 2.0).abs();
        if distance(360.0) <= NEAR_FIRING {
            return;
        }
        if distance(0.0) <= NEAR_FIRING && self.points[0][0] < 0.0 {
            self.points.iter_mut().for_each(|point| point[0] += 360.0);
            let remark = format!("{name} counts its angles from firing top dead centre, which is 360° here.");
            if !notes.remarks.contains(&remark) {
                notes.remarks.push(remark);
            }
            return;
        }
        let firing = 360.0 % self.period;
        let warning = format!(
            "The peak of {name} is at {}°, over {NEAR_FIRING}° from firing top dead centre ({firing}°): check where its angles begin.",
            number(peak)
        );
        notes.warn(warning);
    }

    pub fn at(&self, angle: f64) -> f64 {
        let first = self.points[0][0];
        interpolate(&self.points, first + (angle - first).rem_euclid(self.period))
    }

    /// The angle of the greatest pressure, within the first period, and that pressure.
    pub fn peak(&self) -> [f64; 2] {
        let higher = |best: [f64; 2], point: &[f64; 2]| if point[1] > best[1] { *point } else { best };
        let [angle, pressure] = self.points.iter().fold(self.points[0], higher);
        [angle.rem_euclid(self.period), pressure]
    }
}

/// The columns of angle and pressure. Among many, the one with a pressure's unit is the pressure.
fn columns(table: &Numbers) -> Result<[usize; 2]> {
    let angle =
        table.only(|heading| ANGLE_WORDS.iter().any(|word| heading.text.to_lowercase().contains(word)));
    let pressure = table.only(|heading| unit(heading).is_some());
    match (angle, pressure) {
        (Some(angle), Some(pressure)) if angle != pressure => Ok([angle, pressure]),
        (None, Some(0)) if table.width() == 2 => Ok([1, 0]),
        _ => table.pair(ANGLE_WORDS, PRESSURE_WORDS),
    }
}

/// The size in MPa of a heading's unit, which may be marked as absolute.
fn unit(heading: &Heading) -> Option<f64> {
    let text = heading.text.to_lowercase();
    let size = |label: &str| {
        let bare = ["absolute", "abs", "a"].iter().filter_map(|mark| label.strip_suffix(mark));
        bare.chain([label]).find_map(|label| match label.trim_end_matches([' ', ',', '_']) {
            "atm" | "атм" => Some(0.101_325),
            "бар" => Some(0.1),
            label => StressUnit::from_label(label).map(|unit| unit.in_mpa),
        })
    };
    let words = text.split(|letter: char| !letter.is_alphanumeric()).skip(1);
    heading
        .unit
        .as_deref()
        .and_then(|label| size(&label.to_lowercase()))
        .or_else(|| words.filter_map(size).next())
}

fn degrees(table: &Numbers, column: usize) -> Result<Vec<f64>> {
    let label = table.headings.get(column).and_then(|heading| heading.unit.as_deref());
    let is_radians = label.is_some_and(|label| label.to_lowercase().starts_with("rad"));
    let angles = table.column(column)?;
    if let Some(row) = angles.iter().position(|angle| angle.abs() > 1e5) {
        return Err(table.fault(row, format!("{} is no crank angle", number(angles[row]))));
    }
    Ok(angles.iter().map(|angle| if is_radians { angle.to_degrees() } else { *angle }).collect())
}

fn megapascals(table: &Numbers, column: usize, path: &Path, notes: &mut Provenance) -> Result<Vec<f64>> {
    const STATE_UNIT: &str = "Give absolute pressure with its unit in the heading, as in `pressure [bar]`";
    let heading = table.headings.get(column);
    let size = heading.and_then(unit);
    let name = file_name(path);
    if let Some(heading) = heading {
        let is_gauge = ["gauge", "gage", "(g)", "barg", "psig"]
            .iter()
            .any(|word| heading.text.to_lowercase().contains(word));
        if is_gauge || (size.is_none() && heading.unit.is_some()) {
            let cause = format!("`{}` is not an absolute pressure in a known unit", heading.text);
            return Err(Error::input(cause).in_file(path).advise(STATE_UNIT));
        }
    }
    let pressures: Vec<_> = table.column(column)?.iter().map(|value| value * size.unwrap_or(1.0)).collect();
    if let Some(row) = pressures.iter().position(|&pressure| !(-0.05..=MOST_PRESSURE).contains(&pressure)) {
        let cause = format!("no cylinder holds an absolute pressure of {} MPa", number(pressures[row]));
        return Err(table.fault(row, cause).advise(STATE_UNIT));
    }
    if pressures.iter().any(|&pressure| pressure <= 0.0) {
        notes.warn(format!("{name} falls to zero or below, which no absolute pressure does."));
    }
    if size.is_none() {
        notes.warn(format!("{name} states no unit, so its pressure is taken to be in MPa."));
    }
    let peak = pressures.iter().fold(0.0, |peak, pressure| pressure.max(peak));
    if peak < 1.5 {
        notes.warn(format!("The peak of {name} is only {} MPa: check its unit.", number(peak)));
    }
    Ok(pressures)
}
