//! The ONE simulator knows a host by its number alone: `7`, `p7` and `car007` are all host 7.

use std::collections::BTreeMap;

use crate::engine::units::NodeId;

/// The number that ends a name with no other digit in it.
pub fn number(name: &str) -> Option<u32> {
    let digits = name.trim_start_matches(|c: char| !c.is_ascii_digit());
    // The ONE reads it as a Java `int`.
    digits.parse::<i32>().ok().map(i32::unsigned_abs)
}

/// Each node by its number, if every name has a number of its own.
pub fn numbered(names: &[String]) -> Option<BTreeMap<u32, NodeId>> {
    let nodes = names.iter().zip(NodeId::all(names.len()));
    let hosts: BTreeMap<_, _> =
        nodes.map(|(name, node)| Some((number(name)?, node))).collect::<Option<_>>()?;
    (hosts.len() == names.len()).then_some(hosts)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_host_is_the_number_after_any_prefix() {
        assert_eq!(["7", "p7", "car007"].map(number), [Some(7); 3]);
        assert_eq!(["", "p", "7p", "a1b2", "1.5", "9999999999"].map(number), [None; 6]);
    }

    #[test]
    fn names_that_share_a_number_are_not_hosts() {
        assert!(numbered(&["p1".into(), "c2".into()]).is_some());
        assert!(numbered(&["p1".into(), "c1".into()]).is_none());
    }
}
