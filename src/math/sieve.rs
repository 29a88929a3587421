//! A filter with no branch, for tests whose outcome the processor cannot foresee.

/// Moves those that pass to the front, in their order, and returns how many they are.
#[inline]
pub fn sift<T: Copy>(all: &mut [T], passes: impl Fn(T) -> bool) -> usize {
    let mut passed = 0;
    for at in 0..all.len() {
        let next = all[at];
        all[passed] = next;
        passed += usize::from(passes(next));
    }
    passed
}

#[test]
fn those_that_pass_keep_their_order() {
    let mut numbers = [3, 8, 5, 2, 6, 7];
    assert_eq!(sift(&mut numbers, |number| number % 2 == 0), 3);
    assert_eq!(numbers[..3], [8, 2, 6]);
}
