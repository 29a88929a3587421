//! Words that stand for sets.

/// The places of the bits that are set, from the lowest.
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
