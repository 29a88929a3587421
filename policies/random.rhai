// Random caching, restated
// It runs just as placement=random does.
fn worth(me, item) {
    // Below 0, it refuses what it relays.
    if item.passing { -1 } else { item.used_h }
}
