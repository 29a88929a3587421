//! Polling (Slides, "Polling method"): a client checks each copy with the server whenever it is read.

use crate::labs::broadcast::interface::*;

pub const POLLING: Named<StartConsistency> = Named::new(
    "polling",
    "Polling",
    "A client checks with the server before every use of a copy.",
    |_| Box::new(Polling),
);

#[derive(Clone)]
struct Polling;

impl Consistency for Polling {
    fn trust(&self, _: &Client, _: &Entry) -> Trust {
        Trust::Poll
    }
}
