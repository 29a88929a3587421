//! Reads a user's file as contacts or as movement. [`read`] is the one way in.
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

use options::{Format, ReadOptions, reading_settings};
use text::is_garbled;
pub use text::{MAX_TEXT_BYTES, check_size, decode, decode_lossy};
pub use time::parse_seconds;

use super::mobility::Movement;
use super::scenes::DURATION;
use super::trace::{Preview, Trace};
use crate::engine::settings::Settings;
use crate::error::{Error, Result};

const PREVIEW_ROWS: usize = 6;

#[derive(Debug, Clone)]
pub enum Content {
    Contacts(Arc<Trace>),
    Movement(Arc<Movement>),
}

impl Content {
    fn names_and_notes(&mut self) -> (&[String], &mut Vec<String>) {
        let parts = match self {
            Self::Contacts(trace) => Arc::get_mut(trace).map(|it| (&it.names[..], &mut it.notes)),
            Self::Movement(moves) => Arc::get_mut(moves).map(|it| (&it.names[..], &mut it.notes)),
        };
        parts.expect("nobody else has it yet")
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
        read_bytes(name, bytes, &ReadOptions::of(settings, need == Need::Movement))
    };
    attempt(&reading).map_err(|error| ask::try_offers(error, &reading, &attempt, range))
}

/// Bytes that are not UTF-8 are asked about only where they matter: in an id, or in a fault.
fn read_bytes(name: &str, bytes: &[u8], options: &ReadOptions) -> Result<Content> {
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
    let mut outcome = read_text(&Input { name, text: &plain, options });
    let Some(line) = garbled_line else { return outcome };
    match outcome.as_mut().map(Content::names_and_notes) {
        Ok((names, notes)) if !names.iter().any(|name| is_garbled(name)) => {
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
