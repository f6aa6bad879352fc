//! The colour scale, which breaks at each node's required factor, or at 1 where none is required.

use rayon::prelude::*;

use super::html::Html;
use crate::assess::Assessed;
use crate::assess::explain::factors_by_region;
use crate::criteria::falls_short;
use crate::formats::Values;
use crate::words::number;

/// A place on the scale. The lower is the worse, so the least of several is the worst.
pub type Level = u16;
/// Levels below this miss their limit.
pub const BREAK: Level = 1000;
/// Levels from this on have one colour.
pub const TOP: Level = 4 * BREAK;
pub const NO_RESULT: Level = Level::MAX;

/// The colours of the ParaView preset. Red is darker than all beyond the break, so no one needs to
/// tell red from green.
const STOPS: [(Level, [f64; 3]); 8] = [
    (0, [0.25, 0.0, 0.06]),
    (600, [0.55, 0.0, 0.09]),
    (BREAK - 1, [0.87, 0.19, 0.1]),
    (BREAK, [1.0, 0.91, 0.5]),
    (1333, [0.72, 0.88, 0.72]),
    (1733, [0.42, 0.76, 0.8]),
    (2533, [0.27, 0.58, 0.78]),
    (TOP, [0.24, 0.42, 0.68]),
];

pub struct Scale {
    /// Each node's level.
    pub levels: Vec<Level>,
    /// The factor at the break; `None` if it differs between regions.
    limit: Option<f64>,
    has_requirement: bool,
    /// Above 1 for a part so strong that it would otherwise be all one colour.
    stretch: f64,
}

impl Scale {
    pub fn of(assessment: &Assessed) -> Self {
        let Assessed { summary, fields, .. } = assessment;
        let assessed = summary.regions.iter().filter(|region| !region.left_out);
        let mut limits = assessed.map(|region| region.required.unwrap_or(1.0));
        let limit = limits.next().filter(|&first| limits.all(|other| other == first));
        let regions = regions(assessment);
        let margin = |(node, &factor): (usize, &f64)| match limit {
            _ if factor.is_nan() => factor,
            Some(limit) => margin(factor, limit),
            None => margin_in_regions(assessment, node, regions(node)),
        };
        let margins: Vec<_> = fields.safety_factor().par_iter().enumerate().map(margin).collect();
        let least = margins.iter().copied().fold(f64::INFINITY, f64::min);
        let stretch = stretch(least, summary.cap / limit.unwrap_or(1.0));
        let levels = margins.par_iter().map(|&margin| level(margin, stretch)).collect();
        Self { levels, limit, has_requirement: summary.decisive.is_some(), stretch }
    }

    /// One scale for two saved results, which breaks at `limit`.
    pub fn shared(factors: [&[f64]; 2], limit: f64, cap: f64) -> [Self; 2] {
        // In a file's single precision, a factor that meets the limit may be just short of it.
        let stored_limit = limit.min(f64::from(limit as f32));
        let least = factors.into_iter().flatten().copied().fold(f64::INFINITY, f64::min);
        let stretch = stretch(least / limit, cap / limit);
        let level = |&factor: &f64| level(factor / stored_limit, stretch);
        factors.map(|factors| Self {
            levels: factors.par_iter().map(level).collect(),
            limit: Some(limit),
            has_requirement: false,
            stretch,
        })
    }

    /// What the scale's numbers are.
    pub fn title(&self) -> &'static str {
        if self.limit.is_some() { "Safety factor" } else { "Safety factor ÷ required factor" }
    }

    /// What the break stands for, to follow "below".
    pub fn limit_in_words(&self) -> String {
        match self.limit {
            Some(limit) if self.has_requirement => format!("the required {}", number(limit)),
            Some(limit) => format!("a factor of {}", number(limit)),
            None => "the region’s required factor (1 if it has none)".into(),
        }
    }

    /// The number at a level.
    pub fn value(&self, level: Level) -> f64 {
        let share = f64::from(level) / f64::from(BREAK);
        self.limit.unwrap_or(1.0) * if share < 1.0 { share } else { 1.0 + (share - 1.0) * self.stretch }
    }

    /// Levels worth a label, with their labels.
    pub fn ticks(&self) -> impl Iterator<Item = (Level, String)> {
        let label = |level| format!("{}{}", if level == TOP { "≥ " } else { "" }, number(self.value(level)));
        (0..=TOP).step_by(BREAK.into()).map(move |level| (level, label(level)))
    }

    /// The bar of colours with its labels.
    pub fn legend(&self) -> Html {
        let share = |level| f64::from(level) / f64::from(TOP);
        let stop = |&(level, _): &(Level, _)| {
            html!("<stop offset='{}' stop-color='{}'/>", share(level), colour(level))
        };
        let tick = |(level, label): (Level, String)| {
            html!(
                "<path d='M{0} 0v18'/><text x='{0}' y='32' class='{1}'>{2}</text>",
                20.0 + 360.0 * share(level),
                if level == BREAK { "middle strong" } else { "middle" },
                label,
            )
        };
        html!(
            "<svg class='bar' viewBox='0 0 410 36'><linearGradient id='colours'>{}</linearGradient>\
             <g class='ticks'>{}</g><rect x='20' width='360' height='14' fill='url(#colours)'/></svg>",
            STOPS.iter().map(stop).collect::<Html>(),
            self.ticks().map(tick).collect::<Html>(),
        )
    }
}

/// Gives the region in which a node is worst.
pub fn regions(assessment: &Assessed) -> impl Fn(usize) -> usize + Sync {
    let codes = match assessment.fields.get("job_region") {
        Some(Values::Code { codes, .. }) => codes,
        _ => &[],
    };
    move |node| codes.get(node).map_or(0, |&code| code.max(0) as usize)
}

/// A factor over its limit: below 1 exactly where the verdict counts it as short.
fn margin(factor: f64, limit: f64) -> f64 {
    if falls_short(factor, limit) { factor / limit } else { (factor / limit).max(1.0) }
}

/// A node between regions may meet the requirement where it is worst, and miss its neighbour's.
fn margin_in_regions(assessment: &Assessed, node: usize, region: usize) -> f64 {
    let (prepared, factor) = (&assessment.prepared, assessment.fields.safety_factor()[node]);
    let limit = |region: usize| prepared.regions.all[region].required.unwrap_or(1.0);
    let own = margin(factor, limit(region));
    let sites = prepared.model.sites.of_node(node);
    let others = sites.fold(0, |all, site| all | prepared.regions.of_site(site)) & !(1 << region);
    let may_miss = |other: usize| others >> other & 1 == 1 && falls_short(factor, limit(other));
    if own < 1.0 || others == 0 || !(0..prepared.regions.all.len()).any(may_miss) {
        return own;
    }
    factors_by_region(prepared, node)
        .into_iter()
        .map(|(region, factor)| margin(factor, limit(region)))
        .fold(own, f64::min)
}

/// The least stretch that keeps the worst node in the lower half of the colours past the break,
/// but none that takes the scale beyond the cap.
fn stretch(least_margin: f64, greatest_margin: f64) -> f64 {
    let round = (0..12).flat_map(|power| [1.0, 2.0, 5.0].map(|digit| digit * 10f64.powi(power)));
    let enough = round.into_iter().find(|stretch| least_margin <= 1.0 + 1.5 * stretch);
    enough.unwrap_or(1.0).min((greatest_margin - 1.0) / 3.0).max(1.0)
}

/// Rounded down, like a printed factor.
fn level(margin: f64, stretch: f64) -> Level {
    let at = |share: f64| (share * f64::from(BREAK) + 1e-9) as Level;
    match margin {
        _ if margin.is_nan() => NO_RESULT,
        ..1.0 => at(margin).min(BREAK - 1),
        _ => at(1.0 + (margin - 1.0) / stretch).min(NO_RESULT - 1),
    }
}

pub fn rgb(level: Level) -> [u8; 3] {
    let above = STOPS.partition_point(|stop| stop.0 <= level).min(STOPS.len() - 1);
    let ((low, from), (high, to)) = (STOPS[above - 1], STOPS[above]);
    let share = f64::from(level.min(TOP) - low) / f64::from(high - low);
    std::array::from_fn(|i| (255.0 * (from[i] + share * (to[i] - from[i]))).round() as u8)
}

/// As CSS writes it.
pub fn colour(level: Level) -> String {
    let [red, green, blue] = rgb(level);
    format!("#{red:02x}{green:02x}{blue:02x}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_colours_are_those_of_the_paraview_preset() {
        let preset: serde_json::Value =
            serde_json::from_str(include_str!("../../scripts/paraview/safety-factor.json")).unwrap();
        let points: Vec<f64> = serde_json::from_value(preset[0]["RGBPoints"].clone()).unwrap();
        for point in points.chunks(4) {
            let expected = [1, 2, 3].map(|i| (255.0 * point[i]).round() as u8);
            assert_eq!(rgb(level(margin(point[0], 1.5), 1.0)), expected, "{point:?}");
        }
    }

    #[test]
    fn the_break_falls_where_the_verdict_puts_it() {
        let levels = [1.5 - 1e-9, 1.5 - 1e-15, 1.5, 1e300, f64::NAN].map(|factor| match factor.is_nan() {
            true => level(factor, 1.0),
            false => level(margin(factor, 1.5), 1.0),
        });
        assert_eq!(levels, [BREAK - 1, BREAK, BREAK, NO_RESULT - 1, NO_RESULT]);
    }

    #[test]
    fn a_strong_part_keeps_its_colours() {
        assert_eq!([0.5, 2.5, 2.6, 40.0].map(|least| stretch(least, 100.0)), [1.0, 1.0, 2.0, 33.0]);
        assert_eq!(level(51.0, 50.0), 2 * BREAK);
    }
}
