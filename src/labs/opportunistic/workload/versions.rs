//! An item's versions, and what each lets its holder infer about the next (Freshness V-A).
//!
//! A version carries the times of those before it. So a node's estimate of F_u depends on the
//! version that it has seen, and on nothing later.

use crate::engine::units::{Seconds, Version};
use crate::math::hybrid::Hybrid;

/// The paper's tail exponent, which stands until enough long intervals have been seen.
const PRIOR_ALPHA: f64 = 2.0;
const ENOUGH_LONG_INTERVALS: f64 = 5.0;

#[derive(Debug, Clone)]
pub struct Versions {
    /// When each was published, and the estimate of F_u from the intervals up to it.
    history: Vec<(Seconds, Hybrid)>,
    /// The count of intervals beyond the boundary, and their summed log excess.
    tail: (f64, f64),
}

impl Versions {
    pub fn new(birth: Seconds) -> Self {
        let never_updated = Hybrid { rate: 0.0, boundary: f64::INFINITY, alpha: PRIOR_ALPHA };
        Self { history: vec![(birth, never_updated)], tail: (0.0, 0.0) }
    }

    /// The estimate is exponential at the mean rate for 90% of its mass, as the paper found. Its
    /// tail exponent is Hill's.
    pub fn publish(&mut self, time: Seconds) {
        let (birth, (previous, _)) = (self.history[0].0, self.history[self.history.len() - 1]);
        let mean = ((time - birth).0 / self.history.len() as f64).max(1e-3);
        let boundary = std::f64::consts::LN_10 * mean;
        let (count, excess) = &mut self.tail;
        if (time - previous).0 > boundary {
            *count += 1.0;
            *excess += libm::log((time - previous).0 / boundary);
        }
        let alpha = if *count < ENOUGH_LONG_INTERVALS {
            PRIOR_ALPHA
        } else {
            (*count / *excess).clamp(1.1, 4.0)
        };
        self.history.push((time, Hybrid { rate: 1.0 / mean, boundary, alpha }));
    }

    /// [`Seconds::NEVER`] for a version that never comes.
    pub fn published(&self, version: Version) -> Seconds {
        self.history.get(version.index()).map_or(Seconds::NEVER, |(time, _)| *time)
    }

    pub fn estimate(&self, version: Version) -> Hybrid {
        self.history[version.index()].1
    }

    pub fn updates(&self) -> impl Iterator<Item = Seconds> {
        self.history[1..].iter().map(|(time, _)| *time)
    }

    /// The moment from which `version` fails Freshness Eq. 1. Only metrics and pictures may ask.
    pub fn stale_from(&self, version: Version, delta: Seconds) -> Seconds {
        self.published(Version(version.0 + 1)) + delta
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_estimate_uses_only_the_intervals_up_to_its_version() {
        let mut versions = Versions::new(Seconds(10.0));
        [12.0, 18.0].into_iter().for_each(|time| versions.publish(Seconds(time)));
        assert_eq!([1, 2].map(|version| versions.estimate(Version(version)).rate), [0.5, 0.25]);
        assert_eq!(versions.stale_from(Version(1), Seconds(3.0)), Seconds(21.0));
        assert_eq!(versions.stale_from(Version(2), Seconds(3.0)), Seconds::NEVER);
    }
}
