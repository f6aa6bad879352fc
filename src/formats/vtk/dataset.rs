//! What legacy and XML files have in common: pieces of a mesh with arrays, none yet decoded.

use std::path::PathBuf;

use super::array::{Array, Checked, Number, copy, zeroed};
use crate::formats::Notes;
use crate::model::Shape;
use crate::{Error, Result};

/// One state of a model: a file, or all the pieces of one step.
#[derive(Debug, Default)]
pub struct Dataset {
    /// The kind of file, for people.
    pub format: &'static str,
    pub files: Vec<PathBuf>,
    /// None is without points.
    pub pieces: Vec<Piece>,
    /// The strings of the field data, by name.
    pub records: Vec<(String, String)>,
    /// The names of the field data's arrays of several components, which are not read.
    pub loose_arrays: Vec<String>,
    /// The names that a parallel file gives to the components of its pieces' arrays.
    pub listed_names: Vec<(Location, String, Vec<String>)>,
    pub notes: Notes,
}

/// What an array has a tuple for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Location {
    Points,
    Cells,
}

#[derive(Debug)]
pub struct Piece {
    pub points: Points,
    pub cells: Topology,
    pub point_data: Attributes,
    pub cell_data: Attributes,
}

/// The arrays of a piece's points, or of its cells.
#[derive(Debug, Default)]
pub struct Attributes {
    /// The points or cells that the file claims. It is believed once an array agrees.
    pub count: usize,
    pub arrays: Vec<Array>,
    /// The name of the array that is marked as the global ids.
    pub global_ids: Option<String>,
}

#[derive(Debug)]
pub enum Points {
    Listed(Array),
    /// A rectilinear grid's coordinates along x, y and z.
    Axes(Box<[Array; 3]>),
    /// An image: its first point, and the step that each of its three indices makes.
    Uniform {
        origin: [f64; 3],
        steps: [[f64; 3]; 3],
    },
}

#[derive(Debug)]
pub enum Topology {
    Lists(Vec<CellList>),
    /// A structured grid with this many points along each index.
    Grid([usize; 3]),
}

#[derive(Debug)]
pub struct CellList {
    pub count: usize,
    pub connectivity: Array,
    pub offsets: Offsets,
    pub types: Types,
    /// Whether Lagrange hexahedra have the node order of older files.
    pub old_order: bool,
}

#[derive(Debug)]
pub enum Offsets {
    /// Each cell's points follow their number in the connectivity.
    Inline,
    Ends(Array),
    /// A zero, then the ends.
    Bounds(Array),
}

#[derive(Debug)]
pub enum Types {
    Listed(Array),
    /// One of polygonal data's four lists, by the shape that stands for any number of points.
    Family(Shape),
}

/// Polygonal data's lists, in the order of their cell data: XML tag, legacy keyword and shape.
pub const FAMILIES: [(&str, &str, Shape); 4] = [
    ("Verts", "vertices", Shape::POLY_VERTEX),
    ("Lines", "lines", Shape::POLY_LINE),
    ("Polys", "polygons", Shape::POLYGON),
    ("Strips", "triangle_strips", Shape::TRIANGLE_STRIP),
];

impl Topology {
    pub fn cell_count(&self) -> usize {
        match self {
            Self::Lists(lists) => lists.iter().fold(0, |sum, list| sum.saturating_add(list.count)),
            Self::Grid(size) if size.contains(&0) => 0,
            Self::Grid(size) => grid_points(size.map(|points| (points - 1).max(1))),
        }
    }
}

/// The number of points in a structured grid.
pub fn grid_points(size: [usize; 3]) -> usize {
    size.into_iter().fold(1, usize::saturating_mul)
}

/// The number of points from one index to another.
pub fn extent_size([low, high]: [i32; 2]) -> usize {
    (i64::from(high) - i64::from(low) + 1).try_into().unwrap_or(0)
}

impl Points {
    /// An image whose first point has the indices `first`. `direction` is a matrix, by rows.
    pub fn image(
        origin: [f64; 3],
        spacing: Option<[f64; 3]>,
        direction: Option<[[f64; 3]; 3]>,
        first: [f64; 3],
    ) -> Self {
        let spacing = spacing.unwrap_or([1.0; 3]);
        let direction = direction.unwrap_or([[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]]);
        let steps = [0, 1, 2].map(|index| direction.map(|row| row[index] * spacing[index]));
        Self::Uniform { origin: stepped(origin, &steps, first), steps }
    }
}

/// The point of an image at these indices.
pub fn stepped(origin: [f64; 3], steps: &[[f64; 3]; 3], [i, j, k]: [f64; 3]) -> [f64; 3] {
    [0, 1, 2].map(|axis| origin[axis] + i * steps[0][axis] + j * steps[1][axis] + k * steps[2][axis])
}

impl Piece {
    pub fn data(&self, location: Location) -> &Attributes {
        match location {
            Location::Points => &self.point_data,
            Location::Cells => &self.cell_data,
        }
    }
}

impl Attributes {
    pub fn array(&self, name: &str) -> Option<&Array> {
        self.arrays.iter().find(|array| array.name == name)
    }

    /// Adds an array. If its name is taken it gets a number, so that both can be chosen.
    pub fn add(&mut self, mut array: Array) -> Result<()> {
        if self.arrays.len() == MOST_ARRAYS {
            return Err(Error::input(format!("it has more than {MOST_ARRAYS} arrays")).advise("Export fewer"));
        }
        if self.array(&array.name).is_some() {
            array.name = format!("{}#{}", array.name, self.arrays.len() + 1);
        }
        self.arrays.push(array);
        Ok(())
    }
}

/// The most arrays that a piece's points, or its cells, may have.
const MOST_ARRAYS: usize = 10_000;

impl Dataset {
    /// Adds another file's pieces.
    pub fn extend(&mut self, other: Self) {
        self.files.extend(other.files);
        self.pieces.extend(other.pieces);
        self.records.extend(other.records);
        self.loose_arrays.extend(other.loose_arrays);
        self.notes.extend(other.notes);
    }

    /// Gives the listed names to the arrays that have none of their own.
    pub fn with_listed_names(mut self) -> Self {
        for (location, name, names) in std::mem::take(&mut self.listed_names) {
            let arrays = self.pieces.iter_mut().flat_map(|piece| match location {
                Location::Points => &mut piece.point_data.arrays,
                Location::Cells => &mut piece.cell_data.arrays,
            });
            for array in arrays.filter(|array| array.name == name && array.components == names.len()) {
                if array.component_names.is_empty() {
                    array.component_names.clone_from(&names);
                }
            }
        }
        self
    }

    pub fn record(&self, name: &str) -> Option<&str> {
        self.records.iter().find(|(key, _)| key.eq_ignore_ascii_case(name)).map(|(_, text)| text.as_str())
    }

    /// The number of points or cells in all pieces together.
    pub fn count(&self, location: Location) -> usize {
        self.pieces.iter().fold(0, |sum, piece| sum.saturating_add(piece.data(location).count))
    }

    /// The attributes of the pieces that have any points or cells.
    pub fn data(&self, location: Location) -> impl Iterator<Item = &Attributes> {
        self.pieces.iter().map(move |piece| piece.data(location)).filter(|data| data.count > 0)
    }

    /// The first array of each name.
    pub fn arrays(&self, location: Location) -> Vec<&Array> {
        let mut seen = rustc_hash::FxHashSet::default();
        self.data(location).flat_map(|data| &data.arrays).filter(|array| seen.insert(&array.name)).collect()
    }

    /// Whether every piece has this array.
    pub fn is_everywhere(&self, location: Location, name: &str) -> bool {
        self.data(location).all(|data| data.array(name).is_some())
    }

    /// Decodes the pieces' arrays of one name into `out`, which has an item for each of their
    /// points or cells. The items of a piece without the array become `absent`. For `convert`, see
    /// [`Checked::fill`]; it is told positions in `out`.
    pub fn fill<N: Number, T: Send + Clone>(
        &self,
        (location, name): (Location, &str),
        out: &mut [T],
        absent: T,
        convert: impl Fn(&[N], &mut [T], usize) -> Result<()> + Sync,
    ) -> Result<()> {
        let (mut start, mut model) = (0, None);
        for data in self.data(location) {
            let out = &mut out[start..start + data.count];
            match data.array(name) {
                Some(array) => {
                    let checked = alike(array, model.get_or_insert(array), data.count)?;
                    checked.fill(out, |numbers, out, first| convert(numbers, out, start + first))?;
                }
                None => out.fill(absent.clone()),
            }
            start += data.count;
        }
        Ok(())
    }

    /// The real numbers of an array of one component; NaN in a piece that lacks it.
    pub fn reals(&self, location: Location, name: &str) -> Result<Vec<f64>> {
        self.column((location, name), f64::NAN, copy)
    }

    /// An array of one component, over all the pieces.
    pub fn column<N: Number, T: Send + Clone + Default>(
        &self,
        array: (Location, &str),
        absent: T,
        convert: impl Fn(&[N], &mut [T], usize) -> Result<()> + Sync,
    ) -> Result<Vec<T>> {
        let mut values = zeroed(self.count(array.0), T::default())?;
        self.fill(array, &mut values, absent, convert)?;
        Ok(values)
    }
}

/// Opens one piece's array, which must mean the same as the `model` in the first piece.
fn alike<'a>(array: &'a Array, model: &Array, tuples: usize) -> Result<Checked<'a>> {
    if (array.components, &array.component_names, &array.unit)
        != (model.components, &model.component_names, &model.unit)
    {
        return Err(array.damaged("its components or its unit differ from piece to piece"));
    }
    array.holding(tuples)
}
