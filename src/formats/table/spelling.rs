//! What a stress table's headings mean, under the spellings of the usual programs.

use super::heading::{Heading, take_bracket};
use crate::formats::naming::{self, Meaning, components};

/// Which load a column belongs to, in a table that holds both side by side.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Load {
    Only,
    Max,
    Min,
}

impl Load {
    pub fn stem(self) -> &'static str {
        match self {
            Self::Only => "stress",
            Self::Max => "max",
            Self::Min => "min",
        }
    }
}

/// Which part of a tensor a heading names.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Part {
    /// A row and a column, each from 0 to 2.
    Named(usize, usize),
    /// ParaView's `stress:0`.
    Numbered(usize),
}

/// What a column holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Node,
    /// It numbers the nodes if no column says so plainly.
    Id,
    /// ParaView's numbers, which serve if there are no others.
    GlobalId,
    PointId,
    Element,
    /// A part, material or layer: rows that differ in it are never averaged.
    Body,
    Case,
    /// It names the cases if no column says so plainly.
    Step,
    /// It names the cases if nothing else does, and the nodes come again at another time.
    Time,
    MaterialId,
    Face,
    Coordinate(usize),
    Stress(Load, Part),
    /// Free text, which rows may leave off.
    Note,
}

/// The words that may surround a component, longest first where one begins another.
const STRESS: [&str; 10] =
    ["stresses", "stress", "sigma", "sig", "si", "spannung", "напряжение", "σ", "str", "s"];
const SHEAR: [&str; 4] = ["shear", "tau", "τ", "t"];
const FILLERS: [&str; 8] = ["normal", "cauchy", "nodal", "tensor", "component", "direction", "axis", "plane"];
const LOADS: [(&str, Load); 6] = [
    ("maximum", Load::Max),
    ("max", Load::Max),
    ("макс", Load::Max),
    ("minimum", Load::Min),
    ("min", Load::Min),
    ("мин", Load::Min),
];

pub fn role(heading: &Heading) -> Option<Role> {
    let key = heading.key();
    Some(match key.as_str() {
        "node" | "nodes" | "nodeid" | "nodenumber" | "nodenum" | "nodeno" | "nodenr" | "nodelabel"
        | "nid" | "grid" | "gridid" | "globalnodeid" | "globalids" | "knoten" | "knotennummer" | "узел"
        | "номерузла" | "noeud" => Role::Node,
        "globalpointids" | "globalpointid" | "globalnodeids" | "pedigreenodeid" | "nodeids" => Role::GlobalId,
        "pointids" | "vtkoriginalpointids" => Role::PointId,
        "element" | "elem" | "elementid" | "elemid" | "elementlabel" | "elementnumber" | "elementno"
        | "eid" | "cellid" | "cellids" | "maille" | "элемент" => Role::Element,
        "part" | "partname" | "instance" | "instancename" | "partinstance" | "partinstancename" | "body"
        | "material" | "materialid" | "materialname" | "mat" | "property" | "pid" | "section"
        | "sectionname" | "sectionpoint" | "layer" | "ply" | "thickness" | "fiber" | "fibre"
        | "souspoint" => Role::Body,
        "time" | "timestep" | "inst" | "numeordre" | "frame" | "increment" | "angle" | "crankangle" => {
            Role::Time
        }
        "id" | "point" | "pointid" | "label" | "no" | "nr" | "number" => Role::Id,
        "case" | "loadcase" | "casename" | "caseid" | "subcase" | "subcaseid" | "lc" | "lastfall" => {
            Role::Case
        }
        "step" | "loadstep" | "set" | "load" => Role::Step,
        "region" => Role::MaterialId,
        "face" => Role::Face,
        "note" | "notes" | "comment" | "comments" | "remark" | "remarks" => Role::Note,
        _ => return coordinate(&latin(&key)).or_else(|| stress(heading)),
    })
}

/// Whether a heading is one that a stress table would have.
pub fn is_known(heading: &Heading) -> bool {
    match role(heading) {
        Some(role) => ![Role::Note, Role::Body, Role::Time].contains(&role),
        None => is_further_stress(heading),
    }
}

/// Whether a heading names a component of stress with more words than [`role`] knows.
fn is_further_stress(heading: &Heading) -> bool {
    let name = latin(heading.name.split('@').next().unwrap_or_default());
    let numbered = name.rsplit_once([':', '_']).filter(|(_, number)| number.parse::<u8>().is_ok());
    let stem = components::split(&name).map(|part| part.stem).or(numbered.map(|(stem, _)| stem.to_owned()));
    stem.is_some_and(|stem| ![Meaning::Unknown, Meaning::NotStress].contains(&naming::meaning(&stem)))
}

/// `text` with Latin x and y, and a Greek τ, in words that have the Cyrillic letters of their shapes
/// and no others.
pub fn latin(text: &str) -> String {
    let swap =
        |letter: char| "хуХУт".chars().position(|own| own == letter).and_then(|at| "xyXYτ".chars().nth(at));
    let word = |word: &str| {
        let is_symbol = word.chars().all(|letter| !('А'..='я').contains(&letter) || swap(letter).is_some());
        word.chars().map(|letter| swap(letter).filter(|_| is_symbol).unwrap_or(letter)).collect::<String>()
    };
    text.split_inclusive(|letter: char| !letter.is_alphanumeric()).map(word).collect()
}

/// Whether `name` by itself is that of one component.
pub fn is_component(name: &str) -> bool {
    let is_lettered =
        components::split(name).is_some_and(|part| !matches!(part.mark, components::Mark::Digits(..)));
    let is_glued =
        !name.contains(['_', ' ']) && matches!(component(name), Some(Role::Stress(_, Part::Named(..))));
    is_lettered || is_glued
}

fn coordinate(key: &str) -> Option<Role> {
    const WORDS: [&str; 12] = [
        "",
        "coor",
        "coord",
        "coords",
        "coordinate",
        "coordinates",
        "location",
        "loc",
        "position",
        "pos",
        "node",
        "points",
    ];
    let names = |axis: usize| {
        let letter = ["x", "y", "z"][axis];
        let word = key.strip_prefix(letter).or_else(|| key.strip_suffix(letter));
        word.is_some_and(|word| WORDS.contains(&word))
            || [format!("points{axis}"), format!("coor{}", axis + 1), format!("coordcoor{}", axis + 1)]
                .contains(&key.to_owned())
    };
    (0..3).find(|&axis| names(axis)).map(Role::Coordinate)
}

/// Whether the brackets of a stress column's heading hold a part of its name, as in `S(XX)` and
/// `sx (max)`, or Abaqus's averaging threshold, rather than a unit.
pub fn has_named_bracket(heading: &Heading) -> bool {
    // Tons a square inch would pass for the words `t` and `si`.
    let is_per_inch = heading.unit.as_ref().is_some_and(|unit| unit.to_lowercase().ends_with("si"));
    !is_per_inch && component(&heading.text).is_some() && Heading::new(&heading.text).unit == heading.unit
}

fn stress(heading: &Heading) -> Option<Role> {
    component(&heading.text).or_else(|| component(&heading.name))
}

fn component(name: &str) -> Option<Role> {
    let name = latin(&name.to_lowercase());
    let name = take_bracket(&name, |content| content.starts_with("avg")).map(|found| found.0).unwrap_or(name);
    let letters = name.replace(|letter: char| !letter.is_alphanumeric(), "");
    let mut words = Words { load: Load::Only, is_stress: false, is_shear: false };
    let rest = words.skip(&letters)?;
    let (indices, rest) =
        rest.split_at(rest.find(|letter: char| !"xyz0123456789".contains(letter)).unwrap_or(rest.len()));
    if !words.skip(rest)?.is_empty() {
        return None;
    }
    let axis = |byte: u8, first: u8| Some(usize::from(byte.checked_sub(first)?)).filter(|&axis| axis < 3);
    let part = match *indices.as_bytes() {
        // In `S1:2` the first digit is the array's.
        [_, _] if name.contains(':') && name.rsplit(':').next().is_some_and(|end| end.len() == 1) => {
            return None;
        }
        [digit @ b'0'..=b'8'] if words.is_stress && name.contains([':', '_']) => {
            Part::Numbered(usize::from(digit - b'0'))
        }
        [i] if words.is_stress && !words.is_shear => Part::Named(axis(i, b'x')?, axis(i, b'x')?),
        [i @ b'x'..=b'z', j] => Part::Named(axis(i, b'x')?, axis(j, b'x')?),
        [i, j] if words.is_stress || (words.is_shear && i != j) => {
            Part::Named(axis(i, b'1')?, axis(j, b'1')?)
        }
        _ => return None,
    };
    Some(Role::Stress(words.load, part))
}

/// What the words round a component have said.
struct Words {
    load: Load,
    is_stress: bool,
    is_shear: bool,
}

impl Words {
    /// What is left of `text` after the known words at its start; none if it names two loads.
    fn skip<'a>(&mut self, mut text: &'a str) -> Option<&'a str> {
        loop {
            let after = |words: &[&str]| words.iter().find_map(|word| text.strip_prefix(word));
            let load = LOADS.iter().find_map(|(word, load)| Some((text.strip_prefix(word)?, *load)));
            text = if let Some((rest, load)) = load {
                (std::mem::replace(&mut self.load, load) == Load::Only).then_some(rest)?
            } else if let Some(rest) = after(&FILLERS) {
                rest
            } else if let Some(rest) = after(&SHEAR) {
                self.is_shear = true;
                rest
            } else if let Some(rest) = after(&STRESS) {
                self.is_stress = true;
                rest
            } else {
                return Some(text);
            };
        }
    }
}

/// Whether a heading names a principal or equivalent stress, or a strain.
pub fn is_derived(heading: &Heading) -> bool {
    let key = heading.key();
    ["s1", "s2", "s3", "seqv", "sint", "sigma1", "e11", "ex", "exx", "le11"].contains(&key.as_str())
        || ["principal", "mises", "strain", "epel", "epto", "eps"].iter().any(|word| key.contains(word))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn roles(headings: &str) -> impl Iterator<Item = (Option<Role>, &str)> {
        headings.split('|').map(|text| (role(&Heading::new(text)), text))
    }

    #[test]
    fn the_usual_spellings() {
        for (headings, load, i, j) in [
            (
                "SX|Sxx|S11|S.S11|S-S11|sigma_x|σx [MPa]|XX|Normal Stress (X)|X Normal Stress|S_XX|SIXX|σх|Sхх",
                Load::Only,
                0,
                0,
            ),
            ("TXY|S.S12|tau_xy|Shear Stress XY (Pa)|τxy|τху|тху|S12 (Avg: 75%)", Load::Only, 0, 1),
            ("max_szx|SZX max|stress_max_ZX|S31 (max)", Load::Max, 2, 0),
            ("min_sy|Min. SY [psi]", Load::Min, 1, 1),
        ] {
            for (found, text) in roles(headings) {
                assert_eq!(found, Some(Role::Stress(load, Part::Named(i, j))), "{text}");
            }
        }
    }

    #[test]
    fn other_quantities_are_no_components() {
        for (found, text) in
            roles("S1|E11|EXX|strain_xx|E.E12|UX|tx|plane_normal_x|S.Max. Principal|11|SEQV|max_x|T11")
        {
            assert_eq!(found, None, "{text}");
        }
    }
}
