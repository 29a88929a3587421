//! A packet radio at 11 Mbit/s. Every node in range overhears a packet, whomever it is for.
//!
//! Under CSMA a station waits for silence and a random backoff, a packet is lost at any node that
//! hears another at the same time, and a packet for one node is tried again until it gets through.
//! The timings are 802.11b's, without RTS and CTS.

#[cfg(test)]
mod tests;

use std::collections::VecDeque;
use std::hint::select_unpredictable;
use std::sync::Arc;

use smallvec::SmallVec;

use super::mobility::{Movement, Topology};
use super::scenes::RANGE;
use super::source::SEED;
use crate::engine::event::Cause;
use crate::engine::param::{Kind, Named, Param, unless};
use crate::engine::quantity::Unit;
use crate::engine::queue::Line;
use crate::engine::random::Stream;
use crate::engine::scene::ContactMark;
use crate::engine::settings::Settings;
use crate::engine::units::{NodeId, Seconds};

const BITS_A_SECOND: f64 = 11e6;
const PREAMBLE: Seconds = Seconds(192e-6);
/// The MAC, IP and UDP headers.
const HEADER_BYTES: u32 = 56;
/// The short gap and the acknowledgement, which is never lost.
const ACKNOWLEDGEMENT: Seconds = Seconds(314e-6);
const DIFS: Seconds = Seconds(50e-6);
const SLOT: Seconds = Seconds(20e-6);
/// The contention window starts at 2⁵ slots, and doubles up to five times.
const WINDOW_BITS: u32 = 5;
const TRIES: u8 = 7;
const QUEUE: usize = 128;
const NOBODY: NodeId = NodeId(u16::MAX);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Mac {
    Csma,
    Ideal,
}

static MACS: &[Named<Mac>] = &[
    Named::new(
        "csma",
        "CSMA",
        "Carrier sense, backoff, retries, and collisions from hidden terminals.",
        Mac::Csma,
    ),
    Named::new(
        "ideal",
        "Ideal",
        "Packets take their airtime, and never wait or collide.",
        Mac::Ideal,
    ),
];

pub static MAC: Param =
    Param::new("mac", "Channel access", "csma", Kind::Choice(|| Named::choices(MACS)))
        .help("How nodes share the channel.");

/// ns-2's defaults sense a carrier at 550 m and receive at 250 m.
const SENSED: f64 = 2.2;

pub static FAR_SENSE: Param = Param::open(
    "far_sense",
    "Carrier sense reaches 2.2 times the range",
    "The paper ran in “the network simulator ns2”, which does this by default.",
)
.help("A node then keeps silent for, and is deafened by, a sender that it cannot understand.")
.source("Hamlet IV")
.idle(|settings| unless(settings.is(&MAC, "csma"), "The ideal channel has no carrier sense."));

pub static LOSS: Param = Param::new(
    "loss",
    "Loss",
    "0%",
    Kind::slider(Unit::Share, ["0%", "100%"], ["0%", "30%", "1%"]),
)
.help("The chance that a node loses a packet that reached it. The sender is not told.")
.source("Slides, Table 2");

pub fn airtime(bytes: u32) -> Seconds {
    PREAMBLE + Seconds(f64::from(8 * (bytes + HEADER_BYTES)) / BITS_A_SECOND)
}

#[derive(Debug, Clone)]
pub struct Packet<P> {
    /// `None` is everyone in range.
    pub to: Option<NodeId>,
    pub bytes: u32,
    pub payload: P,
}

pub type Route = SmallVec<[NodeId; 8]>;

/// One try at sending a packet, as it ends.
#[derive(Debug)]
pub struct Transmission<P> {
    pub from: NodeId,
    pub packet: Packet<P>,
    pub hearers: Vec<NodeId>,
    pub is_first_try: bool,
    /// The addressee did not answer the last try. All else that waited for it is dropped too.
    pub gave_up: bool,
}

#[derive(Debug, Clone)]
struct Station<P> {
    outbox: VecDeque<Packet<P>>,
    /// The packet that is being contended for, or sent.
    current: Option<Packet<P>>,
    tries: u8,
    /// Whether an event of this station is in the queue.
    is_active: bool,
    /// Who was in range when its packet began.
    audience: Vec<NodeId>,
}

/// What a station's antenna is doing. Kept apart, because each packet touches every neighbour's.
#[derive(Debug, Clone, Copy)]
struct Antenna {
    is_up: bool,
    /// Times as their bits, which keep their order and can be chosen between without a branch.
    busy_since: u64,
    busy_until: u64,
    /// The one station that it has heard with no other overlapping, or [`NOBODY`].
    clear_from: NodeId,
}

#[derive(Debug, Clone, Copy)]
enum Event {
    Begin(NodeId),
    End(NodeId),
}

#[derive(Debug, Clone)]
pub struct Radio<P> {
    pub topology: Topology,
    /// Who senses whose carrier, if that is not who hears whom.
    sensing: Option<Topology>,
    mac: Mac,
    loss: f64,
    stations: Vec<Station<P>>,
    antennas: Vec<Antenna>,
    events: Line<Event>,
    coins: Stream,
    /// Lists of hearers that have served, so that a packet needs no new one.
    spare: Vec<Vec<NodeId>>,
    /// The packets that will get no further, each with its sender, until the lab takes them.
    pub lost: Vec<(NodeId, Packet<P>, Cause)>,
}

impl<P: Clone> Radio<P> {
    pub fn new(settings: &Settings, movement: Arc<Movement>) -> Self {
        let station = Station {
            outbox: VecDeque::new(),
            current: None,
            tries: 0,
            is_active: false,
            audience: Vec::new(),
        };
        let antenna = Antenna { is_up: true, busy_since: 0, busy_until: 0, clear_from: NOBODY };
        Self {
            mac: *settings.chosen(&MAC, MACS),
            loss: settings.number(&LOSS),
            stations: vec![station; movement.tracks.len()],
            antennas: vec![antenna; movement.tracks.len()],
            events: Line::default(),
            spare: Vec::new(),
            lost: Vec::new(),
            coins: Stream::new(settings.number(&SEED) as u64, "radio"),
            sensing: (settings.has(&FAR_SENSE) && settings.assumes(&FAR_SENSE))
                .then(|| Topology::new(movement.clone(), SENSED * settings.number(&RANGE))),
            topology: Topology::new(movement, settings.number(&RANGE)),
        }
    }

    pub fn is_up(&self, node: NodeId) -> bool {
        self.antennas[node.index()].is_up
    }

    /// A node that goes down loses what it had yet to send.
    pub fn switch(&mut self, node: NodeId, up: bool) {
        self.antennas[node.index()].is_up = up;
        if !up {
            let station = &mut self.stations[node.index()];
            let unsent = station.current.take().into_iter().chain(station.outbox.drain(..));
            self.lost.extend(unsent.map(|packet| (node, packet, Cause::NodeDown)));
        }
    }

    /// A packet that finds its sender down, or its queue full, is dropped.
    pub fn send(&mut self, now: Seconds, from: NodeId, packet: Packet<P>) {
        let is_up = self.is_up(from);
        let station = &mut self.stations[from.index()];
        if is_up && !station.is_active {
            (station.current, station.tries, station.is_active) = (Some(packet), 0, true);
            self.back_off(now, from, 0);
        } else if is_up && station.outbox.len() < QUEUE {
            station.outbox.push_back(packet);
        } else {
            self.lost.push((from, packet, if is_up { Cause::QueueFull } else { Cause::NodeDown }));
        }
    }

    pub fn next_time(&self) -> Seconds {
        self.events.next_time()
    }

    /// Handles the next event, and returns the packet that it ends, if it ends one.
    pub fn step(&mut self) -> Option<Transmission<P>> {
        let now = self.events.next_time();
        match self.events.pop()? {
            Event::Begin(node) => {
                self.begin(now, node);
                None
            }
            Event::End(node) => {
                let transmission = self.end(node);
                self.contend(now, node);
                transmission
            }
        }
    }

    /// Takes back an transmission's hearers.
    pub fn reuse(&mut self, hearers: Vec<NodeId>) {
        self.spare.push(hearers);
    }

    /// What has yet to be sent, or is on the air.
    pub fn waiting(&self) -> impl Iterator<Item = &P> {
        let packets = self.stations.iter().flat_map(|it| it.current.iter().chain(&it.outbox));
        packets.map(|packet| &packet.payload)
    }

    fn contend(&mut self, now: Seconds, node: NodeId) {
        let station = &mut self.stations[node.index()];
        if station.current.is_none() {
            (station.current, station.tries) = (station.outbox.pop_front(), 0);
        }
        station.is_active = station.current.is_some();
        if station.is_active {
            let tries = station.tries;
            self.back_off(now, node, tries);
        }
    }

    fn back_off(&mut self, now: Seconds, node: NodeId, tries: u8) {
        let at = match self.mac {
            Mac::Ideal => now,
            Mac::Csma => {
                let slots = self.coins.below_power(WINDOW_BITS + u32::from(tries.min(5)));
                let silent = Seconds(f64::from_bits(self.antennas[node.index()].busy_until));
                now.max(silent) + DIFS + SLOT * f64::from(slots)
            }
        };
        self.events.schedule(at, Event::Begin(node));
    }

    fn begin(&mut self, now: Seconds, node: NodeId) {
        let (station, antenna) = (&mut self.stations[node.index()], self.antennas[node.index()]);
        // Stations that picked the same slot cannot yet hear each other.
        let from = now.0.to_bits();
        let senses = (antenna.busy_since < from) & (from <= antenna.busy_until);
        let Some(packet) = station.current.as_ref().filter(|_| !senses) else {
            return self.contend(now, node);
        };
        let is_acknowledged = self.mac == Mac::Csma && packet.to.is_some();
        let end = now
            + airtime(packet.bytes)
            + if is_acknowledged { ACKNOWLEDGEMENT } else { Seconds::ZERO };
        self.topology.seek(now);
        let (neighbours, until) = (self.topology.neighbours(node), end.0.to_bits());
        station.audience = self.spare.pop().unwrap_or_default();
        station.audience.clear();
        if self.mac == Mac::Ideal {
            station.audience.extend(neighbours);
        } else {
            let antennas = self.antennas.as_mut_slice();
            let mut reach = |hearer: NodeId| {
                let antenna = &mut antennas[hearer.index()];
                let is_silent = antenna.busy_until < from;
                antenna.clear_from = select_unpredictable(is_silent, node, NOBODY);
                antenna.busy_since = select_unpredictable(is_silent, from, antenna.busy_since);
                antenna.busy_until = antenna.busy_until.max(until);
                hearer
            };
            reach(node);
            station.audience.extend(neighbours.iter().copied().map(reach));
            if let Some(sensing) = &mut self.sensing {
                sensing.seek(now);
                // A weak carrier takes a silent antenna, and does not spoil a packet under way.
                for &far in sensing.neighbours(node) {
                    let antenna = &mut self.antennas[far.index()];
                    if antenna.busy_until < from {
                        (antenna.clear_from, antenna.busy_since) = (NOBODY, from);
                    }
                    antenna.busy_until = antenna.busy_until.max(until);
                }
            }
        }
        self.events.schedule(end, Event::End(node));
    }

    fn end(&mut self, from: NodeId) -> Option<Transmission<P>> {
        let station = &mut self.stations[from.index()];
        let packet = station.current.take()?;
        let (mut hearers, is_ideal) =
            (std::mem::take(&mut station.audience), self.mac == Mac::Ideal);
        let antennas = self.antennas.as_slice();
        hearers.retain(|it| {
            antennas[it.index()].is_up && (is_ideal || antennas[it.index()].clear_from == from)
        });
        let is_acknowledged = packet.to.is_none_or(|to| hearers.contains(&to));
        if self.loss > 0.0 {
            hearers.retain(|_| !self.coins.chance(self.loss));
        }
        station.tries += 1;
        let gave_up = !is_acknowledged && (self.mac == Mac::Ideal || station.tries == TRIES);
        if gave_up {
            let doomed = station.outbox.iter().filter(|waiting| waiting.to == packet.to);
            let doomed = [&packet].into_iter().chain(doomed);
            self.lost.extend(doomed.map(|packet| (from, packet.clone(), Cause::OutOfReach)));
            station.outbox.retain(|waiting| waiting.to != packet.to);
        } else if !is_acknowledged {
            station.current = Some(packet.clone());
        } else if packet.to.is_some_and(|to| !hearers.contains(&to)) {
            self.lost.push((from, packet.clone(), Cause::Noise));
        }
        Some(Transmission { from, packet, hearers, is_first_try: station.tries == 1, gave_up })
    }

    /// The nodes after `from` on a shortest path to `to` through working nodes, from the last back.
    pub fn route(&mut self, now: Seconds, from: NodeId, to: NodeId) -> Option<Route> {
        self.topology.seek(now);
        let (mut before, mut reached) = (vec![None; self.antennas.len()], vec![from]);
        before[from.index()] = Some(from);
        let mut visited = 0;
        while before[to.index()].is_none() {
            let node = *reached.get(visited)?;
            for &next in self.topology.neighbours(node) {
                if self.antennas[next.index()].is_up && before[next.index()].is_none() {
                    before[next.index()] = Some(node);
                    reached.push(next);
                }
            }
            visited += 1;
        }
        let back = std::iter::successors(Some(to), |node| before[node.index()]);
        Some(back.take_while(|&node| node != from).collect())
    }

    /// The links between working nodes, for the stage.
    pub fn links(&self, now: Seconds) -> Vec<ContactMark> {
        let mut topology = self.topology.clone();
        topology.seek(now);
        let working =
            topology.links().into_iter().filter(|link| link.iter().all(|&it| self.is_up(it)));
        working.map(|nodes| ContactMark { nodes, start: now, end: now }).collect()
    }

    pub fn footprint(&self) -> usize {
        let waiting: usize = self.stations.iter().map(|station| station.outbox.len()).sum();
        2 * size_of_val(self.stations.as_slice()) + waiting * size_of::<Packet<P>>()
    }
}
