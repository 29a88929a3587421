//! Who meets whom, and when: traces, their readers and generators, and what follows from contacts
//! alone.

pub mod flood;
pub mod generate;
pub mod graph;
pub mod links;
pub mod messages;
pub mod paths;
pub mod read;
pub mod source;
pub mod trace;
