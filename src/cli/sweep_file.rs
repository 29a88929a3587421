//! Files of results on disk. None is written over unless all that it holds is kept.

use std::borrow::Cow;
use std::fs::{File, TryLockError};
use std::io::{self, Seek, SeekFrom, Write};
use std::path::Path;

use super::files::{is_stream, replace, unwritable};
use super::input;
use crate::error::{Error, Result, quoted, refuse};
use crate::experiment::csv::{self, Added, Format, Stored};
use crate::experiment::{Experiment, Results, Row, Shard};
use crate::network::read::decode;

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
        match own(&text, &self.format, &results.experiment)? {
            None => addition = &header,
            Some(stored) if stored.shard != shard => {
                refuse!("it holds shard {}, and this is shard {shard}; {MEND}", stored.shard)
            }
            Some(stored)
                if !stored.has_decimal_commas
                    && is_earlier(&text, &header, &results.experiment) =>
            {
                replace(self.path, self.format.lines(&stored.results))?;
                drop(file);
                return self.resume(shard, results);
            }
            Some(stored)
                if stored.has_decimal_commas || text.lines().next() != header.lines().next() =>
            {
                refuse!(
                    "it was edited, or saved by another program, so no row can be added; {MEND}"
                )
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

/// Whether a file has this header but for some metrics that are newer than it.
fn is_earlier(text: &str, header: &str, experiment: &Experiment) -> bool {
    let [own, all] = [text, header].map(|it| it.lines().next().unwrap_or_default().split(','));
    let had = |name: &&str| !csv::is_later(experiment, name) || own.clone().any(|it| it == *name);
    all.clone().filter(had).eq(own.clone()) && all.ne(own)
}

const MEND: &str = "it is left as it is: name another file with --out, or delete this one";

/// What a file that is about to be written holds, unless that is something else.
fn own(text: &str, format: &Format, experiment: &Experiment) -> Result<Option<Stored>> {
    let header = format.header();
    if header.starts_with(text) {
        return Ok(None);
    }
    match csv::read(text).map_err(|error| Error::new(format!("{error}; {MEND}")))? {
        Some(stored) if let Some(name) = experiment.changed_policy(&stored.results.experiment) => {
            refuse!("the policy {name} has changed since these runs were made; {MEND}")
        }
        Some(stored) if stored.results.experiment.link() != experiment.link() => {
            refuse!("it holds another experiment, {}; {MEND}", stored.results.experiment.link())
        }
        None if !text.trim().is_empty() && text.lines().next() != header.lines().next() => {
            refuse!("its columns are not this experiment's; {MEND}")
        }
        stored => Ok(stored),
    }
}

pub fn load(path: &Path) -> Result<Option<Stored>> {
    let content = input::read(path)?;
    let stored = text(&content).and_then(|text| csv::read(&text));
    stored.map_err(|error| error.at(path.display()))
}

/// Writes a whole experiment, unless the file holds something that the new one would not.
pub fn save(path: &Path, results: &Results, added: Added) -> Result<()> {
    if path.is_file() {
        check_kept(&input::read(path)?, results, &added)
            .map_err(|error| error.at(path.display()))?;
    }
    replace(path, Format::new(&results.experiment, Shard::WHOLE).with(added).lines(results))
}

fn check_kept(content: &[u8], results: &Results, added: &Added) -> Result<()> {
    let text = text(content).map_err(|error| Error::new(format!("{error}; {MEND}")))?;
    let Some(old) =
        own(&text, &Format::new(&results.experiment, Shard::WHOLE), &results.experiment)?
    else {
        return Ok(());
    };
    if old.has_title {
        refuse!("the text above its header would be lost; {MEND}");
    }
    if results.clone().absorb(old.results).is_err() {
        refuse!("it holds other results for the same runs; {MEND}");
    }
    let mut with_old = added.clone();
    if with_old.absorb(&old.added).is_err() || with_old != *added {
        let names = Vec::from_iter(old.added.names().map(quoted)).join(", ");
        refuse!("what was added to it, under {names}, would be lost; {MEND}");
    }
    Ok(())
}

fn text(content: &[u8]) -> Result<Cow<'_, str>> {
    let text = decode(content, None).map(|text| text.content);
    text.map_err(|_| Error::new("this is not a file of results: save it as CSV in UTF-8"))
}
