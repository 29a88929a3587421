//! The facts of the Stars view, which also put the Caches view's nodes in order.

use crate::engine::units::NodeId;
use crate::engine::views::Reach;
use crate::labs::opportunistic::centres::Rule;
use crate::labs::opportunistic::state::World;

/// Enough for K's slider, and for a few who just missed.
const RANKED: usize = 16;

pub fn reach(world: &World) -> Reach {
    let (paths, stars) = (&world.setup.paths, world.centres.prevailing());
    let nearest = |node: NodeId| {
        let working = stars.iter().map(|&(_, star)| star).filter(|&star| world.node(star).up);
        let chances = working.map(|star| (star, paths.weight(node, star)));
        chances.filter(|&(_, chance)| chance > 0.0).max_by(|a, b| {
            // A weight can round to 1, and a star is still its own nearest.
            a.1.total_cmp(&b.1).then((a.0 == node).cmp(&(b.0 == node)))
        })
    };
    let ranked_by = match world.setup.election.rule {
        Rule::Centrality => ["Centrality", "Centrality, as picked"],
        Rule::Coverage => ["Coverage", "Coverage gained"],
        Rule::Script(_) => ["Your score", "Your policy's star(me)"],
        Rule::Named(_) => ["Centrality", "Centrality, yours first"],
    };
    Reach {
        ranked_by: ranked_by.map(str::to_owned),
        horizon: paths.horizon,
        nearest: NodeId::all(world.nodes.len()).map(nearest).collect(),
        ranking: world.setup.election.ranking(RANKED),
    }
}
