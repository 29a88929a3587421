//! Adaptive refreshing, which is ours and in no paper. The busiest nodes carry updates, at first as
//! many as the contact rates predict that p needs. Nodes keep [`accounts`] of how fresh the copies have
//! been: short of p they use more carriers, and ahead of it fewer, until even holders go without.

mod accounts;

use std::rc::Rc;

use accounts::Accounts;

use super::P;
use super::logs::Logs;
use crate::labs::opportunistic::interface::*;

/// The lead over p at which refreshing stops, in spans, for each unit of the odds p / (1 − p). It is
/// kept against a lull in the meetings, which costs more and is made up more slowly at a high p.
const RESERVE: f64 = 0.1;
/// The share of all nodes that become carriers for each span that the copies are behind p.
const RECRUITED: f64 = 0.75;

const SOURCE: &str = "Adaptive, our own rule";

pub fn build(grants: &Grants) -> Box<dyn Refresh> {
    let p = grants.settings.number(&P);
    let meetings = |node| grants.neighbours(node).iter().map(|(_, rate)| rate).sum::<f64>();
    let mut ranked = Vec::from_iter(NodeId::all(grants.nodes).map(|it| (it, meetings(it))));
    ranked.sort_by(|a, b| b.1.total_cmp(&a.1));
    let mut places = vec![0; grants.nodes];
    ranked.iter().enumerate().for_each(|(place, (node, _))| places[node.index()] = place);
    Box::new(Adaptive {
        p,
        delta: grants.delta,
        predicted: predicted(grants, ranked.iter().map(|(node, _)| *node), p),
        places: places.into(),
        logs: Logs::default(),
        accounts: Accounts::new(grants),
    })
}

/// How many of the busiest nodes it takes to meet, within Δ, a share p of the nodes that all would.
fn predicted(grants: &Grants, ranked: impl Iterator<Item = NodeId>, p: f64) -> usize {
    // Within no time at all, no one would be met.
    let within = grants.delta.0.max(1.0);
    let (mut unmet, mut met) = (vec![1.0; grants.nodes], 0.0);
    let reach = Vec::from_iter(ranked.map(|carrier| {
        for (peer, rate) in grants.neighbours(carrier) {
            let newly = unmet[peer.index()] * -libm::expm1(-rate * within);
            unmet[peer.index()] -= newly;
            met += newly;
        }
        met
    }));
    1 + reach.partition_point(|&it| it < p * met)
}

#[derive(Clone)]
struct Adaptive {
    p: f64,
    delta: Seconds,
    predicted: usize,
    /// Each node's place, from 0, by how often it met others in the warm-up.
    places: Rc<[usize]>,
    logs: Logs,
    accounts: Accounts,
}

impl Adaptive {
    /// How many of the busiest nodes carry updates, at a lead over p. With none, holders go without too.
    fn carriers(&self, lead: f64) -> usize {
        let (predicted, nodes) = (self.predicted as f64, self.places.len() as f64);
        let carriers = match lead > 0.0 {
            true => predicted * (1.0 - lead / (RESERVE * self.p / (1.0 - self.p))),
            false => predicted - lead * RECRUITED * nodes,
        };
        carriers.ceil().clamp(0.0, nodes) as usize
    }
}

impl Refresh for Adaptive {
    fn published(&mut self, source: Node, item: ItemId, version: Version) {
        self.logs.published(source, item, version);
        self.accounts.published(source, item, version);
    }

    fn obtained(&mut self, node: Node, data: Delivery) {
        self.logs.obtained(node, data);
        self.accounts.book(node);
    }

    fn lost(&mut self, node: Node, _: ItemId, _: Loss) {
        self.accounts.book(node);
    }

    fn retired(&mut self, item: ItemId) {
        self.logs.retired(item);
    }

    fn failed(&mut self, node: Node) {
        self.logs.failed(node);
    }

    fn meet(&mut self, from: Node, to: Node) {
        if from.id() < to.id() {
            self.accounts.meet(from, to);
        }
        self.logs.ahead(from, to).into_iter().for_each(|item| self.offer(from, to, item));
    }

    fn offer(&mut self, from: Node, to: Node, item: ItemId) {
        let Some(offer) = self.logs.offer(from, to, item) else { return };
        let balance = self.accounts.balance(from);
        let carriers = self.carriers(balance.map_or(0.0, |it| (it.fresh - self.p) * it.spans));
        let (holds, place) = (to.copy(item).is_some(), self.places[to.id().index()]);
        let (sent, rule) = match () {
            _ if carriers == 0 => (false, Some("that is enough in hand to send nothing")),
            _ if holds => (true, Some("every holder is refreshed")),
            _ if from.expiry(item) <= from.now() + self.delta => {
                (false, Some("the item expires within Δ, too soon to be worth carrying"))
            }
            // An update that waits at its source for a busy node is late everywhere.
            _ if from.id() == from.source(item) => (true, Some("a source gives it to anyone")),
            _ => (place < carriers, None),
        };
        self.logs.decide([from, to], offer, sent, || {
            let books = balance.map_or("its books are still empty".into(), |it| {
                let [fresh, p] = [it.fresh, self.p].map(|share| 100.0 * share);
                format!("by its books {fresh:.1}% are fresh, for p = {p:.0}%")
            });
            let ranking =
                format!("the {carriers} busiest may carry it, and this is number {}", place + 1);
            (format!("{books}: {}", rule.unwrap_or(&ranking)), SOURCE)
        });
        if sent && holds {
            self.accounts.book(to);
        }
    }

    fn relaying(&self, node: View) -> Vec<ItemId> {
        self.logs.relaying(node)
    }

    fn footprint(&self) -> usize {
        self.logs.footprint() + self.accounts.footprint()
    }
}
