//! Mitigated flooding (Hamlet II): every node rebroadcasts a query, within its TTL and after a lag,
//! for the chunks that it has not heard answered. All schemes share those rules, in `retrieval.rs`.

pub struct Flooding;

impl super::Discovery for Flooding {}
