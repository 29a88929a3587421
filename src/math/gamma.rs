//! The upper incomplete Gamma function Γ(s, x) for s ≤ 0, which Freshness Eqs. 5 and 6 need and
//! statistics libraries leave out.

/// eˣ·x⁻ˢ·Γ(s, x) for s < 1 and x > 0. The scaling keeps it finite where Γ itself overflows.
pub fn scaled_upper_gamma(s: f64, x: f64) -> f64 {
    if x >= SPLIT {
        return continued_fraction(s, x);
    }
    // Γ(s, x) = Γ(s, SPLIT) + ∫ t^(s−1)·e^(−t) dt over [x, SPLIT], term by term. The usual
    // recurrence in s would divide by zero at whole numbers.
    let log_ratio = libm::log(SPLIT / x);
    // The paper's tail exponent of 2 makes this the usual s, for which all but x is known in advance.
    let sum = match s == -1.0 {
        true => series(-1.0, x, log_ratio, const { continued_fraction(-1.0, SPLIT) }),
        false => series(s, x, log_ratio, continued_fraction(s, SPLIT)),
    };
    sum * libm::exp(x)
}

fn series(s: f64, x: f64, log_ratio: f64, beyond: f64) -> f64 {
    let ratio_power = libm::exp(s * log_ratio);
    let mut sum = ratio_power * DECAY_AT_SPLIT * beyond;
    let (mut upper, mut lower, mut n) = (ratio_power, 1.0, 0.0);
    for shrink in SHRINKS {
        let power = s + n;
        sum += if power.abs() > 0.1 {
            (upper - lower) / power
        } else if power == 0.0 {
            lower * log_ratio
        } else {
            lower * libm::expm1(power * log_ratio) / power
        };
        (upper, lower, n) = (upper * (SPLIT * shrink), lower * (x * shrink), n + 1.0);
    }
    sum
}

/// Below this the continued fraction converges slowly; above it the series cancels.
const SPLIT: f64 = 4.0;
const DECAY_AT_SPLIT: f64 = 0.018_315_638_888_734_18;
/// −1/n for each term of the series. 4³⁰/30! is below 10⁻¹⁴.
const SHRINKS: [f64; 30] = {
    let (mut shrinks, mut n) = ([0.0; 30], 0);
    while n < shrinks.len() {
        shrinks[n] = -1.0 / (n + 1) as f64;
        n += 1;
    }
    shrinks
};

/// Legendre's continued fraction, evaluated from its tail.
const fn continued_fraction(s: f64, x: f64) -> f64 {
    let (mut n, mut tail) = (24.0, 0.0);
    while n > 0.0 {
        tail = n * (n - s) / (x + 2.0 * n + 1.0 - s - tail);
        n -= 1.0;
    }
    1.0 / (x + 1.0 - s - tail)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_close;

    #[test]
    fn the_decay_at_the_split_is_exact() {
        assert_eq!(DECAY_AT_SPLIT, libm::exp(-SPLIT));
    }

    fn upper_gamma(s: f64, x: f64) -> f64 {
        scaled_upper_gamma(s, x) * libm::exp(-x) * libm::pow(x, s)
    }

    #[test]
    fn order_zero_is_the_exponential_integral() {
        assert_close(upper_gamma(0.0, 1.0), 0.219_383_934_395_520_3, 1e-12);
        assert_close(upper_gamma(0.0, 5.0), 0.001_148_295_591_275_326, 1e-13);
    }

    #[test]
    fn order_minus_one_half_follows_from_erfc() {
        for x in [0.001, 0.3, 3.99, 4.0, 20.0] {
            let half = libm::sqrt(std::f64::consts::PI) * libm::erfc(libm::sqrt(x));
            let expected = 2.0 * (libm::exp(-x) / libm::sqrt(x) - half);
            assert_close(upper_gamma(-0.5, x), expected, expected * 1e-10);
        }
    }

    #[test]
    fn it_is_continuous_across_a_whole_order() {
        assert_close(upper_gamma(-1.0 + 1e-12, 0.2), upper_gamma(-1.0, 0.2), 1e-10);
    }
}
