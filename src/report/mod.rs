//! The report for people: one HTML file that needs no network.
//!
//! Text, tables and charts are static, so they print and need no script. Only the 3D view is drawn
//! in the browser, by the scripts in `viewer/`.

#[macro_use]
mod html;

mod calculation;
mod charts;
pub mod comparison;
mod count;
pub mod engine;
mod heading;
mod life;
mod record;
mod scale;
mod scene;
mod spots;
mod tables;
pub mod text;
mod verdict;
mod view;

use std::io::{self, Write};
use std::path::Path;

use self::html::Html;
use self::scale::Scale;
use crate::assess::{Assessed, Summary};
use crate::words::file_name;

/// The browser itself then refuses to fetch anything.
const POLICY: &str =
    "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

pub fn write(assessment: &Assessed, out: &mut (dyn Write + Send)) -> io::Result<()> {
    let summary = &assessment.summary;
    let options = &assessment.prepared.analysis.options;
    let (scale, spots) = (Scale::of(assessment), spots::of(assessment));
    let ((view, scripts), charts) = rayon::join(
        || view::of(assessment, &scale, &spots).unzip(),
        || charts::all(assessment, &scale, &spots),
    );
    let calculations: Html = spots.iter().map(|spot| calculation::of(spot, summary)).collect();
    let sections = [
        heading::byline(options),
        verdict::of(summary),
        heading::signatures(options),
        view.unwrap_or_default(),
        section("hot-spots", "Hot spots", spots::table(&spots, summary)),
        section("regions", "Regions", tables::regions(summary)),
        section("materials", "Material", tables::materials(summary)),
        section("life", "Life and damage", summary.life.iter().map(life::endurance).collect()),
        section("history", "Counted cycles", summary.history.iter().map(count::history).collect()),
        section("cracks", "Cracks", life::cracks(summary)),
        section("charts", "Methods and diagrams", charts),
        section("inputs", "Inputs and settings", record::of(assessment)),
        section("calculations", "Calculations", calculations),
    ];
    let title = heading::stated(&options.title).map_or_else(|| title(summary), String::from);
    let page =
        page("Fatigue assessment", &title, sections.into_iter().collect(), scripts.unwrap_or_default());
    out.write_all(page.as_str().as_bytes())
}

/// Nothing, if the job has nothing to put in it.
fn section(id: &str, title: &str, body: Html) -> Html {
    match body.as_str() {
        "" => body,
        _ => html!("<section id='{}'>\n<h2>{}</h2>\n{}</section>\n", id, title, body),
    }
}

fn page(kind: &str, title: &str, sections: Html, scripts: Html) -> Html {
    let scripts = html!("<script>\n{}</script>\n{}", Html::trusted(include_str!("page.js")), scripts);
    styled_page(kind, title, "", sections, scripts)
}

/// `style` adds to that of every page.
fn styled_page(kind: &str, title: &str, style: &'static str, sections: Html, scripts: Html) -> Html {
    html!(
        "<!DOCTYPE html>\n<html lang='en'>\n<head>\n<meta charset='utf-8'>\n\
         <meta http-equiv='Content-Security-Policy' content='{0}'>\n\
         <meta name='viewport' content='width=device-width, initial-scale=1'>\n\
         <title>{1}: {7}</title>\n<link rel='icon' href='data:,'>\n\
         <style>\n{2}{5}</style>\n</head>\n<body>\n\
         <header><h1><span>{8}</span> {1}</h1><p>birger {3}</p></header>\n\
         <main>\n{4}</main>\n{6}</body>\n</html>\n",
        POLICY,
        title,
        Html::trusted(include_str!("style.css")),
        env!("CARGO_PKG_VERSION"),
        sections,
        Html::trusted(style),
        scripts,
        kind.to_lowercase(),
        kind,
    )
}

/// The names of the first files, without their folders.
fn title(summary: &Summary) -> String {
    const MOST: usize = 2;
    let names = summary.inputs.iter().take(MOST).map(|input| file_name(Path::new(&input.file)));
    match summary.inputs.len().saturating_sub(MOST) {
        0 => crate::words::list(names),
        rest => format!("{} and {rest} more", crate::words::list(names)),
    }
}
