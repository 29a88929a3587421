//! Buses that run on routes by day.
//!
//! Each morning a bus gets a route and a shift, or stays in the depot. Two buses meet only while
//! both are out: often on one route, less on routes that cross, and seldom otherwise.

use super::{LogNormal, interval, numbered, pairs};
use crate::engine::random::{Stream, running_total};
use crate::engine::units::Seconds;
use crate::network::trace::Trace;

pub struct Fleet {
    pub buses: u32,
    /// They lie in a ring, and each crosses its two neighbours.
    pub routes: u32,
    pub days: u32,
    /// Contacts drawn, of which a few overlap and merge.
    pub draws: usize,
    /// The range of a bus's own chance of running on a given day.
    pub in_service: [f64; 2],
    /// The chance that a bus keeps its usual route, and is not sent to a random one.
    pub loyalty: f64,
    /// The range of hours in which a shift starts.
    pub leaves: [f64; 2],
    /// The range of hours in which a shift ends.
    pub returns: [f64; 2],
    /// Relative rates of meeting on one route, on routes that cross, and on any others.
    pub pull: [f64; 3],
    pub contact: LogNormal,
}

struct Shift {
    route: u32,
    from: Seconds,
    to: Seconds,
}

/// A stretch of one day in which two buses are both out.
struct Overlap {
    buses: [u32; 2],
    from: Seconds,
    length: Seconds,
    pull: f64,
}

impl Fleet {
    pub fn generate(&self, seed: u64) -> Trace {
        let mut stream = Stream::new(seed, "contacts");
        let overlaps = self.overlaps(&mut stream);
        let by_overlap = running_total(overlaps.iter().map(|both| both.pull * both.length.0));
        let close = Seconds::DAY * f64::from(self.days);
        let intervals = (0..self.draws).map(|_| {
            let both = &overlaps[stream.weighted(&by_overlap)];
            let start = both.from + both.length * stream.unit();
            interval(both.buses, start, (start + self.contact.draw(&mut stream)).min(close))
        });
        numbered(self.buses, intervals.collect(), Seconds::ZERO, close)
    }

    fn overlaps(&self, stream: &mut Stream) -> Vec<Overlap> {
        let [least, most] = self.in_service;
        let in_service: Vec<f64> = (0..self.buses).map(|_| stream.between(least, most)).collect();
        let (pairs, mut overlaps) = (pairs(self.buses), Vec::new());
        for day in 0..self.days {
            let shifts: Vec<Option<Shift>> = (0..self.buses)
                .zip(&in_service)
                .map(|(bus, &chance)| stream.chance(chance).then(|| self.shift(bus, day, stream)))
                .collect();
            overlaps.extend(pairs.iter().filter_map(|&buses| {
                let [a, b] = buses.map(|bus| shifts[bus as usize].as_ref());
                let (a, b) = a.zip(b)?;
                let (from, apart) = (a.from.max(b.from), a.route.abs_diff(b.route));
                let pull = self.pull[apart.min(self.routes - apart).min(2) as usize];
                Some(Overlap { buses, from, length: a.to.min(b.to) - from, pull })
            }));
        }
        overlaps
    }

    fn shift(&self, bus: u32, day: u32, stream: &mut Stream) -> Shift {
        let route = if stream.chance(self.loyalty) {
            bus * self.routes / self.buses
        } else {
            stream.below(self.routes as usize) as u32
        };
        let [from, to] = [self.leaves, self.returns].map(|[early, late]| {
            Seconds::DAY * f64::from(day) + Seconds::HOUR * stream.between(early, late)
        });
        Shift { route, from, to }
    }
}
