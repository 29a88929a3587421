//! Push of invalidations with ACK (Slides, SC-PS-SF): a copy is good until it is invalidated, and an
//! update waits for every acknowledgement. One node out of reach holds up all updates.

use super::fcpp::Fcpp;
use crate::labs::consistency::interface::*;

pub const PUSH_WITH_ACK: Named<Start> = Named::new(
    "push-ack",
    "Push with ACK (SC-PS-SF)",
    "Strong, push, stateful. An update waits until every copy has been invalidated.",
    |settings, _| Fcpp::boxed(settings, "permission", Some(Seconds::NEVER), Seconds::NEVER),
);
