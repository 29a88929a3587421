//! Decisions about what a cache holds.

use super::{Cast, Reason};
use crate::engine::journal::Topic;
use crate::engine::units::{Bytes, ItemId, NodeId, Seconds};

/// A replacement's rule with one candidate's numbers, and the rule's place in the papers.
pub type Verdict = (String, &'static str);

pub enum Caching {
    PushStopped { centre: NodeId, size: Bytes, room: Bytes },
    Exchanged { verdict: Verdict, kept: bool, factors: [f64; 2], centre: NodeId },
    Admission { verdict: Verdict, kept: bool, is_new: bool, part: &'static str },
    Unheard { heard: u32 },
    Declined { verdict: Verdict },
    TookOver { centre: NodeId },
    Spare { size: Bytes, free: Bytes },
    Yielded { to: ItemId },
    Expired { lifetime: Seconds },
}

impl Reason for Caching {
    fn topic(&self) -> Topic {
        Topic::Copies
    }

    fn words(&self, Cast { a, b, item, names, .. }: &Cast) -> (String, String, &'static str) {
        match *self {
            Self::PushStopped { centre, size, room } => (
                format!("{a} keeps {item} for the NCL of {}", names.of(centre)),
                format!("the next relay, {b}, is full: {size} > {room} of room"),
                "NCL 5.1",
            ),
            Self::Exchanged { verdict: (ref rule, source), kept, factors: [w, p], centre } => {
                let headline = match kept {
                    true => {
                        format!("{item} moved from {a} to {b}, in the NCL of {}", names.of(centre))
                    }
                    false => {
                        format!("{a} evicted {item}: it and {b} filled their space with others")
                    }
                };
                (headline, format!("w·p = {w:.2} × {p:.2}; {rule}"), source)
            }
            Self::Admission { verdict: (ref rule, source), kept, is_new, part } => {
                let headline = match (kept, is_new) {
                    (true, _) => format!("{a} took {item} into {part}"),
                    (false, true) => format!("{a} found no place for {item} in {part}"),
                    (false, false) => format!("{a} evicted {item} from {part}"),
                };
                (headline, rule.clone(), source)
            }
            Self::Declined { verdict: (ref rule, source) } => {
                let from = if a == b { String::new() } else { format!(" from {b}") };
                (format!("{a} did not take {item}{from}"), rule.clone(), source)
            }
            Self::Unheard { heard } => (
                format!("{a} did not cache {item}, which passed through it"),
                format!("queries for it that it has seen: {heard} < 2"),
                "NCL 3.1",
            ),
            Self::TookOver { centre } => (
                format!(
                    "{a} took over from {b} as the holder of {item} for the NCL of {}",
                    names.of(centre)
                ),
                "it is nearer the centre and has a copy already, so no data moves".to_owned(),
                "NCL 5.1",
            ),
            Self::Spare { size, free } if size <= free => (
                format!("{a} kept {item}, which it had requested"),
                format!("{size} ≤ {free} free"),
                "Freshness III-B",
            ),
            Self::Spare { size, free } => (
                format!("{a} could not keep {item}"),
                format!("{size} > {free} free"),
                "Freshness III-B",
            ),
            Self::Yielded { to } => (
                format!("{a} evicted its spare copy of {item}"),
                format!("an NCL's copy of {} needed the space", names.item(to)),
                "NCL 5.1",
            ),
            Self::Expired { lifetime } => (
                format!("the copy of {item} at {a} expired"),
                format!("not refreshed within L = {lifetime}"),
                "Freshness III-B",
            ),
        }
    }
}
