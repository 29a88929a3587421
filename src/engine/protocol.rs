//! What the Protocol view is drawn from: a stretch of the stream of events, and the scheme's own rules.

use serde::{Deserialize, Serialize};

use super::event::{Event, Word};
use super::units::{NodeId, Seconds};

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Protocol {
    pub caption: String,
    /// The first node is the source, and this many caches follow it.
    pub caches: usize,
    /// Whether it is a server's cell, whose copies have the tags M, E, S and I.
    pub is_cell: bool,
    /// Whether a flood is meant for the source and the relay peers alone.
    pub has_layers: bool,
    pub delta: Option<Seconds>,
    /// The notes that are written beside a read.
    pub notes: Vec<Word>,
    /// Each row's lengths lie end to end.
    pub lengths: Vec<Vec<Length>>,
    /// What follows from them.
    pub verdict: String,
    pub panels: Vec<Panel>,
    /// From a lab, those that would bring its present state about. A replay adds what follows.
    pub events: Vec<Event>,
    pub window: [Seconds; 2],
    pub lanes: Vec<NodeId>,
}

/// A parameter that is drawn on the axis of time.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Length {
    pub key: Word,
    pub name: Word,
    pub length: Seconds,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Panel {
    /// The p that was achieved for each δ, the requirement, and the l that the formula gives for it.
    Plane { achieved: Vec<(f64, f64)>, required: (f64, f64), timeout: Seconds },
    /// A history's last symbols, its terms with their counts, and what follows from them.
    Trie { title: String, history: Vec<u8>, terms: Vec<(Vec<u8>, u32)>, choice: String },
}

impl Length {
    pub fn new(key: &'static str, name: &'static str, length: Seconds) -> Self {
        Self { key: Word(key), name: Word(name), length }
    }
}
