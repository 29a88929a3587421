//! The lab's part of the Protocol view.

use crate::engine::event::Kind;
use crate::engine::protocol::{Panel, Protocol};
use crate::engine::units::{NodeId, Seconds};
use crate::labs::consistency::run::Run;
use crate::labs::consistency::setup::SOURCE;
use crate::labs::scripted::Moment;

/// What each scheme does, in the view's own marks.
const RULES: [(&str, &str); 10] = [
    ("pull", "A cache asks the source before every read, so no read is stale."),
    (
        "ttr",
        "A cache trusts its copy for a fixed time after each poll, and the source tells it nothing.",
    ),
    (
        "dynttr",
        "A cache trusts its copy for longer after a poll finds no change, and for less after a change.",
    ),
    ("push", "The source sends out each new version and expects no answer. A read costs nothing."),
    (
        "push-ack",
        "A cache reads freely until it is invalidated. An update waits for every acknowledgement.",
    ),
    (
        "lease",
        "A cache reads freely during its lease. An update waits until each lease is given up or ends.",
    ),
    (
        "rpcc",
        "The source pushes to relay peers, once there are any, and the other caches poll them.",
    ),
    (
        "pcc",
        "A cache skips the polls, and the source the pushes, that its own history finds needless.",
    ),
    (
        "fcpp",
        "A cache reads freely during its timeout l. An update waits for answers, but at most D.",
    ),
    (
        "push-drift",
        "The source sends out a version only once its price is too far from the last that it sent.",
    ),
];

pub fn protocol(run: &Run, at: &Moment) -> Protocol {
    let (world, setup) = (&run.world, &run.world.setup);
    let mut shown = Protocol {
        caption: caption(run, at),
        caches: setup.caches,
        delta: Some(setup.delta),
        window: [setup.span.start, setup.span.end],
        ..Protocol::default()
    };
    let cache = at.focus.node.filter(|&node| setup.is_cache(node)).unwrap_or(NodeId(1));
    for id in [SOURCE, cache] {
        run.schemes[id.index()].show(id, world.node(id), at.now, &mut shown);
    }
    if let Some(Panel::Plane { achieved, .. }) = shown.panels.first_mut() {
        *achieved = world.record.tally.plane(setup);
    }
    for (id, node) in NodeId::all(setup.caches + 1).zip(&world.nodes) {
        let event = |kind, since| world.event(kind, id).since(since);
        let kinds = [world.absence(id).map(Kind::Down), run.is_relay(id).then_some(Kind::Promoted)];
        shown.events.extend(kinds.into_iter().flatten().map(|kind| event(kind, at.now)));
        let since = (node.valid_until - node.granted).max(Seconds::ZERO);
        let since = if node.granted == Seconds::NEVER { Seconds::ZERO } else { since };
        shown.events.extend(node.timer.map(|it| event(Kind::TimerSet(it, node.granted), since)));
        shown
            .events
            .extend(node.waiting.iter().map(|it| event(Kind::Requested, it.since).request(it.id)));
    }
    shown.events.push(world.event(Kind::Published, SOURCE));
    shown
        .events
        .extend(world.writes.first().map(|&it| world.event(Kind::Written, SOURCE).since(it)));
    shown
}

fn caption(run: &Run, at: &Moment) -> String {
    let (world, setup) = (&run.world, &run.world.setup);
    // Within a round trip, every acknowledgement may yet come.
    let is_held = world.writes.first().is_some_and(|&since| at.now - since > Seconds(0.25));
    let holder = setup.caching_nodes().find_map(|node| Some((node, world.node(node).timer?)));
    match holder.filter(|_| is_held && world.is_working(SOURCE)) {
        Some((node, timer)) => format!(
            "The update waits: cache {} still holds its {}, and has not answered the invalidation.",
            at.names.nodes[node.index()],
            timer.0
        ),
        None => RULES
            .iter()
            .find(|it| setup.settings.chose("scheme", it.0))
            .map_or("", |it| it.1)
            .into(),
    }
}
