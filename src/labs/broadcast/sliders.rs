//! How the main sliders explain themselves.

use super::params::{CACHE, INTERVAL, SKEW, SLEEP, ZIPF};
use crate::engine::slider::{Count, MainSlider};
use crate::engine::views::ViewName;

pub static SLIDERS: &[MainSlider] = &[
    MainSlider {
        param: &CACHE,
        under: &[],
        word: None,
        curve: "hit_ratio",
        view: ViewName::Caches,
        does: "A page in a client's cache is read at once. Any other must be waited for.",
        counts: &[Count::Copies],
        metric: "hit_ratio",
        cost: None,
        unmoved: "at both sizes, the same pages have fitted",
    },
    MainSlider {
        param: &SKEW,
        under: &[],
        word: None,
        curve: "wait_s",
        view: ViewName::Network,
        does: "Pages on the outer rings come round more often, so that those on the inner ring come round less.",
        counts: &[],
        metric: "wait_s",
        cost: None,
        unmoved: "the schedule is the same",
    },
    MainSlider {
        param: &ZIPF,
        under: &[],
        word: None,
        curve: "hit_ratio",
        view: ViewName::Caches,
        does: "The higher the exponent, the more the reads go to the top pages, which a small cache can hold.",
        counts: &[Count::TopDemand],
        metric: "hit_ratio",
        cost: None,
        unmoved: "the same reads have been drawn",
    },
    MainSlider {
        param: &INTERVAL,
        under: &[],
        word: None,
        curve: "fresh_answers",
        view: ViewName::Network,
        does: "Each update at the server leaves that page's copies old, until their clients hear of it.",
        counts: &[Count::FreshCopies],
        metric: "fresh_answers",
        cost: None,
        unmoved: "no update has come yet",
    },
    MainSlider {
        param: &SLEEP,
        under: &["stateless-async", "stateful-async"],
        word: None,
        curve: "fresh_answers",
        view: ViewName::Network,
        does: "A sleeping client hears nothing, and may miss the report that one of its copies is old.",
        counts: &[],
        metric: "fresh_answers",
        cost: None,
        unmoved: "the same clients have slept",
    },
];
