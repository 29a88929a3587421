//! Push of data (Slides, WC-PS-SL): the source sends out each new version, and every read is served
//! at once. A node that misses a push stays stale until the next. With δ as a difference in value
//! (Slides, DC), the source pushes only once its price has drifted beyond that.

use super::SCHEME;
use crate::labs::consistency::interface::*;

pub const PUSH: Named<Start> = Named::new(
    "push",
    "Push of data (WC-PS-SL)",
    "Weak, push, stateless. The source pushes each new version.",
    |settings, _| start(settings, None),
);

pub const PUSH_ON_DRIFT: Named<Start> = Named::new(
    "push-drift",
    "Push on drift (DC-PS-SL, reconstructed)",
    "Delta in value, push, stateless. The source pushes once its price is too far from the last that it pushed.",
    |settings, _| start(settings, Some(settings.number(&PRICE_DELTA))),
);

pub static MULTICAST: Param = Param::new("multicast", "Multicast", "off", param::SWITCH)
    .help("Whether a push follows the shortest paths to the caching nodes. Otherwise every node passes it on.")
    .source("Slides, Push")
    .idle(idle);

pub static PUSH_TTL: Param = Param::new(
    "push_ttl",
    "Push TTL",
    "never",
    param::Kind::typed_or("never", Unit::Whole, ["1", "254"]),
)
.help("After how many hops a push stops.")
.source("Slides, Push")
.idle(idle);

fn idle(settings: &Settings) -> Option<&'static str> {
    let pushes = settings.is(&SCHEME, "push") || settings.is(&SCHEME, "push-drift");
    unless(pushes, "Only the two schemes that push data use it.")
}

#[derive(Clone)]
struct PushData {
    multicasts: bool,
    ttl: u8,
    /// δ in dollars, and the price that was last pushed.
    tolerance: Option<f64>,
    pushed: f64,
}

fn start(settings: &Settings, tolerance: Option<f64>) -> Box<dyn Scheme> {
    let ttl = settings.optional(&PUSH_TTL).map_or(EVERYWHERE, |hops| hops as u8);
    Box::new(PushData { multicasts: settings.is(&MULTICAST, "on"), ttl, tolerance, pushed: 0.0 })
}

impl Scheme for PushData {
    fn read(&mut self, node: &mut Node, read: Read, _: u8) {
        node.serve(read, "it counts on the source's pushes");
    }

    fn write(&mut self, source: &mut Node) {
        source.commit();
        let drift = (source.price() - self.pushed).abs();
        if let Some(delta) = self.tolerance.filter(|&delta| drift <= delta) {
            let why = why!(
                "Slides, DC",
                "does not push",
                "the price is ${drift:.2} from the last push ≤ δ = ${delta:.2}"
            );
            return source.explain(why);
        }
        self.pushed = source.price();
        match self.multicasts {
            true => source.multicast(source.message(Kind::Update), self.ttl),
            false => source.flood(source.message(Kind::Update), self.ttl),
        }
    }

    fn hear(&mut self, node: &mut Node, message: &Message) {
        node.store(message);
    }
}
