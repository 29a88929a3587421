//! Consistency over many hops: pull, push, leases, RPCC, PCC and FCPP.

use crate::scenario::presets::Preset;

pub static SLIDES: &[Preset] = &[];
