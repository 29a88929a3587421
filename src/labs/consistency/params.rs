//! The lab's parameters.

use super::schemes::{LEVELS, SCHEMES};
use crate::engine::param::{Group, Kind, Named, Param, SWITCH, unless};
use crate::engine::quantity::Unit::{Duration, Number, Share, Whole};
use crate::engine::settings::Settings;
use crate::labs::script::WARMUP;
use crate::network::radio::{LOSS, MAC};
use crate::network::scenes::{AREA, DIALECT, DURATION, NODES, RANGE, SCENE, SPEED};
use crate::network::source::SEED;

pub static GROUPS: &[Group] = &[
    Group { title: "Main", params: &[&DELTA, &P, &INTERVAL, &CACHES, &LOSS] },
    Group { title: "Scheme", params: &[&SCHEME, &TIMEOUT, &MAX_WAIT, &LEVEL] },
    Group { title: "Network", params: &[&SCENE, &RANGE, &CRASHES, &SEED] },
    Group { title: "Pull and lease", params: &[&TTR, &TTR_STEP, &TTR_FACTOR, &TTR_PUSH, &LEASE] },
    Group {
        title: "RPCC",
        params: &[&TTN, &TTP, &POLL_HOPS, &MIN_ACCESS, &MIN_STABILITY, &MIN_ENERGY],
    },
    Group { title: "PCC", params: &[&PUSH_SHARE, &CONFIDENCE] },
    Group { title: "Items and requests", params: &[&READ_INTERVAL, &DEADLINE] },
    Group { title: "Radio", params: &[&MAC, &RETRY] },
    Group {
        title: "Size and movement",
        params: &[&NODES, &DURATION, &WARMUP, &AREA, &SPEED, &DIALECT],
    },
];

const ANY_TIME: [&str; 2] = ["0", "30d"];
const ANY_SHARE: Kind = Kind::typed(Share, ["0%", "100%"]);

fn needs_fcpp(settings: &Settings) -> Option<&'static str> {
    unless(settings.is(&SCHEME, "fcpp"), "Only FCPP uses it.")
}

fn needs_rpcc(settings: &Settings) -> Option<&'static str> {
    unless(settings.is(&SCHEME, "rpcc"), "Only RPCC uses it.")
}

fn needs_pcc(settings: &Settings) -> Option<&'static str> {
    unless(settings.is(&SCHEME, "pcc"), "Only PCC uses it.")
}

fn needs_dynttr(settings: &Settings) -> Option<&'static str> {
    unless(settings.is(&SCHEME, "dynttr"), "Only DynTTR uses it.")
}

pub static DELTA: Param =
    Param::new("delta", "δ", "5s", Kind::slider(Duration, ANY_TIME, ["0", "30s", "1s"]))
        .help("How long out of date a read may be.")
        .source("Slides, PDC");

pub static P: Param =
    Param::new("p", "p", "90%", Kind::slider(Share, ["0%", "100%"], ["50%", "100%", "1%"]))
        .help("The share of reads that must be within δ.")
        .source("Slides, PDC");

pub static INTERVAL: Param = Param::new(
    "interval",
    "Update interval",
    "10s",
    Kind::slider(Duration, ["0.1s", "30d"], ["2s", "60s", "1s"]),
)
.help("The mean time between updates at the source.")
.source("Slides, anchor experiment")
.reshapes_workload();

pub static CACHES: Param = Param::new(
    "caches",
    "Caching nodes",
    "20",
    Kind::slider(Whole, ["1", "1999"], ["1", "70", "1"]),
)
.help("How many nodes hold a copy and read it.")
.reshapes_workload();

pub static SCHEME: Param =
    Param::new("scheme", "Consistency", "fcpp", Kind::Choice(|| Named::choices(SCHEMES)))
        .help("How copies are kept in step with the source.");

pub static TIMEOUT: Param =
    Param::new("timeout", "Timeout l", "auto", Kind::typed_or("auto", Duration, ANY_TIME))
        .help("How long a copy may be read unchecked: by default the longest that meets (δ, p).")
        .source("Slides, FCPP")
        .idle(needs_fcpp);

pub static MAX_WAIT: Param =
    Param::new("max_wait", "Longest wait D", "2s", Kind::typed_or("never", Duration, ANY_TIME))
        .help("When an update goes ahead without its acknowledgements.")
        .source("Slides, Table 2")
        .idle(needs_fcpp);

pub static LEVEL: Param =
    Param::new("level", "Reads", "delta", Kind::Choice(|| Named::choices(LEVELS)))
        .help("The consistency that each read asks for.")
        .source("Slides, RPCC")
        .idle(needs_rpcc);

pub static CRASHES: Param = Param::new("crashes", "Crashes", "10%", ANY_SHARE)
    .help("The most nodes that are down at once. The source never crashes by itself.")
    .source("Slides, Table 2");

pub static TTR: Param =
    Param::new("ttr", "TTR", "auto", Kind::typed_or("auto", Duration, ANY_TIME))
        .help(
            "The time to refresh, by default δ. It is DynTTR's least, and in RPCC a relay peer's.",
        )
        .idle(|settings| {
            let is_used =
                ["ttr", "dynttr", "rpcc"].iter().any(|scheme| settings.is(&SCHEME, scheme));
            unless(is_used, "This scheme has no TTR.")
        });

pub static TTR_STEP: Param =
    Param::new("ttr_step", "TTR step", "2s", Kind::typed(Duration, ANY_TIME))
        .help("What the TTR gains when a pull finds no change.")
        .idle(needs_dynttr);

pub static TTR_FACTOR: Param =
    Param::new("ttr_factor", "TTR factor", "0.5", Kind::typed(Number, ["0", "1"]))
        .help("What the TTR is multiplied by when a pull finds a change.")
        .idle(needs_dynttr);

pub static TTR_PUSH: Param = Param::new("ttr_push", "Push as well", "off", SWITCH)
    .help("Whether the source also floods an invalidation, as in the comparison with PCC.")
    .idle(needs_dynttr);

pub static LEASE: Param = Param::new("lease", "Lease", "10s", Kind::typed(Duration, ANY_TIME))
    .help("How long a lease lasts.")
    .idle(|settings| unless(settings.is(&SCHEME, "lease"), "Only the lease uses it."));

pub static TTN: Param = Param::new("ttn", "TTN", "5s", Kind::typed(Duration, ["0.5s", "30d"]))
    .help("The time between the source's invalidation broadcasts.")
    .idle(needs_rpcc);

pub static TTP: Param =
    Param::new("ttp", "TTP", "auto", Kind::typed_or("auto", Duration, ANY_TIME))
        .help("How long a delta read trusts the last poll, by default δ.")
        .idle(needs_rpcc);

pub static POLL_HOPS: Param =
    Param::new("poll_hops", "Poll hops", "2", Kind::typed(Whole, ["1", "64"]))
        .help("How far a poll is first broadcast. Each repeat goes twice as far.")
        .idle(needs_rpcc);

pub static MIN_ACCESS: Param =
    Param::new("min_access", "Least access rate", "0.3", Kind::typed(Number, ["0", "1000"]))
        .help("The reads made and polls heard, each second, that a relay peer needs.")
        .idle(needs_rpcc);

pub static MIN_STABILITY: Param = Param::new("min_stability", "Least stability", "75%", ANY_SHARE)
    .help("The share of its neighbours that a relay peer must keep from one review to the next.")
    .idle(needs_rpcc);

pub static MIN_ENERGY: Param = Param::new("min_energy", "Least energy", "60%", ANY_SHARE)
    .help("The charge that a relay peer needs. Batteries start at 40% to 100%.")
    .idle(needs_rpcc);

pub static PUSH_SHARE: Param = Param::new("push_share", "Push above", "80%", ANY_SHARE)
    .help("The source pushes if it expects more than this share of the caching nodes to pull.")
    .source("Slides, PCC")
    .idle(needs_pcc);

pub static CONFIDENCE: Param = Param::new("confidence", "Confidence", "40%", ANY_SHARE)
    .help("How likely a run of reads with no update must be for a node to skip their pulls.")
    .idle(needs_pcc);

pub static READ_INTERVAL: Param =
    Param::new("read_interval", "Read interval", "5s", Kind::typed(Duration, ["0.01s", "30d"]))
        .help("The mean time between a caching node's reads.")
        .source("Slides, Table 2")
        .reshapes_workload();

pub static DEADLINE: Param =
    Param::new("deadline", "Deadline", "10s", Kind::typed(Duration, ["0.1s", "10min"]))
        .help("How long a read waits before it counts as unserved.")
        .reshapes_workload();

pub static RETRY: Param =
    Param::new("retry", "Send again after", "1s", Kind::typed(Duration, ["0.1s", "10min"]))
        .help("The wait for an answer before a pull or an invalidation is repeated.");
