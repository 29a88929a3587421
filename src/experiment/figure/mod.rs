//! Figures as SVG, for a paper and for the page alike. A mark's `data-point` is its point's number.

mod chart;
mod frame;
mod heat;
#[cfg(feature = "web")]
mod run;
mod scale;
mod scatter;
mod style;
mod svg;

use chart::Line;
pub use chart::{Chart, Point, Series};
use heat::{Cell, HeatMap};
#[cfg(feature = "web")]
pub use run::{LOADS, RunFigures};
pub use scale::{Abscissa, Shown};
pub use scatter::{Dot, Scatter};
pub use style::Style;

use super::{Axis, Experiment, Results, counted};
use crate::engine::metric::Metric;
use crate::engine::param::{Kind, Param};
use crate::math::stats::Interval;
use crate::network::source::{NETWORK, Role};
use crate::scenario::Scenario;

/// What a figure shows.
#[derive(Debug, Clone, Copy, Default)]
pub struct Subject {
    /// The metric's place among the lab's.
    pub metric: usize,
    /// Shows paired differences from this axis's first value, in place of the readings.
    pub against: Option<usize>,
    /// Draws curves even where two numeric axes would make a heat map.
    pub curves: bool,
}

/// The results so far.
pub fn draw(results: &Results, subject: Subject, style: &Style) -> String {
    let figure = Figure { results, experiment: &results.experiment, subject };
    let axes = &results.experiment.axes;
    let varied = || (0..axes.len()).filter(|&at| axes[at].values.len() > 1);
    let numeric: Vec<_> = varied().filter(|&at| axes[at].numbers().is_some()).collect();
    match numeric[..] {
        [x, y, ..] if !subject.curves => figure.heat_map(x, y).svg(style),
        [x, ..] => figure.chart(Some(x)).svg(style),
        [] => figure.chart(varied().next()).svg(style),
    }
}

struct Figure<'a> {
    results: &'a Results,
    experiment: &'a Experiment,
    subject: Subject,
}

impl Figure<'_> {
    fn chart(&self, along: Option<usize>) -> Chart {
        let x = match along.map(|at| &self.experiment.axes[at]) {
            None => Abscissa::categories("", [self.experiment.scenario.preset.name.to_owned()]),
            Some(axis) => match axis.numbers() {
                Some(numbers) => {
                    Abscissa::numbers(&name(axis), numbers.into_iter().zip(texts(axis)))
                }
                None => Abscissa::categories(&name(axis), texts(axis)),
            },
        };
        let point = |id: usize| {
            let (interval, place) =
                (self.interval(id)?, along.map(|at| self.experiment.place(id, at)));
            let at = x.ticks[place.unwrap_or(0)].0;
            Some(Point {
                id: Some(id),
                about: self.experiment.describe(id),
                ..Point::new(at, interval)
            })
        };
        let series = self.groups(along.as_slice()).into_iter().map(|(label, points)| Series {
            label,
            points: points.into_iter().filter_map(point).collect(),
        });
        let (theory, assumptions) = self.theory(along).unwrap_or_default();
        Chart {
            title: self.title(),
            note: self.note() + &assumptions,
            theory,
            y_label: self.quantity(),
            measure: self.metric().unit,
            differences: self.subject.against.is_some(),
            series: series.collect(),
            x,
        }
    }

    /// The lines that theory gives along a numeric axis, and the words on what it assumes.
    fn theory(&self, along: Option<usize>) -> Option<(Vec<Line>, String)> {
        let along = along.filter(|_| self.subject.against.is_none())?;
        let numbers = self.experiment.axes[along].numbers()?;
        let theory = self.experiment.scenario.lab().theory(self.metric().key)?;
        let line = |(_, points): (String, Vec<usize>)| {
            let place = |id| {
                let x = numbers[self.experiment.place(id, along)];
                Some((x, self.results.interval(id, theory)?.mean))
            };
            let mut line = Vec::from_iter(points.into_iter().filter_map(place));
            line.sort_by(|a, b| a.0.total_cmp(&b.0));
            (line.len() > 1).then_some(line)
        };
        let lines = Vec::from_iter(self.groups(&[along]).into_iter().filter_map(line));
        let assumptions = self.experiment.metrics()[theory].help;
        (!lines.is_empty()).then(|| (lines, format!(" Thin dashes are theory. {assumptions}")))
    }

    fn heat_map(&self, x: usize, y: usize) -> HeatMap {
        let [(columns, column_of), (rows, row_of)] =
            [x, y].map(|at| rising(&self.experiment.axes[at]));
        let cell = |id: usize| {
            Some(Cell {
                column: column_of[self.experiment.place(id, x)],
                row: row_of[self.experiment.place(id, y)],
                interval: self.interval(id)?,
                id,
                about: self.experiment.describe(id),
            })
        };
        let panels = self.groups(&[x, y]).into_iter();
        let differences = self.subject.against.is_some();
        HeatMap {
            title: self.title(),
            note: self.note(),
            labels: [x, y].map(|at| name(&self.experiment.axes[at])),
            quantity: self.quantity(),
            measure: self.metric().unit,
            panels: panels
                .map(|(name, ids)| (name, ids.into_iter().filter_map(cell).collect()))
                .collect(),
            columns,
            rows,
            differences,
        }
    }

    /// The points that differ only along the `drawn` axes, each group under its name.
    fn groups(&self, drawn: &[usize]) -> Vec<(String, Vec<usize>)> {
        let (experiment, axes) = (self.experiment, &self.experiment.axes);
        let others = || (0..axes.len()).filter(|at| !drawn.contains(at));
        let mut groups = std::collections::BTreeMap::<usize, Vec<usize>>::new();
        for point in 0..experiment.points() {
            let first = drawn.iter().fold(point, |point, &at| experiment.baseline(point, at));
            groups.entry(first).or_default().push(point);
        }
        let is_baseline = |first: usize| {
            others().any(|at| self.subject.against == Some(at) && experiment.place(first, at) == 0)
        };
        let named = |(first, points): (usize, Vec<usize>)| {
            let labels: Vec<_> =
                others().map(|at| axes[at].label(experiment.place(first, at))).collect();
            (labels.join(", "), points)
        };
        groups.into_iter().filter(|(first, _)| !is_baseline(*first)).map(named).collect()
    }

    fn interval(&self, point: usize) -> Option<Interval> {
        match self.subject.against {
            Some(axis) => self.results.difference(point, axis, self.subject.metric),
            None => self.results.interval(point, self.subject.metric),
        }
    }

    fn metric(&self) -> &'static Metric {
        &self.experiment.metrics()[self.subject.metric]
    }

    fn quantity(&self) -> String {
        self.subject.against.map_or(self.metric().label, |_| "Difference").to_owned()
    }

    fn title(&self) -> String {
        let label = self.metric().label;
        self.subject.against.map_or(label.to_owned(), |at| {
            let axis = &self.experiment.axes[at];
            format!("{label}: paired difference from {} = {}", axis.param.key, axis.text(0))
        })
    }

    /// The data's origin, and what the marks mean.
    fn note(&self) -> String {
        let experiment = self.experiment;
        let marks = match experiment.seeds {
            1 => "One seed, so no intervals.".to_owned(),
            seeds => format!("Means of {seeds} seeds, with Student-t 95% intervals."),
        };
        let (done, all) = (self.results.done(), experiment.len());
        let partial =
            if done < all { format!(" Only {done} of {all} runs.") } else { String::new() };
        format!("{}. {marks}{partial}", origin(&experiment.scenario, &experiment.axes))
    }
}

/// The network, the user's files, and whatever is changed from the preset and not varied.
pub fn origin(scenario: &Scenario, varied: &[Axis]) -> String {
    origin_without(scenario, &Vec::from_iter(varied.iter().map(|axis| axis.param)))
}

pub fn origin_without(scenario: &Scenario, varied: &[&Param]) -> String {
    let is_varied = |key: &str| varied.iter().any(|param| param.key == key);
    let mut parts = vec![match (&scenario.trace, scenario.get(NETWORK.key)) {
        (Some(trace), _) => format!("Trace {}", trace.name),
        _ if scenario.is_drawn() => "A sketch (synthetic)".to_owned(),
        (None, Ok(network)) if !is_varied(NETWORK.key) => {
            format!("Network {network} (synthetic)")
        }
        (None, _) => "Generated networks (synthetic)".to_owned(),
    }];
    let tables = scenario.files().filter(|(role, _)| *role != Role::Trace);
    parts.extend(tables.map(|(role, file)| format!("{} from {}", role.keys()[0], file.name)));
    let is_told = |param: &&Param| !is_varied(param.key) && scenario.idle_for_log(param).is_none();
    let changed = scenario.changed().into_iter().filter(is_told);
    parts.extend(changed.map(|it| setting(scenario, it)));
    if !scenario.interventions.is_empty() {
        parts.push(counted(scenario.interventions.len() as u64, "intervention"));
    }
    parts.join(", ")
}

/// "k=4". A policy's text has no place in a figure.
pub fn setting(scenario: &Scenario, param: &Param) -> String {
    match param.kind {
        Kind::Text(_) if scenario.policy().is_some() => "your policy".to_owned(),
        _ => format!("{}={}", param.key, scenario.settings.text(param)),
    }
}

fn name(axis: &Axis) -> String {
    axis.param.label.to_owned()
}

fn texts(axis: &Axis) -> impl Iterator<Item = String> {
    (0..axis.values.len()).map(|at| axis.text(at))
}

/// A numeric axis's values in rising order, and where each of those given went.
fn rising(axis: &Axis) -> (Vec<String>, Vec<usize>) {
    let numbers = axis.numbers().unwrap_or_default();
    let ranks: Vec<_> =
        numbers.iter().map(|n| numbers.iter().filter(|it| *it < n).count()).collect();
    let mut sorted: Vec<_> = ranks.iter().zip(texts(axis)).collect();
    sorted.sort();
    (sorted.into_iter().map(|(_, text)| text).collect(), ranks)
}
