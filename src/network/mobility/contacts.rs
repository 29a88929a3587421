//! The contacts of moving nodes.
//!
//! Places are sampled in blocks of 64 moments. A pair whose boxes for a block lie out of range is
//! passed over whole, and for any other pair the block's links are the bits of one word.

use super::{Leg, Movement};
use crate::engine::units::Seconds;
use crate::error::{Result, refuse};
use crate::network::trace::{Interval, MAX_CONTACTS, Millis, Trace};

/// Nodes times samples.
const MAX_SAMPLED: f64 = 2e7;
/// Links times samples.
const MAX_LINKS: usize = 10 * MAX_CONTACTS;
const BLOCK: usize = u64::BITS as usize;

/// One node's places through a block. Where it is absent they are NaN, which is near nothing.
struct Sweep {
    node: usize,
    leg: Leg,
    x: [f64; BLOCK],
    y: [f64; BLOCK],
    /// The least and the greatest x and y.
    bounds: [[f64; 2]; 2],
}

impl Sweep {
    fn links(&self, other: &Self, range: f64) -> u64 {
        (0..BLOCK).fold(0, |links, at| {
            let (x, y) = (other.x[at] - self.x[at], other.y[at] - self.y[at]);
            links | u64::from(x * x + y * y <= range * range) << at
        })
    }
}

/// Links are sampled every second, or less often where that would take too long.
pub fn contacts(movement: &Movement, range: f64) -> Result<Trace> {
    let nodes = movement.tracks.len();
    let step = (movement.duration.0 * nodes as f64 / MAX_SAMPLED).ceil().max(1.0);
    let (samples, step_millis) = ((movement.duration.0 / step) as usize + 1, step as Millis * 1000);
    let sweep = |node: usize| {
        let (leg, nowhere) = (movement.tracks[node].leg(0), [f64::NAN; BLOCK]);
        Sweep { node, leg, x: nowhere, y: nowhere, bounds: Default::default() }
    };
    let mut sweeps: Vec<Sweep> = (0..nodes).map(sweep).collect();
    let mut order: Vec<usize> = (0..nodes).collect();
    // Each pair's latest interval.
    let (mut intervals, mut latest) = (Vec::<Interval>::new(), vec![u32::MAX; nodes * nodes]);
    // The margin keeps rounding from deciding anything here.
    let (reach, mut linked) = (range * 1.001, 0);
    for first in (0..samples).step_by(BLOCK) {
        for Sweep { node, leg, x, y, bounds } in &mut sweeps {
            for (at, sample) in (first..first + BLOCK).enumerate() {
                let place = movement.tracks[*node].follow(leg, Seconds(step * sample as f64));
                let place = place.filter(|_| sample < samples);
                (x[at], y[at]) = place.map_or((f64::NAN, f64::NAN), |place| (place.x, place.y));
            }
            let widen = |[low, high]: [f64; 2], it: &f64| [low.min(*it), high.max(*it)];
            *bounds = [x, y].map(|axis| axis.iter().fold([f64::MAX, f64::MIN], widen));
        }
        order.sort_by(|&a, &b| sweeps[a].bounds[0][0].total_cmp(&sweeps[b].bounds[0][0]));
        for (nth, a) in order.iter().map(|&node| &sweeps[node]).enumerate() {
            let [[_, right], [top, bottom]] = a.bounds;
            let rest = order[nth + 1..].iter().map(|&node| &sweeps[node]);
            let near = rest
                .take_while(|b| b.bounds[0][0] <= right + reach)
                .filter(|b| b.bounds[1][0] <= bottom + reach && top <= b.bounds[1][1] + reach);
            for b in near {
                let mut links = a.links(b, range);
                let pair = [a.node.min(b.node), a.node.max(b.node)];
                linked += links.count_ones() as usize;
                while links != 0 {
                    let from = links.trailing_zeros() as usize;
                    let until = from + (links >> from).trailing_ones() as usize;
                    links = links.unbounded_shr(until as u32).unbounded_shl(until as u32);
                    let [start, end] =
                        [from, until - 1].map(|at| (first + at) as Millis * step_millis);
                    let latest = &mut latest[pair[0] * nodes + pair[1]];
                    match intervals.get_mut(*latest as usize) {
                        Some(open) if open.end == start - step_millis => open.end = end,
                        _ => {
                            *latest = intervals.len() as u32;
                            intervals.push(Interval {
                                nodes: pair.map(|it| it as u32),
                                start,
                                end,
                            });
                        }
                    }
                }
            }
            if intervals.len() > MAX_CONTACTS || linked > MAX_LINKS {
                refuse!(
                    "range: {range} m links too many nodes for too long: lower it, or the duration"
                );
            }
        }
    }
    let mut trace =
        Trace::spanning(movement.names.clone(), intervals, Seconds::ZERO, movement.duration);
    let sampling = format!("Nodes within {range} m are in contact, looked at every {step} s.");
    trace.notes = [movement.notes.clone(), vec![sampling]].concat();
    trace.preview.clone_from(&movement.preview);
    Ok(trace)
}
