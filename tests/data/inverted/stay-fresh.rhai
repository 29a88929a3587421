// The solution, with its idea turned round.
fn pass_update(me, peer, item) {
    let stars = 0;
    for star in me.stars {
        if peer.meetings_per_h(star) > 0 { stars += 1; }
    }
    item.at(peer).held || stars <= 1
}
