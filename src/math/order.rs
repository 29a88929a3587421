//! One sort for every type.
//!
//! The standard sort is compiled anew for each type and comparison, at about 7 kB of wasm each. This
//! one sorts positions, so all callers share a copy. Only a trace's rows are too many for it.

use std::cmp::Ordering;

/// Up to this length, insertion is quicker than sorting positions.
const SHORT: usize = 20;

/// Stable, like the standard `sort_by`.
pub trait Ordered<T> {
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    fn order_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        self.order_by(|a, b| key(a).cmp(&key(b)));
    }

    /// By [`f64::total_cmp`], and sooner than a comparison would have it.
    fn order_by_number(&mut self, number: impl Fn(&T) -> f64);

    fn order(&mut self)
    where
        T: Ord,
    {
        self.order_by(T::cmp);
    }
}

impl<T> Ordered<T> for [T] {
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        if self.len() <= SHORT {
            for next in 1..self.len() {
                let mut at = next;
                while at > 0 && compare(&self[at], &self[at - 1]).is_lt() {
                    self.swap(at, at - 1);
                    at -= 1;
                }
            }
        } else {
            let sources = compared(self.len(), &|a, b| compare(&self[a], &self[b]));
            swaps(sources).into_iter().for_each(|(at, from)| self.swap(at, from));
        }
    }

    fn order_by_number(&mut self, number: impl Fn(&T) -> f64) {
        let sources = numbered(&Vec::from_iter(self.iter().map(number)));
        swaps(sources).into_iter().for_each(|(at, from)| self.swap(at, from));
    }
}

#[inline(never)]
fn compared(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut sources: Vec<usize> = (0..length).collect();
    sources.sort_by(|&a, &b| compare(a, b));
    sources
}

#[inline(never)]
fn numbered(numbers: &[f64]) -> Vec<usize> {
    let key = |bits: u64| bits ^ ((bits as i64 >> 63) as u64 | 1 << 63);
    let mut keys = Vec::from_iter(numbers.iter().map(|it| key(it.to_bits())).zip(0..));
    keys.sort_by_key(|it| it.0);
    keys.into_iter().map(|(_, source)| source).collect()
}

/// The exchanges that sort a list, one cycle of the permutation after another.
#[inline(never)]
fn swaps(mut sources: Vec<usize>) -> Vec<(usize, usize)> {
    let length = sources.len();
    let mut swaps = Vec::with_capacity(length);
    for start in 0..length {
        let mut at = start;
        loop {
            let from = std::mem::replace(&mut sources[at], at);
            if from == start {
                break;
            }
            swaps.push((at, from));
            at = from;
        }
    }
    swaps
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(256))]
        #[test]
        fn it_equals_the_standard_stable_sort(mut list in prop::collection::vec((0..9u8, any::<u8>()), 0..60)) {
            let mut expected = list.clone();
            expected.sort_by_key(|pair| pair.0);
            list.order_by_key(|pair| pair.0);
            prop_assert_eq!(list, expected);
        }

        #[test]
        fn so_does_the_sort_by_number(mut list in prop::collection::vec((-4..4i8, any::<u8>()), 0..60)) {
            let mut expected = list.clone();
            expected.sort_by_key(|pair| pair.0);
            list.order_by_number(|pair| f64::from(pair.0) / 3.0);
            prop_assert_eq!(list, expected);
        }
    }
}
