//! What a user may say of a file, where it would be told wrongly or cannot be told.

use super::Format;
use super::time::{DateOrder, Mark};
use crate::engine::param::{Choice, Kind, Named, Param, Value};
use crate::engine::quantity::Unit;
use crate::engine::settings::Settings;
use crate::network::mobility::read::DIALECTS;
use crate::network::trace::Millis;

pub const AUTO: Choice = Choice { name: "auto", label: "Detect", help: "Told from the file." };

/// Every one of them, as the page and the command line offer them.
pub const READING: &[&Param] = &[
    &FORMAT,
    &COLUMNS[0],
    &COLUMNS[1],
    &COLUMNS[2],
    &COLUMNS[3],
    &UNIT,
    &DECIMAL,
    &DATES,
    &SEPARATOR,
    &ENCODING,
    &STEP,
    &IDS,
];

static FORMATS: &[Named<Format>] = &[
    Named::new("sightings", "Sightings", "Rows of time, id, id.", Format::Sightings),
    Named::new("intervals", "Intervals", "Rows of id, id, start, end.", Format::Intervals),
    Named::new("durations", "Durations", "Rows of id, id, start, length.", Format::Durations),
    Named::new(
        "haggle",
        "Haggle",
        "Rows of scanner, seen, start, end, count, gap.",
        Format::Haggle,
    ),
    Named::new("one", "ONE events", "Rows of time, CONN, id, id, up or down.", Format::One),
];

/// Each in milliseconds.
pub static UNITS: &[Named<f64>] = &[
    Named::new("ns", "Nanoseconds", "", 1e-6),
    Named::new("us", "Microseconds", "", 1e-3),
    Named::new("ms", "Milliseconds", "", 1.0),
    Named::new("s", "Seconds", "", 1e3),
    Named::new("min", "Minutes", "", 6e4),
    Named::new("h", "Hours", "", 3.6e6),
    Named::new("d", "Days", "As a spreadsheet holds dates.", 8.64e7),
];

static MARKS: &[Named<Mark>] = &[
    Named::new("point", "Point, as in 1,234.5", "", Mark::Point),
    Named::new("comma", "Comma, as in 1.234,5", "", Mark::Comma),
];

static ORDERS: &[Named<DateOrder>] = &[
    Named::new("dmy", "Day first", "", DateOrder::DayFirst),
    Named::new("mdy", "Month first", "", DateOrder::MonthFirst),
];

/// A space stands for any run of white space.
pub static SEPARATORS: &[Named<u8>] = &[
    Named::new("tab", "Tabs", "", b'\t'),
    Named::new("semicolon", "Semicolons", "", b';'),
    Named::new("bar", "Bars", "", b'|'),
    Named::new("comma", "Commas", "", b','),
    Named::new("space", "Spaces", "", b' '),
];

/// By their names in the Encoding Standard.
static CODE_PAGES: &[Named<()>] = &[
    Named::new("windows-1252", "Western", "", ()),
    Named::new("windows-1250", "Central European", "", ()),
    Named::new("windows-1251", "Cyrillic", "", ()),
    Named::new("windows-1253", "Greek", "", ()),
    Named::new("windows-1254", "Turkish", "", ()),
    Named::new("windows-1255", "Hebrew", "", ()),
    Named::new("windows-1256", "Arabic", "", ()),
    Named::new("windows-1257", "Baltic", "", ()),
    Named::new("gbk", "Simplified Chinese", "", ()),
    Named::new("big5", "Traditional Chinese", "", ()),
    Named::new("shift_jis", "Japanese", "", ()),
    Named::new("euc-kr", "Korean", "", ()),
];

pub fn or_auto<T>(registry: &[Named<T>]) -> Vec<Choice> {
    [vec![AUTO], Named::choices(registry)].concat()
}

pub static FORMAT: Param = Param::new(
    "format",
    "File format",
    "auto",
    Kind::Choice(|| [or_auto(FORMATS), Named::choices(DIALECTS)].concat()),
)
.help("How the trace's rows are read.");

const fn column(key: &'static str, label: &'static str) -> Param {
    Param::new(key, label, "auto", Kind::typed_or("auto", Unit::Whole, ["1", "1000"]))
        .help("Its column, counted from 1.")
}

pub static COLUMNS: [Param; 4] = [
    column("column_a", "First id"),
    column("column_b", "Second id"),
    column("column_time", "Time or start"),
    column("column_end", "End or length"),
];

pub static UNIT: Param =
    Param::new("unit", "Times are in", "auto", Kind::Choice(|| or_auto(UNITS)))
        .help("The unit of times that are plain numbers.");

pub static DECIMAL: Param =
    Param::new("decimal", "Decimal mark", "auto", Kind::Choice(|| or_auto(MARKS)))
        .help("The other mark groups thousands.");

pub static DATES: Param = Param::new("dates", "Dates", "auto", Kind::Choice(|| or_auto(ORDERS)))
    .help("What 01/02/2024 means.");

pub static SEPARATOR: Param =
    Param::new("separator", "Separator", "auto", Kind::Choice(|| or_auto(SEPARATORS)))
        .help("What stands between a row's fields.");

pub static ENCODING: Param =
    Param::new("encoding", "Code page", "auto", Kind::Choice(|| or_auto(CODE_PAGES)))
        .help("The alphabet of a file that is not Unicode.");

pub static IDS: Param = Param::new("ids", "Keep ids", "all", Kind::Range)
    .help("Keeps only the trace's nodes whose id lies in a range, such as 21-98.");

pub static STEP: Param = Param::new(
    "step",
    "Sighting step",
    "auto",
    Kind::typed_or("auto", Unit::Duration, ["0", "1d"]),
)
.help("How long before its time a sighting's contact began.");

/// What is absent is told from the file.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct ReadOptions {
    pub format: Option<Format>,
    /// Of the two ids, the time and the end, from 0.
    pub columns: [Option<usize>; 4],
    pub unit: Option<f64>,
    pub decimal: Option<Mark>,
    pub dates: Option<DateOrder>,
    pub separator: Option<u8>,
    pub code_page: Option<&'static str>,
    /// The inclusive range of ids to keep.
    pub ids: Option<(u64, u64)>,
    /// The time that one sighting covers.
    pub step: Option<Millis>,
}

impl ReadOptions {
    pub fn of(settings: &Settings) -> Self {
        Self {
            format: settings.find(&FORMAT, FORMATS).copied(),
            columns: COLUMNS
                .each_ref()
                .map(|param| settings.optional(param).map(|column| column as usize - 1)),
            unit: settings.find(&UNIT, UNITS).copied(),
            decimal: settings.find(&DECIMAL, MARKS).copied(),
            dates: settings.find(&DATES, ORDERS).copied(),
            separator: settings.find(&SEPARATOR, SEPARATORS).copied(),
            code_page: CODE_PAGES
                .iter()
                .map(|page| page.0.name)
                .find(|name| settings.is(&ENCODING, name)),
            ids: match settings.value(&IDS) {
                Value::Range(low, high) => Some((low, high)),
                _ => None,
            },
            step: settings.optional(&STEP).map(|step| (step * 1e3).round() as Millis),
        }
    }
}
