//! The Freshness paper's figures. With no centres, a request waits until it meets a holder and the
//! requester keeps the copy, which is that paper's scenario.

use super::story::Hop::{Copy, Misfit, Update};
use super::story::{Story, assert_says};
use crate::testing::assert_close;

pub const S: u16 = 0;
pub const A: u16 = 1;
pub const B: u16 = 2;
pub const D: u16 = 3;

/// S publishes d1 at hour 11, d2 at 13, d3 at 20 and d4 at 22. B gets d1 from S and passes it to D,
/// and A gets d2 from S. B and D used to meet often, so their long silence makes U_BD tiny.
pub fn four_nodes() -> Story {
    Story::new(4, "p=0 delta=1h")
        .centres(&[])
        .ties(&[(B, D, 50)])
        .item(S, 100, &[10.0, 11.0, 13.0, 20.0, 22.0], 90.0)
        .request(B, 0, 11.0)
        .request(D, 0, 11.0)
        .request(A, 0, 13.0)
        .meetings(&[(S, B, 11.5), (B, D, 12.0), (S, A, 14.0)])
}

#[test]
fn figure_2_parents_send_deltas_and_a_stranger_sends_the_whole() {
    let mut telling = four_nodes().meetings(&[(S, A, 20.01), (S, B, 20.02), (A, D, 20.03)]).tell();
    assert_eq!(telling.until(20.0).tree(), [(S, A), (S, B), (B, D)]);
    assert_eq!([A, B, D].map(|node| telling.version(node, 0)), [Some(2), Some(1), Some(1)]);
    // Fresh until an hour after the next version: B for 2.5 of 8.5 h, D for 2 of 8, A for all 6.
    assert_close(telling.metric("fresh_ratio"), 10.5 / 22.5, 1e-12);

    assert_eq!(telling.transfers(21.0), [(S, A, Update), (S, B, Update), (A, D, Copy)]);
    assert_eq!([A, B, D].map(|node| telling.version(node, 0)), [Some(3); 3]);
    // u23 and u13 cost one each and the whole d3 costs two, for three updates published.
    assert_close(telling.metric("refresh_overhead"), 4.0 / 3.0, 1e-12);
    // Version 3 took 0.01, 0.02 and 0.03 h to arrive, and version 2 took 7.02 and 7.03 h.
    assert_close(telling.metric("refresh_delay_s"), 14.11 * 3600.0 / 5.0, 1e-6);
    assert_eq!(telling.metric("refresh_ratio"), 1.0);
}

#[test]
fn as_printed_a_harmless_refresh_is_not_made() {
    let story = four_nodes().set("formulas=printed").meetings(&[(S, A, 20.01), (A, D, 20.03)]);
    assert_eq!(story.tell().until(21.0).version(D, 0), Some(1));
}

#[test]
fn without_refreshing_copies_stay_as_they_came() {
    let mut telling =
        four_nodes().set("refresh=none").meetings(&[(S, A, 20.01), (S, B, 20.02)]).tell();
    assert_eq!(telling.until(20.0).transfers(30.0), []);
    assert_eq!(telling.metric("refresh_ratio"), 0.0);
}

#[test]
fn figure_8_relays_are_recruited_until_equation_7_holds() {
    // With Δ this long, U is e^(−λ·(t_C − t_L)). B is node 1, and S's own U is e^(−2/20·10) = 0.37.
    let mut telling = Story::new(7, "p=80% delta=1000h")
        .centres(&[])
        .item(S, 100, &[10.0, 20.0], 90.0)
        .request(1, 0, 10.0)
        .meetings(&[(S, 1, 0.0), (S, 1, 10.0)])
        .meetings(&[(2, 1, 1.0), (2, 1, 2.0), (2, 1, 7.0), (S, 2, 21.0)]) // e^−2 = 0.14: worse than S
        .meetings(&[(3, 1, 11.0), (S, 3, 22.0)]) // e^−0.5 = 0.61: taken, 0.75 together
        .meetings(&[(4, 1, 10.0), (S, 4, 23.0)]) // 0.57: worse than node 3
        .meetings(&[(5, 1, 18.0), (S, 5, 24.0)]) // e^−0.25 = 0.78: taken, 0.94 together
        .meetings(&[(6, 1, 24.5), (S, 6, 25.0)]) // 0.98, but no more are needed
        .meetings(&[(5, 1, 26.0), (3, 1, 27.0)])
        .tell();
    assert_says(&telling.until(20.0).decisions(22.0), "1 − (1 − 0.37)(1 − 0.61) = 0.75 < p = 0.80");
    assert_eq!(telling.transfers(30.0), [(S, 5, Update), (5, 1, Update)]);
    assert_eq!((telling.holders(0), telling.version(1, 0)), (vec![1], Some(1)));
    assert_eq!(telling.metric("refresh_overhead"), 3.0);
}

#[test]
fn no_relay_is_recruited_for_a_child_in_contact() {
    let mut telling = Story::new(3, "p=100% delta=1h")
        .centres(&[])
        .ties(&[(2, 1, 5)])
        .item(S, 100, &[10.0, 12.0, 20.0], 90.0)
        .request(1, 0, 12.0)
        .meetings(&[(S, 1, 13.0), (2, 1, 19.9)])
        .contact(S, 2, 18.0, 21.0)
        .contact(S, 1, 19.0, 21.0)
        .tell();
    assert_eq!(telling.until(19.95).transfers(21.0), [(S, 1, Update)]);
}

#[test]
fn figure_9_a_stranger_spoils_the_parents_update() {
    // A takes D from d1 to d3. B goes from d1 to d4, and so has only u14.
    let meetings = [(S, A, 20.01), (A, D, 20.02), (S, B, 23.0), (B, D, 24.0), (B, D, 25.0)];
    let mut telling = four_nodes().meetings(&meetings).tell();
    assert_eq!(telling.until(23.0).transfers(24.0), [(B, D, Misfit)]);
    assert_eq!((telling.version(D, 0), telling.metric("misfits")), (Some(3), 1.0));
    assert_eq!(telling.transfers(25.0), [(B, D, Copy)]);
    assert_eq!(telling.version(D, 0), Some(4));
}

#[test]
fn an_expired_copy_orphans_its_children_until_they_meet_a_member() {
    let mut telling = four_nodes().set("copy_lifetime=5h").meetings(&[(A, D, 16.8)]).tell();
    assert_eq!(telling.until(16.6).tree(), [(S, A)]);
    assert_eq!(telling.until(17.5).tree(), [(S, A), (A, D)]);
    assert_eq!(telling.version(D, 0), Some(2), "refreshed on joining, which renewed its lifetime");
}

#[test]
fn a_relay_of_a_push_forwards_updates_until_its_child_finds_a_better_parent() {
    let mut telling = Story::new(3, "p=0")
        .ties(&[(0, 1, 3), (1, 2, 9), (0, 2, 2)])
        .centres(&[2])
        .item(0, 100, &[11.0, 14.0], 90.0)
        .meetings(&[(0, 1, 12.0), (1, 2, 13.0), (0, 1, 15.0), (1, 2, 16.0), (0, 2, 17.0)])
        .tell();
    assert_eq!(telling.until(14.0).holders(0), [2]);
    assert_eq!(telling.tree(), [(0, 1), (1, 2)]);
    assert_eq!(telling.transfers(16.0), [(0, 1, Update), (1, 2, Update)]);
    // One hop at 3/17 an hour weighs 0.16, and two at 5/17 and 11/17 weigh 0.07.
    assert_says(&telling.decisions(17.0), "w(1.0 h) = 0.16 > 0.07");
    assert_eq!(telling.tree(), [(0, 2)]);
}
