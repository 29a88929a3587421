//! Load balancing (NCL 6). A centre that runs low, fails or decides to migrate is replaced by a node
//! that is both central and near it. The NCL's copies then drift to the new centre by replacement.

use super::centres::inform;
use crate::engine::units::{NodeId, Seconds};
use crate::labs::opportunistic::centres::Ncl;
use crate::labs::opportunistic::params;
use crate::labs::opportunistic::state::{LOW_CHARGE, Timer, World};
use crate::labs::opportunistic::why::{self, Cause, about};

/// Centres consider migrating this many times in the length of the trace (NCL 7.5).
const MIGRATION_ROUNDS: f64 = 10.0;

fn led_by(world: &World, node: NodeId) -> Option<Ncl> {
    world.centres.prevailing().into_iter().find(|(_, centre)| *centre == node).map(|(ncl, _)| ncl)
}

/// Looks at a node that may have failed or run low.
pub fn check(world: &mut World, node: NodeId) {
    // Finding its NCL polls every node, which is too slow to do for each of many healthy centres.
    if world.node(node).up && world.node(node).charge > LOW_CHARGE {
        return;
    }
    let Some(ncl) = led_by(world, node) else { return };
    if !world.node(node).up {
        if let Some((backup, rate)) = backup(world, node) {
            // It can tell only when their next meeting is overdue.
            let overdue = world.now + Seconds(1.0 / rate);
            world.timers.schedule(overdue, Timer::BackupActs { failed: node, backup });
        }
    } else {
        replace(world, ncl, node, node, Cause::Battery);
    }
}

/// The contacted neighbour with the most charge, and of those the one met most often.
pub fn backup(world: &World, centre: NodeId) -> Option<(NodeId, f64)> {
    let neighbours = world.setup.paths.graph.neighbours(centre).iter().copied();
    let working = neighbours.filter(|(node, _)| world.node(*node).up);
    working.rev().max_by(|a, b| world.node(a.0).charge.total_cmp(&world.node(b.0).charge))
}

pub fn backup_acts(world: &mut World, failed: NodeId, backup: NodeId) {
    match led_by(world, failed).filter(|_| !world.node(failed).up) {
        Some(ncl) if world.node(backup).up => replace(world, ncl, failed, backup, Cause::Failure),
        Some(_) => check(world, failed),
        None => {}
    }
}

pub fn schedule_migration(world: &mut World) {
    let next = world.now + world.setup.trace.duration() * (1.0 / MIGRATION_ROUNDS);
    if world.setup.settings.number(&params::MIGRATION) > 0.0 && next < world.setup.span.end {
        world.timers.schedule(next, Timer::Migration);
    }
}

pub fn migrate(world: &mut World) {
    let chance = world.setup.settings.number(&params::MIGRATION);
    for (ncl, centre) in world.centres.prevailing() {
        if world.coins.migration.chance(chance) && world.node(centre).up {
            replace(world, ncl, centre, centre, Cause::Migration);
        }
    }
    schedule_migration(world);
}

/// Eq. 13: the fit node with the greatest C_i·p_ij takes over. With none, the old centre stays.
fn replace(world: &mut World, ncl: Ncl, old: NodeId, decider: NodeId, cause: Cause) {
    let (setup, taken) = (world.setup.clone(), world.centres.prevailing());
    let is_fit = |&node: &NodeId| {
        world.node(node).up
            && world.node(node).charge > LOW_CHARGE
            && taken.iter().all(|(_, centre)| *centre != node)
    };
    let factors = |node| [setup.paths.centrality(node), setup.paths.weight(node, old)];
    let scored = NodeId::all(setup.node_count())
        .filter(is_fit)
        .map(|node| (node, factors(node).iter().product::<f64>()));
    let Some((new, _)) = scored.reduce(|best, next| if next.1 > best.1 { next } else { best })
    else {
        return;
    };
    let factors = factors(new);
    world.explain(about(new, old), || why::Centre::Succeeded { cause, decider, factors });
    world.digest.absorb([old.0.into(), new.0.into()]);
    world.centres.successions.push((ncl, new));
    // The administrator's link tells everyone at once. Without it the news spreads by contact.
    let count = world.centres.successions.len();
    let is_told = |&node: &NodeId| setup.election.survey.is_none() || node == decider;
    NodeId::all(setup.node_count()).filter(is_told).for_each(|node| inform(world, node, count));
}
