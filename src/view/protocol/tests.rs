//! In the teaching scenes, no word or read hides another mark, on a projector or on a phone.

use super::Diagram;
use super::recording::Recording;
use super::shapes::Shape;
use crate::Scenario;
use crate::engine::memo::Memo;
use crate::engine::playhead::Playhead;
use crate::engine::scene::{Focus, Scene};
use crate::engine::timeline::Timeline;
use crate::engine::units::Seconds;
use crate::engine::views::ViewName;
use crate::scenario::presets;
use crate::view::plan::{Area, overlap};

/// What a window of 1280 by 720 leaves for the stage, and one of 390 by 844.
const STAGES: [Area; 2] = [Area::new(0.0, 0.0, 1050.0, 490.0), Area::new(0.0, 0.0, 372.0, 330.0)];

/// A preset's scenes at `count` moments, of which the last is its end.
fn scenes(name: &str, count: u32) -> Vec<Scene> {
    let start = Scenario::preset(name).unwrap().start(&mut Memo::default()).unwrap();
    let mut timeline = Timeline::new(start.model);
    while timeline.extend() {}
    let (mut playhead, mut recording) = (Playhead::new(&timeline), Recording::default());
    let scene = |step: u32| {
        let time = timeline.span().end * (f64::from(step) / f64::from(count));
        playhead.seek(&timeline, time, Seconds::ZERO);
        let mut scene = playhead.scene(&Focus { view: ViewName::Protocol, ..Focus::default() });
        recording.fill(&timeline, &mut scene);
        scene
    };
    (1..=count).map(scene).collect()
}

#[test]
fn no_word_or_read_hides_another() {
    let opens_here = presets::all().filter(|it| it.each("view").any(|view| view == "protocol"));
    let all = Vec::from_iter(opens_here.map(|it| (it.name, scenes(it.name, 12))));
    assert!(all.len() > 20);
    for (name, scene) in all.iter().flat_map(|(name, all)| all.iter().map(move |it| (name, it))) {
        for stage in STAGES {
            let diagram = Diagram::new(scene, scene.protocol().unwrap(), stage);
            let dots = diagram.shapes.iter().filter_map(|shape| match shape {
                Shape::Read { ends, .. } => Some(Area::round(ends[1], diagram.axis.dot() - 0.1)),
                _ => None,
            });
            let marks = Vec::from_iter(diagram.labels.iter().map(|it| it.area).chain(dots));
            for (index, &mark) in marks.iter().enumerate() {
                let place = format!("{name} at {} on {stage:?}: {mark:?}", scene.time);
                assert!(!marks[..index].iter().any(|&it| overlap(it, mark)), "{place}");
                assert!(mark.corner.y >= 0.0 && mark.right() <= stage.right(), "{place}");
            }
        }
    }
}

#[test]
fn a_label_that_makes_a_slides_point_finds_room() {
    for (name, words) in [
        ("slide-lease", &["update waits 7 s", "lease 12 s", "link cut", "INV"][..]),
        ("slide-push-ack", &["update waits 15 s"]),
        ("slide-push", &["10 s stale > δ"]),
        ("slide-fcpp", &["update waits 4 s"]),
        ("slide-rpcc-levels", &["strong", "delta", "weak"]),
        ("slide-stateless-async", &["asleep", "10 s stale"]),
    ] {
        let scene = &scenes(name, 1)[0];
        for stage in STAGES {
            let labels = Diagram::new(scene, scene.protocol().unwrap(), stage).labels;
            for word in words {
                assert!(labels.iter().any(|it| it.text == *word), "{name}: {word} on {stage:?}");
            }
        }
    }
}
