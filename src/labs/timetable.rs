//! What happens to a run from outside, fixed before it starts so that every scheme meets the same:
//! requests, new versions, failures, and the user's interventions.

use std::sync::Arc;

use crate::engine::intervention::{self, Intervention, LinkChange};
use crate::engine::model::Span;
use crate::engine::names::Naming;
use crate::engine::param::{Kind, Param};
use crate::engine::quantity::Unit;
use crate::engine::random::Stream;
use crate::engine::settings::Settings;
use crate::engine::units::{ItemId, NodeId, RequestId, Seconds};
use crate::error::{Error, Result, quoted, refuse};
use crate::network::mobility::Movement;
use crate::network::source::{Network, SEED};
use crate::network::trace::Trace;

/// Of requests, and of each other kind of event.
pub const MAX_EVENTS: f64 = 200_000.0;

pub static WARMUP: Param =
    Param::new("warmup", "Warm-up", "auto", Kind::typed_or("auto", Unit::Duration, ["0", "30d"]))
        .help("How long the run goes before it is measured: by default its first fifth.")
        .reshapes_workload();

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Request {
    pub time: Seconds,
    pub node: NodeId,
    pub item: ItemId,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Action {
    Request(NodeId, ItemId),
    Publish(ItemId),
    Fail(NodeId),
    Revive(NodeId),
    Drain(NodeId),
    Link(LinkChange, NodeId),
}

pub struct Timetable {
    pub span: Span,
    pub seed: u64,
    pub movement: Arc<Movement>,
    pub items: usize,
    /// No decision about a request is made longer than this after it.
    pub request_life: Seconds,
    /// Where the run departs from what was asked, and why.
    pub notes: Vec<String>,
    /// In order of time. A request's place here is its id.
    pub requests: Vec<Request>,
    /// All else, in order of time.
    pub actions: Vec<(Seconds, Action)>,
    /// Under a user's log: each item's share of its requests, and the items' names if it has its own.
    pub shares: Vec<f64>,
    pub item_names: Arc<[String]>,
}

/// Refuses a parameter that would make too many events.
pub fn check_count(expected: f64, param: &Param) -> Result<()> {
    if expected > MAX_EVENTS {
        refuse!(
            "{}: the run would have {expected:.0} such events, and the limit is {MAX_EVENTS}: make them rarer, or the run shorter",
            param.key
        );
    }
    Ok(())
}

impl Timetable {
    /// An empty one, with one item, for the lab to fill.
    pub fn new(settings: &Settings, network: &Network) -> Result<Self> {
        let movement = network.movement.clone().expect("the lab's network has places");
        let end = movement.duration;
        let measured_from = settings.optional(&WARMUP).map_or(end * 0.2, Seconds);
        if measured_from >= end {
            refuse!("warmup: {measured_from} leaves nothing of a run that lasts {end}");
        }
        let opening = Seconds((measured_from + (end - measured_from) * 0.125).0.floor());
        Ok(Self {
            span: Span { start: Seconds::ZERO, measured_from, opening, end },
            seed: settings.number(&SEED) as u64,
            movement,
            items: 1,
            request_life: Seconds::NEVER,
            notes: Vec::new(),
            requests: Vec::new(),
            actions: Vec::new(),
            shares: Vec::new(),
            item_names: Arc::default(),
        })
    }

    /// Adds a Poisson process of `rate` a second. `param` is blamed if that is too many.
    pub fn poisson(
        &mut self,
        (rate, param): (f64, &Param),
        mut stream: Stream,
        mut action: impl FnMut(&mut Stream) -> Action,
    ) -> Result<()> {
        check_count(rate * self.span.end.0, param)?;
        let mut time = Seconds(stream.exponential(1.0 / rate));
        while time <= self.span.end {
            self.add(time, action(&mut stream));
            time += Seconds(stream.exponential(1.0 / rate));
        }
        Ok(())
    }

    /// In any order, until [`Self::finish`].
    pub fn add(&mut self, time: Seconds, action: Action) {
        match action {
            Action::Request(node, item) => self.requests.push(Request { time, node, item }),
            _ => self.actions.push((time, action)),
        }
    }

    /// Adds the interventions, and puts everything in order. `futile` says why one would have no
    /// effect, which is noted and not refused, because a slider may have caused it.
    pub fn finish(
        &mut self,
        interventions: &[Intervention],
        trace: &Trace,
        futile: impl Fn(Action) -> Option<&'static str>,
    ) -> Result<()> {
        let (span, items) = (self.span, self.items);
        let unknown = |name| Error::new(format!("do: the network has no node {}", quoted(name)));
        let node = |name| trace.node_named(name).ok_or_else(|| unknown(name));
        for intervention in interventions {
            let action = match &intervention.action {
                intervention::Action::Fail(name) => Action::Fail(node(name)?),
                intervention::Action::Revive(name) => Action::Revive(node(name)?),
                intervention::Action::Drain(name) => Action::Drain(node(name)?),
                intervention::Action::Request(item, name) => Action::Request(node(name)?, *item),
                intervention::Action::Link(change, name) => Action::Link(*change, node(name)?),
                intervention::Action::Publish(item) => Action::Publish(*item),
            };
            let why = match action {
                _ if intervention.time > span.end => Some("the moment lies outside the run"),
                Action::Request(_, item) | Action::Publish(item) if item.index() >= items => {
                    Some("there is no such item")
                }
                _ => futile(action),
            };
            match why {
                Some(why) => self.notes.push(intervention.futile(span, Naming::default(), why)),
                None => self.add(intervention.time, action),
            }
        }
        self.requests.sort_by(|a, b| a.time.total_cmp(&b.time));
        self.actions.sort_by(|a, b| a.0.total_cmp(&b.0));
        Ok(())
    }

    /// Of whatever follows the first `requests` and the first `actions`.
    pub fn next_time(&self, requests: usize, actions: usize) -> Seconds {
        let request = self.requests.get(requests).map_or(Seconds::NEVER, |it| it.time);
        request.min(self.actions.get(actions).map_or(Seconds::NEVER, |it| it.0))
    }

    pub fn request(&self, id: Option<RequestId>) -> Option<&Request> {
        self.requests.get(id?.index())
    }
}
