//! Narration, held to the trace, the stream of events and the inspector.

use std::collections::BTreeSet;

use proptest::prelude::*;

use super::{Run, View};
use crate::Scenario;
use crate::engine::event::{Event, Kind};
use crate::engine::journal::Journal;
use crate::engine::reason::Subject;
use crate::engine::scene::{Focus, Scene};
use crate::engine::units::{ItemId, NodeId, RequestId, Seconds};
use crate::scenario::presets;
use crate::testing::seeded;

fn finished(link: &str) -> Run {
    let mut run = Run::new(Scenario::from_link(link).unwrap(), &mut Default::default()).unwrap();
    while run.work(None) < 1.0 {}
    run
}

/// Steps on from a view, and returns the new step's scene and headline.
fn next(run: &mut Run, view: &mut View) -> Option<(Scene, String)> {
    let (time, place) = run.step(view, true)?;
    *view = View { time, step: Some(place), ..*view };
    let scene = run.scene(view);
    let narration = serde_json::to_value(run.narrator.narration(view, run.span(), &run.names()));
    Some((scene, narration.unwrap()["explanation"]["headline"].as_str()?.to_owned()))
}

/// The items in a node's cache after some events.
fn held(events: &[Event], node: NodeId) -> BTreeSet<ItemId> {
    let mut bytes = std::collections::BTreeMap::new();
    for event in events.iter().filter(|event| event.from == node) {
        match event.kind {
            Kind::Stored => *bytes.entry(event.item.unwrap()).or_insert(0) += event.bytes.0,
            Kind::Evicted { .. } => *bytes.get_mut(&event.item.unwrap()).unwrap() -= event.bytes.0,
            _ => {}
        }
    }
    bytes.into_iter().filter(|(_, bytes)| *bytes > 0).map(|(item, _)| item).collect()
}

/// Checks up to `most` steps from a moment, and returns how many there were.
fn check(link: &str, from: Option<Seconds>, most: usize) -> usize {
    let mut run = finished(link);
    let (span, trace) = (run.span(), run.network.trace.clone());
    let mut all = Journal::keeping(|_| true).asking(Subject::default());
    run.timeline.before(span.start).advance(span.end, &mut all);
    let mut view = View { time: from.unwrap_or(span.opening), ..View::default() };
    for count in 0..most {
        let Some((scene, headline)) = next(&mut run, &mut view) else { return count };
        let place = format!("{link} at {:?}: {headline}", view.time);
        let meets = |[a, b]: [NodeId; 2], time| {
            let mut open = trace.open_during(time, time);
            trace.contacts.is_empty() || open.any(|it| it.nodes == [a.min(b), a.max(b)])
        };
        for event in &scene.events {
            assert!(all.events.contains(event), "{place}");
            assert!(event.from == event.to || meets([event.from, event.to], event.time), "{place}");
        }
        let lit = scene.spotlight.as_ref().unwrap();
        assert!(lit.meeting.is_none_or(|nodes| meets(nodes, view.time)), "{place}");

        // The state is one that the run had between this decision and the next.
        let is_told = |at: &usize| {
            let decision = &all.decisions[*at];
            decision.time.whole_milliseconds() == view.time
                && decision.explain(&run.names()).headline == headline
        };
        let stops = (0..all.decisions.len()).filter(is_told).flat_map(|at| {
            let next = all.decisions.get(at + 1).map_or(all.events.len(), |it| it.events_before);
            all.decisions[at].events_before..=next
        });
        let owners = lit
            .nodes
            .iter()
            .filter(|&&it| !scene.node(it).gateway && scene.node(it).capacity.0 > 1);
        let cached = Vec::from_iter(owners.map(|&node| {
            let shown = BTreeSet::from_iter(scene.node(node).cells.iter().map(|cell| cell.item));
            let focus = Focus { node: Some(node), ..Focus::default() };
            let sections = run.playhead.cursor().model().inspect(view.time, &focus).sections;
            let rows =
                sections.iter().filter(|it| it.title.starts_with("Cache")).flat_map(|it| &it.rows);
            assert_eq!(BTreeSet::from_iter(rows.filter_map(|row| row.item)), shown, "{place}");
            (node, shown)
        }));
        let fits =
            |stop| cached.iter().all(|(node, shown)| held(&all.events[..stop], *node) == *shown);
        assert!(stops.into_iter().any(fits), "{place}");
    }
    most
}

#[test]
fn every_step_of_every_figure_is_true_of_its_picture() {
    for preset in presets::all().filter(|it| it.is_figure()) {
        let from = preset.name.starts_with("slide-").then_some(Seconds::ZERO);
        assert!(check(&format!("preset={}", preset.name), from, 150) > 0, "{}", preset.name);
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn so_is_every_step_of_a_small_scene(
        seed in 0..1000u32,
        hour in 25..60u32,
        schemes in prop::sample::select(&["placement=ncl", "placement=random", "placement=cachedata&refresh=pubsub"][..]),
    ) {
        let link = format!("preset=intro&buffer=200MB&seed={seed}&{schemes}");
        prop_assert!(check(&link, Some(Seconds::HOUR * f64::from(hour)), 30) > 0);
    }
}

fn minute(hours: f64, minutes: f64) -> Seconds {
    Seconds::HOUR * hours + Seconds::MINUTE * minutes
}

fn node(run: &Run, name: &str) -> NodeId {
    run.network.trace.node_named(name).unwrap()
}

#[test]
fn an_answer_shows_the_way_that_it_came() {
    let mut run = finished("preset=intro");
    let request = Some(RequestId(17));
    let mut view = View { time: minute(36.0, 24.0), request, ..View::default() };
    let mut steps = std::iter::from_fn(|| next(&mut run, &mut view));
    let (scene, _) = steps.find(|(_, headline)| headline.contains(" got item")).unwrap();
    let mut way = Vec::from_iter(scene.events.iter().map(|hop| hop.from));
    way.extend(scene.events.last().map(|hop| hop.to));
    assert_eq!(way, ["18", "26", "10", "11"].map(|name| node(&run, name)));
}

#[test]
fn a_step_shows_the_cache_of_its_own_moment_and_not_that_of_the_instants_end() {
    for (link, time, name, words, holds) in [
        ("preset=intro", minute(33.0, 37.0), "17", "could not keep item B", false),
        ("preset=intro&buffer=200MB", minute(39.0, 28.0), "9", "of item F to phone 9", false),
    ] {
        let mut run = finished(link);
        let picked = node(&run, name);
        let mut view = View { time, node: Some(picked), ..View::default() };
        let steps = std::iter::from_fn(|| next(&mut run, &mut view));
        let (scene, _) = steps.take(3).find(|(_, headline)| headline.contains(words)).expect(words);
        assert_eq!(scene.node(picked).cell(scene.chosen.unwrap()).is_some(), holds, "{words}");
    }
}
