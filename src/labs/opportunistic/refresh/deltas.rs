//! Delta encoding (Freshness III-A). An update u_ij applies to version i alone, and consecutive
//! updates merge. So a node can patch exactly the versions that it has itself passed through.

use crate::labs::opportunistic::interface::{Payload, Version};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Deltas {
    pub version: Version,
    /// Bit n: it can patch the version n before its own. Older deltas are discarded.
    bases: u128,
    /// A source keeps every version.
    complete: bool,
}

impl Deltas {
    pub fn at(version: Version) -> Self {
        Self { version, bases: 1, complete: false }
    }

    pub fn of_source(version: Version) -> Self {
        Self { complete: true, ..Self::at(version) }
    }

    pub fn advance(&mut self, version: Version) {
        self.bases = self.bases.checked_shl(version.0 - self.version.0).unwrap_or(0) | 1;
        self.version = version;
    }

    pub fn can_patch(&self, old: Version) -> bool {
        let gap = self.version.0.checked_sub(old.0);
        gap.is_some_and(|gap| {
            self.complete || self.bases.checked_shr(gap).is_some_and(|bases| bases & 1 == 1)
        })
    }

    /// What bringing `old` up to date takes, and how many updates that counts as: one for a
    /// delta, and one for each version spanned by a whole copy (Freshness VII).
    pub fn cheapest(&self, old: Version) -> Payload {
        if self.can_patch(old) {
            Payload::Deltas(1)
        } else {
            Payload::Whole(self.version.0 - old.0)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn u13_and_u34_merge_into_u14_which_cannot_patch_version_2() {
        let mut deltas = Deltas::at(Version(1));
        deltas.advance(Version(3));
        deltas.advance(Version(4));
        assert_eq!(
            [0, 1, 2, 3, 5].map(|old| deltas.can_patch(Version(old))),
            [false, true, false, true, false]
        );
        assert_eq!(deltas.cheapest(Version(1)), Payload::Deltas(1));
        assert_eq!(deltas.cheapest(Version(2)), Payload::Whole(2));
    }
}
