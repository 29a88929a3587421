//! Who is interested in what (Social III-B and IV-A). Each node ranks the items in its own way, and
//! friends' rankings overlap.

use std::cmp::Reverse;

use super::Item;
use crate::engine::random::Stream;
use crate::engine::units::NodeId;
use crate::network::graph::Graph;

/// Each node's own obscurity for each item. Empty where all nodes rank alike.
#[derive(Default)]
pub struct Tastes(pub Vec<Vec<f32>>);

impl Tastes {
    /// For each item, a node follows its circle of friends with chance `overlap`.
    pub fn draw(seed: u64, graph: &Graph, friends: usize, overlap: f64, items: usize) -> Self {
        let tastes = circles(graph, friends).into_iter().zip(0u64..).map(|(circle, node)| {
            let mut shared = Stream::keyed(seed, "circle tastes", &[circle.0.into()]);
            let mut own = Stream::keyed(seed, "own tastes", &[node]);
            let mut taste = || {
                let (shared, own, follows) = (shared.unit(), own.unit(), own.chance(overlap));
                (if follows { shared } else { own }) as f32
            };
            (0..items).map(|_| taste()).collect()
        });
        Self(tastes.collect())
    }

    pub fn are_personal(&self) -> bool {
        !self.0.is_empty()
    }

    pub fn obscurity(&self, node: NodeId, items: &[Item], item: usize) -> f64 {
        self.0.get(node.index()).map_or(items[item].obscurity, |own| own[item].into())
    }
}

/// Each node's circle, named after its founder. In order of sociability, a node that is in no circle
/// joins its closest friend's, or founds one with those of its friends who are still free.
fn circles(graph: &Graph, friends: usize) -> Vec<NodeId> {
    let mut order: Vec<NodeId> = NodeId::all(graph.node_count()).collect();
    order.sort_by_key(|&node| Reverse(graph.neighbours(node).len()));
    let mut circles = vec![None; graph.node_count()];
    for node in order {
        if circles[node.index()].is_some() {
            continue;
        }
        let friends = graph.friends(node, friends);
        let joined = friends.first().and_then(|(closest, _)| circles[closest.index()]);
        circles[node.index()] = joined.or(Some(node));
        for (friend, _) in friends.iter().filter(|_| joined.is_none()) {
            circles[friend.index()].get_or_insert(node);
        }
    }
    circles.into_iter().flatten().collect()
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::engine::units::Seconds;
    use crate::network::trace::Trace;
    use crate::testing::assert_close;

    #[test]
    fn friends_agree_on_an_item_when_both_follow_their_circle() {
        let two_couples = Trace::sketch(
            4,
            &[(0, 1, 0., 0.), (0, 1, 1., 1.), (1, 2, 2., 2.), (2, 3, 3., 3.), (2, 3, 4., 4.)],
        );
        let Tastes(tastes) =
            Tastes::draw(1, &Graph::new(Arc::new(two_couples), Seconds::DAY), 1, 0.7, 20_000);
        let agreement = |a: usize, b: usize| {
            tastes[a].iter().zip(&tastes[b]).filter(|(x, y)| x == y).count() as f64 / 2e4
        };
        assert_close(agreement(0, 1), 0.49, 0.015);
        assert_close(agreement(2, 3), 0.49, 0.015);
        assert_close(agreement(1, 2), 0.0, 0.001);
    }
}
