//! What a user may say of a file, where it would be told wrongly or cannot be told.

use super::time::{DateOrder, DecimalMark};
use crate::engine::param::{Choice, Kind, Named, Param, Value};
use crate::engine::quantity::Unit;
use crate::engine::settings::Settings;
use crate::engine::units::Seconds;
use crate::network::scenes::DURATION;
use crate::network::trace::Millis;

pub const AUTO: Choice = Choice { name: "auto", label: "Detect", help: "Told from the file." };

/// Every one of them, as the page and the command line offer them.
pub const FILE_OPTIONS: &[&Param] = &[
    &FORMAT,
    &COLUMNS[0],
    &COLUMNS[1],
    &COLUMNS[2],
    &COLUMNS[3],
    &COLUMNS[4],
    &COLUMNS[5],
    &UNIT,
    &DECIMAL,
    &DATES,
    &DAYS,
    &LENGTHS,
    &SEPARATOR,
    &HASH_MARKS,
    &ENCODING,
    &STEP,
    &IDS,
    &COORDINATES,
    &PRESENCE,
    &BAD_ROWS,
];

/// Those that a lab of moving nodes has.
pub const MOVEMENT_OPTIONS: &[&Param] = &[
    &MOVEMENT_FORMAT,
    &COLUMNS[0],
    &COLUMNS[2],
    &COLUMNS[4],
    &COLUMNS[5],
    &UNIT,
    &DECIMAL,
    &DATES,
    &DAYS,
    &SEPARATOR,
    &HASH_MARKS,
    &ENCODING,
    &COORDINATES,
    &PRESENCE,
    &BAD_ROWS,
];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Sightings,
    Intervals,
    Durations,
    Events,
    Haggle,
    One,
    Dtnsim2,
    Ion,
    Hdtn,
    Log,
    Visits,
    Stays,
    Associations,
    Ns2,
    Ns3,
    BonnMotion,
    OneMovement,
    Positions,
    Fcd,
    Gpx,
}

static CONTACT_FORMATS: &[Named<Format>] = &[
    Named::new("sightings", "Sightings", "Rows of time, id, id.", Format::Sightings),
    Named::new("intervals", "Intervals", "Rows of id, id, start, end.", Format::Intervals),
    Named::new("durations", "Durations", "Rows of id, id, start, length.", Format::Durations),
    Named::new("events", "Link events", "Rows of time, id, id, up or down.", Format::Events),
    Named::new(
        "haggle",
        "Haggle",
        "Rows of scanner, seen, start, end, count, gap.",
        Format::Haggle,
    ),
    Named::new("one", "ONE events", "Rows of time, CONN, id, id, up or down.", Format::One),
    Named::new("dtnsim2", "dtnsim2 report", "Lines of @time id <-> id up.", Format::Dtnsim2),
    Named::new("ion", "ION contact plan", "Lines of a contact START END FROM TO.", Format::Ion),
    Named::new("hdtn", "HDTN contact plan", "A list of contacts in JSON.", Format::Hdtn),
    Named::new("log", "One scanner's log", "Rows of seen, start, end.", Format::Log),
    Named::new("visits", "Visits to places", "Rows of id, place, start, end.", Format::Visits),
    Named::new("stays", "Stays at places", "Rows of id, place, start, length.", Format::Stays),
    Named::new(
        "associations",
        "Arrivals at places",
        "Rows of time, id, place. A node stays until its next row.",
        Format::Associations,
    ),
];

pub static MOVEMENT_FORMATS: &[Named<Format>] = &[
    Named::new("ns2", "ns-2 movement", "A script of set and setdest commands.", Format::Ns2),
    Named::new("ns3", "ns-3 mobility trace", "Lines of now=, node=, pos= and vel=.", Format::Ns3),
    Named::new(
        "bonnmotion",
        "BonnMotion",
        "A line for each node: time, x, y, time, x, y and so on.",
        Format::BonnMotion,
    ),
    Named::new(
        "one-movement",
        "ONE movement",
        "A line of bounds, then rows of time, id, x, y.",
        Format::OneMovement,
    ),
    Named::new("positions", "Positions", "Rows of time, id, x, y.", Format::Positions),
    Named::new("fcd", "SUMO's FCD", "Floating car data in XML.", Format::Fcd),
    Named::new("gpx", "GPX", "A GPS track for each node.", Format::Gpx),
];

fn formats() -> impl Iterator<Item = &'static Named<Format>> {
    CONTACT_FORMATS.iter().chain(MOVEMENT_FORMATS)
}

impl Format {
    pub fn named(name: &str) -> Option<Self> {
        formats().find(|named| named.0.name.eq_ignore_ascii_case(name)).map(|named| named.1)
    }

    pub fn name(self) -> &'static str {
        formats().find(|named| named.1 == self).map_or("", |named| named.0.name)
    }

    /// What it calls the part of each of [`COLUMNS`], or nothing for one that it lacks.
    pub fn roles(self) -> [&'static str; 6] {
        match self {
            Self::Intervals | Self::Haggle => ["id", "id", "start", "end", "", ""],
            Self::Durations => ["id", "id", "start", "length", "", ""],
            Self::One | Self::Events => ["id", "id", "time", "state", "", ""],
            Self::Log => ["id", "", "start", "end", "", ""],
            Self::Visits => ["id", "place", "start", "end", "", ""],
            Self::Stays => ["id", "place", "start", "length", "", ""],
            Self::Associations => ["id", "place", "time", "", "", ""],
            Self::Positions => ["id", "", "time", "", "x", "y"],
            _ => ["id", "id", "time", "", "", ""],
        }
    }

    pub fn moves(self) -> bool {
        MOVEMENT_FORMATS.iter().any(|named| named.1 == self)
    }
}

/// What a movement file's x and y are.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Coordinates {
    Metres,
    LongitudeFirst,
    LatitudeFirst,
}

pub static AXES: &[Named<Coordinates>] = &[
    Named::new("lonlat", "Longitude, then latitude", "", Coordinates::LongitudeFirst),
    Named::new("latlon", "Latitude, then longitude", "", Coordinates::LatitudeFirst),
    Named::new("metres", "Metres", "", Coordinates::Metres),
];

/// Whether nodes come and go.
pub static PRESENCES: &[Named<bool>] = &[
    Named::new(
        "listed",
        "Nodes come and go",
        "Each is there from its first row to its last.",
        true,
    ),
    Named::new(
        "always",
        "Nodes stay throughout",
        "Each rests before its first row and after its last.",
        false,
    ),
];

/// Whether faulty rows are dropped.
pub static FATES: &[Named<bool>] = &[
    Named::new("refuse", "Refuse the file", "", false),
    Named::new("drop", "Drop them", "", true),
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

pub static MARKS: &[Named<DecimalMark>] = &[
    Named::new("point", "Point, as in 1,234.5", "", DecimalMark::Point),
    Named::new("comma", "Comma, as in 1.234,5", "", DecimalMark::Comma),
];

pub static ORDERS: &[Named<DateOrder>] = &[
    Named::new("dmy", "Day first", "", DateOrder::DayFirst),
    Named::new("mdy", "Month first", "", DateOrder::MonthFirst),
    Named::new("ymd", "Year first, as in 20240314", "", DateOrder::Compact),
];

/// What says which day a row is on.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum DaySource {
    Column,
    Order,
    Times,
}

pub static DAY_SOURCES: &[Named<DaySource>] = &[
    Named::new("column", "Days from their column", "It holds dates or numbers.", DaySource::Column),
    Named::new(
        "order",
        "Days from the order of rows",
        "A new day begins wherever the time falls by over an hour.",
        DaySource::Order,
    ),
    Named::new("none", "The times alone", "No days are added to them.", DaySource::Times),
];

/// Whether a length such as 05:00 starts with minutes.
pub static LENGTH_FORMS: &[Named<bool>] = &[
    Named::new("min-s", "Minutes and seconds", "", true),
    Named::new("h-min", "Hours and minutes", "", false),
];

/// Whether a line such as `#7,2,20,30` is a row.
pub static HASH_MEANINGS: &[Named<bool>] = &[
    Named::new("ids", "Ids may start with #", "", true),
    Named::new("comments", "Such lines are comments", "", false),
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
pub static CODE_PAGES: &[Named<()>] = &[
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

/// For a file with no byte order mark.
pub static UTF_16: &[Named<()>] = &[
    Named::new("utf-16le", "UTF-16, little-endian", "", ()),
    Named::new("utf-16be", "UTF-16, big-endian", "", ()),
];

pub fn or_auto<T>(registry: &[Named<T>]) -> Vec<Choice> {
    [vec![AUTO], Named::choices(registry)].concat()
}

pub static FORMAT: Param = Param::new(
    "format",
    "File format",
    "auto",
    Kind::Choice(|| [or_auto(CONTACT_FORMATS), Named::choices(MOVEMENT_FORMATS)].concat()),
)
.help("How the trace's rows are read.");

pub static MOVEMENT_FORMAT: Param =
    Param::new("format", "File format", "auto", Kind::Choice(|| or_auto(MOVEMENT_FORMATS)))
        .help("How the movement file is read.");

const fn column(key: &'static str, label: &'static str) -> Param {
    Param::new(key, label, "auto", Kind::typed_or("auto", Unit::Whole, ["1", "1000"]))
        .help("Its column, counted from 1.")
}

pub static COLUMNS: [Param; 6] = [
    column("column_a", "First id"),
    column("column_b", "Second id or place"),
    column("column_time", "Time or start"),
    column("column_end", "End or length"),
    column("column_x", "X or longitude"),
    column("column_y", "Y or latitude"),
];

pub static UNIT: Param =
    Param::new("unit", "Times are in", "auto", Kind::Choice(|| or_auto(UNITS)))
        .help("The unit of times that are plain numbers.");

pub static DECIMAL: Param =
    Param::new("decimal", "Decimal mark", "auto", Kind::Choice(|| or_auto(MARKS)))
        .help("The other mark groups thousands.");

pub static DATES: Param = Param::new("dates", "Dates", "auto", Kind::Choice(|| or_auto(ORDERS)))
    .help("What 01/02/2024 means.");

pub static DAYS: Param = Param::new("days", "Days", "auto", Kind::Choice(|| or_auto(DAY_SOURCES)))
    .help("Which day a row is on, where its time starts again each day.");

pub static LENGTHS: Param =
    Param::new("lengths", "Lengths", "auto", Kind::Choice(|| or_auto(LENGTH_FORMS)))
        .help("What a length of 05:00 means.");

pub static HASH_MARKS: Param =
    Param::new("hash_marks", "Lines with #", "auto", Kind::Choice(|| or_auto(HASH_MEANINGS)))
        .help("What a line is that starts with # and would be a sound row.");

pub static SEPARATOR: Param =
    Param::new("separator", "Separator", "auto", Kind::Choice(|| or_auto(SEPARATORS)))
        .help("What stands between a row's fields.");

pub static ENCODING: Param = Param::new(
    "encoding",
    "Encoding",
    "auto",
    Kind::Choice(|| [or_auto(CODE_PAGES), Named::choices(UTF_16)].concat()),
)
.help("The encoding of a file that is not UTF-8 and has no byte order mark.");

pub static IDS: Param = Param::new("ids", "Keep ids", "all", Kind::Range)
    .help("Keeps only the trace's nodes whose id lies in a range, such as 21-98.");

pub static STEP: Param = Param::new(
    "step",
    "Sighting step",
    "auto",
    Kind::typed_or("auto", Unit::Duration, ["0", "1d"]),
)
.help("How long before its time a sighting's contact began.");

pub static COORDINATES: Param =
    Param::new("coordinates", "Coordinates", "auto", Kind::Choice(|| or_auto(AXES)))
        .help("What a movement file's x and y are. Degrees are projected to metres.");

pub static PRESENCE: Param =
    Param::new("presence", "Presence", "auto", Kind::Choice(|| or_auto(PRESENCES)))
        .help("Whether a movement file's nodes are absent before they enter and after they leave.");

pub static BAD_ROWS: Param =
    Param::new("bad_rows", "Bad rows", "refuse", Kind::Choice(|| Named::choices(FATES)))
        .help("Up to a tenth of the rows may be dropped, and are then counted in a note.");

/// What is absent is told from the file.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct ReadOptions {
    pub format: Option<Format>,
    /// In the order of [`COLUMNS`], from 0.
    pub columns: [Option<usize>; 6],
    pub unit: Option<f64>,
    pub decimal: Option<DecimalMark>,
    pub dates: Option<DateOrder>,
    pub separator: Option<u8>,
    pub days: Option<DaySource>,
    pub lengths_in_minutes: Option<bool>,
    pub hashes_start_ids: Option<bool>,
    pub encoding: Option<&'static str>,
    /// The inclusive range of ids to keep.
    pub ids: Option<(u64, u64)>,
    /// The time that one sighting covers.
    pub step: Option<Millis>,
    pub coordinates: Option<Coordinates>,
    pub come_and_go: Option<bool>,
    pub drops_bad_rows: bool,
    /// The text has bytes that are not UTF-8, and no encoding is named.
    pub is_garbled: bool,
    /// Only the start of the movement is wanted.
    pub is_cut: bool,
    /// The lab has no use for contacts.
    pub needs_movement: bool,
}

/// A lab's settings for reading, with the defaults of those that it lacks.
pub fn reading_settings(lab: &Settings) -> Settings {
    let mut all = Settings::defaults(FILE_OPTIONS.iter().copied());
    for param in FILE_OPTIONS.iter().filter(|param| lab.has(param)) {
        all.set(param, &lab.text(param)).expect("a value reads back as it is written");
    }
    all
}

/// How much of a movement file is wanted, if that is set.
pub fn duration(settings: &Settings) -> Option<Seconds> {
    settings.has(&DURATION).then(|| settings.optional(&DURATION).map(Seconds))?
}

impl ReadOptions {
    /// `settings` must have every parameter of [`FILE_OPTIONS`].
    pub fn of(settings: &Settings, needs_movement: bool) -> Self {
        Self {
            format: Format::named(&settings.text(&FORMAT)),
            columns: COLUMNS
                .each_ref()
                .map(|param| settings.optional(param).map(|column| column as usize - 1)),
            unit: settings.find(&UNIT, UNITS).copied(),
            decimal: settings.find(&DECIMAL, MARKS).copied(),
            dates: settings.find(&DATES, ORDERS).copied(),
            separator: settings.find(&SEPARATOR, SEPARATORS).copied(),
            days: settings.find(&DAYS, DAY_SOURCES).copied(),
            lengths_in_minutes: settings.find(&LENGTHS, LENGTH_FORMS).copied(),
            hashes_start_ids: settings.find(&HASH_MARKS, HASH_MEANINGS).copied(),
            encoding: CODE_PAGES
                .iter()
                .chain(UTF_16)
                .map(|page| page.0.name)
                .find(|name| settings.is(&ENCODING, name)),
            ids: match settings.value(&IDS) {
                Value::Range(low, high) => Some((low, high)),
                _ => None,
            },
            step: settings.optional(&STEP).map(|step| (step * 1e3).round() as Millis),
            coordinates: settings.find(&COORDINATES, AXES).copied(),
            come_and_go: settings.find(&PRESENCE, PRESENCES).copied(),
            drops_bad_rows: *settings.chosen(&BAD_ROWS, FATES),
            is_garbled: false,
            is_cut: duration(settings).is_some(),
            needs_movement,
        }
    }
}
