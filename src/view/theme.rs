//! The colours of a picture. The page's style sheet is their one source.

use serde::Deserialize;

pub const FONT: &str = "Inter, system-ui, sans-serif";

/// Each colour is written `#rrggbb`.
#[derive(Debug, Clone, Default, Deserialize)]
pub struct Theme {
    pub paper: String,
    pub ink: String,
    /// Secondary text, and contacts.
    pub muted: String,
    /// Nodes with no part to play.
    pub quiet: String,
    /// Rules, and the empty part of a cache.
    pub line: String,
    pub items: Vec<String>,
}
