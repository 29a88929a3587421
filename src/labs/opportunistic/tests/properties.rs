//! What must hold at every moment of any run, on small random networks and under every scheme.

use std::cell::Cell;

use proptest::prelude::*;
use proptest::test_runner::TestRunner;

use super::story::{hours, settings, setup};
use crate::engine::event::Purpose;
use crate::engine::intervention::Intervention;
use crate::engine::journal::Journal;
use crate::engine::model::{Cursor, Model};
use crate::engine::names::Names;
use crate::engine::param::{Kind, Param};
use crate::engine::playhead::Playhead;
use crate::engine::random::Stream;
use crate::engine::reason::Subject;
use crate::engine::scene::Focus;
use crate::engine::timeline::Timeline;
use crate::engine::units::{ItemId, NodeId, Seconds};
use crate::labs::opportunistic::run::Run;
use crate::labs::opportunistic::{LAB, params};
use crate::network::trace::Trace;
use crate::testing::seeded;

/// It has every function, and leans on luck and memory, which a checkpoint must carry.
const POLICY: &str = r#"
    fn met(me, peer) { me.remember("met", peer.id, me.recall("met", peer.id) + 1) }
    fn star(me) { me.remember("score", random()); me.recall("score") }
    fn worth(me, item) { item.remember("n", item.recall("n") + 1); item.luck * item.recall("n") - 0.1 }
    fn take(me, peer, item) { me.recall("met", peer.id) % 2 == 0 }
    fn pass_update(me, peer, item) { random() < 0.7 }"#;

#[derive(Debug, Clone)]
struct Case {
    nodes: usize,
    seed: u64,
    settings: String,
}

fn choices(param: &Param) -> Vec<String> {
    let Kind::Choice(choices) = param.kind else { unreachable!() };
    choices().iter().map(|choice| format!("{}={}", param.key, choice.name)).collect()
}

/// Every combination of placement, replacement and refreshing.
fn combinations() -> Vec<String> {
    [&params::PLACEMENT, &params::REPLACEMENT, &params::REFRESH].iter().fold(
        vec![String::new()],
        |all, param| {
            all.iter()
                .flat_map(|so_far| {
                    choices(param).into_iter().map(move |choice| format!("{so_far} {choice}"))
                })
                .collect()
        },
    )
}

fn cases() -> impl Strategy<Value = Case> {
    let either = |key: &str, values: &[&str]| {
        prop::sample::select(
            values.iter().map(|value| format!("{key}={value}")).collect::<Vec<_>>(),
        )
    };
    let mut parts = vec![
        either("k", &["1", "2", "4", "30"]),
        either("buffer", &["0", "120MB", "250MB", "400MB", "2GB"]),
        either("p", &["0", "0.6", "1"]),
        either("delta", &["0", "1h", "100h"]),
        either("zipf", &["0", "1", "3"]),
        either("interval", &["never", "20min", "1h", "3h"]),
        either("copy_lifetime", &["unlimited", "unlimited", "2h"]),
        either("queries", &["auto", "auto", "auto", "ncl", "source", "wait"]),
        either("workload", &["items", "items", "feeds", "social"]),
        either("battery", &["unlimited", "unlimited", "60"]),
        either("bandwidth", &["unlimited", "unlimited", "10kB/s", "200kB/s", "1MB/s"]),
        either("delta_size", &["1%", "40%"]),
        either("migration", &["0", "0.5"]),
        prop::sample::select(choices(&params::SELECTION)),
        prop::sample::select(choices(&params::CORRECTION)),
        prop::sample::select(choices(&params::INCIDENTAL)),
        prop::sample::select(choices(&params::FALLBACK)),
        prop::sample::select(choices(&params::RHYTHM)),
        prop::sample::select(choices(&params::RESPONSE)),
        prop::sample::select(choices(&params::FORMULAS)),
        either("reading", &["equal", "paper"]),
        either("centres", &["auto", "auto", "auto", "1,0"]),
    ];
    let open = LAB.params().filter(|param| param.is_assumption() && !param.is_stated());
    parts.extend(open.map(|param| either(param.key, &["off", "off", "on"])));
    (2..14usize, 0..1_000_000u64, parts).prop_map(|(nodes, seed, parts)| Case {
        nodes,
        seed,
        settings: format!("seed={seed} lifetime=8h deadline=2h generation=70% {}", parts.join(" ")),
    })
}

impl Case {
    /// Contacts start on a coarse grid and many have no length, so that instants coincide.
    fn start(&self, schemes: &str) -> Run {
        let mut stream = Stream::new(self.seed, "test network");
        let mut contact = || {
            let b = 1 + stream.below(self.nodes - 1);
            let start = stream.below(160) as f64 / 4.0;
            let (a, length) = (stream.below(b), [0.0, 0.0, 0.25, 2.0][stream.below(4)]);
            (a as u16, b as u16, start, start + length)
        };
        let contacts: Vec<_> = (0..25 * self.nodes).map(|_| contact()).collect();
        let mut settings = settings(&format!("{} {schemes}", self.settings));
        settings.set(&params::POLICY, POLICY).unwrap();
        let mut intervention = |action: &str| {
            let text = format!(
                "{}h:{action}:{}",
                stream.below(160) as f64 / 4.0,
                1 + stream.below(self.nodes - 1)
            );
            Intervention::parse(&text).unwrap()
        };
        let actions = ["fail", "revive", "drain", "request:1", "publish", "fail", "revive"];
        let interventions: Vec<_> =
            actions[..self.seed as usize % 8].iter().map(|action| intervention(action)).collect();
        let trace = Trace::sketch(self.nodes, &contacts);
        Run::new(setup(&settings, &interventions, trace, hours(10.0)), &mut Vec::new()).unwrap()
    }
}

fn check_moment(run: &Run) {
    let world = &*run.world();
    for (id, node) in NodeId::all(world.nodes.len()).zip(&world.nodes) {
        assert!(node.cache.used() <= node.cache.capacity, "a buffer overflows");
        for copy in node.cache.copies() {
            assert!(
                copy.version <= world.latest[copy.item.index()],
                "a copy is newer than its source"
            );
            assert!(world.live.contains(&copy.item) && world.item(copy.item).source != id);
            let same = node.cache.copies().iter().filter(|other| other.item == copy.item);
            assert_eq!(same.count(), 1, "an item is cached twice");
        }
    }
    for &item in &world.live {
        let tree = run.refresh.tree(item);
        let parent =
            |node: &NodeId| tree.iter().find(|(_, child)| child == node).map(|(parent, _)| *parent);
        for (_, child) in &tree {
            assert!(
                std::iter::successors(Some(*child), parent).nth(world.nodes.len()).is_none(),
                "a tree has a cycle"
            );
        }
    }
    assert_eq!(run.fault(), None);
    let readings = run.measure(world.now);
    let reading = |key| readings[LAB.metric(key).unwrap()];
    assert!(reading("answered_ratio") <= reading("answered_bound"));
    assert!(
        readings.iter().flatten().all(|value| value.is_finite() && *value >= 0.0),
        "{readings:?}"
    );
    assert!(
        reading("fresh_ratio") <= Some(1.0 + 1e-9) && reading("refresh_ratio") <= Some(1.0),
        "{readings:?}"
    );
}

/// Runs `check` on the same number of random cases for each combination of schemes.
fn for_every_combination(total_cases: usize, check: impl Fn(&Case, &str)) {
    let combinations = combinations();
    let each = total_cases.div_ceil(combinations.len()) as u32;
    for (index, schemes) in combinations.iter().enumerate() {
        let config = proptest::test_runner::Config {
            rng_seed: proptest::test_runner::RngSeed::Fixed(index as u64),
            ..seeded(each)
        };
        let outcome = TestRunner::new(config).run(&cases(), |case| {
            check(&case, schemes);
            Ok(())
        });
        assert!(outcome.is_ok(), "under{schemes}: {}", outcome.unwrap_err());
    }
}

#[test]
fn the_invariants_hold_after_every_event() {
    for_every_combination(1500, |case, schemes| {
        let mut run = case.start(schemes);
        while run.next_time() <= run.span().end {
            run.step(run.next_time());
            check_moment(&run);
        }
    });
}

/// The bytes are added up from the transfers on the stage, apart from the run's own budgets. A
/// delta counts as a single one, which is the least that it can be.
#[test]
fn no_contact_carries_more_than_its_length_times_the_rate() {
    let fullest = Cell::new(0.0);
    for_every_combination(500, |case, schemes| {
        let mut run = case.start(&format!("{schemes} bandwidth=300kB/s scan_interval=6min"));
        *run.journal() = Journal::keeping(|event| event.hop().is_some());
        while run.next_time() <= run.span().end {
            run.step(run.next_time());
        }
        let hops = std::mem::take(&mut run.journal().events);
        let setup = run.world().setup.clone();
        for contact in &setup.trace.contacts {
            let crossed = hops.iter().filter(|it| {
                [it.from.min(it.to), it.from.max(it.to)] == contact.nodes
                    && (contact.start..=contact.end).contains(&it.time)
            });
            let share = |purpose| match purpose {
                Some(Purpose::Reply | Purpose::Copy) => 1.0,
                Some(Purpose::Update) => setup.delta_size,
                _ => 0.0,
            };
            let size = |item: ItemId| setup.workload.items[item.index()].size.0 as f64;
            let bytes: f64 =
                crossed.map(|it| (size(it.item.unwrap()) * share(it.hop())).floor()).sum();
            let length = Some((contact.end - contact.start).0).filter(|&it| it > 0.0);
            let used = bytes / (300e3 * length.unwrap_or(360.0));
            assert!(used <= 1.0, "{contact:?} carried {bytes} bytes");
            fullest.set(used.max(fullest.get()));
        }
    });
    assert!(fullest.get() > 0.99, "the limit was never in reach");
}

#[test]
fn scrubbing_to_a_moment_equals_playing_to_it_at_any_speed() {
    for_every_combination(120, |case, schemes| {
        let run = case.start(schemes);
        // A small budget makes the timeline thin its checkpoints.
        let mut timeline = Timeline::within(Box::new(run.clone()), 6 * run.footprint());
        while timeline.extend() {}
        let (target, trail) = (hours(11.0 + (case.seed % 28) as f64), hours(1.0));
        let view = |times: &mut dyn Iterator<Item = Seconds>| {
            let mut playhead = Playhead::new(&timeline);
            times.chain([target]).for_each(|time| playhead.seek(&timeline, time, trail));
            let cursor = playhead.cursor();
            (playhead.scene(&Focus::default()), cursor.measure(), cursor.model().digest())
        };
        let scrubbed = view(&mut [39.0, 3.0, 25.0, 40.0].into_iter().map(hours));
        for frame in [0.1, 3.7] {
            let mut frames =
                (0..).map(|nth| hours(f64::from(nth) * frame)).take_while(|time| *time < target);
            assert_eq!(view(&mut frames), scrubbed);
        }
        let mut growing = Timeline::within(Box::new(run.clone()), 6 * run.footprint());
        let mut playhead = Playhead::new(&growing);
        while growing.frontier().time() < growing.span().clamp(target) {
            playhead.prepare(&growing, target - trail);
            growing.extend();
        }
        playhead.seek(&growing, target, trail);
        assert_eq!(playhead.scene(&Focus::default()), scrubbed.0);
        let mut straight = Cursor::new(Box::new(run));
        straight.advance(timeline.span().clamp(target), &mut Journal::default());
        assert_eq!((straight.measure(), straight.model().digest()), (scrubbed.1, scrubbed.2));
    });
}

#[test]
fn asking_why_changes_nothing_and_every_answer_has_real_numbers() {
    for_every_combination(120, |case, schemes| {
        let run = case.start(schemes);
        let trace = run.world().setup.trace.clone();
        let mut quiet = Cursor::new(Box::new(run));
        let (mut asked, mut journal) =
            (quiet.clone(), Journal::default().asking(Subject::default()));
        quiet.advance(Seconds::NEVER, &mut Journal::default());
        asked.advance(Seconds::NEVER, &mut journal);
        assert_eq!(asked.model().digest(), quiet.model().digest());
        for decision in journal.decisions {
            let why = decision.explain(&Names::plain(&trace.names));
            assert!(!why.equation.contains("NaN") && !why.equation.contains("inf"), "{why:?}");
        }
    });
}

/// Claims share the runs that differ only in an assumption which says that it has no effect.
#[test]
fn an_assumption_that_is_idle_changes_nothing() {
    for_every_combination(120, |case, schemes| {
        let end = |changes: &str| {
            let mut cursor = Cursor::new(Box::new(case.start(&format!("{schemes}{changes}"))));
            cursor.advance(Seconds::NEVER, &mut Journal::default());
            (cursor.model().digest(), cursor.measure()[LAB.metric("replies").unwrap()])
        };
        let settings = settings(&format!("{} {schemes}", case.settings));
        let idle = LAB.params().filter(|it| it.is_assumption() && (it.idle)(&settings).is_some());
        let flipped = idle
            .map(|it| format!(" {}={}", it.key, if settings.assumes(it) { "off" } else { "on" }));
        assert_eq!(end(&String::from_iter(flipped)), end(""));
    });
}

proptest! {
    #![proptest_config(seeded(3))]

    #[test]
    fn every_scheme_meets_the_same_requests(case in cases()) {
        let demand = |schemes: &str| {
            let mut cursor = Cursor::new(Box::new(case.start(schemes)));
            cursor.advance(Seconds::NEVER, &mut Journal::default());
            ["queries", "answered_bound"].map(|key| cursor.measure()[LAB.metric(key).unwrap()])
        };
        let expected = demand("");
        for schemes in combinations() {
            prop_assert_eq!(demand(&schemes), expected, "under{}", schemes);
        }
    }
}
