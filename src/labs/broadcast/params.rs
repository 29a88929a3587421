//! The parameters that every scheme runs under. A scheme declares its own.

use crate::engine::param::{ANY_SHARE, Kind, Param, SWITCH, unless};
use crate::engine::quantity::Unit::{Duration, Number, Share, Whole};
use crate::engine::settings::Settings;

pub fn needs_cache(settings: &Settings) -> Option<&'static str> {
    unless(settings.number(&CACHE) > 0.0, "There is no cache.")
}

pub static CACHE: Param = Param::new(
    "cache",
    "Cache size",
    "25%",
    Kind::slider(Share, ["0%", "100%"], ["0%", "60%", "5%"]),
)
.help("A client's cache, as a share of all pages' bytes.");

pub static SKEW: Param =
    Param::new("skew", "Disk speeds", "2", Kind::slider(Whole, ["0", "10"], ["0", "5", "1"])).help(
        "At s, the three disks turn 2s + 1, s + 1 and 1 times a cycle. At 0 the broadcast is flat.",
    );

pub static ZIPF: Param =
    Param::new("zipf", "Zipf s", "1", Kind::slider(Number, ["0", "10"], ["0", "2", "0.1"]))
        .help("How strongly reads favour the top pages.")
        .idle(|settings| {
            let is_blind = ["lru", "lix"].iter().any(|it| settings.chose("replacement", it));
            let looks_ahead = settings.is(&PREFETCH, "on") || settings.is(&HOARD, "on");
            let has_use = settings.rate(&READ_INTERVAL) > 0.0 || looks_ahead || !is_blind;
            unless(has_use, "Only the reads that are placed happen.")
        })
        .reshapes_workload();

pub static INTERVAL: Param = Param::new(
    "interval",
    "Update interval",
    "4s",
    Kind::typed_or("never", Duration, ["0.01s", "30d"]).slid(["1s", "30s", "1s"]),
)
.help("The mean time between updates, to any page.")
.reshapes_workload();

pub static SLEEP: Param =
    Param::new("sleep", "Asleep", "10%", Kind::slider(Share, ["0%", "90%"], ["0%", "60%", "5%"]))
        .help("The share of the time that a client neither listens nor reads.");

pub static PREFETCH: Param = Param::new("prefetch", "Prefetching", "off", SWITCH)
    .help("Whether a client listens to every slot, and swaps in a page that would cost more to miss. Reconstructed.")
    .idle(needs_cache);

pub static CLIENTS: Param = Param::new("clients", "Clients", "8", Kind::typed(Whole, ["1", "40"]))
    .help("How many clients the cell has.");

pub static AWAY: Param = Param::new("away", "Away", "0%", Kind::typed(Share, ["0%", "90%"])).help(
    "The share of the time that a client is out of the cell, knowingly, and reads what it has.",
);

pub static HOARD: Param = Param::new("hoard", "Hoarding", "off", SWITCH)
    .help("Whether a client fills its cache with its likeliest pages in the cycle before it goes away. Reconstructed.")
    .idle(needs_cache);

pub static SLOT: Param = Param::new("slot", "Slot", "100ms", Kind::typed(Duration, ["10ms", "1h"]))
    .help("The time to broadcast one page, and to have a poll answered.");

pub static ITEMS: Param = Param::new("items", "Pages", "40", Kind::typed(Whole, ["1", "500"]))
    .help("How many pages there are: a tenth on the fastest disk, and six tenths on the slowest.")
    .reshapes_workload();

pub static SPREAD: Param =
    Param::new("spread", "Size spread", "50%", Kind::typed(Share, ["0%", "90%"]))
        .help("How far a page's size may lie from the mean of 4 kB.")
        .reshapes_workload();

pub static READ_INTERVAL: Param = Param::new(
    "read_interval",
    "Read interval",
    "2s",
    Kind::typed_or("never", Duration, ["0.01s", "30d"]),
)
.help("The mean time between a client's reads.")
.reshapes_workload();

pub static NOISE: Param = Param::new("noise", "Noise", "30%", ANY_SHARE)
    .help("The chance that a client swaps a page's place in the server's ranking with another's.")
    .reshapes_workload();

pub static LOCALITY: Param = Param::new("locality", "Locality", "30%", ANY_SHARE)
    .help(
        "The chance that a read stays in the topic of the last. There are eight topics, in a ring.",
    )
    .reshapes_workload();

pub static DEADLINE: Param =
    Param::new("deadline", "Deadline", "30s", Kind::typed(Duration, ["0.1s", "1h"]))
        .help("How long a read waits before it counts as unserved.")
        .reshapes_workload();
