//! The lab's parameters.

use super::consistency::SCHEMES;
use super::replacement::REPLACEMENTS;
use crate::engine::param::{Choice, Group, Kind, Named, Param, SWITCH, unless};
use crate::engine::quantity::Unit::{Duration, Number, Share, Whole};
use crate::engine::settings::Settings;
use crate::labs::script::WARMUP;
use crate::network::scenes::DURATION;
use crate::network::source::SEED;

pub static GROUPS: &[Group] = &[
    Group { title: "Main", params: &[&CACHE, &SKEW, &ZIPF, &INTERVAL, &SLEEP] },
    Group { title: "Scheme", params: &[&REPLACEMENT, &SCHEME, &REPORTS, &PREFETCH] },
    Group { title: "Cell", params: &[&CLIENTS, &AWAY, &HOARD, &SEED] },
    Group { title: "Timing", params: &[&PERIOD, &TTL, &SLOT, &FORMULAS] },
    Group {
        title: "Items and requests",
        params: &[
            &ITEMS,
            &SPREAD,
            &READ_INTERVAL,
            &NOISE,
            &LOCALITY,
            &DEADLINE,
            &DURATION,
            &WARMUP,
        ],
    },
];

const ANY_SHARE: Kind = Kind::typed(Share, ["0%", "100%"]);

fn needs_cache(settings: &Settings) -> Option<&'static str> {
    unless(settings.number(&CACHE) > 0.0, "There is no cache.")
}

fn needs_reports(settings: &Settings) -> Option<&'static str> {
    unless(settings.chosen(&SCHEME, SCHEMES).reporting().is_some(), "This scheme sends no reports.")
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
        .reshapes_workload();

pub static INTERVAL: Param = Param::new(
    "interval",
    "Update interval",
    "4s",
    Kind::slider(Duration, ["0.01s", "30d"], ["1s", "30s", "1s"]),
)
.help("The mean time between updates, to any page.")
.reshapes_workload();

pub static SLEEP: Param =
    Param::new("sleep", "Asleep", "10%", Kind::slider(Share, ["0%", "90%"], ["0%", "60%", "5%"]))
        .help("The share of the time that a client neither listens nor reads.");

pub static REPLACEMENT: Param =
    Param::new("replacement", "Replacement", "lix", Kind::Choice(|| Named::choices(REPLACEMENTS)))
        .help("Which page a full cache gives up.")
        .idle(needs_cache);

pub static SCHEME: Param =
    Param::new("scheme", "Consistency", "stateless-sync", Kind::Choice(|| Named::choices(SCHEMES)))
        .help("How a client learns that its copy is out of date.");

pub static REPORTS: Param = Param::new(
    "reports",
    "Reports carry",
    "invalidations",
    Kind::Choice(|| {
        vec![
            Choice {
                name: "invalidations",
                label: "Invalidations",
                help: "Only which pages have changed.",
            },
            Choice {
                name: "values",
                label: "New values",
                help: "The changed pages themselves: propagation.",
            },
        ]
    }),
)
.help("What the server's reports hold.")
.source("Slides, Client cache invalidation")
.idle(needs_reports);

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
    .idle(|settings| needs_cache(settings).or(unless(settings.number(&AWAY) > 0.0, "No client goes away.")));

pub static PERIOD: Param =
    Param::new("period", "Report period", "5s", Kind::typed(Duration, ["0.5s", "30d"]))
        .help("The time between a synchronous server's reports.")
        .idle(|settings| {
            let reporting = settings.chosen(&SCHEME, SCHEMES).reporting();
            unless(
                reporting.is_some_and(|it| it.is_periodic),
                "Only the synchronous schemes use it.",
            )
        });

pub static TTL: Param = Param::new("ttl", "TTL", "20%", Kind::typed(Share, ["0%", "1000%"]))
    .help("A copy's time to live, as a share of its page's mean update interval so far.")
    .source("Slides, Polling method")
    .idle(|settings| unless(settings.is(&SCHEME, "ttl"), "Only the adaptive TTL uses it."));

pub static SLOT: Param = Param::new("slot", "Slot", "100ms", Kind::typed(Duration, ["10ms", "1h"]))
    .help("The time to broadcast one page, and to have a poll answered.");

pub static FORMULAS: Param = Param::new(
    "formulas",
    "Formulas",
    "corrected",
    Kind::Choice(|| {
        vec![
            Choice { name: "corrected", label: "Corrected", help: "LIX's L is an access rate." },
            Choice {
                name: "printed",
                label: "As printed",
                help: "LIX's L is the time between accesses, which evicts the hottest page.",
            },
        ]
    }),
)
.help("Whether LIX follows the slides to the letter.")
.idle(|settings| unless(settings.is(&REPLACEMENT, "lix"), "Only LIX uses it."));

pub static ITEMS: Param = Param::new("items", "Pages", "40", Kind::typed(Whole, ["1", "500"]))
    .help("How many pages there are: a tenth on the fastest disk, and six tenths on the slowest.")
    .reshapes_workload();

pub static SPREAD: Param =
    Param::new("spread", "Size spread", "50%", Kind::typed(Share, ["0%", "90%"]))
        .help("How far a page's size may lie from the mean of 4 kB.")
        .reshapes_workload();

pub static READ_INTERVAL: Param =
    Param::new("read_interval", "Read interval", "2s", Kind::typed(Duration, ["0.01s", "30d"]))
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
