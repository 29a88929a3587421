// The smallest policy
// A node keeps the items with the most
// requests heard for each megabyte.
fn worth(me, item) {
    item.requests_heard / item.size_mb
}
