//! Selection by coverage, which is ours and not the paper's. Eq. 4 can put every centre in one
//! crowd. Here each new centre is the one that most raises Σ_j max_c p_jc, every node's chance of
//! reaching its best centre.

use crate::engine::units::NodeId;
use crate::network::paths::Paths;

/// `k` centres in order of choice, each with its gain in the mean chance.
pub fn select(paths: &Paths, k: usize) -> Vec<(NodeId, f64)> {
    let nodes = paths.graph.node_count();
    let (mut covered, mut centres) = (vec![0.0; nodes], Vec::<(NodeId, f64)>::new());
    let chances = |centre: NodeId| {
        let weights = NodeId::all(nodes).zip(paths.weights_to(centre));
        weights.map(move |(node, &weight)| if node == centre { 1.0 } else { weight })
    };
    // Gains only shrink, so a node whose last gain is below the best so far needs no new sum.
    let mut left: Vec<(NodeId, f64)> = NodeId::all(nodes).map(|node| (node, f64::MAX)).collect();
    while centres.len() < k {
        let (mut best, mut most) = (0, f64::MIN);
        for (at, (node, gain)) in left.iter_mut().enumerate() {
            if *gain > most {
                *gain =
                    chances(*node).zip(&covered).map(|(new, old)| f64::max(new - old, 0.0)).sum();
            }
            if *gain > most {
                (best, most) = (at, *gain);
            }
        }
        let (centre, gain) = left.remove(best);
        covered.iter_mut().zip(chances(centre)).for_each(|(old, new)| *old = new.max(*old));
        centres.push((centre, gain / nodes as f64));
    }
    centres
}
