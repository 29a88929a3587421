//! PCC (Slides, "Predictive Caching Consistency"; reconstructed): the source pushes an update if its
//! history predicts that most nodes would pull it, and a node skips its pulls for as long as its own
//! predicts no update.

use super::SCHEME;
use super::steps::{answer, pull, take_answer};
use crate::engine::reason::{counted, sign};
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
/// How deep a trie is shown.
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
        self.skips = self.skippable();
        node.explain(why!(
            "Slides, predictive pull",
            "predicts its next reads",
            "{rule}",
            rule = self.skip_rule()
        ));
    }

    /// The longest run of reads with no update that is likely enough.
    fn skippable(&self) -> usize {
        self.trie.zero_runs().take_while(|&chance| chance >= self.confidence).count()
    }

    fn skip_rule(&self) -> String {
        let (skips, least) = (self.skippable(), self.confidence);
        let chance = self.trie.zero_runs().nth(skips.saturating_sub(1)).unwrap_or(0.0);
        let (zeros, pulls) = ("0".repeat(skips.max(1)), counted(skips, "pull", "pulls"));
        format!("P({zeros}) = {chance:.2} {} {least}: skip {pulls}", sign(chance, least))
    }

    fn pushes(&self) -> bool {
        self.trie.expected() / TENTHS > self.push_share
    }

    fn push_rule(&self) -> String {
        let (expected, least) = (100.0 * self.trie.expected() / TENTHS, 100.0 * self.push_share);
        let (sign, choice) = if self.pushes() { ('>', "push") } else { ('≤', "no push") };
        format!("{expected:.0}% will pull {sign} {least:.0}%: {choice}")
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
        let deed = if self.pushes() { "pushes" } else { "does not push" };
        source.explain(why!(
            "Slides, predictive push",
            "{deed} the update",
            "{rule}",
            rule = self.push_rule()
        ));
        if self.pushes() {
            source.flood(source.message(Kind::Update), EVERYWHERE);
        }
    }

    fn hear(&mut self, node: &mut Node, message: &Message) {
        if node.id() == SOURCE {
            self.pullers.insert(message.from);
            return answer(node, message);
        }
        self.predict(node, message);
        // A push stands in for the pull that it was sent to save.
        self.skips += usize::from(message.kind == Kind::Update);
        take_answer(node, message, "", Seconds::ZERO);
    }

    fn show(&self, id: NodeId, _: &NodeState, _: Seconds, shown: &mut Protocol) {
        let (title, choice) = match id {
            SOURCE => ("Source: tenths of caches pulling".into(), self.push_rule()),
            _ => (format!("Cache {}: updates between reads", id.0 + 1), self.skip_rule()),
        };
        let (history, terms) = (self.trie.recent().to_vec(), self.trie.terms(SHOWN));
        shown.panels.push(Panel::Trie { title, history, terms, choice });
    }
}
