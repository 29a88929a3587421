//! Reads a user's file as contacts or as movement, as a log of requests, or as a table of buffers.
//!
//! The file is unpacked and becomes text. A known dialect is recognised by its signature, and what
//! is known to be no trace is called by its name. Anything else is a table, which is read only when
//! one reading of it is plausible and the others are not. Where the file leaves a choice, the error
//! offers each reading with its options and its figures. What was assumed or dropped goes into notes.

mod ask;
mod contacts;
mod decoder;
mod degrees;
mod dialects;
mod encodings;
mod events;
mod faults;
mod foreign;
mod ids;
mod lines;
pub mod options;
mod table;
#[cfg(test)]
mod tests;
mod text;
mod time;
mod unpack;
mod ways;

use std::borrow::Cow;
use std::sync::Arc;

pub use ask::{each_of, offer, try_offers};
pub use contacts::trailing_number;
pub use ids::find_nodes;
use options::{FILE_OPTIONS, Format, ReadOptions, reading_settings};
use text::is_garbled;
pub use text::{MAX_TEXT_BYTES, check_size, decode, decode_lossy};
pub use time::parse_seconds;

use super::buffers::Buffers;
use super::log::Log;
use super::mobility::Movement;
use super::scenes::DURATION;
use super::source::{Role, TraceFile};
use super::trace::{Preview, Trace};
use crate::engine::settings::Settings;
use crate::error::{Error, Result, quoted};

const PREVIEW_ROWS: usize = 6;

#[derive(Debug, Clone)]
pub enum Content {
    Contacts(Arc<Trace>),
    Movement(Arc<Movement>),
}

/// What a file was read as.
trait Reading {
    /// Whether no id has a byte that is not UTF-8, and the notes.
    fn check_ids(&mut self) -> (bool, &mut Vec<String>);
}

fn are_clear<'a>(mut names: impl Iterator<Item = &'a String>) -> bool {
    !names.any(|name| is_garbled(name))
}

impl Reading for Content {
    fn check_ids(&mut self) -> (bool, &mut Vec<String>) {
        let parts = match self {
            Self::Contacts(trace) => Arc::get_mut(trace).map(|it| (&it.names, &mut it.notes)),
            Self::Movement(moves) => Arc::get_mut(moves).map(|it| (&it.names, &mut it.notes)),
        };
        let (names, notes) = parts.expect("nobody else has it yet");
        (are_clear(names.iter()), notes)
    }
}

impl Reading for Log {
    fn check_ids(&mut self) -> (bool, &mut Vec<String>) {
        (are_clear(self.items.iter().map(|it| &it.name).chain(&self.nodes)), &mut self.notes)
    }
}

impl Reading for Buffers {
    fn check_ids(&mut self) -> (bool, &mut Vec<String>) {
        (are_clear(self.rows.iter().map(|(name, _)| name)), &mut self.notes)
    }
}

/// What a lab wants of a file.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Need {
    /// Movement gives contacts too.
    Contacts,
    Movement,
}

/// A file's text, and what the user has said of it.
struct Input<'a> {
    name: &'a str,
    text: &'a str,
    options: &'a ReadOptions,
}

/// `settings` are a lab's. `range` is used only for the figures of the readings that are offered.
pub fn read(
    name: &str,
    bytes: &[u8],
    settings: &Settings,
    need: Need,
    range: f64,
) -> Result<Content> {
    let unpacked = unpack::unpack(bytes)?;
    let bytes = unpacked.as_deref().unwrap_or(bytes);
    let mut reading = reading_settings(settings);
    if settings.has(&DURATION) {
        reading.set(&DURATION, &settings.text(&DURATION))?;
    }
    let attempt = |settings: &Settings| {
        read_bytes(name, bytes, &ReadOptions::of(settings, need == Need::Movement), read_text)
    };
    attempt(&reading).map_err(|error| ask::try_readings(error, &reading, &attempt, range))
}

/// `chosen` are its options. The offers of an error have yet to be tried.
pub fn read_log(bytes: &[u8], chosen: &Settings) -> Result<Log> {
    read_table(bytes, chosen, table::log::read)
}

pub fn read_buffers(bytes: &[u8], chosen: &Settings) -> Result<Buffers> {
    read_table(bytes, chosen, table::buffers::read)
}

fn read_table<T: Reading>(
    bytes: &[u8],
    chosen: &Settings,
    read: fn(&Input, &Settings) -> Result<T>,
) -> Result<T> {
    let unpacked = unpack::unpack(bytes)?;
    let mut reading = TraceFile::default_settings();
    // Under the same key, a table of buffers has a unit of size.
    for param in FILE_OPTIONS.iter().filter(|param| chosen.has(param)) {
        reading.set(param, &chosen.text(param)).ok();
    }
    read_bytes(
        "",
        unpacked.as_deref().unwrap_or(bytes),
        &ReadOptions::of(&reading, false),
        |input| foreign::refuse_text(input.text).and_then(|()| read(input, chosen)),
    )
}

/// What a file is for, by its top or else by its name. A trace's reader says what is wrong with anything else.
pub fn role(name: &str, bytes: &[u8]) -> Role {
    const TOP: usize = 64_000;
    let unpacked = unpack::unpack(bytes).ok().flatten();
    let bytes = unpacked.as_deref().unwrap_or(bytes);
    match decode_lossy(&bytes[..bytes.len().min(TOP)], None) {
        Ok(top) if table::log::recognises(&top.content) => Role::Requests,
        Ok(top) if table::buffers::recognises(&top.content) => Role::Buffers,
        _ if name.to_lowercase().contains("request") => Role::Requests,
        _ if name.to_lowercase().contains("buffers") => Role::Buffers,
        _ => Role::Trace,
    }
}

/// Bytes that are not UTF-8 are asked about only where they matter: in an id, or in a fault.
fn read_bytes<T: Reading>(
    name: &str,
    bytes: &[u8],
    options: &ReadOptions,
    read: impl Fn(&Input) -> Result<T>,
) -> Result<T> {
    let is_open = options.encoding.is_none();
    let text = decode_lossy(bytes, options.encoding).map_err(|error| {
        error.offering(if is_open { encodings::unmarked_utf16(bytes) } else { Vec::new() })
    })?;
    lines::check_padding(&text.content)?;
    // Spreadsheets and word processors write the typographer's minus.
    let plain: Cow<str> = match memchr::memmem::find(text.content.as_bytes(), "−".as_bytes()) {
        Some(_) => text.content.replace('−', "-").into(),
        None => text.content,
    };
    let garbled_line = text.garbled_line.filter(|_| is_open);
    let options = &ReadOptions { is_garbled: garbled_line.is_some(), ..*options };
    let mut outcome = read(&Input { name, text: &plain, options });
    let Some(line) = garbled_line else { return outcome };
    match outcome.as_mut().map(T::check_ids) {
        Ok((true, notes)) => {
            notes.push(format!("Line {line} is not UTF-8, but every id is."));
            outcome
        }
        Err(fault) if !fault.offers().is_empty() && !is_garbled(fault.cause()) => outcome,
        _ => Err(encodings::question(bytes, line)),
    }
}

fn read_text(input: &Input) -> Result<Content> {
    let chosen = input.options.format;
    let Some(dialect) = dialects::find(input) else {
        if chosen.is_none() {
            foreign::refuse_text(input.text)?;
        }
        return table::read(input);
    };
    check_need(dialect.format, input.options)?;
    (dialect.read)(input)
}

fn check_need(format: Format, options: &ReadOptions) -> Result<()> {
    if options.needs_movement && !format.moves() { Err(needs_positions()) } else { Ok(()) }
}

pub fn needs_positions() -> Error {
    Error::new(
        "this lab needs positions, and the file holds contacts: open it in the opportunistic lab",
    )
}

/// "2 rows were dropped.", or nothing for none.
fn counted(count: usize, thing: &str, fate: &str) -> Option<String> {
    match count {
        0 => None,
        1 => Some(format!("1 {thing} was {fate}.")),
        _ => Some(format!("{count} {thing}s were {fate}.")),
    }
}

/// The first few names in quotes, and how many more there are.
pub fn listed<'a>(names: impl Iterator<Item = &'a String>) -> String {
    const MOST: usize = 5;
    let mut names = Vec::from_iter(names);
    names.sort_by_key(|name| (trailing_number(name), *name));
    names.dedup();
    let first = Vec::from_iter(names.iter().take(MOST).map(|name| quoted(name))).join(", ");
    match names.len().saturating_sub(MOST) {
        0 => first,
        more => format!("{first} and {more} more"),
    }
}

impl Preview {
    fn of(roles: &[&'static str]) -> Self {
        Self { roles: roles.to_vec(), rows: Vec::new() }
    }

    fn is_full(&self) -> bool {
        self.rows.len() == PREVIEW_ROWS
    }

    /// Keeps the first few rows.
    fn show<'a>(&mut self, fields: impl IntoIterator<Item = &'a str>) {
        if !self.is_full() {
            let fields = fields.into_iter().take(self.roles.len());
            self.rows.push(fields.map(|field| field.chars().take(40).collect()).collect());
        }
    }
}
