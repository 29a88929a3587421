//! Consistency over many hops: pull, push, leases, RPCC, PCC and FCPP.

use crate::scenario::presets::{Preset, consistency};

/// A source and two caches, where nothing happens by chance. It opens with its story told.
macro_rules! slide {
    ($name:literal, $label:literal, $help:literal, $values:literal) => {
        consistency(
            $name,
            $label,
            $help,
            concat!(
                "network=circle nodes=3 caches=2 area=60m range=35m mac=ideal crashes=0 ",
                "interval=never read_interval=never retry=3s warmup=0 duration=30s view=protocol t=90s ",
                $values
            ),
        )
    };
}

pub static SLIDES: &[Preset] = &[
    slide!(
        "slide-pull",
        "Pull on each read",
        "Every read costs a round trip to the source, and none is stale.",
        "scheme=pull do=2s:request:1:2 do=6s:request:1:2 do=8s:publish:1 do=11s:request:1:3 \
         do=15s:request:1:2 do=19s:request:1:2 do=20s:publish:1 do=23s:request:1:3 \
         do=27s:request:1:2"
    ),
    slide!(
        "slide-ttr",
        "Pull with TTR",
        "A timer saves round trips. Cache 2 reads an old version, since the source tells it nothing.",
        "scheme=ttr ttr=10s do=2s:request:1:2 do=6s:request:1:2 do=8s:publish:1 \
         do=9.5s:request:1:2 do=11s:request:1:3 do=15s:request:1:2 do=19s:request:1:2 \
         do=20s:publish:1 do=23s:request:1:3 do=27s:request:1:2"
    ),
    slide!(
        "slide-adaptive-ttr",
        "Adaptive TTR",
        "The timer grows by 2 s after each poll that finds no change, and halves after one that finds a change.",
        "scheme=dynttr nodes=2 caches=1 ttr=2s duration=50s do=1s:request:1:2 do=3s:request:1:2 \
         do=6s:request:1:2 do=9s:request:1:2 do=13s:request:1:2 do=17s:request:1:2 \
         do=22s:request:1:2 do=26s:publish:1 do=30s:request:1:2 do=33s:request:1:2 \
         do=39s:request:1:2 do=43s:request:1:2"
    ),
    slide!(
        "slide-push",
        "Push of data",
        "Reads cost nothing. Cache 3 misses a push while its link is cut, and stays stale until the next.",
        "scheme=push do=2s:request:1:2 do=3s:publish:1 do=5s:request:1:3 do=7s:request:1:2 \
         do=8s:cut:3 do=10s:publish:1 do=12s:request:1:3 do=14s:request:1:2 do=17s:revive:3 \
         do=20s:request:1:3 do=23s:publish:1 do=26s:request:1:3 do=28s:request:1:2"
    ),
    slide!(
        "slide-push-ack",
        "Push with ACK",
        "No read is stale, but the update waits for cache 3's acknowledgement for as long as its link is cut.",
        "scheme=push-ack do=2s:request:1:2 do=5s:request:1:3 do=7s:request:1:2 do=8s:cut:3 \
         do=10s:publish:1 do=12s:request:1:3 do=14s:request:1:2 do=22s:request:1:2 \
         do=24s:revive:3 do=26s:request:1:3 do=28s:request:1:2"
    ),
    slide!(
        "slide-lease",
        "Lease",
        "Cache 3 misses the invalidation, so the update waits. It goes ahead once that cache's lease has run out.",
        "scheme=lease lease=12s do=2s:request:1:2 do=5s:request:1:3 do=7s:request:1:2 do=8s:cut:3 \
         do=10s:publish:1 do=12s:request:1:3 do=14s:request:1:2 do=22s:request:1:2 \
         do=24s:revive:3 do=26s:request:1:3 do=28s:request:1:2"
    ),
    slide!(
        "slide-designs",
        "The space of designs",
        "A design is a level of consistency, who takes the initiative, and what the source remembers.",
        "scheme=lease lease=12s do=2s:request:1:2 do=5s:request:1:3 do=7s:request:1:2 do=8s:cut:3 \
         do=10s:publish:1 do=12s:request:1:3 do=14s:request:1:2 do=22s:request:1:2 \
         do=24s:revive:3 do=26s:request:1:3 do=28s:request:1:2"
    ),
    slide!(
        "slide-rpcc",
        "RPCC: two layers",
        "Cache 2 becomes a relay peer. The source pushes to it, and the other caches poll it.",
        "scheme=rpcc network=line nodes=4 caches=3 area=150m min_access=0 min_stability=0 \
         min_energy=20% ttn=8s ttr=9s ttp=5s duration=36s do=0s:drain:3 do=0s:drain:4 \
         do=10.5s:request:1:3 do=13s:publish:1 do=14.8s:request:1:3 do=19s:request:1:4 \
         do=22s:request:1:4 do=27s:request:1:3 do=29.5s:request:1:3 do=34s:request:1:4"
    ),
    slide!(
        "slide-rpcc-levels",
        "RPCC: three levels",
        "A strong read always polls the relay peer, a delta read polls once its TTP is over, and a weak one never does.",
        "scheme=rpcc level=mixed network=line nodes=3 area=120m min_access=0 min_stability=0 \
         min_energy=20% ttn=8s ttr=9s ttp=6s duration=38s do=0s:drain:3 do=10s:request:1:3 \
         do=13s:request:1:3 do=14s:publish:1 do=18.5s:request:1:3 do=21s:request:1:3 \
         do=29s:request:1:3 do=35s:request:1:3"
    ),
    slide!(
        "slide-pcc",
        "PCC: predictive pull",
        "The cache has seen few updates between its reads, so it skips more and more polls.",
        "scheme=pcc nodes=2 caches=1 duration=40s do=1s:request:1:2 do=4s:request:1:2 \
         do=7s:request:1:2 do=10s:request:1:2 do=13s:request:1:2 do=16s:request:1:2 \
         do=19s:request:1:2 do=20.5s:publish:1 do=22s:request:1:2 do=25s:request:1:2 \
         do=28s:request:1:2 do=31s:request:1:2 do=34s:request:1:2 do=37s:request:1:2"
    ),
    slide!(
        "slide-pcc-push",
        "PCC: predictive push",
        "Both caches pulled before the first update, so the source pushes it. Neither pulls after that, so it does not push the next.",
        "scheme=pcc confidence=100% duration=40s do=1s:request:1:2 do=3s:request:1:3 \
         do=6s:publish:1 do=9s:request:1:2 do=12s:request:1:3 do=15s:publish:1 do=18s:request:1:2 \
         do=21s:request:1:3 do=24s:publish:1 do=27s:request:1:2 do=30s:request:1:3 \
         do=33s:publish:1 do=36s:request:1:2"
    ),
    slide!(
        "slide-fcpp",
        "FCPP: one timeout",
        "The update waits only D for cache 3, whose timeout l runs on. Drag l to pass from pull to push.",
        "scheme=fcpp timeout=18s max_wait=4s delta=4s do=1s:request:1:2 do=3s:request:1:3 \
         do=5s:request:1:2 do=7s:request:1:3 do=8s:cut:3 do=10s:publish:1 do=12s:request:1:3 \
         do=15.5s:request:1:3 do=17s:request:1:2 do=20s:request:1:3 do=22s:revive:3 \
         do=22s:request:1:2 do=25s:request:1:3 do=28s:request:1:2"
    ),
    slide!(
        "slide-plane",
        "FCPP: the consistency plane",
        "The source works l out from (δ, p). Every requirement under the curve has been met.",
        "scheme=fcpp max_wait=2s delta=3s p=80% duration=36s do=1s:request:1:2 do=3s:request:1:3 \
         do=5s:request:1:2 do=7s:request:1:3 do=10s:request:1:2 do=11s:request:1:3 do=13s:request:1:2 \
         do=15s:request:1:3 do=17s:cut:3 do=18s:publish:1 do=22s:request:1:3 do=23s:request:1:2 \
         do=26s:request:1:3 do=27s:request:1:2 do=30s:revive:3 do=31s:request:1:2 do=33s:request:1:3"
    ),
];
