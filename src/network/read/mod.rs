//! Reads a contact trace from a user's file.
//!
//! The file is unpacked and becomes text, the text becomes rows, a sample of the rows tells the
//! [`shape`] and how [`time`]s are written, and all rows are then held to that. Whatever was assumed
//! or dropped goes into the trace's notes. What cannot be told is refused, naming the option.

mod collect;
mod guess;
mod header;
mod ids;
pub mod options;
mod shape;
mod table;
#[cfg(test)]
mod tests;
mod text;
mod time;
mod unpack;

pub use options::ReadOptions;
pub use shape::Format;
pub use text::{MAX_TEXT_BYTES, Text, check_size, decode};
pub use time::parse_seconds;
pub use unpack::unpack;

use super::trace::Trace;
use crate::error::Result;

pub fn read_trace(text: &str, options: &ReadOptions) -> Result<Trace> {
    let table = table::Table::new(text, options.separator);
    let shape = shape::detect(&table, options)?;
    collect::collect(&table, &shape, options)
}
