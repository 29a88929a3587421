//! The network panel: the distributions that the papers' models rest on, as this run has them.

use crate::engine::figure::{Axis, Figure, Series, Style};
use crate::engine::units::{NodeId, Seconds};
use crate::labs::opportunistic::state::{Refreshing, World};
use crate::labs::opportunistic::workload::feeds;
use crate::labs::opportunistic::{params, theory};

const CCDF_POINTS: u32 = 36;
const ARRIVAL_POINTS: u32 = 20;

const MOST_RANKS: u16 = 200;

pub fn figures(world: &World, now: Seconds) -> Vec<Figure> {
    let hours = world.record.tally.totals(world, now).hours;
    let by_hour = |title: &str, unit: &str, read: &dyn Fn(&Refreshing) -> Option<f64>| Figure {
        title: format!("{title} by hour"),
        caption: "By the hour of day at which the update was published or sent.".to_owned(),
        x: Axis::linear("hour of day"),
        y: Axis::linear(unit),
        series: vec![Series::new(
            title,
            Style::Bars,
            (0..24).filter_map(|hour| Some((hour as f64, read(&hours[hour])?))),
        )],
    };
    let mut figures = vec![
        centrality(world),
        arrivals(world),
        inter_contact(world),
        inter_refresh(world),
        if world.setup.workload.is_placed { demand(world) } else { popularity(world) },
        by_hour("Updates delivered", "% of updates", &|hour| {
            Some(hour.ratio(world.setup.per_update)? * 100.0)
        }),
        by_hour("Update delay", "hours", &|hour| Some(hour.delay()? / Seconds::HOUR.0)),
        by_hour("Transfers per update", "transfers", &|hour| hour.overhead().reading),
    ];
    figures.retain(|figure| !figure.series[0].points.is_empty());
    figures
}

fn centrality(world: &World) -> Figure {
    let paths = &world.setup.paths;
    let mut ranked: Vec<(NodeId, f64)> =
        NodeId::all(world.nodes.len()).map(|node| (node, paths.centrality(node))).collect();
    ranked.sort_by(|a, b| b.1.total_cmp(&a.1));
    let centres = world.centres.prevailing();
    let points =
        || ranked.iter().zip(1..).map(|(&(node, metric), rank)| (node, (f64::from(rank), metric)));
    let stars = points().filter(|(node, _)| centres.iter().any(|(_, centre)| centre == node));
    Figure {
        title: "Centrality".to_owned(),
        caption: format!(
            "The chance that a random node reaches each node within {} (NCL Eq. 3).",
            paths.horizon
        ),
        x: Axis::linear("nodes, ranked"),
        y: Axis::linear("C"),
        series: vec![
            Series::new("nodes", Style::Bars, points().map(|(_, point)| point)),
            Series::new("centres", Style::Stars, stars.map(|(_, point)| point)),
        ],
    }
}

fn arrivals(world: &World) -> Figure {
    let (span, horizon) = (world.setup.span, world.setup.paths.horizon);
    let longest = (horizon * 2.0).min((span.end - span.measured_from) * 0.5);
    let length = |nth| longest * (f64::from(nth) / f64::from(ARRIVAL_POINTS));
    let lengths = Vec::from_iter((1..=ARRIVAL_POINTS).map(length));
    let found = theory::arrivals(&world.setup, &lengths);
    let (unit, name) = match longest < Seconds::HOUR * 3.0 {
        true => (Seconds(60.0), "minutes allowed"),
        false => (Seconds::HOUR, "hours allowed"),
    };
    let points = |nth: usize| lengths.iter().zip(&found).map(move |(&x, y)| (x / unit, y[nth]));
    Figure {
        title: "Arrivals".to_owned(),
        caption: "How often a message crosses the best path between two nodes in time. NCL Eq. 2 takes each pair to meet at random, at its known rate, by day and night.".to_owned(),
        x: Axis::linear(name),
        y: Axis::linear("share that arrives"),
        series: vec![
            Series::new("measured", Style::Dots, points(1)),
            Series::new("Eq. 2", Style::Dashed, points(0)),
        ],
    }
}

/// Lengths in seconds against a model of their survival, on logarithmic axes.
fn ccdf(
    title: &str,
    caption: &str,
    mut lengths: Vec<f64>,
    model: (&str, impl Fn(f64) -> f64),
) -> Figure {
    lengths.retain(|length| *length > 0.0);
    lengths.sort_by(f64::total_cmp);
    let count = lengths.len() as f64;
    let grid: Vec<f64> = match lengths[..] {
        [.., longest] if lengths.len() > 1 => {
            let short = lengths[lengths.len() / 100];
            let shares = (0..=CCDF_POINTS).map(|step| f64::from(step) / f64::from(CCDF_POINTS));
            shares.map(|share| short * libm::pow(longest / short, share)).collect()
        }
        _ => Vec::new(),
    };
    let curve = |survival: &dyn Fn(f64) -> f64| {
        let points = grid.iter().map(|&length| (length / Seconds::HOUR.0, survival(length)));
        points.filter(|(_, share)| *share >= 0.5 / count).collect::<Vec<_>>()
    };
    let measured =
        curve(&|length| 1.0 - lengths.partition_point(|other| *other < length) as f64 / count);
    Figure {
        title: title.to_owned(),
        caption: caption.to_owned(),
        x: Axis::logarithmic("hours"),
        y: Axis::logarithmic("share at least this long"),
        series: vec![
            Series::new("measured", Style::Dots, measured),
            Series::new(model.0, Style::Dashed, curve(&model.1)),
        ],
    }
}

fn inter_contact(world: &World) -> Figure {
    let trace = &world.setup.trace;
    // For each pair: when it last parted, its number of gaps, and their total length.
    let (mut pairs, mut gaps) = (vec![(None::<Seconds>, 0.0, 0.0); trace.pairs.len()], Vec::new());
    for contact in &trace.contacts {
        let (parted, count, total) = &mut pairs[contact.pair as usize];
        if let Some(parted) = parted.replace(contact.end) {
            gaps.push((contact.start - parted).0);
            (*count, *total) = (*count + 1.0, *total + (contact.start - parted).0);
        }
    }
    pairs.retain(|(_, count, _)| *count > 0.0);
    let all = gaps.len() as f64;
    let mixture = |length: f64| {
        let each = pairs.iter().map(|(_, count, total)| count * libm::exp(-length * count / total));
        each.sum::<f64>() / all
    };
    let caption = "The papers take each pair's gaps to be exponential. The line is that model, fitted pair by pair.";
    ccdf("Time between contacts", caption, gaps, ("exponential pairs", mixture))
}

fn inter_refresh(world: &World) -> Figure {
    let (items, feeds) = (&world.setup.workload.items, feeds::chosen(&world.setup.settings));
    if world.setup.workload.has_logged_updates() {
        return logged_updates(world);
    }
    let (mut gaps, mut counts) = (Vec::new(), vec![0.0; feeds.len()]);
    for (item, feed) in items.iter().zip((0..feeds.len()).cycle()) {
        let mut previous = item.birth;
        gaps.extend(
            item.versions.updates().map(|time| (time - std::mem::replace(&mut previous, time)).0),
        );
        counts[feed] += item.versions.updates().count() as f64;
    }
    let all = gaps.len() as f64;
    let mixture = |length| {
        let weighted = feeds.iter().zip(&counts);
        weighted.map(|(feed, count)| count * feed.survival(Seconds(length))).sum::<f64>() / all
    };
    let caption = "Synthetic: exponential up to a boundary and Pareto beyond. An item's expiry cuts long gaps off.";
    ccdf("Time between updates", caption, gaps, ("exponential and Pareto", mixture))
}

fn logged_updates(world: &World) -> Figure {
    let mut gaps = Vec::new();
    for item in &world.setup.workload.items {
        let times = Vec::from_iter(item.versions.updates());
        gaps.extend(times.windows(2).map(|pair| (pair[1] - pair[0]).0));
    }
    let mean = gaps.iter().sum::<f64>() / gaps.len() as f64;
    let caption = "From your log. The line is the exponential with the same mean.";
    ccdf(
        "Time between updates",
        caption,
        gaps,
        ("exponential", |length: f64| libm::exp(-length / mean)),
    )
}

/// Of requests that follow no law of ours.
fn demand(world: &World) -> Figure {
    let workload = &world.setup.workload;
    let mut counts = vec![0.0; workload.items.len()];
    workload.requests.iter().for_each(|request| counts[request.item.index()] += 1.0);
    counts.sort_by(|a: &f64, b| b.total_cmp(a));
    let top = (1..=MOST_RANKS).map(f64::from).zip(counts);
    Figure {
        title: "Popularity".to_owned(),
        caption: format!(
            "The requests for each item in the whole run, for up to {MOST_RANKS} items."
        ),
        x: Axis::linear("item's rank"),
        y: Axis::linear("requests"),
        series: vec![Series::new("measured", Style::Dots, top)],
    }
}

fn popularity(world: &World) -> Figure {
    let (ranks, exponent) =
        (&world.setup.workload.ranks, world.setup.settings.number(&params::ZIPF));
    let seen =
        ranks.iter().zip(1..).map(|(rank, place)| (f64::from(place), rank.drawn / rank.turns));
    let expected =
        ranks.iter().zip(1..).map(|(rank, place)| (f64::from(place), rank.expected / rank.turns));
    Figure {
        title: "Popularity".to_owned(),
        caption: format!(
            "The chance that a node asks for the item of each rank at its turn, with s = {exponent}."
        ),
        x: Axis::linear("item's rank"),
        y: Axis::linear("chance of a request"),
        series: vec![
            Series::new("measured", Style::Dots, seen),
            Series::new("Zipf", Style::Dashed, expected),
        ],
    }
}
