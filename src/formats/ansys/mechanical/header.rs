//! The line that names an export's columns, in whatever language.

use super::name::{COMPONENTS, Context, Name};
use crate::formats::ansys::text::lines;
use crate::formats::decode;
use crate::model::{StressUnit, length_of_label};
use crate::{Error, Result};

/// How many lines of the user's own may stand above the header.
const MOST_TITLES: usize = 5;
/// The name of the first column, in lower case.
const NODE_NUMBER: [&str; 10] = [
    "node number",
    "knotennummer",
    "numéro de nœud",
    "numéro du nœud",
    "numéro de noeud",
    "numéro du noeud",
    "номер узла",
    "節点番号",
    "节点编号",
    "número de nodo",
];
const ELEMENT_NUMBER: [&str; 4] = ["element number", "elementnummer", "要素番号", "单元编号"];
const STRESS: [&str; 6] = ["stress", "spannung", "contrainte", "напряжен", "応力", "应力"];
/// Parts of the names of results that have a unit of stress and are no component.
const NO_COMPONENT: [&str; 17] = [
    "quivalent",
    "mises",
    "seqv",
    "princip",
    "intensit",
    "maximum shear",
    "pressure",
    "alternating",
    "vergleich",
    "haupt",
    "max. schub",
    "эквивал",
    "главн",
    "相当",
    "等效",
    "主応力",
    "主应力",
];
const SHEAR: [&str; 6] = ["shear", "schub", "cisaillement", "касательн", "せん断", "剪切"];
const NORMAL: [&str; 4] = ["normal", "нормальн", "垂直", "法向"];

pub const EXPORT_COMPONENTS: &str = "Export Normal Stress in X, Y and Z and Shear Stress in XY, YZ and XZ";

#[derive(Debug, Clone)]
pub struct Column {
    /// As it is written, unit and all.
    pub title: String,
    /// In lower case, without the unit.
    name: String,
    unit: Option<String>,
}

#[derive(Debug, Clone)]
pub struct Header {
    pub delimiter: u8,
    pub columns: Vec<Column>,
    /// Where the header and the rows start.
    pub offset: usize,
    pub end: usize,
}

impl Column {
    fn parse(cell: &[u8]) -> Self {
        let title = decode(cell).trim_matches([' ', '"', '\u{a0}']).replace('（', "(").replace('）', ")");
        let parts = title.strip_suffix(')').and_then(|open| open.rsplit_once('('));
        let name = parts.map_or(&*title, |(name, _)| name).trim().to_lowercase();
        Self { name, unit: parts.map(|(_, unit)| unit.trim().to_owned()), title }
    }

    pub fn stress_unit(&self) -> Option<StressUnit> {
        StressUnit::from_label(self.unit.as_ref()?)
    }

    pub fn length_in_mm(&self) -> Option<f64> {
        length_of_label(self.unit.as_ref()?)
    }

    fn is_length(&self) -> bool {
        self.length_in_mm().is_some()
    }

    /// A user-defined result has no unit unless it was given one, so its name must tell.
    fn is_stress(&self) -> bool {
        let is_named = COMPONENTS.contains(&&*self.name)
            || self.mentions(&STRESS) && (self.mentions(&NORMAL) || self.mentions(&SHEAR));
        self.stress_unit().is_some() || is_named && self.unit.as_ref().is_none_or(String::is_empty)
    }

    fn mentions(&self, parts: &[&str]) -> bool {
        parts.iter().any(|part| self.name.contains(part))
    }

    fn may_be_component(&self) -> bool {
        self.is_stress()
            && !self.mentions(&NO_COMPONENT)
            && !["s1", "s2", "s3", "sint"].contains(&&*self.name)
    }

    /// The component that the column's own name gives.
    pub fn component(&self) -> Option<usize> {
        Name::parse(&self.name, Context::default()).component.filter(|_| self.may_be_component())
    }

    /// Whether its name rules out the component at this place, as "Shear Stress" does `sx`.
    pub fn excludes(&self, component: usize) -> bool {
        self.component().is_some_and(|own| own != component)
            || self.mentions(if component < 3 { &SHEAR } else { &NORMAL })
    }
}

impl Header {
    pub fn find(text: &[u8]) -> Option<Self> {
        lines(text).filter(|(_, line)| !line.is_empty()).take(1 + MOST_TITLES).find_map(|(offset, line)| {
            let delimiter = [b'\t', b';', b','].into_iter().find(|delimiter| line.contains(delimiter))?;
            let mut columns: Vec<_> = line.split(|&byte| byte == delimiter).map(Column::parse).collect();
            while columns.last().is_some_and(|column| column.title.is_empty()) {
                columns.pop();
            }
            Some(Self { delimiter, columns, offset, end: offset + line.len() }).filter(Self::is_mechanicals)
        })
    }

    /// Tables of the user's own look much the same, and are left to the reader of tables.
    fn is_mechanicals(&self) -> bool {
        let [first, rest @ .., last] = &self.columns[..] else { return false };
        let results = &self.columns[self.first_result()..];
        let is_named = NODE_NUMBER.contains(&&*first.name) || ELEMENT_NUMBER.contains(&&*first.name);
        let has_units =
            rest.iter().chain([last]).all(|column| column.unit.as_ref().is_some_and(|unit| unit != "s"));
        match results {
            [only] => is_named || self.delimiter == b'\t' && has_units && only.is_stress(),
            [element, _] if ELEMENT_NUMBER.contains(&&*element.name) => is_named,
            _ => {
                let stresses = results.iter().filter(|column| column.may_be_component());
                is_named && has_units && stresses.clone().all(|column| column.component().is_some())
            }
        }
    }

    /// The first of the three columns of coordinates, if they were exported.
    pub fn location(&self) -> Option<usize> {
        (0..2).find(|&first| {
            self.columns.get(first..first + 4).is_some_and(|four| four[..3].iter().all(Column::is_length))
        })
    }

    fn first_result(&self) -> usize {
        self.location().map_or(1, |first| first + 3)
    }

    /// The titles of the columns of other stresses, such as principal ones.
    pub fn other_stresses(&self) -> impl Iterator<Item = &str> {
        let others = self.columns.iter().filter(|column| column.is_stress() && !column.may_be_component());
        others.map(|column| &*column.title)
    }

    /// The columns that hold stress components.
    pub fn stresses(&self) -> Result<Vec<usize>> {
        if self.columns.iter().any(|column| ELEMENT_NUMBER.contains(&&*column.name)) {
            return Err(Error::input("its rows are for elements, not nodes")
                .advise("Set the result's Display Option to Averaged and export it again"));
        }
        if self.location() == Some(0) {
            return Err(Error::input("it has no node numbers")
                .advise("Switch on Include Node Numbers under File, Options, Export, and export it again"));
        }
        let results = self.first_result()..self.columns.len();
        let stresses: Vec<_> =
            results.clone().filter(|&column| self.columns[column].may_be_component()).collect();
        if stresses.is_empty() {
            let title = &self.columns[results.start].title;
            return Err(Error::input(format!("it holds `{title}`, which is no component of stress"))
                .advise(EXPORT_COMPONENTS));
        }
        Ok(stresses)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_exports_are_claimed() {
        let is_claimed = |line: &str| Header::find(line.as_bytes()).is_some();
        assert!(is_claimed("Node Number\tNormal Stress (MPa)"));
        assert!(is_claimed("Düğüm\tX (mm)\tY (mm)\tZ (mm)\tGerilme (MPa)"));
        assert!(is_claimed("Bracket\nKnotennummer;SX (Pa);SY (Pa);;"));
        assert!(!is_claimed("node,sx,sy,sz,sxy,syz,sxz"));
        assert!(!is_claimed("Node Number,case,SX (MPa),SY (MPa)"));
        assert!(!is_claimed("Node Number\tS11 (MPa)\tS22 (MPa)"));
    }
}
