//! The event loop.

use super::world::{Event, Message, Node, World};
use super::{discovery, metrics, show};
use crate::engine::digest::Digest;
use crate::engine::figure::Figure;
use crate::engine::journal::{Cargo, Journal, Subject, Transfer};
use crate::engine::metric::Readings;
use crate::engine::model::{Model, Span};
use crate::engine::scene::{Focus, Inspection, Scene};
use crate::engine::units::Seconds;
use crate::labs::script::{Cue, Due};
use crate::network::radio::Airing;

impl Model for World {
    fn span(&self) -> Span {
        self.setup.span
    }

    fn next_time(&self) -> Seconds {
        let scripted = self.setup.script.next_time(self.bookmark);
        let queued = self.lagging.next_time().min(self.events.next_time());
        self.radio.next_time().min(queued).min(scripted)
    }

    fn step(&mut self, journal: &mut Journal) {
        self.now = self.next_time();
        if self.radio.next_time() == self.now {
            if let Some(airing) = self.radio.step() {
                self.hear(airing, journal);
            }
        } else if self.lagging.next_time() == self.now {
            if let Some((node, query)) = self.lagging.pop() {
                self.forward(node, query, journal);
            }
        } else if self.events.next_time() == self.now {
            self.events.pop().into_iter().for_each(|event| self.handle(event, journal));
        } else {
            match self.setup.script.take(&mut self.bookmark) {
                Due::Request(id, request) => self.want(id, request, journal),
                Due::Cue(cue) => self.follow(cue),
            }
        }
    }

    fn measure(&self, now: Seconds) -> Readings {
        metrics::read(&self.tally, &self.setup, now)
    }

    fn digest(&self) -> Digest {
        let mut digest = self.digest;
        digest.absorb([self.tally.packets]);
        digest
    }

    fn scene(&self, now: Seconds, trail: Seconds, focus: &Focus) -> Scene {
        show::scene(self, now, trail, focus)
    }

    fn inspect(&self, now: Seconds, focus: &Focus) -> Inspection {
        show::inspect(self, now, focus)
    }

    fn figures(&self, _: Seconds) -> Vec<Figure> {
        show::figures(self)
    }

    fn begins(&self, subject: &Subject) -> Seconds {
        self.setup.script.begins(subject)
    }

    fn ends(&self, subject: &Subject) -> Seconds {
        // Chunks may still be on their way when the requester gives up.
        self.setup.script.ends(subject, self.setup.deadline + self.setup.retry)
    }

    fn footprint(&self) -> usize {
        let node = |node: &Node| {
            let sightings =
                node.holdings.iter().map(|holding| size_of_val(holding.sightings.as_slice()));
            size_of_val(node.holdings.as_slice())
                + sightings.sum::<usize>()
                + node.trails.footprint()
        };
        self.radio.footprint() + self.nodes.iter().map(node).sum::<usize>()
    }
}

impl World {
    fn handle(&mut self, event: Event, journal: &mut Journal) {
        match event {
            Event::AskAgain(request) => self.ask_again(request, journal),
            Event::Deadline => self.close_oldest(journal),
            Event::EndStep(step) => self.end_step(step, journal),
            Event::Drop(node, item) => self.drop_if_due(node, item, journal),
            Event::Beacon(node) => discovery::beacon(self, node),
            Event::Arrive => self.tally.people.add(self.now, 1.0),
            Event::Leave(node) => {
                self.tally.people.add(self.now, -1.0);
                self.wipe(node);
            }
        }
    }

    fn follow(&mut self, cue: Cue) {
        match cue {
            Cue::Publish(item) => {
                self.holding_mut(self.setup.gateway(item), item).version.0 += 1;
                self.tally.publish(self.now, item, self.is_measured());
            }
            Cue::Fail(node) => self.wipe(node),
            Cue::Revive(node) => self.radio.switch(node, true),
            Cue::Request(..) | Cue::Drain(_) => {}
        }
    }

    fn hear(&mut self, airing: Airing<Message>, journal: &mut Journal) {
        let Airing { from, packet, hearers, is_first_try, gave_up } = airing;
        let (time, to) = (self.now, packet.to);
        if self.is_measured() {
            self.tally.packet(&packet);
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
                    self.holding_mut(from, query.item).path = None;
                }
                for node in hearers.into_iter().filter(|&node| to.is_none_or(|to| to == node)) {
                    self.hear_query(node, from, query, journal);
                }
            }
            Message::Chunk(chunk) => {
                if chunk.leads {
                    show(chunk.item, Cargo::Reply(chunk.query.request));
                }
                for node in hearers {
                    self.hear_chunk(node, &chunk, to == Some(node), journal);
                }
            }
            Message::Beacon(is_head, items) => {
                for node in hearers {
                    self.nodes[node.index()].cluster.hear(time, from, is_head, items);
                }
            }
        }
    }
}
