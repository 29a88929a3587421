//! "Why?": the decisions about a subject, found by replaying the run with someone listening.

use super::event::Event;
use super::journal::Journal;
use super::names::Names;
use super::reason::{About, Explanation, Subject};
use super::timeline::Timeline;
use super::units::{NodeId, Seconds};

pub struct Entry {
    pub time: Seconds,
    pub about: About,
    pub explanation: Explanation,
}

#[derive(Default)]
pub struct Inquiry {
    /// The latest first.
    pub entries: Vec<Entry>,
    /// Every hop of the subject's request, if it has one, in order.
    pub journey: Vec<Event>,
}

impl Inquiry {
    /// The last `limit` decisions up to `now`. It works back from checkpoint to checkpoint, and no
    /// further than it must.
    pub fn new(
        timeline: &Timeline,
        subject: Subject,
        now: Seconds,
        limit: usize,
        names: &Names,
    ) -> Self {
        let (mut inquiry, mut until) =
            (Self::default(), now.min(timeline.frontier().model().ends(&subject)));
        let earliest = timeline.frontier().model().begins(&subject).max(timeline.span().start);
        while until >= earliest && (inquiry.entries.len() < limit || subject.request.is_some()) {
            let hops = subject.request.map(|_| Journal::keeping(|event| event.hop().is_some()));
            let mut journal = hops.unwrap_or_default().asking(subject);
            let mut cursor = timeline.checkpoint_before(until).clone();
            let from = cursor.time();
            cursor.advance(until, &mut journal);
            let wanted = journal.decisions.iter().rev().take(limit - inquiry.entries.len());
            inquiry.entries.extend(wanted.map(|decision| Entry {
                time: decision.time,
                about: decision.about,
                explanation: decision.explain(names),
            }));
            inquiry.journey.splice(..0, journal.events);
            until = from;
        }
        inquiry
    }
}

/// The chain of hops that ends with the one at `last`.
pub fn way_to(hops: &[Event], mut last: Option<usize>, origin: NodeId) -> Vec<Event> {
    let mut way = Vec::new();
    while let Some(at) = last {
        let hop = hops[at];
        way.push(hop);
        let brought = |it: &Event| it.to == hop.from && it.from != it.to;
        let by_reply = hops[..at].iter().rposition(|it| it.is_reply() && brought(it));
        let otherwise = || hops[..at].iter().position(|it| !it.is_reply() && brought(it));
        last = by_reply.filter(|_| hop.is_reply()).or_else(otherwise).or(by_reply);
        last = last.filter(|_| hop.from != origin);
    }
    way.reverse();
    way
}
