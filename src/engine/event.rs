//! The stream of events: all that happens in a run, in the same terms in every lab. The metrics, the
//! digest, the stage, narration, "Why?" and the exported tables all read it.

use serde::{Deserialize, Deserializer, Serialize};

use super::mark::Mark;
use super::param::kept;
use super::units::{Bytes, ItemId, NodeId, RequestId, Seconds, Version};

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Event {
    pub time: Seconds,
    pub kind: Kind,
    /// They are the same node if no other is concerned, or if a message is for all in range.
    pub from: NodeId,
    pub to: NodeId,
    pub item: Option<ItemId>,
    pub version: Option<Version>,
    pub request: Option<RequestId>,
    pub bytes: Bytes,
    /// When what it ends began: the request was made, the message left, the version was stored.
    pub since: Seconds,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Kind {
    /// A message crosses one link.
    Sent(Message),
    /// It has come from its first sender to a node that it is for.
    Delivered(Message),
    Lost(Message, Cause),
    Stored,
    /// A newer version takes the place of `old`. The copy has been owed each one from `owed` on.
    Refreshed {
        old: Version,
        owed: Version,
    },
    Invalidated,
    /// It is dropped unless it was handed on, or only a part of it went.
    Evicted {
        is_dropped: bool,
    },
    Requested,
    /// `behind` is how long the version had been out of date, and `is_fresh` whether that is allowed.
    Served {
        behind: Seconds,
        is_fresh: bool,
        is_hit: bool,
    },
    Missed,
    /// An update has come to a source, which may hold it back before it is published.
    Written,
    Published,
    /// The item's life is over.
    Retired,
    /// With the timer's name and its length, which counts from `since`.
    TimerSet(Word, Seconds),
    TimerEnded(Word),
    /// With the word for the node's state, such as "asleep".
    Down(Word),
    Up,
    /// To a central node or a relay peer, and back.
    Promoted,
    Demoted,
    /// A number that only one lab measures.
    Noted(Word, f64),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Message {
    /// Its protocol's own.
    pub name: Word,
    pub purpose: Purpose,
    /// How many updates it counts as (Freshness VII).
    pub updates: u32,
    pub drawn: Drawn,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Purpose {
    Query,
    Reply,
    /// A whole item, to be cached or to refresh a copy.
    Copy,
    Update,
    Invalidation,
    Control,
}

/// Which of a message's events is its hop on the stage.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Drawn {
    WhenSent,
    /// In a cell, where it matters who takes a broadcast in.
    WhenDelivered,
    /// A retry, or a chunk for which its reply's first stands.
    Never,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Cause {
    NodeDown,
    OutOfReach,
    Noise,
    QueueFull,
    Deadline,
    /// A reply to a request that has been answered.
    Needless,
    /// A delta that was not made for the version that it finds.
    Misfit,
}

/// Noted for each item that a report names, just before it is sent.
pub const NAMED: Word = Word("named");

/// A name that a lab declares.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
pub struct Word(pub &'static str);

impl<'de> Deserialize<'de> for Word {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        <&str>::deserialize(from).map(|text| Self(kept(text)))
    }
}

impl Message {
    pub const fn new(name: &'static str, purpose: Purpose) -> Self {
        Self { name: Word(name), purpose, updates: 0, drawn: Drawn::WhenSent }
    }

    pub const fn drawn(self, drawn: Drawn) -> Self {
        Self { drawn, ..self }
    }
}

impl Purpose {
    pub fn mark(self) -> Mark {
        match self {
            Self::Query => Mark::Query,
            Self::Reply | Self::Copy => Mark::Data,
            Self::Update => Mark::Update,
            Self::Invalidation => Mark::Invalidation,
            Self::Control => Mark::Control,
        }
    }
}

impl Cause {
    pub fn name(self) -> &'static str {
        ["node down", "out of reach", "noise", "queue full", "deadline", "needless", "misfit"]
            [self as usize]
    }
}

impl Kind {
    /// As `events.csv` has it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Sent(_) => "sent",
            Self::Delivered(_) => "delivered",
            Self::Lost(..) => "lost",
            Self::Stored => "stored",
            Self::Refreshed { .. } => "refreshed",
            Self::Invalidated => "invalidated",
            Self::Evicted { .. } => "evicted",
            Self::Requested => "requested",
            Self::Served { .. } => "served",
            Self::Missed => "missed",
            Self::Written => "written",
            Self::Published => "published",
            Self::Retired => "retired",
            Self::TimerSet(..) => "timer_set",
            Self::TimerEnded(_) => "timer_ended",
            Self::Down(_) => "down",
            Self::Up => "up",
            Self::Promoted => "promoted",
            Self::Demoted => "demoted",
            Self::Noted(..) => "noted",
        }
    }
}

impl Event {
    pub fn new(time: Seconds, kind: Kind, node: NodeId) -> Self {
        let (item, version, request, bytes) = (None, None, None, Bytes::ZERO);
        Self { time, kind, from: node, to: node, item, version, request, bytes, since: time }
    }

    pub fn to(self, to: NodeId) -> Self {
        Self { to, ..self }
    }

    pub fn item(self, item: ItemId) -> Self {
        Self { item: Some(item), ..self }
    }

    pub fn copy(self, item: ItemId, version: Version) -> Self {
        Self { version: Some(version), ..self.item(item) }
    }

    pub fn request(self, request: RequestId) -> Self {
        Self { request: Some(request), ..self }
    }

    pub fn bytes(self, bytes: Bytes) -> Self {
        Self { bytes, ..self }
    }

    pub fn since(self, since: Seconds) -> Self {
        Self { since, ..self }
    }

    /// What it is for, if it is a message's hop on the stage.
    pub fn hop(&self) -> Option<Purpose> {
        match self.kind {
            Kind::Sent(it) if it.drawn == Drawn::WhenSent => Some(it.purpose),
            Kind::Delivered(it) if it.drawn == Drawn::WhenDelivered => Some(it.purpose),
            _ => None,
        }
    }

    /// What the stage draws for it, if anything.
    pub fn mark(&self) -> Option<Mark> {
        Some(match (self.hop(), self.kind) {
            (Some(purpose), _) => purpose.mark(),
            (_, Kind::Lost(_, Cause::Misfit)) => Mark::Misfit,
            (_, Kind::Evicted { is_dropped: true }) => Mark::Dropped,
            (_, Kind::Missed) => Mark::Burst,
            (_, Kind::Served { behind, .. }) if behind.0 > 0.0 && self.from == self.to => {
                Mark::Burst
            }
            _ => return None,
        })
    }

    pub fn is_reply(&self) -> bool {
        self.hop() == Some(Purpose::Reply)
    }
}
