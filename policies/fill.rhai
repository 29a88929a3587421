// Fill free space at meetings
fn worth(me, item) {
    // Luck makes each node's cache differ.
    let demand = item.requests_heard + 1;
    demand * item.luck / item.size_mb
}

fn take(me, peer, item) {
    item.size_mb <= me.free_mb
}
