//! The weight of an opportunistic path: the chance that its exponential hops add up to at most T.
//!
//! NCL Eq. 2 divides by the differences between rates, and equal rates are the usual case. The same
//! quantity is ∏(λT) times the divided difference of e^(−x) over {0, λ₁T, …, λᵣT}. Points that lie
//! close together go through a series of positive terms, and only distant ones are ever subtracted.

use smallvec::SmallVec;

use crate::math::geometry::{greater, lesser};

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
        _ => unclamped(rates, within).clamp(0.0, 1.0),
    }
}

fn unclamped(rates: &[f64], within: f64) -> f64 {
    let (count, mut few, mut many) = (rates.len() + 1, [f64::NAN; FEW * FEW], Vec::new());
    if count > FEW {
        many.resize(count * count, f64::NAN);
    }
    let entries = if count > FEW { &mut many[..] } else { &mut few[..] };
    let mut table = Table { points: &points(rates, within), known: ByPlace { entries, count } };
    table.work_out(0, rates.len())
}

/// 0 and each λT, in order.
fn points(rates: &[f64], within: f64) -> SmallVec<[f64; FEW]> {
    let mut points = SmallVec::from_elem(0.0, rates.len() + 1);
    points[1..].iter_mut().zip(rates).for_each(|(point, rate)| *point = rate * within);
    sort_few(&mut points[1..]);
    points
}

/// Weighs many paths within one time. Rates are counts over one period, so the same sets of them
/// recur, and a new set's table is mostly made of older ones'.
#[derive(Debug)]
pub struct Weigher {
    within: f64,
    /// Scaled differences, each with the sum of its points' marks. That sum gives it its place, where
    /// it stays until another takes it.
    known: Vec<(u64, f64)>,
}

impl Weigher {
    /// Of 16 bytes each.
    const PLACES: [usize; 2] = [1 << 10, 1 << 18];
    /// The table of a longer path would keep displacing its own entries.
    const MOST_HOPS: usize = 16;

    /// For about so many paths.
    pub fn new(within: f64, paths: usize) -> Self {
        let [least, most] = Self::PLACES;
        Self { within, known: vec![(0, 0.0); paths.clamp(least, most).next_power_of_two()] }
    }

    pub fn mark(&self, rate: f64) -> u64 {
        mark(rate * self.within)
    }

    /// The [`path_weight`] of two or more hops whose marks add up to `marks`.
    #[inline]
    pub fn weight(&mut self, marks: u64, rates: impl FnOnce() -> Rates) -> f64 {
        let key = marks.wrapping_add(mark(0.0));
        recall(&self.known, key).unwrap_or_else(|| self.weigh(key, &rates())).clamp(0.0, 1.0)
    }

    fn weigh(&mut self, key: u64, rates: &[f64]) -> f64 {
        if rates.len() > Self::MOST_HOPS {
            let weight = unclamped(rates, self.within);
            keep(&mut self.known, key, weight);
            return weight;
        }
        let points = &points(rates, self.within);
        let mut sums = [0u64; Self::MOST_HOPS + 2];
        for (at, &point) in points.iter().enumerate() {
            sums[at + 1] = sums[at].wrapping_add(mark(point));
        }
        let known = BySet { entries: &mut self.known, sums: &sums };
        Table { points, known }.scaled_difference(0, rates.len())
    }
}

fn recall(known: &[(u64, f64)], key: u64) -> Option<f64> {
    let (found, entry) = known[key as usize & (known.len() - 1)];
    (found == key).then_some(entry)
}

fn keep(known: &mut [(u64, f64)], key: u64, entry: f64) {
    known[key as usize & (known.len() - 1)] = (key, entry);
}

#[inline]
fn mark(point: f64) -> u64 {
    // SplitMix64, so that no sum of marks is likely to equal another.
    let bits = point.to_bits().wrapping_add(0x9e37_79b9_7f4a_7c15);
    let bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ bits >> 31
}

/// Their order cannot be foreseen, so every pair is compared, with no branch.
pub(super) fn sort_few(numbers: &mut [f64]) {
    for next in 1..numbers.len() {
        let (sorted, rest) = numbers.split_at_mut(next);
        rest[0] = sorted.iter_mut().fold(rest[0], |carried, number| {
            greater(std::mem::replace(number, lesser(*number, carried)), carried)
        });
    }
}

/// The weight of one hop, which also bounds the factor by which that hop shrinks any path.
pub fn hop_weight(rate: f64, within: f64) -> f64 {
    -libm::expm1(-rate * within)
}

/// Where a table keeps its entries, by their first and last point.
trait Known {
    fn get(&self, first: usize, last: usize) -> Option<f64>;
    fn set(&mut self, first: usize, last: usize, entry: f64);
}

/// NaN is not yet known.
struct ByPlace<'a> {
    entries: &'a mut [f64],
    count: usize,
}

impl Known for ByPlace<'_> {
    fn get(&self, first: usize, last: usize) -> Option<f64> {
        Some(self.entries[first * self.count + last]).filter(|entry| !entry.is_nan())
    }

    fn set(&mut self, first: usize, last: usize, entry: f64) {
        self.entries[first * self.count + last] = entry;
    }
}

struct BySet<'a> {
    entries: &'a mut [(u64, f64)],
    /// Of the marks before each point.
    sums: &'a [u64],
}

impl Known for BySet<'_> {
    fn get(&self, first: usize, last: usize) -> Option<f64> {
        recall(self.entries, self.sums[last + 1].wrapping_sub(self.sums[first]))
    }

    fn set(&mut self, first: usize, last: usize, entry: f64) {
        keep(self.entries, self.sums[last + 1].wrapping_sub(self.sums[first]), entry);
    }
}

/// Each entry is scaled by the product of its points but the first, which keeps it within [0, 1].
struct Table<'a, K> {
    points: &'a [f64],
    known: K,
}

impl<K: Known> Table<'_, K> {
    #[inline(always)]
    fn scaled_difference(&mut self, first: usize, last: usize) -> f64 {
        self.known.get(first, last).unwrap_or_else(|| {
            let entry = self.work_out(first, last);
            self.known.set(first, last, entry);
            entry
        })
    }

    fn work_out(&mut self, first: usize, last: usize) -> f64 {
        let (low, high) = (self.points[first], self.points[last]);
        if first == last {
            return libm::exp(-high);
        }
        // Subtraction loses a factor of about order/spread, so wider orders need wider gaps.
        if high - low <= f64::from((last - first) as u32) {
            return clustered(&self.points[first..=last], self.scaled_difference(last, last));
        }
        let left = high * self.scaled_difference(first, last - 1);
        let right = self.points[first + 1] * self.scaled_difference(first + 1, last);
        (left - right) / (high - low)
    }
}

/// The entry for points that lie close together, by its Taylor series about the largest, whose e^(−x) is `decay`.
#[inline(never)]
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
            paths in prop::collection::vec(prop::collection::vec(1..9u8, 2..20), 1..60), within in 0.01..9.0
        ) {
            let mut weigher = Weigher::new(within, 0);
            for rates in paths.into_iter().map(|path| Rates::from_iter(path.into_iter().map(f64::from))) {
                let marks = rates.iter().map(|&rate| weigher.mark(rate)).fold(0, u64::wrapping_add);
                prop_assert_eq!(weigher.weight(marks, || rates.clone()), path_weight(&rates, within));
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
