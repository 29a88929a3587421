//! Adaptive time to live (Slides, "Polling method"): a copy is trusted for a share of its page's mean
//! update interval, and polled after that.

use super::{Client, Consistency, Entry, History, Seconds, Setup, Trust};
use crate::labs::broadcast::params::TTL;

pub struct Ttl;

impl Consistency for Ttl {
    fn trust(&self, _: &Client, entry: &Entry, now: Seconds) -> Trust {
        let left = entry.checked + entry.ttl - now;
        if left > Seconds::ZERO { Trust::Within(left) } else { Trust::Poll }
    }

    /// A page that has never changed is taken to have an interval of its age.
    fn ttl(&self, setup: &Setup, page: &History, now: Seconds) -> Seconds {
        page.interval().unwrap_or(now) * setup.settings.number(&TTL)
    }
}
