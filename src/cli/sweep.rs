//! `driftcache sweep`.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use clap::Args;

use super::input::{self, ScenarioArgs};
use super::output;
use super::pool::Pool;
use super::progress::Progress;
use super::sweep_file::Log;
use super::sweep_summary::SummaryArgs;
use crate::engine::memo::Memo;
use crate::error::{Result, refuse};
use crate::experiment::{Axis, Experiment, Results, Row, Shard, counted};
use crate::scenario::link::Link;
use crate::scenario::plan::parse_seeds;

const MAX_NOTES: usize = 8;

#[derive(Args)]
pub struct Sweep {
    #[command(flatten)]
    scenario: ScenarioArgs,
    /// A parameter and its values, as in --vary k=1,2,4 or --vary placement=ncl,mine.rhai; up to three times
    #[arg(long, value_name = "KEY=V1,V2,...")]
    vary: Vec<String>,
    /// How many seeds to run at each point, from the scenario's own upwards [default: 10]
    #[arg(long, value_name = "N")]
    seeds: Option<String>,
    /// Run only part I of N, from 1; `driftcache merge` joins the parts
    #[arg(long, value_name = "I/N")]
    shard: Option<String>,
    /// Write each run's row as it finishes, or resume the sweep that is in this file
    #[arg(long, value_name = "FILE.csv")]
    out: Option<PathBuf>,
    #[command(flatten)]
    summary: SummaryArgs,
    #[command(flatten)]
    pool: Pool,
}

impl Sweep {
    pub fn execute(self, progress: &Progress) -> Result<String> {
        let link = self.link()?;
        let (metric, experiment) = (link.plan.metric, Experiment::of(link)?);
        let shard = self.shard.as_ref().map(|text| Shard::parse(text, experiment.len()));
        let shard = shard.transpose().map_err(|error| error.at("--shard"))?.unwrap_or(Shard::WHOLE);
        let summary = self.summary.prepare(&experiment, metric, self.out.as_deref())?;
        let mut results = Results::new(experiment.clone());
        let log = self.out.as_deref().map(|path| Log::open(path, &experiment, shard, &mut results));
        let mut log = log.transpose()?;

        let runs: Vec<_> = shard.runs(experiment.len()).filter(|&run| !results.has(run)).collect();
        self.announce(&results, shard, runs.len());
        let mut notes = Notes::new();
        self.pool.run(
            runs.len(),
            progress,
            |at, memo| {
                let simulation = experiment.start(runs[at], memo)?;
                let mut notes = simulation.notes().to_vec();
                let report = progress.play(simulation).map_err(experiment.placing(runs[at]))?;
                notes.extend(report.warning.clone());
                Ok((notes, Row::of(runs[at], report)))
            },
            |_, (said, row)| {
                for (place, note) in said.into_iter().enumerate() {
                    let (count, first) = notes.entry(note).or_insert((0, place));
                    (*count, *first) = (*count + 1, place.min(*first));
                }
                log.as_mut().map_or(Ok(()), |log| log.append(&row))?;
                results.insert(row)
            },
        )?;
        tell_notes(notes, runs.len());
        log.map_or(Ok(()), |log| log.finish(&results))?;
        summary.deliver(&results)
    }

    /// The scenario, with the options in place of what it says itself.
    fn link(&self) -> Result<Link> {
        let mut link = self.scenario.load_runnable(&mut Memo::default())?;
        let mut given = Vec::new();
        for text in &self.vary {
            let axis = Axis::parse(&link.scenario, text, |path| input::text(Path::new(path)));
            let axis = axis.map_err(|error| error.at("--vary"))?;
            if given.contains(&axis.param.key) {
                refuse!("--vary: {} is varied twice: give all its values at once", axis.param.key);
            }
            given.push(axis.param.key);
            link.plan.vary(axis);
        }
        if let Some(seeds) = &self.seeds {
            link.plan.seeds = Some(parse_seeds(seeds).map_err(|error| error.at("--seeds"))?);
        }
        Ok(link)
    }

    fn announce(&self, results: &Results, shard: Shard, left: usize) {
        let experiment = &results.experiment;
        let mut parts = vec![experiment.size()];
        if shard != Shard::WHOLE {
            parts.push(format!("shard {shard} has {}", shard.runs(experiment.len()).len()));
        }
        if results.done() > 0 {
            parts.push(format!("{} already done", results.done()));
        }
        if left > 0 {
            parts.push(format!(
                "{left} to run on {}",
                counted(self.pool.threads(left) as u64, "thread")
            ));
        }
        output::tell("sweep", parts.join("; "));
        output::notes(&experiment.policy_notes());
        for Axis { param, .. } in &experiment.axes {
            let idle = |point: usize| experiment.scenario(point).ok()?.idle(param);
            if let Some(why) =
                idle(0).filter(|_| (0..experiment.points()).all(|it| idle(it).is_some()))
            {
                output::tell("note", format_args!("varying {} changes nothing. {why}", param.key));
            }
        }
        if shard != Shard::WHOLE && self.out.is_none() {
            output::tell("note", "without --out, this shard's rows are not kept for merging.");
        }
    }
}

/// How many runs have each note, and its earliest place among a run's.
type Notes = BTreeMap<String, (usize, usize)>;

/// Every note that all the runs have, and the commonest of the others.
fn tell_notes(notes: Notes, runs: usize) {
    let mut notes = Vec::from_iter(notes);
    notes.sort_by_key(|&(_, (count, place))| (std::cmp::Reverse(count), place));
    let told = notes.partition_point(|(_, (count, _))| *count >= runs) + MAX_NOTES;
    for (note, (count, _)) in notes.iter().take(told) {
        let scope =
            if *count < runs { format!("in {count} of {runs} runs: ") } else { String::new() };
        output::tell("note", format_args!("{scope}{note}"));
    }
    if let more @ 1.. = notes.len().saturating_sub(told) {
        output::tell("note", format_args!("{more} more; `driftcache run` gives all of a run's."));
    }
}
