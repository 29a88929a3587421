//! Pull on each read (Slides, SC-PL-SL): a node asks the source before it serves any read.

use super::steps::{answer, pull, take_answer};
use crate::labs::consistency::interface::*;

pub const PULL: Named<Start> = Named::new(
    "pull",
    "Pull on each read (SC-PL-SL)",
    "Strong, pull, stateless. Every read asks the source.",
    |_, _| Box::new(Pull),
);

#[derive(Clone)]
struct Pull;

impl Scheme for Pull {
    fn read(&mut self, node: &mut Node, read: Read, _: u8) {
        pull(node, read, Kind::Poll, "no copy is ever trusted");
    }

    fn hear(&mut self, node: &mut Node, message: &Message) {
        match node.id() {
            SOURCE => answer(node, message, Seconds::ZERO),
            _ => take_answer(node, message, Seconds::ZERO),
        }
    }
}
