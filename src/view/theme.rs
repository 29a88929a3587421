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
    /// Under whatever a slider has changed.
    #[serde(default)]
    pub changed: String,
    /// For what has gone wrong: a stale copy, or a node that is left out.
    #[serde(default)]
    pub alarm: String,
    pub items: Vec<String>,
}

impl Theme {
    /// Ink or paper, whichever can be read on `ground`. The lighter wins on middling colours.
    pub fn lettering(&self, ground: &str) -> &str {
        let is_ink_lighter = luminance(&self.ink) > luminance(&self.paper);
        if (luminance(ground) < 0.32) == is_ink_lighter { &self.ink } else { &self.paper }
    }
}

/// The colour `share` of the way from one to another.
pub fn blend(from: &str, to: &str, share: f64) -> String {
    let mixed = channels(from).into_iter().zip(channels(to)).map(|(a, b)| a + (b - a) * share);
    mixed.fold("#".to_owned(), |text, channel| format!("{text}{:02x}", (255.0 * channel) as u8))
}

fn channels(colour: &str) -> [f64; 3] {
    let channel = |at| u8::from_str_radix(colour.get(at..at + 2)?, 16).ok();
    [1, 3, 5].map(|at| f64::from(channel(at).unwrap_or(0)) / 255.0)
}

/// Near enough to WCAG's to choose between two letterings.
fn luminance(colour: &str) -> f64 {
    let [red, green, blue] = channels(colour).map(|channel| channel * channel);
    0.21 * red + 0.72 * green + 0.07 * blue
}
