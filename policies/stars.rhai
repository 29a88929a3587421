// The busiest nodes are the stars
// Each counts its meetings in the warm-up.
fn met(me, peer) {
    let so_far = me.recall("meetings");
    me.remember("meetings", so_far + 1);
}

fn star(me) {
    me.recall("meetings")
}
