//! Global selection (NCL 4.3.1): the centres are chosen one by one, each the node that the nodes
//! not yet chosen can reach best.

use crate::engine::units::NodeId;
use crate::network::paths::Paths;

/// `k` centres in order of choice, each with its value of Eq. 4. A tie goes to the lower id.
pub fn select(paths: &Paths, k: usize) -> Vec<(NodeId, f64)> {
    if k == 0 {
        return Vec::new();
    }
    let mut left: Vec<(NodeId, f64)> =
        NodeId::all(paths.graph.node_count()).map(|node| (node, paths.reach(node))).collect();
    let mut centres = Vec::new();
    while centres.len() < k {
        let best =
            (0..left.len()).fold(0, |best, at| if left[at].1 > left[best].1 { at } else { best });
        let count = left.len() as f64;
        let (centre, reach) = left.remove(best);
        centres.push((centre, reach.max(0.0) / count));
        left.iter_mut().for_each(|(node, reach)| *reach -= paths.weight(centre, *node));
    }
    centres
}
