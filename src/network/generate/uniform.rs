//! The network that theory assumes: every pair meets at random, at one rate, by day and night.

use super::{interval, numbered, pairs};
use crate::engine::random::Stream;
use crate::engine::units::Seconds;
use crate::network::trace::Trace;

const NODES: u32 = 20;
const BETWEEN_MEETINGS: Seconds = Seconds(20.0 * 3600.0);
const MEETING: Seconds = Seconds(10.0);
const LENGTH: Seconds = Seconds(60.0 * 86_400.0);

pub fn generate(seed: u64) -> Trace {
    let (mut stream, mut intervals) = (Stream::new(seed, "contacts"), Vec::new());
    for pair in pairs(NODES) {
        let mut time = Seconds(stream.exponential(BETWEEN_MEETINGS.0));
        while time + MEETING < LENGTH {
            intervals.push(interval(pair, time, time + MEETING));
            time += Seconds(stream.exponential(BETWEEN_MEETINGS.0));
        }
    }
    numbered(NODES, intervals, Seconds::ZERO, LENGTH)
}
