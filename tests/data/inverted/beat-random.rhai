// The solution, with its idea turned round.
fn worth(me, item) {
    1.0 / (1 + item.requests_heard)
}

fn take(me, peer, item) {
    true
}
