//! Expanding ring (Slides, "Cache discovery"; reconstructed): the TTL starts at 1 and doubles after
//! each silence, so an item that is near is found without a flood.

use super::{Discovery, Seconds, Setup};
use crate::labs::adhoc::retrieval::{CHUNK_BYTES, JITTER};
use crate::network::radio::airtime;

/// Backoffs and acknowledgements make a chunk's hop take about this many times its airtime.
const SLOWDOWN: f64 = 3.0;

pub struct Ring;

impl Discovery for Ring {
    fn reach(&self, setup: &Setup, attempt: u16) -> (u8, Seconds) {
        let ttl = 1u8 << attempt.min(7);
        let hop = setup.lag + JITTER + airtime(CHUNK_BYTES) * (SLOWDOWN * f64::from(setup.chunks));
        if ttl < setup.ttl { (ttl, hop * f64::from(ttl)) } else { (setup.ttl, setup.retry) }
    }
}
