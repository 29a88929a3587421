//! What the lab shows of a moment: the stage's scene, and the inspector's words and diagrams.

use super::run::Run;
use super::world::{Line, World};
use super::{ITEM, SOURCE};
use crate::engine::figure::{Axis, Figure, Series, Style};
use crate::engine::names::Names;
use crate::engine::reason::{capitalised, counted};
use crate::engine::scene::{
    Arrow, Cell, Focus, Inspection, ItemMark, NodeMark, Role, Row, Scene, Sequence, section,
};
use crate::engine::units::{Bytes, NodeId, Seconds};
use crate::network::mobility::Statistics;
use crate::network::scenes::RANGE;

/// Further peers share a sequence diagram's last lane.
const LANES: usize = 4;

fn is_stale(world: &World, node: NodeId) -> bool {
    world.node(node).version < world.history.latest()
}

pub fn scene(run: &Run, now: Seconds, trail: Seconds, focus: &Focus) -> Scene {
    let world = &run.world;
    let mark = |id: NodeId| {
        let (node, is_cache) = (world.node(id), world.setup.is_cache(id));
        let cell =
            Cell { item: ITEM, offset: Bytes::ZERO, size: Bytes(1), stale: is_stale(world, id) };
        let left = if node.granted == Seconds::NEVER {
            1.0
        } else {
            (node.valid_until - now) / node.granted
        };
        NodeMark {
            central: run.scheme.is_relay(id),
            failed: !world.radio.is_up(id),
            timer: (now < node.valid_until).then_some(left as f32),
            role: match id {
                SOURCE => Role::Source,
                _ if is_cache => Role::Holder,
                _ => Role::Bystander,
            },
            capacity: Bytes(is_cache.into()),
            cells: is_cache.then_some(cell).into_iter().collect(),
            ..NodeMark::default()
        }
    };
    Scene {
        time: now,
        trail,
        nodes: NodeId::all(world.nodes.len()).map(mark).collect(),
        contacts: world.radio.links(now),
        items: vec![ItemMark::fixed(ITEM, world.setup.caches, SOURCE, Bytes(1), 1.0)],
        chosen: Some(ITEM),
        selected: focus.node,
        range: world.setup.settings.number(&RANGE),
        ..Scene::default()
    }
}

pub fn inspect(run: &Run, now: Seconds, focus: &Focus) -> Inspection {
    let (world, setup) = (&run.world, &run.world.setup);
    let names = Names::plain(&setup.movement.names);
    let inspection = match (focus.request, focus.node) {
        (Some(id), _) => {
            let is_waiting =
                world.nodes.iter().flat_map(|node| &node.waiting).any(|read| read.id == id);
            setup.script.inspect(
                id,
                if is_waiting { "waiting" } else { "unserved" },
                now,
                setup.span,
                &names,
            )
        }
        (_, Some(node)) => inspect_node(run, node, now, &names),
        _ => Inspection { figures: vec![plane(world)], ..Inspection::default() },
    };
    let behind = setup.caching_nodes().filter(|&node| is_stale(world, node)).count();
    let caption = format!(
        "The source, the square, is at {}, and {} of {} behind. A ring is the time for which a node may read its copy without asking.",
        world.history.latest(),
        behind,
        counted(setup.caches, "copy is", "copies are"),
    );
    Inspection { caption, ..inspection }
}

fn inspect_node(run: &Run, id: NodeId, now: Seconds, names: &Names) -> Inspection {
    let (world, node, title) = (&run.world, run.world.node(id), capitalised(names.of(id)));
    let role = match id {
        SOURCE => "source",
        _ if run.scheme.is_relay(id) => "relay peer",
        _ if world.setup.is_cache(id) => "caching node",
        _ => {
            return Inspection {
                title,
                subtitle: "passes packets on".into(),
                ..Inspection::default()
            };
        }
    };
    let (reasons, mut sections) = run.scheme.inspect(world, id, now);
    let timer = if now < node.valid_until {
        (node.valid_until - now).to_string()
    } else {
        "not running".into()
    };
    let rows = match id {
        SOURCE => {
            vec![Row::new("Version", node.version), Row::new("Updates waiting", world.writes.len())]
        }
        _ => vec![
            Row { item: Some(ITEM), stale: is_stale(world, id), ..Row::new("Copy", node.version) },
            Row::new("Timer", timer),
            Row::new("Reads waiting", node.waiting.len()),
        ],
    };
    sections.insert(0, section("State", rows));
    Inspection {
        title,
        subtitle: format!("{role}{}", if world.radio.is_up(id) { "" } else { ", down" }),
        reasons,
        sections,
        sequence: Some(sequence(world, id)),
        ..Inspection::default()
    }
}

fn sequence(world: &World, node: NodeId) -> Sequence {
    let name = |node: NodeId| {
        if node == SOURCE {
            "source".into()
        } else {
            world.setup.movement.names[node.index()].clone()
        }
    };
    let mut lanes = vec![name(node)];
    let mut lane = |name: String| {
        lanes.iter().position(|known| *known == name).unwrap_or_else(|| {
            if lanes.len() < LANES {
                lanes.push(name);
            } else {
                lanes[LANES - 1] = "others".into();
            }
            lanes.len() - 1
        })
    };
    let arrow = |&(time, line): &(Seconds, Line)| {
        let (label, lanes) = match line {
            Line::Sent(kind, version, to) => {
                (format!("{} {version}", kind.name()), [0, lane(to.map_or("all".into(), name))])
            }
            Line::Received(kind, version, from) => {
                (format!("{} {version}", kind.name()), [lane(name(from)), 0])
            }
            Line::Served(version, Seconds::ZERO) => (format!("reads {version}"), [0, 0]),
            Line::Served(version, staleness) => {
                (format!("reads {version}, {staleness} stale"), [0, 0])
            }
            Line::Unserved => ("a read goes unserved".into(), [0, 0]),
            Line::Committed(version) => (format!("updates to {version}"), [0, 0]),
        };
        let is_alarm = matches!(line, Line::Unserved)
            || matches!(line, Line::Served(_, stale) if stale > Seconds::ZERO);
        Arrow { clock: world.setup.span.clock(time), label, lanes, is_alarm }
    };
    let arrows = world.node(node).diary.iter().map(arrow).collect();
    Sequence { lanes, arrows }
}

fn plane(world: &World) -> Figure {
    let (delta, p) = (world.setup.delta, world.setup.p);
    Figure {
        title: "The consistency plane".into(),
        caption: "Every requirement on or under the line has been met.".into(),
        x: Axis::linear("δ, in seconds"),
        y: Axis::linear("p"),
        series: vec![
            Series::new("Achieved", Style::Line, world.tally.plane(delta)),
            Series::new("Required", Style::Rings, [(delta.0, p)]),
        ],
    }
}

pub fn figures(world: &World) -> Vec<Figure> {
    vec![
        plane(world),
        Statistics::measure(&world.setup.movement, world.setup.settings.number(&RANGE)).figure(),
    ]
}
