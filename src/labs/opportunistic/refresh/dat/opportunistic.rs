//! Opportunistic refreshing (Freshness VI): a holder that meets an older copy, not its child's,
//! sends the whole item with the chance that this helps and does no harm.

use super::utility::Outlook;
use super::{Dat, Formulas};
use crate::labs::opportunistic::interface::*;
use crate::math::path_weight::Rates;

impl Dat {
    /// The giver has the newer version.
    #[inline(never)]
    pub(super) fn refresh_stranger(&mut self, from: Node, to: Node, item: ItemId) {
        let members = [from, to].map(|node| self.forest.get(node.id(), item));
        let [Some(giver), Some(taker)] = members else { return };
        let (old, new) = (taker.deltas.version, giver.deltas.version);
        if !giver.holds || !taker.holds {
            return;
        }
        let outlook = Outlook::new(from, item, new, self.requirement);
        let by_parent = || taker.parent.map_or(0.0, |parent| outlook.utility(to.meetings(parent)));
        let still_fresh = outlook.still_fresh();
        // A source knows that there is no newer version.
        let parent = taker.parent.filter(|_| from.id() != from.source(item));
        let path = || parent.and_then(|parent| self.forest.path_to_source(to, parent, item));
        let harm = |path: Option<Rates>| path.map_or(0.0, |rates| outlook.overtaken(&rates));
        let (draw, as_printed) = (from.draw(), self.requirement.formulas == Formulas::Printed);
        // p_T of Eq. 8 is `helps`.
        let chance = |helps: f64, harm: f64| helps * if as_printed { harm } else { 1.0 - harm };
        // Each factor is worked out only where it can decide the matter.
        let sent = draw < still_fresh && {
            let helps = still_fresh * (1.0 - by_parent());
            draw < helps && {
                let path = path();
                let most = path.as_ref().map_or(0.0, |rates| outlook.overtaken_at_most(rates));
                !as_printed && draw < chance(helps, most) || draw < chance(helps, harm(path))
            }
        };
        let payload = Payload::Whole(new.0 - old.0);
        if sent && !from.can_send(to, item, new, payload) {
            return;
        }
        from.explain(to.id(), item, || {
            let (by_parent, harm) = (by_parent(), harm(path()));
            let chance = chance(still_fresh * (1.0 - by_parent), harm);
            why::Update::Chance { old, new, still_fresh, by_parent, harm, as_printed, chance, draw }
        });
        if sent {
            from.send(to, item, new, payload);
            self.advance(to, item, new);
        }
    }
}
