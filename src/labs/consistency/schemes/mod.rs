//! Consistency schemes. Each label gives its place in the slides' design space: the level (strong,
//! delta, probabilistic or weak), who takes the initiative (pull, push or hybrid), and the source's
//! state (stateless, stateful or hybrid).

mod dynttr;
pub mod fcpp;
mod lease;
mod pcc;
mod pull;
mod push_ack;
mod push_data;
mod rpcc;
mod timeouts;
mod ttr;

pub use rpcc::LEVELS;

use super::post::{Kind, Message};
use super::why::Why;
use super::world::{Turn, World};
use super::{SOURCE, params};
use crate::engine::journal::Explanation;
use crate::engine::param::Named;
use crate::engine::scene::Section;
use crate::engine::units::{NodeId, Seconds};
use crate::labs::ledger::Read;

type Start = fn(&mut World) -> Box<dyn Scheme>;

pub static SCHEMES: &[Named<Start>] = &[
    Named::new(
        "pull",
        "Pull on each read (SC-PL-SL)",
        "Strong, pull, stateless. Every read asks the source.",
        pull::start,
    ),
    Named::new(
        "ttr",
        "Pull with TTR (DC-PL-SL)",
        "Delta, pull, stateless. A copy is trusted for a fixed time.",
        ttr::start,
    ),
    Named::new(
        "dynttr",
        "DynTTR (WC-PL-SL, reconstructed)",
        "Weak, pull, stateless. The time grows while nothing changes, and shrinks when something has.",
        dynttr::start,
    ),
    Named::new(
        "push",
        "Push of data (WC-PS-SL)",
        "Weak, push, stateless. The source floods each new version.",
        push_data::start,
    ),
    Named::new(
        "push-ack",
        "Push with ACK (SC-PS-SF)",
        "Strong, push, stateful. An update waits until every copy has been invalidated.",
        push_ack::start,
    ),
    Named::new(
        "lease",
        "Lease (SC-HY-SF)",
        "Strong, hybrid, stateful. An update waits until every lease is given up or runs out.",
        lease::start,
    ),
    Named::new(
        "rpcc",
        "RPCC (any level, HY-HY)",
        "Any level, hybrid in both. The source pushes to relay peers, the stars, and the rest poll them.",
        rpcc::start,
    ),
    Named::new(
        "pcc",
        "PCC (WC-HY-HY, reconstructed)",
        "Weak, hybrid in both. Nodes pull, and the source pushes, when their histories predict a need.",
        pcc::start,
    ),
    Named::new(
        "fcpp",
        "FCPP (PDC-HY-SF)",
        "Probabilistic delta, hybrid, stateful. A lease whose updates wait at most D, with a timeout set from (δ, p).",
        fcpp::start,
    ),
];

pub trait Scheme: Duplicate {
    /// A read has been made, or is still waiting after `attempt` silences.
    fn read(&mut self, turn: &mut Turn, node: NodeId, read: Read, attempt: u8);

    /// An update has arrived at the source. Any that follow before it takes effect join it.
    fn write(&mut self, turn: &mut Turn) {
        turn.commit();
    }

    /// At the source or a caching node.
    fn hear(&mut self, turn: &mut Turn, node: NodeId, message: &Message);

    /// Whether a flooded message stops at this node.
    fn absorbs(&self, _: NodeId, _: &Message) -> bool {
        false
    }

    fn timer(&mut self, _: &mut Turn, _: NodeId, _timer: u32) {}

    fn reconnect(&mut self, _: &mut Turn, _: NodeId) {}

    fn is_relay(&self, _: NodeId) -> bool {
        false
    }

    /// What the inspector adds for the source or a caching node.
    fn inspect(&self, _: &World, _: NodeId, _now: Seconds) -> (Vec<Explanation>, Vec<Section>) {
        (Vec::new(), Vec::new())
    }
}

pub trait Duplicate {
    fn duplicate(&self) -> Box<dyn Scheme>;
}

impl<S: Scheme + Clone + 'static> Duplicate for S {
    fn duplicate(&self) -> Box<dyn Scheme> {
        Box::new(self.clone())
    }
}

/// Serves a read while the copy's timer, called `timer`, runs. Otherwise asks the source.
fn serve_or_pull(turn: &mut Turn, node: NodeId, read: Read, kind: Kind, timer: &'static str) {
    match turn.time_left(node) {
        Some(left) => turn.serve_now(node, read, Why::Trusted { timer, left }),
        None => turn.pull(kind, node, read, Why::Expired { timer, kind }),
    }
}

/// Takes an answer's version for `term`. It serves the reads that began before its question was
/// sent, and the later ones only within the term: they may have begun after a newer version.
fn take_answer(turn: &mut Turn, node: NodeId, answer: &Message, term: Seconds) {
    turn.accept(node, answer.version);
    turn.trust(node, answer.stamp, term);
    let checked = if turn.time_left(node).is_some() { turn.now } else { answer.stamp };
    turn.serve(node, checked);
}

fn ttr(world: &World) -> Seconds {
    world.setup.settings.optional(&params::TTR).map_or(world.setup.delta, Seconds)
}
