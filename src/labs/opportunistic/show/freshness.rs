//! The facts of the Tree view, and the update that the Time view follows.

use crate::engine::model::Publication;
use crate::engine::units::{ItemId, NodeId, Seconds, Version};
use crate::engine::views::{Freshness, Member};
use crate::labs::opportunistic::params;
use crate::labs::opportunistic::run::Run;
use crate::labs::opportunistic::state::World;

/// The axis spans this many of the item's mean intervals, so that it stays put as Δ moves.
const INTERVALS_ON_AXIS: f64 = 5.0;
const MOST_VERSIONS: u32 = 300;

pub fn freshness(run: &Run, id: ItemId, now: Seconds) -> Freshness {
    let world = run.world();
    let (setup, item) = (&world.setup, world.item(id));
    let (latest, edges) = (world.latest[id.index()], run.refresh.tree(id));
    let member = |node: NodeId| {
        let branch = run.refresh.branch(node, id).unwrap_or_default();
        let version = world.version_at(node, id).or(branch.version)?;
        let next = item.versions.published(Version(version.0 + 1));
        Some(Member {
            node,
            parent: edges.iter().find(|(_, child)| *child == node).map(|(parent, _)| *parent),
            version,
            behind: (next <= now).then(|| now - next),
            chance: branch.chance,
            relays: branch.relays,
        })
    };
    let mut members: Vec<Member> = NodeId::all(world.nodes.len()).filter_map(member).collect();
    members.sort_by_key(|member| member.node != item.source);

    let life = item.expiry.min(setup.span.end) - item.birth;
    let interval = life * (1.0 / (1 + item.versions.updates().count()) as f64);
    let since = now - (interval * INTERVALS_ON_AXIS).min(now - item.birth).max(setup.delta * 1.25);
    let versions = (latest.0.saturating_sub(MOST_VERSIONS)..=latest.0).map(Version);
    let is_on_axis = |version: &Version| item.versions.published(Version(version.0 + 1)) > since;
    Freshness {
        delta: setup.delta,
        p: setup.settings.is(&params::REFRESH, "dat").then(|| setup.settings.number(&params::P)),
        since,
        versions: versions.filter(is_on_axis).map(|it| (it, item.versions.published(it))).collect(),
        members,
    }
}

/// Each followed update has the view for a while, and then the next to be published takes over.
pub fn publication(world: &World, id: ItemId, now: Seconds) -> Option<Publication> {
    let (item, setup) = (world.item(id), &world.setup);
    let length = (setup.workload.patience * 2.0).min(setup.trace.duration() * 0.1);
    let mut followed: Option<Publication> = None;
    for (version, time) in (1..).map(Version).zip(item.versions.updates()) {
        if time <= now && followed.is_none_or(|last| time >= last.until) {
            let until = (time + length).min(setup.span.end);
            followed = Some(Publication { version, source: item.source, time, until });
        }
    }
    followed.filter(|it| it.until > it.time && !setup.settings.is(&params::REFRESH, "none"))
}
