//! `birger run`: one job file, or a batch of them.

use std::collections::HashMap;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};

use serde::Serialize;

use super::{Status, assess, console};
use crate::assess::summary::{DecisiveNode, Summary};
use crate::formats::output::{self, Identity, Pending};
use crate::formats::table::text_cell;
use crate::job::{Change, Settings};
use crate::model::NodeName;
use crate::report::text::{or_dash, titled};
use crate::words::{factor, number};
use crate::{Error, Result};

pub const EXAMPLES: &str = "\
Examples:
  birger run rod.toml
  birger run rod.toml --set material=42CrMo4 --set region.shank.roughness=10 --set report=b.html
  birger run jobs/*.toml --csv all.csv

A batch goes on past a job that fails. The exit status is the worst of its jobs'.";

#[derive(Debug, clap::Args)]
pub struct Args {
    /// Job files; `birger init` writes one
    #[arg(value_name = "JOB.toml", required = true)]
    jobs: Vec<PathBuf>,
    /// Change a key for this run, or a region's as region.NAME.KEY; no VALUE removes it; may repeat
    #[arg(long, value_name = "KEY=VALUE")]
    set: Vec<Change>,
    /// Where to write the table of all jobs as CSV
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,
    /// Where to write it as JSON, with each job's summary; `-` is standard output
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
    /// How many threads to use, in place of the jobs' own setting
    #[arg(long, value_name = "N")]
    threads: Option<usize>,
    /// Show no progress and no summary; warnings and errors still go to standard error
    #[arg(short, long)]
    quiet: bool,
}

#[derive(Serialize)]
struct Row {
    job: String,
    /// `done`, `met`, `not-met` or `error`.
    result: &'static str,
    exit_status: u8,
    error: Option<String>,
    summary: Option<Summary>,
}

pub fn run(mut args: Args) -> Result<Status> {
    args.jobs = super::patterns::expanded(&args.jobs)?;
    let prints_json = args.json.as_deref().is_some_and(output::is_stdout);
    let json_file = args.json.as_deref().filter(|_| !prints_json);
    let tables: Vec<_> = args.csv.as_deref().into_iter().chain(json_file).collect();
    let jobs: Vec<_> = args.jobs.iter().map(|path| Settings::load(path)?.changed(&args.set)).collect();
    let named = jobs.iter().flatten().flat_map(|job| {
        job.read_paths().into_iter().chain(job.outputs.files().into_iter().map(Path::to_owned))
    });
    let named: Vec<_> = named.chain(args.jobs.iter().cloned()).collect();
    output::check(&tables, &named)?;
    if let Some(error) = jobs.iter().find_map(|job| job.as_ref().err())
        && let Some(path) = args.csv.as_deref().filter(|path| is_foreign(path))
    {
        console::complain(&format!("error: {error}"));
        let error =
            Error::settings("it is no table of jobs, and may be an input of the job that cannot be read");
        return Err(error.in_file(path).advise("Mend that job, or choose another name"));
    }

    let (mut rows, mut worst) = (Vec::new(), Status::Done);
    for (path, job) in args.jobs.iter().zip(without_clashes(&args.jobs, jobs)) {
        let outcome = job.and_then(|job| run_one(path, job, &args, args.jobs.len() == 1 && !prints_json));
        if let Err(error) = &outcome {
            // At once, since the rest of the batch may take long.
            let job =
                if error.file() == Some(path) { String::new() } else { format!("{}: ", path.display()) };
            console::complain(&format!("error: {job}{error}"));
        }
        let status = outcome.as_ref().map_or(Status::Failed, |summary| Status::of(summary.passed));
        worst = worst.max(status);
        rows.push(Row::of(path, outcome, status));
    }

    let mut pending = Pending::default();
    args.csv.iter().try_for_each(|path| pending.write(path, |out| write_csv(&rows, out)))?;
    json_file
        .iter()
        .try_for_each(|path| pending.write(path, |out| out.write_all(output::json(&rows).as_bytes())))?;
    pending.commit()?;
    if prints_json {
        console::print(&output::json(&rows))?;
    } else if rows.len() > 1 && !args.quiet {
        console::print(&text(&rows))?;
    }
    Ok(worst)
}

/// Whether a file holds something that is not an earlier batch's table.
fn is_foreign(path: &Path) -> bool {
    let mut start = [0; 11];
    path.is_file()
        && std::fs::File::open(path)
            .and_then(|mut file| file.read_exact(&mut start))
            .is_ok_and(|()| &start != b"job,result,")
}

/// Does a job, and shows its summary or else only its warnings.
fn run_one(path: &Path, mut job: Settings, args: &Args, shows_summary: bool) -> Result<Summary> {
    job.outputs.threads = args.threads.or(job.outputs.threads);
    let summary = assess::assess(&job, None, args.quiet)?;
    if shows_summary {
        assess::show(&summary, job.outputs.prints_json(), args.quiet)?;
    } else {
        let named = summary.warnings.iter().map(|warning| format!("{}: {warning}", path.display()));
        console::warn(&named.collect::<Vec<_>>());
    }
    Ok(summary)
}

/// Turns into an error each job that would overwrite an earlier job's output, or any other job's input.
fn without_clashes(paths: &[PathBuf], jobs: Vec<Result<Settings>>) -> Vec<Result<Settings>> {
    let mut owners = HashMap::<Identity, Vec<usize>>::new();
    for (index, job) in jobs.iter().enumerate() {
        let inputs = job.as_ref().map_or_else(|_| vec![paths[index].clone()], Settings::read_paths);
        inputs.iter().for_each(|input| owners.entry(Identity::of(input)).or_default().push(index));
    }
    let claim = |(index, job): (usize, Result<Settings>)| {
        let job = job?;
        for output in job.outputs.files() {
            let owners = owners.entry(Identity::of(output)).or_default();
            if let Some(&other) = owners.iter().find(|&&owner| owner != index) {
                let (output, other) = (output.display(), paths[other].display());
                let error = Error::settings(format!("it would overwrite {output}, which belongs to {other}"));
                return Err(job.origin.locate(error.advise("Give each job its own outputs").about("output")));
            }
            owners.push(index);
        }
        Ok(job)
    };
    jobs.into_iter().enumerate().map(claim).collect()
}

impl Row {
    fn of(path: &Path, outcome: Result<Summary>, status: Status) -> Self {
        let result = match outcome.as_ref().map(|summary| summary.passed) {
            Ok(None) => "done",
            Ok(Some(true)) => "met",
            Ok(Some(false)) => "not-met",
            Err(_) => "error",
        };
        let error = outcome.as_ref().err().map(Error::to_string);
        Self {
            job: path.display().to_string(),
            result,
            exit_status: status as u8,
            error,
            summary: outcome.ok(),
        }
    }
}

/// The node that stands for a job: the one with the least margin if anything is required, else the worst.
struct Shown<'a> {
    safety_factor: f64,
    node: NodeName,
    governing: &'a str,
    region: &'a str,
    required: Option<f64>,
    mesh: &'a str,
}

impl<'a> Shown<'a> {
    fn of(Summary { decisive, worst, .. }: &'a Summary) -> Self {
        match decisive {
            Some(decisive @ DecisiveNode { safety_factor, governing, region, required, mesh, .. }) => Self {
                safety_factor: *safety_factor,
                node: decisive.node_name(),
                governing,
                region,
                required: Some(*required),
                mesh: mesh.verdict().name(),
            },
            None => Self {
                safety_factor: worst.safety_factor,
                node: worst.node_name(),
                governing: &worst.governing,
                region: &worst.region,
                required: None,
                mesh: worst.mesh.verdict().name(),
            },
        }
    }
}

fn text(rows: &[Row]) -> String {
    let row = |row: &Row| {
        let shown = row.summary.as_ref().map(Shown::of);
        let shown = shown.as_ref();
        vec![
            row.job.clone(),
            row.result.into(),
            or_dash(shown, |shown| factor(shown.safety_factor)),
            or_dash(shown, |shown| shown.node.to_string()),
            or_dash(shown, |shown| shown.governing.into()),
            or_dash(shown.and_then(|shown| shown.required), number),
            or_dash(row.summary.as_ref(), |summary| summary.warnings.len().to_string()),
            or_dash(shown, |shown| shown.mesh.into()),
        ]
    };
    titled("Jobs", "job|result|least factor|node|method|required|warnings|mesh", rows.iter().map(row))
}

fn write_csv(rows: &[Row], out: &mut dyn Write) -> std::io::Result<()> {
    let has_instances =
        rows.iter().flat_map(|row| &row.summary).any(|summary| summary.worst.instance.is_some());
    let instance = if has_instances { ",instance" } else { "" };
    writeln!(
        out,
        "job,result,exit_status,least_factor,node{instance},governing,region,required,below_one,below_required,warnings,error"
    )?;
    for row in rows {
        let figures = row.summary.as_ref().map_or_else(
            || ",".repeat(7 + usize::from(has_instances)),
            |summary @ Summary { nodes, warnings, .. }| {
                let worst = Shown::of(summary);
                let required = worst.required.map(|required| required.to_string()).unwrap_or_default();
                let below = nodes.below_required.map(|below| below.to_string()).unwrap_or_default();
                let instance = worst.node.instance.as_deref().map(text_cell).unwrap_or_default();
                let instance = if has_instances { format!(",{instance}") } else { String::new() };
                let place = format!(
                    "{}{instance},{},{}",
                    worst.node.number,
                    worst.governing,
                    text_cell(worst.region)
                );
                format!(
                    "{},{place},{required},{},{below},{}",
                    worst.safety_factor,
                    nodes.below_one,
                    warnings.len()
                )
            },
        );
        let error = text_cell(row.error.as_deref().unwrap_or_default());
        writeln!(out, "{},{},{},{figures},{error}", text_cell(&row.job), row.result, row.exit_status)?;
    }
    Ok(())
}
