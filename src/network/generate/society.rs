//! People in communities, of uneven popularity, who meet by day more than by night.
//!
//! Each pair meets as a Poisson process whose rate is the product of the two popularities, the
//! pair's own tie, the pull of a shared community, and the hour's share of the daily rhythm.

use super::{interval, numbered, pairs};
use crate::engine::random::{Stream, running_total};
use crate::engine::units::Seconds;
use crate::network::trace::Trace;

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
        let intervals = (0..self.contacts).map(|_| {
            let nodes = pairs[stream.weighted(&by_pair)];
            let start = Seconds::HOUR * (stream.weighted(&by_hour) as f64 + stream.unit());
            let end = start + self.median_contact * stream.log_normal(self.contact_spread);
            interval(nodes, start.min(self.length), end.min(self.length))
        });
        numbered(self.nodes, intervals.collect(), Seconds::ZERO, self.length)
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
