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

/// The least and the most that [`path_weight`] can be, in a quarter of its time. This is Eq. 2 as
/// printed, with each rate raised a little so that no two are equal.
pub fn weight_bounds(rates: &[f64], within: f64) -> [f64; 2] {
    const NUDGE: f64 = 1e-4;
    const ROUNDING: f64 = 1e-13;
    let (mut points, mut raised) = ([0.0; 2 * FEW], 1.0);
    let Some(points) = points.get_mut(..rates.len()) else { return [0.0, 1.0] };
    for (point, rate) in points.iter_mut().zip(rates) {
        raised += NUDGE;
        *point = rate * within * raised;
    }
    let (mut weight, mut magnitude) = (1.0, 1.0);
    for (at, &own) in points.iter().enumerate() {
        let (mut above, mut below) = (libm::exp(-own), 1.0);
        for (other, &point) in points.iter().enumerate() {
            above *= if other == at { 1.0 } else { point };
            below *= if other == at { 1.0 } else { point - own };
        }
        (weight, magnitude) = (weight - above / below, magnitude + (above / below).abs());
    }
    // Raising every rate by a share raises the weight by at most that share for each hop.
    let error = 1e-9 + ROUNDING * magnitude;
    let least = (weight - error) * (1.0 - (raised - 1.0) * f64::from(rates.len() as u32));
    if error < 0.5 { [least.min(weight - error), weight + error] } else { [0.0, 1.0] }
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
    fn the_bounds_of_two_equal_hops_lie_close_round_the_erlang_weight() {
        let ([least, most], weight) =
            (weight_bounds(&[2.0, 2.0], 1.0), 1.0 - 3.0 * libm::exp(-2.0));
        assert!(least < weight && weight < most && most - least < 1e-3);
    }

    proptest! {
        #![proptest_config(seeded(512))]
        #[test]
        fn a_weight_lies_within_its_bounds(
            rates in prop::collection::vec(0..12u8, 0..20), exponent in -4.0..3.0
        ) {
            let (rates, within) = (Vec::from_iter(rates.into_iter().map(f64::from)), libm::exp10(exponent));
            let [least, most] = weight_bounds(&rates, within);
            prop_assert!((least..=most).contains(&path_weight(&rates, within)));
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
