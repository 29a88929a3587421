//! Reads a user's file as contacts or as movement. [`read`] is the one way in.
//!
//! The file is unpacked and becomes text. A known dialect is recognised by its signature, and what
//! is known to be no trace is called by its name. Anything else is a table, which is read only when
//! one reading of it is plausible and the others are not. Where the file leaves a choice, the error
//! offers each reading with its options and its figures. What was assumed or dropped goes into notes.

mod ask;
mod contacts;
mod degrees;
mod dialects;
mod faults;
mod foreign;
mod ids;
pub mod options;
mod table;
#[cfg(test)]
mod tests;
mod text;
mod time;
mod unpack;
mod ways;

use std::sync::Arc;

use options::{Format, ReadOptions, reading_settings};
pub use text::{MAX_TEXT_BYTES, check_size, decode};
pub use time::parse_seconds;

use super::mobility::Movement;
use super::trace::{Preview, Trace};
use crate::engine::settings::Settings;
use crate::error::{Error, Result};

const PREVIEW_ROWS: usize = 6;

#[derive(Debug, Clone)]
pub enum Content {
    Contacts(Arc<Trace>),
    Movement(Arc<Movement>),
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
    let settings = reading_settings(settings);
    let options = |settings: &Settings| ReadOptions::of(settings, need == Need::Movement);
    let text = decode(unpacked.as_deref().unwrap_or(bytes), options(&settings).code_page)?;
    let attempt = |settings: &Settings| {
        read_text(&Input { name, text: &text.content, options: &options(settings) })
    };
    let mut content =
        attempt(&settings).map_err(|error| ask::try_offers(error, &settings, &attempt, range))?;
    let notes = match &mut content {
        Content::Contacts(trace) => Arc::get_mut(trace).map(|it| &mut it.notes),
        Content::Movement(movement) => Arc::get_mut(movement).map(|it| &mut it.notes),
    };
    notes.expect("nobody else has it yet").extend(text.note);
    Ok(content)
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
