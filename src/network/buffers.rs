//! A user's table of buffers, for the nodes that have one of their own.

use serde::{Deserialize, Serialize};

use super::log::options::STRAYS;
use super::read::{listed, offer};
use super::trace::Trace;
use crate::engine::reason::counted;
use crate::engine::settings::Settings;
use crate::engine::units::Bytes;
use crate::error::{Error, Result};

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Buffers {
    pub rows: Vec<(String, Bytes)>,
    /// What was assumed or dropped.
    pub notes: Vec<String>,
}

impl Buffers {
    pub fn extent(&self) -> String {
        let all: Bytes = self.rows.iter().map(|(_, size)| *size).sum();
        format!("{} of {all} in all", counted(self.rows.len(), "buffer", "buffers"))
    }

    /// Each node's own buffer, if it has one.
    pub fn place(&mut self, trace: &Trace, options: &Settings) -> Result<Vec<Option<Bytes>>> {
        let strays =
            Vec::from_iter(self.rows.extract_if(.., |it| trace.node_named(&it.0).is_none()));
        let names = listed(strays.iter().map(|(name, _)| name.as_str()));
        let rows = counted(strays.len(), "row", "rows");
        if self.rows.is_empty() || !strays.is_empty() && !options.is(&STRAYS, "drop") {
            let known = listed(trace.names.iter().map(String::as_str));
            let dropping =
                (!self.rows.is_empty()).then(|| offer(&format!("Without {rows}"), &STRAYS, "drop"));
            let cause = match strays.is_empty() {
                true => "no row gives a buffer".to_owned(),
                false => format!("the network has no node named {names}. It has {known}"),
            };
            return Err(Error::new(cause).offering(Vec::from_iter(dropping)));
        } else if !strays.is_empty() {
            self.notes
                .push(format!("Dropped {rows}, since the network has no such node: {names}."));
        }
        if let others @ 1.. = trace.node_count() - self.rows.len() {
            let others =
                counted(others, "node has no row, and keeps", "nodes have no row, and keep");
            self.notes.push(format!("{others} the scenario's buffer."));
        }
        let own = |name: &String| self.rows.iter().find(|it| it.0 == *name).map(|it| it.1);
        Ok(trace.names.iter().map(own).collect())
    }
}
