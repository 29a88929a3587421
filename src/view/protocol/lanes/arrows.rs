//! A message's arrow, and its name.

use super::{BAND, Lanes};
use crate::engine::event::{Drawn, Event, Kind, Message, Purpose};
use crate::engine::units::NodeId;
use crate::view::Point;
use crate::view::protocol::labels::{Tone, Wanted};
use crate::view::protocol::shapes::{Band, Shape};

const SOURCE: NodeId = NodeId(0);

impl Lanes<'_> {
    pub(super) fn message(
        &mut self,
        event: &Event,
        message: Message,
        is_lost: bool,
        next: Option<&Event>,
    ) {
        let [from, to] = [event.from, event.to].map(|node| self.axis.lane(node));
        let is_relay = |lane: usize| {
            lane == 0 || self.lanes[lane].open.iter().any(|it| it.band == Band::Relay)
        };
        let is_flood = [Purpose::Query, Purpose::Invalidation].contains(&message.purpose);
        let is_slot = message.drawn == Drawn::WhenDelivered
            && [Purpose::Copy, Purpose::Reply].contains(&message.purpose);
        let is_kept = next.is_some_and(|it| {
            matches!(it.kind, Kind::Stored | Kind::Refreshed { .. } | Kind::Evicted { .. })
        });
        // Others overhear a flood, and take no notice. A slot is drawn if it is used, and
        // among many pages only if it is the chosen one's.
        let is_followed = self.scene.naming.letters || event.item == self.scene.chosen;
        if self.axis.protocol.has_layers
            && is_flood
            && !to.map_or(self.scene.node(event.to).central, is_relay)
            || is_slot && (!is_followed || event.request.is_none() && !is_kept)
        {
            return;
        }
        let (Some(own), stub) = (from.or(to), 0.45 * self.axis.step()) else { return };
        let y =
            |lane: Option<usize>| lane.map_or(self.axis.y(own) - stub, |lane| self.axis.y(lane));
        let left = from.map_or(self.axis.x(event.since), |lane| self.x(lane, event.since));
        // Arrows that leave together fan out, so that a far one passes the head of a near one.
        let fan = match from.zip(to).map(|(from, to)| to as isize - from as isize) {
            Some(1) => 1.6,
            Some(3..) => 0.4,
            _ => 1.0,
        };
        let (mut start, mut end) = (
            Point::new(left, y(from)),
            Point::new(self.axis.x(event.time).max(left + fan * self.slant), y(to)),
        );
        if let Some(lane) = to.filter(|_| !is_lost) {
            self.lanes[lane].arrivals.push((event.time, end.x));
        }
        if !self.is_in_sight(left) {
            return;
        }
        let heading = (end - start).unit();
        let clear = |node: NodeId| if node == SOURCE { BAND } else { 7.5 };
        start += heading * clear(event.from);
        end -= heading * clear(event.to);
        if is_lost {
            let gap = (0.42 * self.axis.step()).min(0.6 * (end - start).length());
            // It is lost at the end that is a cache, where a link is cut.
            end = if event.to == SOURCE {
                start + heading * (0.8 * gap)
            } else {
                end - heading * (0.6 * gap)
            };
        }
        self.shapes.push(Shape::Arrow { message, ends: [start, end], is_lost, item: event.item });

        let (top, bottom) = (start.y.min(end.y), start.y.max(end.y));
        let rows = ((bottom - top) / self.line).max(1.0) as usize;
        let sides = if heading.y < 0.0 && message.purpose != Purpose::Control {
            [1.0, 0.0]
        } else {
            [0.0, 1.0]
        };
        let anchors = sides.into_iter().flat_map(|side: f64| {
            (0..rows).flat_map(move |row| {
                let y = bottom - (row as f64 + 0.5) * (bottom - top) / rows as f64;
                let x = start.x + (end.x - start.x) * (y - start.y) / (end.y - start.y);
                [4.0, 9.0].map(|gap| (Point::new(x + gap * (1.0 - 2.0 * side), y), side))
            })
        });
        let (name, anchors) = (message.name.0, Vec::from_iter(anchors));
        let mut texts = vec![name.to_owned()];
        if is_slot {
            texts = vec![format!("{name} {}", self.letter(event.item)), self.letter(event.item)];
        } else if message.drawn == Drawn::WhenDelivered {
            let named = self
                .named
                .iter()
                .filter(|it| it.time == event.time && [SOURCE, event.to].contains(&it.to));
            let pages = Vec::from_iter(named.map(|it| self.letter(it.item))).join(" ");
            texts.insert(0, format!("{name}: {}", if pages.is_empty() { "none" } else { &pages }));
        }
        let tone = if is_lost { Tone::Alarm } else { Tone::Message };
        self.wanted.push(Wanted { texts, tone, anchors, on: None });
    }
}
