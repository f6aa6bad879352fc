//! Which result sets are load cases, and what they are called.

use rustc_hash::{FxHashMap, FxHashSet};

use super::DeckStep;
use super::blocks::ResultBlock;
use crate::Error;
use crate::formats::calculix::cautions;
use crate::formats::{Case, Notes, Reason};
use crate::words::{list as listed, number};

pub const REQUEST: &str = "Put `*EL FILE` with `S` on the next line in each *STATIC step, and solve again";

/// A case for each stress block, with the block's position. The last of a step also goes by `step1`, `step2` and so on.
pub fn list(results: &[ResultBlock], notes: &mut Notes) -> Vec<(Case, usize)> {
    // A steady-state step looks like a transient one, but for its imaginary parts and phases.
    let is_complex = |block: &&ResultBlock| ["STRESSI", "PSTRESS", "DISPI", "PDISP"].contains(&&*block.name);
    let harmonic: FxHashSet<_> = results.iter().filter(is_complex).map(|block| block.origin.step).collect();
    let mut uses = FxHashMap::default();
    let mut cases = Vec::new();
    for (position, block) in results.iter().enumerate().filter(|(_, block)| block.name == "STRESS") {
        let mut case = describe(block, harmonic.contains(&block.origin.step));
        let used = uses.entry(block.set).and_modify(|used| *used += 1).or_insert(1);
        case.name = if *used == 1 { block.set.to_string() } else { format!("{}.{used}", block.set) };
        cases.push((case, position));
    }
    let mut steps = FxHashSet::default();
    // The sets of a buckling step bear the number of any step before, which keeps its name.
    for buckles in [false, true] {
        for (case, position) in
            cases.iter_mut().rev().filter(|(_, at)| (results[*at].analysis == 4) == buckles)
        {
            let last_of = results[*position].origin.step.filter(|&step| steps.insert(step));
            case.aliases.extend(last_of.map(|step| format!("step{step}")));
        }
    }
    if let Some((case, position)) = cases.last_mut()
        && solve_failed_after(&results[*position], results)
    {
        let cause =
            format!("set {} is the last that converged in a step that failed", results[*position].set);
        case.not_a_load = Some(Error::input(cause).advise("It lacks part of the step's load: solve again"));
        case.unsound = true;
    }
    if let [(_, first), (_, second)] = cases[..]
        && results[first].origin.step.is_some_and(|step| Some(step) == results[second].origin.step)
        && cases.iter().all(|(case, _)| case.not_a_load.is_none())
    {
        notes.warn(cautions::one_step("sets"));
    }
    name_the_rest(results, notes);
    cases
}

/// Whether a block is of neither a mode shape nor a buckling analysis.
pub fn is_load(block: &ResultBlock) -> bool {
    block.origin.mode.is_none() && !matches!(block.analysis, 2 | 4)
}

/// When a solve fails, CalculiX ends the file with its best displacements and their residual forces.
fn solve_failed_after(stress: &ResultBlock, results: &[ResultBlock]) -> bool {
    results.last().is_some_and(|last| {
        last.name == "FORC" && last.set != stress.set && last.origin.step == stress.origin.step
    })
}

/// Records the stress that is no case, and the steps that have none.
fn name_the_rest(results: &[ResultBlock], notes: &mut Notes) {
    let stresses = || results.iter().filter(|block| block.name == "STRESS");
    let sets: FxHashSet<_> = stresses().map(|block| block.set).collect();
    let steps: FxHashSet<_> = stresses().map(|block| block.origin.step).collect();
    let mut named = FxHashSet::default();
    for block in results {
        let is_tensor = block.components.iter().any(|name| name == "SXX");
        let reason = match &*block.name {
            "STRESS" => continue,
            "DISP" if is_load(block) && !steps.is_empty() && !steps.contains(&block.origin.step) => {
                let step = block.origin.step.filter(|step| named.insert(format!("step {step}")));
                let why = "it has displacements but no stresses, since it failed or requests none";
                step.inspect(|step| notes.pass_over(format!("step {step}"), Reason::may_be_load(why)));
                continue;
            }
            "ZZSTR" if sets.contains(&block.set) => Reason::no_load("a smoothed copy of STRESS"),
            "STRESSI" | "ZZSTRI" | "PSTRESS" => Reason::no_load("part of a complex response"),
            "MSTRESS" => Reason::no_load("the worst principal stress of a mode shape"),
            "STRPOS" | "STRNEG" | "STRMID" => {
                Reason::may_be_load("stress on a shell's face in its own axes, which is not read")
            }
            name if is_tensor || name.contains("STRES") => Reason::may_be_load("only STRESS blocks are read"),
            _ => continue,
        };
        if named.insert(block.name.clone()) {
            notes.pass_over(&block.name, reason);
        }
    }
}

/// Records the deck's steps that have written nothing at all.
pub fn name_absent_steps(results: &[ResultBlock], steps: &[DeckStep], notes: &mut Notes) {
    let present: Option<FxHashSet<_>> =
        results.iter().filter(|block| block.analysis != 4).map(|block| block.origin.step).collect();
    let Some(present) = present.filter(|_| results.iter().any(|block| block.name == "STRESS")) else {
        return;
    };
    for (number, _) in (1..).zip(steps).filter(|(number, step)| step.is_load && !present.contains(number)) {
        notes.pass_over(format!("step {number}"), Reason::may_be_load("it has no stresses"));
    }
}

fn describe(block: &ResultBlock, harmonic: bool) -> Case {
    let value = number(block.value);
    let (state, refused) = match (block.analysis, block.origin.mode) {
        (4, _) => (format!("buckling factor {value}"), Some("part of a buckling analysis")),
        (_, Some(mode)) => (format!("mode {mode}, frequency {value}"), Some("a mode shape")),
        (2, None) => (format!("frequency {value}"), Some("a mode shape")),
        (1 | 3, None) if harmonic => {
            (format!("frequency {value}"), Some("the real part of a complex response"))
        }
        _ => match block.origin.increment {
            Some(increment) => (format!("increment {increment}, time {value}"), None),
            None => (format!("time {value}"), None),
        },
    };
    let refusal = |kind| Error::input(format!("set {} is {kind}, not the stress under a load", block.set));
    Case {
        description: block.origin.step.map_or_else(String::new, |step| format!("step {step}, ")) + &state,
        not_a_load: refused.map(|kind| refusal(kind).advise("Solve each load in a *STATIC step")),
        ..Case::default()
    }
}

/// Why a file with these blocks has no cases.
pub fn why_none(results: &[ResultBlock]) -> Error {
    let mut names: Vec<_> = results.iter().map(|block| &block.name).collect();
    names.sort();
    names.dedup();
    match names.is_empty() {
        true => Error::input("it holds no stresses, nor any other result").advise(REQUEST),
        false => Error::input(format!("it holds no stresses, only {}", listed(names))).advise(REQUEST),
    }
}
