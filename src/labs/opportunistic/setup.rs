//! What is fixed before a run starts.

use std::sync::Arc;

use super::centres::Election;
use super::params::{self, Formulas};
use super::placement::{self, PLACEMENTS};
use super::pull::{Response, Routing};
use super::replacement::{REPLACEMENTS, Replacement};
use super::workload::Workload;
use crate::engine::intervention::Intervention;
use crate::engine::memo::Memo;
use crate::engine::model::Span;
use crate::engine::random::Stream;
use crate::engine::settings::Settings;
use crate::engine::units::{Bytes, NodeId, Seconds};
use crate::error::{Result, refuse};
use crate::network::graph::Graph;
use crate::network::paths::Paths;
use crate::network::source::{Network, SEED};
use crate::network::trace::{Contact, Trace};

pub struct Setup {
    pub settings: Settings,
    pub seed: u64,
    pub trace: Arc<Trace>,
    pub span: Span,
    /// From the warm-up's contact rates.
    pub paths: Arc<Paths>,
    pub election: Election,
    pub workload: Workload,
    pub capacities: Vec<Bytes>,
    pub routing: Routing,
    pub response: Response,
    pub replacement: &'static dyn Replacement,
    pub delta: Seconds,
    pub p: f64,
    pub formulas: Formulas,
    pub copy_lifetime: Seconds,
    /// The share of a full battery that one message takes.
    pub message_cost: f64,
}

impl Setup {
    pub fn new(
        settings: &Settings,
        interventions: &[Intervention],
        network: &Network,
        memo: &mut Memo,
        notes: &mut Vec<String>,
    ) -> Result<Self> {
        let (trace, seed) = (network.trace.clone(), settings.number(&SEED) as u64);
        let span = span(settings, network)?;
        let horizon = settings.optional(&params::HORIZON).map(Seconds);
        let paths =
            memo.get(&format!("{} {:?} {horizon:?}", network.key, span.measured_from), || {
                let graph = Graph::new(trace.clone(), span.measured_from);
                let horizon =
                    horizon.unwrap_or_else(|| graph.natural_horizon().min(trace.duration()));
                Ok(Paths::new(graph, horizon))
            })?;
        placement::check(settings, notes)?;
        let workload =
            Workload::generate(settings, interventions, &trace, &paths.graph, span, notes)?;
        if workload.requests.is_empty() {
            notes.push(
                "No request is made: try a shorter lifetime or a higher chance of a new item."
                    .into(),
            );
        }
        let mut stream = Stream::new(seed, "buffers");

        let own = settings.chosen(&params::PLACEMENT, PLACEMENTS).replacement;
        Ok(Self {
            seed,
            span,
            election: Election::new(settings, network, span, &paths, memo, notes)?,
            workload,
            capacities: trace
                .names
                .iter()
                .map(|_| params::vary(settings, &params::BUFFER, &mut stream))
                .collect(),
            routing: placement::routing(settings),
            response: Response::new(settings)?,
            replacement: settings.chosen(&params::REPLACEMENT, REPLACEMENTS).unwrap_or(own),
            delta: settings.seconds(&params::DELTA),
            p: settings.number(&params::P),
            formulas: *settings.chosen(&params::FORMULAS, params::FORMULA_SETS),
            copy_lifetime: settings
                .optional(&params::COPY_LIFETIME)
                .map_or(Seconds::NEVER, Seconds),
            message_cost: settings.optional(&params::BATTERY).map_or(0.0, f64::recip),
            settings: settings.clone(),
            trace,
            paths,
        })
    }

    pub fn friends(&self, node: NodeId) -> &[(NodeId, f64)] {
        self.paths.graph.friends(node, self.settings.count(&params::FRIENDS))
    }

    pub fn node_count(&self) -> usize {
        self.trace.node_count()
    }
}

fn span(settings: &Settings, network: &Network) -> Result<Span> {
    let trace = &network.trace;
    if trace.duration() == Seconds::ZERO {
        refuse!(
            "{}: all its contacts fall in one instant, so there is nothing to play",
            network.label
        );
    }
    let warm_up = settings.optional(&params::WARMUP).map_or(network.warm_up, Seconds);
    if warm_up >= trace.duration() {
        refuse!("warmup: {warm_up} leaves nothing of a network that lasts {}", trace.duration());
    }
    let measured_from = trace.start + warm_up;
    let opening = network
        .opening
        .filter(|opening| *opening > measured_from)
        .or_else(|| busy_moment(&trace.contacts[trace.started_by(measured_from)..]))
        .unwrap_or(measured_from);
    Ok(Span { start: trace.start, measured_from, opening, end: trace.end })
}

/// A moment with caches and trees to see. The contacts are cut into 32 equal parts, and this is the
/// start of the one that passes fastest in their second quarter.
fn busy_moment(contacts: &[Contact]) -> Option<Seconds> {
    let start = |part: usize| contacts.get(contacts.len() * part / 32).map(|contact| contact.start);
    let parts = (8..16).filter_map(|part| Some((start(part + 1)? - start(part)?, start(part)?)));
    parts.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, start)| start)
}
