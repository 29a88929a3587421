//! Push of data (Slides, WC-PS-SL): the source floods each new version, and every read is served at
//! once. A node that misses a flood stays stale until the next.

use super::{Kind, Message, NodeId, Read, SOURCE, Scheme, Turn, Why, World};
use crate::labs::consistency::post::EVERYWHERE;

#[derive(Clone)]
struct PushData;

pub fn start(_: &mut World) -> Box<dyn Scheme> {
    Box::new(PushData)
}

impl Scheme for PushData {
    fn read(&mut self, turn: &mut Turn, node: NodeId, read: Read, _: u8) {
        turn.serve_now(node, read, Why::Unchecked { because: "it counts on the source's pushes" });
    }

    fn write(&mut self, turn: &mut Turn) {
        turn.commit();
        turn.flood(turn.message(Kind::Update, SOURCE), EVERYWHERE);
    }

    fn hear(&mut self, turn: &mut Turn, node: NodeId, message: &Message) {
        turn.accept(node, message.version);
    }
}
