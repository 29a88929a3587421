//! Judges every whole reading of a table, and says whether one alone is plausible.
//!
//! A reading gathers doubt for each thing in the sample that speaks against it. What chance alone
//! could do to a true reading is slight, and stays below [`RULES_OUT`]. So a reading is passed over
//! only on evidence, and where two are left the user is asked.

mod few;
mod pairs;
mod positions;
mod spans;

use pairs::Pair;

use super::columns::Columns;
use super::header::{Header, Meaning};
use super::sample::{Column, Sample};
use crate::network::read::dialects::haggle;
use crate::network::read::options::{Format, ReadOptions};

type Doubt = u32;

/// This much more doubt than the best reading has makes another implausible.
const RULES_OUT: Doubt = 3;
/// A reading with this much is never taken without asking.
const SUSPECT: Doubt = 4;
/// For a column whose name, or whose counting of rows, speaks against its part.
const MISCAST: Doubt = 6;
/// A reading with this much is not even offered.
const ABSURD: Doubt = 10;
/// How many columns are tried for each part.
const MOST_COLUMNS: usize = 16;

pub enum Verdict {
    Read(Columns),
    /// The likeliest first.
    Ask(Vec<Columns>),
    NoTrace,
}

impl Verdict {
    pub fn likeliest(&self) -> Option<&Columns> {
        match self {
            Self::Read(columns) => Some(columns),
            Self::Ask(readings) => readings.first(),
            Self::NoTrace => None,
        }
    }
}

#[derive(Debug, Clone, Copy)]
struct Reading {
    columns: Columns,
    doubt: Doubt,
}

struct Judge<'a> {
    sample: &'a Sample,
    header: Option<&'a Header>,
    format: Option<Format>,
    /// The columns that the user or the header has settled, in the order of the options.
    fixed: [Option<usize>; 6],
}

pub fn judge(sample: &Sample, header: Option<&Header>, options: &ReadOptions) -> Verdict {
    let judge = Judge::new(sample, header, options);
    let mut readings = judge.readings();
    readings.sort_by_key(|it| (it.doubt, !judge.is_usual(&it.columns)));
    let least = readings.first().map_or(ABSURD, |best| best.doubt);
    if let Some(&best) = readings.first().filter(|it| judge.is_customary(it)) {
        // Three columns fit together by chance more easily than four do.
        let is_tied = |it: &Reading| it.doubt == least && best.columns.parts().count() < 4;
        readings.retain(|it| it.doubt < RULES_OUT && (judge.is_usual(&it.columns) || is_tied(it)));
    }
    let is_plausible = |it: &&Reading| it.doubt < (least + RULES_OUT).min(ABSURD);
    let plausible = Vec::from_iter(readings.iter().filter(is_plausible).map(|it| it.columns));
    let is_named =
        header.is_some_and(|it| it.known() > 0) || judge.fixed.iter().any(Option::is_some);
    if !sample.is_telling()
        && !is_named
        && let Some(verdict) = few::judge(&judge, &plausible, least)
    {
        return verdict;
    }
    // A format names the usual order of its columns too.
    let usual = plausible.iter().find(|it| options.format.is_some() && judge.is_usual(it));
    match (&plausible[..], usual) {
        ([], _) => Verdict::NoTrace,
        (_, Some(usual)) if header.is_none() => Verdict::Read(*usual),
        // Many a pair of numbers changes slowly, so only names or the usual order make positions.
        ([only], _) if only.format == Format::Positions && !is_named && !judge.is_usual(only) => {
            Verdict::Ask(plausible)
        }
        ([only], _) if least + Doubt::from(!judge.is_usual(only) && !is_named) < SUSPECT => {
            Verdict::Read(*only)
        }
        _ => Verdict::Ask(varied(plausible, sample)),
    }
}

/// Only a few can be offered. Those whose time looks like a flag or a share go last, and no choice
/// of ids has a fourth turn before another has had three.
fn varied(mut readings: Vec<Columns>, sample: &Sample) -> Vec<Columns> {
    let is_poor = |it: &Columns| {
        let time = &sample.columns[it.time];
        time.quantile(0.0) >= 0.0 && time.quantile(1.0) <= 4.0 && time.order == 0
    };
    readings.sort_by_key(is_poor);
    let turn =
        |at: usize| readings[..at].iter().filter(|it| it.ids == readings[at].ids).count() / 3;
    let mut turns = Vec::from_iter((0..readings.len().min(100)).map(|at| (turn(at), readings[at])));
    turns.sort_by_key(|it| (is_poor(&it.1), it.0));
    turns.into_iter().map(|it| it.1).collect()
}

impl<'a> Judge<'a> {
    fn new(sample: &'a Sample, header: Option<&'a Header>, options: &ReadOptions) -> Self {
        let judge = Self { sample, header, format: options.format, fixed: options.columns };
        let mut fixed = options.columns;
        if let Some(header) = header {
            // In "t, id, x, y, u, v", the last two are no ids.
            let are_ids = |ids: &[usize; 2]| {
                ids.iter()
                    .all(|&it| !sample.columns[it].is_measured && !sample.columns[it].is_dated)
            };
            let ids = header.ids.filter(are_ids);
            let [time, last] =
                [header.time, header.last].map(|it| it.filter(|&it| !judge.holds_days(it)));
            let named = [ids.map(|it| it[0]), ids.map(|it| it[1]), time, last];
            for (part, column) in fixed.iter_mut().zip(named) {
                *part = part.or(column.filter(|_| !options.columns.contains(&column)));
            }
        }
        Self { fixed, ..judge }
    }

    fn readings(&self) -> Vec<Reading> {
        let pairs = self.pairs();
        let mut readings = self.positions(&pairs);
        // Rows that fit as positions are unlikely to be anything else.
        let against = if readings.iter().any(|it| it.doubt == 0) { RULES_OUT - 1 } else { 0 };
        let contacts = pairs.iter().flat_map(|pair| self.contacts(pair)).chain(self.logs(&pairs));
        readings.extend(contacts.map(|it| Reading { doubt: it.doubt + against, ..it }));
        readings.retain(|it| {
            it.columns.are_apart() && self.format.is_none_or(|format| format == it.columns.format)
        });
        readings
    }

    /// Every reading that has these ids.
    fn contacts(&self, pair: &Pair) -> Vec<Reading> {
        let mut readings = Vec::new();
        for Reading { mut columns, doubt } in self.spans(pair.ids) {
            let doubt = doubt + pair.doubt;
            let is_haggle = || self.header.is_none() && haggle::has_tallies(self.sample, &columns);
            if columns.format == Format::Intervals
                && self.format.map_or_else(is_haggle, |format| format == Format::Haggle)
            {
                columns.format = Format::Haggle;
            }
            let visits = match columns.format {
                Format::Intervals => Some(Format::Visits),
                Format::Durations => Some(Format::Stays),
                Format::Sightings => Some(Format::Associations),
                _ => None,
            };
            if !pair.has_place || self.format.is_some() {
                readings.push(Reading { columns, doubt });
            }
            let Some(format) = visits else { continue };
            let [a, b] = pair.ids;
            for ids in [[a, b], [b, a]] {
                let columns = Columns { format, ids, ..columns };
                let is_said = pair.has_place || self.format == Some(format);
                // That a node and a place are unlike is no fault. But a guess at places is never so
                // much better than its rival that it is taken without asking.
                let is_excused = pair.are_of_two_kinds && format != Format::Associations;
                let excused = if is_excused { pair.doubt.min(RULES_OUT - 1) } else { 0 };
                if is_said && ids == pair.ids || !is_said && self.may_be_visits(pair, &columns) {
                    readings.push(Reading { columns, doubt: doubt - excused });
                }
            }
        }
        readings
    }

    /// One scanner's log has only the device that it saw, a start and an end.
    fn logs(&self, pairs: &[Pair]) -> Vec<Reading> {
        let is_said = self.format == Some(Format::Log);
        let is_sure = |it: &Pair| it.has_place || it.doubt == 0 && it.is_proven && !it.may_be_times;
        if !is_said && pairs.iter().any(is_sure) {
            return Vec::new();
        }
        let is_lone = self.named(&[Meaning::Id]).count() == 1;
        let log = |id: usize| {
            // It is a rival of a pair that needs a column with an unknown name, and of `time id id`
            // where the time has no order and the ids may be times.
            let is_rival = match self.meaning(id) {
                Meaning::Id => is_lone && !pairs.is_empty(),
                _ => pairs.first().is_some_and(|best| {
                    best.ids == [id + 1, id + 2] && best.may_be_times && self.column(id).order == 0
                }),
            };
            let doubt = if is_said {
                0
            } else if is_rival {
                RULES_OUT - 1
            } else {
                SUSPECT
            };
            let spans = self.spans([id; 2]).into_iter();
            spans.filter(|it| it.columns.format == Format::Intervals).map(move |it| Reading {
                columns: Columns { format: Format::Log, ..it.columns },
                doubt: it.doubt + doubt,
            })
        };
        let is_seen = |it: &Column| it.may_be_ids() && !it.counts_rows && !it.is_calendar;
        self.candidates(0, &is_seen).into_iter().flat_map(log).collect()
    }

    fn column(&self, column: usize) -> &'a Column {
        &self.sample.columns[column]
    }

    fn meaning(&self, column: usize) -> Meaning {
        self.header.map_or(Meaning::Unknown, |header| header.meaning(column))
    }

    fn named(&self, meanings: &[Meaning]) -> impl Iterator<Item = usize> {
        let is_named = move |column: &usize| {
            meanings.contains(&self.meaning(*column)) && !self.column(*column).counts_rows
        };
        (0..self.sample.columns.len()).filter(is_named)
    }

    /// Whether it has only dates, whose times of day are in another column.
    fn holds_days(&self, column: usize) -> bool {
        let is_time = |it: usize| {
            self.column(it).is_of_day
                && !matches!(self.meaning(it), Meaning::Length | Meaning::Other)
        };
        self.column(column).is_whole_days() && (0..self.sample.columns.len()).any(is_time)
    }

    fn is_constant(&self, column: usize) -> bool {
        self.sample.is_telling() && self.column(column).distinct == 1
    }

    fn recurs(&self, column: &Column) -> bool {
        !self.sample.is_telling() || column.distinct * 10 < self.sample.rows * 9
    }

    /// The columns that may play a part: the one that is fixed for it, or else the free ones that fit.
    fn candidates(&self, part: usize, fits: &dyn Fn(&Column) -> bool) -> Vec<usize> {
        let is_free =
            |column: &usize| !self.fixed.contains(&Some(*column)) && fits(self.column(*column));
        match self.fixed[part] {
            Some(column) => vec![column],
            None => (0..self.sample.columns.len()).filter(is_free).take(MOST_COLUMNS).collect(),
        }
    }

    /// What the header has against a column in a part, which goes by these meanings.
    fn misnamed(&self, column: usize, meanings: &[Meaning], beside: &[usize]) -> Doubt {
        let is_better = |other: usize| {
            let fits = match meanings[0] {
                Meaning::Id => self.column(other).may_be_ids() && self.recurs(self.column(other)),
                _ => self.column(other).is_timely,
            };
            fits && !beside.contains(&other) && !self.is_constant(other) && !self.holds_days(other)
        };
        match self.meaning(column) {
            meaning if meanings.contains(&meaning) || self.fixed.contains(&Some(column)) => 0,
            Meaning::Unknown => RULES_OUT * Doubt::from(self.named(meanings).any(is_better)),
            _ => MISCAST,
        }
    }

    /// Whether a reading of contacts takes every column in the usual order, with no evidence against
    /// it and no names to go by. Only as usual and as sound a reading is then its rival.
    fn is_customary(&self, Reading { columns, doubt }: &Reading) -> bool {
        *doubt < RULES_OUT
            && self.header.is_none_or(|header| header.known() == 0)
            && self.is_usual(columns)
            && columns.width() == self.sample.columns.len()
            && matches!(columns.format, Format::Sightings | Format::Intervals | Format::Durations)
    }

    /// Whether the columns come first, or after a count of rows, and in a format's own order.
    fn is_usual(&self, columns: &Columns) -> bool {
        let first = usize::from(self.column(0).counts_rows && self.sample.is_telling());
        let parts =
            Vec::from_iter(columns.parts().map(|(_, column, _)| column.wrapping_sub(first)));
        match columns.format {
            Format::Sightings | Format::Associations => parts == [1, 2, 0] || parts == [0, 1, 2],
            Format::Events => parts == [1, 2, 0, 3],
            Format::Positions => parts == [1, 0, 2, 3] || parts == [0, 1, 2, 3],
            _ => parts.into_iter().eq(0..columns.parts().count()),
        }
    }
}
