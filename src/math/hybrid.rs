//! A waiting time that is exponential up to a boundary and Pareto beyond it (Freshness IV-B).

use super::gamma::scaled_upper_gamma;

/// Survival is e^(−rate·t) up to `boundary`, and falls as t^(−alpha) from there.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Hybrid {
    pub rate: f64,
    pub boundary: f64,
    pub alpha: f64,
}

impl Hybrid {
    /// P(T ≥ t).
    pub fn survival(&self, t: f64) -> f64 {
        if t <= 0.0 {
            1.0
        } else if t <= self.boundary {
            libm::exp(-self.rate * t)
        } else {
            libm::exp(-self.rate * self.boundary + self.alpha * libm::log(self.boundary / t))
        }
    }

    /// The time at which [`Self::survival`] has fallen to `survival`.
    pub fn time_at(&self, survival: f64) -> f64 {
        let (fall, body_fall) = (-libm::log(survival), self.rate * self.boundary);
        if fall < body_fall {
            fall / self.rate
        } else {
            self.boundary * libm::exp((fall - body_fall) / self.alpha)
        }
    }

    /// P(T ≥ `from` + W), where W is an independent exponential wait of rate `wait_rate` > 0.
    /// The three terms are the wait ending before 0, within the body, and in the tail.
    pub fn outlasts(&self, from: f64, wait_rate: f64) -> f64 {
        let still_waiting = |t: f64| libm::exp(-wait_rate * (t - from));
        let (body_start, tail_start) = (from.max(0.0), from.max(self.boundary));
        let waited = if from < 0.0 { still_waiting(body_start) } else { 1.0 };
        let mut chance = 1.0 - waited;
        if body_start < tail_start {
            let either = wait_rate + self.rate;
            let ends_in_body = -libm::expm1(-either * (tail_start - body_start));
            let reached = waited * self.survival(body_start);
            chance += reached * wait_rate / either * ends_in_body;
        }
        if tail_start.is_finite() {
            let x = wait_rate * tail_start;
            let reached = still_waiting(tail_start) * self.survival(tail_start);
            chance += reached * x * scaled_upper_gamma(1.0 - self.alpha, x);
        }
        chance
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_close;

    const MIXED: Hybrid = Hybrid { rate: 0.8, boundary: 2.0, alpha: 1.7 };

    #[test]
    fn time_at_inverts_survival_in_the_body_and_the_tail() {
        for t in [0.5, 1.9, 2.1, 40.0] {
            assert_close(MIXED.time_at(MIXED.survival(t)), t, 1e-10);
        }
    }

    #[test]
    fn outlasts_agrees_with_a_plain_sum_across_all_three_pieces() {
        for from in [-1.0, 0.7, 3.0] {
            let step = 1e-4;
            let sum: f64 = (0..600_000)
                .map(|i| (f64::from(i) + 0.5) * step)
                .map(|wait| 0.4 * libm::exp(-0.4 * wait) * MIXED.survival(from + wait) * step)
                .sum();
            assert_close(MIXED.outlasts(from, 0.4), sum, 1e-7);
        }
    }
}
