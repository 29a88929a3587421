//! The bound that no scheme can pass: requests answered by flooding each item from its birth.

use super::{Item, Request};
use crate::engine::units::Seconds;
use crate::network::flood::{Flood, flood};
use crate::network::trace::Trace;

/// When flooding answers each request issued since `from`, for those it answers in time, sorted.
pub fn earliest_answers(
    trace: &Trace,
    items: &[Item],
    requests: &[Request],
    from: Seconds,
) -> Vec<Seconds> {
    let mut by_item = vec![Vec::new(); items.len()];
    for (index, request) in requests.iter().enumerate() {
        by_item[request.item.index()].push((request.node, index));
    }
    by_item.iter_mut().for_each(|asked| asked.sort_unstable());
    let floods: Vec<Flood> = items
        .iter()
        .map(|item| Flood { source: item.source, from: item.birth, until: item.expiry })
        .collect();
    let mut arrivals = vec![Seconds::NEVER; requests.len()];
    flood(trace, &floods, |item, node, time| {
        let asked = &by_item[item];
        let first = asked.partition_point(|(asker, _)| *asker < node);
        for &(_, request) in asked[first..].iter().take_while(|(asker, _)| *asker == node) {
            arrivals[request] = arrivals[request].min(time);
        }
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
