//! `birger explain`: one node's calculation as text.

use std::path::PathBuf;

use super::console;
use super::progress::Bar;
use crate::assess::explain::Explanation;
use crate::assess::{Assessed, Precision, PreparedAnalysis};
use crate::formats::output;
use crate::job::{Change, Settings};
use crate::report::text;
use crate::{Error, Result};

pub const EXAMPLES: &str = "\
Examples:
  birger explain rod.vtu --material 40Kh --all
  birger explain file.rst --max 2 --min 1 --material SCh28 --node 4711 --json -
  birger explain --job rod.toml --node 4711 --set roughness=10

It takes the options of `assess`, but writes neither fields nor a report.";

#[derive(Debug, clap::Args)]
#[command(mut_arg("files", |files| files.required(false).required_unless_present("job")))]
pub struct Args {
    /// The solver's number of the node, or INSTANCE.number (default: the worst node)
    #[arg(long, value_name = "ID", allow_negative_numbers = true)]
    node: Option<String>,
    /// Show every site, method, plane and state in full, and the source of each value
    #[arg(long)]
    all: bool,
    /// Take the files and the settings from a job file
    #[arg(long, value_name = "JOB.toml")]
    job: Option<PathBuf>,
    /// Change a key of that job, as `run --set` does; may repeat
    #[arg(long, value_name = "KEY=VALUE", requires = "job")]
    set: Vec<Change>,
    #[command(flatten)]
    settings: Settings,
    /// Show no progress
    #[arg(short, long, help_heading = "Output")]
    quiet: bool,
}

pub fn run(args: Args) -> Result<()> {
    let settings = match &args.job {
        Some(_) if gives_settings(&args.settings) => {
            return Err(Error::settings("files and settings cannot be given beside `--job`")
                .advise("Put them in the job file, or give `--set KEY=VALUE`"));
        }
        Some(path) => Settings::load(path)?.changed(&args.set)?,
        None => args.settings.clone(),
    };
    let outputs = &args.settings.outputs;
    let explanation =
        outputs.on_threads(|| explain(&args, &settings)).map_err(|error| settings.origin.locate(error))?;
    let text = if args.all { text::explanation(&explanation) } else { text::outline(&explanation) };
    console::deliver(&text, &explanation, outputs.json.as_deref())
}

/// Whether the flags say anything but where to write.
fn gives_settings(flags: &Settings) -> bool {
    Settings { outputs: Default::default(), ..flags.clone() }.to_toml() != Settings::default().to_toml()
}

fn explain(args: &Args, settings: &Settings) -> Result<Explanation> {
    let outputs = &args.settings.outputs;
    let progress = Bar::new(args.quiet);
    let open = || {
        let stresses = settings.open()?;
        let read = settings.read_paths();
        output::check(outputs.json_file().as_slice(), read.iter().chain(stresses.dataset.files()))?;
        Ok(stresses)
    };
    let mut prepared = PreparedAnalysis::prepare(&settings.analysis, open, &progress)?;
    prepared.notes.extend(settings.notes.clone());
    if !outputs.output.is_empty() || outputs.report.is_some() {
        prepared.notes.remark("`explain` writes neither fields nor a report; `assess` does.");
    }
    let Some(id) = &args.node else {
        let Assessed { prepared, summary, .. } = Assessed::of(prepared, Precision::Single, &progress)?;
        return Ok(Explanation {
            warnings: summary.warnings,
            ..Explanation::of(&prepared, summary.worst.index)
        });
    };
    prepared.notes.remark(
        "Checks that need every node's result, such as that of the unit of stress, are left to `assess`.",
    );
    Explanation::of_numbered(&prepared, id)
}
