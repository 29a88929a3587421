//! The table and the figure that `sweep` and `merge` end with.

use std::path::Path;

use clap::Args;

use super::plot::PlotArgs;
use super::{intervals, output};
use crate::engine::metric::Metric;
use crate::error::{Result, quoted, refuse};
use crate::experiment::figure::{self, Shown, Subject};
use crate::experiment::{Experiment, Results};
use crate::math::stats::Interval;
use crate::scenario::plan::parse_metric;

#[derive(Args)]
pub struct SummaryArgs {
    /// The metric of the table and the figure; the CSV file has them all
    #[arg(long, value_name = "KEY")]
    metric: Option<String>,
    /// Take paired differences from this varied parameter's first value [default: the schemes]
    #[arg(long, value_name = "KEY")]
    against: Option<String>,
    #[command(flatten)]
    figure: PlotArgs,
    /// Draw the paired differences in place of the means
    #[arg(long, requires = "plot")]
    differences: bool,
    /// Draw curves where two numeric parameters would make a heat map
    #[arg(long, requires = "plot")]
    curves: bool,
    /// Print the means and the paired differences as JSON
    #[arg(long)]
    json: bool,
}

pub struct Summary<'a> {
    arguments: &'a SummaryArgs,
    metric: Option<usize>,
    against: Option<usize>,
}

impl SummaryArgs {
    /// Checks the options, so that a mistake in them is found before the runs and not after.
    pub fn prepare(
        &self,
        experiment: &Experiment,
        linked: Option<&Metric>,
        out: Option<&Path>,
    ) -> Result<Summary<'_>> {
        let scenario = &experiment.scenario;
        let named = self.metric.as_ref().map(|key| parse_metric(scenario, key));
        let metric = named.transpose().map_err(|error| error.at("--metric"))?.or(linked);
        let metric = metric.and_then(|metric| scenario.lab().metric(metric.key));
        let against = match &self.against {
            None => experiment.contrast(),
            Some(key) => {
                let mut keys = experiment.axes.iter().map(|axis| axis.param.key);
                match keys.position(|it| it.eq_ignore_ascii_case(key)) {
                    None => refuse!("--against: {} is not a varied parameter", quoted(key)),
                    found => found,
                }
            }
        };
        if self.differences && against.is_none() {
            refuse!("--differences: vary a parameter over two values or more");
        }
        self.figure.check(out)?;
        Ok(Summary { arguments: self, metric, against })
    }
}

impl Summary<'_> {
    /// Writes the figure, and returns the table.
    pub fn deliver(&self, results: &Results) -> Result<String> {
        let SummaryArgs { figure, differences, curves, .. } = self.arguments;
        let place = self.metric.unwrap_or_else(|| results.main_metric());
        let against = self.against.filter(|_| *differences);
        let subject = Subject { metric: place, against, curves: *curves };
        figure.save(|style| figure::draw(results, subject, style))?;
        if self.arguments.json {
            return Ok(output::json(&intervals::json(results, place, self.against)));
        }
        let (experiment, metric) = (&results.experiment, results.experiment.metrics()[place]);
        let (link, done, all) = (experiment.link(), results.done(), experiment.len());
        let runs =
            if done < all { format!("{done} of ") } else { String::new() } + &experiment.size();
        let origin =
            if experiment.scenario.trace.is_none() { ", on synthetic contacts" } else { "" };
        Ok(format!(
            "Experiment  {link}\nResults     {runs}{origin}\nMetric      {}, as mean ± Student-t 95% interval\n\n{}",
            metric.key,
            self.table(results, place)
        ))
    }

    fn table(&self, results: &Results, place: usize) -> String {
        let (experiment, metric) = (&results.experiment, results.experiment.metrics()[place]);
        let points = || 0..experiment.points();
        let means: Vec<_> = points().map(|point| results.interval(point, place)).collect();
        let difference = |point| results.difference(point, self.against?, place);
        let differences: Vec<_> = points().map(difference).collect();
        let shown = |intervals: &[Option<Interval>], are_differences: bool| {
            Shown::new(metric.unit, are_differences, intervals.iter().flatten().map(|it| it.mean))
        };
        let (mean_unit, difference_unit) = (shown(&means, false), shown(&differences, true));
        let from = self.against.map(|at| &experiment.axes[at]).map(|axis| {
            difference_unit.label(&format!(
                "Paired difference from {}={}",
                axis.param.key,
                axis.text(0)
            ))
        });
        let head = [
            "Point".into(),
            mean_unit.label(metric.label),
            "Seeds".into(),
            from.unwrap_or_default(),
        ];
        let row = |point: usize| {
            let count = means[point].map_or(0, |it| it.count);
            let difference = differences[point].map(|it| {
                let sign = if it.mean > 0.0 { "+" } else { "" };
                let pairs = if it.count < count {
                    format!(" ({} paired)", it.count)
                } else {
                    String::new()
                };
                format!("{sign}{}{pairs}", difference_unit.interval(it.mean, it.half))
            });
            [
                if experiment.axes.is_empty() { "all".into() } else { experiment.describe(point) },
                means[point].map_or("–".into(), |it| mean_unit.interval(it.mean, it.half)),
                count.to_string(),
                difference.unwrap_or_default(),
            ]
        };
        output::table([head].into_iter().chain(points().map(row)))
    }
}
