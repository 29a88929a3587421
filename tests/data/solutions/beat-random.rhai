fn worth(me, item) {
    item.requests_heard / item.size_mb
}
