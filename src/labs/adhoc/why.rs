//! The lab's decisions as typed events, and the words for each.

use super::caching::{Keep, Passing};
use super::discovery::Route;
use super::world::Query;
use crate::engine::journal::Topic;
use crate::engine::reason::{Cast, Reason, counted, sign};
use crate::engine::units::{ItemId, Seconds, Version};

pub enum Why {
    Needless { because: &'static str },
    Routed { route: Route, query: Query, chunks: u32 },
    Mitigated { lag: Seconds },
    OutOfHops { ttl: u8 },
    Provided { chunks: u32, of: u32, hops: u8 },
    Passed { keep: Keep, passing: Passing },
    Solved { search: Seconds, transfer: Seconds, hops: u8 },
    GaveUp { got: u32, of: u32, after: Seconds },
    Hamlet { presence: f64, limits: [Seconds; 2], drop_time: Seconds },
    Fixed { drop_time: Seconds },
    Dropped { after: Seconds },
    Evicted { newcomer: ItemId, capacity: u32, rule: &'static str },
    Outdated { version: Version, cached: u32 },
}

fn hops(count: u8) -> String {
    counted(count.into(), "hop", "hops")
}

/// Eq. 9 with its numbers.
pub fn drop_time_rule(
    presence: f64,
    [shortest, longest]: [Seconds; 2],
    drop_time: Seconds,
) -> String {
    let [shortest, longest, drop_time] = [shortest, longest, drop_time].map(|time| time.0);
    format!("χ = {longest} − {presence:.2} × ({longest} − {shortest}) = {drop_time:.0} s")
}

impl Reason for Why {
    fn words(&self, cast: &Cast) -> (String, String, &'static str) {
        let Cast { a, b, item, .. } = cast;
        match *self {
            Self::Needless { because } => {
                (format!("{a} does not ask for {item}: it {because}"), String::new(), "Hamlet II")
            }
            Self::Routed { route, query, chunks } => routed(cast, route, &query, chunks),
            Self::Mitigated { lag } => (
                format!("{a} does not forward the query for {item}"),
                format!("it overheard every wanted chunk during its lag of {lag}"),
                "Hamlet II",
            ),
            Self::OutOfHops { ttl } => (
                format!("{a} does not forward the query for {item}"),
                format!("hops {ttl} = TTL {ttl}"),
                "Hamlet II",
            ),
            Self::Provided { chunks, of, hops: distance } => (
                format!(
                    "{a} sends {chunks} of the {of} wanted chunks of {item}, {} back",
                    hops(distance)
                ),
                format!("each chunk's provider counter gains 1/{distance}"),
                "Hamlet Eq. 1",
            ),
            Self::Passed { keep, passing } => passed(cast, keep, &passing),
            Self::Solved { hops: distance, .. } => (
                format!("{a} has all of {item}"),
                format!("the last chunk came from {b}, {} away", hops(distance)),
                "Hamlet II",
            ),
            Self::GaveUp { got, of, after } => (
                format!("{a} gives up on {item}"),
                format!("{got} of {of} chunks after {after}"),
                "",
            ),
            Self::Hamlet { presence, limits, drop_time } => (
                format!("{a} will keep {item} for {drop_time}"),
                drop_time_rule(presence, limits, drop_time),
                "Hamlet Eq. 9",
            ),
            Self::Fixed { drop_time } => (
                format!("{a} will keep {item} for {drop_time}"),
                "the same for every item".into(),
                "Hamlet IV",
            ),
            Self::Dropped { after } => {
                (format!("{a} drops {item}"), format!("its {after} are over"), "Hamlet III")
            }
            Self::Evicted { newcomer, capacity, rule } => (
                format!("{a} gives up {item} for {newcomer}"),
                format!("the cache is full at {capacity} chunks, and {rule}"),
                "Hamlet V-C",
            ),
            Self::Outdated { version, cached } => (
                format!("{a} hears {version} of {item}"),
                format!(
                    "its {cached} older chunks are served no more, and are replaced as it overhears them"
                ),
                "Hamlet II",
            ),
        }
    }

    fn topic(&self) -> Topic {
        match self {
            Self::Passed { .. }
            | Self::Hamlet { .. }
            | Self::Fixed { .. }
            | Self::Dropped { .. }
            | Self::Evicted { .. } => Topic::Copies,
            _ => Topic::Other,
        }
    }

    fn parts(&self) -> Vec<(&'static str, Seconds)> {
        match *self {
            Self::Solved { search, transfer, .. } => {
                vec![("Until the first chunk", search), ("The other chunks", transfer)]
            }
            _ => Vec::new(),
        }
    }
}

fn routed(cast: &Cast, route: Route, query: &Query, chunks: u32) -> (String, String, &'static str) {
    let Cast { a, item, names, .. } = cast;
    let sends = match query.hops {
        0 if query.id.attempt == 0 => format!("{a} asks for {chunks} chunks of {item}"),
        0 => format!("{a} asks again, for {chunks} chunks of {item}"),
        _ => format!("{a} forwards the query for {chunks} chunks of {item}"),
    };
    let density =
        |own: f32, sign| format!("its density {own:.2} {sign} the sender's {:.2}", query.density);
    match route {
        Route::Flood => (sends, format!("hops {} < TTL {}", query.hops, query.ttl), "Hamlet II"),
        Route::Denser { own } => (sends, density(own, '>'), "Hamlet II, Eureka"),
        Route::Stop { own } => (
            format!("{a} does not forward the query for {item}"),
            density(own, '≤'),
            "Hamlet II, Eureka",
        ),
        Route::Path(next) => (
            sends,
            format!("its cached path leads through {}", names.of(next)),
            "Slides, CachePath",
        ),
        Route::Head(head) => {
            (sends, format!("{} is its cluster head", names.of(head)), "Slides, Cache discovery")
        }
        Route::Member(member) => (
            sends,
            format!("the digest of {} lists the item", names.of(member)),
            "Slides, Cache discovery",
        ),
    }
}

fn passed(
    Cast { a, item, .. }: &Cast,
    keep: Keep,
    passing: &Passing,
) -> (String, String, &'static str) {
    let Passing { to_requester, to_provider, interest } = *passing;
    let distances = || {
        format!(
            "{} to the requester {} {to_provider} to the provider",
            hops(to_requester),
            sign(to_requester, to_provider)
        )
    };
    let (keeps, rule) = match keep {
        Keep::Data(because) => {
            ("keeps it", format!("the item is {because}; requests heard: {}", interest.requests))
        }
        Keep::Unpopular => ("keeps nothing", "every request for it came by one neighbour".into()),
        Keep::Path(_) => ("keeps the way to the requester", distances()),
        Keep::NoShortcut => ("keeps nothing", distances()),
    };
    (format!("{a} relays {item}, and {keeps}"), rule, "Slides, Cache placement")
}
