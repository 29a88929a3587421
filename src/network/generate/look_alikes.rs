//! Stand-ins for the papers' traces, fitted to their contact statistics (docs/networks.md).

use super::LogNormal;
use super::crowd::{Calendar, Crowd};
use super::fleet::Fleet;
use crate::engine::units::Seconds;

pub const CONFERENCE: Crowd = Crowd {
    nodes: 78,
    communities: 6,
    calendar: Calendar {
        first_hour: 19,
        hours: 93,
        rhythm: [
            0.06, 0.05, 0.03, 0.03, 0.04, 0.03, 0.02, 0.05, 0.8, 1.0, 0.78, 0.8, 0.75, 0.71, 0.51,
            0.47, 0.41, 0.4, 0.45, 0.55, 0.88, 0.64, 0.13, 0.07,
        ],
        weekend: 1.0,
        phases: &[1.0, 0.41, 0.2, 0.06],
    },
    joining: 0.0,
    draws: 119_400,
    popularity_spread: 0.32,
    tie_spread: 0.14,
    community_pull: 1.3,
    closest_tie: 34.2,
    burstiness: 0.81,
    pause: LogNormal { median: Seconds(329.0), spread: 0.92 },
    glimpses: 0.6,
    contact: LogNormal { median: Seconds(180.0), spread: 1.05 },
};

pub const INFOCOM05: Crowd = Crowd {
    nodes: 41,
    communities: 4,
    calendar: Calendar {
        first_hour: 18,
        hours: 71,
        rhythm: [
            0.01, 0.01, 0.02, 0.01, 0.02, 0.02, 0.02, 0.04, 0.34, 0.6, 0.41, 0.32, 0.44, 0.38,
            0.31, 0.22, 0.13, 0.11, 1.0, 0.29, 0.1, 0.03, 0.02, 0.01,
        ],
        weekend: 1.0,
        phases: &[1.0, 0.49, 0.44],
    },
    joining: 0.0,
    draws: 18_800,
    popularity_spread: 0.51,
    tie_spread: 0.49,
    community_pull: 2.3,
    closest_tie: 4.1,
    burstiness: 0.66,
    pause: LogNormal { median: Seconds(262.0), spread: 1.14 },
    glimpses: 0.55,
    contact: LogNormal { median: Seconds(180.0), spread: 1.25 },
};

pub const REALITY: Crowd = Crowd {
    nodes: 97,
    communities: 4,
    calendar: Calendar {
        first_hour: 0,
        hours: 246 * 24,
        rhythm: [
            0.08, 0.06, 0.03, 0.03, 0.02, 0.02, 0.02, 0.02, 0.21, 0.14, 0.58, 0.48, 0.64, 0.8,
            0.79, 0.89, 1.0, 0.78, 0.58, 0.31, 0.21, 0.15, 0.12, 0.09,
        ],
        weekend: 0.2,
        phases: &[1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 0.35],
    },
    joining: 0.8,
    draws: 119_900,
    popularity_spread: 0.95,
    tie_spread: 1.69,
    community_pull: 4.0,
    closest_tie: 44.3,
    burstiness: 0.42,
    pause: LogNormal { median: Seconds(1409.0), spread: 1.58 },
    glimpses: 0.0,
    contact: LogNormal { median: Seconds(580.0), spread: 1.5 },
};

/// Only its size and mean inter-contact time are published. The rest follows [`REALITY`].
pub const UCSD: Crowd = Crowd {
    nodes: 275,
    communities: 11,
    calendar: Calendar { hours: 77 * 24, phases: &[1.0], ..REALITY.calendar },
    joining: 0.0,
    draws: 128_400,
    tie_spread: 3.5,
    closest_tie: 3_000.0,
    ..REALITY
};

/// Only its size is published. The timetable is assumed.
pub const BUSES: Fleet = Fleet {
    buses: 40,
    routes: 8,
    days: 20,
    draws: 3_268,
    in_service: [0.4, 0.95],
    loyalty: 0.7,
    leaves: [6.0, 9.0],
    returns: [16.0, 22.0],
    pull: [8.0, 3.0, 0.5],
    contact: LogNormal { median: Seconds(60.0), spread: 0.8 },
};
