//! Consistency schemes: when a client trusts its copy, and what the server tells it.

mod polling;
mod reports;
mod ttl;

use reports::Reporting;

use super::setup::Setup;
use super::world::{Client, Entry};
use crate::engine::param::Named;
use crate::engine::units::Seconds;
use crate::labs::ledger::History;

pub static SCHEMES: &[Named<&dyn Consistency>] = &[
    Named::new(
        "polling",
        "Polling",
        "A client checks with the server before every use of a copy.",
        &polling::Polling,
    ),
    Named::new(
        "ttl",
        "Adaptive TTL",
        "It checks once a copy's time to live is over, which follows how often the page changes.",
        &ttl::Ttl,
    ),
    Named::new(
        "stateless-async",
        "Stateless, asynchronous",
        "The server tells everyone of each update at once. Silence is taken for no change.",
        &Reporting { is_stateful: false, is_periodic: false },
    ),
    Named::new(
        "stateless-sync",
        "Stateless, synchronous",
        "The server tells everyone at fixed times. A client that misses a report asks for it.",
        &Reporting { is_stateful: false, is_periodic: true },
    ),
    Named::new(
        "stateful-async",
        "Stateful, asynchronous",
        "The server tells a page's holders of each update at once. Silence is taken for no change.",
        &Reporting { is_stateful: true, is_periodic: false },
    ),
    Named::new(
        "stateful-sync",
        "Stateful, synchronous",
        "The server sends each client its own report at fixed times. One that misses it asks for it.",
        &Reporting { is_stateful: true, is_periodic: true },
    ),
];

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Trust {
    Because(&'static str),
    /// Its time to live has this much left.
    Within(Seconds),
    Poll,
    /// Not until the report that the client has missed has come.
    NotYet,
}

pub trait Consistency: Sync {
    /// Of a copy that has not been invalidated.
    fn trust(&self, client: &Client, entry: &Entry, now: Seconds) -> Trust;

    /// What the server sends with a page.
    fn ttl(&self, _: &Setup, _: &History, _now: Seconds) -> Seconds {
        Seconds::ZERO
    }

    fn reporting(&self) -> Option<Reporting> {
        None
    }
}
