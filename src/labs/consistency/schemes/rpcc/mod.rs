//! RPCC (Slides, "Relay Peer-based Caching Consistency"): the source pushes to a few stable relay
//! peers at fixed intervals, and the other caching nodes poll those. Line numbers are the slides'.

pub mod params;
mod selection;

use std::collections::BTreeSet;

use params::{LEVEL, LEVELS, Level, POLL_HOPS, TTN, TTP};
use selection::{Merits, PERIOD};

use super::steps::{answer_with, serve_within};
use super::ttr::{TTR, or_delta};
use crate::engine::reason::Explanation;
use crate::engine::reason::counted;
use crate::labs::consistency::interface::*;

pub const RPCC: Named<Start> = Named::new(
    "rpcc",
    "RPCC (any level, HY-HY)",
    "Any level, hybrid in both. The source pushes to relay peers, the stars, and the rest poll them.",
    start,
);

const LEVEL_NAMES: [Word; 3] = [Word("strong"), Word("delta"), Word("weak")];
const SLIDES: &str = "Slides, RPCC";

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Role {
    #[default]
    Cache,
    Candidate,
    Relay,
}

#[derive(Clone, Default)]
struct Rpcc {
    ttn: Seconds,
    ttr: Seconds,
    ttp: Seconds,
    poll_hops: u8,
    levels: &'static [Level],
    role: Role,
    merits: Merits,
    /// At a relay: the polls that it holds until the next INVALIDATION, the latest from each node.
    held: Vec<Message>,
    /// At the source: its table of relay peers, and the version of its last INVALIDATION.
    relays: BTreeSet<NodeId>,
    announced: Version,
}

fn start(settings: &Settings, node: &mut Node) -> Box<dyn Scheme> {
    node.set_timer(PERIOD * (node.id().index() as f64 / node.caches() as f64));
    Box::new(Rpcc {
        ttn: settings.seconds(&TTN),
        ttr: or_delta(settings, &TTR),
        ttp: or_delta(settings, &TTP),
        poll_hops: settings.count(&POLL_HOPS) as u8,
        levels: settings.chosen::<&[Level]>(&LEVEL, LEVELS),
        merits: Merits::new(settings),
        ..Rpcc::default()
    })
}

fn answer(node: &mut Node, poll: &Message) {
    answer_with(node, poll, [Kind::PollAckA, Kind::PollAckB], Seconds::ZERO);
}

impl Rpcc {
    /// The source's lines 1 to 8.
    fn announce(&mut self, source: &mut Node) {
        if std::mem::replace(&mut self.announced, source.version) < source.version {
            for &relay in &self.relays {
                source.send(relay, source.message(Kind::Update));
            }
        }
        source.flood(source.message(Kind::Invalidation), EVERYWHERE);
    }

    /// The source's lines 9 to 18. It answers the polls that reach it, as a relay would.
    fn hear_at_source(&mut self, source: &mut Node, message: &Message) {
        let from = message.from;
        match message.kind {
            Kind::GetNew => drop(source.send(from, source.message(Kind::SendNew))),
            Kind::Apply => match source.send(from, source.message(Kind::ApplyAck)) {
                true => drop(self.relays.insert(from)),
                false => drop(self.relays.remove(&from)),
            },
            Kind::Cancel => drop(self.relays.remove(&from)),
            Kind::Poll => answer(source, message),
            _ => {}
        }
    }

    /// The relay's lines 1 to 25.
    fn hear_at_relay(&mut self, node: &mut Node, message: &Message) {
        match message.kind {
            Kind::Invalidation if node.version < message.version => {
                node.distrust();
                node.send(SOURCE, node.message(Kind::GetNew));
            }
            Kind::Invalidation | Kind::SendNew => {
                node.store(message);
                node.trust("TTR", node.now(), self.ttr);
                node.serve_until(node.now());
                self.held.drain(..).for_each(|poll| answer(node, &poll));
            }
            Kind::Poll if node.time_left().is_some() => answer(node, message),
            Kind::Poll => {
                self.held.retain(|poll| poll.from != message.from);
                self.held.push(*message);
            }
            Kind::Update => node.store(message),
            _ => {}
        }
    }

    /// The caching node's lines 12 to 20 and 24 to 37.
    fn hear_at_cache(&mut self, node: &mut Node, message: &Message) {
        let is_candidate = self.role == Role::Candidate;
        match message.kind {
            Kind::PollAckA | Kind::PollAckB => {
                node.store(message);
                node.trust("TTP", message.stamp, self.ttp);
                node.serve_until(message.stamp);
            }
            Kind::ApplyAck if is_candidate => self.promote(node, "APPLY_ACK has come"),
            Kind::Update => {
                if is_candidate {
                    self.promote(node, "an UPDATE shows that it missed the APPLY_ACK");
                } else {
                    node.send(SOURCE, node.message(Kind::Cancel));
                }
                node.store(message);
                let (timer, term) =
                    if is_candidate { ("TTR", self.ttr) } else { ("TTP", self.ttp) };
                node.trust(timer, node.now(), term);
            }
            _ => {}
        }
    }

    /// What it was told by another relay is not for it to vouch for, so its TTR starts at zero.
    fn promote(&mut self, node: &mut Node, because: &'static str) {
        self.role = Role::Relay;
        node.explain(why!(SLIDES, "becomes a relay peer", "{because}"));
        node.set_relay(true);
        node.distrust();
    }

    /// The caching node's lines 21 to 23, and the way back.
    fn review(&mut self, node: &mut Node) {
        let verdict = self.merits.review(node);
        let (role, kind) = match (self.role, verdict.passes()) {
            _ if !node.is_up() => return,
            (Role::Cache | Role::Candidate, true) => (Role::Candidate, Kind::Apply),
            (Role::Candidate | Role::Relay, false) => (Role::Cache, Kind::Cancel),
            (Role::Relay, true) | (Role::Cache, false) => return,
        };
        let name = kind.name();
        node.explain(why!(SLIDES, "sends {name}", "{rule}", rule = verdict.rule()));
        if self.is_relay() {
            node.set_relay(false);
        }
        (self.role, self.held) = (role, Vec::new());
        node.send(SOURCE, node.message(kind));
    }

    fn poll(&self, node: &mut Node, read: Read, attempt: u8, because: &'static str) {
        let hops = self.poll_hops.saturating_mul(1 << attempt.min(6));
        let reach = move || counted(hops.into(), "hop", "hops");
        node.explain_read(read, why!(SLIDES, "broadcasts POLL over {n}", "{because}", n = reach()));
        node.flood(Message { read: Some(read.id), ..node.message(Kind::Poll) }, hops);
    }
}

impl Scheme for Rpcc {
    /// The caching node's lines 1 to 11.
    fn read(&mut self, node: &mut Node, read: Read, attempt: u8) {
        self.merits.accesses += u32::from(attempt == 0);
        let level = self.levels[read.id.index() % self.levels.len()];
        if attempt == 0 {
            node.note(read, LEVEL_NAMES[level as usize]);
        }
        match (level, node.time_left()) {
            (Level::Weak, _) => node.serve(read, "the read is weak"),
            (_, Some(left)) if self.is_relay() => serve_within(node, read, "TTR", left),
            (_, None) if self.is_relay() => node.explain_read(
                read,
                why!(
                    SLIDES,
                    "waits for an INVALIDATION",
                    "it is a relay peer whose TTR has run out"
                ),
            ),
            (Level::Delta, Some(left)) => serve_within(node, read, "TTP", left),
            (Level::Delta, None) => self.poll(node, read, attempt, "its TTP is not running"),
            (Level::Strong, _) => self.poll(node, read, attempt, "the read is strong"),
        }
    }

    fn hear(&mut self, node: &mut Node, message: &Message) {
        self.merits.accesses += u32::from(message.kind == Kind::Poll);
        match node.id() {
            SOURCE => self.hear_at_source(node, message),
            _ if self.is_relay() => self.hear_at_relay(node, message),
            _ => self.hear_at_cache(node, message),
        }
    }

    fn absorbs(&self, id: NodeId, message: &Message) -> bool {
        message.kind == Kind::Poll && (id == SOURCE || self.is_relay())
    }

    fn timer(&mut self, node: &mut Node) {
        node.set_timer(node.now() + if node.id() == SOURCE { self.ttn } else { PERIOD });
        match node.id() {
            SOURCE if node.is_up() => self.announce(node),
            SOURCE => {}
            _ => self.review(node),
        }
    }

    /// A node that comes back trusts nothing, and a relay asks for what it may have missed.
    fn reconnect(&mut self, node: &mut Node) {
        node.distrust();
        if self.is_relay() {
            node.send(SOURCE, node.message(Kind::GetNew));
        }
    }

    fn is_relay(&self) -> bool {
        self.role == Role::Relay
    }

    fn show(&self, id: NodeId, _: &NodeState, _: Seconds, shown: &mut Protocol) {
        if id == SOURCE {
            shown.has_layers = true;
            shown.notes.extend(LEVEL_NAMES.into_iter().filter(|_| self.levels.len() > 1));
            let lengths = [("ttn", "TTN", self.ttn), ("ttp", "TTP", self.ttp)];
            shown.lengths = lengths.map(|(key, name, it)| vec![Length::new(key, name, it)]).into();
        }
    }

    fn inspect(&self, id: NodeId, node: &NodeState, _: &Moment, shown: &mut Inspection) {
        let verdict = self.merits.verdict(node);
        let fit = if verdict.passes() { "fit" } else { "not fit" };
        let (headline, equation) = (format!("It is {fit} to be a relay peer"), verdict.rule());
        let reason = Explanation { headline, equation, source: SLIDES, parts: Vec::new() };
        shown.reasons.extend((id != SOURCE).then_some(reason));
    }
}
