//! Content retrieval (Hamlet II): a node asks for an item's missing chunks until it has them all,
//! and each provider's chunks go back along the path of the query.

use super::Run;
use crate::engine::event::{Event, Kind};
use crate::engine::reason::why;
use crate::engine::reason::{About, about, counted};
use crate::engine::units::{ItemId, NodeId, RequestId, Seconds};
use crate::labs::adhoc::interface::{Node, Passing, Route};
use crate::labs::adhoc::metrics::{HOPS, MET_LOCALLY};
use crate::labs::adhoc::state::*;
use crate::labs::timetable::Request;
use crate::math::bits::set_bits;

const PAPER: &str = "Hamlet II";

fn concerning(node: NodeId, request: RequestId, item: ItemId) -> About {
    about(node, node).request(request, item)
}

impl Run {
    pub fn want(&mut self, request: RequestId, made: Request) {
        let (world, Request { time: now, node, item }) = (&mut self.world, made);
        let (whole, holding) = (world.setup.whole(item), world.holding(node, item));
        let (got, version, is_asking) =
            (holding.chunks, holding.version, holding.pending.is_some());
        let needless = match () {
            _ if !world.is_working(node) => Some("is not there"),
            _ if got == whole => Some("has it in its cache"),
            _ => is_asking.then_some("is asking for it already"),
        };
        let event = |kind| Event::new(now, kind, node).item(item).request(request);
        if world.is_working(node) {
            let met = Kind::Noted(MET_LOCALLY, f64::from(got == whole));
            world.record.emit(event(met).copy(item, version));
        }
        if let Some(because) = needless {
            let why = why!(PAPER, "does not ask for {item}: it {because}", ""; item);
            return world.explain(concerning(node, request, item), why);
        }
        world.interest_mut(node, item).note(request, node);
        if world.setup.deadline < Seconds::NEVER {
            world.open.push_back((request, made, false));
            world.queue.schedule(now + world.setup.deadline, Due::Deadline);
        }
        world.record.emit(event(Kind::Requested));
        let id = QueryId { request, attempt: 0 };
        self.ask(node, item, Pending { id, since: now, got, first_chunk: None });
    }

    pub fn ask_again(&mut self, id: RequestId, node: NodeId, item: ItemId) {
        let pending = self.world.holding(node, item).pending;
        if let Some(mut pending) = pending.filter(|it| it.id.request == id) {
            pending.id.attempt = pending.id.attempt.wrapping_add(1);
            self.ask(node, item, pending);
        }
    }

    fn ask(&mut self, node: NodeId, item: ItemId, pending: Pending) {
        let (world, id) = (&mut self.world, pending.id);
        let reach = self.discovery[node.index()].reach(id.attempt);
        let (ttl, wait) = reach.unwrap_or((world.setup.ttl, world.setup.retry));
        let wanted = world.setup.whole(item) & !pending.got;
        world.holding_mut(node, item).pending = Some(pending);
        let page = world.open_page();
        world.records.hear(page, node, world.now).open = wanted;
        world.queue.schedule(world.now + wait, Due::AskAgain(id.request, node, item));
        let query = Query { id, page, item, wanted, hops: 0, ttl, estimate: 0.0 };
        world.searches.ask(node, query, world.now);
        self.forward(node, query);
    }

    /// Sends a query on, or off, for the chunks that the node has not seen answered.
    pub fn forward(&mut self, id: NodeId, query: Query) {
        self.world.records.expire(query.page, &[id], self.world.now);
        let Some(record) = self.world.records.get(query.page, id) else { return };
        let (item, lag) = (query.item, self.world.setup.lag);
        let (query, parent) = (Query { wanted: record.open, ..query }, record.parent);
        let node = &mut Node::new(&mut self.world, id);
        if query.wanted == 0 {
            let why = why!(
                PAPER,
                "does not forward the query for {item}",
                "it overheard every wanted chunk during its lag of {lag}"; item
            );
            return node.explain_query(query, why);
        }
        let (path, discovery) =
            (self.caching[id.index()].path(node, query, parent), &self.discovery[id.index()]);
        let to = match path.map_or_else(|| discovery.route(node, query, parent), Route::To) {
            Route::Stop => return,
            Route::Flood => None,
            Route::To(next) => Some(next),
        };
        let estimate = discovery.estimate(item, self.world.now);
        self.world.send(id, to, Message::Query(Query { hops: query.hops + 1, estimate, ..query }));
    }

    /// For a node that has not heard it before.
    pub fn hear_query(&mut self, node: NodeId, from: NodeId, query: Query) {
        self.world.searches.hear([from, node], query);
        self.world.take_query(node, from, query);
    }

    /// `is_addressed` tells a relay from a node that only overhears.
    pub fn hear_chunk(&mut self, node: NodeId, chunk: &Chunk, is_addressed: bool) {
        let (world, item, bit) = (&mut self.world, chunk.item, 1 << chunk.number);
        let holding = world.holding(node, item);
        if chunk.version < holding.version || chunk.provider == node {
            return;
        }
        let is_own = holding.pending.is_some_and(|it| it.id.request == chunk.query.request);
        if chunk.version > holding.version || holding.outdated & bit != 0 {
            world.renew(node, chunk, is_own);
        }
        let record = world.records.overhear(chunk.page, node, world.now);
        let (parent, to_requester) = (
            record.parent.filter(|_| is_addressed && record.relayed & bit == 0),
            record.to_requester,
        );
        if parent.is_some() && !is_own {
            record.relayed |= bit;
        }
        if let Some(witnessed) = record.count_once(chunk, self.own_replies) {
            world.witness(node, item, chunk.number, witnessed);
            // An item of many chunks would bury every other decision under these.
            if let (true, 1, Witnessed::Transit { to_provider, to_requester }) =
                (world.listens, world.setup.chunks[item.index()], witnessed)
            {
                let why = why!(
                    "Hamlet Eq. 2",
                    "hears {item} go by, from its provider to its requester",
                    "its transit counter gains 1/h_P + 1/h_Q = 1/{to_provider} + 1/{to_requester}"; item
                );
                world.explain(concerning(node, chunk.query.request, item), why);
            }
        }
        if is_own {
            self.receive(node, chunk);
        } else if let Some(next) = parent {
            world.pass_back(node, next, *chunk);
            let passing = Passing { chunk: *chunk, next, to_requester };
            if !world.setup.is_gateway(node)
                && self.caching[node.index()].relay(&mut Node::new(world, node), &passing)
            {
                self.keep(node, chunk, false);
            }
        }
    }

    fn receive(&mut self, node: NodeId, chunk: &Chunk) {
        let (now, bit, Chunk { item, provider, hops, .. }) =
            (self.world.now, 1 << chunk.number, *chunk);
        let pending = self.world.holding_mut(node, item).pending.as_mut();
        let Some(pending) = pending.filter(|it| it.got & bit == 0) else { return };
        pending.got |= bit;
        let (first, Pending { id, since, got, .. }) =
            (*pending.first_chunk.get_or_insert(now), *pending);
        let delivered = Message::Chunk(*chunk).event(now, provider, Kind::Delivered).to(node);
        self.world.record.emit(delivered);
        self.world.record.emit(Event { kind: Kind::Noted(HOPS, hops.into()), ..delivered });
        self.keep(node, chunk, true);
        let world = &mut self.world;
        if got == world.setup.whole(item) {
            let why = why!(PAPER, "has all of {item}", "the last chunk came from {provider}, {hops} away",
                hops = counted(hops.into(), "hop", "hops"); provider, item);
            let why = why.after("Until the first chunk", first - since);
            let about = about(node, provider).request(id.request, item);
            world.explain(about, why.after("The other chunks", now - first));
            world.holding_mut(node, item).pending = None;
            if let Ok(at) = world.open.binary_search_by_key(&id.request, |open| open.0) {
                world.open[at].2 = true;
            }
            let behind = world.histories[item.index()].staleness(chunk.version, now);
            let kind = Kind::Served { behind, is_fresh: behind == Seconds::ZERO, is_hit: false };
            world.record.emit(Event { kind, since, ..delivered });
        }
    }
}

/// The steps in which no scheme has a say.
impl World {
    fn take_query(&mut self, node: NodeId, from: NodeId, query: Query) {
        let Query { id, page, item, wanted, hops, ttl, .. } = query;
        let (now, about) = (self.now, concerning(node, id.request, item));
        let is_stocked = self.stocked[node.index()] >> item.0 & 1 == 1;
        let owned = if is_stocked { self.holding(node, item).chunks & wanted } else { 0 };
        self.interest_mut(node, item).note(id.request, from);
        let record = self.records.hear(page, node, now);
        // Replies leave at once and queries wait, so a node may overhear some before it is asked.
        let answered = record.heard.iter().fold(owned, |all, (_, chunks)| all | chunks);
        (record.parent, record.to_requester, record.open) = (Some(from), hops, wanted & !answered);
        if owned != 0 {
            self.provide(node, from, query, owned);
        }
        if owned != wanted && hops < ttl {
            let lag = self.setup.lag + JITTER * self.jitter.unit();
            self.lagging.schedule(now + lag, (node, query));
        } else if owned != wanted {
            let why = why!(PAPER, "does not forward the query for {item}", "hops {ttl} = TTL {ttl}"; item);
            self.explain(about, why);
        }
    }

    fn provide(&mut self, node: NodeId, to: NodeId, query: Query, owned: u64) {
        let Query { id, page, item, wanted, hops, .. } = query;
        let (chunks, of) = (owned.count_ones(), wanted.count_ones());
        let why = why!(
            if self.listens { "Hamlet Eq. 1" } else { PAPER },
            "sends {chunks} of the {of} wanted chunks of {item}, {far} back",
            "{rule}",
            rule = match self.listens {
                true => format!("each chunk's provider counter gains 1/{hops}"),
                false => "the answer retraces the query".into(),
            },
            far = counted(hops.into(), "hop", "hops"); item
        );
        self.explain(concerning(node, id.request, item), why);
        let delivered = Message::Query(query).event(self.now, to, Kind::Delivered);
        self.record.emit(delivered.to(node));
        let version = self.holding(node, item).version;
        for number in set_bits(owned).map(|bit| bit as u8) {
            self.witness(node, item, number, Witnessed::Provided { to_requester: hops });
            let (provider, leads) = (node, u32::from(number) == owned.trailing_zeros());
            let chunk = Chunk { query: id, page, item, number, version, provider, hops: 0, leads };
            self.pass_back(node, to, chunk);
        }
    }

    /// A node hears a chunk that is newer than its own.
    fn renew(&mut self, node: NodeId, chunk: &Chunk, is_own: bool) {
        let (item, bit) = (chunk.item, 1 << chunk.number);
        if chunk.version > self.holding(node, item).version {
            self.learn(node, item, chunk.version);
        }
        if self.holding(node, item).outdated & bit != 0 {
            // An overheard chunk takes the old one's place and timer. One asked for arrives anew.
            let swapped = if is_own { 0 } else { bit };
            self.edit(node, item, |it| {
                (it.chunks, it.outdated) = (it.chunks | swapped, it.outdated & !bit)
            });
        }
    }

    fn pass_back(&mut self, node: NodeId, to: NodeId, chunk: Chunk) {
        let hops = chunk.hops.saturating_add(1);
        self.send(node, Some(to), Message::Chunk(Chunk { hops, ..chunk }));
    }

    pub(super) fn close_oldest(&mut self) {
        let Some((request, Request { time, node, item }, false)) = self.open.pop_front() else {
            return;
        };
        let pending = self.holding_mut(node, item).pending.take_if(|it| it.id.request == request);
        if let Some(got) = pending.map(|it| it.got.count_ones()) {
            let (of, after) = (self.setup.chunks[item.index()], self.setup.deadline);
            let why = why!("", "gives up on {item}", "{got} of {of} chunks after {after}"; item);
            self.explain(concerning(node, request, item), why);
        }
        let missed = Event::new(self.now, Kind::Missed, node).item(item);
        self.record.emit(missed.request(request).since(time));
    }
}
