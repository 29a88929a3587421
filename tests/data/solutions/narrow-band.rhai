fn worth(me, item) {
    item.life_left_h
}

// A small item answers as many requests as a large one, for fewer bytes.
fn take(me, peer, item) {
    item.size_mb < 70
}
