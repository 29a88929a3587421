//! A user's policy as refreshing: a node gives a peer the updates that it lacks if `pass_update`
//! says so. A peer without a copy carries them on.

use super::logs::Logs;
use crate::labs::opportunistic::interface::*;
use crate::labs::opportunistic::policy::Script;

pub fn scripted(script: &Script) -> Box<dyn Refresh> {
    Box::new(Scripted { script: script.clone(), logs: Logs::default() })
}

#[derive(Clone)]
struct Scripted {
    script: Script,
    logs: Logs,
}

impl Refresh for Scripted {
    fn published(&mut self, source: Node, item: ItemId, version: Version) {
        self.logs.published(source, item, version);
    }

    fn obtained(&mut self, node: Node, data: Delivery) {
        self.logs.obtained(node, data);
    }

    fn retired(&mut self, item: ItemId) {
        self.logs.retired(item);
    }

    fn failed(&mut self, node: Node) {
        self.logs.failed(node);
    }

    fn meet(&mut self, from: Node, to: Node) {
        self.logs.ahead(from, to).into_iter().for_each(|item| self.offer(from, to, item));
    }

    fn offer(&mut self, from: Node, to: Node, item: ItemId) {
        if let Some(offer) = self.logs.offer(from, to, item) {
            let answer = self.script.pass_update(from, to, item);
            let verdict = || (answer.to_string(), POLICY);
            self.logs.decide([from, to], offer, answer.is_yes(), verdict);
        }
    }

    fn relaying(&self, node: View) -> Vec<ItemId> {
        self.logs.relaying(node)
    }

    fn footprint(&self) -> usize {
        self.logs.footprint()
    }
}
