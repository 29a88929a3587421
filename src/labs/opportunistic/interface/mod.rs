//! All that a scheme can touch. It is handed the [`Node`]s that an event concerns, reads them as
//! [`View`]s and acts through their verbs. Anything more is a grant, which it takes from [`Grants`]
//! when it is built. A scheme starts with `use crate::labs::opportunistic::interface::*`.

mod grants;
mod hooks;
mod node;
mod selection;
mod view;

pub use grants::{ContactRates, Demand, Grants, Notices, PathWeights};
pub use hooks::{Branch, Duty, Placement, Refresh, Scheme};
pub use node::{Data, Node};
pub use selection::{Candidate, Replacement, Selection, Verdict};
pub use view::View;

pub use super::centres::POLICY;
pub use super::centres::{Ncl, Ncls};
pub use super::state::{CachedCopy, Delivery, Key, Loss, Payload, Routing, Usage};
pub use crate::engine::node_set::NodeSet;
pub use crate::engine::param::{Kind, Named, Param, SWITCH, unless};
pub use crate::engine::quantity::Unit;
pub use crate::engine::random::Stream;
pub(super) use crate::engine::reason::why;
pub use crate::engine::reason::{Topic, compared, sign};
pub use crate::engine::settings::Settings;
pub use crate::engine::units::{Bytes, ItemId, NodeId, Seconds, Version};

/// Why a parameter is idle, if it matters only where there are copies.
pub fn needs_copies(settings: &Settings) -> Option<&'static str> {
    unless(!settings.chose("placement", "none"), "Nothing is cached under this placement.")
}
