//! Named starting points. A link holds only what differs from its preset, so a preset's values
//! and the defaults beneath them are part of the link format: see [`super::link::VERSION`].

use std::sync::{Mutex, PoisonError};

use super::figures::FIGURES;
use crate::engine::intervention::Intervention;
use crate::engine::settings::Settings;
use crate::engine::views::ViewName;
use crate::error::{Error, Result, quoted, suggestion};
use crate::labs::{self, Lab};
use crate::network::sketch::Stroke;

pub struct Preset {
    pub name: &'static str,
    pub label: &'static str,
    pub help: &'static str,
    pub lab: &'static Lab,
    /// What differs from the lab's defaults, as a link's `key=value` with spaces between.
    values: &'static str,
}

/// The first is the default.
pub fn all() -> impl Iterator<Item = &'static Preset> + Clone {
    SCENES.iter().chain(FIGURES).chain(super::slides::all())
}

/// The empty whiteboard.
const SKETCH: &str = "sketch";

static SCENES: &[Preset] = &[
    opportunistic(
        "campus",
        "Campus",
        "NCL caching and tree refreshing among 60 people over five days. Synthetic.",
        "",
    ),
    opportunistic(
        "conference",
        "Conference",
        "78 people at a conference, with items that live three hours, as in NCL 7.4. Synthetic.",
        "network=conference k=5 lifetime=3h horizon=1h interval=1h delta=30min",
    ),
    opportunistic(
        "buses",
        "Buses",
        "News feeds on 40 buses, by day and night, as in Freshness VII-C. Synthetic.",
        "network=buses workload=feeds placement=random queries=wait deadline=5h buffer=1GB copy_lifetime=10h \
         delta=4h p=50% rhythm=on",
    ),
    opportunistic(
        "ncl",
        "NCL paper",
        "The setup of NCL 7.2: eight centres, items that live a week, no updates. Synthetic.",
        "network=reality k=8 lifetime=7d horizon=7d spares=off interval=never refresh=none",
    ),
    opportunistic(
        "freshness",
        "Freshness paper",
        "The setup of Freshness VII-B: four feeds, requests that wait, copies that last five hours. Synthetic.",
        "network=conference workload=feeds placement=random queries=wait deadline=5h buffer=1GB copy_lifetime=5h",
    ),
    opportunistic(
        "social",
        "Social paper",
        "The setup of Social V: self, friends and strangers in 540 MB, with a week to wait. Synthetic.",
        "network=reality workload=social placement=social deadline=7d zipf=0.5 size=20MB spread=0 buffer=540MB \
         queries=wait fallback=on interval=never refresh=none",
    ),
    opportunistic(
        "vehicles",
        "Vehicles",
        "NCL caching among 60 vehicles, drawn where they really are. Synthetic.",
        "network=city nodes=60 duration=2h lifetime=20min horizon=5min interval=4min delta=2min",
    ),
    opportunistic(
        "intro",
        "Introduction",
        "Six items among 27 phones: three groups and their commuters. Synthetic, and made for teaching.",
        "network=town workload=catalogue k=3 spread=0 deadline=1h turn=20h interval=4.5h horizon=30min",
    ),
    opportunistic(
        "uniform",
        "Uniform",
        "Flooded updates among 20 nodes that all meet equally often, where theory is exact. Synthetic.",
        "network=uniform workload=catalogue placement=random queries=wait deadline=1d buffer=1GB spread=0 \
         refresh=active delta=1h",
    ),
    opportunistic(
        SKETCH,
        "Whiteboard",
        "Draw a network of your own, and run any scheme on it.",
        "k=1 spread=0 buffer=200MB deadline=2h interval=2h delta=30min horizon=1h",
    ),
    adhoc(
        "city",
        "City",
        "Hamlet among 377 vehicles, as in Hamlet IV, with a new version every four minutes. Synthetic.",
        "",
    ),
    adhoc(
        "mall",
        "Mall",
        "Hamlet among 128 shoppers, as in Hamlet IV, with a new version every four minutes. Synthetic.",
        "network=mall range=25m",
    ),
    adhoc(
        "streets",
        "Streets",
        "Hamlet and six items among 40 vehicles, all in sight. Synthetic, and made for teaching.",
        "nodes=40 items=6 interval=never",
    ),
    // Its seed is one whose opening picture has an update that waits.
    consistency(
        "leases",
        "Leases",
        "A source and three caches, which crash now and then. Synthetic, and made for teaching.",
        "network=circle nodes=4 caches=3 area=60m range=35m mac=ideal scheme=lease interval=60s \
         read_interval=2s crashes=35% retry=3s deadline=5s duration=20min warmup=1min view=protocol \
         seed=34",
    ),
    consistency(
        "consistency",
        "Connected",
        "FCPP among 80 walkers, with a range that connects them. Synthetic.",
        "network=waypoint range=35m loss=5%",
    ),
    consistency(
        "fcpp",
        "The slides' Table 2",
        "The same at the slides' range of 15 m, where most nodes cannot reach the source. Synthetic.",
        "network=waypoint range=15m loss=5%",
    ),
    broadcast(
        "disks",
        "Disks",
        "Four clients cache three of eight pages from three broadcast disks. Synthetic, and made for teaching.",
        "clients=4 items=8 spread=0 cache=40% slot=250ms zipf=0.5 noise=0 locality=0 sleep=0 interval=never \
         replacement=pix",
    ),
    broadcast(
        "broadcast",
        "One cell",
        "Eight clients cache 40 pages from three broadcast disks. Synthetic.",
        "",
    ),
];

macro_rules! presets_of {
    ($($lab:ident),*) => {$(
        pub(super) const fn $lab(name: &'static str, label: &'static str, help: &'static str, values: &'static str) -> Preset {
            Preset { name, label, help, lab: &labs::$lab::LAB, values }
        }
    )*};
}
presets_of!(opportunistic, adhoc, consistency, broadcast);

pub fn find(name: &str) -> Result<&'static Preset> {
    all().find(|preset| preset.name.eq_ignore_ascii_case(name.trim())).ok_or_else(|| {
        let names = || all().map(|preset| preset.name);
        let (all, hint) = (names().collect::<Vec<_>>().join(", "), suggestion(name, names()));
        Error::new(format!("{} is not one of the presets ({all}){hint}", quoted(name)))
    })
}

/// The presets that set up one of the papers' own experiments.
const PAPERS: &[&str] =
    &["conference", "buses", "ncl", "freshness", "social", "city", "mall", "consistency", "fcpp"];

impl Preset {
    pub fn is_a_papers(&self) -> bool {
        PAPERS.contains(&self.name)
    }

    /// Whether it was made to show its lab's ideas, and so is the first that the page offers.
    #[cfg(feature = "web")]
    pub fn is_for_teaching(&self) -> bool {
        ["intro", "streets", "leases", "disks"].contains(&self.name)
    }

    /// The view of a link that names none. For the papers' figures, stored links mean Network by that.
    pub fn unnamed_view(&self) -> ViewName {
        match self.each("view").next() {
            Some("protocol") => ViewName::Protocol,
            _ => ViewName::Network,
        }
    }

    /// Whether its network is a sketch, even an empty one.
    pub fn is_drawn(&self) -> bool {
        self.name == SKETCH || self.each("draw").next().is_some()
    }

    /// Whether it tells one small story, after a paper's figure or a slide.
    pub fn is_figure(&self) -> bool {
        self.name.starts_with("fig-") || self.is_slide()
    }

    pub fn is_slide(&self) -> bool {
        self.name.starts_with("slide-")
    }

    /// The preset of its lab that has no story of its own, to which an edited figure belongs.
    #[cfg(feature = "web")]
    pub fn plain(&'static self) -> &'static Self {
        let is_plain =
            |it: &&Self| it.lab.name == self.lab.name && it.is_drawn() == self.is_drawn();
        all().find(is_plain).unwrap_or(self)
    }

    fn pairs(&self) -> impl Iterator<Item = (&'static str, &'static str)> {
        self.values.split_whitespace().filter_map(|pair| pair.split_once('='))
    }

    /// The values of a key that is no parameter.
    pub fn each(&self, wanted: &str) -> impl Iterator<Item = &'static str> {
        self.pairs().filter(move |(key, _)| *key == wanted).map(|(_, value)| value)
    }

    pub fn strokes(&self) -> Vec<Stroke> {
        self.each("draw")
            .map(|it| Stroke::parse(it).expect("a preset's strokes are valid"))
            .collect()
    }

    pub fn interventions(&self) -> Vec<Intervention> {
        self.each("do")
            .map(|it| Intervention::parse(it).expect("a preset's deeds are valid"))
            .collect()
    }

    /// Every link is written against these, so they are parsed once.
    pub fn settings(&self) -> Settings {
        static PARSED: Mutex<Vec<(&str, Settings)>> = Mutex::new(Vec::new());
        let mut parsed = PARSED.lock().unwrap_or_else(PoisonError::into_inner);
        let at = parsed.iter().position(|(name, _)| *name == self.name).unwrap_or_else(|| {
            parsed.push((self.name, self.parse_settings()));
            parsed.len() - 1
        });
        parsed[at].1.clone()
    }

    fn parse_settings(&self) -> Settings {
        let mut settings = Settings::defaults(self.lab.params());
        for (key, value) in self.pairs().filter(|it| !["draw", "do", "t", "view"].contains(&it.0)) {
            let param = self.lab.param(key);
            settings
                .set(param.expect("a preset sets known keys"), value)
                .expect("and valid values");
        }
        settings
    }
}
