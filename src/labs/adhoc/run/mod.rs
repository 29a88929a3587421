//! The event loop.

mod retrieval;
mod storage;

use super::interface::{Caching, Discovery, Node};
use super::metrics::{self, PRESENT, Tally};
use super::schemes::{CACHINGS, DISCOVERIES, DISCOVERY, OTHERS_ONLY, OWN_REPLIES, SCHEME};
use super::setup::Setup;
use super::state::{Due, Message, OwnReplies, World};
use crate::engine::event::{self, Drawn, Event, Kind};
use crate::engine::journal::{Journal, Recorder};
use crate::engine::metric::Sample;
use crate::engine::settings::Settings;
use crate::engine::units::{Bytes, NodeId, RequestId, Seconds};
use crate::error::Result;
use crate::labs::scripted::Events;
use crate::labs::timetable::{Action, Request, Timetable};
use crate::network::radio::Transmission;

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
    type World = World;
    type Tally = Tally;

    const LOG_CAVEAT: Option<&str> = Some(
        "Each row is a want. One for an item that its node has, or is asking for, makes no request and gets no row in requests.csv.",
    );

    fn new(settings: &Settings, timetable: &mut Timetable) -> Result<Self> {
        let blank = settings.chosen(&SCHEME, CACHINGS)(settings)?;
        let discovery = settings.chosen(&DISCOVERY, DISCOVERIES)(settings)?;
        let (listens, nodes) =
            (blank.listens() || discovery.listens(), timetable.movement.tracks.len());
        let mut world = World::new(Setup::new(settings, timetable)?, timetable.seed, listens);
        let (caching, mut discovery) = (vec![blank.clone(); nodes], vec![discovery; nodes]);
        for (id, track) in NodeId::all(nodes).zip(&timetable.movement.tracks) {
            discovery[id.index()].start(&mut Node::new(&mut world, id), track.from);
        }
        let own_replies = match () {
            _ if settings.assumes(&OTHERS_ONLY) => OwnReplies::None,
            _ if settings.is(&OWN_REPLIES, "on") => OwnReplies::All,
            _ => OwnReplies::Duplicates,
        };
        Ok(Self { world, caching, discovery, blank, own_replies })
    }

    fn futile(&self, action: Action) -> Option<&'static str> {
        match action {
            Action::Link(..) => Some("a node can only fail and come back here"),
            Action::Drain(_) => Some("nodes have no batteries here"),
            Action::Request(node, _) if self.world.setup.is_gateway(node) => {
                Some("gateways make no requests")
            }
            _ => None,
        }
    }

    fn next_time(&self) -> Seconds {
        let World { radio, lagging, queue, .. } = &self.world;
        radio.next_time().min(lagging.next_time().min(queue.next_time()))
    }

    fn step(&mut self, now: Seconds) {
        let world = &mut self.world;
        world.now = now;
        if world.radio.next_time() == now {
            if let Some(mut transmission) = world.radio.step() {
                self.hear(&mut transmission);
                self.world.radio.reuse(transmission.hearers);
            }
        } else if world.lagging.next_time() == now {
            if let Some((node, query)) = world.lagging.pop() {
                self.forward(node, query);
            }
        } else if let Some(event) = world.queue.pop() {
            self.handle(event);
        }
    }

    fn request(&mut self, id: RequestId, request: Request) {
        self.world.now = request.time;
        self.want(id, request);
    }

    fn follow(&mut self, now: Seconds, action: Action) {
        let world = &mut self.world;
        world.now = now;
        match action {
            Action::Publish(item) => {
                world.holding_mut(world.setup.gateway(item), item).version.0 += 1;
                world.histories[item.index()].publish(now);
                let published = Event::new(now, Kind::Published, world.setup.gateway(item));
                world.record.emit(published.copy(item, world.latest(item)));
            }
            Action::Fail(node) => self.wipe(node, "failed"),
            Action::Revive(node) => {
                world.record.emit(Event::new(now, Kind::Up, node));
                world.radio.switch(node, true);
            }
            Action::Request(..) | Action::Drain(_) | Action::Link(..) => {}
        }
    }

    fn world(&mut self) -> &mut World {
        &mut self.world
    }

    fn recorder(&self) -> &Recorder<Tally> {
        &self.world.record
    }

    fn journal(&mut self) -> &mut Journal {
        self.world.record.journal.get_mut()
    }

    fn sample(&self, now: Seconds) -> Vec<Sample> {
        metrics::sample(&self.world.record.tally, &self.world.setup, now)
    }

    fn counts_after(&self) -> Seconds {
        Some(self.world.setup.deadline).filter(|&it| it < Seconds::NEVER).unwrap_or_default()
    }

    fn footprint(&self) -> usize {
        let World { radio, records, holdings, interests, .. } = &self.world;
        let schemes: usize = self.caching.iter().map(|it| it.footprint()).sum();
        let items = size_of_val(holdings.as_slice()) + size_of_val(interests.as_slice());
        radio.footprint() + records.footprint() + items + schemes
    }
}

impl Run {
    fn handle(&mut self, event: Due) {
        let world = &mut self.world;
        match event {
            Due::AskAgain(request, node, item) => self.ask_again(request, node, item),
            Due::Deadline => world.close_oldest(),
            Due::EndStep(step) => self.end_step(step),
            Due::Drop(node, item) => world.drop_if_due(node, item),
            Due::Timer(node) if world.now >= world.setup.movement.tracks[node.index()].until => {}
            Due::Timer(node) => self.discovery[node.index()].timer(&mut Node::new(world, node)),
            Due::Arrive(node) => {
                world.record.emit(Event::new(world.now, Kind::Noted(PRESENT, 1.0), node))
            }
            Due::Leave(node) => {
                world.record.emit(Event::new(world.now, Kind::Noted(PRESENT, -1.0), node));
                self.wipe(node, "gone");
            }
        }
    }

    fn hear(&mut self, transmission: &mut Transmission<Message>) {
        let Transmission { from, ref packet, ref mut hearers, is_first_try, gave_up } =
            *transmission;
        let (time, to) = (self.world.now, packet.to);
        let sent =
            |it: event::Message| Kind::Sent(if is_first_try { it } else { it.drawn(Drawn::Never) });
        let sent = packet.payload.event(time, from, sent).to(to.unwrap_or(from));
        self.world.record.emit(sent.bytes(Bytes(packet.bytes.into())));
        self.world.report_losses();
        match packet.payload {
            Message::Query(query) => {
                if gave_up {
                    self.caching[from.index()].lose_path(query.item);
                }
                self.world.records.expire(query.page, hearers, time);
                let has_heard = self.world.records.has_heard(query.page);
                hearers.retain(|&node| !has_heard[node.index()] && to.is_none_or(|to| to == node));
                for &node in hearers.iter() {
                    self.hear_query(node, from, query);
                }
            }
            Message::Chunk(chunk) => {
                self.world.records.expire(chunk.page, hearers, time);
                for &node in hearers.iter() {
                    if chunk.leads && to == Some(node) {
                        self.world.searches.reply([from, node], &chunk);
                    }
                    self.hear_chunk(node, &chunk, to == Some(node));
                }
            }
            Message::Beacon(beacon) => {
                for &id in hearers.iter() {
                    let node = &mut Node::new(&mut self.world, id);
                    self.discovery[id.index()].hear(node, from, beacon);
                }
            }
        }
    }
}
