//! Rows from all over a table, and what each column looks like in them.

use std::cell::OnceCell;

use super::codes::Codes;
use super::mostly;
use super::rows::{Row, SAMPLE_ROWS};
use super::sheet::Sheet;
use crate::network::read::contacts::greatest_common_divisor;
use crate::network::read::events::is_up;
use crate::network::read::options::ReadOptions;
use crate::network::read::time::{
    DateOrder, DecimalMark, any_date, any_number, epoch_unit, is_time_of_day, parse_compact,
    parse_date, parse_number,
};

/// Fewer rows than this say too little to overrule the usual order of columns.
const TELLING: usize = 12;
/// At the top of a dense trace the times take fewer values than the ids do, so the rest is sampled too.
const SCATTERED: usize = 3_000;
/// Seconds from 1970 to 1986 and to 2049.
const CALENDAR: std::ops::Range<f64> = 5e8..2.5e9;
pub const DAY: f64 = 86_400.0;
const KEYWORDS: [&str; 8] = ["true", "false", "yes", "no", "conn", "contact", "<->", "->"];

pub struct Sample {
    pub columns: Vec<Column>,
    /// In the file's order.
    pub rows: usize,
    /// How many of them follow each other from the top.
    pub head: usize,
    /// How many different fields there are.
    pub codes: usize,
}

pub struct Column {
    /// Equal fields have equal codes, in every column.
    pub codes: Vec<u32>,
    /// A number, a date in seconds, or else NaN.
    pub values: Vec<f64>,
    /// The least and the greatest of the finite ones, and all of those in order once they are needed.
    ends: [f64; 2],
    sorted: OnceCell<Vec<f64>>,
    pub distinct: usize,
    /// The letters that all its fields start with, as in "ap12".
    pub prefix: String,
    pub is_timely: bool,
    pub is_dated: bool,
    /// Times of day with no dates.
    pub is_of_day: bool,
    /// Dates, or an epoch's times.
    pub is_calendar: bool,
    pub is_whole: bool,
    /// Its numbers have fractions.
    pub is_measured: bool,
    pub is_state: bool,
    /// It holds keywords or nothing.
    is_void: bool,
    pub counts_rows: bool,
    /// It may be the numbers of rows that were then filtered or sorted.
    pub is_serial: bool,
    /// How often it changes from one row to the next, if nearly always in one direction, or else 0.
    pub order: usize,
}

impl Sample {
    pub fn new(sheet: &Sheet, options: &ReadOptions) -> Self {
        let last = &sheet.rows[sheet.rows.len() - 1];
        let rest = (last.line >= SAMPLE_ROWS).then(|| sheet.table.scattered(last, SCATTERED));
        Self::with(sheet, &rest.unwrap_or_default(), options)
    }

    /// Of the sheet's own rows alone.
    pub fn of_top(sheet: &Sheet, options: &ReadOptions) -> Self {
        Self::with(sheet, &[], options)
    }

    fn with<'a>(sheet: &Sheet<'a>, rest: &[Row<'a>], options: &ReadOptions) -> Self {
        let head = &sheet.rows;
        let rows: Vec<&Row> = head.iter().chain(rest).collect();
        let is_filled = |column: &usize| {
            2 * rows.iter().filter(|row| row.fields.len() > *column).count() >= rows.len()
        };
        let named =
            sheet.header.iter().flat_map(|it| [it.time, it.last, it.ids.map(|[a, b]| a.max(b))]);
        let needed = named.chain(options.columns).flatten().map(|column| column + 1).max();
        let width = (0..).take_while(is_filled).count().max(needed.unwrap_or(0));
        let mut codes = Codes::default();
        let columns = (0..width).map(|column| {
            let fields = rows.iter().map(|row| row.fields.get(column).map_or("", AsRef::as_ref));
            Column::new(&Vec::from_iter(fields), head.len(), options, &mut codes)
        });
        Self { columns: columns.collect(), rows: rows.len(), head: head.len(), codes: codes.len() }
    }

    pub fn is_telling(&self) -> bool {
        self.rows >= TELLING
    }

    /// How often each code occurs in a column.
    pub fn tally(&self, column: usize) -> Vec<u32> {
        let mut tally = vec![0; self.codes];
        self.columns[column].codes.iter().for_each(|&code| tally[code as usize] += 1);
        tally
    }
}

/// By the decimal mark and the order of dates that fit most fields.
fn values(fields: &[&str], options: &ReadOptions) -> Vec<f64> {
    let fitting = |fits: &dyn Fn(&str) -> bool| fields.iter().filter(|field| fits(field)).count();
    let numbers = |mark| fitting(&|field| parse_number(field, mark).is_some());
    let dates = |order| fitting(&|field| field.contains('/') && parse_date(field, order).is_some());
    let mark = options.decimal.unwrap_or_else(|| {
        if numbers(DecimalMark::Comma) > numbers(DecimalMark::Point) {
            DecimalMark::Comma
        } else {
            DecimalMark::Point
        }
    });
    let order = options.dates.unwrap_or_else(|| {
        match dates(DateOrder::MonthFirst) > dates(DateOrder::DayFirst) {
            true => DateOrder::MonthFirst,
            false => DateOrder::DayFirst,
        }
    });
    let value = |field: &&str| {
        let date =
            || parse_date(field, order).or_else(|| any_date(field)).map(|it| it as f64 / 1e3);
        parse_number(field, mark).or_else(|| any_number(field)).or_else(date).unwrap_or(f64::NAN)
    };
    fields.iter().map(value).collect()
}

fn prefix(field: &str) -> &str {
    field.split(|letter: char| !letter.is_alphabetic()).next().unwrap_or_default()
}

impl Column {
    fn new<'a>(
        fields: &[&'a str],
        head: usize,
        options: &ReadOptions,
        codes: &mut Codes<'a>,
    ) -> Self {
        // Whole numbers read alike in every country.
        let wholes: Option<Vec<f64>> =
            fields.iter().map(|field| Some(field.parse::<i64>().ok()? as f64)).collect();
        let has_words = wholes.is_none();
        let compact =
            |field: &&str| Some(parse_compact(field).filter(|_| field.len() >= 14)? as f64 / 1e3);
        let dates: Option<Vec<f64>> = fields.iter().map(compact).collect();
        let is_compact = dates.is_some();
        let values = dates.or(wholes).unwrap_or_else(|| values(fields, options));
        let finite = || values.iter().copied().filter(|it| it.is_finite());
        let ends = finite().fold([f64::NAN; 2], |[least, most], it| [least.min(it), most.max(it)]);
        let numbers = finite().count();
        let own: Vec<u32> = fields.iter().map(|field| codes.of(field)).collect();
        let mut seen = vec![false; codes.len()];
        let distinct =
            own.iter().filter(|&&it| !std::mem::replace(&mut seen[it as usize], true)).count();
        // None of these tests is true of a whole number, and most columns hold nothing else.
        let most = |is: &dyn Fn(&str) -> bool| has_words && mostly(fields.iter().map(|it| is(it)));
        let is_timely = mostly(values.iter().map(|value| value.is_finite()));
        let is_dated = is_compact || is_timely && most(&|field| any_number(field).is_none());
        let fractions = finite().filter(|value| has_words && value.fract() != 0.0).count();
        let is_keyword = |field: &str| KEYWORDS.iter().any(|it| field.eq_ignore_ascii_case(it));
        let mut column = Self {
            codes: own,
            distinct,
            prefix: if has_words && fields.iter().all(|it| prefix(it) == prefix(fields[0])) {
                prefix(fields[0]).into()
            } else {
                String::new()
            },
            is_timely,
            is_dated,
            is_of_day: is_dated && most(&is_time_of_day),
            is_calendar: false,
            is_whole: is_timely && !is_dated && fractions * 10 < numbers,
            is_measured: is_timely && !is_dated && fractions * 2 > numbers,
            is_state: most(&|field| is_up(field).is_some()),
            is_void: most(&|field| field.is_empty() || is_keyword(field)),
            counts_rows: false,
            is_serial: false,
            order: 0,
            values,
            ends,
            sorted: OnceCell::new(),
        };
        if is_timely {
            column.is_calendar = is_dated || column.is_epoch();
            column.judge_order(head);
        }
        column
    }

    /// Sizes and rates may be as large, but are round or spread widely.
    fn is_epoch(&self) -> bool {
        let seconds = |share| self.quantile(share) * epoch_unit(self.quantile(0.5)) / 1e3;
        self.ends[1] >= CALENDAR.start
            && CALENDAR.contains(&seconds(0.5))
            && seconds(0.8) - seconds(0.2) < 2e8
            && seconds(0.5) % 1e7 != 0.0
    }

    fn judge_order(&mut self, head: usize) {
        let steps = |is: fn(f64) -> bool| {
            self.values[..head].windows(2).filter(|pair| is(pair[1] - pair[0])).count()
        };
        let (rises, falls) = (steps(|it| it > 0.0), steps(|it| it < 0.0));
        let ones = steps(|it| it == 1.0).max(steps(|it| it == -1.0));
        self.order = if rises.max(falls) * 5 >= (rises + falls) * 4 { rises + falls } else { 0 };
        let is_number = self.is_whole && !self.is_calendar;
        let (least, range) = (self.ends[0], self.ends[1] - self.ends[0]);
        let is_unique = is_number && self.distinct == self.codes.len();
        let is_shuffled = is_unique && head >= TELLING && range + 1.0 == self.distinct as f64;
        let is_enough = head >= TELLING || head >= 5 && least <= 1.0;
        // Ids that are listed in turn also go up by one, but come round again.
        let climbs = ones * 10 >= (head - 1) * 9 && 2 * self.distinct > self.codes.len();
        self.counts_rows = is_number && is_enough && climbs || is_shuffled;
        self.is_serial = is_unique && steps(|it| it > 0.0 && it <= 4.0) * 4 >= head * 3;
    }

    /// NaN for a column of text.
    pub fn quantile(&self, share: f64) -> f64 {
        let at = (self.sorted().len().saturating_sub(1) as f64 * share).round() as usize;
        self.sorted().get(at).copied().unwrap_or(f64::NAN)
    }

    fn sorted(&self) -> &[f64] {
        self.sorted.get_or_init(|| {
            let mut finite =
                Vec::from_iter(self.values.iter().copied().filter(|it| it.is_finite()));
            finite.sort_unstable_by(f64::total_cmp);
            finite
        })
    }

    /// Dates with no times.
    pub fn is_whole_days(&self) -> bool {
        self.is_dated && !self.is_of_day && self.sorted().iter().all(|date| date % DAY == 0.0)
    }

    /// Without its few most extreme values.
    pub fn spread(&self) -> f64 {
        self.quantile(0.97) - self.quantile(0.03)
    }

    /// In thousandths, the step on which its values lie if one lies at `origin`.
    pub fn grid(&self, origin: f64) -> i64 {
        let thousandths = |value: &f64| ((value - origin).abs() * 1e3).round() as i64;
        self.sorted().iter().map(thousandths).fold(0, greatest_common_divisor)
    }

    /// No measurement, date or keyword is a node. Of negative numbers, only sentinels are common.
    pub fn may_be_ids(&self) -> bool {
        let is_negative = self.is_timely && self.quantile(0.5) < -2.0 && self.quantile(1.0) <= 0.0;
        !(self.is_measured || self.is_dated || self.is_state || self.is_void || is_negative)
    }
}
