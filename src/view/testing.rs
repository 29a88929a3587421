//! Real scenes for the views' tests.

use crate::engine::memo::Memo;
use crate::engine::playhead::Playhead;
use crate::engine::scene::{Focus, Scene};
use crate::engine::timeline::Timeline;
use crate::engine::units::Seconds;
use crate::engine::views::ViewName;
use crate::scenario::link::Link;

/// A link's scenes at `count` moments, from its opening to near its end.
pub fn scenes(link: &str, view: ViewName, count: u32) -> Vec<Scene> {
    let start = Link::parse(link).unwrap().scenario.start(&mut Memo::default()).unwrap();
    let mut timeline = Timeline::new(start.model);
    while timeline.extend() {}
    let (span, mut playhead) = (timeline.span(), Playhead::new(&timeline));
    let scene = |step: u32| {
        let time = span.opening + (span.end - span.opening) * (f64::from(step) / f64::from(count));
        playhead.seek(&timeline, time, Seconds(400.0));
        playhead.scene(&Focus { view, ..Focus::default() })
    };
    (0..count).map(scene).collect()
}
