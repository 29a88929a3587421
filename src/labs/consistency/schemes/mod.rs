//! Consistency schemes. Each label gives its place in the slides' design space: the level (strong,
//! delta, probabilistic or weak), who takes the initiative (pull, push or hybrid), and the source's
//! state (stateless, stateful or hybrid).

pub mod dynttr;
pub mod fcpp;
pub mod lease;
pub mod pcc;
pub mod pull;
mod push_ack;
pub mod push_data;
pub mod rpcc;
mod steps;
pub mod ttr;

use super::interface::*;

pub static SCHEMES: &[Named<Start>] = &[
    pull::PULL,
    ttr::PULL_WITH_TTR,
    dynttr::DYNTTR,
    push_data::PUSH,
    push_ack::PUSH_WITH_ACK,
    lease::LEASE,
    rpcc::RPCC,
    pcc::PCC,
    fcpp::FCPP,
    push_data::PUSH_ON_DRIFT,
];

pub static SCHEME: Param =
    Param::new("scheme", "Consistency", "fcpp", param::Kind::Choice(|| Named::choices(SCHEMES)))
        .help("How copies are kept in step with the source.");

const AUTO_TIME: param::Kind = param::Kind::typed_or("auto", Unit::Duration, ["0", "30d"]);
