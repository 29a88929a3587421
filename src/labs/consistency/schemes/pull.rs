//! Pull on each read (Slides, SC-PL-SL): a node asks the source before it serves any read.

use super::SCHEME;
use super::steps::{answer, pull, take_answer};
use crate::labs::consistency::interface::*;

pub const PULL: Named<Start> = Named::new(
    "pull",
    "Pull on each read (SC-PL-SL)",
    "Strong, pull, stateless. Every read asks the source.",
    |settings, _| Box::new(Pull { floods: settings.assumes(&FLOOD_PULL) }),
);

pub static FLOOD_PULL: Param = Param::open(
    "flood_pull",
    "A pure pull floods its poll",
    "The slides do not say how the pull that RPCC beats finds the source. RPCC floods its own polls.",
)
.help("Otherwise a pull is granted a shortest path for free.")
.source("Slides, RPCC")
.idle(|settings| unless(settings.is(&SCHEME, "pull"), "Only pull on each read uses it."));

#[derive(Clone)]
struct Pull {
    floods: bool,
}

impl Scheme for Pull {
    fn read(&mut self, node: &mut Node, read: Read, _: u8) {
        if !self.floods {
            return pull(node, read, Kind::Poll, "no copy is ever trusted");
        }
        node.explain_read(read, why!("", "floods POLL", "no copy is ever trusted"));
        node.flood(Message { read: Some(read.id), ..node.message(Kind::Poll) }, EVERYWHERE);
    }

    fn hear(&mut self, node: &mut Node, message: &Message) {
        if node.id() == SOURCE {
            answer(node, message);
        } else if message.kind.is_answer() {
            take_answer(node, message, "", Seconds::ZERO);
        }
    }

    fn absorbs(&self, node: NodeId, _: &Message) -> bool {
        node == SOURCE
    }
}
