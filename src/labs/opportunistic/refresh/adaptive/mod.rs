//! Adaptive refreshing, which is ours and in no paper. Nodes keep [`accounts`] of how fresh the copies
//! have been. The further that is below p, the further down the ranking of nodes an update may be handed. Above
//! p none does, and further above it even holders go without.

mod accounts;

use std::rc::Rc;

use accounts::Accounts;

use super::P;
use super::logs::Logs;
use crate::labs::opportunistic::interface::*;

/// Nodes aim at this multiple of p, since they recruit no one until they are short of their aim.
const AIM: f64 = 1.025;
/// By the time that the copies are short by a whole band, an update may go to any node that is better
/// connected than its carrier, or this share of the ranking below it.
const USUAL_SLACK: f64 = 0.18;
const BAND: f64 = 0.015;
/// The slack grows to that of flooding while the shortfall times its length grows through this many horizons.
const LASTING: [f64; 2] = [0.4, 1.0];
/// No new carrier is worth its cost in this last part of a horizon before an item expires.
const TOO_LATE: f64 = 0.1;

const SOURCE: &str = "Adaptive, our own rule";

pub fn build(grants: &Grants) -> Box<dyn Refresh> {
    let meetings = |node| grants.neighbours(node).iter().map(|(_, rate)| rate).sum::<f64>();
    let mut ranked = Vec::from_iter(NodeId::all(grants.nodes).map(|it| (it, meetings(it))));
    ranked.sort_by(|a, b| b.1.total_cmp(&a.1));
    let mut places = vec![0; grants.nodes];
    ranked.iter().enumerate().for_each(|(place, (node, _))| places[node.index()] = place);
    Box::new(Adaptive {
        p: grants.settings.number(&P),
        delta: grants.delta,
        horizon: grants.horizon,
        places: places.into(),
        since: None,
        logs: Logs::default(),
        accounts: Accounts::new(grants),
    })
}

#[derive(Clone)]
struct Adaptive {
    p: f64,
    delta: Seconds,
    horizon: Seconds,
    /// Each node's place, from 0, by how often it met others in the warm-up.
    places: Rc<[usize]>,
    /// The first meeting after the warm-up.
    since: Option<Seconds>,
    logs: Logs,
    accounts: Accounts,
}

impl Adaptive {
    /// How many places down the ranking an update may go, when the copies are so far short. Below 0
    /// it must climb.
    fn slack(&self, short: f64, now: Seconds) -> f64 {
        let ([from, to], nodes) = (LASTING, self.places.len() as f64);
        let Some(since) = self.since else { return -nodes };
        let owed = short * ((now - since) / self.horizon);
        let [usual, rest] =
            [short / BAND, (owed - from) / (to - from)].map(|it| it.clamp(0.0, 1.0));
        nodes * ((1.0 + USUAL_SLACK) * usual + (1.0 - USUAL_SLACK) * rest - 1.0)
    }
}

impl Refresh for Adaptive {
    fn published(&mut self, source: Node, item: ItemId, version: Version) {
        self.logs.published(source, item, version);
        self.accounts.hear(source, item, version);
    }

    fn obtained(&mut self, node: Node, data: Delivery) {
        self.logs.obtained(node, data);
        self.accounts.changed(node, data.item);
    }

    fn lost(&mut self, node: Node, item: ItemId, _: Loss) {
        self.accounts.changed(node, item);
    }

    fn retired(&mut self, item: ItemId) {
        self.logs.retired(item);
    }

    fn failed(&mut self, node: Node) {
        self.logs.failed(node);
    }

    fn meet(&mut self, from: Node, to: Node) {
        if from.id() < to.id() {
            self.since = self.since.or((!from.warming_up()).then(|| from.now()));
            self.accounts.meet(from, to);
        }
        self.logs.ahead(from, to).into_iter().for_each(|item| self.offer(from, to, item));
    }

    fn offer(&mut self, from: Node, to: Node, item: ItemId) {
        let Some(offer) = self.logs.offer(from, to, item) else { return };
        self.accounts.hear(to, item, offer.new);
        let (now, expiry, holds) = (from.now(), from.expiry(item), to.copy(item).is_some());
        let goes_stale = from.stamp(item, Version(offer.old.0 + 1)).0 + self.delta;
        if expiry <= goes_stale || !holds && expiry <= now + self.horizon * TOO_LATE {
            return;
        }
        let (p, fresh) = (self.p, self.accounts.fresh(from).unwrap_or(self.p));
        let short = p * AIM - fresh;
        let [own, place] = [from, to].map(|node| self.places[node.id().index()]);
        let carriers = (own as f64 + self.slack(short, now)).round() as usize;
        let (served, nodes) = ((1.0 + short / BAND).clamp(0.0, 1.0), self.places.len());
        let sent = if holds { to.luck(item) < served } else { place < carriers };
        self.logs.decide([from, to], offer, sent, || {
            let effort = match holds {
                true => format!("so {:.0}% of the holders are refreshed", 100.0 * served),
                false if carriers >= nodes => "so any node may carry it".into(),
                false => format!(
                    "so the {carriers} busiest may carry it, and this is number {}",
                    place + 1
                ),
            };
            let [fresh, p] = [fresh, p].map(|share| 100.0 * share);
            (format!("by its books {fresh:.1}% are fresh, for p = {p:.0}%, {effort}"), SOURCE)
        });
        if sent && holds {
            self.accounts.changed(to, item);
        }
    }

    fn relaying(&self, node: View) -> Vec<ItemId> {
        self.logs.relaying(node)
    }

    fn footprint(&self) -> usize {
        self.logs.footprint() + self.accounts.footprint()
    }
}
