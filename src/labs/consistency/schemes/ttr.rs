//! Pull with a time to refresh (Slides, DC-PL-SL): a copy is trusted for TTR after each pull, and the
//! first read after that pulls again. No read is staler than TTR.

use super::{
    Kind, Message, NodeId, Read, SOURCE, Scheme, Seconds, Turn, World, serve_or_pull, take_answer,
    ttr,
};

#[derive(Clone)]
struct Ttr(Seconds);

pub fn start(world: &mut World) -> Box<dyn Scheme> {
    Box::new(Ttr(ttr(world)))
}

impl Scheme for Ttr {
    fn read(&mut self, turn: &mut Turn, node: NodeId, read: Read, _: u8) {
        serve_or_pull(turn, node, read, Kind::Poll, "TTR");
    }

    fn hear(&mut self, turn: &mut Turn, node: NodeId, message: &Message) {
        match node {
            SOURCE => turn.answer_poll(node, message, Seconds::ZERO),
            _ => take_answer(turn, node, message, self.0),
        }
    }
}
