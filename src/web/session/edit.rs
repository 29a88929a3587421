//! The edits that the page sends, and what comes of one, as data.

use serde::{Deserialize, Serialize};

use crate::engine::intervention::{Action, LinkChange};
use crate::engine::units::{ItemId, Seconds};
use crate::network::source::Role;
use crate::web::run::View;

#[derive(Debug, Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(test, derive(ts_rs::TS), ts(tag = "kind"))]
pub enum Edit {
    Link {
        link: String,
    },
    Preset {
        name: String,
    },
    Type {
        key: String,
        text: String,
    },
    Slide {
        key: String,
        position: f64,
        /// Whether it goes on with the move before it, and so keeps that move's starting point.
        #[serde(default)]
        #[cfg_attr(test, ts(as = "Option<bool>", optional))]
        continues: bool,
    },
    Seed {},
    /// A file's content comes beside the edit. If a link asked for the file, that link opens.
    Trace {
        name: String,
        link: Option<String>,
        /// How to read it, as keys and values.
        options: Vec<(String, String)>,
    },
    Unload {
        role: Role,
    },
    Compare {
        on: bool,
    },
    /// Side B takes this parameter from side A again.
    Match {
        key: String,
    },
    /// Names the inspected side's centres by hand: those on show, with this node or without it.
    Star {
        node: String,
        on: bool,
    },
    Intervene {
        /// The view's moment, if absent.
        #[serde(default)]
        #[cfg_attr(test, ts(optional))]
        time: Option<Seconds>,
        action: NewAction,
    },
    /// Adds a stroke to the sketch, or replaces one. With no fields, that one is rubbed out.
    Draw {
        index: Option<usize>,
        fields: Vec<String>,
    },
    /// Removes an intervention.
    Undo {
        index: usize,
    },
}

#[derive(Debug, Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(test, derive(ts_rs::TS), ts(tag = "verb"))]
pub enum NewAction {
    Fail { node: String },
    Revive { node: String },
    Drain { node: String },
    Cut { node: String },
    Lose { node: String },
    Request { item: ItemId, node: String },
    Publish { item: ItemId },
}

impl From<NewAction> for Action {
    fn from(action: NewAction) -> Self {
        match action {
            NewAction::Fail { node } => Self::Fail(node),
            NewAction::Revive { node } => Self::Revive(node),
            NewAction::Drain { node } => Self::Drain(node),
            NewAction::Cut { node } => Self::Link(LinkChange::Cut, node),
            NewAction::Lose { node } => Self::Link(LinkChange::Lose, node),
            NewAction::Request { item, node } => Self::Request(item, node),
            NewAction::Publish { item } => Self::Publish(item),
        }
    }
}

#[derive(Debug, PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Outcome {
    /// The same network, at the same moment.
    Rerun,
    /// The view must move. `playing` is absent where playback goes on as it was.
    Moved { view: View, playing: Option<bool> },
    /// The link names a file that the user must supply.
    Needs { name: String, role: Role },
}
