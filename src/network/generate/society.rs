//! People in communities, of uneven popularity, who meet by day more than by night.
//!
//! Each pair meets as a Poisson process whose rate is the product of the two popularities, the
//! pair's own tie, the pull of a shared community, and the hour's share of the daily rhythm.

use super::{interval, numbered, pairs};
use crate::engine::random::{Stream, log_normals, running_total};
use crate::engine::units::Seconds;
use crate::network::trace::Trace;

/// Contacts whose lengths are worked out together.
const BATCH: usize = 64;

pub struct Society {
    pub nodes: u32,
    pub communities: u32,
    pub length: Seconds,
    /// Contacts drawn, of which a few overlap and merge.
    pub contacts: usize,
    /// σ of a node's log-normal popularity.
    pub popularity_spread: f64,
    /// σ of a pair's log-normal tie.
    pub tie_spread: f64,
    /// How many times as often two members of one community meet.
    pub community_pull: f64,
    /// Relative activity in each hour of the day.
    pub rhythm: [f64; 24],
    pub median_contact: Seconds,
    /// σ of a contact's log-normal length.
    pub contact_spread: f64,
}

impl Society {
    /// With other `nodes`, each as busy as before, in communities of about the same size.
    pub fn sized(self, nodes: Option<u32>) -> Self {
        let nodes = nodes.unwrap_or(self.nodes);
        let communities = (self.communities * nodes / self.nodes).max(2);
        let contacts = self.contacts * nodes as usize / self.nodes as usize;
        Self { nodes, communities, contacts, ..self }
    }

    pub fn generate(&self, seed: u64) -> Trace {
        let mut stream = Stream::new(seed, "contacts");
        let popularity: Vec<f64> =
            (0..self.nodes).map(|_| stream.log_normal(self.popularity_spread)).collect();
        let community = |node: u32| node * self.communities / self.nodes;
        let pairs = pairs(self.nodes);
        let by_pair = running_total(pairs.iter().map(|&[a, b]| {
            let pull = if community(a) == community(b) { self.community_pull } else { 1.0 };
            popularity[a as usize]
                * popularity[b as usize]
                * pull
                * stream.log_normal(self.tie_spread)
        }));
        let hours = (self.length / Seconds::HOUR) as usize;
        let by_hour = running_total((0..hours).map(|hour| self.rhythm[hour % 24]));
        let mut intervals = Vec::with_capacity(self.contacts);
        while intervals.len() < self.contacts {
            let (mut meetings, mut draws) = ([([0; 2], Seconds::ZERO); BATCH], [[0.0; 2]; BATCH]);
            for ((nodes, start), draws) in meetings.iter_mut().zip(&mut draws) {
                *nodes = pairs[stream.weighted(&by_pair)];
                *start = Seconds::HOUR * (stream.weighted(&by_hour) as f64 + stream.unit());
                *draws = [stream.unit(), stream.unit()];
            }
            let batch = meetings.into_iter().zip(log_normals(self.contact_spread, draws));
            intervals.extend(batch.take(self.contacts - intervals.len()).map(
                |((nodes, start), length)| {
                    let end = start + self.median_contact * length;
                    interval(nodes, start.min(self.length), end.min(self.length))
                },
            ));
        }
        numbered(self.nodes, intervals, Seconds::ZERO, self.length)
    }
}

#[cfg(test)]
mod tests {
    use super::super::CAMPUS;

    #[test]
    fn the_campus_has_communities_uneven_popularity_and_nights() {
        let trace = CAMPUS.generate(1);
        let share = |test: &dyn Fn(&crate::network::trace::Contact) -> bool| {
            trace.contacts.iter().filter(|contact| test(contact)).count() as f64
                / trace.contacts.len() as f64
        };
        // By chance alone, 11 in 59 contacts would stay within a department, and 1 in 4 fall by night.
        assert!(share(&|c| c.nodes[0].0 / 12 == c.nodes[1].0 / 12) > 0.6);
        assert!(share(&|c| c.start.hour_of_day() < 6) < 0.08);
        let mut degrees = [0; 60];
        trace.contacts.iter().flat_map(|c| c.nodes).for_each(|node| degrees[node.index()] += 1);
        degrees.sort_unstable();
        assert!(degrees[59] > 2 * degrees[30] && degrees[30] > 2 * degrees[0], "{degrees:?}");
    }
}
