//! Each story of the consistency and report slides, worked out by hand from its reads, updates and cuts.

use crate::Scenario;
use crate::engine::event::{Event, Kind};
use crate::engine::journal::Journal;
use crate::engine::memo::Memo;
use crate::engine::model::Cursor;
use crate::engine::units::Seconds;

struct Story(Vec<Event>);

/// Messages take milliseconds, which a story leaves out.
fn tenths(time: Seconds) -> f64 {
    (time.0 * 10.0).round() / 10.0
}

impl Story {
    fn of(slide: &str, settings: &[(&str, &str)]) -> Self {
        let mut scenario = Scenario::preset(&format!("slide-{slide}")).unwrap();
        settings.iter().for_each(|(key, value)| scenario.set(key, value).unwrap());
        let mut cursor = Cursor::new(scenario.start(&mut Memo::default()).unwrap().model);
        let mut journal = Journal::keeping(|_| true);
        cursor.advance(cursor.model().span().end, &mut journal);
        Self(journal.events)
    }

    fn each<T>(&self, pick: impl Fn(&Event) -> Option<T>) -> Vec<T> {
        self.0.iter().filter_map(pick).collect()
    }

    fn times(&self, kind: Kind) -> Vec<f64> {
        self.each(|it| (it.kind == kind && it.time.0 > 0.0).then(|| tenths(it.time)))
    }

    /// When each stale read was, and how far behind.
    fn stale(&self) -> Vec<(f64, f64)> {
        self.each(|it| match it.kind {
            Kind::Served { behind, .. } if behind.0 > 0.0 => {
                Some((tenths(it.time), tenths(behind)))
            }
            _ => None,
        })
    }

    /// When each message whose name begins so arrived, and the indices of its ends.
    fn messages(&self, name: &str) -> Vec<(f64, usize, usize)> {
        self.each(|it| {
            let is_named =
                matches!(it.kind, Kind::Delivered(message) if message.name.0.starts_with(name));
            is_named.then(|| (tenths(it.time), it.from.index(), it.to.index()))
        })
    }

    fn arrivals(&self, name: &str) -> Vec<f64> {
        self.messages(name).into_iter().map(|it| it.0).collect()
    }

    fn timers(&self) -> Vec<f64> {
        self.each(
            |it| if let Kind::TimerSet(_, length) = it.kind { Some(tenths(length)) } else { None },
        )
    }

    /// When each read was made that was answered with no wait.
    fn hits(&self) -> Vec<f64> {
        self.each(|it| {
            (matches!(it.kind, Kind::Served { .. }) && it.time == it.since).then_some(it.time.0)
        })
    }
}

#[test]
fn a_timer_saves_round_trips_and_lets_a_stale_read_through() {
    let (pull, ttr) = (Story::of("pull", &[]), Story::of("ttr", &[]));
    assert_eq!(pull.arrivals("POLL"), [2.0, 6.0, 11.0, 15.0, 19.0, 23.0, 27.0]);
    assert_eq!(pull.stale(), []);
    assert_eq!(ttr.arrivals("POLL"), [2.0, 11.0, 15.0, 23.0, 27.0]);
    assert_eq!(ttr.stale(), [(9.5, 1.5)]);
    assert_eq!(Story::of("adaptive-ttr", &[]).timers(), [4.0, 6.0, 8.0, 10.0, 5.0, 7.0]);
}

#[test]
fn a_cut_link_leaves_a_cache_stale_or_holds_the_update_until_the_link_or_the_lease_ends_it() {
    let push = Story::of("push", &[]);
    assert_eq!((push.stale(), push.hits().len()), (vec![(12.0, 2.0), (20.0, 10.0)], 8));
    // The link is back at 24 s, and the invalidation of 10 s is repeated every 3 s. The lease began at 5 s.
    for (slide, published) in [("push-ack", 25.0), ("lease", 17.0), ("designs", 17.0)] {
        let story = Story::of(slide, &[]);
        assert_eq!((story.times(Kind::Published), story.stale()), (vec![published], vec![]));
    }
}

#[test]
fn fcpp_passes_from_pull_to_push_as_its_timeout_grows() {
    // Cache 3 renews at 3 s and is cut off. The update of 10 s waits for at most D = 4 s.
    for (timeout, published, stale) in [
        ("0s", 10.0, vec![]),
        ("9s", 12.0, vec![]),
        ("14s", 14.0, vec![(15.5, 1.5)]),
        ("18s", 14.0, vec![(15.5, 1.5), (20.0, 6.0)]),
    ] {
        let story = Story::of("fcpp", &[("timeout", timeout)]);
        assert_eq!(
            (story.times(Kind::Published), story.stale()),
            (vec![published], stale),
            "{timeout}"
        );
    }
    assert_eq!(Story::of("plane", &[]).stale(), [(22.0, 2.0), (26.0, 6.0), (33.0, 13.0)]);
}

#[test]
fn the_source_pushes_to_the_relay_peer_and_the_others_poll_that() {
    let layers = Story::of("rpcc", &[]);
    assert_eq!(layers.each(|it| (it.kind == Kind::Promoted).then(|| it.from.index())), [1]);
    assert_eq!(layers.messages("UPDATE"), [(16.0, 0, 1)]);
    assert_eq!(
        layers.messages("POLL_ACK"),
        [(10.5, 1, 2), (19.0, 1, 3), (27.0, 1, 2), (34.0, 1, 3)]
    );
    // The reads are strong, delta and weak in turn, and a TTP lasts 6 s.
    let levels = Story::of("rpcc-levels", &[]);
    assert_eq!(levels.arrivals("POLL_ACK"), [10.0, 21.0, 29.0]);
    assert_eq!(levels.stale(), [(18.5, 4.5)]);
}

#[test]
fn pcc_skips_more_and_more_polls_and_pushes_only_after_pulls() {
    let polls = Story::of("pcc", &[]).arrivals("POLL");
    let gaps = Vec::from_iter(polls.windows(2).map(|it| it[1] - it[0]));
    assert!(gaps.len() >= 3 && gaps.is_sorted_by(|a, b| a < b), "{polls:?}");
    let updates = Story::of("pcc-push", &[]).arrivals("UPDATE");
    assert_eq!(updates, [6.0, 6.0]);
}

#[test]
fn the_four_reports_differ_in_who_is_told_and_who_reads_stale() {
    // The update is at 12 s. Client 2 sleeps from 9 s to 19 s, and client 3 has no copy.
    for (slide, is_third_told, stale) in [
        ("stateless-async", true, (22.0, 10.0)),
        ("stateful-async", false, (22.0, 10.0)),
        ("stateless-sync", true, (13.5, 1.5)),
        ("stateful-sync", true, (13.5, 1.5)),
    ] {
        let story = Story::of(slide, &[]);
        assert_eq!(story.messages("REPORT").iter().any(|it| it.2 == 3), is_third_told, "{slide}");
        assert_eq!(story.stale(), [stale], "{slide}");
        assert_eq!(story.messages("ASK").len(), usize::from(slide.ends_with("-sync")), "{slide}");
        assert_eq!(
            story.messages("REGISTER").is_empty(),
            slide.starts_with("stateless"),
            "{slide}"
        );
    }
}

#[test]
fn without_a_link_a_client_reads_what_it_trusts_prefetched_or_hoarded() {
    let (polling, ttl) = (Story::of("polling", &[]), Story::of("ttl", &[]));
    assert_eq!((polling.arrivals("POLL").len(), polling.times(Kind::Missed)), (3, vec![28.0]));
    assert_eq!((ttl.hits(), ttl.stale()), (vec![12.0, 23.0], vec![(12.0, 3.0)]));
    assert_eq!(Story::of("prefetch", &[]).hits(), [14.0, 17.0, 23.0, 27.0]);
    assert!(Story::of("prefetch", &[("prefetch", "off")]).hits().is_empty());
    let hoard = Story::of("hoard", &[]);
    assert_eq!((hoard.hits(), hoard.times(Kind::Missed)), (vec![14.0, 18.0], vec![19.0, 27.0]));
}

#[test]
fn on_leases_a_stricter_p_costs_fcpp_hops_and_a_looser_delta_saves_them() {
    let hops = |p: &str, delta: &str| {
        let run = |seed: u32| {
            let mut scenario = Scenario::preset("leases").unwrap();
            for (key, value) in
                [("scheme", "fcpp"), ("p", p), ("delta", delta), ("seed", &seed.to_string())]
            {
                scenario.set(key, value).unwrap();
            }
            crate::run(&scenario).unwrap().metric("hops").unwrap()
        };
        (1..=20).map(run).sum::<f64>() / 20.0
    };
    let by_p = hops("99.9%", "5s") / hops("90%", "5s");
    let by_delta = hops("99%", "20s") / hops("99%", "0s");
    assert!(by_p >= 2.0 && by_delta <= 0.8, "{by_p} {by_delta}");
}
