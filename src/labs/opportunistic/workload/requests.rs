//! The query pattern (NCL 7.1.2): at each of its turns, a node requests the live item of rank j
//! with chance P_j.

use super::items::turns;
use super::{Item, MAX_DRAWS, MAX_EVENTS, Request, check_count};
use crate::engine::random::Stream;
use crate::engine::settings::Settings;
use crate::engine::units::{ItemId, NodeId, Seconds};
use crate::error::Result;
use crate::labs::opportunistic::params;
use crate::math::zipf::zipf;
use crate::network::source::SEED;

pub fn generate(
    settings: &Settings,
    items: &[Item],
    nodes: usize,
    (from, to): (Seconds, Seconds),
    patience: Seconds,
) -> Result<Vec<Request>> {
    let mend = "raise deadline, or lifetime where the deadline is auto";
    check_count(nodes as f64 * ((to - from) / patience), MAX_EVENTS, "requests", mend)?;
    let lived: Seconds = items.iter().map(|item| item.expiry.min(to) - item.birth).sum();
    check_count(nodes as f64 * (lived / patience), MAX_DRAWS, "draws for requests", mend)?;

    let seed = settings.number(&SEED) as u64;
    let mut streams: Vec<Stream> =
        (0..nodes as u64).map(|node| Stream::keyed(seed, "requests", &[node])).collect();
    let mut all_turns = Vec::new();
    for (node, stream) in NodeId::all(nodes).zip(&mut streams) {
        all_turns.extend(turns(stream, (from, to), patience).map(|time| (time, node)));
    }
    all_turns.sort_by(|a, b| a.0.total_cmp(&b.0));

    let (mut live, mut born, mut chances) = (Vec::<usize>::new(), 0, Vec::new());
    let mut requests = Vec::new();
    for (issued, node) in all_turns {
        while items.get(born).is_some_and(|item| item.birth <= issued) {
            live.push(born);
            born += 1;
        }
        live.retain(|&item| items[item].expiry > issued);
        live.sort_by(|&a, &b| items[a].obscurity.total_cmp(&items[b].obscurity));
        if chances.len() != live.len() {
            chances = zipf(live.len(), settings.number(&params::ZIPF));
        }
        for (&item, &chance) in live.iter().zip(&chances) {
            // The draw comes first, so that the exponent adds or removes requests and moves none.
            if streams[node.index()].chance(chance) && items[item].source != node {
                let deadline = (issued + patience).min(items[item].expiry).min(to);
                requests.push(Request { node, item: ItemId::from_index(item), issued, deadline });
            }
        }
    }
    Ok(requests)
}
