//! Content retrieval (Hamlet II): a node asks for an item's missing chunks until it has them all,
//! and each provider's chunks go back along the path of the query.

use super::caching::{Keep, Passing};
use super::discovery::Route;
use super::presence::Witnessed;
use super::trails::Trail;
use super::why::Why;
use super::world::{Chunk, Event, Message, Pending, Query, QueryId, World};
use crate::engine::journal::{About, Journal};
use crate::engine::reason::about;
use crate::engine::units::{ItemId, NodeId, RequestId, Seconds};
use crate::labs::script::Request;
use crate::network::radio::Packet;

pub const HEADER_BYTES: u32 = 20;
pub const CHUNK_BYTES: u32 = 1024;
/// Added to the lag at random, or hidden neighbours would all forward in one instant and collide.
pub const JITTER: Seconds = Seconds(0.01);
/// How long a query is remembered, beyond the time that it takes to reach its last hop.
const TRAIL_LIFE: Seconds = Seconds(3.0);

fn concerning(node: NodeId, other: NodeId, query: QueryId, item: ItemId) -> About {
    about(node, other).request(query.request, item)
}

fn numbers(chunks: u64) -> impl Iterator<Item = u8> {
    (0..64).filter(move |number| chunks >> number & 1 == 1)
}

impl World {
    pub fn want(
        &mut self,
        request: RequestId,
        Request { node, item, .. }: Request,
        journal: &mut Journal,
    ) {
        let (now, whole, holding) = (self.now, self.setup.whole(), self.holding(node, item));
        let id = QueryId { request, attempt: 0 };
        let (got, is_asking) = (holding.chunks, holding.pending.is_some());
        let needless = match () {
            _ if !self.is_working(node) => Some("is not there"),
            _ if got == whole => Some("has it in its cache"),
            _ => is_asking.then_some("is asking for it already"),
        };
        if self.is_measured() && self.is_working(node) {
            self.tally.local.add(f64::from(got == whole));
        }
        if let Some(because) = needless {
            return journal
                .say(now, concerning(node, node, id, item), || Why::Needless { because });
        }
        self.holding_mut(node, item).pending = Some(Pending { id, got, first_chunk: None });
        self.note_interest(node, node, request, item);
        self.open.push_back((request, None));
        self.events.schedule(now + self.setup.deadline, Event::Deadline);
        self.ask(node, item, journal);
    }

    /// The node and item of a request that still lacks chunks.
    fn still_pending(&self, request: RequestId) -> Option<(NodeId, ItemId, Pending)> {
        let Request { node, item, .. } = self.setup.script.requests[request.index()];
        let pending = self.holding(node, item).pending.filter(|it| it.id.request == request)?;
        Some((node, item, pending))
    }

    pub fn ask_again(&mut self, request: RequestId, journal: &mut Journal) {
        if let Some((node, item, mut pending)) = self.still_pending(request) {
            pending.id.attempt += 1;
            self.holding_mut(node, item).pending = Some(pending);
            self.ask(node, item, journal);
        }
    }

    fn ask(&mut self, node: NodeId, item: ItemId, journal: &mut Journal) {
        let Some(Pending { id, got, .. }) = self.holding(node, item).pending else { return };
        let (ttl, wait) = self.setup.discovery.reach(&self.setup, id.attempt);
        let query =
            Query { id, item, wanted: self.setup.whole() & !got, hops: 0, ttl, density: 0.0 };
        self.remember(node, id, Trail { open: query.wanted, ..Trail::default() });
        self.events.schedule(self.now + wait, Event::AskAgain(id.request));
        self.forward(node, query, journal);
    }

    /// Every request counts at its deadline, or the quick ones would flatter the ratio so far.
    pub fn close_oldest(&mut self, journal: &mut Journal) {
        let Some((request, solved)) = self.open.pop_front() else { return };
        if let Some((node, item, Pending { id, got, .. })) = self.still_pending(request) {
            self.holding_mut(node, item).pending = None;
            let (got, of, after) = (got.count_ones(), self.setup.chunks, self.setup.deadline);
            journal.say(self.now, concerning(node, node, id, item), || Why::GaveUp {
                got,
                of,
                after,
            });
        }
        let issued = self.setup.script.requests[request.index()].time;
        self.digest.absorb([request.0.into(), solved.map_or(0, |time| time.0.to_bits())]);
        if issued >= self.setup.span.measured_from {
            self.tally.request(solved.map(|time| time - issued));
        }
    }

    fn trail(&self, node: NodeId, id: QueryId) -> Option<usize> {
        self.nodes[node.index()].trails.find(id)
    }

    /// Returns the new trail's place.
    fn remember(&mut self, node: NodeId, id: QueryId, trail: Trail) -> usize {
        let (now, setup) = (self.now, &self.setup);
        let life = TRAIL_LIFE + (setup.lag + JITTER) * f64::from(setup.ttl);
        self.nodes[node.index()].trails.add(id, trail, now, life)
    }

    fn note_interest(&mut self, node: NodeId, via: NodeId, request: RequestId, item: ItemId) {
        let interest = &mut self.holding_mut(node, item).interest;
        if interest.last.is_none_or(|(last, _)| last != request) {
            interest.is_spread |= interest.last.is_some_and(|(_, last)| last != via);
            (interest.requests, interest.last) = (interest.requests + 1, Some((request, via)));
        }
    }

    pub fn hear_query(&mut self, node: NodeId, from: NodeId, query: Query, journal: &mut Journal) {
        let Query { id, item, wanted, hops, ttl, .. } = query;
        let known = self.trail(node, id);
        if known.is_some_and(|at| !self.nodes[node.index()].trails[at].is_missed) {
            return;
        }
        let (now, concerning) = (self.now, concerning(node, node, id, item));
        let (owned, version) =
            (self.holding(node, item).chunks & wanted, self.holding(node, item).version);
        let at = known.unwrap_or_else(|| self.remember(node, id, Trail::default()));
        let trail = &mut self.nodes[node.index()].trails[at];
        // Replies leave at once and queries wait, so a node may overhear some before it is asked.
        let answered = trail.heard.iter().fold(owned, |all, (_, chunks)| all | chunks);
        (trail.is_missed, trail.parent) = (false, Some(from));
        (trail.to_requester, trail.open) = (hops, wanted & !answered);
        self.note_interest(node, from, id.request, item);
        if owned != 0 {
            let (chunks, of) = (owned.count_ones(), wanted.count_ones());
            journal.say(now, concerning, || Why::Provided { chunks, of, hops });
            for (nth, number) in numbers(owned).enumerate() {
                self.witness(node, item, number, Witnessed::Provided { to_requester: hops });
                let chunk = Chunk {
                    query: id,
                    item,
                    number,
                    version,
                    provider: node,
                    hops: 0,
                    leads: nth == 0,
                };
                self.pass_back(node, from, chunk);
            }
        }
        if owned != wanted && hops < ttl {
            let lag = self.setup.lag + JITTER * self.jitter.unit();
            self.lagging.schedule(now + lag, (node, query));
        } else if owned != wanted {
            journal.say(now, concerning, || Why::OutOfHops { ttl });
        }
    }

    /// Sends a query on, or off, for the chunks that the node has not seen answered.
    pub fn forward(&mut self, node: NodeId, query: Query, journal: &mut Journal) {
        let Some(trail) = self.trail(node, query.id) else { return };
        let Trail { open, parent, .. } = self.nodes[node.index()].trails[trail];
        let (now, holding) = (self.now, self.holding(node, query.item));
        let concerning = concerning(node, node, query.id, query.item);
        if open == 0 {
            let lag = self.setup.lag;
            return journal.say(now, concerning, || Why::Mitigated { lag });
        }
        // A request that has to be repeated may have been misled by a path, so it follows none.
        let path = holding
            .path
            .filter(|&(next, until)| query.id.attempt == 0 && now < until && Some(next) != parent);
        let route = match path {
            Some((next, _)) => Route::Path(next),
            None => self.setup.discovery.route(self, node, parent, &query),
        };
        journal.say(now, concerning, || Why::Routed { route, query, chunks: open.count_ones() });
        let to = match route {
            Route::Stop { .. } => return,
            Route::Flood | Route::Denser { .. } => None,
            Route::Path(next) | Route::Head(next) | Route::Member(next) => Some(next),
        };
        let density = if self.setup.discovery.listens() { holding.density.at(now) } else { 0.0 };
        let query = Query { wanted: open, hops: query.hops + 1, density, ..query };
        let bytes = HEADER_BYTES + open.count_ones();
        self.radio.send(now, node, Packet { to, bytes, payload: Message::Query(query) });
    }

    fn pass_back(&mut self, node: NodeId, to: NodeId, chunk: Chunk) {
        let payload = Message::Chunk(Chunk { hops: chunk.hops.saturating_add(1), ..chunk });
        self.radio.send(
            self.now,
            node,
            Packet { to: Some(to), bytes: HEADER_BYTES + CHUNK_BYTES, payload },
        );
    }

    /// `is_addressed` tells a relay from a node that only overhears.
    pub fn hear_chunk(
        &mut self,
        node: NodeId,
        chunk: &Chunk,
        is_addressed: bool,
        journal: &mut Journal,
    ) {
        let (item, bit, known) =
            (chunk.item, 1 << chunk.number, self.holding(node, chunk.item).version);
        if chunk.version < known || chunk.provider == node {
            return;
        }
        if chunk.version > known {
            self.learn(node, item, chunk.version, journal);
        }
        let pending = self.holding(node, item).pending;
        let is_own = pending.is_some_and(|it| it.id.request == chunk.query.request);
        if self.holding(node, item).outdated & bit != 0 {
            // An overheard chunk takes the old one's place and timer. One asked for arrives anew.
            let swapped = if is_own { 0 } else { bit };
            self.edit(node, item, |it| {
                (it.chunks, it.outdated) = (it.chunks | swapped, it.outdated & !bit)
            });
        }
        let at = self.trail(node, chunk.query).unwrap_or_else(|| {
            self.remember(node, chunk.query, Trail { is_missed: true, ..Trail::default() })
        });
        self.count_once(node, at, chunk);
        if is_own {
            return self.receive(node, chunk, journal);
        }
        let trail = &mut self.nodes[node.index()].trails[at];
        if let Some(parent) = trail.parent.filter(|_| is_addressed && trail.relayed & bit == 0) {
            trail.relayed |= bit;
            let to_requester = trail.to_requester;
            self.pass_back(node, parent, *chunk);
            self.relay(node, parent, to_requester, chunk, journal);
        }
    }

    /// A relay hears a chunk come, and hears it go on, and that is one sighting.
    fn count_once(&mut self, node: NodeId, trail: usize, chunk: &Chunk) {
        let (trail, bit) = (&mut self.nodes[node.index()].trails[trail], 1 << chunk.number);
        match trail.heard.iter_mut().find(|(provider, _)| *provider == chunk.provider) {
            Some((_, heard)) if *heard & bit != 0 => return,
            Some((_, heard)) => *heard |= bit,
            None => trail.heard.push((chunk.provider, bit)),
        }
        let (was_open, to_provider) = (trail.open & bit != 0, chunk.hops);
        trail.open &= !bit;
        let witnessed = match trail.to_requester {
            0 if was_open && !self.setup.counts_own_replies => return,
            to_requester @ 1.. if was_open => Witnessed::Transit { to_provider, to_requester },
            _ => Witnessed::Unmatched { to_provider },
        };
        self.witness(node, chunk.item, chunk.number, witnessed);
    }

    fn relay(
        &mut self,
        node: NodeId,
        parent: NodeId,
        to_requester: u8,
        chunk: &Chunk,
        journal: &mut Journal,
    ) {
        if self.setup.is_gateway(node) {
            return;
        }
        let interest = self.holding(node, chunk.item).interest;
        let passing = Passing { to_requester, to_provider: chunk.hops, interest };
        let Some(keep) = self.setup.caching.passing(&self.setup, &passing) else { return };
        if chunk.leads {
            journal.say(self.now, concerning(node, node, chunk.query, chunk.item), || {
                Why::Passed { keep, passing }
            });
        }
        match keep {
            Keep::Data(_) => self.keep(node, chunk.item, 1 << chunk.number, false, journal),
            Keep::Path(lifetime) => {
                self.holding_mut(node, chunk.item).path = Some((parent, self.now + lifetime))
            }
            Keep::Unpopular | Keep::NoShortcut => {}
        }
    }

    fn receive(&mut self, node: NodeId, chunk: &Chunk, journal: &mut Journal) {
        let (now, item, bit) = (self.now, chunk.item, 1 << chunk.number);
        let Some(pending) = &mut self.holding_mut(node, item).pending else { return };
        if pending.got & bit != 0 {
            return;
        }
        pending.got |= bit;
        let (first_chunk, Pending { id, got, .. }) =
            (*pending.first_chunk.get_or_insert(now), *pending);
        if self.is_measured() {
            self.tally.chunk(chunk.hops);
        }
        self.keep(node, item, bit, true, journal);
        if got == self.setup.whole() {
            self.holding_mut(node, item).pending = None;
            if let Ok(at) = self.open.binary_search_by_key(&id.request, |(request, _)| *request) {
                self.open[at].1 = Some(now);
            }
            let search = first_chunk - self.setup.script.requests[id.request.index()].time;
            let why = || Why::Solved { search, transfer: now - first_chunk, hops: chunk.hops };
            journal.say(now, concerning(node, chunk.provider, id, item), why);
        }
    }
}
