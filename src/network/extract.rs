//! What an exported page carries in place of a user's file: the contacts or positions that its runs
//! use, and no other row or column. The page has its own program, so this form need never last.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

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
enum Part {
    Contacts(Bare),
    Movement(Movement),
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

    pub fn add(&mut self, reading: String, content: &Content) {
        if self.readings.iter().all(|(known, _)| *known != reading) {
            let part = match content {
                Content::Contacts(trace) => Part::Contacts(trace.bare()),
                Content::Movement(movement) => Part::Movement(movement.bare()),
            };
            self.readings.push((reading, part));
        }
    }

    pub fn content(&self, reading: &str) -> Result<Content> {
        let notes = vec![NOTE.to_owned()];
        Ok(match self.readings.iter().find(|(known, _)| known == reading) {
            Some((_, Part::Contacts(bare))) => {
                let mut trace = Trace::from(bare);
                trace.notes = notes;
                Content::Contacts(Arc::new(trace))
            }
            Some((_, Part::Movement(bare))) => {
                Content::Movement(Arc::new(Movement { notes, ..bare.clone() }))
            }
            None => refuse!(
                "this page holds only the part of the file that it was saved with: to read it in another way, drop the file itself on the page"
            ),
        })
    }
}
