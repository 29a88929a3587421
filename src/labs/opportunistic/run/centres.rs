//! Electing the centres, and how news of them spreads (NCL 4.3).

use std::sync::Arc;

use super::pull;
use crate::engine::event::Kind;
use crate::engine::reason::{about, why};
use crate::engine::units::NodeId;
use crate::labs::opportunistic::centres::Ncl;
use crate::labs::opportunistic::centres::distributed::Survey;
use crate::labs::opportunistic::state::World;

pub fn elect(world: &mut World) {
    let setup = world.setup.clone();
    let election = &setup.election;
    for (node, view) in NodeId::all(setup.node_count()).zip(&mut world.centres.views) {
        *view = match &election.survey {
            Some(survey) => survey.choice(node, election.k),
            None => election.winners().iter().map(|(centre, _)| Ncl(*centre)).collect(),
        };
    }
    for (_, centre) in world.centres.prevailing() {
        if let Some(why) = election.why_chosen(centre) {
            world.explain(about(centre, centre), why);
        }
        world.report(Kind::Promoted, centre);
    }
}

/// Two nodes in contact bring each other up to date on the centres.
pub fn compare(world: &mut World, a: NodeId, b: NodeId) {
    if let Some(survey) = &world.setup.election.survey {
        correct(survey.clone(), world, a, b);
    }
}

fn correct(survey: Arc<Survey>, world: &mut World, a: NodeId, b: NodeId) {
    for (from, to) in [(a, b), (b, a)] {
        inform(world, to, world.centres.informed[from.index()]);
        let [own, other] = [to, from].map(|node| world.centres.known_to(node));
        if world.setup.election.corrects
            && let Some(view) = survey.corrected(own, other, world.setup.election.k)
        {
            if let Some(&Ncl(centre)) = view.iter().find(|ncl| !own.contains(ncl)) {
                let metric = survey.metric(centre);
                let why = why!("NCL 4.3.2", "learned from {from} that {centre} is central", "C = {metric:.3} is among the K best that either had heard"; from, centre);
                world.explain(about(to, from), why);
            }
            world.centres.views[to.index()] = view;
            world.recheck(to);
        }
    }
}

/// Tells a node of the first so many changes of centre.
pub fn inform(world: &mut World, node: NodeId, successions: usize) {
    if world.centres.informed[node.index()] < successions {
        world.centres.informed[node.index()] = successions;
        pull::redirect(world, node);
        world.recheck(node);
    }
}
