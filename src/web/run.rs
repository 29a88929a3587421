//! One scenario under way: computed a slice at a time, and viewed at any moment that it has reached.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::controls::{self, ControlGroup};
use super::narrator::{self, Narrator};
use super::versus::Comparison;
use super::why::Why;
use crate::Scenario;
use crate::engine::assumption::READING;
use crate::engine::figure::Figure;
use crate::engine::intervention::parse_moment;
use crate::engine::journal::Subject;
use crate::engine::memo::Memo;
use crate::engine::metric::{Against, Chart, Measure, Metric, Readings};
use crate::engine::model::Span;
use crate::engine::names::Names;
use crate::engine::narration::Thread;
use crate::engine::playhead::Playhead;
use crate::engine::scene::{Focus, Scene};
use crate::engine::story::Lead;
use crate::engine::timeline::Timeline;
use crate::engine::units::{ItemId, NodeId, RequestId, Seconds};
use crate::engine::views::{Story, ViewData, ViewName};
use crate::error::Result;
use crate::labs::Look;
use crate::labs::opportunistic::Fit;
use crate::network::sketch::Stroke;
use crate::network::source::Network;
use crate::scenario::presets;
use crate::view::chart::Plot;

/// What the viewer is looking at.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct View {
    pub name: ViewName,
    pub time: Seconds,
    pub trail: Seconds,
    pub item: Option<ItemId>,
    pub node: Option<NodeId>,
    pub request: Option<RequestId>,
    /// Whether the pick is the node's copy of the item, and not the whole node.
    pub copy: bool,
    /// The side of a comparison that is inspected.
    pub side: usize,
    /// The place of the narrated step among those of its millisecond.
    pub step: Option<usize>,
    /// Whether the effect of the last change is on show.
    pub effect: bool,
}

impl View {
    pub fn subject(&self) -> Option<Subject> {
        if self.request.is_some() {
            return Some(Subject { request: self.request, ..Subject::default() });
        }
        let item = self.item.filter(|_| self.copy);
        self.node.map(|node| Subject { node: Some(node), item, request: None })
    }
}

/// What the page shows of a run, whatever the moment.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Setup<'a> {
    preset: &'static str,
    /// Whether anything but the reading differs from the preset.
    edited: bool,
    /// Whether it follows the paper's words, in a scene where that choice is at the front.
    as_written: Option<bool>,
    presets: Vec<PresetEntry>,
    groups: Vec<ControlGroup>,
    look: &'static Look,
    span: Span,
    network: &'a str,
    trace: Option<&'a str>,
    preview: Option<Understood<'a>>,
    nodes: usize,
    contacts: usize,
    /// How the workload was fitted to the trace, if it was.
    fitted: &'a [String],
    pub notes: Vec<String>,
    interventions: Vec<(Seconds, String)>,
    comparison: Option<Comparison>,
    /// The fields of each stroke, if the network is a sketch.
    strokes: Option<Vec<Vec<String>>>,
    /// A sketch's link, with nothing left to a figure's preset.
    pub spelled: Option<String>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "Preview"))]
struct Understood<'a> {
    extent: String,
    roles: &'a [&'static str],
    rows: &'a [Vec<String>],
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct PresetEntry {
    name: &'static str,
    label: &'static str,
    help: &'static str,
    lab: &'static str,
    is_figure: bool,
    is_for_teaching: bool,
}

pub struct Run {
    pub scenario: Scenario,
    pub network: Network,
    fit: Option<Arc<Fit>>,
    fitted: Vec<String>,
    notes: Vec<String>,
    prepared: f64,
    pub timeline: Timeline,
    pub playhead: Playhead,
    pub why: Why,
    pub narrator: Narrator,
    /// The Time view's last story, which costs a replay.
    story: Option<(Lead, Story)>,
}

impl Run {
    pub fn new(scenario: Scenario, memo: &mut Memo) -> Result<Self> {
        let start = scenario.start(memo)?;
        let timeline = Timeline::new(start.model);
        let playhead = Playhead::new(&timeline);
        let (network, fitted, notes) = (start.network, start.fitted, start.notes);
        Ok(Self {
            fit: scenario.fit_in_use(memo)?,
            fitted,
            scenario,
            network,
            notes,
            prepared: 0.0,
            timeline,
            playhead,
            why: Why::default(),
            narrator: Narrator::default(),
            story: None,
        })
    }

    pub fn span(&self) -> Span {
        self.timeline.span()
    }

    /// Does a little more of the run, and returns the share that is done. `awaited` is where
    /// the trail of the next picture begins.
    pub fn work(&mut self, awaited: Option<Seconds>) -> f64 {
        if self.prepared < 1.0 {
            self.prepared = self.timeline.frontier().model().prepare();
        } else {
            self.timeline.extend();
            awaited.into_iter().for_each(|time| self.playhead.prepare(&self.timeline, time));
        }
        (self.prepared + 3.0 * self.timeline.progress()) / 4.0
    }

    /// Whether `view` can be shown without a long wait. A request is followed to its end.
    pub fn reaches(&self, view: &View) -> bool {
        let followed = view.subject().filter(|subject| subject.request.is_some());
        let ends = followed.map(|subject| self.timeline.frontier().model().ends(&subject));
        let time = ends.map_or(view.time, |ends| ends.max(view.time));
        self.timeline.frontier().time() >= self.span().clamp(time)
    }

    pub fn names(&self) -> Names<'_> {
        let naming = self.timeline.frontier().model().naming();
        Names { nodes: &self.network.trace.names, naming }
    }

    /// Whether it is small enough to be told whole, with no item or topic left out.
    fn is_story(&self) -> bool {
        self.scenario.is_drawn() || self.scenario.preset.is_figure()
    }

    /// What a figure shows, while it stands unchanged at its start.
    pub fn introduction(&self, time: Seconds) -> Option<&'static str> {
        let preset = self.scenario.preset;
        let start = preset.each("t").find_map(|it| parse_moment(it).ok());
        let is_start = time == start.unwrap_or(self.span().opening);
        let is_unchanged = || {
            self.scenario.link()
                == Scenario::preset(preset.name).map_or_else(|_| String::new(), |it| it.link())
        };
        (preset.is_figure() && is_start && is_unchanged()).then_some(preset.help)
    }

    /// Narrates the next decision or the one before, and returns its time and place.
    pub fn step(&mut self, view: &View, is_forward: bool) -> Option<(Seconds, usize)> {
        let scene = self.scene(view);
        let mut view = *view;
        if self.is_story() {
            // Its first decisions are made at the very moment that it opens on.
            if is_forward && view.step.is_none() && view.time == self.span().opening {
                view.time -= Seconds(1e-3);
            }
            let thread = Thread { subject: view.subject().unwrap_or_default(), topic: None };
            return self.narrator.step(&self.timeline, thread, &view, is_forward);
        }
        let thread = self.narrator.going(&view).unwrap_or_else(|| narrator::thread(&view, &scene));
        // A request that the Time view shows after its end is told from its start.
        let told = scene.story().filter(|it| it.is_request() && it.until < view.time);
        if let Some(story) = told.filter(|_| is_forward && view.step.is_none()) {
            view.time = story.from - Seconds(1e-3);
        }
        // Where nothing was picked, the story goes on with the item, or with whatever happens next.
        let is_free = view.subject().is_none();
        let item = Subject { item: scene.chosen, ..Subject::default() };
        let wider = [(item, is_free), (Subject::default(), is_free && view.item.is_none())];
        let wider =
            wider.into_iter().filter(|it| it.1).map(|(subject, _)| Thread { subject, ..thread });
        let mut threads = [thread].into_iter().chain(wider.filter(|it| *it != thread));
        threads.find_map(|thread| self.narrator.step(&self.timeline, thread, &view, is_forward))
    }

    pub fn inquire(&mut self, view: &View) {
        let mut why = std::mem::take(&mut self.why);
        why.ask(&self.timeline, view, &self.names());
        self.why = why;
    }

    pub fn scene(&mut self, view: &View) -> Scene {
        self.playhead.seek(&self.timeline, view.time, view.trail);
        let scene = self.playhead.scene(&self.focus(view));
        let places =
            self.network.movement.iter().flat_map(|movement| movement.places(scene.time)).collect();
        let mut scene = Scene { journey: self.why.journey(view), places, ..scene };
        // What a model cannot tell from one moment is found by replaying the run.
        if view.name == ViewName::Time {
            scene.view = ViewData::Time(self.story(view, &scene));
        }
        self.narrator.light(view, &mut scene);
        scene
    }

    fn story(&mut self, view: &View, scene: &Scene) -> Story {
        let mut lead = Lead::new(self.playhead.cursor(), view.request, scene.chosen);
        if self.scenario.is_drawn() && view.request.is_none() {
            lead = Lead::Whole(scene.chosen);
        }
        // Narration stays with the story that it began in, and outside any it follows nothing.
        if let (Lead::Stretch(_, stretch), Some(_)) = (lead, self.narrator.item(view)) {
            let is_told = |(_, it): &&(Lead, Story)| {
                it.from <= view.time && view.time <= it.until.whole_milliseconds()
            };
            lead =
                self.story.as_ref().filter(is_told).map_or(Lead::Stretch(None, stretch), |it| it.0);
        }
        self.story.take_if(|(known, _)| *known != lead);
        let told = || (lead, lead.story(&self.timeline, &self.network.trace));
        self.story.get_or_insert_with(told).1.clone()
    }

    pub fn focus(&self, view: &View) -> Focus {
        let node = view.node.filter(|node| node.index() < self.network.trace.node_count());
        Focus {
            item: self.narrator.item(view).or(view.item),
            node,
            request: view.request,
            view: view.name,
        }
    }

    /// The names of the central nodes at a moment.
    pub fn stars(&mut self, view: &View) -> Vec<String> {
        self.playhead.seek(&self.timeline, view.time, view.trail);
        let nodes = self.playhead.scene(&Focus::default()).nodes;
        let named = nodes.iter().zip(&self.network.trace.names);
        named.filter(|(node, _)| node.central).map(|(_, name)| name.clone()).collect()
    }

    pub fn figures(&self) -> Vec<Figure> {
        let frontier = self.timeline.frontier();
        frontier.model().figures(frontier.time())
    }

    fn as_written(&self) -> Option<bool> {
        let scenario = &self.scenario;
        let is_paper =
            scenario.idle(&READING).is_none().then(|| scenario.settings.is(&READING, "paper"));
        is_paper.filter(|&is_paper| is_paper || scenario.preset.is_a_papers())
    }

    pub fn setup(&self, rival: Option<(&Run, Comparison)>) -> Setup<'_> {
        let of_rival = rival.iter().flat_map(|(run, _)| &run.notes);
        let of_rival = of_rival.filter(|note| !self.notes.contains(note));
        let of_rival = of_rival.map(|note| format!("Side B: {note}"));
        let interventions = self.scenario.interventions.iter();
        let trace = &self.network.trace;
        let presets = presets::all().map(|preset| PresetEntry {
            name: preset.name,
            label: preset.label,
            help: preset.help,
            lab: preset.lab.label,
            is_figure: preset.is_figure(),
            is_for_teaching: preset.is_for_teaching(),
        });
        Setup {
            preset: self.scenario.preset.name,
            edited: self.scenario.trace.is_some()
                || self.scenario.changed().iter().any(|param| param.key != READING.key),
            as_written: self.as_written(),
            presets: presets.collect(),
            groups: controls::groups(
                &self.scenario,
                self.fit.as_deref(),
                rival.as_ref().map(|(_, sides)| sides),
            ),
            look: &self.scenario.lab().look,
            span: self.span(),
            network: &self.network.label,
            trace: self.scenario.trace.as_ref().map(|trace| trace.name.as_str()),
            preview: trace.preview.as_ref().map(|preview| Understood {
                // Nodes that talk by radio have no contacts to count.
                extent: match trace.contacts.is_empty() {
                    true => format!("{} nodes, over {}.", trace.node_count(), trace.duration()),
                    false => format!("{}.", trace.extent()),
                },
                roles: &preview.roles,
                rows: &preview.rows,
            }),
            nodes: trace.node_count(),
            contacts: trace.contacts.len(),
            fitted: &self.fitted,
            notes: trace.notes.iter().chain(&self.notes).cloned().chain(of_rival).collect(),
            interventions: interventions
                .map(|made| (made.time, made.describe(self.span(), self.names().naming)))
                .collect(),
            comparison: rival.map(|(_, comparison)| comparison),
            strokes: self
                .scenario
                .is_drawn()
                .then(|| self.scenario.strokes.iter().map(Stroke::fields).collect()),
            spelled: None,
        }
    }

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
        let charts = self.scenario.lab().charts.iter().enumerate();
        let so_far = charts.clone().map(|(_, chart)| {
            let curve = series(&|_, readings| self.reading(chart.metric, readings));
            plot(chart, curve, series(&|_, readings| self.against(chart, readings)))
        });
        let recent = charts
            .map(|(nth, chart)| plot(chart, series(&|at, _| self.recent(nth, at)), Vec::new()));
        so_far.chain(recent).collect()
    }

    /// What began before a window may end within it, and must not take a share beyond the whole.
    pub fn recent(&self, chart: usize, sample: usize) -> Option<f64> {
        let is_share = self.metric(&self.scenario.lab().charts[chart]).unit == Measure::Ratio;
        self.timeline.recent(chart, sample).map(|it| if is_share { it.min(1.0) } else { it })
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

    pub fn against(&self, chart: &Chart, readings: &Readings) -> Option<f64> {
        match chart.against.as_ref().filter(|(line, _)| !self.is_idle(line))?.0 {
            Against::Metric(key) => self.reading(key, readings),
            Against::Param(param) => self.scenario.settings.optional(param),
        }
    }
}
