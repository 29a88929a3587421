// Fill free space at meetings
fn worth(me, item) {
    // Luck differs from node to node, so caches do too.
    (item.requests_heard + 1) * item.luck / item.size_mb
}

fn take(me, peer, item) {
    item.size_mb <= me.free_mb
}
