//! How the main sliders explain themselves.

use crate::engine::slider::{Count, MainSlider};
use crate::engine::views::ViewName;
use crate::labs::adhoc::params::{CACHE, LAMBDA, TTL};
use crate::labs::adhoc::schemes::hamlet::MAX_TIME;
use crate::network::scenes::RANGE;

pub static SLIDERS: &[MainSlider] = &[
    MainSlider {
        param: &LAMBDA,
        under: &[],
        word: None,
        curve: "traffic_kbps",
        view: ViewName::Network,
        does: "λ is how often a node wants each item. Each want sends out a query, and leaves a copy if it is answered.",
        counts: &[Count::Copies],
        metric: "traffic_kbps",
        cost: None,
        unmoved: "the same requests have been drawn",
    },
    MainSlider {
        param: &MAX_TIME,
        under: &["hamlet"],
        word: None,
        curve: "occupancy",
        view: ViewName::Caches,
        does: "A node keeps an item for up to Mᴄ, and for less the more of it there is nearby.",
        counts: &[Count::Copies],
        metric: "occupancy",
        cost: None,
        unmoved: "no copy has yet had its drop time set",
    },
    MainSlider {
        param: &TTL,
        under: &[],
        word: Some("hops"),
        curve: "fresh_answers",
        view: ViewName::Network,
        does: "A query travels at most TTL hops in search of a copy.",
        counts: &[Count::Copies],
        metric: "fresh_answers",
        cost: Some("traffic_kbps"),
        unmoved: "no query has needed that many hops",
    },
    MainSlider {
        param: &RANGE,
        under: &[],
        word: None,
        curve: "fresh_answers",
        view: ViewName::Network,
        does: "Two nodes are linked while they are within radio range of each other.",
        counts: &[Count::Links],
        metric: "fresh_answers",
        cost: Some("traffic_kbps"),
        unmoved: "the same nodes have been in range",
    },
    MainSlider {
        param: &CACHE,
        // Under the others, timers empty a cache before it is half full.
        under: &["cachedata", "cachepath", "hybridcache"],
        word: None,
        curve: "occupancy",
        view: ViewName::Caches,
        does: "A full cache gives up part of one item for each chunk of another.",
        counts: &[Count::Copies],
        metric: "occupancy",
        cost: None,
        unmoved: "no cache has been full at either size",
    },
];
