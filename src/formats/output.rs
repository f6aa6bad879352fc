//! Writing files so that a failed or killed run leaves an older result whole.
//!
//! Each file is written beside its target under a temporary name. Only when all of a job's files
//! are complete are they renamed into place.

use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::TempPath;

use super::paths::is_held_open;
pub use super::paths::{Identity, folder, resolved, same_file};
use crate::{Error, Result};

/// The temporary files that exist now, for an interrupt to remove.
static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn unfinished() -> MutexGuard<'static, Vec<PathBuf>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes every unfinished file. While the result is held, no other is begun or put in place.
pub fn abandon_all() -> impl Sized {
    let paths = unfinished();
    paths.iter().for_each(|path| _ = fs::remove_file(path));
    paths
}

/// Whether a path stands for standard output.
pub fn is_stdout(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Checks, before any work, that each of `outputs` can be written and is no input nor another output.
pub fn check<'a>(outputs: &[&Path], inputs: impl IntoIterator<Item = &'a PathBuf>) -> Result<()> {
    check_no_input(outputs, inputs)?;
    for (position, &output) in outputs.iter().enumerate() {
        let refuse = |cause| Err(refusal(output, cause));
        if is_stdout(output) {
            return Err(Error::settings("only JSON can go to standard output").advise("Name a file"));
        }
        if outputs[..position].iter().any(|earlier| same_file(earlier, output)) {
            return refuse("two outputs would go to this one file");
        }
        match fs::metadata(output) {
            Ok(old) if old.is_dir() => return refuse("it is a folder"),
            Ok(old) if !old.is_file() => {}
            Ok(old) if old.permissions().readonly() => return refuse("it is read-only"),
            Ok(_) if is_held_open(output) => {
                let error = Error::settings("it is open in another program, such as ParaView or Excel");
                return Err(error.in_file(output).advise("Close it there, or choose another name"));
            }
            _ => drop(Temporary::beside(output).map_err(|error| unwritable(output, &error))?),
        }
    }
    Ok(())
}

/// The part of [`check`] to repeat once the inputs are open, and the files that they include are known.
pub fn check_no_input<'a>(outputs: &[&Path], inputs: impl IntoIterator<Item = &'a PathBuf>) -> Result<()> {
    let inputs: HashSet<_> = inputs.into_iter().map(|input| Identity::of(input)).collect();
    match outputs.iter().find(|output| inputs.contains(&Identity::of(output))) {
        Some(output) => Err(refusal(output, "it is an input, and inputs are never overwritten")),
        None => Ok(()),
    }
}

fn refusal(output: &Path, cause: &str) -> Error {
    Error::settings(cause).in_file(output).advise("Choose another name for the output")
}

fn unwritable(path: &Path, error: &io::Error) -> Error {
    // The temporary file's name in the system's own message would only confuse.
    let plain = io::Error::from(error.kind());
    let advice = match error.kind() {
        io::ErrorKind::NotFound => "Make its folder first",
        io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded | io::ErrorKind::FileTooLarge => {
            "Free some space, or write elsewhere"
        }
        _ => "Choose a folder that you may write to",
    };
    Error::io("write", path, if error.raw_os_error().is_some() { error } else { &plain }).advise(advice)
}

struct Temporary {
    path: Option<TempPath>,
    target: PathBuf,
}

impl Temporary {
    fn beside(target: &Path) -> io::Result<(Self, File)> {
        let target = resolved(target);
        let mut builder = tempfile::Builder::new();
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
        let mut unfinished = unfinished();
        let (file, path) =
            builder.prefix(".birger-").suffix(".part").tempfile_in(folder(&target))?.into_parts();
        if let Ok(old) = fs::metadata(&target) {
            // Some file systems keep no permissions; the result matters more.
            let _ = file.set_permissions(old.permissions());
        }
        unfinished.push(path.to_path_buf());
        Ok((Self { path: Some(path), target }, file))
    }
}

impl Drop for Temporary {
    fn drop(&mut self) {
        unfinished().retain(|path| Some(path.as_path()) != self.path.as_deref());
    }
}

/// Files that are written but not yet in place. Dropping it removes them.
#[derive(Default)]
pub struct Pending(Vec<Temporary>);

impl Pending {
    pub fn write(
        &mut self,
        path: &Path,
        content: impl FnOnce(&mut (dyn Write + Send)) -> io::Result<()>,
    ) -> Result<()> {
        let attempt = || {
            // A device or a named pipe holds no older result, and must not be replaced.
            let file = if fs::metadata(path).is_ok_and(|old| !old.is_file()) {
                File::options().write(true).open(path)?
            } else {
                let (temporary, file) = Temporary::beside(path)?;
                self.0.push(temporary);
                file
            };
            let mut out = BufWriter::with_capacity(1 << 16, file);
            content(&mut out)?;
            out.flush()
        };
        attempt().map_err(|error| unwritable(path, &error))
    }

    /// Puts every file in place. If one cannot be, those before it are put back as they were.
    pub fn commit(mut self) -> Result<()> {
        let mut unfinished = unfinished();
        let mut replaced = Vec::new();
        let last = self.0.len().saturating_sub(1);
        let outcome = self.0.iter_mut().enumerate().try_for_each(|(position, Temporary { path, target })| {
            let Some(path) = path.take() else { return Ok(()) };
            unfinished.retain(|other| **other != *path);
            let older = if position < last { keep_aside(target) } else { Ok(None) };
            let older = older.map_err(|error| unwritable(target, &error))?;
            path.persist(&target).map_err(|failure| irreplaceable(target, &failure.error))?;
            replaced.push((&*target, older));
            Ok(())
        });
        for (target, older) in replaced.into_iter().filter(|_| outcome.is_err()) {
            match older {
                // If even this fails, the older file is at least not removed.
                Some(older) => _ = older.persist(target).map_err(|failure| failure.path.keep()),
                None => _ = fs::remove_file(target),
            }
        }
        outcome
    }
}

/// A second name for the older file at `target`, if there is one; or a copy, where names cannot be linked.
fn keep_aside(target: &Path) -> io::Result<Option<TempPath>> {
    if !target.is_file() {
        return Ok(None);
    }
    let link_or_copy = |name: &Path| match fs::hard_link(target, name) {
        Err(error) if error.kind() != io::ErrorKind::AlreadyExists => fs::copy(target, name).map(drop),
        linked => linked,
    };
    let kept =
        tempfile::Builder::new().prefix(".birger-").suffix(".older").make_in(folder(target), link_or_copy)?;
    Ok(Some(kept.into_temp_path()))
}

fn irreplaceable(path: &Path, error: &io::Error) -> Error {
    Error::io("replace", path, error)
        .advise("Close it in any program that has it open, or choose another name")
}

/// Writes one file whole, or not at all.
pub fn write(path: &Path, content: impl FnOnce(&mut (dyn Write + Send)) -> io::Result<()>) -> Result<()> {
    let mut pending = Pending::default();
    pending.write(path, content)?;
    pending.commit()
}

/// A value as indented JSON, with a final line end. NaN becomes `null`.
pub fn json(value: &impl serde::Serialize) -> String {
    serde_json::to_string_pretty(value)
        .unwrap_or_else(|error| serde_json::json!({ "error": error.to_string() }).to_string())
        + "\n"
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failure_to_rename_the_last_file_puts_the_others_back() {
        let folder = tempfile::tempdir().unwrap();
        let [older, fresh, blocked] = ["a", "b", "c"].map(|name| folder.path().join(name));
        fs::write(&older, "old").unwrap();
        let mut pending = Pending::default();
        for path in [&older, &fresh, &blocked] {
            pending.write(path, |out| out.write_all(b"new")).unwrap();
        }
        fs::create_dir(&blocked).unwrap();
        assert_eq!(pending.commit().unwrap_err().file().and_then(Path::file_name), blocked.file_name());
        assert_eq!(fs::read_to_string(older).unwrap(), "old");
        assert!(!fresh.exists());
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
    }

    #[test]
    fn a_failure_in_the_second_file_leaves_both_older_ones() {
        let folder = tempfile::tempdir().unwrap();
        let [a, b] = ["a", "b"].map(|name| folder.path().join(name));
        [&a, &b].iter().for_each(|path| write(path, |out| out.write_all(b"old")).unwrap());
        let mut pending = Pending::default();
        pending.write(&a, |out| out.write_all(b"new")).unwrap();
        let error = pending
            .write(&b, |out| out.write_all(b"ne").and(Err(io::ErrorKind::StorageFull.into())))
            .unwrap_err();
        drop(pending);
        assert!(error.to_string().ends_with("Free some space, or write elsewhere."));
        assert_eq!([a, b].map(|path| fs::read_to_string(path).unwrap()), ["old", "old"]);
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
    }
}
