//! Opportunistic refreshing (Freshness VI): a holder that meets an older copy, not its child's,
//! sends the whole item with the chance that this helps and does no harm.

use std::cell::LazyCell;

use super::utility::Forecast;
use super::{Dat, Formulas};
use crate::labs::opportunistic::interface::*;

impl Dat {
    /// The giver has the newer version.
    pub(super) fn refresh_stranger(&mut self, from: Node, to: Node, item: ItemId) {
        let members = [from, to].map(|node| self.forest.get(node.id(), item));
        let [Some(giver), Some(taker)] = members else { return };
        let (old, new) = (taker.deltas.version, giver.deltas.version);
        if !giver.holds || !taker.holds {
            return;
        }
        let forecast = Forecast::new(from, item, new, self.requirement);
        let by_parent = taker.parent.map_or(0.0, |parent| forecast.utility(to.meetings(parent)));
        let helps = forecast.helps(by_parent);
        // p_s of Eq. 11. A source knows that there is no newer version.
        let harm = LazyCell::new(|| {
            let parent = taker.parent.filter(|_| from.id() != from.source(item));
            let path = parent.and_then(|parent| self.forest.path_to_source(to, parent, item));
            path.map_or(0.0, |rates| forecast.overtaken(&rates))
        });
        let as_printed = self.requirement.formulas == Formulas::Printed;
        let chance = || helps * if as_printed { *harm } else { 1.0 - *harm };
        // The chance is at most p_T, so most draws need no integral.
        let draw = from.draw();
        let sent = draw < helps && draw < chance();

        let payload = Payload::Whole(new.0 - old.0);
        if sent && !from.can_send(to, item, new, payload) {
            return;
        }
        let why = why!("Freshness Eqs. 8 and 11", "{did} {item} at {to} in passing ({old} → {new})",
            "{still_fresh:.2} × (1 − {by_parent:.2}) × {last} = {chance:.2}; drew {draw:.2}",
            did = if sent { "refreshed" } else { "did not refresh" },
            last = if as_printed { format!("{:.2}", *harm) } else { format!("(1 − {:.2})", *harm) },
            still_fresh = forecast.still_fresh(), chance = chance(); item, to);
        from.explain(to.id(), item, why.of(Topic::Updates));
        if sent {
            from.send(to, item, new, payload);
            self.advance(to, item, new);
        }
    }
}
