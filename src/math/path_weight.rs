//! The weight of an opportunistic path: the chance that its exponential hops add up to at most T.
//!
//! NCL Eq. 2 divides by the differences between rates, and equal rates are the usual case. The same
//! quantity is ∏(λT) times the divided difference of e^(−x) over {0, λ₁T, …, λᵣT}. Points that lie
//! close together go through a series of positive terms, and only distant ones are ever subtracted.

use smallvec::{SmallVec, smallvec};

use crate::math::order::Ordered;

/// The contact rates along a path, per second.
pub type Rates = SmallVec<[f64; 8]>;

/// P(X₁ + … + Xᵣ ≤ `within`) for independent exponential hops (NCL Eq. 2, Freshness Eq. 10).
/// The empty path has weight 1.
pub fn path_weight(rates: &[f64], within: f64) -> f64 {
    match *rates {
        [] => return 1.0,
        _ if within <= 0.0 || rates.iter().any(|&rate| rate <= 0.0) => return 0.0,
        [rate] => return hop_weight(rate, within),
        _ => {}
    }
    let mut points: SmallVec<[f64; 10]> = smallvec![0.0];
    points.extend(rates.iter().map(|rate| rate * within));
    points.order_by(f64::total_cmp);
    // Each entry is scaled by the product of its points but the first, which keeps it within [0, 1].
    let mut table = Table { known: smallvec![f64::NAN; points.len().pow(2)], points: &points };
    table.scaled_difference(0, rates.len()).clamp(0.0, 1.0)
}

/// Whether a path weighs less than another by more than any rounding, as far as that shows without
/// weighing them: it has more hops, and one that is no faster for each of the other's.
pub fn is_clearly_slower(path: &[f64], other: &[f64], within: f64) -> bool {
    let slower = |rates: &[f64], than: f64| rates.iter().filter(|&&rate| rate <= than).count();
    // A weight within rounding of 0 or of 1 could tie.
    let is_moderate = |rate: &f64| (1e-3..12.0).contains(&(rate * within));
    path.len() > other.len()
        && other.iter().all(|&rate| slower(path, rate) >= slower(other, rate))
        && path.iter().all(is_moderate)
}

/// The weight of one hop, which also bounds the factor by which that hop shrinks any path.
pub fn hop_weight(rate: f64, within: f64) -> f64 {
    -libm::expm1(-rate * within)
}

struct Table<'a> {
    points: &'a [f64],
    known: SmallVec<[f64; 49]>,
}

impl Table<'_> {
    fn scaled_difference(&mut self, first: usize, last: usize) -> f64 {
        let slot = first * self.points.len() + last;
        if self.known[slot].is_nan() {
            let (low, high) = (self.points[first], self.points[last]);
            // Subtraction loses a factor of about order/spread, so wider orders need wider gaps.
            self.known[slot] = if high - low <= (last - first) as f64 {
                clustered(&self.points[first..=last])
            } else {
                let left = high * self.scaled_difference(first, last - 1);
                let right = self.points[first + 1] * self.scaled_difference(first + 1, last);
                (left - right) / (high - low)
            };
        }
        self.known[slot]
    }
}

/// The scaled divided difference of sorted points, by its Taylor series about the largest.
fn clustered(points: &[f64]) -> f64 {
    let order = points.len() - 1;
    let high = points[order];
    if high == 0.0 && order == 0 {
        return 1.0;
    }
    let mut scale = libm::exp(-high);
    if order == 0 || scale == 0.0 {
        return scale;
    }
    for (index, point) in points.iter().enumerate().skip(1) {
        scale *= point / index as f64;
    }
    // terms[i] is the complete symmetric polynomial of the first i + 1 gaps, over its factorial.
    let mut terms: SmallVec<[f64; 10]> = smallvec![1.0; order];
    let mut sum = 1.0;
    for degree in 1.. {
        let shrink = 1.0 / (order + degree) as f64;
        let mut term = 0.0;
        for (previous, point) in terms.iter_mut().zip(points) {
            term += *previous * (high - point) * shrink;
            *previous = term;
        }
        sum += term;
        if term <= sum * 1e-16 {
            break;
        }
    }
    scale * sum
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{assert_close, seeded, vectors};

    #[test]
    fn matches_every_independent_vector() {
        let cases = vectors("path_weight.json");
        assert_eq!(cases.len(), 52);
        for case in cases {
            let rates: Vec<f64> = serde_json::from_value(case["rates"].clone()).unwrap();
            let expected = case["weight"].as_f64().unwrap();
            let weight = path_weight(&rates, case["t"].as_f64().unwrap());
            // Relative, which is stricter than the vectors ask: relays compare tiny weights too.
            assert_close(weight, expected, expected * 1e-9);
        }
    }

    #[test]
    fn forty_equal_hops_follow_the_erlang_distribution() {
        let poisson_below_forty = (0..40)
            .scan(libm::exp(-45.0), |term, k| {
                Some(std::mem::replace(term, *term * 45.0 / f64::from(k + 1)))
            })
            .sum::<f64>();
        assert_close(path_weight(&[1.0; 40], 45.0), 1.0 - poisson_below_forty, 1e-10);
    }

    #[test]
    fn a_pair_that_never_meets_breaks_the_path() {
        assert_eq!(path_weight(&[1.0, 0.0], 5.0), 0.0);
    }

    proptest! {
        #![proptest_config(seeded(512))]
        #[test]
        fn an_extension_never_beats_its_bound(
            rates in prop::collection::vec(1..40u8, 1..9), extra in 1..40u8, within in 0.01..30.0
        ) {
            let mut rates: Vec<f64> = rates.into_iter().map(f64::from).collect();
            let bound = path_weight(&rates, within) * hop_weight(extra.into(), within);
            rates.push(extra.into());
            prop_assert!(path_weight(&rates, within) <= bound + 1e-11);
        }
    }
}
