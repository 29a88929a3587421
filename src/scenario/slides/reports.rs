//! How the clients of one cell learn of updates, and what they can read without a link.

use crate::scenario::presets::{Preset, broadcast};

/// A cell of four pages, in which nothing happens by chance. It opens with its story told.
macro_rules! slide {
    ($name:literal, $label:literal, $help:literal, $values:literal) => {
        broadcast(
            $name,
            $label,
            $help,
            concat!(
                "clients=3 items=4 cache=50% skew=0 spread=0 noise=0 slot=0.5s sleep=0 replacement=lru ",
                "interval=never read_interval=never period=8s deadline=5s warmup=0 duration=30s ",
                "view=protocol t=90s ",
                $values
            ),
        )
    };
}

pub static SLIDES: &[Preset] = &[
    slide!(
        "slide-prefetch",
        "Prefetching",
        "The client takes each page off the air before it reads it. Its reads need no wait, and go on when its link is cut.",
        "clients=1 scheme=stateless-async prefetch=on cache=100% slot=2.5s do=14s:request:4:1 \
         do=17s:request:2:1 do=20s:cut:1 do=23s:request:1:1 do=27s:request:3:1"
    ),
    slide!(
        "slide-hoard",
        "Hoarding",
        "Client 1 says that it will leave, and hoards its likeliest pages. Away, it can read those and no others.",
        "clients=2 scheme=stateless-async hoard=on slot=2.5s do=1s:leave:1 do=11s:cut:2 \
         do=14s:request:1:1 do=14s:request:1:2 do=18s:request:2:1 do=22s:request:4:1"
    ),
    slide!(
        "slide-polling",
        "Polling",
        "Each read of a cached page costs a poll. With its link cut, the client can read nothing.",
        "clients=1 scheme=polling do=1s:request:1:1 do=6s:request:1:1 do=9s:publish:1 \
         do=12s:request:1:1 do=17s:request:1:1 do=20s:cut:1 do=23s:request:1:1"
    ),
    slide!(
        "slide-ttl",
        "Time to live",
        "The time to live grows with the page's age. Reads within it cost nothing, may be stale, and go on when the link is cut.",
        "clients=1 scheme=ttl ttl=100% do=1s:request:1:1 do=6s:request:1:1 do=9s:publish:1 \
         do=12s:request:1:1 do=17s:request:1:1 do=20s:cut:1 do=23s:request:1:1"
    ),
    slide!(
        "slide-stateless-async",
        "Reports: stateless, asynchronous",
        "Everyone is told at once, even client 3, which has no copy. Client 2 sleeps through it, and reads a stale page.",
        "scheme=stateless-async do=1s:request:1:1 do=2s:request:1:2 do=9s:sleep:2 \
         do=12s:publish:1 do=13.5s:request:1:1 do=19s:wake:2 do=22s:request:1:2 \
         do=27s:request:1:1"
    ),
    slide!(
        "slide-stateless-sync",
        "Reports: stateless, synchronous",
        "Everyone is told every 8 s. Client 1 reads a stale page between reports, and client 2 asks for the one that it missed.",
        "scheme=stateless-sync do=1s:request:1:1 do=2s:request:1:2 do=9s:sleep:2 do=12s:publish:1 \
         do=13.5s:request:1:1 do=19s:wake:2 do=22s:request:1:2 do=27s:request:1:1"
    ),
    slide!(
        "slide-stateful-async",
        "Reports: stateful, asynchronous",
        "Only the registered holders are told, at once. Client 2 sleeps through it, and reads a stale page.",
        "scheme=stateful-async do=1s:request:1:1 do=2s:request:1:2 do=9s:sleep:2 do=12s:publish:1 \
         do=13.5s:request:1:1 do=19s:wake:2 do=22s:request:1:2 do=27s:request:1:1"
    ),
    slide!(
        "slide-stateful-sync",
        "Reports: stateful, synchronous",
        "Each client gets its own report every 8 s, which names only what it holds. Client 2 asks for the one that it missed.",
        "scheme=stateful-sync do=1s:request:1:1 do=2s:request:1:2 do=9s:sleep:2 do=12s:publish:1 \
         do=13.5s:request:1:1 do=19s:wake:2 do=22s:request:1:2 do=27s:request:1:1"
    ),
];
