//! Each assumption, off and on, in a story where it decides the end.

use super::story::Hop::{Copy, Query, Reply};
use super::story::{Story, assert_says};
use crate::engine::units::{NodeId, RequestId};
use crate::testing::assert_close;

const FIRST: RequestId = RequestId(0);

fn off_and_on<T>(story: &Story, key: &str, end: impl Fn(Story) -> T) -> [T; 2] {
    ["off", "on"].map(|value| end(story.clone().set(&format!("{key}={value}"))))
}

fn holders(story: Story) -> Vec<u16> {
    story.tell().until(50.0).holders(0)
}

/// Node 0 asks source 2 for its item through relay 1, at hour 12.
fn through_a_relay(placement: &str) -> Story {
    Story::new(4, &format!("placement={placement} refresh=none"))
        .ties(&[(0, 1, 5), (1, 2, 5), (3, 1, 5)])
        .item(2, 100, &[11.0], 90.0)
        .request(0, 0, 12.0)
        .meetings(&[(0, 1, 13.0), (1, 2, 14.0), (0, 1, 15.0)])
}

#[test]
fn only_relays_cache_pass_by_data() {
    for placement in ["cachedata", "bundlecache"] {
        let ends = off_and_on(&through_a_relay(placement), "relays_only", holders);
        assert_eq!(ends, [vec![0, 1], vec![1]]);
    }
    assert_eq!(holders(through_a_relay("cachedata").set("reading=paper")), [1]);
}

#[test]
fn a_cachedata_relay_caches_once_it_has_recorded_two_queries() {
    let once = through_a_relay("cachedata");
    assert_eq!(off_and_on(&once, "needs_queries", holders), [vec![0, 1], vec![0]]);
    let twice = once.request(3, 0, 12.0).meetings(&[(3, 1, 13.5)]).set("needs_queries=on");
    assert_eq!(holders(twice), [0, 1]);
}

/// Source 0 pushes through relay 1, with room for one copy, to the centres 2 and 3.
fn narrow_relay() -> Story {
    Story::new(4, "refresh=none")
        .ties(&[(0, 1, 9), (1, 2, 9), (1, 3, 9)])
        .centres(&[2, 3])
        .buffer(1, 150)
        .item(0, 100, &[11.0], 90.0)
        .meetings(&[(0, 1, 12.0), (1, 2, 13.0), (1, 3, 14.0)])
}

#[test]
fn each_centres_copy_takes_its_own_space() {
    assert_eq!(off_and_on(&narrow_relay(), "own_copies", holders), [vec![2, 3], vec![2]]);
    let mut roomy = narrow_relay().buffer(1, 200).set("own_copies=on").tell();
    assert_eq!(roomy.transfers(12.0), [(0, 1, Copy), (0, 1, Copy)]);
    assert_eq!(roomy.run.view(NodeId(1)).free().0, 0);
    assert_eq!(roomy.until(13.0).run.view(NodeId(1)).free().megabytes(), 100.0);
    assert_eq!(roomy.until(14.0).holders(0), [2, 3]);
}

#[test]
fn a_copy_of_its_own_is_free_to_move_by_exchange() {
    // Both pushes stop at node 1, as the centres are full of an item that expires at hour 20.
    let story = narrow_relay().buffer(1, 200).buffer(2, 100).buffer(3, 100);
    let story = story.item(0, 100, &[10.0], 20.0);
    let story = story.meetings(&[(0, 2, 10.5), (0, 3, 10.6), (1, 2, 21.0)]);
    assert_eq!(off_and_on(&story, "own_copies", holders), [vec![1], vec![1, 2]]);
}

#[test]
fn a_traditional_rule_evicts_for_an_arriving_push() {
    // Centre 0 has room for two items, and three arrive in turn from their sources.
    let story = Story::new(4, "refresh=none").centres(&[0]).buffer(0, 200);
    let story = (1..4).fold(story, |story, source| {
        story.item(source, 100, &[10.0], 90.0).meetings(&[(source, 0, 10.0 + f64::from(source))])
    });
    let cached = |story: Story| story.tell().until(50.0).cached(0);
    let under = |rule| off_and_on(&story.clone().set(rule), "evict_for_push", cached);
    assert_eq!(under("replacement=fifo"), [[0, 1], [1, 2]]);
    assert_eq!(under("replacement=utility"), [[0, 1], [0, 1]]);
    let decisions = story.set("replacement=lru reading=paper").tell().decisions(50.0);
    assert_says(&decisions, "Node 0 evicted item 1 from its cache");
}

#[test]
fn a_push_never_evicts_another_centres_copy_of_the_same_item() {
    assert_eq!(holders(narrow_relay().set("replacement=fifo reading=paper")), [2]);
}

/// Centre 1 has source 4's item. Node 0 asks for it at hour 13.
fn stocked() -> Story {
    Story::new(5, "refresh=none spares=off")
        .ties(&[(0, 2, 5), (2, 1, 5), (4, 1, 9)])
        .centres(&[1])
        .item(4, 100, &[10.5], 90.0)
        .meetings(&[(4, 1, 11.0)])
        .request(0, 0, 13.0)
}

#[test]
fn a_holder_answers_only_a_query_that_is_forwarded_to_it() {
    // The query has left with node 2 by the time that node 0 meets the source.
    let story = stocked().meetings(&[(0, 2, 14.0), (0, 4, 15.0)]);
    let answered = |story: Story| story.tell().until(50.0).metric("answered_ratio");
    assert_eq!(off_and_on(&story, "forwarded_only", answered), [1.0, 0.0]);
    let direct = stocked().meetings(&[(0, 1, 14.0)]).set("forwarded_only=on response=always");
    let expected = [(0, 1, Query(FIRST)), (1, 0, Reply(FIRST))];
    assert_eq!(direct.tell().until(13.0).transfers(50.0), expected);
}

#[test]
fn a_centre_replies_without_tossing_the_coin() {
    let story = stocked().meetings(&[(0, 2, 14.0), (2, 1, 18.0)]);
    let replies = |story: Story| {
        let of =
            |seed| story.clone().set(&format!("seed={seed}")).tell().until(19.0).metric("replies");
        (1..=60).map(of).sum::<f64>() / 60.0
    };
    let [tossed, certain] = off_and_on(&story, "centres_reply", replies);
    // Eq. 10 with half the time left.
    assert_close(tossed, 0.66, 0.15);
    assert_eq!(certain, 1.0);
}

#[test]
fn a_broadcast_spreads_through_nodes_that_cache_nothing() {
    // The centre is full, so the item stops at node 3, which the centre then never meets.
    let story = Story::new(5, "refresh=none response=always")
        .ties(&[(0, 1, 5), (4, 3, 9), (3, 1, 9)])
        .centres(&[1])
        .buffer(1, 0)
        .item(4, 100, &[10.5], 90.0)
        .request(0, 0, 13.0)
        .meetings(&[(4, 3, 11.0), (3, 1, 11.5), (0, 1, 14.0), (1, 2, 15.0), (2, 3, 16.0)]);
    let replies = |story: Story| story.tell().until(17.0).metric("replies");
    assert_eq!(off_and_on(&story, "wide_broadcast", replies), [0.0, 1.0]);
}

#[test]
fn the_refreshing_ratio_divides_by_updates() {
    // Nodes 1 and 2 get copies at hour 12. Of three updates, the first two reach node 1 alone.
    let story = Story::new(3, "placement=random queries=wait refresh=passive")
        .item(0, 100, &[10.5, 13.0, 14.0, 16.0], 90.0)
        .request(1, 0, 11.0)
        .request(2, 0, 11.0)
        .meetings(&[(0, 1, 12.0), (0, 2, 12.0), (0, 1, 15.0)]);
    let ratios = |story: Story| {
        let mut telling = story.tell();
        ["refresh_ratio", "updates_reaching"].map(|key| telling.until(50.0).metric(key))
    };
    let (by_copies, by_updates) = (2.0 / 6.0, 2.0 / 3.0);
    let ends = off_and_on(&story, "per_update", ratios);
    assert_eq!(ends, [[by_copies, by_updates], [by_updates, by_updates]]);
}

#[test]
fn a_cache_of_pass_by_data_takes_nothing_at_a_meeting() {
    // Node 0 requests the item and meets its source. Node 1 only meets it.
    let story = |placement| {
        Story::new(3, &format!("placement={placement} refresh=none"))
            .ties(&[(0, 1, 5)])
            .item(2, 100, &[10.0], 90.0)
            .request(0, 0, 11.0)
            .meetings(&[(0, 2, 12.0), (1, 2, 13.0)])
    };
    for placement in ["selfish", "unselfish"] {
        assert_eq!(off_and_on(&story(placement), "pass_by", holders), [vec![0, 1], vec![0]]);
    }
    let social = story("social").set("reading=paper");
    assert_eq!(off_and_on(&social, "pass_by_all", holders), [vec![0, 1], vec![0]]);
}

/// A crowd of five who all meet often, and a pair that meets nobody else.
fn crowd_and_pair(settings: &str) -> Story {
    let crowd = (0..5).flat_map(|a| (0..a).map(move |b| (a, b, 30)));
    Story::new(7, settings).ties(&Vec::from_iter(crowd.chain([(5, 6, 10)])))
}

#[test]
fn coverage_gives_the_pair_a_centre_where_equation_4_gives_the_crowd_two() {
    let winners =
        |settings| crowd_and_pair(settings).tell().run.world().setup.election.winners().to_vec();
    assert!(winners("k=2").iter().all(|(centre, _)| centre.0 < 5));
    let [(first, of_crowd), (second, of_pair)] = winners("k=2 selection=coverage")[..] else {
        panic!()
    };
    assert!(first.0 < 5 && second.0 >= 5);
    let hop = |rate: f64| 1.0 - (-rate).exp();
    assert_close(of_crowd, (1.0 + 4.0 * hop(3.0)) / 7.0, 1e-12);
    assert_close(of_pair, (1.0 + hop(1.0)) / 7.0, 1e-12);
}

#[test]
fn centres_that_are_named_take_the_place_of_any_selection() {
    let mut telling = crowd_and_pair("k=1 selection=distributed centres=6,2").tell();
    assert_says(&telling.decisions(11.0), "Node 6 was named as a central node");
    let world = telling.run.world();
    assert_eq!(Vec::from_iter(world.centres.prevailing().iter().map(|it| it.1.0)), [2, 6]);
    let ranking = world.setup.election.ranking(4);
    assert_eq!(Vec::from_iter(ranking.iter().take(2).map(|it| it.0.0)), [6, 2]);
}
