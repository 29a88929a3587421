//! The legend lists the marks that are on the stage, and no others.

use std::collections::BTreeSet;

use crate::engine::journal::{Cargo, Transfer};
use crate::engine::mark::Mark;
use crate::engine::scene::{NodeMark, Role, Scene};
use crate::engine::units::Bytes;
use crate::engine::views::ViewName;
use crate::view::caches::ALL_COLUMNS_UP_TO;
use crate::view::messages::shown;

/// What each mark means, unless the lab has its own word for it.
const MEANINGS: &[(Mark, &str)] = &[
    (Mark::Star, "star"),
    (Mark::Region, "its NCL"),
    (Mark::Ring, "relay"),
    (Mark::Done, "relay, done"),
    (Mark::Gauge, "chance in time"),
    (Mark::Shade, "likely to reach a star"),
    (Mark::Out, "left out"),
    (Mark::Catchment, "nearest to this star"),
    (Mark::Cell, "copy"),
    (Mark::Full, "full"),
    (Mark::Hop, "copy handed over"),
    (Mark::Dropped, "dropped"),
    (Mark::Tie, "meeting"),
    (Mark::Path, "the way it went"),
    (Mark::Wait, "waiting"),
    (Mark::Flood, "flooding's way"),
    (Mark::Down, "down"),
    (Mark::Battery, "battery"),
    (Mark::Dissent, "disagrees"),
    (Mark::Parts, "buffer parts"),
    (Mark::Journey, "journey"),
    (Mark::Gained, "changed"),
    (Mark::Lost, "before"),
];

/// `own` is the lab's words for its marks. Messages come and go, so they are listed last.
pub fn legend(scene: &Scene, own: &[(Mark, &'static str)]) -> Vec<(Mark, String)> {
    let mut marks = match scene.view {
        ViewName::Network => {
            [bodies(scene, scene.present().map(|it| it.1)), network(scene)].concat()
        }
        ViewName::Tree => tree(scene),
        ViewName::Stars => stars(scene),
        ViewName::Caches => caches(scene),
        ViewName::Time => time(scene),
    };
    if let Some(before) = scene.before.as_deref().filter(|_| scene.view != ViewName::Time) {
        marks.extend(changes(before, scene));
    }
    marks.extend(shown(scene).map(|transfer| message(scene, transfer)));
    let mut legend: Vec<(Mark, String)> = Vec::new();
    for mark in marks {
        let is_own = scene.view != ViewName::Time || mark != Mark::Wait;
        let meaning = own.iter().filter(|_| is_own).chain(MEANINGS).find(|(it, _)| *it == mark);
        if let Some((_, meaning)) = meaning.filter(|_| legend.iter().all(|(it, _)| *it != mark)) {
            legend.push((mark, (*meaning).to_owned()));
        }
    }
    legend
}

fn those<const N: usize>(marks: [(Mark, bool); N]) -> Vec<Mark> {
    marks.into_iter().filter_map(|(mark, is_shown)| is_shown.then_some(mark)).collect()
}

fn bodies<'a>(scene: &Scene, nodes: impl Iterator<Item = &'a NodeMark> + Clone) -> Vec<Mark> {
    let any = |is: &dyn Fn(&NodeMark) -> bool| nodes.clone().any(|node| !node.failed && is(node));
    let plays = |role: Role| any(&|node| node.role == role);
    those([
        (Mark::Star, any(&|node| node.central)),
        (Mark::Square, plays(Role::Source)),
        (Mark::Disc, any(&|node| node.role == Role::Holder && !node.is_stale(scene.chosen))),
        (Mark::Hatch, any(&|node| node.is_stale(scene.chosen))),
        (Mark::Ring, plays(Role::Relay)),
        (Mark::Forwarder, plays(Role::Forwarder)),
        (Mark::Down, nodes.clone().any(|node| node.failed)),
    ])
}

fn network(scene: &Scene) -> Vec<Mark> {
    let any = |is: &dyn Fn(&NodeMark) -> bool| scene.count(is) > 0;
    let tagged = |letter: &str| any(&|node| node.tag == letter);
    let picked = scene
        .selected
        .is_some_and(|node| scene.regions.iter().any(|it| it.members.contains(&node)));
    those([
        (Mark::Arrow, !scene.tree.is_empty()),
        (Mark::Strip, any(&|node| node.capacity > Bytes(1) && !node.cells.is_empty())),
        (Mark::Hatch, any(&|node| node.cells.iter().any(|cell| cell.stale))),
        (Mark::Timer, any(&|node| node.timer.is_some())),
        (Mark::Cover, !scene.coverage.squares.is_empty()),
        (Mark::Modified, tagged("M")),
        (Mark::Shared, tagged("S")),
        (Mark::Exclusive, tagged("E")),
        (Mark::Invalid, tagged("I")),
        (Mark::Region, picked),
        (
            Mark::Battery,
            any(&|node| node.battery.is_some_and(|charge| charge < NodeMark::NEARLY_FULL)),
        ),
        (Mark::Dissent, any(&|node| node.dissenting)),
        (Mark::Parts, any(&|node| !node.dividers.is_empty() && !node.cells.is_empty())),
        (Mark::Journey, !scene.journey.is_empty()),
        (Mark::Wait, scene.wheel.iter().any(|wheel| !wheel.waits.is_empty())),
        (Mark::Line, scene.open_contacts().next().is_some()),
        (Mark::Ended, scene.contacts.iter().any(|contact| contact.end < scene.time)),
    ])
}

fn tree(scene: &Scene) -> Vec<Mark> {
    let members = scene.freshness.iter().flat_map(|tree| &tree.members);
    let relays = members.clone().flat_map(|member| &member.relays);
    let edges = those([
        (Mark::Ring, relays.clone().any(|relay| !relay.is_done)),
        (Mark::Done, relays.clone().any(|relay| relay.is_done)),
        (Mark::Gauge, members.clone().any(|member| member.chance.is_some())),
    ]);
    [bodies(scene, members.map(|member| scene.node(member.node))), edges].concat()
}

fn stars(scene: &Scene) -> Vec<Mark> {
    let Some(reach) = &scene.reach else { return bodies(scene, scene.present().map(|it| it.1)) };
    let (stars, out) = (scene.count(|node| node.central), reach.left_out());
    let some_in = scene.nodes.len() > stars + out;
    those([
        (Mark::Star, stars > 0),
        (Mark::Shade, some_in),
        (Mark::Out, out > 0),
        (Mark::Catchment, some_in),
        (Mark::Down, scene.count(|node| node.failed) > 0),
    ])
}

fn caches(scene: &Scene) -> Vec<Mark> {
    let has_column = |node: &NodeMark| {
        scene.nodes.len() <= ALL_COLUMNS_UP_TO || node.central || !node.cells.is_empty()
    };
    those([
        (Mark::Star, scene.count(|node| node.central) > 0),
        (Mark::Cell, scene.count(|node| !node.cells.is_empty()) > 0),
        (
            Mark::Square,
            scene
                .items
                .iter()
                .map(|it| (it.id, scene.node(it.source)))
                .any(|(id, source)| has_column(source) && source.cell(id).is_none()),
        ),
        (Mark::Full, scene.count(|node| scene.is_full(node)) > 0),
    ])
}

fn time(scene: &Scene) -> Vec<Mark> {
    let Some(story) = &scene.story else { return Vec::new() };
    let ways = those([
        (Mark::Tie, !story.contacts.is_empty()),
        (Mark::Path, !story.path.is_empty()),
        (Mark::Wait, story.is_request()),
        (Mark::Flood, !story.flood.is_empty()),
    ]);
    let hops = story.hops.iter().map(|hop| message(scene, hop));
    [bodies(scene, story.lanes.iter().map(|&node| scene.node(node))), ways, hops.collect()].concat()
}

/// The marks for what a slider has changed, if it has changed anything in this view.
fn changes(before: &Scene, scene: &Scene) -> Vec<Mark> {
    let (has, had) = (things(scene), things(before));
    let (gained, lost) =
        (has.iter().any(|it| !had.contains(it)), had.iter().any(|it| !has.contains(it)));
    let has_turned = |id| {
        scene.node(id).role == Role::Holder
            && before.node(id).part(scene.chosen) != scene.node(id).part(scene.chosen)
    };
    let gained =
        gained || scene.view == ViewName::Tree && scene.present().any(|(id, _)| has_turned(id));
    let has_ghosts = [ViewName::Tree, ViewName::Caches].contains(&scene.view);
    those([(Mark::Gained, gained || lost && !has_ghosts), (Mark::Lost, lost && has_ghosts)])
}

/// What the view marks the coming and going of, each as a node's index and a number.
fn things(scene: &Scene) -> BTreeSet<(usize, usize)> {
    let nodes = scene.present().map(|(id, node)| (id.index(), node));
    match scene.view {
        ViewName::Caches => nodes
            .flat_map(|(at, node)| node.cells.iter().map(move |cell| (at, cell.item.index())))
            .collect(),
        ViewName::Tree => {
            let members = scene.freshness.iter().flat_map(|tree| &tree.members);
            members
                .flat_map(|it| it.relays.iter().map(|relay| (it.node.index(), relay.node.index())))
                .collect()
        }
        ViewName::Stars => nodes.filter(|(_, node)| node.central).map(|(at, _)| (at, 0)).collect(),
        _ => {
            let parts = nodes.map(|(at, node)| (at, usize::MAX - node.part(scene.chosen)));
            parts
                .chain(scene.open_contacts().map(|it| (it.nodes[0].index(), it.nodes[1].index())))
                .collect()
        }
    }
}

fn message(scene: &Scene, transfer: &Transfer) -> Mark {
    match transfer.cargo {
        Cargo::Dropped => Mark::Dropped,
        Cargo::StaleRead | Cargo::Unserved => Mark::Burst,
        Cargo::Copy if scene.view == ViewName::Caches && scene.spotlight.is_none() => Mark::Hop,
        _ if transfer.from == transfer.to && scene.spotlight.is_none() => Mark::Wave,
        Cargo::Query(_) => Mark::Query,
        Cargo::Reply(_) | Cargo::Copy => Mark::Data,
        Cargo::Update => Mark::Update,
        Cargo::Misfit => Mark::Misfit,
        Cargo::Invalidation => Mark::Invalidation,
        Cargo::Control => Mark::Control,
    }
}
