//! The Hamlet paper's results.

use super::Expect::{self, Below, By, Falls, Near, NoFall, Rises, Within};
use super::{ALL, Along, Check, Claim, Paper, check};

const SOLVED: &str = "solved_ratio";
const TRAFFIC: &str = "query_kbps";
const OCCUPANCY: &str = "occupancy";
const TIME: &str = "caching_time_s";
/// Items take a quarter of an hour to spread through the city.
const SETTING: &str = "preset=city&interval=never&duration=30min&warmup=15min";
const RATES: Along = Along::Param("lambda", &["0.001", "0.003", "0.006"]);

const SCHEMES: &[(&str, &str)] = &[
    ("City, fixed", "scheme=fixed"),
    ("City, Hamlet", ""),
    ("City, Eureka", "scheme=fixed&discovery=eureka"),
    ("City, Eureka and Hamlet", "discovery=eureka"),
    ("Mall, fixed", "network=mall&range=25m&scheme=fixed"),
    ("Mall, Hamlet", "network=mall&range=25m"),
    ("Mall, Eureka", "network=mall&range=25m&scheme=fixed&discovery=eureka"),
    ("Mall, Eureka and Hamlet", "network=mall&range=25m&discovery=eureka"),
];

const LONG: [&str; 2] = ["Hamlet, Mᴄ 100 s", "Matched to 100 s"];
const SHORT: [&str; 2] = ["Hamlet, Mᴄ 50 s", "Matched to 50 s"];

/// A figure of a table, for λ = 0.003.
const fn cell(series: &'static str, metric: &'static str, printed: f64) -> Check {
    check(series, metric, (series, "0.003"), (series, "0.003"), Near(printed))
}

/// Hamlet and then HybridCache, in each scene and at each rate.
const RIVALS: &[(&str, &str)] = &[
    ("City, Hamlet, λ 0.003", "lambda=0.003&cache=100%"),
    ("City, HybridCache, λ 0.003", "lambda=0.003&scheme=hybridcache"),
    ("City, Hamlet, λ 0.006", "lambda=0.006&cache=100%"),
    ("City, HybridCache, λ 0.006", "lambda=0.006&scheme=hybridcache"),
    ("Mall, Hamlet, λ 0.003", "network=mall&range=25m&lambda=0.003&cache=100%"),
    ("Mall, HybridCache, λ 0.003", "network=mall&range=25m&lambda=0.003&scheme=hybridcache"),
    ("Mall, Hamlet, λ 0.006", "network=mall&range=25m&lambda=0.006&cache=100%"),
    ("Mall, HybridCache, λ 0.006", "network=mall&range=25m&lambda=0.006&scheme=hybridcache"),
];

/// From the Hamlet series at `nth` of [`RIVALS`] to the HybridCache after it.
const fn hybrid(what: &'static str, nth: usize, cache: &'static str, expect: Expect) -> Check {
    check(what, SOLVED, (RIVALS[nth].0, cache), (RIVALS[nth + 1].0, cache), expect)
}

const fn frugal(nth: usize) -> Check {
    check("Hamlet's occupancy", OCCUPANCY, (RIVALS[nth].0, ALL), (RIVALS[nth].0, ALL), Below(0.1))
}

pub const PAPER: Paper = Paper {
    title: "To Cache or Not To Cache?",
    authors: "Marco Fiore, Francesco Mininni, Claudio Casetti and Carla-Fabiana Chiasserini",
    claims: CLAIMS,
};

const CLAIMS: &[Claim] = &[
    Claim {
        id: "hamlet-solved",
        title: "Hamlet beats a fixed caching time.",
        source: "Hamlet V-A, Figures 4 and 6",
        printed: "Hamlet solves more queries than a fixed 40 s, with less query traffic.",
        setting: SETTING,
        along: RATES,
        series: &[SCHEMES[0], SCHEMES[1], SCHEMES[4], SCHEMES[5]],
        metric: SOLVED,
        checks: &[
            check("City: solved", SOLVED, ("City, fixed", ALL), ("City, Hamlet", ALL), Rises),
            check(
                "City: query traffic",
                TRAFFIC,
                ("City, fixed", ALL),
                ("City, Hamlet", ALL),
                Falls,
            ),
            check("Mall: solved", SOLVED, ("Mall, fixed", ALL), ("Mall, Hamlet", ALL), Rises),
            check(
                "Mall: query traffic",
                TRAFFIC,
                ("Mall, fixed", ALL),
                ("Mall, Hamlet", ALL),
                Falls,
            ),
        ],
        crux: 0,
    },
    Claim {
        id: "hamlet-matched",
        title: "Hamlet beats even a fixed time set to its own mean.",
        source: "Hamlet V-A, Figure 7",
        printed: "With the fixed time set to Hamlet's mean, Hamlet solves slightly more queries with much less query traffic. Its occupancy is 8.08% against 18%.",
        setting: SETTING,
        along: RATES,
        series: &[
            (LONG[0], ""),
            (LONG[1], "scheme=fixed&fixed_time=@caching_time_s"),
            (SHORT[0], "max_time=50s"),
            (SHORT[1], "scheme=fixed&fixed_time=@caching_time_s"),
        ],
        metric: SOLVED,
        checks: &[
            check("Mᴄ = 100 s: solved", SOLVED, (LONG[1], ALL), (LONG[0], ALL), Rises),
            check("Mᴄ = 100 s: query traffic", TRAFFIC, (LONG[1], ALL), (LONG[0], ALL), Falls),
            check("Mᴄ = 50 s: solved", SOLVED, (SHORT[1], ALL), (SHORT[0], ALL), Rises),
            check("Mᴄ = 50 s: query traffic", TRAFFIC, (SHORT[1], ALL), (SHORT[0], ALL), Falls),
            check(
                "Mᴄ = 100 s: occupancy at λ = 0.003",
                OCCUPANCY,
                (LONG[1], "0.003"),
                (LONG[0], "0.003"),
                By(8.08 / 18.0 - 1.0),
            ),
        ],
        crux: 0,
    },
    Claim {
        id: "hamlet-eureka",
        title: "Eureka suits the city, and not the mall.",
        source: "Hamlet V-A, Figures 4 and 6",
        printed: "Eureka solves more queries than mitigated flooding in the city, and does poorly in the mall.",
        setting: SETTING,
        along: RATES,
        series: &[SCHEMES[0], SCHEMES[2], SCHEMES[4], SCHEMES[6]],
        metric: SOLVED,
        checks: &[
            check("City: solved", SOLVED, ("City, fixed", ALL), ("City, Eureka", ALL), Rises),
            check("Mall: solved", SOLVED, ("Mall, fixed", ALL), ("Mall, Eureka", ALL), Falls),
        ],
        crux: 0,
    },
    Claim {
        id: "hamlet-occupancy",
        title: "Caches stay between 8% and 16% full.",
        source: "Hamlet V-A, Table I",
        printed: "Occupancy is 12.3, 8.08, 13.8 and 15.1% in the city, and 15.6, 9.9, 14.3 and 12.2% in the mall.",
        setting: SETTING,
        along: Along::Param("lambda", &["0.003"]),
        series: SCHEMES,
        metric: OCCUPANCY,
        checks: &[
            cell("City, fixed", OCCUPANCY, 0.123),
            cell("City, Hamlet", OCCUPANCY, 0.0808),
            cell("City, Eureka", OCCUPANCY, 0.138),
            cell("City, Eureka and Hamlet", OCCUPANCY, 0.151),
            cell("Mall, fixed", OCCUPANCY, 0.156),
            cell("Mall, Hamlet", OCCUPANCY, 0.099),
            cell("Mall, Eureka", OCCUPANCY, 0.143),
            cell("Mall, Eureka and Hamlet", OCCUPANCY, 0.122),
        ],
        crux: 1,
    },
    Claim {
        id: "hamlet-time",
        title: "Hamlet keeps a chunk for about 50 s.",
        source: "Hamlet V-A, Table II",
        printed: "Hamlet's caching time is 50.52 and 50.24 s in the city, and 45.32 and 55.47 s in the mall.",
        setting: SETTING,
        along: Along::Param("lambda", &["0.003"]),
        series: &[SCHEMES[1], SCHEMES[3], SCHEMES[5], SCHEMES[7]],
        metric: TIME,
        checks: &[
            cell("City, Hamlet", TIME, 50.52),
            cell("City, Eureka and Hamlet", TIME, 50.24),
            cell("Mall, Hamlet", TIME, 45.32),
            cell("Mall, Eureka and Hamlet", TIME, 55.47),
        ],
        crux: 0,
    },
    Claim {
        id: "hamlet-hybrid",
        title: "HybridCache needs far more room to match Hamlet.",
        source: "Hamlet V-C, Figures 9 and 10",
        printed: "HybridCache needs room for 35% of all items in the city, and 60% in the mall, to solve as many queries. Hamlet uses under 10%.",
        setting: SETTING,
        along: Along::Param("cache", &["20%", "35%", "60%"]),
        series: RIVALS,
        metric: SOLVED,
        checks: &[
            hybrid("City, λ = 0.003: solved at 20%, against Hamlet", 0, "20%", Falls),
            hybrid("At 35%", 0, "35%", NoFall),
            frugal(0),
            hybrid("City, λ = 0.006: solved at 20%, against Hamlet", 2, "20%", Falls),
            hybrid("At 35%", 2, "35%", NoFall),
            frugal(2),
            hybrid("Mall, λ = 0.003: solved at 35%, against Hamlet", 4, "35%", Falls),
            hybrid("At 60%", 4, "60%", NoFall),
            frugal(4),
            hybrid("Mall, λ = 0.006: solved at 35%, against Hamlet", 6, "35%", Falls),
            hybrid("At 60%", 6, "60%", NoFall),
            frugal(6),
        ],
        crux: 0,
    },
    Claim {
        id: "hamlet-versions",
        title: "A new version spreads as fast for rare items as for popular ones.",
        source: "Hamlet V-B, Figure 8",
        printed: "A new version displaces the old about as fast at λ = 0.001 as at 0.006.",
        setting: "preset=city&interval=never&items=1&duration=40min&do=600s:publish:1&do=1500s:publish:1",
        along: Along::Param("lambda", &["0.001", "0.006"]),
        series: &[("City, Hamlet", "")],
        metric: "takeover_s",
        checks: &[check(
            "Time to half of the copies, from λ = 0.001 to 0.006",
            "takeover_s",
            ("City, Hamlet", "0.001"),
            ("City, Hamlet", "0.006"),
            Within,
        )],
        crux: 0,
    },
];
