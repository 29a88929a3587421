//! Broadcast disks, and what a client gives up.

use crate::scenario::presets::Preset;

pub static SLIDES: &[Preset] = &[];
