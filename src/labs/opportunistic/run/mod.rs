//! The event loop. In one instant, contacts start first, then timers fire, then the workload acts.
//! After each event, whatever can cross the open contacts does, over as many hops as are open.

pub mod balancing;
mod centres;
mod pull;
mod setup;

use std::cell::{Ref, RefCell};
use std::rc::Rc;

pub use setup::setup;

use super::centres::Rule;
use super::interface::{Grants, Node, Placement, Refresh, View};
use super::placement::{self, PLACEMENTS};
use super::policy::Script;
use super::refresh::{self, P, REFRESHES};
use super::registry::{self, PLACEMENT, REFRESH, REPLACEMENT};
use super::replacement::REPLACEMENTS;
use super::state::{LOW_CHARGE, Loss, Setup, Timer, World};
use super::workload::{Event, Health};
use crate::engine::event::{self, Kind};
use crate::engine::reason::{Topic, about, why};
use crate::engine::units::{ItemId, NodeId, Seconds, Version};
use crate::error::Result;
use crate::network::trace::Contact;

#[derive(Clone)]
pub struct Run {
    /// In a cell, so that a scheme can hold several [`Node`]s at once.
    pub world: RefCell<World>,
    pub placement: Box<dyn Placement>,
    pub refresh: Box<dyn Refresh>,
    script: Option<Script>,
    next_contact: usize,
    next_event: usize,
}

impl Run {
    pub fn new(setup: Setup, notes: &mut Vec<String>) -> Result<Self> {
        let scheme = setup.settings.chosen(&PLACEMENT, PLACEMENTS);
        let replacement = setup.settings.chosen(&REPLACEMENT, REPLACEMENTS);
        let grants = Grants::new(&setup, replacement.unwrap_or(scheme.replacement));
        let script = registry::policy(&setup.settings, notes)?;
        let script = script.map(|policy| Script::new(policy, &grants, setup.settings.number(&P)));
        let scripted = |param| script.as_ref().filter(|_| setup.settings.is(param, "script"));
        let placement = scripted(&PLACEMENT)
            .map_or_else(|| (scheme.build)(&grants), |it| placement::scripted(it, &grants));
        let refresh = scripted(&REFRESH)
            .map_or_else(|| setup.settings.chosen(&REFRESH, REFRESHES)(&grants), refresh::scripted);
        let world = RefCell::new(World::new(Rc::new(setup)));
        Ok(Self { world, placement, refresh, script, next_contact: 0, next_event: 0 })
    }

    pub fn world(&self) -> Ref<'_, World> {
        self.world.borrow()
    }

    pub fn view(&self, node: NodeId) -> View<'_> {
        *Node::new(&self.world, node)
    }

    pub fn next_time(&self) -> Seconds {
        let world = self.world();
        let contact = world.setup.trace.contacts.get(self.next_contact);
        let event = world.setup.workload.events.get(self.next_event);
        let soonest = contact.map_or(Seconds::NEVER, |it| it.start).min(world.timers.next_time());
        soonest.min(event.map_or(Seconds::NEVER, |(time, _)| *time))
    }

    /// `now` is the next time.
    pub fn step(&mut self, now: Seconds) {
        let world = self.world.get_mut();
        world.now = now;
        let contact = world.setup.trace.contacts.get(self.next_contact);
        if let Some(&contact) = contact.filter(|contact| contact.start == now) {
            self.next_contact += 1;
            self.meet(&contact);
        } else if world.timers.next_time() == now {
            world.timers.pop().into_iter().for_each(|timer| self.fire(timer));
        } else if let Some(&(_, event)) = world.setup.workload.events.get(self.next_event) {
            self.next_event += 1;
            self.happen(event);
        }
        self.settle();
    }

    fn meet(&mut self, contact: &Contact) {
        let (world, [a, b]) = (self.world.get_mut(), contact.nodes);
        if !(world.node(a).up && world.node(b).up) {
            return;
        }
        world.links.open(contact);
        world.budgets.iter_mut().for_each(|budgets| budgets.open(contact));
        centres::compare(world, a, b);
        if let Some(script) = &self.script {
            let [a, b] = [a, b].map(|node| Node::new(&self.world, node));
            [(a, b), (b, a)].into_iter().for_each(|(me, peer)| script.met(me, peer));
        }
        if self.world.get_mut().live.is_empty() {
            return;
        }
        // Refreshing comes first, so that what is handed out is as fresh as the two can make it.
        self.refresh.meet(Node::new(&self.world, a), Node::new(&self.world, b));
        self.refresh.meet(Node::new(&self.world, b), Node::new(&self.world, a));
        // Serving comes next, or a holder might evict the very copy that its peer waits for.
        self.follow_copies();
        pull::serve_each_other(self, a, b);
        self.follow_copies();
        self.placement.meet(Node::new(&self.world, a), Node::new(&self.world, b));
        self.exchange(a, b);
    }

    fn exchange(&mut self, a: NodeId, b: NodeId) {
        centres::compare(self.world.get_mut(), a, b);
        for (from, to) in [(a, b), (b, a)] {
            self.follow_copies();
            self.placement.offer(Node::new(&self.world, from), Node::new(&self.world, to));
        }
        self.follow_copies();
        pull::exchange(self, a, b);
    }

    fn fire(&mut self, timer: Timer) {
        let world = self.world.get_mut();
        match timer {
            Timer::WarmUpEnds => {
                world.warming_up = false;
                self.score_stars();
                let world = self.world.get_mut();
                centres::elect(world);
                balancing::begin(world);
                for item in world.live.clone() {
                    let source = self.world().item(item).source;
                    self.placement.born(Node::new(&self.world, source), item);
                }
                let world = self.world.get_mut();
                NodeId::all(world.nodes.len()).for_each(|node| world.recheck(node));
            }
            Timer::CopyExpires(node, item) => {
                if world.check_expiry(node, item) {
                    let lifetime = world.setup.copy_lifetime;
                    let why = why!("Freshness III-B", "dropped {item}, which had expired", "not refreshed within L = {lifetime}"; item);
                    world.explain(about(node, node).item(item), why.of(Topic::Copies));
                    world.remove(node, item, Loss::Dropped);
                    self.placement.lost(node, item);
                }
            }
            Timer::Battery(node) if world.node(node).charge <= 0.0 => self.fail(node),
            Timer::Battery(node) => balancing::check(world, node),
            Timer::BackupActs { failed, backup } => balancing::backup_acts(world, failed, backup),
            Timer::Migration => balancing::migrate(world),
        }
    }

    fn score_stars(&self) {
        let setup = self.world().setup.clone();
        if let (Rule::Script(scores), Some(script)) = (&setup.election.rule, &self.script) {
            let score = |node| {
                let answer = script.star(Node::new(&self.world, node));
                (answer.value, answer.to_string())
            };
            // Every replay asks again, since the policy may remember something as it answers.
            let asked = NodeId::all(setup.node_count()).map(score).collect();
            scores.get_or_init(|| asked);
        }
    }

    fn fail(&mut self, node: NodeId) {
        let world = self.world.get_mut();
        if !world.node(node).up {
            return;
        }
        let (copies, is_flat) =
            (world.node(node).cache.copies().len(), world.node(node).charge <= 0.0);
        let cause = if is_flat { "its battery is flat" } else { "it was made to fail" };
        world.explain(
            about(node, node),
            why!("NCL 6", "went down", "{cause}; copies lost: {copies}"),
        );
        while let Some(&copy) = world.node(node).cache.copies().last() {
            world.remove(node, copy.item, Loss::Dropped);
            self.placement.lost(node, copy.item);
        }
        world.fail(node);
        self.follow_copies();
        self.refresh.failed(Node::new(&self.world, node));
        balancing::check(self.world.get_mut(), node);
    }

    fn happen(&mut self, event: Event) {
        let world = self.world.get_mut();
        match event {
            Event::Health(_, node, Health::Fail) => self.fail(node),
            Event::Health(_, node, Health::Revive) => {
                if !world.node(node).up {
                    let why = why!("NCL 6", "came back", "with a full battery and an empty cache");
                    world.explain(about(node, node), why);
                }
                world.revive(node);
            }
            Event::Health(_, node, Health::Drain) => world.discharge(node, LOW_CHARGE),
            Event::Birth(item) => {
                let (source, version) = (world.item(item).source, world.latest[item.index()]);
                world.live.push(item);
                world.record.emit(
                    event::Event::new(world.now, Kind::Published, source).copy(item, version),
                );
                world.node_mut(source).originals.push(item);
                self.refresh.published(Node::new(&self.world, source), item, version);
                self.placement.born(Node::new(&self.world, source), item);
                self.world.get_mut().recheck(source);
            }
            Event::Publish(item) => {
                let (source, delta) = (world.item(item).source, world.setup.delta);
                let version = Version(world.latest[item.index()].0 + 1);
                let why = why!("Freshness Eq. 1", "published {version} of {item}", "a copy without it goes stale within Δ = {delta}"; item);
                world.explain(about(source, source).item(item), why.of(Topic::Updates));
                world.latest[item.index()] = version;
                world.record.emit(
                    event::Event::new(world.now, Kind::Published, source).copy(item, version),
                );
                self.refresh.published(Node::new(&self.world, source), item, version);
            }
            Event::Request(request) => pull::issue(self, request),
            Event::Deadline(request) => pull::close(self, request),
            Event::Expire(item) => self.retire(item),
        }
    }

    fn retire(&mut self, item: ItemId) {
        let world = self.world.get_mut();
        self.refresh.retired(item);
        self.placement.retired(item);
        for node in NodeId::all(world.nodes.len()) {
            world.remove(node, item, Loss::Dropped);
            world.node_mut(node).forget(item);
        }
        world.scripts.forget(item);
        world.live.retain(|live| *live != item);
        world
            .record
            .emit(event::Event::new(world.now, Kind::Retired, world.item(item).source).item(item));
    }

    /// Tells the other parts of the copies that came and went. Gains come first, so that a node
    /// which hands its copy on has its child by the time it hears of the loss.
    fn follow_copies(&mut self) {
        let World { pending, record, .. } = self.world.get_mut();
        if pending.gains.len() + pending.losses.len() > 0 || record.journal.get_mut().may_pause() {
            self.keep_still();
            self.tell_of_copies();
        }
    }

    /// Leaves a paused journal the run as it is between two calls of a scheme, when the schemes can
    /// be copied. If another decision has come since, the world is the one from before that.
    fn keep_still(&mut self) {
        let journal = self.world.get_mut().record.journal.get_mut();
        if journal.is_paused() && !journal.still.as_ref().is_some_and(|it| it.is::<Self>()) {
            let world = journal.still.take().and_then(|still| still.downcast::<World>().ok());
            let mut run = self.clone();
            world.into_iter().for_each(|world| *run.world.get_mut() = *world);
            self.world.get_mut().record.journal.get_mut().still = Some(Box::new(run));
        }
    }

    fn tell_of_copies(&mut self) {
        while let Some((node, data)) = self.world.get_mut().pending.gains.pop_front() {
            self.refresh.obtained(Node::new(&self.world, node), data);
            pull::obtained(self, node, data.item);
        }
        while let Some((node, item, loss)) = self.world.get_mut().pending.losses.pop_front() {
            if self.view(node).copy(item).is_none() {
                self.refresh.lost(Node::new(&self.world, node), item, loss);
            }
        }
    }

    fn settle(&mut self) {
        loop {
            self.follow_copies();
            let world = self.world.get_mut();
            if let Some((node, item)) = world.pending.news.pop_front() {
                self.refresh.spread(Node::new(&self.world, node), item);
            } else if let Some(node) = world.pending.changed.pop_front() {
                world.peers(node).into_iter().for_each(|peer| self.exchange(node, peer));
            } else {
                return;
            }
        }
    }
}
