//! `driftcache explore`.

use std::path::Path;

use clap::Args;
use serde_json::{Map, Value, json};

use super::input::{self, ScenarioArgs};
use super::output;
use super::plot::PlotArgs;
use super::pool::Pool;
use super::progress::Progress;
use crate::engine::memo::Memo;
use crate::error::{Error, Result};
use crate::experiment::Axis;
use crate::experiment::explore::{Findings, Search};
use crate::experiment::runs::Runs;
use crate::scenario::goal::Goal;
use crate::scenario::link::Link;

#[derive(Args)]
pub struct Explore {
    #[command(flatten)]
    scenario: ScenarioArgs,
    /// What a metric's mean must reach, as in 'fresh_answers >= 80%'; may be repeated
    #[arg(long, value_name = "'METRIC >= VALUE'")]
    goal: Vec<String>,
    /// The metric to make least [default: the lab's measure of traffic]
    #[arg(long, value_name = "METRIC")]
    minimise: Option<String>,
    /// The sliders and the choices of scheme to search [default: the main sliders]
    #[arg(long, value_name = "KEY,...")]
    over: Option<String>,
    /// Also search these values of a parameter, as in --vary refresh=dat,active
    #[arg(long, value_name = "KEY=V1,V2,...")]
    vary: Vec<String>,
    /// How many seeds to search with, and how many more to confirm with [default: 20]
    #[arg(long, value_name = "N")]
    seeds: Option<String>,
    #[command(flatten)]
    figure: PlotArgs,
    /// Print {"best", "nearest", "frontier"}
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    pool: Pool,
}

impl Explore {
    pub fn execute(self, progress: &Progress) -> Result<String> {
        let (mut search, mut runs) = (Search::new(self.link()?)?, Runs::default());
        self.figure.check(None)?;
        // What the scenario itself cannot run is the user's to mend.
        output::notes(search.setting(0).start(0, &mut Memo::default())?.notes());
        loop {
            progress.expect(search.expected_runs());
            let wanted = search.advance(&runs);
            if wanted.is_empty() {
                break;
            }
            let play = |at: usize, memo: &mut Memo| {
                let (setting, nth) = wanted[at];
                let report = setting.start(nth, memo).and_then(|run| progress.play(run));
                Ok(report.map(|it| it.readings).map_err(|error| error.to_string()))
            };
            self.pool.run(wanted.len(), progress, play, |at, outcome| {
                runs.note(&wanted[at].0.link, wanted[at].1, outcome);
                Ok(())
            })?;
        }
        let findings = Findings::new(&search, &runs);
        self.figure.save(|style| findings.svg(style))?;
        output::notes(&findings.remarks());
        Ok(if self.json { output::json(&as_json(&findings)) } else { summary(&findings) })
    }

    /// The scenario, with the options in place of what it says itself.
    fn link(&self) -> Result<Link> {
        let mut link = self.scenario.load_runnable(&mut Memo::default())?;
        let Link { scenario, plan, .. } = &mut link;
        for text in &self.goal {
            let goal = Goal::split(scenario, text).and_then(|(metric, is_at_least, limit)| {
                Goal::of_reading(metric, is_at_least, limit)
            });
            plan.aim(goal.map_err(|error| error.at("--goal"))?);
        }
        for text in &self.vary {
            let axis = Axis::parse(scenario, text, |path| input::text(Path::new(path)));
            plan.vary(axis.map_err(|error| error.at("--vary"))?);
        }
        let flags = [("minimise", &self.minimise), ("over", &self.over), ("seeds", &self.seeds)];
        for (key, value) in flags.into_iter().filter_map(|(key, it)| Some((key, it.as_ref()?))) {
            plan.set(scenario, key, value).map_err(|error| Error::new(format!("--{error}")))?;
        }
        Ok(link)
    }
}

fn as_json(findings: &Findings) -> Value {
    let entry = |point: usize, is_answer: bool| {
        let (setting, seeds) = (findings.search.setting(point), findings.seeds(is_answer));
        let mean = |metric| findings.interval(point, is_answer, metric).map(|it| it.mean);
        let metrics = setting.scenario.lab().metrics.iter();
        let first = setting.seed() + seeds.start as u64;
        json!({
            "link": setting.link,
            "metrics": Map::from_iter(metrics.map(|it| (it.key.to_owned(), mean(it).into()))),
            "seeds": [first, first + seeds.len() as u64 - 1],
        })
    };
    json!({
        "link": findings.search.link(),
        "best": findings.best.map(|point| entry(point, true)),
        "nearest": findings.nearest.map(|point| entry(point, true)),
        "frontier": Vec::from_iter(findings.frontier.iter().map(|&point| entry(point, false))),
    })
}

fn summary(findings: &Findings) -> String {
    let mut text = format!("Search  {}\n\n", findings.search.link());
    text += &format!("{}\n", findings.conclusion().unwrap_or_default());
    if let Some(point) = findings.best.or(findings.nearest) {
        let link = &findings.search.setting(point).link;
        text += &format!("{}\n{link}\n\n", findings.describe(point));
        let head = ["Mean ± 95% interval", "This, on new seeds", "Current"].map(String::from);
        let rows = findings.answer(point).into_iter();
        let rows = rows.map(|(label, found, present)| [label.into(), found, present]);
        text += &output::table([head].into_iter().chain(rows));
    }
    let [benefit, cost] = findings.plotted().map(|metric| metric.label.to_owned());
    let ranks = findings.ranking().into_iter().map(|(label, [a, b])| [label.to_owned(), a, b]);
    let head = ["Alone, over its range".to_owned(), benefit, cost];
    text + "\n" + &output::table([head].into_iter().chain(ranks))
}
