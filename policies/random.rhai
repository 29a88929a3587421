// Random caching, restated
// It gives the same run as placement=random.
fn worth(me, item) {
    // A worth below 0 refuses what a node only relays.
    if item.passing { -1 } else { item.used_h }
}
