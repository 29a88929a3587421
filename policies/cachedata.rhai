// CacheData, restated
// It gives the same run as placement=cachedata.
fn worth(me, item) {
    item.popularity / item.size_mb
}
