//! The weight of an opportunistic path: the chance that its exponential hops add up to at most T.
//!
//! NCL Eq. 2 divides by the differences between rates, and equal rates are the usual case. The same
//! quantity is ∏(λT) times the divided difference of e^(−x) over {0, λ₁T, …, λᵣT}. Points that lie
//! close together go through a series of positive terms, and only distant ones are ever subtracted.

use std::cmp::Ordering;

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
        [] => return 1.0,
        _ if within <= 0.0 || rates.iter().any(|&rate| rate <= 0.0) => return 0.0,
        [rate] => return hop_weight(rate, within),
        _ => {}
    }
    let count = rates.len() + 1;
    let (mut few, mut many) = ([f64::NAN; FEW * (FEW + 3)], Vec::new());
    if count > FEW {
        many.resize(count * (count + 3), f64::NAN);
    }
    let room = if count > FEW { &mut many[..] } else { &mut few[..] };
    let (points, room) = room.split_at_mut(count);
    let (decays, room) = room.split_at_mut(count);
    let (terms, known) = room.split_at_mut(count);
    (points[0], decays[0]) = (0.0, 1.0);
    points[1..].iter_mut().zip(rates).for_each(|(point, rate)| *point = rate * within);
    sort_few(&mut points[1..]);
    for at in 1..count {
        let is_repeated = points[at] == points[at - 1];
        decays[at] = if is_repeated { decays[at - 1] } else { libm::exp(-points[at]) };
    }
    (0..count).for_each(|at| known[at * count + at] = decays[at]);
    // Each entry is scaled by the product of its points but the first, which keeps it within [0, 1].
    Table { points, decays, terms, known }.work_out(0, rates.len()).clamp(0.0, 1.0)
}

/// Their order cannot be foreseen, so every pair is compared, with no branch.
fn sort_few(numbers: &mut [f64]) {
    for next in 1..numbers.len() {
        let (sorted, rest) = numbers.split_at_mut(next);
        rest[0] = sorted.iter_mut().fold(rest[0], |carried, number| {
            greater(std::mem::replace(number, lesser(*number, carried)), carried)
        });
    }
}

/// How a path's weight compares with another's, if that shows by more than any rounding without
/// weighing them. A path is the slower if its slowest hop, its two slowest, and so on, all have the
/// smaller product of rates (Bon and Păltănea, 1999). A hop that a path lacks is infinitely fast.
pub fn clear_order(paths: [&[f64]; 2], within: f64) -> Option<Ordering> {
    const MARGIN: f64 = 1.001;
    let mut points = [[f64::INFINITY; FEW]; 2];
    // A weight within rounding of 0 or of 1 could tie.
    let mut is_moderate = true;
    for (points, rates) in points.iter_mut().zip(paths) {
        let points = points.get_mut(..rates.len())?;
        for (point, rate) in points.iter_mut().zip(rates) {
            *point = rate * within;
            is_moderate &= (1e-3..12.0).contains(point);
        }
        sort_few(points);
    }
    let (mut products, mut is_slower, mut is_faster) = ([1.0; 2], true, true);
    for at in 0..paths[0].len().max(paths[1].len()) {
        products = [0, 1].map(|path| products[path] * points[path][at]);
        is_slower &= products[0] <= products[1];
        is_faster &= products[1] <= products[0];
    }
    match products {
        [own, other] if is_moderate && is_slower && own * MARGIN < other => Some(Ordering::Less),
        [own, other] if is_moderate && is_faster && other * MARGIN < own => Some(Ordering::Greater),
        _ => None,
    }
}

/// The weight of one hop, which also bounds the factor by which that hop shrinks any path.
pub fn hop_weight(rate: f64, within: f64) -> f64 {
    -libm::expm1(-rate * within)
}

struct Table<'a> {
    points: &'a [f64],
    /// e^(−x) at each point.
    decays: &'a [f64],
    /// Room for the series.
    terms: &'a mut [f64],
    /// The scaled differences, by first and last point. NaN is not yet known.
    known: &'a mut [f64],
}

impl Table<'_> {
    #[inline(always)]
    fn scaled_difference(&mut self, first: usize, last: usize) -> f64 {
        let slot = first * self.points.len() + last;
        if self.known[slot].is_nan() {
            self.known[slot] = self.work_out(first, last);
        }
        self.known[slot]
    }

    fn work_out(&mut self, first: usize, last: usize) -> f64 {
        let (low, high) = (self.points[first], self.points[last]);
        // Subtraction loses a factor of about order/spread, so wider orders need wider gaps.
        if high - low <= f64::from((last - first) as u32) {
            return self.clustered(first, last);
        }
        let left = high * self.scaled_difference(first, last - 1);
        let right = self.points[first + 1] * self.scaled_difference(first + 1, last);
        (left - right) / (high - low)
    }

    /// The same for points that lie close together, by its Taylor series about the largest.
    #[inline(never)]
    fn clustered(&mut self, first: usize, last: usize) -> f64 {
        let (high, mut scale) = (self.points[last], self.decays[last]);
        if scale == 0.0 {
            return scale;
        }
        let mut divisor = 0.0;
        for point in &self.points[first + 1..last + 1] {
            divisor += 1.0;
            scale *= point / divisor;
        }
        // terms[i] is the complete symmetric polynomial of the first i + 1 gaps, over its factorial.
        let (terms, points) = (&mut self.terms[first..last], &self.points[first..last]);
        terms.fill(1.0);
        let mut sum = 1.0;
        loop {
            divisor += 1.0;
            let (shrink, mut term) = (1.0 / divisor, 0.0);
            for (previous, point) in terms.iter_mut().zip(points) {
                term += *previous * (high - point) * shrink;
                *previous = term;
            }
            sum += term;
            if term <= sum * 1e-16 {
                return scale * sum;
            }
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

    #[test]
    fn even_hops_clearly_beat_uneven_ones_of_no_greater_product() {
        assert_eq!(clear_order([&[3.0, 3.0], &[8.0, 1.0]], 1.0), Some(Ordering::Greater));
        assert_eq!(clear_order([&[3.0, 9.0, 3.0], &[3.0, 3.0]], 1.0), Some(Ordering::Less));
        assert_eq!(clear_order([&[3.0, 3.0], &[10.0, 1.0]], 1.0), None);
        assert_eq!(clear_order([&[2.0, 3.0], &[3.0, 2.0]], 1.0), None);
    }

    proptest! {
        #![proptest_config(seeded(512))]
        #[test]
        fn a_clear_order_is_that_of_the_weights(
            paths in [(); 2].map(|()| prop::collection::vec(1..12u8, 0..9)), within in 0.002..2.0
        ) {
            let [own, other] = paths.map(|path| Vec::from_iter(path.into_iter().map(f64::from)));
            let order = path_weight(&own, within).total_cmp(&path_weight(&other, within));
            prop_assert!(clear_order([&own, &other], within).is_none_or(|clear| clear == order));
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
