//! How the clients of one cell learn of updates, and what they can read without a link.

use crate::scenario::presets::Preset;

pub static SLIDES: &[Preset] = &[];
