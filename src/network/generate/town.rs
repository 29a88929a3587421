//! A town made for teaching: groups that keep to themselves, and commuters who link them.
//!
//! Each pair meets as a Poisson process whose rate follows from the two roles alone, by day and by
//! night. So every seed gives the same town, and only the meetings differ.

use super::{LogNormal, interval, numbered, pairs};
use crate::engine::random::Stream;
use crate::engine::units::Seconds;
use crate::network::trace::Trace;

pub struct Town {
    pub groups: u32,
    pub group_size: u32,
    /// They are numbered after the groups, and take the pairs of neighbouring groups in turn.
    pub commuters: u32,
    pub length: Seconds,
    pub meetings: Meetings,
    pub contact: LogNormal,
}

/// How many times a day a pair meets. A group's first member is its host.
pub struct Meetings {
    pub host_and_member: f64,
    pub two_members: f64,
    /// In either of the commuter's two groups.
    pub commuter_and_host: f64,
    pub commuter_and_member: f64,
    pub two_commuters: f64,
    pub two_hosts: f64,
    pub strangers: f64,
}

impl Town {
    pub fn generate(&self, seed: u64) -> Trace {
        let (nodes, mut intervals) = (self.residents() + self.commuters, Vec::new());
        for pair in pairs(nodes) {
            let mut stream = Stream::keyed(seed, "contacts", &pair.map(u64::from));
            let mean_gap = Seconds::DAY.0 / self.daily_meetings(pair);
            let mut start = Seconds(stream.exponential(mean_gap));
            while start < self.length {
                let end = start + self.contact.draw(&mut stream);
                intervals.push(interval(pair, start, end.min(self.length)));
                start = start + Seconds(stream.exponential(mean_gap));
            }
        }
        numbered(nodes, intervals, Seconds::ZERO, self.length)
    }

    fn residents(&self) -> u32 {
        self.groups * self.group_size
    }

    /// For a pair with the lower number first.
    fn daily_meetings(&self, [a, b]: [u32; 2]) -> f64 {
        let (meetings, group) = (&self.meetings, a / self.group_size);
        let is_host = |node: u32| node.is_multiple_of(self.group_size);
        let visits = |commuter: u32| [commuter, commuter + 1].map(|stop| stop % self.groups);
        match b.checked_sub(self.residents()) {
            Some(_) if a >= self.residents() => meetings.two_commuters,
            Some(commuter) if !visits(commuter).contains(&group) => meetings.strangers,
            Some(_) if is_host(a) => meetings.commuter_and_host,
            Some(_) => meetings.commuter_and_member,
            None if b / self.group_size == group && is_host(a) => meetings.host_and_member,
            None if b / self.group_size == group => meetings.two_members,
            None if is_host(a) && is_host(b) => meetings.two_hosts,
            None => meetings.strangers,
        }
    }
}
