//! The NCL paper's results. Where it does not give a figure's axis in its text, the values are ours.

use super::Expect::{By, Falls, NoRise, Rises, RisesOver, RisesUnder};
use super::{ALL, Along, Claim, check};

const REALITY: &str = "preset=ncl";
const ANSWERED: &str = "answered_ratio";
const LIFETIMES: Along = Along::Param("lifetime", &["12h", "3d", "7d", "30d", "90d"]);
const SIZES: Along = Along::Param("size", &["20MB", "50MB", "100MB", "200MB"]);
const PLACEMENTS: &[(&str, &str)] = &[
    ("NCL", ""),
    ("No cache", "placement=none"),
    ("Random", "placement=random"),
    ("CacheData", "placement=cachedata"),
    ("BundleCache", "placement=bundlecache"),
];

pub const CLAIMS: &[Claim] = &[
    Claim {
        id: "ncl-skew",
        source: "NCL 4.2, Figure 4",
        printed: "The metric C is skewed, by up to tenfold between nodes.",
        setting: "preset=ncl&generation=0",
        along: Along::Figure {
            title: "Centrality",
            relative: true,
            whole_trace: true,
            stretches: &[
                ("top tenth", 0.0, 0.1),
                ("to 25%", 0.1, 0.25),
                ("to 50%", 0.25, 0.5),
                ("to 75%", 0.5, 0.75),
                ("last quarter", 0.75, 1.0),
            ],
        },
        series: &[("Reality", ""), ("Infocom06", "network=conference&horizon=1h")],
        metric: "C",
        checks: &[
            check(
                "Reality: the top tenth against the last quarter",
                "C",
                ("Reality", "last quarter"),
                ("Reality", "top tenth"),
                By(9.0),
            ),
            check(
                "Infocom06: the same",
                "C",
                ("Infocom06", "last quarter"),
                ("Infocom06", "top tenth"),
                Rises,
            ),
        ],
    },
    Claim {
        id: "ncl-distributed",
        source: "NCL 4.3.2, Figure 6",
        printed: "Suboptimality falls with the broadcast period and rises with K.",
        setting: "preset=ncl&network=conference&horizon=1h&generation=0&selection=distributed&correction=off",
        along: Along::Param("broadcast", &["5min", "15min", "1h", "4h"]),
        series: &[("K = 3", "k=3"), ("K = 5", "k=5"), ("K = 10", "k=10")],
        metric: "suboptimality",
        checks: &[
            check(
                "Suboptimality, from 5 min to 4 h",
                "suboptimality",
                ("K = 5", "5min"),
                ("K = 5", "4h"),
                Falls,
            ),
            check(
                "Suboptimality, from K = 3 to 10",
                "suboptimality",
                ("K = 3", ALL),
                ("K = 10", ALL),
                Rises,
            ),
        ],
    },
    Claim {
        id: "ncl-success",
        source: "NCL 7.2, Figure 13a",
        printed: "Success is 200% above no cache and 50% above BundleCache.",
        setting: REALITY,
        along: LIFETIMES,
        series: PLACEMENTS,
        metric: ANSWERED,
        checks: &[
            check(
                "Success at T = 1 week, against no cache",
                ANSWERED,
                ("No cache", "7d"),
                ("NCL", "7d"),
                By(2.0),
            ),
            check(
                "The same against BundleCache",
                ANSWERED,
                ("BundleCache", "7d"),
                ("NCL", "7d"),
                By(0.5),
            ),
        ],
    },
    Claim {
        id: "ncl-lifetime",
        source: "NCL 7.2, Figure 13c",
        printed: "From 12 hours to 3 months success rises for all. Random caching holds the most copies, and CacheData 30% fewer than NCL.",
        setting: REALITY,
        along: LIFETIMES,
        series: PLACEMENTS,
        metric: "copies",
        checks: &[
            check(
                "NCL's success, from 12 h to 3 months",
                ANSWERED,
                ("NCL", "12h"),
                ("NCL", "90d"),
                Rises,
            ),
            check("No cache's", ANSWERED, ("No cache", "12h"), ("No cache", "90d"), Rises),
            check("Random's", ANSWERED, ("Random", "12h"), ("Random", "90d"), Rises),
            check("CacheData's", ANSWERED, ("CacheData", "12h"), ("CacheData", "90d"), Rises),
            check("BundleCache's", ANSWERED, ("BundleCache", "12h"), ("BundleCache", "90d"), Rises),
            check("Random's copies against NCL's", "copies", ("NCL", ALL), ("Random", ALL), Rises),
            check(
                "Random's copies against BundleCache's",
                "copies",
                ("BundleCache", ALL),
                ("Random", ALL),
                Rises,
            ),
            check(
                "CacheData's copies against NCL's",
                "copies",
                ("NCL", ALL),
                ("CacheData", ALL),
                By(-0.3),
            ),
        ],
    },
    Claim {
        id: "ncl-size",
        source: "NCL 7.2, Figure 14",
        printed: "From items of 20 MB to 200 MB, success falls from 60% to 45% and delay rises from 18 h to 25 h.",
        setting: REALITY,
        along: SIZES,
        series: &[("NCL", "")],
        metric: ANSWERED,
        checks: &[
            check(
                "Success, from 20 to 200 MB",
                ANSWERED,
                ("NCL", "20MB"),
                ("NCL", "200MB"),
                By(-0.25),
            ),
            check("Delay", "delay_s", ("NCL", "20MB"), ("NCL", "200MB"), By(7.0 / 18.0)),
        ],
    },
    Claim {
        id: "ncl-replacement",
        source: "NCL 7.3, Figure 15",
        printed: "FIFO and LRU are 10 to 20% lower with small items. Utility is over 100% ahead at 200 MB, and Greedy-Dual-Size lies between.",
        setting: REALITY,
        along: SIZES,
        series: &[
            ("Utility", ""),
            ("FIFO", "replacement=fifo"),
            ("LRU", "replacement=lru"),
            ("GDS", "replacement=gds"),
        ],
        metric: ANSWERED,
        checks: &[
            check(
                "FIFO's success against utility's, at 20 MB",
                ANSWERED,
                ("Utility", "20MB"),
                ("FIFO", "20MB"),
                By(-0.15),
            ),
            check("LRU's", ANSWERED, ("Utility", "20MB"), ("LRU", "20MB"), By(-0.15)),
            check(
                "Utility's against FIFO's, at 200 MB",
                ANSWERED,
                ("FIFO", "200MB"),
                ("Utility", "200MB"),
                RisesOver(1.0),
            ),
            check(
                "Against LRU's",
                ANSWERED,
                ("LRU", "200MB"),
                ("Utility", "200MB"),
                RisesOver(1.0),
            ),
            check(
                "GDS's against LRU's, over all sizes",
                ANSWERED,
                ("LRU", ALL),
                ("GDS", ALL),
                Rises,
            ),
            check("GDS's against utility's", ANSWERED, ("Utility", ALL), ("GDS", ALL), Falls),
        ],
    },
    Claim {
        id: "ncl-k",
        source: "NCL 7.4, Figure 16",
        printed: "From K = 2 to 1, success falls by 25% and delay rises by 30%. Nothing is gained past K = 5.",
        setting: "preset=ncl&network=conference&horizon=1h&lifetime=3h",
        along: Along::Param("k", &["1", "2", "3", "5", "8", "10"]),
        series: &[("NCL", "")],
        metric: ANSWERED,
        checks: &[
            check("Success, from K = 2 to 1", ANSWERED, ("NCL", "2"), ("NCL", "1"), By(-0.25)),
            check("Delay", "delay_s", ("NCL", "2"), ("NCL", "1"), By(0.3)),
            check("Success, from K = 5 to 10", ANSWERED, ("NCL", "5"), ("NCL", "10"), NoRise),
        ],
    },
    Claim {
        id: "ncl-migration",
        source: "NCL 7.5, Figure 17",
        printed: "Migration cuts success by up to 40% at short lifetimes and 10% at long ones. Copies rise by under 10%.",
        setting: REALITY,
        along: LIFETIMES,
        series: &[("Fixed", ""), ("Migrating, 50%", "migration=50%")],
        metric: ANSWERED,
        checks: &[
            check(
                "Success at T = 12 h",
                ANSWERED,
                ("Fixed", "12h"),
                ("Migrating, 50%", "12h"),
                By(-0.4),
            ),
            check(
                "Success at T = 3 months",
                ANSWERED,
                ("Fixed", "90d"),
                ("Migrating, 50%", "90d"),
                By(-0.1),
            ),
            check("Copies", "copies", ("Fixed", ALL), ("Migrating, 50%", ALL), RisesUnder(0.1)),
        ],
    },
];
