//! Which columns may be the time, and the end or the length, once the ids are chosen.

use super::pairs::Pair;
use super::{Doubt, Judge, MISCAST, RULES_OUT, Reading, SUSPECT};
use crate::network::read::options::Format;
use crate::network::read::table::columns::Columns;
use crate::network::read::table::header::Meaning;
use crate::network::read::table::sample::{Column, DAY};

/// From this many rows on, a sample is no short cut of a dense trace.
const MANY: usize = 200;
/// How many rows are searched for contacts that overlap.
const SEARCHED: usize = 500;

/// How a column fits as the end or the length of a time.
#[derive(Clone, Copy, PartialEq)]
enum Fit {
    /// So well that a reading without it is implausible.
    Sure,
    Possible(Doubt),
}

impl Judge<'_> {
    /// The readings with these ids, each with the doubt of its times alone.
    pub(super) fn spans(&self, ids: [usize; 2]) -> Vec<Reading> {
        let attributes = self.attributes(ids);
        let free = |part, fits: &dyn Fn(&Column) -> bool| {
            let mut columns = self.candidates(part, fits);
            let is_taken = |it: &usize| ids.contains(it) || attributes.contains(it);
            columns.retain(|it| !is_taken(it) || self.fixed[part].is_some());
            columns
        };
        let lasts = free(3, &|it| it.is_state || it.is_timely && !it.counts_rows);
        let mut found = Vec::new();
        for time in free(2, &|it| it.is_timely) {
            let mut add = |format, last, fit: Option<Fit>| {
                let columns = Columns::new(format, ids, time, last);
                let Some(fit) = fit.filter(|_| self.allows(format)) else { return };
                let doubt =
                    self.doubt_of_time(&columns) + if let Fit::Possible(it) = fit { it } else { 0 };
                found.push((Reading { columns, doubt }, fit == Fit::Sure));
            };
            if self.fixed[3].is_none() || self.format.is_some() {
                add(Format::Sightings, time, Some(Fit::Possible(0)));
            }
            for &last in lasts.iter().filter(|&&last| last != time) {
                if self.column(last).is_state {
                    add(Format::Events, last, Some(Fit::Sure));
                } else {
                    let (end, length) = self.fits(Columns::new(Format::Durations, ids, time, last));
                    add(Format::Intervals, last, end);
                    add(Format::Durations, last, length);
                }
            }
        }
        let has_sure = found.iter().any(|(it, is_sure)| *is_sure && it.doubt < RULES_OUT);
        let judged = |(it, is_sure): (Reading, bool)| Reading {
            doubt: it.doubt + RULES_OUT * Doubt::from(has_sure && !is_sure),
            ..it
        };
        found.into_iter().map(judged).collect()
    }

    /// Whether the user's format, if there is one, has times of this kind.
    fn allows(&self, kind: Format) -> bool {
        self.format.is_none_or(|format| match format {
            Format::Haggle | Format::Log | Format::Visits => kind == Format::Intervals,
            Format::Stays => kind == Format::Durations,
            Format::Associations => kind == Format::Sightings,
            format => kind == format,
        })
    }

    /// Two neighbouring columns that give each node's class or role.
    fn attributes(&self, ids: [usize; 2]) -> Vec<usize> {
        let is_few = |it: usize| {
            !ids.contains(&it) && self.column(it).distinct < self.column(ids[1]).distinct
        };
        let pairs = (1..self.sample.columns.len()).map(|second| [second - 1, second]);
        let pairs =
            pairs.filter(|pair| pair.iter().all(|&it| is_few(it)) && self.depends(*pair, ids));
        pairs.flatten().collect()
    }

    pub(super) fn doubt_of_time(&self, columns: &Columns) -> Doubt {
        if self.fixed[2].is_some() {
            return 0;
        }
        if self.holds_days(columns.time) {
            return MISCAST;
        }
        let time = self.column(columns.time);
        let end = if columns.format == Format::Intervals { columns.last } else { columns.time };
        let beside =
            [columns.ids[0], columns.ids[1], columns.time, end, columns.place[0], columns.place[1]];
        let naming = self.misnamed(columns.time, &[Meaning::Time, Meaning::Start], &beside);
        if matches!(self.meaning(columns.time), Meaning::Time | Meaning::Start) {
            let moves = |it: usize| self.column(it).is_timely && !self.is_constant(it);
            let has_better = self.named(&[Meaning::Time, Meaning::Start]).any(moves);
            return MISCAST * Doubt::from(self.is_constant(columns.time) && has_better);
        }
        let others = (0..self.sample.columns.len()).filter(|it| !beside.contains(it));
        let is_clock =
            |it: &Column| it.is_calendar || it.order >= 8 && !it.counts_rows && !it.is_serial;
        let is_outrun = !time.is_calendar
            && time.order + self.column(end).order == 0
            && others.map(|it| self.column(it)).any(is_clock);
        let stands_still = match self.sample.rows {
            _ if time.distinct > 1 || !self.sample.is_telling() => 0,
            rows if rows < MANY => RULES_OUT - 1,
            _ => MISCAST,
        };
        naming
            + stands_still
            + RULES_OUT * Doubt::from(is_outrun)
            + MISCAST * Doubt::from(time.counts_rows)
            + SUSPECT * Doubt::from(time.quantile(0.5) < 0.0)
    }

    /// How the last column fits as an end, and as a length.
    fn fits(&self, columns: Columns) -> (Option<Fit>, Option<Fit>) {
        let (meaning, is_fixed) = (self.meaning(columns.last), self.fixed[3].is_some());
        let sure = |is: bool| is.then_some(Fit::Sure);
        match meaning {
            _ if is_fixed && self.format.is_some() => return (sure(true), sure(true)),
            Meaning::End if is_fixed => return (sure(true), None),
            Meaning::Length if is_fixed => return (None, sure(true)),
            Meaning::End | Meaning::Length | Meaning::Time | Meaning::Unknown => {}
            _ if is_fixed => {}
            _ => return (None, None),
        }
        let end = self.fit_as_end(&columns).filter(|_| meaning != Meaning::Length);
        let may_be_length =
            end != Some(Fit::Sure) && !matches!(meaning, Meaning::End | Meaning::Time);
        let length = (may_be_length || self.format.is_some())
            .then(|| self.fit_as_length(&columns))
            .flatten();
        // Where the header names the time, a column that it does not name is not taken unasked.
        let is_told = matches!(self.meaning(columns.time), Meaning::Time | Meaning::Start);
        let is_instant = self.meaning(columns.time) == Meaning::Time && self.format.is_none();
        match meaning {
            Meaning::End => (end.map(|_| Fit::Sure).or(Some(Fit::Possible(RULES_OUT - 1))), None),
            Meaning::Length => (None, length),
            _ if is_instant && !is_fixed => {
                (end.filter(|it| *it == Fit::Sure).map(|_| Fit::Possible(0)), None)
            }
            _ if is_told => {
                (end, length.map(|fit| if fit == Fit::Sure { Fit::Possible(0) } else { fit }))
            }
            // The user has said that there is such a column, so the rows' faults should be shown.
            _ if (is_fixed || self.format.is_some()) && self.follows_ids(&columns) => {
                (end.or(Some(Fit::Possible(RULES_OUT))), length.or(Some(Fit::Possible(RULES_OUT))))
            }
            _ => (end, length),
        }
    }

    /// As in `id id start end`.
    fn follows_ids(&self, columns: &Columns) -> bool {
        let [a, b] = columns.ids;
        b <= a + 1 && columns.time == b + 1 && columns.last == b + 2
    }

    pub(super) fn ends_surely(&self, start: usize, end: usize) -> bool {
        self.fit_as_end(&Columns::new(Format::Intervals, [start; 2], start, end)) == Some(Fit::Sure)
    }

    fn fit_as_end(&self, columns: &Columns) -> Option<Fit> {
        let (start, end) = (self.column(columns.time), self.column(columns.last));
        let rows = start.values.iter().zip(&end.values).filter(|(a, b)| (*a + *b).is_finite());
        // Dates beside times of day are their days.
        if start.is_of_day && end.is_whole_days() {
            return None;
        }
        // After a date and a time, a time of day may be an end on that day, or a length.
        let is_same_day = end.is_of_day && start.quantile(0.0) > 2.0 * DAY;
        let length = |(a, b): (&f64, &f64)| b - if is_same_day { a % DAY } else { *a };
        let mut lengths = Vec::from_iter(rows.filter(|(_, end)| **end != -1.0).map(length));
        lengths.sort_by(f64::total_cmp);
        let length = |share: f64| lengths[((lengths.len() - 1) as f64 * share) as usize];
        let is_usual = self.follows_ids(columns);
        if 2 * lengths.len() < self.sample.rows
            || length(0.2) < 0.0
            || (start.is_calendar, start.is_dated) != (end.is_calendar, end.is_dated)
            || length(1.0) == 0.0 && !is_usual
        {
            return None;
        }
        if is_same_day {
            return Some(Fit::Possible(0));
        }
        let (span, is_never_before) = (start.spread(), length(0.02) >= 0.0);
        let is_varied = start.distinct >= (self.sample.rows / 3).min(50);
        // An unrelated column would not keep so close to the start, nor always beyond it.
        let is_close = span > 0.0 && length(0.6) <= span / 4.0;
        let keeps_ahead = is_never_before
            && (is_varied && end.quantile(0.25) <= start.quantile(1.0)
                || is_usual && length(0.5) <= 2.0 * span);
        if start.is_calendar
            || self.sample.is_telling() && !start.is_serial && (is_close || keeps_ahead)
        {
            return Some(Fit::Sure);
        }
        let doubt = match self.sample.rows {
            _ if start.quantile(1.0) == 0.0 => 0,
            rows if rows >= MANY && length(0.5) > 8.0 * span => SUSPECT,
            _ => Doubt::from(!is_usual),
        };
        let is_possible = is_never_before && columns.last > columns.time
            || self.meaning(columns.last) == Meaning::End;
        is_possible.then_some(Fit::Possible(doubt))
    }

    fn fit_as_length(&self, columns: &Columns) -> Option<Fit> {
        let (start, length) = (self.column(columns.time), self.column(columns.last));
        let (is_usual, is_named) =
            (self.follows_ids(columns), self.meaning(columns.last) == Meaning::Length);
        if length.is_calendar && !length.is_dated && !is_named
            || length.is_dated && length.quantile(1.0) > 1e6
            || length.quantile(0.1) < 0.0
            || length.distinct == 1 && !is_usual && !is_named
        {
            return None;
        }
        // One pair's contacts do not overlap, and a contact is short beside the whole trace.
        let (clashes, followers) = self.clashes(columns.ids, columns);
        let clash = clashes >= 3 && 2 * clashes > followers;
        if is_named {
            return Some(if clash { Fit::Possible(0) } else { Fit::Sure });
        }
        let (span, usual_length) = (start.spread(), length.quantile(0.5));
        if clash && usual_length > span || usual_length > 20.0 * span && self.sample.rows >= MANY {
            return Some(Fit::Possible(SUSPECT));
        }
        // Lengths are measured as the starts are. A weight or a size has no reason to be.
        let (grid, own_grid) = (start.grid(start.quantile(0.5)), length.grid(0.0));
        let is_on_grid = grid > 0 && own_grid % grid == 0 && own_grid > 0;
        let fits = is_on_grid && 4.0 * usual_length <= span && 4 * clashes <= followers;
        let is_coarse = grid > 1_000 && (is_usual || own_grid == grid && length.distinct >= 5);
        let is_customary = is_usual
            && self.header.is_none()
            && length.distinct >= 5
            && length.quantile(1.0) > 10.0;
        Some(match fits && (is_coarse || is_customary) && self.sample.is_telling() {
            true => Fit::Sure,
            false if clash && !is_usual => Fit::Possible(RULES_OUT - 1),
            false => Fit::Possible(0),
        })
    }

    /// Among the rows that have the same `keys` as an earlier one: how many begin before that one
    /// ends, and how many there are.
    fn clashes(&self, keys: [usize; 2], columns: &Columns) -> (usize, usize) {
        let (starts, lasts) =
            (&self.column(columns.time).values, &self.column(columns.last).values);
        let end = |row: usize| lasts[row] + if columns.has_lengths() { starts[row] } else { 0.0 };
        let key = |row: usize| keys.map(|column| self.column(column).codes[row]);
        let mut rows: Vec<usize> = (0..self.sample.head.min(SEARCHED)).collect();
        rows.sort_by(|&a, &b| key(a).cmp(&key(b)).then(starts[a].total_cmp(&starts[b])));
        let follows = |it: &&[usize]| key(it[0]) == key(it[1]) && starts[it[0]] < starts[it[1]];
        let followers = || rows.windows(2).filter(follows);
        (followers().filter(|it| starts[it[1]] < end(it[0])).count(), followers().count())
    }

    /// A node is at one place at a time, while a place has several nodes at once.
    pub(super) fn may_be_visits(&self, pair: &Pair, columns: &Columns) -> bool {
        if columns.format == Format::Associations {
            return pair.are_apart && pair.are_of_two_kinds && columns.ids == pair.ids;
        }
        let clashes = |side: usize| self.clashes([columns.ids[side]; 2], columns);
        pair.are_apart && 10 * clashes(0).0 <= clashes(0).1 && clashes(1).0 > 0
    }
}
