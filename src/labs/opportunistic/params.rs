//! The parameters that belong to no one scheme and not to the workload, and the order of them all.

use super::interface::needs_copies;
use super::placement::*;
pub use super::refresh::{FORMULAS, P};
use super::registry;
pub use super::registry::{PLACEMENT, POLICY, QUERIES, REFRESH, REPLACEMENT};
use super::state::{Response, Routing};
pub use super::workload::WORKLOAD;
pub use super::workload::feeds::{FEED, INTERVAL, RHYTHM};
pub use super::workload::params::*;
use crate::engine::assumption::READING;
use crate::engine::param::{Group, Kind, Named, Param, SWITCH, unless};
use crate::engine::quantity::Unit::{Duration, Rate, Size, Whole};
use crate::engine::settings::Settings;
use crate::network::read::options;
use crate::network::scenes::{AREA, DURATION, NODES, RANGE, SPEED};
use crate::network::source::{NETWORK, SEED};

pub static GROUPS: &[Group] = &[
    Group { title: "Main", params: &[&DELTA, &P, &K, &BUFFER, &ZIPF] },
    Group {
        title: "Scheme",
        params: &[&PLACEMENT, &REPLACEMENT, &REFRESH, &QUERIES, &RESPONSE, &POLICY],
    },
    Group { title: "Network", params: &[&NETWORK, &SEED, &BANDWIDTH, &SCAN_INTERVAL] },
    Group {
        title: "Reading of the paper",
        params: &[
            &READING,
            &RELAYS_ONLY,
            &OWN_COPIES,
            &EVICT_FOR_PUSH,
            &PASS_BY,
            &FORWARDED_ONLY,
            &CENTRES_REPLY,
            &WIDE_BROADCAST,
            &NEEDS_QUERIES,
            &PER_UPDATE,
            &PASS_BY_ALL,
        ],
    },
    Group {
        title: "Social",
        params: &[&SELF_SHARE, &FRIENDS_SHARE, &STRANGERS_SHARE, &FRIENDS, &OVERLAP, &FALLBACK],
    },
    Group {
        title: "Central nodes",
        params: &[&SELECTION, &CENTRES, &BROADCAST, &CORRECTION, &BATTERY, &MIGRATION, &SPARES],
    },
    Group {
        title: "Items and requests",
        params: &[&WORKLOAD, &LIFETIME, &DEADLINE, &TURN, &SIZE, &SPREAD, &GENERATION, &INCIDENTAL],
    },
    Group {
        title: "Updates",
        params: &[&FEED, &INTERVAL, &RHYTHM, &COPY_LIFETIME, &DELTA_SIZE, &FORMULAS],
    },
    Group { title: "Paths and responses", params: &[&WARMUP, &HORIZON, &P_MIN, &P_MAX] },
    Group { title: "Size and movement", params: &[&NODES, &RANGE, &DURATION, &AREA, &SPEED] },
    Group { title: "Reading a trace", params: options::FILE_OPTIONS },
];

fn needs_multicast(settings: &Settings) -> Option<&'static str> {
    let multicast = registry::routing(settings) == Routing::Ncl;
    unless(multicast, "Only queries sent to the NCLs can draw surplus replies.")
}

fn needs_sigmoid(settings: &Settings) -> Option<&'static str> {
    needs_multicast(settings)
        .or(unless(settings.is(&RESPONSE, "sigmoid"), "Only the sigmoid response uses it."))
}

fn needs_centres(settings: &Settings) -> Option<&'static str> {
    unless(registry::uses_centres(settings), "These schemes have no central nodes.")
}

fn needs_selection(settings: &Settings) -> Option<&'static str> {
    needs_centres(settings)
        .or(unless(settings.is(&CENTRES, "auto"), "The stars are named by hand."))
}

fn needs_distributed(settings: &Settings) -> Option<&'static str> {
    needs_selection(settings)
        .or(unless(settings.is(&SELECTION, "distributed"), "Only distributed selection uses it."))
}

pub static DELTA: Param = Param::new(
    "delta",
    "Δ",
    "1.5h",
    Kind::slider(Duration, ["0", "3650d"], ["0h", "12h", "15min"]),
)
.help("How far behind its source a copy may be and still count as fresh.")
.source("Freshness Eq. 1")
.idle(needs_copies);

pub static K: Param =
    Param::new("k", "K", "4", Kind::slider(Whole, ["1", "2000"], ["1", "12", "1"]))
        .help("How many central nodes (stars) hold a copy of each item.")
        .source("NCL 4.3")
        .idle(needs_selection);

pub static BUFFER: Param = Param::new(
    "buffer",
    "Buffer",
    "400MB",
    Kind::slider(Size, ["0", "1000GB"], ["50MB", "1000MB", "10MB"]),
)
.help("A node's cache space, on average.")
.source("NCL 7.1.1")
.idle(needs_copies);

pub static RESPONSES: &[Named<Response>] = &[
    Named::new(
        "sigmoid",
        "Sigmoid",
        "Replies with a chance that depends on the time left.",
        Response::Sigmoid,
    ),
    Named::new("always", "Always", "Every holder that hears the query replies.", Response::Always),
    Named::new(
        "path",
        "Path weight",
        "Replies with the chance that the reply arrives in time.",
        Response::Path,
    ),
];

pub static RESPONSE: Param =
    Param::new("response", "Response", "sigmoid", Kind::Choice(|| Named::choices(RESPONSES)))
        .help("How a caching node decides whether to send a reply.")
        .source("NCL 5.3")
        .idle(needs_multicast);

pub static P_MIN: Param = Param::new("p_min", "Least response", "45%", ANY_SHARE)
    .help("The sigmoid's chance of a reply when no time is left.")
    .source("NCL Eq. 10")
    .idle(needs_sigmoid);

pub static P_MAX: Param = Param::new("p_max", "Greatest response", "80%", ANY_SHARE)
    .help("The sigmoid's chance of a reply when all the time is left.")
    .source("NCL Eq. 10")
    .idle(needs_sigmoid);

pub static COPY_LIFETIME: Param = Param::new(
    "copy_lifetime",
    "Copy lifetime L",
    "unlimited",
    Kind::typed_or("unlimited", Duration, ANY_LENGTH),
)
.help("How long a copy lasts after it was stored or last refreshed.")
.source("Freshness III-B")
.idle(needs_copies);

pub static BANDWIDTH: Param = Param::new(
    "bandwidth",
    "Bandwidth",
    "unlimited",
    Kind::typed_or("unlimited", Rate, ["1B/s", "1000GB/s"]),
)
.help("A contact carries at most its length times this rate, in both directions together.");

pub static SCAN_INTERVAL: Param =
    Param::new("scan_interval", "Scan interval", "2min", Kind::typed(Duration, ["0", "1d"]))
        .help("How long a contact of no length counts for, when its bandwidth is worked out.")
        .idle(|settings| {
            unless(settings.optional(&BANDWIDTH).is_some(), "The bandwidth is unlimited.")
        });

pub static DELTA_SIZE: Param = Param::new("delta_size", "Size of a delta", "1%", ANY_SHARE)
    .help("The size of one update, as a share of its item's. The paper gives none, so the default is ours.")
    .idle(needs_copies);

pub static WARMUP: Param =
    Param::new("warmup", "Warm-up", "auto", Kind::typed_or("auto", Duration, ANY_LENGTH))
        .help(
            "How long nodes learn contact rates first. Auto is half the trace, or a day on campus and in town.",
        )
        .source("NCL 7.1").reshapes_workload();

pub static HORIZON: Param =
    Param::new("horizon", "Path horizon", "auto", Kind::typed_or("auto", Duration, ANY_LENGTH))
        .help("The time allowed in a path's weight. Auto follows how often nodes meet.")
        .source("NCL Eq. 2");

static SELECTIONS: &[Named<()>] = &[
    Named::new(
        "global",
        "Global",
        "An administrator who knows every rate chooses, and tells all nodes.",
        (),
    ),
    Named::new(
        "distributed",
        "Distributed",
        "Each node chooses from the metrics that have reached it.",
        (),
    ),
    Named::new(
        "coverage",
        "Coverage (ours)",
        "An administrator picks each centre for the nodes that the others serve worst. It is not in the paper.",
        (),
    ),
    Named::new("script", "Your policy", "The K nodes with the highest star(me) are chosen.", ()),
];

pub static SELECTION: Param =
    Param::new("selection", "Selection", "global", Kind::Choice(|| Named::choices(SELECTIONS)))
        .help("Who chooses the central nodes.")
        .source("NCL 4.3")
        .idle(needs_selection);

pub static BROADCAST: Param = Param::new(
    "broadcast",
    "Broadcast period",
    "auto",
    Kind::typed_or("auto", Duration, ANY_LENGTH),
)
.help("The last part of the warm-up, in which nodes spread their metrics. Auto is a quarter.")
.source("NCL 4.3.2")
.idle(needs_distributed);

pub static CORRECTION: Param = Param::new("correction", "Correction", "on", SWITCH)
    .help("Nodes that meet keep the best K of their two choices.")
    .source("NCL 4.3.2")
    .idle(needs_distributed);

pub static BATTERY: Param = Param::new(
    "battery",
    "Battery",
    "unlimited",
    Kind::typed_or("unlimited", Whole, ["1", "1000000000"]),
)
.help("How many messages a node can send. A centre hands over at 20%, and any node fails at 0.")
.source("NCL 6.1");

pub static MIGRATION: Param = Param::new("migration", "Chance of migration", "0%", ANY_SHARE)
    .help("The chance that a centre hands over, in each tenth of the trace.")
    .source("NCL 7.5")
    .idle(needs_centres);

pub static FRIENDS: Param =
    Param::new("friends", "Friends", "5", Kind::typed(Whole, ["1", "2000"]))
        .help("How many of the nodes met most in the warm-up count as friends.")
        .source("Social III-B")
        .idle(|settings| {
            let used = settings.is(&PLACEMENT, "social") || settings.is(&WORKLOAD, "social");
            unless(
                used || registry::routing(settings) == Routing::Wait,
                "Only the Social paper's models have friends.",
            )
        });

pub static CENTRES: Param = Param::new("centres", "Named centres", "auto", Kind::Names)
    .help("The central nodes by name, such as 3,12,17, in place of K and the selection.")
    .idle(needs_centres);

pub static FORWARDED_ONLY: Param = Param::open(
    "forwarded_only",
    "A holder answers only a query that is forwarded to it",
    "“Queries are forwarded to NCLs for data access.” The paper has no other way to be answered.",
)
.help("Otherwise any holder that meets the requester answers too.")
.source("NCL 3.2 and 5.2")
.idle(|settings| {
    unless(registry::routing(settings) != Routing::Wait, "Queries wait for a holder.")
});

pub static CENTRES_REPLY: Param = Param::open(
    "centres_reply",
    "A centre always replies",
    "“A central node immediately replies to the requester with data if it is cached locally.”",
)
.help("Otherwise it follows the response rule, like any caching node.")
.source("NCL 5.2")
.idle(|settings| {
    needs_multicast(settings)
        .or(unless(!settings.is(&RESPONSE, "always"), "Every holder always replies."))
});

pub static WIDE_BROADCAST: Param = Param::open(
    "wide_broadcast",
    "A centre's broadcast spreads through every node",
    "“The query broadcast finishes when query expires”, and no other bound is given.",
)
.help("Otherwise it reaches only the nodes that cache for that NCL.")
.source("NCL 5.2")
.idle(needs_multicast);

pub static PER_UPDATE: Param = Param::open(
    "per_update",
    "The refreshing ratio divides by updates",
    "It is “the percentage of data updates that are delivered to caching nodes”.",
)
.help("An update then counts once it reaches any copy. Otherwise each copy that existed at the time counts.")
.source("Freshness VII")
.idle(|settings| unless(!settings.is(&INTERVAL, "never") || settings.is(&WORKLOAD, "feeds"), "No item is updated."));
