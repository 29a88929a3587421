//! DynTTR (Slides, "Performance comparison"; reconstructed): a node's TTR gains a constant when a
//! pull finds no change, and shrinks by a factor when it finds one. The source may flood
//! invalidations as well.

use super::{
    Kind, Message, NodeId, Read, SOURCE, Scheme, Seconds, Turn, Why, World, params, serve_or_pull,
    take_answer, ttr,
};
use crate::labs::consistency::post::EVERYWHERE;

#[derive(Clone)]
struct DynTtr {
    least: Seconds,
    step: Seconds,
    factor: f64,
    pushes: bool,
    ttrs: Vec<Seconds>,
}

pub fn start(world: &mut World) -> Box<dyn Scheme> {
    let (settings, least) = (&world.setup.settings, ttr(world));
    Box::new(DynTtr {
        least,
        step: settings.seconds(&params::TTR_STEP),
        factor: settings.number(&params::TTR_FACTOR),
        pushes: settings.is(&params::TTR_PUSH, "on"),
        ttrs: vec![least; world.setup.caches + 1],
    })
}

impl Scheme for DynTtr {
    fn read(&mut self, turn: &mut Turn, node: NodeId, read: Read, _: u8) {
        serve_or_pull(turn, node, read, Kind::Poll, "TTR");
    }

    fn write(&mut self, turn: &mut Turn) {
        turn.commit();
        if self.pushes {
            turn.flood(turn.message(Kind::Invalidation, SOURCE), EVERYWHERE);
        }
    }

    fn hear(&mut self, turn: &mut Turn, node: NodeId, message: &Message) {
        let is_newer = message.version > turn.node(node).version;
        if node == SOURCE {
            turn.answer_poll(node, message, Seconds::ZERO);
        } else if message.kind.is_answer() {
            let (ttr, least, step, factor) =
                (self.ttrs[node.index()], self.least, self.step, self.factor);
            let next = if is_newer { (ttr * factor).max(least) } else { ttr + step };
            let change = if is_newer { Err((factor, least)) } else { Ok(step) };
            turn.say(node, Why::Adapted { from: ttr, change, to: next });
            self.ttrs[node.index()] = next;
            take_answer(turn, node, message, next);
        } else if is_newer {
            turn.trust(node, Seconds::ZERO, Seconds::ZERO);
            turn.say(node, Why::Invalidated);
        }
    }
}
