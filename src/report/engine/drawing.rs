//! The worst throw, drawn to scale from the side, with the factor at each of its places.

use crate::parts::crankshaft::{Crankshaft, Lengths, Throw};
use crate::parts::places::Place;
use crate::report::html::Html;
use crate::words::{factor, number};

/// The size of the drawing, and of the box at its middle that the throw fills.
const PAGE: [f64; 2] = [820.0, 400.0];
const BOX: [f64; 2] = [480.0, 290.0];

/// Turns mm along the shaft and towards the pin into the drawing's coordinates.
struct Drawing {
    throw: Throw,
    /// The ends of the left journal, the left web, the pin, the right web and the right journal.
    stations: [f64; 6],
    /// How far the webs reach on the far side of the shaft's axis, and on the pin's side.
    web: [f64; 2],
    scale: f64,
}

/// None for a web that is checked alone, whose lengths are not known.
pub fn figure(shaft: &Crankshaft) -> Option<Html> {
    let drawing = Drawing::of(shaft.throw, shaft.throw.lengths?);
    let index = shaft.worst_throw();
    let [throw, journal] = [format!("throw {}", index + 1), format!("journal {}", index + 2)];
    let places = shaft.checked.places();
    let own = places.into_iter().filter(|place| place.part == throw || place.part == journal);
    let leaders: Html = own.map(|place| drawing.leader(place, place.part == journal)).collect();
    Some(html!(
        "<figure><svg class='drawing' role='img' aria-label='{0}, to scale' viewBox='0 0 {1} {2}'>\n{3}{4}{5}</svg>\n\
         <figcaption class='capital'>{0}, the worst, and {6} behind it, with each factor and the required one. \
         The free end is on the left. The webs’ outline and the journal’s hole are only indicated.</figcaption></figure>\n",
        throw,
        PAGE[0],
        PAGE[1],
        drawing.metal(),
        drawing.ruler(),
        leaders,
        journal,
    ))
}

impl Drawing {
    fn of(throw: Throw, Lengths { journals, pin }: Lengths) -> Self {
        let mut end = 0.0;
        let stations = [0.0, journals[0], throw.web_thickness[0], pin, throw.web_thickness[1], journals[1]]
            .map(|length| {
                end += length;
                end
            });
        let rim = 2.0 * throw.fillet_radius;
        let [journal, pin] = [throw.journal.diameter / 2.0, throw.pin.diameter / 2.0];
        let web =
            [(-journal).min(throw.crank_radius - pin) - rim, journal.max(throw.crank_radius + pin) + rim];
        Self { throw, stations, web, scale: (BOX[0] / end).min(BOX[1] / (web[1] - web[0])) }
    }

    fn at(&self, along: f64, up: f64) -> [f64; 2] {
        [
            PAGE[0] / 2.0 + (along - self.stations[5] / 2.0) * self.scale,
            PAGE[1] / 2.0 - (up - self.web[0].midpoint(self.web[1])) * self.scale,
        ]
    }

    fn point(&self, along: f64, up: f64) -> String {
        let [x, y] = self.at(along, up);
        format!("{x:.1} {y:.1}")
    }

    fn line(&self, class: &str, [from, to]: [f64; 2], up: f64) -> Html {
        html!("<path class='{}' d='M{}L{}'/>\n", class, self.point(from, up), self.point(to, up))
    }

    /// A journal or the pin, which flares into a fillet at each end that meets a web.
    fn cylinder(&self, [from, to]: [f64; 2], axis: f64, diameter: f64, filleted: [bool; 2]) -> Html {
        let [left, right] =
            filleted.map(
                |is_filleted| if is_filleted { self.throw.fillet_radius.min((to - from) / 2.0) } else { 0.0 },
            );
        let arc = |radius: f64| format!("A{0:.1} {0:.1} 0 0 0 ", radius * self.scale);
        let [top, bottom] = [axis + diameter / 2.0, axis - diameter / 2.0];
        let outline = [
            format!("M{}", self.point(from, top + left)),
            arc(left) + &self.point(from + left, top),
            format!("L{}", self.point(to - right, top)),
            arc(right) + &self.point(to, top + right),
            format!("L{}", self.point(to, bottom - right)),
            arc(right) + &self.point(to - right, bottom),
            format!("L{}", self.point(from + left, bottom)),
            arc(left) + &self.point(from, bottom - left),
        ];
        html!("<path class='metal' d='{}Z'/>\n", outline.concat())
    }

    fn metal(&self) -> Html {
        let Throw { crank_radius, journal, pin, bore_offset, .. } = self.throw;
        let [start, left_web, pin_start, pin_end, right_web, end] = self.stations;
        let web = |[from, to]: [f64; 2]| {
            let corners =
                [(from, 0), (to, 0), (to, 1), (from, 1)].map(|(along, end)| self.point(along, self.web[end]));
            html!("<path class='metal' d='M{}Z'/>\n", corners.join("L"))
        };
        let mut pieces = vec![
            web([left_web, pin_start]),
            web([pin_end, right_web]),
            self.cylinder([start, left_web], 0.0, journal.diameter, [false, true]),
            self.cylinder([pin_start, pin_end], crank_radius, pin.diameter, [true, true]),
            self.cylinder([right_web, end], 0.0, journal.diameter, [true, false]),
            self.line("centre", [start - 4.0, end + 4.0], 0.0),
            self.line("centre", [left_web - 4.0, right_web + 4.0], crank_radius),
        ];
        let bores = [
            ([start, pin_start], 0.0, journal.bore),
            ([pin_end, end], 0.0, journal.bore),
            ([left_web, right_web], crank_radius + bore_offset, pin.bore),
        ];
        for (ends, axis, bore) in bores.into_iter().filter(|(.., bore)| *bore > 0.0) {
            pieces.extend([-0.5, 0.5].map(|side| self.line("unseen", ends, axis + side * bore)));
        }
        if let Some(hole) = self.throw.hole {
            pieces.extend([false, true].map(|is_journal| {
                let [x, y] = self.hole(is_journal);
                html!(
                    "<circle class='hole' cx='{:.1}' cy='{:.1}' r='{:.1}'/>\n",
                    x,
                    y,
                    hole / 2.0 * self.scale
                )
            }));
        }
        pieces.into_iter().collect()
    }

    fn hole(&self, is_journal: bool) -> [f64; 2] {
        let Throw { crank_radius, pin, hole_angle, .. } = self.throw;
        match is_journal {
            true => self.at(self.stations[4].midpoint(self.stations[5]), 0.0),
            false => self.at(
                self.stations[2].midpoint(self.stations[3]),
                crank_radius - pin.diameter / 2.0 * hole_angle.to_radians().cos(),
            ),
        }
    }

    /// A bar of a round length.
    fn ruler(&self) -> Html {
        let length = 10f64.powf((120.0 / self.scale).log10().floor());
        let length =
            length * [5.0, 2.0].into_iter().find(|times| times * length * self.scale <= 120.0).unwrap_or(1.0);
        html!(
            "<path class='limit' d='M12 {0}v6h{1:.1}v-6'/><text x='12' y='{2}'>{3} mm</text>\n",
            PAGE[1] - 16.0,
            length * self.scale,
            PAGE[1] - 22.0,
            number(length)
        )
    }

    /// A place's factor, with a line to where it is.
    fn leader(&self, place: &Place, is_journal: bool) -> Html {
        let Throw { crank_radius, journal, pin, fillet_radius, .. } = self.throw;
        let [_, left_web, pin_start, pin_end, right_web, _] = self.stations;
        let underside = crank_radius - pin.diameter / 2.0;
        let section = underside.midpoint(journal.diameter / 2.0);
        let inset = 0.3 * fillet_radius;
        let [left, right] = [(PAGE[0] - BOX[0]) / 2.0 - 24.0, (PAGE[0] + BOX[0]) / 2.0 + 24.0];
        let middle = self.at(pin_start.midpoint(pin_end), 0.0)[0];
        let (target, [x, y], anchor) = match (place.name, is_journal) {
            ("fillet", _) => {
                (self.at(right_web + inset, journal.diameter / 2.0 + inset), [right, 190.0], "start")
            }
            ("oil hole", true) => (self.hole(true), [right, 310.0], "start"),
            ("oil hole", false) => (self.hole(false), [middle, 16.0], "middle"),
            ("left fillet", _) => {
                (self.at(pin_start + inset, underside - inset), [middle - 10.0, 372.0], "end")
            }
            ("right fillet", _) => {
                (self.at(pin_end - inset, underside - inset), [middle + 10.0, 372.0], "start")
            }
            ("left web", _) => (self.at(left_web.midpoint(pin_start), section), [left, 110.0], "end"),
            _ => (self.at(pin_end.midpoint(right_web), section), [right, 110.0], "start"),
        };
        let foot = match y {
            _ if anchor == "middle" => [x, y + 22.0],
            _ if y > PAGE[1] - 40.0 => [x, y - 14.0],
            _ => [if anchor == "end" { x + 6.0 } else { x - 6.0 }, y + 3.0],
        };
        html!(
            "<g class='leader{0}' text-anchor='{1}'><path d='M{2:.1} {3:.1}L{4:.1} {5:.1}'/>\
             <circle cx='{2:.1}' cy='{3:.1}' r='3.5'/><text class='name' x='{6:.1}' y='{7}'>{8}{9}</text>\
             <text x='{6:.1}' y='{10}'><tspan class='strong'>{11}</tspan> {12} {13}</text></g>\n",
            if place.passed() { "" } else { " short" },
            anchor,
            target[0],
            target[1],
            foot[0],
            foot[1],
            x,
            y,
            if is_journal { "journal’s " } else { "" },
            place.name,
            y + 16.0,
            factor(place.safety_factor()),
            if place.passed() { "≥" } else { "<" },
            number(place.required),
        )
    }
}
