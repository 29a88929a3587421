//! The weight of an opportunistic path: the chance that its exponential hops add up to at most T.
//!
//! NCL Eq. 2 divides by the differences between rates, and equal rates are the usual case. The same
//! quantity is ∏(λT) times the divided difference of e^(−x) over {0, λ₁T, …, λᵣT}. Points that lie
//! close together go through a series of positive terms, and only distant ones are ever subtracted.

use smallvec::SmallVec;

/// Up to this many points need no memory but the stack.
const FEW: usize = 8;

/// The contact rates along a path, per second.
pub type Rates = SmallVec<[f64; 8]>;

/// P(X₁ + … + Xᵣ ≤ `within`) for independent exponential hops (NCL Eq. 2, Freshness Eq. 10).
/// The empty path has weight 1.
pub fn path_weight(rates: &[f64], within: f64) -> f64 {
    match *rates {
        [] => 1.0,
        _ if within <= 0.0 || rates.iter().any(|&rate| rate <= 0.0) => 0.0,
        [rate] => hop_weight(rate, within),
        _ => {
            let mut points = Rates::from_elem(0.0, 1);
            points.extend(rates.iter().map(|rate| rate * within));
            points.sort_unstable_by(f64::total_cmp);
            let mut entries =
                SmallVec::<[f64; FEW * FEW]>::from_elem(f64::NAN, points.len().pow(2));
            let mut table = Table { points: &points, entries: &mut entries };
            table.work_out(0, rates.len()).clamp(0.0, 1.0)
        }
    }
}

/// Weighs many paths within one time. Rates are counts over one period, so the same sets recur.
#[derive(Debug)]
pub struct Weigher {
    within: f64,
    /// By the bits of the rates, in order.
    known: foldhash::HashMap<SmallVec<[u64; FEW]>, f64>,
}

impl Weigher {
    const MOST_KNOWN: usize = 100_000;

    pub fn new(within: f64) -> Self {
        Self { within, known: Default::default() }
    }

    /// The [`path_weight`] of these rates.
    pub fn weight(&mut self, rates: &[f64]) -> f64 {
        if self.known.len() == Self::MOST_KNOWN {
            self.known.clear();
        }
        let mut key = SmallVec::from_iter(rates.iter().map(|rate| rate.to_bits()));
        key.sort_unstable();
        *self.known.entry(key).or_insert_with(|| path_weight(rates, self.within))
    }
}

/// The weight of one hop, which also bounds the factor by which that hop shrinks any path.
pub fn hop_weight(rate: f64, within: f64) -> f64 {
    -libm::expm1(-rate * within)
}

/// Each entry is scaled by the product of its points but the first, which keeps it within [0, 1].
struct Table<'a> {
    /// 0 and each λT, in order.
    points: &'a [f64],
    /// By their first and last point. NaN is not yet known.
    entries: &'a mut [f64],
}

impl Table<'_> {
    fn scaled_difference(&mut self, first: usize, last: usize) -> f64 {
        let at = first * self.points.len() + last;
        if self.entries[at].is_nan() {
            self.entries[at] = self.work_out(first, last);
        }
        self.entries[at]
    }

    fn work_out(&mut self, first: usize, last: usize) -> f64 {
        let (low, high) = (self.points[first], self.points[last]);
        if first == last {
            return libm::exp(-high);
        }
        // Subtraction loses a factor of about order/spread, so wider orders need wider gaps.
        if high - low <= f64::from((last - first) as u32) {
            let decay = self.scaled_difference(last, last);
            return clustered(&self.points[first..=last], decay);
        }
        let left = high * self.scaled_difference(first, last - 1);
        let right = self.points[first + 1] * self.scaled_difference(first + 1, last);
        (left - right) / (high - low)
    }
}

/// The entry for points that lie close together, by its Taylor series about the largest, whose e^(−x) is `decay`.
fn clustered(points: &[f64], decay: f64) -> f64 {
    let Some((&high, lower)) = points.split_last().filter(|_| decay != 0.0) else { return 0.0 };
    let (mut scale, mut divisor) = (decay, 0.0);
    for point in &points[1..] {
        divisor += 1.0;
        scale *= point / divisor;
    }
    // terms[i] is the complete symmetric polynomial of the first i + 1 gaps, over its factorial.
    let (terms, mut sum) = (&mut SmallVec::<[f64; FEW]>::from_elem(1.0, lower.len())[..], 1.0);
    loop {
        divisor += 1.0;
        let (shrink, mut term) = (1.0 / divisor, 0.0);
        for (previous, point) in terms.iter_mut().zip(lower) {
            term += *previous * (high - point) * shrink;
            *previous = term;
        }
        sum += term;
        if term <= sum * 1e-16 {
            return scale * sum;
        }
    }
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
        fn a_weigher_gives_the_same_bits_whatever_it_has_weighed_before(
            paths in prop::collection::vec(prop::collection::vec(1..4u8, 1..12), 1..60), within in 0.01..9.0
        ) {
            let mut weigher = Weigher::new(within);
            for rates in paths.into_iter().map(|path| Rates::from_iter(path.into_iter().map(f64::from))) {
                prop_assert_eq!(weigher.weight(&rates), path_weight(&rates, within));
            }
        }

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
