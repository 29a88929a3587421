//! RPCC's parameters.

use crate::labs::consistency::interface::*;
use crate::labs::consistency::schemes::{AUTO_TIME, SCHEME};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Level {
    Strong,
    Delta,
    Weak,
}

pub static LEVELS: &[Named<&[Level]>] = &[
    Named::new(
        "strong",
        "Strong",
        "Every read polls a relay peer, which may itself be TTR behind.",
        &[Level::Strong],
    ),
    Named::new("delta", "Delta", "A read polls only once TTP has run out.", &[Level::Delta]),
    Named::new("weak", "Weak", "Every read is served at once.", &[Level::Weak]),
    Named::new(
        "mixed",
        "Mixed",
        "Reads take the three levels in turn.",
        &[Level::Strong, Level::Delta, Level::Weak],
    ),
];

fn idle(settings: &Settings) -> Option<&'static str> {
    unless(settings.is(&SCHEME, "rpcc"), "Only RPCC uses it.")
}

pub static LEVEL: Param =
    Param::new("level", "Reads", "delta", param::Kind::Choice(|| Named::choices(LEVELS)))
        .help("The consistency that each read asks for.")
        .source("Slides, RPCC")
        .idle(idle);

pub static TTN: Param =
    Param::new("ttn", "TTN", "5s", param::Kind::typed(Unit::Duration, ["0.5s", "30d"]))
        .help("The time between the source's invalidation broadcasts.")
        .idle(idle);

pub static TTP: Param = Param::new("ttp", "TTP", "auto", AUTO_TIME)
    .help("How long a delta read trusts the last poll, by default δ.")
    .idle(idle);

pub static POLL_HOPS: Param =
    Param::new("poll_hops", "Poll hops", "2", param::Kind::typed(Unit::Whole, ["1", "64"]))
        .help("How far a poll is first broadcast. Each repeat goes twice as far.")
        .idle(idle);

pub static MIN_ACCESS: Param = Param::new(
    "min_access",
    "Least access rate",
    "0.3",
    param::Kind::typed(Unit::Number, ["0", "1000"]),
)
.help("The reads made and polls heard, each second, that a relay peer needs.")
.idle(idle);

pub static MIN_STABILITY: Param = Param::new("min_stability", "Least stability", "75%", ANY_SHARE)
    .help("The share of its neighbours that a relay peer must keep from one review to the next.")
    .idle(idle);

pub static MIN_ENERGY: Param = Param::new("min_energy", "Least energy", "60%", ANY_SHARE)
    .help("The charge that a relay peer needs. Batteries start at 40% to 100%.")
    .idle(idle);
