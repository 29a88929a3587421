//! Items, their versions and the requests for them. All is drawn before the run and apart from any
//! scheme, so every scheme meets the same demand.

mod bound;
pub mod feeds;
mod interventions;
mod items;
mod logged;
pub mod params;
mod requests;
mod tastes;
mod versions;

pub use interventions::Health;
pub use items::WORKLOAD;
use logged::Logged;
pub use logged::log_replaces;
use tastes::Tastes;
pub use versions::Versions;

use crate::engine::intervention::Intervention;
use crate::engine::model::Span;
use crate::engine::names::Naming;
use crate::engine::scene::ITEM_COLOURS;
use crate::engine::settings::Settings;
use crate::engine::units::{Bytes, ItemId, NodeId, RequestId, Seconds};
use crate::error::{Result, refuse};
use crate::network::graph::Graph;
use crate::network::log::Room;
use crate::network::source::{Network, SEED};
use crate::network::trace::Trace;

type Period = (Seconds, Seconds);

/// The most pairs of a node and an item, each of which may need an interest of its own.
const MAX_INTERESTS: f64 = 2e7;
/// The most items, versions or requests that a scenario may generate, each.
const MAX_EVENTS: f64 = 2e6;
/// The most pairs of a node's turn and a live item, each of which takes a draw.
const MAX_DRAWS: f64 = 5e8;

#[derive(Debug, Clone)]
pub struct Item {
    pub source: NodeId,
    pub birth: Seconds,
    pub expiry: Seconds,
    pub size: Bytes,
    /// Uniform on [0, 1). Of the live items, the one with the least is requested most.
    pub obscurity: f64,
    pub versions: Versions,
    /// Its place in the page's palette.
    pub colour: u8,
}

#[derive(Debug, Clone, Copy)]
pub struct Request {
    pub node: NodeId,
    pub item: ItemId,
    pub issued: Seconds,
    pub deadline: Seconds,
    /// T_q, which an expiry or the end of the run may cut short.
    pub patience: Seconds,
}

/// The events of one instant happen in this order.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Event {
    /// With its place among the user's interventions, which orders those of one instant.
    Health(usize, NodeId, Health),
    Birth(ItemId),
    Publish(ItemId),
    Request(RequestId),
    Deadline(RequestId),
    Expire(ItemId),
}

#[derive(Default)]
pub struct Workload {
    /// In order of birth, unless they are a log's.
    pub items: Vec<Item>,
    /// In order of issue.
    pub requests: Vec<Request>,
    pub events: Vec<(Seconds, Event)>,
    /// How long a request usually may wait.
    pub patience: Seconds,
    /// The most requests that have been made and not reached their deadline, at any one time.
    pub most_open: usize,
    pub tastes: Tastes,
    /// Whether the only requests are those that a person has placed, or a log has listed.
    pub is_placed: bool,
    pub logged: Option<Logged>,
    pub ranks: Vec<requests::Rank>,
    bound: bound::Bound,
}

impl Workload {
    pub fn generate(
        settings: &Settings,
        interventions: &[Intervention],
        network: &Network,
        ties: (&Graph, usize),
        span: Span,
        notes: &mut Vec<String>,
    ) -> Result<Self> {
        let (trace, measured) = (&*network.trace, (span.measured_from, span.end));
        let (nodes, seed) = (trace.node_count(), settings.number(&SEED) as u64);
        let mut workload = match &network.requests {
            None => Self::draw(settings, network, ties, span)?,
            Some(log) => {
                let placed = log.place(&Room { trace, span, askers: 0..nodes, seed })?;
                notes.extend_from_slice(&placed.notes);
                if log.replays() {
                    let mut workload = Self::draw(settings, network, ties, span)?;
                    workload.replay(log, &placed, measured)?;
                    workload.leave_out(interventions, trace);
                    workload
                } else {
                    check_pairs(nodes, placed.items.len(), "cut the log shorter")?;
                    Self::of_log(settings, (placed, log.log.gives), nodes, measured, notes)?
                }
            }
        };
        workload.schedule(settings, interventions, trace, span, notes)?;
        Ok(workload)
    }

    fn draw(
        settings: &Settings,
        Network { trace, sketch, .. }: &Network,
        (graph, friends): (&Graph, usize),
        span: Span,
    ) -> Result<Self> {
        let (nodes, incidental) = (trace.node_count(), settings.is(&params::INCIDENTAL, "on"));
        let period = (if incidental { span.start } else { span.measured_from }, span.end);
        let items = items::generate(settings, sketch.as_deref(), nodes, period)?;
        check_pairs(nodes, items.len(), items::fewer(settings))?;
        let mut tastes = Tastes::default();
        if settings.is(&WORKLOAD, "social") {
            let overlap = settings.number(&params::OVERLAP);
            tastes =
                Tastes::draw(settings.number(&SEED) as u64, graph, friends, overlap, items.len());
        }
        let is_placed = sketch.as_ref().is_some_and(|it| it.placed_requests);
        let askers = if is_placed { 0 } else { nodes };
        let (requests, ranks) = requests::generate(settings, &items, &tastes, askers, period)?;
        let patience = params::patience(settings);
        Ok(Self { items, requests, tastes, ranks, patience, is_placed, ..Self::default() })
    }

    pub fn naming(&self, settings: &Settings) -> Naming {
        let naming = params::naming(settings);
        self.logged.as_ref().map_or(naming, |it| Naming {
            letters: false,
            labels: it.labels,
            ..naming
        })
    }

    /// Whether the updates are a user's, and not drawn from a feed.
    pub fn has_logged_updates(&self) -> bool {
        self.logged.as_ref().is_some_and(|it| it.gives.updates)
    }

    /// Turns the items, the requests and the user's interventions into events.
    pub fn schedule(
        &mut self,
        settings: &Settings,
        interventions: &[Intervention],
        trace: &Trace,
        span: Span,
        notes: &mut Vec<String>,
    ) -> Result<()> {
        interventions.iter().try_for_each(|intervention| {
            self.intervene(intervention, (trace, span, self.naming(settings)), notes)
        })?;
        if self.logged.is_none() {
            paint(&mut self.items);
        }
        for (id, item) in (0..).map(ItemId).zip(&self.items) {
            self.events.extend([(item.birth, Event::Birth(id)), (item.expiry, Event::Expire(id))]);
            self.events.extend(item.versions.updates().map(|time| (time, Event::Publish(id))));
        }
        let requests = || (0..).map(RequestId).zip(&self.requests);
        self.events.extend(requests().map(|(id, it)| (it.issued, Event::Request(id))));
        self.events.extend(requests().map(|(id, it)| (it.deadline, Event::Deadline(id))));
        self.events.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        let mut open = 0;
        for (_, event) in &self.events {
            open += usize::from(matches!(event, Event::Request(_)));
            open -= usize::from(matches!(event, Event::Deadline(_)));
            self.most_open = self.most_open.max(open);
        }
        self.bound = bound::Bound::new(span.measured_from, settings.is(&params::FALLBACK, "on"));
        Ok(())
    }

    /// f(i, j) of Social Eq. 2 for every item, as a share of the top rank's. A node estimates an
    /// item's rank from its obscurity, among as many items as are ever alive at once.
    pub fn interests(&self, node: NodeId, exponent: f64) -> Vec<f32> {
        if self.logged.is_some() {
            return self.logged_interests(node);
        }
        let others = self.ranks.len().max(2) as f64 - 1.0;
        let rank = |item| 1.0 + others * self.tastes.obscurity(node, &self.items, item);
        (0..self.items.len()).map(|item| libm::pow(rank(item), -exponent) as f32).collect()
    }
}

/// Gives each item the colour that the live items need least, so the popular ones seldom share.
fn paint(items: &mut [Item]) {
    let mut users = vec![Vec::<(Seconds, f64)>::new(); ITEM_COLOURS.into()];
    for (index, item) in items.iter_mut().enumerate() {
        users.iter_mut().for_each(|users| users.retain(|(expiry, _)| *expiry > item.birth));
        let need = |&colour: &usize| users[colour].iter().map(|(_, need)| need).sum::<f64>();
        let in_turn = (0..users.len()).map(|offset| (index + offset) % users.len());
        let colour = in_turn.min_by(|a, b| need(a).total_cmp(&need(b))).unwrap_or(0);
        users[colour].push((item.expiry, 1.0 / (item.obscurity + 0.02)));
        item.colour = colour as u8;
    }
}

fn check_pairs(nodes: usize, items: usize, mend: &str) -> Result<()> {
    check_count(nodes as f64 * items as f64, MAX_INTERESTS, "pairs of a node and an item", mend)
}

/// Refuses a scenario before it generates too much.
fn check_count(count: f64, limit: f64, what: &str, mend: &str) -> Result<()> {
    if count > limit {
        refuse!("the scenario needs about {count:.0} {what}, and the limit is {limit:.0}: {mend}");
    }
    Ok(())
}
