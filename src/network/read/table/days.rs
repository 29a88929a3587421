//! Which day each row is on, where the times alone do not say. Times of day would otherwise fold
//! every day of a file into one.

use std::collections::{BTreeMap, BTreeSet};

use super::clock::Clock;
use super::columns::Columns;
use super::header::Meaning;
use super::mostly;
use super::rows::Row;
use super::sheet::Sheet;
use crate::error::{Error, Result, quoted, refuse};
use crate::network::read::ask::{each_of, offer};
use crate::network::read::options::{
    DATES, DAY_SOURCES, DAYS, DaySource, Format, ORDERS, ReadOptions,
};
use crate::network::read::time::{DAY, DateOrder, any_date, parse_compact, parse_date};
use crate::network::trace::Millis;

const HOUR: Millis = DAY / 24;
/// A timetable counts the small hours as the day before's.
const LONGEST_DAY: Millis = 30 * HOUR;
const MOST_DAYS: usize = 40_000;
/// How many columns are looked at in every row.
const MOST_SURVEYS: usize = 4;

pub enum Days {
    /// The times say it all.
    InTimes,
    /// The columns of a start's day and of an end's, which are mostly one.
    Columns([usize; 2], DateOrder),
    /// Each line at which the day changes, and that day's start.
    Counted(Vec<(usize, Millis)>),
}

/// A table whose times are settled but for their days.
struct Timed<'a, 'text> {
    sheet: &'a Sheet<'text>,
    columns: &'a Columns,
    clock: &'a Clock,
}

/// What all the rows say of a column that may hold days.
struct Survey {
    column: usize,
    /// The earliest and the latest time under each of its values.
    times: BTreeMap<String, [Millis; 2]>,
    /// Its name, or its dates beside times of day, leave no doubt that it holds days.
    is_sure: bool,
}

impl Days {
    pub fn of(
        sheet: &Sheet,
        columns: &Columns,
        clock: &Clock,
        options: &ReadOptions,
    ) -> Result<Self> {
        let table = Timed { sheet, columns, clock };
        let ask = |cause: String, sources: &[DaySource]| {
            let offered = DAY_SOURCES.iter().filter(|it| sources.contains(&it.1));
            let offers = offered.map(|it| offer(it.0.label, &DAYS, it.0.name));
            Err(Error::new(cause).offering(offers.collect()))
        };
        if clock.has_days || options.days == Some(DaySource::Times) {
            return Ok(Self::InTimes);
        } else if options.days == Some(DaySource::Order) {
            return Ok(Self::Counted(table.count_days()));
        }
        let Some(survey) = table.day_column() else {
            return match (options.days, clock.is_of_day.then(|| table.midnight()).flatten()) {
                (Some(_), _) => refuse!("days: no column holds days: name one \"day\" or \"date\""),
                (None, None) => Ok(Self::InTimes),
                (None, Some(line)) => ask(
                    format!("line {line}: the time of day falls, so a new day may have begun"),
                    &[DaySource::Order, DaySource::Times],
                ),
            };
        };
        let column = survey.column + 1;
        if !survey.is_readable() || table.has_months() {
            return ask(
                format!(
                    "column {column} has days that cannot be counted: write whole dates, or number the days"
                ),
                &[DaySource::Order, DaySource::Times],
            );
        }
        let is_plain = survey.is_sure
            && survey.span() <= LONGEST_DAY
            && (clock.is_of_day || survey.restarts());
        if options.days.is_none() && !is_plain {
            let cause = format!("column {column} may hold days that the times leave out");
            return ask(cause, &[DaySource::Column, DaySource::Times]);
        }
        let ends = table.unused().find(|&it| table.has_end_dates(it)).unwrap_or(survey.column);
        Ok(Self::Columns([survey.column, ends], options.dates.map_or_else(|| survey.order(), Ok)?))
    }

    /// What to add to a row's time.
    pub fn start(&self, row: &Row) -> Result<Millis> {
        self.of_part(row, 0)
    }

    pub fn end(&self, row: &Row) -> Result<Millis> {
        self.of_part(row, 1)
    }

    fn of_part(&self, row: &Row, part: usize) -> Result<Millis> {
        match self {
            Self::InTimes => Ok(0),
            Self::Columns(columns, order) => {
                let field = row.at(columns[part]);
                let fault = || format!("{} is not a date or a day's number", quoted(field));
                day(field, *order).ok_or_else(|| Error::new(fault()))
            }
            Self::Counted(days) => {
                Ok(days[..days.partition_point(|it| it.0 <= row.line)].last().map_or(0, |it| it.1))
            }
        }
    }

    pub fn note(&self) -> Option<String> {
        match self {
            Self::InTimes => None,
            Self::Columns([column, _], _) => {
                Some(format!("Each time's day is in column {}.", column + 1))
            }
            Self::Counted(_) => {
                Some("A new day begins wherever the time falls by over an hour.".into())
            }
        }
    }
}

/// The start of a day that is given by its date or by its number.
fn day(field: &str, order: DateOrder) -> Option<Millis> {
    let number = field.parse::<f64>().ok().filter(|it| it.fract() == 0.0 && it.abs() < 1e6);
    let date = || parse_compact(field).or_else(|| parse_date(field, order));
    number.map(|it| it as Millis * DAY).or_else(|| date().filter(|it| it % DAY == 0))
}

fn any_day(field: &str) -> Option<Millis> {
    day(field, DateOrder::DayFirst).or_else(|| day(field, DateOrder::MonthFirst))
}

impl<'text> Timed<'_, 'text> {
    fn time(&self, row: &Row) -> Option<Millis> {
        self.clock.time(row.at(self.columns.time)).ok()
    }

    /// Those with a sound time.
    fn rows(&self) -> impl Iterator<Item = (Row<'text>, Millis)> {
        self.sheet.all_rows().filter_map(|row| self.time(&row).map(|time| (row, time)))
    }

    fn unused(&self) -> impl Iterator<Item = usize> {
        (0..self.sheet.width()).filter(|column| !self.columns.uses(*column))
    }

    fn words(&self, column: usize) -> Vec<String> {
        self.sheet.header.as_ref().map_or_else(Vec::new, |header| header.words(column))
    }

    fn has_dates(&self, column: usize) -> bool {
        let fields = self.sheet.rows.iter().take(50).map(|row| row.at(column));
        mostly(fields.map(|it| !it.contains(':') && any_date(it).is_some()))
    }

    fn has_end_dates(&self, column: usize) -> bool {
        let header = self.sheet.header.as_ref();
        header.is_some_and(|it| it.meaning(column) == Meaning::End) && self.has_dates(column)
    }

    /// The first column whose days the times do not already count.
    fn day_column(&self) -> Option<Survey> {
        let is_day = |word: &String| ["day", "date", "weekday", "dow", "doy"].contains(&&**word);
        let candidate = |column: usize| {
            let (words, has_dates) = (self.words(column), self.has_dates(column));
            let is_sure = matches!(&words[..], [word] if is_day(word))
                || words.is_empty() && has_dates && self.clock.is_of_day;
            let is_told = has_dates || words.iter().any(is_day);
            (is_told || self.may_number_days(column)).then_some((column, is_sure, is_told))
        };
        let (sure, others): (Vec<_>, Vec<_>) = self
            .unused()
            .filter(|&it| !self.has_end_dates(it))
            .filter_map(candidate)
            .partition(|it| it.1);
        let mut candidates = sure.into_iter().chain(others).take(MOST_SURVEYS);
        candidates.find_map(|(column, is_sure, is_told)| {
            let survey = self.survey(column, is_sure, is_told)?;
            (survey.times.len() > 1 && !survey.runs_on() && (is_told || survey.restarts()))
                .then_some(survey)
        })
    }

    /// Whether it counts up by at most a week at a time, far more slowly than the rows do.
    fn may_number_days(&self, column: usize) -> bool {
        if self.columns.format == Format::Haggle {
            return false;
        }
        let days = self.sheet.rows.iter().map(|row| row.at(column).parse::<u16>().ok());
        let Some(mut days) = days.collect::<Option<Vec<_>>>() else { return false };
        days.dedup();
        2 * days.len() <= self.sheet.rows.len()
            && days.windows(2).all(|pair| pair[0] < pair[1] && pair[1] - pair[0] <= 7)
    }

    /// `None` as soon as a column that is in doubt proves to hold something else. One that nothing
    /// tells to be days must put the rows in order together with the times.
    fn survey(&self, column: usize, is_sure: bool, is_told: bool) -> Option<Survey> {
        let (mut times, mut nodes) = (BTreeMap::<String, [Millis; 2]>::new(), BTreeMap::new());
        let (mut is_shared, mut before) = (is_sure, None);
        for (row, time) in self.rows() {
            let (day, node) = (row.at(column), row.at(self.columns.ids[0]));
            let moment = (!is_told).then(|| (any_day(day), time));
            let is_unordered = moment < std::mem::replace(&mut before, moment);
            if times.len() > MOST_DAYS || is_unordered || !is_sure && time > LONGEST_DAY {
                return None;
            }
            let [first, last] = times.entry(day.to_owned()).or_insert([time; 2]);
            (*first, *last) = (time.min(*first), time.max(*last));
            // What each node has only one of, such as a date of birth, is no day of the trace.
            is_shared = is_shared || *nodes.entry(node.to_owned()).or_insert(day.to_owned()) != day;
        }
        times.remove("");
        (is_shared || is_told && self.clock.is_of_day).then_some(Survey { column, times, is_sure })
    }

    fn has_months(&self) -> bool {
        let is_named = |it: &usize| ["month", "year", "week"].contains(&&*self.words(*it).concat());
        let varies = |column: usize| {
            self.sheet.all_rows().any(|row| row.at(column) != self.sheet.rows[0].at(column))
        };
        let is_dated =
            |row: &Row| row.fields.iter().any(|it| !it.contains(':') && any_date(it).is_some());
        !is_dated(&self.sheet.rows[0]) && self.unused().filter(is_named).any(varies)
    }

    /// The first line at which a log that is otherwise in order of time goes back.
    fn midnight(&self) -> Option<usize> {
        if self.columns.format == Format::Positions {
            return self.count_days().first().map(|change| change.0);
        }
        let (mut falls, mut rows, mut runs, mut firsts) = (Vec::new(), 0, 0, BTreeSet::new());
        let (mut before, mut falls_in_pair) = (None::<([String; 2], Millis)>, false);
        for (row, time) in self.rows() {
            let ids = self.columns.ids.map(|column| row.at(column).to_owned());
            if let Some((pair, _)) = before.as_ref().filter(|before| time < before.1 - HOUR) {
                falls.push(row.line);
                falls_in_pair |= *pair == ids;
            }
            if before.as_ref().is_none_or(|before| before.0[0] != ids[0]) {
                runs += 1;
                firsts.insert(ids[0].clone());
            }
            (before, rows) = (Some((ids, time)), rows + 1);
        }
        let is_by_node = runs == firsts.len() && runs > 1 && 3 * runs <= rows && !falls_in_pair;
        falls.first().copied().filter(|_| !is_by_node && falls.len() <= (rows / 4).max(2))
    }

    /// In a table of positions, each node's own rows are followed.
    fn count_days(&self) -> Vec<(usize, Millis)> {
        let (mut latest, mut changes) = (BTreeMap::<String, Millis>::new(), Vec::new());
        let (mut before, mut take_turns) = (None::<(String, Millis)>, false);
        for (row, time) in self.rows() {
            let is_tracked = self.columns.format == Format::Positions;
            let node = if is_tracked { row.at(self.columns.ids[0]) } else { "" };
            let own = latest.get(node).copied();
            take_turns |= own.is_some() && before.as_ref().is_some_and(|it| it.0 != node);
            let last = own.or(before.as_ref().filter(|_| take_turns).map(|it| it.1));
            // The first day that puts it no more than an hour before the last row.
            let day = last.map_or(0, |last| (last - HOUR - time + DAY - 1).div_euclid(DAY) * DAY);
            let day = day.clamp(0, MOST_DAYS as Millis * DAY);
            if changes.last().map_or(0, |change: &(usize, Millis)| change.1) != day {
                changes.push((row.line, day));
            }
            latest.insert(node.to_owned(), day + time);
            before = Some((node.to_owned(), day + time));
        }
        changes
    }
}

impl Survey {
    fn span(&self) -> Millis {
        let ends = || self.times.values().flatten();
        ends().max().zip(ends().min()).map_or(0, |(last, first)| last - first)
    }

    /// Whether the times go on from day to day by themselves.
    fn runs_on(&self) -> bool {
        let covered: f64 = self.times.values().map(|[first, last]| (last - first) as f64).sum();
        self.span() > DAY && covered <= 1.1 * self.span() as f64
    }

    /// Whether some day has an earlier time than the day before it.
    fn restarts(&self) -> bool {
        let days = self.times.iter().filter_map(|(day, times)| Some((any_day(day)?, *times)));
        let days = Vec::from_iter(BTreeMap::from_iter(days).into_values());
        days.windows(2).any(|pair| pair[1][0] < pair[0][1])
    }

    fn is_readable(&self) -> bool {
        mostly(self.times.keys().map(|it| any_day(it).is_some()))
    }

    /// Any date that reads only one way settles it.
    fn order(&self) -> Result<DateOrder> {
        let mut doubtful = None;
        for field in self.times.keys() {
            match [DateOrder::DayFirst, DateOrder::MonthFirst].map(|order| day(field, order)) {
                [Some(_), None] => return Ok(DateOrder::DayFirst),
                [None, Some(_)] => return Ok(DateOrder::MonthFirst),
                [a, b] if a != b => doubtful = doubtful.or(Some(field)),
                _ => {}
            }
        }
        let Some(field) = doubtful else { return Ok(DateOrder::DayFirst) };
        let cause = format!("{} may have the day or the month first", quoted(field));
        Err(Error::new(cause).offering(each_of(&DATES, &ORDERS[..2])))
    }
}
