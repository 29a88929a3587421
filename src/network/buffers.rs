//! A user's table of buffers, for the nodes that have one of their own.

use serde::{Deserialize, Serialize};

use super::log::options::STRAYS;
use super::read::{find_nodes, listed, offer};
use super::trace::Trace;
use crate::engine::reason::counted;
use crate::engine::settings::Settings;
use crate::engine::units::{Bytes, NodeId};
use crate::error::{Error, Result};

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Buffers {
    pub rows: Vec<(String, Bytes)>,
    /// What was assumed or dropped.
    pub notes: Vec<String>,
}

impl Buffers {
    /// The node of each row.
    pub fn nodes(&self, trace: &Trace) -> Vec<Option<NodeId>> {
        find_nodes(trace, self.rows.iter().map(|(name, _)| name))
    }

    /// Each node's own buffer, if it has one.
    pub fn place(&mut self, trace: &Trace, options: &Settings) -> Result<Vec<Option<Bytes>>> {
        let (mut own, mut strays) = (vec![None; trace.node_count()], Vec::new());
        for ((name, size), node) in self.rows.iter().zip(self.nodes(trace)) {
            match node {
                Some(node) => own[node.index()] = Some(*size),
                None => strays.push(name),
            }
        }
        let (names, found) = (listed(strays.iter().copied()), own.iter().flatten().count());
        let rows = counted(strays.len(), "row", "rows");
        if found == 0 || !strays.is_empty() && !options.is(&STRAYS, "drop") {
            let known = listed(trace.names.iter());
            let dropping = (found > 0).then(|| offer(&format!("Without {rows}"), &STRAYS, "drop"));
            let cause = match strays.is_empty() {
                true => "no row gives a buffer".to_owned(),
                false => format!("the network has no node named {names}. It has {known}"),
            };
            return Err(Error::new(cause).offering(Vec::from_iter(dropping)));
        } else if !strays.is_empty() {
            self.notes
                .push(format!("Dropped {rows}, since the network has no such node: {names}."));
        }
        if let others @ 1.. = trace.node_count() - found {
            let others =
                counted(others, "node has no row, and keeps", "nodes have no row, and keep");
            self.notes.push(format!("{others} the scenario's buffer."));
        }
        Ok(own)
    }
}
