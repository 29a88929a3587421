// The busiest nodes are the stars
// Each node counts its meetings in the warm-up.
fn met(me, peer) {
    me.remember("meetings", me.recall("meetings") + 1);
}

fn star(me) {
    me.recall("meetings")
}
