//! Flooding with no limits: the earliest that anything could reach each node.
//!
//! A thousand floods share one pass over the contacts, as the bits of a few words at each node.

use super::links::OpenContacts;
use super::trace::{Contact, Trace};
use crate::engine::scene::ContactMark;
use crate::engine::units::{NodeId, Seconds};
use crate::math::bits::set_bits;

const WORDS: usize = 16;

#[derive(Debug, Clone, Copy)]
pub struct Flood {
    pub source: NodeId,
    pub from: Seconds,
    /// Arrivals after this moment are of no interest, though some may be reported.
    pub until: Seconds,
}

/// Calls `arrive(flood, node, time)` once for each node that each flood reaches, for as long as it
/// answers that the flood should go on.
pub fn flood(
    trace: &Trace,
    floods: &[Flood],
    mut arrive: impl FnMut(usize, NodeId, Seconds) -> bool,
) {
    let mut order: Vec<usize> = (0..floods.len()).collect();
    order.sort_by(|&a, &b| floods[a].from.total_cmp(&floods[b].from));
    for batch in order.chunks(64 * WORDS) {
        let from = floods[batch[0]].from;
        let until = batch.iter().fold(from, |until, &index| until.max(floods[index].until));
        let mut wave = Wave {
            open: OpenContacts::new(trace.node_count()),
            reached: vec![[0; WORDS]; trace.node_count()],
            going: [u64::MAX; WORDS],
            left: batch.len(),
            pending: Vec::new(),
            arrive: |bit: usize, node, time| arrive(batch[bit], node, time),
        };
        let mut unborn = batch.iter().map(|&index| floods[index]).enumerate().peekable();
        for contact in trace.open_during(from, until) {
            while let Some((bit, flood)) = unborn.next_if(|(_, flood)| flood.from < contact.start) {
                wave.spread(flood.source, bit / 64, 1 << (bit % 64), flood.from);
            }
            wave.meet(contact);
            if wave.left == 0 {
                break;
            }
        }
        for (bit, flood) in unborn {
            wave.spread(flood.source, bit / 64, 1 << (bit % 64), flood.from);
        }
    }
}

/// The earliest way between two nodes from `start` on, in as few hops as reach each node on it
/// earliest: each step's time, sender and receiver. It is empty if there is none.
pub fn earliest_path(
    contacts: &[ContactMark],
    nodes: usize,
    [from, to]: [NodeId; 2],
    start: Seconds,
) -> Vec<(Seconds, [NodeId; 2])> {
    // Each node's time of arrival, its hops, and whom it heard from.
    let mut best = vec![(Seconds::NEVER, 0, from); nodes];
    best[from.index()].0 = start;
    let mut improved = true;
    while std::mem::take(&mut improved) {
        for contact in contacts {
            let [a, b] = contact.nodes;
            for [sender, receiver] in [[a, b], [b, a]] {
                let ((time, hops, _), known) = (best[sender.index()], best[receiver.index()]);
                let (time, hops) = (time.max(contact.start), hops + 1);
                if time <= contact.end && (time, hops) < (known.0, known.1) {
                    best[receiver.index()] = (time, hops, sender);
                    improved = true;
                }
            }
        }
    }
    let (mut path, mut at) = (Vec::new(), to);
    while at != from && best[at.index()].0 < Seconds::NEVER {
        let (time, _, sender) = best[at.index()];
        path.push((time, [sender, at]));
        at = sender;
    }
    path.reverse();
    path
}

struct Wave<F> {
    open: OpenContacts,
    reached: Vec<[u64; WORDS]>,
    /// The floods that have not been stopped, and how many they are.
    going: [u64; WORDS],
    left: usize,
    pending: Vec<NodeId>,
    arrive: F,
}

impl<F: FnMut(usize, NodeId, Seconds) -> bool> Wave<F> {
    fn meet(&mut self, contact: &Contact) {
        self.open.open(contact);
        let [a, b] = contact.nodes;
        let (at_a, at_b) = (&self.reached[a.index()], &self.reached[b.index()]);
        let news = |word: usize| (at_a[word] ^ at_b[word]) & self.going[word];
        // Most contacts bring no news, and this tells so with no branch for each word.
        if (0..WORDS).fold(0, |any, word| any | news(word)) == 0 {
            return;
        }
        let words = (0..WORDS).fold(0, |words, word| words | u64::from(news(word) != 0) << word);
        for word in set_bits(words).map(|word| word as usize) {
            self.spread(a, word, self.reached[b.index()][word], contact.start);
            self.spread(b, word, self.reached[a.index()][word], contact.start);
        }
    }

    /// Gives `bits` to `node`, and to everyone joined to it by open contacts.
    fn spread(&mut self, node: NodeId, word: usize, bits: u64, now: Seconds) {
        let mut next = Some(node);
        while let Some(node) = next {
            let new = bits & self.going[word] & !self.reached[node.index()][word];
            if new != 0 {
                self.reached[node.index()][word] |= new;
                let lacks = |peer: &NodeId| new & !self.reached[peer.index()][word] != 0;
                self.pending.extend(self.open.peers(node, now).filter(lacks));
            }
            for bit in set_bits(new) {
                let stops = !(self.arrive)(64 * word + bit as usize, node, now);
                self.going[word] ^= u64::from(stops) << bit;
                self.left -= usize::from(stops);
            }
            next = self.pending.pop();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_flood_crosses_chains_of_open_contacts_and_both_ends_of_an_interval() {
        // 0–1 is open from 1 to 5, 1–2 ends at 3, 2–3 lasts the instant 3, 3–4 ended before.
        let trace = Trace::sketch(
            6,
            &[(0, 1, 1., 5.), (1, 2, 2., 3.), (2, 3, 3., 3.), (3, 4, 1., 2.), (3, 5, 7., 8.)],
        );
        let mut arrivals = [None; 6];
        let from_0 = Flood { source: NodeId(0), from: Seconds::HOUR * 3.0, until: Seconds::NEVER };
        flood(&trace, &[from_0], |_, node, time| {
            arrivals[node.index()] = Some(time / Seconds::HOUR);
            true
        });
        assert_eq!(arrivals, [Some(3.), Some(3.), Some(3.), Some(3.), None, Some(7.)]);
    }

    #[test]
    fn a_flood_that_is_stopped_goes_no_further_and_the_others_go_on() {
        let trace = Trace::sketch(4, &[(0, 1, 1., 1.), (1, 2, 2., 2.), (2, 3, 3., 3.)]);
        let from_0 = Flood { source: NodeId(0), from: Seconds::ZERO, until: Seconds::NEVER };
        // More than one batch, in which each flood stops at the node of its own number.
        let mut reached = vec![0; 64 * WORDS + 7];
        flood(&trace, &vec![from_0; reached.len()], |nth, node, _| {
            reached[nth] += 1;
            node.index() != nth % 4
        });
        assert_eq!(reached, Vec::from_iter((0..reached.len()).map(|nth| nth % 4 + 1)));
    }

    #[test]
    fn the_earliest_path_takes_a_detour_that_arrives_sooner() {
        // 0 meets 3 at 9, but 1 at 2, and 1 meets 3 at 4. Node 2 met 3 before it heard.
        let contacts =
            [(0, 3, 9.), (2, 3, 1.), (0, 2, 1.5), (0, 1, 2.), (1, 3, 4.)].map(|(a, b, at)| {
                ContactMark { nodes: [NodeId(a), NodeId(b)], start: Seconds(at), end: Seconds(at) }
            });
        let [a, b, c, d] = [0, 1, 2, 3].map(NodeId);
        let path = |ends, start| earliest_path(&contacts, 4, ends, Seconds(start));
        assert_eq!(path([a, d], 0.), [(Seconds(2.), [a, b]), (Seconds(4.), [b, d])]);
        assert_eq!(path([a, d], 3.), [(Seconds(9.), [a, d])]);
        assert_eq!(path([a, c], 3.), []);
    }
}
