//! What nodes know of their contacts so far: who is in range now, and how often each pair has met.

use std::sync::Arc;

use smallvec::SmallVec;

use super::trace::{Contact, Trace};
use crate::engine::units::{NodeId, Seconds};

pub type Peers = SmallVec<[NodeId; 16]>;

/// The open contacts. A contact's end is not an event: it is forgotten once it lies in the past.
#[derive(Debug, Clone)]
pub struct OpenContacts(Vec<Open>);

/// One node's.
#[derive(Debug, Clone, Default)]
struct Open {
    ends: Vec<(NodeId, Seconds)>,
    latest: Seconds,
}

impl OpenContacts {
    pub fn new(nodes: usize) -> Self {
        Self(vec![Open::default(); nodes])
    }

    /// Searching out the ended contacts each time would cost `flood` a tenth of its time.
    pub fn open(&mut self, contact: &Contact) {
        let [a, b] = contact.nodes;
        for (node, peer) in [(a, b), (b, a)] {
            let Open { ends, latest } = &mut self.0[node.index()];
            // Mostly all have ended. If not, they are cleared out only to make room.
            ends.truncate(ends.len() * usize::from(*latest >= contact.start));
            if ends.len() == ends.capacity() {
                ends.retain(|(_, end)| *end >= contact.start);
                ends.reserve(ends.len());
            }
            ends.push((peer, contact.end));
            *latest = latest.max(contact.end);
        }
    }

    pub fn peers(&self, node: NodeId, now: Seconds) -> impl Iterator<Item = NodeId> {
        self.0[node.index()].ends.iter().filter(move |(_, end)| *end >= now).map(|(peer, _)| *peer)
    }
}

/// A pair's contact process, as the pair knows it.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Meetings {
    /// λ, per second: merged contacts over elapsed time.
    pub rate: f64,
    /// t_L: the last moment they were in contact.
    pub last_contact: Seconds,
}

#[derive(Debug, Clone)]
pub struct Links {
    trace: Arc<Trace>,
    open: OpenContacts,
    /// For each pair, its contacts so far and the end of the latest.
    met: Vec<(u32, Seconds)>,
}

impl Links {
    pub fn new(trace: Arc<Trace>) -> Self {
        let met = vec![(0, Seconds::ZERO); trace.pairs.len()];
        Self { open: OpenContacts::new(trace.node_count()), met, trace }
    }

    pub fn open(&mut self, contact: &Contact) {
        self.open.open(contact);
        let (count, end) = &mut self.met[contact.pair as usize];
        *count += 1;
        *end = contact.end;
    }

    pub fn peers(&self, node: NodeId, now: Seconds) -> impl Iterator<Item = NodeId> {
        self.open.peers(node, now)
    }

    /// Whether `peer` is the destination, or has met it more often than `holder` has.
    pub fn is_nearer(&self, peer: NodeId, holder: NodeId, destination: NodeId) -> bool {
        let met = |node| self.trace.pair(node, destination).map_or(0, |pair| self.met[pair].0);
        holder != destination && (peer == destination || met(peer) > met(holder))
    }

    pub fn between(&self, a: NodeId, b: NodeId, now: Seconds) -> Meetings {
        self.trace.pair(a, b).map_or_else(Meetings::default, |pair| {
            let (count, end) = self.met[pair];
            // The floor keeps the very first contact's rate finite.
            let elapsed = (now - self.trace.start).max(Seconds(1.0));
            Meetings { rate: f64::from(count) / elapsed.0, last_contact: end.min(now) }
        })
    }

    pub fn footprint(&self) -> usize {
        size_of_val(self.met.as_slice()) + size_of_val(self.open.0.as_slice())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::random::Stream;

    #[test]
    fn the_peers_are_those_of_every_contact_that_has_not_ended() {
        let mut stream = Stream::new(1, "contacts");
        let contact = |at: usize| {
            let (a, start) = (stream.below(100), at as f64 / 100.0);
            let b = (a + 1 + stream.below(99)) % 100;
            (a as u16, b as u16, start, start + stream.exponential(2.0))
        };
        let trace = Trace::sketch(100, &Vec::from_iter((0..2000).map(contact)));
        let mut open = OpenContacts::new(100);
        for (at, contact @ &Contact { start, nodes: [node, _], .. }) in
            trace.contacts.iter().enumerate()
        {
            open.open(contact);
            let own = trace.contacts[..=at].iter().filter(|it| it.nodes.contains(&node));
            let peers = own.filter(|it| it.end >= start).flat_map(|it| it.nodes);
            assert!(open.peers(node, start).eq(peers.filter(|&peer| peer != node)));
        }
    }

    #[test]
    fn a_pair_knows_its_past_and_not_when_the_open_contact_ends() {
        let trace = Arc::new(Trace::sketch(3, &[(0, 1, 0., 1.), (0, 1, 3., 9.), (0, 1, 11., 12.)]));
        let (mut links, now) = (Links::new(trace.clone()), Seconds::HOUR * 4.0);
        trace.contacts[..2].iter().for_each(|contact| links.open(contact));
        let known = links.between(NodeId(1), NodeId(0), now);
        assert_eq!(known, Meetings { rate: 2.0 / now.0, last_contact: now });
        assert_eq!(links.between(NodeId(0), NodeId(2), now).rate, 0.0);
        assert_eq!(Vec::from_iter(links.peers(NodeId(0), Seconds::HOUR * 9.0)), [NodeId(1)]);
        assert!(links.peers(NodeId(0), Seconds::HOUR * 9.1).next().is_none());
    }
}
