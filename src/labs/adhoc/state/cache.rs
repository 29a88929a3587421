//! What a node has of each item, and the changes that no scheme has a say in.

use std::hint::select_unpredictable;

use super::{QueryId, World};
use crate::engine::event::{Event, Kind, Word};
use crate::engine::reason::why;
use crate::engine::reason::{Topic, about};
use crate::engine::units::{Bytes, ItemId, NodeId, RequestId, Seconds, Version};
use crate::labs::adhoc::setup::CHUNK_BYTES;

pub const DROP_TIME: Word = Word("drop time");

/// A node's own request, while chunks are missing.
#[derive(Debug, Clone, Copy)]
pub struct Pending {
    pub id: QueryId,
    pub since: Seconds,
    pub got: u64,
    pub first_chunk: Option<Seconds>,
}

/// How much a node has seen an item asked for.
#[derive(Debug, Clone, Copy, Default)]
pub struct Interest {
    pub requests: u32,
    /// The last of them, and the neighbour that it came by. They mean nothing until there is one.
    last: RequestId,
    via: NodeId,
    /// Whether requests have come by way of more than one neighbour.
    pub is_spread: bool,
}

impl Interest {
    pub fn note(&mut self, request: RequestId, via: NodeId) {
        // A query is often an old request's again, which no branch could foresee.
        let is_new = (self.requests == 0) | (self.last != request);
        self.is_spread |= is_new & (self.requests > 0) & (self.via != via);
        self.requests += u32::from(is_new);
        (self.last, self.via) = (request, select_unpredictable(is_new, via, self.via));
    }
}

/// What a node has of an item, and knows of it.
#[derive(Debug, Clone)]
pub struct Holding {
    /// Cached, and of `version`.
    pub chunks: u64,
    /// The latest that it has heard of.
    pub version: Version,
    /// Cached, and older.
    pub outdated: u64,
    pub drop_at: Seconds,
    pub drop_time: Seconds,
    /// Chunks cached in this step, which wait for their drop time.
    pub arrived: u32,
    pub pending: Option<Pending>,
}

impl Holding {
    pub const EMPTY: Self = Self {
        chunks: 0,
        version: Version(0),
        outdated: 0,
        drop_at: Seconds::NEVER,
        drop_time: Seconds::ZERO,
        arrived: 0,
        pending: None,
    };

    pub fn cached(&self) -> u32 {
        (self.chunks | self.outdated).count_ones()
    }
}

impl World {
    /// Every change to a moving node's cached chunks goes through here, and is reported.
    pub fn edit(&mut self, node: NodeId, item: ItemId, change: impl FnOnce(&mut Holding)) {
        let latest = self.latest(item);
        let counts = |holding: &Holding| {
            let newest = if holding.version == latest { holding.chunks.count_ones() } else { 0 };
            [holding.cached(), newest]
        };
        let holding = self.holding_mut(node, item);
        let before = counts(holding);
        change(holding);
        let (after, has_any) = (counts(holding), u64::from(holding.chunks != 0));
        let stocked = &mut self.stocked[node.index()];
        *stocked = *stocked & !(1 << item.0) | has_any << item.0;
        let used = &mut self.nodes[node.index()].used;
        *used = *used + after[0] - before[0];
        let older = |[cached, newest]: [u32; 2]| cached - newest;
        for (old, new, version) in
            [(before[1], after[1], Some(latest)), (older(before), older(after), None)]
        {
            if old != new {
                let kind = if old < new {
                    Kind::Stored
                } else {
                    Kind::Evicted { is_dropped: after[0] == 0 }
                };
                let bytes = Bytes((old.abs_diff(new) * CHUNK_BYTES).into());
                let event = Event::new(self.now, kind, node).item(item).bytes(bytes);
                self.record.emit(Event { version, ..event });
            }
        }
    }

    /// A node that hears of a newer version serves its old chunks no more, and asks for all anew.
    pub fn learn(&mut self, node: NodeId, item: ItemId, version: Version) {
        let cached = self.holding(node, item).cached();
        if cached > 0 {
            let why = why!(
                "Hamlet II",
                "hears {version} of {item}",
                "its {cached} older chunks are served no more, and are replaced as it overhears them"; item
            );
            self.explain(about(node, node).item(item), why);
        }
        self.edit(node, item, |holding| {
            holding.version = version;
            holding.outdated |= std::mem::take(&mut holding.chunks);
            holding.pending.iter_mut().for_each(|pending| pending.got = 0);
        });
    }

    pub fn drop_if_due(&mut self, node: NodeId, item: ItemId) {
        let holding = self.holding(node, item);
        if holding.drop_at == self.now && holding.cached() > 0 {
            let after = holding.drop_time;
            let why =
                why!("Hamlet III", "drops {item}", "its {after} are over"; item).of(Topic::Copies);
            self.explain(about(node, node).item(item), why);
            self.record.emit(Event::new(self.now, Kind::TimerEnded(DROP_TIME), node).item(item));
            self.edit(node, item, |holding| (holding.chunks, holding.outdated) = (0, 0));
        }
    }
}
