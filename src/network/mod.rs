//! Who meets whom, and when: traces and movement, their readers and generators, the radio, and what
//! follows from contacts alone.

pub mod buffers;
pub mod extract;
pub mod flood;
pub mod generate;
pub mod graph;
mod hosts;
pub mod links;
pub mod log;
pub mod messages;
pub mod mobility;
pub mod paths;
pub mod radio;
pub mod read;
pub mod scenes;
pub mod sketch;
pub mod source;
pub mod stamp;
pub mod trace;
pub mod write;
