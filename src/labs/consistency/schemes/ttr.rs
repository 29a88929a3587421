//! Pull with a time to refresh (Slides, DC-PL-SL): a copy is trusted for TTR after each pull, and the
//! first read after that pulls again. No read is staler than TTR.

use super::steps::{answer, serve_or_pull, take_answer};
use super::{AUTO_TIME, SCHEME};
use crate::labs::consistency::interface::*;

pub const PULL_WITH_TTR: Named<Start> = Named::new(
    "ttr",
    "Pull with TTR (DC-PL-SL)",
    "Delta, pull, stateless. A copy is trusted for a fixed time.",
    |settings, _| Box::new(Ttr(or_delta(settings, &TTR))),
);

pub static TTR: Param = Param::new("ttr", "TTR", "auto", AUTO_TIME)
    .help("The time to refresh, by default δ. It is DynTTR's least, and in RPCC a relay peer's.")
    .idle(|settings| {
        let is_used = ["ttr", "dynttr", "rpcc"].iter().any(|scheme| settings.is(&SCHEME, scheme));
        unless(is_used, "This scheme has no TTR.")
    });

/// A time that is δ unless it is set.
pub fn or_delta(settings: &Settings, param: &Param) -> Seconds {
    settings.optional(param).map_or(settings.seconds(&DELTA), Seconds)
}

#[derive(Clone)]
struct Ttr(Seconds);

impl Scheme for Ttr {
    fn read(&mut self, node: &mut Node, read: Read, _: u8) {
        serve_or_pull(node, read, Kind::Poll, "TTR");
    }

    fn hear(&mut self, node: &mut Node, message: &Message) {
        match node.id() {
            SOURCE => answer(node, message, Seconds::ZERO),
            _ => take_answer(node, message, self.0),
        }
    }
}
