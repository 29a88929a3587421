//! Data generation (NCL 7.1.1): every T, a node without a live item makes one with chance p_G.

use super::feeds::Feed;
use super::{Item, MAX_EVENTS, Versions, check_count};
use crate::engine::random::Stream;
use crate::engine::settings::Settings;
use crate::engine::units::{NodeId, Seconds};
use crate::error::Result;
use crate::labs::opportunistic::params;
use crate::network::source::SEED;

pub fn generate(
    settings: &Settings,
    nodes: usize,
    (from, to): (Seconds, Seconds),
) -> Result<Vec<Item>> {
    let (seed, lifetime) = (settings.number(&SEED) as u64, settings.seconds(&params::LIFETIME));
    let (chance, size) = (settings.number(&params::GENERATION), settings.bytes(&params::SIZE));
    check_count(
        nodes as f64 * ((to - from) / lifetime),
        MAX_EVENTS,
        "turns to make an item",
        "raise lifetime",
    )?;
    let mut items = Vec::new();
    for source in NodeId::all(nodes) {
        let mut stream = Stream::keyed(seed, "items", &[source.0.into()]);
        let mut busy_until = from;
        for birth in turns(&mut stream, (from, to), lifetime) {
            // Every turn draws alike, so that p_G adds or removes items and moves no others.
            let [coin, life, bulk, obscurity] = [(); 4].map(|()| stream.unit());
            if birth >= busy_until && coin < chance {
                busy_until = birth + lifetime * (0.5 + life);
                let (size, versions) = (size.scaled(0.5 + bulk), Versions::new(birth));
                items.push(Item {
                    source,
                    birth,
                    expiry: busy_until,
                    size,
                    obscurity,
                    versions,
                    colour: 0,
                });
            }
        }
    }
    items.sort_by(|a, b| a.birth.total_cmp(&b.birth));
    if let Some(interval) = settings.optional(&params::INTERVAL) {
        publish(&mut items, &Feed::aggregate(Seconds(interval)), seed, to)?;
    }
    Ok(items)
}

/// A node's turns: once a period, from a phase of its own so that nodes do not act in step.
pub fn turns(
    stream: &mut Stream,
    (from, to): (Seconds, Seconds),
    period: Seconds,
) -> impl Iterator<Item = Seconds> + use<> {
    let phase = stream.unit();
    (0u32..)
        .map(move |round| from + period * (f64::from(round) + phase))
        .take_while(move |time| *time < to)
}

fn publish(items: &mut [Item], feed: &Feed, seed: u64, end: Seconds) -> Result<()> {
    let lived: Seconds = items.iter().map(|item| item.expiry.min(end) - item.birth).sum();
    check_count(lived / feed.mean, MAX_EVENTS, "updates", "raise interval")?;
    for item in items {
        let mut stream = Stream::keyed(seed, "updates", &[item.obscurity.to_bits()]);
        let mut time = item.birth + feed.draw(&mut stream);
        while time < item.expiry.min(end) {
            item.versions.publish(time);
            time += feed.draw(&mut stream);
        }
    }
    Ok(())
}
