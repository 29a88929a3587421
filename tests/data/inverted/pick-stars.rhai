// The solution, with its idea turned round.
fn met(me, peer) {
    if me.recall("met", peer.id) == 0 {
        me.remember("met", peer.id, 1);
        me.remember("people", me.recall("people") + 1);
    }
}

fn star(me) {
    -me.recall("people")
}
