//! What is fixed before a run starts.

use std::sync::{Arc, OnceLock};

use super::{Bandwidth, Response, Routing};
use crate::engine::model::Span;
use crate::engine::settings::Settings;
use crate::engine::units::{Bytes, NodeId, Seconds};
use crate::labs::opportunistic::centres::Election;
use crate::labs::opportunistic::workload::Workload;
use crate::network::paths::Paths;
use crate::network::trace::Trace;

pub struct Setup {
    pub settings: Settings,
    pub seed: u64,
    pub trace: Arc<Trace>,
    pub span: Span,
    /// From the warm-up's contact rates.
    pub paths: Arc<Paths>,
    pub election: Election,
    pub workload: Arc<Workload>,
    pub capacities: Vec<Bytes>,
    pub routing: Routing,
    pub response: Response,
    /// p_min and p_max.
    pub sigmoid: [f64; 2],
    /// The assumptions of these names.
    pub forwarded_only: bool,
    pub centres_reply: bool,
    pub wide_broadcast: bool,
    pub per_update: bool,
    pub friends: usize,
    pub delta: Seconds,
    pub copy_lifetime: Seconds,
    pub bandwidth: Option<Bandwidth>,
    /// As a share of the item's.
    pub delta_size: f64,
    /// The share of a full battery that one message takes.
    pub message_cost: f64,
    /// Worked out when the metrics first ask.
    pub fresh_theory: OnceLock<Option<f64>>,
}

impl Setup {
    pub fn friends(&self, node: NodeId) -> &[(NodeId, f64)] {
        self.paths.graph.friends(node, self.friends)
    }

    pub fn node_count(&self) -> usize {
        self.trace.node_count()
    }
}
