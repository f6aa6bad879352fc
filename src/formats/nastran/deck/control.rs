//! The lines above the bulk data: the solution, the subcases' temperatures, and the opening comments.

use crate::formats::nastran::run::{Run, Solution, TemperatureRequest};
use crate::formats::nastran::text;
use crate::formats::nastran::units::{self, Statement};

/// The solution sequences that are nonlinear, by number and by name.
const NONLINEAR: [&str; 15] = [
    "66", "99", "106", "129", "153", "159", "400", "401", "402", "600", "601", "701", "NLSTATIC", "NLTRAN",
    "NONLIN",
];

/// Reads a deck's control lines, or an f06's echo of them.
#[derive(Debug, Default)]
pub struct Control {
    /// The subcase in hand; 0 above the first.
    subcase: i64,
    /// Once it has a STEP: the request above the first, with which each step begins.
    above_steps: Option<TemperatureRequest>,
}

impl Control {
    /// Takes in a line, and tells whether it is a command that selects temperatures.
    pub fn take(&mut self, line: &[u8], run: &mut Run) -> bool {
        let line = text::columns(line, 0..256).to_ascii_uppercase();
        if let Some(comment) = line.strip_prefix(b"$") {
            take_comment(&text::label(comment), run);
            return false;
        }
        let command = line.split(|&byte| byte == b'$').next().unwrap_or_default();
        let words = command.split(|byte| b" \t,=()".contains(byte)).filter(|word| !word.is_empty());
        match words.collect::<Vec<_>>()[..] {
            [b"SOL", name, ..] => run.solution = Some(solution(name)),
            [b"PARAM", name, value, ..] => run.set(name, value),
            [b"STEP", _] => self.begin_step(run),
            [name, number] if begins_subcase(name) => {
                self.above_steps = None;
                self.subcase = text::integer(number).unwrap_or(self.subcase);
                run.temperature_requests.entry(self.subcase).or_default();
            }
            [name, ref options @ .., set] if is_short_for(name, "TEMPERATURE") && command.contains(&b'=') => {
                let Some(set) = text::integer(set) else { return false };
                let request = run.temperature_requests.entry(self.subcase).or_default();
                match options.first() {
                    Some([b'I', b'N', b'I', ..]) => request.initial = Some(set),
                    Some([b'M', b'A', b'T', ..]) => request.material = Some(set),
                    _ => request.load = Some(set),
                }
                return true;
            }
            _ => {}
        }
        false
    }

    fn begin_step(&mut self, run: &mut Run) {
        let of_all = run.temperature_requests.get(&0).and_then(|request| request.load);
        let request = run.temperature_requests.entry(self.subcase).or_default();
        match self.above_steps {
            None => self.above_steps = Some(*request),
            Some(above) => {
                let ended = std::mem::replace(&mut request.load, above.load).or(of_all);
                run.earlier_loads.extend(ended.map(|set| (self.subcase, set)));
            }
        }
    }
}

fn begins_subcase(name: &[u8]) -> bool {
    name == b"SYM"
        || ["SUBCASE", "SUBCOM", "SYMCOM", "REPCASE"].iter().any(|command| is_short_for(name, command))
}

/// A command may be cut down to four letters.
fn is_short_for(name: &[u8], command: &str) -> bool {
    name.len() >= 4 && command.as_bytes().starts_with(name)
}

fn solution(name: &[u8]) -> Solution {
    match name {
        b"200" | b"DESOPT" => Solution::Design,
        _ if NONLINEAR.iter().any(|known| known.as_bytes() == name) => Solution::Nonlinear,
        _ => Solution::Linear,
    }
}

fn take_comment(comment: &str, run: &mut Run) {
    let comment = comment.trim_start_matches(['$', '*', '.', ' ']);
    run.by_optistruct |= comment.starts_with("OPTISTRUCT INPUT DECK")
        || comment.starts_with("TEMPLATE") && comment.contains("OPTISTRUCT");
    match comment.split_once(':').map(|(key, value)| (key.trim(), value.trim())) {
        Some(("UNITS", value)) if run.banner_units.is_none() => {
            run.banner_units = Some(Statement::of_banner(&value.to_lowercase()));
        }
        // With a figure it states a temperature, and not the unit of the cards.
        Some(("TEMPERATURE", value)) if !value.contains(|letter: char| letter.is_ascii_digit()) => {
            run.banner_temperature = run.banner_temperature.or(units::temperature(value));
        }
        _ => {}
    }
}
