//! The event loop. In one instant, contacts start first, then timers fire, then the workload acts.
//! After each event, whatever can cross the open contacts does, over as many hops as are open.

use std::rc::Rc;

use super::centres::balancing;
use super::placement::PLACEMENTS;
use super::refresh::{REFRESHES, Refresh};
use super::setup::Setup;
use super::state::{LOW_CHARGE, Loss, Timer, World};
use super::why::{self, about};
use super::workload::{Event, Health};
use super::{centres, metrics, params, pull, show};
use crate::engine::digest::Digest;
use crate::engine::figure::Figure;
use crate::engine::journal::{Journal, Subject};
use crate::engine::metric::Readings;
use crate::engine::model::{Model, Publication, Span};
use crate::engine::names::Naming;
use crate::engine::scene::{Focus, Inspection, Scene};
use crate::engine::units::{ItemId, NodeId, Seconds};
use crate::network::trace::Contact;

#[derive(Clone)]
pub struct Run {
    pub world: World,
    pub refresh: Box<dyn Refresh>,
    next_contact: usize,
    next_event: usize,
}

impl Run {
    pub fn new(setup: Setup) -> Self {
        let placement = (setup.settings.chosen(&params::PLACEMENT, PLACEMENTS).build)(&setup);
        let refresh = setup.settings.chosen(&params::REFRESH, REFRESHES)(&setup);
        Self {
            world: World::new(Rc::new(setup), placement),
            refresh,
            next_contact: 0,
            next_event: 0,
        }
    }

    fn contact(&self) -> Option<&Contact> {
        self.world.setup.trace.contacts.get(self.next_contact)
    }

    fn event(&self) -> Option<&(Seconds, Event)> {
        self.world.setup.workload.events.get(self.next_event)
    }

    fn meet(&mut self, contact: &Contact) {
        let [a, b] = contact.nodes;
        if !(self.world.node(a).up && self.world.node(b).up) {
            return;
        }
        self.world.links.open(contact);
        centres::confer(&mut self.world, a, b);
        if self.world.live.is_empty() {
            return;
        }
        // Refreshing comes first, so that what is handed out is as fresh as the two can make it.
        self.refresh.meet(&mut self.world, a, b);
        self.refresh.meet(&mut self.world, b, a);
        // Serving comes next, or a holder might evict the very copy that its peer waits for.
        self.follow_copies();
        pull::serve_each_other(&mut self.world, a, b);
        self.follow_copies();
        self.world.placement.clone().meet(&mut self.world, a, b);
        self.exchange(a, b);
    }

    fn exchange(&mut self, a: NodeId, b: NodeId) {
        centres::confer(&mut self.world, a, b);
        for (from, to) in [(a, b), (b, a)] {
            self.follow_copies();
            self.world.placement.clone().offer(&mut self.world, from, to);
        }
        self.follow_copies();
        pull::exchange(&mut self.world, a, b);
    }

    fn fire(&mut self, timer: Timer) {
        let world = &mut self.world;
        match timer {
            Timer::WarmUpEnds => {
                world.warming_up = false;
                centres::elect(world);
                for item in world.live.clone() {
                    world.placement.clone().born(world, item);
                }
                NodeId::all(world.nodes.len()).for_each(|node| world.stir(node));
            }
            Timer::CopyExpires(node, item) => world.check_expiry(node, item),
            Timer::Battery(node) if world.node(node).charge <= 0.0 => self.fail(node),
            Timer::Battery(node) => balancing::check(world, node),
            Timer::BackupActs { failed, backup } => balancing::backup_acts(world, failed, backup),
            Timer::Migration => balancing::migrate(world),
        }
    }

    fn fail(&mut self, node: NodeId) {
        if self.world.node(node).up {
            self.world.fail(node);
            self.follow_copies();
            self.refresh.failed(&mut self.world, node);
            balancing::check(&mut self.world, node);
        }
    }

    fn happen(&mut self, event: Event) {
        let world = &mut self.world;
        match event {
            Event::Health(_, node, Health::Fail) => self.fail(node),
            Event::Health(_, node, Health::Revive) => world.revive(node),
            Event::Health(_, node, Health::Drain) => world.discharge(node, LOW_CHARGE),
            Event::Birth(item) => {
                let source = world.item(item).source;
                world.live.push(item);
                world.node_mut(source).originals.push(item);
                self.refresh.published(world, item);
                world.placement.clone().born(world, item);
                world.stir(source);
            }
            Event::Publish(item) => {
                world.latest[item.index()].0 += 1;
                world.tally.published(item, world.now);
                let (source, version) = (world.item(item).source, world.latest[item.index()]);
                world.explain(about(source, source).item(item), || why::Update::Published {
                    version,
                    delta: world.setup.delta,
                });
                self.refresh.published(world, item);
            }
            Event::Request(request) => pull::issue(world, request),
            Event::Deadline(request) => pull::close(world, request),
            Event::Expire(item) => self.retire(item),
        }
    }

    fn retire(&mut self, item: ItemId) {
        let world = &mut self.world;
        self.refresh.retired(item);
        for node in NodeId::all(world.nodes.len()) {
            world.remove(node, item, Loss::Dropped);
            world.node_mut(node).forget(item);
        }
        world.live.retain(|live| *live != item);
        world.tally.item_gone(&world.setup, item, world.now);
    }

    /// Tells the other parts of the copies that came and went. Gains come first, so that a node
    /// which hands its copy on has its child by the time it hears of the loss.
    fn follow_copies(&mut self) {
        let world = &mut self.world;
        while let Some((node, data)) = world.pending.gains.pop_front() {
            self.refresh.obtained(world, node, data);
            pull::obtained(world, node, data.item);
        }
        while let Some((node, item, loss)) = world.pending.losses.pop_front() {
            if world.node(node).cache.get(item).is_none() {
                self.refresh.lost(world, node, item, loss);
            }
        }
    }

    fn settle(&mut self) {
        loop {
            self.follow_copies();
            if let Some((node, item)) = self.world.pending.news.pop_front() {
                self.refresh.spread(&mut self.world, node, item);
            } else if let Some(node) = self.world.pending.stirred.pop_front() {
                self.world.peers(node).into_iter().for_each(|peer| self.exchange(node, peer));
            } else {
                return;
            }
        }
    }
}

impl Model for Run {
    fn span(&self) -> Span {
        self.world.setup.span
    }

    fn prepare(&self) -> f64 {
        self.world.setup.paths.prepare()
    }

    fn next_time(&self) -> Seconds {
        let contact = self.contact().map_or(Seconds::NEVER, |contact| contact.start);
        contact
            .min(self.world.timers.next_time())
            .min(self.event().map_or(Seconds::NEVER, |(time, _)| *time))
    }

    fn step(&mut self, journal: &mut Journal) {
        let now = self.next_time();
        self.world.now = now;
        std::mem::swap(self.world.ear.0.get_mut(), journal);
        if let Some(&contact) = self.contact().filter(|contact| contact.start == now) {
            self.next_contact += 1;
            self.meet(&contact);
        } else if self.world.timers.next_time() == now {
            self.world.timers.pop().into_iter().for_each(|timer| self.fire(timer));
        } else if let Some(&(_, event)) = self.event() {
            self.next_event += 1;
            self.happen(event);
        }
        self.settle();
        std::mem::swap(self.world.ear.0.get_mut(), journal);
    }

    fn measure(&self, now: Seconds) -> Readings {
        metrics::measure(&self.world, now)
    }

    fn digest(&self) -> Digest {
        self.world.digest
    }

    fn scene(&self, now: Seconds, trail: Seconds, focus: &Focus) -> Scene {
        show::scene(self, now, trail, focus)
    }

    fn inspect(&self, now: Seconds, focus: &Focus) -> Inspection {
        show::inspect(self, now, focus)
    }

    fn naming(&self) -> Naming {
        params::naming(&self.world.setup.settings)
    }

    fn publication(&self, item: ItemId, now: Seconds) -> Option<Publication> {
        show::publication(&self.world, item, now)
    }

    fn figures(&self, now: Seconds) -> Vec<Figure> {
        show::figures(&self.world, now)
    }

    fn begins(&self, subject: &Subject) -> Seconds {
        let workload = &self.world.setup.workload;
        match (subject.request, subject.item) {
            (Some(id), _) => {
                workload.requests.get(id.index()).map_or(Seconds::NEVER, |request| request.issued)
            }
            (_, Some(id)) => {
                workload.items.get(id.index()).map_or(Seconds::NEVER, |item| item.birth)
            }
            _ => self.span().start,
        }
    }

    fn ends(&self, subject: &Subject) -> Seconds {
        let workload = &self.world.setup.workload;
        let request = subject.request.and_then(|id| workload.requests.get(id.index()));
        let item = subject.item.and_then(|id| workload.items.get(id.index()));
        request.map(|it| it.deadline).or(item.map(|it| it.expiry)).unwrap_or(Seconds::NEVER)
    }

    fn footprint(&self) -> usize {
        let world = &self.world;
        let nodes: usize = world.nodes.iter().map(|node| node.footprint()).sum();
        nodes
            + world.links.footprint()
            + world.flights.footprint()
            + self.refresh.footprint()
            + 8 * world.latest.len()
    }
}
