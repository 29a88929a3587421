//! Eureka (Hamlet II; reconstructed): each node estimates an item's density from the chunks that it
//! hears. A query carries its sender's estimate, and only nodes with a higher one forward it.

use crate::labs::adhoc::interface::*;

pub const EUREKA: Named<Start<dyn Discovery>> = Named::new(
    "eureka",
    "Eureka (reconstructed)",
    "Only nodes that have heard more of the item than the sender forward a query.",
    start,
);

/// An estimate falls by a factor of e in this time.
const MEMORY: Seconds = Seconds(60.0);
/// Neighbours often hear the same chunks. Estimates this near are equal but for rounding and jitter.
const SAME: f32 = 1e-3;

#[derive(Clone)]
struct Eureka {
    lag: Seconds,
    /// By item: the sum of its presence indices, each fading with its age, as of a moment.
    densities: Vec<(f32, Seconds)>,
}

fn start(settings: &Settings) -> Result<Box<dyn Discovery>> {
    let densities = vec![(0.0, Seconds::ZERO); settings.count(&ITEMS)];
    Ok(Box::new(Eureka { lag: settings.seconds(&LAG), densities }))
}

impl Discovery for Eureka {
    fn listens(&self) -> bool {
        true
    }

    fn witness(&mut self, item: ItemId, now: Seconds, index: f32) {
        self.densities[item.index()] = (self.estimate(item, now) + index, now);
    }

    fn estimate(&self, item: ItemId, now: Seconds) -> f32 {
        let (density, since) = self.densities[item.index()];
        density * libm::exp((since - now) / MEMORY) as f32
    }

    fn forget(&mut self) {
        self.densities.fill((0.0, Seconds::ZERO));
    }

    fn route(&self, node: &mut Node, query: Query, parent: Option<NodeId>) -> Route {
        if parent.is_none() {
            return flood(node, query);
        }
        // The sender's estimate is as of the lag's start, so ours must be too.
        let (item, senders) = (query.item, query.estimate);
        let own = self.estimate(item, node.now() - self.lag - JITTER);
        let is_denser = own > senders * (1.0 + SAME);
        let why = why!(
            "Hamlet II, Eureka",
            "{deed} {item}",
            "its density {own:.2} {sign} the sender's {senders:.2}",
            deed = if is_denser {
                query.deed()
            } else {
                "does not forward the query for".into()
            },
            sign = if is_denser { '>' } else { '≤' }; item
        );
        node.explain_query(query, why);
        if is_denser { Route::Flood } else { Route::Stop }
    }
}
