//! FCPP's two algorithms, which with other values are the lease and push with ACK. A node reads its
//! copy while its timeout runs, and the source invalidates running timeouts before an update.

use super::fcpp::Estimate;
use super::{
    Explanation, Kind, Message, NodeId, Read, SOURCE, Scheme, Seconds, Section, Turn, Why, World,
    serve_or_pull, take_answer,
};
use crate::engine::names::Names;
use crate::engine::scene::{Row, section};
use crate::engine::units::Version;
use crate::labs::consistency::world::Event;

#[derive(Clone, Copy)]
pub enum Term {
    Fixed(Seconds),
    Derived,
}

/// An update that waits for acknowledgements.
#[derive(Clone, Copy)]
struct Round {
    since: Seconds,
    resend_at: Seconds,
}

#[derive(Clone)]
pub struct Timeouts {
    name: &'static str,
    term: Term,
    max_wait: Seconds,
    /// At the source: when each node's timeout ends at the latest, if it ever had one.
    ends: Vec<Option<Seconds>>,
    round: Option<Round>,
    /// The rounds so far, and the nodes that they left with a running timeout.
    rounds: u32,
    missed: u32,
    /// At each node: the latest version that it was told to give up.
    invalidated: Vec<Option<Version>>,
}

impl Timeouts {
    pub fn new(world: &World, name: &'static str, term: Term, max_wait: Seconds) -> Self {
        let nodes = world.setup.caches + 1;
        let (ends, invalidated) = (vec![None; nodes], vec![None; nodes]);
        Self { name, term, max_wait, ends, round: None, rounds: 0, missed: 0, invalidated }
    }

    fn running(&self, now: Seconds) -> impl Iterator<Item = (NodeId, Seconds)> {
        let ends = NodeId::all(self.ends.len()).zip(&self.ends);
        ends.filter_map(move |(node, end)| Some((node, end.filter(|&end| end > now)?)))
    }

    /// Each count starts at one, so that the first timeouts are finite and cautious.
    fn estimate(&self, world: &World, now: Seconds) -> Estimate {
        Estimate {
            delta: world.setup.delta,
            p: world.setup.p,
            max_wait: self.max_wait,
            update_rate: f64::from(world.history.latest().0 + 1) / (now.0 + 1.0),
            nodes: self.ends.iter().flatten().count() as f64,
            missed: f64::from(self.missed + 1) / f64::from(self.rounds + 1),
        }
    }

    /// A timeout granted while an update waits would outlive that update unseen, so none is.
    fn grant(&mut self, turn: &mut Turn, renewal: &Message) {
        let (now, end) = (turn.now, renewal.from.index());
        let before = *self.ends[end].get_or_insert(now);
        let term = match self.term {
            _ if !turn.writes.is_empty() => Seconds::ZERO,
            Term::Fixed(term) => term,
            Term::Derived => self.estimate(turn, now).timeout(),
        };
        self.ends[end] = Some(before.max(now + term));
        turn.answer_poll(SOURCE, renewal, term);
    }

    /// Lets the update take effect if it may, and otherwise invalidates again or waits on.
    fn proceed(&mut self, turn: &mut Turn) {
        let (Some(round), now) = (self.round.filter(|_| turn.radio.is_up(SOURCE)), turn.now) else {
            return;
        };
        let (holders, give_up) =
            (self.running(now).collect::<Vec<_>>(), round.since + self.max_wait);
        if now >= round.resend_at && (now < give_up || now == round.since) {
            for &(node, _) in &holders {
                turn.send(node, turn.message(Kind::Invalidation, SOURCE));
            }
            let resend_at = now + turn.setup.retry;
            self.round = Some(Round { resend_at, ..round });
            turn.events.schedule(resend_at, Event::Timer(SOURCE, 0));
        }
        let last = holders.iter().fold(now, |last, &(_, end)| last.max(end)).min(give_up);
        if last <= now {
            (self.round, self.rounds, self.missed) =
                (None, self.rounds + 1, self.missed + holders.len() as u32);
            turn.commit();
            turn.say(
                SOURCE,
                Why::Committed {
                    waited: now - round.since,
                    unanswered: holders.len(),
                    timer: self.name,
                },
            );
        } else if last < now + turn.setup.retry {
            turn.events.schedule(last, Event::Timer(SOURCE, 0));
        }
    }
}

impl Scheme for Timeouts {
    fn read(&mut self, turn: &mut Turn, node: NodeId, read: Read, _: u8) {
        serve_or_pull(turn, node, read, Kind::Renew, self.name);
    }

    fn write(&mut self, turn: &mut Turn) {
        self.round = Some(Round { since: turn.now, resend_at: turn.now });
        self.proceed(turn);
    }

    fn hear(&mut self, turn: &mut Turn, node: NodeId, message: &Message) {
        let invalidated = &mut self.invalidated[node.index()];
        match message.kind {
            Kind::Renew => self.grant(turn, message),
            Kind::InvalidationAck
                if self.round.is_some() && message.version == turn.history.latest() =>
            {
                self.ends[message.from.index()] = Some(Seconds::ZERO);
                self.proceed(turn);
            }
            Kind::Invalidation => {
                *invalidated = Some(message.version).max(*invalidated);
                if message.version >= turn.node(node).version && turn.time_left(node).is_some() {
                    turn.trust(node, Seconds::ZERO, Seconds::ZERO);
                    turn.say(node, Why::Invalidated);
                }
                turn.send(
                    SOURCE,
                    Message {
                        version: message.version,
                        ..turn.message(Kind::InvalidationAck, node)
                    },
                );
            }
            Kind::PollAckA | Kind::PollAckB => {
                // An invalidation, or a newer answer, may have overtaken this one on its way.
                let is_overtaken = Some(message.version) <= *invalidated
                    || message.version < turn.node(node).version;
                take_answer(
                    turn,
                    node,
                    message,
                    if is_overtaken { Seconds::ZERO } else { message.term },
                );
            }
            _ => {}
        }
    }

    fn timer(&mut self, turn: &mut Turn, _: NodeId, _: u32) {
        self.proceed(turn);
    }

    fn inspect(
        &self,
        world: &World,
        node: NodeId,
        now: Seconds,
    ) -> (Vec<Explanation>, Vec<Section>) {
        if node != SOURCE {
            return (Vec::new(), Vec::new());
        }
        let names = Names::plain(&world.setup.movement.names);
        let row = |(node, end): (NodeId, Seconds)| Row {
            node: Some(node),
            ..Row::new(names.of(node), end - now)
        };
        let derivation =
            matches!(self.term, Term::Derived).then(|| self.estimate(world, now).explain());
        (
            derivation.into_iter().collect(),
            vec![section(format!("Each {} that runs", self.name), self.running(now).map(row))],
        )
    }
}
