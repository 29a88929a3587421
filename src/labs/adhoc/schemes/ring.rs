//! Expanding ring (Slides, "Cache discovery"; reconstructed): the TTL starts at 1 and doubles after
//! each silence, so an item that is near is found without a flood.

use crate::labs::adhoc::interface::*;
use crate::network::radio::airtime;

pub const RING: Named<Start<dyn Discovery>> = Named::new(
    "ring",
    "Expanding ring (reconstructed)",
    "A node asks one hop away, then two, then four, up to the TTL.",
    start,
);

/// Backoffs and acknowledgements make a chunk's hop take about this many times its airtime.
const SLOWDOWN: f64 = 3.0;

#[derive(Clone)]
struct Ring {
    ttl: u8,
    /// What a query and its answer take for each hop.
    hop: Seconds,
}

fn start(settings: &Settings) -> Result<Box<dyn Discovery>> {
    let answer = airtime(CHUNK_BYTES) * (SLOWDOWN * settings.number(&CHUNKS));
    let hop = settings.seconds(&LAG) + JITTER + answer;
    Ok(Box::new(Ring { ttl: settings.count(&TTL) as u8, hop }))
}

impl Discovery for Ring {
    fn reach(&self, attempt: u16) -> Option<(u8, Seconds)> {
        let ttl = 1u8 << attempt.min(7);
        (ttl < self.ttl).then(|| (ttl, self.hop * f64::from(ttl)))
    }
}
