//! The Social paper's results. Its delay charges an unanswered request the whole deadline.

use super::Expect::By;
use super::{ALL, Along, Claim, Paper, check};

const REALITY: &str = "preset=social";
const ANSWERED: &str = "answered_ratio";
const WAIT: &str = "wait_s";
const DEADLINES: Along = Along::Param("deadline", &["12h", "3d", "7d", "30d", "90d"]);
const PLACEMENTS: &[(&str, &str)] = &[
    ("Hierarchical", ""),
    ("Selfish", "placement=selfish"),
    ("Random", "placement=random&replacement=random"),
    ("Unselfish", "placement=unselfish"),
];
const OURS: (&str, &str) = ("Hierarchical", ALL);
const WHOLE: (&str, &str) = ("All three parts", ALL);

pub const PAPER: Paper = Paper {
    title: "Hierarchical Cooperative Caching in Mobile Opportunistic Social Networks",
    authors: "Yunsheng Wang, Jie Wu and Mingjun Xiao",
    claims: CLAIMS,
};

const CLAIMS: &[Claim] = &[
    Claim {
        id: "social-delay",
        title: "A cache in three parts answers soonest.",
        source: "Social V-C, Figure 2a",
        printed: "Delay is 33.5%, 38.2% and 41.7% below the selfish, random and unselfish caches.",
        setting: REALITY,
        along: DEADLINES,
        series: PLACEMENTS,
        metric: WAIT,
        checks: &[
            check("Delay, against selfish", WAIT, ("Selfish", ALL), OURS, By(-0.335)),
            check("Against random", WAIT, ("Random", ALL), OURS, By(-0.382)),
            check("Against unselfish", WAIT, ("Unselfish", ALL), OURS, By(-0.417)),
        ],
        crux: 0,
    },
    Claim {
        id: "social-success",
        title: "A cache in three parts answers the most requests.",
        source: "Social V-C, Figure 2b",
        printed: "Success is 104%, 147% and 168% above the selfish, random and unselfish caches.",
        setting: REALITY,
        along: DEADLINES,
        series: PLACEMENTS,
        metric: ANSWERED,
        checks: &[
            check("Success, against selfish", ANSWERED, ("Selfish", ALL), OURS, By(1.04)),
            check("Against random", ANSWERED, ("Random", ALL), OURS, By(1.47)),
            check("Against unselfish", ANSWERED, ("Unselfish", ALL), OURS, By(1.68)),
        ],
        crux: 0,
    },
    Claim {
        id: "social-buffer",
        title: "A larger buffer answers more, and sooner.",
        source: "Social V-C, Figure 3",
        printed: "From 180 MB to 900 MB, delay falls by 37.5% and success rises from 47% to 63%.",
        setting: REALITY,
        along: Along::Param("buffer", &["180MB", "540MB", "900MB"]),
        series: &[("Hierarchical", "")],
        metric: ANSWERED,
        checks: &[
            check(
                "Delay, from 180 to 900 MB",
                WAIT,
                ("Hierarchical", "180MB"),
                ("Hierarchical", "900MB"),
                By(-0.375),
            ),
            check(
                "Success",
                ANSWERED,
                ("Hierarchical", "180MB"),
                ("Hierarchical", "900MB"),
                By(16.0 / 47.0),
            ),
        ],
        crux: 1,
    },
    Claim {
        id: "social-parts",
        title: "Each of the three parts pays its way.",
        source: "Social V-C, Figure 4",
        printed: "Delay rises by 27.5% without the friends part and 44.8% without the self part. Success falls by 14%, 16.5% and 34% without strangers, friends and self.",
        setting: "preset=social&network=conference&deadline=4h",
        along: Along::Param("buffer", &["360MB", "720MB"]),
        series: &[
            ("All three parts", ""),
            ("No strangers", "strangers_share=0"),
            ("No friends", "friends_share=0"),
            ("No self", "self_share=0"),
        ],
        metric: ANSWERED,
        checks: &[
            check("Delay without friends", WAIT, WHOLE, ("No friends", ALL), By(0.275)),
            check("Without self", WAIT, WHOLE, ("No self", ALL), By(0.448)),
            check("Success without strangers", ANSWERED, WHOLE, ("No strangers", ALL), By(-0.14)),
            check("Without friends", ANSWERED, WHOLE, ("No friends", ALL), By(-0.165)),
            check("Without self", ANSWERED, WHOLE, ("No self", ALL), By(-0.34)),
        ],
        crux: 3,
    },
];
