//! The stage in words, for those who cannot see it.

use crate::engine::scene::{Role, Scene};

pub fn summary(scene: &Scene, names: &[String], clock: &str) -> String {
    let named = || scene.nodes.iter().zip(names);
    let centres: Vec<&str> =
        named().filter(|(node, _)| node.central).map(|(_, name)| name.as_str()).collect();
    let cells = || scene.nodes.iter().flat_map(|node| &node.cells);
    let open = scene.contacts.iter().filter(|contact| contact.end >= scene.time);
    let mut text = format!(
        "{clock}. Nodes: {}. Open contacts: {}. Central nodes: {}. Caches in use: {}. Copies: {}. \
         Stale copies: {}.",
        scene.nodes.len() - scene.places.iter().filter(|place| place.is_none()).count(),
        open.count(),
        if centres.is_empty() { "none".to_owned() } else { centres.join(", ") },
        scene.nodes.iter().filter(|node| !node.cells.is_empty()).count(),
        cells().count(),
        cells().filter(|cell| cell.stale).count(),
    );
    if let Some(item) = scene.chosen {
        text += &format!(" Chosen: {item}.");
        if let Some((_, source)) = named().find(|(node, _)| node.role == Role::Source) {
            text += &format!(" Source: {source}.");
        }
        text += &format!(" Tree edges: {}.", scene.tree.len());
    }
    text
}
