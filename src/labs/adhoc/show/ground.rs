//! What the schemes have stored and done, for the stage to draw round the nodes.

use super::holders;
use crate::engine::units::{ItemId, NodeId, Seconds};
use crate::engine::views::{Digests, Ground, Search, StoredPath};
use crate::labs::adhoc::run::Run;
use crate::labs::adhoc::schemes::{DISCOVERY, SCHEME};
use crate::labs::adhoc::state::Searches;
use crate::labs::scripted::Moment;
use crate::network::scenes::RANGE;

/// Among more nodes than this, only the chosen item's paths show, and a search only for its rings.
const FEW_NODES: usize = 32;
/// How long a search stays in view after its latest query.
const LINGER: Seconds = Seconds(4.0);

pub fn ground(run: &Run, at: &Moment) -> Ground {
    let (world, setup, chosen) = (&run.world, &run.world.setup, at.chosen);
    let (nodes, is_ring) = (world.nodes.len(), setup.settings.is(&DISCOVERY, "ring"));
    let (is_small, is_legible) = (nodes <= FEW_NODES, nodes <= Searches::MOST_NODES);
    let search = world.searches.latest(chosen);
    let search = search.filter(|it| (is_small || is_ring) && at.now - it.asked < LINGER);
    // Hamlet's Figure 5. It would pass for a ring, and says nothing of a small scene's schemes.
    let is_tinted = !(is_ring && is_legible) && (!is_small || setup.settings.is(&SCHEME, "hamlet"));
    let providers = holders(world, chosen).chain([setup.gateway(chosen)]);
    let providers = providers.filter(|&node| is_tinted && world.radio.is_up(node));
    let chunks = providers.map(|node| (node, world.holding(node, chosen).chunks));
    let coverage =
        chunks.filter(|it| it.1 != 0).map(|(node, it)| (node, it == setup.whole(chosen)));
    let items = setup.all_items().filter(|&item| is_small || is_legible && item == chosen);
    Ground {
        range: setup.settings.number(&RANGE),
        coverage: coverage.collect(),
        paths: items.flat_map(|item| paths(run, item, at.now)).collect(),
        search: search.cloned(),
        digests: digests(run, at, search).filter(|_| is_legible),
        ..Ground::default()
    }
}

fn paths(run: &Run, item: ItemId, now: Seconds) -> impl Iterator<Item = StoredPath> {
    let next = move |node: &NodeId| run.caching[node.index()].stored_path(item, now);
    // A requester whose chunks are still on their way is about to have a copy.
    let has_copy = move |node| {
        let holding = run.world.holding(node, item);
        holding.chunks != 0 || holding.pending.is_some()
    };
    let nodes = run.world.nodes.len();
    NodeId::all(nodes).filter_map(move |node| {
        let hop = [node, next(&node)?];
        let is_stale = !std::iter::successors(Some(hop[1]), next).take(nodes).any(has_copy);
        Some(StoredPath { item, hop, is_stale })
    })
}

/// Of the picked node's head, or else the requester's, or else the first.
fn digests(run: &Run, at: &Moment, search: Option<&Search>) -> Option<Digests> {
    let wanted = at.focus.node.into_iter().chain(search.map(|it| it.requester));
    let head_of = |node: NodeId| run.discovery[node.index()].head();
    let mut heads = wanted.chain(NodeId::all(run.world.nodes.len())).filter_map(head_of);
    let head = heads.find(|&head| head_of(head) == Some(head))?;
    let items = |bits: u64| run.world.setup.all_items().filter(move |it| bits >> it.0 & 1 == 1);
    let digests = run.discovery[head.index()].digests().into_iter();
    let mut lists = Vec::from_iter(digests.map(|(node, bits)| (node, items(bits).collect())));
    lists.sort();
    Some(Digests { head, lists })
}
