//! `driftcache reproduce`: the papers' published results, put to the test.

use std::collections::HashMap;
use std::path::Path;

use clap::Args;
use serde_json::json;

use super::pool::Pool;
use super::progress::Progress;
use super::{input, output};
use crate::error::{Error, Result, quoted};
use crate::experiment::DEFAULT_SEEDS;
use crate::experiment::claims::{self, Observation, Outcome, Traces, Trial};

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
    #[command(flatten)]
    pool: Pool,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl Reproduce {
    pub fn execute(self, progress: &Progress) -> Result<String> {
        let trials = self.trials()?;
        // Claims about one figure share their runs, so each distinct run is made once.
        let (mut jobs, mut job_of) = (Vec::new(), HashMap::new());
        let mut needs: Vec<Vec<usize>> = Vec::new();
        for trial in &trials {
            let job = |index| {
                let key = trial.key(index)?;
                Ok(*job_of.entry(key).or_insert_with(|| {
                    jobs.push((trial, index));
                    jobs.len() - 1
                }))
            };
            needs.push((0..trial.len()).map(job).collect::<Result<_>>()?);
        }
        output::tell("note", format_args!("{} runs, over {} seeds.", jobs.len(), self.seeds));
        let mut observations = vec![Observation::new(); jobs.len()];
        let keep = |job, observation| {
            observations[job] = observation;
            Ok(())
        };
        self.pool.run(
            jobs.len(),
            progress,
            |job, memo| jobs[job].0.observe(jobs[job].1, memo),
            keep,
        )?;

        let outcome = |(trial, needs): (&Trial, &Vec<usize>)| {
            trial.outcome(&Vec::from_iter(needs.iter().map(|&job| observations[job].clone())))
        };
        let outcomes: Vec<Outcome> = trials.iter().zip(&needs).map(outcome).collect();
        Ok(if self.json {
            output::json(&json!({ "claims": outcomes }))
        } else {
            Vec::from_iter(outcomes.iter().map(describe)).join("\n")
        })
    }

    fn trials(&self) -> Result<Vec<Trial>> {
        let mut traces = Traces::default();
        for trace in &self.trace {
            let (name, path) = halves(trace, "--trace", "NAME=FILE, as in reality=mit.txt")?;
            traces
                .add(&name, input::trace_file(Path::new(&path))?)
                .map_err(|error| error.at("--trace"))?;
        }
        let changes = self.set.iter().map(|change| halves(change, "--set", "KEY=VALUE, as in k=5"));
        let changes = changes.collect::<Result<Vec<_>>>()?;
        let named = self.claims.iter().map(|id| claims::find(id)).collect::<Result<Vec<_>>>()?;
        let chosen = if named.is_empty() { claims::all().collect() } else { named };
        chosen.into_iter().map(|claim| Trial::new(claim, self.seeds, &traces, &changes)).collect()
    }
}

fn halves(text: &str, flag: &str, form: &str) -> Result<(String, String)> {
    let halves = text.split_once('=').map(|(left, right)| (left.to_owned(), right.to_owned()));
    halves.ok_or_else(|| Error::new(format!("{flag}: {} is not {form}", quoted(text))))
}

fn describe(outcome: &Outcome) -> String {
    let Outcome { id, source, printed, link, .. } = outcome;
    let heads = [
        [format!("{id}: {}", outcome.verdict.name())],
        [format!("{source}, on {}. {printed}", outcome.traces.join(" and "))],
    ];
    let rows = outcome.findings.iter().map(|finding| {
        [
            format!("  {}", finding.what),
            finding.printed.clone(),
            finding.measured.clone(),
            finding.verdict.name().to_owned(),
        ]
    });
    let titles = ["", "Printed", "Ours, with its 95% interval", ""].map(str::to_owned);
    output::table(heads)
        + &output::table(std::iter::once(titles).chain(rows))
        + &format!("  One run: {link}\n")
}
