//! Drift, which is ours and in no paper. Items spread from node to node at meetings, into the caches
//! where they are worth most. Each node weighs each item by its own luck, so that caches differ, and
//! gives up a copy only for a far better one, so that few bytes are moved twice.

use super::admission::Part;
use crate::labs::opportunistic::interface::*;

pub const SCHEME: Scheme = Scheme { build, replacement: &ByWorth, routing: Routing::Source };

/// How many times its worth a held copy counts for, against one that would have to be sent.
const MARGIN: f64 = 10.0;
/// A node asks a peer only for the items with more luck than this.
const LEAST_LUCK: f64 = 0.25;

fn build(grants: &Grants) -> Box<dyn Placement> {
    Box::new(Drift { rule: grants.replacement, horizon: grants.horizon })
}

#[derive(Clone)]
struct Drift {
    rule: &'static dyn Replacement,
    horizon: Seconds,
}

impl Placement for Drift {
    fn meet(&mut self, a: Node, b: Node) {
        for (node, peer) in [(a, b), (b, a)] {
            let mut offers = peer.data_for(node);
            offers.iter().for_each(|data| node.share_history(peer, data.item));
            offers.retain(|data| node.luck(data.item) >= LEAST_LUCK);
            self.consider(node, &offers, MARGIN);
        }
    }

    /// What passes through has been paid for already, and needs no margin.
    fn relayed(&mut self, relay: Node, data: Data) {
        self.consider(relay, &[data], 1.0);
    }

    fn received(&mut self, requester: Node, data: Data) {
        self.relayed(requester, data);
    }
}

impl Drift {
    /// An item that no one has asked for yet counts as one request.
    fn worth(&self, node: Node, item: ItemId) -> f64 {
        let life_left = ((node.expiry(item) - node.now()) / self.horizon).min(1.0);
        let luck = node.luck(item);
        f64::from(node.requests_heard(item) + 1) * life_left * luck * luck
    }

    fn consider(&self, node: Node, offers: &[Data], margin: f64) {
        let counts_for = |item| if node.copy(item).is_some() { margin } else { 1.0 };
        if !offers.is_empty() {
            let utility = |item| self.worth(node, item) * counts_for(item);
            Part::whole(node, self.rule).admit(node, offers, utility);
        }
    }
}

struct ByWorth;

impl Replacement for ByWorth {
    fn rule(&self) -> (&'static str, &'static str) {
        (
            "u = (requests heard + 1) × life left × luck², and 10 times that for a copy held at a meeting; the highest u per byte stay",
            "Drift, our own rule",
        )
    }

    fn priority(&self, candidate: &Candidate) -> f64 {
        candidate.utility / candidate.size.megabytes()
    }
}
