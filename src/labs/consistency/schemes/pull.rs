//! Pull on each read (Slides, SC-PL-SL): a node asks the source before it serves any read.

use super::{Kind, Message, NodeId, Read, SOURCE, Scheme, Seconds, Turn, Why, World, take_answer};

#[derive(Clone)]
struct Pull;

pub fn start(_: &mut World) -> Box<dyn Scheme> {
    Box::new(Pull)
}

impl Scheme for Pull {
    fn read(&mut self, turn: &mut Turn, node: NodeId, read: Read, _: u8) {
        turn.pull(Kind::Poll, node, read, Why::Pulls { because: "no copy is ever trusted" });
    }

    fn hear(&mut self, turn: &mut Turn, node: NodeId, message: &Message) {
        match node {
            SOURCE => turn.answer_poll(node, message, Seconds::ZERO),
            _ => take_answer(turn, node, message, Seconds::ZERO),
        }
    }
}
