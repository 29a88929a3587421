//! What is fixed before a run starts.

use std::sync::Arc;

use super::params;
use crate::engine::model::Span;
use crate::engine::random::Stream;
use crate::engine::settings::Settings;
use crate::engine::units::{ItemId, NodeId, Seconds};
use crate::error::Result;
use crate::labs::timetable::{self, Action, Timetable};
use crate::network::mobility::Movement;

pub const SOURCE: NodeId = NodeId(0);
pub const ITEM: ItemId = ItemId(0);
/// The mean length of a crash, and of the calm before the next.
const CRASH: Seconds = Seconds(30.0);
const CALM: Seconds = Seconds(30.0);

pub struct Setup {
    pub settings: Settings,
    pub movement: Arc<Movement>,
    pub span: Span,
    pub caches: usize,
    pub delta: Seconds,
    pub retry: Seconds,
    pub deadline: Seconds,
    pub price_delta: f64,
    pub price_step: f64,
}

impl Setup {
    pub fn new(settings: &Settings, timetable: &mut Timetable) -> Result<Self> {
        let (movement, span) = (timetable.movement.clone(), timetable.span);
        let others = movement.tracks.len() - 1;
        let caches = settings.count(&params::CACHES).min(others);
        if caches < settings.count(&params::CACHES) {
            timetable.notes.push(format!(
                "The number of caches is {caches}: the network has no more nodes beside the source."
            ));
        }
        if movement.tracks.iter().any(|track| track.until < span.end) {
            let note =
                "Nodes leave this scene, the source among them, and cannot be reached afterwards.";
            timetable.notes.push(note.into());
        }
        workload(settings, timetable, caches, others)?;
        let [delta, retry, deadline] =
            [&params::DELTA, &params::RETRY, &params::DEADLINE].map(|it| settings.seconds(it));
        timetable.request_life = deadline;
        let [price_delta, price_step] =
            [&params::PRICE_DELTA, &params::PRICE_STEP].map(|it| settings.number(it));
        let settings = settings.clone();
        Ok(Self {
            settings,
            movement,
            span,
            caches,
            delta,
            retry,
            deadline,
            price_delta,
            price_step,
        })
    }

    pub fn caching_nodes(&self) -> impl Iterator<Item = NodeId> + use<> {
        NodeId::all(self.caches + 1).skip(1)
    }

    pub fn is_cache(&self, node: NodeId) -> bool {
        node != SOURCE && node.index() <= self.caches
    }
}

fn workload(
    settings: &Settings,
    timetable: &mut Timetable,
    caches: usize,
    others: usize,
) -> Result<()> {
    let (span, seed) = (timetable.span, timetable.seed);
    let reads = (
        settings.optional(&params::READ_INTERVAL).map_or(0.0, |it| caches as f64 / it),
        &params::READ_INTERVAL,
    );
    timetable.poisson(reads, Stream::new(seed, "requests"), |stream| {
        Action::Request(NodeId::from_index(1 + stream.below(caches)), ITEM)
    })?;
    let updates = (settings.rate(&params::INTERVAL), &params::INTERVAL);
    timetable.poisson(updates, Stream::new(seed, "updates"), |_| Action::Publish(ITEM))?;

    // The nodes are dealt into as many groups as may be down, and each group has one crash at a time.
    let groups = (settings.number(&params::CRASHES) * others as f64).round() as usize;
    timetable::check_count(groups as f64 * (span.end / (CRASH + CALM)), &params::CRASHES)?;
    for group in 0..groups {
        let mut stream = Stream::keyed(seed, "crashes", &[group as u64]);
        let mut time = Seconds(stream.exponential(CALM.0));
        while time < span.end {
            let node = NodeId::from_index(
                1 + group + groups * stream.below((others - group).div_ceil(groups)),
            );
            timetable.add(time, Action::Fail(node));
            time += Seconds(stream.exponential(CRASH.0));
            timetable.add(time, Action::Revive(node));
            time += Seconds(stream.exponential(CALM.0));
        }
    }
    Ok(())
}
