//! PCC (Slides, "Predictive Caching Consistency"; reconstructed): the source pushes an update if its
//! history predicts that most nodes would pull it, and a node skips its pulls for as long as its own
//! predicts no update.

use super::{
    Explanation, Kind, Message, NodeId, Read, SOURCE, Scheme, Seconds, Section, Turn, Why, World,
    params, take_answer,
};
use crate::engine::scene::{Row, section};
use crate::labs::consistency::post::EVERYWHERE;
use crate::math::lz78::Trie;

/// The source's symbols are tenths of the caching nodes, and a node's are up to this many updates.
const TENTHS: f64 = 10.0;
const MOST_UPDATES: u32 = 9;
/// How deep the inspector shows a trie.
const SHOWN: usize = 3;

#[derive(Clone, Default)]
struct Peer {
    /// At the source, of who pulled between updates. At a node, of the updates between its reads.
    trie: Trie,
    /// At the source: whether this node has pulled since the last update.
    has_pulled: bool,
    /// At the node: the reads that it may yet serve unchecked, and those since it last had news.
    skips: usize,
    reads: u32,
    /// The updates that it has learned of, and has yet to enter in its history.
    updates: u32,
}

#[derive(Clone)]
struct Pcc {
    push_share: f64,
    confidence: f64,
    peers: Vec<Peer>,
}

pub fn start(world: &mut World) -> Box<dyn Scheme> {
    Box::new(Pcc {
        push_share: world.setup.settings.number(&params::PUSH_SHARE),
        confidence: world.setup.settings.number(&params::CONFIDENCE),
        peers: vec![Peer::default(); world.setup.caches + 1],
    })
}

impl Pcc {
    /// A node knows only how many updates came over several reads, so it spreads them evenly.
    fn learn(&mut self, turn: &mut Turn, node: NodeId, message: &Message) {
        let peer = &mut self.peers[node.index()];
        peer.updates += message.version.0.saturating_sub(turn.node(node).version.0);
        let (reads, updates) = (std::mem::take(&mut peer.reads), peer.updates);
        for read in 0..reads {
            let share = updates * (read + 1) / reads - updates * read / reads;
            peer.trie.push(share.min(MOST_UPDATES) as u8);
            peer.updates = 0;
        }
        peer.skips = peer.trie.zero_runs().take_while(|&chance| chance >= self.confidence).count();
        let chance = peer.trie.zero_runs().nth(peer.skips.saturating_sub(1)).unwrap_or(0.0);
        turn.say(node, Why::Predicted { skips: peer.skips, chance, confidence: self.confidence });
    }
}

impl Scheme for Pcc {
    fn read(&mut self, turn: &mut Turn, node: NodeId, read: Read, attempt: u8) {
        let peer = &mut self.peers[node.index()];
        peer.reads += u32::from(attempt == 0);
        match peer.skips.checked_sub(1) {
            Some(left) => {
                peer.skips = left;
                turn.serve_now(
                    node,
                    read,
                    Why::Unchecked { because: "it predicts that no update has come" },
                );
            }
            None => turn.pull(
                Kind::Poll,
                node,
                read,
                Why::Pulls { because: "an update may well have come" },
            ),
        }
    }

    fn write(&mut self, turn: &mut Turn) {
        turn.commit();
        let pulled =
            self.peers.iter_mut().map(|peer| f64::from(std::mem::take(&mut peer.has_pulled)));
        let share = pulled.sum::<f64>() / turn.setup.caches as f64;
        let trie = &mut self.peers[SOURCE.index()].trie;
        trie.push((TENTHS * share).round() as u8);
        let expected = trie.expected() / TENTHS;
        turn.say(SOURCE, Why::Weighed { expected, threshold: self.push_share });
        if expected > self.push_share {
            turn.flood(turn.message(Kind::Update, SOURCE), EVERYWHERE);
        }
    }

    fn hear(&mut self, turn: &mut Turn, node: NodeId, message: &Message) {
        if node == SOURCE {
            self.peers[message.from.index()].has_pulled = true;
            return turn.answer_poll(node, message, Seconds::ZERO);
        }
        self.learn(turn, node, message);
        if message.kind == Kind::Update {
            // A push stands in for the pull that it was sent to save.
            self.peers[node.index()].skips += 1;
        }
        take_answer(turn, node, message, Seconds::ZERO);
    }

    fn inspect(&self, _: &World, node: NodeId, _: Seconds) -> (Vec<Explanation>, Vec<Section>) {
        let row = |(term, count): (Vec<u8>, u32)| {
            let symbols: Vec<String> = term.iter().map(u8::to_string).collect();
            Row::new(format!("{}{}", "\u{2003}".repeat(term.len() - 1), symbols.join(" ")), count)
        };
        let title = if node == SOURCE {
            "Trie: tenths of nodes that pulled"
        } else {
            "Trie: updates between reads"
        };
        (
            Vec::new(),
            vec![section(title, self.peers[node.index()].trie.terms(SHOWN).into_iter().map(row))],
        )
    }
}
