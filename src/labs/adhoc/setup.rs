//! What is fixed before a run starts.

use std::sync::Arc;

use super::caching::{CACHINGS, Caching};
use super::discovery::{DISCOVERIES, Discovery};
use super::presence::Filter;
use super::{GATEWAYS, params};
use crate::engine::intervention::Intervention;
use crate::engine::model::Span;
use crate::engine::random::{Stream, running_total};
use crate::engine::settings::Settings;
use crate::engine::units::{ItemId, NodeId, Seconds};
use crate::error::{Result, refuse};
use crate::labs::script::{self, Cue, Script};
use crate::math::zipf::zipf;
use crate::network::mobility::Movement;
use crate::network::scenes::RANGE;
use crate::network::source::{Network, SEED};

pub struct Setup {
    pub settings: Settings,
    pub seed: u64,
    pub movement: Arc<Movement>,
    pub span: Span,
    pub script: Script,
    pub caching: &'static dyn Caching,
    pub discovery: &'static dyn Discovery,
    pub filter: Filter,
    /// Whether either scheme needs the presence counters.
    pub listens: bool,
    pub counts_own_replies: bool,
    /// The nodes that move. The gateways follow them.
    pub movers: usize,
    pub items: usize,
    pub chunks: u32,
    /// In chunks.
    pub capacity: u32,
    pub range: f64,
    pub ttl: u8,
    pub lag: Seconds,
    pub retry: Seconds,
    pub deadline: Seconds,
}

impl Setup {
    pub fn new(
        settings: &Settings,
        interventions: &[Intervention],
        network: &Network,
        notes: &mut Vec<String>,
    ) -> Result<Self> {
        let movement = network.movement.clone().expect("the lab's network has places");
        let (span, movers) =
            (script::span(settings, movement.duration)?, movement.tracks.len() - GATEWAYS.len());
        let (items, chunks) = (settings.count(&params::ITEMS), settings.count(&params::CHUNKS));
        let (caching, filter) =
            (*settings.chosen(&params::SCHEME, CACHINGS), Filter::new(settings));
        if settings.is(&params::SCHEME, "hamlet") && filter.shortest > filter.longest {
            refuse!("min_time: {} is longer than max_time, {}", filter.shortest, filter.longest);
        }
        let discovery = *settings.chosen(&params::DISCOVERY, DISCOVERIES);
        let idle = |cue| match cue {
            Cue::Drain(_) => Some("nodes have no batteries here"),
            Cue::Request(node, _) if node.index() >= movers => Some("gateways make no requests"),
            _ => None,
        };
        let script = workload(settings, movers, span)?;
        Ok(Self {
            seed: settings.number(&SEED) as u64,
            script: script.finish(interventions, (&network.trace, span, items), idle, notes)?,
            listens: caching.listens() || discovery.listens(),
            counts_own_replies: settings.is(&params::OWN_REPLIES, "on"),
            chunks: chunks as u32,
            capacity: (settings.number(&params::CACHE) * (items * chunks) as f64).round() as u32,
            range: settings.number(&RANGE),
            ttl: settings.count(&params::TTL) as u8,
            lag: settings.seconds(&params::LAG),
            retry: settings.seconds(&params::RETRY),
            deadline: settings.seconds(&params::DEADLINE),
            settings: settings.clone(),
            movement,
            span,
            caching,
            discovery,
            filter,
            movers,
            items,
        })
    }

    /// Every chunk of an item, as bits.
    pub fn whole(&self) -> u64 {
        u64::MAX >> (64 - self.chunks)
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
fn workload(settings: &Settings, movers: usize, span: Span) -> Result<Script> {
    let (mut script, items) = (Script::default(), settings.count(&params::ITEMS));
    let popularity = running_total(zipf(items, settings.number(&params::ZIPF)));
    let rate = settings.number(&params::LAMBDA) * (movers * items) as f64;
    let stream = Stream::new(settings.number(&SEED) as u64, "requests");
    script.poisson((rate, &params::LAMBDA), span.end, stream, |stream| {
        let node = NodeId::from_index(stream.below(movers));
        Cue::Request(node, ItemId::from_index(stream.weighted(&popularity)))
    })?;
    if let Some(interval) = settings.optional(&params::INTERVAL) {
        let turn = interval / items as f64;
        script::check_count(span.end.0 / turn, &params::INTERVAL)?;
        for nth in items..=(span.end.0 / turn) as usize {
            script.add(Seconds(turn * nth as f64), Cue::Publish(ItemId::from_index(nth % items)));
        }
    }
    Ok(script)
}
