//! The NCL paper's figures.

use super::story::Hop::{Copy, Query, Reply};
use super::story::{Story, Telling, assert_says, hours};
use crate::engine::units::{ItemId, NodeId, RequestId};
use crate::testing::assert_close;

const FIRST: RequestId = RequestId(0);

#[test]
fn selection_leaves_out_the_centres_already_chosen() {
    // 0 is the hub of 1, 2 and 3, and all but inseparable from 1. Apart from them, 4 is the hub of
    // 5 and 6. By Eq. 3 node 1 comes second, but only through 0.
    let ties = [(0, 1, 50), (0, 2, 5), (0, 3, 5), (4, 5, 7), (4, 6, 7)];
    let telling = Story::new(7, "k=2").ties(&ties).tell();
    let setup = &telling.run.world().setup;
    let [(first, of_all), (second, of_the_rest)] = setup.election.winners()[..] else { panic!() };
    assert!(setup.paths.centrality(NodeId(1)) > setup.paths.centrality(NodeId(4)));
    assert_eq!([first, second], [NodeId(0), NodeId(4)]);
    let hop = |rate: f64| 1.0 - (-rate).exp();
    assert_close(of_all, (hop(5.0) + 2.0 * hop(0.5)) / 7.0, 1e-12);
    assert_close(of_the_rest, 2.0 * hop(0.7) / 6.0, 1e-12);
}

#[test]
fn figure_7_a_push_stops_before_a_full_buffer() {
    //        ┌ 4 ─ 1★
    // source 0 5 ─ 2★ full
    //        └ 6 ─ 7 full ─ 3★
    let paths = [(0, 4), (4, 1), (0, 5), (5, 2), (0, 6), (6, 7), (7, 3)];
    let mut telling = Story::new(8, "refresh=none")
        .ties(&paths.map(|(a, b)| (a, b, 9)))
        .centres(&[1, 2, 3])
        .buffer(2, 50)
        .buffer(7, 50)
        .item(0, 100, &[11.0], 90.0)
        .meetings(&[
            (0, 4, 12.0),
            (4, 1, 13.0),
            (0, 5, 14.0),
            (5, 2, 15.0),
            (0, 6, 16.0),
            (6, 7, 17.0),
            (7, 3, 18.0),
        ])
        .tell();
    assert_eq!(telling.transfers(14.0), [(0, 4, Copy), (4, 1, Copy), (0, 5, Copy)]);
    assert_says(
        &telling.decisions(20.0),
        "Node 6 keeps item 1 for the NCL of node 3: the next relay, node 7, is full",
    );
    assert_eq!(telling.holders(0), [1, 5, 6]);
    // Copies since hours 12, 14 and 16, of an item born at 11.
    assert_close(telling.metric("copies"), (8.0 + 6.0 + 4.0) / 9.0, 1e-12);
}

/// Requester 0 knows centres 1 and 2. The item of source 4 is at centre 1, and at node 3 because
/// centre 2 is full. Node 5 meets centre 2 but caches nothing.
fn figure_8() -> Story {
    Story::new(6, "refresh=none response=always")
        .ties(&[(0, 1, 5), (0, 2, 5), (4, 1, 9), (4, 3, 9), (3, 2, 9), (2, 5, 9)])
        .centres(&[1, 2])
        .buffer(2, 0)
        .item(4, 100, &[10.5], 90.0)
        .meetings(&[(4, 3, 11.0), (3, 2, 11.5), (4, 1, 12.0)])
        .request(0, 0, 13.0)
}

#[test]
fn figure_8_a_centre_with_the_item_replies_at_once() {
    let mut telling = figure_8().meetings(&[(0, 1, 14.0)]).tell();
    assert_eq!(telling.until(13.0).holders(0), [1, 3]);
    assert_eq!(telling.transfers(30.0), [(0, 1, Query(FIRST)), (1, 0, Reply(FIRST))]);
    assert_eq!(telling.metric("delay_s"), 3600.0);
}

#[test]
fn figure_8_a_centre_without_it_broadcasts_to_its_caching_nodes() {
    let story = figure_8().meetings(&[(0, 2, 14.0), (2, 5, 15.0), (2, 3, 16.0), (2, 0, 19.0)]);
    let expected =
        [(0, 2, Query(FIRST)), (2, 3, Query(FIRST)), (3, 2, Reply(FIRST)), (2, 0, Reply(FIRST))];
    assert_eq!(story.tell().until(13.0).transfers(30.0), expected);
    let parts = "1.0 h for the query + 2.0 h of broadcast + 3.0 h for the reply = 6.0 h";
    assert_says(&story.tell().decisions(30.0), parts);
}

#[test]
fn a_broadcast_ends_when_its_query_expires() {
    let mut telling = figure_8().meetings(&[(0, 2, 14.0), (2, 3, 23.5)]).tell();
    assert_eq!(telling.until(14.0).transfers(30.0), []);
    assert_eq!([telling.metric("answered_ratio"), telling.metric("wait_s")], [0.0, 36_000.0]);
}

#[test]
fn each_response_rule_gives_its_chance() {
    // The query reaches node 3 with half its ten hours left. Its way back has rates 0.9 and 0.5.
    let story = figure_8().meetings(&[(0, 2, 14.0), (2, 3, 18.0)]);
    assert_says(
        &story.clone().set("response=sigmoid").tell().decisions(18.0),
        "p_R(5.0 h left) = 0.66",
    );
    // 1 − (0.9·e^−2.5 − 0.5·e^−4.5) / 0.4 = 0.829
    assert_says(&story.set("response=path").tell().decisions(18.0), "p_CR(5.0 h left) = 0.83");
}

#[test]
fn a_holder_that_meets_the_requester_counts_one_reply_whatever_its_coin_said() {
    // Node 3 hears the query at hour 16, and is nearer the requester than the centre is.
    let story =
        figure_8().ties(&[(3, 0, 20)]).meetings(&[(0, 2, 14.0), (2, 3, 16.0), (3, 0, 17.0)]);
    let mut withheld = 0.0;
    for seed in 1..=20 {
        let mut telling = story.clone().set(&format!("response=sigmoid seed={seed}")).tell();
        withheld += telling.until(16.0).metric("replies_withheld");
        telling.until(17.0);
        assert_eq!(["replies", "replies_withheld"].map(|key| telling.metric(key)), [1.0, 0.0]);
    }
    assert!(0.0 < withheld && withheld < 20.0, "both sides of the coin were seen");
}

#[test]
fn a_request_crosses_a_chain_of_open_contacts_and_returns_in_one_instant() {
    let story =
        Story::new(3, "placement=none").ties(&[(0, 1, 5), (1, 2, 5)]).item(2, 100, &[11.0], 90.0);
    let mut telling =
        story.contact(0, 1, 11.0, 13.0).contact(1, 2, 12.0, 14.0).request(0, 0, 13.0).tell();
    let expected =
        [(0, 1, Query(FIRST)), (1, 2, Query(FIRST)), (2, 1, Reply(FIRST)), (1, 0, Reply(FIRST))];
    assert_eq!(telling.transfers(13.0), expected);
    assert_eq!((telling.metric("delay_s"), telling.holders(0)), (0.0, vec![]));
}

/// Centre 0 holds d1 to d3 and node 1 holds d4 to d7, as items 0 to 6. They meet at hour 11.
pub fn figure_10(settings: &str, buffers: [u64; 2]) -> Telling {
    let (sizes, requests) = ([100, 110, 110, 100, 100, 50, 100], [8, 4, 3, 9, 7, 2, 6]);
    // Their sources, nodes 2 and 3, push them there at hour 10.5.
    let story = Story::new(4, "refresh=none").set(settings).ties(&[(0, 1, 9)]).centres(&[0]);
    let mut story = story.meetings(&[(2, 0, 10.5), (3, 1, 10.5), (0, 1, 11.0)]);
    for (item, size) in sizes.into_iter().enumerate() {
        story = story.item(if item > 2 { 3 } else { 2 }, size, &[10.0], 12.0);
    }
    let mut telling = story.buffer(0, buffers[0]).buffer(1, buffers[1]).tell();
    let world = telling.until(10.5).run.world.get_mut();
    for (item, requests) in (0..7).map(ItemId).zip(requests) {
        let node = NodeId(u16::from(item.0 > 2));
        (0..requests).for_each(|nth| {
            world.node_mut(node).histories.record(item, hours(if nth == 0 { 0.0 } else { 10.0 }))
        });
    }
    telling
}

#[test]
fn popularity_is_the_chance_of_another_request_before_expiry() {
    // Eight requests in ten hours, the last of them two hours before the item expires.
    let world = figure_10("", [400, 400]).run.world.into_inner();
    assert_close(world.popularity(NodeId(0), ItemId(0)), 1.0 - (-1.6f64).exp(), 1e-12);
    assert_eq!(world.popularity(NodeId(1), ItemId(0)), 0.05);
}

#[test]
fn figure_10a_the_nearer_node_takes_the_popular_items() {
    let mut telling = figure_10("replacement=knapsack", [400, 400]);
    telling.until(11.0);
    assert_eq!([telling.cached(0), telling.cached(1)], [vec![0, 3, 4, 6], vec![1, 2, 5]]);
}

#[test]
fn figure_10b_with_less_space_the_least_popular_item_is_lost() {
    let mut telling = figure_10("replacement=knapsack", [320, 350]);
    assert_says(&telling.decisions(11.0), "Node 1 evicted item 6");
    assert_eq!([telling.cached(0), telling.cached(1)], [[0, 3, 4], [1, 2, 6]]);
}

#[test]
fn algorithm_1_sometimes_spares_the_item_that_the_knapsack_always_drops() {
    let spared = |seed: &u32| {
        !figure_10(&format!("seed={seed}"), [320, 350]).until(11.0).holders(5).is_empty()
    };
    let count = (1..=300).filter(spared).count();
    assert!((1..150).contains(&count), "{count}");
}

#[test]
fn a_requester_keeps_a_spare_copy_unless_told_not_to() {
    let holders =
        |spares| figure_8().set(spares).meetings(&[(0, 1, 14.0)]).tell().until(15.0).holders(0);
    assert_eq!([holders("spares=on"), holders("spares=off")], [vec![0, 1, 3], vec![1, 3]]);
}
