//! What is fixed before a run starts.

use std::f64::consts::TAU;
use std::sync::Arc;

use super::params;
use super::schedule::Schedule;
use crate::engine::memo::Memo;
use crate::engine::model::Span;
use crate::engine::random::{Stream, running_total};
use crate::engine::settings::Settings;
use crate::engine::units::{Bytes, ItemId, NodeId, Seconds};
use crate::error::{Result, refuse};
use crate::labs::timetable::{self, Action, Timetable};
use crate::math::geometry::Point;
use crate::math::zipf::zipf;
use crate::network::mobility::{Movement, Scenery, Track};
use crate::network::scenes::{DURATION, USUAL_DURATION};
use crate::network::source::{Network, TraceFile};

pub const SERVER: NodeId = NodeId(0);
pub const TOPICS: usize = 8;
const STAGE: Point = Point::new(190.0, 90.0);
const MEAN_PAGE: Bytes = Bytes(4_000);
/// The mean length of a sleep, or of a time away.
const ABSENCE: f64 = 20.0;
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
    let clients = settings.count(&params::CLIENTS);
    let duration = settings.optional(&DURATION).map_or(USUAL_DURATION, Seconds);
    let place = |nth: usize| {
        let (side, rows) = (if nth.is_multiple_of(2) { -1.0 } else { 1.0 }, clients.div_ceil(2));
        let down = ((nth / 2) as f64 + 0.5) / rows as f64 - 0.5;
        let across = (0.47 - if rows > 6 { 0.12 * (nth / 2 % 2) as f64 } else { 0.0 })
            * libm::cos(0.2 * TAU * down);
        Track::still(Point::new(STAGE.x * (0.5 + side * across), STAGE.y * (0.5 + 1.1 * down)))
    };
    let tracks = [Track::still(STAGE * 0.5)].into_iter().chain((0..clients).map(place)).collect();
    let scenery = Scenery { size: STAGE, ..Scenery::default() };
    let mut movement = Movement::numbered(scenery, tracks, duration, [STAGE; 2]);
    movement.names.pop();
    movement.names.insert(SERVER.index(), "server".into());
    let key = format!("cell {clients} {duration:?}");
    Ok(Network::placed(key, "cell (synthetic)".into(), Arc::new(movement)))
}

/// A change of a client's own making.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Change {
    Sleep(bool),
    /// It will go away within a cycle.
    Hoard,
    Away(bool),
}

pub struct Setup {
    pub settings: Settings,
    pub span: Span,
    pub changes: Vec<(Seconds, NodeId, Change)>,
    pub schedule: Schedule,
    pub sizes: Vec<Bytes>,
    pub capacity: Bytes,
    /// Each node's chance of reading each page, and each page's share of the updates.
    pub tastes: Vec<Arc<[f64]>>,
    pub churn: Arc<[f64]>,
    pub slot: Seconds,
    pub deadline: Seconds,
    pub prefetches: bool,
    /// For the picture alone.
    pub is_stateful: bool,
}

pub fn topic(page: ItemId) -> usize {
    page.index() % TOPICS
}

impl Setup {
    pub fn new(settings: &Settings, timetable: &mut Timetable) -> Result<Self> {
        let (span, seed, nodes) = (timetable.span, timetable.seed, timetable.movement.tracks.len());
        let (pages, slot) = (settings.count(&params::ITEMS), settings.seconds(&params::SLOT));
        (timetable.items, timetable.request_life) = (pages, settings.seconds(&params::DEADLINE));
        timetable::check_count(span.end / slot, &params::SLOT)?;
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
            settings: settings.clone(),
            changes: Vec::new(),
            schedule: Schedule::new(pages, settings.count(&params::SKEW)),
            capacity: sizes.iter().copied().sum::<Bytes>().scaled(settings.number(&params::CACHE)),
            tastes: (0..nodes).map(taste).collect(),
            churn: shuffled(zipf(pages, 1.0), 1.0, Stream::new(seed, "churn")),
            deadline: timetable.request_life,
            span,
            sizes,
            slot,
            prefetches,
            is_stateful: ["stateful-async", "stateful-sync"]
                .iter()
                .any(|it| settings.chose("scheme", it)),
        };
        setup.workload(settings, timetable)?;
        Ok(setup)
    }

    pub fn clients(&self) -> impl Iterator<Item = NodeId> + use<> {
        NodeId::all(self.tastes.len()).skip(1)
    }

    pub fn cycle(&self) -> Seconds {
        self.slot * self.schedule.slots.len() as f64
    }

    pub fn chance(&self, client: NodeId, page: ItemId) -> f64 {
        self.tastes[client.index()][page.index()]
    }

    fn workload(&mut self, settings: &Settings, timetable: &mut Timetable) -> Result<()> {
        let (seed, churn) = (timetable.seed, running_total(self.churn.iter().copied()));
        let updates = (settings.rate(&params::INTERVAL), &params::INTERVAL);
        timetable.poisson(updates, Stream::new(seed, "updates"), |stream| {
            Action::Publish(ItemId::from_index(stream.weighted(&churn)))
        })?;
        let (rate, clients) = (settings.rate(&params::READ_INTERVAL), self.clients().count());
        timetable::check_count(rate * self.span.end.0 * clients as f64, &params::READ_INTERVAL)?;
        let locality = settings.number(&params::LOCALITY);
        for client in self.clients() {
            // Drawing again within the last page's topic leaves each page's overall chance as it was.
            let pages = || self.tastes[client.index()].iter().enumerate();
            let within = |topic| {
                running_total(
                    pages().map(|(page, &it)| if page % TOPICS == topic { it } else { 0.0 }),
                )
            };
            let topics: Vec<_> = (0..TOPICS).map(within).collect();
            let all = running_total(pages().map(|(_, &it)| it));
            let (mut last, first) = (None, timetable.requests.len());
            let stream = Stream::keyed(seed, "requests", &[client.0.into()]);
            timetable.poisson((rate, &params::READ_INTERVAL), stream, |stream| {
                let stays = last.filter(|_| stream.chance(locality));
                let among = stays.map_or(&all, |last| &topics[topic(last)]);
                Action::Request(client, *last.insert(ItemId::from_index(stream.weighted(among))))
            })?;
            let naps = self.plan_changes(settings, client, seed);
            let is_asleep = |time| naps.partition_point(|&edge| edge <= time) % 2 == 1;
            timetable.requests.extract_if(first.., |read| is_asleep(read.time)).for_each(drop);
        }
        Ok(())
    }

    /// Returns when the client falls asleep and wakes, by turns.
    fn plan_changes(&mut self, settings: &Settings, client: NodeId, seed: u64) -> Vec<Seconds> {
        let edges = |name: &str, share: f64| {
            let (mut stream, mut time) =
                (Stream::keyed(seed, name, &[client.0.into()]), Seconds::ZERO);
            let edge = |mean| {
                time += Seconds(stream.exponential(mean));
                time
            };
            let means = [ABSENCE * (1.0 - share) / share, ABSENCE].into_iter().cycle();
            means.map(edge).take_while(|&time| time < self.span.end).collect::<Vec<_>>()
        };
        let naps = edges("sleep", settings.number(&params::SLEEP));
        let trips = edges("away", settings.number(&params::AWAY));
        for (&time, on) in naps.iter().zip([true, false].into_iter().cycle()) {
            self.changes.push((time, client, Change::Sleep(on)));
        }
        let (mut back, notice) = (Seconds::ZERO, self.cycle());
        for trip in trips.chunks(2) {
            if settings.is(&params::HOARD, "on") {
                self.changes.push(((trip[0] - notice).max(back), client, Change::Hoard));
            }
            for (&time, on) in trip.iter().zip([true, false]) {
                self.changes.push((time, client, Change::Away(on)));
                back = time;
            }
        }
        naps
    }
}

/// Each value changes places with a random other, with the given chance.
fn shuffled(mut values: Vec<f64>, chance: f64, mut stream: Stream) -> Arc<[f64]> {
    for at in 0..values.len() {
        let other = stream.below(values.len());
        if stream.chance(chance) {
            values.swap(at, other);
        }
    }
    values.into()
}
