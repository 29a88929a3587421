//! The flags that say how a trace is read.

use std::sync::Arc;

use clap::{ArgAction, Args};

use super::output;
use crate::engine::param::Param;
use crate::error::{Offer, Result, quoted, refuse};
use crate::network::read::options::{
    BAD_ROWS, COLUMNS, COORDINATES, DATES, DAYS, DECIMAL, ENCODING, FILE_OPTIONS, FORMAT, Format,
    HASH_MARKS, IDS, LENGTHS, PRESENCE, SEPARATOR, STEP, UNIT,
};
use crate::network::scenes::{DURATION, RANGE};
use crate::network::source::TraceFile;
use crate::network::trace::Trace;

fn help(param: &Param) -> String {
    format!("{} One of {}", param.help, param.accepts())
}

// A flag overrides itself, so that advice can be pasted after the command that it answers.
#[derive(Args, Clone)]
pub struct ReadingArgs {
    /// Keep only the trace's nodes with ids in a range, such as 21-98
    #[arg(long, overrides_with = "ids", value_name = "LOW-HIGH")]
    ids: Option<String>,
    #[arg(long, overrides_with = "format", value_name = "NAME", help = format!("The trace's format: {}", FORMAT.accepts()))]
    format: Option<String>,
    /// The columns of the two ids, the time and any end, from 1. Positions take ID,TIME,X,Y, and a log SEEN,START,END
    #[arg(long, overrides_with = "columns", value_name = "A,B,TIME[,END]", value_delimiter = ',', action = ArgAction::Set)]
    columns: Vec<String>,
    #[arg(long, overrides_with = "unit", value_name = "NAME", help = help(&UNIT))]
    unit: Option<String>,
    #[arg(long, overrides_with = "decimal", value_name = "NAME", help = help(&DECIMAL))]
    decimal: Option<String>,
    #[arg(long, overrides_with = "dates", value_name = "NAME", help = help(&DATES))]
    dates: Option<String>,
    #[arg(long, overrides_with = "days", value_name = "NAME", help = help(&DAYS))]
    days: Option<String>,
    #[arg(long, overrides_with = "lengths", value_name = "NAME", help = help(&LENGTHS))]
    lengths: Option<String>,
    #[arg(long, overrides_with = "separator", value_name = "NAME", help = help(&SEPARATOR))]
    separator: Option<String>,
    #[arg(long, overrides_with = "hash_marks", value_name = "NAME", help = help(&HASH_MARKS))]
    hash_marks: Option<String>,
    #[arg(long, overrides_with = "encoding", value_name = "NAME", help = help(&ENCODING))]
    encoding: Option<String>,
    /// The time that one sighting covers, such as 20s [default: auto]
    #[arg(long, overrides_with = "step", value_name = "TIME")]
    step: Option<String>,
    /// How near the nodes of a movement file must be to meet [default: 100m]
    #[arg(long, overrides_with = "range", value_name = "DISTANCE")]
    range: Option<String>,
    /// How long the nodes of a movement file move [default: as long as the file says]
    #[arg(long, overrides_with = "duration", value_name = "TIME")]
    duration: Option<String>,
    #[arg(long, overrides_with = "coordinates", value_name = "NAME", help = help(&COORDINATES))]
    coordinates: Option<String>,
    #[arg(long, overrides_with = "presence", value_name = "NAME", help = help(&PRESENCE))]
    presence: Option<String>,
    #[arg(long, overrides_with = "bad_rows", value_name = "NAME", help = help(&BAD_ROWS))]
    bad_rows: Option<String>,
}

impl ReadingArgs {
    /// `changes` are those of `--set`, which takes the same options by their keys.
    pub fn read(&self, file: &TraceFile, changes: &[String]) -> Result<Arc<Trace>> {
        let mut settings = TraceFile::default_settings();
        for change in changes {
            let (key, value) = change.split_once('=').unwrap_or((change, ""));
            let mut params = FILE_OPTIONS.iter().copied().chain([&RANGE, &DURATION]);
            let Some(param) = params.find(|it| it.key.eq_ignore_ascii_case(key.trim())) else {
                refuse!("--set: {} is no option for reading a file, such as unit=ms", quoted(key));
            };
            settings.set(param, value)?;
        }
        self.given()?.try_for_each(|(param, value)| settings.set(param, value))?;
        file.read(&settings)
    }

    pub fn given(&self) -> Result<impl Iterator<Item = (&'static Param, &str)>> {
        if ![0, 3, 4].contains(&self.columns.len()) {
            refuse!("--columns: give three or four, as in 2,3,1 for id, id and time");
        }
        let flags = [
            (&IDS, &self.ids),
            (&FORMAT, &self.format),
            (&UNIT, &self.unit),
            (&DECIMAL, &self.decimal),
            (&DATES, &self.dates),
            (&DAYS, &self.days),
            (&LENGTHS, &self.lengths),
            (&SEPARATOR, &self.separator),
            (&HASH_MARKS, &self.hash_marks),
            (&ENCODING, &self.encoding),
            (&STEP, &self.step),
            (&RANGE, &self.range),
            (&DURATION, &self.duration),
            (&COORDINATES, &self.coordinates),
            (&PRESENCE, &self.presence),
            (&BAD_ROWS, &self.bad_rows),
        ];
        let flags = flags.into_iter().filter_map(|(param, value)| Some((param, value.as_deref()?)));
        let format = self.format.as_deref().and_then(Format::named);
        let roles =
            format.filter(|it| it.roles()[1].is_empty()).unwrap_or(Format::Intervals).roles();
        let parts = COLUMNS.iter().zip(roles).filter(|(_, role)| !role.is_empty());
        Ok(flags.chain(parts.map(|(param, _)| param).zip(self.columns.iter().map(String::as_str))))
    }
}

/// Lists the readings that an error offers, each with its flags.
pub fn list(offers: &[Offer]) {
    for offer in offers {
        output::choice(&format!("{} ({})", offer.label, offer.extent), &flags(offer));
    }
    if offers.len() > 1 && offers.iter().any(|offer| flags(offer).contains("--columns")) {
        output::tell("note", "If none of these is right, give --format and --columns yourself.");
    }
}

fn flags(offer: &Offer) -> String {
    let mut words: Vec<String> = Vec::new();
    for (key, value) in &offer.options {
        match (key.starts_with("column_"), words.last_mut()) {
            (true, Some(last)) if last.starts_with("--columns") => *last += &format!(",{value}"),
            (true, _) => words.push(format!("--columns {value}")),
            _ if key.starts_with("requests_") || key.starts_with("buffers_") => {
                words.push(format!("--set {key}={value}"))
            }
            (false, _) => words.push(format!("--{} {value}", key.replace('_', "-"))),
        }
    }
    words.join(" ")
}
