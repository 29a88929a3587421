//! The Social paper's placements and its delay model.

use super::story::{Story, Telling, assert_says};
use crate::engine::model::Model;
use crate::engine::scene::Focus;
use crate::engine::units::Seconds;
use crate::testing::assert_close;

/// Node 0 has room for three items. It likes item 0, its friend 1 likes item 1, and node 3, whom
/// it seldom meets, likes item 2. It meets the source of four items at hour 11.
fn offered(settings: &str) -> Telling {
    let story = Story::new(4, "refresh=none friends=1")
        .set(settings)
        .ties(&[(0, 1, 9), (0, 3, 2)])
        .buffer(0, 300);
    let story = (0..4).fold(story, |story, _| story.item(2, 100, &[10.0], 90.0));
    let tastes = [[0.0, 0.9, 0.5, 0.4], [0.9, 0.0, 0.5, 0.6], [0.5; 4], [0.9, 0.8, 0.0, 0.7]];
    story.tastes(&tastes).meetings(&[(0, 2, 11.0)]).tell()
}

/// The items along node 0's cache strip, from its start.
fn strip(telling: &Telling) -> Vec<u32> {
    let mut scene = telling.run.scene(Seconds::DAY, Seconds::ZERO, &Focus::default());
    let cells = &mut scene.nodes[0].cells;
    cells.sort_by_key(|cell| cell.offset);
    cells.iter().map(|cell| cell.item.0).collect()
}

#[test]
fn the_three_parts_hold_a_nodes_favourite_its_friends_and_any_other() {
    let mut strangers = Vec::new();
    for seed in 1..=12 {
        let mut telling = offered(&format!("placement=social seed={seed}"));
        assert_says(&telling.decisions(11.0), "Node 0 took item 2 into its friends part");
        let [0, 1, stranger] = strip(&telling)[..] else { panic!("{:?}", strip(&telling)) };
        strangers.push(stranger);
    }
    assert!(strangers.contains(&2) && strangers.contains(&3));
}

#[test]
fn the_shares_divide_the_buffer() {
    let mut telling = offered("placement=social self_share=2 strangers_share=0");
    assert_eq!(strip(telling.until(11.0)), [0, 3, 1]);
}

#[test]
fn a_selfish_node_goes_by_its_own_tastes_and_an_unselfish_one_by_those_it_meets() {
    assert_eq!(offered("placement=selfish").until(11.0).cached(0), [0, 2, 3]);
    assert_eq!(offered("placement=unselfish").until(11.0).cached(0), [1, 2, 3]);
}

#[test]
fn algorithm_1_replaces_only_with_an_item_that_is_requested_more() {
    let story = Story::new(4, "placement=selfish refresh=none")
        .buffer(0, 100)
        .tastes(&[[0.5, 0.9, 0.1]; 4]);
    let story = (1..4).fold(story, |story, source| story.item(source, 100, &[10.0], 90.0));
    let mut telling = story.meetings(&[(0, 1, 11.0), (0, 2, 12.0), (0, 3, 13.0)]).tell();
    assert_eq!([11.0, 12.0, 13.0].map(|hour| telling.until(hour).cached(0)), [[0], [0], [2]]);
}

#[test]
fn a_holder_serves_a_request_before_the_requesters_item_displaces_its_copy() {
    let mut telling = Story::new(3, "placement=selfish queries=wait refresh=none")
        .buffer(0, 100)
        .buffer(2, 0)
        .tastes(&[[0.9, 0.1]; 3])
        .item(1, 100, &[10.0], 90.0)
        .item(2, 100, &[10.0], 90.0)
        .request(2, 0, 11.5)
        .meetings(&[(0, 1, 11.0), (0, 2, 12.0)])
        .tell();
    assert_eq!(telling.until(12.0).cached(0), [1]);
    assert_eq!(telling.until(30.0).metric("delay_s"), 1800.0);
}

/// Node 0 meets its one friend 0.5 times an hour, and its two strangers 0.15 on average.
fn waiting(source: u16) -> Story {
    let story = Story::new(4, "placement=random queries=wait friends=1");
    story.ties(&[(0, 1, 5), (0, 2, 2), (0, 3, 1)]).item(source, 100, &[10.0], 90.0)
}

#[test]
fn the_delay_model_has_four_cases() {
    let hours = |story: Story| story.tell().until(50.0).metric("model_wait_s") / 3600.0;
    assert_close(hours(waiting(0).request(0, 0, 11.0)), 0.0, 1e-9);
    assert_close(hours(waiting(1).request(0, 0, 11.0)), 1.0 / 0.5, 1e-9);
    assert_close(hours(waiting(2).request(0, 0, 11.0)), 1.0 / 0.15, 1e-9);
    // Node 3 has met only its friend, node 0, so its prediction is the deadline.
    assert_close(hours(waiting(2).request(3, 0, 11.0)), 10.0, 1e-9);
}

#[test]
fn an_access_point_supplies_the_item_after_the_deadline_and_the_request_costs_t() {
    let mut telling = waiting(2)
        .set("fallback=on")
        .request(0, 0, 11.0)
        .request(1, 0, 20.0)
        .meetings(&[(0, 1, 22.0)])
        .tell();
    assert_eq!(telling.until(21.0).holders(0), [0]);
    telling.until(40.0);
    // The second request is answered from the download, which the bound allows for.
    assert_eq!(
        ["answered_ratio", "answered_bound", "wait_s"].map(|key| telling.metric(key)),
        [0.5, 0.5, 6.0 * 3600.0]
    );
}

#[test]
fn a_new_item_crosses_the_open_contacts_at_once() {
    let story = Story::new(4, "placement=selfish").item(0, 100, &[12.0], 90.0);
    let mut telling = story.contact(0, 1, 11.0, 13.0).contact(1, 2, 11.0, 13.0).tell();
    assert_eq!(
        (telling.until(12.0).holders(0), telling.tree()),
        (vec![1, 2], vec![(0, 1), (1, 2)])
    );
}
