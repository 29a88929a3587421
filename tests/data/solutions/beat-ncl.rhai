fn worth(me, item) {
    item.requests_heard
}

// An item that was asked for twice is likely to be asked for again.
fn take(me, peer, item) {
    item.requests_heard > 1
}
