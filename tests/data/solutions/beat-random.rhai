fn worth(me, item) {
    item.requests_heard
}

fn take(me, peer, item) {
    true
}
