//! The exact 0-1 knapsack.
//!
//! The dynamic programme keeps only packings that no lighter one matches in value, so its cost does
//! not grow with the capacity and sizes can stay in bytes.

#[derive(Clone, Copy)]
struct Packing {
    size: u64,
    value: f64,
    /// The last item packed, as an index into the trail.
    last: Option<usize>,
}

/// The indices, ascending, of the `(size, value)` items of greatest total value within `capacity`.
pub fn knapsack(items: &[(u64, f64)], capacity: u64) -> Vec<usize> {
    if items.iter().map(|(size, _)| size).sum::<u64>() <= capacity {
        return (0..items.len()).collect();
    }
    let mut trail: Vec<(usize, Option<usize>)> = Vec::new();
    let mut front = vec![Packing { size: 0, value: 0.0, last: None }];
    let mut next: Vec<Packing> = Vec::new();
    for (index, &(size, value)) in items.iter().enumerate() {
        let worthwhile = |next: &[Packing], value| next.last().is_none_or(|p| value > p.value);
        let mut without = front.iter().peekable();
        for base in front.iter().take_while(|base| base.size + size <= capacity) {
            while let Some(&lighter) = without.next_if(|p| p.size <= base.size + size) {
                if worthwhile(&next, lighter.value) {
                    next.push(lighter);
                }
            }
            if worthwhile(&next, base.value + value) {
                trail.push((index, base.last));
                let last = Some(trail.len() - 1);
                next.push(Packing { size: base.size + size, value: base.value + value, last });
            }
        }
        for &heavier in without {
            if worthwhile(&next, heavier.value) {
                next.push(heavier);
            }
        }
        std::mem::swap(&mut front, &mut next);
        next.clear();
    }
    let best = front.last().and_then(|packing| packing.last);
    let steps = std::iter::successors(best, |&step| trail[step].1);
    let mut chosen: Vec<usize> = steps.map(|step| trail[step].0).collect();
    chosen.reverse();
    chosen
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    #[test]
    fn two_lesser_items_beat_the_single_best() {
        assert_eq!(knapsack(&[(6, 0.9), (5, 0.6), (5, 0.5)], 10), [1, 2]);
    }

    proptest! {
        #![proptest_config(seeded(256))]
        #[test]
        fn it_equals_brute_force(
            items in prop::collection::vec((1..30u64, 0.01..1.0), 0..10), capacity in 0..120u64
        ) {
            let total = |chosen: &[usize]| {
                chosen.iter().fold((0, 0.0), |(s, v), &i| (s + items[i].0, v + items[i].1))
            };
            let best = (0..1u32 << items.len())
                .map(|mask| total(&(0..items.len()).filter(|i| mask >> i & 1 == 1).collect::<Vec<_>>()))
                .filter(|(size, _)| *size <= capacity)
                .fold(0.0, |best: f64, (_, value)| best.max(value));
            let (size, value) = total(&knapsack(&items, capacity));
            prop_assert!(size <= capacity);
            prop_assert!((value - best).abs() < 1e-12);
        }
    }
}
