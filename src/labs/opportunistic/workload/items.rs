//! The items of each paper's workload, and their updates.

use super::feeds::{self, Rhythm};
use super::{Item, MAX_EVENTS, Period, Versions, check_count, params};
use crate::engine::param::{Kind, Named, Param};
use crate::engine::random::Stream;
use crate::engine::settings::Settings;
use crate::engine::units::{NodeId, Seconds};
use crate::error::Result;
use crate::network::sketch::{DrawnItem, Sketch};
use crate::network::source::SEED;

pub static WORKLOAD: Param =
    Param::new("workload", "Workload", "items", Kind::Choice(|| Named::choices(WORKLOADS)))
        .help("Which items and interests are drawn.")
        .reshapes_workload();

type Generate = fn(&Settings, usize, Period) -> Result<Vec<Item>>;

pub static WORKLOADS: &[Named<Generate>] = &[
    Named::new(
        "items",
        "Items that come and go",
        "NCL 7.1: nodes make items that expire, and all rank them alike.",
        expiring,
    ),
    Named::new(
        "feeds",
        "Four news feeds",
        "Freshness VII: four items that last and are often updated.",
        four_feeds,
    ),
    Named::new(
        "social",
        "Personal interests",
        "Social V: items pile up, and each node ranks them in its own way.",
        lasting,
    ),
    Named::new(
        "catalogue",
        "Six items, for teaching",
        "Ours: six items that last, numbered from the most requested.",
        catalogue,
    ),
];

pub fn generate(
    settings: &Settings,
    sketch: Option<&Sketch>,
    nodes: usize,
    period: Period,
) -> Result<Vec<Item>> {
    let mut items = match sketch {
        Some(sketch) => drawn(&sketch.items, period),
        None => settings.chosen(&WORKLOAD, WORKLOADS)(settings, nodes, period)?,
    };
    items.sort_by(|a, b| a.birth.total_cmp(&b.birth));
    publish(&mut items, settings, period.1)?;
    Ok(items)
}

/// NCL 7.1.1: every T, a node without a live item makes one with chance p_G.
fn expiring(settings: &Settings, nodes: usize, period: Period) -> Result<Vec<Item>> {
    let lifetime = settings.seconds(&params::LIFETIME);
    in_turns(settings, nodes, period, lifetime, lifetime)
}

/// Social V-B: the same every two deadlines, and nothing expires.
fn lasting(settings: &Settings, nodes: usize, period: Period) -> Result<Vec<Item>> {
    in_turns(settings, nodes, period, params::patience(settings) * 2.0, Seconds::NEVER)
}

/// What to change for fewer items.
pub fn fewer(settings: &Settings) -> &'static str {
    let follows_deadline = settings.is(&WORKLOAD, "social");
    if follows_deadline { "raise deadline" } else { "raise lifetime" }
}

fn in_turns(
    settings: &Settings,
    nodes: usize,
    (from, to): Period,
    turn: Seconds,
    lifetime: Seconds,
) -> Result<Vec<Item>> {
    let count = nodes as f64 * ((to - from) / turn);
    check_count(count, MAX_EVENTS, "turns to make an item", fewer(settings))?;
    let (seed, chance) = (settings.number(&SEED) as u64, settings.number(&params::GENERATION));
    let (mut items, new_item) = (Vec::new(), maker(settings));
    for source in NodeId::all(nodes) {
        let mut stream = Stream::keyed(seed, "items", &[source.0.into()]);
        let mut busy_until = from;
        for birth in turns(&mut stream, (from, to), turn) {
            // Every turn draws alike, so that p_G adds or removes items and moves no others.
            let (coin, expiry) = (stream.unit(), birth + lifetime * stream.between(0.5, 1.5));
            let item = new_item(&mut stream, source, birth, expiry);
            if birth >= busy_until && coin < chance {
                busy_until = if expiry == Seconds::NEVER { birth } else { expiry };
                items.push(item);
            }
        }
    }
    Ok(items)
}

/// Freshness VII-A: each feed has a random node as its source.
fn four_feeds(settings: &Settings, nodes: usize, (from, _): Period) -> Result<Vec<Item>> {
    let mut stream = Stream::new(settings.number(&SEED) as u64, "items");
    let new_item = maker(settings);
    let feed = |_| {
        let source = NodeId::from_index(stream.below(nodes));
        new_item(&mut stream, source, from, Seconds::NEVER)
    };
    Ok((0..feeds::SLOW.len()).map(feed).collect())
}

/// Six items in order of rank, whose sources are evenly spaced among the nodes' numbers.
fn catalogue(settings: &Settings, nodes: usize, (from, _): Period) -> Result<Vec<Item>> {
    const ITEMS: usize = 6;
    let mut stream = Stream::new(settings.number(&SEED) as u64, "items");
    let new_item = maker(settings);
    let item = |rank: usize| {
        let source = NodeId::from_index((2 * rank + 1) * nodes / (2 * ITEMS));
        let obscurity = rank as f64 / ITEMS as f64;
        Item { obscurity, ..new_item(&mut stream, source, from, Seconds::NEVER) }
    };
    Ok((0..ITEMS).map(item).collect())
}

/// A sketch's items last. Of two with one rank, the first drawn is requested more.
fn drawn(items: &[DrawnItem], (birth, _): Period) -> Vec<Item> {
    let item = |(at, &DrawnItem { source, size, rank }): (usize, &DrawnItem)| {
        let ahead = items.iter().zip(0..).filter(|(other, nth)| (other.rank, *nth) < (rank, at));
        let (obscurity, versions) =
            (ahead.count() as f64 / items.len() as f64, Versions::new(birth));
        Item { source, birth, expiry: Seconds::NEVER, size, obscurity, versions, colour: 0 }
    };
    items.iter().enumerate().map(item).collect()
}

/// Draws an item with a source, a birth and an expiry.
fn maker(settings: &Settings) -> impl Fn(&mut Stream, NodeId, Seconds, Seconds) -> Item {
    let sizes = params::sizes(settings, &params::SIZE);
    move |stream, source, birth, expiry| {
        let (size, obscurity, versions) = (sizes(stream), stream.unit(), Versions::new(birth));
        Item { source, birth, expiry, size, obscurity, versions, colour: 0 }
    }
}

/// A node's turns: once a period, from a phase of its own so that nodes do not act in step.
pub fn turns(
    stream: &mut Stream,
    (from, to): Period,
    period: Seconds,
) -> impl Iterator<Item = Seconds> + use<> {
    let phase = stream.unit();
    (0u32..)
        .map(move |round| from + period * (f64::from(round) + phase))
        .take_while(move |time| *time < to)
}

pub fn publish(items: &mut [Item], settings: &Settings, end: Seconds) -> Result<()> {
    let (feeds, rhythm) = (feeds::chosen(settings), Rhythm::new(settings));
    let expected = items
        .iter()
        .zip(feeds.iter().cycle())
        .map(|(item, feed)| (item.expiry.min(end) - item.birth) / feed.mean);
    check_count(expected.sum(), MAX_EVENTS, "updates", "raise interval, or choose a slower feed")?;
    for (item, feed) in items.iter_mut().zip(feeds.iter().cycle()) {
        let mut stream =
            Stream::keyed(settings.number(&SEED) as u64, "updates", &[item.obscurity.to_bits()]);
        let mut time = rhythm.after(item.birth, feed.draw(&mut stream));
        while time < item.expiry.min(end) {
            item.versions.publish(time);
            time = rhythm.after(time, feed.draw(&mut stream));
        }
    }
    Ok(())
}
