//! `driftcache reproduce`: the papers' published results, put to the test.

use std::collections::hash_map::Entry;
use std::collections::{HashMap, HashSet};
use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::json;

use super::pool::Pool;
use super::progress::Progress;
use super::{files, input, output};
use crate::error::{Error, Result, quoted};
use crate::experiment::DEFAULT_SEEDS;
use crate::experiment::claims::{
    self, Finding, Observation, Outcome, Record, TraceName, Traces, Trial,
};

#[derive(Args)]
pub struct Reproduce {
    /// Claims by id, such as ncl-k [default: all]
    #[arg(value_name = "CLAIM")]
    claims: Vec<String>,
    /// Use a real trace (infocom06, reality or dieselnet) in place of its look-alike
    #[arg(long, value_name = "NAME=FILE")]
    trace: Vec<String>,
    /// How many paired seeds each point takes
    #[arg(long, value_name = "N", default_value_t = DEFAULT_SEEDS)]
    seeds: usize,
    /// Change a parameter in every run, to see what a verdict depends on
    #[arg(long, value_name = "KEY=VALUE")]
    set: Vec<String>,
    /// Keep the runs in a JSON file, and take from it those that it already has
    #[arg(long, value_name = "FILE")]
    runs: Option<PathBuf>,
    #[command(flatten)]
    pool: Pool,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl Reproduce {
    pub fn execute(self, progress: &Progress) -> Result<String> {
        let traces = self.traces()?;
        let trials = self.trials(&traces)?;
        let known = self.runs.as_deref().map_or(Ok(Record::default()), read_record)?;
        let observations = self.observe(&trials, &known, progress)?;
        if let Some(path) = &self.runs {
            // With no claim named, runs that no claim needs any longer are dropped.
            let runs = if self.claims.is_empty() { Default::default() } else { known.runs };
            let traces = traces.names();
            let mut record =
                Record { command: self.command(&traces), seeds: self.seeds, traces, runs };
            trials.iter().zip(&observations).for_each(|(trial, all)| record.keep(trial, all));
            files::replace(path, [json!(record).to_string() + "\n"])?;
        }
        let outcomes = trials.iter().zip(&observations).map(|(trial, all)| trial.outcome(all));
        let outcomes: Vec<Outcome> = outcomes.collect();
        Ok(if self.json {
            output::json(&json!({ "claims": outcomes }))
        } else {
            Vec::from_iter(outcomes.iter().map(describe)).join("\n")
        })
    }

    /// Each trial's observations. Claims share runs, so each that is not known is made once.
    fn observe(
        &self,
        trials: &[Trial],
        known: &Record,
        progress: &Progress,
    ) -> Result<Vec<Vec<Observation>>> {
        let runs = |trial| (0..Trial::len(trial)).map(move |index| (trial, index));
        let (mut jobs, mut job_of, mut taken) = (Vec::new(), HashMap::new(), HashSet::new());
        for (trial, index) in trials.iter().flat_map(runs) {
            if known.observation(trial, index).is_some() {
                taken.insert(trial.key(index));
            } else if let Entry::Vacant(entry) = job_of.entry(trial.key(index)) {
                entry.insert(jobs.len());
                jobs.push((trial, index));
            }
        }
        output::tell("note", format_args!("{} runs, over {} seeds.", jobs.len(), self.seeds));
        if let Some(path) = self.runs.as_ref().filter(|_| !taken.is_empty()) {
            let (count, path) = (taken.len(), path.display());
            output::tell("note", format_args!("{count} more are taken from {path}."));
        }
        let mut made = vec![Observation::new(); jobs.len()];
        let keep = |job, observation| {
            made[job] = observation;
            Ok(())
        };
        let make = |job: usize, memo: &mut _| jobs[job].0.observe(jobs[job].1, memo);
        self.pool.run(jobs.len(), progress, make, keep)?;
        let observation = |(trial, index): (&Trial, usize)| {
            let fresh = || made[job_of[&trial.key(index)]].clone();
            known.observation(trial, index).unwrap_or_else(fresh)
        };
        Ok(trials.iter().map(|trial| runs(trial).map(observation).collect()).collect())
    }

    /// What makes the same runs, with files by their names alone.
    fn command(&self, traces: &[TraceName]) -> String {
        let mut words = vec!["driftcache reproduce".to_owned()];
        words.extend(traces.iter().map(|it| format!("--trace {}={}", it.trace, it.file)));
        words.extend((self.seeds != DEFAULT_SEEDS).then(|| format!("--seeds {}", self.seeds)));
        words.extend(self.set.iter().map(|change| format!("--set {change}")));
        words.join(" ")
    }

    fn traces(&self) -> Result<Traces> {
        let mut traces = Traces::default();
        for trace in &self.trace {
            let (name, path) = halves(trace, "--trace", "NAME=FILE, as in reality=mit.txt")?;
            traces
                .add(&name, input::trace_file(Path::new(&path))?)
                .map_err(|error| error.at("--trace"))?;
        }
        Ok(traces)
    }

    fn trials(&self, traces: &Traces) -> Result<Vec<Trial>> {
        let changes = self.set.iter().map(|change| halves(change, "--set", "KEY=VALUE, as in k=5"));
        let changes = changes.collect::<Result<Vec<_>>>()?;
        let named = self.claims.iter().map(|id| claims::find(id)).collect::<Result<Vec<_>>>()?;
        let chosen = if named.is_empty() { claims::all().collect() } else { named };
        chosen.into_iter().map(|claim| Trial::new(claim, self.seeds, traces, &changes)).collect()
    }
}

fn halves(text: &str, flag: &str, form: &str) -> Result<(String, String)> {
    let halves = text.split_once('=').map(|(left, right)| (left.to_owned(), right.to_owned()));
    halves.ok_or_else(|| Error::new(format!("{flag}: {} is not {form}", quoted(text))))
}

/// A file that is not there yet is an empty record. Any other file is left alone.
fn read_record(path: &Path) -> Result<Record> {
    let record = match fs::read(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(Record::default()),
        Err(error) => Err(format!("cannot read it: {error}")),
        Ok(content) => serde_json::from_slice(&content)
            .map_err(|error| format!("it is not a file that --runs wrote ({error}): name another")),
    };
    record.map_err(|cause| Error::new(cause).at(path.display()))
}

fn describe(outcome: &Outcome) -> String {
    let Outcome { id, source, printed, equal, paper, .. } = outcome;
    let [ours, theirs] = [equal, paper].map(|it| it.verdict.name());
    let mut text = output::table([
        [format!("{id}: {ours} with equal powers, and {theirs} as the paper says")],
        [format!("{source}, on {}. {printed}", outcome.traces.join(" and "))],
    ]);
    let row = |what: &str, printed: &str, reading: &str, it: &Finding| {
        [&format!("  {what}"), printed, reading, &it.measured, it.verdict.name()].map(str::to_owned)
    };
    let mut rows =
        vec![["", "Printed", "Reading", "Ours, with its 95% interval", ""].map(str::to_owned)];
    for (nth, (one, other)) in equal.findings.iter().zip(&paper.findings).enumerate() {
        rows.extend([row(one.what, &one.printed, "equal", one), row("", "", "paper", other)]);
        for it in outcome.assumptions.iter().filter(|_| nth == outcome.crux) {
            rows.push(row("", "", &format!("{}=on", it.key), &it.finding));
        }
    }
    text += &output::table(rows);
    text + &format!("  One run: {}\n", equal.link)
}
