//! The moment, the view and the picks that the page asks to see.

use serde::{Deserialize, Serialize};

use crate::engine::reason::Subject;
use crate::engine::units::{ItemId, NodeId, RequestId, Seconds};
use crate::engine::views::ViewName;

/// What the viewer is looking at.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct View {
    pub name: ViewName,
    pub time: Seconds,
    pub trail: Seconds,
    pub item: Option<ItemId>,
    pub node: Option<NodeId>,
    pub request: Option<RequestId>,
    /// Whether the pick is the node's copy of the item, and not the whole node.
    pub copy: bool,
    /// The side of a comparison that is inspected.
    pub side: usize,
    /// The place of the narrated step among all the decisions of its millisecond.
    pub step: Option<usize>,
    /// Whether the effect of the last change is on show.
    pub effect: bool,
}

impl View {
    pub fn subject(&self) -> Option<Subject> {
        if self.request.is_some() {
            return Some(Subject { request: self.request, ..Subject::default() });
        }
        let item = self.item.filter(|_| self.copy);
        self.node.map(|node| Subject { node: Some(node), item, request: None })
    }
}
