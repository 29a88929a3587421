//! In the teaching scenes, no mark or word hides another, on a projector or on a phone.

use super::notes::SMALLEST_TYPE;
use super::ranking::{Fate, fate, pitch};
use super::search::{EDGE, rings, search};
use super::seating::LEGIBLE;
use super::{Homes, Network};
use crate::Scenario;
use crate::engine::intervention::parse_moment;
use crate::engine::memo::Memo;
use crate::engine::playhead::Playhead;
use crate::engine::scene::{Focus, Scene};
use crate::engine::timeline::Timeline;
use crate::engine::units::{ItemId, Seconds};
use crate::view::Point;
use crate::view::interface::Room;
use crate::view::layout::Layout;
use crate::view::plan::{Area, overlap};

/// What a window of 1280 by 720 leaves for the stage, and one of 390 by 844.
const STAGES: [Point; 2] = [Point::new(1050.0, 510.0), Point::new(372.0, 330.0)];
const SCENES: [&str; 12] = [
    "streets",
    "disks",
    "slide-disks",
    "slide-lru",
    "slide-pix",
    "slide-lix",
    "slide-cachedata",
    "slide-cachepath",
    "slide-hybridcache",
    "slide-flooding",
    "slide-ring",
    "slide-digests",
];

/// A preset's scenes at `count` moments, from its opening to near its end.
fn scenes(name: &str, count: u32) -> (Layout, Vec<Scene>) {
    let scenario = Scenario::preset(name).unwrap();
    let start = scenario.start(&mut Memo::default()).unwrap();
    let (layout, movement) = (Layout::new(&start.network), start.network.movement.clone().unwrap());
    let mut timeline = Timeline::new(start.model);
    while timeline.extend() {}
    let (span, mut playhead) = (timeline.span(), Playhead::new(&timeline));
    let opening =
        scenario.preset.each("t").next().map_or(span.opening, |it| parse_moment(it).unwrap());
    let scene = |step: u32| {
        let time = opening + (span.end - opening) * (f64::from(step) / f64::from(count));
        playhead.seek(&timeline, time, Seconds(1.0));
        Scene { places: movement.places(time).collect(), ..playhead.scene(&Focus::default()) }
    };
    (layout, (0..count).map(scene).collect())
}

fn on_stage<T>(layout: &Layout, scene: &Scene, stage: Point, look: impl Fn(&Network) -> T) -> T {
    let area = Area { corner: Point::default(), size: stage };
    look(&Network::new(scene, Room { layout, homes: &Homes::default(), area, stage }))
}

fn assert_legible(network: &Network, place: &str) {
    let notes = network.notes(true);
    assert!(network.unit() >= LEGIBLE && notes.type_size >= SMALLEST_TYPE, "{place}");
    let nodes = network.scene.present().flat_map(|(id, _)| network.boxes(id)).flatten();
    let words = notes.labels.iter().map(|label| label.area);
    let darts = notes.hops.iter().filter_map(|hop| hop.dart);
    // The corners of a round mark's box are empty.
    let marks = nodes
        .chain(words)
        .chain(darts)
        .chain(network.panel)
        .map(|it| it.grown(-0.18 * network.unit()));
    let marks = Vec::from_iter(marks);
    for (index, &mark) in marks.iter().enumerate() {
        let is_inside = |at: Point| at.within(Point::default(), network.area.size) == at;
        assert!(is_inside(mark.corner) && is_inside(mark.corner + mark.size), "{place}: {mark:?}");
        assert!(!marks[..index].iter().any(|&it| overlap(it, mark)), "{place}: {mark:?}");
    }
    if let Some((wheel, dial)) = network.scene.wheel().zip(network.dial) {
        let nearest = |it: &Area| dial.hub.within(it.corner, it.corner + it.size);
        let on_wheel = marks.iter().filter(|it| (nearest(it) - dial.hub).length() < dial.radius);
        let darts = notes.hops.len();
        assert!(on_wheel.count() <= 1 + darts, "{place}: only the server is within the wheel");
        assert!(pitch(network.panel.unwrap(), wheel.ranking.rows.len()).0 >= 15.0, "{place}");
    }
}

#[test]
fn no_mark_hides_another_or_leaves_the_stage() {
    for name in SCENES {
        let (layout, scenes) = scenes(name, 12);
        for (scene, stage) in scenes.iter().flat_map(|scene| STAGES.map(|stage| (scene, stage))) {
            let place = format!("{name} at {} on {stage:?}", scene.time);
            on_stage(&layout, scene, stage, |network| assert_legible(network, &place));
        }
    }
}

#[test]
fn each_slide_opens_with_the_words_that_make_its_point() {
    for (name, words) in [
        ("slide-cachedata", &["asks", "answers", "keeps a copy"][..]),
        ("slide-cachepath", &["path to A", "stale path to B"]),
        ("slide-hybridcache", &["path to B"]),
        ("slide-flooding", &["TTL 3", "asks", "answers"]),
        ("slide-ring", &["TTL 1", "TTL 2", "TTL 4"]),
        ("slide-digests", &["asks", "answers"]),
    ] {
        let (layout, scenes) = scenes(name, 1);
        for stage in STAGES {
            let labels = on_stage(&layout, &scenes[0], stage, |it| it.notes(true).labels);
            for word in words {
                assert!(labels.iter().any(|it| it.text.starts_with(word)), "{name}: {word}");
            }
        }
    }
}

#[test]
fn each_ring_takes_in_the_nodes_within_its_ttl() {
    let (_, scenes) = scenes("slide-ring", 1);
    let rings = rings(search(&scenes[0]).unwrap());
    let reached = Vec::from_iter(rings.iter().map(|ring| (ring.ttl, ring.hops.len())));
    assert_eq!(reached, [(1, 6), (2, 18), (4, 28)]);
}

#[test]
fn rings_stay_apart_and_on_the_stage() {
    for name in ["slide-ring", "slide-flooding"] {
        let (layout, scenes) = scenes(name, 1);
        let rings = rings(search(&scenes[0]).unwrap());
        // Also under a lesson's card, on a short phone, and as one side of a slide.
        for stage in STAGES
            .into_iter()
            .chain([(1050.0, 340.0), (372.0, 270.0), (512.0, 420.0)].map(|(x, y)| Point::new(x, y)))
        {
            on_stage(&layout, &scenes[0], stage, |network| {
                let reach = |ring| network.clearance(&rings, ring) + EDGE;
                assert!((1..rings.len()).all(|it| reach(it) - reach(it - 1) > EDGE), "{name}");
                let outer = Point::new(1.0, 1.0) * reach(rings.len() - 1);
                for &node in rings[rings.len() - 1].hops.as_flattened() {
                    let at = network.spot(node).at;
                    assert_eq!(at.within(outer, stage - outer), at, "{name} on {stage:?}");
                }
            });
        }
    }
}

#[test]
fn the_table_names_the_page_that_the_rule_then_gives_up() {
    for (name, victim) in [("slide-lru", 4), ("slide-pix", 0), ("slide-lix", 1)] {
        let (_, scenes) = scenes(name, 12);
        let fate = |at: usize, page| fate(&scenes[at], scenes[at].wheel().unwrap(), ItemId(page));
        assert_eq!([fate(0, victim), fate(0, 6)], [Fate::GoesNext, Fate::Awaited], "{name}");
        assert_eq!(fate(1, victim), Fate::JustGone, "{name}");
    }
}
