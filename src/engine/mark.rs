//! The kinds of mark that a legend can explain. `www/stage/Legend.tsx` draws a sample of each.

use serde::Serialize;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Mark {
    Star,
    Region,
    Square,
    Disc,
    Hatch,
    Ring,
    /// A relay whose update is no longer needed.
    Done,
    Forwarder,
    Arrow,
    Line,
    /// A contact that has ended.
    Ended,
    /// Two nodes of a sketch that meet now and then.
    Edge,
    Strip,
    Timer,
    Cover,
    Wave,
    Wait,
    /// A way to a copy that a relay has stored, and one that leads to none.
    Way,
    Astray,
    /// How far a query's TTL let it go.
    Ttl,
    Query,
    Data,
    Update,
    Invalidation,
    Misfit,
    Control,
    Burst,
    Dropped,
    Down,
    Battery,
    Dissent,
    Parts,
    Journey,
    Gauge,
    Shade,
    Out,
    Catchment,
    Cell,
    Full,
    Path,
    Flood,
    Hop,
    Tie,
    /// The time for which a copy may be read unchecked.
    Term,
    Read,
    Stale,
    /// What a slider has added, and what it has taken away.
    Gained,
    Lost,
    /// The broadcast lab's letters.
    #[serde(rename = "M")]
    Modified,
    #[serde(rename = "S")]
    Shared,
    #[serde(rename = "E")]
    Exclusive,
    #[serde(rename = "I")]
    Invalid,
}
