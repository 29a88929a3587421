//! What happens to a run from outside, fixed before it starts so that every scheme meets the same:
//! requests, new versions, failures, and the user's interventions.

use crate::engine::intervention::{Action, Intervention};
use crate::engine::journal::Subject;
use crate::engine::model::Span;
use crate::engine::names::{Names, Naming};
use crate::engine::param::{Kind, Param};
use crate::engine::quantity::Unit;
use crate::engine::random::Stream;
use crate::engine::reason::capitalised;
use crate::engine::scene::{Focus, Inspection, Row, section};
use crate::engine::settings::Settings;
use crate::engine::units::{ItemId, NodeId, RequestId, Seconds};
use crate::error::{Error, Result, quoted, refuse};
use crate::math::order::Ordered;
use crate::network::trace::Trace;

/// Of requests, and of each other kind of event.
const MAX_EVENTS: f64 = 200_000.0;

pub static WARMUP: Param =
    Param::new("warmup", "Warm-up", "auto", Kind::typed_or("auto", Unit::Duration, ["0", "30d"]))
        .help("How long the run goes before it is measured: by default its first fifth.")
        .reshapes_workload();

pub fn span(settings: &Settings, end: Seconds) -> Result<Span> {
    let measured_from = settings.optional(&WARMUP).map_or(end * 0.2, Seconds);
    if measured_from >= end {
        refuse!("warmup: {measured_from} leaves nothing of a run that lasts {end}");
    }
    let opening = Seconds((measured_from + (end - measured_from) * 0.125).0.floor());
    Ok(Span { start: Seconds::ZERO, measured_from, opening, end })
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Request {
    pub time: Seconds,
    pub node: NodeId,
    pub item: ItemId,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Cue {
    Request(NodeId, ItemId),
    Publish(ItemId),
    Fail(NodeId),
    Revive(NodeId),
    Drain(NodeId),
}

#[derive(Debug, Default)]
pub struct Script {
    /// In order of time. A request's place here is its id.
    pub requests: Vec<Request>,
    /// All else, in order of time.
    pub cues: Vec<(Seconds, Cue)>,
}

/// How far a run has come through its script.
#[derive(Debug, Clone, Copy, Default)]
pub struct Bookmark {
    requests: usize,
    cues: usize,
}

pub enum Due {
    Request(RequestId, Request),
    Cue(Cue),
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

impl Script {
    /// Adds a Poisson process of `rate` a second. `param` is blamed if that is too many.
    pub fn poisson(
        &mut self,
        (rate, param): (f64, &Param),
        end: Seconds,
        mut stream: Stream,
        mut cue: impl FnMut(&mut Stream) -> Cue,
    ) -> Result<()> {
        check_count(rate * end.0, param)?;
        let mut time = Seconds(stream.exponential(1.0 / rate));
        while time <= end {
            self.add(time, cue(&mut stream));
            time += Seconds(stream.exponential(1.0 / rate));
        }
        Ok(())
    }

    /// In any order, until [`Self::finish`].
    pub fn add(&mut self, time: Seconds, cue: Cue) {
        match cue {
            Cue::Request(node, item) => self.requests.push(Request { time, node, item }),
            _ => self.cues.push((time, cue)),
        }
    }

    /// Adds the interventions, and puts everything in order. `idle` says why one would have no
    /// effect, which is noted and not refused, because a slider may have caused it.
    pub fn finish(
        mut self,
        interventions: &[Intervention],
        (trace, span, items): (&Trace, Span, usize),
        idle: impl Fn(Cue) -> Option<&'static str>,
        notes: &mut Vec<String>,
    ) -> Result<Self> {
        let unknown = |name| Error::new(format!("do: the network has no node {}", quoted(name)));
        let node = |name| trace.node_named(name).ok_or_else(|| unknown(name));
        for intervention in interventions {
            let cue = match &intervention.action {
                Action::Fail(name) => Cue::Fail(node(name)?),
                Action::Revive(name) => Cue::Revive(node(name)?),
                Action::Drain(name) => Cue::Drain(node(name)?),
                Action::Request(item, name) => Cue::Request(node(name)?, *item),
                Action::Publish(item) => Cue::Publish(*item),
            };
            let why = match cue {
                _ if intervention.time > span.end => Some("the moment lies outside the run"),
                Cue::Request(_, item) | Cue::Publish(item) if item.index() >= items => {
                    Some("there is no such item")
                }
                _ => idle(cue),
            };
            match why {
                Some(why) => notes.push(intervention.futile(span, Naming::default(), why)),
                None => self.add(intervention.time, cue),
            }
        }
        self.requests.order_by(|a, b| a.time.total_cmp(&b.time));
        self.cues.order_by(|a, b| a.0.total_cmp(&b.0));
        Ok(self)
    }

    pub fn next_time(&self, at: Bookmark) -> Seconds {
        let request = self.requests.get(at.requests).map_or(Seconds::NEVER, |it| it.time);
        request.min(self.cues.get(at.cues).map_or(Seconds::NEVER, |it| it.0))
    }

    /// What is due at [`Self::next_time`], which must not be never. A request comes last in its instant.
    pub fn take(&self, at: &mut Bookmark) -> Due {
        let now = self.next_time(*at);
        if let Some(&(_, cue)) = self.cues.get(at.cues).filter(|it| it.0 == now) {
            at.cues += 1;
            return Due::Cue(cue);
        }
        at.requests += 1;
        Due::Request(RequestId::from_index(at.requests - 1), self.requests[at.requests - 1])
    }

    pub fn request(&self, id: Option<RequestId>) -> Option<&Request> {
        self.requests.get(id?.index())
    }

    /// No decision about `subject` is made before this moment.
    pub fn begins(&self, subject: &Subject) -> Seconds {
        match subject.request {
            Some(_) => self.request(subject.request).map_or(Seconds::NEVER, |request| request.time),
            None => Seconds::ZERO,
        }
    }

    /// Nor after this one, if a request's story `lasts` no longer.
    pub fn ends(&self, subject: &Subject, lasts: Seconds) -> Seconds {
        self.request(subject.request).map_or(Seconds::NEVER, |request| request.time + lasts)
    }

    /// The item of the request being followed, or the viewer's, or else the first.
    pub fn chosen(&self, focus: &Focus, items: usize) -> ItemId {
        let picked = self.request(focus.request).map(|request| request.item).or(focus.item);
        picked.filter(|item| item.index() < items).unwrap_or(ItemId(0))
    }

    /// The inspector's view of a request, whose `state` holds once it has been made.
    pub fn inspect(
        &self,
        id: RequestId,
        state: &str,
        now: Seconds,
        span: Span,
        names: &Names,
    ) -> Inspection {
        let title = capitalised(id.to_string());
        let Some(&Request { time, node, item }) = self.request(Some(id)) else {
            return Inspection {
                title,
                subtitle: "not in this run".into(),
                ..Inspection::default()
            };
        };
        let rows = [
            Row { node: Some(node), ..Row::new("By", names.of(node)) },
            Row { item: Some(item), ..Row::new("For", item) },
            Row::new("Made at", span.clock(time)),
        ];
        let subtitle = if now < time { "not yet made" } else { state }.to_owned();
        Inspection {
            title,
            subtitle,
            sections: vec![section("The request", rows)],
            ..Inspection::default()
        }
    }
}
