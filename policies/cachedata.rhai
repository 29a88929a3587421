// CacheData, restated
// It runs just as placement=cachedata does.
fn worth(me, item) {
    item.popularity / item.size_mb
}
