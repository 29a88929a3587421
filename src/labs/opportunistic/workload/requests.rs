//! The query pattern, the same in all three papers (NCL 7.1.2): at each of its turns, a node
//! requests the live item of rank j with chance P_j.

use super::items::turns;
use super::tastes::Tastes;
use super::{Item, MAX_DRAWS, MAX_EVENTS, Period, Request, check_count, params};
use crate::engine::random::Stream;
use crate::engine::settings::Settings;
use crate::engine::units::{ItemId, NodeId, Seconds};
use crate::error::Result;
use crate::math::zipf::zipf;
use crate::network::source::SEED;

/// How one rank fared: the turns at which an item held it, and its requests expected and drawn.
#[derive(Debug, Clone, Copy, Default)]
pub struct Rank {
    pub turns: f64,
    pub expected: f64,
    pub drawn: f64,
}

/// The live items in one order of interest.
#[derive(Clone, Default)]
struct Ranking {
    live: Vec<usize>,
    born: usize,
}

impl Ranking {
    fn at(&mut self, now: Seconds, items: &[Item], obscurity: impl Fn(usize) -> f64) -> &[usize] {
        while items.get(self.born).is_some_and(|item| item.birth <= now) {
            let place =
                self.live.partition_point(|&other| obscurity(other) <= obscurity(self.born));
            self.live.insert(place, self.born);
            self.born += 1;
        }
        self.live.retain(|&item| items[item].expiry > now);
        &self.live
    }
}

pub fn generate(
    settings: &Settings,
    items: &[Item],
    tastes: &Tastes,
    nodes: usize,
    (from, to): Period,
) -> Result<(Vec<Request>, Vec<Rank>)> {
    let patience = params::patience(settings);
    let (turn, mend) = match settings.optional(&params::TURN) {
        Some(turn) => (Seconds(turn), "raise turn"),
        None => (patience, "set a longer turn than the deadline"),
    };
    check_count(nodes as f64 * ((to - from) / turn), MAX_EVENTS, "requests", mend)?;
    let lived: Seconds = items.iter().map(|item| item.expiry.min(to) - item.birth).sum();
    check_count(nodes as f64 * (lived / turn), MAX_DRAWS, "draws for requests", mend)?;

    let seed = settings.number(&SEED) as u64;
    let mut streams: Vec<Stream> =
        (0..nodes as u64).map(|node| Stream::keyed(seed, "requests", &[node])).collect();
    let mut all_turns = Vec::new();
    for (node, stream) in NodeId::all(nodes).zip(&mut streams) {
        all_turns.extend(turns(stream, (from, to), turn).map(|time| (time, node)));
    }
    all_turns.sort_by(|a, b| a.0.total_cmp(&b.0));

    let mut rankings = vec![Ranking::default(); nodes];
    let (mut requests, mut ranks, mut chances) = (Vec::new(), Vec::new(), Vec::new());
    for (issued, node) in all_turns {
        let ranking = &mut rankings[if tastes.are_personal() { node.index() } else { 0 }];
        let live = ranking.at(issued, items, |item| tastes.obscurity(node, items, item));
        if chances.len() != live.len() {
            chances = zipf(live.len(), settings.number(&params::ZIPF));
            ranks.resize(ranks.len().max(live.len()), Rank::default());
        }
        for ((&item, &chance), rank) in live.iter().zip(&chances).zip(&mut ranks) {
            // Every item takes a draw, so that the exponent adds or removes requests and moves none.
            let drawn = streams[node.index()].chance(chance);
            *rank = Rank {
                turns: rank.turns + 1.0,
                expected: rank.expected + chance,
                drawn: rank.drawn + f64::from(u8::from(drawn)),
            };
            if drawn && items[item].source != node {
                let deadline = (issued + patience).min(items[item].expiry).min(to);
                let item = ItemId::from_index(item);
                requests.push(Request { node, item, issued, deadline, patience });
            }
        }
    }
    Ok((requests, ranks))
}
