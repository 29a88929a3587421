//! Polling (Slides, "Polling method"): a client checks each copy with the server whenever it is read.

use super::{Client, Consistency, Entry, Seconds, Trust};

pub struct Polling;

impl Consistency for Polling {
    fn trust(&self, _: &Client, _: &Entry, _: Seconds) -> Trust {
        Trust::Poll
    }
}
