//! What an exported page carries in place of a user's file: the contacts, positions, requests or buffers
//! that its runs use, and no other row or column. The page has its own program, so this form need never last.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::buffers::Buffers;
use super::log::Log;
use super::mobility::Movement;
use super::read::Content;
use super::trace::{Bare, Trace};
use crate::error::{Result, refuse};

const SIGNATURE: &[u8] = b"\0Driftcache extract\0";
const NOTE: &str = "This page holds only the part of the file that its scenario uses.";

#[derive(Debug, Serialize, Deserialize)]
pub struct Extract {
    /// That of the whole file, so that links mean the same with either.
    pub hash: String,
    /// Each way in which the file is read, and what that gives.
    readings: Vec<(String, Part)>,
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Part {
    Contacts(Bare),
    Movement(Movement),
    Requests(Log),
    Buffers(Buffers),
}

impl Extract {
    pub fn new(hash: &str) -> Self {
        Self { hash: hash.to_owned(), readings: Vec::new() }
    }

    pub fn from_bytes(bytes: &[u8]) -> Option<Self> {
        postcard::from_bytes(bytes.strip_prefix(SIGNATURE)?).ok()
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        postcard::to_extend(self, SIGNATURE.to_vec()).expect("plain data fits in a vector")
    }

    pub fn add(&mut self, reading: String, part: Part) {
        if self.readings.iter().all(|(known, _)| *known != reading) {
            self.readings.push((reading, part));
        }
    }

    /// What `take` makes of the part that a reading gave.
    pub fn get<T>(&self, reading: &str, take: impl Fn(&Part) -> Option<T>) -> Result<T> {
        match self.readings.iter().find(|(known, _)| known == reading).and_then(|it| take(&it.1)) {
            Some(content) => Ok(content),
            None => refuse!(
                "this page holds only the part of the file that it was saved with: to read it in another way, drop the file itself on the page"
            ),
        }
    }
}

impl Part {
    pub fn content(&self) -> Option<Content> {
        let notes = vec![NOTE.to_owned()];
        match self {
            Self::Contacts(bare) => {
                let mut trace = Trace::from(bare);
                trace.notes = notes;
                Some(Content::Contacts(Arc::new(trace)))
            }
            Self::Movement(bare) => {
                Some(Content::Movement(Arc::new(Movement { notes, ..bare.clone() })))
            }
            _ => None,
        }
    }

    pub fn log(&self) -> Option<Log> {
        let Self::Requests(bare) = self else { return None };
        Some(Log { notes: vec![NOTE.to_owned()], ..bare.clone() })
    }

    pub fn buffers(&self) -> Option<Buffers> {
        let Self::Buffers(bare) = self else { return None };
        Some(Buffers { notes: vec![NOTE.to_owned()], ..bare.clone() })
    }
}
