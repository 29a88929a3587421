//! Cache placement and discovery over many hops.

use crate::scenario::presets::Preset;

pub static SLIDES: &[Preset] = &[];
