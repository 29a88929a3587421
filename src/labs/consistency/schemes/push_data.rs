//! Push of data (Slides, WC-PS-SL): the source floods each new version, and every read is served at
//! once. A node that misses a flood stays stale until the next.

use crate::labs::consistency::interface::*;

pub const PUSH: Named<Start> = Named::new(
    "push",
    "Push of data (WC-PS-SL)",
    "Weak, push, stateless. The source floods each new version.",
    |_, _| Box::new(PushData),
);

#[derive(Clone)]
struct PushData;

impl Scheme for PushData {
    fn read(&mut self, node: &mut Node, read: Read, _: u8) {
        node.serve(read, "it counts on the source's pushes");
    }

    fn write(&mut self, source: &mut Node) {
        source.commit();
        source.flood(source.message(Kind::Update), EVERYWHERE);
    }

    fn hear(&mut self, node: &mut Node, message: &Message) {
        node.store(message);
    }
}
