//! Running the program and reading what it wrote.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::time::Duration;

/// Strengths for tests that do not care which.
pub const STEEL: [&str; 6] =
    ["--endurance-limit", "300", "--mean-sensitivity", "0.2", "--yield-strength", "600"];

/// The same at the top of a job file.
pub const JOB: &str = "version = 1\nendurance-limit = 300\nmean-sensitivity = 0.2\nyield-strength = 600\n";

/// The corners of a unit cube, in the order of a brick's nodes.
pub const CUBE: [[f64; 3]; 8] = [
    [0., 0., 0.],
    [1., 0., 0.],
    [1., 1., 0.],
    [0., 1., 0.],
    [0., 0., 1.],
    [1., 0., 1.],
    [1., 1., 1.],
    [0., 1., 1.],
];

/// A table of uniaxial stresses: each row is a case, a node and its σxx.
pub fn uniaxial(rows: &[(&str, i64, f64)]) -> String {
    let rows = rows.iter().map(|(case, node, stress)| format!("{case},{node},{stress:?},0,0,0,0,0\n"));
    format!("case,node,sx,sy,sz,sxy,syz,sxz\n{}", rows.collect::<String>())
}

/// A legacy VTK file of `length` by 2 by 2 bricks of unit size, labelled from 1 along x. Points are
/// numbered along x, then y, then z.
pub fn bricks(length: usize, point_data: &str) -> String {
    let (row, point_count, cell_count) = (length + 1, 9 * (length + 1), 4 * length);
    let point = |node: usize| format!("{} {} {}\n", node % row, node / row % 3, node / row / 3);
    let cell = |cell: usize| {
        let first = cell % length + row * (cell / length % 2) + 3 * row * (cell / length / 2);
        let face = |first: usize| format!("{first} {} {} {}", first + 1, first + row + 1, first + row);
        format!("8 {} {}\n", face(first), face(first + 3 * row))
    };
    format!(
        "# vtk DataFile Version 3.0\nbricks\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS {point_count} float\n{}\
         CELLS {cell_count} {}\n{}CELL_TYPES {cell_count}\n{}CELL_DATA {cell_count}\n\
         SCALARS material int\nLOOKUP_TABLE default\n{}POINT_DATA {point_count}\n{point_data}",
        (0..point_count).map(point).collect::<String>(),
        9 * cell_count,
        (0..cell_count).map(cell).collect::<String>(),
        "12\n".repeat(cell_count),
        (0..cell_count).map(|cell| format!("{}\n", cell % length + 1)).collect::<String>(),
    )
}

/// The path of a file in the project, from its root.
pub fn project(path: &str) -> String {
    format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))
}

/// The path of a file in the corpus of other programs' files.
pub fn corpus(path: &str) -> String {
    format!("{}/{path}", std::env::var("BIRGER_CORPUS").expect("BIRGER_CORPUS is not set"))
}

/// The program, after the emulator that `BIRGER_RUNNER` names if it is built for another processor.
pub fn program() -> Vec<String> {
    let runner = std::env::var("BIRGER_RUNNER").unwrap_or_default();
    runner.split_whitespace().chain([env!("CARGO_BIN_EXE_birger")]).map(String::from).collect()
}

/// A scratch folder that the program runs in.
pub struct Scratch(tempfile::TempDir);

impl Scratch {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        let path = self.path(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, content).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// The names in the folder, sorted.
    pub fn names(&self) -> Vec<String> {
        let entries = std::fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    pub fn command(&self, args: &[&str]) -> Command {
        let program = program();
        let mut command = Command::new(&program[0]);
        command.current_dir(self.0.path()).args(&program[1..]).args(args);
        command
    }

    /// Runs a command, and stops it if it hangs.
    pub fn run(&self, args: &[&str]) -> Output {
        assert_cmd::Command::from_std(self.command(args)).timeout(Duration::from_secs(600)).output().unwrap()
    }

    /// Runs a command that must succeed, and gives all that it printed.
    #[track_caller]
    pub fn ok(&self, args: &[&str]) -> String {
        let output = self.run(args);
        let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert_eq!(output.status.code(), Some(0), "{args:?}: {printed}");
        printed
    }

    /// Runs a command that must be refused, with all of `words` in its message and no file written.
    #[track_caller]
    pub fn refused(&self, args: &[&str], words: &[&str]) {
        let before = self.names();
        let output = self.run(args);
        let message = String::from_utf8(output.stderr).unwrap();
        assert_eq!(output.status.code(), Some(2), "{args:?}: {message}");
        for word in words {
            assert!(message.contains(word), "`{word}` is not in: {message}");
        }
        assert_eq!(self.names(), before);
    }

    /// Runs a command with `-o out.csv` added, and reads that table.
    #[track_caller]
    pub fn table(&self, args: &[&str]) -> Vec<Row> {
        self.ok(&[args, &["-o", "out.csv"]].concat());
        rows(self.path("out.csv"))
    }

    /// Runs a command with `--json -` added, and reads what it printed.
    #[track_caller]
    pub fn json(&self, args: &[&str]) -> serde_json::Value {
        let output = self.run(&[args, &["--json", "-"]].concat());
        serde_json::from_slice(&output.stdout)
            .unwrap_or_else(|_| panic!("{args:?}: {}", String::from_utf8_lossy(&output.stderr)))
    }
}

/// A row of a CSV file, by column name.
#[derive(Debug, Clone, PartialEq, serde::Deserialize)]
#[serde(transparent)]
pub struct Row(pub HashMap<String, String>);

impl Row {
    #[track_caller]
    pub fn text(&self, column: &str) -> &str {
        self.0.get(column).unwrap_or_else(|| panic!("no column {column} in {self:?}"))
    }

    /// The number in a column; NaN if it is empty.
    #[track_caller]
    pub fn number(&self, column: &str) -> f64 {
        match self.text(column) {
            "" => f64::NAN,
            text => text.parse().unwrap(),
        }
    }

    #[track_caller]
    pub fn tensor(&self) -> [f64; 6] {
        ["sx", "sy", "sz", "sxy", "syz", "sxz"].map(|column| self.number(column))
    }
}

pub fn rows(path: impl AsRef<Path>) -> Vec<Row> {
    csv::Reader::from_path(path).unwrap().deserialize().map(Result::unwrap).collect()
}

/// Asserts that `found` is within `tolerance` of `expected`; NaN is within nothing.
#[track_caller]
pub fn assert_close(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance, "{found} is not within {tolerance} of {expected}");
}
