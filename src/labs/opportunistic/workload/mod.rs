//! Items, their versions and the requests for them. All is drawn before the run and apart from any
//! scheme, so every scheme meets the same demand.

mod bound;
mod feeds;
mod items;
mod requests;
mod versions;

pub use versions::Versions;

use super::params;
use crate::engine::model::Span;
use crate::engine::scene::ITEM_COLOURS;
use crate::engine::settings::Settings;
use crate::engine::units::{Bytes, ItemId, NodeId, RequestId, Seconds};
use crate::error::{Result, refuse};
use crate::network::trace::Trace;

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
}

/// The events of one instant happen in this order.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Event {
    Birth(ItemId),
    Publish(ItemId),
    Request(RequestId),
    Deadline(RequestId),
    Expire(ItemId),
}

pub struct Workload {
    /// In order of birth.
    pub items: Vec<Item>,
    /// In order of issue.
    pub requests: Vec<Request>,
    pub events: Vec<(Seconds, Event)>,
    /// T_q: how long a request may wait.
    pub patience: Seconds,
    /// When flooding would answer each measured request that it can answer, in rising order.
    pub earliest_answers: Vec<Seconds>,
}

impl Workload {
    pub fn generate(settings: &Settings, trace: &Trace, span: Span) -> Result<Self> {
        let half_life = settings.seconds(&params::LIFETIME) * 0.5;
        let patience = settings.optional(&params::DEADLINE).map_or(half_life, Seconds);
        let period = (span.measured_from, span.end);
        let items = items::generate(settings, trace.node_count(), period)?;
        let requests = requests::generate(settings, &items, trace.node_count(), period, patience)?;
        Ok(Self::of(items, requests, patience, trace, span))
    }

    pub fn of(
        mut items: Vec<Item>,
        requests: Vec<Request>,
        patience: Seconds,
        trace: &Trace,
        span: Span,
    ) -> Self {
        paint(&mut items);
        let mut events = Vec::new();
        for (id, item) in (0..).map(ItemId).zip(&items) {
            events.extend([(item.birth, Event::Birth(id)), (item.expiry, Event::Expire(id))]);
            events.extend(item.versions.updates().map(|time| (time, Event::Publish(id))));
        }
        for (id, request) in (0..).map(RequestId).zip(&requests) {
            events.extend([
                (request.issued, Event::Request(id)),
                (request.deadline, Event::Deadline(id)),
            ]);
        }
        events.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        let earliest_answers =
            bound::earliest_answers(trace, &items, &requests, span.measured_from);
        Self { items, requests, events, patience, earliest_answers }
    }
}

/// Gives each item the colour that has been free for longest, or else the one least in use.
fn paint(items: &mut [Item]) {
    let mut expiries = vec![Vec::<Seconds>::new(); ITEM_COLOURS.into()];
    let mut last_use = vec![Seconds::ZERO; ITEM_COLOURS.into()];
    for item in items {
        expiries.iter_mut().for_each(|users| users.retain(|expiry| *expiry > item.birth));
        let order = |&a: &usize, &b: &usize| {
            expiries[a].len().cmp(&expiries[b].len()).then(last_use[a].total_cmp(&last_use[b]))
        };
        let colour = (0..expiries.len()).min_by(order).unwrap_or(0);
        expiries[colour].push(item.expiry);
        (last_use[colour], item.colour) = (item.expiry, colour as u8);
    }
}

/// Refuses a scenario before it generates too much.
fn check_count(count: f64, limit: f64, what: &str, mend: &str) -> Result<()> {
    if count > limit {
        refuse!("the scenario needs about {count:.0} {what}, and the limit is {limit:.0}: {mend}");
    }
    Ok(())
}
