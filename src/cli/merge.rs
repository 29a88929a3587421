//! `driftcache merge`.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use clap::Args;

use super::sweep_summary::SummaryArgs;
use super::{output, sweep_file};
use crate::error::{Result, refuse};
use crate::experiment::csv::{Added, Stored};
use crate::experiment::{Results, counted};

#[derive(Args)]
pub struct Merge {
    /// Every shard's file, in any order, or one whole file to summarize or draw again
    #[arg(required = true, value_name = "FILE.csv")]
    files: Vec<PathBuf>,
    /// Write the whole experiment, as one sweep would have
    #[arg(long, value_name = "FILE.csv")]
    out: Option<PathBuf>,
    #[command(flatten)]
    summary: SummaryArgs,
}

type Part<'a> = (&'a Path, Stored);

impl Merge {
    pub fn execute(self) -> Result<String> {
        let (mut faults, mut groups) = (Vec::new(), Vec::<((String, usize), Vec<Part>)>::new());
        for path in &self.files {
            let Some(stored) = sweep_file::load(path)? else {
                faults.push(format!("{} has no rows: run its sweep again", path.display()));
                continue;
            };
            for note in &stored.notes {
                output::tell("note", format_args!("{}: {note}", path.display()));
            }
            let split = (stored.results.experiment.link(), stored.shard.count);
            match groups.iter_mut().find(|(known, _)| *known == split) {
                Some((_, parts)) => parts.push((path, stored)),
                None => groups.push((split, vec![(path, stored)])),
            }
        }
        // The experiment is that of most files, so that the odd one out is the one named.
        groups.sort_by_key(|(_, parts)| std::cmp::Reverse(parts.len()));
        let mut groups = groups.into_iter();
        let Some(((link, count), parts)) = groups.next() else { refuse!("{}", faults.join("; ")) };
        let experiment = parts[0].1.results.experiment.clone();
        for (path, Stored { shard, results, .. }) in groups.flat_map(|(_, parts)| parts) {
            let why =
                match (experiment.changed_policy(&results.experiment), results.experiment.link()) {
                    (Some(name), _) => format!("it ran another version of the policy {name}"),
                    (_, other) if other == link => {
                        format!("it is shard {shard}, not one of {count}")
                    }
                    (_, other) => format!("its experiment is {other}"),
                };
            faults.push(format!("{} is foreign: {why}", path.display()));
        }
        faults.extend(gaps(&parts, count));
        if !faults.is_empty() {
            faults.iter().for_each(|fault| output::tell("error", fault));
            refuse!(
                "nothing was merged; the experiment is {link}, in {}",
                counted(count as u64, "shard")
            );
        }
        let mut results = Results::new(experiment);
        let mut added = Added::default();
        for (_, stored) in parts {
            results.absorb(stored.results)?;
            added.absorb(&stored.added)?;
        }
        let summary = self.summary.prepare(&results.experiment, None, self.out.as_deref())?;
        if let Some(path) = &self.out {
            sweep_file::save(path, &results, added)?;
        }
        summary.deliver(&results)
    }
}

/// The shards that are unfinished, repeated or missing.
fn gaps(parts: &[Part], count: usize) -> Vec<String> {
    let (mut faults, mut files) = (Vec::new(), BTreeMap::<usize, Vec<String>>::new());
    for (path, Stored { results, shard, .. }) in parts {
        let (done, all) = (results.done(), shard.runs(results.experiment.len()).len());
        if done < all {
            let path = path.display();
            faults.push(format!(
                "shard {shard} is unfinished: {path} has {done} of its {all} runs; its sweep resumes if run again"
            ));
        }
        files.entry(shard.number).or_default().push(path.display().to_string());
    }
    for (number, names) in files.iter().filter(|(_, names)| names.len() > 1) {
        faults.push(format!("shard {number}/{count} is repeated: {}", names.join(" and ")));
    }
    let missing: Vec<_> = (1..=count).filter(|number| !files.contains_key(number)).collect();
    match missing[..] {
        [] => {}
        [number] => faults.push(format!("shard {number}/{count} is missing")),
        _ => faults.push(format!("shards {} of {count} are missing", ranges(&missing))),
    }
    faults
}

/// "2,5-7", as Slurm's `--array` takes it.
fn ranges(numbers: &[usize]) -> String {
    let range = |run: &[usize]| match run {
        [first, .., last] => format!("{first}-{last}"),
        _ => run[0].to_string(),
    };
    numbers.chunk_by(|a, b| a + 1 == *b).map(range).collect::<Vec<_>>().join(",")
}
