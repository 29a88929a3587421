//! Text to rows of fields.

use std::borrow::Cow;
use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};
use smallvec::SmallVec;

use super::lines::{Lines, is_comment, is_hashed_row};
use crate::network::read::time::is_time_of_day;

/// How many rows are looked at to tell a file's separator and shape.
pub const SAMPLE_ROWS: usize = 2_000;
/// The rest of a row is never needed, and a row may be the whole file.
const MOST_FIELDS: usize = 1_000;

pub type Fields<'a> = SmallVec<[Cow<'a, str>; 6]>;

pub struct Table<'a> {
    pub text: &'a str,
    line_end: char,
    /// A space is any run of white space.
    pub separator: u8,
    has_quotes: bool,
    has_clock: bool,
    has_points: bool,
    hashes_start_ids: bool,
    /// Building it takes as long as splitting a hundred rows.
    quoted: Rc<OnceCell<RefCell<Reader>>>,
}

#[derive(Clone)]
pub struct Row<'a> {
    pub line: usize,
    pub text: &'a str,
    pub fields: Fields<'a>,
}

impl Row<'_> {
    /// Empty where the row ends sooner.
    pub fn at(&self, column: usize) -> &str {
        self.fields.get(column).map_or("", AsRef::as_ref)
    }
}

impl<'a> Table<'a> {
    pub fn new(text: &'a str, separator: Option<u8>, hashes_start_ids: bool) -> Self {
        Self::of_widths(&[3], text, separator, hashes_start_ids)
    }

    /// One that may have fewer than three columns.
    pub fn narrow(text: &'a str, separator: Option<u8>, hashes_start_ids: bool) -> Self {
        Self::of_widths(&[3, 2], text, separator, hashes_start_ids)
    }

    /// The separator is the first that gives most rows at least one of these widths.
    fn of_widths(
        widths: &[usize],
        text: &'a str,
        separator: Option<u8>,
        hashes_start_ids: bool,
    ) -> Self {
        let line_end = if text.contains('\n') { '\n' } else { '\r' };
        let mut table = Self {
            text,
            line_end,
            separator: b' ',
            has_quotes: has(text, b'"'),
            has_clock: has(text, b':'),
            has_points: has(text, b'(') && text.contains("POINT"),
            hashes_start_ids,
            quoted: Rc::default(),
        };
        let sample: Vec<&str> = table.lines().take(SAMPLE_ROWS).map(|(_, line)| line).collect();
        let splits = |separator: u8, width: usize, line: &str| {
            let count = line.bytes().filter(|&byte| byte == separator).count();
            // In "1 2 10,5 20,5" the commas are decimal marks.
            let is_decimal = |word: &str| {
                word.bytes().filter(|&byte| byte == b',').count() <= 1
                    && !word.ends_with(',')
                    && word
                        .bytes()
                        .all(|byte| byte.is_ascii_digit() || byte == b',' || !word.contains(','))
            };
            count + 1 >= width
                && !(separator == b','
                    && line.split_ascii_whitespace().nth(2).is_some()
                    && line.split_ascii_whitespace().all(is_decimal))
        };
        // The comma comes last because it may be a decimal mark beside another separator.
        let mut usual = widths.iter().flat_map(|width| b"\t;|,".map(|it| (it, *width)));
        let found = || {
            let found = usual.find(|&(it, width)| {
                sample.iter().filter(|line| splits(it, width, line)).count() * 2 > sample.len()
            });
            found.map(|(separator, _)| separator)
        };
        table.separator = separator.or_else(found).unwrap_or(b' ');
        table
    }

    /// The comment lines at the top of the file.
    pub fn preamble(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let lines = self.text.split(self.line_end).map(str::trim);
        lines.filter(|line| !line.is_empty()).take_while(|line| is_comment(line))
    }

    /// Every line that is skipped as one.
    pub fn comments(&self) -> impl Iterator<Item = &'a str> {
        let may_have = memchr::memchr3(b'#', b'%', b'/', self.text.as_bytes()).is_some();
        let lines = self.text.split(self.line_end).take_while(move |_| may_have);
        let is_row = |line: &str| self.hashes_start_ids && is_hashed_row(line);
        lines.map(str::trim_ascii).filter(move |line| is_comment(line) && !is_row(line))
    }

    /// Every row that has something in it.
    pub fn rows(&self) -> impl Iterator<Item = Row<'a>> + use<'a, '_> {
        self.lines()
            .map(|(line, text)| Row { line, text, fields: self.split(text) })
            .filter(|row| !row.fields.is_empty())
    }

    /// Rows from evenly spaced places in the text below `row`, in order. Their line numbers mean
    /// nothing.
    pub fn scattered(&self, row: &Row, count: usize) -> Vec<Row<'a>> {
        let offset = |text: &str| text.as_ptr().addr() - self.text.as_ptr().addr();
        let (from, mut rows) = (offset(row.text), Vec::new());
        let (stride, mut passed) = ((self.text.len() - from).div_ceil(count), from);
        for nth in 0..count {
            let at = self.text.floor_char_boundary(from + stride * nth).max(passed);
            let rest = self.text[at..].split_once(self.line_end).map(|(_, rest)| rest);
            let below = |text| Self { text, quoted: self.quoted.clone(), ..*self };
            let Some(row) = rest.and_then(|text| below(text).rows().next()) else { break };
            passed = offset(row.text);
            rows.push(row);
        }
        rows
    }

    pub fn lines(&self) -> Lines<'a> {
        Lines::new(self.text, self.line_end as u8, self.has_quotes, self.hashes_start_ids)
    }

    /// Whether a row of digits and separators can only be so many numbers.
    pub fn may_be_plain(&self) -> bool {
        !(self.has_quotes || self.has_clock)
    }

    /// A line's fields, where a date with its time is one and a point is two.
    pub fn split(&self, line: &'a str) -> Fields<'a> {
        let mut fields = Fields::new();
        self.split_into(line, &mut fields);
        fields
    }

    pub fn split_into(&self, line: &'a str, fields: &mut Fields<'a>) {
        self.cut(line, fields);
        if self.has_clock {
            join_dates(fields);
        }
        if self.has_points {
            part_point(fields);
        }
    }

    pub fn split_as_written(&self, line: &'a str) -> Fields<'a> {
        let mut fields = Fields::new();
        self.cut(line, &mut fields);
        fields
    }

    fn cut(&self, line: &'a str, fields: &mut Fields<'a>) {
        fields.clear();
        match self.separator {
            separator if self.has_quotes && line.contains('"') => {
                let build = || ReaderBuilder::new().delimiter(separator).build().into();
                let reader = &mut self.quoted.get_or_init(build).borrow_mut();
                *fields = split_quoted(line.trim_end(), separator, reader)
            }
            b' ' => fields.extend(line.split_ascii_whitespace().take(MOST_FIELDS).map(Cow::from)),
            separator => split_plain(line, separator, fields),
        }
        while fields.last().is_some_and(|field| field.is_empty()) {
            fields.pop();
        }
    }
}

/// Several times as quick as `contains` over a whole file.
pub fn has(text: &str, byte: u8) -> bool {
    memchr::memchr(byte, text.as_bytes()).is_some()
}

fn is_date(field: &str) -> bool {
    !field.contains(':') && field.matches(['-', '/', '.']).count() == 2
}

/// Where two dates are followed by their two times, the place of the second date.
pub fn crossed_date(fields: &Fields) -> Option<usize> {
    let is_crossed = |it: &[Cow<str>]| {
        is_time_of_day(&it[3]) && is_time_of_day(&it[2]) && is_date(&it[1]) && is_date(&it[0])
    };
    fields.windows(4).position(is_crossed).map(|at| at + 1)
}

/// A date and its time of day are one field, whatever stands between them.
fn join_dates(fields: &mut Fields) {
    if let Some(at) = crossed_date(fields) {
        fields.swap(at, at + 1);
    }
    for at in (1..fields.len()).rev() {
        let is_half = ["am", "pm"].iter().any(|half| fields[at].eq_ignore_ascii_case(half))
            && is_time_of_day(&fields[at - 1]);
        if is_half || is_time_of_day(&fields[at]) && is_date(&fields[at - 1]) {
            let time = fields.remove(at);
            fields[at - 1] = format!("{} {time}", fields[at - 1]).into();
        }
    }
}

/// A database writes a place as `POINT(x y)`.
fn part_point(fields: &mut Fields) {
    let parts = |field: &str| {
        let inside = field.strip_prefix("POINT")?.trim_start().strip_prefix('(')?;
        let (x, y) = inside.strip_suffix(')')?.trim().split_once(' ')?;
        Some([x, y.trim()].map(|part| Cow::from(part.to_owned())))
    };
    if let Some((at, [x, y])) = fields.iter().zip(0..).find_map(|(it, at)| Some((at, parts(it)?))) {
        fields[at] = x;
        fields.insert(at + 1, y);
    }
}

/// Fields are too short for a search to pay, so the separators are found first, as bits.
fn split_plain<'a>(line: &'a str, separator: u8, fields: &mut Fields<'a>) {
    let mut from = 0;
    for start in (0..=line.len()).step_by(63) {
        let bytes = &line.as_bytes()[start..line.len().min(start + 63)];
        let bit = |ends: u64, &byte: &u8| 2 * ends + u64::from(byte == separator);
        // The line's end ends a field too.
        let mut ends = bytes.iter().rev().fold(u64::from(bytes.len() < 63), bit);
        while ends != 0 && fields.len() < MOST_FIELDS {
            let to = start + ends.trailing_zeros() as usize;
            let field = &line[from..to];
            let is_bare = |end: Option<&u8>| end.is_none_or(u8::is_ascii_graphic);
            let is_bare = is_bare(field.as_bytes().first()) && is_bare(field.as_bytes().last());
            fields.push(if is_bare { field } else { field.trim() }.into());
            (from, ends) = (to + 1, ends & (ends - 1));
        }
    }
}

fn split_quoted<'a>(line: &str, separator: u8, reader: &mut Reader) -> Fields<'a> {
    // A quote counts only at a field's start, and people put a space after their commas.
    let line = line
        .trim_ascii_start()
        .replace(&format!("{} \"", char::from(separator)), &format!("{}\"", char::from(separator)));
    reader.reset();
    let (mut rest, mut buffer, mut filled) = (line.as_bytes(), vec![0; line.len() + 1], 0);
    let mut fields = SmallVec::new();
    while fields.len() < MOST_FIELDS {
        let (result, read, written) = reader.read_field(rest, &mut buffer[filled..]);
        rest = &rest[read..];
        filled += written;
        match result {
            ReadFieldResult::InputEmpty => {}
            ReadFieldResult::Field { .. } => {
                let field = String::from_utf8_lossy(&buffer[..filled]).trim().to_owned();
                if separator != b' ' || !field.is_empty() {
                    fields.push(field.into());
                }
                filled = 0;
            }
            ReadFieldResult::End | ReadFieldResult::OutputFull => break,
        }
    }
    fields
}

#[test]
fn a_line_of_any_length_is_split_as_the_standard_library_splits_it() {
    for length in 0..200 {
        let line = String::from_iter("7,é,, x ,1234567,".chars().cycle().take(length));
        let mut fields = Fields::new();
        split_plain(&line, b',', &mut fields);
        assert_eq!(fields[..], Vec::from_iter(line.split(',').map(str::trim)));
    }
}
