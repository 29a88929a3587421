//! The event loop.

mod retrieval;
mod storage;

use super::interface::{Caching, Discovery, Node};
use super::metrics;
use super::schemes::{CACHINGS, DISCOVERIES, DISCOVERY, OTHERS_ONLY, OWN_REPLIES, SCHEME};
use super::setup::Setup;
use super::state::{Event, Message, OwnReplies, World};
use crate::engine::digest::Digest;
use crate::engine::journal::{Cargo, Journal, Transfer};
use crate::engine::metric::{Readings, Sums};
use crate::engine::settings::Settings;
use crate::engine::units::{NodeId, RequestId, Seconds};
use crate::error::Result;
use crate::labs::script::{Cue, Request, Script};
use crate::labs::scripted::Events;
use crate::network::radio::Airing;

#[derive(Clone)]
pub struct Run {
    pub world: World,
    /// Each node's instances.
    pub caching: Vec<Box<dyn Caching>>,
    pub discovery: Vec<Box<dyn Discovery>>,
    /// What a node that fails starts again from.
    blank: Box<dyn Caching>,
    own_replies: OwnReplies,
}

impl Events for Run {
    fn new(settings: &Settings, script: &mut Script) -> Result<Self> {
        let blank = settings.chosen(&SCHEME, CACHINGS)(settings)?;
        let discovery = settings.chosen(&DISCOVERY, DISCOVERIES)(settings)?;
        let (listens, nodes) =
            (blank.listens() || discovery.listens(), script.movement.tracks.len());
        let mut world = World::new(Setup::new(settings, script)?, script.seed, listens);
        let (caching, mut discovery) = (vec![blank.clone(); nodes], vec![discovery; nodes]);
        for (id, track) in NodeId::all(nodes).zip(&script.movement.tracks) {
            let journal = &mut Journal::default();
            discovery[id.index()].start(&mut Node::new(&mut world, journal, id), track.from);
        }
        let own_replies = match () {
            _ if settings.assumes(&OTHERS_ONLY) => OwnReplies::None,
            _ if settings.is(&OWN_REPLIES, "on") => OwnReplies::All,
            _ => OwnReplies::Duplicates,
        };
        Ok(Self { world, caching, discovery, blank, own_replies })
    }

    fn futile(&self, cue: Cue) -> Option<&'static str> {
        match cue {
            Cue::Drain(_) => Some("nodes have no batteries here"),
            Cue::Request(node, _) if self.world.setup.is_gateway(node) => {
                Some("gateways make no requests")
            }
            _ => None,
        }
    }

    fn next_time(&self) -> Seconds {
        let World { radio, lagging, events, .. } = &self.world;
        radio.next_time().min(lagging.next_time().min(events.next_time()))
    }

    fn step(&mut self, now: Seconds, journal: &mut Journal) {
        let world = &mut self.world;
        world.now = now;
        if world.radio.next_time() == now {
            if let Some(mut airing) = world.radio.step() {
                self.hear(&mut airing, journal);
                self.world.radio.reuse(airing.hearers);
            }
        } else if world.lagging.next_time() == now {
            if let Some((node, query)) = world.lagging.pop() {
                self.forward(node, query, journal);
            }
        } else if let Some(event) = world.events.pop() {
            self.handle(event, journal);
        }
    }

    fn request(&mut self, id: RequestId, request: Request, journal: &mut Journal) {
        self.world.now = request.time;
        self.want(id, request, journal);
    }

    fn follow(&mut self, now: Seconds, cue: Cue, _: &mut Journal) {
        let world = &mut self.world;
        world.now = now;
        match cue {
            Cue::Publish(item) => {
                world.holding_mut(world.setup.gateway(item), item).version.0 += 1;
                world.tally.publish(now, item, world.is_measured());
            }
            Cue::Fail(node) => self.wipe(node),
            Cue::Revive(node) => world.radio.switch(node, true),
            Cue::Request(..) | Cue::Drain(_) => {}
        }
    }

    fn measure(&self, now: Seconds) -> Readings {
        metrics::read(&self.world.tally, &self.world.setup, now)
    }

    fn sums(&self, now: Seconds) -> Vec<Sums> {
        metrics::sums(&self.world.tally, &self.world.setup, now)
    }

    fn digest(&self) -> Digest {
        let mut digest = self.world.digest;
        digest.absorb([self.world.tally.packets]);
        digest
    }

    fn footprint(&self) -> usize {
        let World { radio, records, holdings, interests, .. } = &self.world;
        let schemes: usize = self.caching.iter().map(|it| it.footprint()).sum();
        let items = size_of_val(holdings.as_slice()) + size_of_val(interests.as_slice());
        radio.footprint() + records.footprint() + items + schemes
    }
}

impl Run {
    fn handle(&mut self, event: Event, journal: &mut Journal) {
        let world = &mut self.world;
        match event {
            Event::AskAgain(request, node, item) => self.ask_again(request, node, item, journal),
            Event::Deadline => world.close_oldest(journal),
            Event::EndStep(step) => self.end_step(step, journal),
            Event::Drop(node, item) => world.drop_if_due(node, item, journal),
            Event::Timer(node) if world.now >= world.setup.movement.tracks[node.index()].until => {}
            Event::Timer(node) => {
                self.discovery[node.index()].timer(&mut Node::new(world, journal, node))
            }
            Event::Arrive => world.tally.people.add(world.now, 1.0),
            Event::Leave(node) => {
                world.tally.people.add(world.now, -1.0);
                self.wipe(node);
            }
        }
    }

    fn hear(&mut self, airing: &mut Airing<Message>, journal: &mut Journal) {
        let Airing { from, ref packet, ref mut hearers, is_first_try, gave_up } = *airing;
        let (time, to) = (self.world.now, packet.to);
        if self.world.is_measured() {
            self.world.tally.packet(packet.bytes, matches!(packet.payload, Message::Chunk(_)));
        }
        let mut show = |item, cargo| {
            if is_first_try {
                journal.transfer(Transfer::new(time, [from, to.unwrap_or(from)], item, cargo));
            }
        };
        match packet.payload {
            Message::Query(query) => {
                show(query.item, Cargo::Query(query.id.request));
                if gave_up {
                    self.caching[from.index()].lose_path(query.item);
                }
                self.world.records.expire(query.page, hearers, time);
                let has_heard = self.world.records.has_heard(query.page);
                hearers.retain(|&node| !has_heard[node.index()] && to.is_none_or(|to| to == node));
                for &node in hearers.iter() {
                    self.world.hear_query(node, from, query, journal);
                }
            }
            Message::Chunk(chunk) => {
                if chunk.leads {
                    show(chunk.item, Cargo::Reply(chunk.query.request));
                }
                self.world.records.expire(chunk.page, hearers, time);
                for &node in hearers.iter() {
                    self.hear_chunk(node, &chunk, to == Some(node), journal);
                }
            }
            Message::Beacon(beacon) => {
                for &id in hearers.iter() {
                    let node = &mut Node::new(&mut self.world, journal, id);
                    self.discovery[id.index()].hear(node, from, beacon);
                }
            }
        }
    }
}
