//! Which two columns may be the ids. Ids recur, come from one set, and are seldom equal in a row.

use super::{Doubt, Judge, RULES_OUT, SUSPECT};
use crate::network::read::table::header::Meaning;
use crate::network::read::table::sample::Column;
use crate::network::trace::MAX_NODES;

const MOST_PAIRS: usize = 12;
/// The natural logarithm of the odds against chance that prove a pair: about 3,000 to 1.
const PROOF: f64 = 8.0;
/// The most doubt that a short cut of a true pair can earn.
const SLIGHT: Doubt = RULES_OUT - 1;

#[derive(Debug, Clone, Default)]
pub struct Pair {
    pub ids: [usize; 2],
    pub doubt: Doubt,
    /// The header says that the second is a place.
    pub has_place: bool,
    /// Chance would not have made the two so like a pair of ids.
    pub is_proven: bool,
    /// Chance would do so only once in twenty.
    is_likely: bool,
    /// They seem to name things of two kinds, such as users and access points.
    pub are_apart: bool,
    /// And they are written differently.
    pub are_of_two_kinds: bool,
    /// One is always the smaller, as with a start and an end.
    is_ordered: bool,
    /// And they keep together, or seldom recur.
    pub may_be_times: bool,
    /// They keep very close together.
    is_tracking: bool,
    overlap: f64,
    distinct: usize,
}

/// What two columns have in common.
#[derive(Clone, Copy)]
struct Meeting {
    common: usize,
    distinct: usize,
    /// Of the rows, the share whose value is also in the other column, on the side where it is less.
    overlap: f64,
    /// The rows in which the two are equal, and how many chance would make so.
    equal: f64,
    by_chance: f64,
}

impl Meeting {
    /// Whether the two are equal as often as unrelated columns would be.
    fn is_by_chance(&self) -> bool {
        self.equal >= 3.0 && 2.0 * self.equal >= self.by_chance
    }

    /// The log odds against chance, of two columns that are never equal. Names and sparse numbers
    /// are also not shared by chance, as small numbers are.
    fn evidence(&self, [a, b]: [&Column; 2]) -> f64 {
        let range = a.quantile(1.0).max(b.quantile(1.0)) - a.quantile(0.0).min(b.quantile(0.0));
        let step = a.grid(a.quantile(0.0)).max(1_000) as f64 / 1e3;
        let is_sparse =
            !a.is_timely || a.quantile(0.25) > 100.0 && range / step > 8.0 * self.distinct as f64;
        self.by_chance + if is_sparse { 2.0 * self.common as f64 } else { 0.0 }
    }
}

impl Judge<'_> {
    /// The likeliest first.
    pub(super) fn pairs(&self) -> Vec<Pair> {
        if let [Some(a), Some(b), ..] = self.fixed {
            return vec![Pair { ids: [a, b], is_proven: true, ..Pair::default() }];
        }
        let [firsts, seconds] = [0, 1].map(|part| self.candidates(part, &Column::may_be_ids));
        let is_free = self.fixed[..2] == [None; 2];
        let all = firsts.iter().flat_map(|&a| seconds.iter().map(move |&b| [a, b]));
        let all = all.filter(|[a, b]| a < b || !is_free);
        let mut pairs: Vec<Pair> = all.filter_map(|ids| self.pair(ids)).collect();
        let rivals: Vec<Pair> = pairs.iter().filter(|it| it.doubt < RULES_OUT).cloned().collect();
        for pair in pairs.iter_mut().filter(|pair| !pair.has_place) {
            let is_beaten = rivals.iter().any(|rival| self.beats(rival, pair));
            pair.doubt += RULES_OUT * Doubt::from(is_beaten);
        }
        pairs.sort_by_key(|pair| pair.doubt);
        pairs.truncate(MOST_PAIRS);
        pairs
    }

    fn beats(&self, rival: &Pair, pair: &Pair) -> bool {
        if rival.has_place || rival.ids == pair.ids {
            return false;
        }
        // A column that never changes is a node only in one scanner's log, which has no other pair.
        if rival.is_likely && !rival.may_be_times && pair.ids.iter().any(|&it| self.is_constant(it))
        {
            return true;
        }
        let outproves = rival.is_proven && !pair.is_proven;
        if rival.ids.iter().any(|column| pair.ids.contains(column)) {
            let is_varied = pair.ids.iter().all(|&it| self.column(it).distinct > 3);
            return outproves || rival.is_likely && pair.overlap < 0.1 && is_varied;
        }
        // A dense trace's starts and ends pass for a proven pair too, but are always in order.
        outproves && (!rival.is_ordered || pair.distinct <= 4)
            || rival.is_proven && pair.is_tracking && (!rival.is_tracking || rival.ids < pair.ids)
            || self.describes(pair, rival)
    }

    fn meeting(&self, ids: [usize; 2]) -> Meeting {
        let ([a, b], rows) = (ids.map(|column| self.sample.tally(column)), self.sample.rows as f64);
        let shared = || a.iter().zip(&b).filter(|(a, b)| **a > 0 && **b > 0);
        let sum = |of: fn(f64, f64) -> f64| {
            shared().map(|(a, b)| of(f64::from(*a), f64::from(*b))).sum::<f64>() / rows
        };
        let [first, second] = ids.map(|column| self.column(column));
        Meeting {
            common: shared().count(),
            distinct: first.distinct + second.distinct - shared().count(),
            overlap: sum(|a, _| a).min(sum(|_, b| b)),
            equal: first.codes.iter().zip(&second.codes).filter(|(a, b)| a == b).count() as f64,
            by_chance: sum(|a, b| a * b),
        }
    }

    /// The share of two columns' values that both have.
    pub(super) fn likeness(&self, ids: [usize; 2]) -> f64 {
        let meeting = self.meeting(ids);
        meeting.common as f64 / meeting.distinct as f64
    }

    fn pair(&self, mut ids: [usize; 2]) -> Option<Pair> {
        let is_place = |column| self.meaning(column) == Meaning::Place;
        if is_place(ids[0]) {
            ids.reverse();
        }
        let ([a, b], rows) = (ids.map(|column| self.column(column)), self.sample.rows as f64);
        let meeting @ Meeting { common, distinct, overlap, equal, by_chance } = self.meeting(ids);
        let counting = match (a.counts_rows, b.counts_rows) {
            (false, false) => 0,
            _ if !self.sample.is_telling() => RULES_OUT * Doubt::from(overlap < 0.5),
            // A line of nodes, in which each meets the next.
            (true, true) if overlap > 0.5 => SUSPECT,
            _ => return None,
        };
        let misnamed = |column| self.misnamed(column, &[Meaning::Id], &ids);
        let is_calendar = a.is_calendar || b.is_calendar;
        if is_place(ids[1]) {
            let doubt = counting + SUSPECT * Doubt::from(is_calendar) + misnamed(ids[0]);
            return Some(Pair { ids, doubt, has_place: true, ..Pair::default() });
        }
        let most = |is: &dyn Fn(f64) -> bool| {
            a.values.iter().zip(&b.values).filter(|(a, b)| is(*b - *a)).count() as f64
                >= 0.85 * rows
        };
        let is_ordered = most(&|gap| gap >= 0.0) || most(&|gap| gap <= 0.0);
        let near = a.spread() / 8.0;
        let is_tracking = is_ordered && self.sample.is_telling() && most(&|gap| gap.abs() <= near);
        let are_times = is_calendar || is_tracking && 2.0 * a.distinct as f64 > rows;
        let is_spread = self.sample.is_telling() && distinct as f64 > rows;
        let are_named = ids.iter().all(|&it| self.meaning(it) == Meaning::Id);
        // A table's x and y are ids only where it names no others.
        let are_axes = ids.map(|it| self.meaning(it)) == [Meaning::X, Meaning::Y]
            && self.named(&[Meaning::Id]).next().is_none();
        let naming = if are_axes { 1 } else { misnamed(ids[0]).max(misnamed(ids[1])) };
        let looks = self.looks([a, b], &meeting) + SUSPECT * Doubt::from(are_times);
        let looks = looks.max(SLIGHT * Doubt::from(is_ordered && is_spread));
        // Beside coordinates, a track and its one owner are not two nodes that meet.
        let has_places = self.named(&[Meaning::X, Meaning::Longitude]).next().is_some();
        let owns = |[a, b]: [usize; 2]| self.depends([b; 2], [a; 2]);
        if has_places
            && !are_axes
            && (owns(ids) || owns([ids[1], ids[0]]))
            && self.sample.is_telling()
        {
            return None;
        }
        let are_of_two_kinds = common == 0 && (a.is_timely != b.is_timely || a.prefix != b.prefix);
        let are_unrelated =
            common == 0 && rows >= 50.0 || meeting.is_by_chance() || equal > 0.0 && rows < 200.0;
        Some(Pair {
            ids,
            doubt: counting + naming + if are_named { looks.min(RULES_OUT) } else { looks },
            has_place: false,
            is_proven: meeting.evidence([a, b]) >= PROOF
                && overlap >= 0.25
                && 10.0 * equal <= by_chance,
            is_likely: by_chance >= 3.0 && overlap >= 0.5 && equal == 0.0,
            are_apart: !are_named
                && a.distinct.min(b.distinct) > 1
                && (are_of_two_kinds || are_unrelated),
            are_of_two_kinds,
            is_ordered,
            may_be_times: is_ordered && (is_spread || most(&|gap| gap.abs() <= 3.0 * near)),
            is_tracking,
            overlap,
            distinct,
        })
    }

    /// What the values themselves have against two columns as ids.
    fn looks(&self, [a, b]: [&Column; 2], meeting: &Meeting) -> Doubt {
        let (rows, &Meeting { common, overlap, equal, .. }) = (self.sample.rows as f64, meeting);
        let own = match equal >= 3.0 && equal > 0.3 * rows {
            true => 2 * RULES_OUT,
            false => RULES_OUT * Doubt::from(meeting.is_by_chance()),
        };
        let size = |column: &Column| column.quantile(0.75).max(32.0);
        // The top of a file that is sorted by pair has only the lowest ids on one side.
        let is_top =
            a.distinct <= 3 && a.quantile(1.0) <= 3.0 && b.quantile(1.0) <= MAX_NODES as f64;
        let differ_in_size =
            a.is_timely && !is_top && size(a).max(size(b)) > 8.0 * size(a).min(size(b));
        let are_unlike = overlap < 0.2 && (a.is_timely != b.is_timely || differ_in_size);
        let lone = [a, b].iter().filter(|it| overlap < 0.1 && !self.recurs(it)).count() as Doubt;
        let gross = own
            + RULES_OUT * Doubt::from(are_unlike)
            + SLIGHT * Doubt::from(are_unlike && lone > 0)
            + SUSPECT * Doubt::from(lone > 0 && rows >= 100.0);
        let is_clock = |it: &Column| it.order > 0 && 2.0 * it.distinct as f64 > rows;
        let slight = Doubt::from(equal > 0.0 && rows < 200.0)
            + Doubt::from(common == 0)
            + Doubt::from(is_clock(a) || is_clock(b))
            + lone;
        if gross > 0 { gross } else { slight.min(SLIGHT) }
    }

    /// Whether a pair only says something of another's nodes, as their roles or their names do.
    fn describes(&self, pair: &Pair, nodes: &Pair) -> bool {
        let is_lesser = (pair.distinct, pair.ids[0] < nodes.ids[0]) < (nodes.distinct, true);
        is_lesser && nodes.distinct >= 4 && self.depends(pair.ids, nodes.ids)
    }

    /// Whether each node always has the same value beside it.
    pub(super) fn depends(&self, values: [usize; 2], nodes: [usize; 2]) -> bool {
        let (mut known, mut repeats) = (vec![None; self.sample.codes], 0);
        let sides = [0, 1]
            .map(|at| self.column(nodes[at]).codes.iter().zip(&self.column(values[at]).codes));
        for (&node, &value) in sides.into_iter().flatten() {
            match known[node as usize].replace(value) {
                Some(before) if before != value => return false,
                before => repeats += usize::from(before.is_some()),
            }
        }
        repeats >= 8
    }
}
