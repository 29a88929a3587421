//! RPCC (Slides, "Relay Peer-based Caching Consistency"): the source pushes to a few stable relay
//! peers at fixed intervals, and the other caching nodes poll those. Line numbers are the slides'.

mod selection;

use selection::Merits;

use super::{
    Explanation, Kind, Message, NodeId, Read, SOURCE, Scheme, Seconds, Section, Turn, Why, World,
    params, ttr,
};
use crate::engine::param::Named;
use crate::engine::units::Version;
use crate::labs::consistency::post::EVERYWHERE;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Level {
    Strong,
    Delta,
    Weak,
}

pub static LEVELS: &[Named<&[Level]>] = &[
    Named::new(
        "strong",
        "Strong",
        "Every read polls a relay peer, which may itself be TTR behind.",
        &[Level::Strong],
    ),
    Named::new("delta", "Delta", "A read polls only once TTP has run out.", &[Level::Delta]),
    Named::new("weak", "Weak", "Every read is served at once.", &[Level::Weak]),
    Named::new(
        "mixed",
        "Mixed",
        "Reads take the three levels in turn.",
        &[Level::Strong, Level::Delta, Level::Weak],
    ),
];

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Role {
    #[default]
    Cache,
    Candidate,
    Relay,
}

#[derive(Clone, Default)]
struct Peer {
    role: Role,
    merits: Merits,
    /// The polls that a relay holds until the next INVALIDATION, the latest from each node.
    held: Vec<Message>,
    /// At the source: whether this node is in its table of relay peers.
    is_listed: bool,
}

#[derive(Clone)]
struct Rpcc {
    ttn: Seconds,
    ttr: Seconds,
    ttp: Seconds,
    poll_hops: u8,
    levels: &'static [Level],
    /// The version of the last INVALIDATION.
    announced: Version,
    peers: Vec<Peer>,
}

pub fn start(world: &mut World) -> Box<dyn Scheme> {
    let setup = world.setup.clone();
    world.after(Seconds::ZERO, SOURCE, 0);
    for node in setup.caching_nodes() {
        world.after(selection::PERIOD * (node.index() as f64 / setup.caches as f64), node, 0);
    }
    Box::new(Rpcc {
        ttn: setup.settings.seconds(&params::TTN),
        ttr: ttr(world),
        ttp: setup.settings.optional(&params::TTP).map_or(setup.delta, Seconds),
        poll_hops: setup.settings.count(&params::POLL_HOPS) as u8,
        levels: setup.settings.chosen::<&[Level]>(&params::LEVEL, LEVELS),
        announced: Version(0),
        peers: vec![Peer::default(); setup.caches + 1],
    })
}

impl Rpcc {
    /// The source's lines 1 to 8.
    fn announce(&mut self, turn: &mut Turn) {
        if std::mem::replace(&mut self.announced, turn.history.latest()) < turn.history.latest() {
            for node in turn.setup.caching_nodes().filter(|node| self.peers[node.index()].is_listed)
            {
                turn.send(node, turn.message(Kind::Update, SOURCE));
            }
        }
        turn.flood(turn.message(Kind::Invalidation, SOURCE), EVERYWHERE);
    }

    /// The source's lines 9 to 18. It answers the polls that reach it, as a relay would.
    fn hear_at_source(&mut self, turn: &mut Turn, message: &Message) {
        let is_listed = &mut self.peers[message.from.index()].is_listed;
        match message.kind {
            Kind::GetNew => drop(turn.send(message.from, turn.message(Kind::SendNew, SOURCE))),
            Kind::Apply => {
                *is_listed = turn.send(message.from, turn.message(Kind::ApplyAck, SOURCE))
            }
            Kind::Cancel => *is_listed = false,
            Kind::Poll => turn.answer_poll(SOURCE, message, Seconds::ZERO),
            _ => {}
        }
    }

    /// The relay's lines 1 to 25.
    fn hear_at_relay(&mut self, turn: &mut Turn, node: NodeId, message: &Message) {
        match message.kind {
            Kind::Invalidation if turn.node(node).version < message.version => {
                turn.trust(node, Seconds::ZERO, Seconds::ZERO);
                turn.send(SOURCE, turn.message(Kind::GetNew, node));
            }
            Kind::Invalidation | Kind::SendNew => {
                turn.accept(node, message.version);
                let now = turn.now;
                turn.trust(node, now, self.ttr);
                turn.serve(node, now);
                for poll in std::mem::take(&mut self.peers[node.index()].held) {
                    turn.answer_poll(node, &poll, Seconds::ZERO);
                }
            }
            Kind::Poll if turn.time_left(node).is_some() => {
                turn.answer_poll(node, message, Seconds::ZERO)
            }
            Kind::Poll => {
                let held = &mut self.peers[node.index()].held;
                held.retain(|poll| poll.from != message.from);
                held.push(*message);
            }
            Kind::Update => drop(turn.accept(node, message.version)),
            _ => {}
        }
    }

    /// The caching node's lines 12 to 20 and 24 to 37.
    fn hear_at_cache(&mut self, turn: &mut Turn, node: NodeId, message: &Message) {
        let (now, is_candidate) = (turn.now, self.peers[node.index()].role == Role::Candidate);
        match message.kind {
            Kind::PollAckA | Kind::PollAckB => {
                turn.accept(node, message.version);
                turn.trust(node, message.stamp, self.ttp);
                turn.serve(node, message.stamp);
            }
            Kind::ApplyAck if is_candidate => self.promote(turn, node, "APPLY_ACK has come"),
            Kind::Update => {
                if is_candidate {
                    self.promote(turn, node, "an UPDATE shows that it missed the APPLY_ACK");
                } else {
                    turn.send(SOURCE, turn.message(Kind::Cancel, node));
                }
                turn.accept(node, message.version);
                turn.trust(node, now, if is_candidate { self.ttr } else { self.ttp });
            }
            _ => {}
        }
    }

    /// What it was told by another relay is not for it to vouch for, so its TTR starts at zero.
    fn promote(&mut self, turn: &mut Turn, node: NodeId, because: &'static str) {
        self.peers[node.index()].role = Role::Relay;
        turn.trust(node, Seconds::ZERO, Seconds::ZERO);
        turn.say(node, Why::Promoted { because });
    }

    /// The caching node's lines 21 to 23, and the way back.
    fn review(&mut self, turn: &mut Turn, node: NodeId) {
        let peer = &mut self.peers[node.index()];
        let verdict = peer.merits.review(turn, node);
        let (role, kind) = match (peer.role, verdict.passes()) {
            _ if !turn.radio.is_up(node) => return,
            (Role::Cache | Role::Candidate, true) => (Role::Candidate, Kind::Apply),
            (Role::Candidate | Role::Relay, false) => (Role::Cache, Kind::Cancel),
            (Role::Relay, true) | (Role::Cache, false) => return,
        };
        (peer.role, peer.held) = (role, Vec::new());
        turn.say(node, Why::Reviewed { applies: kind == Kind::Apply, figures: verdict.0 });
        turn.send(SOURCE, turn.message(kind, node));
    }
}

impl Scheme for Rpcc {
    /// The caching node's lines 1 to 11.
    fn read(&mut self, turn: &mut Turn, node: NodeId, read: Read, attempt: u8) {
        let (level, peer) =
            (self.levels[read.id.index() % self.levels.len()], &mut self.peers[node.index()]);
        peer.merits.accesses += u32::from(attempt == 0);
        let is_relay = peer.role == Role::Relay;
        match turn.time_left(node) {
            _ if level == Level::Weak => {
                turn.serve_now(node, read, Why::Unchecked { because: "the read is weak" })
            }
            Some(left) if is_relay => {
                turn.serve_now(node, read, Why::Trusted { timer: "TTR", left })
            }
            Some(left) if level == Level::Delta => {
                turn.serve_now(node, read, Why::Trusted { timer: "TTP", left })
            }
            None if is_relay => turn.say_of(node, read, Why::Awaits),
            _ => {
                let hops = self.poll_hops.saturating_mul(1 << attempt.min(6));
                turn.say_of(node, read, Why::Polls { hops, is_strong: level == Level::Strong });
                turn.flood(Message { read: Some(read.id), ..turn.message(Kind::Poll, node) }, hops);
            }
        }
    }

    fn hear(&mut self, turn: &mut Turn, node: NodeId, message: &Message) {
        self.peers[node.index()].merits.accesses += u32::from(message.kind == Kind::Poll);
        match node {
            SOURCE => self.hear_at_source(turn, message),
            _ if self.is_relay(node) => self.hear_at_relay(turn, node, message),
            _ => self.hear_at_cache(turn, node, message),
        }
    }

    fn absorbs(&self, node: NodeId, message: &Message) -> bool {
        message.kind == Kind::Poll && (node == SOURCE || self.is_relay(node))
    }

    fn timer(&mut self, turn: &mut Turn, node: NodeId, _: u32) {
        turn.after(if node == SOURCE { self.ttn } else { selection::PERIOD }, node, 0);
        match node {
            SOURCE if turn.radio.is_up(SOURCE) => self.announce(turn),
            SOURCE => {}
            _ => self.review(turn, node),
        }
    }

    /// A node that comes back trusts nothing, and a relay asks for what it may have missed.
    fn reconnect(&mut self, turn: &mut Turn, node: NodeId) {
        turn.trust(node, Seconds::ZERO, Seconds::ZERO);
        if self.is_relay(node) {
            turn.send(SOURCE, turn.message(Kind::GetNew, node));
        }
    }

    fn is_relay(&self, node: NodeId) -> bool {
        self.peers.get(node.index()).is_some_and(|peer| peer.role == Role::Relay)
    }

    fn inspect(&self, world: &World, node: NodeId, _: Seconds) -> (Vec<Explanation>, Vec<Section>) {
        let verdict =
            (node != SOURCE).then(|| self.peers[node.index()].merits.verdict(world, node));
        (verdict.map(|verdict| verdict.explain()).into_iter().collect(), Vec::new())
    }
}
