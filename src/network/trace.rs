//! A contact trace: named nodes, and merged contacts in order of their start.

use serde::{Deserialize, Serialize};

use super::stamp::Stamp;
use crate::engine::units::{NodeId, Seconds};

pub const MAX_NODES: usize = 2_000;
pub const NODE_LIMITS: [&str; 2] = ["2", "2000"];
pub const MAX_CONTACTS: usize = 10_000_000;
/// Contacts for each entry of [`Trace::latest_end`].
const BLOCK: usize = 64;
const NO_PAIR: u32 = u32::MAX;

/// Milliseconds on a file's own clock. Whole numbers make merging exact.
pub type Millis = i64;
const DAY: Millis = 86_400_000;

/// A contact as a reader or generator gives it, before merging.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Interval {
    pub nodes: [u32; 2],
    pub start: Millis,
    pub end: Millis,
}

/// A closed interval on the run's clock, which may have no length.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Contact {
    pub start: Seconds,
    pub end: Seconds,
    pub nodes: [NodeId; 2],
    /// Index into [`Trace::pairs`].
    pub pair: u32,
}

/// A file's first rows, and what each column was taken for.
#[derive(Debug, Clone, Serialize)]
pub struct Preview {
    pub roles: Vec<&'static str>,
    pub rows: Vec<Vec<String>>,
}

#[derive(Debug)]
pub struct Trace {
    pub names: Vec<String>,
    pub contacts: Vec<Contact>,
    /// Every pair that ever meets.
    pub pairs: Vec<[NodeId; 2]>,
    pub start: Seconds,
    pub end: Seconds,
    /// What was assumed or dropped.
    pub notes: Vec<String>,
    pub preview: Option<Preview>,
    /// The file's time at the run's zero: the midnight before the first contact.
    origin: Millis,
    pair_index: Vec<u32>,
    /// The latest end among all contacts up to and including each block.
    latest_end: Vec<Seconds>,
}

/// All that a run takes from a trace, and nothing else of its file.
#[derive(Debug, Serialize, Deserialize)]
pub struct Bare {
    names: Vec<String>,
    intervals: Vec<Interval>,
    origin: Millis,
    span: [Seconds; 2],
}

impl From<&Bare> for Trace {
    fn from(&Bare { ref names, ref intervals, origin, span: [start, end] }: &Bare) -> Self {
        Self { start, end, ..Self::merged(names.clone(), intervals.clone(), origin) }
    }
}

/// By start and then by nodes, of which the lower is put first.
fn sort(intervals: &mut [Interval]) {
    let (mut first, mut last) = (Millis::MAX, Millis::MIN);
    for Interval { nodes: [a, b], start, .. } in intervals.iter_mut() {
        (*a, *b, first, last) = ((*a).min(*b), (*a).max(*b), first.min(*start), last.max(*start));
    }
    // They are dealt into equal stretches of time first, which leaves few to compare.
    let stretches = (intervals.len() / 2).clamp(1, 1 << 14);
    let shift = u64::BITS - (last.abs_diff(first) / stretches as u64).leading_zeros();
    let stretch = |it: &Interval| it.start.abs_diff(first).unbounded_shr(shift) as usize;
    // Each stretch's next free place, which is its end once all have one.
    let mut free = vec![0u32; stretches + 1];
    intervals.iter().for_each(|it| free[stretch(it) + 1] += 1);
    (1..stretches).for_each(|at| free[at] += free[at - 1]);
    let mut places = Vec::from_iter(intervals.iter().map(|it| {
        let free = &mut free[stretch(it)];
        std::mem::replace(free, *free + 1)
    }));
    for at in 0..intervals.len() {
        let (mut moved, mut place) = (intervals[at], places[at] as usize);
        while place != at {
            std::mem::swap(&mut moved, &mut intervals[place]);
            place = std::mem::replace(&mut places[place], place as u32) as usize;
        }
        intervals[at] = moved;
    }
    let pair = |[a, b]: [u32; 2]| i128::from(a) << 32 | i128::from(b);
    let mut from = 0;
    for &end in &free[..stretches] {
        intervals[std::mem::replace(&mut from, end) as usize..end as usize]
            .sort_unstable_by_key(|it| i128::from(it.start) << 64 | pair(it.nodes));
    }
}

impl Trace {
    /// Merges each pair's overlapping or touching intervals. They join two different nodes, given
    /// as indices into `names`.
    pub fn new(names: Vec<String>, intervals: Vec<Interval>) -> Self {
        let first = intervals.iter().map(|interval| interval.start).min().unwrap_or(0);
        Self::merged(names, intervals, first)
    }

    /// Over a span that is fixed wherever the first and last contacts fall. It starts on day 1.
    pub fn spanning(
        names: Vec<String>,
        intervals: Vec<Interval>,
        start: Seconds,
        end: Seconds,
    ) -> Self {
        Self { start, end, ..Self::merged(names, intervals, 0) }
    }

    fn merged(names: Vec<String>, mut intervals: Vec<Interval>, first: Millis) -> Self {
        sort(&mut intervals);
        let count = names.len();
        let slot = |[a, b]: [u32; 2]| a as usize * count + b as usize;
        let table = || vec![NO_PAIR; if intervals.is_empty() { 0 } else { count * count }];
        // Each pair's latest contact, and its place among the pairs.
        let (mut latest, mut pair_index, mut kept) = (table(), table(), 0);
        for at in 0..intervals.len() {
            let next = intervals[at];
            let latest = &mut latest[slot(next.nodes)];
            match intervals.get_mut(*latest as usize).filter(|latest| next.start <= latest.end) {
                Some(latest) => latest.end = latest.end.max(next.end),
                None => (intervals[kept], *latest, kept) = (next, kept as u32, kept + 1),
            }
        }
        intervals.truncate(kept);

        let mut pairs = Vec::new();
        for at in (0..latest.len()).filter(|&at| latest[at] != NO_PAIR) {
            let [a, b] = [at / count, at % count];
            (pair_index[at], pair_index[b * count + a]) = (pairs.len() as u32, pairs.len() as u32);
            pairs.push([a, b].map(NodeId::from_index));
        }

        let origin = first.div_euclid(DAY) * DAY;
        let on_clock = |time: Millis| Seconds((time - origin) as f64 / 1e3);
        let contact = |Interval { nodes, start, end }| Contact {
            start: on_clock(start),
            end: on_clock(end),
            nodes: nodes.map(|node| NodeId(node as u16)),
            pair: pair_index[slot(nodes)],
        };
        let contacts: Vec<Contact> = intervals.into_iter().map(contact).collect();

        let start = on_clock(first);
        let mut end = start;
        let latest_end = contacts
            .chunks(BLOCK)
            .map(|block| {
                end = block.iter().fold(end, |latest, contact| latest.max(contact.end));
                end
            })
            .collect();
        Self {
            names,
            contacts,
            pairs,
            start,
            end,
            notes: Vec::new(),
            preview: None,
            origin,
            pair_index,
            latest_end,
        }
    }

    pub fn bare(&self) -> Bare {
        let millis = |time: Seconds| self.origin + (time.0 * 1e3).round() as Millis;
        let interval = |it: &Contact| Interval {
            nodes: it.nodes.map(|node| node.0.into()),
            start: millis(it.start),
            end: millis(it.end),
        };
        let (names, intervals) = (self.names.clone(), self.contacts.iter().map(interval).collect());
        Bare { names, intervals, origin: self.origin, span: [self.start, self.end] }
    }

    pub fn node_count(&self) -> usize {
        self.names.len()
    }

    pub fn node_named(&self, name: &str) -> Option<NodeId> {
        self.names.iter().position(|known| known == name).map(NodeId::from_index)
    }

    pub fn duration(&self) -> Seconds {
        Seconds(((self.end - self.start).0 * 1e3).round() / 1e3)
    }

    /// Its size in words.
    pub fn extent(&self) -> String {
        let (nodes, duration) = (self.node_count(), self.duration());
        match self.contacts.len() {
            1 => format!("{nodes} nodes and 1 contact, over {duration}"),
            contacts => format!("{nodes} nodes and {contacts} contacts, over {duration}"),
        }
    }

    /// The index of a pair that meets at some time.
    pub fn pair(&self, a: NodeId, b: NodeId) -> Option<usize> {
        let pair = *self.pair_index.get(a.index() * self.names.len() + b.index())?;
        (pair != NO_PAIR).then_some(pair as usize)
    }

    /// How many contacts start at or before `time`.
    pub fn started_by(&self, time: Seconds) -> usize {
        self.contacts.partition_point(|contact| contact.start <= time)
    }

    /// The contacts that are open at some moment of [`from`, `to`].
    pub fn open_during(&self, from: Seconds, to: Seconds) -> impl Iterator<Item = &Contact> {
        let last = self.started_by(to);
        let first = self.latest_end.partition_point(|&end| end < from) * BLOCK;
        self.contacts[first.min(last)..last].iter().filter(move |contact| contact.end >= from)
    }

    pub fn run_clock(&self, file_time: Millis) -> Seconds {
        Seconds((file_time - self.origin) as f64 / 1e3)
    }

    /// The file's time at the run's zero.
    pub fn zero(&self) -> Stamp {
        Stamp::of(self.origin)
    }

    /// With every digit, so that it reads back as the same moment.
    pub fn file_text(&self, time: Seconds) -> String {
        let exact = Stamp::parse(&time.0.to_string(), '.').map(|it| it.plus(self.origin));
        exact.map_or_else(|| self.file_clock(time).to_string(), |it| it.to_string())
    }

    pub fn file_clock(&self, time: Seconds) -> f64 {
        ((time.0 * 1e3).round() + self.origin as f64) / 1e3
    }

    /// A network of nodes named by their index, from `(a, b, start, end)` in hours.
    #[cfg(test)]
    pub fn sketch(nodes: usize, contacts: &[(u16, u16, f64, f64)]) -> Self {
        let millis = |hours: f64| (hours * 3.6e6).round() as Millis;
        let intervals = contacts.iter().map(|&(a, b, start, end)| Interval {
            nodes: [a.into(), b.into()],
            start: millis(start),
            end: millis(end),
        });
        Self::new((0..nodes).map(|node| node.to_string()).collect(), intervals.collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn touching_intervals_merge_in_either_direction_and_instants_stay() {
        let trace =
            Trace::sketch(3, &[(1, 0, 2., 3.), (0, 1, 1., 2.), (0, 1, 5., 5.), (1, 2, 2., 4.)]);
        let hours = |c: &Contact| (c.start / Seconds::HOUR, c.end / Seconds::HOUR);
        assert_eq!(
            trace.contacts.iter().map(hours).collect::<Vec<_>>(),
            [(1., 3.), (2., 4.), (5., 5.)]
        );
        assert_eq!(trace.duration(), Seconds::HOUR * 4.0);
    }

    proptest::proptest! {
        #![proptest_config(crate::testing::seeded(200))]
        #[test]
        fn dealing_into_stretches_sorts_as_comparing_does(
            rows in proptest::collection::vec((0..4u32, 0..4u32, Millis::MIN.., 0..64u32), 0..60),
            narrowed in 0..64u32,
        ) {
            let interval = |&(a, b, start, shift): &(_, _, Millis, u32)| {
                Interval { nodes: [a, b], start: start >> shift.max(narrowed), end: 0 }
            };
            let mut intervals = Vec::from_iter(rows.iter().map(interval));
            let key = |&Interval { nodes: [a, b], start, .. }: &_| (start, [a.min(b), a.max(b)]);
            let mut expected = Vec::from_iter(intervals.iter().map(key));
            expected.sort();
            sort(&mut intervals);
            assert_eq!(Vec::from_iter(intervals.iter().map(|it| (it.start, it.nodes))), expected);
        }
    }

    #[test]
    fn a_long_contact_is_found_behind_many_short_ones() {
        let mut contacts: Vec<_> = (1..500).map(|i| (1, 2, f64::from(i), f64::from(i))).collect();
        contacts.push((0, 1, 0.0, 400.7));
        let (trace, at) = (Trace::sketch(3, &contacts), Seconds::HOUR * 400.5);
        let open: Vec<_> = trace.open_during(at, at).map(|contact| contact.nodes).collect();
        assert_eq!(open, [[NodeId(0), NodeId(1)]]);
    }
}
