//! How the main sliders explain themselves.

use super::params::{CACHES, DELTA, INTERVAL, P};
use crate::engine::slider::{Count, MainSlider};
use crate::engine::views::ViewName;
use crate::network::radio::LOSS;

pub static SLIDERS: &[MainSlider] = &[
    MainSlider {
        param: &DELTA,
        under: &[],
        word: Some("lag"),
        curve: "hops",
        view: ViewName::Network,
        does: "A read may be up to δ out of date. The more slack there is, the longer a node can trust its copy without asking.",
        counts: &[Count::Timers],
        metric: "pdc",
        cost: Some("hops"),
        unmoved: "it has changed no timer, and no read was out of date by a time between the two",
    },
    MainSlider {
        param: &P,
        under: &[],
        word: Some("share"),
        curve: "pdc",
        view: ViewName::Network,
        does: "A share p of the reads must be within δ. The higher it is, the sooner a node must ask the source again.",
        counts: &[Count::Timers],
        metric: "pdc",
        cost: Some("hops"),
        unmoved: "both values have given the same timers",
    },
    MainSlider {
        param: &INTERVAL,
        under: &[],
        word: None,
        curve: "hops",
        view: ViewName::Network,
        does: "Each update at the source leaves every copy behind, until it hears from the source.",
        counts: &[Count::FreshCopies],
        metric: "pdc",
        cost: Some("hops"),
        unmoved: "no update has come yet",
    },
    MainSlider {
        param: &CACHES,
        under: &[],
        word: None,
        curve: "hops",
        view: ViewName::Network,
        does: "Each caching node holds a copy of the source's item, and reads it now and then.",
        counts: &[Count::Copies],
        metric: "pdc",
        cost: Some("hops"),
        unmoved: "the same nodes cache",
    },
    MainSlider {
        param: &LOSS,
        under: &[],
        word: None,
        curve: "delay_s",
        view: ViewName::Network,
        does: "Any hop can lose a packet. A lost packet must be sent again, or leaves a copy behind.",
        counts: &[Count::FreshCopies],
        metric: "delay_s",
        cost: Some("hops"),
        unmoved: "the same packets have been lost",
    },
];
