//! Lease (Slides, SC-HY-SF): a copy is good for a term, and an update waits until each lease has been
//! given up or has run out. A node out of reach holds an update up for one term at most.

use super::SCHEME;
use super::fcpp::Fcpp;
use crate::labs::consistency::interface::*;

pub const LEASE: Named<Start> = Named::new(
    "lease",
    "Lease (SC-HY-SF)",
    "Strong, hybrid, stateful. An update waits until every lease is given up or runs out.",
    |settings, _| Fcpp::boxed(settings, "lease", Some(settings.seconds(&TERM)), Seconds::NEVER),
);

pub static TERM: Param = Param::new("lease", "Lease", "10s", ANY_TIME.slid(["0", "30s", "1s"]))
    .help("How long a lease lasts.")
    .idle(|settings| unless(settings.is(&SCHEME, "lease"), "Only the lease uses it."));
