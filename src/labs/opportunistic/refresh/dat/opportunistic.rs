//! Opportunistic refreshing (Freshness VI): a holder that meets an older copy, not its child's,
//! sends the whole item with the chance that this helps and does no harm.

use super::Dat;
use super::utility::Outlook;
use crate::engine::journal::Cargo;
use crate::engine::units::{ItemId, NodeId};
use crate::labs::opportunistic::params::Formulas;
use crate::labs::opportunistic::state::World;
use crate::labs::opportunistic::why::{self, about};

impl Dat {
    pub(super) fn refresh_stranger(
        &mut self,
        world: &mut World,
        from: NodeId,
        to: NodeId,
        item: ItemId,
    ) {
        let (Some(giver), Some(taker)) = (self.forest.get(from, item), self.forest.get(to, item))
        else {
            return;
        };
        let (old, new) = (taker.deltas.version, giver.deltas.version);
        if !giver.holds || !taker.holds || old >= new {
            return;
        }
        let outlook = Outlook::new(world, item, new);
        let by_parent =
            taker.parent.map_or(0.0, |parent| outlook.utility(world.acquaintance(parent, to)));
        let still_fresh = outlook.still_fresh();
        // p_T of Eq. 8.
        let helps = still_fresh * (1.0 - by_parent);
        // A source knows that there is no newer version.
        let parent = taker.parent.filter(|_| from != world.item(item).source);
        let draw = world.coins.refresh.unit();
        let harm = || {
            let path = parent.and_then(|parent| self.forest.path_to_source(world, parent, item));
            path.map_or(0.0, |rates| outlook.overtaken(&rates))
        };
        let formulas = world.setup.formulas;
        let chance =
            |harm: f64| helps * if formulas == Formulas::Printed { harm } else { 1.0 - harm };
        // The integral is worked out only where it can decide the matter.
        let sent = draw < helps && draw < chance(harm());
        world.explain(about(from, to).item(item), || {
            let harm = harm();
            why::Update::Chance {
                old,
                new,
                still_fresh,
                by_parent,
                harm,
                formulas,
                chance: chance(harm),
                draw,
            }
        });
        if sent {
            world.send_update(from, to, (item, new), Cargo::Copy, new.0 - old.0);
            self.advance(world, to, item, new);
        }
    }
}
