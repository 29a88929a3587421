//! Interventions, inquiries and figures, through whole scenarios.

use super::story::{Story, hours};
use crate::engine::event::Purpose;
use crate::engine::figure::Style;
use crate::engine::inquiry::Inquiry;
use crate::engine::memo::Memo;
use crate::engine::names::Names;
use crate::engine::reason::Subject;
use crate::engine::timeline::Timeline;
use crate::engine::units::{NodeId, RequestId};
use crate::scenario::presets;
use crate::scenario::{Scenario, Simulation};
use crate::testing::assert_close;

/// Requester 0 reaches source 2 through node 1, and the reply comes back the same way.
fn relay() -> Story {
    Story::new(3, "placement=random")
        .ties(&[(0, 1, 5), (1, 2, 5)])
        .item(2, 100, &[10.0], 90.0)
        .meetings(&[(0, 1, 13.0), (1, 2, 17.0), (0, 1, 21.0), (0, 2, 40.0)])
        .then("12h:request:1:0")
}

#[test]
fn a_request_and_a_version_made_by_hand_are_treated_like_any_other() {
    let mut telling = relay().then("30h:publish:1").tell();
    assert_eq!(
        (telling.until(39.0).version(0, 0), telling.metric("delay_s")),
        (Some(0), 9.0 * 3600.0)
    );
    assert_eq!(
        (telling.until(40.0).version(0, 0), telling.metric("refresh_delay_s")),
        (Some(1), 10.0 * 3600.0)
    );
}

#[test]
fn a_failed_relay_loses_its_messages_and_revival_does_not_bring_them_back() {
    let answered = |story: Story| story.tell().until(30.0).metric("answered_ratio");
    assert_eq!(answered(relay().then("14h:fail:1").then("15h:revive:1")), 0.0);
    assert_eq!(answered(relay().then("11h:fail:1").then("12h:revive:1")), 1.0);
    assert_eq!(answered(relay().then("11h:fail:1")), 0.0);
}

#[test]
fn an_inquiry_finds_a_requests_journey_across_checkpoints() {
    let mut timeline = Timeline::new(Box::new(relay().tell().run));
    while timeline.extend() {}
    let (names, id) = (["a", "b", "c"].map(String::from), RequestId(0));
    let ask = |subject, hour, limit| {
        Inquiry::new(&timeline, subject, hours(hour), limit, &Names::plain(&names))
    };

    let followed = ask(Subject { request: Some(id), ..Subject::default() }, 80.0, 50);
    let hops: Vec<_> =
        followed.journey.iter().map(|hop| (hop.from.0, hop.to.0, hop.hop())).collect();
    assert_eq!(
        hops,
        [
            (0, 1, Some(Purpose::Query)),
            (1, 2, Some(Purpose::Query)),
            (2, 1, Some(Purpose::Reply)),
            (1, 0, Some(Purpose::Reply))
        ]
    );
    assert_eq!(
        followed.entries[0].explanation.parts,
        [("query", hours(5.0)), ("broadcast", hours(0.0)), ("reply", hours(4.0))]
    );

    let latest = ask(Subject { node: Some(NodeId(2)), ..Subject::default() }, 18.0, 2);
    let headlines: Vec<&str> =
        latest.entries.iter().map(|entry| entry.explanation.headline.as_str()).collect();
    assert_eq!(
        headlines,
        ["Node c passed the reply (item 1) to node b", "Node c replied to request 1 of node a"]
    );
}

#[test]
fn what_has_no_effect_or_makes_little_sense_is_explained() {
    for (link, words) in [
        ("do=1h:publish:1", "This has no effect: the item is not alive then."),
        ("do=900h:fail:1", "outside the run"),
        ("placement=none&replacement=lru", "replacement has no effect. Nothing is cached"),
        ("refresh=passive&p=0.9", "p has no effect"),
        ("placement=random&response=path", "response has no effect"),
        ("placement=random&queries=ncl", "pushes nothing there"),
        ("placement=cachedata&queries=wait", "only requesters cache"),
        ("placement=social", "Try workload=social"),
        ("placement=selfish&replacement=lru", "ignores interests"),
        ("k=99", "every node is central"),
    ] {
        let notes =
            Simulation::new(&Scenario::from_link(link).unwrap()).unwrap().notes().join("\n");
        assert!(notes.contains(words), "{link}: {notes}");
    }
    for (link, words) in [
        ("do=30h:fail:nobody", "do: the network has no node \"nobody\""),
        (
            "placement=social&self_share=0&friends_share=0&strangers_share=0",
            "give one of them a weight",
        ),
        ("selection=distributed&broadcast=2d", "leaves no time to learn paths"),
        ("warmup=5d", "leaves nothing"),
        ("p_min=0.3", "more than half of p_max"),
        ("lifetime=1s", "the limit is 2000000"),
    ] {
        let error = Simulation::new(&Scenario::from_link(link).unwrap()).err().unwrap().to_string();
        assert!(error.contains(words), "{link}: {error}");
    }
}

#[test]
fn every_preset_starts_with_nothing_to_explain() {
    for preset in presets::all() {
        let notes =
            Scenario::preset(preset.name).unwrap().start(&mut Memo::default()).unwrap().notes;
        assert!(notes.is_empty(), "{}: {notes:?}", preset.name);
    }
}

#[test]
fn the_figures_mark_k_centres_and_agree_with_the_models_that_made_the_workload() {
    let start = Scenario::from_link("workload=feeds&deadline=30min")
        .unwrap()
        .start(&mut Memo::default())
        .unwrap();
    let mut timeline = Timeline::new(start.model);
    while timeline.extend() {}
    let figures = timeline.frontier().model().figures(timeline.span().end);
    let series = |title: &str| &figures.iter().find(|figure| figure.title == title).unwrap().series;

    let [bars, stars] = &series("Centrality")[..] else { panic!() };
    assert!(
        bars.points.is_sorted_by(|a, b| a.1 >= b.1)
            && stars.style == Style::Stars
            && stars.points.len() == 4
    );
    for (title, tolerance) in
        [("Popularity", 0.015), ("Time between updates", 0.06), ("Time between contacts", 0.1)]
    {
        let [measured, model] = &series(title)[..] else { panic!() };
        assert!(measured.points.len() >= 4);
        let pairs = measured.points.iter().zip(&model.points);
        pairs.for_each(|(seen, expected)| assert_close(seen.1, expected.1, tolerance));
    }
    assert_close(series("Popularity")[1].points[0].1, 12.0 / 25.0, 1e-9);
    assert_eq!(series("Updates delivered by hour")[0].points.len(), 24);
}
