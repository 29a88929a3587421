//! The parameters that every scheme runs under. A scheme declares its own.

use crate::engine::param::{ANY_SHARE, Kind, Param, unless};
use crate::engine::quantity::Unit::{Duration, Number, Share, Whole};
use crate::engine::settings::Settings;

pub static DELTA: Param =
    Param::new("delta", "δ", "5s", Kind::slider(Duration, ["0", "30d"], ["0", "30s", "1s"]))
        .help("How long out of date a read may be.")
        .source("Slides, PDC");

pub static P: Param =
    Param::new("p", "p", "90%", Kind::slider(Share, ["0%", "100%"], ["50%", "100%", "1%"]))
        .help("The share of reads that must be within δ.")
        .source("Slides, PDC")
        .idle(|settings| {
            let is_fixed = settings.chose("scheme", "fcpp") && !settings.chose("timeout", "auto");
            unless(!is_fixed, "FCPP's timeout is fixed, and only auto follows from p.")
        });

pub static INTERVAL: Param = Param::new(
    "interval",
    "Update interval",
    "10s",
    Kind::typed_or("never", Duration, ["0.1s", "30d"]).slid(["2s", "90s", "1s"]),
)
.help("The mean time between updates at the source.")
.source("Slides, anchor experiment")
.reshapes_workload();

pub static CACHES: Param = Param::new(
    "caches",
    "Caching nodes",
    "20",
    Kind::slider(Whole, ["1", "1999"], ["1", "70", "1"]),
)
.help("How many nodes hold a copy and read it.")
.reshapes_workload();

pub static CRASHES: Param =
    Param::new("crashes", "Crashes", "10%", ANY_SHARE.slid(["0%", "100%", "5%"]))
        .help("The most nodes that are down at once. The source never crashes by itself.")
        .source("Slides, Table 2");

pub static READ_INTERVAL: Param = Param::new(
    "read_interval",
    "Read interval",
    "5s",
    Kind::typed_or("never", Duration, ["0.01s", "30d"]).slid(["1s", "20s", "1s"]),
)
.help("The mean time between a caching node's reads.")
.source("Slides, Table 2")
.reshapes_workload();

pub static DEADLINE: Param =
    Param::new("deadline", "Deadline", "10s", Kind::typed(Duration, ["0.1s", "10min"]))
        .help("How long a read waits before it counts as unserved.")
        .reshapes_workload();

pub static RETRY: Param =
    Param::new("retry", "Send again after", "1s", Kind::typed(Duration, ["0.1s", "10min"]))
        .help("The wait for an answer before a pull or an invalidation is repeated.");

pub static ALL_READS: Param = Param::stated(
    "all_reads",
    "p is a share of all reads",
    "The guarantee is p ≤ 1 − w·ES / (r·N): stale hits are divided by r·N, the rate of all reads.",
)
.help("An unserved read is then not a stale one. Otherwise p is a share of the served reads.")
.source("Slides, FCPP's analytical model");

pub static PRICE_DELTA: Param =
    Param::new("price_delta", "δ in value, $", "1", Kind::typed(Number, ["0", "1000000"]))
        .help("How far a read may be from the latest price. The item is a stock price, which each update moves up or down.")
        .source("Slides, DC");

pub static PRICE_STEP: Param =
    Param::new("price_step", "Price step, $", "0.5", Kind::typed(Number, ["0", "1000000"]))
        .help("How far each update moves the price.");

/// Whether the item's price matters: the scheme goes by it, or a δ in value has been asked for.
pub fn is_priced(settings: &Settings) -> bool {
    settings.chose("scheme", "push-drift") || settings.text(&PRICE_DELTA) != PRICE_DELTA.default
}
