//! How the main sliders explain themselves.

use crate::engine::slider::{Count, MainSlider};
use crate::engine::views::ViewName;
use crate::labs::opportunistic::params::{BUFFER, DELTA, K, P, ZIPF};

pub static SLIDERS: &[MainSlider] = &[
    MainSlider {
        param: &DELTA,
        under: &[],
        word: Some("lag"),
        curve: "fresh_answers",
        view: ViewName::Tree,
        does: "A copy counts as fresh only while it is less than Δ behind its source, so Δ is the deadline for each update.",
        counts: &[Count::FreshCopies, Count::Relays],
        metric: "fresh_answers",
        cost: Some("moved_mb"),
        unmoved: "no copy has yet been behind by a time between the two",
    },
    MainSlider {
        param: &P,
        under: &[],
        word: Some("chance"),
        curve: "fresh_answers",
        view: ViewName::Tree,
        does: "A parent hands its update to each better relay that it meets, until its chance of reaching the child in time is p.",
        counts: &[Count::Relays, Count::FreshCopies],
        metric: "fresh_answers",
        cost: Some("refresh_overhead"),
        unmoved: "Eq. 7 admits a relay only while the chance is below p, and only one better than all before it, and no other such was met",
    },
    MainSlider {
        param: &K,
        under: &[],
        word: Some("stars"),
        curve: "fresh_answers",
        view: ViewName::Stars,
        does: "The first K of the ranking become stars and keep copies. Whoever is unlikely to reach a star in time is left out.",
        counts: &[Count::LeftOut],
        metric: "fresh_answers",
        cost: Some("moved_mb"),
        unmoved: "the same nodes are stars",
    },
    MainSlider {
        param: &BUFFER,
        under: &[],
        word: None,
        curve: "fresh_answers",
        view: ViewName::Caches,
        does: "A full buffer takes a copy only by giving up another. The fewer copies there are, the fewer requests find one in time.",
        counts: &[Count::Copies],
        metric: "fresh_answers",
        cost: Some("moved_mb"),
        unmoved: "at both sizes, the same copies have fitted",
    },
    MainSlider {
        param: &ZIPF,
        under: &[],
        word: None,
        curve: "wait_s",
        view: ViewName::Caches,
        does: "The higher the exponent, the more the requests go to the top items, and the more those are worth caching.",
        counts: &[Count::TopDemand],
        metric: "wait_s",
        cost: None,
        unmoved: "the same requests have been drawn",
    },
];
