//! Each reader's samples in `fixtures/formats` are damaged and given to the program, under limits on
//! memory and processor time. `BIRGER_MUTATIONS` sets how many times.

mod damage;

use std::path::PathBuf;
use std::process::{Command, Output};

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;
use rayon::prelude::*;

use crate::support::{STEEL, Scratch, program, project};

/// Kilobytes of address space, and seconds.
const LIMITS: &str = "ulimit -v 2000000; ulimit -t 30; exec \"$@\"";

/// One file of a family, in a copy of the family's folder.
struct Sample {
    name: String,
    whole: Vec<u8>,
    scratch: Scratch,
    /// It and the files that it needs beside it.
    files: Vec<String>,
}

impl Sample {
    fn all(family: &str) -> Vec<Self> {
        let folder = std::fs::read_dir(project(&format!("fixtures/formats/{family}"))).unwrap();
        let mut paths: Vec<PathBuf> = folder.map(|entry| entry.unwrap().path()).collect();
        paths.sort();
        let name = |path: &PathBuf| path.file_name().unwrap().to_str().unwrap().to_owned();
        let names: Vec<_> = paths.iter().map(name).collect();
        let sample = |path: &PathBuf| {
            let scratch = Scratch::new();
            paths.iter().for_each(|path| _ = scratch.write(&name(path), std::fs::read(path).unwrap()));
            Self {
                files: companions(&name(path), &names),
                name: name(path),
                whole: std::fs::read(path).unwrap(),
                scratch,
            }
        };
        assert!(!paths.is_empty());
        paths.iter().map(sample).collect()
    }

    /// Runs a command with the sample's content replaced. It must end by itself with a status of its own.
    fn run(&self, content: &[u8], args: &[&str]) -> Output {
        self.scratch.write(&self.name, content);
        let mut command = self.scratch.command(&[]);
        // Windows has no such limits, and an emulator needs more for itself.
        if cfg!(target_os = "linux") && program().len() == 1 {
            command = Command::new("sh");
            command.args(["-c", LIMITS, "sh"]).args(program());
        }
        command.args(args).args(&self.files).arg("--threads=2");
        let output = command.current_dir(self.scratch.path("")).output().unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        if !(matches!(output.status.code(), Some(0 | 1))
            || output.status.code() == Some(2) && message.starts_with("error: "))
        {
            panic!("{args:?} on {}: {}: {message}", self.keep(content), output.status);
        }
        output
    }

    /// Saves content that failed, and gives its path.
    fn keep(&self, content: &[u8]) -> String {
        let path = format!("{}/failed-{}", env!("CARGO_TARGET_TMPDIR"), self.name);
        std::fs::write(&path, content).unwrap();
        path
    }

    /// The first of these commands that the whole sample satisfies.
    fn command<'a>(&self, commands: &'a [Vec<&'a str>]) -> &'a [&'a str] {
        let works = |args: &&Vec<&str>| self.run(&self.whole, args).status.success();
        commands.iter().find(works).unwrap_or_else(|| panic!("{} is not read whole", self.name))
    }
}

/// The files to name so that `name` is read.
fn companions(name: &str, family: &[String]) -> Vec<String> {
    let with = |keep: &dyn Fn(&str) -> bool| {
        family.iter().filter(|other| *other == name || keep(other)).cloned().collect()
    };
    match name {
        _ if family.iter().any(|other| other == "job.toml") => vec!["job.toml".into()],
        _ if name.starts_with("max_") => with(&|other| other.starts_with("max_")),
        _ if name.ends_with(".f06") || name.ends_with(".pch") => with(&|other| other == "sample.bdf"),
        "printed.dat" | "printed.inp" => with(&|other| other.starts_with("printed.")),
        "sample.inp" => with(&|other| other == "sample.rpt"),
        _ if family.iter().any(|other| other == "sample.inp") => with(&|other| other == "sample.inp"),
        "sample.bdf" => with(&|other| other == "sample.f06"),
        "nlist.lis" | "elist.lis" => with(&|other| other.ends_with("list.lis")),
        _ => with(&|_| false),
    }
}

fn mutations() -> u64 {
    std::env::var("BIRGER_MUTATIONS").map_or(24, |count| count.parse().unwrap())
}

fn survives_damage(family: &str) {
    let assess = |load: &[&'static str]| {
        [&["assess", "--treatment=rolled", "--stress-unit=MPa", "-o", "out.csv"], load, &STEEL].concat()
    };
    let loads = [&[][..], &["--ratio=0"], &["--cycle=all"]];
    let with_mesh = loads.map(|load| [&assess(load)[..], &["-o", "out.vtu"]].concat());
    let commands = [&with_mesh[..], &loads.map(assess), &[vec!["inspect"], vec!["run"]]].concat();
    Sample::all(family).par_iter().for_each(|sample| {
        let args = sample.command(&commands);
        let outcome = |seed| {
            sample.run(&damage::damaged(&sample.whole, &mut Pcg64::seed_from_u64(seed)), args).status.code()
        };
        let refusals = (0..mutations()).filter(|&seed| outcome(seed) == Some(2)).count();
        assert!(refusals > 0, "the damage to {} is never noticed", sample.name);
    });
}

/// A cut file must be refused, be named as perhaps cut off, or lose nothing. `cannot_tell` picks the formats that have no end mark.
fn notices_cuts(family: &str, cannot_tell: fn(&str) -> bool) {
    let commands = [vec!["convert", "-o", "out.csv"], vec!["convert", "-o", "out.vtu"]];
    Sample::all(family).par_iter().filter(|sample| !cannot_tell(&sample.name)).for_each(|sample| {
        let args = sample.command(&commands);
        let written = || std::fs::read(sample.scratch.path(args[2])).unwrap();
        let (expected, mut random) = (written(), Pcg64::seed_from_u64(1));
        for _ in 0..mutations() / 4 {
            let mut length = random.random_range(0..sample.whole.len());
            // A cut between two lines is the hardest to see.
            if random.random_bool(0.5) {
                length = sample.whole[..length]
                    .iter()
                    .rposition(|&byte| byte == b'\n')
                    .map_or(length, |end| end + 1);
            }
            let cut = &sample.whole[..length];
            let output = sample.run(cut, args);
            let is_named = String::from_utf8_lossy(&output.stdout).contains("may be cut off");
            assert!(
                !output.status.success() || is_named || written() == expected,
                "{} reads as whole",
                sample.keep(cut)
            );
        }
    });
}

#[test]
fn vtk() {
    survives_damage("vtk");
    // A legacy file may end after any array.
    notices_cuts("vtk", |name| name.ends_with(".vtk"));
}

#[test]
fn ansys() {
    survives_damage("ansys");
    // Only PRNSOL has a footer, and a command file may end after any block.
    notices_cuts("ansys", |name| !name.ends_with(".rst"));
}

#[test]
fn nastran() {
    survives_damage("nastran");
    notices_cuts("nastran", |name| name.ends_with(".pch"));
}

#[test]
fn calculix() {
    survives_damage("calculix");
    notices_cuts("calculix", |name| !name.ends_with(".frd"));
}

#[test]
fn abaqus() {
    survives_damage("abaqus");
    // The others may end after any table or increment.
    notices_cuts("abaqus", |name| name != "binary.fil");
}

#[test]
fn tables() {
    survives_damage("table");
}

#[test]
fn jobs_and_their_tables() {
    survives_damage("jobs");
}
