//! Adaptive time to live (Slides, "Polling method"): a copy is trusted for a share of its page's mean
//! update interval, and polled after that.

use super::SCHEME;
use crate::labs::broadcast::interface::*;

pub const ADAPTIVE_TTL: Named<StartConsistency> = Named::new(
    "ttl",
    "Adaptive TTL",
    "It checks once a copy's time to live is over, which follows how often the page changes.",
    |settings| Box::new(Ttl(settings.number(&TTL))),
);

pub static TTL: Param = Param::new("ttl", "TTL", "20%", Kind::typed(Unit::Share, ["0%", "1000%"]))
    .help("A copy's time to live, as a share of its page's mean update interval so far.")
    .source("Slides, Polling method")
    .idle(|settings| unless(settings.is(&SCHEME, "ttl"), "Only the adaptive TTL uses it."));

#[derive(Clone)]
struct Ttl(f64);

impl Consistency for Ttl {
    fn trust(&self, client: &Client, entry: &Entry) -> Trust {
        let left = entry.checked + entry.ttl - client.now();
        if left > Seconds::ZERO { Trust::Within(left) } else { Trust::Poll }
    }

    /// A page that has never changed is taken to have an interval of its age.
    fn ttl(&self, page: &History, now: Seconds) -> Seconds {
        page.interval().unwrap_or(now) * self.0
    }
}
