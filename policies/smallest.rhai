// The smallest policy
// A node keeps the items that it has heard the most
// requests for, for each megabyte that they take.
fn worth(me, item) {
    item.requests_heard / item.size_mb
}
