//! What the lab shows of a moment: the stage's scene, and the inspector's words.

use super::interface::Candidate;
use super::ranking::{client, next_to_go, ranking};
use super::run::Run;
use super::setup::{SERVER, Setup};
use super::state::{Awaiting, Entry, Waiting, World};
use crate::engine::figure::{Axis, Figure, Series, Style};
use crate::engine::names::{Names, Naming};
use crate::engine::reason::{capitalised, counted};
use crate::engine::scene::{
    Cell, ContactMark, Inspection, ItemMark, NodeMark, Role, Row, Scene, section,
};
use crate::engine::units::{Bytes, ItemId, NodeId, RequestId};
use crate::engine::views::{Ground, ViewData, Wheel};
use crate::labs::scripted::{Moment, Show};

fn pages(setup: &Setup) -> impl Iterator<Item = ItemId> + use<> {
    (0..setup.sizes.len()).map(ItemId::from_index)
}

fn copies(world: &World, page: ItemId) -> impl Iterator<Item = &Entry> {
    world.clients.iter().filter_map(move |client| client.entry(page))
}

/// A page's share of all reads.
fn demand(setup: &Setup, page: ItemId) -> f64 {
    setup.clients().map(|node| setup.chance(node, page)).sum::<f64>()
        / setup.clients().count() as f64
}

/// At the server: M while some client still trusts an older copy, S while one shares this, and
/// otherwise E.
pub fn server_tag(world: &World, page: ItemId) -> (&'static str, &'static str) {
    match copies(world, page).filter(|entry| entry.is_valid).map(|entry| entry.version).min() {
        Some(oldest) if oldest < world.latest(page) => {
            ("M", "modified: a client still trusts an older copy")
        }
        Some(_) => ("S", "shared with a client"),
        None => ("E", "exclusive to the server"),
    }
}

fn client_tag(entry: &Entry) -> &'static str {
    if entry.is_valid { "S" } else { "I" }
}

fn state(world: &World, node: NodeId) -> Option<&'static str> {
    let client = world.client(node);
    client.absence().or(client.is_hoarding.then_some("hoarding"))
}

/// Until the tags can differ, an E or an S beside a node would only be taken for a page.
fn has_news(world: &World) -> bool {
    world.setup.is_stateful || world.pages.iter().any(|page| page.latest().index() > 0)
}

fn node_mark(world: &World, node: NodeId, chosen: ItemId) -> NodeMark {
    let (client, mut filled) = (world.client(node), Bytes::ZERO);
    if node == SERVER {
        return NodeMark {
            role: Role::Source,
            failed: client.is_cut,
            tag: if has_news(world) { server_tag(world, chosen).0 } else { "" }.into(),
            ..NodeMark::default()
        };
    }
    let cell = |entry: &Entry| {
        let size = world.setup.sizes[entry.page.index()];
        filled += size;
        Cell {
            item: entry.page,
            offset: filled - size,
            size,
            stale: entry.version < world.latest(entry.page),
        }
    };
    let tag = client.entry(chosen).filter(|_| has_news(world)).map(client_tag);
    let tags: Vec<&str> = tag.into_iter().chain(state(world, node)).collect();
    NodeMark {
        failed: client.is_cut,
        tag: tags.join(" · "),
        role: if client.entry(chosen).is_some() { Role::Holder } else { Role::Bystander },
        capacity: world.setup.capacity,
        cells: client.cache.iter().map(cell).collect(),
        ..NodeMark::default()
    }
}

fn page_row(world: &World, page: ItemId, names: Names) -> Row {
    let ((tag, meaning), schedule) = (server_tag(world, page), &world.setup.schedule);
    let showings = counted(schedule.frequency(page) as usize, "showing", "showings");
    let row = Row::new(names.item(page), format!("{tag} · {}", world.latest(page)));
    Row { item: Some(page), ..row.detail(format!("{meaning}; {showings} a cycle")) }
}

impl Show for Run {
    fn naming(&self) -> Naming {
        Naming { letters: self.world.pages.len() <= Naming::FEW, pages: true, ..Naming::default() }
    }

    fn scene(&self, at @ &Moment { now, chosen, focus, .. }: &Moment) -> Scene {
        let (world, setup, schedule) = (&self.world, &self.world.setup, &self.world.setup.schedule);
        let waits = setup.clients().filter(|&node| world.is_linked(node)).flat_map(|node| {
            let on_air = world.client(node).waiting.iter().filter(|it| it.on == Awaiting::Slot);
            on_air.map(move |waiting| (node, schedule.next(waiting.page, world.sent).0))
        });
        let linked = setup.clients().filter(|&it| focus.node == Some(it) && world.is_linked(it));
        let nodes = NodeId::all(world.clients.len()).map(|node| node_mark(world, node, chosen));
        let link = |node| ContactMark { nodes: [SERVER, node], start: now, end: now };
        let item_mark = |page: ItemId| {
            let (copies, size) = (copies(world, page).count(), setup.sizes[page.index()]);
            ItemMark::fixed(page, copies, SERVER, size, demand(setup, page))
        };
        let wheel = Some(Wheel {
            slots: schedule.slots.iter().map(|&page| (page, schedule.disk(page))).collect(),
            turned: (now / setup.slot) % schedule.slots.len() as f64,
            slot: setup.slot,
            waits: waits.collect(),
            has_news: has_news(world),
            ranking: ranking(self, at),
        });
        Scene {
            view: ViewData::Network(Ground { wheel, ..Ground::default() }),
            nodes: nodes.collect(),
            contacts: linked.map(link).collect(),
            items: pages(setup).map(item_mark).collect(),
            ..Scene::default()
        }
    }

    fn caption(&self, at: &Moment) -> String {
        let (client, wheel) = (client(at), "The wheel's pages go on air in turn");
        let Some(victim) = next_to_go(self, client, at.now) else {
            return format!(
                "{wheel}, and a read that finds no copy waits for its page to come round."
            );
        };
        let (who, page) = (at.names.of(client), at.names.item(victim.entry.page));
        let rule = self.replacement[client.index()].rule(&victim);
        format!("{wheel}. To take one in, {who} would give up {page}: {rule}.")
    }

    fn overview(&self, at: &Moment) -> Inspection {
        let sections = vec![section("At the server", [page_row(&self.world, at.chosen, at.names)])];
        Inspection { sections, ..Inspection::default() }
    }

    fn inspect(&self, &Moment { now, names, .. }: &Moment, node: NodeId) -> Inspection {
        let (world, setup, client) = (&self.world, &self.world.setup, self.world.client(node));
        if node == SERVER {
            return Inspection {
                title: "The server".into(),
                subtitle: format!("a cycle takes {}", setup.cycle()),
                sections: vec![section(
                    "Pages",
                    pages(setup).map(|page| page_row(world, page, names)),
                )],
                ..Inspection::default()
            };
        }
        let copy = |candidate: Candidate| {
            let (entry, rule) = (candidate.entry, self.replacement[node.index()].rule(&candidate));
            let row = Row::new(
                names.item(entry.page),
                format!("{} · {}", client_tag(entry), entry.version),
            )
            .detail(rule);
            Row { item: Some(entry.page), stale: entry.version < world.latest(entry.page), ..row }
        };
        let wait = |&Waiting { read, page, .. }: &Waiting| Row {
            item: Some(page),
            request: Some(read.id),
            ..Row::new(names.item(page), now - read.since)
        };
        Inspection {
            title: capitalised(names.of(node)),
            subtitle: state(world, node)
                .map_or(format!("{} of {} cached", world.used(node), setup.capacity), String::from),
            sections: vec![
                section("Cache", Candidate::all(world, node, now).map(copy)),
                section("Waiting for", client.waiting.iter().map(wait)),
            ],
            ..Inspection::default()
        }
    }

    fn protocol(&self, at: &Moment) -> crate::engine::protocol::Protocol {
        super::protocol::protocol(&self.world, at)
    }

    fn progress(&self, id: RequestId) -> &'static str {
        let mut waiting = self.world.clients.iter().flat_map(|client| &client.waiting);
        if waiting.any(|it| it.read.id == id) { "waiting" } else { "unserved" }
    }

    fn figures(&self) -> Vec<Figure> {
        let (setup, schedule) = (&self.world.setup, &self.world.setup.schedule);
        let by_page = |value: &dyn Fn(ItemId) -> f64| {
            pages(setup).map(|page| (f64::from(page.0 + 1), value(page))).collect::<Vec<_>>()
        };
        let supply = by_page(&|page| schedule.frequency(page) / schedule.slots.len() as f64);
        vec![Figure {
            title: "Supply and demand".into(),
            caption: "A cache is worth most for the pages that are read more than they are sent."
                .into(),
            x: Axis::linear("Page"),
            y: Axis::linear("Share"),
            series: vec![
                Series::new("Of the slots", Style::Bars, supply),
                Series::new("Of the reads", Style::Dots, by_page(&|page| demand(setup, page))),
            ],
        }]
    }
}
