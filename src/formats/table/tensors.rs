//! Which of a table's groups of columns are load cases, and in what unit.

use rustc_hash::FxHashSet;

use super::groups::Group;
use super::heading::{Heading, names};
use super::spelling::has_named_bracket;
use crate::formats::naming::{self, Meaning};
use crate::formats::{Notes, Reason};
use crate::model::StressUnit;
use crate::words::list;
use crate::{Error, Result};

const COMPONENTS: [&str; 6] = ["sx", "sy", "sz", "sxy", "syz", "sxz"];

/// The columns of one load's tensor.
#[derive(Debug)]
pub struct TensorColumns {
    pub group: Group,
    pub unit: Option<StressUnit>,
    pub components: Vec<Component>,
    pub only_by_name: Option<Reason>,
}

#[derive(Debug, Clone, Copy)]
pub struct Component {
    pub column: usize,
    /// Its place among xx, yy, zz, xy, yz, xz.
    pub place: usize,
    /// What brings it to the tensor's unit.
    pub scale: f64,
    /// Whether an earlier column has the same place, as xy has for yx.
    pub is_mirror: bool,
}

/// The groups that are read. Those with plain headings must be sound; of the others, what cannot be
/// read is passed over.
pub fn choose(groups: &[Group], headings: &[Heading], notes: &mut Notes) -> Result<Vec<TensorColumns>> {
    let has_stress =
        groups.iter().any(|group| ![Meaning::Unknown, Meaning::NotStress].contains(&group.meaning));
    let best = groups.iter().map(|group| group.meaning).min();
    let mut tensors = Vec::<TensorColumns>::new();
    let mut labels = FxHashSet::default();
    for group in groups {
        let Group { stem, meaning, .. } = group;
        let what = format!("the columns of `{stem}`");
        let plain = tensors.iter().filter(|tensor| tensor.group.load.is_some());
        let plain: Vec<_> = plain.map(|tensor| tensor.group.stem.as_str()).collect();
        let reason = || naming::why_unused(stem, *meaning, &plain);
        if *meaning == Meaning::NotStress || (*meaning == Meaning::Unknown && has_stress) {
            notes.pass_over(what, reason());
            continue;
        }
        let is_copy = plain.iter().any(|other| naming::load_key(other) == naming::load_key(stem));
        let only_by_name = if is_copy || Some(*meaning) != best || *meaning == Meaning::Partial {
            Some(reason())
        } else {
            let why = "its name says a residual stress, a shell's face or another part of a stress";
            (!plain.is_empty() && naming::is_part(stem)).then(|| Reason::may_be_load(why))
        };
        match TensorColumns::of(group, headings, notes) {
            Ok(mut tensor) => {
                if only_by_name.is_none() && *meaning != Meaning::Stress {
                    notes.warn(format!(
                        "`{stem}` is taken as Cauchy stress, though its name does not say so."
                    ));
                }
                if !labels.insert(&group.label) {
                    tensor.group.label = format!("{}#{}", group.label, tensors.len() + 1);
                }
                tensors.push(TensorColumns { only_by_name, ..tensor });
            }
            Err(error) if group.load.is_some() || plain.is_empty() => return Err(error),
            Err(error) => notes.pass_over(what, Reason::may_be_load(error.cause())),
        }
    }
    Ok(tensors)
}

impl TensorColumns {
    fn of(group: &Group, headings: &[Heading], notes: &mut Notes) -> Result<Self> {
        let Group { columns, layout, .. } = group;
        let firsts =
            layout.sources.iter().enumerate().filter_map(|(place, value)| Some((place, (*value)?, false)));
        let mirrors = layout.mirrors.iter().map(|&(place, value)| (place, value, true));
        let mut components: Vec<_> = firsts.chain(mirrors).collect();
        components.sort_by_key(|&(_, value, _)| value);
        let component = |(place, value, is_mirror): (usize, usize, bool)| Component {
            column: columns[value],
            place,
            scale: 1.0,
            is_mirror,
        };
        let components = components.into_iter().map(component).collect();
        let mut tensor = Self { group: group.clone(), unit: None, components, only_by_name: None };
        tensor.check_whole(headings, notes)?;
        tensor.take_units(headings, notes)?;
        Ok(tensor)
    }

    fn check_whole(&self, headings: &[Heading], notes: &mut Notes) -> Result<()> {
        let has = |place: usize| self.components.iter().any(|component| component.place == place);
        let missing: Vec<_> = (0..6).filter(|&place| !has(place)).map(|place| COMPONENTS[place]).collect();
        match missing[..] {
            [] => {}
            ["syz", "sxz"] | ["sz", "syz", "sxz"] => {
                notes.remark(format!("The table is two-dimensional: {} are taken as zero.", list(&missing)));
            }
            _ => {
                let found = names(self.components.iter().map(|component| &headings[component.column]));
                return Err(Error::input(format!("the columns {found} lack {}", list(&missing))).advise(
                    "Export all six components, or add a column of zeros for one that is truly zero",
                ));
            }
        }
        Ok(())
    }

    fn take_units(&mut self, headings: &[Heading], notes: &mut Notes) -> Result<()> {
        let units = self.components.iter().map(|component| unit_of(&headings[component.column]));
        let units = units.collect::<Result<Vec<_>>>()?;
        let Some(first) = units.iter().copied().flatten().next() else {
            let (name, unit) = naming::split_unit(&self.group.stem);
            self.unit = unit.filter(|_| naming::meaning(&name) == naming::Meaning::Stress);
            return Ok(());
        };
        for (component, unit) in self.components.iter_mut().zip(&units) {
            // A bare heading means MPa, so it is in doubt only beside another unit.
            if unit.is_none() && units.iter().flatten().any(|unit| *unit != StressUnit::MPA) {
                let cause =
                    format!("`{}` has no unit, but other components have", headings[component.column].text);
                return Err(Error::input(cause).advise("Give the unit in every heading or in none"));
            }
            component.scale = unit.unwrap_or(first).in_mpa / first.in_mpa;
            if component.scale != 1.0 {
                notes.remark(format!(
                    "The table's columns differ in unit; each was converted to {first} by its own."
                ));
            }
        }
        self.unit = Some(first);
        Ok(())
    }
}

fn unit_of(heading: &Heading) -> Result<Option<StressUnit>> {
    match (&heading.unit, heading.stress_unit()) {
        (Some(_), None) if has_named_bracket(heading) => Ok(None),
        (Some(unit), None) => {
            Err(Error::input(format!("`{unit}` in `{}` is no known unit of stress", heading.text))
                .advise("Use Pa, kPa, MPa, GPa, psi or ksi"))
        }
        (_, unit) => Ok(unit),
    }
}
