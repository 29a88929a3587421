//! Named random streams.
//!
//! A stream is a function of (seed, name, keys) alone. So one part of a run may draw more or less
//! without moving another, and two schemes meet the same contacts and requests.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};
use xxhash_rust::xxh64::xxh64;

#[derive(Debug, Clone)]
pub struct Stream(Xoshiro256PlusPlus);

impl Stream {
    pub fn new(seed: u64, name: &str) -> Self {
        Self::keyed(seed, name, &[])
    }

    /// One of a family of streams, such as one for each node.
    pub fn keyed(seed: u64, name: &str, keys: &[u64]) -> Self {
        let named = xxh64(name.as_bytes(), seed);
        let state = keys.iter().fold(named, |state, key| xxh64(&key.to_le_bytes(), state));
        Self(Xoshiro256PlusPlus::seed_from_u64(state))
    }

    /// Uniform on [0, 1). Built from the raw bits, so that no library's sampler can alter a link.
    pub fn unit(&mut self) -> f64 {
        (self.0.next_u64() >> 11) as f64 / (1u64 << 53) as f64
    }

    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * self.unit()
    }

    /// Uniform on 0..`count`.
    pub fn below(&mut self, count: usize) -> usize {
        (self.unit() * count as f64) as usize
    }

    /// The same as [`Self::below`] 2 to the power of `bits`, from 1 to 32, with no arithmetic.
    pub fn below_power(&mut self, bits: u32) -> u32 {
        (self.0.next_u64() >> (64 - bits)) as u32
    }

    pub fn chance(&mut self, probability: f64) -> bool {
        self.unit() < probability
    }

    pub fn exponential(&mut self, mean: f64) -> f64 {
        -mean * libm::log(1.0 - self.unit())
    }

    /// e^(σZ) for a standard normal Z.
    pub fn log_normal(&mut self, sigma: f64) -> f64 {
        log_normals(sigma, [[self.unit(), self.unit()]])[0]
    }

    /// An index drawn in proportion to the steps of a rising, non-empty running total.
    pub fn weighted(&mut self, running_total: &[f64]) -> usize {
        let last = running_total.len() - 1;
        let point = self.unit() * running_total[last];
        running_total.partition_point(|&total| total <= point).min(last)
    }
}

/// Makes a [`Stream::log_normal`] of each two uniform draws, by Box and Muller's transform. Each
/// function gets a pass of its own, so that the processor can work on several numbers at once.
pub fn log_normals<const N: usize>(sigma: f64, draws: [[f64; 2]; N]) -> [f64; N] {
    let mut numbers = draws.map(|[unit, _]| sigma * libm::sqrt(-2.0 * libm::log(1.0 - unit)));
    for (number, [_, turn]) in numbers.iter_mut().zip(draws) {
        *number *= libm::cos(std::f64::consts::TAU * turn);
    }
    numbers.map(libm::exp)
}

/// The running total that [`Stream::weighted`] draws from.
pub fn running_total(weights: impl IntoIterator<Item = f64>) -> Vec<f64> {
    let mut total = 0.0;
    weights
        .into_iter()
        .map(|weight| {
            total += weight;
            total
        })
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_close;

    #[test]
    fn seed_name_and_keys_each_give_another_stream() {
        let first = |seed, name, keys: &[u64]| Stream::keyed(seed, name, keys).unit();
        assert_eq!(first(1, "a", &[2]), first(1, "a", &[2]));
        for other in [first(2, "a", &[2]), first(1, "b", &[2]), first(1, "a", &[3])] {
            assert_ne!(first(1, "a", &[2]), other);
        }
    }

    #[test]
    fn samplers_have_their_theoretical_means() {
        let mean = |draw: fn(&mut Stream) -> f64| {
            let mut stream = Stream::new(1, "test");
            (0..100_000).map(|_| draw(&mut stream)).sum::<f64>() / 1e5
        };
        assert_close(mean(|s| s.exponential(3.0)), 3.0, 0.04);
        assert_close(mean(|s| s.log_normal(0.5)), libm::exp(0.125), 0.01);
        assert_close(mean(|s| s.weighted(&[1.0, 1.0, 4.0]) as f64), 1.5, 0.015);
    }
}
