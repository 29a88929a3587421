//! The Freshness paper's results. Where it does not give a figure's axis in its text, the values are ours.

use super::Expect::{Above, By, Falls, NoFall, Rises, RisesOver};
use super::{ALL, Along, Claim, Paper, check};

const INFOCOM: &str = "preset=freshness";
const RATIO: &str = "refresh_ratio";
const DELAY: &str = "refresh_delay_s";
const OVERHEAD: &str = "refresh_overhead";
const BY_HOUR: &str = "% of updates delivered";
const LIFETIMES: Along = Along::Param("copy_lifetime", &["1h", "2h", "5h", "10h"]);
const TREE: &[(&str, &str)] = &[("Tree", "")];

pub const PAPER: Paper = Paper {
    title: "Distributed Maintenance of Cache Freshness in Opportunistic Mobile Networks",
    authors: "Wei Gao, Guohong Cao, Mudhakar Srivatsa and Arun Iyengar",
    claims: CLAIMS,
};

const CLAIMS: &[Claim] = &[
    Claim {
        id: "fresh-lifetime",
        title: "Copies that live longer get more of the updates.",
        source: "Freshness VII-B, Figure 11a",
        printed: "From L = 1 h to 10 h the refreshing ratio rises by over 400%, to above 50%.",
        setting: INFOCOM,
        along: LIFETIMES,
        series: TREE,
        metric: RATIO,
        checks: &[
            check(
                "Ratio, from L = 1 h to 10 h",
                RATIO,
                ("Tree", "1h"),
                ("Tree", "10h"),
                RisesOver(4.0),
            ),
            check("Ratio at 10 h", RATIO, ("Tree", "1h"), ("Tree", "10h"), Above(0.5)),
        ],
        crux: 0,
    },
    Claim {
        id: "fresh-baselines",
        title: "The tree delivers more updates than passive refreshing.",
        source: "Freshness VII-B, Figure 11",
        printed: "The ratio is up to 35% above passive and pub/sub, and the delay 20% lower. Active refreshing is 10 to 15% better, at a much higher overhead.",
        setting: INFOCOM,
        along: LIFETIMES,
        series: &[
            ("Tree", ""),
            ("Passive", "refresh=passive"),
            ("Pub/sub", "refresh=pubsub"),
            ("Active", "refresh=active"),
        ],
        metric: RATIO,
        checks: &[
            check(
                "Ratio at L = 10 h, against passive",
                RATIO,
                ("Passive", "10h"),
                ("Tree", "10h"),
                By(0.35),
            ),
            check("Against pub/sub", RATIO, ("Pub/sub", "10h"), ("Tree", "10h"), By(0.35)),
            check("Delay, against passive", DELAY, ("Passive", "10h"), ("Tree", "10h"), By(-0.2)),
            check("Against pub/sub", DELAY, ("Pub/sub", "10h"), ("Tree", "10h"), By(-0.2)),
            check(
                "Active's ratio against the tree's",
                RATIO,
                ("Tree", "10h"),
                ("Active", "10h"),
                By(0.125),
            ),
            check("Active's overhead", OVERHEAD, ("Tree", "10h"), ("Active", "10h"), Rises),
        ],
        crux: 0,
    },
    Claim {
        id: "fresh-delta",
        title: "A tighter Δ costs more, and below 2 h gains nothing.",
        source: "Freshness VII-B, Figure 12",
        printed: "A smaller Δ raises the overhead, and below 2 h the delay stops improving.",
        setting: INFOCOM,
        along: Along::Param("delta", &["30min", "1h", "2h", "4h"]),
        series: TREE,
        metric: OVERHEAD,
        checks: &[
            check(
                "Overhead, from Δ = 4 h to 30 min",
                OVERHEAD,
                ("Tree", "4h"),
                ("Tree", "30min"),
                Rises,
            ),
            check(
                "Delay, from Δ = 2 h to 30 min",
                DELAY,
                ("Tree", "2h"),
                ("Tree", "30min"),
                NoFall,
            ),
        ],
        crux: 1,
    },
    Claim {
        id: "fresh-p",
        title: "A higher p buys a shorter delay with more transfers.",
        source: "Freshness VII-B, Figure 13",
        printed: "A higher p cuts the delay by 25% and raises the overhead.",
        setting: INFOCOM,
        along: Along::Param("p", &["10%", "30%", "60%", "90%"]),
        series: TREE,
        metric: DELAY,
        checks: &[
            check("Delay, from p = 10% to 90%", DELAY, ("Tree", "10%"), ("Tree", "90%"), By(-0.25)),
            check("Overhead", OVERHEAD, ("Tree", "10%"), ("Tree", "90%"), Rises),
        ],
        crux: 0,
    },
    Claim {
        id: "fresh-daily",
        title: "Updates get through by day, and not at night.",
        source: "Freshness VII-C, Figure 14a",
        printed: "The ratio is above average from 8 to 16 h, and far below it from 0 to 8 h.",
        setting: "preset=buses",
        along: Along::Figure {
            title: "Updates delivered by hour",
            relative: false,
            whole_trace: false,
            stretches: &[("0–8 h", 0.0, 8.0), ("8–16 h", 8.0, 16.0), ("16–24 h", 16.0, 24.0)],
        },
        series: TREE,
        metric: BY_HOUR,
        checks: &[
            check(
                "Ratio from 8 to 16 h, against the mean of all hours",
                BY_HOUR,
                ("Tree", ALL),
                ("Tree", "8–16 h"),
                Rises,
            ),
            check("From 0 to 8 h", BY_HOUR, ("Tree", ALL), ("Tree", "0–8 h"), Falls),
        ],
        crux: 0,
    },
];
