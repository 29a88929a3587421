//! At 1 MB/s, a contact of a twentieth of an hour carries 180 MB, and a sighting 120 MB.

use super::story::{Story, assert_says};

const SHORT: f64 = 0.05;

fn story(nodes: usize, settings: &str) -> Story {
    Story::new(nodes, "bandwidth=1MB/s placement=none refresh=none").set(settings)
}

#[test]
fn both_directions_share_a_contact_and_what_is_held_back_goes_at_the_next() {
    let items = story(2, "").item(0, 100, &[11.0], 99.0).item(1, 100, &[11.0], 99.0);
    let asked = items.request(1, 0, 12.0).request(0, 1, 12.0);
    let mut run = asked.contact(0, 1, 13.0, 13.0 + SHORT).contact(0, 1, 14.0, 14.0 + SHORT).tell();
    let decisions = run.decisions(13.5);
    assert_says(&decisions, "Node 1 held back a reply with item 2, which did not fit");
    assert_says(&decisions, "100 MB > 80 MB left of 3 min × 1.0 MB/s = 180 MB");
    assert_eq!(decisions.matches("held back").count(), 1);
    assert_eq!([run.metric("answered_ratio"), run.metric("moved_mb")], [0.5, 100.0]);
    run.until(15.0);
    assert_eq!([run.metric("answered_ratio"), run.metric("moved_mb")], [1.0, 200.0]);
}

#[test]
fn a_sighting_of_no_length_counts_as_the_scan_interval() {
    let answered = |scan: &str| {
        let story = story(2, scan).item(0, 120, &[11.0], 99.0).request(1, 0, 12.0);
        story.meetings(&[(0, 1, 13.0)]).tell().until(14.0).metric("answered_ratio")
    };
    assert_eq!([answered(""), answered("scan_interval=119s")], [1.0, 0.0]);
}

#[test]
fn every_hop_of_a_reply_and_every_delta_is_paid_for() {
    // 0 — 1 — 2: the reply takes two hops of 100 MB, and then a delta of 1 MB floods over both.
    let line = story(3, "bandwidth=unlimited placement=random refresh=active");
    let line = line.ties(&[(0, 1, 9), (1, 2, 9)]).item(0, 100, &[11.0, 14.0], 99.0);
    let mut run =
        line.request(2, 0, 12.0).contact(0, 1, 12.0, 20.0).contact(1, 2, 12.0, 20.0).tell();
    run.until(15.0);
    assert_eq!([run.metric("moved_mb"), run.metric("placed_mb")], [202.0, 0.0]);
}

#[test]
fn a_push_that_does_not_fit_goes_on_at_a_longer_contact() {
    let push = story(2, "placement=ncl k=1").ties(&[(0, 1, 9)]).centres(&[1]);
    let push = push.item(0, 150, &[11.0], 99.0).meetings(&[(0, 1, 12.0)]);
    let mut run = push.contact(0, 1, 13.0, 13.0 + SHORT).tell();
    assert_says(&run.decisions(12.5), "held back a copy of item 1");
    assert_eq!(run.holders(0), [0; 0]);
    assert_eq!(run.until(14.0).holders(0), [1]);
}

#[test]
fn nothing_is_evicted_for_a_copy_that_cannot_be_sent() {
    // Node 1 has room for one item. It takes the small one, and would rather have the large.
    let greedy = "fn worth(me, item) { item.size_mb } fn take(me, peer, item) { true }";
    let story = story(3, "placement=script").policy(greedy).buffer(1, 200);
    let story = story.item(0, 100, &[11.0], 99.0).item(2, 150, &[11.0], 99.0);
    let story = story.meetings(&[(0, 1, 12.0), (1, 2, 13.0)]);
    let mut run = story.contact(1, 2, 14.0, 14.0 + SHORT).tell();
    assert_eq!(run.until(13.5).cached(1), [0]);
    assert_eq!(run.until(15.0).cached(1), [1]);
}
