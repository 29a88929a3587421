//! The sentence above each view. It is made from the scene, so it is true of the picture.

use crate::engine::names::Names;
use crate::engine::reason::{capitalised, counted};
use crate::engine::scene::{Role, Scene};
use crate::engine::views::{Followed, Reach, Story, ViewName};

/// Each lab words its own Network view, and a Stars view that has no stars.
pub fn caption(scene: &Scene, names: &Names) -> Option<String> {
    match scene.view {
        ViewName::Network => None,
        ViewName::Tree => Some(tree(scene, names)),
        ViewName::Stars => scene.reach.as_ref().map(|reach| stars(scene, reach)),
        ViewName::Caches => Some(caches(scene)),
        ViewName::Time => scene.story.as_ref().map(|story| time(scene, story, names)),
    }
}

fn tree(scene: &Scene, names: &Names) -> String {
    let Some(item) = scene.chosen.map(|item| names.item(item)) else {
        return "No item is alive, so there is no tree.".to_owned();
    };
    let copies = scene.count(|node| node.role == Role::Holder);
    let fresh = scene.count(|node| node.role == Role::Holder && !node.is_stale(scene.chosen));
    let state = match (fresh, copies) {
        (_, 0) => {
            return format!("No copy of {item} is cached, so there is nothing to keep fresh.");
        }
        (1, 1) => "Its one copy is fresh".to_owned(),
        (0, 1) => "Its one copy is stale".to_owned(),
        (0, _) => format!("All {copies} copies are stale"),
        _ if fresh == copies => format!("All {copies} copies are fresh"),
        (1, _) => format!("1 of {copies} copies is fresh"),
        _ => format!("{fresh} of {copies} copies are fresh"),
    };
    match scene.tree.is_empty() {
        true => format!("No tree refreshes {item}. {state}."),
        false => format!(
            "New versions of {item} pass down this tree when parent and child meet. {state}."
        ),
    }
}

fn stars(scene: &Scene, reach: &Reach) -> String {
    let [node, nodes] = scene.naming.nouns();
    let out = match reach.left_out() {
        0 => "None is left out".to_owned(),
        // A bare number would be read as a node's name.
        1 => format!("One {node} is left out, with under 50%"),
        count => format!("{count} {nodes} are left out, with under 50%"),
    };
    format!(
        "Each {node} is shaded by its chance of reaching a star within {}. {out}.",
        reach.horizon
    )
}

fn caches(scene: &Scene) -> String {
    let [node, _] = scene.naming.nouns();
    let copies: usize = scene.present().map(|(_, node)| node.cells.len()).sum();
    let held = match copies {
        0 => "No copy is cached".to_owned(),
        count => format!("{} cached", counted(count, "copy is", "copies are")),
    };
    let full = match scene.count(|node| scene.is_full(node)) {
        0 => "no buffer is".to_owned(),
        count => counted(count, "buffer is", "buffers are"),
    };
    format!("Each row is an item, and each column a {node}. {held}, and {full} full.")
}

fn time(scene: &Scene, story: &Story, names: &Names) -> String {
    let Some((followed, item, origin)) = story.followed else {
        let [node, _] = scene.naming.nouns();
        let hops = match scene.chosen.filter(|_| !story.hops.is_empty()) {
            Some(item) => format!("The arrows are all that moves of {}", names.item(item)),
            None => "This stretch of time has no request or update to follow".to_owned(),
        };
        return format!("Each lane is a {node}, and each tie a meeting. {hops}.");
    };
    let (who, item) = (capitalised(names.of(origin)), names.item(item));
    let took = story.arrival.map(|(time, node)| (time - story.from, node));
    let told = match (followed, took) {
        (Followed::Request(_), Some((took, _))) if took.0 == 0.0 => {
            format!("{who} asks for {item}, and has it at once.")
        }
        (Followed::Request(_), Some((took, _))) => {
            format!("{who} asks for {item}, and has it after {took}.")
        }
        (Followed::Request(_), None) => format!("{who} asks for {item}, and gets no answer."),
        (Followed::Update(_), Some((took, node))) => {
            format!(
                "{who} updates {item}. The new version reaches {} after {took}.",
                names.of(node)
            )
        }
        (Followed::Update(_), None) => {
            format!("{who} updates {item}. No copy has it within {}.", story.until - story.from)
        }
    };
    match (story.flood.last(), story.arrival) {
        (Some(&(best, _)), Some((time, _))) if best > story.from && best < time => {
            format!("{told} Sent to everyone met, it would take {}.", best - story.from)
        }
        (Some(&(best, _)), Some((time, _))) if best > story.from && best == time => {
            format!("{told} Sent to everyone met, it would be no faster.")
        }
        _ => told,
    }
}
