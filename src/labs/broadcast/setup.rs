//! What is fixed before a run starts.

use std::f64::consts::TAU;
use std::sync::Arc;

use super::consistency::{Consistency, SCHEMES};
use super::replacement::{REPLACEMENTS, Replacement};
use super::schedule::Schedule;
use super::{SERVER, params};
use crate::engine::intervention::Intervention;
use crate::engine::memo::Memo;
use crate::engine::model::Span;
use crate::engine::random::{Stream, running_total};
use crate::engine::settings::Settings;
use crate::engine::units::{Bytes, ItemId, NodeId, Seconds};
use crate::error::{Result, refuse};
use crate::labs::script::{self, Cue, Script};
use crate::math::geometry::Point;
use crate::math::zipf::zipf;
use crate::network::mobility::{Movement, Scenery, Track};
use crate::network::scenes::{DURATION, USUAL_DURATION};
use crate::network::source::{Network, SEED, TraceFile};

pub const TOPICS: usize = 8;
/// For the picture alone.
pub const WHEEL_RADIUS: f64 = 44.0;
const STAGE: Point = Point::new(190.0, 90.0);
const MEAN_PAGE: Bytes = Bytes(4_000);
/// The mean length of a sleep, or of a time away.
const SPELL: f64 = 20.0;
/// Slots times clients times cached pages, where every client weighs every slot.
const MAX_WEIGHINGS: f64 = 2e8;

/// The server in the middle, and the clients down both sides.
pub fn cell(settings: &Settings, file: Option<&TraceFile>, _: &mut Memo) -> Result<Network> {
    if let Some(file) = file {
        refuse!(
            "{}: the broadcast lab has one cell, and takes no file: choose another lab first",
            file.name
        );
    }
    let (clients, duration) = (
        settings.count(&params::CLIENTS),
        settings.optional(&DURATION).map_or(USUAL_DURATION, Seconds),
    );
    let place = |nth: usize| {
        let (side, rows) = (if nth.is_multiple_of(2) { -1.0 } else { 1.0 }, clients.div_ceil(2));
        let down = ((nth / 2) as f64 + 0.5) / rows as f64 - 0.5;
        let across = (0.47 - if rows > 6 { 0.12 * (nth / 2 % 2) as f64 } else { 0.0 })
            * libm::cos(0.2 * TAU * down);
        Track::still(Point::new(STAGE.x * (0.5 + side * across), STAGE.y * (0.5 + 1.1 * down)))
    };
    let tracks = [Track::still(STAGE * 0.5)].into_iter().chain((0..clients).map(place)).collect();
    let mut movement = Movement::numbered(
        Scenery { size: STAGE, ..Scenery::default() },
        tracks,
        duration,
        [STAGE; 2],
    );
    movement.names.pop();
    movement.names.insert(SERVER.index(), "server".into());
    Ok(Network::placed(
        format!("cell {clients} {duration:?}"),
        "cell (synthetic)".into(),
        Arc::new(movement),
    ))
}

/// A change of a client's own making.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Spell {
    Sleep(bool),
    /// It will go away within a cycle.
    Packing,
    Away(bool),
}

pub struct Setup {
    pub settings: Settings,
    pub names: Vec<String>,
    pub span: Span,
    pub script: Script,
    pub spells: Vec<(Seconds, NodeId, Spell)>,
    pub schedule: Schedule,
    pub sizes: Vec<Bytes>,
    pub capacity: Bytes,
    /// Each node's chance of reading each page, and each page's share of the updates.
    pub tastes: Vec<Vec<f64>>,
    pub churn: Vec<f64>,
    pub replacement: &'static dyn Replacement,
    pub consistency: &'static dyn Consistency,
    pub slot: Seconds,
    pub period: Seconds,
    pub deadline: Seconds,
    pub prefetches: bool,
    pub propagates: bool,
}

pub fn topic(page: ItemId) -> usize {
    page.index() % TOPICS
}

impl Setup {
    pub fn new(
        settings: &Settings,
        interventions: &[Intervention],
        network: &Network,
        notes: &mut Vec<String>,
    ) -> Result<Self> {
        let (span, seed) =
            (script::span(settings, network.trace.end)?, settings.number(&SEED) as u64);
        let (pages, nodes, slot) = (
            settings.count(&params::ITEMS),
            network.trace.node_count(),
            settings.seconds(&params::SLOT),
        );
        script::check_count(span.end / slot, &params::SLOT)?;
        let prefetches = settings.is(&params::PREFETCH, "on");
        let weighings = span.end / slot * (nodes * pages) as f64 * settings.number(&params::CACHE);
        if weighings > MAX_WEIGHINGS && (prefetches || settings.is(&params::HOARD, "on")) {
            refuse!(
                "prefetching or hoarding would weigh {weighings:.0} pages, and the limit is {MAX_WEIGHINGS}: shorten the run"
            );
        }
        let (mut stream, spread) = (Stream::new(seed, "sizes"), settings.number(&params::SPREAD));
        let sizes: Vec<Bytes> = (0..pages)
            .map(|_| MEAN_PAGE.scaled(stream.between(1.0 - spread, 1.0 + spread)))
            .collect();
        let (exponent, noise) = (settings.number(&params::ZIPF), settings.number(&params::NOISE));
        let taste = |node| {
            shuffled(zipf(pages, exponent), noise, Stream::keyed(seed, "tastes", &[node as u64]))
        };
        let mut setup = Self {
            names: network.trace.names.clone(),
            script: Script::default(),
            spells: Vec::new(),
            schedule: Schedule::new(pages, settings.count(&params::SKEW)),
            capacity: sizes.iter().copied().sum::<Bytes>().scaled(settings.number(&params::CACHE)),
            tastes: (0..nodes).map(taste).collect(),
            churn: shuffled(zipf(pages, 1.0), 1.0, Stream::new(seed, "churn")),
            replacement: *settings.chosen(&params::REPLACEMENT, REPLACEMENTS),
            consistency: *settings.chosen(&params::SCHEME, SCHEMES),
            period: settings.seconds(&params::PERIOD),
            deadline: settings.seconds(&params::DEADLINE),
            propagates: settings.is(&params::REPORTS, "values"),
            settings: settings.clone(),
            span,
            sizes,
            slot,
            prefetches,
        };
        let idle = |cue| match cue {
            Cue::Drain(_) => Some("nodes have no batteries here"),
            Cue::Request(SERVER, _) => Some("the server reads nothing"),
            _ => None,
        };
        setup.script = setup.workload(seed)?.finish(
            interventions,
            (&network.trace, span, pages),
            idle,
            notes,
        )?;
        Ok(setup)
    }

    pub fn clients(&self) -> impl Iterator<Item = NodeId> + use<> {
        NodeId::all(self.names.len()).skip(1)
    }

    pub fn cycle(&self) -> Seconds {
        self.slot * self.schedule.slots.len() as f64
    }

    pub fn chance(&self, client: NodeId, page: ItemId) -> f64 {
        self.tastes[client.index()][page.index()]
    }

    fn workload(&mut self, seed: u64) -> Result<Script> {
        let (mut script, end, churn) =
            (Script::default(), self.span.end, running_total(self.churn.iter().copied()));
        let updates = (1.0 / self.settings.number(&params::INTERVAL), &params::INTERVAL);
        script.poisson(updates, end, Stream::new(seed, "updates"), |stream| {
            Cue::Publish(ItemId::from_index(stream.weighted(&churn)))
        })?;
        let (rate, locality) = (
            1.0 / self.settings.number(&params::READ_INTERVAL),
            self.settings.number(&params::LOCALITY),
        );
        script::check_count(rate * end.0 * self.clients().count() as f64, &params::READ_INTERVAL)?;
        for client in self.clients() {
            // Drawing again within the last page's topic leaves each page's overall chance as it was.
            let pages = || self.tastes[client.index()].iter().enumerate();
            let within = |topic| {
                running_total(
                    pages().map(|(page, &it)| if page % TOPICS == topic { it } else { 0.0 }),
                )
            };
            let (topics, all) = (
                (0..TOPICS).map(within).collect::<Vec<_>>(),
                running_total(pages().map(|(_, &it)| it)),
            );
            let (mut last, first) = (None, script.requests.len());
            script.poisson(
                (rate, &params::READ_INTERVAL),
                end,
                Stream::keyed(seed, "requests", &[client.0.into()]),
                |stream| {
                    let among = last
                        .filter(|_| stream.chance(locality))
                        .map_or(&all, |last| &topics[topic(last)]);
                    Cue::Request(client, *last.insert(ItemId::from_index(stream.weighted(among))))
                },
            )?;
            let naps = self.plan_spells(client, seed);
            let is_asleep = |time| naps.partition_point(|&edge| edge <= time) % 2 == 1;
            script.requests.extract_if(first.., |read| is_asleep(read.time)).for_each(drop);
        }
        Ok(script)
    }

    /// Returns when the client falls asleep and wakes, by turns.
    fn plan_spells(&mut self, client: NodeId, seed: u64) -> Vec<Seconds> {
        let edges = |name: &str, share: f64| {
            let (mut stream, mut time) =
                (Stream::keyed(seed, name, &[client.0.into()]), Seconds::ZERO);
            let edge = |nth: usize| {
                time += Seconds(stream.exponential(if nth.is_multiple_of(2) {
                    SPELL * (1.0 - share) / share
                } else {
                    SPELL
                }));
                time
            };
            (0..).map(edge).take_while(|&time| time < self.span.end).collect::<Vec<_>>()
        };
        let naps = edges("sleep", self.settings.number(&params::SLEEP));
        let trips = edges("away", self.settings.number(&params::AWAY));
        self.spells.extend(
            naps.iter()
                .zip([true, false].into_iter().cycle())
                .map(|(&time, on)| (time, client, Spell::Sleep(on))),
        );
        let (mut back, notice) = (Seconds::ZERO, self.cycle());
        for trip in trips.chunks(2) {
            if self.settings.is(&params::HOARD, "on") {
                self.spells.push(((trip[0] - notice).max(back), client, Spell::Packing));
            }
            self.spells.extend(
                trip.iter().zip([true, false]).map(|(&time, on)| (time, client, Spell::Away(on))),
            );
            back = trip[trip.len() - 1];
        }
        naps
    }
}

/// Each value changes places with a random other, with the given chance.
fn shuffled(mut values: Vec<f64>, chance: f64, mut stream: Stream) -> Vec<f64> {
    for at in 0..values.len() {
        let other = stream.below(values.len());
        if stream.chance(chance) {
            values.swap(at, other);
        }
    }
    values
}
