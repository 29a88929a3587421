//! Mitigated flooding (Hamlet II): every node rebroadcasts a query, within its TTL and after a lag,
//! for the chunks that it has not heard answered. All schemes share those rules, in `run/retrieval.rs`.

use crate::labs::adhoc::interface::*;

pub const FLOODING: Named<Start<dyn Discovery>> = Named::new(
    "flooding",
    "Mitigated flooding",
    "Every node forwards a query, unless it overhears the answer while it waits.",
    |_| Ok(Box::new(Flooding)),
);

#[derive(Clone)]
struct Flooding;

impl Discovery for Flooding {}
