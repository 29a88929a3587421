//! Each view as a table.

use serde::Serialize;

use crate::engine::journal::{Cargo, Transfer};
use crate::engine::model::Span;
use crate::engine::names::Names;
use crate::engine::reason::capitalised;
use crate::engine::scene::{NodeMark, Role, Scene};
use crate::engine::units::{Bytes, NodeId};
use crate::engine::views::{Member, ViewName};

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Table {
    caption: String,
    head: Vec<String>,
    /// Each with the node that its first cell names.
    rows: Vec<(NodeId, Vec<String>)>,
}

impl Table {
    fn new<const N: usize>(
        names: &Names,
        caption: impl ToString,
        head: [&str; N],
        rows: impl Iterator<Item = (NodeId, [String; N])>,
    ) -> Self {
        let named = |(node, cells): (NodeId, [String; N])| {
            (node, [names.nodes[node.index()].clone()].into_iter().chain(cells).collect())
        };
        let first = capitalised(names.naming.nouns()[0].to_owned());
        Self {
            caption: caption.to_string(),
            head: [first].into_iter().chain(head.map(String::from)).collect(),
            rows: rows.map(named).collect(),
        }
    }
}

pub fn table(scene: &Scene, names: &Names, span: Span) -> Table {
    match scene.view {
        ViewName::Network => {
            let rows = scene.present().map(|(id, node)| (id, [roles(node), cache(scene, node)]));
            let caption = "The stage. Roles concern the chosen item.";
            Table::new(names, caption, ["Role", "Items in its cache"], rows)
        }
        ViewName::Tree => tree(scene, names),
        ViewName::Stars => stars(scene, names),
        ViewName::Caches => caches(scene, names),
        ViewName::Time => time(scene, names, span),
    }
}

fn roles(node: &NodeMark) -> String {
    let roles = [
        (node.central, "star"),
        (node.role == Role::Source, "source"),
        (node.role == Role::Holder, "holder"),
        (node.role == Role::Relay, "relay"),
        (node.role == Role::Forwarder, "forwarder"),
        (node.failed, "down"),
        (!node.tag.is_empty(), &node.tag),
    ];
    listed(roles.into_iter().filter(|(has, _)| *has).map(|(_, role)| role.to_owned()))
}

fn cache(scene: &Scene, node: &NodeMark) -> String {
    let stale = |is_stale| if is_stale { " (stale)" } else { "" };
    listed(node.cells.iter().map(|cell| scene.naming.label(cell.item) + stale(cell.stale)))
}

fn listed(parts: impl Iterator<Item = String>) -> String {
    parts.collect::<Vec<_>>().join(", ")
}

fn percent(share: f64) -> String {
    format!("{:.0}%", 100.0 * share)
}

fn tree(scene: &Scene, names: &Names) -> Table {
    let name = |node: NodeId| names.nodes[node.index()].clone();
    let row = |member: &Member| {
        let node = scene.node(member.node);
        let state = match node.role {
            Role::Source => "source",
            Role::Holder if node.is_stale(scene.chosen) => "stale",
            Role::Holder => "fresh",
            _ => "forwarder",
        };
        let cells = [
            member.parent.map(name).unwrap_or_default(),
            member.version.0.to_string(),
            member.behind.map(|behind| behind.to_string()).unwrap_or_default(),
            state.to_owned(),
            member.chance.map(percent).unwrap_or_default(),
            listed(member.relays.iter().map(|relay| name(relay.node))),
        ];
        (member.node, cells)
    };
    let head = ["Parent", "Version", "Behind by", "State", "Chance in time", "Relays"];
    let rows = scene.freshness.iter().flat_map(|tree| &tree.members).map(row);
    Table::new(names, "The chosen item's tree", head, rows)
}

fn stars(scene: &Scene, names: &Names) -> Table {
    let rows = scene.present().map(|(id, node)| {
        let Some(reach) = &scene.reach else { return (id, Default::default()) };
        let ranked = reach.ranking.iter().zip(1..).find(|((it, _), _)| *it == id);
        let state = [(node.central, "star"), (reach.is_left_out(id), "left out")];
        let cells = [
            listed(state.into_iter().filter(|it| it.0).map(|it| it.1.to_owned())),
            reach.nearest[id.index()]
                .map(|(star, _)| names.nodes[star.index()].clone())
                .unwrap_or_default(),
            percent(reach.chance(id)),
            ranked.map(|((_, value), rank)| format!("{rank} ({value:.2})")).unwrap_or_default(),
        ];
        (id, cells)
    });
    let head = ["State", "Nearest star", "Chance in time", "Rank (value)"];
    Table::new(names, "Who can reach a star", head, rows)
}

fn caches(scene: &Scene, names: &Names) -> Table {
    let row = |(id, node): (NodeId, &NodeMark)| {
        let used: Bytes = node.cells.iter().map(|cell| cell.size).sum();
        let share = percent(used.0 as f64 / node.capacity.0.max(1) as f64);
        (id, [cache(scene, node), share + if scene.is_full(node) { " (full)" } else { "" }])
    };
    let demands = scene.items.iter().take(10);
    let demands = listed(demands.map(|it| format!("{} {}", names.item(it.id), percent(it.demand))));
    let caption = format!("The caches. Shares of the requests: {demands}.");
    Table::new(names, caption, ["Items in its cache", "Buffer used"], scene.present().map(row))
}

fn time(scene: &Scene, names: &Names, span: Span) -> Table {
    let rows = scene.story.iter().flat_map(|story| {
        let hop = |hop: &Transfer| {
            let what = match hop.cargo {
                Cargo::Query(_) => "query",
                Cargo::Update => "update",
                _ => "data",
            };
            let way = if story.path.contains(hop) { "the way it went" } else { "another hop" };
            (hop.time, [hop.from, hop.to], what, way)
        };
        let flood = story.flood.iter().map(|&(time, nodes)| (time, nodes, "", "flooding's way"));
        story.hops.iter().map(hop).chain(flood).map(|(time, [from, to], what, way)| {
            let to = if from == to { "all in range" } else { &names.nodes[to.index()] };
            (from, [to, &span.clock(time), what, way].map(String::from))
        })
    });
    Table::new(names, "The hops of what is followed", ["To", "At", "Sends", "Part of"], rows)
}
