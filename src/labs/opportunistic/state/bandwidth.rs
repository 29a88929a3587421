//! What each open contact can still carry: its length times the rate, for both directions together.

use std::collections::BTreeSet;

use super::{Message, Payload, World};
use crate::engine::reason::{Topic, about, why};
use crate::engine::units::{Bytes, ItemId, NodeId, Seconds};
use crate::network::trace::Contact;

#[derive(Debug, Clone, Copy)]
pub struct Bandwidth {
    /// In bytes a second.
    pub rate: f64,
    /// How long a contact of no length counts for.
    pub scan_interval: Seconds,
}

/// Each contact is listed under the lower of its nodes.
#[derive(Clone)]
pub struct Budgets {
    bandwidth: Bandwidth,
    open: Vec<Vec<Budget>>,
}

#[derive(Clone)]
struct Budget {
    peer: NodeId,
    end: Seconds,
    length: Seconds,
    left: Bytes,
    /// What has been held back, so that each is explained once and not at every retry.
    held_back: BTreeSet<(NodeId, ItemId, Message)>,
}

impl Budgets {
    pub fn new(bandwidth: Bandwidth, nodes: usize) -> Self {
        Self { bandwidth, open: vec![Vec::new(); nodes] }
    }

    pub fn open(&mut self, &Contact { start, end, nodes: [a, b], .. }: &Contact) {
        let Bandwidth { rate, scan_interval } = self.bandwidth;
        // Times are whole milliseconds, which a difference of two floats may miss by a hair.
        let millis = (if end > start { end - start } else { scan_interval }.0 * 1e3).round();
        let (length, left) = (Seconds(millis / 1e3), Bytes((millis * rate / 1e3) as u64));
        let open = &mut self.open[a.min(b).index()];
        open.retain(|budget| budget.end >= start);
        open.push(Budget { peer: a.max(b), end, length, left, held_back: BTreeSet::new() });
    }

    fn between(&mut self, a: NodeId, b: NodeId) -> &mut Budget {
        let budget = self.open[a.min(b).index()].iter_mut().rfind(|it| it.peer == a.max(b));
        budget.expect("the nodes are in contact")
    }

    pub fn spend(&mut self, from: NodeId, to: NodeId, size: Bytes) {
        let left = &mut self.between(from, to).left;
        *left = Bytes(left.0.checked_sub(size.0).expect("a scheme first asks whether it fits"));
    }

    pub fn footprint(&self) -> usize {
        self.open.iter().map(|open| size_of_val(open) + size_of_val(open.as_slice())).sum()
    }
}

impl World {
    /// Whether a message fits in what is left of a contact, after the `promised` bytes.
    pub fn fits(&mut self, pair: [NodeId; 2], item: ItemId, it: Message, promised: Bytes) -> bool {
        self.budgets.is_none() || self.fits_budget(pair, item, it, promised)
    }

    fn fits_budget(
        &mut self,
        [from, to]: [NodeId; 2],
        item: ItemId,
        message: Message,
        promised: Bytes,
    ) -> bool {
        let size = self.size_of(item, message);
        let Some(budgets) = &mut self.budgets else { return true };
        let (rate, budget) = (budgets.bandwidth.rate, budgets.between(from, to));
        let (left, length) = (budget.left - promised, budget.length);
        if size > left && budget.held_back.insert((from, item, message)) {
            let about = about(from, to).item(item);
            let (what, topic, about) = match message {
                Message::Query(id) | Message::Reply(id, _) => {
                    ("a reply with", Topic::Other, about.request(id, item))
                }
                Message::Copy(_) => ("a copy of", Topic::Copies, about),
                Message::Update(_, Payload::Whole(_)) => ("a copy of", Topic::Updates, about),
                Message::Update(..) => ("an update of", Topic::Updates, about),
            };
            let why = why!(
                "Bandwidth, our own rule",
                "held back {what} {item}, which did not fit in its contact with {to}",
                "{size} > {left} left of {length} × {rate}/s = {whole}",
                whole = Bytes((length.0 * rate) as u64), rate = Bytes(rate as u64); item, to
            );
            self.explain(about, why.of(topic));
        }
        size <= left
    }
}
