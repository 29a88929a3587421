//! What the lab shows of a moment: the stage's scene, and the inspector's words.

mod protocol;

use super::params::{P, is_priced};
use super::run::Run;
use super::setup::{ITEM, SOURCE};
use super::state::World;
use crate::engine::figure::{Axis, Figure, Series, Style};
use crate::engine::protocol::Protocol;
use crate::engine::reason::capitalised;
use crate::engine::scene::{Cell, Inspection, ItemMark, NodeMark, Role, Row, Scene, section};
use crate::engine::units::{Bytes, NodeId, RequestId, Seconds};
use crate::engine::views::{Ground, ViewData};
use crate::labs::scripted::{Moment, Show};
use crate::network::mobility::Statistics;
use crate::network::scenes::RANGE;

const FIRST_PRICE: f64 = 100.0;

fn is_stale(world: &World, node: NodeId) -> bool {
    world.node(node).version < world.history.latest()
}

impl Show for Run {
    fn scene(&self, &Moment { now, .. }: &Moment) -> Scene {
        let world = &self.world;
        let mark = |id: NodeId| {
            let (node, is_cache) = (world.node(id), world.setup.is_cache(id));
            let cell = Cell {
                item: ITEM,
                offset: Bytes::ZERO,
                size: Bytes(1),
                stale: is_stale(world, id),
            };
            let left = if node.granted == Seconds::NEVER {
                1.0
            } else {
                (node.valid_until - now) / node.granted
            };
            NodeMark {
                central: self.is_relay(id),
                failed: !world.radio.is_up(id),
                timer: (now < node.valid_until).then_some(left as f32),
                role: match id {
                    SOURCE => Role::Source,
                    _ if is_cache => Role::Holder,
                    _ => Role::Bystander,
                },
                tag: if node.is_cut { "link cut".into() } else { String::new() },
                capacity: Bytes(is_cache.into()),
                cells: is_cache.then_some(cell).into_iter().collect(),
                ..NodeMark::default()
            }
        };
        Scene {
            nodes: NodeId::all(world.nodes.len()).map(mark).collect(),
            contacts: world.radio.links(now),
            items: vec![ItemMark::fixed(ITEM, world.setup.caches, SOURCE, Bytes(1), 1.0)],
            view: ViewData::Network(Ground {
                range: world.setup.settings.number(&RANGE),
                ..Ground::default()
            }),
            ..Scene::default()
        }
    }

    fn caption(&self, _: &Moment) -> String {
        let (world, setup) = (&self.world, &self.world.setup);
        let behind = setup.caching_nodes().filter(|&node| is_stale(world, node)).count();
        let timer = setup.caching_nodes().find_map(|node| world.node(node).timer);
        let marks = match timer {
            _ if setup.caching_nodes().any(|node| self.is_relay(node)) => {
                " Caches poll the stars, to which the source pushes.".into()
            }
            Some(timer) => {
                format!(" A ring is a cache's {}, in which it reads without asking.", timer.0)
            }
            None => String::new(),
        };
        let (latest, are) = (world.history.latest(), if behind == 1 { "is" } else { "are" });
        let copies = if setup.caches == 1 { "copy" } else { "copies" };
        format!(
            "The source, the square, is at {latest}, and {behind} of {} {copies} {are} behind.{marks}",
            setup.caches
        )
    }

    fn protocol(&self, at: &Moment) -> Protocol {
        protocol::protocol(self, at)
    }

    fn overview(&self, _: &Moment) -> Inspection {
        Inspection { figures: vec![plane(&self.world)], ..Inspection::default() }
    }

    fn inspect(&self, at: &Moment, id: NodeId) -> Inspection {
        let (world, node) = (&self.world, self.world.node(id));
        let mut shown = Inspection { title: capitalised(at.names.of(id)), ..Inspection::default() };
        let role = match id {
            SOURCE => "source",
            _ if self.is_relay(id) => "relay peer",
            _ if world.setup.is_cache(id) => "caching node",
            _ => return Inspection { subtitle: "passes packets on".into(), ..shown },
        };
        let left = node.valid_until - at.now;
        let timer = if left > Seconds::ZERO { left.to_string() } else { "not running".into() };
        let price = format!("${:.2}", FIRST_PRICE + world.prices[node.version.index()]);
        let mut rows = match id {
            SOURCE => {
                vec![
                    Row::new("Version", node.version),
                    Row::new("Price", price),
                    Row::new("Updates waiting", world.writes.len()),
                ]
            }
            _ => vec![
                Row {
                    item: Some(ITEM),
                    stale: is_stale(world, id),
                    ..Row::new("Copy", node.version)
                },
                Row::new("Price", price),
                Row::new("Timer", timer),
                Row::new("Reads waiting", node.waiting.len()),
            ],
        };
        rows.retain(|row| row.label != "Price" || is_priced(&world.setup.settings));
        shown.sections.push(section("State", rows));
        self.schemes[id.index()].inspect(id, node, at, &mut shown);
        let subtitle = format!(
            "{role}{}",
            world.absence(id).map_or(String::new(), |it| format!(", {}", it.0))
        );
        Inspection { subtitle, ..shown }
    }

    fn progress(&self, id: RequestId) -> &'static str {
        let mut waiting = self.world.nodes.iter().flat_map(|node| &node.waiting);
        if waiting.any(|read| read.id == id) { "waiting" } else { "unserved" }
    }

    fn figures(&self) -> Vec<Figure> {
        let setup = &self.world.setup;
        let links = Statistics::measure(&setup.movement, setup.settings.number(&RANGE));
        vec![plane(&self.world), links.figure()]
    }
}

fn plane(world: &World) -> Figure {
    let (delta, p) = (world.setup.delta, world.setup.settings.number(&P));
    Figure {
        title: "The consistency plane".into(),
        caption: "Every requirement on or under the line has been met.".into(),
        x: Axis::linear("δ, in seconds"),
        y: Axis::linear("p"),
        series: vec![
            Series::new("Achieved", Style::Line, world.record.tally.plane(&world.setup)),
            Series::new("Required", Style::Rings, [(delta.0, p)]),
        ],
    }
}
