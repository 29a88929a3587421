//! Cluster-head digests (Slides, "Cache discovery"; reconstructed): nodes beacon the items that they
//! have, and a node with no lower-numbered head in range is a head. A query goes to the head, which
//! sends it to a member that has the item or else floods it.

use crate::labs::adhoc::interface::*;

pub const DIGESTS: Named<Start<dyn Discovery>> = Named::new(
    "digests",
    "Cluster-head digests (reconstructed)",
    "Cluster heads, the stars, know what their members cache and send queries straight there.",
    |_| Ok(Box::new(Digests::default())),
);

const PERIOD: Seconds = Seconds(2.0);
/// A neighbour is forgotten after two missed beacons.
const SILENCE: Seconds = Seconds(5.0);

#[derive(Clone, Default)]
struct Digests {
    head: Option<NodeId>,
    /// Each one's last beacon, and when it came. The last heard is last.
    neighbours: Vec<(NodeId, Beacon, Seconds)>,
}

impl Discovery for Digests {
    fn start(&mut self, node: &mut Node, enters: Seconds) {
        let first = enters + PERIOD * node.random().unit();
        node.set_timer(first);
    }

    fn timer(&mut self, node: &mut Node) {
        self.neighbours.retain(|&(.., heard)| node.now() - heard < SILENCE);
        let heads = self.neighbours.iter().filter(|(_, beacon, _)| beacon.is_head);
        let head = *self.head.insert(heads.map(|&(id, ..)| id).fold(node.id(), NodeId::min));
        node.send(Beacon { is_head: head == node.id(), items: node.whole_items() });
        let next = node.now() + PERIOD * node.random().between(0.9, 1.1);
        node.set_timer(next);
    }

    fn hear(&mut self, node: &mut Node, from: NodeId, beacon: Beacon) {
        if let Some(at) = self.neighbours.iter().position(|&(id, ..)| id == from) {
            self.neighbours.remove(at);
        }
        self.neighbours.push((from, beacon, node.now()));
    }

    fn route(&self, node: &mut Node, query: Query, parent: Option<NodeId>) -> Route {
        // As with a cached path, a digest that has failed a request once is not asked again.
        let Some(head) = self.head.filter(|_| query.id.attempt == 0) else {
            return flood(node, query);
        };
        let slides = "Slides, Cache discovery";
        let mut holders =
            self.neighbours.iter().filter(|(_, it, _)| it.items >> query.item.0 & 1 == 1);
        if head != node.id() && parent.is_none() {
            let why = why!(slides, "{deed} {item}", "{head} is its cluster head",
                deed = query.deed(); head, item = query.item);
            node.explain_query(query, why);
            Route::To(head)
        } else if head == node.id()
            && let Some(&(id, ..)) = holders.rfind(|it| Some(it.0) != parent)
        {
            let why = why!(slides, "{deed} {item}", "the digest of {id} lists the item",
                deed = query.deed(); id, item = query.item);
            node.explain_query(query, why);
            Route::To(id)
        } else {
            flood(node, query)
        }
    }

    fn head(&self) -> Option<NodeId> {
        self.head
    }

    fn digests(&self) -> Vec<(NodeId, u64)> {
        self.neighbours.iter().map(|&(id, beacon, _)| (id, beacon.items)).collect()
    }
}
