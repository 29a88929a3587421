// The solution, with its idea turned round.
fn worth(me, item) {
    item.life_left_h
}

fn take(me, peer, item) {
    item.size_mb > 130
}
