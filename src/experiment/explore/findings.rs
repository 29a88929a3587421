//! What a search has found so far, in numbers, in words and as a figure.

use std::ops::Range;

use super::{REACHES, Search, frontier};
use crate::engine::metric::{Measure, Metric};
use crate::engine::param::Param;
use crate::experiment::counted;
use crate::experiment::figure::{self, Dot, Scatter, Shown};
use crate::experiment::runs::Runs;
use crate::math::stats::Interval;

/// A slider's span is the widest of 21 differences, so its interval must be this much wider to count.
const WIDENING: f64 = 1.7;

pub struct Findings<'a> {
    pub search: &'a Search,
    runs: &'a Runs,
    pub is_over: bool,
    /// The cheapest point that met the goals under the search's seeds and under new ones.
    pub best: Option<usize>,
    /// Once it is over with no best, the point that missed by least.
    pub nearest: Option<usize>,
    /// From the cheapest, the points that do better on the first goal than any cheaper one.
    pub frontier: Vec<usize>,
}

impl<'a> Findings<'a> {
    pub fn new(search: &'a Search, runs: &'a Runs) -> Self {
        let is_over = search.round == REACHES.len() && search.confirming(runs).is_empty();
        let finalists = search.finalists.iter().copied().filter(|_| is_over);
        let best = finalists.clone().find(|&it| search.is_confirmed(runs, it));
        let margin =
            |it| search.score(runs, it, search.unseen()).map_or(f64::MIN, |it| it.margin());
        let nearest = finalists.max_by(|&a, &b| margin(a).total_cmp(&margin(b)));
        let frontier = frontier(search.scores(runs), |(_, score)| (score.cost, score.margins[0]));
        Self {
            search,
            runs,
            is_over,
            best,
            nearest: nearest.filter(|_| best.is_none()),
            frontier: frontier.into_iter().map(|(point, _)| point).collect(),
        }
    }

    /// The answer is told by the seeds that confirmed it, since those that chose it flatter it.
    pub fn seeds(&self, is_answer: bool) -> Range<usize> {
        if is_answer { self.search.unseen() } else { 0..self.search.seeds }
    }

    pub fn interval(&self, point: usize, is_answer: bool, metric: &Metric) -> Option<Interval> {
        let search = self.search;
        self.runs.interval(search.setting(point), self.seeds(is_answer), search.place_of(metric))
    }

    /// The goals' metrics and then the cost, each once.
    pub fn metrics(&self) -> Vec<&'static Metric> {
        let mut metrics: Vec<&Metric> = Vec::new();
        for metric in self.search.plan.goals.iter().map(|it| it.metric).chain([self.search.cost]) {
            metrics.extend(Some(metric).filter(|new| metrics.iter().all(|it| it.key != new.key)));
        }
        metrics
    }

    /// "81.2 ± 2.9%" for each of [`Self::metrics`].
    pub fn readings(&self, point: usize, is_answer: bool) -> Vec<String> {
        let shown = |metric: &Metric| match self.interval(point, is_answer, metric) {
            Some(it) => Shown::of(metric.unit, false, it.mean).quantity(it.mean, it.half),
            None => "–".to_owned(),
        };
        self.metrics().into_iter().map(shown).collect()
    }

    /// Each metric's name, its reading at the answer, and that of the present setting.
    pub fn answer(&self, point: usize) -> Vec<(&'static str, String, String)> {
        let both = self.readings(point, true).into_iter().zip(self.readings(0, false));
        let rows = self.metrics().into_iter().zip(both);
        rows.map(|(metric, (found, present))| (metric.label, found, present)).collect()
    }

    fn changed(&self, point: usize) -> impl Iterator<Item = &'static Param> {
        let [home, own] = [0, point].map(|it| &self.search.setting(it).scenario.settings);
        let params = self.search.space.axes.iter().map(|axis| axis.param);
        params.filter(|param| own.value(param) != home.value(param))
    }

    /// What sets a point apart from the present setting: "K = 2, Buffer = 180MB".
    pub fn describe(&self, point: usize) -> String {
        let settings = &self.search.setting(point).scenario.settings;
        let said = |param: &Param| format!("{} = {}", param.label, settings.text(param));
        match Vec::from_iter(self.changed(point).map(said)).join(", ") {
            none if none.is_empty() => "The current setting".to_owned(),
            changes => changes,
        }
    }

    /// What came of it, once it is over.
    pub fn conclusion(&self) -> Option<String> {
        let new = counted(self.search.seeds as u64, "seed");
        let words = match (self.best, self.nearest) {
            (Some(best), _) => format!(
                "This is the cheapest setting found. Its means met the goals again under {new} that the search did not use{}.",
                if self.is_narrow(best) {
                    ", though by less than their margin of error"
                } else {
                    ""
                }
            ),
            (_, Some(point)) if self.search.meets(self.runs, point, self.seeds(false)) => format!(
                "No setting met the goals again under {new} that the search did not use. This one comes nearest."
            ),
            (_, Some(_)) => {
                "No setting that was tried meets the goals. This one comes nearest.".to_owned()
            }
            _ => "No setting gave a reading of every metric that was asked about.".to_owned(),
        };
        self.is_over.then_some(words)
    }

    /// Whether an interval under the new seeds reaches past a goal.
    fn is_narrow(&self, point: usize) -> bool {
        self.search.plan.goals.iter().any(|goal| {
            let interval = self.interval(point, true, goal.metric);
            interval.is_some_and(|it| it.half > Some((it.mean - goal.limit).abs()))
        })
    }

    /// What a reader of the answer should know.
    pub fn remarks(&self) -> Vec<String> {
        let task = self.search.space.scenario.lab().task;
        let sets_task = |param: &&Param| param.reshapes_workload || task.contains(&param.key);
        let moved = self.best.or(self.nearest).into_iter().flat_map(|it| self.changed(it));
        let task = Vec::from_iter(moved.filter(sets_task).map(|param| param.label));
        let eased = (!task.is_empty()).then(|| {
            format!(
                "It changes the task itself, through {}. For the same task, leave {} out of the search.",
                task.join(" and "),
                if task.len() == 1 { "that" } else { "those" }
            )
        });
        let causes = self.search.points.iter().filter_map(|(_, it)| self.runs.refusal(it));
        let causes = Vec::from_iter(causes);
        let refused = causes.first().map(|cause| {
            format!("{} could not run. The first: {cause}", counted(causes.len() as u64, "setting"))
        });
        eased.into_iter().chain(refused).collect()
    }

    /// The first goal's metric, and the cost.
    pub fn plotted(&self) -> [&'static Metric; 2] {
        [self.search.plan.goals[0].metric, self.search.cost]
    }

    /// How far each parameter alone moves [`Self::plotted`] over its range, the strongest first.
    pub fn ranking(&self) -> Vec<(&'static str, [String; 2])> {
        let search = self.search;
        let lines = search.space.axes.iter().zip(&search.first_lines);
        let spans = lines
            .map(|(axis, line)| (axis.param.label, self.plotted().map(|it| self.span(line, it))));
        let points = search.first_lines.iter().flatten().map(|&it| search.setting(it));
        let is_in = self.runs.seeds_done(points, search.seeds) == search.seeds;
        let mut spans = Vec::from_iter(spans.filter(|_| is_in));
        let size = |spans: &[Option<Interval>; 2]| spans.map(|it| it.map_or(0.0, |it| it.mean));
        spans.sort_by(|a, b| {
            size(&b.1).partial_cmp(&size(&a.1)).unwrap_or(std::cmp::Ordering::Equal)
        });
        let words = |metric: &Metric, span: Option<Interval>| match span {
            Some(it) => Shown::of(metric.unit, true, it.mean).quantity(it.mean, it.half),
            None => "no clear effect".to_owned(),
        };
        let [benefit, cost] = self.plotted();
        spans
            .into_iter()
            .map(|(label, [a, b])| (label, [words(benefit, a), words(cost, b)]))
            .collect()
    }

    /// From a line's lowest mean to its highest, if that is more than luck.
    fn span(&self, line: &[usize], metric: &Metric) -> Option<Interval> {
        let means =
            line.iter().filter_map(|&it| Some((it, self.interval(it, false, metric)?.mean)));
        let mut means = Vec::from_iter(means);
        means.sort_by(|a, b| a.1.total_cmp(&b.1));
        let ends = [means.first()?, means.last()?].map(|&(point, _)| self.search.setting(point));
        let span = self.runs.difference(ends, self.seeds(false), self.search.place_of(metric));
        span.filter(|it| it.is_clear(WIDENING))
    }

    pub fn svg(&self, style: &figure::Style) -> String {
        let (search, [benefit, cost]) = (self.search, self.plotted());
        let (goal, scenario) = (search.plan.goals[0], &search.space.scenario);
        let dot = |point: usize| {
            let score = search.score(self.runs, point, self.seeds(false))?;
            let readings = self.readings(point, false).join(", ");
            Some(Dot {
                id: point,
                x: score.cost,
                y: self.interval(point, false, benefit)?.mean,
                meets: score.margin() >= 0.0,
                about: format!("{}: {readings}", self.describe(point)),
            })
        };
        let dots = Vec::from_iter((0..search.points.len()).filter_map(dot));
        let bound = scenario.lab().bound(benefit.key).and_then(|bound| {
            let each = search
                .points
                .iter()
                .filter_map(|(_, it)| self.runs.interval(it, self.seeds(false), bound));
            each.map(|it| it.mean).reduce(f64::max)
        });
        let bound = bound.or((benefit.unit == Measure::Ratio && goal.is_at_least).then_some(1.0));
        let answer = self.best.map(|it| (it, "Best")).or(self.nearest.map(|it| (it, "Nearest")));
        Scatter {
            title: Vec::from_iter(search.plan.goals.iter().map(ToString::to_string)).join(", "),
            note: format!(
                "{}. Each point is a setting, and the mean of {}{}.",
                figure::origin(scenario, &search.space.axes),
                if self.is_over { "" } else { "up to " },
                counted(search.seeds as u64, "seed")
            ),
            metrics: [cost, benefit],
            dots,
            frontier: self.frontier.clone(),
            levels: [Some((goal.limit, "Goal")), bound.map(|it| (it, "Upper bound"))]
                .into_iter()
                .flatten()
                .collect(),
            marked: [(0, "Current")].into_iter().chain(answer).collect(),
        }
        .svg(style)
    }
}
