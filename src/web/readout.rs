//! What the page shows of a moment, apart from the stage.

use serde::Serialize;

use super::effect::Effect;
use super::narrator::Narration;
use super::run::{Run, View};
use super::why::Decision;
use crate::engine::mark::Mark;
use crate::engine::metric::{Chart, Metric};
use crate::engine::scene::{Inspection, ItemMark, NodeMark, Scene};
use crate::engine::units::{ItemId, NodeId, RequestId, Seconds};
use crate::engine::views::ViewName;
use crate::view::words::{self, facts, summary};

/// Below so many requests, one more or less moves a share by over a point.
const FEW: f64 = 100.0;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Readout {
    time: Seconds,
    clock: String,
    summary: String,
    inspection: Inspection,
    decisions: Vec<Decision>,
    view: ViewName,
    items: Vec<ItemChoice>,
    chosen: Option<ItemId>,
    selected: Option<Selected>,
    request: Option<RequestId>,
    /// The marks that are on the stage, and what each means.
    legend: Vec<(Mark, String)>,
    narration: Option<Narration>,
    effect: Option<Effect>,
    /// Each with its value in words, whether it is worth listing, and its value.
    metrics: Vec<(&'static Metric, String, bool, Option<f64>)>,
    facts: [(&'static str, &'static str, usize); 9],
    charts: Vec<ChartHead>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct ItemChoice {
    id: ItemId,
    label: String,
    colour: u8,
    copies: u32,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Selected {
    name: String,
    central: bool,
    failed: bool,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct ChartHead {
    key: &'static str,
    title: &'static str,
    caption: &'static str,
    /// What its value counts, if that is a plain number.
    unit: Option<&'static str>,
    help: &'static str,
    /// Its place among the three results that are always in sight.
    headline: Option<usize>,
    /// So many requests of so many, while a share rests on few.
    count: Option<[f64; 2]>,
    reading: Option<f64>,
    value: String,
    /// The same over the window that ends here, and that window's length.
    recent: (Option<f64>, String, String),
    /// Its value at the end of the run, as far as that has come.
    last: String,
    /// The other line's label and value, if this run has such a line.
    against: Option<(&'static str, String)>,
    /// What that line assumes, if it is theory.
    assumptions: Option<&'static str>,
}

impl Readout {
    /// `scene` is the one that the run has just made of `view`.
    pub fn new(run: &Run, view: &View, scene: &Scene, effect: Option<Effect>) -> Self {
        let (cursor, names) = (run.playhead.cursor(), &run.network.trace.names);
        let (lab, samples, focus) = (run.scenario.lab(), cursor.sample(), run.focus(view));
        let readings = Vec::from_iter(samples.iter().map(|sample| sample.reading));
        let headlines = run.scenario.headlines();
        let sample =
            run.timeline.samples().partition_point(|(time, _)| *time <= scene.time).checked_sub(1);
        let head = |chart: &Chart| {
            let recent = sample.and_then(|sample| run.recent(chart, sample));
            let (metric, reading) = (run.metric(chart), run.reading(chart.metric, &readings));
            let (place, theory) = (lab.metric(chart.metric).unwrap_or_default(), run.theory(chart));
            let is_drawn =
                run.timeline.samples().iter().any(|(_, all)| run.against(chart, all).is_some());
            let declared = chart.against.as_ref().filter(|_| is_drawn).map(|&(_, label)| label);
            ChartHead {
                key: chart.metric,
                title: chart.title,
                caption: chart.caption,
                unit: lab.unit_of(chart.metric),
                help: metric.help,
                headline: headlines.iter().position(|&it| it == place),
                count: (reading.zip(samples[place].among).filter(|&(_, all)| all < FEW))
                    .map(|(share, all)| [(share * all).round(), all]),
                reading,
                recent: (recent, metric.unit.show(recent), run.timeline.window().to_string()),
                value: metric.unit.show(reading),
                last: metric.unit.show(
                    run.timeline
                        .samples()
                        .last()
                        .and_then(|(_, last)| run.reading(chart.metric, last)),
                ),
                against: (theory.map(|_| "in theory").or(declared))
                    .map(|label| (label, metric.unit.show(run.against(chart, &readings)))),
                assumptions: theory.map(|it| lab.metrics[it].help),
            }
        };
        let metric = |(index, metric): (usize, &'static Metric)| {
            let used = run.timeline.samples().iter().any(|(_, all)| all[index].is_some());
            (
                metric,
                metric.unit.show(readings[index]),
                (used || readings[index].is_some())
                    && !(lab.look.omits)(&run.scenario.settings, metric.key),
                readings[index],
            )
        };
        let selected = |node: NodeId| {
            let NodeMark { central, failed, .. } = scene.nodes[node.index()];
            Selected { name: names[node.index()].clone(), central, failed }
        };
        let (clock, mut inspection) =
            (run.span().clock(scene.time), cursor.model().inspect(scene.time, &focus));
        inspection.sections.retain(|section| !section.rows.is_empty());
        if let Some(caption) = crate::view::of(scene).caption(scene, &run.names()) {
            inspection.caption = caption;
        }
        let decisions = run.why.decisions(view, run.span());
        // A model forgets a request at its deadline, and its decisions do not.
        if focus.request.is_some() && decisions.iter().any(|it| it.is_answer_by(scene.time)) {
            inspection.subtitle = "answered".into();
        }
        let mut legend = words::legend(scene, lab.look.legend);
        if let Some(sketch) = &run.network.sketch {
            if sketch.items.is_empty() && scene.view.name() == ViewName::Network {
                inspection.caption = match names.len() {
                    0 => "The board is empty.".into(),
                    _ => "Nodes swap data only when they meet. No item is drawn.".into(),
                };
            }
            let has_edges = !sketch.edges.is_empty() || sketch.unjoined().next().is_some();
            legend.extend(
                (has_edges && scene.view.name() == ViewName::Network)
                    .then(|| (Mark::Edge, "meet at times".into())),
            );
        }
        if let Some(introduction) = run.introduction(scene.time) {
            inspection.caption = introduction.into();
        }
        let item = |item: &ItemMark| ItemChoice {
            id: item.id,
            label: scene.naming.label(item.id),
            colour: item.colour,
            copies: item.copies,
        };
        Self {
            time: scene.time,
            view: scene.view.name(),
            summary: summary(scene, names, &clock),
            clock,
            inspection,
            decisions,
            items: scene.items.iter().map(item).collect(),
            chosen: scene.chosen,
            selected: focus.node.map(selected),
            request: focus.request,
            legend,
            narration: run.narrator.narration(view, run.span(), &run.names()),
            effect,
            facts: facts(scene),
            metrics: lab.metrics.iter().enumerate().map(metric).collect(),
            charts: lab.charts().into_iter().map(head).collect(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Scenario;

    fn stars_at_10_h(link: &str) -> Readout {
        let mut run =
            Run::new(Scenario::from_link(link).unwrap(), &mut Default::default()).unwrap();
        while run.work(None) < 1.0 {}
        let view = View { name: ViewName::Stars, time: Seconds::HOUR * 10.0, ..View::default() };
        let scene = run.scene(&view);
        Readout::new(&run, &view, &scene, None)
    }

    #[test]
    fn a_view_with_no_stars_says_why_and_leaves_no_one_out() {
        for (link, why) in [
            ("#preset=intro", "they are chosen when the warm-up ends, at Day 2 00:00."),
            ("#preset=intro&placement=none", "this scheme picks no phones to cache around."),
        ] {
            let Readout { inspection, legend, .. } = stars_at_10_h(link);
            assert!(inspection.caption.ends_with(why), "{}", inspection.caption);
            assert!(legend.iter().all(|(mark, _)| ![Mark::Out, Mark::Shade].contains(mark)));
        }
    }
}
