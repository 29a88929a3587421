//! Tells the columns of a file with no header that we know, from a sample of its rows.

use std::collections::HashSet;

use super::shape::{Columns, Format, mostly};
use super::table::Row;
use super::time::{any_date, any_number, is_time};
use crate::error::{Result, refuse};

/// Fewer rows than this say too little to overrule the usual order of columns.
const TELLING: usize = 12;

/// The ids are looked for among this many columns.
const LEADING: usize = 5;

struct Sample<'a, 'text> {
    rows: &'a [Row<'text>],
    /// The values of each leading column. They are only counted.
    distinct: [HashSet<&'a str>; LEADING],
}

/// `None` where no two columns look like ids with a time.
pub fn columns(rows: &[Row], chosen: Option<Format>) -> Result<Option<Columns>> {
    let (sample, width) = (Sample::new(rows), rows[0].fields.len());
    let Some(ids) = sample.ids(chosen) else { return Ok(None) };
    let mut others = (0..width).filter(|column| !ids.contains(column) && sample.is_timely(*column));
    let Some(mut time) = others.next() else { return Ok(None) };
    let sightings = Columns { format: Format::Sightings, ids, time, last: time };
    let Some(mut last) = others.next().filter(|_| chosen != Some(Format::Sightings)) else {
        return Ok(chosen.is_none_or(|format| format == Format::Sightings).then_some(sightings));
    };
    let is_telling = rows.len() >= TELLING;
    // After `time id id`, another number may be a length, or a weight or a signal strength.
    if ids == [1, 2]
        && chosen.is_none()
        && !(is_telling && (sample.ends(time, last) || sample.ends(last, time)))
    {
        let values = sample.pairs(last, last);
        if width == 4
            && values.iter().all(|it| it.0 >= 0.0)
            && values.iter().any(|it| *it != values[0])
        {
            refuse!(
                "line {}: beside the ids there are two columns of numbers: set format to durations if one is a length, to intervals if one is an end, or else to sightings",
                rows[0].line
            );
        }
        return Ok(Some(sightings));
    }
    if is_telling
        && (sample.holds_lengths(last, time)
            || sample.ends(last, time) && chosen != Some(Format::Durations))
    {
        (time, last) = (last, time);
    }
    let format = chosen.unwrap_or(match width {
        _ if sample.holds_lengths(time, last) => Format::Durations,
        6 if ids == [0, 1] && sample.is_timely(4) && sample.is_timely(5) => Format::Haggle,
        _ => Format::Intervals,
    });
    Ok(Some(Columns { format, ids, time, last }))
}

fn value(field: &str) -> Option<f64> {
    any_number(field).or_else(|| any_date(field).map(|millis| millis as f64 / 1e3))
}

impl<'a, 'text> Sample<'a, 'text> {
    fn new(rows: &'a [Row<'text>]) -> Self {
        let distinct = std::array::from_fn(|column| {
            rows.iter().filter_map(|row| row.fields.get(column).map(AsRef::as_ref)).collect()
        });
        Self { rows, distinct }
    }

    fn column(&self, column: usize) -> impl Iterator<Item = &str> {
        self.rows.iter().filter_map(move |row| row.fields.get(column).map(AsRef::as_ref))
    }

    fn is_timely(&self, column: usize) -> bool {
        mostly(self.column(column).map(is_time))
    }

    /// The distinct values that two columns have in common, and have in all. Ids have many in common.
    fn overlap(&self, [a, b]: [usize; 2]) -> (f64, f64) {
        let (a, b) = (&self.distinct[a], &self.distinct[b]);
        let common = a.intersection(b).count();
        (common as f64, (a.len() + b.len() - common).max(1) as f64)
    }

    fn ids(&self, chosen: Option<Format>) -> Option<[usize; 2]> {
        let shared = |pair| {
            let (common, all) = self.overlap(pair);
            common / all
        };
        let may_follow_time = chosen.is_none_or(|format| format == Format::Sightings);
        let follow_time = self.is_timely(0)
            && (!self.is_timely(2)
                || shared([1, 2]) > shared([0, 1])
                || shared([1, 2]) == shared([0, 1]) && self.rows[0].fields.len() == 3);
        let usual = if may_follow_time && follow_time { [1, 2] } else { [0, 1] };
        if self.rows.len() < TELLING {
            return Some(usual);
        }
        // Two columns of roles or of counts also share their values, but are often equal.
        let differ = |[a, b]: [usize; 2]| {
            self.column(a).zip(self.column(b)).filter(|(a, b)| a == b).count() * 10
                < self.rows.len()
        };
        let pairs =
            (1..self.rows[0].fields.len().min(LEADING)).flat_map(|b| (0..b).map(move |a| [a, b]));
        let likeliest = pairs
            .filter(|&pair| shared(pair) >= 0.3 && differ(pair))
            .min_by_key(|&pair| self.overlap(pair).1 as usize);
        let ids = likeliest.filter(|&pair| {
            shared(usual) < 0.3 && self.repeats(pair)
                || 4.0 * self.overlap(pair).1 < self.overlap(usual).1
                    && pair[1] < 4
                    && self.is_timely(usual[0])
                    && usual == [0, 1]
        });
        Some(ids.unwrap_or(usual))
            .filter(|&ids| self.repeats(ids) && ids.iter().all(|&column| !self.is_measured(column)))
    }

    /// Nodes come up again and again, or at least on both sides, unlike times and row numbers.
    fn repeats(&self, pair: [usize; 2]) -> bool {
        let ((common, all), rows) = (self.overlap(pair), self.rows.len() as f64);
        let distinct = pair.map(|column| self.distinct[column].len() as f64);
        common / all >= 0.1 || distinct.iter().all(|&count| count < 0.7 * rows)
    }

    fn is_measured(&self, column: usize) -> bool {
        mostly(
            self.column(column)
                .map(|field| any_number(field).is_some_and(|number| number.fract() != 0.0)),
        )
    }

    fn pairs(&self, a: usize, b: usize) -> Vec<(f64, f64)> {
        self.rows
            .iter()
            .filter_map(|row| Some((value(row.fields.get(a)?)?, value(row.fields.get(b)?)?)))
            .collect()
    }

    /// Whether the second column is the first's end: never before it, and not just a far larger thing.
    fn ends(&self, start: usize, end: usize) -> bool {
        let pairs = self.pairs(start, end);
        pairs.iter().all(|(start, end)| start <= end)
            && pairs.iter().any(|(start, end)| start < end)
            && !self.holds_lengths(end, start)
    }

    /// An end before its start is an error to report, unless the whole column is plainly lengths.
    fn holds_lengths(&self, start: usize, last: usize) -> bool {
        let pairs = self.pairs(start, last);
        let small = pairs.iter().filter(|(start, last)| *last < start / 2.0).count();
        let is_epoch = |(start, last): &(f64, f64)| *start >= 1e9 && *last < start / 100.0;
        !pairs.is_empty() && pairs.iter().all(is_epoch)
            || pairs.len() >= TELLING && small * 4 > pairs.len() * 3
    }
}
