//! A running hash of a run's outcomes, by which two runs are shown to be the same.

use std::fmt;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Digest(u64);

impl Default for Digest {
    fn default() -> Self {
        Self(0x9e37_79b9_7f4a_7c15)
    }
}

impl Digest {
    /// Each step is a bijection of the state, so no earlier difference can be washed out.
    pub fn absorb(&mut self, words: impl IntoIterator<Item = u64>) {
        for word in words {
            let mixed = (self.0 ^ word).wrapping_mul(0xbf58_476d_1ce4_e5b9);
            self.0 = (mixed ^ (mixed >> 29)).wrapping_add(1);
        }
    }
}

impl fmt::Display for Digest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:016x}", self.0)
    }
}
