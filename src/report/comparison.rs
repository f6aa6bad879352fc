//! The report on two results: both parts side by side, under one scale and camera.

use std::io::{self, Write};

use super::html::{self, Cell, Html, grouped, messages, note};
use super::scale::Scale;
use super::scene::{Grid, Scene};
use super::view::{self, Mark};
use super::{page, section};
use crate::assess::compare::{Comparison, Overview, Pair, Saved, per_cent};
use crate::assess::wording::point;
use crate::criteria::falls_short;
use crate::model::Surface;
use crate::words::{factor, file_name};

const NAMES: [&str; 2] = ["A", "B"];
/// Of each view, in the units of its marks.
const WIDTH: usize = 560;

pub fn write(comparison: &Comparison, results: [&Saved; 2], out: &mut (dyn Write + Send)) -> io::Result<()> {
    let limit =
        results.iter().filter_map(|result| result.greatest_required()).reduce(f64::max).unwrap_or(1.0);
    let (map, scripts) = map(comparison, results, limit);
    let warnings = (!comparison.warnings.is_empty()).then(|| messages(&comparison.warnings));
    let sections = [
        answer(comparison),
        section("warnings", "Warnings", warnings.unwrap_or_default()),
        map,
        section("hot-spots", "Hot spots", hot_spots(&comparison.hot_spots, limit)),
        section("settings", "Settings that differ", settings(comparison)),
        section(
            "inputs",
            "Results",
            html::table(NAMES.into_iter().zip([&comparison.a, &comparison.b]).map(result)),
        ),
    ];
    let title = format!("{} and {}", file_name(&results[0].path), file_name(&results[1].path));
    out.write_all(
        page("Fatigue comparison", &title, sections.into_iter().collect(), scripts).as_str().as_bytes(),
    )
}

fn answer(comparison: &Comparison) -> Html {
    html!(
        "<section id='verdict' class='open'>\n\
         <p class='least'><strong id='least-factor'>{} %</strong> least safety factor</p>\n\
         <div><h2>{}</h2>\n<p>{}</p></div>\n</section>\n",
        per_cent(comparison.change),
        comparison.headline(),
        comparison.convergence.words,
    )
}

/// The section with both views, and the scripts that end the page.
fn map(comparison: &Comparison, results: [&Saved; 2], limit: f64) -> (Html, Html) {
    let [a, b] = results.map(|result| result.bounds);
    let grid = Grid::over([[0, 1, 2].map(|i| a[0][i].min(b[0][i])), [0, 1, 2].map(|i| a[1][i].max(b[1][i]))]);
    let scales = Scale::shared(
        results.map(|result| &result.factors[..]),
        limit,
        results[0].cap().max(results[1].cap()),
    );
    let mut frames = Vec::new();
    let mut data = Vec::new();
    for (side, result) in results.into_iter().enumerate() {
        let mesh = result.mesh();
        let surface = mesh.has_structure().then(|| Surface::of(mesh, false));
        let scene = Scene::on(grid, mesh, surface.as_ref(), &scales[side].levels);
        let mark = |(number, pair): (usize, &Pair)| Mark {
            label: number.to_string(),
            class: class([pair.safety_a, pair.safety_b][side], limit),
            position: Some(
                [&pair.a, &pair.b][side].as_ref().map_or(pair.position, |partner| partner.position),
            ),
        };
        data.push(view::data(&scene, (1..).zip(&comparison.hot_spots).map(mark)));
        frames.push(html!(
            "<figure><h3>{} <small>{}: least factor {}</small></h3>\n{}<figcaption class='note'>{}</figcaption></figure>\n",
            NAMES[side],
            file_name(&result.path).into_owned(),
            factor(result.factor(result.worst)),
            view::frame(["view-a", "view-b"][side], WIDTH),
            view::caveats(&scene, &scales[side]),
        ));
    }
    let section = html!(
        "<section id='map' class='both'>\n<div class='frames'>{}</div>\n{}<p class='note'>{}</p>\n</section>\n",
        frames.into_iter().collect::<Html>(),
        view::legend(&scales),
        view::hint(),
    );
    (section, view::scripts(&data.into(), include_str!("viewer/both.js")))
}

/// The class that gives a mark its colour.
fn class(factor: Option<f64>, limit: f64) -> &'static str {
    if factor.is_some_and(|factor| falls_short(factor, limit)) { "mark short" } else { "mark" }
}

fn hot_spots(pairs: &[Pair], limit: f64) -> Html {
    let is_refinement = pairs.iter().any(|pair| pair.converged.is_some());
    let row = |(number, pair): (usize, &Pair)| {
        let class = class(pair.safety_b, limit);
        let cells = [
            Some(Cell::text(
                "",
                html!("<button type='button' class='{0}' data-spot='{1}'>{1}</button>", class, number),
            )),
            Some(Cell::maybe("A", pair.safety_a, factor)),
            Some(Cell::maybe("B", pair.safety_b, factor)),
            Some(Cell::maybe("Change, %", pair.change, per_cent)),
            is_refinement
                .then(|| Cell::maybe("Converged", pair.converged, |yes| if yes { "yes" } else { "no" })),
            Some(Cell::maybe("Node in A", pair.a.as_ref(), |partner| partner.node.to_string())),
            Some(Cell::maybe("Node in B", pair.b.as_ref(), |partner| partner.node.to_string())),
            Some(Cell::text("Method", pair.both(|partner| partner.governing.as_deref()))),
            Some(Cell::text("Mesh", pair.both(|partner| partner.mesh.as_deref()))),
            Some(Cell::text("Position", point(pair.position))),
        ];
        cells.into_iter().flatten()
    };
    let partners = (!pairs.is_empty()).then(|| {
        note("A hot spot’s partner is the other result’s worst node nearby. A dash: there is none.")
    });
    html!("{}{}", html::table((1..).zip(pairs).map(row)), partners)
}

fn settings(comparison: &Comparison) -> Html {
    let value = |heading, value: &Option<String>| Cell::text(heading, value.as_deref().unwrap_or("–"));
    let rows = comparison
        .settings
        .iter()
        .map(|setting| [Cell::text("", &setting.key), value("A", &setting.a), value("B", &setting.b)]);
    if comparison.settings.is_empty() { note("None is found to differ.") } else { html::table(rows) }
}

fn result((name, result): (&str, &Overview)) -> [Cell; 6] {
    [
        Cell::text("", name),
        Cell::text("File", &result.file),
        Cell::figure("Nodes", grouped(result.nodes)),
        Cell::figure("Least factor", factor(result.least_factor)),
        Cell::figure("At node", result.worst_node.to_string()),
        Cell::text("Mesh", result.mesh.as_deref().unwrap_or("–")),
    ]
}
