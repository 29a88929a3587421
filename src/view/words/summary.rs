//! The stage in words and numbers, for those who cannot see it, and for lessons.

use crate::engine::scene::{NodeMark, Role, Scene};

/// What can be counted on the stage: a key, a label and the count.
pub fn facts(scene: &Scene) -> [(&'static str, &'static str, usize); 9] {
    let nodes = |is: fn(&NodeMark) -> bool| scene.count(is);
    let cells = || scene.nodes.iter().flat_map(|node| &node.cells);
    [
        ("present", "Nodes", nodes(|_| true)),
        ("contacts", "Open contacts", scene.open_contacts().count()),
        ("stars", "Stars", nodes(|node| node.central)),
        ("down", "Down", nodes(|node| node.failed)),
        ("caching", "Caches in use", nodes(|node| !node.cells.is_empty())),
        ("cached", "Copies", cells().count()),
        ("outdated", "Stale copies", cells().filter(|cell| cell.stale).count()),
        ("holders", "Holders of the chosen item", nodes(|node| node.role == Role::Holder)),
        ("edges", "Tree edges", scene.tree.len()),
    ]
}

pub fn summary(scene: &Scene, names: &[String], clock: &str) -> String {
    let named = |is: fn(&NodeMark) -> bool| {
        let names: Vec<&str> = scene
            .present()
            .filter(|(_, node)| is(node))
            .map(|(id, _)| names[id.index()].as_str())
            .collect();
        if names.is_empty() { "none".to_owned() } else { names.join(", ") }
    };
    let mut text = format!("{clock}. Central nodes: {}.", named(|node| node.central));
    if let Some(item) = scene.chosen.map(|item| scene.naming.item(item)) {
        text += &format!(" Chosen: {item}. Source: {}.", named(|node| node.role == Role::Source));
    }
    facts(scene).iter().fold(text, |text, (_, label, count)| format!("{text} {label}: {count}."))
}
