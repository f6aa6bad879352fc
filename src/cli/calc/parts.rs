//! `birger calc crankshaft` and `birger calc piston-pin`: every place against its required factor.

use std::path::PathBuf;

use serde_json::{Map, Value, json};

use super::answer::{Delivery, joined, page};
use crate::Result;
use crate::formats::output::Pending;
use crate::parts::EngineFile;
use crate::parts::places::{Checked, Place, Step};
use crate::report::engine::{self, Subject};
use crate::report::text::{steps, titled};
use crate::words::{factor, number};

pub const CRANKSHAFT_EXAMPLES: &str = "\
Examples:
  birger calc crankshaft engine.toml
  birger calc crankshaft engine.toml --steps --report crankshaft.html

Exit status: 0 every required factor is met; 1 one is missed; 2 nothing was done.";

pub const PISTON_PIN_EXAMPLES: &str = "\
Example:
  birger calc piston-pin engine.toml --steps

Exit status: 0 every required factor is met; 1 one is missed; 2 nothing was done.";

#[derive(clap::Args)]
pub struct Args {
    /// The engine file
    #[arg(value_name = "ENGINE.toml")]
    engine: PathBuf,
    /// Show the material, the factors and every step after the answer
    #[arg(long, help_heading = "Output")]
    steps: bool,
    /// Write a page for people, as one HTML file
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    report: Option<PathBuf>,
    #[command(flatten)]
    delivery: Delivery,
}

/// Gives whether every required factor is met.
pub fn crankshaft(args: Args) -> Result<bool> {
    let file = args.read()?;
    args.answer(&file, Subject::Crankshaft(&file.crankshaft()?))
}

/// Gives whether every required factor is met.
pub fn piston_pin(args: Args) -> Result<bool> {
    let file = args.read()?;
    args.answer(&file, Subject::PistonPin(&file.piston_pin()?))
}

impl Args {
    fn read(&self) -> Result<EngineFile> {
        let file = EngineFile::read(&self.engine)?;
        self.delivery.check(&[&self.report], &file.inputs())?;
        Ok(file)
    }

    fn answer(&self, file: &EngineFile, subject: Subject) -> Result<bool> {
        let checked = subject.checked();
        let mut files = Pending::default();
        if let Some(path) = &self.report {
            files.write(path, |out| engine::write(file, subject, out))?;
        }
        let mut parts = vec![format!("{}\n", checked.verdict()), places(subject.name(), checked)];
        if self.steps {
            parts.extend(derivation(checked));
        }
        let text = page(parts, &checked.notes.remarks, &checked.notes.warnings);
        self.delivery.deliver(&text, results(checked), files)?;
        Ok(checked.passed())
    }
}

fn places(title: &str, checked: &Checked) -> String {
    let row = |place: &Place| {
        let speed = place.speed.filter(|_| checked.has_several_speeds()).map(number);
        let cells = [
            place.part.clone(),
            place.name.into(),
            factor(place.fatigue_factor),
            place.static_factor.map_or("-".into(), factor),
            number(place.required),
        ];
        cells
            .into_iter()
            .chain(speed)
            .chain([if place.passed() { "met" } else { "NOT MET" }.into()])
            .collect()
    };
    let speed = if checked.has_several_speeds() { "worst speed|" } else { "" };
    titled(
        title,
        &format!("part|place|fatigue|static|required|{speed}"),
        checked.places().into_iter().map(row),
    )
}

fn derivation(checked: &Checked) -> Vec<String> {
    let table = |title: &str, steps: &mut dyn Iterator<Item = &Step>| {
        let row = |step: &Step| vec![step.label(), step.figure(), step.unit.into(), step.source.clone()];
        titled(title, "|value||from", steps.map(row))
    };
    let mut parts: Vec<_> = checked.strengths.iter().map(|used| steps(&used.title, &used.values)).collect();
    parts.extend(checked.common.iter().map(|(name, steps)| table(name, &mut steps.0.iter())));
    let places = checked.places();
    if checked.has_several_speeds() {
        parts.extend(places.iter().map(|place| table(&place.title(true), &mut place.steps.0.iter())));
    } else {
        parts.extend(
            Checked::parts(&places).into_iter().map(|(part, steps)| table(part, &mut steps.into_iter())),
        );
    }
    parts
}

fn figures<'a>(steps: impl IntoIterator<Item = &'a Step>) -> Value {
    steps.into_iter().map(|step| (step.key.clone(), step.value.into())).collect::<Map<_, _>>().into()
}

fn parts_json(places: &[&Place]) -> Value {
    let part = |(name, steps): (&str, Vec<&Step>)| (name.to_owned(), figures(steps));
    Checked::parts(places).into_iter().map(part).collect::<Map<_, _>>().into()
}

fn results(checked: &Checked) -> Value {
    let place = |place: &Place| {
        json!({
            "part": place.part,
            "place": place.name,
            "safety_factor": place.safety_factor(),
            "governing": place.governing(),
            "fatigue_factor": place.fatigue_factor,
            "static_factor": place.static_factor,
            "required": place.required,
            "passed": place.passed(),
            "speed": place.speed,
        })
    };
    let at_speed = |places: &Vec<Place>| {
        let speed = places.first()?.speed?;
        Some(json!({ "speed": speed, "parts": parts_json(&places.iter().collect::<Vec<_>>()) }))
    };
    let common: Map<_, _> =
        checked.common.iter().map(|(name, steps)| ((*name).into(), figures(&steps.0))).collect();
    let strengths =
        checked.strengths.iter().map(|used| json!({ "title": used.title, "values": used.values }));
    json!({
        "passed": checked.passed(),
        "least_factor": checked.least_factor(),
        "worst": checked.critical().map(place),
        "places": checked.places().into_iter().map(place).collect::<Vec<_>>(),
        "parts": joined(common.into(), parts_json(&checked.places())),
        "speeds": checked.by_speed.iter().filter_map(at_speed).collect::<Vec<_>>(),
        "materials": strengths.collect::<Vec<_>>(),
        "remarks": checked.notes.remarks,
        "warnings": checked.notes.warnings,
    })
}
