//! `driftcache challenge`.

use std::path::{Path, PathBuf};
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use clap::Args;
use serde_json::json;

use super::pool::Pool;
use super::progress::Progress;
use super::{files, input, output};
use crate::error::{Result, quoted, refuse};
use crate::experiment::challenge::{self, BUILT_IN, Condition, Marking, Role};
use crate::experiment::{Experiment, Row, counted};
use crate::math::stats::Interval;
use crate::network::source::SEED;
use crate::scenario::Scenario;
use crate::scenario::plan::parse_seeds;

#[derive(Args)]
pub struct Challenge {
    /// A challenge's name, or a TOML file of your own; without one, the challenges are listed
    name: Option<String>,
    /// The answers to mark: policies' files or, for a challenge of settings, links and TOML files
    #[arg(value_name = "ANSWER")]
    answers: Vec<PathBuf>,
    /// Answer a challenge of settings, as in --set k=6
    #[arg(long, value_name = "KEY=VALUE")]
    set: Vec<String>,
    /// The first seed, which students need not know [default: the challenge's own]
    #[arg(long, value_name = "N")]
    seed: Option<String>,
    /// How many seeds to run [default: the challenge's own]
    #[arg(long, value_name = "N")]
    seeds: Option<String>,
    /// The trace that the challenge's scenario names
    #[arg(long, value_name = "FILE")]
    trace: Option<PathBuf>,
    /// Write the marks as CSV too
    #[arg(long, value_name = "FILE.csv")]
    out: Option<PathBuf>,
    /// Print {"challenge", "seed", "seeds", "goal", "budget", "marks", "idea_free"}
    #[arg(long)]
    json: bool,
    /// Print the challenge's file, to copy and change
    #[arg(long, requires = "name", conflicts_with_all = ["answers", "set", "json", "out"])]
    show: bool,
    #[command(flatten)]
    pool: Pool,
}

impl Challenge {
    pub fn execute(self, progress: &Progress) -> Result<String> {
        let Some(name) = &self.name else { return list(self.json) };
        if name.ends_with(".rhai") {
            refuse!("name the challenge first, as in: driftcache challenge beat-random {name}");
        }
        let is_own = name.contains(['.', '/', '\\']);
        let text = match is_own {
            true => input::text(Path::new(name))?,
            false => challenge::built_in(name)?.to_owned(),
        };
        let challenge = challenge::Challenge::parse(&text).map_err(|error| error.at(name))?;
        if self.show {
            return Ok(text);
        }
        // A shell that expands `--out *.rhai` would make a student's file the output.
        if let Some(out) =
            self.out.as_ref().filter(|it| it.extension().is_none_or(|it| it != "csv"))
        {
            refuse!("--out {}: the name must end with .csv", out.display());
        }
        let answers = self.answers(&challenge)?;
        let mut marking = Marking::new(self.adjust(challenge)?, answers);
        if is_own {
            marking.try_idea_free();
        }
        self.run(&mut marking, progress)?;
        marking.fault().map_or(Ok(()), |fault| Err(fault.at(name)))?;
        if let Some(trial) = marking.trial() {
            let kind = if trial.passing.is_empty() { "note" } else { "warning" };
            output::tell(kind, trial.words);
            trial.passing.iter().for_each(|answer| output::tell("passes", answer));
        }
        if let Some(path) = &self.out {
            files::save(path, csv(&marking))?;
        }
        Ok(if self.json { json(&marking) } else { table(&marking) })
    }

    /// A student's fault goes into that student's row, and a fault in `--set` ends the command.
    fn answers(&self, challenge: &challenge::Challenge) -> Result<Vec<(String, Result<Scenario>)>> {
        let read = |path: &PathBuf| {
            let name = path.display().to_string();
            let is_link = !challenge.controls.is_empty() && challenge::is_link(&name);
            let text =
                if is_link && !path.is_file() { Ok(name.clone()) } else { input::text(path) };
            (name, text.and_then(|text| challenge.enter(&text)))
        };
        let mut answers = Vec::from_iter(self.answers.iter().map(read));
        if self.set.is_empty() {
            return Ok(answers);
        }
        if challenge.controls.is_empty() {
            refuse!("--set: this challenge is answered with a policy, so give its .rhai file");
        }
        let pairs = self.set.iter().map(|change| match change.split_once('=') {
            Some(pair) => Ok(pair),
            None => refuse!("{} needs a value, as in k=6", quoted(change)),
        });
        let scenario = pairs.collect::<Result<Vec<_>>>().and_then(|it| challenge.adjusted(it));
        answers.push((self.set.join(" "), Ok(scenario.map_err(|error| error.at("--set"))?)));
        Ok(answers)
    }

    fn adjust(&self, mut challenge: challenge::Challenge) -> Result<challenge::Challenge> {
        if let Some(seed) = &self.seed {
            challenge.scenario.set(SEED.key, seed)?;
        }
        if let Some(seeds) = &self.seeds {
            challenge.seeds = parse_seeds(seeds).map_err(|error| error.at("--seeds"))?;
        }
        if let Some(path) = &self.trace {
            challenge.scenario.supply(input::trace_file(path)?)?;
        }
        Experiment::new(challenge.scenario.clone(), Vec::new(), challenge.seeds).map(|_| challenge)
    }

    /// Seed by seed, so that neighbouring runs share a network.
    fn run(&self, marking: &mut Marking, progress: &Progress) -> Result<()> {
        let experiments = marking.experiments();
        let failed_at = Vec::from_iter(experiments.iter().map(|_| AtomicUsize::new(usize::MAX)));
        let place = |at: usize| (at % experiments.len(), at / experiments.len());
        let job = |at, memo: &mut _| {
            let (entrant, nth) = place(at);
            let is_due = |_: &&Experiment| nth < failed_at[entrant].load(Relaxed);
            Ok(experiments[entrant].as_ref().filter(is_due).map(|experiment| {
                let simulation = experiment.start(nth, memo)?;
                let report = progress.play(simulation).map_err(experiment.placing(nth));
                report.inspect_err(|_| _ = failed_at[entrant].fetch_min(nth, Relaxed))
            }))
        };
        self.pool.run(experiments.len() * marking.challenge.seeds, progress, job, |at, report| {
            let (entrant, nth) = place(at);
            let rows = report.into_iter().map(|report| report.map(|it| Row::of(nth, it)));
            rows.for_each(|row| marking.keep(entrant, nth, row));
            Ok(())
        })
    }
}

fn list(as_json: bool) -> Result<String> {
    let parsed =
        BUILT_IN.iter().map(|(name, text)| Ok((*name, challenge::Challenge::parse(text)?)));
    let all = parsed.collect::<Result<Vec<_>>>()?.into_iter();
    Ok(match as_json {
        true => {
            let entries = all.map(|(name, it)| json!({ "name": name, "title": it.title }));
            output::json(&json!({ "challenges": Vec::from_iter(entries) }))
        }
        false => {
            output::table(all.map(|(name, it)| [name.to_owned(), it.title.clone(), task(&it)]))
        }
    })
}

/// What an answer may hold.
fn task(challenge: &challenge::Challenge) -> String {
    let controls =
        challenge.controls.iter().map(|it| format!("{} ({})", it.param.key, it.accepts()));
    match challenge.controls.is_empty() {
        true => "A policy".to_owned(),
        false => format!("Settings: {}", Vec::from_iter(controls).join(", ")),
    }
}

fn first_seed(marking: &Marking) -> u64 {
    marking.challenge.scenario.settings.number(&SEED) as u64
}

fn table(marking: &Marking) -> String {
    let challenge::Challenge { title, goal, budget, seeds, .. } = &marking.challenge;
    let [goal, budget] = [goal, budget].map(|it| it.describe(marking.limit(it)));
    let (seeds, first) = (counted(*seeds as u64, "seed"), first_seed(marking));
    let head = [
        ["Challenge".to_owned(), title.clone()],
        ["Answer".to_owned(), task(&marking.challenge)],
        ["Goal".to_owned(), goal],
        ["Budget".to_owned(), budget],
        ["Runs".to_owned(), format!("Means over {seeds} from {first}, with 95% intervals")],
    ];
    format!("{}\n{}", output::table(head), output::table(marking.table()))
}

fn json(marking: &Marking) -> String {
    let challenge::Challenge { title, goal, budget, seeds, .. } = &marking.challenge;
    let condition = |it: &Condition| {
        let way = if it.is_at_least { "at_least" } else { "at_most" };
        json!({ "metric": it.metric.key, way: marking.limit(it) })
    };
    output::json(&json!({
        "challenge": title,
        "seed": first_seed(marking),
        "seeds": seeds,
        "goal": condition(goal),
        "budget": condition(budget),
        "marks": marking.marks(),
        "idea_free": marking.idea_free(),
    }))
}

fn csv(marking: &Marking) -> String {
    let challenge::Challenge { goal, budget, seeds, .. } = &marking.challenge;
    let (goal, budget) = (goal.metric.key, budget.metric.key);
    let header = format!(
        "name,role,{goal},{goal}_ci95,{budget},{budget}_ci95,meets_goal,within_budget,passes,first_seed,seeds,error\n"
    );
    let mut writer = csv::Writer::from_writer(header.into_bytes());
    for mark in marking.marks() {
        let pair = |it: Option<Interval>| [it.map(|it| it.mean), it.and_then(|it| it.half)];
        let numbers = [pair(mark.goal), pair(mark.budget)].concat();
        let passes = (mark.role != Role::Bound).then(|| mark.passes());
        let cells = [as_text(&mark.name), format!("{:?}", mark.role).to_lowercase()]
            .into_iter()
            .chain(numbers.into_iter().map(cell))
            .chain([mark.meets_goal, mark.within_budget, passes].map(cell))
            .chain([first_seed(marking).to_string(), seeds.to_string()])
            .chain([as_text(&mark.error.unwrap_or_default())]);
        writer.write_record(cells).expect("memory takes any record");
    }
    String::from_utf8_lossy(&writer.into_inner().expect("memory takes any record")).into_owned()
}

fn cell(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

/// A student chooses the file's name, which a spreadsheet must not take for a formula.
fn as_text(cell: &str) -> String {
    let is_formula = cell.trim_start().starts_with(['=', '+', '-', '@']);
    format!("{}{cell}", if is_formula { "'" } else { "" })
}
