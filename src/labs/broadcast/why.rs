//! The lab's decisions as typed events, and the words for each.

use super::consistency::Trust;
use super::world::Awaiting;
use crate::engine::journal::Topic;
use crate::engine::reason::{Cast, Reason, counted};
use crate::engine::units::{ItemId, Seconds, Version};

pub enum Why {
    Trusts(Trust),
    Waits { on: Awaiting, slots: u32, is_invalid: bool },
    Served { version: Version, staleness: Seconds, delay: Seconds },
    Unserved { after: Seconds },
    Evicted { newcomer: ItemId, rule: String },
    Fetched { is_hoard: bool, worth: f64, victim: Option<(f64, ItemId)> },
    Reported { version: Version, propagates: bool },
    MissedReport,
    CaughtUp { pages: usize },
}

impl Reason for Why {
    fn words(&self, Cast { a, item, .. }: &Cast) -> (String, String, &'static str) {
        let (what, rule, source) = match *self {
            Self::Trusts(trust) => {
                let because = match trust {
                    Trust::Within(left) => format!("its time to live has {left} left"),
                    Trust::Because(because) => because.into(),
                    Trust::Poll | Trust::NotYet => String::new(),
                };
                (format!("trusts its copy of {item}"), because, "")
            }
            Self::Waits { on: Awaiting::Slot, slots, is_invalid } => (
                format!("waits for {item} to come round"),
                format!(
                    "{}, and it is {} away",
                    if is_invalid { "its copy is tagged I" } else { "it has no copy" },
                    counted(slots as usize, "slot", "slots")
                ),
                "Slides, Client caching in data broadcast",
            ),
            Self::Waits { on: Awaiting::Answer, .. } => (
                format!("polls the server about {item}"),
                "its copy has no time to live left".into(),
                "Slides, Polling method",
            ),
            Self::Waits { on: Awaiting::News, .. } => (
                format!("holds a read of {item}"),
                "it has missed a report".into(),
                "Slides, Pushing methods",
            ),
            Self::Served { version, staleness: Seconds::ZERO, .. } => {
                (format!("reads {version} of {item}"), String::new(), "")
            }
            Self::Served { version, staleness, .. } => (
                format!("reads {version} of {item}, which is stale"),
                format!("the server changed it {staleness} before"),
                "",
            ),
            Self::Unserved { after } => {
                (format!("cannot serve a read of {item}"), format!("nothing came in {after}"), "")
            }
            Self::Evicted { newcomer, ref rule } => (
                format!("gives up {item} for {newcomer}"),
                format!("{rule}, the worst in its cache"),
                "Slides, Cache Replacement",
            ),
            Self::Fetched { is_hoard, worth, victim } => {
                let (verb, measure) =
                    if is_hoard { ("hoards", "P") } else { ("prefetches", "P × slots to wait") };
                let rule = victim.map_or("it has room".into(), |(less, victim)| {
                    format!("{measure} = {worth:.3} > {less:.3} for {victim}")
                });
                (format!("{verb} {item}"), rule, "Slides, Why mobile caching?")
            }
            Self::Reported { version, propagates } => (
                if propagates {
                    format!("updates its copy of {item}")
                } else {
                    format!("tags its copy of {item} I")
                },
                format!("a report names {version}"),
                "Slides, Pushing methods",
            ),
            Self::MissedReport => (
                "misses a report".into(),
                "it will trust no copy until it has had one".into(),
                "Slides, Pushing methods",
            ),
            Self::CaughtUp { pages } => (
                "asks for the report that it missed".into(),
                format!("{} changed", counted(pages, "copy has", "copies have")),
                "Slides, Pushing methods",
            ),
        };
        (format!("{a} {what}"), rule, source)
    }

    fn topic(&self) -> Topic {
        match self {
            Self::Evicted { .. } | Self::Fetched { .. } | Self::Reported { .. } => Topic::Copies,
            _ => Topic::Other,
        }
    }

    fn parts(&self) -> Vec<(&'static str, Seconds)> {
        match *self {
            Self::Served { delay, .. } => vec![("Waiting for the server", delay)],
            _ => Vec::new(),
        }
    }
}
