//! What nodes say to each other.

use crate::engine::event::{self, Purpose};
use crate::engine::units::{NodeId, RequestId, Seconds, Version};

const CONTROL_BYTES: u32 = 20;
const DATA_BYTES: u32 = 1044;

/// The slides' names, where they have them.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Poll,
    Renew,
    /// The answers to a poll, to one of RPCC's and to a renewal: the copy is good, or here is a newer.
    Ok,
    Data,
    PollAckA,
    PollAckB,
    Grant,
    GrantData,
    Inv,
    Update,
    Invalidation,
    InvalidationAck,
    GetNew,
    SendNew,
    Apply,
    ApplyAck,
    Cancel,
}

impl Kind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Poll => "POLL",
            Self::PollAckA => "POLL_ACK_A",
            Self::PollAckB => "POLL_ACK_B",
            Self::Renew => "RENEW",
            Self::Ok => "OK",
            Self::Data => "DATA",
            Self::Grant => "GRANT",
            Self::GrantData => "GRANT+DATA",
            Self::Inv => "INV",
            Self::Update => "UPDATE",
            Self::Invalidation => "INVALIDATION",
            Self::InvalidationAck => "INV_ACK",
            Self::GetNew => "GET_NEW",
            Self::SendNew => "SEND_NEW",
            Self::Apply => "APPLY",
            Self::ApplyAck => "APPLY_ACK",
            Self::Cancel => "CANCEL",
        }
    }

    pub fn is_answer(self) -> bool {
        matches!(
            self,
            Self::Ok | Self::Data | Self::PollAckA | Self::PollAckB | Self::Grant | Self::GrantData
        )
    }
}

#[derive(Debug, Clone, Copy)]
pub struct Message {
    pub kind: Kind,
    pub from: NodeId,
    pub version: Version,
    /// When it was sent, or for an answer, when the question was.
    pub stamp: Seconds,
    /// The timeout that an answer grants.
    pub term: Seconds,
    pub read: Option<RequestId>,
}

impl Message {
    pub fn bytes(&self) -> u32 {
        let has_data = matches!(
            self.kind,
            Kind::Data | Kind::PollAckB | Kind::GrantData | Kind::Update | Kind::SendNew
        );
        if has_data { DATA_BYTES } else { CONTROL_BYTES }
    }

    /// As the stream has it.
    pub fn named(&self) -> event::Message {
        let purpose = match self.kind {
            Kind::Poll | Kind::Renew => Purpose::Query,
            kind if kind.is_answer() => Purpose::Reply,
            Kind::Update | Kind::SendNew => Purpose::Update,
            Kind::Inv | Kind::Invalidation => Purpose::Invalidation,
            _ => Purpose::Control,
        };
        event::Message::new(self.kind.name(), purpose)
    }
}
