//! What a user may say of a log of requests or a table of buffers. A scenario has each key after the
//! file's role, as in `requests_dates`.

use crate::engine::param::{Kind, Named, Param, kept};
use crate::engine::settings::Settings;
use crate::error::{Error, Offer};
use crate::network::read::options::{
    BAD_ROWS, DATES, DAYS, DECIMAL, ENCODING, FATES, HASH_MARKS, LENGTHS, SEPARATOR, UNIT, or_auto,
};

pub const LOG_OPTIONS: &[&Param] = &[
    &COLUMNS,
    &ITEMS,
    &NODES,
    &TIMES,
    &DEADLINES,
    &STRAYS,
    &UNIT,
    &DECIMAL,
    &DATES,
    &DAYS,
    &LENGTHS,
    &SEPARATOR,
    &HASH_MARKS,
    &ENCODING,
    &BAD_ROWS,
];

pub const BUFFER_OPTIONS: &[&Param] =
    &[&COLUMNS, &SIZES, &STRAYS, &DECIMAL, &SEPARATOR, &ENCODING, &BAD_ROWS];

pub static COLUMNS: Param = Param::new("columns", "Columns", "auto", Kind::Names)
    .help("Each part and its column, as in time:1,node:5,item:2.");

static OWNERS: &[Named<()>] = &[
    Named::new("log", "With items of the log's own", "", ()),
    Named::new("scenario", "With the scenario's items", "", ()),
];

pub static ITEMS: Param = Param::new("items", "Items", "auto", Kind::Choice(|| or_auto(OWNERS)))
    .help("Whether the log's items are its own, or the scenario's by their numbers.");

pub const DEALING: &str = "With each name given to one of the network's nodes";

static NAMINGS: &[Named<()>] =
    &[Named::new("named", "As they are named", "", ()), Named::new("dealt", DEALING, "", ())];

pub static NODES: Param =
    Param::new("nodes", "Nodes", "named", Kind::Choice(|| Named::choices(NAMINGS)))
        .help("Whether the log's nodes are the network's.");

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Timing {
    Trace,
    Serial,
    Elapsed,
    Stretched,
}

pub static TIMINGS: &[Named<Timing>] = &[
    Named::new("trace", "On the network's clock", "", Timing::Trace),
    Named::new("serial", "With days counted from 1900, as a spreadsheet does", "", Timing::Serial),
    Named::new("elapsed", "With times counted from the network's start", "", Timing::Elapsed),
    Named::new("stretched", "With times stretched over the measured time", "", Timing::Stretched),
];

pub static TIMES: Param = Param::new("times", "Times", "auto", Kind::Choice(|| or_auto(TIMINGS)))
    .help("How the log's times lie on the network's.");

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Deadline {
    Seconds,
    Wait,
    Time,
}

pub static DEADLINE_FORMS: &[Named<Deadline>] = &[
    Named::new("seconds", "As waits in seconds", "", Deadline::Seconds),
    Named::new("waits", "As waits in the unit of the times", "", Deadline::Wait),
    Named::new("times", "As the times at which requests give up", "", Deadline::Time),
];

pub static DEADLINES: Param =
    Param::new("deadlines", "Deadlines", "auto", Kind::Choice(|| or_auto(DEADLINE_FORMS)))
        .help("What a deadline's number is.");

pub static STRAYS: Param =
    Param::new("strays", "Strays", "refuse", Kind::Choice(|| Named::choices(FATES)))
        .help("What becomes of rows whose node or time the network lacks.");

/// Each in bytes.
pub static SIZE_UNITS: &[Named<f64>] = &[
    Named::new("MB", "In megabytes", "", 1e6),
    Named::new("B", "In bytes", "", 1.0),
    Named::new("kB", "In kilobytes", "", 1e3),
    Named::new("GB", "In gigabytes", "", 1e9),
];

pub static SIZES: Param =
    Param::new("unit", "Sizes are in", "auto", Kind::Choice(|| or_auto(SIZE_UNITS)))
        .help("The unit of sizes that are plain numbers.");

pub fn replays(options: &Settings) -> bool {
    options.is(&ITEMS, "scenario")
}

/// Names the file, and spells the options as a scenario has them.
pub fn blame(error: Error, role: &str, name: &str) -> Error {
    let spelled = |offer: &Offer| {
        let option = |(key, value): &(_, String)| (kept(&format!("{role}_{key}")), value.clone());
        Offer { options: offer.options.iter().map(option).collect(), ..offer.clone() }
    };
    let cause = LOG_OPTIONS.iter().fold(error.cause().to_owned(), |cause, Param { key, .. }| {
        cause.replace(&format!(" set {key}"), &format!(" set {role}_{key}"))
    });
    Error::new(cause).offering(error.offers().iter().map(spelled).collect()).at(name)
}
