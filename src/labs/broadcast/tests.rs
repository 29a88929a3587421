//! The worked cases have one client and ten equal pages, a slot a second, and only the reads and
//! updates that a case asks for. Page 1 is on the fast disk, and pages 2 to 4 on the middle one.

use proptest::prelude::*;

use super::LAB;
use super::run::Run;
use super::schedule::Schedule;
use super::schemes::{REPLACEMENTS, SCHEMES};
use super::show::server_tag;
use crate::engine::model::Model as _;
use crate::engine::units::{ItemId, NodeId};
use crate::labs::scripted::Scripted;
use crate::labs::testing::{START, assert_scrubs, interventions, played, reading};
use crate::testing::{assert_close, seeded};

const QUIET: &str = "clients=1 items=10 spread=0 noise=0 slot=1s sleep=0 cache=20% read_interval=30d interval=30d warmup=0";
const CLIENT: NodeId = NodeId(1);

type Model = Scripted<Run>;

fn until(time: f64, changes: &str) -> Model {
    played(&LAB, changes, time)
}

/// A story is `TIME:rN` for a read of page N, `TIME:wN` for an update, and `TIME:-` or `TIME:+` for
/// the link's end and return.
fn tell(changes: &str, story: &str, time: f64) -> Model {
    let verbs = [("r", "request:N:1"), ("w", "publish:N"), ("-", "fail:1"), ("+", "revive:1")];
    until(time, &format!("{QUIET} {changes}{}", interventions(story, &verbs)))
}

fn metric(run: &Model, key: &str) -> f64 {
    reading(&LAB, run, key)
}

fn cached(run: &Model) -> Vec<u32> {
    let mut pages: Vec<u32> =
        run.world.client(CLIENT).cache.iter().map(|entry| entry.page.0 + 1).collect();
    pages.sort_unstable();
    pages
}

#[test]
fn three_disks_turn_at_their_speeds_with_even_gaps() {
    let schedule = Schedule::new(10, 1);
    let slots: Vec<u32> = schedule.slots.iter().map(|page| page.0 + 1).collect();
    assert_eq!(slots, [2, 5, 1, 3, 6, 4, 7, 1, 2, 8, 3, 9, 1, 4, 10]);
    assert_eq!([0, 1, 9].map(|page| schedule.frequency(ItemId(page))), [3.0, 2.0, 1.0]);
    assert_eq!([13, 17].map(|sent| schedule.next(ItemId(0), sent)), [(2, 4), (2, 0)]);
}

#[test]
fn with_no_cache_a_flat_broadcasts_mean_wait_is_half_its_period() {
    let run = until(3600.0, "cache=0 skew=0 sleep=0 duration=1h read_interval=0.5s");
    // Uniform on 4 s, so 46,000 reads have a standard error of 0.005 s.
    assert_close(metric(&run, "delay_s"), 2.0, 0.02);
    assert_eq!(metric(&run, "hit_ratio"), 0.0);
}

#[test]
fn each_rule_gives_up_its_own_victim() {
    // Page 1 is read first and last, page 3 between, and then page 9 needs room. With s = 0.5 their
    // chances are as 1 to 0.58, and their frequencies 5 and 3.
    let kept = |rule| {
        cached(&tell(&format!("zipf=0.5 replacement={rule}"), "1:r1 30:r3 60:r1 61:r9", 99.0))
    };
    assert_eq!([kept("lru"), kept("pix"), kept("benefit")], [[1, 9], [1, 9], [1, 9]]);
    // With s = 0.4 the chances are as 1 to 0.64, and 1/5 < 0.64/3.
    assert_eq!(
        [kept("pix zipf=0.4"), kept("benefit zipf=0.4"), kept("lru zipf=0.4")],
        [[3, 9], [3, 9], [1, 9]]
    );
    // Page 9 shares page 1's topic. Page 4 is one from page 3's, and three from page 1's.
    assert_eq!(kept("semantic"), [1, 9]);
    assert_eq!(cached(&tell("replacement=semantic", "1:r1 30:r3 60:r1 61:r4", 99.0)), [3, 4]);
    let run = tell("replacement=pix-updates zipf=0", "1:r1 30:r3 61:r9", 99.0);
    assert_eq!(
        cached(&run),
        [if run.world.setup.churn[0] < run.world.setup.churn[2] { 1 } else { 3 }, 9]
    );
}

#[test]
fn lix_as_printed_gives_up_the_hottest_page() {
    let story = "1:r3 20:r1 70:r1 72:r1 74:r1 76:r1 78:r1 80:r1 82:r1 84:r1 85:r9";
    let kept =
        |formulas| cached(&tell(&format!("replacement=lix formulas={formulas}"), story, 120.0));
    assert_eq!([kept("corrected"), kept("printed")], [[1, 9], [3, 9]]);
}

#[test]
fn a_cut_link_shows_which_schemes_serve_stale_data() {
    // The copy changes while the link is cut. It is read before the next report, after it, and
    // once the link is back.
    let story = "1:r1 20:- 21:w1 22:r1 27:r1 40:+ 50:r1";
    let stale = |scheme| metric(&tell(&format!("scheme={scheme}"), story, 99.0), "stale_reads");
    let schemes = [
        "polling",
        "ttl ttl=1000%",
        "stateless-async",
        "stateful-async",
        "stateless-sync",
        "stateful-sync",
    ];
    assert_eq!(schemes.map(stale), [0.0, 2.0, 3.0, 3.0, 1.0, 1.0]);
    // What polling cannot check it cannot serve, and those reads are counted.
    assert_eq!(metric(&tell("scheme=polling deadline=5s", story, 99.0), "unserved"), 2.0);
}

#[test]
fn tags_follow_an_update_through_its_report() {
    let tags = |changes, time| {
        let run = tell(&format!("period=10s {changes}"), "1:r10 31:w10", time);
        (
            server_tag(&run.world, ItemId(9)).0,
            run.world.client(CLIENT).entry(ItemId(9)).map(|entry| entry.is_valid),
        )
    };
    // Page 10 is on air in the cycle's 19th slot, of 20. An invalid copy is fetched again then.
    let story = [5.0, 30.0, 35.0, 40.5, 61.0].map(|time| tags("", time));
    assert_eq!(
        story,
        [("E", None), ("S", Some(true)), ("M", Some(true)), ("E", Some(false)), ("S", Some(true))]
    );
    assert_eq!(tags("reports=values", 40.5), ("S", Some(true)));
}

#[test]
fn a_stateful_server_tells_holders_alone_and_is_told_of_each_copy() {
    let messages = |scheme| {
        metric(
            &tell(&format!("scheme={scheme} reports=values"), "1:r1 30:w1 31:w2 32:w3", 99.0),
            "messages",
        )
    };
    // Three broadcasts; or a registration and one report; and a report every 5 s in either case.
    assert_eq!(
        ["stateless-async", "stateful-async", "stateless-sync", "stateful-sync"].map(messages),
        [3.0, 2.0, 19.0, 20.0]
    );
}

#[test]
fn prefetching_cuts_the_wait_and_hoarding_the_unserved_reads() {
    let of =
        |key, changes| metric(&until(600.0, &format!("replacement=pix sleep=0 {changes}")), key);
    assert!(of("delay_s", "prefetch=on") < 0.9 * of("delay_s", ""));
    assert!(of("energy", "prefetch=on") > 5.0 * of("energy", ""));
    let away = "replacement=lru away=30% deadline=5s skew=0";
    assert!(of("unserved", &format!("{away} hoard=on")) < 0.9 * of("unserved", away));
}

proptest! {
    #![proptest_config(seeded(4))]

    #[test]
    fn a_ttl_of_zero_is_polling(seed in 0..100_000u32) {
        let outcome = |scheme| {
            let run = until(600.0, &format!("seed={seed} do=200s:fail:2 do=260s:revive:2 scheme={scheme}"));
            (run.digest(), metric(&run, "stale_reads"))
        };
        prop_assert_eq!(outcome("ttl ttl=0"), outcome("polling"));
        prop_assert_eq!(outcome("polling").1, 0.0);
        prop_assert!(outcome("ttl").1 > 0.0);
    }

    #[test]
    fn every_pair_of_schemes_keeps_the_invariants(seed in 0..100_000u32, cache in 0..50u32, extras in 0..4usize) {
        for (scheme, rule) in SCHEMES.iter().flat_map(|a| REPLACEMENTS.iter().map(move |b| (a.0.name, b.0.name))) {
            let extra = ["", "prefetch=on", "hoard=on", "reports=values"][extras];
            let changes = format!("duration=1min clients=3 away=20% interval=1s warmup=0 seed={seed} cache={cache}% scheme={scheme} replacement={rule} {extra}");
            let run = until(60.0, &changes);
            prop_assert!(run.world.setup.clients().all(|node| run.world.used(node) <= run.world.setup.capacity));
            prop_assert!(run.world.clients.iter().flat_map(|it| &it.cache).all(|it| it.version <= run.world.latest(it.page)));
            prop_assert_eq!(metric(&run, "queries"), run.timetable.requests.len() as f64);
            assert_scrubs(until(START, &changes));
        }
    }
}
