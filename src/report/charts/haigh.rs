//! Haigh's diagram: each node's amplitude against its steady stress, as a method has them.

use super::diagram::{Diagram, Positions};
use super::key;
use super::plot::{Axis, HEIGHT, Plot, WIDTH};
use crate::assess::{Assessed, Cover};
use crate::criteria::{Rules, SteadyStress};
use crate::load::Overload;
use crate::material::{StaticLimit, Strength};
use crate::report::html::{Html, note};
use crate::report::scale::{self, Level, NO_RESULT, Scale, TOP, colour};
use crate::report::spots::Spot;
use crate::words::{list, number};

const MOST_DIAGRAMS: usize = 6;
/// Of the nodes within a square of this side, only the worst is drawn.
const DOT: f64 = 3.0;
/// Levels to a colour of the dots.
const SHADE: Level = 100;

const SCALED: &str = " The endurance limit differs from node to node, so each one is drawn where it has its own factor against the limit shown.";

/// The nodes that share their limit lines.
struct Group {
    diagram: Diagram,
    strength: Strength,
    /// Whether the nodes' own limits differ from that strength's, so that they are scaled to it.
    is_scaled: bool,
    required: Option<f64>,
    names: Vec<String>,
    /// Each node's position in the mesh, in order, with its steady stress and amplitude.
    nodes: Vec<(usize, [f64; 2])>,
}

/// The diagrams, the worst first, and a note on any that are missing.
pub fn figures(assessment: &Assessed, scale: &Scale, spots: &[Spot]) -> (Html, Option<Html>) {
    let of_method = |diagram: Diagram| {
        let positions = diagram.positions(&assessment.fields)?;
        Some(figures_of(
            groups(diagram, &positions, assessment, scale),
            &assessment.prepared.rules,
            scale,
            spots,
        ))
    };
    let (figures, missing): (Vec<_>, Vec<_>) = Diagram::ALL.into_iter().filter_map(of_method).unzip();
    let missing = match figures.is_empty() {
        true => {
            Some("There is no Haigh diagram, since the job ran neither the birger nor the fkm method.".into())
        }
        false => missing.into_iter().flatten().next(),
    };
    (figures.into_iter().collect(), missing.map(note))
}

fn figures_of(
    mut groups: Vec<Group>,
    rules: &Rules,
    scale: &Scale,
    spots: &[Spot],
) -> (Html, Option<String>) {
    groups.sort_by_cached_key(|group| group.nodes.iter().map(|&(node, _)| scale.levels[node]).min());
    let rest = groups.split_off(groups.len().min(MOST_DIAGRAMS));
    let missing =
        format!("There is no Haigh diagram of {}.", list(rest.iter().flat_map(|group| &group.names)));
    let figure = |group: &Group| {
        let title = group.diagram.title();
        let title = if groups.len() > 1 { format!("{title}: {}", list(&group.names)) } else { title.into() };
        group.figure(&title, scale, spots, rules)
    };
    (groups.iter().map(figure).collect(), (!rest.is_empty()).then_some(missing))
}

fn groups(diagram: Diagram, positions: &Positions, assessment: &Assessed, scale: &Scale) -> Vec<Group> {
    let Assessed { prepared, fields, .. } = assessment;
    let regions = scale::regions(assessment);
    let mut groups = Vec::<Group>::new();
    let mut of_regions = vec![[None; Cover::COUNT]; prepared.regions.all.len()];
    let local_limits = fields.scalar("local_endurance_limit");
    for node in (0..positions.len())
        .filter(|&node| scale.levels[node] != NO_RESULT && fields.meaning("governing", node).is_some())
    {
        let region = &prepared.regions.all[regions(node)];
        let Some(material) = &region.material else { continue };
        let cover = match fields.is_governed_from_beneath(node) {
            true => Cover::Core,
            false => prepared.cover(regions(node), node),
        };
        let group = *of_regions[regions(node)][cover as usize].get_or_insert_with(|| {
            let strength = material.local.strength(&material.local.given(cover.outermost()));
            let known = groups
                .iter()
                .position(|group| group.strength == strength && group.required == region.required);
            let group = known.unwrap_or_else(|| {
                groups.push(Group {
                    diagram,
                    strength,
                    is_scaled: false,
                    required: region.required,
                    names: Vec::new(),
                    nodes: Vec::new(),
                });
                groups.len() - 1
            });
            let layer = match cover {
                Cover::Layer => " (hardened layer)",
                Cover::Surface if material.hardened => " (hardened surface)",
                Cover::Surface => " (unhardened surface)",
                Cover::Core if material.has_hard_surface() => " (core)",
                Cover::Core => "",
            };
            groups[group].is_scaled |= material.local.varies();
            groups[group].names.push(format!("{}{layer}", region.name));
            group
        });
        let strength = &groups[group].strength;
        let share = local_limits.map_or(1.0, |limits| strength.endurance_limit / limits[node]);
        let position = positions.of(node, strength, share);
        groups[group].nodes.push((node, position));
    }
    groups
}

/// The static strengths in tension and in compression, with the name of their line.
fn static_limits(strength: &Strength) -> Option<(f64, f64, &'static str)> {
    match strength.static_limit {
        StaticLimit::Unknown => None,
        StaticLimit::Yield(limit) => Some((limit, limit, "yield in uniaxial stress")),
        StaticLimit::Rupture(limit) => Some((limit, limit, "rupture in uniaxial stress")),
        StaticLimit::Fracture { tensile, compressive } => {
            Some((tensile, compressive, "fracture in uniaxial stress"))
        }
    }
}

impl Group {
    fn figure(&self, title: &str, scale: &Scale, spots: &[Spot], rules: &Rules) -> Html {
        // The static line is of the mean stress, so it has no place over the maximum.
        let is_of_maximum = self.diagram == Diagram::Birger && rules.steady_stress() == SteadyStress::MaxLoad;
        let limits = static_limits(&self.strength).filter(|_| !is_of_maximum && !self.is_scaled);
        let plot = self.frame(limits.map(|limits| limits.0));
        let mut lines = vec![(self.fatigue_line(&plot, "limit", [1.0; 2]), key("limit", "endurance limit"))];
        lines.extend(self.required.and_then(|required| {
            let (divisors, what) = match rules.overload() {
                Overload::Proportional => ([required; 2], "that limit"),
                Overload::Mean if !is_of_maximum => ([1.0, required], "its amplitude"),
                // Each node then takes its own way to the limit, so no line marks a factor.
                Overload::Mean | Overload::Preload => return None,
            };
            let meaning = format!("{what} ÷ {}", number(required));
            Some((self.fatigue_line(&plot, "required", divisors), key("required", meaning)))
        }));
        lines.extend(limits.map(|(tension, compression, name)| {
            let apex = [(tension - compression) / 2.0, (tension + compression) / 2.0];
            (plot.line("static", &[[-compression, 0.0], apex, [tension, 0.0]]), key("static", name))
        }));
        let (lines, keys): (Vec<_>, Vec<_>) = lines.into_iter().unzip();
        let marks = [self.dots(&plot, scale)].into_iter().chain(lines).chain([self.marks(&plot, spots)]);
        let caption = html!(
            "{}<br>Nodes stand where the {} method puts them, in the colour of their least factor by any \
             method. Rings are hot spots.{}",
            keys.into_iter().collect::<Html>(),
            self.diagram.method().name(),
            self.is_scaled.then_some(SCALED),
        );
        super::figure("haigh", title, plot.draw(marks.collect()), caption)
    }

    /// Axes that hold every node, and enough of the lines to judge them by.
    fn frame(&self, tensile: Option<f64>) -> Plot {
        let limit = self.strength.part_limits().0;
        let start = [-0.5 * limit, tensile.unwrap_or(1.5 * limit), 1.15 * limit];
        let [left, right, top] = self
            .nodes
            .iter()
            .fold(start, |[left, right, top], &(_, [x, y])| [left.min(x), right.max(x), top.max(y)]);
        let margin = 0.04 * (right - left);
        Plot {
            x: Axis::linear(self.diagram.steady_axis(), left - margin, right + margin),
            y: Axis::linear("Amplitude d, MPa", 0.0, 1.15 * top),
        }
    }

    /// The limit line, with its steady stresses and its amplitudes over these `divisors`.
    fn fatigue_line(&self, plot: &Plot, class: &str, divisors: [f64; 2]) -> Html {
        let corners =
            self.diagram.limit_line(&self.strength, [plot.x.low, plot.x.high].map(|x| x * divisors[0]));
        let corners: Vec<_> = corners.iter().map(|[x, y]| [x / divisors[0], y / divisors[1]]).collect();
        plot.line(class, &corners)
    }

    /// The worst are drawn last, over the others.
    fn dots(&self, plot: &Plot, scale: &Scale) -> Html {
        let columns = (WIDTH / DOT) as usize + 1;
        let mut squares = vec![(NO_RESULT, 0.0, 0.0); columns * ((HEIGHT / DOT) as usize + 1)];
        for &(node, [steady, amplitude]) in &self.nodes {
            let (x, y) = (plot.x(steady).clamp(0.0, WIDTH), plot.y(amplitude).clamp(0.0, HEIGHT));
            let square = &mut squares[(y / DOT) as usize * columns + (x / DOT) as usize];
            if scale.levels[node] < square.0 {
                *square = (scale.levels[node], x, y);
            }
        }
        squares.retain(|square| square.0 != NO_RESULT);
        let shade = |square: &(Level, f64, f64)| square.0.min(TOP) / SHADE;
        squares.sort_by_key(|square| std::cmp::Reverse(shade(square)));
        let class = if squares.len() < 300 { "dots few" } else { "dots" };
        let path = |squares: &[(Level, f64, f64)]| {
            let dots: Html = squares.iter().map(|&(_, x, y)| html!("M{:.1} {:.1}h0", x, y)).collect();
            html!("<path stroke='{}' d='{}'/>\n", colour(shade(&squares[0]) * SHADE + SHADE / 2), dots)
        };
        html!(
            "<g class='{}'>{}</g>",
            class,
            squares.chunk_by(|a, b| shade(a) == shade(b)).map(path).collect::<Html>()
        )
    }

    /// A ring round each hot spot, and its number unless a worse one's is in the way.
    fn marks(&self, plot: &Plot, spots: &[Spot]) -> Html {
        let mut taken: Vec<[f64; 2]> = Vec::new();
        let mark = |spot: &Spot| {
            let found = self.nodes.binary_search_by_key(&spot.index, |node| node.0).ok()?;
            let [steady, amplitude] = self.nodes[found].1;
            let (x, y) = (plot.x(steady), plot.y(amplitude));
            let is_free =
                taken.iter().all(|other| (other[0] - x).abs() > 16.0 || (other[1] - y).abs() > 14.0);
            taken.extend(is_free.then_some([x, y]));
            let label = is_free.then(|| {
                html!("<text class='label' x='{:.1}' y='{:.1}'>{}</text>", x + 7.0, y - 4.0, spot.label)
            });
            Some(html!("<circle class='ring' cx='{:.1}' cy='{:.1}' r='4'/>{}\n", x, y, label))
        };
        spots.iter().filter_map(mark).collect()
    }
}
