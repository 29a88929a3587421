//! Finds the story that the Time view tells, by replaying the stretch of the run that it covers.

use crate::engine::event::{Event, Kind};
use crate::engine::inquiry::way_to;
use crate::engine::journal::Journal;
use crate::engine::model::{Cursor, Publication};
use crate::engine::reason::Subject;
use crate::engine::scene::{ContactMark, Focus};
use crate::engine::timeline::Timeline;
use crate::engine::units::{ItemId, NodeId, RequestId, Seconds};
use crate::engine::views::{Followed, Story};
use crate::network::flood::earliest_path;
use crate::network::trace::Trace;

/// A run is cut into this many stretches, and the view follows one request through each.
const STRETCHES: f64 = 48.0;
const MOST_LANES: usize = 32;
/// Bystanders fill a crowded network's lanes up to this many, so that the story has a setting.
const FEWEST_LANES: usize = 14;
const MOST_CONTACTS: usize = 1200;
/// A request of more hops than this is no better to follow.
const ENOUGH_HOPS: usize = 5;

/// What to follow. Equal leads give equal stories.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Lead {
    Request(RequestId),
    Update(ItemId, Publication),
    /// The best request for the item that ends in this stretch of time.
    Stretch(Option<ItemId>, [Seconds; 2]),
    /// All of a sketch's run, and every hop of the item.
    Whole(Option<ItemId>),
}

impl Lead {
    /// The viewer's request, or else an update of the item that is under way, or else a request for it.
    pub fn new(now: &Cursor, request: Option<RequestId>, item: Option<ItemId>) -> Self {
        let (model, span) = (now.model(), now.model().span());
        let update = || {
            let publication = model.publication(item?, now.time())?;
            (now.time() <= publication.until).then_some(Self::Update(item?, publication))
        };
        let length = (span.end - span.start) * STRETCHES.recip();
        let passed = ((now.time() - span.start) / length).floor().clamp(0.0, STRETCHES - 1.0);
        let from = span.start + length * passed;
        let stretch = Self::Stretch(item, [from, from + length]);
        request.map(Self::Request).or_else(update).unwrap_or(stretch)
    }

    pub fn story(self, timeline: &Timeline, trace: &Trace) -> Story {
        let mut story = match self {
            Self::Request(id) => request(timeline, id),
            Self::Update(item, publication) => Some(update(timeline, item, publication)),
            Self::Whole(item) => Some(whole(timeline, item)),
            Self::Stretch(item, stretch) => item
                .and_then(|item| best_request(timeline, item, stretch))
                .and_then(|id| request(timeline, id)),
        }
        .unwrap_or_else(|| {
            let span = timeline.span();
            let [from, until] =
                if let Self::Stretch(_, stretch) = self { stretch } else { [span.start, span.end] };
            Story { from, until, ..Story::default() }
        });
        let contacts = contacts(trace, &story);
        story.flood = flood(&story, &contacts, trace.node_count());
        story.lanes = lanes(&story, &contacts, trace.node_count());
        let is_shown = |it: &ContactMark| it.nodes.iter().all(|node| story.lanes.contains(node));
        let mut shown: Vec<ContactMark> = contacts.into_iter().filter(is_shown).collect();
        if shown.len() > MOST_CONTACTS {
            // Those of the nodes on the way explain the waits, so they stay.
            let on_way = |node| story.path.iter().any(|hop| [hop.from, hop.to].contains(&node));
            shown.sort_by_key(|contact| !contact.nodes.into_iter().any(on_way));
            shown.truncate(MOST_CONTACTS);
        }
        Story { contacts: shown, ..story }
    }
}

fn is_hop(event: &Event) -> bool {
    event.hop().is_some()
}

fn best_request(
    timeline: &Timeline,
    item: ItemId,
    [from, until]: [Seconds; 2],
) -> Option<RequestId> {
    let subject = Subject { item: Some(item), ..Subject::default() };
    let mut journal = Journal::keeping(Event::is_reply).asking(subject);
    timeline.before(from).advance(until, &mut journal);
    let senders = |id| {
        let replies = journal.events.iter().filter(|hop| hop.request == Some(id));
        let mut senders: Vec<NodeId> = replies.map(|hop| hop.from).collect();
        senders.sort();
        senders.dedup();
        senders.len().min(ENOUGH_HOPS)
    };
    let ranked = journal.decisions.iter().rev().filter_map(|decision| {
        let (id, took) = (decision.about.request?, decision.took());
        Some((took.map(|took| (senders(id), took > Seconds::ZERO)), id))
    });
    ranked.max_by_key(|(rank, _)| *rank).map(|(_, id)| id)
}

fn request(timeline: &Timeline, id: RequestId) -> Option<Story> {
    let (model, subject) =
        (timeline.frontier().model(), Subject { request: Some(id), ..Subject::default() });
    let (from, mut journal) = (model.begins(&subject), Journal::keeping(is_hop).asking(subject));
    if from > timeline.span().end {
        return None;
    }
    timeline.before(from).advance(model.ends(&subject), &mut journal);
    let (first, last) = (journal.decisions.first()?, journal.decisions.last()?);
    let (origin, item) = (first.about.nodes[0], first.about.item?);
    let answered = journal.decisions.iter().find(|decision| decision.took().is_some());
    let (arrival, mut hops) = (answered.map(|it| (it.time, origin)), journal.events);
    let end = arrival.map_or(last.time, |(time, _)| time);
    hops.retain(|hop| hop.time <= end);
    let last_reply = hops.iter().rposition(|hop| hop.is_reply() && hop.to == origin);
    Some(Story {
        followed: Some((Followed::Request(id), item, origin)),
        from,
        until: if end > from { end } else { from + Seconds(1.0) },
        path: way_to(&hops, last_reply.filter(|_| arrival.is_some()), origin),
        hops,
        arrival,
        ..Story::default()
    })
}

fn update(timeline: &Timeline, item: ItemId, publication: Publication) -> Story {
    let Publication { version, source, time: from, until } = publication;
    let mut cursor = timeline.before(from);
    let mut journal =
        Journal::keeping(|it| it.request.is_none() && matches!(it.kind, Kind::Delivered(_)));
    cursor.advance(until, &mut journal);
    let (mut reached, mut hops) = (vec![source], Vec::new());
    for event in journal.events {
        if let Kind::Delivered(message) = event.kind
            && event.item == Some(item)
            && event.version >= Some(version)
            && !reached.contains(&event.to)
        {
            reached.push(event.to);
            hops.push(Event { kind: Kind::Sent(message), ..event });
        }
    }
    let focus = Focus { item: Some(item), ..Focus::default() };
    let scene = cursor.model().scene(cursor.time(), Seconds::ZERO, &focus);
    let caches = |node: NodeId| scene.nodes[node.index()].cells.iter().any(|it| it.item == item);
    let last = hops.iter().rposition(|hop| caches(hop.to));
    Story {
        followed: Some((Followed::Update(version), item, source)),
        from,
        until,
        path: way_to(&hops, last, source),
        arrival: last.map(|at| (hops[at].time, hops[at].to)),
        hops,
        ..Story::default()
    }
}

fn whole(timeline: &Timeline, item: Option<ItemId>) -> Story {
    let (span, mut journal) = (timeline.span(), Journal::keeping(is_hop));
    timeline.before(span.start).advance(span.end, &mut journal);
    let mut hops = journal.events;
    hops.retain(|hop| hop.item == item && hop.from != hop.to);
    hops.truncate(MOST_CONTACTS);
    Story { from: span.start, until: span.end, hops, ..Story::default() }
}

/// A radio has none: its links outlast a story, and a flood would cross them in no time.
fn contacts(trace: &Trace, story: &Story) -> Vec<ContactMark> {
    let open = trace.open_during(story.from, story.until);
    open.map(|it| ContactMark { nodes: it.nodes, start: it.start, end: it.end }).collect()
}

/// For a request, to the node whose reply came and back again.
fn flood(story: &Story, contacts: &[ContactMark], nodes: usize) -> Vec<(Seconds, [NodeId; 2])> {
    let (Some((_, _, origin)), Some(last)) = (story.followed, story.path.last()) else {
        return Vec::new();
    };
    let far = story.path.iter().find(|hop| hop.is_reply()).map_or(last.to, |hop| hop.from);
    let mut way = earliest_path(contacts, nodes, [origin, far], story.from);
    if let Some(&(there, _)) = way.last().filter(|_| last.is_reply()) {
        way.extend(earliest_path(contacts, nodes, [far, origin], there));
    }
    way
}

/// Every node of a small network. Of a large one, those in the story and then those that they meet.
fn lanes(story: &Story, contacts: &[ContactMark], nodes: usize) -> Vec<NodeId> {
    let mut lanes: Vec<NodeId> = Vec::new();
    let fill = |lanes: &mut Vec<NodeId>, most, more: &mut dyn Iterator<Item = NodeId>| {
        for node in more {
            if lanes.len() < most && !lanes.contains(&node) {
                lanes.push(node);
            }
        }
    };
    let ends = |hop: &Event| [hop.from, hop.to];
    let origin = story.followed.map(|(_, _, origin)| origin).into_iter();
    let ways = story.path.iter().flat_map(ends).chain(story.flood.iter().flat_map(|step| step.1));
    fill(&mut lanes, usize::MAX, &mut origin.chain(ways));
    let leading = lanes.clone();
    fill(&mut lanes, MOST_LANES, &mut story.hops.iter().flat_map(ends));
    let met = contacts.iter().filter(|it| it.nodes.iter().any(|node| leading.contains(node)));
    let mut others = met.chain(contacts).flat_map(|it| it.nodes).chain(NodeId::all(nodes));
    fill(&mut lanes, if nodes <= MOST_LANES { nodes } else { FEWEST_LANES }, &mut others);
    lanes.sort();
    lanes
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Scenario;
    use crate::engine::memo::Memo;

    #[test]
    fn a_path_is_unbroken_and_never_beats_flooding() {
        let start = Scenario::preset("intro").unwrap().start(&mut Memo::default()).unwrap();
        let (mut timeline, trace) = (Timeline::new(start.model), start.network.trace);
        while timeline.extend() {}
        let (span, mut arrived) = (timeline.span(), [0, 0]);
        for step in 0..40 {
            let time = span.measured_from + (span.end - span.measured_from) * (step as f64 / 40.0);
            let update = Lead::new(&timeline.before(time), None, Some(ItemId(0)));
            for (kind, lead) in [update, Lead::Request(RequestId(2 * step))].into_iter().enumerate()
            {
                let story = lead.story(&timeline, &trace);
                let Some(last) = story.path.last() else { continue };
                assert_eq!(story.arrival, Some((last.time, last.to)));
                let joined = |[a, b]: &[Event; 2]| a.to == b.from && a.time <= b.time;
                assert!(story.path.array_windows().all(joined));
                let &(earliest, [_, end]) = story.flood.last().unwrap();
                assert!(end == last.to && earliest <= last.time, "{story:?}");
                arrived[kind] += 1;
            }
        }
        assert!(arrived.iter().all(|&count| count >= 10), "{arrived:?}");
    }
}
