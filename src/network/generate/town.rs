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

/// How many times a day a pair meets. Residents of different groups never do.
pub struct Meetings {
    /// A group's first member is its host, the most sociable.
    pub host_and_member: f64,
    pub two_members: f64,
    /// In either of the commuter's two groups.
    pub commuter_and_resident: f64,
    pub two_commuters: f64,
}

impl Town {
    pub fn generate(&self, seed: u64) -> Trace {
        let (nodes, mut intervals) = (self.residents() + self.commuters, Vec::new());
        for pair in pairs(nodes) {
            let Some(meetings) = self.daily_meetings(pair) else { continue };
            let mut stream = Stream::keyed(seed, "contacts", &pair.map(u64::from));
            let mean_gap = Seconds::DAY.0 / meetings;
            let mut start = Seconds(stream.exponential(mean_gap));
            while start < self.length {
                let end = start + self.contact.draw(&mut stream);
                intervals.push(interval(pair, start, end.min(self.length)));
                start += Seconds(stream.exponential(mean_gap));
            }
        }
        numbered(nodes, intervals, Seconds::ZERO, self.length)
    }

    fn residents(&self) -> u32 {
        self.groups * self.group_size
    }

    /// For a pair with the lower number first, if the two ever meet.
    fn daily_meetings(&self, [a, b]: [u32; 2]) -> Option<f64> {
        let (meetings, group) = (&self.meetings, a / self.group_size);
        let visits = |commuter: u32| [commuter, commuter + 1].map(|stop| stop % self.groups);
        match b.checked_sub(self.residents()) {
            Some(_) if a >= self.residents() => Some(meetings.two_commuters),
            Some(commuter) => {
                visits(commuter).contains(&group).then_some(meetings.commuter_and_resident)
            }
            None if b / self.group_size != group => None,
            None if a.is_multiple_of(self.group_size) => Some(meetings.host_and_member),
            None => Some(meetings.two_members),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::TOWN;
    use crate::engine::units::Seconds;
    use crate::testing::assert_close;

    #[test]
    fn pairs_meet_as_often_as_their_roles_say_and_only_commuters_link_the_groups() {
        let trace = TOWN.generate(1);
        let daily = |a, b| {
            let is_pair = |nodes: [u16; 2]| nodes == [a, b] || nodes == [b, a];
            trace.contacts.iter().filter(|c| is_pair(c.nodes.map(|node| node.0))).count() as f64
                / 3.0
        };
        let mean_with = |a, others: std::ops::Range<u16>| {
            others.clone().map(|b| daily(a, b)).sum::<f64>() / others.len() as f64
        };
        // Meetings that overlap merge, which takes about one in twenty from the busiest pairs.
        assert_close(mean_with(8, 9..16), 50.0, 6.0);
        assert_close(mean_with(9, 10..16), 36.0, 5.0);
        assert_close(mean_with(24, 0..16), 10.0, 1.5);
        assert_eq!([mean_with(24, 16..24), mean_with(26, 8..16), mean_with(0, 8..24)], [0.0; 3]);
        // 28 pairs in each group, 16 for each commuter, and three among the commuters.
        assert_eq!(trace.pairs.len(), 3 * 28 + 3 * 16 + 3);
    }

    #[test]
    fn a_few_contacts_are_open_by_day_and_by_night() {
        let trace = TOWN.generate(1);
        for hour in 0..72 {
            let minutes = (0..60).map(|minute| Seconds(f64::from(hour * 60 + minute) * 60.0));
            let open: usize = minutes.map(|now| trace.open_during(now, now).count()).sum();
            assert!((2.0..6.0).contains(&(open as f64 / 60.0)), "hour {hour}: {open}");
        }
    }
}
