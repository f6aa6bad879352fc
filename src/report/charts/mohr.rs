//! Mohr's circles of two loads at one node: one load above the axis and the other below.

use super::plot::{Axis, HEIGHT, Plot, WIDTH};
use crate::assess::explain::Site;
use crate::report::html::Html;
use crate::report::spots::Spot;
use crate::words::number;

pub fn figure(spot: &Spot) -> Html {
    let (pair, which) = pair(&spot.site);
    let states = pair.map(|state| &spot.site.states[state]);
    let plot = frame(states.map(|state| state.principal));
    let (mut marks, mut keys) =
        (vec![plot.line("axis", &[[plot.x.low, 0.0], [plot.x.high, 0.0]])], Vec::new());
    for (state, (class, sweep, side)) in
        states.into_iter().zip([("upper", "1", "above"), ("lower", "0", "below")])
    {
        let [first, second, third] = state.principal.map(|stress| plot.x(stress));
        let arc = |from: f64, to: f64, sweep: &str| {
            html!("A{0:.2} {0:.2} 0 0 {1} {2:.2} {3}", (to - from).abs() / 2.0, sweep, to, HEIGHT / 2.0)
        };
        let back = if sweep == "1" { "0" } else { "1" };
        let arcs =
            html!("{}{}{}", arc(third, first, sweep), arc(first, second, back), arc(second, third, back));
        marks.push(html!("<path class='{} circles' d='M{:.2} {}{}'/>\n", class, third, HEIGHT / 2.0, arcs));
        marks.extend(
            [first, second, third]
                .map(|x| html!("<circle class='{}' cx='{:.1}' cy='{}' r='2'/>", class, x, HEIGHT / 2.0)),
        );
        let [first, second, third] = state.principal.map(number);
        let meaning = format!("{} ({side}): σ1 = {first}, σ2 = {second}, σ3 = {third}", state.name);
        keys.push(html!("{}<br>", super::key(class, meaning)));
    }
    let caption = html!("{}{}", keys.into_iter().collect::<Html>(), which);
    let title = format!("Mohr’s circles at node {}", spot.explanation.node_name());
    super::figure("mohr", &title, plot.draw(marks.into_iter().collect()), caption)
}

/// The two states to draw, and a sentence on why these.
fn pair(site: &Site) -> ([usize; 2], String) {
    if site.states.len() == 2 {
        return ([0, 1], "The maximum and the minimum load.".into());
    }
    let paired = site.methods.iter().filter_map(|derivation| Some((derivation, derivation.pair?)));
    if let Some((derivation, pair)) = paired.min_by(|a, b| a.0.factor.total_cmp(&b.0.factor)) {
        return (pair, format!("The two states that govern the {} method.", derivation.method.name()));
    }
    let principal = |state: &usize, which: usize| site.states[*state].principal[which];
    let states = 0..site.states.len();
    let high = states.clone().max_by(|a, b| principal(a, 0).total_cmp(&principal(b, 0))).unwrap_or(0);
    let others = states.filter(|&state| state != high);
    let low = others.min_by(|a, b| principal(a, 2).total_cmp(&principal(b, 2))).unwrap_or(0);
    ([high, low], "The state with the greatest σ1, and of the others that with the least σ3.".into())
}

/// Axes of one scale that hold the circles and the origin.
fn frame(principals: [[f64; 3]; 2]) -> Plot {
    let all = principals.into_iter().flatten();
    let (low, high) = (all.clone().fold(0.0, f64::min), all.fold(0.0, f64::max));
    let radius = principals.iter().map(|[first, _, third]| (first - third) / 2.0).fold(0.0, f64::max);
    let reach = 1.12 * ((high - low) / 2.0).max(radius * WIDTH / HEIGHT);
    let (middle, reach) = ((low + high) / 2.0, if reach.is_normal() { reach } else { 1.0 });
    let mut y = Axis::linear("Shear stress τ, MPa", -reach * HEIGHT / WIDTH, reach * HEIGHT / WIDTH);
    y.ticks.iter_mut().for_each(|(value, label)| *label = number(value.abs()));
    Plot { x: Axis::linear("Normal stress σ, MPa", middle - reach, middle + reach), y }
}
