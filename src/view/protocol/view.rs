//! What the Protocol view draws, says and lists.

use super::Diagram;
use super::axis::{Axis, brief};
use super::lanes::Lanes;
use super::shapes::{Band, Outcome, Shape};
use crate::engine::event::Kind;
use crate::engine::protocol::Protocol;
use crate::view::interface::*;
use crate::view::plan::Area;
use crate::view::target::LaneAt;

pub struct ProtocolView;

fn protocol(scene: &Scene) -> &Protocol {
    scene.protocol().expect("the scene is this view's")
}

/// Which marks there are does not depend on the stage's size.
fn lanes(scene: &Scene) -> Lanes<'_> {
    Lanes::new(
        scene,
        Axis { protocol: protocol(scene), plot: Area::new(0.0, 0.0, 800.0, 400.0) },
        14.0,
    )
}

impl View for ProtocolView {
    fn plan<'a>(&self, scene: &'a Scene, room: Room<'a>) -> Box<dyn Plan + 'a> {
        Box::new(Diagram::new(scene, protocol(scene), room.area))
    }

    fn drawn_at(&self, scene: &Scene, room: Room, point: Point) -> Drawn {
        let diagram = Diagram::new(scene, protocol(scene), room.area);
        let lane = diagram.axis.moment_at(point).map(|(node, time)| {
            let past =
                protocol(scene).events.iter().filter(|it| it.from == node && it.time <= time);
            let last = past.map(|it| it.kind).rfind(|it| matches!(it, Kind::Down(_) | Kind::Up));
            let name = room.layout.names[node.index()].clone();
            LaneAt {
                name,
                time,
                is_source: node == NodeId(0),
                is_down: matches!(last, Some(Kind::Down(_))),
            }
        });
        let handles = diagram.lengths.map(|it| it.handles(point)).unwrap_or_default();
        Drawn { lane, handles, ..Drawn::default() }
    }

    fn caption(&self, scene: &Scene, _: &Names) -> Option<String> {
        Some(protocol(scene).caption.clone())
    }

    fn marks(&self, scene: &Scene) -> Vec<Mark> {
        let mark = |shape| match shape {
            Shape::Band(Band::Term | Band::TermLeft, _) => Some((0, Mark::Term)),
            Shape::Read { outcome: Outcome::Good | Outcome::Waiting, .. } => Some((1, Mark::Read)),
            Shape::Read { outcome: Outcome::Stale, .. } => Some((2, Mark::Stale)),
            Shape::Arrow { is_lost: true, .. } => Some((3, Mark::Dropped)),
            Shape::Band(Band::Shared, _) => Some((4, Mark::Shared)),
            Shape::Band(Band::Invalid, _) => Some((5, Mark::Invalid)),
            Shape::Read { outcome: Outcome::Missed, .. } => Some((8, Mark::Burst)),
            Shape::Arrow { message, .. } => Some((9, message.purpose.mark())),
            _ => None,
        };
        let Lanes { shapes, wanted, .. } = lanes(scene);
        let mut marks = Vec::from_iter(shapes.into_iter().filter_map(mark));
        for (tag, mark) in [(" M", Mark::Modified), (" E", Mark::Exclusive)] {
            marks.extend(
                wanted
                    .iter()
                    .any(|it| it.on.is_some() && it.texts[0].ends_with(tag))
                    .then_some((6, mark)),
            );
        }
        marks.sort_by_key(|(rank, _)| *rank);
        marks.into_iter().map(|(_, mark)| mark).collect()
    }

    /// A message's mark stands for the names of those on the stage.
    fn names(&self, scene: &Scene) -> Vec<(Mark, &'static str)> {
        let name = |shape| match shape {
            Shape::Arrow { message, is_lost: false, .. } => {
                Some((message.purpose.mark(), message.name.0))
            }
            _ => None,
        };
        lanes(scene).shapes.into_iter().filter_map(name).collect()
    }

    fn meanings(&self) -> &'static [(Mark, &'static str)] {
        &[
            (Mark::Term, "may read without asking"),
            (Mark::Read, "read"),
            (Mark::Stale, "stale read"),
            (Mark::Dropped, "lost"),
            (Mark::Burst, "no answer"),
        ]
    }

    fn table(&self, scene: &Scene, names: &Names, span: Span) -> Table {
        let protocol = protocol(scene);
        let shown = protocol
            .events
            .iter()
            .filter(|it| it.time >= protocol.window[0] && protocol.lanes.contains(&it.from));
        let rows = shown.filter_map(|event| {
            let (version, to) = (event.version.unwrap_or_default(), &names.nodes[event.to.index()]);
            let of = event
                .item
                .filter(|_| protocol.is_cell)
                .map_or(String::new(), |it| format!(" of {}", names.item(it)));
            let what = match event.kind {
                Kind::Delivered(it) if it.purpose == Purpose::Copy => return None,
                Kind::Delivered(it) => format!("sends {} to {to}", it.name.0),
                Kind::Lost(it, cause) => {
                    format!("sends {} to {to}, which is lost: {}", it.name.0, cause.name())
                }
                Kind::Served { behind, .. } if behind.0 > 0.0 => {
                    format!("reads {version}{of}, {} stale", brief(behind))
                }
                Kind::Served { .. } => format!("reads {version}{of}"),
                Kind::Missed => format!("gives up a read{of}"),
                Kind::Written => "has an update to make".into(),
                Kind::Published => format!("is at {version}{of}"),
                Kind::Stored | Kind::Refreshed { .. } => format!("stores {version}{of}"),
                Kind::Invalidated => format!("tags its copy{of} I"),
                Kind::Evicted { .. } => format!("gives up its copy{of}"),
                Kind::TimerSet(name, length) => format!("has its {} for {}", name.0, brief(length)),
                Kind::TimerEnded(name) => format!("has its {} no longer", name.0),
                Kind::Down(word) => word.0.into(),
                Kind::Up => "is back".into(),
                Kind::Promoted => "is a relay peer".into(),
                Kind::Demoted => "is a relay peer no longer".into(),
                _ => return None,
            };
            Some((event.from, [span.clock(event.time), what]))
        });
        Table::new(names, "What happens on the lanes", ["At", "Event"], rows)
    }
}
