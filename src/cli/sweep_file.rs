//! Files of results on disk. None is ever left half replaced, or replaced by another experiment's.

use std::fs::{self, File, TryLockError};
use std::io::{self, BufWriter, Seek, SeekFrom, Write};
use std::path::Path;

use super::input;
use crate::error::{Error, Result, refuse};
use crate::experiment::csv::{self, Format, Stored};
use crate::experiment::{Experiment, Results, Row, Shard};

/// A sweep's file while it grows. Rows are added as they finish, and put in order at the end.
pub struct Log<'a> {
    path: &'a Path,
    format: Format<'a>,
    /// `None` for a pipe or a device, which is written once, at the end.
    file: Option<File>,
}

impl<'a> Log<'a> {
    /// Puts the rows that the file already has into `results`.
    pub fn open(
        path: &'a Path,
        experiment: &'a Experiment,
        shard: Shard,
        results: &mut Results,
    ) -> Result<Self> {
        let mut log = Self { path, format: Format::new(experiment, shard), file: None };
        if !is_stream(path) {
            log.resume(shard, results).map_err(|error| error.at(path.display()))?;
        }
        Ok(log)
    }

    fn resume(&mut self, shard: Shard, results: &mut Results) -> Result<()> {
        let mut options = File::options();
        options.read(true).write(true).create(true).truncate(false);
        let mut file = options.open(self.path).map_err(unwritable)?;
        // Some cluster file systems have no locks, and the sweep goes ahead there without one.
        if let Err(TryLockError::WouldBlock) = file.try_lock() {
            refuse!("another sweep is writing this file: give each shard its own --out");
        }
        let Ok(text) = io::read_to_string(&file) else {
            refuse!("this is not a file of results; {MEND}");
        };
        let (header, mut kept, mut addition) = (self.format.header(), 0, "");
        let stored =
            if header.starts_with(&text) { None } else { own(&text, &results.experiment)? };
        match stored {
            None => addition = &header,
            Some(stored) if stored.shard != shard => {
                refuse!("it holds shard {}, and this is shard {shard}; {MEND}", stored.shard)
            }
            Some(_) if text.lines().next() != header.lines().next() => {
                refuse!("its columns are not those that this version writes; {MEND}")
            }
            Some(stored) => {
                match text.rfind('\n') {
                    Some(end) if stored.was_cut || text.ends_with('\n') => kept = end + 1,
                    _ => (kept, addition) = (text.len(), "\n"),
                }
                results.absorb(stored.results)?;
            }
        }
        file.set_len(kept as u64)
            .and_then(|()| file.seek(SeekFrom::End(0)))
            .and_then(|_| file.write_all(addition.as_bytes()))
            .map_err(unwritable)?;
        self.file = Some(file);
        Ok(())
    }

    pub fn append(&mut self, row: &Row) -> Result<()> {
        let Some(file) = &mut self.file else { return Ok(()) };
        let written = file.write_all(self.format.line(row).as_bytes());
        written.map_err(|error| unwritable(error).at(self.path.display()))
    }

    pub fn finish(self, results: &Results) -> Result<()> {
        replace(self.path, self.format.lines(results))
    }
}

const MEND: &str = "it is left as it is: name another file with --out, or delete this one";

/// What a file that is about to be written holds, unless that is something else.
fn own(text: &str, experiment: &Experiment) -> Result<Option<Stored>> {
    match csv::read(text).map_err(|error| Error::new(format!("{error}; {MEND}")))? {
        Some(stored) if stored.results.experiment.link() != experiment.link() => {
            refuse!("it holds another experiment, {}; {MEND}", stored.results.experiment.link())
        }
        stored => Ok(stored),
    }
}

pub fn load(path: &Path) -> Result<Option<Stored>> {
    csv::read(&text(path)?).map_err(|error| error.at(path.display()))
}

/// Writes a whole experiment.
pub fn save(path: &Path, results: &Results) -> Result<()> {
    if path.is_file() {
        own(&text(path)?, &results.experiment).map_err(|error| error.at(path.display()))?;
    }
    replace(path, Format::new(&results.experiment, Shard::WHOLE).lines(results))
}

fn text(path: &Path) -> Result<String> {
    let not_text =
        |_| Error::new("this is not a file of results: it is not UTF-8").at(path.display());
    String::from_utf8(input::read(path)?).map_err(not_text)
}

/// Writes beside the file and then renames, so that an interruption leaves the old content.
pub fn replace(path: &Path, parts: impl IntoIterator<Item = String>) -> Result<()> {
    let fill = |file: File| {
        let mut file = BufWriter::new(file);
        parts.into_iter().try_for_each(|part| file.write_all(part.as_bytes()))?;
        file.into_inner().map_err(io::IntoInnerError::into_error)
    };
    let written = if is_stream(path) {
        File::create(path).and_then(fill).map(drop)
    } else {
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let draft = target.with_added_extension(format!("{}.tmp", std::process::id()));
        let written = File::create_new(&draft).and_then(fill).and_then(|file| file.sync_all());
        written.and_then(|()| fs::rename(&draft, target)).inspect_err(|_| {
            // The first error is the one to report.
            let _ = fs::remove_file(&draft);
        })
    };
    written.map_err(|error| unwritable(error).at(path.display()))
}

fn is_stream(path: &Path) -> bool {
    path.exists() && !path.is_file() && !path.is_dir()
}

fn unwritable(error: io::Error) -> Error {
    match error.kind() {
        io::ErrorKind::NotFound => Error::new("there is no such folder: make it first"),
        _ => Error::new(format!("cannot write the file: {error}")),
    }
}
