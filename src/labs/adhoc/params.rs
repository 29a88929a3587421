//! The lab's parameters.

use super::caching::CACHINGS;
use super::discovery::DISCOVERIES;
use crate::engine::param::{Group, Kind, Named, Param, SWITCH, unless};
use crate::engine::quantity::Unit::{Duration, Number, Share, Size, Whole};
use crate::engine::settings::Settings;
use crate::labs::script::WARMUP;
use crate::network::radio::{LOSS, MAC};
use crate::network::scenes::{AREA, DIALECT, DURATION, NODES, RANGE, SCENE, SPEED};
use crate::network::source::SEED;

pub static GROUPS: &[Group] = &[
    Group { title: "Main", params: &[&LAMBDA, &MAX_TIME, &TTL, &RANGE, &CACHE] },
    Group { title: "Scheme", params: &[&SCHEME, &DISCOVERY, &MAC] },
    Group { title: "Network", params: &[&SCENE, &SEED, &DIALECT] },
    Group { title: "Hamlet", params: &[&MIN_TIME, &ALPHA, &W, &TAU, &ESTIMATE, &OWN_REPLIES] },
    Group { title: "Other schemes", params: &[&FIXED_TIME, &SMALL, &PATH_TIME] },
    Group { title: "Items and requests", params: &[&ITEMS, &CHUNKS, &ZIPF, &INTERVAL, &DEADLINE] },
    Group { title: "Queries", params: &[&LAG, &RETRY, &LOSS] },
    Group { title: "Size and movement", params: &[&NODES, &DURATION, &WARMUP, &AREA, &SPEED] },
];

const ANY_TIME: Kind = Kind::typed(Duration, ["0", "30d"]);

fn needs_hamlet(settings: &Settings) -> Option<&'static str> {
    unless(settings.is(&SCHEME, "hamlet"), "Only Hamlet uses it.")
}

fn needs_presence(settings: &Settings) -> Option<&'static str> {
    let listens = settings.is(&SCHEME, "hamlet") || settings.is(&DISCOVERY, "eureka");
    unless(listens, "Only Hamlet and Eureka use it.")
}

pub static LAMBDA: Param = Param::new(
    "lambda",
    "λ, per second",
    "0.003",
    Kind::slider(Number, ["0", "1"], ["0.0005", "0.008", "0.0005"]),
)
.help("How often a node wants each item.")
.source("Hamlet II")
.reshapes_workload();

pub static MAX_TIME: Param = Param::new(
    "max_time",
    "Longest stay, Mᴄ",
    "100s",
    Kind::slider(Duration, ["0", "30d"], ["0", "300s", "10s"]),
)
.help("How long Hamlet keeps an item that nobody near seems to have.")
.source("Hamlet Eq. 9")
.idle(needs_hamlet);

pub static TTL: Param =
    Param::new("ttl", "TTL", "10", Kind::slider(Whole, ["1", "100"], ["1", "12", "1"]))
        .help("How many hops a query may travel.")
        .source("Hamlet IV");

pub static CACHE: Param = Param::new(
    "cache",
    "Cache size",
    "100%",
    Kind::slider(Share, ["0%", "100%"], ["0%", "100%", "5%"]),
)
.help("A node's cache, as a share of all items.")
.source("Hamlet V-C");

pub static SCHEME: Param =
    Param::new("scheme", "Caching", "hamlet", Kind::Choice(|| Named::choices(CACHINGS)))
        .help("Who keeps what, and for how long.");

pub static DISCOVERY: Param =
    Param::new("discovery", "Discovery", "flooding", Kind::Choice(|| Named::choices(DISCOVERIES)))
        .help("How a query finds a copy.");

pub static MIN_TIME: Param = Param::new("min_time", "Shortest stay, mᴄ", "0", ANY_TIME)
    .help("How long Hamlet keeps an item that is all round it.")
    .source("Hamlet Eq. 9")
    .idle(needs_hamlet);

pub static ALPHA: Param = Param::new("alpha", "α", "0.9", Kind::typed(Number, ["0.01", "0.999"]))
    .help("What is left of a fading presence index after each step.")
    .source("Hamlet Eq. 5")
    .idle(needs_hamlet);

pub static W: Param = Param::new("w", "W", "0.5", Kind::typed(Number, ["0.001", "1"]))
    .help("What is left of a presence index when its copy should be dropped.")
    .source("Hamlet Eq. 6")
    .idle(needs_hamlet);

pub static TAU: Param = Param::new("tau", "τ, in steps", "120", Kind::typed(Whole, ["1", "1000"]))
    .help("The filter's memory.")
    .source("Hamlet Eq. 8")
    .idle(needs_hamlet);

pub static ESTIMATE: Param =
    Param::new("estimate", "Step", "1s", Kind::typed(Duration, ["0.1s", "1h"]))
        .help("The time between estimates of presence, at whose ends drop times are set.")
        .source("Hamlet III-A");

pub static OWN_REPLIES: Param = Param::new("own_replies", "Count own replies", "off", SWITCH)
    .help("Whether a requester counts the provider that answers it towards the item's presence.")
    .idle(needs_presence);

pub static FIXED_TIME: Param = Param::new("fixed_time", "Fixed time", "40s", ANY_TIME)
    .help("How long the fixed scheme keeps an item.")
    .source("Hamlet V-A")
    .idle(|settings| unless(settings.is(&SCHEME, "fixed"), "Only the fixed time uses it."));

pub static SMALL: Param =
    Param::new("small", "Small item", "100kB", Kind::typed(Size, ["0", "1GB"]))
        .help("HybridCache's relays keep items up to this size, and the path to larger ones.")
        .source("Hamlet V-C")
        .idle(|settings| unless(settings.is(&SCHEME, "hybridcache"), "Only HybridCache uses it."));

pub static PATH_TIME: Param = Param::new("path_time", "Path lifetime", "20s", ANY_TIME)
    .help("How long a cached path is trusted.")
    .idle(|settings| {
        let is_used = settings.is(&SCHEME, "hybridcache") || settings.is(&SCHEME, "cachepath");
        unless(is_used, "Only CachePath and HybridCache use it.")
    });

pub static ITEMS: Param = Param::new("items", "Items", "10", Kind::typed(Whole, ["1", "64"]))
    .help("How many items there are. Each gateway has half.")
    .source("Hamlet IV")
    .reshapes_workload();

pub static CHUNKS: Param = Param::new("chunks", "Chunks", "30", Kind::typed(Whole, ["1", "64"]))
    .help("How many chunks of 1,024 bytes make an item.")
    .source("Hamlet IV")
    .reshapes_workload();

pub static ZIPF: Param = Param::new("zipf", "Zipf s", "0", Kind::typed(Number, ["0", "10"]))
    .help("How unevenly the wants fall on the items. The paper's are even.")
    .reshapes_workload();

pub static INTERVAL: Param = Param::new(
    "interval",
    "Update interval",
    "4min",
    Kind::typed_or("never", Duration, ["1s", "30d"]),
)
.help("The time between an item's versions. The items take turns.")
.source("Hamlet V-B")
.reshapes_workload();

pub static DEADLINE: Param =
    Param::new("deadline", "Deadline", "25s", Kind::typed(Duration, ["0.1s", "10min"]))
        .help("How long a node goes on asking for an item.")
        .reshapes_workload();

pub static LAG: Param = Param::new("lag", "Query lag", "50ms", Kind::typed(Duration, ["0", "1s"]))
    .help("How long a node listens for replies before it forwards a query.")
    .source("Hamlet IV");

pub static RETRY: Param =
    Param::new("retry", "Ask again after", "5s", Kind::typed(Duration, ["0.5s", "10min"]))
        .help("The time between queries for the chunks that are still missing.")
        .source("Hamlet II");
