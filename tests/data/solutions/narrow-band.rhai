fn worth(me, item) {
    (item.requests_heard + 1) * item.luck * item.luck * min(item.life_left_h, 8) / item.size_mb
}

fn take(me, peer, item) {
    item.size_mb <= me.free_mb && item.luck > 0.25 && item.life_left_h > 2
}
