//! The decisions about what the viewer has picked, kept between frames because they cost a replay.

use serde::Serialize;

use super::run::View;
use crate::engine::event::Event;
use crate::engine::inquiry::Inquiry;
use crate::engine::model::Span;
use crate::engine::names::Names;
use crate::engine::reason::{Explanation, Subject};
use crate::engine::timeline::Timeline;
use crate::engine::units::{ItemId, RequestId, Seconds};

const LATEST: usize = 25;
const MOST_OF_A_REQUEST: usize = 200;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Decision {
    time: Seconds,
    clock: String,
    item: Option<ItemId>,
    request: Option<RequestId>,
    explanation: Explanation,
    /// The lengths of the explanation's parts, in words.
    lengths: Vec<String>,
}

#[derive(Default)]
pub struct Why {
    asked: Option<(Subject, Seconds)>,
    inquiry: Inquiry,
}

impl Decision {
    /// Only a request's answer splits a delay into parts.
    pub fn is_answer_by(&self, time: Seconds) -> bool {
        !self.explanation.parts.is_empty() && self.time <= time
    }
}

impl Why {
    /// A request's whole story is found once. A node's ends at the moment on show.
    pub fn ask(&mut self, timeline: &Timeline, view: &View, names: &Names) {
        let Some(subject) = view.subject() else { return };
        let (until, limit) = match subject.request {
            Some(_) => (timeline.frontier().time(), MOST_OF_A_REQUEST),
            None => (timeline.span().clamp(view.time), LATEST),
        };
        if self.asked.replace((subject, until)) != Some((subject, until)) {
            self.inquiry = Inquiry::new(timeline, subject, until, limit, names);
        }
    }

    fn about(&self, view: &View) -> Option<&Inquiry> {
        (self.asked?.0 == view.subject()?).then_some(&self.inquiry)
    }

    pub fn journey(&self, view: &View) -> Vec<Event> {
        let hops = self.about(view).into_iter().flat_map(|inquiry| &inquiry.journey);
        hops.filter(|hop| hop.time <= view.time).copied().collect()
    }

    /// The latest first.
    pub fn decisions(&self, view: &View, span: Span) -> Vec<Decision> {
        let entries = self.about(view).into_iter().flat_map(|inquiry| &inquiry.entries);
        entries
            .map(|entry| Decision {
                time: entry.time.whole_milliseconds(),
                clock: span.clock(entry.time),
                item: entry.about.item,
                request: entry.about.request,
                explanation: entry.explanation.clone(),
                lengths: entry.explanation.parts.iter().map(|part| part.1.to_string()).collect(),
            })
            .collect()
    }
}
