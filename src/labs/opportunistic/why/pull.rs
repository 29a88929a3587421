//! Decisions about queries and replies.

use super::{Cast, Reason, apart, sign};
use crate::engine::journal::Topic;
use crate::engine::units::{NodeId, Seconds};
use crate::labs::opportunistic::state::{Response, Routing, World};

/// One step of compare-and-forward.
pub struct Hop {
    what: &'static str,
    target: NodeId,
    arrives: bool,
    weights: [f64; 2],
}

impl Hop {
    pub fn new(world: &World, what: &'static str, pair: [NodeId; 2], target: NodeId) -> Self {
        let weights = pair.map(|node| world.nearness(node, target));
        Self { what, target, arrives: pair[1] == target, weights }
    }
}

impl Reason for Hop {
    fn topic(&self) -> Topic {
        match self.what {
            "a copy" => Topic::Copies,
            "an update" => Topic::Updates,
            _ => Topic::Other,
        }
    }

    fn towards(&self) -> Option<NodeId> {
        (!self.arrives).then_some(self.target)
    }

    fn words(&self, Cast { a, b, item, names, .. }: &Cast) -> (String, String, &'static str) {
        let ([old, new], target) = (apart(self.weights[0], self.weights[1]), names.of(self.target));
        let rule = if self.arrives {
            format!("{b} is its destination")
        } else {
            format!("path weight to {target}: {new} > {old}")
        };
        (format!("{a} passed {} ({item}) to {b}", self.what), rule, "NCL 5.1, Eq. 2")
    }
}

pub enum Pull {
    Issued { routing: Routing, within: Seconds, up: bool },
    Downloaded,
    BroadcastBegun,
    Broadcast { centre: NodeId },
    Response { rule: Response, left: Seconds, chance: f64, draw: f64 },
    Answered { parts: [Seconds; 3] },
    Missed { waited: Seconds },
}

impl Reason for Pull {
    fn parts(&self) -> Vec<(&'static str, Seconds)> {
        let Self::Answered { parts } = *self else { return Vec::new() };
        ["query", "broadcast", "reply"].into_iter().zip(parts).collect()
    }

    fn words(&self, Cast { a, b, item, request, names }: &Cast) -> (String, String, &'static str) {
        match *self {
            Self::Issued { routing, within, up } => {
                let (plan, source) = match routing {
                    _ if !up => ("it is down, so the request counts but cannot leave", "NCL 7.1.2"),
                    Routing::Ncl => ("its query goes to every centre", "NCL 5.2"),
                    Routing::Source => ("its query goes to the source", "NCL 3.1"),
                    Routing::Wait => ("it waits to meet a holder", "Freshness III-B"),
                };
                (
                    format!("{a} made {request}, for {item}"),
                    format!("{plan}, with {within} to spare"),
                    source,
                )
            }
            Self::Downloaded => (
                format!("{a} downloaded {item} from an access point"),
                "its deadline had passed".to_owned(),
                "Social V-B",
            ),
            Self::BroadcastBegun => (
                format!("{a} began to broadcast {request} in its NCL"),
                format!("the centre has no copy of {item}"),
                "NCL 5.2",
            ),
            Self::Broadcast { centre } => (
                format!("{a} told {b} of {request}"),
                format!("{b} caches for the NCL of {}", names.of(centre)),
                "NCL 5.2",
            ),
            Self::Response { rule, left, chance, draw } => {
                let did = if draw < chance { "replied to" } else { "sent no reply to" };
                let [shown_draw, shown_chance] = apart(draw, chance);
                let toss = format!("drew {shown_draw} {} {shown_chance}", sign(draw, chance));
                let (rule, source) = match rule {
                    Response::Always => (format!("it has {item}, and always replies"), "NCL 5.2"),
                    Response::Sigmoid => {
                        (format!("p_R({left} left) = {chance:.2}; {toss}"), "NCL Eq. 10")
                    }
                    Response::Path => {
                        (format!("p_CR({left} left) = {chance:.2}; {toss}"), "NCL 5.3, Eq. 2")
                    }
                };
                (format!("{a} {did} {request} of {b}"), rule, source)
            }
            Self::Answered { parts: [out, within, back] } => {
                let giver = if a == b { "its own cache" } else { b };
                let sum = format!(
                    "{out} for the query + {within} of broadcast + {back} for the reply = {}",
                    out + within + back
                );
                (format!("{a} got {item} from {giver}"), sum, "NCL 5.5")
            }
            Self::Missed { waited } => (
                format!("{request} of {a} went unanswered"),
                format!("{item} did not arrive within {waited}"),
                "NCL 7.1.2",
            ),
        }
    }
}
