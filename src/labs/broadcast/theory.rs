//! What formulas predict of a client with an LRU cache, or with none.

use super::params;
use super::setup::Setup;
use crate::engine::units::{Bytes, ItemId, Seconds};
use crate::math::quadrature::solve_falling;

/// Means over the clients.
#[derive(Debug, Clone, Copy, Default)]
pub struct Theory {
    pub hits: f64,
    pub wait: Seconds,
}

impl Theory {
    pub fn of(setup: &Setup) -> Option<Self> {
        let (settings, pages) = (&setup.settings, setup.sizes.len());
        let bytes = setup.sizes.iter().copied().sum::<Bytes>().0;
        let room = (setup.capacity.0 * pages as u64 / bytes) as f64;
        let is_lru = settings.chose("replacement", "lru") && !setup.prefetches;
        if settings.rate(&params::READ_INTERVAL) == 0.0 || !(is_lru || room == 0.0) {
            return None;
        }
        let (mut theory, clients) = (Self::default(), setup.clients().count() as f64);
        for client in setup.clients() {
            let tastes = &setup.tastes[client.index()];
            for (page, (chance, held)) in tastes.iter().zip(che(tastes, room)).enumerate() {
                let slots = setup.schedule.mean_wait(ItemId::from_index(page));
                theory.hits += chance * held / clients;
                theory.wait += setup.slot * (slots * chance * (1.0 - held) / clients);
            }
        }
        Some(theory)
    }
}

/// The chance that LRU holds each page (Che, Tung and Wang, 2002). A page stays for a fixed number
/// of reads after its last, which is the number that keeps the cache just full.
fn che(chances: &[f64], room: f64) -> Vec<f64> {
    let held = |stay: f64| chances.iter().map(move |chance| -libm::expm1(-chance * stay));
    let free = |log_stay: f64| room - held(libm::exp(log_stay)).sum::<f64>();
    held(libm::exp(solve_falling(-40.0, 80.0, 0.0, free))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Scenario;
    use crate::testing::assert_close;

    /// A metric as measured and in theory, where the assumptions hold.
    fn both(changes: &str, keys: [&str; 2]) -> [f64; 2] {
        let link =
            format!("#preset=broadcast&spread=0&locality=0&sleep=0&interval=never&{changes}");
        let report = crate::run(&Scenario::from_link(&link).unwrap()).unwrap();
        keys.map(|key| report.metric(key).unwrap())
    }

    #[test]
    fn with_equal_chances_every_page_is_held_for_the_caches_share_of_the_time() {
        che(&[0.1; 10], 3.0).into_iter().for_each(|held| assert_close(held, 0.3, 1e-9));
    }

    #[test]
    fn lru_hits_as_ches_approximation_says() {
        for changes in ["cache=10%25&zipf=0.6", "cache=25%25&zipf=1", "cache=50%25&zipf=1.4"] {
            // Reads are far enough apart that a missed page has come before the next.
            let changes = format!("replacement=lru&slot=10ms&duration=30min&{changes}");
            let [measured, theory] = both(&changes, ["hit_ratio", "hit_theory"]);
            assert_close(measured, theory, 0.015);
        }
    }

    #[test]
    fn a_read_waits_for_the_disk_as_long_as_the_formula_says() {
        // A flat disk of 40 slots of 0.1 s is half a cycle away.
        assert_close(both("cache=0&skew=0", ["wait_s", "wait_theory"])[1], 2.0, 1e-9);
        for changes in ["cache=0&skew=0", "cache=0&skew=2", "cache=0&skew=5&noise=0"] {
            let [measured, theory] =
                both(&format!("duration=2h&{changes}"), ["wait_s", "wait_theory"]);
            assert_close(measured / theory, 1.0, 0.02);
        }
    }
}
