//! What is fixed before a run starts.

use std::sync::Arc;

use super::params;
use crate::engine::model::Span;
use crate::engine::random::{Stream, running_total};
use crate::engine::settings::Settings;
use crate::engine::units::{ItemId, NodeId, Seconds};
use crate::error::Result;
use crate::labs::timetable::{self, Action, Timetable};
use crate::math::zipf::zipf;
use crate::network::mobility::Movement;

pub const CHUNK_BYTES: u32 = 1024;
pub const GATEWAYS: [&str; 2] = ["G1", "G2"];

pub struct Setup {
    pub settings: Settings,
    pub movement: Arc<Movement>,
    pub span: Span,
    /// The nodes that move. The gateways follow them.
    pub movers: usize,
    pub items: usize,
    /// By item.
    pub chunks: Vec<u32>,
    /// In chunks.
    pub capacity: u32,
    pub ttl: u8,
    pub step: Seconds,
    pub lag: Seconds,
    pub retry: Seconds,
    /// `NEVER` where a node asks until it has the item.
    pub deadline: Seconds,
}

impl Setup {
    pub fn new(settings: &Settings, timetable: &mut Timetable) -> Result<Self> {
        let movers = timetable.movement.tracks.len() - GATEWAYS.len();
        let [items, short, long] =
            [&params::ITEMS, &params::SHORT_ITEMS, &params::CHUNKS].map(|it| settings.count(it));
        let chunks = Vec::from_iter((0..items).map(|it| if it < short { 1 } else { long as u32 }));
        let all = f64::from(chunks.iter().sum::<u32>());
        let [retry, deadline] = [&params::RETRY, &params::DEADLINE].map(|it| settings.seconds(it));
        let deadline =
            if settings.assumes(&params::PERSISTENT) { Seconds::NEVER } else { deadline };
        // Chunks may still be on their way when the requester gives up.
        (timetable.items, timetable.request_life) = (items, deadline + retry);
        workload(settings, timetable, movers)?;
        Ok(Self {
            settings: settings.clone(),
            movement: timetable.movement.clone(),
            span: timetable.span,
            movers,
            items,
            chunks,
            capacity: (settings.number(&params::CACHE) * all).round() as u32,
            ttl: settings.count(&params::TTL) as u8,
            step: settings.seconds(&params::ESTIMATE),
            lag: settings.seconds(&params::LAG),
            retry,
            deadline,
        })
    }

    /// Every chunk of an item, as bits.
    pub fn whole(&self, item: ItemId) -> u64 {
        u64::MAX >> (64 - self.chunks[item.index()])
    }

    pub fn mean_chunks(&self) -> f64 {
        f64::from(self.chunks.iter().sum::<u32>()) / self.items as f64
    }

    pub fn gateway(&self, item: ItemId) -> NodeId {
        NodeId::from_index(self.movers + item.index() % GATEWAYS.len())
    }

    pub fn is_gateway(&self, node: NodeId) -> bool {
        node.index() >= self.movers
    }

    pub fn all_items(&self) -> impl Iterator<Item = ItemId> + use<> {
        (0..self.items).map(ItemId::from_index)
    }
}

/// Wants are drawn whatever the caches hold, so that every scheme meets the same ones.
fn workload(settings: &Settings, timetable: &mut Timetable, movers: usize) -> Result<()> {
    let (span, items) = (timetable.span, timetable.items);
    let popularity = running_total(zipf(items, settings.number(&params::ZIPF)));
    let rate = settings.number(&params::LAMBDA) * (movers * items) as f64;
    timetable.poisson(
        (rate, &params::LAMBDA),
        Stream::new(timetable.seed, "requests"),
        |stream| {
            let node = NodeId::from_index(stream.below(movers));
            Action::Request(node, ItemId::from_index(stream.weighted(&popularity)))
        },
    )?;
    if let Some(interval) = settings.optional(&params::INTERVAL) {
        let turn = interval / items as f64;
        timetable::check_count(span.end.0 / turn, &params::INTERVAL)?;
        for nth in items..=(span.end.0 / turn) as usize {
            timetable
                .add(Seconds(turn * nth as f64), Action::Publish(ItemId::from_index(nth % items)));
        }
    }
    Ok(())
}
