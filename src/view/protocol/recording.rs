//! The stretch of the stream that the view shows, kept between frames because it costs a replay.

use crate::engine::event::{Event, Kind, NAMED};
use crate::engine::journal::Journal;
use crate::engine::model::Cursor;
use crate::engine::protocol::Protocol;
use crate::engine::scene::{Focus, Scene};
use crate::engine::timeline::Timeline;
use crate::engine::units::{ItemId, NodeId, Seconds};
use crate::engine::views::{ViewData, ViewName};

/// A run up to this long is shown whole, and a longer one scrolls.
const WHOLE: Seconds = Seconds(90.0);
const SHORTEST_WINDOW: Seconds = Seconds(30.0);
/// The share of a scrolling window that lies ahead, where timers are seen to run down.
const AHEAD: f64 = 0.12;
const MOST_CACHES: usize = 4;
/// How long a message may take from end to end.
const JOURNEY: Seconds = Seconds(0.25);

#[derive(Default)]
pub struct Recording(Option<Take>);

struct Take {
    from: Seconds,
    item: Option<ItemId>,
    cursor: Cursor,
    journal: Journal,
}

impl Take {
    /// It begins with the events that stand for the state at `from`.
    fn new(timeline: &Timeline, from: Seconds, item: Option<ItemId>) -> Self {
        let (cursor, focus) =
            (timeline.before(from), Focus { item, view: ViewName::Protocol, ..Focus::default() });
        let mut journal = Journal::keeping(|event| !matches!(event.kind, Kind::Sent(_)));
        if let ViewData::Protocol(standing) = cursor.model().scene(from, Seconds::ZERO, &focus).view
        {
            journal.events.extend(standing.events.into_iter().map(|it| Event { time: from, ..it }));
        }
        Self { from, item, cursor, journal }
    }
}

impl Recording {
    /// Gives a Protocol scene its window, its lanes and their events.
    pub fn fill(&mut self, timeline: &Timeline, scene: &mut Scene) {
        let ViewData::Protocol(protocol) = &mut scene.view else { return };
        let (span, now) = (timeline.span(), scene.time);
        let whole = span.end - span.start;
        let length = if whole <= WHOLE { whole } else { SHORTEST_WINDOW.max(whole * (1.0 / 40.0)) };
        let until = (now + length * AHEAD).max(span.start + length).min(span.end);
        protocol.window = [until - length, until];
        let from = span.start + length * ((until - length - span.start) / length).floor().max(0.0);
        self.0.take_if(|take| (take.from, take.item) != (from, scene.chosen));
        let take = self.0.get_or_insert_with(|| Take::new(timeline, from, scene.chosen));
        take.cursor.advance(now + JOURNEY, &mut take.journal);

        let picked = scene.selected.filter(|node| (1..=protocol.caches).contains(&node.index()));
        let lit = scene.spotlight.iter().flat_map(|it| &it.nodes).take(1).copied();
        let wanted = lit.filter(|it| (1..=protocol.caches).contains(&it.index())).chain(picked);
        protocol.lanes = vec![NodeId(0)];
        for node in wanted.chain(NodeId::all(protocol.caches + 1)) {
            if protocol.lanes.len() <= MOST_CACHES && !protocol.lanes.contains(&node) {
                protocol.lanes.push(node);
            }
        }
        protocol.lanes.sort();
        let past = take.journal.events.iter().take_while(|event| event.time <= now);
        protocol.events = past.filter(|it| is_shown(protocol, it, scene.chosen)).copied().collect();

        // A narrated message goes end to end too, and its first hop is not on this stage.
        let Some(lit) = &mut scene.spotlight else { return };
        let first = scene.events.iter().find_map(|hop| match hop.kind {
            Kind::Sent(message) => Some((message, hop.from)),
            _ => None,
        });
        let whole_way = |event: &Event| match event.kind {
            Kind::Delivered(it) | Kind::Lost(it, _) if Some((it, event.from)) == first => {
                let is_own =
                    event.since.whole_milliseconds() == now && protocol.lanes.contains(&event.to);
                is_own.then_some(Event { kind: Kind::Sent(it), ..*event })
            }
            _ => None,
        };
        scene.events = take.journal.events.iter().filter_map(whole_way).take(1).collect();
        lit.nodes.truncate(1);
        lit.nodes.extend(scene.events.iter().map(|event| event.to));
        lit.nodes.retain(|node| protocol.lanes.contains(node));
        lit.meeting = None;
    }
}

fn is_shown(protocol: &Protocol, event: &Event, chosen: Option<ItemId>) -> bool {
    let has_lane = |node| protocol.lanes.contains(&node);
    match event.kind {
        // A cache's message is told even if its other end has no lane.
        Kind::Delivered(_) | Kind::Lost(..) => {
            [event.from, event.to].into_iter().any(|node| node != NodeId(0) && has_lane(node))
        }
        Kind::Noted(word, _) => {
            word == NAMED || protocol.notes.contains(&word) && has_lane(event.from)
        }
        Kind::Published => event.item == chosen,
        // The server's tag depends on every client's copy.
        Kind::Stored | Kind::Refreshed { .. } | Kind::Invalidated | Kind::Evicted { .. }
            if protocol.is_cell && event.item == chosen =>
        {
            true
        }
        _ => has_lane(event.from),
    }
}
