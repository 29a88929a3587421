//! Pull with a time to refresh (Slides, DC-PL-SL): a copy is trusted for TTR after each pull, and then
//! the node pulls again, at once or at its next read. No read is staler than TTR.

use super::steps::{answer, serve_or_pull, take_answer};
use super::{AUTO_TIME, SCHEME};
use crate::labs::consistency::interface::*;

pub const PULL_WITH_TTR: Named<Start> = Named::new(
    "ttr",
    "Pull with TTR (DC-PL-SL)",
    "Delta, pull, stateless. A copy is trusted for a fixed time.",
    |settings, _| Box::new(Ttr(or_delta(settings, &TTR), Expiry::new(settings))),
);

pub static TTR: Param = Param::new("ttr", "TTR", "auto", AUTO_TIME.slid(["0", "30s", "1s"]))
    .help("The time to refresh, by default δ. It is DynTTR's least, and in RPCC a relay peer's.")
    .idle(|settings| {
        let is_used = ["ttr", "dynttr", "rpcc"].iter().any(|scheme| settings.is(&SCHEME, scheme));
        let is_tuned = settings.is(&SCHEME, "dynttr") && settings.assumes(&TUNED_TTR);
        unless(is_used, "This scheme has no TTR.")
            .or(unless(!is_tuned, "DynTTR is tuned to (δ, p)."))
    });

pub static TUNED_TTR: Param = Param::stated(
    "tuned_ttr",
    "DynTTR is tuned to the requirement",
    "DynTTR is “configured to achieve specified consistency requirements”, and “specially tuned” for PCC's anchor.",
)
.help("Its TTR then stays near the longest that meets (δ, p). Otherwise it starts at δ and ignores p.")
.source("Slides, FCPP and PCC")
.idle(|settings| unless(settings.is(&SCHEME, "dynttr"), "Only DynTTR uses it."));

/// A time that is δ unless it is set.
pub fn or_delta(settings: &Settings, param: &Param) -> Seconds {
    settings.optional(param).map_or(settings.seconds(&DELTA), Seconds)
}

pub static EAGER_PULL: Param =
    Param::stated("eager_pull", "A node pulls as its TTR expires", "“Pull when TTR expires”.")
        .help("Otherwise it waits for its next read.")
        .source("Slides, design space")
        .idle(|settings| {
            let has_ttr = settings.is(&SCHEME, "ttr") || settings.is(&SCHEME, "dynttr");
            unless(has_ttr, "Only TTR and DynTTR use it.")
        });

/// The pull that a node makes as its TTR expires, and repeats until it is answered.
#[derive(Clone, Copy)]
pub struct Expiry {
    /// Absent where the node waits for a read.
    retry: Option<Seconds>,
    due: Seconds,
}

impl Expiry {
    pub fn new(settings: &Settings) -> Self {
        let retry = settings.assumes(&EAGER_PULL).then(|| settings.seconds(&RETRY));
        Self { retry, due: Seconds::NEVER }
    }

    /// Pulls are `retry` apart at the least, or a TTR of zero would fill the air.
    pub fn arm(&mut self, node: &mut Node) {
        let Some(retry) = self.retry.filter(|_| node.valid_until < Seconds::NEVER) else { return };
        self.due = node.valid_until.max(node.now() + retry);
        node.set_timer(self.due);
    }

    pub fn ring(&mut self, node: &mut Node) {
        if node.now() >= self.due {
            if node.is_up() {
                node.explain(why!("Slides, DC-PL-SL", "sends POLL", "its TTR has expired"));
                node.send(SOURCE, node.message(Kind::Poll));
            }
            self.arm(node);
        }
    }
}

#[derive(Clone)]
struct Ttr(Seconds, Expiry);

impl Scheme for Ttr {
    fn read(&mut self, node: &mut Node, read: Read, _: u8) {
        serve_or_pull(node, read, Kind::Poll, "TTR");
    }

    fn hear(&mut self, node: &mut Node, message: &Message) {
        if node.id() == SOURCE {
            return answer(node, message);
        }
        take_answer(node, message, "TTR", self.0);
        self.1.arm(node);
    }

    fn timer(&mut self, node: &mut Node) {
        self.1.ring(node);
    }

    fn show(&self, _: NodeId, _: &NodeState, _: Seconds, shown: &mut Protocol) {
        let delta = shown.delta.map(|delta| vec![Length::new("delta", "δ", delta)]);
        shown.lengths =
            [vec![Length::new("ttr", "TTR", self.0)]].into_iter().chain(delta).collect();
    }
}
