//! A user's log of requests, as its file gives it. [`place`] puts it on a network.

pub mod options;
mod place;

use std::sync::Arc;

pub use place::{Placed, PlacedItem, Room, item_number};
use serde::{Deserialize, Serialize};

use super::stamp::Stamp;
use super::trace::Millis;
use crate::engine::reason::counted;
use crate::engine::settings::Settings;
use crate::engine::units::Bytes;
use crate::error::Error;

pub const MAX_ROWS: usize = 2_000_000;

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Log {
    /// In order of time. There is at least one request.
    pub entries: Vec<Entry>,
    /// The names of those that ask, and of sources.
    pub nodes: Vec<String>,
    pub items: Vec<LoggedItem>,
    pub gives: Gives,
    /// What was assumed or dropped.
    pub notes: Vec<String>,
}

#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub struct Entry {
    /// In a log with no times, a second for each row.
    pub time: Stamp,
    pub line: u32,
    /// Places in the log's lists.
    pub item: u32,
    pub node: Option<u32>,
    pub is_update: bool,
    /// How long a request waits.
    pub wait: Option<Millis>,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct LoggedItem {
    pub name: String,
    pub size: Option<Bytes>,
    pub source: Option<u32>,
}

/// What a log says throughout, and so does not leave to the scenario.
#[derive(Debug, Clone, Copy, Default, Serialize, Deserialize)]
pub struct Gives {
    pub times: bool,
    pub nodes: bool,
    pub sizes: bool,
    pub deadlines: bool,
    pub updates: bool,
    /// Whether it is a run's own `requests.csv`.
    pub is_table: bool,
}

impl Log {
    /// Its size in words.
    pub fn extent(&self) -> String {
        let updates = self.entries.iter().filter(|it| it.is_update).count();
        let requests = counted(self.entries.len() - updates, "request", "requests");
        let items =
            counted(self.items.iter().filter(|it| !it.name.is_empty()).count(), "item", "items");
        let mut words = format!("{requests} for {items}");
        if updates > 0 {
            words += &format!(" and {}", counted(updates, "update", "updates"));
        }
        if let ([first, .., last], true) = (&self.entries[..], self.gives.times) {
            words += &format!(", over {}", last.time.since(first.time));
        }
        words
    }
}

/// A log, and what the user has said of it.
#[derive(Clone)]
pub struct Requests {
    pub name: String,
    /// Equal keys mean the same file, taken in the same way.
    pub key: String,
    pub log: Arc<Log>,
    pub options: Settings,
}

impl Requests {
    /// Whether it stands for the scenario's measured requests alone, and leaves it its items and its warm-up.
    pub fn replays(&self) -> bool {
        options::replays(&self.options)
    }

    pub fn blame(&self, error: Error) -> Error {
        options::blame(error, "requests", &self.name)
    }
}
