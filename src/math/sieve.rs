//! Filters with few branches, for tests whose outcome the processor cannot foresee.

/// Moves those that pass to the front, in their order, and returns how many they are.
#[inline]
pub fn sift<T: Copy>(all: &mut [T], mut passes: impl FnMut(T) -> bool) -> usize {
    let mut passed = 0;
    for at in 0..all.len() {
        let next = all[at];
        all[passed] = next;
        passed += usize::from(passes(next));
    }
    passed
}

/// As [`Vec::retain`]. Returns how many went.
#[inline]
pub fn keep<T: Copy>(all: &mut Vec<T>, passes: impl FnMut(T) -> bool) -> usize {
    let (before, passed) = (all.len(), sift(all, passes));
    all.truncate(passed);
    before - passed
}

/// The places of the bits that are set, from the lowest.
#[inline]
pub fn set_bits(mut bits: u64) -> impl Iterator<Item = u32> {
    std::iter::from_fn(move || {
        let lowest = (bits != 0).then(|| bits.trailing_zeros())?;
        bits &= bits - 1;
        Some(lowest)
    })
}

#[test]
fn set_bits_are_found_at_both_ends() {
    assert_eq!(Vec::from_iter(set_bits(1 << 63 | 0b1001)), [0, 3, 63]);
    assert_eq!(set_bits(0).count(), 0);
}

#[test]
fn those_that_pass_keep_their_order() {
    let mut numbers = [3, 8, 5, 2, 6, 7];
    assert_eq!(sift(&mut numbers, |number| number % 2 == 0), 3);
    assert_eq!(numbers[..3], [8, 2, 6]);
}
