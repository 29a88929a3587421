//! The worked cases stand on a line, where each node hears only its neighbours:
//!
//! ```text
//! G1 – 1 – 2 – 3 – 4 – 5 – 6 – G2
//! ```
//!
//! G1 has item 1, of four chunks. Nothing is wanted but what a case asks for.

use std::any::Any;

use proptest::prelude::*;

use super::LAB;
use super::run::Run;
use super::schemes::cachepath::CachePath;
use super::schemes::hamlet::{Hamlet, MAX_TIME};
use super::schemes::{CACHINGS, DISCOVERIES};
use super::state::{Chunk, Holding, Query, QueryId};
use crate::engine::event::Purpose;
use crate::engine::model::Model as _;
use crate::engine::units::{ItemId, NodeId, RequestId, Seconds, Version};
use crate::labs::scripted::Scripted;
use crate::labs::testing::{START, assert_scrubs, play, played, reading};
use crate::testing::{assert_close, seeded};

const LINE: &str = "network=line area=700m range=120m mac=ideal lambda=0 items=2 chunks=4 interval=never \
                    duration=5min warmup=0";

type Model = Scripted<Run>;

/// The line at `time`, and who has sent a query so far, by name.
fn line(changes: &str, time: f64) -> (Model, String) {
    let run = played::<Run>(&LAB, &format!("{LINE} {changes}"), time);
    let queries = run.events().into_iter().filter(|event| event.hop() == Some(Purpose::Query));
    let senders: Vec<&str> =
        queries.map(|sent| run.world.setup.movement.names[sent.from.index()].as_str()).collect();
    let senders = senders.join(" ");
    (run, senders)
}

fn holding(run: &Model, name: u16) -> &Holding {
    run.world.holding(NodeId(name - 1), ItemId(0))
}

fn caching<C: Any>(run: &Model, name: u16) -> &C {
    (run.caching[usize::from(name - 1)].as_ref() as &dyn Any).downcast_ref().unwrap()
}

fn hamlet(run: &Model, name: u16) -> &Hamlet {
    caching(run, name)
}

fn holders(run: &Model) -> Vec<u16> {
    (1..=6).filter(|&name| holding(run, name).chunks == 0b1111).collect()
}

fn metric(run: &Model, key: &str) -> f64 {
    reading(&LAB, run, key)
}

#[test]
fn figure_1_a_provider_and_the_relays_count_by_their_distances() {
    // Node 5 asks, and G1 provides from five hops away.
    let (run, _) = line("do=1s:request:1:5", 3.0);
    let index = |name| f64::from(hamlet(&run, name).sightings[0][0].index);
    // Eq. 1, the upper plot. G1 is the seventh node.
    assert_close(index(7), 1.0 / 5.0, 1e-6);
    // Eq. 2, the lower plot: node 2 has h_P = 2 and h_Q = 3. Eq. 4 caps node 1's 1/1 + 1/4.
    assert_close(index(2), 1.0 / 2.0 + 1.0 / 3.0, 1e-6);
    assert_eq!(index(1), 1.0);
    assert!(hamlet(&run, 5).sightings[0].is_empty() && hamlet(&run, 6).sightings[0].is_empty());
    assert_eq!((holders(&run), holding(&run, 5).drop_time), (vec![5], Seconds(100.0)));
}

#[test]
fn a_chunk_for_a_query_that_was_missed_counts_its_provider_alone() {
    // Eq. 3, which the switch extends to a requester's own replies.
    let (run, _) = line("do=1s:request:1:2 own_replies=on", 3.0);
    assert_close(hamlet(&run, 2).sightings[0][0].index.into(), 1.0 / 2.0, 1e-6);
    assert_eq!(holding(&run, 2).drop_time, Seconds(50.0));
    // Node 3 is out of earshot as node 1 asks, and then overhears node 2 answer.
    let (run, _) = line("do=1s:request:1:2 do=9s:request:1:1", 11.0);
    assert_eq!(hamlet(&run, 3).sightings[0][0].index, 1.0);
}

#[test]
fn figure_2_the_filter_holds_and_then_falls_to_w_at_the_drop_time() {
    let filter = hamlet(&line("", START).0, 1).filter.clone();
    // log₀.₉ 0.5 = 6.58, so Δ = ⌊χ − 6.58⌋.
    assert_eq!([0.0, 5.0, 20.0, 50.0].map(|time| filter.hold(Seconds(time))), [-7, -2, 13, 43]);
    for drop_time in [0, 5, 20, 50] {
        let hold = filter.hold(Seconds(drop_time.into()));
        // 0.9⁷, the first step at or below W.
        assert_close(filter.weight(hold, drop_time), 0.478_296_9, 1e-7);
    }
    assert_eq!([0, 13].map(|age| filter.weight(13, age)), [1.0, 1.0]);
    assert_close(filter.weight(13, 15), 0.81, 1e-12);
}

#[test]
fn a_node_that_has_witnessed_an_item_keeps_it_for_less_time() {
    // Node 2 sights 5/6 in step 1, when its χ was 100 s, so Δ = 93. In step 96 the weight is 0.9².
    let asks = "do=1s:request:1:5 do=50s:fail:5 do=96s:request:1:2";
    let (run, _) = line(asks, 98.0);
    assert_close(holding(&run, 2).drop_time.0, 100.0 * (1.0 - 0.81 * 5.0 / 6.0), 1e-4);
    assert_eq!([129.0, 130.0].map(|time| holders(&line(asks, time).0)), [vec![2], vec![]]);
    // Past the filter's memory the sighting is gone.
    assert_eq!(holding(&line(&format!("{asks} tau=90"), 98.0).0, 2).drop_time, Seconds(100.0));
}

#[test]
fn a_fixed_time_is_kept_to_and_measured() {
    let (run, _) = line("scheme=fixed do=1s:request:1:2", 300.0);
    assert_eq!(
        ["caching_time_s", "solved_ratio", "hops"].map(|key| metric(&run, key)),
        [40.0, 1.0, 2.0]
    );
    // One of six nodes has half of all chunks, from just after 1 s to 42 s.
    assert_close(metric(&run, "occupancy"), 0.5 / 6.0 * 40.94 / 300.0, 2e-5);
}

#[test]
fn as_the_paper_says_a_node_asks_until_it_has_the_item() {
    // Node 1 is the only way to G1, and is down until 43 s. Node 2 asks at 1 s, 6 s and so on.
    let story =
        |reading| format!("reading={reading} do=0s:fail:1 do=1s:request:1:2 do=43s:revive:1");
    assert_eq!(metric(&line(&story("equal"), 300.0).0, "solved_ratio"), 0.0);
    let asking = line(&story("paper"), 45.0).0;
    assert_eq!(["queries", "solved_ratio"].map(|key| metric(&asking, key)), [1.0, 0.0]);
    let (run, _) = line(&story("paper"), 300.0);
    assert_eq!(["queries", "solved_ratio"].map(|key| metric(&run, key)), [1.0, 1.0]);
    assert_close(metric(&run, "delay_s"), 45.06, 0.01);
}

#[test]
fn a_duplicate_of_its_own_reply_shortens_a_stay_unless_only_others_transits_count() {
    // Nodes 2 and 4 have the item, and both answer node 3. The second copy counts 1/1 by Eq. 3.
    let asks = "do=1s:request:1:4 do=2s:fail:3 do=3s:request:1:2 do=4s:revive:3 do=5s:request:1:3";
    let stay = |switch| {
        let (run, _) = line(&format!("{asks} min_time=20s others_only={switch}"), 7.0);
        holding(&run, 3).drop_time.0
    };
    assert_eq!(["off", "on"].map(stay), [20.0, 100.0]);
}

#[test]
fn a_flood_ends_at_its_ttl_and_is_repeated_until_the_deadline() {
    let (run, senders) = line("ttl=2 deadline=12s do=1s:request:1:6", 300.0);
    assert_eq!(senders.split(' ').filter(|&sender| sender == "6").count(), 3);
    assert!(!senders.contains('4') && senders.contains('5'));
    assert_eq!(metric(&run, "solved_ratio"), 0.0);
    // Nodes 6 and 5 and G2 send 24 bytes, three times each.
    assert_close(metric(&run, "query_kbps"), 9.0 * 24.0 * 8e-3 / 300.0, 1e-12);
}

#[test]
fn a_node_that_overhears_the_answer_does_not_forward_the_query() {
    // At twice the range node 1 hears both the requester and G1's chunks, which go by way of nobody.
    let (_, senders) = line("range=220m ttl=2 do=1s:request:1:2", 3.0);
    assert!(!senders.contains('1') && senders.contains('3'), "{senders}");
}

#[test]
fn a_node_that_overhears_a_chunk_before_the_query_asks_on_for_the_rest() {
    let mut run = line("do=200s:request:1:5", 1.0).0;
    let (node, item, id) = (NodeId(1), ItemId(0), QueryId { request: RequestId(0), attempt: 0 });
    let (version, provider, page) = (Version(0), NodeId(2), run.run.world.open_page());
    let chunk = Chunk { query: id, page, item, number: 0, version, provider, hops: 1, leads: true };
    run.run.hear_chunk(node, &chunk, false);
    let query = Query { id, page, item, wanted: 0b1111, hops: 3, ttl: 9, estimate: 0.0 };
    run.run.hear_query(node, provider, query);
    play(&mut run, 2.0);
    assert_eq!(run.world.records.get(page, node).unwrap().relayed, 0b1110);
}

#[test]
fn lost_chunks_are_asked_for_again() {
    let (run, senders) = line("chunks=64 loss=10% ttl=1 deadline=60s do=1s:request:1:1", 300.0);
    assert!(senders.len() > 1);
    assert_eq!(metric(&run, "solved_ratio"), 1.0);
}

#[test]
fn an_overheard_newer_chunk_replaces_the_old() {
    let asks = "do=1s:request:1:1 do=10s:publish:1 do=20s:request:1:2";
    // Node 1 knows no better, and serves the old version.
    let (run, _) = line(asks, 30.0);
    assert_eq!((holding(&run, 2).version.0, metric(&run, "newest_share")), (0, 0.0));
    // With G1 in its range node 2 hears both, and node 1 overhears the new.
    let (run, _) = line(&format!("{asks} range=220m scheme=fixed"), 30.0);
    assert_eq!([1, 2].map(|name| holding(&run, name).version.0), [1, 1]);
    assert_eq!((holders(&run), metric(&run, "newest_share")), (vec![1, 2], 1.0));
    assert_close(metric(&run, "takeover_s"), 10.0, 0.02);
}

#[test]
fn an_item_that_dies_out_has_not_been_taken_over() {
    // The old copy goes at 42 s, and the first new one comes at 100 s.
    let asks = "scheme=fixed do=1s:request:1:1 do=10s:publish:1 do=100s:request:1:1";
    assert_close(metric(&line(asks, 300.0).0, "takeover_s"), 90.0, 0.02);
}

#[test]
fn a_new_version_that_was_asked_for_gets_a_new_drop_time() {
    // Node 1's copy, due to go at 42 s, is outdated. It asks again at 30 s.
    let (mut run, _) =
        line("scheme=fixed do=1s:request:1:1 do=10s:publish:1 do=30s:request:1:1", 20.0);
    run.run.world.learn(NodeId(0), ItemId(0), Version(1));
    play(&mut run, 60.0);
    assert_eq!((holders(&run), holding(&run, 1).drop_at), (vec![1], Seconds(71.0)));
}

#[test]
fn relays_keep_data_by_their_schemes_rule() {
    let kept = |changes| holders(&line(&format!("do=1s:request:1:4 {changes}"), 30.0).0);
    assert_eq!(kept("scheme=hybridcache"), [1, 2, 3, 4]);
    assert_eq!(kept("scheme=hybridcache small=1kB"), [4]);
    assert_eq!(kept("scheme=cachedata"), [4]);
    // Node 3's own futile request makes node 4's its second, and by another way.
    assert_eq!(
        kept("scheme=cachedata deadline=0.5s do=0s:fail:G1 do=0s:request:1:3 do=0.9s:revive:G1"),
        [3, 4]
    );
}

#[test]
fn a_cached_path_takes_a_query_to_the_nearer_copy_without_a_flood() {
    // Of the relays, only 4 and 5 are nearer to node 6 than to G1.
    let (run, senders) = line("scheme=cachepath do=1s:request:1:6 do=10s:request:1:4", 30.0);
    let paths: Vec<_> = (1..=6)
        .map(|name| caching::<CachePath>(&run, name).paths[0].map(|(next, _)| next.0 + 1))
        .collect();
    assert_eq!(paths, [None, None, None, Some(5), Some(6), None]);
    assert!(senders.ends_with(" 1 4 5"), "{senders}");
    assert_eq!(holders(&run), [4, 6]);
}

#[test]
fn a_full_cache_gives_up_its_least_popular_item() {
    let asks =
        "items=3 cache=67% do=1s:request:1:3 do=2s:request:2:3 do=3s:request:1:4 do=9s:request:3:3";
    let (run, _) = line(&format!("scheme=cachepath {asks}"), 30.0);
    assert_eq!(
        [0, 1, 2].map(|item| run.world.holding(NodeId(2), ItemId(item)).cached()),
        [4, 0, 4]
    );
}

#[test]
fn eureka_forwards_only_towards_a_higher_density() {
    let senders =
        |asks| line(&format!("discovery=eureka scheme=fixed fixed_time=0 {asks}"), 12.0).1;
    assert_eq!(senders("do=10s:request:1:2"), "2");
    // Node 1 has heard G1 once it counts its own reply, and node 3 has heard nothing.
    assert_eq!(senders("own_replies=on do=1s:request:1:1 do=10s:request:1:2"), "1 2 1");
}

#[test]
fn an_expanding_ring_doubles_until_it_finds_the_item() {
    let (run, senders) = line(
        "discovery=ring do=1s:request:1:1 do=10s:fail:1 do=11s:revive:1 do=20s:request:1:2",
        300.0,
    );
    let mut senders: Vec<&str> = senders.split(' ').collect();
    senders[3..].sort_unstable();
    assert_eq!(senders, ["1", "2", "2", "1", "3"]);
    assert_eq!(metric(&run, "solved_ratio"), 1.0);
}

#[test]
fn a_cluster_head_sends_a_query_to_the_member_that_has_the_item() {
    // Lowest numbers lead, so 1, 3 and 5 are heads. Node 4 belongs to 3, which hears node 2's digest.
    let (run, senders) = line("discovery=digests do=20s:request:1:2 do=30s:request:1:4", 32.0);
    let heads: Vec<_> = run.discovery[..6].iter().map(|node| node.head().unwrap().0 + 1).collect();
    assert_eq!(heads, [1, 1, 3, 3, 5, 5]);
    assert_eq!(senders, "2 1 4 3");
    assert_eq!(holders(&run), [2, 4]);
}

proptest! {
    #![proptest_config(seeded(3))]

    #[test]
    fn every_pair_of_schemes_keeps_the_invariants(seed in 0..1000u32, cache in 0..100u32, loss in 0..20u32) {
        let pairs = CACHINGS.iter().flat_map(|a| DISCOVERIES.iter().map(move |b| (a.0.name, b.0.name)));
        let readings = ["reading=equal", "reading=paper", "reading=paper far_sense=on others_only=on"];
        for ((scheme, discovery), reading) in pairs.flat_map(|pair| readings.map(|it| (pair, it))) {
            let mut run: Model = played(&LAB, &format!(
                "network=mall nodes=25 range=40m duration=80s lambda=0.02 items=4 chunks=6 interval=20s \
                 seed={seed} cache={cache}% loss={loss}% scheme={scheme} discovery={discovery} \
                 do=30s:fail:3 do=40s:revive:3 {reading}"
            ), START);
            assert_scrubs(run.clone());
            for second in 1..=80 {
                play(&mut run, second.into());
                for (id, node) in NodeId::all(run.world.setup.movers).zip(&run.world.nodes) {
                    let holdings = || run.world.setup.all_items().map(|item| (item, run.world.holding(id, item)));
                    prop_assert!(node.used <= run.world.setup.capacity);
                    prop_assert_eq!(node.used, holdings().map(|it| it.1.cached()).sum::<u32>());
                    for (item, holding) in holdings() {
                        prop_assert!(holding.version <= run.world.latest(item) && holding.chunks & holding.outdated == 0);
                        prop_assert!(holding.drop_time <= run.world.setup.settings.seconds(&MAX_TIME));
                    }
                }
            }
            prop_assert!(run.measure(Seconds(80.0)).iter().flatten().all(|reading| reading.is_finite()));
            prop_assert!(metric(&run, "solved_ratio") > 0.0);
        }
    }
}
