//! Pushing (NCL 5.1): a copy moves to each relay with a better path to the centre, and stays where
//! it is once the next relay is full.

use smallvec::SmallVec;

use super::{Handover, Intentional};
use crate::labs::opportunistic::interface::*;

impl Intentional {
    pub(super) fn push(&mut self, from: Node, to: Node) {
        // A source's original takes no buffer space, so it can wait for a relay that has room.
        let mut unsent = std::mem::take(&mut self.unsent[from.id().index()]);
        unsent.retain(|&(item, ncl)| {
            let goes = self.leads_on(from, to, item, ncl) && self.accepts(from, to, item, ncl);
            if goes && let Some(data) = from.data(item) {
                self.assign(to, Handover { from, duty: Duty { ncl, pushing: true }, data });
            }
            !goes
        });
        self.unsent[from.id().index()] = unsent;

        let mut moving: SmallVec<[(ItemId, Ncl); 4]> = SmallVec::new();
        for held in self.held(from) {
            for duty in &held.duties {
                if duty.pushing && self.leads_on(from, to, held.item, duty.ncl) {
                    moving.push((held.item, duty.ncl));
                }
            }
        }
        for (item, ncl) in moving {
            if !self.accepts(from, to, item, ncl) {
                self.stop(from, to, item, ncl);
            } else if let Some(handover) = self.release(from, item, ncl) {
                self.assign(to, handover);
            }
        }
    }

    fn leads_on(&self, from: Node, to: Node, item: ItemId, ncl: Ncl) -> bool {
        self.paths.is_nearer(to, from, from.centre(ncl)) && from.source(item) != to.id()
    }

    /// Whether the next relay can take the copy.
    fn accepts(&self, from: Node, to: Node, item: ItemId, ncl: Ncl) -> bool {
        if to.copy(item).is_some() {
            return true;
        }
        let fits = from.size(item) <= self.room(to, |_| false);
        if fits {
            self.paths.explain("a copy", [from, to], item, from.centre(ncl));
        }
        fits
    }

    fn stop(&mut self, node: Node, full: Node, item: ItemId, ncl: Ncl) {
        node.explain(full.id(), item, || {
            let (size, room) = (node.size(item), self.room(full, |_| false));
            why::Caching::PushStopped { centre: node.centre(ncl), size, room }
        });
        let duties = self.held_mut(node, item).into_iter().flat_map(|held| &mut held.duties);
        duties.filter(|duty| duty.ncl == ncl).for_each(|duty| duty.pushing = false);
    }
}
