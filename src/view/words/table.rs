//! A view as a table, and the cells that several views share.

use serde::Serialize;

use crate::engine::names::Names;
use crate::engine::reason::capitalised;
use crate::engine::scene::{NodeMark, Scene};
use crate::engine::units::NodeId;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Table {
    caption: String,
    head: Vec<String>,
    /// Each with the node that its first cell names.
    rows: Vec<(NodeId, Vec<String>)>,
}

impl Table {
    pub fn new<const N: usize>(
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

pub fn cache(scene: &Scene, node: &NodeMark) -> String {
    let stale = |is_stale| if is_stale { " (stale)" } else { "" };
    listed(node.cells.iter().map(|cell| scene.naming.label(cell.item) + stale(cell.stale)))
}

pub fn listed(parts: impl Iterator<Item = String>) -> String {
    parts.collect::<Vec<_>>().join(", ")
}

pub fn percent(share: f64) -> String {
    format!("{:.0}%", 100.0 * share)
}
