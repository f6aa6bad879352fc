//! The report on a crankshaft or a piston pin. It is static, and needs no script.

mod drawing;
mod loads;

use std::io::{self, Write};

use super::html::{Cell, Html, badge, messages, note, table};
use super::{section, styled_page};
use crate::material::Sourced;
use crate::parts::EngineFile;
use crate::parts::crankshaft::Crankshaft;
use crate::parts::places::{Checked, Place, Step};
use crate::words::{factor, file_name, number};

/// The part that has been checked.
#[derive(Clone, Copy)]
pub enum Subject<'a> {
    Crankshaft(&'a Crankshaft),
    PistonPin(&'a Checked),
}

impl<'a> Subject<'a> {
    pub fn name(self) -> &'static str {
        match self {
            Self::Crankshaft(_) => "Crankshaft",
            Self::PistonPin(_) => "Piston pin",
        }
    }

    pub fn checked(self) -> &'a Checked {
        match self {
            Self::Crankshaft(shaft) => &shaft.checked,
            Self::PistonPin(checked) => checked,
        }
    }
}

pub fn write(file: &EngineFile, subject: Subject, out: &mut (dyn Write + Send)) -> io::Result<()> {
    let checked = subject.checked();
    let (throw, loads) = match subject {
        Subject::Crankshaft(shaft) => (drawing::figure(shaft), loads::figures(shaft)),
        Subject::PistonPin(_) => (None, None),
    };
    let listed = |notes: &[String]| if notes.is_empty() { Html::default() } else { messages(notes) };
    let sections = [
        verdict(checked),
        section("warnings", "Warnings", listed(&checked.notes.warnings)),
        section("throw", "The throw", throw.unwrap_or_default()),
        section("places", "Places", places(checked)),
        section("loads", "Loads", loads.unwrap_or_default()),
        section("notes", "Notes", listed(&checked.notes.remarks)),
        section("materials", "Material and factors", materials(checked)),
        section("steps", "Calculations", calculations(checked)),
        section("inputs", "Engine file", html!("<pre>{}</pre>\n", file.text())),
    ];
    let title = file.title.clone().unwrap_or_else(|| file_name(&file.path).into());
    let page = styled_page(
        subject.name(),
        &title,
        include_str!("style.css"),
        sections.into_iter().collect(),
        Html::default(),
    );
    out.write_all(page.as_str().as_bytes())
}

fn verdict(checked: &Checked) -> Html {
    let verdict = checked.verdict();
    let (headline, rest) = verdict.split_once(". ").unwrap_or((&verdict, ""));
    html!(
        "<section id='verdict' class='{}'>\n\
         <p class='least'><strong id='least-factor'>{}</strong> least safety factor</p>\n\
         <div><h2>{}</h2>\n<p>{}</p></div>\n</section>\n",
        if checked.passed() { "met" } else { "missed" },
        factor(checked.least_factor()),
        headline,
        rest,
    )
}

fn places(checked: &Checked) -> Html {
    let row = |place: &Place| {
        let cells = [
            Some(Cell::text("Part", &place.part)),
            Some(Cell::text("Place", place.name)),
            Some(Cell::figure("Fatigue", factor(place.fatigue_factor))),
            Some(Cell::maybe("Static", place.static_factor, factor)),
            Some(Cell::figure("Required", number(place.required))),
            checked.has_several_speeds().then(|| Cell::maybe("Worst speed, rev/min", place.speed, number)),
            Some(Cell::text("", badge(place.passed()))),
        ];
        cells.into_iter().flatten()
    };
    let rule =
        note("The lesser of a place’s two factors must reach the required one. Factors are rounded down.");
    html!("{}{}", table(checked.places().into_iter().map(row)), rule)
}

fn steps<'a>(steps: impl IntoIterator<Item = &'a Step>) -> Html {
    table(steps.into_iter().map(|step| {
        [
            Cell::text("Quantity", step.label()),
            Cell::figure("Value", step.figure()),
            Cell::text("Unit", step.unit),
            Cell::text("From", &step.source),
        ]
    }))
}

fn materials(checked: &Checked) -> Html {
    let row = |value: &Sourced| {
        [
            Cell::text("Quantity", format!("{} {}", value.key.replace('_', " "), value.symbol)),
            Cell::figure("Value", number(value.value)),
            Cell::text("Unit", value.unit),
            Cell::text(
                "From",
                format!("{}{}", if value.estimated { "estimate: " } else { "" }, value.source),
            ),
        ]
    };
    let strengths = checked
        .strengths
        .iter()
        .map(|used| html!("<h3>{}</h3>\n{}", used.title, table(used.values.iter().map(row))));
    let common = checked
        .common
        .iter()
        .map(|(name, figures)| html!("<h3 class='capital'>{}</h3>\n{}", name, steps(&figures.0)));
    strengths.chain(common).collect()
}

/// The critical place's steps stand open.
fn calculations(checked: &Checked) -> Html {
    let critical = checked.critical();
    let details = |place: &Place| {
        html!(
            "<details{}><summary class='capital'>{}: {}</summary>\n{}</details>\n",
            if critical.is_some_and(|critical| std::ptr::eq(critical, place)) { " open" } else { "" },
            place.title(checked.has_several_speeds()),
            factor(place.safety_factor()),
            steps(&place.steps.0),
        )
    };
    checked.places().into_iter().map(details).collect()
}
