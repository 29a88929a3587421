//! PCC (Slides, "Predictive Caching Consistency"; reconstructed): the source pushes an update if its
//! history predicts that most nodes would pull it, and a node skips its pulls for as long as its own
//! predicts no update.

use super::SCHEME;
use super::steps::{answer, pull, take_answer};
use crate::engine::reason::{counted, sign};
use crate::engine::scene::{Row, section};
use crate::labs::consistency::interface::*;
use crate::math::lz78::Trie;

pub const PCC: Named<Start> = Named::new(
    "pcc",
    "PCC (WC-HY-HY, reconstructed)",
    "Weak, hybrid in both. Nodes pull, and the source pushes, when their histories predict a need.",
    start,
);

pub static PUSH_SHARE: Param = Param::new("push_share", "Push above", "80%", ANY_SHARE)
    .help("The source pushes if it expects more than this share of the caching nodes to pull.")
    .source("Slides, PCC")
    .idle(idle);

pub static CONFIDENCE: Param = Param::new("confidence", "Confidence", "40%", ANY_SHARE)
    .help("How likely a run of reads with no update must be for a node to skip their pulls.")
    .idle(idle);

fn idle(settings: &Settings) -> Option<&'static str> {
    unless(settings.is(&SCHEME, "pcc"), "Only PCC uses it.")
}

/// The source's symbols are tenths of the caching nodes, and a node's are up to this many updates.
const TENTHS: f64 = 10.0;
const MOST_UPDATES: u32 = 9;
/// How deep the inspector shows a trie.
const SHOWN: usize = 3;

#[derive(Clone, Default)]
struct Pcc {
    push_share: f64,
    confidence: f64,
    /// At the source, of who pulled between updates. At a node, of the updates between its reads.
    trie: Trie,
    /// At the source: who has pulled since the last update.
    pullers: std::collections::BTreeSet<NodeId>,
    /// At the node: the reads that it may yet serve unchecked, and those since it last had news.
    skips: usize,
    reads: u32,
    /// The updates that it has learned of, and has yet to enter in its history.
    updates: u32,
}

fn start(settings: &Settings, _: &mut Node) -> Box<dyn Scheme> {
    let (push_share, confidence) = (settings.number(&PUSH_SHARE), settings.number(&CONFIDENCE));
    Box::new(Pcc { push_share, confidence, ..Pcc::default() })
}

impl Pcc {
    /// A node knows only how many updates came over several reads, so it spreads them evenly.
    fn predict(&mut self, node: &mut Node, message: &Message) {
        self.updates += message.version.0.saturating_sub(node.version.0);
        let (reads, updates) = (std::mem::take(&mut self.reads), self.updates);
        for read in 0..reads {
            let share = updates * (read + 1) / reads - updates * read / reads;
            self.trie.push(share.min(MOST_UPDATES) as u8);
            self.updates = 0;
        }
        let confidence = self.confidence;
        let skips = self.trie.zero_runs().take_while(|&chance| chance >= confidence).count();
        let chance = self.trie.zero_runs().nth(skips.saturating_sub(1)).unwrap_or(0.0);
        self.skips = skips;
        node.explain(why!(
            "Slides, predictive pull",
            "will skip {pulls}",
            "P({zeros}) = {chance:.2} {sign} {confidence}",
            pulls = counted(skips, "pull", "pulls"),
            zeros = "0".repeat(skips.max(1)),
            sign = sign(chance, confidence)
        ));
    }
}

impl Scheme for Pcc {
    fn read(&mut self, node: &mut Node, read: Read, attempt: u8) {
        self.reads += u32::from(attempt == 0);
        if self.skips > 0 {
            self.skips -= 1;
            node.serve(read, "it predicts that no update has come");
        } else {
            pull(node, read, Kind::Poll, "an update may well have come");
        }
    }

    fn write(&mut self, source: &mut Node) {
        source.commit();
        let share = std::mem::take(&mut self.pullers).len() as f64 / source.caches() as f64;
        self.trie.push((TENTHS * share).round() as u8);
        let expected = self.trie.expected() / TENTHS;
        let pushes = expected > self.push_share;
        let (deed, sign) = if pushes { ("pushes", '>') } else { ("does not push", '≤') };
        let [expected, least] = [expected, self.push_share].map(|share| 100.0 * share);
        source.explain(why!(
            "Slides, predictive push",
            "{deed} the update",
            "it expects {expected:.0}% of the nodes to pull {sign} {least:.0}%"
        ));
        if pushes {
            source.flood(source.message(Kind::Update), EVERYWHERE);
        }
    }

    fn hear(&mut self, node: &mut Node, message: &Message) {
        if node.id() == SOURCE {
            self.pullers.insert(message.from);
            return answer(node, message, Seconds::ZERO);
        }
        self.predict(node, message);
        // A push stands in for the pull that it was sent to save.
        self.skips += usize::from(message.kind == Kind::Update);
        take_answer(node, message, "", Seconds::ZERO);
    }

    fn inspect(&self, id: NodeId, _: &NodeState, _: &Moment, shown: &mut Inspection) {
        let row = |(term, count): (Vec<u8>, u32)| {
            let symbols: Vec<String> = term.iter().map(u8::to_string).collect();
            Row::new(format!("{}{}", "\u{2003}".repeat(term.len() - 1), symbols.join(" ")), count)
        };
        let of = if id == SOURCE { "tenths of nodes that pulled" } else { "updates between reads" };
        let rows = self.trie.terms(SHOWN).into_iter().map(row);
        shown.sections.push(section(format!("Trie: {of}"), rows));
    }
}
