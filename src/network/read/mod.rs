//! Reads a contact trace from a user's file.
//!
//! The file becomes text, the text becomes rows, a sample of the rows tells the [`shape`], and all
//! rows are then held to that shape. Whatever was assumed or dropped goes into the trace's notes.

mod collect;
mod shape;
mod table;
#[cfg(test)]
mod tests;
mod text;
mod time;

pub use shape::{FORMATS, Format};
pub use text::{MAX_TEXT_BYTES, check_size, decode};
pub use time::parse_time;

use super::trace::{Millis, Trace};
use crate::error::Result;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct ReadOptions {
    /// Detected when absent.
    pub format: Option<Format>,
    /// The inclusive range of ids to keep.
    pub ids: Option<(u64, u64)>,
    /// The time that one sighting covers. Inferred when absent.
    pub step: Option<Millis>,
}

pub fn read_trace(bytes: &[u8], options: ReadOptions) -> Result<Trace> {
    let text = decode(bytes)?;
    let table = table::Table::new(&text);
    let shape = shape::detect(&table, options.format)?;
    collect::collect(&table, &shape, options)
}
