//! The stage in words and numbers, for those who cannot see it, and for lessons.

use crate::engine::scene::{NodeMark, Role, Scene};

/// What can be counted on the stage: a key, a label and the count.
pub fn facts(scene: &Scene) -> [(&'static str, &'static str, usize); 9] {
    let nodes = |is: fn(&NodeMark) -> bool| present(scene).filter(|(_, node)| is(node)).count();
    let cells = || scene.nodes.iter().flat_map(|node| &node.cells);
    let open = scene.contacts.iter().filter(|contact| contact.end >= scene.time);
    [
        ("present", "Nodes", nodes(|_| true)),
        ("contacts", "Open contacts", open.count()),
        ("stars", "Stars", nodes(|node| node.central)),
        ("down", "Down", nodes(|node| node.failed)),
        ("caching", "Caches in use", nodes(|node| !node.cells.is_empty())),
        ("cached", "Copies", cells().count()),
        ("outdated", "Stale copies", cells().filter(|cell| cell.stale).count()),
        ("holders", "Holders of the chosen item", nodes(|node| node.role == Role::Holder)),
        ("edges", "Tree edges", scene.tree.len()),
    ]
}

fn present(scene: &Scene) -> impl Iterator<Item = (usize, &NodeMark)> {
    scene.nodes.iter().enumerate().filter(|(at, _)| scene.places.get(*at) != Some(&None))
}

pub fn summary(scene: &Scene, names: &[String], clock: &str) -> String {
    let named = |is: fn(&NodeMark) -> bool| {
        let names: Vec<&str> =
            present(scene).filter(|(_, node)| is(node)).map(|(at, _)| names[at].as_str()).collect();
        if names.is_empty() { "none".to_owned() } else { names.join(", ") }
    };
    let mut text = format!("{clock}. Central nodes: {}.", named(|node| node.central));
    if let Some(item) = scene.chosen {
        text += &format!(" Chosen: {item}. Source: {}.", named(|node| node.role == Role::Source));
    }
    facts(scene).iter().fold(text, |text, (_, label, count)| format!("{text} {label}: {count}."))
}

/// Each node's index, and its name, its roles and its cache.
pub fn table(scene: &Scene, names: &[String]) -> Vec<(usize, [String; 3])> {
    let row = |(at, node): (usize, &NodeMark)| {
        let roles = [
            (node.central, "star"),
            (node.role == Role::Source, "source"),
            (node.role == Role::Holder, "holder"),
            (node.role == Role::Relay, "relay"),
            (node.failed, "down"),
            (!node.tag.is_empty(), &node.tag),
        ];
        let roles: Vec<&str> =
            roles.into_iter().filter_map(|(has, role)| has.then_some(role)).collect();
        let cells = node
            .cells
            .iter()
            .map(|cell| format!("{}{}", cell.item.0 + 1, if cell.stale { " (stale)" } else { "" }));
        (at, [names[at].clone(), roles.join(", "), cells.collect::<Vec<_>>().join(", ")])
    };
    present(scene).map(row).collect()
}
