//! VTK files in and out, through the executable.

mod bad_input;
mod corpus;
mod order;
mod others;
mod pieces;
mod rotation;
mod series;
mod states;
mod tensors;

use crate::support::{Row, project};

fn fixture(name: &str) -> String {
    project(&format!("fixtures/formats/vtk/{name}"))
}

fn array(name: &str, components: usize, values: &str) -> String {
    format!(
        r#"<DataArray type="Float64" Name="{name}" NumberOfComponents="{components}" format="ascii">{values}</DataArray>"#
    )
}

/// A stress with only an xx component, of each of these sizes.
fn tension(name: &str, sizes: &[f64]) -> String {
    array(name, 6, &sizes.iter().map(|size| format!("{size} 0 0 0 0 0 ")).collect::<String>())
}

/// A piece whose cells are each a VTK type and its points.
fn piece(points: &str, cells: &[(u8, &str)], point_data: &str, cell_data: &str) -> String {
    let (mut nodes, mut ends, mut types) = (String::new(), String::new(), String::new());
    for (kind, own) in cells {
        nodes += &format!("{own} ");
        ends += &format!("{} ", nodes.split_whitespace().count());
        types += &format!("{kind} ");
    }
    format!(
        "<Piece NumberOfPoints=\"{}\" NumberOfCells=\"{}\">\n<Points>{}</Points>\n<Cells>{}{}{}</Cells>\n\
         <PointData>{point_data}</PointData>\n<CellData>{cell_data}</CellData>\n</Piece>\n",
        points.split_whitespace().count() / 3,
        cells.len(),
        array("Points", 3, points),
        array("connectivity", 1, &nodes),
        array("offsets", 1, &ends),
        array("types", 1, &types),
    )
}

fn grid(pieces: &[String]) -> String {
    format!(
        "<VTKFile type=\"UnstructuredGrid\">\n<UnstructuredGrid>\n{}</UnstructuredGrid>\n</VTKFile>\n",
        pieces.concat()
    )
}

/// A `.pvd` of these times and files. An empty time is left out.
fn collection(entries: &[(&str, &str)]) -> String {
    let entries = entries.iter().map(|(time, file)| match *time {
        "" => format!("<DataSet file='{file}'/>"),
        _ => format!("<DataSet timestep='{time}' file='{file}'/>"),
    });
    format!("<VTKFile type='Collection'><Collection>{}</Collection></VTKFile>", entries.collect::<String>())
}

const LEFT: &str = "0 0 0  1 0 0  0 1 0";
/// Its first and last points are the last two of `LEFT`.
const RIGHT: &str = "1 0 0  1 1 0  0 1 0";
const TRIANGLE: &[(u8, &str)] = &[(5, "0 1 2")];

fn triangle(point_data: &str) -> String {
    grid(&[piece(LEFT, TRIANGLE, point_data, "")])
}

/// An array with one tuple for all three points of a triangle.
fn uniform(name: &str, tuple: &str) -> String {
    array(name, tuple.split_whitespace().count(), &format!("{tuple} ").repeat(3))
}

/// Each row's node and xx stress, as `NODE=XX`.
fn tensions(rows: &[Row]) -> String {
    rows.iter().map(|row| format!("{}={}", row.text("node"), row.number("sx"))).collect::<Vec<_>>().join(" ")
}
