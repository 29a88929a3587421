//! Load balancing (NCL 6). A centre that runs low, fails or decides to migrate is replaced by a node
//! that is both central and near it. The NCL's copies then drift to the new centre by replacement.

use super::centres::inform;
use crate::engine::event::Kind;
use crate::engine::reason::{about, why};
use crate::engine::units::{NodeId, Seconds};
use crate::labs::opportunistic::centres::Ncl;
use crate::labs::opportunistic::params;
use crate::labs::opportunistic::state::{LOW_CHARGE, Timer, World};

/// Centres consider migrating this many times in the length of the trace (NCL 7.5).
const MIGRATION_ROUNDS: f64 = 10.0;

fn led_by(world: &World, node: NodeId) -> Option<Ncl> {
    world.centres.prevailing().into_iter().find(|(_, centre)| *centre == node).map(|(ncl, _)| ncl)
}

/// For the centres that have just been elected.
pub fn begin(world: &mut World) {
    world.centres.prevailing().into_iter().for_each(|(_, centre)| check(world, centre));
    schedule_migration(world);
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
        replace(world, ncl, node, node, "whose battery ran low");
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
        Some(ncl) if world.node(backup).up => replace(world, ncl, failed, backup, "found it gone"),
        Some(_) => check(world, failed),
        None => {}
    }
}

fn schedule_migration(world: &mut World) {
    let next = world.now + world.setup.trace.duration() * (1.0 / MIGRATION_ROUNDS);
    if world.setup.settings.number(&params::MIGRATION) > 0.0 && next < world.setup.span.end {
        world.timers.schedule(next, Timer::Migration);
    }
}

pub fn migrate(world: &mut World) {
    let chance = world.setup.settings.number(&params::MIGRATION);
    for (ncl, centre) in world.centres.prevailing() {
        if world.coins.migration.chance(chance) && world.node(centre).up {
            replace(world, ncl, centre, centre, "which chose to migrate");
        }
    }
    schedule_migration(world);
}

/// Eq. 13: the fit node with the greatest C_i·p_ij takes over. With none, the old centre stays.
fn replace(world: &mut World, ncl: Ncl, old: NodeId, decider: NodeId, cause: &'static str) {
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
    let (source, rule) = ("NCL Eq. 13", || equation_13(factors(new)));
    if decider == old {
        let why = why!(source, "took over from {old}, {cause}", "{rule}", rule = rule(); old);
        world.explain(about(new, old), why);
    } else {
        let why = why!(source, "took over from {old}, whose backup, {decider}, {cause}", "{rule}", rule = rule(); old, decider);
        world.explain(about(new, old), why);
    }
    world.report(Kind::Demoted, old);
    world.report(Kind::Promoted, new);
    world.centres.successions.push((ncl, new));
    // The administrator's link tells everyone at once. Without it the news spreads by contact.
    let count = world.centres.successions.len();
    let is_told = |&node: &NodeId| setup.election.survey.is_none() || node == decider;
    NodeId::all(setup.node_count()).filter(is_told).for_each(|node| inform(world, node, count));
}

pub fn equation_13([centrality, nearness]: [f64; 2]) -> String {
    let product = centrality * nearness;
    format!("C·p = {centrality:.3} × {nearness:.3} = {product:.3}, the highest among fit nodes")
}
