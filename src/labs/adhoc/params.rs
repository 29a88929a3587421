//! The parameters that every scheme runs under. A scheme declares its own.

use crate::engine::param::{Kind, Param, unless};
use crate::engine::quantity::Unit::{Duration, Number, Share, Whole};

pub static LAMBDA: Param = Param::new(
    "lambda",
    "λ, per second",
    "0.003",
    Kind::slider(Number, ["0", "1"], ["0.0005", "0.008", "0.0005"]),
)
.help("How often a node wants each item.")
.source("Hamlet II")
.reshapes_workload();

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

pub static ESTIMATE: Param =
    Param::new("estimate", "Step", "1s", Kind::typed(Duration, ["0.1s", "1h"]))
        .help("The time between estimates of presence, at whose ends drop times are set.")
        .source("Hamlet III-A");

pub static ITEMS: Param = Param::new("items", "Items", "10", Kind::typed(Whole, ["1", "64"]))
    .help("How many items there are. Each gateway has half.")
    .source("Hamlet IV")
    .reshapes_workload();

pub static CHUNKS: Param = Param::new("chunks", "Chunks", "30", Kind::typed(Whole, ["1", "64"]))
    .help("How many chunks of 1,024 bytes make an item.")
    .source("Hamlet IV")
    .reshapes_workload();

pub static SHORT_ITEMS: Param =
    Param::new("short_items", "Items of one chunk", "0", Kind::typed(Whole, ["0", "64"]))
        .help("How many items, from the first on, are a single chunk. The paper's are all alike.")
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
        .idle(|settings| {
            unless(!settings.assumes(&PERSISTENT), "Nodes ask until they have the item.")
        })
        .reshapes_workload();

pub static PERSISTENT: Param = Param::stated(
    "persistent",
    "A node asks until it has the item",
    "Queries are repeated “until the information item is fully retrieved”.",
)
.help("Otherwise it gives up at the deadline.")
.source("Hamlet II");

pub static LAG: Param = Param::new("lag", "Query lag", "50ms", Kind::typed(Duration, ["0", "1s"]))
    .help("How long a node listens for replies before it forwards a query.")
    .source("Hamlet IV");

pub static RETRY: Param =
    Param::new("retry", "Ask again after", "5s", Kind::typed(Duration, ["0.5s", "10min"]))
        .help("The time between queries for the chunks that are still missing.")
        .source("Hamlet II");
