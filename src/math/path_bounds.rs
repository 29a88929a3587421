//! Quick ways to compare two paths. Where they give an answer, it is that of [`path_weight`].
//!
//! [`path_weight`]: super::path_weight::path_weight

use super::path_weight::sort_few;

/// Longer paths are left to be weighed.
const MOST_HOPS: usize = 16;

/// Whether a path is sure to weigh no more than `other`, by its rates alone, which this sorts.
///
/// A sum of exponential waits is stochastically the longer if, for every j, the product of its j
/// lowest rates is no greater (Bon and Păltănea 1999). A missing hop has an infinite rate.
pub fn is_no_heavier(path: &mut [f64], other: &mut [f64], within: f64) -> bool {
    // Rounding decides between weights that are nearly equal, or both nearly 1.
    const SLOWER: f64 = 1.001;
    const SATURATED: f64 = 15.0;
    if !(other.len()..=MOST_HOPS).contains(&path.len()) {
        return false;
    }
    sort_few(path);
    sort_few(other);
    let (mut products, mut is_behind) = ([1.0; 2], true);
    for (own, theirs) in path.iter().zip(&*other) {
        products = [products[0] * own, products[1] * theirs];
        is_behind &= products[0] <= products[1];
    }
    let mean = |rates: &[f64]| rates.iter().map(|rate| rate.recip()).sum::<f64>();
    is_behind
        && (mean(path) > SLOWER * mean(other) && path[0] * within < SATURATED || path == other)
}

/// The least and the most that a path's weight can be, in a quarter of the time. This is Eq. 2 as
/// printed, with each rate raised a little so that no two are equal.
pub fn weight_bounds(rates: &[f64], within: f64) -> [f64; 2] {
    const NUDGE: f64 = 1e-4;
    const ROUNDING: f64 = 1e-13;
    let (mut points, mut raised) = ([0.0; MOST_HOPS], 1.0);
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

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::math::path_weight::path_weight;
    use crate::testing::seeded;

    #[test]
    fn rates_settle_a_comparison_only_where_the_products_agree() {
        let settles = |path: &[f64], other: &[f64], within| {
            is_no_heavier(&mut path.to_vec(), &mut other.to_vec(), within)
        };
        assert!(settles(&[6.0, 1.0], &[2.0, 3.0], 1.0) && settles(&[9.0, 2.0], &[2.0], 1.0));
        assert!(settles(&[3.0, 2.0], &[2.0, 3.0], 100.0), "equal paths weigh the same");
        assert!(!settles(&[7.0, 1.0], &[2.0, 3.0], 1.0), "it is the heavier within a short time");
        assert!(!settles(&[1.0], &[5.0, 5.0], 1.0), "and so is a path of fewer hops");
        assert!(!settles(&[6.0, 1.0], &[2.0, 3.0], 100.0), "both weights round to 1");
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
        fn no_path_that_is_ruled_out_is_the_heavier(
            mut paths in prop::collection::vec(
                prop::collection::vec(prop_oneof![0..7u16, 1..2000u16].prop_map(f64::from), 1..7), 30
            ),
            exponent in -6.0..2.0,
        ) {
            let (within, shared) = (libm::exp10(exponent), paths[0].clone());
            paths[15..].iter_mut().for_each(|path| path.extend(&shared));
            for (path, other) in paths.iter().flat_map(|a| paths.iter().map(move |b| (a, b))) {
                let is_ruled_out = is_no_heavier(&mut path.clone(), &mut other.clone(), within);
                prop_assert!(!is_ruled_out || path_weight(path, within) <= path_weight(other, within));
            }
        }
    }
}
