//! Passive refreshing (Freshness VII): a holder that meets an older copy sends the whole item.

use crate::labs::opportunistic::interface::*;

pub fn build(_: &Grants) -> Box<dyn Refresh> {
    Box::new(Passive)
}

#[derive(Clone)]
struct Passive;

impl Refresh for Passive {
    fn published(&mut self, source: Node, item: ItemId, _: Version) {
        source.announce(item);
    }

    fn obtained(&mut self, node: Node, data: Delivery) {
        node.announce(data.item);
    }

    fn meet(&mut self, from: Node, to: Node) {
        to.copies().for_each(|copy| self.offer(from, to, copy.item));
    }

    fn offer(&mut self, from: Node, to: Node, item: ItemId) {
        if let (Some(new), Some(old)) = (from.version(item), to.version(item))
            && old < new
            && let payload = Payload::Whole(new.0 - old.0)
            && from.can_send(to, item, new, payload)
        {
            from.refresh(to, item, [old, new], payload);
            to.upgrade(item, new);
            to.announce(item);
        }
    }
}
