//! What the lab shows of a moment: the stage's scene, and the inspector's words.

use super::SERVER;
use super::replacement::Candidate;
use super::setup::{Setup, WHEEL_RADIUS};
use super::world::{Awaiting, Entry, Waiting, World};
use crate::engine::figure::{Axis, Figure, Series, Style};
use crate::engine::names::Names;
use crate::engine::reason::{capitalised, counted};
use crate::engine::scene::{
    Cell, ContactMark, Focus, Inspection, ItemMark, NodeMark, Role, Row, Scene, Wheel, section,
};
use crate::engine::units::{Bytes, ItemId, NodeId, Seconds};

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
    let states = [
        (client.is_cut, "link cut"),
        (client.is_asleep, "asleep"),
        (client.is_away, "away"),
        (client.is_packing, "hoarding"),
    ];
    states.into_iter().find_map(|(holds, word)| holds.then_some(word))
}

pub fn scene(world: &World, now: Seconds, trail: Seconds, focus: &Focus) -> Scene {
    let (setup, schedule) = (&world.setup, &world.setup.schedule);
    let chosen = setup.script.chosen(focus, setup.sizes.len());
    let waits = setup.clients().flat_map(|node| {
        let on_air = world
            .client(node)
            .waiting
            .iter()
            .filter(move |it| it.on == Awaiting::Slot && world.is_linked(node));
        on_air.map(move |waiting| (node, schedule.next(waiting.page, world.sent).0))
    });
    let link = |node| ContactMark { nodes: [SERVER, node], start: now, end: now };
    let item_mark = |page: ItemId| {
        let (copies, size) = (copies(world, page).count(), setup.sizes[page.index()]);
        ItemMark::fixed(page, copies, SERVER, size, demand(setup, page))
    };
    Scene {
        time: now,
        trail,
        nodes: NodeId::all(world.clients.len())
            .map(|node| node_mark(world, node, chosen))
            .collect(),
        contacts: setup
            .clients()
            .filter(|&node| focus.node == Some(node) && world.is_linked(node))
            .map(link)
            .collect(),
        items: pages(setup).map(item_mark).collect(),
        chosen: Some(chosen),
        selected: focus.node,
        wheel: Some(Wheel {
            radius: WHEEL_RADIUS,
            slots: schedule.slots.iter().map(|&page| (page, schedule.disk(page))).collect(),
            turned: (now / setup.slot) % schedule.slots.len() as f64,
            waits: waits.collect(),
        }),
        ..Scene::default()
    }
}

fn node_mark(world: &World, node: NodeId, chosen: ItemId) -> NodeMark {
    let (client, mut filled) = (world.client(node), Bytes::ZERO);
    if node == SERVER {
        return NodeMark {
            role: Role::Source,
            failed: client.is_cut,
            tag: server_tag(world, chosen).0.into(),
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
    let tags: Vec<&str> =
        client.entry(chosen).map(client_tag).into_iter().chain(state(world, node)).collect();
    NodeMark {
        failed: client.is_cut,
        tag: tags.join(" · "),
        role: if client.entry(chosen).is_some() { Role::Holder } else { Role::Bystander },
        capacity: world.setup.capacity,
        cells: client.cache.iter().map(cell).collect(),
        ..NodeMark::default()
    }
}

pub fn inspect(world: &World, now: Seconds, focus: &Focus) -> Inspection {
    let (setup, names) = (&world.setup, Names::plain(&world.setup.names));
    let chosen = setup.script.chosen(focus, setup.sizes.len());
    let page = |page: ItemId| {
        let (tag, meaning) = server_tag(world, page);
        let showings = counted(setup.schedule.frequency(page) as usize, "showing", "showings");
        let row = Row::new(page, format!("{tag} · {}", world.latest(page)))
            .detail(format!("{meaning}; {showings} a cycle"));
        Row { item: Some(page), ..row }
    };
    let inspection = match (focus.request, focus.node) {
        (Some(id), _) => {
            let is_waiting =
                world.clients.iter().flat_map(|client| &client.waiting).any(|it| it.read.id == id);
            setup.script.inspect(
                id,
                if is_waiting { "waiting" } else { "unserved" },
                now,
                setup.span,
                &names,
            )
        }
        (_, Some(SERVER)) => Inspection {
            title: "The server".into(),
            subtitle: format!("a cycle takes {}", setup.cycle()),
            sections: vec![section("Pages", pages(setup).map(page))],
            ..Inspection::default()
        },
        (_, Some(node)) => client(world, node, now, &names),
        _ => Inspection {
            sections: vec![section("At the server", [page(chosen)])],
            ..Inspection::default()
        },
    };
    let caption = format!(
        "The server sends the wheel's pages in turn, and a read that misses its cache waits. Letters give the state of {chosen}."
    );
    Inspection { caption, ..inspection }
}

fn client(world: &World, node: NodeId, now: Seconds, names: &Names) -> Inspection {
    let (setup, client) = (&*world.setup, world.client(node));
    let copy = |entry: &Entry| {
        let rule = setup.replacement.rule(&Candidate { setup, node, client, entry, now });
        let row =
            Row::new(entry.page, format!("{} · {}", client_tag(entry), entry.version)).detail(rule);
        Row { item: Some(entry.page), stale: entry.version < world.latest(entry.page), ..row }
    };
    let wait = |&Waiting { read, page, .. }: &Waiting| Row {
        item: Some(page),
        request: Some(read.id),
        ..Row::new(page, now - read.since)
    };
    Inspection {
        title: capitalised(names.of(node)),
        subtitle: state(world, node)
            .map_or(format!("{} of {} cached", world.used(node), setup.capacity), String::from),
        sections: vec![
            section("Cache", client.cache.iter().map(copy)),
            section("Waiting for", client.waiting.iter().map(wait)),
        ],
        ..Inspection::default()
    }
}

pub fn figures(setup: &Setup) -> Vec<Figure> {
    let by_page = |value: &dyn Fn(ItemId) -> f64| {
        pages(setup).map(|page| (f64::from(page.0 + 1), value(page))).collect::<Vec<_>>()
    };
    vec![Figure {
        title: "Supply and demand".into(),
        caption: "A cache is worth most for the pages that are read more than they are sent."
            .into(),
        x: Axis::linear("Page"),
        y: Axis::linear("Share"),
        series: vec![
            Series::new(
                "Of the slots",
                Style::Bars,
                by_page(&|page| setup.schedule.frequency(page) / setup.schedule.slots.len() as f64),
            ),
            Series::new("Of the reads", Style::Dots, by_page(&|page| demand(setup, page))),
        ],
    }]
}
