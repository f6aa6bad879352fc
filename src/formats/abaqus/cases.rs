//! Which frames are load cases, and what they are called.

use rustc_hash::{FxHashMap, FxHashSet};

use super::deck::steps::Step;
use super::frame::{Frame, Variable};
use super::nodal::Setting;
use crate::Error;
use crate::formats::calculix::cautions;
use crate::formats::{Case, Notes, Reason};
use crate::words::{list as listed, number};

/// Adds an empty frame for each of so many steps that a solver's file lacks, so that it is named.
pub fn add_absent_steps(frames: &mut Vec<Frame>, steps: usize) {
    let present: Option<FxHashSet<_>> =
        frames.iter().filter(|frame| frame.not_a_load.is_none()).map(|frame| frame.step).collect();
    let absent = (1..=steps).filter(|step| present.as_ref().is_some_and(|present| !present.contains(step)));
    frames.extend(absent.map(|step| Frame { step: Some(step), ..Frame::default() }));
}

/// Adds what the deck says of each frame's step, which a report names and other files number.
pub fn complete(frames: &mut [Frame], steps: &[Step], by_calculix: bool) {
    for frame in frames {
        let is_named = |(step, number): &(&Step, usize)| {
            let own = step.name.clone().unwrap_or_else(|| format!("Step-{number}"));
            frame
                .step_name
                .as_ref()
                .map_or(frame.step == Some(*number), |name| name.eq_ignore_ascii_case(&own))
        };
        let Some((step, number)) = steps.iter().zip(1..).find(is_named) else { continue };
        frame.step = Some(number);
        frame.step_name = frame.step_name.take().or(step.name.clone());
        frame.period = step.period.filter(|_| !step.perturbation);
        frame.not_a_load = frame.not_a_load.or(step.not_a_load);
        frame.perturbation |= step.perturbation;
        let nonlinear = if by_calculix { step.nonlinear_in_calculix } else { step.nonlinear };
        frame.nonlinear = Some(nonlinear && !step.perturbation);
    }
}

/// A case for each frame with stresses, with the frame's position. Tables that cannot be used are
/// dropped from the frames. The error says why there is no case, if there is none.
pub fn list(frames: &mut [Frame], setting: &Setting, notes: &mut Notes) -> (Vec<(Case, usize)>, Error) {
    let mut cases = Vec::new();
    let mut why_none = None;
    for (position, frame) in frames.iter_mut().enumerate() {
        if !frame.has(Variable::Stress) && !frame.has_zero_stress {
            continue;
        }
        let mut case = describe(frame, cases.len() + 1);
        let mut refusals = Vec::new();
        for table in frame.tables.iter_mut().filter(|table| table.has(Variable::Stress)) {
            if let Some(refusal) = setting.refusal(table) {
                refusals.push((format!("the table of {} at {}", table.name, table.position.name()), refusal));
                table.given[Variable::Stress as usize] = 0;
            }
        }
        if frame.has(Variable::Stress) {
            refusals
                .into_iter()
                .for_each(|(what, why)| notes.pass_over(what, Reason::may_be_load(why.cause())));
        } else {
            let zero = || {
                Error::input("all its stresses are zero, and are not printed")
                    .advise("For a load that falls to zero, give `--ratio 0`")
            };
            let refusal = refusals.pop().map_or_else(zero, |(_, refusal)| refusal);
            why_none.get_or_insert(refusal.clone());
            case.only_by_name = Some(Reason::may_be_load(refusal.cause()));
            case.not_a_load = Some(refusal.at(format!("frame {}", case.name)));
            case.unsound = true;
        }
        cases.push((case, position));
    }
    if cases.iter().all(|(case, _)| case.only_by_name.is_some()) {
        cases.clear();
    }
    name_by_step(&mut cases, frames, notes);
    name_the_rest(&cases, frames, notes);
    (cases, why_none.unwrap_or_else(|| Error::input("it holds no stresses").advise(setting.request)))
}

fn describe(frame: &Frame, number: usize) -> Case {
    let refusal = |kind| {
        Error::input(format!("frame {number} is {kind}, not the stress under a load"))
            .advise("Solve each load in a *STATIC step")
    };
    Case {
        name: number.to_string(),
        aliases: frame.load_case.iter().cloned().collect(),
        description: listed(frame.step_title().iter().chain([&frame.label]).filter(|text| !text.is_empty())),
        not_a_load: frame.not_a_load.map(refusal),
        ..Case::default()
    }
}

fn step_of(frame: &Frame) -> Option<(&str, String)> {
    frame.step_title().map(|title| (&*frame.origin, title))
}

/// The latest frame of a step also goes by the step's name, and by `step1`, `step2` and so on.
fn name_by_step(cases: &mut [(Case, usize)], frames: &[Frame], notes: &mut Notes) {
    let mut latest = FxHashMap::default();
    let is_load = |case: &Case| case.not_a_load.is_none();
    for (index, (case, position)) in
        cases.iter().enumerate().filter(|(_, (_, at))| frames[*at].load_case.is_none())
    {
        let Some(step) = step_of(&frames[*position]) else { continue };
        let rank = (is_load(case), frames[*position].step_time);
        let known = latest.entry(step).or_insert((rank, index));
        if rank >= known.0 {
            *known = (rank, index);
        }
    }
    let mut latest: Vec<_> = latest.into_iter().map(|((_, title), (_, index))| (index, title)).collect();
    latest.sort();
    for (index, title) in latest {
        let (case, position) = &mut cases[index];
        let frame = &frames[*position];
        let spellings = |name: &String| [name.clone(), name.to_uppercase(), name.to_lowercase()];
        case.aliases.extend(frame.step_name.iter().flat_map(spellings));
        case.aliases.extend(frame.step.map(|step| format!("step{step}")));
        if let Some((time, period)) =
            frame.step_time.zip(frame.period).filter(|(time, period)| *time < 0.999 * period)
        {
            notes.warn(format!(
                "The last frame of {title} is at time {} of {}, so it may lack part of the step's load. See whether the solve failed.",
                number(time),
                number(period)
            ));
        }
    }
    if let [(first, a), (second, b)] = &*cases
        && [first, second].into_iter().all(is_load)
        && frames[*a].load_case.is_none()
        && step_of(&frames[*a]).is_some_and(|step| Some(step) == step_of(&frames[*b]))
    {
        notes.warn(cautions::one_step("frames"));
    }
}

/// Records the steps that have results and no stresses.
fn name_the_rest(cases: &[(Case, usize)], frames: &[Frame], notes: &mut Notes) {
    let mut named: FxHashSet<_> = cases.iter().map(|(_, position)| step_of(&frames[*position])).collect();
    let is_thermal = |frame: &Frame| frame.has(Variable::Temperature) && !frame.has(Variable::Displacement);
    for frame in
        frames.iter().filter(|frame| !cases.is_empty() && frame.not_a_load.is_none() && !is_thermal(frame))
    {
        if let Some(title) = frame.step_title().filter(|_| named.insert(step_of(frame))) {
            notes.pass_over(title, Reason::may_be_load("it has no stresses"));
        }
    }
}
