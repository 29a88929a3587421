//! People who meet in bursts, as recorded people do.
//!
//! Two people come together as a Poisson process that follows the calendar. While together they
//! drift in and out of range, so one encounter leaves a run of contacts. Short gaps within runs and
//! long ones between them make the inter-contact times heavy-tailed.

use super::{LogNormal, interval, numbered, pairs};
use crate::engine::random::{Stream, running_total};
use crate::engine::units::Seconds;
use crate::network::trace::Trace;

#[derive(Clone, Copy)]
pub struct Crowd {
    pub nodes: u32,
    pub communities: u32,
    pub calendar: Calendar,
    /// People join evenly over this share of the whole, from its start.
    pub joining: f64,
    /// Contacts drawn, of which some overlap and merge.
    pub draws: usize,
    /// 1/k of a node's Weibull popularity. Its long lower tail is the people who are seldom there.
    pub popularity_spread: f64,
    /// σ of a pair's log-normal tie.
    pub tie_spread: f64,
    /// How many times as often two members of one community meet.
    pub community_pull: f64,
    /// The weight that a pair's levels off at, since a day has only so many hours.
    pub closest_tie: f64,
    /// The chance that another contact of the same run follows.
    pub burstiness: f64,
    /// The gap between two contacts of a run.
    pub pause: LogNormal,
    /// The share of contacts that are a single sighting, and so have no length.
    pub glimpses: f64,
    /// The length of the other contacts.
    pub contact: LogNormal,
}

#[derive(Clone, Copy)]
pub struct Calendar {
    /// Counted from a Monday's first midnight.
    pub first_hour: usize,
    pub hours: usize,
    /// Relative activity in each hour of the day.
    pub rhythm: [f64; 24],
    /// Activity on Saturday and Sunday, relative to a weekday.
    pub weekend: f64,
    /// Relative activity in equal parts of the whole.
    pub phases: &'static [f64],
}

impl Calendar {
    fn activity(&self, elapsed_hours: usize) -> f64 {
        let hour = self.first_hour + elapsed_hours;
        let day = if hour / 24 % 7 < 5 { 1.0 } else { self.weekend };
        self.rhythm[hour % 24] * day * self.phases[elapsed_hours * self.phases.len() / self.hours]
    }
}

impl Crowd {
    pub fn generate(&self, seed: u64) -> Trace {
        let mut stream = Stream::new(seed, "contacts");
        let pairs = pairs(self.nodes);
        let by_pair = self.weigh(&pairs, &mut stream);
        let calendar = &self.calendar;
        let by_hour = running_total((0..calendar.hours).map(|hour| calendar.activity(hour)));
        let opening = Seconds::HOUR * calendar.first_hour as f64;
        let close = opening + Seconds::HOUR * calendar.hours as f64;
        let last_to_join = calendar.hours as f64 * self.joining;
        let joins = self.deal(&mut stream, |share| share * last_to_join);

        let mut intervals = Vec::with_capacity(self.draws);
        while intervals.len() < self.draws {
            let nodes = pairs[stream.weighted(&by_pair)];
            let hours = stream.weighted(&by_hour) as f64 + stream.unit();
            if nodes.iter().any(|&node| hours < joins[node as usize]) {
                continue;
            }
            let mut start = opening + Seconds::HOUR * hours;
            while start < close {
                let glimpse = stream.chance(self.glimpses);
                let end = if glimpse { start } else { start + self.contact.draw(&mut stream) };
                intervals.push(interval(nodes, start, end.min(close)));
                if !stream.chance(self.burstiness) {
                    break;
                }
                start = end + self.pause.draw(&mut stream);
            }
        }
        numbered(self.nodes, intervals, opening, close)
    }

    /// The running total of how often each pair comes together.
    fn weigh(&self, pairs: &[[u32; 2]], stream: &mut Stream) -> Vec<f64> {
        let popularity =
            self.deal(stream, |share| libm::pow(-libm::log(share), self.popularity_spread));
        let community = |node: u32| node * self.communities / self.nodes;
        running_total(pairs.iter().map(|&[a, b]| {
            let pull = if community(a) == community(b) { self.community_pull } else { 1.0 };
            let tie = pull * stream.log_normal(self.tie_spread);
            let weight = popularity[a as usize] * popularity[b as usize] * tie;
            weight / (1.0 + weight / self.closest_tie)
        }))
    }

    /// Evenly spaced quantiles, shuffled: the seed decides who gets which, but not their spread.
    fn deal(&self, stream: &mut Stream, quantile: impl Fn(f64) -> f64) -> Vec<f64> {
        let share = |rank: u32| (f64::from(rank) + 0.5) / f64::from(self.nodes);
        let mut values: Vec<f64> = (0..self.nodes).map(share).map(quantile).collect();
        for last in 1..values.len() {
            values.swap(last, stream.below(last + 1));
        }
        values
    }
}
