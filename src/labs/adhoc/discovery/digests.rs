//! Cluster-head digests (Slides, "Cache discovery"; reconstructed): nodes beacon the items that they
//! have, and a node with no lower-numbered head in range is a head. A query goes to the head, which
//! sends it to a member that has the item or else floods it.

use super::{Discovery, NodeId, Query, Route, Seconds, World};
use crate::labs::adhoc::retrieval::HEADER_BYTES;
use crate::labs::adhoc::world::{Event, Message};
use crate::network::radio::Packet;

const PERIOD: Seconds = Seconds(2.0);
/// A neighbour is forgotten after two missed beacons.
const SILENCE: Seconds = Seconds(5.0);

pub struct Digests;

impl Discovery for Digests {
    fn start(&self, world: &mut World) {
        for (node, track) in NodeId::all(world.nodes.len()).zip(&world.setup.movement.tracks) {
            world.events.schedule(track.from + PERIOD * world.jitter.unit(), Event::Beacon(node));
        }
    }

    fn route(&self, world: &World, node: NodeId, parent: Option<NodeId>, query: &Query) -> Route {
        let cluster = &world.nodes[node.index()].cluster;
        let has_it = |it: &&Neighbour| it.items >> query.item.0 & 1 == 1 && Some(it.node) != parent;
        match cluster.head {
            // As with a cached path, a digest that has failed a request once is not asked again.
            _ if query.id.attempt > 0 => Route::Flood,
            Some(head) if head == node => cluster
                .neighbours
                .iter()
                .rfind(has_it)
                .map_or(Route::Flood, |it| Route::Member(it.node)),
            Some(head) if parent.is_none() => Route::Head(head),
            _ => Route::Flood,
        }
    }
}

#[derive(Debug, Clone, Copy)]
struct Neighbour {
    node: NodeId,
    is_head: bool,
    items: u64,
    heard: Seconds,
}

#[derive(Debug, Clone, Default)]
pub struct Cluster {
    pub head: Option<NodeId>,
    /// The last heard last.
    neighbours: Vec<Neighbour>,
}

impl Cluster {
    pub fn hear(&mut self, now: Seconds, node: NodeId, is_head: bool, items: u64) {
        self.neighbours.retain(|known| known.node != node);
        self.neighbours.push(Neighbour { node, is_head, items, heard: now });
    }
}

pub fn beacon(world: &mut World, node: NodeId) {
    let (now, setup, own) = (world.now, &world.setup, &mut world.nodes[node.index()]);
    if now >= setup.movement.tracks[node.index()].until {
        return;
    }
    own.cluster.neighbours.retain(|known| now - known.heard < SILENCE);
    let heads = own.cluster.neighbours.iter().filter(|known| known.is_head);
    let head = heads.map(|known| known.node).fold(node, NodeId::min);
    own.cluster.head = Some(head);
    let whole =
        own.holdings.iter().enumerate().filter(|(_, holding)| holding.chunks == setup.whole());
    let payload = Message::Beacon(head == node, whole.map(|(item, _)| 1 << item).sum());
    let bytes = HEADER_BYTES + setup.items.div_ceil(8) as u32;
    world.radio.send(now, node, Packet { to: None, bytes, payload });
    world.events.schedule(now + PERIOD * world.jitter.between(0.9, 1.1), Event::Beacon(node));
}
