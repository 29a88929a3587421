// Updates climb towards the centre
// A peer gets an update if it has a copy,
// or is easier to reach than this node.
fn pass_update(me, peer, item) {
    item.at(peer).held
        || peer.centrality > me.centrality
}
