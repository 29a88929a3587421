//! A user's policy as a placement. A node is offered what it receives, what it relays and what `take`
//! asks of a peer, and keeps the items of the greatest `worth`.

use super::admission::Part;
use crate::labs::opportunistic::interface::*;
use crate::labs::opportunistic::policy::{Answer, Hook, Script};
use crate::labs::opportunistic::replacement::ByUtility;

/// The run builds it with [`scripted`], once it has the policy.
pub const SCHEME: Scheme = Scheme { replacement: &ByUtility, ..super::none::SCHEME };

pub fn scripted(script: &Script, grants: &Grants) -> Box<dyn Placement> {
    let rule = Some(grants.replacement).filter(|_| !grants.settings.chose("replacement", "auto"));
    Box::new(Scripted { script: script.clone(), rule })
}

#[derive(Clone)]
struct Scripted {
    script: Script,
    /// A replacement that the user has chosen, to which the worth is the utility.
    rule: Option<&'static dyn Replacement>,
}

impl Placement for Scripted {
    fn born(&mut self, source: Node, item: ItemId) {
        for peer in source.peers().filter(|peer| peer.version(item).is_none()) {
            self.take(peer, source, Vec::from_iter(source.data(item)));
        }
    }

    fn meet(&mut self, a: Node, b: Node) {
        if self.script.has(Hook::Take) {
            self.take(a, b, b.data_for(a));
            self.take(b, a, a.data_for(b));
        }
    }

    fn relayed(&mut self, relay: Node, data: Data) {
        self.consider(relay, vec![data], Some(data.item), &[]);
    }

    fn received(&mut self, requester: Node, data: Data) {
        self.consider(requester, vec![data], None, &[]);
    }
}

impl Scripted {
    fn take(&self, node: Node, peer: Node, mut offers: Vec<Data>) {
        let mut reasons = Vec::new();
        offers.retain(|data| {
            self.script.has(Hook::Take) && {
                node.share_history(peer, data.item);
                let answer = self.script.take(node, peer, data.item);
                let is_wanted = answer.is_yes();
                match is_wanted {
                    true => reasons.push((data.item, answer)),
                    false => decline(node, peer, data.item, &answer),
                }
                is_wanted
            }
        });
        self.consider(node, offers, None, &reasons);
    }

    fn consider(
        &self,
        node: Node,
        mut offers: Vec<Data>,
        passing: Option<ItemId>,
        takes: &Answers,
    ) {
        let mut worths = Vec::new();
        offers.retain(|data| {
            let answer = self.script.worth(node, data.item, passing);
            let is_wanted = answer.value >= 0.0;
            match is_wanted {
                true => worths.push((data.item, answer)),
                false => decline(node, node, data.item, &answer),
            }
            is_wanted
        });
        if offers.is_empty() {
            return;
        }
        // What is held needs a rank only if something must go.
        if offers.iter().map(|data| node.size(data.item)).sum::<Bytes>() > node.free() {
            let ask = |copy: CachedCopy| (copy.item, self.script.worth(node, copy.item, passing));
            worths.extend(node.copies().map(ask));
        }
        let by_worth = ByWorth { worths: &worths, takes };
        let utility = |item| about(&worths, item).map_or(0.0, |answer| answer.value);
        Part::whole(node, self.rule.unwrap_or(&by_worth)).admit(node, &offers, utility);
    }
}

fn decline(node: Node, peer: Node, item: ItemId, answer: &Answer) {
    if node.id() == peer.id() {
        let why = why!(POLICY, "did not take {item}", "{rule}", rule = answer.to_string(); item);
        node.explain(peer.id(), item, why.of(Topic::Copies));
    } else {
        let why = why!(POLICY, "did not take {item} from {peer}", "{rule}", rule = answer.to_string(); item, peer);
        node.explain(peer.id(), item, why.of(Topic::Copies));
    }
}

type Answers = [(ItemId, Answer)];

fn about(answers: &Answers, item: ItemId) -> Option<&Answer> {
    answers.iter().find(|it| it.0 == item).map(|it| &it.1)
}

struct ByWorth<'a> {
    worths: &'a Answers,
    takes: &'a Answers,
}

impl Replacement for ByWorth<'_> {
    fn rule(&self) -> (&'static str, &'static str) {
        ("the highest stay", POLICY)
    }

    fn priority(&self, candidate: &Candidate) -> f64 {
        candidate.utility
    }

    fn standing(&self, candidate: &Candidate) -> String {
        let answers = [self.takes, self.worths].map(|all| about(all, candidate.item));
        Vec::from_iter(answers.into_iter().flatten().map(Answer::to_string)).join("; ")
    }
}
