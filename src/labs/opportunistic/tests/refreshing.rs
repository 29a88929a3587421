//! The schemes that the tree is compared with, on the four nodes of Figure 2.

use super::freshness::{A, B, D, S, four_nodes};
use super::story::Hop::{Copy, Update};
use crate::labs::opportunistic::interface::{ItemId, Node, Refresh};
use crate::testing::assert_close;

#[test]
fn passive_refreshing_sends_whole_copies_at_every_chance() {
    let meetings = [(S, A, 20.5), (A, D, 21.0), (D, B, 21.5)];
    let mut telling = four_nodes().set("refresh=passive").meetings(&meetings).tell();
    assert_eq!(telling.until(20.0).transfers(21.9), [(S, A, Copy), (A, D, Copy), (D, B, Copy)]);
    // They span one, two and two versions, and three updates have been published.
    assert_close(telling.metric("refresh_overhead"), 5.0 / 3.0, 1e-12);
}

#[test]
fn active_refreshing_pays_for_every_update_at_every_node() {
    let meetings = [(S, A, 20.5), (A, D, 21.0), (D, B, 21.5)];
    let mut telling = four_nodes().set("refresh=active").meetings(&meetings).tell();
    assert_eq!(
        telling.until(20.0).transfers(21.9),
        [(S, A, Update), (A, D, Update), (D, B, Update)]
    );
    assert_eq!([A, B, D].map(|node| telling.version(node, 0)), [Some(3); 3]);
    assert_eq!(
        telling.metric("refresh_overhead"),
        3.0,
        "all three updates reached all three nodes"
    );
}

#[test]
fn a_subscriber_hears_from_its_own_broker_and_no_one_else() {
    // B is the broker. D got its copy from B, and A got its copy from the source.
    let story = four_nodes().set("refresh=pubsub placement=random queries=wait").centres(&[B]);
    let mut telling = story
        .meetings(&[(S, B, 20.5), (B, A, 21.0), (S, D, 21.2), (B, D, 21.5), (S, A, 21.7)])
        .tell();
    assert_eq!(telling.until(20.0).tree(), [(S, B), (S, A), (B, D)]);
    assert_eq!(telling.transfers(21.1), [(S, B, Update)]);
    // D meets the source while it is behind, but has nothing from it.
    assert_eq!(telling.transfers(21.9), [(B, D, Update), (S, A, Update)]);
    assert_eq!([A, B, D].map(|node| telling.version(node, 0)), [Some(3); 3]);
}

#[test]
#[should_panic(expected = "the version was never sent")]
fn a_scheme_that_refreshes_without_sending_is_caught() {
    #[derive(Clone)]
    struct Free;
    impl Refresh for Free {
        fn meet(&mut self, from: Node, to: Node) {
            from.version(ItemId(0)).into_iter().for_each(|new| to.upgrade(ItemId(0), new));
        }
    }
    let mut telling = four_nodes().meetings(&[(S, A, 20.5)]).tell();
    telling.run.refresh = Box::new(Free);
    telling.until(21.0);
}
