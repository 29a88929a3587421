//! The slides' results. They print directions, and no sizes.

use super::Expect::{Above, Falls, NoFall};
use super::{ALL, ANY, Along, Check, Claim, Paper, check};

const HOPS: &str = "hops";
const PDC: &str = "pdc";
const DELAY: &str = "delay_s";

/// From DynTTR to another scheme, in one series.
const fn against_dynttr(
    series: &'static str,
    scheme: &'static str,
    expect: super::Expect,
) -> Check {
    check(series, HOPS, (series, "dynttr"), (series, scheme), expect)
}

const fn meets(what: &'static str, at: (&'static str, &'static str), p: f64) -> Check {
    Check { beside: Some("served_ratio"), ..check(what, PDC, at, at, Above(p)) }
}

pub const PAPER: Paper = Paper {
    title: "Mobile Caching",
    authors: "Lecture slides, which name no author",
    claims: CLAIMS,
};

const CLAIMS: &[Claim] = &[
    Claim {
        id: "fcpp-guarantee",
        title: "FCPP keeps its promise of (δ, p).",
        source: "Slides, FCPP, Table 2",
        printed: "The achieved consistency meets the required (δ, p).",
        setting: "preset=fcpp&duration=30min",
        along: Along::Param("p", &["70%", "90%", "99%"]),
        series: &[("δ 1 s", "delta=1s"), ("δ 5 s", ""), ("δ 5 s, connected", "range=35m")],
        metric: PDC,
        checks: &[
            meets("δ = 1 s, p = 70%", ("δ 1 s", "70%"), 0.7),
            meets("δ = 1 s, p = 90%", ("δ 1 s", "90%"), 0.9),
            meets("δ = 5 s, p = 90%", ("δ 5 s", "90%"), 0.9),
            meets("δ = 5 s, p = 99%", ("δ 5 s", "99%"), 0.99),
            meets("The same at a range of 35 m", ("δ 5 s, connected", "99%"), 0.99),
        ],
        crux: 2,
    },
    Claim {
        id: "fcpp-cost",
        title: "FCPP is cheaper than DynTTR when little is asked of it.",
        source: "Slides, FCPP, Performance results",
        printed: "FCPP has less traffic than DynTTR at small p, at small δ, and with rare updates.",
        setting: "preset=fcpp&duration=30min",
        along: Along::Param("scheme", &["dynttr", "fcpp"]),
        series: &[
            ("p = 60%", "p=0.6"),
            ("δ = 1 s", "delta=1s"),
            ("An update a minute", "interval=60s"),
        ],
        metric: HOPS,
        checks: &[
            against_dynttr("p = 60%", "fcpp", Falls),
            against_dynttr("δ = 1 s", "fcpp", Falls),
            against_dynttr("An update a minute", "fcpp", Falls),
        ],
        crux: 0,
    },
    Claim {
        id: "fcpp-nodes",
        title: "FCPP is cheaper than DynTTR with the right number of caches.",
        source: "Slides, FCPP, Performance results",
        printed: "FCPP has less traffic than DynTTR at some number of caching nodes.",
        setting: "preset=fcpp&duration=30min",
        along: Along::Param("caches", &["5", "10", "20", "40", "60"]),
        series: &[("DynTTR", "scheme=dynttr"), ("FCPP", "")],
        metric: HOPS,
        checks: &[check(
            "Traffic, at the best number",
            HOPS,
            ("DynTTR", ANY),
            ("FCPP", ANY),
            Falls,
        )],
        crux: 0,
    },
    Claim {
        id: "pcc-cost",
        title: "PCC overtakes DynTTR as the network gets busier.",
        source: "Slides, PCC, Performance results",
        printed: "DynTTR is tuned to win at the anchor. PCC needs fewer relays as the network, its speed and the query ratio grow, but not under frequent updates.",
        // A query ratio of 90% is a read every 10 s / 0.9.
        setting: "preset=consistency&speed=1.5&read_interval=11.1s&delta=0&ttr_push=on&loss=0&crashes=0",
        along: Along::Param("scheme", &["dynttr", "pcc"]),
        series: &[
            ("The anchor", ""),
            ("160 nodes", "nodes=160&caches=40"),
            ("2.5 m/s", "speed=2.5"),
            ("Query ratio 150%", "read_interval=6.7s"),
            ("An update every 5 s", "interval=5s&read_interval=5.6s"),
        ],
        metric: HOPS,
        checks: &[
            against_dynttr("The anchor", "pcc", NoFall),
            against_dynttr("160 nodes", "pcc", Falls),
            against_dynttr("2.5 m/s", "pcc", Falls),
            against_dynttr("Query ratio 150%", "pcc", Falls),
            against_dynttr("An update every 5 s", "pcc", NoFall),
        ],
        crux: 0,
    },
    Claim {
        id: "rpcc-cost",
        title: "Relay peers save traffic and time over pure pull.",
        source: "Slides, Advantages of RPCC",
        printed: "RPCC has less traffic and delay than pure pull, at the same consistency.",
        setting: "preset=consistency&ttn=2.5s&ttr=2.5s&level=strong",
        along: Along::Param("caches", &["20", "40", "60"]),
        series: &[("Pull on each read", "scheme=pull"), ("RPCC", "scheme=rpcc")],
        metric: HOPS,
        checks: &[
            check("Traffic", HOPS, ("Pull on each read", ALL), ("RPCC", ALL), Falls),
            check("Delay", DELAY, ("Pull on each read", ALL), ("RPCC", ALL), Falls),
            check("Reads within δ = 5 s", PDC, ("Pull on each read", ALL), ("RPCC", ALL), NoFall),
        ],
        crux: 0,
    },
    Claim {
        id: "pix-lix",
        title: "A broadcast cache should weigh how often a page comes round.",
        source: "Slides, Client caching in data broadcast",
        printed: "On a skewed broadcast, PIX's response time is below LIX's, and LIX's below LRU's.",
        setting: "preset=broadcast&spread=0&locality=0&sleep=0&interval=30d&duration=30min",
        along: Along::Param("cache", &["10%", "25%", "50%"]),
        series: &[("LRU", "replacement=lru"), ("LIX", ""), ("PIX", "replacement=pix")],
        metric: DELAY,
        checks: &[
            check("LIX against LRU", DELAY, ("LRU", ALL), ("LIX", ALL), Falls),
            check("PIX against LIX", DELAY, ("LIX", ALL), ("PIX", ALL), Falls),
        ],
        crux: 0,
    },
];
