//! `driftcache run`.

use std::path::{Path, PathBuf};

use clap::Args;

use super::input::ScenarioArgs;
use super::progress::Progress;
use super::{files, output};
use crate::engine::memo::Memo;
use crate::error::Result;
use crate::labs::opportunistic::params::P;
use crate::scenario::tables::{FILES, Tables};
use crate::scenario::{Report, Scenario, Simulation};

#[derive(Args)]
pub struct Run {
    #[command(flatten)]
    scenario: ScenarioArgs,
    /// Write events.csv, requests.csv, nodes.csv and series.csv into this folder
    #[arg(long, value_name = "DIR")]
    tables: Option<PathBuf>,
    /// Print {"scenario", "metrics", "digest"}
    #[arg(long)]
    json: bool,
}

impl Run {
    pub fn execute(self, progress: &Progress) -> Result<String> {
        let mut memo = Memo::default();
        let link = self.scenario.load_runnable(&mut memo)?;
        let simulation = Simulation::reusing(&link.scenario, &mut memo)?;
        output::notes(simulation.notes());
        if link.time.is_some() {
            output::tell("note", "t only sets the page's moment. This run goes to its end.");
        }
        if !link.plan.goals.is_empty() {
            output::tell("note", "this is one run. `driftcache explore` makes the whole search.");
        } else if !link.plan.axes.is_empty() || link.plan.seeds.is_some() {
            output::tell("note", "this is one run. `driftcache sweep` runs the whole experiment.");
        }
        progress.expect(1);
        let report = match &self.tables {
            Some(folder) => write_tables(simulation, folder, progress)?,
            None => progress.play(simulation)?,
        };
        output::notes(report.warning.as_slice());
        Ok(if self.json { output::json(&report) } else { summary(&report) })
    }
}

fn write_tables(simulation: Simulation, folder: &Path, progress: &Progress) -> Result<Report> {
    let (start, mut tables) = (simulation.time(), Tables::new(simulation));
    let parts = std::iter::from_fn(|| {
        let (now, end) = (tables.simulation.time(), tables.simulation.end());
        progress
            .reach((now - start) / (end - start), now > tables.simulation.span().measured_from.0);
        tables.next()
    });
    files::save_together(folder, FILES, parts)?;
    Ok(tables.simulation.report())
}

fn summary(report: &Report) -> String {
    let metrics = report.scenario.lab().metrics.iter().zip(&report.readings);
    let rows = metrics.map(|(metric, &reading)| {
        [
            metric.label.to_owned(),
            format!("{:>9}", metric.unit.show(reading)),
            metric.key.to_owned(),
        ]
    });
    let (link, digest) = (report.scenario.link(), report.digest());
    let short = report.metric("fresh_ratio").and_then(|it| shortfall(&report.scenario, it));
    let short = short.unwrap_or_default();
    format!("Scenario  {link}\nDigest    {digest}\n\n{}{short}", output::table(rows))
}

/// One run cannot tell what would reach p, so this names the search that can.
fn shortfall(scenario: &Scenario, fresh: f64) -> Option<String> {
    let p = scenario.settings.text(&P);
    (scenario.idle(&P).is_none() && fresh < scenario.settings.number(&P)).then(|| {
        format!(
            "\nThe copies fall short of p = {p}. To find what would reach it, explore the same scenario with:\n  --goal 'fresh_ratio >= {p}' --over delta,refresh\n"
        )
    })
}
