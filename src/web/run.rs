//! One scenario under way: computed a slice at a time, and viewed at any moment that it has reached.

use serde::{Deserialize, Serialize};

use super::controls::{self, ControlGroup};
use crate::Scenario;
use crate::engine::memo::Memo;
use crate::engine::metric::{Against, Chart, Metric, Readings};
use crate::engine::model::Span;
use crate::engine::playhead::Playhead;
use crate::engine::scene::{Focus, Inspection, ItemMark, Scene};
use crate::engine::timeline::Timeline;
use crate::engine::units::{ItemId, NodeId, Seconds};
use crate::error::Result;
use crate::network::source::Network;
use crate::scenario::link::Link;
use crate::scenario::presets::PRESETS;
use crate::view::chart::Plot;
use crate::view::summary::summary;

/// What the viewer is looking at.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub struct View {
    pub time: Seconds,
    pub trail: Seconds,
    pub item: Option<ItemId>,
    pub node: Option<NodeId>,
}

/// What the page shows of a run, whatever the moment.
#[derive(Serialize)]
pub struct Setup<'a> {
    preset: &'static str,
    /// Whether anything differs from the preset.
    edited: bool,
    presets: Vec<PresetEntry>,
    groups: Vec<ControlGroup>,
    span: Span,
    network: &'a str,
    trace: Option<&'a str>,
    nodes: usize,
    contacts: usize,
    notes: Vec<&'a String>,
}

#[derive(Serialize)]
struct PresetEntry {
    name: &'static str,
    label: &'static str,
    help: &'static str,
    lab: &'static str,
}

/// What the page shows of a moment, apart from the stage.
#[derive(Serialize)]
pub struct Readout {
    time: Seconds,
    clock: String,
    link: String,
    summary: String,
    inspection: Inspection,
    items: Vec<ItemMark>,
    chosen: Option<ItemId>,
    selected: Option<NodeId>,
    metrics: Vec<(&'static Metric, String)>,
    charts: Vec<ChartHead>,
}

#[derive(Serialize)]
struct ChartHead {
    title: &'static str,
    caption: &'static str,
    help: &'static str,
    reading: Option<f64>,
    value: String,
    /// The other line's label and value.
    against: Option<(&'static str, String)>,
}

pub struct Run {
    pub scenario: Scenario,
    pub network: Network,
    notes: Vec<String>,
    prepared: f64,
    timeline: Timeline,
    playhead: Playhead,
}

impl Run {
    pub fn new(scenario: Scenario, memo: &mut Memo) -> Result<Self> {
        let start = scenario.start(memo)?;
        let timeline = Timeline::new(start.model);
        let playhead = Playhead::new(&timeline);
        let (network, notes) = (start.network, start.notes);
        Ok(Self { scenario, network, notes, prepared: 0.0, timeline, playhead })
    }

    pub fn span(&self) -> Span {
        self.timeline.span()
    }

    /// Does a little more of the run, and returns the share that is done.
    pub fn work(&mut self) -> f64 {
        if self.prepared < 1.0 {
            self.prepared = self.timeline.frontier().model().prepare();
        } else {
            self.timeline.extend();
        }
        (self.prepared + 3.0 * self.timeline.progress()) / 4.0
    }

    /// Whether `time` can be shown without a long wait.
    pub fn reaches(&self, time: Seconds) -> bool {
        self.timeline.frontier().time() >= self.span().clamp(time)
    }

    /// Links hold times to the millisecond, so this is the first such time that includes it.
    pub fn next_transfer(&mut self, view: &View) -> Seconds {
        self.playhead.seek(&self.timeline, view.time, view.trail);
        let time = self.playhead.next_transfer().0;
        let millis = (time * 1e3).round();
        self.span().clamp(Seconds((millis + f64::from(millis / 1e3 < time)) / 1e3))
    }

    pub fn scene(&mut self, view: &View) -> Scene {
        self.playhead.seek(&self.timeline, view.time, view.trail);
        self.playhead.scene(&self.focus(view))
    }

    fn focus(&self, view: &View) -> Focus {
        let node = view.node.filter(|node| node.index() < self.network.trace.node_count());
        Focus { item: view.item, node, request: None }
    }

    pub fn setup(&self) -> Setup<'_> {
        let trace = &self.network.trace;
        let presets = PRESETS.iter().map(|preset| PresetEntry {
            name: preset.name,
            label: preset.label,
            help: preset.help,
            lab: preset.lab.label,
        });
        Setup {
            preset: self.scenario.preset.name,
            edited: self.scenario.trace.is_some() || !self.scenario.changed().is_empty(),
            presets: presets.collect(),
            groups: controls::groups(&self.scenario),
            span: self.span(),
            network: &self.network.label,
            trace: self.scenario.trace.as_ref().map(|trace| trace.name.as_str()),
            nodes: trace.node_count(),
            contacts: trace.contacts.len(),
            notes: trace.notes.iter().chain(&self.notes).collect(),
        }
    }

    pub fn readout(&mut self, view: &View) -> Readout {
        let (scene, focus) = (self.scene(view), self.focus(view));
        let (cursor, names) = (self.playhead.cursor(), &self.network.trace.names);
        let (lab, readings, time) = (self.scenario.lab(), cursor.measure(), scene.time);
        let node = focus.node.map(|node| names[node.index()].clone());
        let link = Link { time: Some(time), item: view.item, node, ..self.scenario.clone().into() };
        let head = |chart: &Chart| {
            let (metric, reading) = (self.metric(chart), self.reading(chart.metric, &readings));
            let against = |label| (label, metric.unit.show(self.against(chart, &readings)));
            ChartHead {
                title: chart.title,
                caption: chart.caption,
                help: metric.help,
                reading,
                value: metric.unit.show(reading),
                against: chart.against.as_ref().map(|&(_, label)| against(label)),
            }
        };
        let shown = lab.metrics.iter().zip(&readings).map(|(m, &value)| (m, m.unit.show(value)));
        Readout {
            time,
            clock: time.clock(),
            link: link.to_string(),
            summary: summary(&scene, names),
            inspection: cursor.model().inspect(time, &focus),
            items: scene.items,
            chosen: scene.chosen,
            selected: focus.node,
            metrics: shown.collect(),
            charts: lab.charts.iter().map(head).collect(),
        }
    }

    /// Each chart's curves, as far as the run has come.
    pub fn plots(&self) -> Vec<Plot> {
        let Span { measured_from: from, end: to, .. } = self.span();
        let series = |value: &dyn Fn(&Readings) -> Option<f64>| {
            let measured = self.timeline.samples().iter().filter(|(time, _)| *time >= from);
            measured.filter_map(|(time, readings)| Some((time.0, value(readings)?))).collect()
        };
        let plot = |chart: &Chart| Plot {
            from,
            to,
            unit: self.metric(chart).unit,
            curve: series(&|readings| self.reading(chart.metric, readings)),
            against: series(&|readings| self.against(chart, readings)),
        };
        self.scenario.lab().charts.iter().map(plot).collect()
    }

    fn metric(&self, chart: &Chart) -> &'static Metric {
        let lab = self.scenario.lab();
        &lab.metrics[lab.metric(chart.metric).expect("a lab charts its own metrics")]
    }

    fn reading(&self, key: &str, readings: &Readings) -> Option<f64> {
        readings[self.scenario.lab().metric(key)?]
    }

    fn against(&self, chart: &Chart, readings: &Readings) -> Option<f64> {
        match chart.against.as_ref()?.0 {
            Against::Metric(key) => self.reading(key, readings),
            Against::Param(param) => self.scenario.settings.optional(param),
        }
    }
}
