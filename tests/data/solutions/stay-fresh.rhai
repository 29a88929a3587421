fn pass_update(me, peer, item) {
    item.at(peer).held || peer.centrality > 0.95 * me.centrality && item.life_left_h > 2
}
