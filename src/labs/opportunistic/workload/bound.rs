//! The bound that no scheme can pass: requests answered by flooding each item from its birth.

use std::sync::OnceLock;

use super::{Item, Request, Workload};
use crate::engine::units::Seconds;
use crate::network::flood::{Flood, flood};
use crate::network::trace::Trace;

/// No scheme needs it, so it is worked out when a metric does.
#[derive(Default)]
pub struct Bound {
    from: Seconds,
    downloads: bool,
    answers: OnceLock<Vec<Seconds>>,
}

impl Bound {
    pub fn new(from: Seconds, downloads: bool) -> Self {
        Self { from, downloads, answers: OnceLock::new() }
    }
}

impl Workload {
    /// When flooding would answer each measured request that it can answer, in rising order.
    pub fn earliest_answers(&self, trace: &Trace) -> &[Seconds] {
        let Bound { from, downloads, ref answers } = self.bound;
        answers
            .get_or_init(|| earliest_answers(trace, &self.items, &self.requests, from, downloads))
    }
}

/// When flooding answers each request issued since `from`, for those it answers in time, sorted.
/// With `downloads`, an item also floods from each node that could have had it from an access point.
fn earliest_answers(
    trace: &Trace,
    items: &[Item],
    requests: &[Request],
    from: Seconds,
    downloads: bool,
) -> Vec<Seconds> {
    let mut by_item = vec![Vec::new(); items.len()];
    for (index, request) in requests.iter().enumerate() {
        by_item[request.item.index()].push((request.node, index));
    }
    by_item.iter_mut().for_each(|asked| asked.sort_unstable());
    let original = |(index, item): (usize, &Item)| {
        (index, Flood { source: item.source, from: item.birth, until: item.expiry })
    };
    let mut starts: Vec<(usize, Flood)> = items.iter().enumerate().map(original).collect();
    for (item, asked) in by_item.iter().enumerate().filter(|_| downloads) {
        let (until, firsts) =
            (items[item].expiry, asked.chunk_by(|a, b| a.0 == b.0).map(|by_node| by_node[0]));
        starts.extend(firsts.map(|(source, first)| {
            (item, Flood { source, from: requests[first].deadline, until })
        }));
    }
    let floods: Vec<Flood> = starts.iter().map(|(_, flood)| *flood).collect();
    let mut arrivals = vec![Seconds::NEVER; requests.len()];
    flood(trace, &floods, |index, node, time| {
        let asked = &by_item[starts[index].0];
        let first = asked.partition_point(|(asker, _)| *asker < node);
        for &(_, request) in asked[first..].iter().take_while(|(asker, _)| *asker == node) {
            // A download comes too late for the request that caused it.
            if index < items.len()
                || floods[index].from < requests[request].deadline
                || floods[index].source != node
            {
                arrivals[request] = arrivals[request].min(time);
            }
        }
        time <= floods[index].until
    });
    let in_time = requests
        .iter()
        .zip(arrivals)
        .filter(|(r, arrival)| r.issued >= from && *arrival <= r.deadline);
    let mut answers: Vec<Seconds> =
        in_time.map(|(request, arrival)| arrival.max(request.issued)).collect();
    answers.sort_unstable_by(Seconds::total_cmp);
    answers
}
