//! A run's charts, and the readings that they are drawn from.

use super::Run;
use crate::engine::figure::Figure;
use crate::engine::metric::{Against, Chart, Measure, Metric, Readings};
use crate::engine::model::Span;
use crate::view::chart::Plot;

impl Run {
    /// Each chart's curves as far as the run has come, and then the same in their recent form.
    pub fn plots(&self) -> Vec<Plot> {
        let Span { measured_from: from, end: to, .. } = self.span();
        let series = |value: &dyn Fn(usize, &Readings) -> Option<f64>| {
            let measured =
                self.timeline.samples().iter().enumerate().filter(|(_, it)| it.0 >= from);
            measured.filter_map(|(at, (time, all))| Some((time.0, value(at, all)?))).collect()
        };
        let plot = |chart: &Chart, curve, against| Plot {
            from,
            to,
            unit: self.metric(chart).unit,
            curve,
            against,
            rival: Vec::new(),
        };
        let charts = self.scenario.lab().charts().into_iter();
        let so_far = charts.clone().map(|chart| {
            let curve = series(&|_, readings| self.reading(chart.metric, readings));
            plot(chart, curve, series(&|_, readings| self.against(chart, readings)))
        });
        let recent =
            charts.map(|chart| plot(chart, series(&|at, _| self.recent(chart, at)), Vec::new()));
        so_far.chain(recent).collect()
    }

    /// What began before a window may end within it, and must not take a share beyond the whole.
    pub fn recent(&self, chart: &Chart, sample: usize) -> Option<f64> {
        let is_share = self.metric(chart).unit == Measure::Ratio;
        let metric = self.scenario.lab().metric(chart.metric)?;
        self.timeline.recent(metric, sample).map(|it| if is_share { it.min(1.0) } else { it })
    }

    pub fn metric(&self, chart: &Chart) -> &'static Metric {
        let lab = self.scenario.lab();
        &lab.metrics[lab.metric(chart.metric).expect("a lab charts its own metrics")]
    }

    pub fn reading(&self, key: &str, readings: &Readings) -> Option<f64> {
        readings[self.scenario.lab().metric(key)?]
    }

    fn is_idle(&self, line: &Against) -> bool {
        matches!(line, Against::Param(param) if self.scenario.idle(param).is_some())
    }

    /// The place of the metric that gives a chart's value in theory, where that applies to this run.
    pub fn theory(&self, chart: &Chart) -> Option<usize> {
        let (_, last) = self.timeline.samples().last()?;
        self.scenario.lab().theory(chart.metric).filter(|&theory| last[theory].is_some())
    }

    /// The chart's dashed line.
    pub fn against(&self, chart: &Chart, readings: &Readings) -> Option<f64> {
        if let Some(theory) = self.theory(chart) {
            return readings[theory];
        }
        match chart.against.as_ref().filter(|(line, _)| !self.is_idle(line))?.0 {
            Against::Metric(key) => self.reading(key, readings),
            Against::Param(param) => self.scenario.settings.optional(param),
        }
    }

    pub fn figures(&self) -> Vec<Figure> {
        let frontier = self.timeline.frontier();
        frontier.model().figures(frontier.time())
    }
}
